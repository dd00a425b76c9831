"""Changes to how a schedule counts time: its unit and its calendars."""

from __future__ import annotations

from collections.abc import Iterator

from ..files.times import DAY, HOUR
from .calendars import OFFICE_WEEK, Calendar
from .clock import MINUTES, Clock
from .document import Link, Period, Resource, Schedule, Task
from .solving import follow
from .working_time import ALWAYS, WorkingTime, working_time


def with_clock(schedule: Schedule, clock: Clock) -> Schedule:
    """Count time by ``clock``. Everything keeps its distance from the beginning, or under a
    calendar its date. What does not come out whole in a coarser unit is rounded so that no rule
    gets looser."""
    old = schedule.clock
    if MINUTES[old.unit] == MINUTES[clock.unit] or "steps" in (old.unit, clock.unit):
        return schedule.replace(clock=clock)
    return _Conversion(schedule, clock).schedule()


def on_dates(schedule: Schedule) -> Schedule:
    """A schedule in working days as one in days, with a calendar that says the same."""
    old = schedule.clock
    if old.unit != "working days" or old.date is None:
        return schedule
    clock = Clock("days", old.date, calendar=Calendar(OFFICE_WEEK))

    def start(time: int) -> int:
        return old.locate(time)[0]

    def end(time: int | None) -> int | None:
        return None if time is None else start(time - 1) + 1

    tasks = (
        task.replace(
            start=None if task.start is None else start(task.start),
            earliest=task.earliest and start(task.earliest),
            deadline=end(task.deadline),
        )
        for task in schedule.tasks
    )
    resources = (
        each.replace(
            periods=tuple(Period(start(at.start), end(at.stop), at.capacity) for at in each.periods)
        )
        for each in schedule.resources
    )
    return schedule.replace(
        clock=clock, tasks=tuple(tasks), resources=tuple(resources), deadline=end(schedule.deadline)
    )


def in_minutes(schedule: Schedule) -> Schedule:
    schedule = on_dates(schedule)
    minute = 0 if schedule.clock.daily else schedule.clock.minute
    return with_clock(schedule, schedule.clock.replace(unit="minutes", minute=minute))


def with_calendar(
    schedule: Schedule, calendar: Calendar | None, owner: Task | Resource | None = None
) -> Schedule:
    """Set the calendar of a task, a resource, or else the project, and move the tasks to suit.
    The unit becomes one in which the calendar can be followed."""
    schedule, calendar = on_dates(schedule), None if calendar == Calendar() else calendar
    days = [*calendar.week, *(each.hours for each in calendar.holidays)] if calendar else []
    minutes = {edge % HOUR for hours in days for stretch in hours for edge in stretch} - {0}
    if schedule.clock.unit == "hours" and calendar and (minutes or schedule.clock.minute % HOUR):
        schedule = in_minutes(schedule)
    if owner is None:
        return follow(schedule, schedule.replace(clock=schedule.clock.replace(calendar=calendar)))
    field = "tasks" if isinstance(owner, Task) else "resources"
    changed = (
        each.replace(calendar=calendar) if each.name == owner.name else each
        for each in getattr(schedule, field)
    )
    return follow(schedule, schedule.replace(**{field: tuple(changed)}))


def elapsing_link(clock: Clock, link: Link, elapsed: bool) -> Link:
    least = relength(clock, link.least, link.elapsed, elapsed)
    most = None if link.most is None else relength(clock, link.most, link.elapsed, elapsed)
    return link.replace(
        least=least, most=None if most is None else max(most, least), elapsed=elapsed
    )


def relength(clock: Clock, length: int, was_elapsed: bool, elapsed: bool) -> int:
    """The length that reads the same once it is, or is no longer, elapsed: "2 days" becomes two
    whole days, or two working ones."""
    size = MINUTES[clock.unit]
    old, new = (clock.counting(each).worked(DAY) for each in (was_elapsed, elapsed))
    days, rest = divmod(abs(length) * size, old)
    return (days * new + rest) // size * (-1 if length < 0 else 1)


