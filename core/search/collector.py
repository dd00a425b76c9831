"""Checks, counts and keeps the solutions of any algorithm."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from time import perf_counter

from ..engine.store import Store
from ..modelling.model import Model
from .options import Options
from .result import Effort, Result, Solution, Status

OnProgress = Callable[[Result], None]
"""Is given the result so far: at each better solution, and a few times a second."""

_SECONDS_BETWEEN_REPORTS = 0.2


class Collector:
    """Every solution passes through here, and so is verified before anybody sees it."""

    def __init__(self, model: Model, options: Options, on_progress: OnProgress | None) -> None:
        self.model = model
        self.options = options
        self.solutions: list[Solution] = []
        self.count = 0
        self.best: int | None = None
        self.bound: int | None = None
        self._on_progress = on_progress
        self._started = self._reported = perf_counter()
        self._improved = False
        self._seen: set[tuple[int, ...]] = set()

    @property
    def satisfied(self) -> bool:
        """Whether as many solutions as were asked for have been found."""
        return self.model.objective is None and 0 < self.options.count <= self.count

    def add(self, values: Sequence[int]) -> None:
        """Take a solution. With an objective, it must be no worse than the last."""
        self.model.verify(values)
        objective = self.model.objective
        if objective is not None:
            self.solutions = [Solution(values)]
            self.count = 1
            self.best = values[objective.variable.index]
            self._improved = True
            return
        self.count += 1
        if self.count <= max(1, self.options.keep):
            self.solutions.append(Solution(values))

    def offer(self, values: Sequence[int]) -> None:
        """Take a solution if it is new, or better. For searches that can repeat themselves."""
        if (goal := self.model.objective) is not None:
            if self.improves(values[goal.variable.index]):
                self.add(values)
            return
        key = tuple(values[each.index] for each in self.model.variables if not each.auxiliary)
        if key not in self._seen and not self.satisfied:
            self._seen.add(key)
            self.add(values)

    def improves(self, value: int) -> bool:
        goal, best = self.model.objective, self.best
        return best is None or (value > best if goal and goal.maximise else value < best)

    def offered(self) -> set[tuple[int, ...]]:
        """The declared values of each solution that was taken from :meth:`offer`."""
        return self._seen

    def tighten(self, bound: int | None) -> None:
        """No solution is better than ``bound``."""
        if bound is not None and (goal := self.model.objective) is not None:
            self.bound = (
                bound if self.bound is None else (min if goal.maximise else max)(bound, self.bound)
            )

    @property
    def proved(self) -> bool:
        """Whether the best solution has met the bound."""
        return self.best is not None and self.best == self.bound

    def note_bound(self, store: Store) -> None:
        """No solution is better than the objective's domain allows before any decision."""
        if goal := self.model.objective:
            var = store.var(goal.variable)
            self.bound = var.max if goal.maximise else var.min

    def report(self, effort: Callable[[], Effort]) -> None:
        """Pass on the result so far, if it is time to."""
        if self._on_progress is not None and (
            self._improved or perf_counter() - self._reported >= _SECONDS_BETWEEN_REPORTS
        ):
            self._improved = False
            self._on_progress(self.result(effort(), exhausted=False))
            self._reported = perf_counter()

    def result(self, effort: Effort, *, exhausted: bool) -> Result:
        if not self.count:
            status = Status.UNSATISFIABLE if exhausted else Status.UNKNOWN
        elif exhausted and self.model.objective is not None:
            status = Status.OPTIMAL
        else:
            status = Status.SOLVED
        seconds = perf_counter() - self._started
        return Result(
            status=status,
            solutions=tuple(self.solutions),
            count=self.count,
            exhausted=exhausted,
            objective=self.best,
            bound=self.best if exhausted else self.bound,
            effort=Effort(effort.nodes, effort.checks, effort.failures, effort.restarts, seconds),
        )
