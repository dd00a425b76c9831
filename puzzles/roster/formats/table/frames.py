"""A table that has days along one edge, seen so that the days run across."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from ....files import words
from ....files.errors import InputError
from ....files.rows import Place, Row, column_letters, is_error
from .labels import Label

CORNER = ("name", "person", "date", "shift", "role", "share", "id", "surname", "first-name")


@dataclass
class Day:
    label: Label
    parts: dict[int, str]
    """Its columns, each with what a second row of headings calls it."""


@dataclass
class Frame:
    """One table. If it is ``turned``, each of its rows is a column of the sheet, whose position is
    the row's ``line``, and ``turned`` has the sheet's line for each of its cells."""

    sheet: str
    heads: list[Row]
    days: list[Day]
    body: list[Row] = field(default_factory=list)
    titles: list[Row] = field(default_factory=list)
    rest: list[Row] = field(default_factory=list)
    """Rows of the sheet that are in or under a turned table, but have no day."""
    margin: list[Row] = field(default_factory=list)
    """Columns before the days of a turned table, which may have months or weeks."""
    turned: list[int] = field(default_factory=list)

    @property
    def side(self) -> range:
        return range(min(self.days[0].parts))

    @cached_property
    def columns(self) -> list[int]:
        return [column for day in self.days for column in day.parts]

    @property
    def precision(self) -> int:
        return min(day.label.precision for day in self.days)

    def place(self, row: Row, column: int) -> Place:
        if self.turned:
            return Place(self.sheet, self.turned[column], row.line)
        return Place(self.sheet, row.line, column)

    def row_name(self, row: Row) -> str:
        return f"column {column_letters(row.line)}" if self.turned else f"line {row.line}"

    def column_name(self, column: int) -> str:
        return f"Line {self.turned[column]}" if self.turned else column_letters(column)

    def heading(self, column: int) -> str:
        texts = [text for row in self.heads if (text := row.at(column))]
        return next(
            (text for text in texts if words.heads(text, *CORNER)), texts[-1] if texts else ""
        )

    def error(self, cause: str, row: Row, column: int) -> InputError:
        _, line, at = self.place(row, column)
        return InputError(cause, line, at + 1)


def texts_of(rows: Sequence[Row]) -> list[str]:
    """Each row as one text, in which a merged cell is said once."""
    return [" ".join(dict.fromkeys(filter(None, row.cells))) for row in rows if any(row.cells)]


def title_of(rows: Sequence[Row]) -> str:
    """The first text in the rows, with the rest of its row if it only leads up to that."""
    for row in rows:
        if (first := next(filter(None, row.cells), "")) and not is_error(first):
            leads = first.endswith(":") or words.heads(first, "start", "tally")
            return " ".join((texts_of([row])[0] if leads else first).split())
    return ""
