"""The constraints by which tasks share resources."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence

from ...core import Element, Model, Rule, Variable
from ...core.constraints.cumulative.constraint import Cumulative, Disjunctive
from . import wording
from .document import parts
from .timing import Timing
from .usage import Span, Timeline, capacity_of, joint_capacity, pools, users


def add_resources(
    model: Model,
    timing: Timing,
    starts: Sequence[Variable],
    lengths: Mapping[int, Variable],
    choices: Mapping[int, Variable],
) -> None:
    """A task holds its resources while it pauses. Those that stand in for each other also have a
    constraint together, which is implied, but prunes before anything is chosen."""
    schedule, tasks = timing.schedule, timing.tasks
    horizon = max(
        (starts[at].domain.max + each.duration for at, each in enumerate(tasks)), default=0
    )

    def share(
        capacities: Timeline, needs: Mapping[int, list[int]], show: Callable[[int], str], rule: Rule
    ) -> None:
        """``needs`` has the amount that a task takes in each of its modes."""
        capacity, downtime = _with_downtime(capacities, horizon)
        times: list[Variable | int] = [
            *(starts[at] for at in needs),
            *(span.start for span in downtime),
        ]
        durations: list[Variable | int] = [lengths.get(at, tasks[at].duration) for at in needs]
        durations += [span.stop - span.start for span in downtime]
        names = [tasks[at].label for at in needs] + [""] * len(downtime)
        amounts = [*needs.values(), *([span.amount] for span in downtime)]
        sizes = {size for each in amounts for size in each}
        if sizes == {capacity}:
            model.add(Disjunctive(times, durations, names=names), rule)
            return
        scale = math.gcd(capacity, *sizes)
        demands: list[Variable | int] = [each[0] // scale for each in amounts]

        def show_amount(amount: int) -> str:
            return show(amount * scale)

        for place, (position, each) in enumerate(needs.items()):
            if len(set(each)) > 1:
                task, scaled = tasks[position], [size // scale for size in each]
                name = f"the use of {rule.name} by {task.label}"
                demands[place] = taken = model.variable(
                    set(scaled), name, item=task.name, auxiliary=True, show=show_amount
                )
                choosing = wording.choice_rule(task)
                model.add(Element(scaled, choices[position], taken), choosing)
        limit = capacity // scale
        model.add(
            Cumulative(times, durations, demands, limit, names=names, show_amount=show_amount), rule
        )

    for index, demands in enumerate(users(schedule, possible=True).values()):
        resource = schedule.resources[index]
        needs = {at: _amounts(timing, at, resource.name) for at, _ in demands}
        if needs := {at: amounts for at, amounts in needs.items() if any(amounts)}:
            rule = wording.resource_rule(schedule, index, demands)
            share(capacity_of(resource, timing.axis), needs, resource.show, rule)
    for names, demands in pools(schedule).items():
        members = [each for each in schedule.resources if each.name in names]
        if len(demands) > 1:
            rule = wording.pool_rule(schedule, members, demands)
            needs = {at: [amount] for at, amount in demands}
            share(joint_capacity(members, timing.axis), needs, members[0].show, rule)


def _amounts(timing: Timing, position: int, resource: str) -> list[int]:
    demands = timing.tasks[position].demands
    return [
        parts(demands[mode.index(resource)].amount) if resource in mode else 0
        for mode in timing.modes(position)
    ]


def _with_downtime(capacities: Timeline, horizon: int) -> tuple[int, list[Span]]:
    """The greatest capacity that there ever is, and what takes the part of it that is missing."""
    spans = capacities.spans(0, max(horizon, 1))
    capacity = max(span.amount for span in spans)
    return capacity, [
        Span(start, stop, capacity - amount) for start, stop, amount in spans if amount < capacity
    ]
