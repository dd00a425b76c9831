"""Locked candidates, and naked and hidden pairs, triples and quads."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Final

from ..step import Candidates, Deduction
from .bits import confined, members, set_of, single, values_in
from .board import Board, each
from .words import names, so, symbol, symbols

POINTING: Final = 26
CLAIMING: Final = 28
NAKED: Final = {2: 30, 3: 35, 4: 50}
HIDDEN: Final = {2: 33, 3: 37, 4: 53}
_SIZES: Final = {2: "pair", 3: "triple", 4: "quad"}


def locked_candidates(board: Board, ceiling: int) -> Iterator[Deduction]:
    """A cell that sees every place for a value in some house cannot hold that value."""
    for house in board.geometry.houses:
        for value in values_in(board.union(house.order)):
            places = board.where[value] & house.bits
            victims = 0 if single(places) else board.seeing(places, value)
            if not victims:
                continue
            covers = [other for other in house.crossing if places & other.bits == places]
            because = f"In {house.name}, {symbol(board, value)} can only go in "
            if covers and victims & covers[0].bits == victims:
                because += covers[0].name
            else:
                because += f"{names(board, members(places), 'or')}, and each rules out the same"
            remove = each(victims, value)
            yield Deduction(
                "Claiming" if house.line else "Pointing",
                CLAIMING if house.line else POINTING,
                house.name,
                so(board, because, remove),
                remove=remove,
                base=(house.cells,),
                cover=tuple([other.cells for other in covers]),
                pattern=each(places, value),
            )


def naked_subsets(size: int, board: Board, ceiling: int) -> Iterator[Deduction]:
    for house in board.geometry.houses:
        for chosen in confined([board.masks[cell] for cell in house.order], size, size):
            cells = [house.order[at] for at in chosen]
            mask = board.union(cells)
            remove = used_up(board, set_of(cells), mask)
            if remove:
                because = (
                    f"In {house.name}, {names(board, cells)} can only hold "
                    f"{symbols(board, mask)} between them"
                )
                yield Deduction(
                    f"Naked {_SIZES[size]}",
                    NAKED[size],
                    house.name,
                    so(board, because, remove),
                    remove=remove,
                    base=(house.cells,),
                    pattern=board.candidates(cells),
                )


def used_up(board: Board, cells: int, mask: int) -> Candidates:
    """What goes if each value of ``mask`` has to be in one of ``cells``."""
    remove: Candidates = ()
    for value in values_in(mask):
        victims = board.seeing(cells & board.where[value], value)
        if victims:
            remove += each(victims, value)
    return remove


def hidden_subsets(size: int, board: Board, ceiling: int) -> Iterator[Deduction]:
    for house in board.geometry.houses:
        places = [0] * board.size
        for at, cell in enumerate(house.order):
            if board.masks[cell]:
                for index in members(board.masks[cell]):
                    places[index] |= 1 << at
        for chosen in confined(places, size, size):
            mask = set_of(chosen)
            cells = [cell for cell in house.order if board.masks[cell] & mask]
            remove = board.candidates(cells, ~mask)
            if remove:
                because = (
                    f"In {house.name}, {symbols(board, mask)} can only go in {names(board, cells)}"
                )
                yield Deduction(
                    f"Hidden {_SIZES[size]}",
                    HIDDEN[size],
                    house.name,
                    so(board, because, remove),
                    remove=remove,
                    base=(house.cells,),
                    pattern=board.candidates(cells, mask),
                )
