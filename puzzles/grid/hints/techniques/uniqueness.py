"""Unique rectangles and BUG+1: patterns that would give the puzzle a second solution.

They apply only if the solution is known to be unique, and only to cells where the swap that makes
the second solution keeps every rule.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Final, final

from .....core.engine.intvar import count_bits
from ..step import Candidates, Deduction
from .bits import bit, confined, members, set_of, single, values_in
from .board import Board, Unit, each
from .words import name, names, so, symbol, symbols

RECTANGLE: Final = 45
BUG: Final = 55


@final
class _Rectangle:
    """Four empty cells, in order round the rectangle, that must not all be in ``pair``.

    The floor is those that have no other candidate, and the roof is the rest.
    """

    def __init__(self, board: Board, corners: list[int], pair: int) -> None:
        self.board = board
        self.corners = corners
        self.pair = pair
        self.bits = set_of(corners)
        self.roof = [cell for cell in sorted(corners) if board.masks[cell] & ~pair]
        self.roof_bits = set_of(self.roof)
        self.extras = board.union(self.roof) & ~pair
        self.found: list[Deduction] = []

    def deductions(self) -> list[Deduction]:
        if len(self.roof) == 1:
            because = f"Only {name(self.board, self.roof[0])} can be something else"
            self._add("type 1", 0, because, self.board.candidates(self.roof, self.pair))
        elif self.roof:
            self._one_extra_value()
            if len(self.roof) == 2 and self._opposite(self.roof[0]) == self.roof[1]:
                self._diagonal_roof()
            elif len(self.roof) == 2:
                for house in self.board.geometry.houses_with(self.roof_bits):
                    self._locked_in_roof(house)
                    self._subset_with_roof(house)
            self._hidden()
        return self.found

    def _one_extra_value(self) -> None:
        if single(self.extras):
            board, value = self.board, self.extras.bit_length()
            in_line = bool(board.geometry.houses_with(self.roof_bits)) and len(self.roof) == 2
            because = f"One of {names(board, self.roof)} has to be {symbol(board, value)}"
            remove = each(board.seeing(self.roof_bits, value), value)
            self._add("type 2" if in_line else "type 5", 1, because, remove)

    def _locked_in_roof(self, house: Unit) -> None:
        board = self.board
        for value in values_in(self.pair):
            if self._locked(value, house):
                because = (
                    f"In {house.name}, {symbol(board, value)} can only go in "
                    f"{names(board, self.roof, 'or')}, and the other has to be something else"
                )
                remove = board.candidates(self.roof, self.pair ^ bit(value))
                self._add("type 4", 1, because, remove, [house])

    def _subset_with_roof(self, house: Unit) -> None:
        """The roof acts as one cell that holds the extra values."""
        board = self.board
        others = [cell for cell in house.order if board.masks[cell] and cell not in self.roof]
        masks = [board.masks[cell] for cell in others]
        for size in range(1, min(len(others), 5)):
            for chosen in confined(masks, size, size + 1, self.extras):
                cells = [others[at] for at in chosen]
                mask = board.union(cells) | self.extras
                remove: Candidates = ()
                for value in values_in(mask):
                    holders = (set_of(cells) | self.roof_bits) & board.where[value]
                    remove += each(board.seeing(holders, value) & ~self.roof_bits, value)
                because = (
                    f"One of {names(board, self.roof)} has to be "
                    f"{symbols(board, self.extras, 'or')}. With {names(board, cells)}, that uses "
                    f"up {symbols(board, mask)} in {house.name}"
                )
                self._add("type 3", min(1 + size, 4), because, remove, [house], cells)

    def _diagonal_roof(self) -> None:
        board = self.board
        one, other = self._lines(self.roof[0]), self._lines(self.roof[1])
        for value in values_in(self.pair):
            for lines in ([one[0], other[0]], [one[1], other[1]]):
                if self._locked(value, lines[0]) and self._locked(value, lines[1]):
                    because = (
                        f"In {lines[0].name} and {lines[1].name}, {symbol(board, value)} is "
                        f"confined to the four, and in {names(board, self.roof, 'or')} it would "
                        "complete that pattern"
                    )
                    self._add("type 6", 2, because, board.candidates(self.roof, bit(value)), lines)

    def _hidden(self) -> None:
        board = self.board
        for cell in self.corners:
            if self._opposite(cell) in self.roof:
                continue
            row, column = lines = self._lines(cell)
            for value in values_in(self.pair):
                if self._locked(value, row) and self._locked(value, column):
                    other = self.pair ^ bit(value)
                    because = (
                        f"In {row.name} and {column.name}, {symbol(board, value)} is confined to "
                        f"the four, and {symbols(board, other)} in {name(board, cell)} would "
                        "complete that pattern"
                    )
                    self._add("hidden", 3, because, board.candidates([cell], other), lines)

    def _opposite(self, corner: int) -> int:
        return self.corners[(self.corners.index(corner) + 2) % 4]

    def _lines(self, cell: int) -> list[Unit]:
        geometry = self.board.geometry
        return [geometry.rows[cell // geometry.size], geometry.columns[cell % geometry.size]]

    def _locked(self, value: int, house: Unit) -> bool:
        places = self.board.where[value] & house.bits
        return places != 0 and places & self.bits == places

    def _add(
        self,
        variety: str,
        harder: int,
        because: str,
        remove: Candidates,
        houses: list[Unit] | None = None,
        helpers: list[int] | None = None,
    ) -> None:
        if not remove:
            return
        board = self.board
        corners = names(board, sorted(self.corners))
        danger = (
            f"If {corners} held only {symbols(board, self.pair)}, the two could be swapped for "
            "a second solution"
        )
        step = Deduction(
            "Hidden rectangle" if variety == "hidden" else f"Unique rectangle {variety}",
            RECTANGLE + harder,
            corners,
            so(board, f"{danger}. {because}", remove),
            remove=remove,
            base=tuple([(cell,) for cell in self.corners]),
            cover=tuple([house.cells for house in houses or []]),
            pattern=board.candidates(self.corners, self.pair),
            opposite=board.candidates(helpers or []),
            fins=board.candidates(self.roof, self.extras),
        )
        self.found.append(step)


def unique_rectangles(board: Board, ceiling: int) -> Iterator[Deduction]:
    if board.solution is None:
        return
    size, masks = board.size, board.masks
    found: list[Deduction] = []
    tried: set[tuple[int, int]] = set()
    for cell in board.bivalue_cells():
        board.poll()
        pair = masks[cell]
        row, column = board.geometry.rows[cell // size], board.geometry.columns[cell % size]
        besides = [other for other in row.order if other != cell and masks[other] & pair]
        for below in column.order:
            if below == cell or not masks[below] & pair:
                continue
            for beside in besides:
                across = below + beside - cell
                # The far corner repeats this cell's value, and the other two share the other.
                near, far = masks[beside] & masks[below] & pair, masks[across] & pair
                if not near or not far or near | far != pair:
                    continue
                corners = [cell, beside, across, below]
                if _swappable(board, corners) and (set_of(corners), pair) not in tried:
                    tried.add((set_of(corners), pair))
                    found += _Rectangle(board, corners, pair).deductions()
    yield from sorted(found, key=_weight)


def _weight(step: Deduction) -> int:
    return step.weight


def _swappable(board: Board, corners: list[int]) -> bool:
    """Whether exchanging two values round the rectangle leaves every house with its values."""
    one, other = 1 << corners[0] | 1 << corners[2], 1 << corners[1] | 1 << corners[3]
    for corner in corners:
        for house in board.geometry.houses_of[corner]:
            if count_bits(house.bits & one) != count_bits(house.bits & other):
                return False
    return not (one | other) & board.geometry.ruled


def bug_plus_one(board: Board, ceiling: int) -> Iterator[Deduction]:
    """In a bivalue universal grave each cell has two candidates, and each candidate two places in
    each house. Taking the other candidate everywhere turns one solution into another."""
    masks, geometry = board.masks, board.geometry
    odd = [cell for cell, mask in enumerate(masks) if mask and count_bits(mask) != 2]
    if board.solution is None or len(odd) != 1 or count_bits(masks[odd[0]]) != 3:
        return
    if board.union(members(geometry.ruled)):
        return
    cell = odd[0]
    for value in values_in(masks[cell]):
        grave = board.where.copy()
        grave[value] ^= 1 << cell
        counts = [count_bits(places & house.bits) for places in grave for house in geometry.houses]
        if set(counts) <= {0, 2}:
            shown = symbol(board, value)
            text = (
                f"Without the {shown} in {name(board, cell)}, every empty cell would have two "
                "candidates and every candidate two places in each house. Such a grid never has "
                f"just one solution, so {name(board, cell)} is {shown}."
            )
            look = "the only cell with three candidates"
            yield Deduction("BUG+1", BUG, look, text, place=((cell, value),))
