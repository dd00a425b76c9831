"""Changes to a schedule that have to keep its links and demands in step with its names.

Each raises ``ValueError``, with a message for the user, if the result would be no schedule.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Container, Iterable, Sequence
from itertools import count

from . import outline
from .clock import Clock
from .document import Demand, Link, Period, Resource, Schedule, Task
from .reclocking import on_dates, with_clock
from .working_time import working_time


def unused_name(stem: str, taken: Container[str]) -> str:
    """ "Task 1", or else "Task 2", and so on."""
    return next(name for number in count(1) if (name := f"{stem} {number}") not in taken)


def with_task(schedule: Schedule, name: str, task: Task) -> Schedule:
    """Put ``task``, which may have a new name, in place of the one called ``name``."""
    tasks = tuple(task if each.name == name else each for each in schedule.tasks)
    if task.name == name:
        return schedule.replace(tasks=tasks)
    schedule.replace(tasks=tasks, links=())  # refuses a name that is taken, before a link does
    new = {name: task.name}
    links = tuple(
        link.replace(
            before=new.get(link.before, link.before), after=new.get(link.after, link.after)
        )
        for link in schedule.links
    )
    return schedule.replace(tasks=tasks, links=links)


def changing(schedule: Schedule, names: Container[str], change: Callable[[Task], Task]) -> Schedule:
    tasks = (change(task) if task.name in names else task for task in schedule.tasks)
    return schedule.replace(tasks=tuple(tasks))


def shifting(
    schedule: Schedule, names: Collection[str], starts: Sequence[int], by: int
) -> Schedule:
    """Move tasks from where ``starts`` has them by the same working time, but none to before the
    beginning."""
    names, calendars = working(schedule, names), schedule.working_times()
    project = working_time(schedule.clock)
    origins = {}
    for name, at in schedule.positions().items():
        if name in names:
            calendar = calendars[at] if schedule.tasks[at].duration else project
            origins[name] = calendar, calendar.count(starts[at])
    by = max(by, -min((worked for _, worked in origins.values()), default=0))

    def moved(task: Task) -> Task:
        calendar, worked = origins[task.name]
        return task.replace(start=calendar.nth(worked + by))

    return changing(schedule, origins, moved)


def needing(schedule: Schedule, names: Collection[str], resource: str, amount: float) -> Schedule:
    """Set the demand of some tasks on a resource. An amount of 0 removes it."""

    def change(task: Task) -> Task:
        demands = {each.resource: each for each in task.demands}
        if amount:
            demands[resource] = demands.get(resource, Demand(resource)).replace(amount=amount)
        else:
            demands.pop(resource, None)
        return task.replace(demands=tuple(demands.values()))

    return changing(schedule, working(schedule, names), change)


def choosing(
    schedule: Schedule, names: Collection[str], resource: str | None, among: Sequence[str]
) -> Schedule:
    """Let any one ``among`` several meet the tasks' demand for ``resource``, or a new demand."""

    def change(task: Task) -> Task:
        others = [each for each in task.demands if each.resource != resource]
        free = [name for name in among if all(name != each.resource for each in others)]
        if not free:
            raise ValueError(f"{task.label} needs {'each' if among[1:] else 'that'} already")
        old = next((each for each in task.demands if each.resource == resource), None)
        chosen = resource if resource is not None and resource in free else free[0]
        new = Demand(chosen, old.amount if old else 1, tuple(among) if len(among) > 1 else ())
        others.insert(task.demands.index(old) if old else len(others), new)
        return task.replace(demands=tuple(others))

    return changing(schedule, working(schedule, names), change)


def working(schedule: Schedule, names: Collection[str]) -> set[str]:
    """The tasks called ``names``, with each summary replaced by the tasks that do its work."""
    summaries = {schedule.tasks[at].name for at in schedule.summaries()}
    return outline.family(schedule, names) - summaries


def inserting(schedule: Schedule, position: int, tasks: Iterable[Task]) -> Schedule:
    return schedule.replace(tasks=(*schedule.tasks[:position], *tasks, *schedule.tasks[position:]))


