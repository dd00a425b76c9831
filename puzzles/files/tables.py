"""Rows of cells from CSV, pasted text or a workbook, and back, with users' text kept as text."""

from __future__ import annotations

import csv
import datetime
import io
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import takewhile
from string import ascii_uppercase
from typing import TYPE_CHECKING

from ...core.base.english import listing
from .errors import InputError, quoted
from .markup import xml_safe
from .questions import LEFT_OUT
from .rows import Row as Row
from .rows import column_letters, require_few_cells, trimmed
from .source import Source

if TYPE_CHECKING:
    from .workbooks import Sheet

Cell = str | int | float | datetime.date | None
LONGEST_CELL = 32_767
"""A workbook cuts off longer text."""
_DELIMITERS = "\t;,|"
_FORMULA = re.compile(r"'*[=+\-@\t\r]")
_EMPTY_FIELD = re.compile(r"([\t;,]) *\1")
_BLANK = re.compile(r"0*|[._*?x·-]|-1|na|nan|none|null|#\S+", re.IGNORECASE)
_SYMBOL = re.compile(rf"\d{{1,3}}(\.0)?|[a-z]|{_BLANK.pattern}", re.IGNORECASE)
_WORD = re.compile(r"[^\W\d_]{2}[^\d.]|[A-Z][a-z]+$|\d{1,4}[-/.]\d\d?[-/.]\d{1,4}$")
_CODE_FENCE = re.compile(r"^```\w*$", re.MULTILINE)
_MARKDOWN_RULE = re.compile(r"^ *+\|?(?: *+:?--++:? *+\|)+ *+:?--++:? *+\|? *+$", re.MULTILINE)


def is_workbook(source: Source) -> bool:
    return "xl/workbook.xml" in source.members


def read_sheets(source: Source) -> dict[str, list[Row]]:
    """Each sheet of a workbook by name, or the one table of a text. Empty rows are kept."""
    if not is_workbook(source):
        return {"": source.once("rows", lambda: read_delimited(source.text))}
    from . import workbooks

    source.require_small(source.members)
    return _as_seen(source, source.once("sheets", lambda: workbooks.read(source.data)))


def first_rows(source: Source) -> dict[str, list[Row]]:
    """Enough of each sheet to recognise it by, and nothing if it cannot be a table of words."""
    if is_workbook(source):
        sheets = read_sheets(source.answered(source.answers))
        return {name: rows[:500] for name, rows in sheets.items() if not _is_a_grid(rows[:500])}
    if source.extension in (".mzn", ".dzn") or re.match(
        r"\s*(<[?!\w]|[{\[]\s*[\"{\[])", source.head
    ):
        return {}
    # Most sudoku files have no separator at all, and should not wait for the table readers.
    if not re.search(r"[,;\t| ]", source.head) or not re.search(r"[^\W\d]{2}", source.head):
        return {}
    if re.search(r"(?<![\d.])[\d.]{81}", source.head):
        return {}
    try:
        rows = source.once("first rows", lambda: read_delimited(source.head)[:500])
    except InputError:
        return {}
    delimited = re.search(r"[,;\t]", source.head)
    return {"": rows} if not _is_a_grid(rows) and (delimited or is_wordy(rows)) else {}


def is_wordy(rows: list[Row]) -> bool:
    """Whether most rows are several cells, of which some are words or dates."""
    filled = [row.cells for row in rows if any(row.cells)]
    width = Counter(map(len, filled)).most_common(1)[0][0] if filled else 0
    wordy = sum(len(cells) == width and any(map(_WORD.match, cells)) for cells in filled)
    prose = sum(cells[-1].endswith((".", "?", "!")) for cells in filled)
    return width > 1 and len(filled) > 1 and 3 * wordy >= 2 * len(filled) > 4 * prose


def has_empty_field(line: str) -> bool:
    """A reader that splits at runs of delimiters would close the gap, and so misread the line."""
    return _EMPTY_FIELD.search(line) is not None


def read_delimited(text: str) -> list[Row]:
    """Cells separated by commas, semicolons or tabs, whichever splits the lines most evenly."""
    text = _CODE_FENCE.sub("", text)
    if _MARKDOWN_RULE.search(text[:20_000]):
        return _read_markdown(text)
    declared = re.match(r"sep=(.)\n", text)
    delimiter = declared[1] if declared else max(_DELIMITERS, key=lambda each: _fit(text, each))
    if not declared and (spaced := _read_spaced(text, _fit(text, delimiter))):
        return spaced
    padded = f'{delimiter} "' in text or '  "' in text
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=padded)
    rows: list[Row] = []
    cells = 0
    try:
        for fields in reader:
            require_few_cells(cells := cells + max(len(fields), 1))
            rows.append(Row(reader.line_num, [_unguard(trimmed(each)) for each in fields]))
    except csv.Error as error:
        raise InputError(str(error), reader.line_num) from None
    return rows[1:] if declared else rows


