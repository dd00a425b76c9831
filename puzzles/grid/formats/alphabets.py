"""Grids in letters of their own, such as a wordoku or a latin square of R, G and B."""

from __future__ import annotations

import re

from ...files.source import Source
from ..document import Grid
from . import leftovers
from .cells import BLANKS, make_grid
from .lines import Line, is_border, likely_cells

_TITLE = re.compile(r"\s*[A-Z][a-z]+\W?\s*")
_EMPTY = (BLANKS | {"0"}) - {"X"}


def read(source: Source, lines: list[Line]) -> list[Grid]:
    """A grid for each square in ``lines``, or none unless every one of them is such a grid."""
    grids = []
    for _, rows in leftovers.squares(lines):
        alphabet = _alphabet(rows)
        if not alphabet:
            return []
        meaning = {letter: value for value, letter in enumerate(alphabet, 1)}
        values = [meaning.get(cell, 0) for row in rows for cell in row]
        grids.append(make_grid(source, len(rows), values, alphabet))
    # Any other line with many cells would be a row too many, or another puzzle.
    found = sum(len(grid.givens) for grid in grids)
    return grids if found >= sum(map(_cells_in, lines)) else []


def _cells_in(line: Line) -> int:
    """How many cells it has, if it could be a row or a puzzle and not a title."""
    cells = [] if is_border(line.text) else likely_cells(line.text)
    if len(cells) < 3 or _TITLE.fullmatch(line.text):
        return 0
    single = sum(len(cell) == 1 for cell in cells)
    return len(cells) if single * 3 > len(cells) * 2 else 0


def _alphabet(rows: list[list[str]]) -> str:
    """A letter for each value, in order. Prose has more of them, or repeats one in a line."""
    letters = sorted({cell for row in rows for cell in row} - _EMPTY)
    if not len(letters) == len({each.upper() for each in letters}) == len(rows) == len(rows[0]):
        return ""
    if not all(len(each.upper()) == 1 and each.isalpha() for each in letters):
        return ""
    for line in (*rows, *zip(*rows, strict=True)):
        given = [cell for cell in line if cell not in _EMPTY]
        if len(set(given)) < len(given):
            return ""
    return "".join(letters)
