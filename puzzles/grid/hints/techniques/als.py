"""ALS-XZ. An almost locked set is n cells of one house that have n + 1 values between them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Final, final

from ..step import Deduction, Link
from .bits import bit, confined, set_of, single, values_in
from .board import Board, each
from .subsets import used_up
from .words import names, so, symbols

SMALLEST: Final = 56
"""The weight of two sets with four cells in all. Each further cell adds ``_PER_CELL``."""
_PER_CELL: Final = 6
_HARDEST: Final = 78
_MOST_CELLS_IN_A_LARGE_GRID: Final = 4


@final
class _Set:
    def __init__(self, board: Board, cells: list[int], bits: int) -> None:
        self.cells = cells
        self.bits = bits
        self.mask = board.union(cells)
        self.holders = [0] * (board.size + 1)
        self.sees = [0] * (board.size + 1)
        """For each value, the places outside that see all its places inside."""
        self.reach = 0
        """The values for which there are any."""
        for value in values_in(self.mask):
            sees = board.where[value]
            self.holders[value] = bits & sees
            for cell in cells:
                if board.has(cell, value):
                    sees &= board.geometry.peers[cell]
            self.sees[value] = sees
            if sees:
                self.reach |= bit(value)


def als_xz(board: Board, ceiling: int) -> Iterator[Deduction]:
    largest = board.size - 1 if board.size <= 9 else _MOST_CELLS_IN_A_LARGE_GRID
    by_size: list[list[_Set]] = [[]]
    for total in range(4, 2 * largest + 1):
        weight = min(SMALLEST + _PER_CELL * (total - 4), _HARDEST)
        if weight > ceiling:
            return
        while len(by_size) <= min(total - 1, largest):
            by_size.append(_sets(board, len(by_size)))
        for small in range(max(1, total - largest), total // 2 + 1):
            for at, one in enumerate(by_size[small]):
                board.poll()
                for other in by_size[total - small][at + 1 if 2 * small == total else 0 :]:
                    restricted = _restricted(one, other)
                    # Two sets in one house would be a subset, told the long way.
                    if restricted and not board.geometry.houses_with(one.bits | other.bits):
                        step = _deduction(board, weight, one, other, restricted)
                        if step is not None:
                            yield step


def _sets(board: Board, size: int) -> list[_Set]:
    found: dict[int, _Set] = {}
    for house in board.geometry.houses:
        board.poll()
        for chosen in confined([board.masks[cell] for cell in house.order], size, size + 1):
            cells = [house.order[at] for at in chosen]
            bits = set_of(cells)
            if bits not in found:
                found[bits] = _Set(board, cells, bits)
    return [almost for almost in found.values() if almost.reach]


def _restricted(one: _Set, other: _Set) -> int:
    """The values that cannot be in both sets, if the sets share enough for that to matter."""
    shared = one.reach & other.reach
    if not shared or single(shared):
        return 0
    found = 0
    value = 1
    while shared:
        if shared & 1 and one.sees[value] & other.holders[value] == other.holders[value]:
            found |= bit(value)
        shared >>= 1
        value += 1
    return found


def _deduction(
    board: Board, weight: int, one: _Set, other: _Set, restricted: int
) -> Deduction | None:
    both = one.bits | other.bits
    if single(restricted):
        certain = 0
        for value in values_in(one.reach & other.reach & ~restricted):
            if one.sees[value] & other.sees[value]:
                certain |= bit(value)
        if not certain:
            return None
        remove = used_up(board, both, certain)
        outcome = f"One set has all its other values, and {symbols(board, certain)} with them"
    else:
        certain = 0
        remove = used_up(board, both, restricted)
        remove += used_up(board, one.bits, one.mask & ~restricted)
        remove += used_up(board, other.bits, other.mask & ~restricted)
        remove = tuple(sorted(set(remove)))
        outcome = "Each set takes one of those, and all its other values"
    if not remove:
        return None
    because = (
        f"{_told(board, one)}, and {_told(board, other)}: each is one value short of locked. "
        f"They cannot both have {symbols(board, restricted, 'or')}. {outcome}"
    )
    cells = one.cells + other.cells
    links = [
        Link(each(one.holders[value], value), each(other.holders[value], value), False)
        for value in values_in(restricted)
    ]
    return Deduction(
        "ALS-XZ",
        weight,
        f"{names(board, one.cells)}, beside {names(board, other.cells)}",
        so(board, because, remove),
        remove=remove,
        base=(tuple(one.cells),),
        cover=(tuple(other.cells),),
        pattern=board.candidates(cells, restricted),
        fins=board.candidates(cells, certain),
        links=tuple(links),
    )


def _told(board: Board, almost: _Set) -> str:
    verb = "has" if len(almost.cells) == 1 else "have"
    return f"{names(board, almost.cells)} {verb} only {symbols(board, almost.mask)}"
