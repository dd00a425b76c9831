"""Finds the square in a table that also has labels, margins or gaps between its boxes."""

from __future__ import annotations

from collections.abc import Sequence

from ...files.errors import InputError
from ...files.source import Source
from ...files.tables import Row
from ..document import BOXES
from .cells import BLANKS
from .labels import counts_up

_WRITTEN_BLANKS = (BLANKS | {"0"}) - {""}


def without_labels(rows: list[Row]) -> list[Row]:
    """Drop a row that numbers the columns, and a column that numbers the rows."""
    heads = [cell for cell in rows[0].cells if cell]
    headed = len(heads) == len(rows) - 1 > 2 and counts_up(heads)
    body = rows[1:] if headed else rows
    widths = {len(row.cells) for row in body}
    if widths == {len(body) + 1} and len(body) > 2 and counts_up([row.cells[0] for row in body]):
        return [Row(row.line, row.cells[1:]) for row in body]
    return body if widths == {len(body)} else rows


def without_margins(source: Source, rows: list[Row], *, titled: bool) -> list[Row]:
    """Drop the empty rows and columns that are not part of a grid. All rows are of one width.

    Where empty fields are also the empty cells, it keeps enough of them to make a square.
    """
    if all(all(row.cells) for row in rows):
        return rows
    width = len(rows[0].cells)
    used_rows = [at for at, row in enumerate(rows) if any(row.cells)]
    used_columns = [at for at in range(width) if any(row.cells[at] for row in rows)]
    if not used_rows:
        return rows
    written = any(not _WRITTEN_BLANKS.isdisjoint(row.cells) for row in rows)
    if written and not len(used_rows) % len(used_columns):
        return _only(rows, used_rows, used_columns)
    boxless = source.kind != "latin" and width not in BOXES
    square = len(rows) == width and source.kind != "sudoku"
    if boxless:
        for size, (across, down) in BOXES.items():
            solid = _between_gaps(used_columns, width, size, across)
            solid_rows = _between_gaps(used_rows, len(rows), size, down)
            if solid and (solid_rows or not square) and _highest(rows) <= size:
                closed = _only(rows, solid_rows or range(len(rows)), solid)
                return without_margins(source, closed, titled=titled)
    size = width
    span = max(_span(used_columns), _span(used_rows))
    tall = _span(used_rows) == width
    if boxless and square:
        size = _side_of_square(source, rows, span)
    elif boxless and span in BOXES and _highest(rows) <= span:
        size = span
    elif width - 1 in BOXES and len(rows) % width and used_columns[-1] < width - 1 and not tall:
        size = width - 1  # every row ends with its delimiter
    elif len(rows) < width and span == len(rows):
        size = span
    columns = _window(used_columns, width, size, False, "columns", rows[0].line)
    kept: Sequence[int] | None = range(len(rows))
    if _span(used_rows) <= size:
        kept = _window(used_rows, len(rows), size, titled, "rows", rows[0].line)
    elif not len(used_rows) % size:
        kept = used_rows
    elif not (len(rows) + 1) % (size + 1) and all(at % (size + 1) < size for at in used_rows):
        kept = [at for at in range(len(rows)) if at % (size + 1) < size]
    return _only(rows, kept or range(len(rows)), columns or range(width))


def _side_of_square(source: Source, rows: list[Row], span: int) -> int:
    """A square table keeps its side, unless what is inside its empty edges is a likely sudoku."""
    side = len(rows)
    inner = span if span in BOXES else side - 1
    if inner not in BOXES or max(span, _highest(rows)) > inner:
        return side
    # A sudoku needs a fifth of its cells given. In a 4 x 4 that is too few to tell by.
    givens = sum(bool(cell) for row in rows for cell in row.cells)
    if inner == span > 4 and givens * 5 > inner * inner:
        source.warnings.append(
            f"the table at line {rows[0].line} is read as a {inner} x {inner} sudoku with empty "
            f"margins; if it is a latin square of order {side}, write 0 in its empty cells"
        )
        return inner
    source.warnings.append(
        f"the table at line {rows[0].line} is read as a latin square of order {side}; if it is a "
        f"{inner} x {inner} sudoku with empty margins, write 0 in its empty cells"
    )
    return side


def _between_gaps(used: list[int], count: int, size: int, box: int) -> list[int]:
    """The places of ``size`` cells, if an empty place between boxes makes ``count`` in all."""
    places = [at + at // box for at in range(size)]
    return places if size > 6 and places[-1] == count - 1 and set(used) <= set(places) else []


def _span(used: list[int]) -> int:
    return used[-1] - used[0] + 1


def _highest(rows: list[Row]) -> int:
    cells = {cell for row in rows for cell in row.cells}
    return max((int(cell) for cell in cells if cell.isdecimal() and len(cell) < 4), default=0)


def _window(
    used: list[int], count: int, size: int, titled: bool, what: str, line: int
) -> range | None:
    """``size`` places in a row that include all of ``used``, or None if there are no such."""
    starts = range(max(0, used[-1] - size + 1), min(used[0], count - size) + 1)
    if not starts:
        return None
    # Of several, a table that starts in the corner of its sheet is taken to start there.
    if len(starts) > 1 and (starts[0] or (titled and used[0])):
        raise InputError(
            f"it is unclear which empty {what} belong to the grid; write 0 in its empty cells", line
        )
    return range(starts[0], starts[0] + size)


def _only(rows: list[Row], kept: Sequence[int], columns: Sequence[int]) -> list[Row]:
    return [Row(rows[at].line, [rows[at].cells[column] for column in columns]) for at in kept]