def without_tasks(schedule: Schedule, names: Collection[str]) -> Schedule:
    """What a summary holds stays, unless it is named too."""
    tasks, gone = [], list[int]()
    for task in schedule.tasks:
        gone = [level for level in gone if level < task.level]
        if task.name in names:
            gone.append(task.level)
        else:
            tasks.append(task.replace(level=task.level - len(gone)) if gone else task)
    return schedule.replace(
        tasks=tuple(tasks),
        links=tuple(
            link for link in schedule.links if link.before not in names and link.after not in names
        ),
    )


def with_link(schedule: Schedule, position: int, link: Link | None) -> Schedule:
    """Replace a link, remove it with None, or add one at the position past the last."""
    new = () if link is None else (link,)
    return schedule.replace(
        links=(*schedule.links[:position], *new, *schedule.links[position + 1 :])
    )


def with_resource(schedule: Schedule, name: str, resource: Resource | None) -> Schedule:
    """Put ``resource``, which may have a new name, in place of ``name``, or remove that one."""
    resources = (resource if each.name == name else each for each in schedule.resources)
    kept = tuple(each for each in resources if each is not None)
    schedule.replace(tasks=(), links=(), resources=kept)  # refuses a name that is taken

    def following(task: Task) -> Task:
        if not any(name in demand.options for demand in task.demands):
            return task
        demands = []
        for demand in task.demands:
            new = {name: resource.name if resource else ""}
            among = tuple(filter(None, (new.get(each, each) for each in demand.options)))
            spare = (each for each in among if each not in task.mode)
            if chosen := new.get(demand.resource, demand.resource) or next(spare, None):
                demands.append(Demand(chosen, demand.amount, among if len(among) > 1 else ()))
        return task.replace(demands=tuple(demands))

    return schedule.replace(resources=kept, tasks=tuple(map(following, schedule.tasks)))


def joining(schedule: Schedule, other: Schedule) -> Schedule:
    """Add the tasks of ``other``, renamed where their names are taken, and what they need. An
    empty schedule takes over the other's way of counting time."""
    if not (schedule.tasks or schedule.resources) and other.clock.unit != "steps":
        return other.replace(title=schedule.title or other.title)
    if schedule.clock.calendar and other.clock.unit == "working days":
        other = on_dates(other)
    other = _on_clock(other, schedule.clock)
    taken = {task.name for task in (*schedule.tasks, *other.tasks)}
    ours = schedule.positions()
    for task in other.tasks:
        if task.name in ours:
            taken.add(name := unused_name(task.name, taken | {f"{task.name} 1"}))
            other = with_task(other, task.name, task.replace(name=name))
    resources = {resource.name: resource for resource in schedule.resources}
    for added in other.resources:
        had = resources.get(added.name, added)
        periods = (*had.periods, *(each for each in added.periods if each not in had.periods))
        resources[added.name] = had.replace(
            periods=periods, calendar=had.calendar or added.calendar
        )
    tasks, finish = other.tasks, other.deadline
    if finish is not None and (schedule.deadline is None or finish < schedule.deadline):
        late = {task.name for task in tasks if task.deadline is None or task.deadline > finish}
        tasks = tuple(
            each.replace(deadline=finish) if each.name in late else each for each in tasks
        )
    return schedule.replace(
        tasks=schedule.tasks + tasks,
        links=schedule.links + other.links,
        resources=tuple(resources.values()),
    )


def _on_clock(schedule: Schedule, clock: Clock) -> Schedule:
    """Count time by ``clock``, so that dates and times of day read as they did."""
    own = schedule.clock
    if own.dated and own.daily and not own.calendar:  # its days are to be working days
        schedule = schedule.replace(clock=own.replace(calendar=clock.calendar))
    counted = with_clock(schedule, clock)
    if own.unit == "steps" or clock.unit == "steps" or own.replace(unit=clock.unit) == clock:
        return counted

    def moved(time: int | None, end: bool = False) -> int | None:
        return None if time is None else clock.parse(own.show(time, end, exact=True), end)

    tasks = (
        new.replace(
            start=moved(old.start),
            earliest=max(moved(old.earliest or None) or 0, 0),
            deadline=moved(old.deadline, end=True),
        )
        for old, new in zip(schedule.tasks, counted.tasks, strict=True)
    )
    resources = (
        resource.replace(
            periods=tuple(
                Period(max(moved(each.start) or 0, 0), moved(each.stop, end=True), each.capacity)
                for each in resource.periods
            )
        )
        for resource in schedule.resources
    )
    return counted.replace(tasks=tuple(tasks), resources=tuple(resources))
