"""A schedule as tables, which hold all of it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from itertools import compress

from ...files import tables
from ...files.errors import InputError
from ...files.tables import Cell
from ..clock import Clock
from ..document import Schedule, Task
from .tasklist.calendars import calendar_tables
from .tasklist.notation import write_link
from .tasklist.resources import NEEDS

_Rows = list[list[Cell]]


def write_csv(schedules: Sequence[Schedule]) -> bytes:
    """The tables one below the other, with an empty row between them."""
    sheets = _tables(schedules).values()
    return tables.write_csv([row for rows in sheets for row in (*rows, [])][:-1])


def write_workbook(schedules: Sequence[Schedule]) -> bytes:
    return tables.write_workbook(_tables(schedules))


def _tables(schedules: Sequence[Schedule]) -> dict[str, _Rows]:
    if len(schedules) != 1:
        raise InputError("a task list holds one schedule")
    schedule = schedules[0]
    return {
        "Tasks": _tasks(schedule),
        "Resources": _resources(schedule),
        "Settings": _settings(schedule),
        **calendar_tables(schedule),
    }


def _tasks(schedule: Schedule) -> _Rows:
    clock, positions = schedule.clock, schedule.positions()
    after: defaultdict[str, list[str]] = defaultdict(list)
    for link in schedule.links:
        after[link.after].append(write_link(link, positions[link.before] + 1))
    duration = "Duration" if clock.unit == "steps" else f"Duration ({clock.unit})"
    summaries = schedule.summaries()
    optional = bool(summaries), any(task.elapsed for task in schedule.tasks)
    rows: _Rows = [
        [
            *("ID", "Task", duration, "Start", "End", "Pinned", "Earliest start", "Deadline"),
            *("After", *(NEEDS + each.name for each in schedule.resources), "Group", "Notes"),
            *compress(("Outline level", "Elapsed"), optional),
        ]
    ]
    for at, (task, span) in enumerate(zip(schedule.tasks, schedule.spans(), strict=True)):
        start, end = span or (None, None)
        amounts = _demands(task)
        rows.append(
            [
                *(at + 1, task.name, None if at in summaries else task.duration),
                *(_time(clock, start), _time(clock, end, end=True)),
                "yes" if task.pinned else None,
                *(_time(clock, task.earliest or None), _time(clock, task.deadline, end=True)),
                "; ".join(after[task.name]),
                *(amounts.get(each.name) for each in schedule.resources),
                *(task.group, task.note),
                *compress((task.level + 1, "yes" if task.elapsed else None), optional),
            ]
        )
    return rows


def _demands(task: Task) -> dict[str, Cell]:
    """The resources of which any one will do have the same number of choice."""
    cells: dict[str, list[str]] = defaultdict(list)
    for at, demand in enumerate((each for each in task.demands if each.among), 1):
        for name in demand.among:
            chosen = ", chosen" if name == demand.resource else ""
            cells[name].append(f"{_amount(demand.amount)} (choice {at}{chosen})")
    plain = {each.resource: _amount(each.amount) for each in task.demands if not each.among}
    for name in cells.keys() & plain.keys():
        cells[name].append(str(plain[name]))
    return plain | {name: "; ".join(texts) for name, texts in cells.items()}


def _resources(schedule: Schedule) -> _Rows:
    clock = schedule.clock
    rows: _Rows = [["Resource", "Capacity", "Unit", "From", "Until"]]
    for resource in schedule.resources:
        rows.append([resource.name, _amount(resource.capacity), resource.unit, None, None])
        for period in resource.periods:
            times = (_time(clock, period.start), _time(clock, period.stop, end=True))
            rows.append([resource.name, _amount(period.capacity), resource.unit, *times])
    return rows


def _settings(schedule: Schedule) -> _Rows:
    clock = schedule.clock
    return [
        ["Setting", "Value"],
        ["Title", schedule.title],
        ["Unit", clock.unit],
        ["Begins", None if clock.unit == "steps" else _time(clock, 0)],
        ["Finish by", _time(clock, schedule.deadline, end=True)],
    ]


def _time(clock: Clock, time: int | None, end: bool = False) -> Cell:
    if time is None or clock.unit == "steps":
        return time
    return clock.show(time, end, exact=True)


def _amount(amount: float) -> Cell:
    return int(amount) if amount == int(amount) else amount
