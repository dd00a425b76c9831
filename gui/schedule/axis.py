"""The marks along the time axis, and the grid that dragging snaps to."""

from __future__ import annotations

import math
from typing import NamedTuple

from ...puzzles.files.times import DAY, HOUR, MONTHS, WEEKDAYS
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
    """``above`` is the day or the month that it is in."""

    time: int
    label: str
    above: str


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


def ticks(clock: Clock, first: float, last: float, step: int) -> list[Tick]:
    phase = _phase(clock)
    begin = math.ceil((max(first, 0) + phase) / step) * step - phase
    return [tick(clock, time, step) for time in range(begin, math.floor(last) + 1, step)]


def _phase(clock: Clock) -> int:
    """How long after a round time, or after a Monday, the schedule begins."""
    if clock.unit == "steps":
        return 0
    weekday = first.weekday() if (first := clock.date_of(0)) else 0
    return weekday if clock.daily else (weekday * DAY + clock.minute) // MINUTES[clock.unit]


def tick(clock: Clock, time: int, step: int) -> Tick:
    if clock.unit == "steps":
        return Tick(time, str(time), "")
    day, minute = clock.locate(time)
    date = clock.date_of(time)
    hour = f"{minute // HOUR:02}:{minute % HOUR:02}"
    within_days = step * MINUTES[clock.unit] < DAY
    if date is None:
        numbered = f"Day {day + 1}"
        return Tick(time, hour, numbered * (day > 0)) if within_days else Tick(time, numbered, "")
    weekday, month = WEEKDAYS[date.weekday()], f"{MONTHS[date.month - 1]} {date.year}"
    if within_days:
        return Tick(time, hour, f"{weekday} {date.day} {month}")
    return Tick(time, f"{weekday[:3]} {date.day}", month)
