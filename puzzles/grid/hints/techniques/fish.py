"""X-wing, swordfish and jellyfish, with and without fins."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Final, final

from ..step import Deduction
from .bits import confined, members, set_of, single
from .board import Board, Unit, each
from .words import house_names, names, so, symbol

PLAIN: Final = {2: 38, 3: 40, 4: 52}
FINNED: Final = {2: 46, 3: 54, 4: 58}
_NAMES: Final = {2: "X-wing", 3: "swordfish", 4: "jellyfish"}


@final
class _Pond:
    """The places for one value, seen along the rows or along the columns."""

    def __init__(self, board: Board, value: int, by_rows: bool) -> None:
        geometry = board.geometry
        self.board = board
        self.value = value
        self.by_rows = by_rows
        self.bases = geometry.rows if by_rows else geometry.columns
        self.covers = geometry.columns if by_rows else geometry.rows
        self.cells = members(board.where[value])
        self.masks = [0] * board.size
        """For each base line, the cover lines in which it has the value."""
        for cell in self.cells:
            self.masks[self.base_of(cell)] |= 1 << self.cover_of(cell)

    def base_of(self, cell: int) -> int:
        return cell // self.board.size if self.by_rows else cell % self.board.size

    def cover_of(self, cell: int) -> int:
        return cell % self.board.size if self.by_rows else cell // self.board.size

    def catch(self, chosen: list[int], masks: list[int], finned: bool) -> Deduction | None:
        """The fish on the ``chosen`` lines, whose body is their part of ``masks``."""
        board, value = self.board, self.value
        crossing = 0
        for at in chosen:
            if single(self.masks[at]):
                return None
            crossing |= masks[at]
        base = [self.bases[at] for at in chosen]
        cover = [self.covers[at] for at in members(crossing)]
        in_base, in_cover = _cells(base) & board.where[value], _cells(cover)
        fins = in_base & ~in_cover
        victims = board.seeing(fins, value) & in_cover & ~in_base
        if not victims or finned != (fins != 0) or len(cover) != len(base):
            return None
        size, shown = len(chosen), symbol(board, value)
        because = f"In {house_names(base)}, {shown} can only go in {house_names(cover)}"
        if finned:
            because += (
                f", or in the fin {names(board, members(fins), 'or')}. "
                f"Either those {cover[0].sort}s have their {shown}s there or the fin has one"
            )
        else:
            because += f". That uses up the {shown}s of those {cover[0].sort}s"
        remove = each(victims, value)
        title = _NAMES[size]
        return Deduction(
            f"Finned {title}" if finned else title[0].upper() + title[1:],
            FINNED[size] if finned else PLAIN[size],
            f"the {shown}s in {house_names(base)}",
            so(board, because, remove),
            remove=remove,
            base=tuple([house.cells for house in base]),
            cover=tuple([house.cells for house in cover]),
            pattern=each(in_base & in_cover, value),
            fins=each(fins, value),
        )


def plain_fish(size: int, board: Board, ceiling: int) -> Iterator[Deduction]:
    for pond in _ponds(board):
        for chosen in confined(pond.masks, size, size):
            step = pond.catch(chosen, pond.masks, False)
            if step is not None:
                yield step


def finned_fish(size: int, board: Board, ceiling: int) -> Iterator[Deduction]:
    """Sashimi fish too. Each candidate is tried as the victim: if it were true its peers would
    go, and a plain fish in what is left would then rule it out."""
    for pond in _ponds(board):
        board.poll()
        tried: set[tuple[int, int]] = set()
        for victim in pond.cells:
            line, crossing = pond.base_of(victim), pond.cover_of(victim)
            lines = pond.bases[line].bits | pond.covers[crossing].bits
            fins = board.geometry.peers[victim] & board.where[pond.value] & ~lines
            if not fins:
                continue
            masks = pond.masks.copy()
            masks[line] = 0
            for fin in members(fins):
                masks[pond.base_of(fin)] &= ~(1 << pond.cover_of(fin))
            for chosen in confined(masks, size, size, 1 << crossing):
                body = 0
                for at in chosen:
                    body |= masks[at]
                if (set_of(chosen), body) not in tried:
                    tried.add((set_of(chosen), body))
                    step = pond.catch(chosen, masks, True)
                    if step is not None:
                        yield step


def _ponds(board: Board) -> Iterator[_Pond]:
    for value in range(1, board.size + 1):
        if board.where[value]:
            yield _Pond(board, value, True)
            yield _Pond(board, value, False)


def _cells(houses: list[Unit]) -> int:
    bits = 0
    for house in houses:
        bits |= house.bits
    return bits
