"""Writes Microsoft Project XML. Elements are in the order of its schema, which Project needs."""

from __future__ import annotations

import datetime
from collections import defaultdict
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from .....core.base.english import listing
from ....files.errors import InputError, on_line
from ....files.markup import xml_safe
from ....files.times import DAY, HOUR
from ... import wording
from ...calendars import WHOLE_DAY, Calendar, Hours, Week, merged
from ...document import PARTS, Schedule, Task, number
from ...network import network_of
from ...reclocking import in_minutes
from ...solving import filled, outline
from ...usage import FOR_EVER, capacity_of
from ...working_time import Exceptional, exceptional_days
from .microsoft import ENDS, GROUP_FIELD, HOLD_FIELD, Constraint
from .plan import holidays_of

TITLE = "Microsoft Project XML (maximum lags and choices of resource become notes)"

_FIELDS = {GROUP_FIELD: ("Text1", 188743731), HOLD_FIELD: ("Text2", 188743734)}
_DAYS_FORMAT, _HOURS_FORMAT = 7, 5
_FIXED_UNITS, _FIXED_DURATION = 0, 1
"""Only with the first does a task pause for its resources."""
_HOLIDAYS_AHEAD = 3 * 366
_FOR_EVER = "2049-12-31T23:59:00"


def write(schedules: Sequence[Schedule]) -> bytes:
    if len(schedules) != 1:
        raise InputError("a Project file holds one schedule")
    if schedules[0].clock.date is None or schedules[0].clock.unit == "steps":
        raise InputError("Project needs dates. Give the schedule a date on which it begins")
    try:
        with on_line(None):
            root = _Writer(in_minutes(schedules[0])).project()
    except OverflowError:
        raise InputError("the schedule runs on past the last date that there is") from None
    indent(root)
    data: bytes = tostring(root, "UTF-8", xml_declaration=True)
    return data


