"""Changes to the order and the depth of tasks. A summary takes what it holds along."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence

from .document import Schedule, Task


def levels_of(depths: Iterable[int]) -> list[int]:
    """Each task goes directly under the last one that is less deep."""
    above: list[int] = []
    levels = []
    for depth in depths:
        while above and above[-1] >= depth:
            above.pop()
        levels.append(len(above))
        above.append(depth)
    return levels


def mended(tasks: Sequence[Task]) -> tuple[Task, ...]:
    """With no level skipped."""
    levels = levels_of(task.level for task in tasks)
    pairs = zip(tasks, levels, strict=True)
    return tuple(task if task.level == to else task.replace(level=to) for task, to in pairs)


def family(schedule: Schedule, names: Collection[str]) -> set[str]:
    """The tasks called ``names``, and all that they hold."""
    tasks, found = schedule.tasks, set(names)
    for position, inside in schedule.summaries().items():
        if tasks[position].name in names:
            found.update(tasks[at].name for at in inside)
    return found


def after_family(schedule: Schedule, position: int) -> int:
    """The position that follows a task and all that it holds."""
    return schedule.summaries().get(position, range(position + 1)).stop


def reordering(schedule: Schedule, old: int, new: int) -> Schedule:
    """Move a task to the row ``new``, where it joins the summary that it lands in."""
    stop = after_family(schedule, old)
    moved, rest = schedule.tasks[old:stop], schedule.tasks[:old] + schedule.tasks[stop:]
    if old <= new < stop:
        return schedule
    at = new if new < old else new - len(moved) + 1
    least = rest[at].level if at < len(rest) else 0
    most = max(rest[at - 1].level, least) if at else 0
    shift = min(max(moved[0].level, least), most) - moved[0].level
    moved = tuple(task.replace(level=task.level + shift) for task in moved)
    return schedule.replace(tasks=(*rest[:at], *moved, *rest[at:]))


def grouping(schedule: Schedule, names: Collection[str], summary: str) -> Schedule:
    """Gather some tasks under a new summary, where the first of them is."""
    inside = family(schedule, names)
    first = next(at for at, task in enumerate(schedule.tasks) if task.name in inside)
    level, parents = schedule.tasks[first].level, list[int]()
    gathered, rest = [Task(summary, 0, level=level)], []
    for task in schedule.tasks[first:]:
        parents = [each for each in parents if each < task.level]
        if task.name in inside:
            gathered.append(task.replace(level=level + 1 + len(parents)))
            parents.append(task.level)
        else:
            rest.append(task)
    return schedule.replace(tasks=mended([*schedule.tasks[:first], *gathered, *rest]))


def indenting(schedule: Schedule, names: Collection[str]) -> Schedule:
    """Put tasks into the summary above them. Raises ``ValueError`` if there is none."""
    inside = family(schedule, names)
    tasks = [each.replace(level=each.level + (each.name in inside)) for each in schedule.tasks]
    summaries = schedule.summaries()
    for position, task in enumerate(tasks):
        deeper = not position or task.level > tasks[position - 1].level
        if task.name in inside and deeper and position - 1 not in summaries:
            raise ValueError("there is no summary just above")
    return schedule.replace(tasks=tuple(tasks))


def outdenting(schedule: Schedule, names: Collection[str]) -> Schedule:
    """Take tasks out of their summaries, to just after them."""
    summaries, tasks = schedule.summaries(), schedule.tasks
    places = [(at, 0) for at in range(len(tasks))]
    levels, done = [task.level for task in tasks], 0
    for position, task in enumerate(tasks):
        if task.name in names and task.level and position >= done:
            parent = next(inside for inside in summaries.values() if position in inside)
            done = summaries.get(position, range(position + 1)).stop
            for at in range(position, done):
                places[at], levels[at] = (
                    (parent.stop - 1, 1 + len(tasks) - task.level),
                    levels[at] - 1,
                )
    order = sorted(range(len(tasks)), key=places.__getitem__)
    return schedule.replace(tasks=mended([tasks[at].replace(level=levels[at]) for at in order]))
