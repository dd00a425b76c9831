"""Local search against complete search: the first finds squares, the second proves things."""

from __future__ import annotations

from ....core import Control, Effort, Model, Options, Result
from ....core.search.collector import Collector, OnProgress
from ....core.search.mac import Mac
from ..document import Grid
from .tabu import TabuSearch

# Turns are counted in steps and not in seconds, so that a seed always gives the same square.
_SWAPS_A_TURN = 250
_TURNS_FOR_EACH_OF_THE_COMPLETE_SEARCH = 8
_NODES_A_TURN = 30
_MOST_SOLUTIONS = 100


def can_race(square: Grid, options: Options) -> bool:
    """Local search knows only rows and columns, and cannot enumerate."""
    plain = square.plain and not any(marks.strikes for marks in square.marks)
    return plain and 0 < options.count <= _MOST_SOLUTIONS and options.node_limit is None


def race(
    size: int, model: Model, options: Options, control: Control, on_progress: OnProgress
) -> Result:
    """The two searches take turns until there are enough solutions, or no more."""
    collector = Collector(model, options, on_progress if control.watched else None)
    complete = Mac(model, options, control)
    result = complete.run(0)
    masks = [var.bits for var in complete.store.vars]
    local = None if complete.finished else TabuSearch(size, masks, options.seed)
    seen: set[tuple[int, ...]] = set()

    def accept(values: tuple[int, ...]) -> None:
        if values not in seen and not collector.satisfied:
            seen.add(values)
            collector.add(values)

    def effort() -> Effort:
        return complete.effort() + (Effort(local.swaps, local.checks) if local else Effort())

    turn = 0
    while True:
        for solution in result.solutions:
            accept(solution.values)
        if local is None or complete.finished or collector.satisfied or control.expired():
            return collector.result(effort(), exhausted=result.exhausted)
        if local.run(_SWAPS_A_TURN):
            accept(local.values())
            local.scramble()
        turn += 1
        if turn % _TURNS_FOR_EACH_OF_THE_COMPLETE_SEARCH == 0 or len(seen) > 0:
            result = complete.run(_NODES_A_TURN)
        collector.report(effort)
