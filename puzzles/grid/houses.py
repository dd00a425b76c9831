"""The groups of cells that must all differ: rows, columns and boxes."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from .document import Grid


class House(NamedTuple):
    """As many cells as there are values, so each value occurs in it exactly once."""

    sort: str
    """ "row", "column" or "box"."""
    name: str
    cells: tuple[int, ...]


class Layout:
    """The houses of every grid of one shape."""

    def __init__(self, size: int, box: tuple[int, int] | None) -> None:
        self.size = size
        cells = range(size * size)
        groups: dict[str, Sequence[Sequence[int]]] = {
            "row": [cells[row * size : (row + 1) * size] for row in range(size)],
            "column": [cells[column::size] for column in range(size)],
            "box": _boxes(size, *box) if box else [],
        }
        self.houses = [
            House(sort, f"{sort} {number}", tuple(members))
            for sort, houses in groups.items()
            for number, members in enumerate(houses, 1)
        ]

    @cached_property
    def houses_of(self) -> list[list[House]]:
        """For each cell, the houses that it is in."""
        found: list[list[House]] = [[] for _ in range(self.size * self.size)]
        for house in self.houses:
            for cell in house.cells:
                found[cell].append(house)
        return found

    def peers(self, cell: int) -> set[int]:
        """The cells that cannot have the same value as ``cell``."""
        return {other for house in self.houses_of[cell] for other in house.cells} - {cell}


def layout_of(grid: Grid) -> Layout:
    return _layout(grid.size, grid.box)


_layout = lru_cache(maxsize=16)(Layout)


def _boxes(size: int, width: int, height: int) -> list[list[int]]:
    return [
        [(top + row) * size + left + column for row in range(height) for column in range(width)]
        for top in range(0, size, height)
        for left in range(0, size, width)
    ]
