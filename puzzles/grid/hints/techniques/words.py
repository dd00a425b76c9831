"""Cells, values and conclusions as English."""

from __future__ import annotations

from .....core.base.english import listing
from ...document import cell_name
from ..step import Candidates
from .bits import bit, values_in
from .board import Board, Unit


def name(board: Board, cell: int) -> str:
    return cell_name(board.size, cell)


def names(board: Board, cells: list[int], conjunction: str = "and") -> str:
    return listing([name(board, cell) for cell in cells], conjunction)


def symbol(board: Board, value: int) -> str:
    return board.geometry.symbols[value - 1]


def symbols(board: Board, mask: int, conjunction: str = "and") -> str:
    return listing([symbol(board, value) for value in values_in(mask)], conjunction)


def house_names(houses: list[Unit]) -> str:
    """ "rows 2 and 7", or "row 2 and box 5"."""
    sort = houses[0].sort
    if len(houses) > 1 and sort in ("row", "column") and all(h.sort == sort for h in houses):
        return f"{sort}s {listing([house.name.split()[-1] for house in houses])}"
    return listing([house.name for house in houses])


def ruled_out(board: Board, removed: Candidates) -> str:
    """ "r1c2 and r1c3 cannot be 4, and r5c5 cannot be 2 or 7"."""
    lost: dict[int, int] = {}
    for cell, value in sorted(removed):
        lost[cell] = lost.get(cell, 0) | bit(value)
    alike: dict[int, list[int]] = {}
    for cell, mask in lost.items():
        alike.setdefault(mask, []).append(cell)
    parts = [
        f"{names(board, cells)} cannot be {symbols(board, mask, 'or')}"
        for mask, cells in alike.items()
    ]
    return ", and ".join(parts) if len(parts) < 3 else "; ".join(parts)


def so(board: Board, because: str, removed: Candidates) -> str:
    return f"{because}, so {ruled_out(board, removed)}."
