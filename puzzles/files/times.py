"""Numbers, dates, times of day and lengths of time, as people type them.

Each parser raises ``InputError``, placed on ``line``, for text that it cannot read or that could
mean two things.
"""

from __future__ import annotations

import datetime
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise

from . import words
from .errors import InputError, quoted
from .text import folded

HOUR = 60
DAY = 24 * HOUR
WEEK = 7 * DAY
# Not strftime's names, which follow the locale: what is shown must be what the parsers read.
WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
MONTHS = (
    *("January", "February", "March", "April", "May", "June", "July", "August"),
    *("September", "October", "November", "December"),
)

_LONGEST = 80
_REMEMBERED = 8192
"""A table is read under several guesses, and says the same dates many times."""
_UNITS = {"minute": 1, "hour": HOUR, "day": DAY, "week": WEEK}
_NUMBER = re.compile(
    r"(?P<whole>\d*|[1-9]\d{0,2}(?P<gap>[ ,.'’])\d{3}(?:(?P=gap)\d{3})*)"
    r"(?:(?!(?P=gap))[.,](?P<part>\d*))?",
    re.ASCII,
)
_EXPONENT = re.compile(r"\d([.,]\d+)?e[+-]\d\d", re.ASCII)
_TIME = re.compile(
    r"(?P<hour>\d\d?)(?: ?[:.hu] ?(?P<minute>\d\d)(?::00(?:\.0+)?)?|(?P<packed>\d\d))?"
    r" ?(?:(?P<half>[ap])\.? ?m?\.?|h|hs|hrs|u|uhr|uur|o['’]clock)?",
    re.ASCII,
)
_TRAILING_TIME = re.compile(
    r"(?:,? (?:(?:at|um|om|à|às|a las|alle) )?|(?<=\d)t)"
    r"(\d\d?(?:[:h]\d\d[\d:.]*(?: ?[ap]\.?m\.?)?|(?:\.\d\d)? ?[ap]\.?m\.?)|noon|midnight)"
    r"(?: uhr| uur)?$"
)
_AMOUNT = re.compile(r"([\d.,]+) ?([^\W\d_]+)\.?,? ?(?:(?:and|und|et|en|y|e) )?")
_ORDINAL = re.compile(r"(?<=\d)(?:st|nd|rd|th|er|o|e|°)(?![^\W\d])")


def full_date(date: datetime.date) -> str:
    """Such as "1 March 2027"."""
    return f"{date.day} {MONTHS[date.month - 1]} {date.year}"


def day_name(date: datetime.date) -> str:
    """Such as "Mon 1 Mar", in every locale."""
    return f"{WEEKDAYS[date.weekday()][:3]} {date.day} {MONTHS[date.month - 1][:3]}"


def next_weekday(weekday: int = 0) -> datetime.date:
    today = datetime.date.today()
    return today + datetime.timedelta((weekday - today.weekday()) % 7)


def parse_number(text: str, line: int | None = None) -> Fraction:
    """ "1.5", "1,5", "1 250,5", "1,250.5". "1,250" alone is refused: it has two readings."""
    plain = _plain(text).replace("\N{MINUS SIGN}", "-")
    digits = plain[1:] if plain.startswith(("+", "-")) else plain
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        readings = f"{plain.replace(',', '')} or {plain.replace(',', '.')}"
        raise InputError(f"{quoted(text)} could be {readings}", line)
    if _EXPONENT.fullmatch(digits):
        return Fraction(plain.replace(",", "."))
    found = _NUMBER.fullmatch(digits)
    if found is None or not (found["whole"] or found["part"]):
        raise InputError(f"{quoted(text)} is not a number", line)
    whole = re.sub(r"\D", "", found["whole"])
    value = Fraction(f"{whole or 0}.{found['part'] or 0}")
    return -value if plain.startswith("-") else value


def parse_whole(text: str, line: int | None = None) -> int:
    """A whole number, which may be written "5.0"."""
    value = parse_number(text, line)
    if value.denominator != 1:
        raise InputError(f"{quoted(text)} is not a whole number", line)
    return int(value)


