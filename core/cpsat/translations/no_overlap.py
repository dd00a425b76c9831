"""Rectangles that do not overlap."""

import itertools

from ortools.sat.python import cp_model

from ...base.terms import Variable
from ...constraints.no_overlap import NoOverlap
from ..target import Target, translate


@translate.register
def _no_overlap(constraint: NoOverlap, target: Target) -> None:
    cp, starts, sizes = target.cp, constraint.starts, constraint.sizes
    everyone = range(constraint.count)
    solid = [at for at in everyone if all(column[at].domain.min > 0 for column in sizes)]
    if len(solid) > 1:
        intervals = [
            [_interval(target, starts[axis][at], sizes[axis][at]) for at in solid]
            for axis in range(2)
        ]
        cp.add_no_overlap_2d(*intervals)
        # Redundant, but it is what settles tight packings.
        for axis in range(2):
            low = min(starts[axis][at].domain.min for at in solid)
            reach = cp.new_int_var(0, _end(starts[axis], sizes[axis]) - low, "")
            ends = [target[starts[axis][at]] + target[sizes[axis][at]] for at in solid]
            cp.add_max_equality(reach, [end - low for end in ends])
            cp.add_cumulative(intervals[1 - axis], [target[sizes[axis][at]] for at in solid], reach)
    # CP-SAT has its own view of rectangles with no area, so theirs is spelled out.
    for pair in itertools.combinations(everyone, 2) if len(solid) < len(everyone) else ():
        if pair[0] in solid and pair[1] in solid:
            continue
        sides = []
        for axis, (one, other) in itertools.product(range(2), (pair, pair[::-1])):
            side = cp.new_bool_var("")
            slack = target[starts[axis][other]] - target[starts[axis][one]]
            cp.add(slack >= target[sizes[axis][one]]).only_enforce_if(side)
            cp.add(slack < target[sizes[axis][one]]).only_enforce_if(~side)
            sides.append(side)
        cp.add_bool_or(sides)


def _end(starts: list[Variable], sizes: list[Variable]) -> int:
    return max(
        start.domain.max + size.domain.max for start, size in zip(starts, sizes, strict=True)
    )


def _interval(target: Target, start: Variable, size: Variable) -> cp_model.IntervalVar:
    if size.domain.fixed:
        return target.cp.new_fixed_size_interval_var(target[start], size.domain.min, "")
    end = target.cp.new_int_var(start.domain.min + size.domain.min, _end([start], [size]), "")
    target.cp.add(end == target[start] + target[size])
    return target.cp.new_interval_var(target[start], target[size], end, "")
