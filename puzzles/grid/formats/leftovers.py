"""Text that no reader took, but that has the shape of a puzzle."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from itertools import groupby

from ...files.errors import quoted
from ...files.source import Source
from ..document import BOXES
from .cells import BLANKS
from .lines import Line, is_border, likely_cells

_FIELD = re.compile(r"[^\s,;:|\"']{36,}")
_MOST_WARNINGS = 20


def squares(lines: list[Line]) -> Iterator[tuple[int, list[list[str]]]]:
    """The line and the rows of each square of cells, whatever its symbols. One may lack a row."""
    written = [
        (line, likely_cells(line.text))
        for line in lines
        if len(line.text) < 5000 and line.text.strip(" |") and not is_border(line.text)
    ]
    for width, group in groupby(written, key=lambda each: len(each[1])):
        run = list(group)
        if width > 2 and len(run) >= max(width - 1, 3):
            for at in range(0, len(run) - width + 2, width):
                yield run[at][0].number, [cells for _, cells in run[at : at + width]]
            continue
        for line, cells in run:
            for flat in [*map(list, _FIELD.findall(line.text))] or [cells]:
                side = math.isqrt(len(flat))
                if side * side == len(flat) and side in BOXES:
                    yield line.number, [flat[at : at + side] for at in range(0, len(flat), side)]


def causes(lines: list[Line]) -> Iterator[tuple[int, str]]:
    """The line of each likely puzzle, and why it is not read."""
    for number, rows in squares(lines):
        size = len(rows[0])
        used = {cell.upper() for row in rows for cell in row}
        # Words and hashes have more different symbols than a grid has.
        if size < 4 or not 2 < len(used) <= size + 2 or max(map(len, used)) > 4:
            continue
        unknown = sorted(cell for cell in used - BLANKS if not cell.isdigit())
        if len(unknown) == 1:
            yield number, f"{quoted(unknown[0])} is neither a value nor a mark for an empty cell"
        else:
            yield number, "its symbols or its layout are not understood"


def warn(source: Source, lines: list[Line]) -> None:
    for count, (number, cause) in enumerate(causes(lines)):
        if count == _MOST_WARNINGS:
            source.warnings.append(f"more puzzles are left out, from line {number} on")
            return
        source.warnings.append(f"the puzzle at line {number} is left out: {cause}")
