"""Gaps in working time, as differences between counts of the units before each end."""

from weakref import WeakKeyDictionary

from ortools.sat.python import cp_model

from ...base.terms import Variable
from ...constraints.cumulative.working_gap import WorkingGap, WorkingUnits
from ..errors import UntranslatableError
from ..target import Target, translate
from ..truth import member

_MOST_VARIABLES = 150_000
_counts: WeakKeyDictionary[Target, dict[object, cp_model.IntVar]] = WeakKeyDictionary()


@translate.register
def _working_gap(gap: WorkingGap, target: Target) -> None:
    before = _count(target, gap.before, gap.before_offset, gap.units)
    after = _count(target, gap.after, gap.after_offset, gap.units)
    posted = target.cp.add(before + gap.gap <= after)
    if gap.guard is not None:
        posted.only_enforce_if(member(target, gap.guard.variable, gap.guard.values))


def _count(target: Target, variable: Variable, offset: int, units: WorkingUnits) -> cp_model.IntVar:
    """Each edge of a stretch has a literal for which side of it the time is on, which bounds the
    count. Bounds then pass both ways before the stretch is known."""
    known, key = _counts.setdefault(target, {}), (variable.index, offset, units)
    if key in known:
        return known[key]
    cp, time = target.cp, target[variable] + offset
    if len(cp.proto.variables) > _MOST_VARIABLES:
        raise UntranslatableError("the calendars have too many breaks for CP-SAT")
    first, last = variable.domain.min + offset, variable.domain.max + offset
    count = known[key] = cp.new_int_var(units.count(first), units.count(last), "")
    for low, high in units.domain.clip(first, last - 1).ranges():
        earlier, begun, over = units.count(low), cp.new_bool_var(""), cp.new_bool_var("")
        for literal, edge in ((begun, low), (over, high + 1)):
            cp.add(time >= edge).only_enforce_if(literal)
            cp.add(time < edge).only_enforce_if(~literal)
            cp.add(count >= earlier + edge - low).only_enforce_if(literal)
            cp.add(count <= earlier + edge - low).only_enforce_if(~literal)
        cp.add(count <= earlier + time - low).only_enforce_if(begun)
        cp.add(count >= earlier + time - low).only_enforce_if(~over)
    return count
