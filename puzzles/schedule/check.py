"""The rules that a schedule breaks as it stands, found directly and without the model."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ...core.base.english import capitalised, listing
from . import wording
from .document import Schedule
from .network import gaps, impossible_ring
from .usage import Level, Span, capacity_of, levels, users


class ScheduleViolation(NamedTuple):
    """``tasks`` are positions. ``key`` is that of the broken rule. An overload or a task that is
    too early or late goes wrong from ``start`` until ``stop``."""

    rule: str
    message: str
    tasks: tuple[int, ...]
    key: str
    start: int = 0
    stop: int = 0


def violations(schedule: Schedule) -> list[ScheduleViolation]:
    """Tasks that have no start break only rules that no start could keep."""
    return [*_overloads(schedule), *_links(schedule), *_dates(schedule)]


def _overloads(schedule: Schedule) -> Iterator[ScheduleViolation]:
    tasks, clock = schedule.tasks, schedule.clock
    for index, demands in enumerate(users(schedule).values()):
        resource, key = schedule.resources[index], f"resource {index}"
        most = max(span.amount for span in capacity_of(resource).spans())
        taken: dict[int, Span] = {}
        for position, amount in demands:
            task = tasks[position]
            if task.start is not None:
                taken[position] = Span(task.start, task.start + task.duration, amount)
            elif amount > most:
                message = (
                    f"{task.label} needs {resource.show(amount)} of {resource.name}, which never "
                    f"has more than {resource.show(most)}"
                )
                yield ScheduleViolation("overload", capitalised(message), (position,), key)
        for start, stop, used, capacity in _excesses(levels(resource, taken.values())):
            involved = [at for at, span in taken.items() if span.start < stop and start < span.stop]
            state = f"has {resource.show(capacity)}" if capacity else "is not available"
            message = (
                f"{resource.name} {state}, but {listing(tasks[at].label for at in involved)} "
                f"{'needs' if len(involved) == 1 else 'need'} {resource.show(used)} between "
                f"{clock.show(start)} and {clock.show_end(stop)}"
            )
            yield ScheduleViolation("overload", message, tuple(involved), key, start, stop)


def _excesses(profile: Iterator[Level]) -> list[Level]:
    """The stretches of overload, each with its peak."""
    found: list[Level] = []
    for level in profile:
        if level.used <= level.capacity:
            continue
        if found and (found[-1].stop, found[-1].capacity) == (level.start, level.capacity):
            found[-1] = found[-1]._replace(stop=level.stop, used=max(found[-1].used, level.used))
        else:
            found.append(level)
    return found


def _links(schedule: Schedule) -> Iterator[ScheduleViolation]:
    tasks, network = schedule.tasks, gaps(schedule)
    all_hold = schedule.placed
    for gap in network:
        before, after = tasks[gap.before].start, tasks[gap.after].start
        if before is not None and after is not None and before + gap.length > after:
            all_hold = False
            rule = wording.gap_rule(schedule, gap)
            excess = schedule.clock.show_length(before + gap.length - after)
            message = f"{rule.text}, but it is {excess} too {'late' if gap.backward else 'early'}"
            yield ScheduleViolation("link", message, (gap.before, gap.after), rule.key)
    if not all_hold and (ring := impossible_ring(network, len(tasks))):
        members = tuple(gap.before for gap in ring)
        names = listing(tasks[position].label for position in members)
        message = f"The links between {names} form a cycle, and cannot all hold"
        yield ScheduleViolation("ring", message, members, f"link {ring[0].link}")


def _dates(schedule: Schedule) -> Iterator[ScheduleViolation]:
    clock = schedule.clock
    for position, task in enumerate(schedule.tasks):
        if task.start is not None and task.start < task.earliest:
            rule = wording.earliest_rule(schedule, task)
            message = f"{rule.text}, but starts at {clock.show(task.start)}"
            yield ScheduleViolation(
                "earliest", message, (position,), rule.key, task.start, task.earliest
            )
        end = task.earliest + task.duration if task.end is None else task.end
        verb = "cannot end before" if task.end is None else "ends at"
        if task.deadline is not None and end > task.deadline:
            rule = wording.deadline_rule(schedule, task, task.deadline)
            message = f"{rule.text}, but {verb} {clock.show_end(end)}"
            yield ScheduleViolation("deadline", message, (position,), rule.key, task.deadline, end)
        if schedule.deadline is not None and end > schedule.deadline:
            rule = wording.finish_rule(schedule, schedule.deadline)
            message = f"{rule.text}, but {task.label} {verb} {clock.show_end(end)}"
            yield ScheduleViolation(
                "finish", message, (position,), rule.key, schedule.deadline, end
            )
