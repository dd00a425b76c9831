"""A schedule as a model: one start for each task, in order, and then the finish."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ...core import Domain, Member, Model, Rule, Variable
from ...core.base.english import capitalised
from ...core.constraints.cumulative.constraint import Cumulative, Disjunctive
from ...core.constraints.cumulative.precedence import Precedence
from ..kind import Formulation
from . import network, wording
from .document import Resource, Schedule
from .usage import Span, capacity_of, users


def formulate(schedule: Schedule, horizon: int | None = None) -> Formulation[Schedule]:
    """Every task ends by ``horizon``, which by default loses no shortest schedule."""
    horizon = network.horizon(schedule) if horizon is None else horizon
    model, clock = Model(), schedule.clock
    starts = [
        model.variable(
            range(horizon - task.duration + 1),
            f"{task.label}’s start",
            item=task.name,
            show=clock.show,
        )
        for task in schedule.tasks
    ]
    finish = model.variable(range(horizon + 1), "the finish", auxiliary=True, show=clock.show_end)
    model.minimise(finish)
    _add_dates(model, schedule, starts, finish)
    for gap in network.gaps(schedule):
        precedence = Precedence(starts[gap.before], starts[gap.after], gap.length)
        model.add(precedence, wording.gap_rule(schedule, gap))
    for task, start in zip(schedule.tasks, starts, strict=True):
        text = capitalised(f"{task.label} takes {clock.show_length(task.duration)}")
        rule = Rule(text, items=(task.name,), background=True)
        model.add(Precedence(start, finish, task.duration), rule)
    for position, demands in enumerate(users(schedule).values()):
        if demands:
            sharing = _sharing(schedule, schedule.resources[position], demands, starts, horizon)
            model.add(sharing, wording.resource_rule(schedule, position, demands))
    return Formulation(model, lambda solution: schedule.starting(solution[at] for at in starts))


def _add_dates(
    model: Model, schedule: Schedule, starts: Sequence[Variable], finish: Variable
) -> None:
    for task, start in zip(schedule.tasks, starts, strict=True):
        if task.pinned and task.start is not None:
            model.add(Member(start, [task.start]), wording.pin_rule(schedule, task, task.start))
        if task.earliest:
            allowed = Domain.between(task.earliest, start.domain.max)
            model.add(Member(start, allowed), wording.earliest_rule(schedule, task))
        if task.deadline is not None:
            allowed = Domain.between(0, task.deadline - task.duration)
            model.add(Member(start, allowed), wording.deadline_rule(schedule, task, task.deadline))
    if schedule.deadline is not None and schedule.tasks:
        rule = wording.finish_rule(schedule, schedule.deadline)
        model.add(Member(finish, Domain.between(0, schedule.deadline)), rule)


def _sharing(
    schedule: Schedule,
    resource: Resource,
    demands: Sequence[tuple[int, int]],
    starts: Sequence[Variable],
    horizon: int,
) -> Cumulative:
    """The capacity is the greatest that there ever is. Downtime takes what is missing."""
    spans = [span for span in capacity_of(resource).spans() if span.start < horizon]
    capacity = max(span.amount for span in spans)
    downtime = [
        Span(start, min(stop, horizon), capacity - amount)
        for start, stop, amount in spans
        if amount < capacity
    ]
    tasks = [schedule.tasks[position] for position, _ in demands]
    times: list[Variable | int] = [starts[position] for position, _ in demands]
    times += [span.start for span in downtime]
    durations = [task.duration for task in tasks] + [span.stop - span.start for span in downtime]
    amounts = [amount for _, amount in demands] + [span.amount for span in downtime]
    names = [task.label for task in tasks] + [""] * len(downtime)
    if set(amounts) == {capacity}:
        return Disjunctive(times, durations, names=names)
    scale = math.gcd(capacity, *amounts)
    return Cumulative(
        times,
        durations,
        [amount // scale for amount in amounts],
        capacity // scale,
        names=names,
        show_amount=lambda amount: resource.show(amount * scale),
    )
