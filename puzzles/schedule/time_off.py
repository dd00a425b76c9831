"""The holidays that fall in some stretch of a schedule, by name and date."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from .calendars import Calendar
from .clock import Clock
from .document import Schedule, Task
from .working_time import exceptional_days

_FIRST, _LAST = attrgetter("first"), attrgetter("last")


class TimeOff(NamedTuple):
    """Days counted from the schedule's first. The ``owner`` is empty for the whole project."""

    first: int
    last: int
    name: str
    owner: str

    def text(self, clock: Clock) -> str:
        """Such as "Easter Monday (Mon 29 Mar)" or "time off for Anna (Mon 3 May to Fri 7 May)"."""
        days = Clock("days", clock.date)
        dates = " to ".join(dict.fromkeys(map(days.show, (self.first, self.last))))
        if self.owner:
            return f"time off for {self.owner} ({', '.join(filter(None, (self.name, dates)))})"
        return f"{self.name or ('a day off' if self.first == self.last else 'time off')} ({dates})"


def of_project(schedule: Schedule, start: int, stop: int) -> list[TimeOff]:
    return time_off(schedule.clock, [("", None)], start, stop)


def of_task(schedule: Schedule, task: Task, start: int, stop: int) -> list[TimeOff]:
    return time_off(schedule.clock, heeded(schedule, task), start, stop)


def heeded(schedule: Schedule, task: Task) -> list[tuple[str, Calendar | None]]:
    """The calendars that a task pauses for as it is staffed, and whose they are."""
    own: list[tuple[str, Calendar | None]] = [(task.label, task.calendar)] if task.calendar else []
    if task.elapsed:
        return own
    staff = [(each.name, each.calendar) for each in schedule.resources if each.name in task.mode]
    return staff + own or [("", None)]


def time_off(
    clock: Clock, owners: Iterable[tuple[str, Calendar | None]], start: int, stop: int
) -> list[TimeOff]:
    """In order, and without those that fall on days which are not worked anyway."""
    if not clock.dated or start >= stop:
        return []
    first, last = clock.locate(start)[0], clock.locate(stop - 1)[0]
    found: set[TimeOff] = set()
    for owner in owners:
        runs = _runs(clock, *owner)
        found.update(
            runs[bisect_left(runs, first, key=_LAST) : bisect_right(runs, last, key=_FIRST)]
        )
    return sorted(found)


@lru_cache(maxsize=512)
def _runs(clock: Clock, owner: str, own: Calendar | None) -> list[TimeOff]:
    shared, days = exceptional_days(clock), exceptional_days(clock, own)
    week = (own and own.week) or (clock.calendar and clock.calendar.week)
    weekday = clock.date.weekday() if clock.date else 0
    off = sorted(day for day, each in days.items() if not each.hours)

    def run_of(pair: tuple[int, int]) -> tuple[int, str, str]:
        rank, day = pair
        return day - rank, days[day].name, "" if shared.get(day) == days[day] else owner

    runs = []
    for (_, name, whose), run in groupby(enumerate(off), run_of):
        if lost := [day for _, day in run if not week or week[(weekday + day) % len(week)]]:
            runs.append(TimeOff(lost[0], lost[-1], name, whose))
    return runs
