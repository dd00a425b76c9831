"""``auto``: MAC for a moment, then learning, and then learning and CP-SAT side by side.

MAC has the cheapest nodes, and finishes most problems that people bring. Learning takes over
where dead ends repeat. CP-SAT costs half a second to load, and brings linear relaxations and
neighbourhood search. The times come from the families in benchmarks/algorithms.py.
"""

from __future__ import annotations

import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from time import perf_counter, sleep

from ..base.control import Control
from ..constraints.cumulative.constraint import Disjunctive
from ..constraints.cumulative.precedence import Precedence
from ..constraints.member import Member
from ..cpsat.errors import UntranslatableError
from ..engine.consistency import Consistency
from ..modelling.model import Model
from ..search.collector import Collector, OnProgress
from ..search.learning.search import Learning
from ..search.options import Options
from ..search.result import Effort, Result
from .reuse import run_mac

_MAC_SECONDS, _MAC_SECONDS_OPTIMISING = 1.0, 0.05
_LEARNING_SECONDS, _LEARNING_SECONDS_OPTIMISING = 1.0, 0.5
_LEARNING_SECONDS_ON_A_JOB_SHOP = 0.05
_SECONDS_TO_LOAD_CP_SAT = 0.7
_TURN_SECONDS = 0.02
_LONGEST_TURN_SECONDS = 0.2


def solve_automatically(
    model: Model, options: Options, control: Control, on_progress: OnProgress | None
) -> Result:
    started, optimising = perf_counter(), model.objective is not None
    deadline = started + (_MAC_SECONDS_OPTIMISING if optimising else _MAC_SECONDS)
    found = 0

    def note(so_far: Result) -> None:
        nonlocal found
        found = so_far.count
        if on_progress is not None:
            on_progress(so_far)

    def give_up() -> bool:
        # Nothing enumerates faster than MAC once solutions are coming.
        return control.expired() or (perf_counter() > deadline and found < 2)

    counting = not optimising and not 0 < options.count <= 2
    first = run_mac(model, options, Control(cancelled=give_up), note if counting else on_progress)
    if (
        first.exhausted
        or (not optimising and 0 < options.count <= first.count)
        or control.expired()
    ):
        return first
    result = _Race(model, options, control, on_progress, first).run()
    return replace(result, effort=replace(result.effort, seconds=perf_counter() - started))


def _is_job_shop(model: Model) -> bool:
    """Learning does without edge finding, so on these it would only hold CP-SAT up."""
    sorts = {type(constraint) for constraint in model.constraints}
    return model.objective is not None and sorts - {Member} == {Disjunctive, Precedence}


class _Race:
    """The two searches share one collector, and so each other's best solution."""

    def __init__(
        self,
        model: Model,
        options: Options,
        control: Control,
        on_progress: OnProgress | None,
        first: Result,
    ) -> None:
        self._control = control
        self._collector = Collector(model, options, on_progress)
        self._collector.tighten(first.bound)
        for solution in first.solutions:
            self._collector.offer(solution.values)
        self._effort = first.effort
        self._taken = 0
        self._abandon: Callable[[], bool] = bool
        # Whatever made MAC's nodes cheap, a dead end is now worth the strongest filtering.
        own = replace(options, keep=sys.maxsize, consistency=Consistency.DOMAIN, restarts=True)
        self._learning = Learning(
            model, own, Control(cancelled=lambda: control.expired() or self._abandon())
        )

    def run(self) -> Result:
        collector, learning = self._collector, self._learning
        job_shop = _is_job_shop(collector.model)
        seconds = _LEARNING_SECONDS_OPTIMISING if collector.model.objective else _LEARNING_SECONDS
        alone = self._control.within(_LEARNING_SECONDS_ON_A_JOB_SHOP if job_shop else seconds)
        # On a huge model, even the first propagation may outlast the time alone.
        late = Control(2 * alone.remaining())
        while not (self._over() or learning.finished or (alone.expired() and collector.count < 2)):
            self._take_turn(lambda: late.expired() and collector.count < 2)
        loaded = "ortools.sat.python.cp_model" in sys.modules
        if not self._over() and (loaded or self._control.remaining() > _SECONDS_TO_LOAD_CP_SAT):
            from ..cpsat.backend import solve_with_cp_sat
            from ..cpsat.portfolio import Role

            with suppress(UntranslatableError):
                companion = None if job_shop else self._take_turn
                result = solve_with_cp_sat(collector, self._control, companion, Role.RIVAL)
                return replace(result, effort=result.effort + self._spent())
        if learning.finished and not self._over():
            self._learning = Learning(collector.model, learning.options, self._control)
            self._taken = 0
        while not self._over():
            self._take_turn(bool)
        return collector.result(
            self._spent(), exhausted=self._learning.exhausted or collector.proved
        )

    def _over(self) -> bool:
        collector = self._collector
        return (
            self._learning.exhausted
            or collector.satisfied
            or collector.proved
            or self._control.expired()
        )

    def _take_turn(self, overtaken: Callable[[], bool]) -> bool:
        """A turn cannot end within a propagation. If one drags on while the search has been
        ``overtaken``, learning is stopped for good."""
        collector, learning = self._collector, self._learning
        if learning.finished:
            sleep(_TURN_SECONDS)
            return learning.exhausted
        long_turn = Control(_LONGEST_TURN_SECONDS)
        self._abandon = lambda: long_turn.expired() and overtaken()
        if collector.best is not None and learning.collector.improves(collector.best):
            learning.demand(collector.solutions[0].values)
        learning.advance(Control(_TURN_SECONDS))
        for solution in learning.collector.solutions[self._taken :]:
            collector.offer(solution.values)
        self._taken = 0 if collector.model.objective else len(learning.collector.solutions)
        collector.tighten(learning.collector.bound)
        collector.report(self._spent)
        return learning.exhausted

    def _spent(self) -> Effort:
        return self._effort + self._learning.effort()
