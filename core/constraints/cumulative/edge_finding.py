"""Overload checking and edge finding (Carlier and Pinson, 1989; Nuijten, 1994).

A task's energy is its duration times its demand. If a window cannot hold the energy of the tasks
inside it together with that of one more task, which starts in it, then that task ends after all
of them. It can then start only once enough of their energy is out of its way.
"""

from __future__ import annotations

from typing import final

from ...engine.intvar import IntVar
from ...engine.queue import COSTLY, ON_BOUNDS
from ...engine.store import Propagator, Store
from .tasks import Activity, Bounds


@final
class _Job:
    """A task seen in one direction of time. ``follows`` is the position of the last deadline that
    it is known to end after, or -1."""

    def __init__(self, start: IntVar, task: Bounds, mirrored: bool) -> None:
        self.start = start
        self.release = -task.latest_end if mirrored else task.earliest_start
        self.deadline = -task.earliest_start if mirrored else task.latest_end
        self.duration = task.duration
        self.demand = task.demand
        self.energy = task.energy
        self.follows = -1


@final
class EdgeFinding(Propagator):
    """The two phases of Mercier and Van Hentenryck (2008), in O(kn²) for k different demands."""

    def __init__(self, watched: list[IntVar], activities: list[Activity], capacity: IntVar) -> None:
        super().__init__(watched, ON_BOUNDS, COSTLY)
        self.activities = activities
        self.capacity = capacity

    def propagate(self, store: Store) -> bool:
        return self._sweep(store, False) and self._sweep(store, True)

    def _sweep(self, store: Store, mirrored: bool) -> bool:
        every = [_Job(each.start, each.bounds(), mirrored) for each in self.activities]
        jobs = sorted([job for job in every if job.energy], key=_release)
        deadlines = sorted({job.deadline for job in jobs})
        capacity = self.capacity.max
        if not _detect(store, jobs, deadlines, capacity):
            return False
        updates: dict[int, list[int]] = {}
        for job in jobs:
            if job.follows < 0:
                continue
            if job.demand not in updates:
                store.poll(len(jobs) * len(deadlines))
                updates[job.demand] = _updates(jobs, deadlines, capacity, job.demand)
            release = updates[job.demand][job.follows]
            # Two steps, since the starts that end by the deadline go for a reason of their own.
            outlasting = deadlines[job.follows] - job.duration + 1
            if not _delay(store, job, min(outlasting, release), mirrored):
                return False
            if not _delay(store, job, release, mirrored):
                return False
        return True


def _release(job: _Job) -> int:
    return job.release


def _delay(store: Store, job: _Job, release: int, mirrored: bool) -> bool:
    if mirrored:
        return store.at_most(job.start, -release - job.duration)
    return store.at_least(job.start, release)


def _detect(store: Store, jobs: list[_Job], deadlines: list[int], capacity: int) -> bool:
    """Set ``follows`` for each job. False if some window is overloaded."""
    energy = 0
    for position, deadline in enumerate(deadlines):
        store.poll(len(jobs))
        for job in jobs:
            if job.deadline == deadline:
                energy += job.energy
        # ``slack`` is the least energy to spare in a window that opens by this job's release.
        inside = energy
        slack = capacity * (deadline - jobs[0].release)
        for job in jobs:
            if job.release >= deadline:
                break
            slack = min(slack, capacity * (deadline - job.release) - inside)
            if slack < 0:
                return False
            if job.deadline <= deadline:
                inside -= job.energy
            elif job.energy > slack or job.release + job.duration > deadline:
                job.follows = position
    return True


def _updates(jobs: list[_Job], deadlines: list[int], capacity: int, demand: int) -> list[int]:
    """For each deadline, the earliest start of a job with ``demand`` that ends after it."""
    updates: list[int] = []
    release = jobs[0].release
    for deadline in deadlines:
        energy = 0
        for job in reversed(jobs):
            if job.deadline <= deadline:
                energy += job.energy
                rest = energy - (capacity - demand) * (deadline - job.release)
                if rest > 0:
                    release = max(release, job.release + (rest + demand - 1) // demand)
        updates.append(release)
    return updates
