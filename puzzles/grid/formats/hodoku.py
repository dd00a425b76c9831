"""HoDoKu's library lines: ``:technique:digits:grid:deleted:eliminations:placements:extra``.

The last three fields are the answer to an exercise, and so no part of the position.
"""

from __future__ import annotations

import re

from ...files.errors import InputError, quoted
from ...files.source import Source
from ..document import Grid, Marks
from .cells import make_grid, require_few

_START = re.compile(r"^ *:\d{4,5}(?:-\w+)?:\w*:", re.MULTILINE)
_CELL = re.compile(r"\+?.")


def recognises(source: Source) -> bool:
    return _START.search(source.head) is not None


def read(source: Source) -> list[Grid]:
    require_few(source.text.count("\n:"))
    return [
        _position(source, text.strip(), number)
        for number, text in enumerate(source.text.split("\n"), 1)
        if text.lstrip().startswith(":")
    ]


def _position(source: Source, text: str, line: int) -> Grid:
    fields = text.split(":")
    cells: list[str] = _CELL.findall(fields[3]) if len(fields) > 3 else []
    if len(cells) != 81:
        raise InputError(f"this position has {len(cells)} cells, not 81", line)
    values = []
    for cell in cells:
        if cell[-1] not in ".0123456789":
            raise InputError(f"{quoted(cell)} is not a digit or a dot", line)
        values.append(0 if cell[-1] == "." else int(cell[-1]))
    strikes: dict[int, set[int]] = {}
    for triple in fields[4].split() if len(fields) > 4 else []:
        if not re.fullmatch("[1-9]{3}", triple):
            raise InputError(f"{quoted(triple)} is not a digit, a row and a column", line)
        digit, row, column = map(int, triple)
        strikes.setdefault((row - 1) * 9 + column - 1, set()).add(digit)
    givens = [value if len(cell) == 1 else 0 for cell, value in zip(cells, values, strict=True)]
    marks = tuple(Marks(cell, strikes=tuple(sorted(strikes[cell]))) for cell in sorted(strikes))
    return make_grid(source, 9, givens).filled(values).replace(marks=marks)
