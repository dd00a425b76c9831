"""The links as a temporal network (Dechter, Meiri and Pearl, 1991): least gaps between starts."""

from __future__ import annotations

import heapq
from collections.abc import Sequence
from typing import NamedTuple

from .document import Link, Schedule, Task


class Gap(NamedTuple):
    """``start[before] + length <= start[after]``, because of the link at position ``link``.

    A greatest lag is a gap that points ``backward``.
    """

    before: int
    after: int
    length: int
    link: int
    backward: bool


def offset(link: Link, before: Task, after: Task) -> int:
    """How far apart the two starts are when the link's lag is zero."""
    return before.duration * (link.ends[0] == "F") - after.duration * (link.ends[1] == "F")


def gaps(schedule: Schedule) -> list[Gap]:
    positions, found = schedule.positions(), []
    for index, link in enumerate(schedule.links):
        before, after = positions[link.before], positions[link.after]
        apart = offset(link, schedule.tasks[before], schedule.tasks[after])
        found.append(Gap(before, after, apart + link.least, index, False))
        if link.most is not None:
            found.append(Gap(after, before, -apart - link.most, index, True))
    return found


def order(network: Sequence[Gap], priorities: Sequence[int]) -> list[int]:
    """The tasks, each after those that it follows and otherwise lowest priority first. Tasks on
    or behind a ring of links come last."""
    waiting = [0] * len(priorities)
    followers: list[list[int]] = [[] for _ in priorities]
    for gap in network:
        if not gap.backward:
            waiting[gap.after] += 1
            followers[gap.before].append(gap.after)
    ready = sorted((rank, task) for task, rank in enumerate(priorities) if not waiting[task])
    ordered = []
    while ready:
        _, task = heapq.heappop(ready)
        ordered.append(task)
        for follower in followers[task]:
            waiting[follower] -= 1
            if not waiting[follower]:
                heapq.heappush(ready, (priorities[follower], follower))
    return ordered + [task for task, count in enumerate(waiting) if count]


def earliest_starts(schedule: Schedule) -> list[int]:
    """Where each task stands, or for one with no start, the first time that its links allow."""
    tasks = schedule.tasks
    starts = [task.earliest if task.start is None else task.start for task in tasks]
    if not schedule.placed:
        network = gaps(schedule)
        ranks = {task: rank for rank, task in enumerate(order(network, starts))}
        for gap in sorted(network, key=lambda gap: ranks[gap.before]):
            if tasks[gap.after].start is None:
                starts[gap.after] = max(starts[gap.after], starts[gap.before] + gap.length)
    return starts


def ring_in(schedule: Schedule) -> list[Gap]:
    return impossible_ring(gaps(schedule), len(schedule.tasks))


def impossible_ring(network: Sequence[Gap], size: int) -> list[Gap]:
    """Gaps by which a task would start after itself, or none. Propagation would find this only
    by pushing the tasks round the ring until they pass the horizon.

    It is Bellman and Ford's algorithm, sweeping forwards and backwards as Yen (1970) does.
    """
    ranks = {task: rank for rank, task in enumerate(order(network, range(size)))}

    def turn(gap: Gap) -> tuple[bool, int]:
        falling = ranks[gap.after] < ranks[gap.before]
        return falling, -ranks[gap.before] if falling else ranks[gap.before]

    sweep = sorted(network, key=turn)
    starts = [0] * size
    pushed_by: dict[int, Gap] = {}
    while True:
        settled = True
        for gap in sweep:
            if starts[gap.before] + gap.length > starts[gap.after]:
                starts[gap.after] = starts[gap.before] + gap.length
                pushed_by[gap.after] = gap
                settled = False
        if settled:
            return []
        if ring := _ring(pushed_by):
            return ring


def _ring(pushed_by: dict[int, Gap]) -> list[Gap]:
    walks: dict[int, int] = {}
    for first in pushed_by:
        task = first
        while task in pushed_by and task not in walks:
            walks[task] = first
            task = pushed_by[task].before
        if walks.get(task) == first:
            ring = [pushed_by[task]]
            while ring[-1].before != task:
                ring.append(pushed_by[ring[-1].before])
            return ring[::-1]
    return []


def horizon(schedule: Schedule) -> int:
    """If there is a solution, there is one that ends by this time, whichever rules are left out.

    Once releases, pins and changes of capacity are past, any idle time that no gap spans can be
    closed up.
    """
    reach = [task.duration for task in schedule.tasks]
    for gap in gaps(schedule):
        reach[gap.before] = max(reach[gap.before], gap.length)
    fixed = [max(task.earliest, task.start or 0 if task.pinned else 0) for task in schedule.tasks]
    for resource in schedule.resources:
        fixed += [period.stop or period.start for period in resource.periods]
    return max(fixed, default=0) + sum(reach)
