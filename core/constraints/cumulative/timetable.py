"""Time-tabling: no task may overload the profile of the others' compulsory parts."""

from __future__ import annotations

from typing import final

from ...engine.intvar import IntVar
from ...engine.queue import LINEAR, ON_BOUNDS
from ...engine.store import Propagator, Store
from .profile import Segment, compulsory_part, first_after, stack
from .tasks import Activity, Bounds, forbid


@final
class Timetable(Propagator):
    """Filters starts, durations, demands and the capacity. With ``holes`` it also removes starts
    from the inside of a domain. Each segment prunes in a step of its own, which has one reason."""

    def __init__(
        self, watched: list[IntVar], activities: list[Activity], capacity: IntVar, holes: bool
    ) -> None:
        super().__init__(watched, ON_BOUNDS, LINEAR)
        self.activities = activities
        self.capacity = capacity
        self.holes = holes

    def propagate(self, store: Store) -> bool:
        tasks = [activity.bounds() for activity in self.activities]
        profile = stack([compulsory_part(task) for task in tasks])
        peak = 0
        for segment in profile:
            peak = max(peak, segment.height)
        if not store.at_least(self.capacity, peak):
            return False
        limit = self.capacity.max
        for position, activity in enumerate(self.activities):
            task = tasks[position]
            if not self._fits_alone(store, activity, task, limit):
                return False
            if not (activity.demand.fixed or _cap_demand(store, activity, task, profile, limit)):
                return False
            if task.demand == 0 or peak + task.demand <= limit:
                continue
            store.poll(len(profile))
            room = limit - task.demand
            if not (activity.duration.fixed or _cap_duration(store, activity, task, profile, room)):
                return False
            if task.duration and not self._avoid(store, activity.start, task, profile, room):
                return False
        return True

    def _fits_alone(self, store: Store, activity: Activity, task: Bounds, limit: int) -> bool:
        if task.duration == 0:
            return task.demand <= limit or store.at_most(activity.duration, 0)
        return store.at_least(self.capacity, task.demand) and store.at_most(activity.demand, limit)

    def _avoid(
        self, store: Store, start: IntVar, task: Bounds, profile: list[Segment], room: int
    ) -> bool:
        """Keep the task off the segments that are higher than ``room``."""
        if task.earliest_start == task.latest_start:
            return True
        for position in range(first_after(profile, task.earliest_start), len(profile)):
            segment = profile[position]
            low = segment.start - task.duration + 1
            if low > task.latest_start:
                break
            blocks = segment.height > room and not task.runs_at(segment.start)
            if blocks and not forbid(store, start, low, segment.stop - 1, self.holes):
                return False
        return True


def _cap_demand(
    store: Store, activity: Activity, task: Bounds, profile: list[Segment], limit: int
) -> bool:
    """A task may take no more than the others leave during its compulsory part."""
    if task.latest_start >= task.earliest_end:
        return True
    for position in range(first_after(profile, task.latest_start), len(profile)):
        segment = profile[position]
        if segment.start >= task.earliest_end:
            break
        if not store.at_most(activity.demand, limit - segment.height + task.demand):
            return False
    return True


def _cap_duration(
    store: Store, activity: Activity, task: Bounds, profile: list[Segment], room: int
) -> bool:
    """A task must end by the first time, from its latest start on, that has no room for it."""
    for position in range(first_after(profile, task.latest_start), len(profile)):
        segment = profile[position]
        if segment.height > room and not task.runs_at(segment.start):
            wall = max(segment.start, task.latest_start)
            return store.at_most(activity.duration, wall - task.earliest_start)
    return True
