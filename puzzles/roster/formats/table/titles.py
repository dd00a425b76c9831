"""What the titles above a table, and the names of its sheet and file, say of its period."""

from __future__ import annotations

import datetime
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field

from ....files import words
from ....files.dates import LEAP_YEAR
from ....files.text import folded
from ....files.times import date_readings

_YEAR = re.compile(r"(?<![\d:])(?:19[89]|20[0-9])\d(?![\d:])")
_NUMERIC_DATE = re.compile(
    r"(?:19|20)\d\d-\d\d-\d\d"
    r"|(?<![\d:])\d\d?([./])\d\d?(?:\1(?:19|20)?\d\d|\.)?(?![\d:])"
)
_NUMERIC_MONTH = re.compile(
    r"(?<![\d./-])(?:(\d\d?)[./ _-](20\d\d)|(20\d\d)[./ _-](\d\d?))(?![./-]?\d)"
)
_ORDINAL = r"(?:st|nd|rd|th|er|o|\.)?"
_WORDY_DATE = re.compile(
    rf"(?:(?<![\d:])(?P<day>\d\d?){_ORDINAL}(?: ?(?:[-–]|[^\W\d]{{1,3}}|t/m) ?\d\d?{_ORDINAL})?"
    r"(?: de| of)?[ -])?(?P<month>[^\W\d_]{3,})\.?"
    rf"(?: (?P<after>\d\d?){_ORDINAL}(?=,| ?[-–]| 20|$))?"
    r"(?:(?:,| de)?[ /_'’-]{0,2}(?P<year>(?:19|20)\d\d|(?<=[-'’])\d\d)(?!\d))?"
)
_STAMP = re.compile(
    r"\b([^\W\d]{3,}):? (?:(?:[^\W\d]{1,2}|jour) ){0,3}"
    r"(?:\d{1,4}[-./]\d\d?[-./]?\d{0,4}|\d\d?\S{0,2} [^\W\d]{3,}\.?(?: \d{4})?)"
)
_NUMBERED = re.compile(r"([^\W\d_]+)\.?:? ?(\d\d?)(?![\d./])")


@dataclass
class Period:
    months: list[tuple[int, int | None]] = field(default_factory=list)
    """Each month that is named without a day, and its year if that is beside it."""
    dates: list[str] = field(default_factory=list)
    week: int | None = None
    year: int | None = None

    def __bool__(self) -> bool:
        return bool(self.months or self.dates or self.week)

    def monday(self) -> datetime.date | None:
        with suppress(ValueError):
            if self.week and self.year:
                return datetime.date.fromisocalendar(self.year, self.week, 1)
        return None


def period_in(titles: Iterable[str]) -> Period:
    period = Period()
    for title in titles:
        text = _unstamped(folded(title[:200]))
        if period.year is None and (year := _YEAR.search(text)):
            period.year = int(year[0])
        period.dates += [found[0] for found in _NUMERIC_DATE.finditer(text)]
        for found in _NUMBERED.finditer(text):
            if period.week is None and words.unit_named(found[1]) == "week":
                period.week = int(found[2])
        for found in _NUMERIC_MONTH.finditer(text):
            month = int(found[1] or found[4])
            if 1 <= month <= 12 and period.week is None and " " not in found[0]:
                period.months.append((month, int(found[2] or found[3])))
        _add_named(period, text)
    period.dates = [text for text in period.dates if date_readings(text, LEAP_YEAR)]
    return period


def _unstamped(text: str) -> str:
    """Without a date such as that in "Printed on 15 February 2027"."""
    return _STAMP.sub(lambda found: "" if words.means(found[1], "stamp") else found[0], text)


def _add_named(period: Period, text: str) -> None:
    for found in _WORDY_DATE.finditer(text):
        month = words.month_named(found["month"])
        if month is None:
            continue
        year = int(found["year"]) % 100 + 2000 if found["year"] else None
        day: str = found["day"] or found["after"] or ""
        if not found["day"] and year is None and day and int(day) > 19 and found.end() == len(text):
            day, year = "", 2000 + int(day)  # "March 27" heads a month, and not its last days
        if day:
            period.dates.append(f"{day} {found['month']} {year or ''}".strip())
        elif year or words.is_whole_month(found["month"]) or found[0] == text or _YEAR.search(text):
            period.months.append((month, year))
