"""The tables in which our own task lists hold working weeks and time off."""

from __future__ import annotations

from collections.abc import Mapping

from ....files import times
from ....files.errors import InputError, on_line, quoted
from ....files.tables import Cell
from ...calendars import Calendar, Holiday, parse_hours, parse_week, show_hours, show_week
from ...document import Schedule
from .headings import CALENDARS, TIME_OFF, Sort, Table

Owner = tuple[str, str]
"""Whether it is the project, a resource or a task, and its name."""
PROJECT: Owner = ("project", "")


def read_calendars(tables: Mapping[Sort, Table]) -> dict[Owner, Calendar]:
    calendars: dict[Owner, Calendar] = {}
    for sort, headings in (("calendars", CALENDARS), ("time off", TIME_OFF)):
        table = tables.get("calendars" if sort == "calendars" else "time off")
        for row in table.rows if table else ():
            assert table is not None
            of, name, *cells = (table.cell(row, heading) for heading in headings)
            with on_line(row.line):
                if of.lower() not in ("project", "resource", "task"):
                    raise InputError(f"{quoted(of)} is not Project, Resource or Task")
                owner = PROJECT if of.lower() == "project" else (of.lower(), name)
                add = _with_week if sort == "calendars" else _with_time_off
                calendars[owner] = add(calendars.get(owner, Calendar()), *cells)
    return calendars


def with_calendars(schedule: Schedule, calendars: Mapping[Owner, Calendar]) -> Schedule:
    """Those of its resources and tasks. The project's is in its clock already."""
    resources = {("resource", each.name): each for each in schedule.resources}
    tasks = {("task", each.name): each for each in schedule.tasks}
    for of, name in calendars.keys() - {PROJECT, *resources, *tasks}:
        raise InputError(f"there is a calendar for {quoted(name)}, which is not a {of}")
    return schedule.replace(
        resources=tuple(each.replace(calendar=calendars.get(at)) for at, each in resources.items()),
        tasks=tuple(each.replace(calendar=calendars.get(at)) for at, each in tasks.items()),
    )


def calendar_tables(schedule: Schedule) -> dict[str, list[list[Cell]]]:
    """Only those that have something in them."""
    weeks: list[list[Cell]] = [[*CALENDARS]]
    time_off: list[list[Cell]] = [[*TIME_OFF]]
    for of, name, calendar in (
        ("Project", "", schedule.clock.calendar),
        *(("Resource", each.name, each.calendar) for each in schedule.resources),
        *(("Task", each.name, each.calendar) for each in schedule.tasks),
    ):
        if calendar is not None:
            day = f"{calendar.day_length} min" if calendar.day_length else None
            weeks.append([of, name, show_week(calendar.week), calendar.place, day])
            for each in calendar.holidays:
                time_off.append(
                    [of, name, each.first, each.last, each.name, show_hours(each.hours)]
                )
    found = {"Calendars": weeks, "Time off": time_off}
    return {name: rows for name, rows in found.items() if len(rows) > 1}


def _with_week(calendar: Calendar, *cells: str) -> Calendar:
    week, place, day = cells
    length = round(times.parse_duration(day, times.HOUR)) if day else None
    return calendar.replace(week=parse_week(week), place=place.upper(), day_length=length)


def _with_time_off(calendar: Calendar, *cells: str) -> Calendar:
    first, last, reason, hours = cells
    days = times.parse_date(first), times.parse_date(last or first)
    return calendar.replace(
        holidays=(*calendar.holidays, Holiday(*days, reason, parse_hours(hours)))
    )
