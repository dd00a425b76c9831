"""A latin square as MiniZinc data: its order, and one square array with 0 for empty."""

from __future__ import annotations

import re

from ...files import limits
from ...files.errors import InputError
from ...files.source import Source
from ...files.tables import Row
from ..document import Grid, latin_square
from .cells import grid_from_rows, require_order

_COMMENT = re.compile(r"%.*")
_ORDER = r"(?:\s*\w+\s*=\s*(\d{1,18})\s*;)?"
_START = re.compile(_ORDER + r"\s*\w+\s*=\s*\[\|")
_END = re.compile(r"\|\]\s*;?" + _ORDER + r"\s*")


def recognises(source: Source) -> bool:
    text = _COMMENT.sub("", source.head)
    return _START.match(text) is not None and not re.search(r"\b(constraint|var|solve)\b", text)


def read(source: Source) -> list[Grid]:
    text = _COMMENT.sub("", source.text).rstrip()
    start = _START.match(text)
    assert start is not None
    stop = text.find("|]")
    end = _END.fullmatch(text if text.endswith(("]", ";")) else text + ";", max(stop, 0))
    if end is None:
        cause = "there is data besides the square" if stop > 0 else "the array has no closing |]"
        raise InputError(cause, text.count("\n", 0, stop if stop > 0 else None) + 1)
    line = text.count("\n", 0, start.end()) + 1
    if stop - start.end() > limits.MEGABYTE:
        raise InputError(
            f"the array is far larger than a square of order {limits.GRID_ORDER}", line
        )
    rows = []
    for part in text[start.end() : stop].split("|"):
        leading = len(part) - len(part.lstrip())
        if cells := part.replace("<>", "0").replace(",", " ").split():
            rows.append(Row(line + part.count("\n", 0, leading), cells))
        line += part.count("\n")
    size = int(start[1] or end[1] or len(rows))
    require_order(size, 1)
    for row in rows:
        if len(row.cells) != size:
            cause = f"this row has {len(row.cells)} cells, but the order is {size}"
            raise InputError(cause, row.line)
    if len(rows) != size:
        raise InputError(f"there are {len(rows)} rows, but the order is {size}", line)
    grid = grid_from_rows(source, rows)
    return [grid if source.kind else latin_square(size, grid.givens)]
