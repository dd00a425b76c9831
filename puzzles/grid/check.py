"""What the values on a grid break and rule out directly, found with no search."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ...core.base.english import listing
from ..kind import Violation
from .document import Grid
from .formulation import BARRED, barring
from .glance import glance_of
from .houses import House, layout_of

NO_CANDIDATES = "no-candidates"


class GridViolation(NamedTuple):
    rule: str
    message: str
    cells: tuple[int, ...]
    """The cells at fault."""
    region: tuple[int, ...] = ()
    """All the cells of the broken rule."""


def violations(grid: Grid) -> list[GridViolation]:
    """Each rule that the values break as they stand."""
    layout = layout_of(grid)
    values = grid.values
    doubtful = (g for g in layout.groups if len({values[cell] for cell in g.cells}) < len(g.cells))
    found = [each for group in doubtful for each in _repeats(grid, values, group)]
    if grid.plain:
        return found
    for region in layout.odd_regions:
        if len(region.cells) > grid.size:
            message = f"{region.name} has {len(region.cells)} cells, not {grid.size}"
            found.append(GridViolation(region.sort, message, (), region.cells))
    for clue, condition, message, culprits in glance_of(layout).faults(values):
        found.append(GridViolation(clue.sort(), message, culprits, condition.cells))
    for cell, value in grid.barred:
        if values[cell] == value:
            found.append(GridViolation(BARRED, barring(grid, cell, value), (cell,), (cell,)))
    return found


def _repeats(grid: Grid, values: Sequence[int], group: House) -> Iterator[GridViolation]:
    shown = [values[cell] for cell in group.cells if values[cell]]
    if len(set(shown)) == len(shown):
        return
    places = defaultdict(list)
    for cell in group.cells:
        places[values[cell]].append(cell)
    for value, cells in sorted(places.items()):
        if value and len(cells) > 1:
            times = "twice" if len(cells) == 2 else f"{len(cells)} times"
            where = listing(map(grid.cell_name, cells))
            message = f"{grid.symbol(value)} is in {group.name} {times}: {where}"
            yield GridViolation(group.sort, message, tuple(cells), group.cells)


def direct_candidates(grid: Grid) -> list[int]:
    """For each empty cell, the values that would break no rule and that are not struck out.

    Bit ``v - 1`` stands for value ``v``. A filled cell has 0.
    """
    layout = layout_of(grid)
    values = grid.values
    masks = [0 if value else (1 << grid.size) - 1 for value in values]
    for group in layout.groups:
        free = ~mask_of({values[cell] for cell in group.cells} - {0})
        for cell in group.cells:
            masks[cell] &= free
    glance_of(layout).narrow(values, masks)
    for cell, value in grid.barred:
        masks[cell] &= ~(1 << (value - 1))
    for marks in grid.marks:
        masks[marks.cell] &= ~mask_of(marks.strikes)
    return masks


def dead_cells(grid: Grid, masks: list[int]) -> list[GridViolation]:
    """The empty cells for which ``masks`` leaves nothing."""
    return [
        GridViolation(NO_CANDIDATES, f"{grid.cell_name(cell)} has no value left", (cell,))
        for cell, value in enumerate(grid.values)
        if not value and not masks[cell]
    ]


def mask_of(values: Iterable[int]) -> int:
    return sum(1 << (value - 1) for value in set(values))


def values_in(mask: int) -> list[int]:
    return [value for value in range(1, mask.bit_length() + 1) if mask >> (value - 1) & 1]


def report(grid: Grid) -> list[Violation]:
    """What ``check`` lists: the violations, and the cells that have no value left."""
    found = violations(grid)
    if not all(grid.values):
        found += dead_cells(grid, direct_candidates(grid))
    return [
        Violation(each.rule, each.message, tuple(map(grid.cell_name, each.cells))) for each in found
    ]
