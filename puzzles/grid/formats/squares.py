"""Grids written a row to a line, with anything else around them.

There are several ways to cut a line into cells. Each is tried on the whole text, and the first
that gives squares is taken. If none does, the one that came closest names the line at fault.
"""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterator
from itertools import groupby, pairwise
from string import ascii_uppercase

from ....core.base.english import counted
from ...files import limits
from ...files.errors import InputError
from ...files.source import Source
from ...files.tables import Row
from ..document import BOXES
from . import leftovers
from .cells import BLANKS, LETTERS, Placed, grid_from_rows, require_order
from .cutters import Cutter, cutters
from .lines import Line, is_border, is_moment
from .margins import without_labels, without_margins

_NUMBERS = frozenset(map(str, range(limits.GRID_ORDER + 1))) | BLANKS
_PROSE = re.compile(
    r"\b(?!None|Null|Nan|Xx)[A-Z][a-z]{2}"
    r"|\b(?!nan |null |nil )[a-wyz]{2,20} [a-wyz]{2,20} [a-wyz]{2}"
    r"|\b\d{4}-\d\d-\d\d\b|\b\d\d/\d\d/\d{4}\b"
)
_SURELY_A_MOMENT = re.compile(r":|\b20\d\d\b")
_ROW_LABEL = re.compile(r"R\d{1,3}|[A-Z]")
_SAMPLE_LINES = 400
_LONGEST_LINE = 100_000


def read(source: Source, lines: list[Line]) -> list[Placed]:
    """The grids in ``lines``: none, if nothing there looks like one."""
    lines = [line for line in lines if len(line.text) < _LONGEST_LINE]
    sample = [line for line in lines if line.text][:_SAMPLE_LINES]
    closest: tuple[int, InputError] | None = None
    warned = len(source.warnings)
    for cut in cutters(sample):
        table = _Table(source, cut, sample)
        if not table.score:
            continue
        try:
            if grids := table.grids(lines):
                return grids
        except InputError as error:
            if table.score > 2 and (closest is None or table.score > closest[0]):
                closest = table.score, error
        del source.warnings[warned:]  # they belong to a reading that was not taken
    if closest is not None:
        raise closest[1]
    return []


