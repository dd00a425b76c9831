"""Settles what a table's dates leave unsaid: the order of day and month, and the year."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Sequence

from . import words
from .errors import quoted
from .questions import ORDERS
from .source import Source
from .times import MONTHS, date_readings

LEAP_YEAR = 2024


def is_date(text: str) -> bool:
    """With or without a year."""
    return bool(date_readings(text, LEAP_YEAR))


def weekday_in(text: str) -> str:
    """The word for the weekday in a date, if it has one. Of "mar 2 mar", it is the first."""
    names = [name for name in words.split(text) if len(name) > 1]
    if not date_readings(" ".join(text.split()[1:]), LEAP_YEAR):
        names = [name for name in names if not words.month_named(name)]
    found = (name for name in names[:1] + names[-1:] if words.weekdays_named(name))
    return next((name for name in found if name not in ("th", "de")), "")


def years_near(date: datetime.date) -> list[int]:
    """Nearest first. They are enough for a date to fall on each weekday."""
    return sorted(range(date.year - 6, date.year + 7), key=lambda year: abs(year - date.year - 0.1))


def ask_order(
    source: Source, texts: Sequence[str], year: int, guess: bool, sure: Callable[[], bool]
) -> bool:
    """Whether days come before months. The user is asked only if that makes a difference, and
    warned unless some date settles it or the reader is ``sure`` of its ``guess``."""
    readings = {text: date_readings(text, year) for text in texts}
    open_texts = [text for text, each in readings.items() if len(set(each.values())) > 1]
    settled = next((next(iter(each)) for each in readings.values() if len(each) == 1), None)
    if not open_texts:
        return guess if settled is None else settled
    doubt = ""
    if settled is None and not sure():
        taken, other = (readings[open_texts[0]][order] for order in (guess, not guess))
        doubt = (
            f"{quoted(open_texts[0])} is read as {taken.day} {MONTHS[taken.month - 1]}, "
            f"but could be {other.day} {MONTHS[other.month - 1]}"
        )
    usual = "day" if (guess if settled is None else settled) else "month"
    return source.ask("table", "order", "Order in dates", ORDERS, usual, doubt) == "day"
