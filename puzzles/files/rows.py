"""A row of a table, and how messages name its cells."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ...core.base.english import listing
from . import limits
from .errors import InputError

NO_VALUE = "#NOVALUE!"
"""Stands for a formula whose result the workbook does not hold."""
_ERROR = re.compile(
    r"#[¡¿]?[A-ZÀ-Ý][A-ZÀ-Ý/0. _]{1,12}[!?]|#N[/.]?[ABDV]|#{4,}|Err:\d{3}|#GETTING_DATA"
)


class Indented(str):
    """The text of a cell that was set in from its edge, as in an outline."""

    indent = 0


def trimmed(text: str, indent: int = 0) -> str:
    """Without the spaces around it, but remembering how far it was set in."""
    indent += len(text) - len(text.lstrip())
    if not indent or not text.strip():
        return text.strip()
    made = Indented(text.strip())
    made.indent = indent
    return made


def indent_of(text: str) -> int:
    return text.indent if isinstance(text, Indented) else 0


class Row(NamedTuple):
    line: int
    cells: list[str]

    def at(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class Place(NamedTuple):
    """Lines count from 1, and columns from 0."""

    sheet: str
    line: int
    column: int

    def __str__(self) -> str:
        return f"{column_letters(self.column)}{self.line}"


def column_letters(column: int) -> str:
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def is_error(text: str) -> bool:
    """Whether it is what a spreadsheet, in any language, shows for a formula that has failed."""
    return _ERROR.fullmatch(text) is not None


def require_values(cells: Iterable[tuple[Place, str]]) -> None:
    """Refuse, by name, the cells that hold an error or a formula with no result."""
    faulty = {place: text for place, text in cells if is_error(text)}
    if not faulty:
        return
    several = len({place.sheet for place in faulty}) > 1

    def named(place: Place) -> str:
        return f"{place.sheet}!{place}" if several else str(place)

    sheet = min(faulty).sheet
    where = f"on the sheet “{sheet}”, " if sheet and not several else ""
    if errors := [f"{named(at)} ({text})" for at, text in faulty.items() if text != NO_VALUE]:
        what = "shows an error" if len(errors) == 1 else "show errors"
        raise InputError(f"{where}{listing(errors)} {what}. Correct that in the spreadsheet")
    what = "has a formula" if len(faulty) == 1 else "have formulas"
    raise InputError(
        f"{where}{listing(map(named, faulty))} {what} with no stored value. Open the workbook in "
        "a spreadsheet program and save it again"
    )


def all_cells(sheets: Mapping[str, list[Row]]) -> Iterable[tuple[Place, str]]:
    for sheet, rows in sheets.items():
        for row in rows:
            for column, text in enumerate(row.cells):
                if text:
                    yield Place(sheet, row.line, column), text


def require_few_cells(cells: int) -> None:
    if cells >= limits.TABLE_CELLS:
        raise InputError(f"a table may have up to {limits.TABLE_CELLS:,} cells")
