"""Cells with one value left, and values with one place left."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Final

from ..step import Deduction
from .bits import first, single, values_in
from .board import Board
from .words import name, symbol

FULL_HOUSE: Final = 10
HIDDEN_IN_BOX: Final = 12
HIDDEN_IN_LINE: Final = 15
NAKED: Final = 20


def full_houses(board: Board, ceiling: int) -> Iterator[Deduction]:
    for house in board.geometry.houses:
        gaps = [cell for cell in house.order if not board.values[cell]]
        if len(gaps) == 1 and single(board.masks[gaps[0]]):
            cell, value = gaps[0], board.masks[gaps[0]].bit_length()
            text = (
                f"{name(board, cell)} is the last empty cell of {house.name}, "
                f"so it is {symbol(board, value)}."
            )
            place = ((cell, value),)
            yield Deduction("Full house", FULL_HOUSE, house.name, text, place, base=(house.cells,))


def hidden_singles(board: Board, ceiling: int) -> Iterator[Deduction]:
    for house in board.geometry.houses:
        once = twice = 0
        for cell in house.order:
            twice |= once & board.masks[cell]
            once |= board.masks[cell]
        if once == twice:
            continue
        for value in values_in(once & ~twice):
            cell = first(board.where[value] & house.bits)
            yield Deduction(
                "Hidden single",
                HIDDEN_IN_LINE if house.line else HIDDEN_IN_BOX,
                house.name,
                f"In {house.name}, {symbol(board, value)} can only go in {name(board, cell)}.",
                place=((cell, value),),
                base=(house.cells,),
            )


def naked_singles(board: Board, ceiling: int) -> Iterator[Deduction]:
    for cell, mask in enumerate(board.masks):
        if single(mask):
            value = mask.bit_length()
            text = f"{symbol(board, value)} is the only value left for {name(board, cell)}."
            yield Deduction("Naked single", NAKED, name(board, cell), text, ((cell, value),))
