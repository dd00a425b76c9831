"""What the chart shows, as plain data: of the document, or of one step of a search."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from ...core import Domain
from ...core.explain.step import StepKind
from ...puzzles.schedule import analysis, solving, usage
from ...puzzles.schedule.check import ScheduleViolation
from ...puzzles.schedule.critical import Step
from ...puzzles.schedule.document import Schedule, spanning
from ...puzzles.schedule.network import Network
from ...puzzles.schedule.timing import Run, Timing, timing_of
from ...puzzles.schedule.usage import Span
from ...puzzles.schedule.working_time import WorkingTime
from ..stepping.player import Player
from .profile import Profile, stacked

_LEAST_EXTENT = {"steps": 20, "minutes": 240, "hours": 12, "days": 14, "working days": 10}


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
    chain: Sequence[Step] = ()
    """The critical chain, while it is shown."""
    _profiles: dict[int, Profile] = field(default_factory=dict, compare=False)

    @cached_property
    def positions(self) -> dict[str, int]:
        return self.schedule.positions()

    @cached_property
    def timing(self) -> Timing:
        return timing_of(self.schedule)

    @cached_property
    def runs(self) -> list[Run]:
        """Where each bar is. A task with no start is outlined at its first possible one."""
        if all(placed := self.timing.runs):
            return [run for run in placed if run]
        if not self.windows:
            starts = solving.outline(Network(self.timing))
        else:
            # A task that has just lost its last starts stays where they were.
            windows = (each or self.pruned.get(at) for at, each in enumerate(self.windows))
            starts = [
                (window.min if window else task.earliest) if task.start is None else task.start
                for task, window in zip(self.schedule.tasks, windows, strict=True)
            ]
        runs: list[Run | None] = [self.run(*each) for each in enumerate(starts)]
        return [run or (0, 0) for run in spanning(runs, self.timing.summaries)]

    def working(self, position: int, start: int) -> WorkingTime:
        """A task with no start is drawn with the resources that would finish it soonest."""
        task, timing = self.schedule.tasks[position], self.timing
        choices = timing.modes(position).values() if task.start is None else ()
        usual = timing.working[position]
        return min(choices, key=lambda each: each.end(start, task.duration), default=usual)

    def run(self, position: int, start: int) -> Run:
        working = self.working(position, start)
        return working.resume(start), working.end(start, self.schedule.tasks[position].duration)

    @cached_property
    def starts(self) -> list[int]:
        return [start for start, _ in self.runs]

    @cached_property
    def has_calendars(self) -> bool:
        return self.schedule.has_calendars

    @cached_property
    def has_holidays(self) -> bool:
        schedule = self.schedule
        calendars = [schedule.clock.calendar, *(each.calendar for each in schedule.resources)]
        return any(each and (each.holidays or each.place) for each in calendars)

    @cached_property
    def critical(self) -> set[int]:
        """The tasks of the chain, and the summaries that they are in."""
        return {at for step in self.chain for at in self.timing.lineage(step.position)}

    @cached_property
    def colours(self) -> list[int]:
        """For each task, the number of its group, or with no groups at all, of its resource.
        Where there are summaries, the outermost stands for a group."""
        tasks = self.schedule.tasks
        keys = [task.group for task in tasks]
        if self.timing.summaries and not any(keys):
            outermost = (self.timing.lineage(at)[-1] for at in range(len(tasks)))
            keys = [tasks[at].name if at in self.timing.summaries else "" for at in outermost]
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
        ends = [end for _, end in self.runs]
        usual = _LEAST_EXTENT[schedule.clock.unit]
        least = usual if schedule.deadline is None else 1
        dates = [schedule.deadline, *(task.deadline for task in schedule.tasks)]
        # A distant deadline would squeeze all the bars into a corner.
        near = 4 * max(usual, *ends, 0)
        return max(least, *ends, *(date for date in dates if date and date <= near), 1)

    def compulsory_part(self, position: int) -> tuple[int, int] | None:
        """When the task runs whatever its start."""
        window = self.windows[position] if self.windows else None
        if not window or any(each.among for each in self.schedule.tasks[position].demands):
            return None
        end = self.timing.run(position, window.min)[1]
        return (window.max, end) if window.max < end else None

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
                taken[position] = Span(*self.runs[position], amount)
            elif part := self.compulsory_part(position):
                certain.append(Span(*part, amount))
        return stacked(resource, tuple(taken.items()), tuple(certain))


def step_scene(schedule: Schedule, player: Player) -> Scene:
    """A task is placed once it has one start left."""
    replay, count = player.replay, len(schedule.tasks)
    step = replay.step
    *points, finish = (replay.domain(variable) for variable in replay.model.variables[: count + 1])
    timing = timing_of(schedule)
    windows = [analysis.window_of(timing, *each) for each in enumerate(points)]
    tasks = list(schedule.tasks)
    for variable in replay.model.variables[count + 1 :]:
        if not variable.auxiliary and (choices := replay.domain(variable)):
            position = schedule.positions()[variable.item]
            tasks[position] = tasks[position].using(list(timing.modes(position))[choices.min])
    for position, (task, starts) in enumerate(zip(tasks, points, strict=True)):
        if position not in timing.summaries:
            start = windows[position].min if starts.fixed else None
            tasks[position] = task.replace(start=start, pinned=task.pinned and starts.fixed)
    shown = schedule.replace(tasks=tuple(tasks))
    bound = timing.end_at(finish.min) if finish else None
    if replay.position == player.first or step.kind is StepKind.END:
        return Scene(shown, windows, bound=bound)
    positions, variables = schedule.positions(), replay.model.variables
    subject = positions.get(variables[step.variable].item) if step.variable >= 0 else None
    involved = {cause.index for each in replay.explanations for cause in each.causes}
    if step.kind is StepKind.NOTE:
        involved = set(step.involved)
    causes = {positions[name] for at in involved if (name := variables[at].item) in positions}
    pruned, violations = {}, []
    if subject is not None and subject == step.variable and step.kind is not StepKind.DECISION:
        pruned[subject] = analysis.window_of(timing, subject, step.before - step.after)
    if step.lesson and 0 <= (wiped := replay.steps[step.previous]).variable < count:
        pruned[wiped.variable] = analysis.window_of(timing, wiped.variable, wiped.before)
    if step.kind is StepKind.DEAD_END:
        at_fault = tuple(causes) if subject is None else (subject,)
        key = replay.model.constraints[step.cause].rule.key if step.cause >= 0 else ""
        violations.append(ScheduleViolation("dead end", "", at_fault, key))
    names = {tasks[position].name for position in causes}
    return Scene(shown, windows, violations, (), bound, pruned, subject, names)
