"""Rows of cells from CSV, pasted text or a workbook, and back, with users' text kept as text."""

from __future__ import annotations

import csv
import datetime
import io
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from . import limits
from .errors import InputError
from .markup import xml_safe
from .source import Source

Cell = str | int | float | datetime.date | None
LONGEST_CELL = 32_767
"""A workbook cuts off longer text."""
_DELIMITERS = "\t;,"
_FORMULA = re.compile(r"'*[=+\-@\t\r]")
_EMPTY_FIELD = re.compile(r"([\t;,]) *\1")
_CODE_FENCE = re.compile(r"^```\w*$", re.MULTILINE)


class Row(NamedTuple):
    line: int
    cells: list[str]


def is_workbook(source: Source) -> bool:
    return "xl/workbook.xml" in source.members


def read_sheets(source: Source) -> dict[str, list[Row]]:
    """Each sheet of a workbook by name, or the one table of a text. Empty rows are kept."""
    return _read_workbook(source) if is_workbook(source) else {"": read_delimited(source.text)}


def has_empty_field(line: str) -> bool:
    """A reader that splits at runs of delimiters would close the gap, and so misread the line."""
    return _EMPTY_FIELD.search(line) is not None


def read_delimited(text: str) -> list[Row]:
    """Cells separated by commas, semicolons or tabs, whichever splits the lines most evenly."""
    text = _CODE_FENCE.sub("", text)
    declared = re.match(r"sep=(.)\n", text)
    delimiter = declared[1] if declared else max(_DELIMITERS, key=lambda each: _fit(text, each))
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows: list[Row] = []
    cells = 0
    try:
        for fields in reader:
            cells = _count(cells, len(fields))
            rows.append(Row(reader.line_num, [_unguard(field.strip()) for field in fields]))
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


def _fit(text: str, delimiter: str) -> int:
    """How many lines ``delimiter`` splits into the commonest number of cells, above one."""
    lines = re.sub(r'"[^"]*"', "", text[:20_000]).split("\n")
    counts = Counter(line.count(delimiter) for line in lines if delimiter in line)
    return max(counts.values(), default=0)


def _guard(cell: Cell) -> Cell:
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def _unguard(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def _count(cells: int, more: int) -> int:
    if cells + more >= limits.TABLE_CELLS:
        raise InputError(f"a table may have up to {limits.TABLE_CELLS:,} cells")
    return cells + max(more, 1)


def _read_workbook(source: Source) -> dict[str, list[Row]]:
    import warnings

    from openpyxl import load_workbook

    source.require_small(source.members)
    sheets: dict[str, list[Row]] = {}
    cells = 0
    try:
        with warnings.catch_warnings(action="ignore"):
            book = load_workbook(io.BytesIO(source.data), read_only=True, data_only=True)
            for sheet in book.worksheets:
                rows = sheets[sheet.title] = []
                for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
                    cells = _count(cells, len(values))
                    rows.append(Row(line, [_as_text(value) for value in values]))
    except InputError:
        raise
    except Exception as error:  # the library lets the errors of its XML and zip readers through
        raise InputError(f"the workbook is damaged: {error}") from None
    return sheets


def _as_text(value: object) -> str:
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ", "minutes").removesuffix(" 00:00")
    if isinstance(value, datetime.time):
        return value.isoformat("minutes")
    if isinstance(value, datetime.timedelta):
        return "{}:{:02}".format(*divmod(round(value.total_seconds() / 60), 60))
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value).strip()
