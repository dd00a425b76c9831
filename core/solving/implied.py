"""Constraints that follow from a model's own, and that help a search."""

from __future__ import annotations

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate, combinations

from ..base.english import listing
from ..base.rule import Rule
from ..base.terms import Variable
from ..constraints.cumulative.constraint import Cumulative, Disjunctive
from ..modelling.model import Model

_FEWEST_TASKS = 8
"""A search sees through a smaller group by itself."""
_MOST_TASKS = 64
_MOST_THRESHOLDS = 8

_Job = tuple[Variable, int]
"""A start and a least duration."""


def with_implied_resource(model: Model) -> Model:
    """A copy with one more resource, if that shows a longer makespan than any of the model's own
    does. Otherwise the model itself."""
    resources = [each for each in model.constraints if isinstance(each, Cumulative)]
    shared = [each for each in resources if not isinstance(each, Disjunctive)]
    if not shared or any(len(each.tasks) > _MOST_TASKS for each in resources):
        return model
    candidates = [*_machine(resources), *(found for each in shared for found in _rounded(each))]
    best = max(
        (each for each in candidates if len(each.tasks) >= _FEWEST_TASKS), key=_span, default=None
    )
    if best is None or _span(best) <= max(map(_span, resources)):
        return model
    starts = [task.start for task in best.tasks]
    text = f"few of {listing(start.name for start in starts)} fit the resources together"
    best.rule = Rule(text, "what they share", tuple(start.item for start in starts))
    model = model.copy()
    model.constraints.append(best)
    return model


def _span(resource: Cumulative) -> float:
    """The time that its work takes if it is never idle."""
    work = sum(task.duration.domain.min * task.demand.domain.min for task in resource.tasks)
    return work / max(1, resource.capacity.domain.max)


def _rounded(resource: Cumulative) -> Iterator[Cumulative]:
    """Count places in place of amounts, which leaves no room for waste: the dual feasible
    functions of Carlier, Clautiaux and Moukrim (2007). Tasks below a threshold take no place."""
    capacity = resource.capacity.domain.max
    tasks = [
        task for task in resource.tasks if task.start.index >= 0 and task.duration.domain.min > 0
    ]
    demands = [task.demand.domain.min for task in tasks]
    for threshold in sorted({demand for demand in demands if 0 < 2 * demand <= capacity})[
        :_MOST_THRESHOLDS
    ]:
        sums = [
            *accumulate(
                sorted(each for each in demands if threshold <= each and 2 * each <= capacity)
            )
        ]
        places = bisect_right(sums, capacity)
        taken = [
            places - bisect_right(sums, capacity - each)
            if 2 * each > capacity
            else int(each >= threshold)
            for each in demands
        ]
        kept = [
            (task.start, task.duration.domain.min, each)
            for task, each in zip(tasks, taken, strict=True)
            if each
        ]
        starts, durations, amounts = zip(*kept, strict=True)
        yield Cumulative(starts, durations, amounts, places)


def _machine(resources: list[Cumulative]) -> Iterator[Cumulative]:
    """Tasks of which no two fit some resource together behave as if they shared a machine
    (Baptiste and Le Pape, 2000). This is the longest such group that a greedy search finds."""
    rivals = _rivals(resources)
    if group := max((_grown(job, rivals) for job in rivals), key=_length, default=[]):
        starts, durations = zip(*group, strict=True)
        yield Disjunctive(starts, durations)


def _rivals(resources: list[Cumulative]) -> dict[_Job, set[_Job]]:
    rivals: defaultdict[_Job, set[_Job]] = defaultdict(set)
    for resource in resources:
        demands = [
            ((task.start, task.duration.domain.min), task.demand.domain.min)
            for task in resource.tasks
            if task.start.index >= 0 and task.duration.domain.min > 0
        ]
        for (one, first), (other, second) in combinations(demands, 2):
            if first + second > resource.capacity.domain.max and one[0] is not other[0]:
                rivals[one].add(other)
                rivals[other].add(one)
    return rivals


def _grown(seed: _Job, rivals: dict[_Job, set[_Job]]) -> list[_Job]:
    group, candidates = [seed], rivals[seed]
    while candidates:
        group.append(max(candidates, key=lambda job: (job[1], len(rivals[job]), -job[0].index)))
        candidates = candidates & rivals[group[-1]]
    return group


def _length(group: list[_Job]) -> int:
    return sum(duration for _, duration in group)
