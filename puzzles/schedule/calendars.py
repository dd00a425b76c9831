"""When a project, a resource or a task works, and how people write that down."""

from __future__ import annotations

import datetime
import re
from collections import Counter
from collections.abc import Iterable
from itertools import groupby

from ..document import Part
from ..files import holidays, times
from ..files.errors import InputError, quoted
from ..files.times import DAY, HOUR, WEEKDAYS

MOST_HOLIDAYS = 2_000
LONGEST_HOLIDAY = 3_660
"""In days."""

Hours = tuple[tuple[int, int], ...]
"""The stretches of a day's work, in minutes from its midnight. The last may run into the next."""
Week = tuple[Hours, ...]
"""Seven days, from Monday."""

WHOLE_DAY: Hours = ((0, DAY),)
OFFICE_HOURS: Hours = ((8 * HOUR, 12 * HOUR), (13 * HOUR, 17 * HOUR))
OFFICE_WEEK: Week = (*[OFFICE_HOURS] * 5, (), ())

_DASH = r"\s*(?:[-–—]|\bto\b)\s*"


class Holiday(Part, frozen=True):
    """Days off from ``first`` to ``last``. With ``hours``, they are worked at those instead."""

    first: datetime.date
    last: datetime.date
    name: str = ""
    hours: Hours = ()

    def __post_init__(self) -> None:
        if self.last < self.first:
            raise ValueError("time off cannot end before it begins")
        if (self.last - self.first).days >= LONGEST_HOLIDAY:
            raise ValueError("one stretch of time off may last up to ten years")
        _require_hours(self.hours)

    def days(self) -> list[datetime.date]:
        count = (self.last - self.first).days + 1
        return [self.first + datetime.timedelta(day) for day in range(count)]


class Calendar(Part, frozen=True, cache_hash=True):
    """The usual ``week``, less the public holidays of ``place`` (such as ``DE-BY``), and then the
    user's own ``holidays``, of which the later in the list counts.

    The calendar of a resource or a task adds to the project's. It takes the project's week and
    place unless it has its own, and has the project's days off too. A project with no week works
    round the clock. ``day_length`` is the minutes in "1 day", if not those of the usual day.
    """

    week: Week = ()
    place: str = ""
    holidays: tuple[Holiday, ...] = ()
    day_length: int | None = None

    def __post_init__(self) -> None:
        if len(self.week) not in (0, len(WEEKDAYS)):
            raise ValueError("a week has seven days")
        if self.week and not any(self.week):
            raise ValueError("a week needs at least one working day")
        for hours in self.week:
            _require_hours(hours)
        if self.place:
            holidays.place_name(self.place)
        if len(self.holidays) > MOST_HOLIDAYS:
            raise ValueError(f"a calendar may have up to {MOST_HOLIDAYS:,} stretches of time off")
        if self.day_length is not None and not 0 < self.day_length <= DAY:
            raise ValueError("a working day lasts from a minute to 24 hours")

    @property
    def minutes_a_day(self) -> int:
        lengths = Counter(length_of(hours) for hours in self.week if hours)
        return self.day_length or max(lengths, key=lambda at: (lengths[at], at), default=DAY)

    @property
    def days_a_week(self) -> int:
        return sum(map(bool, self.week)) or len(WEEKDAYS)


def length_of(hours: Hours) -> int:
    return sum(stop - start for start, stop in hours)


def merged(stretches: Iterable[tuple[int, int]]) -> Hours:
    """In order, with those that touch or overlap joined."""
    joined: list[tuple[int, int]] = []
    for start, stop in sorted(stretches):
        if joined and start <= joined[-1][1]:
            joined[-1] = joined[-1][0], max(stop, joined[-1][1])
        elif start < stop:
            joined.append((start, stop))
    return tuple(joined)


def show_hours(hours: Hours) -> str:
    """Such as "08:00–12:00, 13:00–17:00"."""

    def show(minute: int) -> str:
        minute -= DAY * (minute > DAY)
        return f"{minute // HOUR:02}:{minute % HOUR:02}"

    return ", ".join(f"{show(start)}–{show(stop)}" for start, stop in hours)


def parse_hours(text: str) -> Hours:
    """From "8-12, 13:00-17:00", "9am to 5pm" or "22:00-06:00". Empty text is no hours."""
    stretches: list[tuple[int, int]] = []
    for part in filter(str.strip, re.split(r"[,;&]|\band\b", text)):
        ends = re.split(_DASH, part.strip())
        if len(ends) != 2:
            raise InputError(f"{quoted(part.strip())} is not some hours, such as 9:00-17:00")
        start, stop = map(times.parse_time, ends)
        if ends[1].isdigit() and not ends[1].startswith("0") and stop < start <= 12 * HOUR:
            raise InputError(f"{quoted(part.strip())} could end by day or by night. Add am or pm")
        if stretches and stretches[-1][1] >= DAY and start + DAY >= stretches[-1][1]:
            start, stop = start + DAY, stop + DAY  # after a break in the night
        stretches.append((start, stop if stop > start else stop + DAY))
    return merged(stretches)


def show_week(week: Week, *, with_hours: bool = True) -> str:
    """Such as "Mon–Thu 08:00–17:00; Fri 08:00–12:00"."""
    parts = []
    for hours, run in groupby(range(len(week)), lambda day: with_hours and week[day]):
        days = [day for day in run if week[day]]
        if days:
            parts.append(f"{_show_days(days)} {show_hours(hours or ())}".strip())
    return "; ".join(parts)


def parse_week(text: str) -> Week:
    """What :func:`show_week` writes. Days with no hours are worked whole."""
    week: list[Hours] = [()] * len(WEEKDAYS)
    for part in filter(str.strip, text.split(";")):
        names = re.split(r"\d", part, maxsplit=1)[0]
        hours = parse_hours(part[len(names) :]) or WHOLE_DAY
        for run in re.split(r"[,\s]+", re.sub(_DASH, "-", names.strip(" ,:"))):
            ends = [times.weekday_named(name) for name in run.split("-")]
            first, last = ends[0], ends[-1]
            if first is None or last is None:
                raise InputError(f"{quoted(part.strip())} is not like Mon-Fri 9:00-17:00")
            for step in range((last - first) % len(week) + 1):
                week[(first + step) % len(week)] = hours
    return tuple(week) if any(week) else ()


def _show_days(days: list[int]) -> str:
    parts = []
    for _, run in groupby(enumerate(days), lambda pair: pair[1] - pair[0]):
        names = [WEEKDAYS[day][:3] for _, day in run]
        parts += [f"{names[0]}–{names[-1]}"] if len(names) > 2 else names
    return ", ".join(parts)


def _require_hours(hours: Hours) -> None:
    if hours and (hours != merged(hours) or not 0 <= hours[0][0] < DAY):
        raise ValueError("the working hours of a day begin on that day, and are in order")
    if hours and hours[-1][1] - hours[0][0] > DAY:
        raise ValueError("the working hours of a day span up to 24 hours")
