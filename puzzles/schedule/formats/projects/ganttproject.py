"""Reads GanttProject's ``.gan`` files, which count whole working days."""

from __future__ import annotations

import datetime
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from xml.etree.ElementTree import Element

from ....files.errors import InputError, on_line, quoted
from ...calendars import OFFICE_HOURS, Calendar, Holiday
from ...clock import Clock
from ...document import Demand, Ends, Link, Period, Resource, Schedule, Task
from ...network import network_of
from ...solving import filled
from ...working_time import PUBLIC_HOLIDAY_YEARS, Exceptional
from .plan import (
    Losses,
    accepting_the_past,
    distinct_names,
    holidays_of,
    moment_in,
    number_in,
    worth_keeping,
)

_ENDS: dict[str, Ends] = {"1": "SS", "2": "FS", "3": "FF", "4": "SF"}
_WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
_DEEPEST = 200


def read(root: Element, losses: Losses) -> Schedule:
    rows = list(_outline(root.findall("tasks/task"), 0))
    names = distinct_names([element.get("name", "") for element, _ in rows], "task", losses)
    starts = [_date(each, "start") for each, _ in rows if each.find("task") is None]
    first = min(filter(None, starts), default=None) or _date(root, "view-date")
    if first is None:
        raise InputError("no task has a start date")
    resources = _resource_names(root, losses)
    demands: defaultdict[str | None, dict[str, float]] = defaultdict(dict)
    for each in root.iterfind("allocations/allocation"):
        amount = round(number_in(each.get("load"), "a load", 100) / 100, 3)
        if amount and (resource := resources.get(each.get("resource-id"))):
            demands[each.get("task-id")][resource] = amount
    tasks = []
    for (element, level), name in zip(rows, names, strict=True):
        with on_line(None, quoted(name)):
            tasks.append(_task(element, Task(name, 0, level=level), first, demands, losses))
    used = {name for task in tasks for name in task.mode}
    kept = worth_keeping(list(resources.values()), used, losses)
    schedule = Schedule(
        title=root.get("name", "").strip(),
        tasks=tuple(tasks),
        links=tuple(_links([element for element, _ in rows], names, losses)),
        resources=tuple(Resource(name) for name in resources.values() if name in kept),
        clock=Clock("days", first, calendar=_calendar(root, first)),
    )
    for path, what in (
        ("resources/resource/rate", "rates and costs"),
        ("previous/previous-tasks", "baselines"),
        ("tasks//customproperty", "custom columns"),
        ("roles/role", "roles"),
    ):
        if root.find(path) is not None:
            losses.omit(what)
    schedule = _with_vacations(schedule, root, resources, losses)
    schedule = accepting_the_past(schedule, {task.name for task in tasks if task.pinned}, losses)
    return _holding_unlinked(schedule, losses)


def _outline(elements: list[Element], level: int) -> Iterator[tuple[Element, int]]:
    if elements and level >= _DEEPEST:
        raise InputError(f"tasks are nested more than {_DEEPEST} deep")
    for element in elements:
        yield element, level
        yield from _outline(element.findall("task"), level + 1)


def _resource_names(root: Element, losses: Losses) -> dict[str | None, str]:
    elements = root.findall("resources/resource")
    names = distinct_names([each.get("name", "") for each in elements], "resource", losses)
    return {each.get("id"): name for each, name in zip(elements, names, strict=True)}


def _task(
    element: Element,
    task: Task,
    first: datetime.date,
    demands: defaultdict[str | None, dict[str, float]],
    losses: Losses,
) -> Task:
    task = task.replace(note=" ".join(element.findtext("notes", "").split()))
    if element.get("thirdDate-constraint") == "1" and (day := _date(element, "thirdDate")):
        task = task.replace(earliest=max((day - first).days, 0))
    needs = demands[element.get("id")]
    if element.find("task") is not None:
        if needs:
            losses.add("a summary task has no resources of its own", task.name)
        return task
    start, done = _date(element, "start"), number_in(element.get("complete"), "its progress") > 0
    days = round(number_in(element.get("duration"), "its duration", 1))
    return task.replace(
        duration=0 if element.get("meeting") == "true" else days,
        demands=tuple(Demand(*each) for each in needs.items()),
        start=(start - first).days if start else None,
        pinned=done and start is not None,
    )


