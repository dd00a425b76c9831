"""The groups of cells that must all differ: rows, columns, boxes, and those of the variants."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from .document import Cage, Diagonal, Grid, cell_name


class House(NamedTuple):
    """Cells that all differ."""

    sort: str
    """ "row", "column", "box", "region", "diagonal" or "cage"."""
    name: str
    cells: tuple[int, ...]


class Layout:
    """Which cells must differ, in every grid of one shape."""

    def __init__(
        self,
        size: int,
        box: tuple[int, int] | None,
        regions: tuple[int, ...] = (),
        diagonals: tuple[Diagonal, ...] = (),
        cages: tuple[tuple[int, ...], ...] = (),
        anti_knight: bool = False,
    ) -> None:
        self.size = size
        cells = range(size * size)
        numbered: dict[str, Sequence[Sequence[int]]] = {
            "row": [cells[row * size : (row + 1) * size] for row in range(size)],
            "column": [cells[column::size] for column in range(size)],
            "box": boxes(size, *box) if box else [],
            "region": _regions(size, regions),
        }
        groups = [
            House(sort, f"{sort} {number}", tuple(members))
            for sort, houses in numbered.items()
            for number, members in enumerate(houses, 1)
            if members
        ]
        lines = {"falling": cells[:: size + 1], "rising": cells[size - 1 : -1 : size - 1]}
        groups += [House("diagonal", f"the {way} diagonal", tuple(lines[way])) for way in diagonals]
        self.houses = [group for group in groups if len(group.cells) == size]
        """The groups with as many cells as there are values, so each value is in each once."""
        self.odd_regions = [group for group in groups if len(group.cells) != size]
        """Regions of another size, as there are while a jigsaw is being drawn."""
        self.groups = groups + [House("cage", _cage_name(size, cage), cage) for cage in cages]
        """Houses, odd regions and cages."""
        self.knight_moves = _knight_moves(size) if anti_knight else []
        """Under the anti-knight rule, each pair of cells that it keeps apart."""

    @cached_property
    def houses_of(self) -> list[list[House]]:
        """For each cell, the houses that it is in."""
        return self._by_cell(self.houses)

    @cached_property
    def groups_of(self) -> list[list[House]]:
        return self._by_cell(self.groups)

    @cached_property
    def knights_of(self) -> list[list[int]]:
        found: list[list[int]] = [[] for _ in range(self.size * self.size)]
        for first, second in self.knight_moves:
            found[first].append(second)
            found[second].append(first)
        return found

    def peers(self, cell: int) -> set[int]:
        """The cells that cannot have the same value as ``cell``."""
        grouped = {other for group in self.groups_of[cell] for other in group.cells}
        return grouped.union(self.knights_of[cell]) - {cell}

    def _by_cell(self, groups: list[House]) -> list[list[House]]:
        found: list[list[House]] = [[] for _ in range(self.size * self.size)]
        for group in groups:
            for cell in group.cells:
                found[cell].append(group)
        return found


def layout_of(grid: Grid) -> Layout:
    cages = tuple(cage.cells for cage in grid.cages)
    return _layout(grid.size, grid.box, grid.regions, grid.diagonals, cages, grid.anti_knight)


_layout = lru_cache(maxsize=16)(Layout)


def cage_name(grid: Grid, cage: Cage) -> str:
    return _cage_name(grid.size, cage.cells)


def thermometer_name(grid: Grid, path: Sequence[int]) -> str:
    return f"the thermometer from {grid.cell_name(path[0])} to {grid.cell_name(path[-1])}"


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


def _cage_name(size: int, cells: Sequence[int]) -> str:
    return f"the cage at {cell_name(size, min(cells))}"


def _regions(size: int, numbers: Sequence[int]) -> list[list[int]]:
    members: list[list[int]] = [[] for _ in range(size + 1)]
    for cell, number in enumerate(numbers):
        members[number].append(cell)
    return members[1:]


def _knight_moves(size: int) -> list[tuple[int, int]]:
    return [
        (row * size + column, (row + down) * size + column + right)
        for row in range(size)
        for column in range(size)
        for down, right in ((1, -2), (1, 2), (2, -1), (2, 1))
        if row + down < size and 0 <= column + right < size
    ]
