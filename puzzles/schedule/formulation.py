"""A schedule as a model: one start for each task, in order, and then the finish.

Times are points on the axis of :class:`Timing`. After the finish come the variables that only some
tasks need: the end of a summary or of a task that pauses, and the choice of resources.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

from ...core import Domain, Element, Member, Model, Rule, Solution, Variable, maximum, minimum
from ...core.base.english import capitalised, listing
from ...core.constraints.cumulative.precedence import Precedence
from ...core.constraints.cumulative.working_gap import Guard, WorkingGap, WorkingUnits
from ..kind import Formulation
from . import wording
from .document import Mode, Schedule
from .horizon import horizon as default_horizon
from .network import Gap, Network, network_of
from .sharing import add_resources
from .working_time import WorkingTime


@dataclass(frozen=True)
class ScheduleFormulation(Formulation[Schedule]):
    network: Network
    choices: dict[int, Variable]
    """For each task that has one, the position of its mode among those that it may take."""

    def hints(self, solution: Schedule) -> dict[int, int]:
        timing = self.network.timing
        point = timing.axis.count
        runs = [run or (0, 0) for run in network_of(solution).timing.runs]
        hints = dict(enumerate([*(point(start) for start, _ in runs), point(solution.finish)]))
        for position, node in self.network.end_nodes.items():
            hints[node + 1] = point(runs[position][1])  # the finish comes before them
        for position, choice in self.choices.items():
            hints[choice.index] = list(timing.modes(position)).index(solution.tasks[position].mode)
        return hints


def formulate(schedule: Schedule, horizon: int | None = None) -> ScheduleFormulation:
    """Every task ends by ``horizon``, which by default loses no shortest schedule."""
    network = network_of(schedule)
    builder = _Builder(network, default_horizon(network) if horizon is None else horizon)
    builder.add_dates()
    for gap in network.gaps:
        builder.add_gap(gap)
    for position in range(len(schedule.tasks)):
        builder.add_task(position)
    add_resources(builder.model, network.timing, builder.nodes, builder.lengths, builder.choices)
    return ScheduleFormulation(builder.model, builder.apply, network, builder.choices)


class _Builder:
    def __init__(self, network: Network, horizon: int) -> None:
        self.network, self.horizon = network, horizon
        self.timing = timing = network.timing
        self.schedule, self.model = timing.schedule, Model()
        clock, variable = self.schedule.clock, self.model.variable

        def show_start(point: int) -> str:
            return clock.show(timing.start_at(point))

        def show_end(point: int) -> str:
            return clock.show_end(timing.end_at(point))

        self.nodes = [
            variable(
                range(horizon - task.duration + 1),
                f"the start of {task.label}",
                item=task.name,
                auxiliary=position in timing.summaries,
                show=show_start,
            )
            for position, task in enumerate(timing.tasks)
        ]
        self.finish = variable(range(horizon + 1), "the finish", auxiliary=True, show=show_end)
        self.model.minimise(self.finish)
        for task in (timing.tasks[position] for position in network.end_nodes):
            values, name = range(task.duration, horizon + 1), f"the end of {task.label}"
            self.nodes.append(variable(values, name, item=task.name, auxiliary=True, show=show_end))
        self.lengths: dict[int, Variable] = {}
        self.choices = {
            position: variable(
                range(len(modes)),
                f"the resource for {task.label}",
                item=task.name,
                show=partial(_staff, list(modes)),
            )
            for position, task in enumerate(timing.tasks)
            if any(demand.among for demand in task.demands)
            and len(modes := timing.modes(position)) > 1
        }
        self._units: dict[WorkingTime, WorkingUnits] = {}

    def apply(self, solution: Solution) -> Schedule:
        timing, tasks = self.timing, list(self.timing.tasks)
        for position, task in enumerate(tasks):
            if position in timing.summaries:
                continue
            choice, point = self.choices.get(position), solution[self.nodes[position]]
            modes = list(timing.modes(position)) or [task.mode]
            task = task.using(modes[0 if choice is None else solution[choice]])
            start = timing.start_at(point) if task.duration else timing.end_at(point)
            tasks[position] = task if task.pinned else task.replace(start=start)
        return self.schedule.replace(tasks=tuple(tasks))

    def add_dates(self) -> None:
        model, schedule, point = self.model, self.schedule, self.timing.axis.count
        for position, task in enumerate(schedule.tasks):
            start = self.nodes[position]
            if task.pinned and task.start is not None:
                self._pin(position, task.start)
            if task.earliest:
                allowed = Domain.between(point(task.earliest), start.domain.max)
                model.add(Member(start, allowed), wording.earliest_rule(schedule, task))
            if task.deadline is not None:
                end, length = self._point(position, True)
                allowed = Domain.between(0, point(task.deadline) - length)
                rule = wording.deadline_rule(schedule, task, task.deadline)
                model.add(Member(end, allowed), rule)
        if schedule.deadline is not None and schedule.tasks:
            rule = wording.finish_rule(schedule, schedule.deadline)
            model.add(Member(self.finish, Domain.between(0, point(schedule.deadline))), rule)

    def add_gap(self, gap: Gap) -> None:
        rule = wording.gap_rule(self.schedule, gap)
        before, lead = self._point(gap.before, gap.from_end)
        after, lag = self._point(gap.after, gap.to_end)
        if gap.working == self.timing.axis:
            self.model.add(Precedence(before, after, lead + gap.lag - lag), rule)
        else:
            units = self._units_of(gap.working)
            self.model.add(WorkingGap((before, lead), (after, lag), gap.lag, units), rule)

    def add_task(self, position: int) -> None:
        """It ends by the finish, lies within its summary, and pauses when it must."""
        model, timing, task = self.model, self.timing, self.timing.tasks[position]
        start, (end, length) = self.nodes[position], self._point(position, True)
        if position in timing.summaries:
            self._span(position)
        else:
            takes = self.schedule.clock.counting(task.elapsed).show_length(task.duration)
            rule = _background(f"{task.label} takes {takes}", task.name)
            model.add(Precedence(end, self.finish, length), rule)
            if position in timing.elastic:
                values = range(task.duration, self.horizon + 1)
                name = f"the span of {task.label}"
                show = self.schedule.clock.counting(timing.axis.always).show_length
                self.lengths[position] = model.variable(
                    values, name, item=task.name, auxiliary=True, show=show
                )
                model.add(Precedence(start, end, task.duration), rule)
                model.add(start + self.lengths[position] == end, rule)
                self._pause(position)
            elif timing.schedule.clock.dated and not timing.modes(position):
                model.add(Member(start, []), wording.calendar_rule(timing, position))
        if (summary := timing.parents.get(position)) is not None:
            whole = timing.tasks[summary]
            rule = _background(f"{task.label} is part of {whole.label}", task.name, whole.name)
            model.add(Precedence(self.nodes[summary], start, 0), rule)
            model.add(Precedence(end, self._point(summary, True)[0], length), rule)

    def _span(self, position: int) -> None:
        """A summary reaches no further than its tasks do."""
        task, timing = self.timing.tasks[position], self.timing
        inside = [at for at in timing.summaries[position] if timing.parents[at] == position]
        ends = [end + length for end, length in (self._point(at, True) for at in inside)]
        rule = _background(f"{task.label} starts and ends with the tasks in it", task.name)
        self.model.add(self.nodes[position] == minimum(self.nodes[at] for at in inside), rule)
        self.model.add(self._point(position, True)[0] == maximum(ends), rule)

    def _pause(self, position: int) -> None:
        """All its work lies between its start and its end, and all but two units strictly between
        the first and the last. So those two are worked, and the task is no longer than it must be.
        """
        timing, work = self.timing, self.timing.tasks[position].duration
        start, end = self.nodes[position], self._point(position, True)[0]
        rule = wording.calendar_rule(timing, position)
        calendars = list(timing.modes(position).values())
        for working in dict.fromkeys(calendars):
            modes = Domain.of(at for at, each in enumerate(calendars) if each == working)
            guard = None if modes.size == len(calendars) else Guard(self.choices[position], modes)
            units = self._units_of(working)
            self.model.add(WorkingGap((start, 0), (end, 0), work, units, guard), rule)
            self.model.add(WorkingGap((end, -1), (start, 1), 2 - work, units, guard), rule)
            if guard is None and working.has_week_of(timing.axis):
                self.model.add(Member(start, units.domain), rule)

    def _pin(self, position: int, time: int) -> None:
        """Work begins when the time off that it may be pinned in is over."""
        timing, start = self.timing, self.nodes[position]
        calendars = timing.modes(position).values() or [timing.working[position]]
        points = [timing.axis.count(working.resume(time)) for working in calendars]
        rule = wording.pin_rule(self.schedule, timing.tasks[position], time)
        if len(set(points)) == 1:
            self.model.add(Member(start, points), rule)
        else:
            self.model.add(Element(points, self.choices[position], start), rule)

    def _point(self, position: int, end: bool) -> tuple[Variable, int]:
        node, length = self.network.point(position, end)
        return self.nodes[node], length

    def _units_of(self, working: WorkingTime) -> WorkingUnits:
        if working not in self._units:
            self._units[working] = WorkingUnits(working.along(self.timing.axis, self.horizon + 1))
        return self._units[working]


def _background(text: str, *items: str) -> Rule:
    return Rule(capitalised(text), items=items, background=True)


def _staff(modes: list[Mode], choice: int) -> str:
    """Without the resources that all the modes have."""
    return listing(name for name in modes[choice] if not all(name in mode for mode in modes))
