"""What a resource has, and what is taken of it, over time. Amounts are in thousandths."""

from __future__ import annotations

import operator
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

from .document import Resource, Schedule, parts
from .timing import Timing
from .working_time import ALWAYS, WorkingTime

FOR_EVER = 1 << 60


class Span(NamedTuple):
    start: int
    stop: int
    amount: int


class Level(NamedTuple):
    """A stretch of time in which neither the use nor the capacity changes."""

    start: int
    stop: int
    used: int
    capacity: int


class Timeline:
    """An amount that changes in steps, from time 0 on."""

    def __init__(self, amount: int) -> None:
        self._times = [0, FOR_EVER]
        self._amounts = [amount, 0]

    def set(self, start: int, stop: int, amount: int) -> None:
        first, last = self._cut(start), self._cut(stop)
        self._times[first:last] = [start]
        self._amounts[first:last] = [amount]

    def add(self, start: int, stop: int, amount: int) -> None:
        for position in range(self._cut(start), self._cut(stop)):
            self._amounts[position] += amount

    def at(self, time: int) -> int:
        return self._amounts[bisect_right(self._times, time) - 1]

    def first_fit(self, start: int, duration: int, amount: int) -> int:
        """The first time from ``start`` on with ``amount`` for ``duration``, or ``FOR_EVER``."""
        times, amounts = self._times, self._amounts
        position = bisect_right(times, start) - 1
        while start < FOR_EVER and times[position] < start + duration:
            if amounts[position] < amount:
                start = times[position + 1]
            position += 1
        return start

    def past_shortage(self, start: int, stop: int, amount: int) -> int:
        """The end of the last stretch with less than ``amount`` that falls between ``start`` and
        ``stop``, or with none, ``start``."""
        steps = range(bisect_right(self._times, start) - 1, bisect_left(self._times, stop))
        return next(
            (self._times[at + 1] for at in steps[::-1] if self._amounts[at] < amount), start
        )

    def spans(self, start: int = 0, stop: int = FOR_EVER) -> list[Span]:
        times = self._times
        return [
            Span(max(times[at], start), min(times[at + 1], stop), self._amounts[at])
            for at in range(bisect_right(times, start) - 1, bisect_left(times, stop))
        ]

    def _cut(self, time: int) -> int:
        position = bisect_right(self._times, time) - 1
        if self._times[position] == time:
            return position
        self._times.insert(position + 1, time)
        self._amounts.insert(position + 1, self._amounts[position])
        return position + 1


def capacity_of(resource: Resource, axis: WorkingTime = ALWAYS) -> Timeline:
    timeline = Timeline(parts(resource.capacity))
    for period in resource.periods:
        start, stop = axis.count(period.start), axis.count(period.stop) if period.stop else FOR_EVER
        if start < stop:
            timeline.set(start, stop, parts(period.capacity))
    return timeline


def users(schedule: Schedule, *, possible: bool = False) -> dict[str, list[tuple[int, int]]]:
    """For each resource, the position and the demand of each task that takes some of it, or of
    each for which that is ``possible``."""
    found: dict[str, list[tuple[int, int]]] = {each.name: [] for each in schedule.resources}
    for position, task in enumerate(schedule.tasks):
        for demand in task.demands if task.duration else ():
            for name in demand.options if possible else (demand.resource,):
                found[name].append((position, parts(demand.amount)))
    return found


def pools(schedule: Schedule) -> dict[tuple[str, ...], list[tuple[int, int]]]:
    """For each set of resources among which some task chooses, the position of each task that is
    sure to take some of them, and how much."""
    sets = {frozenset(each.among) for task in schedule.tasks for each in task.demands}
    names = [resource.name for resource in schedule.resources]
    found = {}
    for pool in sorted([name for name in names if name in each] for each in sets if len(each) > 1):
        within = set(pool).issuperset
        amounts = [
            (at, sum(parts(each.amount) for each in task.demands if within(each.options)))
            for at, task in enumerate(schedule.tasks)
            if task.duration
        ]
        found[tuple(pool)] = [(at, amount) for at, amount in amounts if amount]
    return found


def workload_bound(timing: Timing) -> int:
    """No schedule ends before this point on the axis, since its busiest resources need until then
    to do all their work at full capacity."""
    schedule, tasks = timing.schedule, timing.tasks
    loads = pools(schedule)
    for position, task in enumerate(tasks):
        for demand in task.demands if task.duration else ():
            if len(demand.options) == 1:
                loads.setdefault(demand.options, []).append((position, parts(demand.amount)))
    bound = 0
    for pool, demands in loads.items():
        calendars = {each for at, _ in demands for each in timing.modes(at).values()}
        working = reduce(operator.or_, calendars or [timing.axis])
        work = sum(tasks[at].duration * amount for at, amount in demands)
        members = (each for each in schedule.resources if each.name in pool)
        for start, stop, capacity in joint_capacity(members, working).spans():
            if 0 < work <= capacity * (stop - start):
                end = working.reached(start + (work + capacity - 1) // capacity)
                bound = max(bound, timing.axis.count(end))
            work -= capacity * (stop - start)
    return bound


def joint_capacity(resources: Iterable[Resource], axis: WorkingTime) -> Timeline:
    total = Timeline(0)
    for resource in resources:
        for span in capacity_of(resource, axis).spans():
            total.add(*span)
    return total


def levels(resource: Resource, taken: Iterable[Span]) -> Iterator[Level]:
    """The sum of ``taken`` against the capacity, from time 0 on."""
    capacity = capacity_of(resource)
    changes = defaultdict(int, {span.start: 0 for span in capacity.spans()})
    for start, stop, amount in taken:
        changes[start] += amount
        changes[stop] -= amount
    used = 0
    for start, stop in pairwise([*sorted(changes), FOR_EVER]):
        used += changes[start]
        yield Level(start, stop, used, capacity.at(start))
