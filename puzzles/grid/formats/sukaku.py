"""Sukaku: a slot for each value of each cell, holding the value if it is a candidate.

The candidates are the puzzle itself, so those that are missing are barred and not struck out.
"""

from __future__ import annotations

import re

from ...files.errors import InputError, quoted
from ...files.source import Source
from ..document import DIGITS_THEN_LETTERS, Grid
from .candidates import missing, placed
from .cells import make_grid, require_few
from .lines import is_border

_SIZES = {size**3 * (1 if size < 10 else 2): size for size in (6, 8, 9, 12, 16)}
"""By the length of the text. Past 9, a slot has two characters."""
_RUN = re.compile(r"[\d.]{216,}")
_ONLY_SLOTS = re.compile(r"(?:[1.0][2.0][3.0][4.0][5.0][6.0][7.0][8.0][9.0]){81}")


def recognises(source: Source) -> bool:
    found = _RUN.search(source.head)
    if found is None:
        return _wrapped(source) is not None
    if len(found[0]) == 729 and source.kind == "latin":
        return _ONLY_SLOTS.fullmatch(found[0]) is not None  # or else it is of order 27
    return len(found[0]) in _SIZES or 700 < len(found[0]) < 760


def read(source: Source) -> list[Grid]:
    if (wrapped := _wrapped(source)) is not None:
        return [_puzzle(source, wrapped, None)]
    require_few(source.text.count("\n"))
    return [
        _puzzle(source, max(runs, key=len), number)
        for number, line in enumerate(source.text.split("\n"), 1)
        if not line.lstrip().startswith("#") and (runs := re.findall(r"[\w.]{40,}", line))
    ]


def _wrapped(source: Source) -> str | None:
    """The slots of one 9 x 9 that is laid out as a grid, or broken over lines."""
    if not 729 < len(source.head) < 3000:
        return None
    rows = (line for line in source.head.split("\n") if not is_border(line))
    text = re.sub(r"[\s|]", "", "".join(rows))
    cells = (text[at : at + 9] for at in range(0, 729, 9))
    return text if _ONLY_SLOTS.fullmatch(text) and all(cell.strip(".0") for cell in cells) else None


def _puzzle(source: Source, text: str, line: int | None) -> Grid:
    size = _SIZES.get(len(text))
    if size is None:
        raise InputError(f"this list of candidates has {len(text):,} places, not 729", line)
    step = len(text) // size**3
    masks = [0] * size**2
    for place in range(size**3):
        slot = text[place * step : (place + 1) * step]
        cell, bit = divmod(place, size)
        if slot.lstrip(".0") == str(bit + 1):
            masks[cell] |= 1 << bit
        elif slot.strip(".0"):
            raise InputError(f"{quoted(slot)} is in the place of {bit + 1}", line, place * step + 1)
    grid = make_grid(source, size, [0] * size**2, DIGITS_THEN_LETTERS[:size] if size > 9 else "")
    grid = grid.with_givens(placed(grid, masks))
    barred = tuple((cell, value) for cell, values in missing(grid, masks) for value in values)
    return grid.replace(barred=barred)
