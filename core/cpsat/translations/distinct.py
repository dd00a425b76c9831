"""Distinct sums and the comparisons of two variables."""

from ...constraints.distinct_sum import DistinctSum
from ...constraints.grouped_sum import GroupedSum
from ...constraints.pair import Differ, Less
from ..target import Target, translate


@translate.register
def _distinct_sum(constraint: DistinctSum, target: Target) -> None:
    variables = target.all(constraint.scope)
    target.cp.add_all_different(variables)
    target.cp.add(sum(variables) == constraint.total)


@translate.register
def _differ(constraint: Differ, target: Target) -> None:
    target.cp.add(target[constraint.first] != target[constraint.second])


@translate.register
def _less(constraint: Less, target: Target) -> None:
    target.cp.add(target[constraint.low] < target[constraint.high])


@translate.register
def _grouped_sum(constraint: GroupedSum, target: Target) -> None:
    for part in constraint.parts:
        translate(part, target)