def write_csv(rows: Iterable[Sequence[Cell]]) -> bytes:
    """CSV in which no text runs as a formula. A mark tells spreadsheets when it is UTF-8."""
    buffer = io.StringIO()
    csv.writer(buffer).writerows([_guard(cell) for cell in row] for row in rows)
    text = buffer.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def write_workbook(sheets: Mapping[str, Iterable[Sequence[Cell]]]) -> bytes:
    """A workbook whose sheets each have a bold first row and columns that fit."""
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook()
    book.remove(book.worksheets[0])
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        widths: Counter[int] = Counter()
        for row_number, row in enumerate(rows, 1):
            for column, value in enumerate(row, 1):
                plain = xml_safe(value) if isinstance(value, str) else value
                cell = sheet.cell(row_number, column, plain)
                if isinstance(value, str):
                    cell.data_type = "s"
                cell.font = Font(bold=row_number == 1)
                widths[column] = max(widths[column], len(str(value or "")))
        for column, width in widths.items():
            sheet.column_dimensions[get_column_letter(column)].width = min(width, 50) + 3
        sheet.freeze_panes = "B2"
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def _is_a_grid(rows: list[Row]) -> bool:
    """Whether all but some titles are a square of values, whatever words the titles have."""
    titles = [at for at, row in enumerate(rows) if not all(map(_SYMBOL.fullmatch, row.cells))]
    if len(titles) > 5 or (titles and titles[-1] > len(titles) + 3 and titles[-1] < len(rows) - 4):
        return False
    body = [row.cells for at, row in enumerate(rows) if at not in titles and len(row.cells) > 3]
    given = [
        [cell.upper().removesuffix(".0") for cell in cells if not _BLANK.fullmatch(cell)]
        for cells in body
    ]
    side = min(len(body), max(map(len, body), default=0))
    values = {*map(str, range(side + 1)), *ascii_uppercase[:side]}
    if side < 4 or not any(given) or not all(map(values.issuperset, given)):
        return False
    return 4 * sum(len(set(cells)) < len(cells) for cells in given) <= len(given) and (
        sum(map(any, body))
        >= max(at for cells in body for at, cell in enumerate(cells) if cell) - 2
    )


def _read_spaced(text: str, rival: int) -> list[Row]:
    """Cells between spaces, as in a message, if more than ``rival`` lines split evenly so. Only
    titles and an empty corner may be shorter, since nothing shows which cell another row lacks."""
    if len(text) > 100_000 or 2 * rival > text.strip().count("\n") + 1:
        return []
    for gap in (r" {2,}", r" +"):
        rows = [Row(at, re.split(gap, line.strip())) for at, line in enumerate(text.split("\n"), 1)]
        filled = [row for row in rows if any(row.cells)]
        width = len(filled[-1].cells) if filled else 0
        titles = list(takewhile(lambda row: len(row.cells) != width, filled))  # noqa: B023
        body = filled[len(titles) :]
        if (
            width > 1
            and len(body) > max(rival, len(titles) - 1)
            and all(len(row.cells) == width for row in body)
        ):
            for row in titles:
                corner = row is titles[-1] and len(row.cells) == width - 1 > 1
                row.cells[:] = ["", *row.cells] if corner else [" ".join(row.cells)]
            return rows
    return []


def _read_markdown(text: str) -> list[Row]:
    require_few_cells(text.count("|") + text.count("\n"))
    rows = []
    for number, line in enumerate(text.split("\n"), 1):
        if not _MARKDOWN_RULE.match(line):
            cells = (
                line.strip().removeprefix("|").removesuffix("|").lstrip("" if "|" in line else "#")
            )
            rows.append(Row(number, [cell.strip(" *") for cell in cells.split("|")]))
    return rows


def _fit(text: str, delimiter: str) -> int:
    """How many lines ``delimiter`` splits into the commonest number of cells, above one."""
    lines = re.sub(r'"[^"]*"', "", text[:20_000]).split("\n")
    counts = Counter(line.count(delimiter) for line in lines if delimiter in line)
    return max(counts.values(), default=0)


def _guard(cell: Cell) -> Cell:
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def _unguard(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def _as_seen(source: Source, sheets: list[Sheet]) -> dict[str, list[Row]]:
    """Without what is hidden, unless the user asks for it."""
    filled = [sheet for sheet in sheets if any(any(row.cells) for row in sheet.rows)]
    hidden = [f"the sheet {quoted(sheet.name)}" for sheet in filled if sheet.hidden]
    parts = []
    for sheet in (sheet for sheet in filled if not sheet.hidden):
        of = f" of {quoted(sheet.name)}" if len(filled) > 1 else ""
        parts += [f"row {line}{of}" for line in sorted(sheet.hidden_lines)]
        parts += [f"column {column_letters(at)}{of}" for at in sorted(sheet.hidden_columns)]
    if hidden or parts:
        warning = f"left out, being hidden: {listing([*hidden, *parts])}"
        options = {LEFT_OUT: "Left out", "read": "Read"}
        doubt = warning if parts else ""
        if source.ask("table", "hidden", "Hidden cells", options, LEFT_OUT, doubt) == "read":
            return {sheet.name: sheet.rows for sheet in sheets}
        source.warn(warning)
    return {sheet.name: _visible_rows(sheet) for sheet in sheets if not sheet.hidden}


def _visible_rows(sheet: Sheet) -> list[Row]:
    """A hidden column is emptied, so that the others keep their letters."""
    rows = [row for row in sheet.rows if row.line not in sheet.hidden_lines]
    if not (hidden := sheet.hidden_columns):
        return rows
    return [
        row._replace(cells=["" if at in hidden else text for at, text in enumerate(row.cells)])
        for row in rows
    ]
