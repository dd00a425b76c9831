"""Finds the row of days at the head of a table: dates, weekdays or day numbers."""

from __future__ import annotations

import datetime
import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ...files.errors import InputError, quoted
from ...files.tables import Row
from ...files.text import folded
from ...files.times import date_readings, weekday_named

_ROWS_SEARCHED = 30
_LEAP_YEAR = 2024
_INITIALS = "mtwtfss"
_NUMBERED = re.compile(r"(?:(?:day|d) ?)?([0-9]{1,5})(?:[.,]0*)?")
_SPREADSHEET_EPOCH = datetime.date(1899, 12, 30)
_SERIALS = range(20_000, 80_000)


class Heading(NamedTuple):
    line: int
    body: int
    """The index of the first row under it."""
    cells: list[str]
    columns: list[int]
    year: int | None
    """What a title above it mentions."""

    @property
    def texts(self) -> list[str]:
        return [self.cells[column] for column in self.columns]

    @property
    def bare(self) -> bool:
        """Whether it has only numbers or initials, as the edge of any grid may."""
        return all(len(text) == 1 or not text.strip("0123456789.,") for text in self.texts)


def next_weekday(weekday: int = 0) -> datetime.date:
    today = datetime.date.today()
    return today + datetime.timedelta((weekday - today.weekday()) % 7)


def find_heading(rows: Sequence[Row]) -> Heading | None:
    """Titles may come first. If weekdays and dates have a row each, the dates are taken."""
    year, widest = None, 0
    for index, row in enumerate(rows[:_ROWS_SEARCHED]):
        columns = _day_columns(row.cells)
        if columns and widest < max(3, len(columns) // 2):
            heading = Heading(row.line, index + 1, row.cells, columns, year)
            below = rows[index + 1] if index + 1 < len(rows) else None
            if (
                below is None
                or _day_columns(below.cells) != columns
                or _is_a_person(below, columns)
            ):
                return heading
            other = Heading(below.line, index + 2, below.cells, columns, year)
            return max(heading._replace(body=index + 2), other, key=_precision)
        widest = max(widest, sum(map(bool, row.cells)))
        if found := re.search(r"\b(19|20)\d\d\b", " ".join(row.cells)):
            year = int(found[0])
    return None


def dates_of(heading: Heading) -> list[datetime.date]:
    """The date of each column. A table that gives no dates begins in the coming week."""
    texts = [_plain(text) for text in heading.texts]
    for column, text in zip(heading.columns, texts, strict=True):
        if not _is_day(text):
            cause = f"{quoted(heading.cells[column])} is among the days, but is not one"
            raise InputError(cause, heading.line, column + 1)
    if all(date_readings(text, _LEAP_YEAR) for text in texts):
        return _calendar_dates(heading)
    numbers = [int(found[1]) for text in texts if (found := _NUMBERED.fullmatch(text))]
    if len(numbers) == len(texts) and numbers[0] in _SERIALS:
        dates = [_SPREADSHEET_EPOCH + datetime.timedelta(number) for number in numbers]
    elif len(numbers) == len(texts):
        if all(
            late == early + 1 or (late == 1 and early >= 28) for early, late in pairwise(numbers)
        ):
            numbers = list(range(len(numbers)))
        dates = [next_weekday() + datetime.timedelta(number - numbers[0]) for number in numbers]
    else:
        dates = _weekday_dates(texts)
    if not dates or any(late <= early for early, late in pairwise(dates)):
        raise InputError("the days are not in order, or not all written alike", heading.line)
    return dates


def _calendar_dates(heading: Heading) -> list[datetime.date]:
    """Of day first and month first, the reading that keeps the dates closest together."""
    this_year = datetime.date.today().year
    nearest = sorted(range(this_year - 14, this_year + 14), key=lambda year: abs(year - this_year))
    weekday = _weekday(_plain(heading.texts[0]))
    readings = [
        dates
        for year in ([heading.year] if heading.year else nearest)
        for day_first in (True, False)
        if (dates := _rising(heading.texts, year, day_first))
    ]
    if not readings:
        raise InputError("the dates are not in order, or not all written alike", heading.line)
    return min(readings, key=lambda dates: (_span(dates), dates[0].weekday() != weekday))


def _span(dates: list[datetime.date]) -> int:
    return (dates[-1] - dates[0]).days


def _rising(texts: list[str], year: int, day_first: bool) -> list[datetime.date]:
    dates: list[datetime.date] = []
    for text in texts:
        date = date_readings(text, year).get(day_first)
        if date and dates and date < dates[-1] and dates[-1].month == 12:
            year += 1
            date = date_readings(text, year).get(day_first)
        if date is None or (dates and date <= dates[-1]):
            return []
        dates.append(date)
    return dates


def _weekday_dates(texts: list[str]) -> list[datetime.date]:
    if all(len(text) == 1 for text in texts):
        first = (_INITIALS * (len(texts) // 7 + 2)).find("".join(texts))
        days = range(len(texts) if first >= 0 else 0)
        return [next_weekday(first) + datetime.timedelta(day) for day in days]
    dates: list[datetime.date] = []
    for text in texts:
        if (weekday := _weekday(text)) is None:
            return []
        gap = (weekday - dates[-1].weekday() - 1) % 7 + 1 if dates else 0
        dates.append(dates[-1] + datetime.timedelta(gap) if dates else next_weekday(weekday))
    return dates


def _day_columns(cells: list[str]) -> list[int]:
    """From the first day to the last, if nearly all between are days. A name column comes first,
    and an empty heading is a gap, as between weeks."""
    found = [at for at, text in enumerate(cells[:1000]) if at and _is_day(_plain(text))]
    one_day = found == [1] and cells[0] == "Name" and not any(cells[2:])
    if len(found) < 2 and not one_day:
        return []
    columns = [at for at in range(found[0], found[-1] + 1) if cells[at]]
    return columns if len(found) >= 0.8 * len(columns) else []


def _is_a_person(row: Row, columns: list[int]) -> bool:
    """A row of shifts such as M, T or 1, 2 can look like a second row of days."""
    if not any(row.cells[: columns[0]]):
        return False
    try:
        dates = dates_of(Heading(row.line, 0, row.cells, columns, None))
    except InputError:
        return True
    return _span(dates) >= 2 * len(dates)


def _precision(heading: Heading) -> int:
    text = _plain(heading.texts[0])
    return 2 if date_readings(text, _LEAP_YEAR) else int(_NUMBERED.fullmatch(text) is None)


def _is_day(text: str) -> bool:
    if _NUMBERED.fullmatch(text) or (len(text) == 1 and text in _INITIALS):
        return True
    named = _weekday(text) is not None and re.fullmatch(r"\W*\w+\.?(?:\W*\d+\w{0,2})?", text)
    return bool(named or date_readings(text, _LEAP_YEAR))


def _weekday(text: str) -> int | None:
    word = re.search(r"[^\W\d]+", text)
    return weekday_named(word[0]) if word else None


def _plain(text: str) -> str:
    return folded(text[:80])
