"""The disjunctive rule: of two tasks on a machine, one ends before the other starts."""

from __future__ import annotations

from typing import final

from ...engine.intvar import IntVar
from ...engine.queue import LINEAR, ON_BOUNDS
from ...engine.store import Propagator, Store
from .tasks import Activity, forbid


@final
class Pairs(Propagator):
    """A task cannot start where it would be too late to precede another and too early to follow
    it. On a machine this removes all that time-tabling would, and more."""

    def __init__(
        self, watched: list[IntVar], activities: list[Activity], strict: bool, holes: bool
    ) -> None:
        super().__init__(watched, ON_BOUNDS, LINEAR)
        self.activities = activities
        self.strict = strict
        self.holes = holes

    def propagate(self, store: Store) -> bool:
        tasks = [activity.bounds() for activity in self.activities]
        longest = 0
        for task in tasks:
            longest = max(longest, task.latest_end - task.latest_start)
        for index, other in enumerate(tasks):
            if other.latest_start - longest >= other.earliest_end:
                continue
            if other.duration == 0 and not self.strict:
                continue
            store.poll(len(tasks))
            for position, task in enumerate(tasks):
                if (
                    task.earliest_start >= other.earliest_end
                    or task.latest_end <= other.latest_start
                    or position == index
                ):
                    continue
                activity = self.activities[position]
                if task.duration or self.strict:
                    low, high = other.latest_start - task.duration + 1, other.earliest_end - 1
                    if not forbid(store, activity.start, low, high, self.holes):
                        return False
                if task.latest_start < other.earliest_end:
                    gap = other.latest_start - task.earliest_start
                    if not store.at_most(activity.duration, gap if self.strict else max(gap, 0)):
                        return False
        return True
