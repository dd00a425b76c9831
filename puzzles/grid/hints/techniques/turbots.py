"""Two strong links on one value: skyscraper, two-string kite, turbot fish, empty rectangle."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Final

from ..step import Deduction
from .bits import members
from .board import Board, each
from .links import Split, alternating, splits
from .words import house_names, names, so, symbol

SKYSCRAPER: Final = 40
_SHAPES: Final = {
    "Skyscraper": SKYSCRAPER,
    "Two-string kite": 41,
    "Turbot fish": 42,
    "Empty rectangle": 43,
}


def turbots(board: Board, ceiling: int) -> Iterator[Deduction]:
    found: list[tuple[int, int, str, int, Split, Split]] = []
    for value in range(1, board.size + 1):
        links = splits(board, value, in_boxes=True)
        for at, one in enumerate(links):
            touched, reached = board.seeing(one.near, value), board.seeing(one.far, value)
            if not (touched and reached):
                continue
            for other in links[at + 1 :]:
                if (
                    other.near & touched == other.near
                    and not (one.near | one.far) & (other.near | other.far)
                    and not (one.grouped and other.grouped)
                    and reached & board.seeing(other.far, value)
                ):
                    shape = _shape(one, other)
                    found.append((_SHAPES[shape], len(found), shape, value, one, other))
    for weight, _, shape, value, one, other in sorted(found):
        yield _deduction(board, shape, weight, value, one, other)


def _shape(one: Split, other: Split) -> str:
    if one.grouped or other.grouped:
        return "Empty rectangle"
    sorts = {one.house.sort, other.house.sort}
    if sorts == {"row", "column"}:
        return "Two-string kite"
    return "Skyscraper" if sorts in ({"row"}, {"column"}) else "Turbot fish"


def _deduction(
    board: Board, shape: str, weight: int, value: int, one: Split, other: Split
) -> Deduction:
    shown = symbol(board, value)
    ends, joint = one.far | other.far, one.near | other.near
    remove = each(board.seeing(ends, value), value)
    because = (
        f"The {shown} of {one.house.name} is in {_place(board, one.near)} or "
        f"{_place(board, one.far)}, and that of {other.house.name} is in "
        f"{_place(board, other.near)} or {_place(board, other.far)}. "
        f"{_place(board, one.near)} and {_place(board, other.near)} cannot both have it. "
        f"That puts {shown} in {names(board, members(ends), 'or')}"
    )
    stops = [(cells, value) for cells in (one.far, one.near, other.near, other.far)]
    return Deduction(
        shape,
        weight,
        f"the {shown}s in {house_names([one.house, other.house])}",
        so(board, because, remove),
        remove=remove,
        base=(one.house.cells, other.house.cells),
        pattern=each(ends, value),
        opposite=each(joint, value),
        links=alternating(stops),
    )


def _place(board: Board, cells: int) -> str:
    return "/".join([names(board, [cell]) for cell in members(cells)])
