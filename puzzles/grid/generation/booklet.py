"""What a booklet prints of each puzzle: its givens, its level and its solution."""

from __future__ import annotations

from collections.abc import Sequence
from random import Random
from typing import NamedTuple

from ....core import Control
from ..document import Grid
from ..hints.path import rate_puzzle
from ..hints.position import solutions_of
from ..hints.rating import Level
from .generator import generate
from .symmetry import Symmetry


class Item(NamedTuple):
    puzzle: Grid
    solution: Grid | None
    remark: str
    """The level, or else why there is none."""


def items_for(grids: Sequence[Grid], control: Control) -> list[Item]:
    """Reports how many are done after each."""
    items = []
    for grid in grids:
        items.append(_item(grid.restarted(), control))
        control.report(len(items))
    return items


def new_items(
    rules: Grid, levels: Sequence[Level], symmetry: Symmetry, seed: int, control: Control
) -> list[Item]:
    """A new puzzle for each of ``levels``. Reports how many are done after each."""
    random = Random(seed)
    items = []
    for level in levels:
        puzzle = generate(rules, level, symmetry, random.getrandbits(48), control)
        items.append(Item(puzzle, solutions_of(puzzle, control, 1)[0], level.title))
        control.report(len(items))
    return items


def _item(puzzle: Grid, control: Control) -> Item:
    solutions = solutions_of(puzzle, control)
    if not solutions:
        return Item(puzzle, None, "No solution")
    if len(solutions) > 1:
        return Item(puzzle, solutions[0], "Many solutions")
    rating = rate_puzzle(puzzle, control)
    return Item(puzzle, solutions[0], rating.level.title if rating else "")