class _Conversion:
    """Times and lengths from one unit into another."""

    def __init__(self, schedule: Schedule, clock: Clock) -> None:
        self._schedule, self._clock = schedule, clock
        old = schedule.clock
        self._old, self._new = MINUTES[old.unit], MINUTES[clock.unit]
        self._dated = schedule.has_calendars
        before, after = (0 if each.daily else each.minute for each in (old, clock))
        self._shift = before - after if self._dated else 0
        self._working = working_time(old)

    def schedule(self) -> Schedule:
        schedule = self._schedule
        resources = (
            each.replace(periods=tuple(self._periods(each))) for each in schedule.resources
        )
        converted = schedule.replace(
            clock=self._clock,
            tasks=tuple(map(self._task, schedule.tasks, schedule.working_times())),
            links=tuple(map(self._link, schedule.links)),
            resources=tuple(resources),
            deadline=self._down(schedule.deadline, self._working),
        )
        return (
            self._on_the_same_days(converted) if self._dated and schedule.clock.daily else converted
        )

    def _on_the_same_days(self, converted: Schedule) -> Schedule:
        """From days: a placed task is as long as the days that it was on, which may be short.
        A milestone is at the start of its day's work, or else at the end of the last."""
        tasks, spans = list(converted.tasks), self._schedule.spans()
        project = working_time(self._clock)
        for position, working in enumerate(converted.working_times()):
            task, span = tasks[position], spans[position]
            if span and task.start is not None and task.duration:
                work = working.between(task.start, self._up(span[1])) or task.duration
                tasks[position] = task.replace(start=working.resume(task.start), duration=work)
            elif span and task.start is not None:
                worked, off = project.count(task.start), self._working.resume(span[0]) > span[0]
                start = project.reached(worked) if off and worked else project.nth(worked)
                tasks[position] = task.replace(start=start)
        return converted.replace(tasks=tuple(tasks))

    def _task(self, task: Task, working: WorkingTime) -> Task:
        working = working if task.duration else self._working
        return task.replace(
            duration=-self._length(-task.duration, task.elapsed),
            start=None if task.start is None else self._up(task.start, working),
            earliest=task.earliest and self._up(task.earliest, self._working),
            deadline=self._down(task.deadline, self._working),
        )

    def _link(self, link: Link) -> Link:
        least = -self._length(-link.least, link.elapsed)
        most = None if link.most is None else max(least, self._length(link.most, link.elapsed))
        return link.replace(least=least, most=most)

    def _periods(self, resource: Resource) -> Iterator[Period]:
        for each in resource.periods:
            if each.capacity <= resource.capacity:
                start, stop = max(self._down(each.start) or 0, 0), each.stop and self._up(each.stop)
            else:
                start, stop = self._up(each.start), self._down(each.stop)
            if stop is None or start < stop:
                yield each.replace(start=start, stop=stop)

    def _length(self, length: int, elapsed: bool) -> int:
        """Rounded down. Where there is a calendar, a day is a working day."""
        calendar = self._schedule.clock.calendar
        day = calendar.minutes_a_day if calendar and not elapsed else DAY
        old, new = (day if size == DAY else size for size in (self._old, self._new))
        return length * old // new

    def _up(self, time: int, working: WorkingTime = ALWAYS) -> int:
        """The first whole unit with no work in it that is before ``time``."""
        floor = (time * self._old + self._shift) // self._new
        return max(floor + self._cuts(working, floor, time), 0)

    def _down(self, time: int | None, working: WorkingTime = ALWAYS) -> int | None:
        if time is None:
            return None
        ceiling = -(-(time * self._old + self._shift) // self._new)
        return ceiling - self._cuts(working, ceiling, time)

    def _cuts(self, working: WorkingTime, whole: int, time: int) -> bool:
        """Whether there is work between a time in the new unit and one in the old."""
        there, rest = divmod(whole * self._new - self._shift, self._old)
        return bool(rest or working.between(there, time))
