"""XY-wing, XYZ-wing and W-wing."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Final

from .....core.engine.intvar import count_bits
from ..step import Deduction, Link
from .bits import bit, members, single, values_in
from .board import Board, each
from .links import alternating, splits
from .words import name, names, so, symbol, symbols

XY_WING: Final = 42
XYZ_WING: Final = 44
W_WING: Final = 45


def pivot_wings(pivot_size: int, board: Board, ceiling: int) -> Iterator[Deduction]:
    """Pincers xz and yz that both see a pivot: xy in an XY-wing, xyz in an XYZ-wing."""
    masks = board.masks
    for pivot, mask in enumerate(masks):
        if count_bits(mask) != pivot_size:
            continue
        pincers = [
            peer
            for peer in board.geometry.peer_lists[pivot]
            if count_bits(masks[peer]) == 2 and count_bits(masks[peer] & mask) == pivot_size - 1
        ]
        for at, left in enumerate(pincers):
            for right in pincers[at + 1 :]:
                shared = masks[left] & masks[right]
                if single(shared) and masks[left] ^ masks[right] == mask & ~shared:
                    step = _pivot_wing(board, pivot, left, right, shared.bit_length())
                    if step is not None:
                        yield step


def _pivot_wing(board: Board, pivot: int, left: int, right: int, value: int) -> Deduction | None:
    cells = [pivot, left, right]
    holders = (1 << pivot | 1 << left | 1 << right) & board.where[value]
    remove = each(board.seeing(holders, value), value)
    if not remove:
        return None
    shown, triple = symbol(board, value), board.has(pivot, value)
    x, y = [(board.masks[cell] ^ bit(value)).bit_length() for cell in (left, right)]
    because = (
        f"{name(board, pivot)} is {symbols(board, board.masks[pivot], 'or')}. "
        f"If it is {symbol(board, x)} then {name(board, left)} is {shown}, and if it is "
        f"{symbol(board, y)} then {name(board, right)} is {shown}. "
        f"One of the {'three' if triple else 'two'} is {shown}"
    )
    return Deduction(
        "XYZ-wing" if triple else "XY-wing",
        XYZ_WING if triple else XY_WING,
        f"{name(board, pivot)} and the cells with two candidates that it sees",
        so(board, because, remove),
        remove=remove,
        base=((pivot,),),
        cover=((left,), (right,)),
        pattern=board.candidates(cells, ~bit(value)),
        fins=each(holders, value),
        links=(Link(((pivot, x),), ((left, x),), False), Link(((pivot, y),), ((right, y),), False)),
    )


def w_wings(board: Board, ceiling: int) -> Iterator[Deduction]:
    """Two cells with the same two candidates, joined by a strong link on one of them."""
    pairs = board.bivalue_cells()
    peers = board.geometry.peers
    links = [splits(board, value) for value in range(board.size + 1)]
    for at, left in enumerate(pairs):
        mask = board.masks[left]
        for right in pairs[at + 1 :]:
            if board.masks[right] != mask or peers[left] >> right & 1:
                continue
            ends = 1 << left | 1 << right
            for value in values_in(mask):
                victims = board.seeing(ends, value)
                joint = (mask ^ bit(value)).bit_length()
                for link in links[joint]:
                    if not (victims and link.near & peers[left] and link.far & peers[right]):
                        continue
                    both = names(board, [left, right])
                    because = (
                        f"{both} are each {symbols(board, mask, 'or')}. If both were "
                        f"{symbol(board, joint)}, {link.house.name} would have no place for it: "
                        f"it can only go in {names(board, members(link.near | link.far), 'or')}. "
                        f"One of the two is {symbol(board, value)}"
                    )
                    middle = [(cells, joint) for cells in (1 << left, link.near, link.far)]
                    stops = [(1 << left, value), *middle, (1 << right, joint), (1 << right, value)]
                    yield Deduction(
                        "W-wing",
                        W_WING,
                        both,
                        so(board, because, each(victims, value)),
                        remove=each(victims, value),
                        base=((left,), (right,)),
                        cover=(link.house.cells,),
                        pattern=each(ends | link.near | link.far, joint),
                        fins=each(ends, value),
                        links=alternating(stops),
                    )