def parse_time(text: str, line: int | None = None) -> int:
    """Minutes since midnight, from "9:30", "09.30", "0930", "9h30", "9 pm", "noon" or "24:00"."""
    plain = _plain(text)
    found = _TIME.fullmatch({"noon": "12", "midday": "12", "midnight": "0"}.get(plain, plain))
    if found is not None:
        hour, minute = int(found["hour"]), int(found["minute"] or found["packed"] or 0)
        if found["half"] and 1 <= hour <= 12:
            hour = hour % 12 + (12 if found["half"] == "p" else 0)
        elif found["half"] == "a" and hour:
            found = None
        if found and minute < HOUR and hour * HOUR + minute <= DAY:
            return hour * HOUR + minute
    raise InputError(f"{quoted(text)} is not a time of day, such as 9:30", line)


def parse_duration(text: str, unit: int = 1, line: int | None = None) -> Fraction:
    """Minutes, from "1:30", "1h30", "1 h 30 min", "1,5 hours" or "2 days". A bare number counts
    ``unit`` minutes."""
    plain = _plain(text)
    if _EXPONENT.fullmatch(plain) or (re.search(r"\d", plain) and not re.search("[a-z:]", plain)):
        return parse_number(text, line) * unit
    if plain.startswith(("+", "-", "\N{MINUS SIGN}")) and plain[1:].lstrip()[:1].isdigit():
        return (1 if plain[0] == "+" else -1) * parse_duration(plain[1:], unit, line)
    if clock := re.fullmatch(r"(\d+) ?[:h] ?([0-5]\d)(?::00)? ?h?", plain):
        return Fraction(int(clock[1]) * HOUR + int(clock[2]))
    if re.fullmatch(r"\d+:[0-5]\d:[0-5]\d", plain):
        raise InputError(f"{quoted(text)} has seconds, and time is counted in whole minutes", line)
    amounts = [(size, _minutes_in(word)) for size, word in _AMOUNT.findall(plain)]
    if not amounts or _AMOUNT.sub("", plain) or not all(minutes for _, minutes in amounts):
        raise InputError(f"{quoted(text)} is not a length of time, such as 45 min or 2 days", line)
    return sum((parse_number(size, line) * minutes for size, minutes in amounts), Fraction())


@lru_cache(maxsize=_REMEMBERED)
def unit_in(heading: str) -> int | None:
    """The minutes in the unit that a heading such as "Duration (hours)" names."""
    found = words.split(re.sub(r"\b\w['’]", "", _plain(heading)))
    return next(filter(None, map(_minutes_in, reversed(found))), None)


def weekday_named(text: str) -> int | None:
    """0 for "Monday", "Mo" or "lundi", up to 6, unless it is short for two different days."""
    found = words.weekdays_named(text, "en") or words.weekdays_named(text)
    return found.pop() if len(found) == 1 and len(words.key(text)) > 1 else None


@lru_cache(maxsize=_REMEMBERED)
def split_time(text: str) -> tuple[str, str]:
    """The date and the time of day in "2027-03-01 9:30". Either may be empty."""
    plain = " " + _plain(text)
    found = _TRAILING_TIME.search(plain)
    return (plain[: found.start()].strip(), found[1]) if found else (plain.strip(), "")


@lru_cache(maxsize=_REMEMBERED)
def date_readings(text: str, year: int | None = None) -> Mapping[bool, datetime.date]:
    """What ``text`` means if days come before months (True), and if they do not (False).

    It is empty for text that is no date. A date with no year is in ``year``, if one is given.
    """
    date, _ = split_time(text)
    numbers = re.findall(r"[0-9]+", date)
    if not numbers:
        return {}
    numeric = re.fullmatch(r"\D*(\d{8}|\d+( ?[-/.] ?\d+){1,2})\D*", date) is not None
    named = _month_and_weekday(words.split(_ORDINAL.sub(" ", date)), numeric)
    if named is None:
        return {}
    month, weekdays = named
    readings = {}
    for day_first, parts in _arrangements(numbers, month, year, dotted="." in date).items():
        with suppress(ValueError, OverflowError):
            readings[day_first] = datetime.date(*parts)
    fitting = {order: day for order, day in readings.items() if day.weekday() in weekdays}
    return fitting or readings


