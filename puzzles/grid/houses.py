"""The groups of cells that must all differ, and the conditions of the clues, laid out by cell."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple, TypeVar

from .document import Grid
from .rules.clue import Clue, with_others
from .rules.conditions.base import Condition, Distinct
from .rules.frame import Frame


class House(NamedTuple):
    """Cells that all differ."""

    sort: str
    """ "row", "column", "box", "region", or the sort of a clue, such as "diagonal"."""
    name: str
    cells: tuple[int, ...]


T = TypeVar("T", House, Condition)


class Layout:
    """The rules of every grid that has one frame and one set of clues."""

    def __init__(self, frame: Frame, clues: tuple[Clue, ...]) -> None:
        self.frame = frame
        self.size = size = frame.size
        cells = frame.cells
        numbered: dict[str, Sequence[Sequence[int]]] = {
            "row": [cells[row * size : (row + 1) * size] for row in range(size)],
            "column": [cells[column::size] for column in range(size)],
            "box": boxes(size, *frame.box) if frame.box else [],
            "region": _regions(size, frame.regions),
        }
        self.basic = [
            House(sort, f"{sort} {number}", tuple(members))
            for sort, houses in numbered.items()
            for number, members in enumerate(houses, 1)
            if members
        ]
        """Rows, columns, and boxes or regions."""
        self.odd_regions = [group for group in self.basic if len(group.cells) != size]
        """Regions of another size, as there are while a jigsaw is being drawn."""
        self.conditions = [
            (clue, condition)
            for clue, others in with_others(clues)
            for condition in _conditions(clue, frame, others)
        ]
        self.groups = self.basic + [
            House(clue.sort(), condition.name, condition.cells)
            for clue, condition in self.conditions
            if isinstance(condition, Distinct)
        ]
        """Also those of the clues, such as diagonals and cages."""
        self.houses = [group for group in self.groups if len(group.cells) == size]
        """The groups with as many cells as there are values, so each value is in each once."""

    @cached_property
    def houses_of(self) -> list[list[House]]:
        """For each cell, the houses that it is in."""
        return self._by_cell(self.houses)

    @cached_property
    def groups_of(self) -> list[list[House]]:
        return self._by_cell(self.groups)

    @cached_property
    def conditions_of(self) -> list[list[Condition]]:
        return self._by_cell([condition for _, condition in self.conditions])

    def peers(self, cell: int) -> set[int]:
        """The cells that cannot have the same value as ``cell``."""
        found = {other for group in self.groups_of[cell] for other in group.cells}
        found.update(*(each.cells for each in self.conditions_of[cell] if each.distinct))
        return found - {cell}

    def _by_cell(self, groups: list[T]) -> list[list[T]]:
        found: list[list[T]] = [[] for _ in self.frame.cells]
        for group in groups:
            for cell in group.cells:
                found[cell].append(group)
        return found


def layout_of(grid: Grid) -> Layout:
    return _layout(grid.frame, grid.clues)


_layout = lru_cache(maxsize=16)(Layout)


@lru_cache(maxsize=4096)
def _conditions(clue: Clue, frame: Frame, others: tuple[Clue, ...]) -> list[Condition]:
    """Kept, so that all that is worked out from a condition outlives edits of other clues."""
    return list(clue.conditions(frame, others))


def boxes(size: int, width: int, height: int) -> list[list[int]]:
    return [
        [(top + row) * size + left + column for row in range(height) for column in range(width)]
        for top in range(0, size, height)
        for left in range(0, size, width)
    ]


def box_numbers(size: int, width: int, height: int) -> tuple[int, ...]:
    """The box of each cell, numbered as jigsaw regions are."""
    return tuple(
        row // height * (size // width) + column // width + 1
        for row in range(size)
        for column in range(size)
    )


def _regions(size: int, numbers: Sequence[int]) -> list[list[int]]:
    members: list[list[int]] = [[] for _ in range(size + 1)]
    for cell, number in enumerate(numbers):
        members[number].append(cell)
    return members[1:]