def _links(elements: list[Element], names: list[str], losses: Losses) -> Iterator[Link]:
    """A task lists those that follow it."""
    named = {element.get("id"): name for element, name in zip(elements, names, strict=True)}
    for element, name in zip(elements, names, strict=True):
        for each in element.iterfind("depend"):
            after, ends = named.get(each.get("id")), _ENDS.get(each.get("type", "2"))
            if after is None or ends is None or after == name:
                losses.add("left out a link that leads to no other task, from", name)
            else:
                yield Link(
                    name, after, round(number_in(each.get("difference"), "a lag")), None, ends
                )


def _calendar(root: Element, first: datetime.date) -> Calendar:
    """The days get office hours, which matter only if the unit is changed."""
    usual = root.find("calendars//default-week")
    off = {"sat": "1", "sun": "1"} if usual is None else usual.attrib
    if root.find("calendars//only-show-weekends[@value='true']") is not None:
        off = {}
    days: dict[datetime.date, Exceptional] = {}
    every_year = range(first.year, first.year + PUBLIC_HOLIDAY_YEARS + 1)
    for each in sorted(root.iterfind("calendars/date"), key=lambda each: bool(each.get("year"))):
        sort, name = each.get("type", "HOLIDAY"), " ".join((each.text or "").split())
        year, month, day = (
            round(number_in(each.get(part), f"a holiday’s {part}"))
            for part in ("year", "month", "date")
        )
        for number in [year] if year else every_year:
            with suppress(ValueError):  # 29 February
                date = datetime.date(number, month, day)
                if sort != "NEUTRAL":
                    days[date] = Exceptional(OFFICE_HOURS if sort == "WORKING_DAY" else (), name)
    week = tuple(() if off.get(day) == "1" else OFFICE_HOURS for day in _WEEKDAYS)
    return Calendar(week, holidays=holidays_of({at: days[at] for at in days if at >= first}))


def _with_vacations(
    schedule: Schedule, root: Element, names: dict[str | None, str], losses: Losses
) -> Schedule:
    """GanttProject's tasks do not pause for a vacation, so one that meets a task cannot be part
    of a calendar without moving that task's end."""
    resources = {each.name: each for each in schedule.resources}
    first = schedule.clock.date or datetime.date.min
    spans = list(zip(schedule.tasks, schedule.spans(), strict=True))
    for each in root.iterfind("vacations/vacation"):
        resource = resources.get(names.get(each.get("resourceid"), ""))
        begins, back = _date(each, "start"), _date(each, "end")
        if not (resource and begins and back) or back <= max(begins, first):
            continue
        start, stop = max((begins - first).days, 0), (back - first).days
        busy = (span for task, span in spans if span and resource.name in task.mode)
        if any(start < end and begin < stop for begin, end in busy):
            losses.add("a vacation during a task is kept as a time with no capacity", resource.name)
            resource = resource.replace(periods=(*resource.periods, Period(start, stop, 0)))
        else:
            earlier = resource.calendar.holidays if resource.calendar else ()
            vacation = Holiday(begins, back - datetime.timedelta(1))
            resource = resource.replace(calendar=Calendar(holidays=(*earlier, vacation)))
        resources[resource.name] = resource
    return schedule.replace(resources=tuple(resources.values()))


def _holding_unlinked(schedule: Schedule, losses: Losses) -> Schedule:
    """In GanttProject a task that follows no other stays on the date that it was given."""
    board, tasks = filled(network_of(schedule)), list(schedule.tasks)
    for position, task in enumerate(tasks):
        if task.start and not task.pinned:
            limits = list(board.limits(position))
            if not any(time or gap for time, _, gap in limits):
                losses.add("a task that follows no other has its start as its earliest", task.name)
                tasks[position] = task.replace(earliest=task.start)
    return schedule.replace(tasks=tuple(tasks))


def _date(element: Element, attribute: str) -> datetime.date | None:
    moment = moment_in(element.get(attribute), f"its {attribute}")
    return moment.date() if moment else None
