"""The marks along the time axis, and the grid that dragging snaps to."""

from __future__ import annotations

import datetime
import math
from collections.abc import Callable
from typing import NamedTuple

from ...puzzles.files.times import DAY, HOUR, MONTHS, WEEK, WEEKDAYS, day_name
from ...puzzles.schedule.clock import MINUTES, Clock

_DECIMAL: list[int] = [digit * 10**power for power in range(13) for digit in (1, 2, 5)]
_DAYS = [1, 2, *(7 * weeks for weeks in _DECIMAL)]
_HOURS = [1, 2, 3, 6, 12, *(24 * days for days in _DAYS)]
_STEPS = {
    "steps": _DECIMAL,
    "minutes": [1, 5, 10, 15, 30, *(HOUR * hours for hours in _HOURS)],
    "hours": _HOURS,
    "days": _DAYS,
    "working days": [1, *(5 * weeks for weeks in _DECIMAL)],
}
_LEAST_SNAP_PIXELS = 4


class Tick(NamedTuple):
    time: float
    label: str


class Marks(NamedTuple):
    """``headings`` are the days, months or years that the ticks are in, from where each begins."""

    ticks: list[Tick]
    headings: list[Tick]


def step_for(clock: Clock, scale: float, pixels: float) -> int:
    """The least round length of time that is ``pixels`` wide."""
    steps = _STEPS[clock.unit]
    return next((step for step in steps if step * scale >= pixels), steps[-1])


def snap_step(clock: Clock, scale: float) -> int:
    return 1 if clock.unit != "minutes" else step_for(clock, scale, _LEAST_SNAP_PIXELS)


def work_step(clock: Clock, scale: float) -> int:
    """How much working time an arrow key moves a task by."""
    step, size = snap_step(clock, scale), MINUTES[clock.unit]
    day = clock.worked(DAY) // size
    return max(step * size // DAY, 1) * day if clock.calendar and 2 * step > day > 0 else step


def snapped(clock: Clock, time: float, step: int) -> int:
    """The nearest time that reads as a round one."""
    phase = _phase(clock)
    return round((time + phase) / step) * step - phase


def marks(
    clock: Clock, first: float, last: float, scale: float, room: Callable[[str], float]
) -> Marks:
    """As fine as the labels allow. ``room`` gives the pixels that one takes."""
    first, size = max(first, 0), MINUTES[clock.unit]
    if clock.unit == "steps":
        times = _times(clock, first, last, step_for(clock, scale, room(f"{last:.0f}0")))
        return Marks([Tick(time, str(time)) for time in times], [])
    step = step_for(clock, scale, room("00:000"))
    if step * size < DAY:
        ticks = [Tick(time, _hour(clock, time)) for time in _times(clock, first, last, step)]
        days = range(clock.locate(int(first))[0], clock.locate(int(last))[0] + 1)
        return Marks(ticks, [Tick(clock.midnight(day), _day(clock, day)) for day in days])
    begins, ends = clock.date_of(int(first)), clock.date_of(int(last))
    if begins is None or ends is None:
        times = _times(clock, first, last, step_for(clock, scale, room("Day 0000")))
        return Marks([Tick(time, f"Day {clock.locate(time)[0] + 1}") for time in times], [])
    numbers = range(begins.year * 12 + begins.month - 1, ends.year * 12 + ends.month)
    months = [datetime.date(number // 12, number % 12 + 1, 1) for number in numbers]
    step = max(step_for(clock, scale, room("00")), DAY // size)
    if step * size <= WEEK:
        ticks = _days(clock, first, last, step, scale, room)
        headings = [
            Tick(_time(clock, each), f"{MONTHS[each.month - 1]} {each.year}") for each in months
        ]
        return Marks(ticks, headings)
    month = (last - first) * scale / max((ends - begins).days, 1) * 30
    every = next((each for each in (1, 3, 6) if each * month >= room("May")), None)
    shown = [each for each in months if every and not (each.month - 1) % every]
    years = [datetime.date(year, 1, 1) for year in range(begins.year, ends.year + 1)]
    return Marks(
        [Tick(_time(clock, each), MONTHS[each.month - 1][:3]) for each in shown],
        [Tick(_time(clock, each), str(each.year)) for each in years],
    )


def _days(
    clock: Clock, first: float, last: float, step: int, scale: float, room: Callable[[str], float]
) -> list[Tick]:
    """With their weekdays where those fit, and with the day that has already begun."""
    times = list(_times(clock, first, last, step))
    begun = times[0] - first if times and step * MINUTES[clock.unit] == DAY else 0
    lengths = dict.fromkeys(times, float(step))
    if begun * scale >= room("00"):
        lengths = {math.ceil(first): begun} | lengths
    return [
        Tick(time, day_name(date)[:-4] if length * scale >= room("Wed 30") else str(date.day))
        for time, length in lengths.items()
        if (date := clock.date_of(time))
    ]


def _times(clock: Clock, first: float, last: float, step: int) -> range:
    phase = _phase(clock)
    return range(math.ceil((first + phase) / step) * step - phase, math.floor(last) + 1, step)


def _phase(clock: Clock) -> int:
    """How long after a round time, or after a Monday, the schedule begins."""
    if clock.unit == "steps":
        return 0
    weekday = first.weekday() if (first := clock.date_of(0)) else 0
    return weekday if clock.daily else (weekday * DAY + clock.minute) // MINUTES[clock.unit]


def _time(clock: Clock, date: datetime.date) -> float:
    if clock.dated and clock.date is not None:
        return clock.midnight((date - clock.date).days)
    return clock.parse(date.isoformat())


def _hour(clock: Clock, time: int) -> str:
    minute = clock.locate(time)[1]
    return f"{minute // HOUR:02}:{minute % HOUR:02}"


def _day(clock: Clock, day: int) -> str:
    date = Clock("days", clock.date).date_of(day)
    if date is None:
        return f"Day {day + 1}" if day > 0 else ""
    return f"{WEEKDAYS[date.weekday()]} {date.day} {MONTHS[date.month - 1]} {date.year}"
