"""Reads an ``.xlsx`` workbook as its user sees it."""

from __future__ import annotations

import io
import warnings
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from openpyxl import load_workbook
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.utils import range_boundaries

# This parser is private, so pyproject.toml holds openpyxl at 3.1. The public read-only sheet knows
# nothing of merged or hidden cells. The public full one makes an object for each cell of a merged
# range before any limit can be checked, and must load twice to see both formulas and their values.
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from .errors import InputError, quoted
from .number_formats import shown
from .rows import NO_VALUE, Row, require_few_cells, trimmed

_LONGEST_GAP = 200
"""More empty rows in a run than any table or grid has a use for."""


@dataclass
class Sheet:
    name: str
    hidden: bool
    rows: list[Row] = field(default_factory=list)
    hidden_lines: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    """These two have only what holds something, and is not merely folded or filtered away."""


def read(data: bytes) -> list[Sheet]:
    sheets: list[Sheet] = []
    cells, place = 0, ""
    try:
        with warnings.catch_warnings(action="ignore"):
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            for each in book.worksheets:
                place = f" in the sheet {quoted(each.title)}"
                sheets.append(_read_sheet(each, cells))
                cells += sum(len(row.cells) for row in sheets[-1].rows)
    except InputError:
        raise
    except Exception:  # the library lets through errors of all sorts, which mean nothing to users
        raise InputError(
            f"the workbook is damaged{place}. A spreadsheet program may be able to repair it"
        ) from None
    return sheets


class _Parser(WorkSheetParser):
    def parse_cell(self, element: Any) -> Any:
        return {**super().parse_cell(element), "formula": element.find(FORMULA_TAG) is not None}


def _read_sheet(sheet: Any, cells_before: int) -> Sheet:
    book = sheet.parent
    texts: defaultdict[int, dict[int, str]] = defaultdict(dict)
    results: dict[tuple[int, int], object] = {}
    ruled = [0, 0]
    with sheet._get_source() as stream:
        parser: Any = _Parser(
            stream,
            sheet._shared_strings,
            data_only=True,
            epoch=book.epoch,
            date_formats=book._date_formats,
            timedelta_formats=book._timedelta_formats,
        )
        for line, found in parser.parse():
            require_few_cells(cells_before := cells_before + len(found))
            for each in found:
                column, formula = each["column"] - 1, each.pop("formula")
                if formula and each["data_type"] != "str":  # which may rightly be empty
                    results[line, column] = each["value"]
                cell = ReadOnlyCell(sheet, **each)
                text = shown(cell.value, cell.number_format or "General")
                if text.strip():
                    texts[line][column] = trimmed(text, 2 * int(cell.alignment.indent))
                elif max(line, column) <= _LONGEST_GAP:
                    ruled = [max(ruled[0], line), max(ruled[1], column + 1)]
    # Some programs that write formulas store 0 for them all, and ask for a calculation on opening.
    unworked = book.calculation and book.calculation.fullCalcOnLoad and not any(results.values())
    for (line, column), result in results.items():
        if result is None or unworked:
            texts[line][column] = NO_VALUE
    if parser.merged_cells:
        _spread(texts, [each.ref for each in parser.merged_cells.mergeCell], cells_before)
    made = Sheet(sheet.title, sheet.sheet_state != "visible", _rows(texts, *ruled))
    _find_hidden(made, parser, texts)
    return made


def _spread(texts: dict[int, dict[int, str]], ranges: list[str], cells: int) -> None:
    """Give each cell of a merged range its text, unless that is a title with a row to itself."""
    bounds = [[each or 1 for each in range_boundaries(ref)] for ref in ranges]
    last = max(texts, default=0)
    for left, top, right, bottom in sorted(bounds, key=lambda each: (each[1], each[0])):
        text = texts.get(top, {}).get(left - 1)
        if text and len(texts[top]) > 1:
            lines = range(top, min(bottom, last) + 1)
            require_few_cells(cells := cells + len(lines) * (right - left + 1))
            for line in lines:
                texts.setdefault(line, {}).update(dict.fromkeys(range(left - 1, right), text))


def _rows(texts: dict[int, dict[int, str]], height: int, width: int) -> list[Row]:
    """All of one width. Empty cells that are formatted count, as they do in a ruled grid."""
    width = max([width, *(max(cells) + 1 for cells in texts.values())])
    rows: list[Row] = []
    above = 0
    for line in sorted({*texts, height} - {0}):
        for each in range(max(above + 1, line - _LONGEST_GAP), line + 1):
            require_few_cells((len(rows) + 1) * width)
            cells = [""] * width
            for column, text in texts.get(each, {}).items():
                cells[column] = text
            rows.append(Row(each, cells))
        above = line
    return rows


def _find_hidden(sheet: Sheet, parser: Any, texts: dict[int, dict[int, str]]) -> None:
    def is_hidden(dimension: dict[str, str]) -> bool:
        return (
            dimension.get("hidden") in ("1", "true") and dimension.get("outlineLevel", "0") == "0"
        )

    filters = getattr(parser, "auto_filter", None)
    if not (filters and filters.filterColumn):
        lines = {int(line) for line, each in parser.row_dimensions.items() if is_hidden(each)}
        sheet.hidden_lines = lines & texts.keys()
    used = {column for cells in texts.values() for column in cells}
    for each in filter(is_hidden, parser.column_dimensions.values()):
        columns = range(int(each["min"]) - 1, int(each.get("max", each["min"])))
        sheet.hidden_columns |= {column for column in used if column in columns}