class _Table:
    """The text as one cutter sees it."""

    def __init__(self, source: Source, cut: Cutter, sample: list[Line]) -> None:
        self.source = source
        self.cut = cut
        cut_lines = [cut(line.text) for line in sample if not is_border(line.text)]
        rows = [cells for cells in cut_lines if len(cells) > 1]
        self.width, count = _commonest_width(rows, _NUMBERS)
        width, lettered = _commonest_width(rows, _NUMBERS | LETTERS)
        letters = _NUMBERS | set(ascii_uppercase[:width])
        # The empty rows of a sparse grid suit numbers too, so they say nothing against letters.
        digits = any(
            cell.isdigit() and cell != "0"
            for cells in rows
            if len(cells) == width
            for cell in cells
        )
        likely = lettered > 2 * count or (width == self.width and (width > 9 or not digits))
        self.symbols = _NUMBERS
        if likely and _commonest_width(rows, letters)[1] * 2 > lettered:
            self.symbols, self.width, count = letters, width, lettered
        self.score = min(count, self.width)
        """How many lines look like rows, up to a full grid."""
        self.dashes = any("-" in cells for cells in rows if len(cells) == self.width)
        """Whether a dash is an empty cell here, so that a line of dashes may be a row."""

    def grids(self, lines: list[Line]) -> list[Placed]:
        runs = [list(run) for _, run in groupby(self._sorted(lines), key=type)]
        runs = self._rejoined(runs)
        grids: list[Placed] = []
        for at, run in enumerate(runs):
            if rows := [each for each in run if isinstance(each, Row)]:
                for square in self._squares(rows, at > 0):
                    grids.append(Placed(square[0].line, grid_from_rows(self.source, square)))
            elif len(runs) > 1:
                # What is text to this cutter may be a grid that is written in another way.
                text = [each for each in run if isinstance(each, Line)]
                others = read(self.source, text) if len(text) >= 4 else []
                if not others:
                    leftovers.warn(self.source, text)
                grids += others
        return grids

    def _rejoined(self, runs: list[list[Row | Line]]) -> list[list[Row | Line]]:
        """A sparse row with one mistyped cell looks like a title. It is a row if the rows on
        either side of it lack just one to make a square."""
        joined: list[list[Row | Line]] = []
        for run in runs:
            joined.append(run)
            match joined[-3:]:
                case [before, [Line() as line], after] if (
                    len(before) + 1 + len(after) == self.width == len(self.cut(line.text))
                ):
                    joined[-3:] = [[*before, Row(line.number, self.cut(line.text)), *after]]
        return joined

    def _sorted(self, lines: list[Line]) -> Iterator[Row | Line]:
        """Each row of cells, and each line of other text."""
        total = 0
        for line in lines:
            cells = self.cut(line.text)
            if (total := total + len(cells)) > limits.TABLE_CELLS:
                raise InputError(f"a table may have up to {limits.TABLE_CELLS:,} cells")
            if is_border(line.text):
                if self.dashes and cells == ["-"] * self.width and "+" not in line.text:
                    yield Row(line.number, cells)
            elif any(cells):
                yield Row(line.number, cells) if self._is_row(line.text, cells) else line
            elif len(cells) == self.width:
                yield Row(line.number, cells)

    def _is_row(self, text: str, cells: list[str]) -> bool:
        """A damaged row counts too, so that it is reported and not skipped."""
        if len(cells) * 2 <= self.width or _PROSE.search(text):
            return False
        if is_moment(text) and (len(cells) != self.width or _SURELY_A_MOMENT.search(text)):
            return False
        labelled = len(cells) > 4 and _ROW_LABEL.fullmatch(cells[0]) is not None
        written = [cell for cell in cells[labelled:] if cell]
        return sum(cell in self.symbols for cell in written) * 3 >= len(written) * 2

    def _squares(self, rows: list[Row], titled: bool) -> list[list[Row]]:
        if not any(any(row.cells) for row in rows) and (titled or len(rows) != self.width):
            return []
        if flat := _unwrapped(rows):
            return flat
        rows = without_labels(rows)
        width = Counter(len(row.cells) for row in rows).most_common(1)[0][0]
        rows = [_without_last_delimiter(row, width) for row in rows]
        for row in rows:
            if len(row.cells) != width:
                cause = (
                    f"this row has {counted(len(row.cells), 'cell')}, but the others have {width}"
                )
                raise InputError(cause, row.line)
        rows = without_margins(self.source, rows, titled=titled)
        size = len(rows[0].cells)
        require_order(size, rows[0].line)
        if len(rows) % size:
            rows = [row for row in rows if set(row.cells) not in ({"-"}, {"_"}, {"*"})] or rows
        if len(rows) % size:
            odd = _odd_block(rows, size)
            cause = f"the grid that starts here has {size} columns but {counted(len(odd), 'row')}"
            raise InputError(cause, odd[0].line)
        return [rows[at : at + size] for at in range(0, len(rows), size)]


def _commonest_width(rows: list[list[str]], symbols: frozenset[str]) -> tuple[int, int]:
    """The width that most rows made of ``symbols`` have, and how many of them do."""
    widths = Counter(
        len(cells) for cells in rows if sum(cell in symbols for cell in cells) * 4 >= len(cells) * 3
    )
    return max(widths.items(), key=lambda each: (each[1], each[0]), default=(0, 0))


def _without_last_delimiter(row: Row, width: int) -> Row:
    return row if any(row.cells[width:]) else Row(row.line, row.cells[:width])


def _unwrapped(rows: list[Row]) -> list[list[Row]]:
    """Squares from flat lists of cells: one to a line, or one wrapped over a few lines."""
    width = len(rows[0].cells)
    side = math.isqrt(width)
    if side * side == width and len(rows) % width and all(len(row.cells) == width for row in rows):
        lists = rows
    elif all(len(row.cells) == width for row in rows[:-1]) and len(rows[-1].cells) <= width:
        lists = [Row(rows[0].line, [cell for row in rows for cell in row.cells])]
        side = math.isqrt(len(lists[0].cells))
        if side * side != len(lists[0].cells) or side < 9 or width < 2 * side:
            return []
    else:
        return []
    allowed = BLANKS | LETTERS | set(map(str, range(side + 1)))
    if side not in BOXES or not all(allowed.issuperset(each.cells) for each in lists):
        return []
    if side < 9 and any(LETTERS.intersection(each.cells) - BLANKS for each in lists):
        return []
    return [
        [Row(each.line, each.cells[at : at + side]) for at in range(0, side * side, side)]
        for each in lists
    ]


def _odd_block(rows: list[Row], size: int) -> list[Row]:
    """Of several grids with lines between them, the first that is not square."""
    if len(rows) < 1.5 * size:
        return rows
    blocks = [[rows[0]]]
    for above, row in pairwise(rows):
        if row.line > above.line + 1 and len(blocks[-1]) >= size - 1:
            blocks.append([])
        blocks[-1].append(row)
    odd = next(block for block in blocks if len(block) % size)
    return odd[-(len(odd) % size) :] if len(odd) > 2 * size else odd
