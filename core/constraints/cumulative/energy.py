"""Energetic reasoning as a check (Erschler and Lopez, 1990; Baptiste, Le Pape and Nuijten, 1999).

Wherever a task starts, some of it falls in a given window. The window must have room for all that.
"""

from __future__ import annotations

from typing import Final, final

from ...engine.intvar import IntVar
from ...engine.queue import COSTLY, ON_BOUNDS
from ...engine.store import Propagator, Store
from .tasks import Activity, Bounds

MOST_TASKS: Final = 64
_LONGEST_REST: Final = 255


def overlap(task: Bounds, opens: int, closes: int) -> int:
    """The least time that ``task`` spends in the window."""
    return max(
        0,
        min(
            min(task.earliest_end - opens, closes - task.latest_start),
            min(task.duration, closes - opens),
        ),
    )


def overfull_window(tasks: list[Bounds], capacity: int) -> tuple[int, int] | None:
    """Of those from an earliest start to a latest end, the one that lacks most room."""
    busy = [task for task in tasks if task.energy]
    ends = list({task.latest_start + task.duration for task in busy})
    total = sum([task.energy for task in busy])
    worst, first, last = 0, 0, 0
    for opens in {task.earliest_start for task in busy}:
        later = [task for task in busy if task.earliest_end > opens]
        for closes in ends:
            if closes <= opens or capacity * (closes - opens) >= total:
                continue
            excess = -(capacity * (closes - opens))
            for task in later:
                if task.latest_start < closes:
                    excess += task.demand * overlap(task, opens, closes)
            if excess > worst:
                worst, first, last = excess, opens, closes
    return (first, last) if worst else None


@final
class EnergyCheck(Propagator):
    """For a learning search. It takes cubic time, so after each run that finds nothing it rests
    for longer. Its reasons are worth learning only on a machine: any other resource is checked
    just before the first decision."""

    def __init__(self, watched: list[IntVar], activities: list[Activity], capacity: IntVar) -> None:
        super().__init__(watched, ON_BOUNDS, COSTLY, idempotent=True)
        self.activities = activities
        self.capacity = capacity
        self.rest = self.rested = 0

    def propagate(self, store: Store) -> bool:
        if store.trail.level and (self.capacity.max > 1 or self.rested < self.rest >> 2):
            self.rested += 1
            return True
        self.rested = 0
        store.poll(len(self.activities) ** 2)
        if overfull_window([each.bounds() for each in self.activities], self.capacity.max) is None:
            self.rest = min(self.rest + 1, 4 * _LONGEST_REST)
            return True
        self.rest >>= 2
        return False
