"""The links as a temporal network (Dechter, Meiri and Pearl, 1991): least gaps between times."""

from __future__ import annotations

import heapq
from collections.abc import Sequence
from typing import NamedTuple

from .document import Schedule
from .timing import Run, Timing, timing_of
from .working_time import ALWAYS, WorkingTime


class Gap(NamedTuple):
    """From one end of the task ``before`` to one end of ``after`` is at least ``lag`` of
    ``working`` time, because of the link at position ``link``.

    A greatest lag is a gap that points ``backward``.
    """

    before: int
    after: int
    from_end: bool
    to_end: bool
    lag: int
    working: WorkingTime
    link: int
    backward: bool

    def slack(self, before: Run, after: Run) -> int:
        """Less than 0 if the gap is broken."""
        return self.working.between(before[self.from_end], after[self.to_end]) - self.lag

    def first_time(self, before: Run) -> int:
        """The least that its end of the task ``after`` can be."""
        return self.working.reached(self.working.count(before[self.from_end]) + self.lag)


class Arc(NamedTuple):
    """``before + length <= after`` on the axis, for two nodes. One that is not for a ``gap``
    keeps a task's ends in order, or a task within its summary."""

    before: int
    after: int
    length: int
    gap: Gap | None = None


class Network:
    """A task's start is the node of its position. An elastic task has a node for its end too."""

    def __init__(self, timing: Timing) -> None:
        self.timing = timing
        self.gaps = _gaps(timing)
        count = len(timing.tasks)
        self.end_nodes = {at: node for node, at in enumerate(sorted(timing.elastic), count)}
        self.size = count + len(self.end_nodes)

    def point(self, position: int, end: bool) -> tuple[int, int]:
        """One end of a task, as a node and a distance from it."""
        if end and position in self.end_nodes:
            return self.end_nodes[position], 0
        return position, self.timing.tasks[position].duration if end else 0

    def arc(self, gap: Gap) -> Arc:
        """What the gap would be if all of the axis counted towards its lag."""
        before, lead = self.point(gap.before, gap.from_end)
        after, lag = self.point(gap.after, gap.to_end)
        return Arc(before, after, lead + gap.lag - lag, gap)

    def arcs(self) -> list[Arc]:
        """All that are sure to hold, whatever the calendars do."""
        timing = self.timing
        found = [self.arc(gap) for gap in self.gaps if gap.lag > 0 or gap.working == timing.axis]
        found += [Arc(at, node, timing.tasks[at].duration) for at, node in self.end_nodes.items()]
        for position, summary in timing.parents.items():
            node, length = self.point(position, True)
            found += [Arc(summary, position, 0), Arc(node, self.end_nodes[summary], length)]
        return found

    def order(self, priorities: Sequence[int]) -> list[int]:
        """The nodes, each after all of the tasks that it follows and otherwise lowest priority
        first. Those on or behind a ring of links come last."""
        ends, parents = self.end_nodes, self.timing.parents.items()
        edges = [(ends.get(g.before, g.before), g.after) for g in self.gaps if not g.backward]
        edges += [*ends.items(), *((summary, at) for at, summary in parents)]
        edges += [(ends.get(at, at), ends[summary]) for at, summary in parents]
        ranks = [*priorities, *[min(priorities, default=0)] * len(ends)]
        for summary in self.timing.summaries:
            ranks[summary] = ranks[-1]
        waiting = [0] * self.size
        followers: list[list[int]] = [[] for _ in ranks]
        for before, after in edges:
            waiting[after] += 1
            followers[before].append(after)
        ready = sorted((rank, node) for node, rank in enumerate(ranks) if not waiting[node])
        ordered = []
        while ready:
            _, node = heapq.heappop(ready)
            ordered.append(node)
            for follower in followers[node]:
                waiting[follower] -= 1
                if not waiting[follower]:
                    heapq.heappush(ready, (ranks[follower], follower))
        return ordered + [node for node, count in enumerate(waiting) if count]

    def task_order(self, priorities: Sequence[int]) -> list[int]:
        """The same, of the tasks that are not summaries."""
        count, summaries = len(priorities), self.timing.summaries
        return [at for at in self.order(priorities) if at < count and at not in summaries]

    def ring(self) -> list[Gap]:
        """Gaps by which a task would start after itself, or none. Propagation would find this only
        by pushing the tasks round the ring until they pass the horizon.

        It is Bellman and Ford's algorithm, sweeping forwards and backwards as Yen (1970) does.
        """
        ranks = {node: rank for rank, node in enumerate(self.order(range(len(self.timing.tasks))))}

        def turn(arc: Arc) -> tuple[bool, int]:
            falling = ranks[arc.after] < ranks[arc.before]
            return falling, -ranks[arc.before] if falling else ranks[arc.before]

        sweep = sorted(self.arcs(), key=turn)
        times = [0] * self.size
        pushed_by: dict[int, Arc] = {}
        while True:
            settled = True
            for arc in sweep:
                if times[arc.before] + arc.length > times[arc.after]:
                    times[arc.after] = times[arc.before] + arc.length
                    pushed_by[arc.after] = arc
                    settled = False
            if settled:
                return []
            if ring := _ring(pushed_by):
                return [arc.gap for arc in ring if arc.gap]


def network_of(schedule: Schedule) -> Network:
    return Network(timing_of(schedule))


def _gaps(timing: Timing) -> list[Gap]:
    """A lag counts the project's time. With no lag, one end just comes after the other; but a
    task that is to finish as another starts may do so the evening before."""
    positions, found = timing.schedule.positions(), []
    for index, link in enumerate(timing.schedule.links):
        before, after = positions[link.before], positions[link.after]
        from_end, to_end = link.ends[0] == "F", link.ends[1] == "F"
        lags = ALWAYS if link.elapsed else timing.project
        working = lags if link.least or link.ends == "SF" else timing.axis
        found.append(Gap(before, after, from_end, to_end, link.least, working, index, False))
        if link.most is not None:
            found.append(Gap(after, before, to_end, from_end, -link.most, lags, index, True))
    return found


def _ring(pushed_by: dict[int, Arc]) -> list[Arc]:
    walks: dict[int, int] = {}
    for first in pushed_by:
        node = first
        while node in pushed_by and node not in walks:
            walks[node] = first
            node = pushed_by[node].before
        if walks.get(node) == first:
            ring = [pushed_by[node]]
            while ring[-1].before != node:
                ring.append(pushed_by[ring[-1].before])
            return ring[::-1]
    return []
