"""Changes to a schedule that have to keep its links and demands in step with its names.

Each raises ``ValueError``, with a message for the user, if the result would be no schedule.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Container, Iterable
from itertools import count

from .clock import MINUTES, Clock
from .document import Link, Period, Resource, Schedule, Task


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


def inserting(schedule: Schedule, position: int, tasks: Iterable[Task]) -> Schedule:
    return schedule.replace(tasks=(*schedule.tasks[:position], *tasks, *schedule.tasks[position:]))


def reordering(schedule: Schedule, old: int, new: int) -> Schedule:
    tasks = list(schedule.tasks)
    tasks.insert(new, tasks.pop(old))
    return schedule.replace(tasks=tuple(tasks))


def without_tasks(schedule: Schedule, names: Collection[str]) -> Schedule:
    return schedule.replace(
        tasks=tuple(task for task in schedule.tasks if task.name not in names),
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
    Schedule(resources=kept)  # refuses a name that is taken, before a task's demands do

    def following(task: Task) -> Task:
        demands = (
            demand
            if demand.resource != name
            else resource and demand.replace(resource=resource.name)
            for demand in task.demands
        )
        return task.replace(demands=tuple(filter(None, demands)))

    return schedule.replace(resources=kept, tasks=tuple(map(following, schedule.tasks)))


def with_clock(schedule: Schedule, clock: Clock) -> Schedule:
    """Count time by ``clock``. Everything keeps its distance from the beginning, and what does
    not come out whole in a coarser unit is rounded so that no rule gets looser."""
    old, new = MINUTES[schedule.clock.unit], MINUTES[clock.unit]
    if old == new or "steps" in (schedule.clock.unit, clock.unit):
        return schedule.replace(clock=clock)

    def up(time: int) -> int:
        return -(-time * old // new)

    def down(time: int | None) -> int | None:
        return None if time is None else time * old // new

    def period(each: Period) -> Period:
        return each.replace(start=each.start * old // new, stop=each.stop and up(each.stop))

    tasks = (
        task.replace(
            duration=up(task.duration),
            start=task.start and up(task.start),
            earliest=up(task.earliest),
            deadline=down(task.deadline),
        )
        for task in schedule.tasks
    )
    links = (
        link.replace(
            least=up(link.least),
            most=None if link.most is None else max(up(link.least), link.most * old // new),
        )
        for link in schedule.links
    )
    resources = (
        each.replace(periods=tuple(map(period, each.periods))) for each in schedule.resources
    )
    return schedule.replace(
        clock=clock,
        tasks=tuple(tasks),
        links=tuple(links),
        resources=tuple(resources),
        deadline=down(schedule.deadline),
    )


def joining(schedule: Schedule, other: Schedule) -> Schedule:
    """Add the tasks of ``other``, renamed where their names are taken, and what they need."""
    other = with_clock(other, schedule.clock)
    taken = {task.name for task in (*schedule.tasks, *other.tasks)}
    ours = schedule.positions()
    for task in other.tasks:
        if task.name in ours:
            taken.add(name := unused_name(task.name, taken | {f"{task.name} 1"}))
            other = with_task(other, task.name, task.replace(name=name))
    known = {resource.name for resource in schedule.resources}
    return schedule.replace(
        tasks=schedule.tasks + other.tasks,
        links=schedule.links + other.links,
        resources=(*schedule.resources, *(r for r in other.resources if r.name not in known)),
    )
