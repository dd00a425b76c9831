"""Reads Microsoft Project XML, which many other planners write too."""

from __future__ import annotations

import datetime
import re
from collections import defaultdict
from collections.abc import Iterator
from enum import IntEnum
from xml.etree.ElementTree import Element

from ....files.errors import InputError, on_line, quoted
from ....files.times import DAY, HOUR
from ...calendars import Calendar
from ...clock import Clock
from ...document import LATEST, Demand, Ends, Link, Period, Resource, Schedule, Task
from ...outline import levels_of
from ...working_time import working_time
from .microsoft_calendars import Calendars, whole
from .plan import (
    Losses,
    accepting_the_past,
    distinct_names,
    keeping_ends,
    moment_in,
    number_in,
    worth_keeping,
)

ENDS: tuple[Ends, ...] = ("FF", "FS", "SF", "SS")
"""In the order of Project's numbers for them."""
GROUP_FIELD, HOLD_FIELD = "Group", "Held by Gridwright"
"""The names of two custom fields. The second has the date of a constraint that only keeps a task
where it was put, and then the task's true earliest start."""

_ELAPSED_FORMATS = {4, 6, 8, 10, 12, 20}
_PERCENT_FORMATS = {19, 20}
_ESTIMATED = 32
_WORK = 1
_DURATION = re.compile(
    r"P(?:0Y)?(?:0M)?(?:(\d+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?"
)


class Constraint(IntEnum):
    AS_SOON_AS_POSSIBLE = 0
    AS_LATE_AS_POSSIBLE = 1
    MUST_START_ON = 2
    MUST_FINISH_ON = 3
    START_NO_EARLIER_THAN = 4
    START_NO_LATER_THAN = 5
    FINISH_NO_EARLIER_THAN = 6
    FINISH_NO_LATER_THAN = 7


def read(root: Element, losses: Losses) -> Schedule:
    return _Reader(root, losses).schedule()


