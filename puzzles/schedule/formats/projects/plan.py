"""What the planners' readers share: names, the dates that must not change, and what is lost."""

from __future__ import annotations

import datetime
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import chain, groupby

from .....core.base.english import counted, listing
from ....files.errors import InputError, quoted
from ...calendars import Calendar, Holiday, merged
from ...check import violations
from ...clock import Clock
from ...document import MOST_RESOURCES, PARTS, Period, Schedule, Task
from ...timing import Timing
from ...usage import Span, levels, users
from ...working_time import Exceptional, exceptional_days

_MOST_NAMED = 4


class Losses:
    """What could not be kept as it was: one sentence for each sort, with what it applies to."""

    def __init__(self) -> None:
        self._subjects: dict[str, dict[str, None]] = {}
        self._omitted: list[str] = []

    def add(self, what: str, *subjects: str) -> None:
        self._subjects.setdefault(what, {}).update(dict.fromkeys(filter(None, subjects)))

    def omit(self, plural: str) -> None:
        """Something that a schedule has no place for, and that bears on no date."""
        self._omitted.append(plural)

    def sentences(self) -> list[str]:
        found = []
        for what, subjects in self._subjects.items():
            names = [quoted(name) for name in subjects]
            if len(names) > _MOST_NAMED:
                names[_MOST_NAMED - 1 :] = [f"{len(names) - _MOST_NAMED + 1:,} more"]
            found.append(f"{what}: {listing(names)}" if names else what)
        if self._omitted:
            found.append(f"{listing(self._omitted)} are not kept")
        return found


def distinct_names(given: Sequence[str], noun: str, losses: Losses) -> list[str]:
    """Names that are empty or repeated get their number in the list."""
    plain = [" ".join(name.split()) for name in given]
    counts, taken, names = Counter(plain), set(plain), []
    for number, name in enumerate(plain, 1):
        if not name or counts[name] > 1:
            if name:
                losses.add(f"{noun}s with the same name are told apart by number", name)
            name = f"{name} ({number})" if name else f"{noun.title()} {number}"
            while name in taken:
                name += "′"
            taken.add(name)
        names.append(name)
    return names


def holidays_of(days: Mapping[datetime.date, Exceptional]) -> tuple[Holiday, ...]:
    """With neighbouring days that are alike joined."""
    ranked = enumerate(sorted(days))
    runs = groupby(ranked, lambda pair: (pair[1].toordinal() - pair[0], days[pair[1]]))
    spans = ((each, [day for _, day in run]) for (_, each), run in runs)
    return tuple(Holiday(run[0], run[-1], each.name, each.hours) for each, run in spans)


def worth_keeping(resources: Sequence[str], used: set[str], losses: Losses) -> set[str]:
    """All of them, unless they are too many."""
    if len(resources) <= MOST_RESOURCES:
        return set(resources)
    losses.add(f"left out {counted(len(set(resources) - used), 'resource')} that no task needs")
    return used


def keeping_ends(schedule: Schedule, ends: Mapping[str, int], losses: Losses) -> Schedule:
    """Make each task end when the file says, where its duration and calendars do not. The file
    may have split it, or had each of its resources work on it at different times."""
    clock, tasks = schedule.clock, list(schedule.tasks)
    pairs = zip(schedule.spans(), schedule.working_times(), strict=True)
    for position, (span, usual) in enumerate(pairs):
        task, end = tasks[position], ends.get(tasks[position].name)
        if span is None or task.start is None or end is None or end < task.start:
            continue
        workable = schedule.working_time(task, task.mode) is not None
        if workable and span[1] == end:
            continue
        if workable and task.duration and not usual.between(span[1], end):
            if clock.locate(span[1] - 1)[0] != clock.locate(end - 1)[0]:
                losses.add("the end in time off is shown as the last working moment", task.name)
            continue
        tasks[position] = _lasting_until(schedule, task, task.start, end, losses)
    return schedule.replace(tasks=tuple(tasks))


