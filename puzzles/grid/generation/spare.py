"""Which givens and clues a puzzle could do without."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ....core import Control, Options
from ....core.base.control import Interrupted
from ..document import Grid, Marks
from ..edits import without_clues
from ..hints.position import solutions_of
from ..hints.step import Candidate
from ..rules.clue import Clue
from ..solving.search import solve

_SECONDS_FOR_EACH = 10.0

Item = Candidate | Clue
"""A given, or a clue."""


@dataclass(frozen=True)
class Audit:
    solutions: int
    """0, 1, or 2 for more. With more, only givens are tried: is each implied by the rest?"""
    total: int = 0
    tried: int = 0
    spare: tuple[Item, ...] = ()
    """Any one of these can go and leave the same solutions, but perhaps not two."""
    undecided: tuple[Item, ...] = ()
    """Those that took too long."""


def audit(grid: Grid, control: Control | None = None) -> Audit:
    """Reports after each item."""
    control = control or Control()
    puzzle = grid.restarted()
    solutions = solutions_of(puzzle, control)
    items = list(_items(puzzle, len(solutions)))
    found = Audit(len(solutions), len(items))
    for item in items:
        verdict = _can_go(puzzle, item, solutions[0], Control(_SECONDS_FOR_EACH, control.expired))
        if control.expired():
            raise Interrupted
        found = replace(found, tried=found.tried + 1)
        if verdict is None:
            found = replace(found, undecided=(*found.undecided, item))
        elif verdict:
            found = replace(found, spare=(*found.spare, item))
        control.report(found)
    return found


def without(grid: Grid, item: Item) -> Grid:
    return without_clues(grid, [item]) if isinstance(item, Clue) else grid.with_givens({item[0]: 0})


def _items(puzzle: Grid, solutions: int) -> Iterator[Item]:
    if solutions:
        yield from ((cell, value) for cell, value in enumerate(puzzle.givens) if value)
    if solutions == 1:
        yield from puzzle.clues


def _can_go(puzzle: Grid, item: Item, solution: Grid, control: Control) -> bool | None:
    """Taking a clue away can also lose the solution: a dot may be what excuses two neighbours."""
    fewer = without(puzzle, item)
    if isinstance(item, Clue):
        expected = [solution.values]
    else:
        fewer, expected = fewer.replace(marks=(Marks(item[0], strikes=item[1:]),)), []
    answer = solve(fewer, Options(count=len(expected) + 1), control)
    found = [each.values for each in answer.solutions]
    if any(values not in expected for values in found):
        return False
    return found == expected if answer.exhausted else None