class _Reader:
    def __init__(self, root: Element, losses: Losses) -> None:
        self.root, self.losses = root, losses
        self.begun: set[str] = set()
        self.rows = list(self._rows())
        given = [each.findtext("Name", "") for each in self.rows]
        self.names = distinct_names(given, "task", losses)
        starts = [_moment(root, "StartDate"), *(_moment(each, "Start") for each in self.rows)]
        if not any(starts):
            raise InputError("neither the project nor any task has a start date")
        self.origin = origin = min(filter(None, starts))
        self.calendars = Calendars(root, origin.date(), losses)
        minute = origin.hour * HOUR + origin.minute
        self.clock = Clock("minutes", origin.date(), minute, self.calendars.project)
        self.fields = {
            each.findtext("Alias"): each.findtext("FieldID")
            for each in root.iterfind("ExtendedAttributes/ExtendedAttribute")
        }

    def schedule(self) -> Schedule:
        root, resources = self.root, self._resources()
        demands = self._demands(resources)
        levels = levels_of([whole(each, "OutlineLevel", 1) for each in self.rows])
        tasks, ends = [], {}
        for at, (element, name) in enumerate(zip(self.rows, self.names, strict=True)):
            with on_line(None, quoted(name)):
                task = Task(name, 0, demands[whole(element, "UID")], level=levels[at])
                summary = at + 1 < len(levels) and levels[at + 1] > levels[at]
                tasks.append(self._summary(element, task) if summary else self._task(element, task))
                if (end := self._time(element, "Finish")) is not None:
                    ends[name] = end
        used = {name for task in tasks for name in task.mode}
        kept = worth_keeping([each.name for each in resources.values()], used, self.losses)
        schedule = Schedule(
            title=root.findtext("Title", "").strip(),
            tasks=tuple(tasks),
            links=tuple(dict.fromkeys(self._links(tasks))),
            resources=tuple(each for each in resources.values() if each.name in kept),
            clock=self.clock,
        )
        self._note_extras()
        schedule = keeping_ends(schedule, ends, self.losses)
        schedule = accepting_the_past(schedule, self.begun, self.losses)
        dated = zip(self.rows, schedule.tasks, schedule.spans(), strict=True)
        return schedule.replace(tasks=tuple(self._dated(schedule, *each) for each in dated))

    def _rows(self) -> Iterator[Element]:
        """Without blank rows, and the one that sums up the project."""
        for each in self.root.iterfind("Tasks/Task"):
            if whole(each, "IsNull") or not whole(each, "OutlineLevel", whole(each, "UID", 1)):
                continue
            if whole(each, "Active", 1):
                yield each
            else:
                self.losses.add("left out inactive tasks", each.findtext("Name", ""))

    def _resources(self) -> dict[int, Resource]:
        elements = []
        for each in self.root.iterfind("Resources/Resource"):
            if whole(each, "IsNull") or whole(each, "UID") <= 0:
                continue
            if whole(each, "Type", _WORK) == _WORK and not whole(each, "IsCostResource"):
                elements.append(each)
            else:
                self.losses.add("left out materials and costs", each.findtext("Name", ""))
        given = [each.findtext("Name", "") for each in elements]
        found = {}
        for each, name in zip(
            elements, distinct_names(given, "resource", self.losses), strict=True
        ):
            with on_line(None, quoted(name)):
                resource = Resource(name, _units(each, "MaxUnits"))
                resource = resource.replace(calendar=self.calendars.own(each, name))
                found[whole(each, "UID")] = self._available(each, resource)
        return found

    def _available(self, element: Element, resource: Resource) -> Resource:
        """Where periods are listed, there is nothing outside them. 2049 is Project's "for ever"."""
        periods, reached = [], 0
        for each in element.iterfind("AvailabilityPeriods/AvailabilityPeriod"):
            start = max(self._time(each, "AvailableFrom") or 0, 0)
            last = _moment(each, "AvailableTo") or datetime.datetime.max
            stop = (self._time(each, "AvailableTo") or 0) + (last.minute % 10 == 9)
            if last.year >= 2049 or stop > LATEST:
                stop = LATEST
            if start < stop:
                periods += [Period(reached, start, 0)] if reached < start else []
                periods.append(Period(start, stop, _units(each, "AvailableUnits")))
            reached = max(reached, stop, 0)
        if element.find("AvailabilityPeriods/AvailabilityPeriod") is not None and reached < LATEST:
            periods.append(Period(reached, LATEST, 0))
        differing = (each for each in periods if each.capacity != resource.capacity)
        endless = (each.replace(stop=None) if each.stop == LATEST else each for each in differing)
        return resource.replace(periods=tuple(endless))

    def _demands(self, resources: dict[int, Resource]) -> defaultdict[int, tuple[Demand, ...]]:
        amounts: defaultdict[int, dict[str, float]] = defaultdict(dict)
        for each in self.root.iterfind("Assignments/Assignment"):
            if (resource := resources.get(whole(each, "ResourceUID"))) and _units(each, "Units"):
                amounts[whole(each, "TaskUID")][resource.name] = _units(each, "Units")
                if whole(each, "Delay") or whole(each, "WorkContour"):
                    what = "a resource is needed evenly all through its tasks, unlike in the file"
                    self.losses.add(what, resource.name)
        found = {
            at: tuple(Demand(*each) for each in needs.items()) for at, needs in amounts.items()
        }
        return defaultdict(tuple, found)

    def _summary(self, element: Element, task: Task) -> Task:
        if task.demands:
            self.losses.add("a summary task has no resources of its own", task.name)
        return self._described(element, task.replace(demands=()))

    def _task(self, element: Element, task: Task) -> Task:
        start = self._time(element, "Start")
        begun = _moment(element, "ActualStart") or whole(element, "PercentComplete")
        if begun and start is not None:
            self.begun.add(task.name)
        elif whole(element, "Manual"):
            self.losses.add("tasks that are scheduled by hand are pinned", task.name)
        must = (Constraint.MUST_START_ON, Constraint.MUST_FINISH_ON)
        fixed = begun or whole(element, "Manual") or whole(element, "ConstraintType") in must
        own = self.calendars.own(element, task.name)
        elapsed = whole(element, "DurationFormat") % _ESTIMATED in _ELAPSED_FORMATS
        if elapsed:
            own = None
        elif whole(element, "IgnoreResourceCalendar") and whole(element, "CalendarUID") > 0:
            own, elapsed = own or Calendar(), True
        return self._described(element, task).replace(
            duration=_minutes(element.findtext("Duration", "")),
            start=start,
            pinned=bool(fixed) and start is not None,
            calendar=own,
            elapsed=elapsed,
        )

    def _described(self, element: Element, task: Task) -> Task:
        note = " ".join(element.findtext("Notes", "").split())
        return task.replace(note=note, group=self._field(element, GROUP_FIELD))

    def _dated(
        self, schedule: Schedule, element: Element, task: Task, span: tuple[int, int] | None
    ) -> Task:
        """With its constraint and deadline, which may be stated for its other end."""
        sort, time = whole(element, "ConstraintType"), self._time(element, "ConstraintDate")
        begins = self._time(self.root, "StartDate") or 0
        earliest = begins if span is None or span[0] >= begins else 0
        deadlines = [self._time(element, "Deadline")]
        working = schedule.working_time(task, task.mode) or working_time(self.clock)
        held, _, true_earliest = self._field(element, HOLD_FIELD).partition(" ")
        if held and held == element.findtext("ConstraintDate"):
            sort = Constraint.START_NO_EARLIER_THAN
            time = self._since(moment_in(true_earliest, "its earliest start"))
        if sort == Constraint.AS_LATE_AS_POSSIBLE:
            self.losses.add("Solve will not keep a task as late as possible", task.name)
        elif time is None:
            pass
        elif sort == Constraint.START_NO_EARLIER_THAN:
            earliest = max(earliest, time)
        elif sort == Constraint.FINISH_NO_LATER_THAN:
            deadlines.append(time)
        elif sort == Constraint.START_NO_LATER_THAN:
            self.losses.add("a latest start is kept as a deadline", task.name)
            late = task.duration or (working.between(*span) if span else 0)
            deadlines.append(working.end(time, late))
        elif sort == Constraint.FINISH_NO_EARLIER_THAN:
            self.losses.add("an earliest finish is kept as an earliest start", task.name)
            earliest = max(earliest, working.nth(working.count(time) - task.duration))
        limits = [each for each in deadlines if each is not None and abs(each) <= LATEST]
        given = self._time(element, "Start"), self._time(element, "Finish")
        if task.start is None and span not in (None, given) and whole(element, "Manual"):
            self.losses.add("a summary task starts and ends with the tasks in it", task.name)
        with on_line(None, quoted(task.name)):
            return task.replace(earliest=earliest, deadline=min(limits, default=None))

    def _links(self, tasks: list[Task]) -> Iterator[Link]:
        rows = {
            whole(each, "UID"): (each, task) for each, task in zip(self.rows, tasks, strict=True)
        }
        for element, task in rows.values():
            for each in element.iterfind("PredecessorLink"):
                source, before = rows.get(whole(each, "PredecessorUID", -1), (element, task))
                sort, form = whole(each, "Type", 1), whole(each, "LagFormat") % _ESTIMATED
                if before is task or whole(each, "CrossProject") or sort not in range(len(ENDS)):
                    self.losses.add("left out a link from a task that is not here, to", task.name)
                    continue
                lag = round(whole(each, "LinkLag") / 10)
                if form in _PERCENT_FORMATS and whole(each, "LinkLag"):
                    self.losses.add("a lag in per cent is kept as a length of time, to", task.name)
                    whole_length = _minutes(source.findtext("Duration", ""))
                    lag = round(whole_length * whole(each, "LinkLag") / 100)
                elapsed = bool(lag) and form in _ELAPSED_FORMATS
                yield Link(before.name, task.name, lag, None, ENDS[sort], elapsed)

    def _note_extras(self) -> None:
        root = self.root
        if not whole(root, "ScheduleFromStart", 1):
            self.losses.add(
                "the project was planned back from its finish, and Solve plans forwards"
            )
        ours = {self.fields.get(GROUP_FIELD), self.fields.get(HOLD_FIELD)}
        custom = {each.text for each in root.iterfind("Tasks/Task/ExtendedAttribute/FieldID")}
        for present, what in (
            (any(whole(each, "Cost") for each in self.rows), "costs"),
            (root.find("Tasks/Task/Baseline") is not None, "baselines"),
            (custom - ours, "custom fields"),
        ):
            if present:
                self.losses.omit(what)

    def _field(self, element: Element, alias: str) -> str:
        for each in element.iterfind("ExtendedAttribute") if alias in self.fields else ():
            if each.findtext("FieldID") == self.fields[alias]:
                return each.findtext("Value", "").strip()
        return ""

    def _time(self, element: Element, tag: str) -> int | None:
        return self._since(_moment(element, tag))

    def _since(self, moment: datetime.datetime | None) -> int | None:
        return None if moment is None else (moment - self.origin) // datetime.timedelta(minutes=1)


def _moment(element: Element, tag: str) -> datetime.datetime | None:
    return moment_in(element.findtext(tag), tag)


def _units(element: Element, tag: str) -> float:
    return round(number_in(element.findtext(tag), tag, 1), 3)


def _minutes(duration: str) -> int:
    found = _DURATION.fullmatch(duration.strip() or "P")
    if found is None:
        raise InputError(f"Duration is {quoted(duration)}, which is not like PT8H0M0S")
    days, hours, minutes, seconds = (number_in(each, "Duration") for each in found.groups())
    return round(days * DAY + hours * HOUR + minutes + seconds / 60)
