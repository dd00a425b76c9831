"""Runs of dates, once it is known where they begin."""

from __future__ import annotations

import datetime
from contextlib import suppress

from ....files.times import date_readings

A_DAY = datetime.timedelta(1)


Dates = list[datetime.date]


def read_dates(texts: list[str], year: int, day_first: bool, *, rising: bool) -> Dates:
    """The dates, going on into the next year after December."""
    dates: Dates = []
    for text in texts:
        date = date_readings(text, year).get(day_first)
        if date and dates and date.month < max(dates).month - 9 and not date_readings(text):
            date = date_readings(text, year + 1).get(day_first)
            year += rising
        if date is None or (rising and dates and date <= dates[-1]):
            return []
        dates.append(date)
    return dates


def counted_dates(numbers: list[int], within: datetime.date) -> Dates:
    """Days of the month of ``within``, and of the next month each time that they fall."""
    month = within.replace(day=1)
    dates: Dates = []
    for at, number in enumerate(numbers):
        if at and number <= numbers[at - 1]:
            if number == numbers[at - 1]:
                return []
            month = (month + 31 * A_DAY).replace(day=1)
        with suppress(ValueError):
            dates.append(month.replace(day=number))
        if len(dates) <= at:
            ends = all(28 < each <= 31 for each in numbers[at:])
            return dates if ends else []
    return dates


def span_of(dates: Dates) -> int:
    return (max(dates) - min(dates)).days


def on_or_after(date: datetime.date, weekday: int) -> datetime.date:
    return date + (weekday - date.weekday()) % 7 * A_DAY


def on_or_before(date: datetime.date, weekday: int) -> datetime.date:
    return date - (date.weekday() - weekday) % 7 * A_DAY
