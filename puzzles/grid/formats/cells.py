"""From rows of written cells to a grid: which symbols mean what, and which kind it is."""

from __future__ import annotations

from collections.abc import Sequence
from string import ascii_uppercase
from typing import NamedTuple

from ...files import limits
from ...files.errors import InputError, quoted
from ...files.source import Source
from ...files.tables import Row
from ..document import BOXES, DIGITS_THEN_LETTERS, Grid, latin_square, sudoku

BLANKS = frozenset(["", *"._-*?X·•□", "-1", "NONE", "NULL", "NIL", "NAN", "NA", "<NA>"])
"""Ways to write an empty cell, besides 0, in upper case."""
LETTERS = frozenset(ascii_uppercase)
_DIGIT_VALUES = bytes.maketrans(b".0123456789", bytes([0, *range(10)]))


class Placed(NamedTuple):
    """A grid, and the line where it starts."""

    line: int
    grid: Grid


def require_order(size: int, line: int | None = None) -> None:
    if not 2 <= size <= limits.GRID_ORDER:
        raise InputError(f"a grid has from 2 to {limits.GRID_ORDER} rows, not {size:,}", line)


def require_few(problems: int) -> None:
    if problems > limits.PROBLEMS:
        raise InputError(f"a file may hold up to {limits.PROBLEMS:,} problems")


def is_sudoku(source: Source, size: int) -> bool:
    """A bare grid is one if its size has usual boxes and no latin square was asked for."""
    return size in BOXES and source.kind != "latin"


def make_grid(source: Source, size: int, values: Sequence[int], alphabet: str = "") -> Grid:
    if is_sudoku(source, size):
        return sudoku(size, values, alphabet)
    if source.kind == "sudoku":
        sizes = ", ".join(map(str, BOXES))
        raise InputError(f"a sudoku has a side of {sizes}; this grid's is {size}")
    return latin_square(size, values, alphabet)


def grid_from_text(source: Source, text: str, size: int, line: int | None) -> Grid:
    """``text`` has one character for each cell."""
    doubtful = "9" not in text and "0" in text and "." in text
    if size == 9 and not doubtful and not text.strip(".0123456789") and is_sudoku(source, size):
        return sudoku(size, text.encode().translate(_DIGIT_VALUES))  # the bulk of long lists
    cells = list(text.upper())
    rows = [Row(line or 0, cells[at : at + size]) for at in range(0, len(cells), size)]
    return grid_from_rows(source, rows)


def grid_from_rows(source: Source, rows: Sequence[Row]) -> Grid:
    """Square ``rows`` of upper-case cells as a grid."""
    size = len(rows)
    symbols = _symbols(source, rows)
    meaning = dict.fromkeys((*BLANKS, "0"), 0) | {s: value for value, s in enumerate(symbols, 1)}
    values: list[int] = []
    for row in rows:
        try:
            values += [meaning[cell] for cell in row.cells]
        except KeyError as error:
            raise InputError(
                f"{quoted(error.args[0])} is not a value of a {size} x {size} grid, which uses "
                f"{symbols[0]} to {symbols[-1]}",
                row.line or None,
            ) from None
    return make_grid(source, size, values, "" if symbols[-1].isdigit() else "".join(symbols))


def _symbols(source: Source, rows: Sequence[Row]) -> Sequence[str]:
    """The symbol of each value, worked out from those that occur."""
    size = len(rows)
    used = set[str]().union(*[row.cells for row in rows])
    letters = (used - BLANKS) & LETTERS
    symbols: Sequence[str] = [str(value) for value in range(1, size + 1)]
    if letters:
        numbers = {cell for cell in used if cell.isdigit()} - {"0"}
        mixed = DIGITS_THEN_LETTERS[:size]
        # Among digits and then letters, hardly any grid has no digit at all, besides a 0.
        if not numbers and size <= len(LETTERS):
            if letters <= set(mixed):
                source.warn(
                    f"the grid at line {rows[0].line} has letters and no digits, so A is read as "
                    f"the first of the values A to {ascii_uppercase[size - 1]}"
                )
            return ascii_uppercase[:size]
        if 9 < size <= len(DIGITS_THEN_LETTERS) and numbers <= set(mixed):
            symbols = mixed
    if "0" in used and symbols[-1] not in used and _zero_is_value(source, rows, used):
        return ["0", *symbols[:-1]]
    return symbols


def _zero_is_value(source: Source, rows: Sequence[Row], used: set[str]) -> bool:
    """Whether a grid that has a 0, and lacks its last value, is numbered from 0."""
    size = len(rows)
    zeros = [row.cells.count("0") for row in rows]
    few = sum(zeros) * 2 <= size * 3  # a value, even if a mistake repeats it
    marked = bool(used & BLANKS)
    # Hardly anyone writes a small sudoku that way, and a stray 0 must not shift every digit.
    if is_sudoku(source, size) and size <= 9 and "-1" not in used:
        doubtful = marked and few and sum(zeros) > 1
    elif not marked:
        return set(zeros) == {1} or (bool(used & LETTERS) and sum(zeros) <= size + 2)
    elif few:
        return True
    else:
        doubtful = True
    if doubtful:
        source.warnings.append(
            f"the grid at line {rows[0].line} has both 0 and another mark for an empty cell; "
            "0 is read as empty, so if it is a value, number the values from 1"
        )
    return False
