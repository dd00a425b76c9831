"""A grid of givens, the player's entries and the player's marks."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import ClassVar, Self

from ..document import Document, Part
from ..files import limits

BOXES = {4: (2, 2), 6: (3, 2), 8: (4, 2), 9: (3, 3), 12: (4, 3), 16: (4, 4), 25: (5, 5)}
"""The usual width and height of a box, for each size of sudoku."""
DIGITS_THEN_LETTERS = "123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"


class Marks(Part, frozen=True):
    """What the player has pencilled into one cell. Strikes are rules; notes are reminders."""

    cell: int
    notes: tuple[int, ...] = ()
    strikes: tuple[int, ...] = ()


class Grid(Document, frozen=True, kw_only=True):
    """Cells are numbered in reading order from 0. Values run from 1, and 0 is an empty cell."""

    size: int
    box: tuple[int, int] | None = None
    givens: tuple[int, ...]
    entries: tuple[int, ...]
    marks: tuple[Marks, ...] = ()
    alphabet: str = ""
    """The character shown for each value. If empty, values are shown as numbers."""

    def __post_init__(self) -> None:
        size = self.size
        if not 2 <= size <= limits.GRID_ORDER:
            raise ValueError(f"a grid has from 2 to {limits.GRID_ORDER} rows, not {size}")
        if self.box and (min(self.box) < 1 or self.box[0] * self.box[1] != size):
            raise ValueError(f"boxes of {self.box[0]} by {self.box[1]} do not have {size} cells")
        for values in (self.givens, self.entries):
            if len(values) != size * size or min(values) < 0 or max(values) > size:
                raise ValueError(f"the grid needs {size * size} values from 0 to {size}")
        if self.alphabet and len(set(self.alphabet)) != size:
            raise ValueError(f"the alphabet needs {size} different characters")
        for marks in self.marks:
            values = (*marks.notes, *marks.strikes)
            if not 0 <= marks.cell < size * size or not all(0 < each <= size for each in values):
                raise ValueError("a pencil mark is outside the grid")

    @property
    def values(self) -> tuple[int, ...]:
        """What each cell shows: its given, or else its entry."""
        if not any(self.entries):
            return self.givens
        return tuple(map(_either, self.givens, self.entries))

    def rows(self) -> list[list[int]]:
        values = self.values
        return [list(values[at : at + self.size]) for at in range(0, len(values), self.size)]

    def cell_name(self, cell: int) -> str:
        return cell_name(self.size, cell)

    def symbol(self, value: int) -> str:
        return self.alphabet[value - 1] if self.alphabet else str(value)

    def marks_by_cell(self) -> dict[int, Marks]:
        return {marks.cell: marks for marks in self.marks}

    def with_givens(self, changes: Mapping[int, int]) -> Self:
        cleared = _changed(self.entries, dict.fromkeys(changes, 0))
        return self.replace(givens=_changed(self.givens, changes), entries=cleared)

    def with_entries(self, changes: Mapping[int, int]) -> Self:
        """Enter values. Cells that hold a given are left alone."""
        allowed = {cell: value for cell, value in changes.items() if not self.givens[cell]}
        return self.replace(entries=_changed(self.entries, allowed))

    def with_marks(self, cells: Iterable[int], change: Callable[[Marks], Marks]) -> Self:
        by_cell = self.marks_by_cell()
        for cell in cells:
            by_cell[cell] = change(by_cell.get(cell, Marks(cell)))
        kept = (by_cell[cell] for cell in sorted(by_cell) if by_cell[cell] != Marks(cell))
        return self.replace(marks=tuple(kept))

    def filled(self, values: Sequence[int]) -> Self:
        """The grid with ``values`` entered in every cell that has no given."""
        pairs = zip(self.givens, values, strict=True)
        return self.replace(entries=tuple([0 if given else value for given, value in pairs]))

    def restarted(self) -> Self:
        """The puzzle as it was set."""
        return self.replace(entries=(0,) * len(self.entries), marks=())


class Sudoku(Grid, frozen=True, kw_only=True):
    kind: ClassVar[str] = "sudoku"


class LatinSquare(Grid, frozen=True, kw_only=True):
    kind: ClassVar[str] = "latin"


def sudoku(size: int, givens: Sequence[int] = (), alphabet: str | None = None) -> Sudoku:
    """A sudoku with the usual boxes. Past 9, values are letters unless ``alphabet`` says not."""
    if alphabet is None:
        alphabet = DIGITS_THEN_LETTERS[:size] if size > 9 else ""
    empty = (0,) * (size * size)
    return Sudoku(
        size=size, box=BOXES[size], givens=tuple(givens) or empty, entries=empty, alphabet=alphabet
    )


def latin_square(size: int, givens: Sequence[int] = (), alphabet: str = "") -> LatinSquare:
    empty = (0,) * (size * size)
    return LatinSquare(size=size, givens=tuple(givens) or empty, entries=empty, alphabet=alphabet)


def cell_name(size: int, cell: int) -> str:
    return f"r{cell // size + 1}c{cell % size + 1}"


def _either(given: int, entry: int) -> int:
    return given or entry


def _changed(values: tuple[int, ...], changes: Mapping[int, int]) -> tuple[int, ...]:
    edited = list(values)
    for cell, value in changes.items():
        edited[cell] = value
    return tuple(edited)
