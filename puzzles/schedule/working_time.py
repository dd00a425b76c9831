"""Calendars as sets of a schedule's units of time, in which work can be counted.

A calendar has no end, so it is kept as a usual week and the weeks that differ from it.
"""

from __future__ import annotations

import datetime
import operator
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import lru_cache, reduce
from itertools import accumulate
from typing import NamedTuple

from ...core import Domain
from ...core.constraints.cumulative.working_gap import WorkingUnits
from ..files import holidays
from ..files.times import DAY, WEEK
from .calendars import WHOLE_DAY, Calendar, Hours, merged
from .clock import MINUTES, Clock

PUBLIC_HOLIDAY_YEARS = 20
_DAYS = WEEK // DAY
_counter = lru_cache(maxsize=1024)(WorkingUnits)


class WorkingTime:
    """The units of time that are worked. Weeks are ``period`` units long, and count from time 0."""

    def __init__(self, period: int, usual: Domain, unusual: Mapping[int, Domain]) -> None:
        self.period = period
        self.usual = usual
        self.unusual = {week: unusual[week] for week in sorted(unusual) if unusual[week] != usual}
        self.always = usual.size == period and not self.unusual
        self._weeks = list(self.unusual)
        sizes = (each.size - usual.size for each in self.unusual.values())
        self._gained = list(accumulate(sizes, initial=0))
        """The work that the unusual weeks before each add, and below, all the work before each."""
        self._before = [week * usual.size + self._gained[at] for at, week in enumerate(self._weeks)]
        self._usual_counter = _counter(usual)
        self._counters = {week: _counter(each) for week, each in self.unusual.items()}
        self._hash = hash((usual, *self.unusual.items()))

    def count(self, time: int) -> int:
        """The work from time 0 until ``time``."""
        if self.always:
            return time
        week, rest = divmod(time, self.period)
        whole = week * self.usual.size + self._gained[bisect_left(self._weeks, week)]
        return whole + self._counters.get(week, self._usual_counter).count(rest)

    def nth(self, rank: int) -> int:
        """The working unit that has ``rank`` others before it."""
        if self.always:
            return rank
        passed = bisect_right(self._before, rank)
        if passed:
            week, rest = self._weeks[passed - 1], rank - self._before[passed - 1]
            if rest < self.unusual[week].size:
                return week * self.period + self._counters[week].reached(rest + 1) - 1
        week, rest = divmod(rank - self._gained[passed], self.usual.size)
        return week * self.period + self._usual_counter.reached(rest + 1) - 1

    def reached(self, work: int) -> int:
        """The first time by which the count is ``work``."""
        return self.nth(work - 1) + 1

    def resume(self, time: int) -> int:
        """The first working unit from ``time`` on."""
        return self.nth(self.count(time))

    def end(self, start: int, duration: int) -> int:
        return self.reached(self.count(start) + duration) if duration else start

    def between(self, start: int, stop: int) -> int:
        return self.count(stop) - self.count(start)

    def week(self, number: int) -> Domain:
        return self.unusual.get(number, self.usual)

    def stretches(self, start: int, stop: int) -> Hours:
        """The work from ``start`` until ``stop``."""
        if self.always:
            return merged([(start, stop)])
        return merged(
            (max(week * self.period + low, start), min(week * self.period + high + 1, stop))
            for week in range(start // self.period, stop // self.period + 1)
            for low, high in self.week(week).ranges()
        )

    def breaks(self, start: int, stop: int) -> Iterator[tuple[int, int]]:
        """The time off from ``start`` until ``stop``."""
        for low, high in (*self.stretches(start, stop), (stop, stop)):
            if start < low:
                yield start, low
            start = high

    def has_week_of(self, other: WorkingTime) -> bool:
        """Whether it works all the usual week of ``other``, which it is a part of."""
        return self.usual.size * other.period == other.usual.size * self.period

    def along(self, axis: WorkingTime, length: int) -> Domain:
        """Which of the first ``length`` units of ``axis``, which it is a part of, it works."""
        if self.has_week_of(axis):
            lost = (
                (axis.count(start), axis.count(stop) - 1)
                for week in self.unusual.keys() | axis.unusual.keys()
                if self.week(week) != axis.week(week)
                for start, stop in self.breaks(week * self.period, (week + 1) * self.period)
            )
            return Domain.between(0, length - 1) - Domain.of_ranges(lost)
        ranges: list[tuple[int, int]] = []
        patterns: dict[tuple[Domain, Domain], list[tuple[int, int]]] = {}
        for week in range(axis.nth(length) // self.period + 1):
            time, key = week * self.period, (self.week(week), axis.week(week))
            first = axis.count(time)
            if key not in patterns:
                patterns[key] = Domain.of_ranges(
                    (axis.count(time + low) - first, axis.count(time + high) - first)
                    for low, high in key[0].ranges()
                ).ranges()
            ranges += [(first + low, first + high) for low, high in patterns[key]]
        return Domain.of_ranges(ranges).clip(0, length - 1)

    def __and__(self, other: WorkingTime) -> WorkingTime:
        return other if self.always else self if other.always else _join(self, other, operator.and_)

    def __or__(self, other: WorkingTime) -> WorkingTime:
        return self if self.always else other if other.always else _join(self, other, operator.or_)

    def __eq__(self, other: object) -> bool:
        return self is other or (
            isinstance(other, WorkingTime)
            and (self._hash, self.usual, self.unusual) == (other._hash, other.usual, other.unusual)
        )

    def __hash__(self) -> int:
        return self._hash


ALWAYS = WorkingTime(1, Domain.between(0, 0), {})


class Exceptional(NamedTuple):
    """A day that is not as the week has it."""

    hours: Hours
    name: str


@lru_cache(maxsize=512)
def working_time(clock: Clock, own: Calendar | None = None) -> WorkingTime:
    """Of the project, or of what has a calendar of its ``own``. A day is worked if any of it is,
    and an hour if all of it is."""
    if clock.date is None or not (clock.calendar or own):
        return ALWAYS
    usual = (own and own.week) or (clock.calendar and clock.calendar.week) or (WHOLE_DAY,) * _DAYS
    size, weekday = MINUTES[clock.unit], clock.date.weekday()
    period = WEEK // size

    def week(number: int, days: Mapping[int, Exceptional]) -> Domain:
        stretches: list[tuple[int, int]] = []
        for day in range(-1, _DAYS + 1):
            special = days.get(number * _DAYS + day)
            hours = special.hours if special else usual[(weekday + day) % _DAYS]
            midnight = day * DAY - (0 if clock.daily else clock.minute)
            for start, stop in WHOLE_DAY if hours and clock.daily else hours:
                stretches.append((midnight + start, midnight + stop))
        units = ((-(-start // size), stop // size - 1) for start, stop in merged(stretches))
        return Domain.of_ranges(units).clip(0, period - 1)

    days = exceptional_days(clock, own)
    numbers = {max(day + near, 0) // _DAYS for day in days for near in (-1, 0, 1)}
    found = WorkingTime(period, week(0, {}), {number: week(number, days) for number in numbers})
    return ALWAYS if found.always else found


@lru_cache(maxsize=512)
def exceptional_days(clock: Clock, own: Calendar | None = None) -> Mapping[int, Exceptional]:
    """By their distance from the schedule's first date."""
    if clock.date is None:
        return {}
    first, project, own = clock.date, clock.calendar or Calendar(), own or Calendar()
    days: dict[datetime.date, Exceptional] = {}
    if place := own.place or project.place:
        last = datetime.date(min(first.year + PUBLIC_HOLIDAY_YEARS, datetime.MAXYEAR), 12, 31)
        public = holidays.public_holidays(place, first, last)
        days = {day: Exceptional((), name) for day, name in public.items()}
    shared = [each for each in project.holidays if not (each.hours and own.week)]
    for holiday in (*shared, *own.holidays):
        days.update(dict.fromkeys(holiday.days(), Exceptional(holiday.hours, holiday.name)))
    return {(day - first).days: each for day, each in days.items() if (day - first).days >= -1}


def shared_time(clock: Clock, calendars: Iterable[Calendar | None]) -> WorkingTime | None:
    """When all of ``calendars`` work, or None if that is never in a usual week."""
    each = [working_time(clock, own) for own in calendars] or [working_time(clock)]
    shared = reduce(operator.and_, each)
    return shared if shared.usual else None


@lru_cache(maxsize=2048)
def _join(
    one: WorkingTime, other: WorkingTime, operation: Callable[[Domain, Domain], Domain]
) -> WorkingTime:
    if one == other:
        return one
    weeks = one.unusual.keys() | other.unusual.keys()
    unusual = {week: operation(one.week(week), other.week(week)) for week in weeks}
    joined = WorkingTime(one.period, operation(one.usual, other.usual), unusual)
    return ALWAYS if joined.always else joined
