"""What the values on a grid break and rule out directly, found without the model."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from ...core.model.wording import listing
from .document import Grid
from .houses import layout_of


class Conflict(NamedTuple):
    rule: str
    message: str
    cells: tuple[int, ...]
    """The cells at fault."""
    region: tuple[int, ...] = ()
    """All the cells of the broken rule."""


def conflicts(grid: Grid) -> list[Conflict]:
    """Each value that is repeated in a house."""
    values = grid.values
    found = []
    for house in layout_of(grid).houses:
        shown = [values[cell] for cell in house.cells if values[cell]]
        if len(set(shown)) == len(shown):
            continue
        places = defaultdict(list)
        for cell in house.cells:
            places[values[cell]].append(cell)
        for value, cells in sorted(places.items()):
            if value and len(cells) > 1:
                times = "twice" if len(cells) == 2 else f"{len(cells)} times"
                where = listing(map(grid.cell_name, cells))
                message = f"{grid.symbol(value)} is in {house.name} {times}: {where}"
                found.append(Conflict(house.sort, message, tuple(cells), house.cells))
    return found


def direct_candidates(grid: Grid) -> list[int]:
    """For each empty cell, the values that no peer holds and that are not struck out.

    Bit ``v - 1`` stands for value ``v``. A filled cell has 0.
    """
    values = grid.values
    masks = [0 if value else (1 << grid.size) - 1 for value in values]
    for house in layout_of(grid).houses:
        free = ~mask_of({values[cell] for cell in house.cells} - {0})
        for cell in house.cells:
            masks[cell] &= free
    for marks in grid.marks:
        masks[marks.cell] &= ~mask_of(marks.strikes)
    return masks


def dead_cells(grid: Grid, masks: list[int]) -> list[Conflict]:
    """The empty cells for which ``masks`` leaves nothing."""
    return [
        Conflict("no-candidates", f"{grid.cell_name(cell)} has no value left", (cell,))
        for cell, value in enumerate(grid.values)
        if not value and not masks[cell]
    ]


def mask_of(values: Iterable[int]) -> int:
    return sum(1 << (value - 1) for value in set(values))


def values_in(mask: int) -> list[int]:
    return [value for value in range(1, mask.bit_length() + 1) if mask >> (value - 1) & 1]
