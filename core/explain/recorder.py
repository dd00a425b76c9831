"""Records a real search as steps."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from time import perf_counter

from ..base.control import Control
from ..base.domain import EMPTY, Domain
from ..base.english import counted
from ..engine.listener import DECISION, REPAIR, Lesson, Listener
from ..modelling.model import Model
from ..search.options import Options
from ..search.result import Result, Status
from ..solving.procedures import PROCEDURES
from .step import LearntRule, Step, StepKind

MOST_STEPS = 200_000
"""Past this a search runs on unrecorded, which bounds the memory of a trace."""

_BATCH_STEPS = 1000
_BATCH_SECONDS = 0.1


@dataclass(frozen=True)
class Batch:
    """The next steps of a trace."""

    steps: tuple[Step, ...]


class Recorder(Listener):
    """Turns events into steps, and hands them to ``deliver`` in batches.

    Anything that can narrate its work as changes, notes and backtracks may drive one.
    """

    def __init__(
        self, model: Model, deliver: Callable[[Batch], None], most_steps: int = MOST_STEPS
    ) -> None:
        super().__init__()
        self._deliver = deliver
        self._most_steps = most_steps
        self._batch: list[Step] = []
        self._delivered_at = perf_counter()
        self._length = 0
        self._tip = -1
        self._decisions: list[tuple[int, int]] = []
        """The position of each decision in force, and of the step that it built on."""
        self._domains = [variable.domain for variable in model.variables]
        self._undo: list[tuple[int, int, Domain]] = []
        self._shared: dict[Domain, Domain] = {}
        self._dead_ends = 0
        self._rules: dict[int, LearntRule] = {}
        self._add(Step(StepKind.START))

    def changed(self, variable: int, before: Domain, after: Domain, cause: int) -> None:
        if not self.listening:
            return
        kind = StepKind.PRUNING
        if cause == DECISION:
            kind = StepKind.DECISION
            self._decisions.append((self._length, self._tip))
        before = self._shared.setdefault(before, before)
        after = self._domains[variable] = self._shared.setdefault(after, after)
        self._undo.append((self._length, variable, before))
        self._add(Step(kind, variable, before, after, cause, nogood=self._rules.get(cause)))

    def moved(self, variable: int, value: int, text: str, detail: Sequence[str] = ()) -> None:
        before, after = self._domains[variable], Domain.between(value, value)
        after = self._domains[variable] = self._shared.setdefault(after, after)
        step = Step(StepKind.NOTE, variable, before, after, REPAIR, text=text)
        self._add(step._replace(involved=(variable,), detail=tuple(detail)))

    def failed(self, cause: int, variable: int) -> None:
        before = self._domains[variable] if variable >= 0 else EMPTY
        self._dead_ends += 1
        self._add(
            Step(StepKind.DEAD_END, variable, before, EMPTY, cause, nogood=self._rules.get(cause))
        )

    def learnt(self, lesson: Lesson) -> None:
        share = self._shared.setdefault
        nodes = tuple(
            node._replace(within=share(node.within, node.within)) for node in lesson.nodes
        )
        atoms = tuple((nodes[at].variable, nodes[at].within) for at in lesson.nogood)
        rule = LearntRule(atoms, self._length, self._dead_ends if lesson.conflict else 0)
        self._rules[lesson.cause] = rule
        involved = tuple(dict.fromkeys(variable for variable, _ in atoms))
        self._add(
            Step(StepKind.NOTE, involved=involved, lesson=lesson._replace(nodes=nodes), nogood=rule)
        )
        # A graph takes as much room as a step for each of its nodes would, and counts as such.
        self._most_steps -= len(nodes) // 2

    def backtracked(self, level: int) -> None:
        undone = tuple(position for position, _ in self._decisions[level:])
        self._unwind(level)
        self._add(Step(StepKind.BACKTRACK, involved=undone))

    def restarted(self) -> None:
        self._unwind(0)
        self._add(Step(StepKind.RESTART))

    def solved(self, values: Sequence[int]) -> None:
        self._add(Step(StepKind.SOLUTION, values=tuple(values)))

    def noted(self, text: str, variables: Sequence[int] = (), detail: Sequence[str] = ()) -> None:
        self._add(Step(StepKind.NOTE, text=text, involved=tuple(variables), detail=tuple(detail)))

    def finish(self, text: str, values: Sequence[int] = ()) -> None:
        """Add the last step, which shows ``values`` if there are any, and deliver the rest."""
        if not self.listening:
            text += f" Only the first {self._length:,} steps were recorded."
        self._batch.append(Step(StepKind.END, previous=self._tip, text=text, values=tuple(values)))
        self._flush()

    def _unwind(self, level: int) -> None:
        if self.listening and level < len(self._decisions):
            self._tip = self._decisions[level][1]
            del self._decisions[level:]
            while self._undo and self._undo[-1][0] > self._tip:
                _, variable, before = self._undo.pop()
                self._domains[variable] = before

    def _add(self, step: Step) -> None:
        if not self.listening:
            return
        node = self._decisions[-1][0] if self._decisions else 0
        self._batch.append(step._replace(previous=self._tip, node=node))
        self._tip = self._length
        self._length += 1
        self.listening = self._length < self._most_steps
        overdue = perf_counter() - self._delivered_at > _BATCH_SECONDS
        if len(self._batch) >= _BATCH_STEPS or overdue or not self.listening:
            self._flush()

    def _flush(self) -> None:
        self._deliver(Batch(tuple(self._batch)))
        self._batch = []
        self._delivered_at = perf_counter()


def record(model: Model, options: Options, control: Control, procedure: str = "mac") -> Result:
    """Run one of ``PROCEDURES``, reporting the trace to ``control`` as a series of batches."""
    recorder = Recorder(model, control.report)
    chosen = PROCEDURES[procedure]
    control = control.within(options.time_limit)
    result = chosen.run(model, options, control, recorder)
    text = "" if control.expired() else chosen.conclusion(result)
    recorder.finish(
        text or _outcome(model, result), result.solution.values if result.solution else ()
    )
    return result


def _outcome(model: Model, result: Result) -> str:
    goal, objective = model.objective, result.objective
    value = goal.variable.show(objective) if goal and objective is not None else objective
    effort = result.effort
    work = f"{counted(effort.nodes, 'decision')} and {counted(effort.failures, 'dead end')}"
    if result.status is Status.UNSATISFIABLE:
        return f"There is no solution. Proving it took {work}."
    if result.status is Status.UNKNOWN:
        return f"Stopped with no answer after {work}."
    if result.status is Status.OPTIMAL:
        return f"The best solution has the value {value}. Proving it took {work}."
    if result.objective is not None:
        return f"Stopped after {work}. The best solution so far has the value {value}."
    if result.count > 1:
        found = f"{'All' if result.exhausted else 'The first'} {result.count:,} solutions"
        return f"{found} took {work}."
    return f"Solved with {work}." if effort.nodes else "Solved by propagation alone."
