"""Cumulative and disjunctive, over interval variables, and precedences."""

from ortools.sat.python import cp_model

from ...base.terms import Variable
from ...constraints.cumulative.constraint import Cumulative, Disjunctive
from ...constraints.cumulative.precedence import Precedence
from ...constraints.cumulative.tasks import Task
from ..target import Target, translate


@translate.register
def _cumulative(constraint: Cumulative, target: Target) -> None:
    if constraint.tasks:
        target.cp.add_cumulative(
            [_interval(task, target, strict=False) for task in constraint.tasks],
            [_size(task.demand, target) for task in constraint.tasks],
            _size(constraint.capacity, target),
        )


@translate.register
def _disjunctive(constraint: Disjunctive, target: Target) -> None:
    target.cp.add_no_overlap(
        [_interval(task, target, strict=constraint.strict) for task in constraint.tasks]
    )


@translate.register
def _precedence(constraint: Precedence, target: Target) -> None:
    target.cp.add(target[constraint.before] + constraint.gap <= target[constraint.after])


def _size(variable: Variable, target: Target) -> cp_model.IntVar | int:
    """The same term, without the negative values that would make CP-SAT refuse the model."""
    if variable.domain.min >= 0:
        return target.term(variable)
    size = target.cp.new_int_var(0, max(0, variable.domain.max), "")
    target.cp.add(size == target.term(variable))
    return size


def _interval(task: Task, target: Target, *, strict: bool) -> cp_model.IntervalVar:
    """CP-SAT keeps even empty intervals apart, so unless ``strict`` they are made absent."""
    cp, starts, durations = target.cp, task.start.domain, task.duration.domain
    start = target.term(task.start)
    if durations.fixed and durations.min > 0:
        return cp.new_fixed_size_interval_var(start, durations.min, "")
    size = _size(task.duration, target)
    end = cp.new_int_var(starts.min, starts.max + max(0, durations.max), "")
    cp.add(end == start + size)
    if strict or durations.min > 0:
        return cp.new_interval_var(start, size, end, "")
    present = task.duration.index >= 0 and ~target.equals(task.duration, 0)
    return cp.new_optional_interval_var(start, size, end, present, "")