def _lasting_until(schedule: Schedule, task: Task, start: int, end: int, losses: Losses) -> Task:
    """On its calendars if it can be, or else whenever any of them works, or else at all hours."""
    day, working = schedule.clock.locate, task.replace(duration=1)
    owners = [each.calendar for each in schedule.resources if each.name in task.mode]
    relay = working.replace(elapsed=True, calendar=_any_of(schedule.clock, owners or [None]))
    for changed, what in (
        (working, "the duration does not fit the dates, and is taken from them"),
        (relay, "resources that work on a task at different times give it a calendar of its own"),
    ):
        if time := schedule.working_time(changed, task.mode):
            work = time.between(start, end)
            if end == start or (work and day(time.end(start, work) - 1)[0] == day(end - 1)[0]):
                losses.add(what, task.name)
                return changed.replace(duration=work)
    losses.add("to keep its dates, a task now runs on through time off", task.name)
    return task.replace(duration=end - start, elapsed=True, calendar=None)


def _any_of(clock: Clock, calendars: Sequence[Calendar | None]) -> Calendar:
    """The calendar that works whenever one of ``calendars`` does."""
    first, project = clock.date or datetime.date.min, clock.calendar or Calendar()
    weeks = [(each and each.week) or project.week for each in calendars]
    special = [exceptional_days(clock, each) for each in calendars]
    week = tuple(merged(chain(*days)) for days in zip(*weeks, strict=True))
    days = {}
    for day in set().union(*special):
        date, pairs = first + datetime.timedelta(day), zip(special, weeks, strict=True)
        hours = (own[day].hours if day in own else usual[date.weekday()] for own, usual in pairs)
        name = next(own[day].name for own in special if day in own)
        days[date] = Exceptional(merged(chain(*hours)), name)
    shared = exceptional_days(clock, Calendar(week))
    own = {date: each for date, each in days.items() if shared.get((date - first).days) != each}
    return Calendar(week, holidays=holidays_of(own))


def accepting_the_past(schedule: Schedule, begun: set[str], losses: Losses) -> Schedule:
    """Tasks that have ``begun`` cannot move, so a rule that they break among themselves would
    leave nothing to solve. What happened was evidently possible."""
    if not begun:
        return schedule
    losses.add("progress is not kept, but tasks that have begun are pinned", *sorted(begun))
    past = schedule.replace(
        tasks=tuple(
            each if each.name in begun else each.replace(start=None, pinned=False)
            for each in schedule.tasks
        )
    )
    broken = {each.key for each in violations(past) if each.rule == "link"}
    links = [link for at, link in enumerate(schedule.links) if f"link {at}" not in broken]
    for link in set(schedule.links).difference(links):
        losses.add("left out a link that was not followed, to", link.after)
    runs, resources = Timing(past).runs, []
    for resource, demands in zip(schedule.resources, users(past).values(), strict=True):
        taken = [Span(*run, amount) for at, amount in demands if (run := runs[at])]
        excess = [each for each in levels(resource, taken) if each.used > each.capacity]
        if excess:
            losses.add("capacity is raised where tasks that have begun took more", resource.name)
        raised = (Period(each.start, each.stop, each.used / PARTS) for each in excess)
        resources.append(resource.replace(periods=(*resource.periods, *raised)))
    return schedule.replace(links=tuple(links), resources=tuple(resources))


def number_in(text: str | None, what: str, default: float = 0) -> float:
    try:
        value = float((text or "").strip().replace(",", ".") or default)
    except ValueError:
        value = float("nan")
    if not abs(value) < 1e15:
        raise InputError(f"{what} is {quoted(text or '')}, which is not a number")
    return value


def moment_in(text: str | None, what: str) -> datetime.datetime | None:
    """To the nearest minute, and as the clock on the wall had it."""
    if text is None or text.strip() in ("", "NA"):
        return None
    try:
        moment = datetime.datetime.fromisoformat(text.strip())
    except ValueError:
        raise InputError(f"{what} is {quoted(text)}, which is not a date") from None
    moment += datetime.timedelta(seconds=30)
    return moment.replace(second=0, microsecond=0, tzinfo=None)
