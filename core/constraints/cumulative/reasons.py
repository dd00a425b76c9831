"""Why a task cannot run at some time, worked out afresh from the domains."""

from __future__ import annotations

from collections.abc import Callable
from typing import final

from ...base.english import listing
from ...base.reason import at_least, at_most
from ...base.terms import Domains, Fact, Reason, Variable
from .profile import Segment, compulsory_part, stack
from .tasks import Bounds, Task, domain_of

NOBODY = -1


@final
class Situation:
    """The tasks of one resource at one moment. Tasks are named by their position.

    Each method gives a reason, or None if its argument does not apply.
    """

    def __init__(
        self,
        tasks: list[Task],
        capacity: Variable,
        domains: Domains,
        resource: str,
        show_amount: Callable[[int], str],
    ) -> None:
        self.tasks = tasks
        self.bounds = [task.bounds(domains) for task in tasks]
        self.capacity = capacity
        self.limit = domain_of(domains, capacity).max
        self.resource = resource
        self.show_amount = show_amount
        clocks = [task.start for task in tasks if task.start.index >= 0]
        self.show_time: Callable[[int], str] = clocks[0].show if clocks else str

    def too_large(self, position: int) -> Reason | None:
        """The task takes more than there is."""
        task = self.bounds[position]
        if task.duration == 0 or task.demand <= self.limit:
            return None
        because = (
            f"{self.tasks[position].name} would take {self.show_amount(task.demand)} of "
            f"{self.resource}, which has only {self.show_amount(self.limit)}"
        )
        return self._reason(because, [position])

    def occupied(self, position: int) -> Reason | None:
        """The others' compulsory parts leave too little during that of the task."""
        task = self.bounds[position]
        if compulsory_part(task) is None:
            return None
        for segment in self._profile(position):
            meets = segment.start < task.earliest_end and task.latest_start < segment.stop
            if meets and segment.height + task.demand > self.limit:
                running = self._running(segment, position, self.limit - task.demand)
                because = self._taking(running)
                if self.limit > task.demand or len(running) > 1:
                    name, demand = self.tasks[position].name, self.show_amount(task.demand)
                    because += f", where {name} needs {demand}"
                return self._reason(because, [*running, position])
        return None

    def overloaded(self) -> Reason | None:
        """The compulsory parts alone take more than there is."""
        for segment in self._profile(NOBODY):
            if segment.height > self.limit:
                running = self._running(segment, NOBODY, self.limit)
                return self._reason(self._taking(running), running)
        return None

    def collides(self, position: int, strict: bool) -> Reason | None:
        """On a machine, the task can neither precede nor follow another."""
        task = self.bounds[position]
        for index, other in enumerate(self.bounds):
            if index == position or not (strict or (task.duration and other.duration)):
                continue
            if task.earliest_end > other.latest_start and other.earliest_end > task.latest_start:
                if other.latest_start < other.earliest_end:
                    return self._reason(self._taking([index]), [index, position])
                because = (
                    f"{self.tasks[index].name} needs {self.resource} too, and starts by "
                    f"{self.show_time(other.latest_start)} but cannot end before "
                    f"{self.show_time(other.earliest_end)}"
                )
                return self._reason(because, [index, position])
        return None

    def crowded(self, position: int) -> Reason | None:
        """Some window cannot hold the tasks inside it and the part of this one that falls in it.

        Whatever edge finding removes has such a window. The one with least room is told.
        """
        busy = [at for at, task in enumerate(self.bounds) if task.energy and at != position]
        own = self.bounds[position] if position != NOBODY else Bounds(0, 0, 0, 0, 0)
        by_end = sorted([(self.bounds[at].latest_end, at) for at in busy])
        best: tuple[int, int, int, int] | None = None
        for opens in {self.bounds[at].earliest_start for at in busy}:
            energy = 0
            for closes, at in by_end:
                if self.bounds[at].earliest_start < opens:
                    continue
                energy += self.bounds[at].energy
                room = self.limit * (closes - opens) - energy
                overlap = min(own.earliest_end, closes) - max(own.latest_start, opens)
                if max(overlap, 0) * own.demand > room:
                    window = (room, opens - closes, opens, closes)
                    best = window if best is None or window < best else best
        return None if best is None else self._window(busy, best[2], best[3], position)

    def _window(self, busy: list[int], opens: int, closes: int, position: int) -> Reason:
        inside = [
            at
            for at in busy
            if opens <= self.bounds[at].earliest_start and self.bounds[at].latest_end <= closes
        ]
        energy = sum([self.bounds[at].energy for at in inside])
        share = 100 * energy // max(1, self.limit * (closes - opens))
        because = (
            f"{self._names(inside)} must run between {self.show_time(opens)} and "
            f"{self.show_time(closes)}, "
        )
        if energy > self.limit * (closes - opens):
            return self._reason(f"{because}which is more work than {self.resource} can do", inside)
        because += (
            f"which takes {share}% of {self.resource} and leaves too little for "
            f"{self.tasks[position].name}"
        )
        return self._reason(because, [*inside, position])

    def _profile(self, without: int) -> list[Segment]:
        return stack(
            [compulsory_part(task) for at, task in enumerate(self.bounds) if at != without]
        )

    def _running(self, segment: Segment, without: int, room: int) -> list[int]:
        """The fewest tasks of ``segment`` that take more than ``room``."""
        largest = [(-task.demand, at) for at, task in enumerate(self.bounds) if at != without]
        running: list[int] = []
        for _, at in sorted(largest):
            if self.bounds[at].runs_at(segment.start) and (room >= 0 or not running):
                running.append(at)
                room -= self.bounds[at].demand
        return sorted(running)

    def _taking(self, running: list[int]) -> str:
        start = max([self.bounds[at].latest_start for at in running])
        stop = min([self.bounds[at].earliest_end for at in running])
        when = f"from {self.show_time(start)} to {self.show_time(stop)}"
        height, limit = 0, self.limit
        for at in running:
            if self.tasks[at].name:
                height += self.bounds[at].demand
            else:
                limit -= self.bounds[at].demand
        if height == 0:
            state = f"has only {self.show_amount(limit)}" if limit > 0 else "is not available"
            return f"{self.resource} {state} {when}"
        amount = self.resource
        if height != 1 or limit != 1:
            amount = f"{self.show_amount(height)} of the {self.show_amount(limit)} of {amount}"
        return f"{self._names(running)} must be using {amount} {when}"

    def _names(self, positions: list[int]) -> str:
        names = [self.tasks[at].name for at in positions if self.tasks[at].name]
        return listing(names if len(names) == len(positions) else [*names, "the downtime"])

    def _reason(self, because: str, positions: list[int]) -> Reason:
        facts: list[Fact] = [at_most(self.capacity, self.limit)]
        for at in positions:
            task, bounds = self.tasks[at], self.bounds[at]
            longest = bounds.latest_end - bounds.latest_start
            starts = task.start.domain.clip(bounds.earliest_start, bounds.latest_start)
            facts.append(Fact(task.start, starts))
            facts.append(Fact(task.duration, task.duration.domain.clip(bounds.duration, longest)))
            facts.append(at_least(task.demand, bounds.demand))
        return Reason(because, tuple([fact for fact in facts if fact.variable.index >= 0]))
