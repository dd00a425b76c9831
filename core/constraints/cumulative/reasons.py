"""Why a task cannot run at some time, worked out afresh from the domains."""

from __future__ import annotations

from collections.abc import Callable
from typing import final

from ...base.english import listing
from ...base.reason import Why
from ...base.terms import Variable
from .energy import overfull_window, overlap
from .profile import compulsory_part, stack
from .tasks import Bounds, Task, most

NOBODY = -1


@final
class Situation:
    """The tasks of one resource at one moment. Tasks are named by their position.

    Each method states its reason and returns True, or returns False if it does not apply.
    """

    def __init__(
        self,
        why: Why,
        tasks: list[Task],
        capacity: Variable,
        resource: str,
        show_amount: Callable[[int], str],
    ) -> None:
        self.why = why
        self.tasks = tasks
        self.bounds = [task.seen_by(why) for task in tasks]
        self.capacity = capacity
        self.limit = most(why, capacity)
        self.resource = resource
        self.show_amount = show_amount

    def show_time(self, time: int) -> str:
        clocks = [task.start for task in self.tasks if task.start.index >= 0]
        return clocks[0].show(time) if clocks else str(time)

    def too_large(self, position: int) -> bool:
        """The task takes more than there is."""
        task = self.bounds[position]
        if task.duration == 0 or task.demand <= self.limit:
            return False
        self._at_most(self.capacity, self.limit)
        self._at_least(self.tasks[position].duration, 1)
        self._at_least(self.tasks[position].demand, self.limit + 1)
        if self.why.wordy:
            self.why.say(
                f"{self.tasks[position].name} would take {self.show_amount(task.demand)} of "
                f"{self.resource}, which has only {self.show_amount(self.limit)}"
            )
        return True

    def occupied(self, position: int) -> bool:
        """At some time in the task's compulsory part, those of the others leave it too little.
        The facts speak of that one time only (Schutt, Feydy, Stuckey and Wallace, 2011)."""
        task = self.bounds[position]
        if not task.demand or task.latest_start >= task.earliest_end:
            return False
        room, latest = self.limit - task.demand, self.why.upwards
        near = [
            other
            for other in self.bounds
            if other is not task
            and other.demand
            and max(other.latest_start, task.latest_start)
            < min(other.earliest_end, task.earliest_end)
        ]
        found, best = False, 0
        for other in near:
            time = (
                min(other.earliest_end, task.earliest_end) - 1
                if latest
                else max(other.latest_start, task.latest_start)
            )
            if (not found or (time > best if latest else time < best)) and _load(near, time) > room:
                found, best = True, time
        if not found:
            return False
        running = self._running(best, position, room)
        self._state_running([*running, position], best)
        if self.why.wordy:
            because = self._taking(running)
            if room > 0 or len(running) > 1:
                because += (
                    f", where {self.tasks[position].name} needs {self.show_amount(task.demand)}"
                )
            self.why.say(because)
        return True

    def overloaded(self) -> bool:
        """The compulsory parts alone take more than there is."""
        for segment in stack([compulsory_part(task) for task in self.bounds]):
            if segment.height > self.limit:
                time = (segment.start + segment.stop - 1) // 2
                running = self._running(time, NOBODY, self.limit)
                self._state_running(running, time)
                if self.why.wordy:
                    self.why.say(self._taking(running))
                return True
        return False

    def collides(self, position: int, strict: bool) -> bool:
        """On a machine, the task can neither precede nor follow another."""
        task = self.bounds[position]
        for index, other in enumerate(self.bounds):
            if index == position or not (strict or (task.duration and other.duration)):
                continue
            if task.earliest_end > other.latest_start and other.earliest_end > task.latest_start:
                self._state_not_before(position, index)
                self._state_not_before(index, position)
                if self.why.wordy and other.latest_start < other.earliest_end:
                    self.why.say(self._taking([index]))
                elif self.why.wordy:
                    self.why.say(
                        f"{self.tasks[index].name} needs {self.resource} too, and starts by "
                        f"{self.show_time(other.latest_start)} but cannot end before "
                        f"{self.show_time(other.earliest_end)}"
                    )
                return True
        return False

    def overworked(self) -> bool:
        """Some window cannot hold the least that each task must do in it."""
        window = overfull_window(self.bounds, self.limit)
        if window is None:
            return False
        opens, closes = window
        shares = [overlap(task, opens, closes) if task.demand else 0 for task in self.bounds]
        spare = sum([share * self.bounds[at].demand for at, share in enumerate(shares)])
        spare -= self.limit * (closes - opens) + 1
        self._at_most(self.capacity, self.limit)
        for at, task in enumerate(self.bounds):
            if 0 < shares[at] * task.demand <= spare:
                spare -= shares[at] * task.demand
                shares[at] = 0
            elif shares[at]:
                self._state_sizes(at)
                self._at_least(self.tasks[at].start, opens + shares[at] - task.duration)
                self._at_most(self.tasks[at].start, closes - shares[at])
        if self.why.wordy:
            self.why.say(
                f"{self._names([at for at, share in enumerate(shares) if share])} must run between "
                f"{self.show_time(opens)} and {self.show_time(closes)}, which is more work than "
                f"{self.resource} can do"
            )
        return True

    def crowded(self, position: int) -> bool:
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
        if best is not None:
            self._window(busy, best[2], best[3], position)
        return best is not None

    def _window(self, busy: list[int], opens: int, closes: int, position: int) -> None:
        inside = [
            at
            for at in busy
            if opens <= self.bounds[at].earliest_start and self.bounds[at].latest_end <= closes
        ]
        energy = sum([self.bounds[at].energy for at in inside])
        self._at_most(self.capacity, self.limit)
        for at in inside:
            task, bounds = self.tasks[at], self.bounds[at]
            self._state_sizes(at)
            self._at_least(task.start, opens)
            self._at_most(task.start, closes - bounds.duration)
        if position != NOBODY and energy <= self.limit * (closes - opens):
            task, bounds = self.tasks[position], self.bounds[position]
            overlap = (self.limit * (closes - opens) - energy) // bounds.demand + 1
            self._state_sizes(position)
            self._at_least(task.start, opens + overlap - bounds.duration)
            self._at_most(task.start, closes - overlap)
        if not self.why.wordy:
            return
        share = 100 * energy // max(1, self.limit * (closes - opens))
        because = (
            f"{self._names(inside)} must run between {self.show_time(opens)} and "
            f"{self.show_time(closes)}, "
        )
        if energy > self.limit * (closes - opens):
            self.why.say(f"{because}which is more work than {self.resource} can do")
        else:
            name = self.tasks[position].name
            self.why.say(
                f"{because}which takes {share}% of {self.resource} and leaves too little for {name}"
            )

    def _running(self, time: int, without: int, room: int) -> list[int]:
        """The fewest tasks that run at ``time`` and take more than ``room``."""
        bounds = self.bounds
        running = [
            at
            for at, task in enumerate(bounds)
            if at != without and task.demand and task.runs_at(time)
        ]
        spare = -room - 1
        for at in running:
            spare += bounds[at].demand
        while len(running) > 1:
            smallest = running[0]
            for at in running:
                if bounds[at].demand <= bounds[smallest].demand:
                    smallest = at
            if bounds[smallest].demand > spare:
                break
            spare -= bounds[smallest].demand
            running.remove(smallest)
        return running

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
            amount += f" ({self.show_amount(height)} out of {self.show_amount(limit)})"
        return f"{self._names(running)} must be using {amount} {when}"

    def _names(self, positions: list[int]) -> str:
        names = [self.tasks[at].name for at in positions if self.tasks[at].name]
        return listing(names if len(names) == len(positions) else [*names, "the downtime"])

    def _state_running(self, positions: list[int], time: int) -> None:
        self._at_most(self.capacity, self.limit)
        for at in positions:
            self._state_sizes(at)
            self._at_most(self.tasks[at].start, time)
            self._at_least(self.tasks[at].start, time + 1 - self.bounds[at].duration)

    def _state_not_before(self, first: int, second: int) -> None:
        """Any slack weakens the fact that is not the subject's."""
        one, two, duration = self.tasks[first], self.tasks[second], self.bounds[first].duration
        edge = self.bounds[second].latest_start - duration + 1
        if one.start is self.why.subject:
            edge = self.bounds[first].earliest_start
        self._at_least(one.duration, duration)
        self._at_least(one.start, edge)
        self._at_most(two.start, edge + duration - 1)

    def _state_sizes(self, position: int) -> None:
        self._at_least(self.tasks[position].duration, self.bounds[position].duration)
        self._at_least(self.tasks[position].demand, self.bounds[position].demand)

    def _at_least(self, term: Variable, low: int) -> None:
        """A size is never negative, but that is the constraint's doing and not yet a fact."""
        if term.index >= 0 and self.why.min(term) >= low:
            self.why.at_least(term, low)

    def _at_most(self, term: Variable, high: int) -> None:
        if term.index >= 0:
            self.why.at_most(term, high)


def _load(tasks: list[Bounds], time: int) -> int:
    load = 0
    for task in tasks:
        if task.runs_at(time):
            load += task.demand
    return load
