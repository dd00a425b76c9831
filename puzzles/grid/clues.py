"""The arithmetic of cages, thermometers and signs, worked out from the values alone."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ...core.base.english import counted, listing
from .document import Cage, Grid
from .houses import cage_name, thermometer_name

Broken = tuple[str, str, tuple[int, ...], tuple[int, ...]]
"""The sort of rule, a message, the cells at fault, and all the cells of the rule."""


class Limit(NamedTuple):
    """What one clue leaves for an empty cell. Bit ``v - 1`` of ``allowed`` is value ``v``."""

    cell: int
    allowed: int
    because: str
    causes: tuple[int, ...] = ()
    region: tuple[int, ...] = ()


def broken(grid: Grid) -> Iterator[Broken]:
    """The clues that no way of filling their own empty cells could satisfy."""
    values = grid.values
    for cage in grid.cages:
        if cage.total and (fault := _cage_fault(grid, values, cage)):
            filled = tuple(cell for cell in cage.cells if values[cell])
            yield "cage", f"{cage_name(grid, cage)} {fault}", filled, cage.cells
    for path in grid.thermometers:
        for cells in _out_of_order(grid.size, values, path):
            shown = listing(f"{grid.symbol(values[at])} in {grid.cell_name(at)}" for at in cells)
            message = f"{thermometer_name(grid, path)} cannot rise with {shown}"
            yield "thermometer", message, cells, path
    for sign in grid.signs:
        for cells in _out_of_order(grid.size, values, sign):
            low, high = map(grid.cell_name, sign)
            shown = listing(f"{grid.cell_name(at)} is {grid.symbol(values[at])}" for at in cells)
            yield "sign", f"{low} must be less than {high}, but {shown}", cells, sign
    for cell, value in grid.barred:
        if values[cell] == value:
            yield "barred", _bars(grid, cell, value), (cell,), (cell,)


def limits(grid: Grid) -> Iterator[Limit]:
    """What each clue allows in each of its empty cells."""
    if grid.plain:
        return
    values = grid.values
    for cage in grid.cages:
        if cage.total:
            yield from _cage_limits(grid, values, cage)
    for path in grid.thermometers:
        yield from _rising_limits(grid, values, path, "on the thermometer")
    for sign in grid.signs:
        yield from _rising_limits(grid, values, sign, "by the sign")
    for cell, value in grid.barred:
        yield Limit(cell, ~(1 << (value - 1)), _bars(grid, cell, value))


def _bars(grid: Grid, cell: int, value: int) -> str:
    return f"the puzzle bars {grid.symbol(value)} from {grid.cell_name(cell)}"


def _cage_fault(grid: Grid, values: Sequence[int], cage: Cage) -> str:
    shown = [values[cell] for cell in cage.cells if values[cell]]
    empty = len(cage.cells) - len(shown)
    if not empty:
        return "" if sum(shown) == cage.total else f"adds up to {sum(shown)}, not {cage.total}"
    if _addends(grid.size, frozenset(shown), empty, cage.total - sum(shown)):
        return ""
    if not shown:
        return f"cannot make {cage.total} with {counted(empty, 'different value')}"
    return f"has {sum(shown)}, and cannot make {cage.total} with {counted(empty, 'more cell')}"


def _cage_limits(grid: Grid, values: Sequence[int], cage: Cage) -> Iterator[Limit]:
    filled = tuple(cell for cell in cage.cells if values[cell])
    empty = [cell for cell in cage.cells if not values[cell]]
    if empty:
        shown = [values[cell] for cell in filled]
        rest = cage.total - sum(shown)
        allowed = _addends(grid.size, frozenset(shown), len(empty), rest)
        more = " more" if filled else ""
        because = f"{cage_name(grid, cage)} needs {rest}{more} from {counted(len(empty), 'cell')}"
        yield from (Limit(cell, allowed, because, filled, cage.cells) for cell in empty)


@lru_cache(maxsize=4096)
def _addends(size: int, used: frozenset[int], count: int, total: int) -> int:
    """The mask of values that occur among ``count`` unused, different ones that make ``total``."""
    free = [value for value in range(1, size + 1) if value not in used]
    allowed = 0
    for value in free:
        # Bit s of sums[k] says that k of the other values can add up to s.
        sums = [1] + [0] * (count - 1)
        for other in free:
            if other != value:
                sums[1:] = [more | fewer << other for fewer, more in pairwise(sums)]
        if value <= total and sums[-1] >> (total - value) & 1:
            allowed |= 1 << (value - 1)
    return allowed


def _out_of_order(
    size: int, values: Sequence[int], path: Sequence[int]
) -> Iterator[tuple[int, ...]]:
    """Filled cells that leave too little room to rise: between them, or to an end of the path."""
    filled = [(place, cell) for place, cell in enumerate(path) if values[cell]]
    blamed: set[int] = set()
    for (low_place, low), (high_place, high) in pairwise(filled):
        if values[high] - values[low] < high_place - low_place:
            blamed |= {low, high}
            yield low, high
    for place, cell in filled:
        if cell not in blamed and not place < values[cell] <= size - len(path) + place + 1:
            yield (cell,)


def _rising_limits(
    grid: Grid, values: Sequence[int], path: tuple[int, ...], how: str
) -> Iterator[Limit]:
    for place, cell in enumerate(path):
        if values[cell]:
            continue
        for step, side, nearer in (
            (1, "smaller", path[:place][::-1]),
            (-1, "greater", path[place + 1 :]),
        ):
            if not nearer:
                continue
            # The bound counts from the nearest filled cell, or else from just past the end.
            gap = next((at for at, other in enumerate(nearer) if values[other]), len(nearer))
            causes = nearer[gap : gap + 1]
            if causes:
                start = values[causes[0]]
                by = f" by at least {gap + 1}" if gap else ""
                because = (
                    f"{grid.cell_name(causes[0])} is {grid.symbol(start)} "
                    f"and must be {side}{by} {how}"
                )
            else:
                start = 0 if step > 0 else grid.size + 1
                because = f"{listing(map(grid.cell_name, nearer))} must be {side} {how}"
            bound = start + step * (gap + 1)
            allowed = -1 << (bound - 1) if step > 0 else (1 << max(bound, 0)) - 1
            yield Limit(cell, allowed, because, causes, path)
