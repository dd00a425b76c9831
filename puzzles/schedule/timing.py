"""When each task of a schedule can be worked on, and so when it ends."""

from __future__ import annotations

import operator
from functools import cached_property, lru_cache, reduce

from .document import Mode, Schedule, spanning
from .working_time import ALWAYS, WorkingTime, working_time

Run = tuple[int, int]
"""When work on a task begins, and when it ends."""


class Timing:
    """Tasks are named by their position.

    ``axis`` is the time in which anything at all can happen. The model counts only that, so under
    one calendar it is as simple as under none. Two times with none of it between them are the same
    to every rule: the end of Friday is the start of Monday.
    """

    def __init__(self, schedule: Schedule) -> None:
        self.schedule = schedule
        self.tasks = schedule.tasks
        self.summaries = schedule.summaries()
        self.project = working_time(schedule.clock)
        self.working = schedule.working_times()
        """Of each task as it is staffed now."""
        self._modes: dict[object, dict[Mode, WorkingTime]] = {}

    def modes(self, position: int) -> dict[Mode, WorkingTime]:
        """The ways to staff a task that have some working time, and that time."""
        task = self.tasks[position]
        options = tuple([demand.options for demand in task.demands])
        key = options, task.calendar, task.elapsed, not task.duration
        if key not in self._modes:
            found = ((mode, self.schedule.working_time(task, mode)) for mode in task.modes())
            self._modes[key] = {mode: working for mode, working in found if working}
        return self._modes[key]

    @cached_property
    def calendars(self) -> set[WorkingTime]:
        """All that some task or lag may run on."""
        found = {self.project}
        if self.schedule.clock.dated:
            for position, task in enumerate(self.tasks):
                found.update(self.modes(position).values() if task.duration else ())
            found.update(ALWAYS for link in self.schedule.links if link.elapsed)
        return found

    @cached_property
    def axis(self) -> WorkingTime:
        return reduce(operator.or_, self.calendars)

    @cached_property
    def elastic(self) -> set[int]:
        """The tasks whose length on the axis depends on where they are."""
        found, plain = set(self.summaries), {self.axis}
        if len(self.calendars) > 1:
            for position, task in enumerate(self.tasks):
                if task.duration and not plain.issuperset(self.modes(position).values()):
                    found.add(position)
        return found

    @cached_property
    def parents(self) -> dict[int, int]:
        """The summary that each task is directly in, if any."""
        outer_first = reversed(self.summaries.items())
        return {position: summary for summary, inside in outer_first for position in inside}

    def lineage(self, position: int) -> list[int]:
        """The task, and the summaries that it is in."""
        found = [position]
        while found[-1] in self.parents:
            found.append(self.parents[found[-1]])
        return found

    def leaves(self, position: int) -> list[int]:
        """The tasks in a summary that are not summaries, or any other task alone."""
        return [at for at in self.summaries.get(position, [position]) if at not in self.summaries]

    def run(self, position: int, start: int) -> Run:
        """A task that is put in its time off waits until that is over."""
        working, duration = self.working[position], self.tasks[position].duration
        if working.always:
            return start, start + duration
        return working.resume(start), working.end(start, duration)

    @cached_property
    def spans(self) -> list[Run | None]:
        """The dates that people are told: see :meth:`Schedule.spans`."""
        return self.schedule.spans()

    @cached_property
    def runs(self) -> list[Run | None]:
        """Of the tasks that are placed. A summary is when all that it holds are."""
        starts = enumerate(task.start for task in self.tasks)
        runs = [None if start is None else self.run(at, start) for at, start in starts]
        return spanning(runs, self.summaries)

    def start_at(self, point: int) -> int:
        """A start on the axis as a time."""
        return self.axis.nth(point)

    def end_at(self, point: int) -> int:
        return self.axis.reached(point) if point else 0


@lru_cache(maxsize=1)
def timing_of(schedule: Schedule) -> Timing:
    """The last is kept, since the check, the chart and the forms all ask for it after an edit."""
    return Timing(schedule)
