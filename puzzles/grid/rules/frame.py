"""The grid as a rule sees it: its size, its regions and its names, but no values."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ....core.base.english import listing

Place = tuple[int, int]
"""A row and a column, from 0. In the margin, one of them is -1 or the size."""
Point = tuple[float, float]
"""Across and down from the top left corner of the grid, in cells."""

SIDES: tuple[Place, ...] = ((0, 1), (1, 0), (0, -1), (-1, 0))


class Frame(NamedTuple):
    size: int
    box: tuple[int, int] | None = None
    regions: tuple[int, ...] = ()
    alphabet: str = ""

    @property
    def values(self) -> range:
        return range(1, self.size + 1)

    @property
    def cells(self) -> range:
        return range(self.size * self.size)

    def name(self, cell: int) -> str:
        return cell_name(self.size, cell)

    def names(self, cells: Iterable[int]) -> str:
        return listing(map(self.name, cells))

    def symbol(self, value: int) -> str:
        return self.alphabet[value - 1] if self.alphabet else str(value)

    def place(self, cell: int) -> Place:
        return divmod(cell, self.size)

    def at(self, row: int, column: int) -> int | None:
        inside = 0 <= row < self.size and 0 <= column < self.size
        return row * self.size + column if inside else None

    def centre(self, *cells: int) -> Point:
        """The middle of a cell, or of the edge or corner at which several meet."""
        rows, columns = zip(*map(self.place, cells), strict=True)
        return sum(columns) / len(cells) + 0.5, sum(rows) / len(cells) + 0.5

    def region(self, cell: int) -> int:
        """The box or jigsaw region of a cell, from 1, or 0 if it has none."""
        if self.box is None:
            return self.regions[cell] if self.regions else 0
        (width, height), (row, column) = self.box, self.place(cell)
        return row // height * (self.size // width) + column // width + 1

    def sees(self, first: int, second: int) -> bool:
        """Whether two cells share a row, a column or a box.

        Those are the rules that no clash blames, so any condition may rely on them.
        """
        (top, left), (bottom, right) = self.place(first), self.place(second)
        boxed = self.box is not None and self.region(first) == self.region(second)
        return first != second and (top == bottom or left == right or boxed)

    def moves(self, cell: int, steps: Iterable[Place] = SIDES) -> list[int]:
        """The cells that are one of ``steps`` away."""
        row, column = self.place(cell)
        reached = (self.at(row + down, column + right) for down, right in steps)
        return [other for other in reached if other is not None]

    def pairs(self, steps: Iterable[Place] = SIDES[:2]) -> Iterator[tuple[int, int]]:
        """Each two cells that are one of ``steps`` apart: by default, that share a side."""
        return ((cell, other) for cell in self.cells for other in self.moves(cell, steps))

    def ray(self, start: Place, heading: Place) -> tuple[int, ...]:
        """The cells that are met from ``start``, which is not among them, to the far edge."""
        (row, column), (down, right) = start, heading
        cells: list[int] = []
        while (cell := self.at(row := row + down, column := column + right)) is not None:
            cells.append(cell)
        return tuple(cells)


def cell_name(size: int, cell: int) -> str:
    return f"r{cell // size + 1}c{cell % size + 1}"


def adjacent(size: int, first: int, second: int) -> bool:
    """Whether two cells share a side."""
    return abs(first // size - second // size) + abs(first % size - second % size) == 1
