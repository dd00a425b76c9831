"""Tells a line of underscores, stars or tildes from a row of empty cells."""

from __future__ import annotations

import re
from collections import Counter, defaultdict

from .lines import Line, likely_cells

_SEPARATOR = re.compile(r"[ |+]*([_*~])(?:\1|[ |+])*")
_PROSE = re.compile(r"[a-z]{3}.* | .*[a-z]{3}")
_LONGEST_UNSPACED_ROW = 35


def without_separators(lines: list[Line]) -> list[Line]:
    """Each separator becomes a blank line."""
    shapes = {
        at: (found[1], line.text.count(found[1]))
        for at, line in enumerate(lines)
        if (found := _SEPARATOR.fullmatch(line.text))
    }
    if not shapes:
        return lines
    others = [line.text for at, line in enumerate(lines) if at not in shapes and line.text.strip()]
    if not others:
        return lines
    written: defaultdict[int, set[str]] = defaultdict(set)
    for text in others:
        if len(text) < 1000 and not _PROSE.search(text):
            cells = likely_cells(text)
            written[len(cells)].update(cells, ["."] if cells.count("0") > 1 else [])
    rows = {
        (mark, width)
        for (mark, width), count in Counter(shapes.values()).items()
        if _may_be_rows(mark, width, count, written[width])
    }
    return [
        Line(line.number, "") if at in shapes and not _is_row(line, shapes[at], rows) else line
        for at, line in enumerate(lines)
    ]


def _may_be_rows(mark: str, width: int, count: int, beside: set[str]) -> bool:
    """``beside`` has the symbols in other lines of that width, with a dot for many zeros."""
    if mark == "~":
        return False
    return (mark in beside or "." not in beside) if beside else count == width


def _is_row(line: Line, shape: tuple[str, int], rows: set[tuple[str, int]]) -> bool:
    return shape in rows and shape[0] * (_LONGEST_UNSPACED_ROW + 1) not in line.text
