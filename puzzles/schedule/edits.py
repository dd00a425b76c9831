"""Changes to a schedule that have to keep its links and demands in step with its names.

Each raises ``ValueError``, with a message for the user, if the result would be no schedule.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Container, Iterable, Iterator, Sequence
from itertools import count

from .clock import MINUTES, Clock
from .document import Demand, Link, Period, Resource, Schedule, Task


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
    """Move tasks together from where ``starts`` has them, but none to before the beginning."""
    origins = {name: starts[at] for name, at in schedule.positions().items() if name in names}
    by = max(by, -min(origins.values(), default=0))
    return changing(schedule, origins, lambda task: task.replace(start=origins[task.name] + by))


def needing(schedule: Schedule, names: Collection[str], resource: str, amount: float) -> Schedule:
    """Set the demand of some tasks on a resource. An amount of 0 removes it."""

    def change(task: Task) -> Task:
        amounts = {each.resource: each.amount for each in task.demands} | {resource: amount}
        return task.replace(demands=tuple(Demand(*each) for each in amounts.items() if each[1]))

    return changing(schedule, names, change)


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

    def periods(resource: Resource) -> Iterator[Period]:
        for each in resource.periods:
            if each.capacity <= resource.capacity:
                yield each.replace(start=each.start * old // new, stop=each.stop and up(each.stop))
            elif (stop := down(each.stop)) is None or up(each.start) < stop:
                yield each.replace(start=up(each.start), stop=stop)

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
    resources = (each.replace(periods=tuple(periods(each))) for each in schedule.resources)
    return schedule.replace(
        clock=clock,
        tasks=tuple(tasks),
        links=tuple(links),
        resources=tuple(resources),
        deadline=down(schedule.deadline),
    )


def joining(schedule: Schedule, other: Schedule) -> Schedule:
    """Add the tasks of ``other``, renamed where their names are taken, and what they need. An
    empty schedule takes over the other's way of counting time."""
    if not (schedule.tasks or schedule.resources) and other.clock.unit != "steps":
        return other.replace(title=schedule.title or other.title)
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
        resources[added.name] = had.replace(periods=periods)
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
    counted = with_clock(schedule, clock)
    own = schedule.clock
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
