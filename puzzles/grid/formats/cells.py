"""From rows of written cells to a grid: which symbols mean what, and which kind it is."""

from __future__ import annotations

from collections.abc import Sequence
from string import ascii_uppercase

from ...files import limits
from ...files.errors import InputError, quoted
from ...files.source import Source
from ...files.tables import Row
from ..document import BOXES, DIGITS_THEN_LETTERS, Grid, latin_square, sudoku

BLANKS = frozenset(["", ".", "_", "-", "*", "?", "X", "-1", "·", "•", "□", "NONE", "NULL", "NAN"])
"""Ways to write an empty cell, besides 0, in upper case."""


def require_order(size: int, line: int | None = None) -> None:
    if not 2 <= size <= limits.GRID_ORDER:
        raise InputError(f"a grid has from 2 to {limits.GRID_ORDER} rows, not {size:,}", line)


def make_grid(source: Source, size: int, values: Sequence[int], alphabet: str = "") -> Grid:
    """A sudoku if the size has usual boxes and no latin square was asked for."""
    if source.kind == "sudoku" and size not in BOXES:
        sizes = ", ".join(map(str, BOXES))
        raise InputError(f"a sudoku has a side of {sizes}; this grid's is {size}")
    if source.kind == "latin" or size not in BOXES:
        return latin_square(size, values, alphabet)
    return sudoku(size, values, alphabet)


def grid_from_rows(source: Source, rows: Sequence[Row]) -> Grid:
    """Square ``rows`` of upper-case cells as a grid."""
    size = len(rows)
    symbols = _symbols(rows)
    meaning = dict.fromkeys((*BLANKS, "0"), 0) | {s: value for value, s in enumerate(symbols, 1)}
    values: list[int] = []
    for row in rows:
        try:
            values += [meaning[cell] for cell in row.cells]
        except KeyError as error:
            raise InputError(
                f"{quoted(error.args[0])} is not a value of a {size} x {size} grid, which uses "
                f"{symbols[0]} to {symbols[-1]}",
                row.line,
            ) from None
    numbers = all(symbol.isdigit() for symbol in symbols)
    return make_grid(source, size, values, "" if numbers else "".join(symbols))


def _symbols(rows: Sequence[Row]) -> Sequence[str]:
    """The symbol of each value, worked out from those that occur."""
    size = len(rows)
    used = {cell for row in rows for cell in row.cells}
    letters = {cell for cell in used - BLANKS if len(cell) == 1 and cell in ascii_uppercase}
    digits = {cell for cell in used if cell.isdigit()} - {"0"}
    symbols: Sequence[str] = [str(value) for value in range(1, size + 1)]
    if letters and not digits and size <= len(ascii_uppercase):
        return ascii_uppercase[:size]
    if letters and 9 < size <= len(DIGITS_THEN_LETTERS):
        symbols = DIGITS_THEN_LETTERS[:size]
    # 0 is a value, not a blank, when something else marks the blanks and the last value is absent.
    zero_is_value = (
        "0" in used
        and symbols[-1] not in used
        and (bool(used & BLANKS) or (all(row.cells.count("0") == 1 for row in rows) and size > 9))
        and all(row.cells.count("0") <= 1 for row in rows)
    )
    return ["0", *symbols[:-1]] if zero_is_value else symbols