def parse_date(
    text: str, day_first: bool | None = None, year: int | None = None, line: int | None = None
) -> datetime.date:
    """ "2027-03-01", "Mon 1 March 2027", "Mar 1st, 27", "1.3.2027" or "1/3/2027".

    The last needs ``day_first``, which :func:`settle_day_first` finds from the dates around it.
    """
    readings = date_readings(text, year)
    if not readings:
        raise InputError(f"{quoted(text)} is not a date, such as 2027-03-31", line)
    if day_first in readings:
        return readings[bool(day_first)]
    if day_first is not None:
        order = "day" if day_first else "month"
        raise InputError(f"{quoted(text)} differs from the dates with the {order} first", line)
    first, *others = dict.fromkeys(readings.values())
    if others:
        both = " or ".join(f"{day.day} {MONTHS[day.month - 1]}" for day in (first, *others))
        raise InputError(
            f"{quoted(text)} could be {both}. Write it as {first} or {others[0]}", line
        )
    return first


def settle_day_first(
    texts: Iterable[str], year: int | None = None, *, consecutive: bool = False
) -> bool | None:
    """Whether the dates among ``texts`` put the day first, or None if nothing shows it.

    The first date with only one reading decides. Failing that, dates that are known to be
    ``consecutive`` days are read in the way that makes them so.
    """
    dates = [readings for text in texts if (readings := date_readings(text, year))]
    for readings in dates:
        if len(readings) == 1:
            return next(iter(readings))
    if consecutive:
        orders = [
            order
            for order in (True, False)
            if all((later[order] - early[order]).days == 1 for early, later in pairwise(dates))
        ]
        if len(orders) == 1:
            return orders[0]
    return None


def _arrangements(
    numbers: list[str], month: int | None, year: int | None, *, dotted: bool
) -> dict[bool, tuple[int, int, int]]:
    """Year, month and day under each order."""
    if len(numbers) == 1 and len(numbers[0]) == 8:
        numbers = [numbers[0][:4], numbers[0][4:6], numbers[0][6:]]
    size = 3 if month is None else 2
    if len(numbers) == size - 1 and year is not None:
        numbers = [*numbers, str(year)]
    if len(numbers) != size:
        return {}
    year_first = len(numbers[0]) == 4
    written = numbers[0 if year_first else -1]
    if len(written) not in (2, 4):
        return {}
    year = int(written) + (0 if len(written) == 4 else 2000 if int(written) < 70 else 1900)
    rest = [int(number) for number in (numbers[1:] if year_first else numbers[:-1])]
    if month is not None or year_first:
        return dict.fromkeys((True, False), (year, rest[0] if month is None else month, rest[-1]))
    # Wherever dates are written with dots, the day comes first.
    if dotted and rest[1] <= 12:
        return {True: (year, rest[1], rest[0])}
    return {True: (year, rest[1], rest[0]), False: (year, rest[0], rest[1])}


def _month_and_weekday(names: list[str], numeric: bool) -> tuple[int | None, set[int]] | None:
    """What the words of a date say, or None if they are not those of one. "mar" may be either."""
    # "di" is also a weekday, so fillers go only if the words make no sense with them.
    for kept in (names, [name for name in names if not words.means(name, "date-filler")]):
        weekdays = [words.weekdays_named(name) if len(name) > 1 else set() for name in kept]
        if numeric and len(kept) < 2 and all(weekdays):
            return None, set().union(*weekdays)
        for at in reversed(range(len(kept))) if len(kept) < 3 else ():
            others = weekdays[:at] + weekdays[at + 1 :]
            if all(others) and (month := words.month_named(kept[at])):
                return month, set().union(*others)
    return None


def _minutes_in(word: str) -> int:
    return _UNITS.get(words.unit_named(word) or "", 0)


def _plain(text: str) -> str:
    """Lower case, with ordinary digits and single spaces. Text that is too long becomes empty."""
    if len(text) > _LONGEST:
        return ""
    return folded(text)
