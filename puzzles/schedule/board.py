"""Some tasks in place, and the first time at which another fits among them."""

from __future__ import annotations

from collections.abc import Iterator

from .document import Mode, Schedule, parts
from .network import Gap, Network
from .timing import Run
from .usage import FOR_EVER, Timeline, capacity_of


class Board:
    """It takes only tasks that are not summaries. Resources that are ``ignored`` never run out."""

    def __init__(self, network: Network, ignored: frozenset[str] = frozenset()) -> None:
        self.timing = timing = network.timing
        self.tasks = timing.tasks
        self.modes = [task.mode for task in self.tasks]
        self._working = list(timing.working)
        self._starts = [FOR_EVER] * len(self.tasks)
        self._ends = [-1] * len(self.tasks)
        self._missing = {summary: len(timing.leaves(summary)) for summary in timing.summaries}
        self._incoming: list[list[Gap]] = [[] for _ in self.tasks]
        for gap in network.gaps:
            self._incoming[gap.after].append(gap)
        self.free = {
            resource.name: capacity_of(resource, timing.axis)
            for resource in timing.schedule.resources
            if resource.name not in ignored
        }
        """What is left of each resource, along the axis."""

    def run(self, position: int) -> Run | None:
        """Of a task, or of as much of a summary as is in place."""
        start, end = self._starts[position], self._ends[position]
        if inside := self.timing.summaries.get(position):
            part = slice(inside.start, inside.stop)
            start, end = min(self._starts[part]), max(self._ends[part])
        return None if end < 0 else (start, end)

    def put(self, position: int, start: int, mode: Mode | None = None) -> None:
        if mode is not None and mode != self.modes[position]:
            self.modes[position], self._working[position] = mode, self.timing.modes(position)[mode]
        working = self._working[position]
        self._starts[position] = working.resume(start)
        self._ends[position] = working.end(start, self.tasks[position].duration)
        self._take(position, 1)

    def lift(self, position: int) -> None:
        self._take(position, -1)
        self._starts[position], self._ends[position] = FOR_EVER, -1

    def limits(
        self, position: int, mode: Mode | None = None
    ) -> Iterator[tuple[int, int, Gap | None]]:
        """Each time before which a task that is off the board cannot start, the task or summary
        that is held, and the gap that holds it. With no gap it is an earliest start."""
        working = self._working[position] if mode is None else self.timing.modes(position)[mode]
        duration = self.tasks[position].duration
        for held in self.timing.lineage(position):
            yield self.tasks[held].earliest, held, None
            for gap in self._incoming[held]:
                if (before := self.run(gap.before)) is None:
                    continue
                time = gap.first_time(before)
                if not gap.lag and gap.working == self.timing.axis and not gap.backward:
                    time = before[gap.from_end]  # where a milestone looks right
                if gap.to_end and held != position and not self._rests_on_last(gap, before):
                    continue
                if gap.to_end and duration:
                    time = working.nth(working.count(gap.first_time(before) - 1) + 1 - duration)
                yield time, held, gap

    def first_fit(self, position: int, mode: Mode | None = None, least: int = 0) -> Run | None:
        """From ``least`` on, for a task that is off the board."""
        working = self._working[position] if mode is None else self.timing.modes(position)[mode]
        axis, duration = self.timing.axis, self.tasks[position].duration
        start = max(least, *(time for time, _, _ in self.limits(position, mode)))
        needs = self._needs(position, self.modes[position] if mode is None else mode)
        while True:
            start, end = working.resume(start), working.end(start, duration)
            first = free = axis.count(start)
            # A task that pauses may be shorter elsewhere, so it skips one shortage at a time.
            length, elastic = axis.count(end) - first, position in self.timing.elastic
            for left, amount in needs:
                if elastic:
                    free = max(free, left.past_shortage(first, first + length, amount))
                else:
                    free = left.first_fit(free, length, amount)
            if free == first:
                return start, end
            if free >= FOR_EVER:
                return None
            start = axis.nth(free)

    def fits(self, position: int, start: int, mode: Mode) -> bool:
        """Whether the resources of ``mode`` have room for a task that is off the board."""
        working, axis = self.timing.modes(position)[mode], self.timing.axis
        first = axis.count(working.resume(start))
        last = axis.count(working.end(start, self.tasks[position].duration))
        needs = self._needs(position, mode)
        return all(left.past_shortage(first, last, amount) == first for left, amount in needs)

    def schedule(self) -> Schedule:
        """With the tasks as they stand here. Pinned ones keep the start that they were given."""
        tasks = (
            task
            if self._ends[at] < 0
            else task.using(self.modes[at]).replace(start=task.start if task.pinned else start)
            for at, (task, start) in enumerate(zip(self.tasks, self._starts, strict=True))
        )
        return self.timing.schedule.replace(tasks=tuple(tasks))

    def _rests_on_last(self, gap: Gap, before: Run) -> bool:
        """Whether only the last task that is missing from a summary can make it end late enough."""
        rest = self.run(gap.after)
        return self._missing[gap.after] == 1 and (rest is None or gap.slack(before, rest) < 0)

    def _needs(self, position: int, mode: Mode) -> list[tuple[Timeline, int]]:
        task = self.tasks[position]
        return [
            (self.free[name], parts(demand.amount))
            for name, demand in zip(mode, task.demands, strict=True)
            if task.duration and name in self.free
        ]

    def _take(self, position: int, sign: int) -> None:
        count = self.timing.axis.count
        start, end = count(self._starts[position]), count(self._ends[position])
        for left, amount in self._needs(position, self.modes[position]):
            left.add(start, end, -sign * amount)
        for summary in self.timing.lineage(position)[1:]:
            self._missing[summary] -= sign
