"""What is still possible in a grid, and whether it can be finished. These serve as worker tasks."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache

from ....core import Consistency, Control, Options, Propagation, Status, propagate
from ....core.base.control import Interrupted
from ...kind import CLASH_SECONDS, Answer, Verdict
from ..check import direct_candidates
from ..clash import clash_of
from ..document import Grid
from ..formulation import formulate
from ..hints.position import blank
from ..hints.techniques.prober import Prober
from ..solving.search import solve
from .dead_end import DeadEnd, dead_end

JUDGING_SECONDS = 20.0
"""Nobody asked for a verdict, so a hard grid must not hold a worker for ever."""


class Help(IntEnum):
    NONE = 0
    CONFLICTS = 1
    PEERS = 2
    HALL_SETS = 3
    SOLUTIONS = 4


@dataclass(frozen=True)
class GridVerdict(Verdict):
    answer: Answer[Grid] | None = None
    """Up to two solutions."""
    givens_at_fault: bool = False
    """Whether there is no solution even without the player's entries and strikes."""
    dead_end: DeadEnd | None = None


def judge(grid: Grid, control: Control) -> GridVerdict:
    """None, one or many solutions. With none, that is reported before the clash is looked for."""
    answer = solve(grid, Options(count=2, time_limit=JUDGING_SECONDS), control.quiet())
    if answer.status is not Status.UNSATISFIABLE:
        return GridVerdict(answer.status, None, answer.count, answer.exhausted, answer)
    control.report(GridVerdict(answer.status))
    puzzle = grid.restarted()
    at_fault = puzzle == grid or not _may_be_solvable(puzzle, control.within(2))
    patience = control.quiet().within(CLASH_SECONDS)
    faulty = puzzle if at_fault else grid
    found, end = clash_of(faulty, patience), None
    with suppress(Interrupted):
        end = dead_end(faulty, found, control.quiet().within(2)) if found else None
    return GridVerdict(answer.status, found, givens_at_fault=at_fault, dead_end=end)


def propagation_of(grid: Grid, control: Control) -> Propagation:
    """Full-strength propagation. The last is kept, since reasons are asked of it next."""
    held = _last_propagation(grid)
    if not held:
        held.append(propagate(formulate(grid).model, control=control))
    return held[0]


def hall_candidates(grid: Grid, control: Control) -> list[int]:
    """Masks as in ``direct_candidates``, after full-strength propagation.

    The state in which propagation fails depends on the order of its work and would only mislead,
    so then these are the direct candidates.
    """
    if grid.clues:
        return _from_posted_rules(grid, control)
    propagation = propagation_of(grid, control)
    if not propagation.consistent:
        return direct_candidates(grid)
    pairs = zip(grid.values, propagation.store.vars, strict=False)
    return [0 if value else var.bits for value, var in pairs]


def _from_posted_rules(grid: Grid, control: Control) -> list[int]:
    """Posting a variant's tables and automata costs more than running them, so a store is kept."""
    direct = direct_candidates(grid)
    prober = _posted(blank(grid).replace(barred=()))
    if prober is None:
        return direct
    prober.store.control = control
    prober.push()
    try:
        pairs = list(zip(grid.values, direct, prober.store.vars, strict=True))
        if not prober.restrict([1 << value >> 1 or mask for value, mask, _ in pairs]):
            return direct
        return [0 if value else var.bits for value, _, var in pairs]
    finally:
        prober.store.queue.clear()
        prober.pop()


@lru_cache(maxsize=2)
def _posted(rules: Grid) -> Prober | None:
    """None if the rules fail by themselves."""
    prober = Prober(formulate(rules).model, Consistency.DOMAIN, Control())
    return prober if prober.restrict([]) else None


def before_mistake(grid: Grid, earlier: Sequence[Grid], control: Control) -> int | Grid | None:
    """How many undos reach a grid that can be finished.

    If the history has none, it is the grid without the entries and strikes that disagree with a
    solution of its givens, or None if the givens have none.
    """
    for undos, state in enumerate([grid, *earlier]):
        if _may_be_solvable(state, control):
            return undos
    solution = solve(grid.restarted(), Options(), control.quiet()).solution
    if solution is None:
        return None
    right = solution.values
    wrong = {cell: 0 for cell, entry in enumerate(grid.entries) if entry not in (0, right[cell])}
    return grid.with_entries(wrong).with_marks(
        [marks.cell for marks in grid.marks],
        lambda marks: marks.replace(
            strikes=tuple(v for v in marks.strikes if v != right[marks.cell])
        ),
    )


def _may_be_solvable(grid: Grid, control: Control) -> bool:
    return solve(grid, Options(), control.quiet()).status is not Status.UNSATISFIABLE


@lru_cache(maxsize=1)
def _last_propagation(grid: Grid) -> list[Propagation]:
    return []
