"""How a schedule's times, which count whole units from its beginning, read to people."""

from __future__ import annotations

import datetime
import re
from fractions import Fraction
from itertools import compress
from typing import Literal

from ...core.base.english import counted
from ..document import Part
from ..files import times
from ..files.errors import InputError, quoted
from ..files.times import DAY, HOUR, WEEK
from .calendars import Calendar

Unit = Literal["steps", "minutes", "hours", "days", "working days"]
MINUTES: dict[Unit, int] = {
    "steps": 1,
    "minutes": 1,
    "hours": HOUR,
    "days": DAY,
    "working days": DAY,
}

NEEDS_DATES = "a calendar needs a schedule that begins on a date and counts minutes, hours or days"

_WORKING_WEEK = 5
_AMOUNT = re.compile(r"[\d.,]*\d ?([^\W\d]+)")
_NUMBERED_DAY = re.compile(r"(?:day ?|(?=\d{1,4}$))(-?\d{1,12}),?")


class Clock(Part, frozen=True):
    """Time 0 is ``minute`` past midnight on ``date``. Steps are plain numbers, and working days
    leave out Saturday and Sunday.

    When time counts days, an ``end`` reads as the last day worked, not as the morning after.
    With a ``calendar``, which is the project's, lengths count working time.
    """

    unit: Unit = "steps"
    date: datetime.date | None = None
    minute: int = 0
    calendar: Calendar | None = None

    def __post_init__(self) -> None:
        if not 0 <= self.minute < DAY:
            raise ValueError("a schedule begins at a time from 0:00 to 23:59")
        if self.calendar is not None and not self.dated:
            raise ValueError(NEEDS_DATES)

    @property
    def dated(self) -> bool:
        """Whether each time has its place on a calendar, and each day its times."""
        return self.date is not None and self.unit not in ("steps", "working days")

    def counting(self, elapsed: bool) -> Clock:
        """The clock for the lengths of a task or a link that may ignore calendars."""
        return self.replace(calendar=None) if elapsed and self.calendar else self

    @property
    def daily(self) -> bool:
        return MINUTES[self.unit] == DAY

    def locate(self, time: int) -> tuple[int, int]:
        """The days from the first date to ``time``, and the minutes past that midnight."""
        if self.unit == "working days" and self.date is not None:
            weekday = self.date.weekday()
            weeks, day = divmod(min(weekday, _WORKING_WEEK) + time, _WORKING_WEEK)
            return weeks * 7 + day - weekday, 0
        return (time, 0) if self.daily else divmod(self.minute + time * MINUTES[self.unit], DAY)

    def midnight(self, day: int) -> float:
        """The time at which a day of a ``dated`` clock begins, counted from the first."""
        return day if self.daily else (day * DAY - self.minute) / MINUTES[self.unit]

    def date_of(self, time: int) -> datetime.date | None:
        try:
            return self.date and self.date + datetime.timedelta(self.locate(time)[0])
        except OverflowError:
            return None

    def show(self, time: int, end: bool = False, *, exact: bool = False) -> str:
        """ "7", "09:30", "day 2 09:30" or "Mon 1 Mar". An ``exact`` date is in ISO form."""
        if self.unit == "steps":
            return str(time)
        time -= end and self.daily
        day, minute = self.locate(time)
        if date := self.date_of(time):
            year = "" if self.date and date.year == self.date.year else f" {date.year}"
            words = date.isoformat() if exact else f"{times.day_name(date)}{year}"
        else:
            words = f"day {day + 1}" if day or self.daily or self.date else ""
        return words if self.daily else f"{words} {minute // HOUR:02}:{minute % HOUR:02}".strip()

    def show_end(self, time: int) -> str:
        return self.show(time, end=True)

    def at(self, time: int, end: bool = False) -> str:
        """ "at 09:30" or "on Mon 1 Mar"."""
        words = self.show(time, end)
        return f"{'at' if words[0].isdigit() else 'on'} {words}"

    def during(self, start: int, stop: int) -> str:
        """ "from 08:00 to 09:30" or "on Mon 1 Mar"."""
        first, last = self.show(start), self.show_end(stop)
        return self.at(start) if first == last else f"from {show_span(first, last)}"

    def show_length(self, length: int) -> str:
        if self.unit == "steps":
            return str(length)
        if length < 0:
            return f"-{self.show_length(-length)}"
        if self.daily:
            return counted(length, "day")
        days, minutes = 0, length * MINUTES[self.unit]
        if self.calendar is not None:
            days, minutes = divmod(minutes, self.calendar.minutes_a_day)
        hours, minutes = divmod(minutes, HOUR)
        words = (counted(days, "day").replace(",", ""), f"{hours} h", f"{minutes} min")
        return " ".join(compress(words, (days, hours, minutes))) or "0 min"

    def parse_length(self, text: str, bare: int | None = None) -> int:
        """A length of time. A number alone counts ``bare`` minutes, or else the clock's unit.
        Where there is a calendar, days and weeks are working ones."""
        if self.unit == "steps":
            return times.parse_whole(text)
        minutes = times.parse_duration(text, bare or MINUTES[self.unit])
        amounts = [
            (abs(times.parse_duration(found[0])), unit)
            for found in _AMOUNT.finditer(text)
            if (unit := times.unit_in(found[1])) is not None
        ] or [(abs(minutes), 1 if ":" in text else bare or 1)]
        saved = sum(size - size * self.worked(unit) / unit for size, unit in amounts)
        return self._whole(minutes - saved * (1 if minutes > 0 else -1), text)

    def worked(self, unit: int) -> int:
        """The minutes that this clock counts for a unit of ``unit`` minutes, such as a week."""
        day = self.calendar.minutes_a_day if self.calendar and not self.daily else DAY
        days = self.calendar.days_a_week if self.calendar else WEEK // DAY
        week = day * (_WORKING_WEEK if self.unit == "working days" else days)
        return {DAY: day, WEEK: week}.get(unit, unit)

    def parse(self, text: str, end: bool = False, day_first: bool | None = None) -> int:
        """The time that ``text`` names. A day alone, as an ``end``, means the end of that day."""
        if self.unit == "steps":
            return times.parse_whole(text)
        date, of_day = times.split_time(text)
        if not self.daily and not of_day and re.fullmatch(r"\d\d?([.h]?\d\d)? ?h?", date):
            date, of_day = "", date
        day = self._parse_day(date, day_first) if date else 0
        if self.daily and (of_day or not date):
            raise InputError(f"{quoted(text)} is not a day, and this schedule counts whole days")
        if self.unit == "working days" and self.date is not None:
            weekday = self.date.weekday()
            weeks, rest = divmod(weekday + day + end, 7)
            return weeks * _WORKING_WEEK + min(rest, _WORKING_WEEK) - min(weekday, _WORKING_WEEK)
        if self.daily:
            return day + end
        if not of_day and not end and day == 0:
            return 0
        minute = times.parse_time(of_day) if of_day else DAY * end
        if not date and minute < self.minute - DAY // 2:
            day = 1  # 04:00 in a schedule that begins at 22:00
        return self._whole(Fraction(day * DAY + minute - self.minute), text)

    def _parse_day(self, text: str, day_first: bool | None) -> int:
        if numbered := _NUMBERED_DAY.fullmatch(text):
            return int(numbered[1]) - 1
        if self.date is None:
            example = "day 3" if self.daily else "9:30 or day 2 9:30"
            raise InputError(f"{quoted(text)} is not a time such as {example}")
        day = (times.parse_date(text, day_first, self.date.year) - self.date).days
        if day < 0 and not times.date_readings(text):
            return (times.parse_date(text, day_first, self.date.year + 1) - self.date).days
        return day

    def _whole(self, minutes: Fraction, text: str) -> int:
        units = minutes / MINUTES[self.unit]
        if self.unit == "minutes":
            return round(units)
        if units.denominator != 1:
            raise InputError(
                f"{quoted(text)} does not fit a schedule that counts whole {self.unit}"
            )
        return int(units)


def show_span(first: str, last: str) -> str:
    """Two times as :meth:`Clock.show` gives them. A day that they share is named once."""
    day, _, hour = last.rpartition(" ")
    if first == last:
        return first
    return f"{first} to {hour if ':' in hour and first.startswith(f'{day} ') else last}"
