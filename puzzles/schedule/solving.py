"""Schedules made by putting one task after another at the first time that it fits."""

from __future__ import annotations

from .check import violations
from .document import Schedule, parts
from .network import Gap, gaps, order
from .usage import FOR_EVER, capacity_of


class _Board:
    """Some tasks in place, and what they leave of each resource."""

    def __init__(self, schedule: Schedule) -> None:
        self.tasks = schedule.tasks
        self.starts: list[int | None] = [None] * len(self.tasks)
        self.network = gaps(schedule)
        self._incoming: list[list[Gap]] = [[] for _ in self.tasks]
        for gap in self.network:
            self._incoming[gap.after].append(gap)
        free = {resource.name: capacity_of(resource) for resource in schedule.resources}
        self._needs = [
            [(free[need.resource], parts(need.amount)) for need in task.demands if task.duration]
            for task in self.tasks
        ]

    def put(self, position: int, start: int | None) -> None:
        """Move a task to ``start``, or with None take it off the board."""
        for time, sign in ((self.starts[position], 1), (start, -1)):
            for free, amount in self._needs[position]:
                if time is not None:
                    free.add(time, time + self.tasks[position].duration, sign * amount)
        self.starts[position] = start

    def first_fit(self, position: int) -> int:
        task = self.tasks[position]
        start = task.earliest
        for gap in self._incoming[position]:
            if (before := self.starts[gap.before]) is not None:
                start = max(start, before + gap.length)
        tried = -1
        while tried != start:
            tried = start
            for free, amount in self._needs[position]:
                start = free.first_fit(start, task.duration, amount)
        return start


def known_solution(schedule: Schedule) -> Schedule | None:
    """The schedule as it stands or a draft, whichever breaks no rule and is shorter."""
    candidates = [schedule] if schedule.placed else []
    if (starts := draft(schedule)) is not None:
        candidates.append(schedule.starting(starts))
    working = [close_up(each) for each in candidates if not violations(each)]
    return min(working, key=lambda each: each.finish, default=None)


def draft(schedule: Schedule) -> list[int] | None:
    """Starts by the serial scheme (Kelley, 1963), latest start first as the priority.

    They keep pins and capacities, but may miss a deadline or a greatest lag.
    """
    board, tasks = _Board(schedule), schedule.tasks
    total = sum(task.duration for task in tasks)
    latest = [(task.deadline or total) - task.duration for task in tasks]
    ranks = {task: rank for rank, task in enumerate(order(board.network, latest))}
    for gap in sorted(board.network, key=lambda gap: -ranks[gap.before]):
        if not gap.backward:
            latest[gap.before] = min(latest[gap.before], latest[gap.after] - gap.length)
    for position, task in enumerate(tasks):
        if task.pinned:
            board.put(position, task.start)
    for position in order(board.network, latest):
        if not tasks[position].pinned:
            if (start := board.first_fit(position)) >= FOR_EVER:
                return None
            board.put(position, start)
    return [start or 0 for start in board.starts]


def close_up(solution: Schedule) -> Schedule:
    """Move each task, in order of start, as early as the others let it. No rule gets broken.

    A shortest finish leaves the tasks that do not decide it free to drift, which looks careless.
    """
    board = _Board(solution)
    for position, task in enumerate(solution.tasks):
        board.put(position, task.start)
    for position in order(board.network, [task.start or 0 for task in solution.tasks]):
        if not solution.tasks[position].pinned:
            board.put(position, None)
            board.put(position, board.first_fit(position))
    return solution.starting(board.starts)
