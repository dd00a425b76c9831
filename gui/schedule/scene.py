"""What the chart shows, as plain data: of the document, or of one step of a search."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from ...core import Domain
from ...core.explain.step import StepKind
from ...puzzles.schedule import network, usage
from ...puzzles.schedule.check import ScheduleViolation
from ...puzzles.schedule.document import Schedule
from ...puzzles.schedule.usage import Level, Span, Timeline
from ..stepping.player import Player

_LEAST_EXTENT = {"steps": 20, "minutes": 240, "hours": 12, "days": 14, "working days": 10}
_MOST_TASKS_STACKED = 120


class Block(NamedTuple):
    """A piece of a profile that belongs to the task at ``position``, or with -1, to many."""

    position: int
    start: int
    stop: int
    base: int
    top: int


class Profile(NamedTuple):
    """``levels`` sums the tasks that are placed, and ``certain`` their compulsory parts."""

    blocks: list[Block]
    levels: list[Level]
    certain: list[Level]


@dataclass(frozen=True)
class Scene:
    schedule: Schedule
    windows: Sequence[Domain] = ()
    """The possible starts of each task, if they are known."""
    violations: Sequence[ScheduleViolation] = ()
    clashing: Collection[str] = ()
    bound: int | None = None
    """No schedule finishes before this."""
    pruned: dict[int, Domain] = field(default_factory=dict)
    """The starts that the current step rules out."""
    subject: int | None = None
    """The task that the current step is about, and below, those that caused it."""
    causes: Collection[str] = ()
    _profiles: dict[int, Profile] = field(default_factory=dict, compare=False)

    @cached_property
    def positions(self) -> dict[str, int]:
        return self.schedule.positions()

    @cached_property
    def starts(self) -> list[int]:
        """Where each bar is. A task with no start is outlined at its first possible one."""
        if not self.windows:
            return network.earliest_starts(self.schedule)
        return [
            (window.min if window else task.earliest) if task.start is None else task.start
            for task, window in zip(self.schedule.tasks, self.windows, strict=True)
        ]

    @cached_property
    def colours(self) -> list[int]:
        """For each task, the number of its group, or with no groups at all, of its resource."""
        tasks = self.schedule.tasks
        keys = [task.group for task in tasks]
        order = list(dict.fromkeys(keys))
        if not any(keys):
            keys = [task.demands[0].resource if task.demands else "" for task in tasks]
            # A task keeps its colour when another comes to need something.
            order = ["", *(resource.name for resource in self.schedule.resources)]
        numbers = {key: number for number, key in enumerate(order)}
        return [numbers[key] for key in keys]

    @cached_property
    def broken_rules(self) -> set[str]:
        return {violation.key for violation in self.violations}

    @cached_property
    def troubles(self) -> dict[int, list[ScheduleViolation]]:
        found: dict[int, list[ScheduleViolation]] = {}
        for violation in self.violations:
            for position in violation.tasks:
                found.setdefault(position, []).append(violation)
        return found

    @cached_property
    def extent(self) -> int:
        """The last time at which there is something to see."""
        schedule = self.schedule
        ends = [
            start + task.duration for start, task in zip(self.starts, schedule.tasks, strict=True)
        ]
        usual = _LEAST_EXTENT[schedule.clock.unit]
        least = usual if schedule.deadline is None else 1
        dates = [schedule.deadline, *(task.deadline for task in schedule.tasks)]
        # A distant deadline would squeeze all the bars into a corner.
        near = 4 * max(usual, *ends, 0)
        return max(least, *ends, *(date for date in dates if date and date <= near), 1)

    def compulsory_part(self, position: int) -> tuple[int, int] | None:
        """When the task runs whatever its start."""
        window = self.windows[position] if self.windows else None
        end = window.min + self.schedule.tasks[position].duration if window else 0
        return (window.max, end) if window and window.max < end else None

    def profile(self, index: int) -> Profile:
        if index not in self._profiles:
            self._profiles[index] = self._profile(index)
        return self._profiles[index]

    @cached_property
    def _users(self) -> dict[str, list[tuple[int, int]]]:
        return usage.users(self.schedule)

    def _profile(self, index: int) -> Profile:
        resource = self.schedule.resources[index]
        taken: dict[int, Span] = {}
        certain = []
        for position, amount in self._users[resource.name]:
            task = self.schedule.tasks[position]
            if task.start is not None:
                taken[position] = Span(task.start, task.start + task.duration, amount)
            elif part := self.compulsory_part(position):
                certain.append(Span(*part, amount))
        levels = list(usage.levels(resource, taken.values()))
        both = list(usage.levels(resource, [*taken.values(), *certain])) if certain else []
        if len(taken) > _MOST_TASKS_STACKED:
            blocks = [
                Block(-1, each.start, each.stop, 0, each.used) for each in levels if each.used
            ]
            return Profile(blocks, levels, both)
        blocks, skyline = [], Timeline(0)
        for position in sorted(taken, key=lambda at: taken[at].start - taken[at].stop):
            start, stop, amount = taken[position]
            for under in skyline.spans(start, stop):
                blocks.append(Block(position, *under, under.amount + amount))
            skyline.add(start, stop, amount)
        return Profile(blocks, levels, both)


def step_scene(schedule: Schedule, player: Player) -> Scene:
    """A task is placed once it has one start left."""
    replay, count = player.replay, len(schedule.tasks)
    step = replay.step
    *windows, finish = (replay.domain(variable) for variable in replay.model.variables)
    tasks = tuple(
        task.replace(
            start=window.min if window.fixed else None, pinned=task.pinned and window.fixed
        )
        for task, window in zip(schedule.tasks, windows, strict=True)
    )
    shown = schedule.replace(tasks=tasks)
    bound = finish.min if finish else None
    if replay.position == player.first or step.kind is StepKind.END:
        return Scene(shown, windows, bound=bound)
    subject = step.variable if 0 <= step.variable < count else None
    causes = {cause.index for each in replay.explanations for cause in each.causes}
    if step.kind is StepKind.NOTE:
        causes = set(step.involved)
    causes = {position for position in causes if position < count}
    pruned, violations = {}, []
    if subject is not None and step.kind is not StepKind.DECISION:
        pruned[subject] = step.before - step.after
    if step.kind is StepKind.DEAD_END:
        at_fault = tuple(causes) if subject is None else (subject,)
        key = replay.model.constraints[step.cause].rule.key if step.cause >= 0 else ""
        violations.append(ScheduleViolation("dead end", "", at_fault, key))
    names = {tasks[position].name for position in causes}
    return Scene(shown, windows, violations, (), bound, pruned, subject, names)