class _Writer:
    """Tasks and resources are numbered from 1. Calendar 1 is the project's."""

    def __init__(self, schedule: Schedule) -> None:
        self.schedule = schedule = schedule.starting(outline(network_of(schedule)))
        self.clock = clock = schedule.clock
        self.first = clock.date or datetime.date.min
        self.calendar = clock.calendar or Calendar()
        self.spans = [span or (0, 0) for span in schedule.spans()]
        self.board = filled(network_of(schedule))
        self.last_day = clock.locate(schedule.finish)[0] + _HOLIDAYS_AHEAD
        self.calendars = Element("Calendars")

    def project(self) -> Element:
        schedule, calendar = self.schedule, self.calendar
        root = Element("Project", xmlns="http://schemas.microsoft.com/project")
        _fill(
            root,
            SaveVersion=14,
            Title=schedule.title,
            ScheduleFromStart=1,
            StartDate=self._moment(0),
            FinishDate=self._moment(schedule.finish),
            CalendarUID=self._calendar("Standard", None),
            MinutesPerDay=calendar.minutes_a_day,
            MinutesPerWeek=calendar.minutes_a_day * calendar.days_a_week,
            NewTasksAreManual=0,
        )
        fields = SubElement(root, "ExtendedAttributes")
        for alias, (name, identifier) in _FIELDS.items():
            _add(fields, "ExtendedAttribute", FieldID=identifier, FieldName=name, Alias=alias)
        root.append(self.calendars)
        self._tasks(SubElement(root, "Tasks"))
        self._resources(SubElement(root, "Resources"))
        self._assignments(SubElement(root, "Assignments"))
        return root

    def _calendar(self, name: str, own: Calendar | None, *, base: bool = True) -> int:
        """A resource's builds on the project's, and a task's must stand alone."""
        identifier = len(self.calendars) + 1
        element = _add(self.calendars, "Calendar", UID=identifier, Name=name)
        _fill(element, IsBaseCalendar=int(base), BaseCalendarUID=-1 if base else 1)
        week = (own and own.week) or self.calendar.week or (WHOLE_DAY,) * 7
        days, shared = dict(exceptional_days(self.clock, own)), exceptional_days(self.clock)
        if base or (own and own.week):
            weekdays = SubElement(element, "WeekDays")
            for day in range(-1, 6):
                hours = _within_day(week[day - 1], week[day])
                _add_hours(_add(weekdays, "WeekDay", DayType=day + 2), hours)
        changed = self._changed(week, days)
        if not base:
            inherited = self._changed(self.calendar.week or week, dict(shared))
            changed = self._changed(week, days, also=inherited)
            changed = {day: each for day, each in changed.items() if inherited.get(day) != each}
        if holidays := holidays_of({self._date(day): each for day, each in changed.items()}):
            exceptions = SubElement(element, "Exceptions")
            for holiday in holidays:
                each = _add(exceptions, "Exception", EnteredByOccurrences=0)
                begins, ends = f"{holiday.first}T00:00:00", f"{holiday.last}T23:59:00"
                _add(each, "TimePeriod", FromDate=begins, ToDate=ends)
                _fill(each, Occurrences=len(holiday.days()), Name=holiday.name or None, Type=1)
                _add_hours(each, holiday.hours)
        return identifier

    def _changed(
        self, week: Week, days: dict[int, Exceptional], also: dict[int, Exceptional] | None = None
    ) -> dict[int, Exceptional]:
        """The exceptions from midnight to midnight, so with the mornings after night shifts."""

        def hours(day: int) -> Hours:
            return days[day].hours if day in days else week[self._date(day).weekday()]

        nights = [week[self._date(day).weekday()] + each.hours for day, each in days.items()]
        late = any(stop > DAY for each in nights for _, stop in each)
        changed = {*days, *(also or ()), *(day + 1 for day in days if late)}
        return {
            day: Exceptional(
                _within_day(hours(day - 1), hours(day)), days[day].name if day in days else ""
            )
            for day in changed
            if day <= self.last_day
        }

    def _tasks(self, parent: Element) -> None:
        schedule, timing = self.schedule, self.board.timing
        positions, incoming = schedule.positions(), defaultdict(list)
        for index, link in enumerate(schedule.links):
            incoming[link.after].append(index)
        for position, task in enumerate(schedule.tasks):
            (start, end), summary = self.spans[position], position in timing.summaries
            duration = timing.project.between(start, end) if summary else task.duration
            deadlines = [task.deadline, schedule.deadline if not task.level else None]
            deadline = min((each for each in deadlines if each is not None), default=None)
            constraint, time, held = self._constraint(position, task)
            element = _add(
                parent,
                "Task",
                UID=position + 1,
                ID=position + 1,
                Name=task.name,
                Manual=0,
                Type=_FIXED_DURATION if task.elapsed else _FIXED_UNITS,
                OutlineLevel=task.level + 1,
                Start=self._moment(start),
                Finish=self._moment(end),
                Duration=_duration(duration),
                DurationFormat=self._format(duration, task.elapsed and not task.calendar),
                Milestone=int(not duration and not summary),
                Summary=int(summary),
                ActualDuration=_duration(0),
                RemainingDuration=_duration(duration),
                ConstraintType=int(constraint),
                CalendarUID=self._calendar(task.name, task.calendar) if task.calendar else -1,
                ConstraintDate=self._moment(time),
                Deadline=self._moment(deadline),
                IgnoreResourceCalendar=1 if task.elapsed and task.calendar else None,
                Notes=self._notes(task, incoming[task.name]),
            )
            for link in (schedule.links[index] for index in incoming[task.name]):
                _add(
                    element,
                    "PredecessorLink",
                    PredecessorUID=positions[link.before] + 1,
                    Type=ENDS.index(link.ends),
                    LinkLag=link.least * 10,
                    LagFormat=self._format(link.least, link.elapsed),
                )
            for alias, value in ((GROUP_FIELD, task.group), (HOLD_FIELD, held)):
                if value:
                    _add(element, "ExtendedAttribute", FieldID=_FIELDS[alias][1], Value=value)

    def _constraint(self, position: int, task: Task) -> tuple[Constraint, int | None, str]:
        """Project moves a task back to where its links allow as it opens the file, so one that
        waits for a resource has to be held where it is."""
        held = f"{self._moment(task.start)} {self._moment(task.earliest)}"
        if task.pinned:
            return Constraint.MUST_START_ON, task.start, held if task.earliest else ""
        if task.start is not None:
            soonest = max(time for time, _, _ in self.board.limits(position))
            if self.board.timing.working[position].between(soonest, task.start) > 0:
                return Constraint.START_NO_EARLIER_THAN, task.start, held
        if task.earliest:
            return Constraint.START_NO_EARLIER_THAN, task.earliest, ""
        return Constraint.AS_SOON_AS_POSSIBLE, None, ""

    def _notes(self, task: Task, links: list[int]) -> str | None:
        schedule = self.schedule
        limited = [index for index in links if schedule.links[index].most is not None]
        notes = [task.note, *(f"{wording.link_text(schedule, index)}." for index in limited)]
        notes += [f"Needs {listing(each.among, 'or')}." for each in task.demands if each.among]
        return "\n".join(filter(None, notes)) or None

    def _resources(self, parent: Element) -> None:
        for identifier, resource in enumerate(self.schedule.resources, 1):
            element = _add(parent, "Resource", UID=identifier, ID=identifier, Name=resource.name)
            calendar = self._calendar(resource.name, resource.calendar, base=False)
            _fill(element, Type=1, MaxUnits=number(resource.capacity), CalendarUID=calendar)
            periods = SubElement(element, "AvailabilityPeriods") if resource.periods else None
            for start, stop, amount in capacity_of(resource).spans():
                if periods is not None:
                    _add(
                        periods,
                        "AvailabilityPeriod",
                        AvailableFrom=self._moment(start),
                        AvailableTo=_FOR_EVER if stop == FOR_EVER else self._moment(stop, -1),
                        AvailableUnits=number(amount / PARTS),
                    )

    def _assignments(self, parent: Element) -> None:
        resources = {each.name: at for at, each in enumerate(self.schedule.resources, 1)}
        for position, task in enumerate(self.schedule.tasks):
            start, end = self.spans[position]
            for demand in task.demands:
                work = _duration(round(task.duration * demand.amount))
                _add(
                    parent,
                    "Assignment",
                    UID=len(parent) + 1,
                    TaskUID=position + 1,
                    ResourceUID=resources[demand.resource],
                    ActualWork=_duration(0),
                    Finish=self._moment(end),
                    RemainingWork=work,
                    Start=self._moment(start),
                    Units=number(demand.amount),
                    Work=work,
                )

    def _format(self, length: int, elapsed: bool) -> int:
        """The elapsed form of a unit has the next number."""
        day = DAY if elapsed else self.calendar.minutes_a_day
        return (_HOURS_FORMAT if length % day else _DAYS_FORMAT) + elapsed

    def _date(self, day: int) -> datetime.date:
        return self.first + datetime.timedelta(day)

    def _moment(self, time: int | None, seconds: int = 0) -> str | None:
        if time is None:
            return None
        since = datetime.timedelta(minutes=self.clock.minute + time, seconds=seconds)
        return (datetime.datetime.combine(self.first, datetime.time()) + since).isoformat()


def _within_day(day_before: Hours, hours: Hours) -> Hours:
    late = [(max(start - DAY, 0), stop - DAY) for start, stop in day_before]
    return merged([*late, *((start, min(stop, DAY)) for start, stop in hours)])


def _add_hours(element: Element, hours: Hours) -> None:
    _fill(element, DayWorking=int(bool(hours)))
    if hours:
        stretches = SubElement(element, "WorkingTimes")
        for stretch in hours:
            start, stop = (f"{at % DAY // HOUR:02}:{at % HOUR:02}:00" for at in stretch)
            _add(stretches, "WorkingTime", FromTime=start, ToTime=stop)


def _duration(minutes: int) -> str:
    return f"PT{minutes // HOUR}H{minutes % HOUR}M0S"


def _add(parent: Element, tag: str, **children: object) -> Element:
    return _fill(SubElement(parent, tag), **children)


def _fill(element: Element, **children: object) -> Element:
    for tag, value in children.items():
        if value is not None:
            SubElement(element, tag).text = xml_safe(str(value))
    return element
