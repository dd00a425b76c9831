"""The rules that a schedule breaks as it stands, found directly and without the model."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ...core.base.english import capitalised, listing
from . import wording
from .document import Schedule
from .network import Network, network_of
from .timing import Run, Timing
from .usage import Level, Span, capacity_of, levels, users

_Runs = Sequence[Run | None]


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
    network = network_of(schedule)
    timing, runs = network.timing, network.timing.runs
    return [
        *_staffing(timing),
        *_overloads(timing, runs),
        *_links(network, runs),
        *_dates(timing, runs),
    ]


def _staffing(timing: Timing) -> Iterator[ScheduleViolation]:
    for position, task in enumerate(timing.tasks if timing.schedule.clock.dated else ()):
        modes = timing.modes(position)
        if task.mode not in modes and (task.start is not None or not modes):
            rule = wording.calendar_rule(timing, position)
            message = f"{rule.text}, but a usual week has no such time"
            yield ScheduleViolation("calendar", message, (position,), rule.key)


def _overloads(timing: Timing, runs: _Runs) -> Iterator[ScheduleViolation]:
    schedule, tasks, clock = timing.schedule, timing.tasks, timing.schedule.clock
    for index, demands in enumerate(users(schedule).values()):
        resource, key = schedule.resources[index], f"resource {index}"
        most = max(span.amount for span in capacity_of(resource).spans())
        taken: dict[int, Span] = {}
        for position, amount in demands:
            task = tasks[position]
            if run := runs[position]:
                taken[position] = Span(*run, amount)
            elif amount > most and not task.demands[task.mode.index(resource.name)].among:
                message = (
                    f"{task.label} needs {resource.show(amount)}, but the capacity of "
                    f"{resource.name} is never more than {resource.show(most)}"
                )
                yield ScheduleViolation("overload", capitalised(message), (position,), key)
        for excess in _excesses(levels(resource, taken.values())):
            start, stop = excess.start, excess.stop
            if not timing.axis.between(start, stop):
                continue
            involved = [at for at, span in taken.items() if span.start < stop and start < span.stop]
            message = wording.overload(clock, resource, [tasks[at] for at in involved], excess)
            yield ScheduleViolation("overload", message, tuple(involved), key, start, stop)


def _excesses(profile: Iterable[Level]) -> list[Level]:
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


def _links(network: Network, runs: _Runs) -> Iterator[ScheduleViolation]:
    schedule = network.timing.schedule
    all_hold = None not in runs
    for gap in network.gaps:
        before, after = runs[gap.before], runs[gap.after]
        if before and after and (slack := gap.slack(before, after)) < 0:
            all_hold = False
            rule = wording.gap_rule(schedule, gap, must=True)
            excess = schedule.clock.counting(gap.working.always).show_length(-slack)
            message = f"{rule.text}, but is {excess} too {'late' if gap.backward else 'early'}"
            yield ScheduleViolation("link", message, (gap.before, gap.after), rule.key)
    if not all_hold and (ring := network.ring()):
        members = tuple(
            dict.fromkeys([*(gap.before for gap in ring), *(gap.after for gap in ring)])
        )
        names = listing(schedule.tasks[position].label for position in members)
        message = f"The links between {names} form a cycle, and cannot all hold"
        yield ScheduleViolation("ring", message, members, f"link {ring[0].link}")


def _dates(timing: Timing, runs: _Runs) -> Iterator[ScheduleViolation]:
    schedule, clock, between = timing.schedule, timing.schedule.clock, timing.axis.between
    for position, (task, run) in enumerate(zip(timing.tasks, runs, strict=True)):
        if run and task.earliest and between(run[0], task.earliest) > 0:
            rule = wording.earliest_rule(schedule, task)
            message = f"{rule.text}, but starts {clock.at(run[0])}"
            yield ScheduleViolation(
                "earliest", message, (position,), rule.key, run[0], task.earliest
            )
        limits = []
        if task.deadline is not None:
            limits.append(("deadline", task.deadline))
        if schedule.deadline is not None and position not in timing.summaries:
            limits.append(("finish", schedule.deadline))
        for sort, limit in limits:
            end = run[1] if run else _soonest_end(timing, position)
            if between(limit, end) <= 0:
                continue
            ends = (
                f"ends {clock.at(end, end=True)}"
                if run
                else f"cannot end before {clock.show_end(end)}"
            )
            if sort == "deadline":
                rule = wording.deadline_rule(schedule, task, limit)
            else:
                rule, ends = wording.finish_rule(schedule, limit), f"{task.label} {ends}"
            message = f"{rule.text}, but {ends}"
            yield ScheduleViolation(sort, message, (position,), rule.key, limit, end)


def _soonest_end(timing: Timing, position: int) -> int:
    task = timing.tasks[position]
    calendars = timing.modes(position).values()
    return min((each.end(task.earliest, task.duration) for each in calendars), default=0)
