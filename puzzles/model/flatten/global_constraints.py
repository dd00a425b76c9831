"""MiniZinc's global constraints, as the library's own or as their decompositions."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import pairwise

from .... import core
from ....core import Domain, Model
from ....core.base.terms import Constraint
from ....core.constraints.no_overlap import NoOverlap
from ..language import algebra
from ..language.algebra import all_of, any_of, compare, within
from ..language.functions import Builtin, occurrences
from ..language.partial import Guards, access
from ..language.syntax import outside_subset
from ..language.terms import Global, Integer, MistakeError, Term, Truth, bounds, possible
from ..language.values import (
    Array,
    Value,
    array_of,
    constant,
    constants,
    integer,
    integers,
    require_room,
    set_of,
)
from ..limits import CONSTRAINTS
from .lowering import Lowering


def posted(
    name: str, operands: Sequence[Integer], build: Callable[[Lowering], Constraint]
) -> Truth:
    """The condition that a global constraint holds. On constants it is decided at once."""
    if any(isinstance(operand, Term) for operand in operands):
        return Global(name, operands, build)
    scratch = Model()
    constraint = build(Lowering(scratch))
    return constraint.holds([variable.domain.min for variable in scratch.variables])


def _aligned(*arrays: Value) -> list[list[Integer]]:
    columns = [integers(array) for array in arrays]
    if len({len(column) for column in columns}) > 1:
        lengths = ", ".join(str(len(column)) for column in columns)
        raise MistakeError(f"these arrays have to be of one length, but theirs are {lengths}")
    return columns


def _all_different(_: Guards, array: Value) -> Truth:
    xs = integers(array)
    return len(xs) < 2 or posted("alldifferent", xs, lambda to: core.AllDifferent(to.variables(xs)))


def _different_except(_: Guards, array: Value, free: Value = None) -> Truth:
    xs = integers(array)
    excepted = Domain.between(0, 0) if free is None else set_of(free).values
    values = _reach(xs) - excepted
    require_room(values.size)
    return _bounded_counts(xs, dict.fromkeys(values, (0, 1)))


def _reach(xs: Sequence[Integer]) -> Domain:
    return Domain.of_ranges(pair for x in xs for pair in possible(x).ranges())


def _bounded_counts(xs: list[Integer], limits: Mapping[int, tuple[int, int]]) -> Truth:
    if any(max(low, 0) > high for low, high in limits.values()):
        return False
    kept = {value: (max(low, 0), high) for value, (low, high) in limits.items()}
    return posted(
        "global_cardinality", xs, lambda to: core.GlobalCardinality(to.variables(xs), kept)
    )


def _cardinality(
    closed: bool, guards: Guards, array: Value, cover: Value, low: Value = None, high: Value = None
) -> Value:
    xs, values = integers(array), [int(value) for value in constants(cover)]
    if low is None:
        return Array(
            array_of(cover).indices, [occurrences(guards, array, value) for value in values]
        )
    _values, lows, highs = _aligned(cover, low, low if high is None else high)
    parts = [within(x, Domain.of(values)) for x in xs] if closed else []
    if high is not None or all(isinstance(count, int) for count in lows):
        limits: dict[int, tuple[int, int]] = {}
        for value, least, most in zip(
            values, map(constant, lows), map(constant, highs), strict=True
        ):
            earlier = limits.get(value, (least, most))
            limits[value] = max(least, earlier[0]), min(most, earlier[1])
        return all_of([*parts, _bounded_counts(xs, limits)])
    counts = dict(zip(values, lows, strict=True))
    parts += [compare(counts[value], "=", count) for value, count in zip(values, lows, strict=True)]

    def build(to: Lowering) -> Constraint:
        numbers = {value: to.variable(count) for value, count in counts.items()}
        return core.Distribute(to.variables(xs), numbers)

    return all_of([*parts, posted("global_cardinality", [*xs, *counts.values()], build)])


def _distribute(guards: Guards, counts: Value, values: Value, array: Value) -> Value:
    numbers, wanted = _aligned(counts, values)
    if all(isinstance(value, int) for value in wanted):
        return _cardinality(False, guards, array, values, counts)
    pairs = zip(numbers, wanted, strict=True)
    return all_of(
        [compare(occurrences(guards, array, value), "=", number) for number, value in pairs]
    )


def _counted(sign: str, guards: Guards, array: Value, value: Value, number: Value) -> Truth:
    """``number <sign> count(array, value)``."""
    return compare(integer(number), sign, occurrences(guards, array, value))


def _quota(sign: str, guards: Guards, number: Value, array: Value, value: Value) -> Truth:
    return _counted(sign, guards, array, value, number)


def _among(_: Guards, *arguments: Value) -> Integer:
    if len(arguments) not in (2, 3):
        raise MistakeError("among takes a number, an array and a set")
    found = algebra.total(within(x, set_of(arguments[-1]).values) for x in integers(arguments[-2]))
    return found if len(arguments) == 2 else compare(integer(arguments[0]), "=", found)


def _nvalue(guards: Guards, first: Value, second: Value = None) -> Integer:
    xs = integers(first if second is None else second)
    require_room(_reach(xs).size * len(xs))
    taken = []
    for value in _reach(xs):
        guards.budget.turn(len(xs))
        taken.append(any_of([compare(x, "=", value) for x in xs]))
    found = algebra.total(taken)
    return found if second is None else compare(integer(first), "=", found)


def _table(_: Guards, array: Value, rows: Value) -> Truth:
    xs, numbers = integers(array), [int(number) for number in constants(rows)]
    width = array_of(rows, 2).shape[1]
    if not numbers:
        return not xs
    if width != len(xs):
        raise MistakeError(f"the table has {width} columns, for {len(xs)} variables")
    tuples = [tuple(numbers[at : at + width]) for at in range(0, len(numbers), width)]
    return posted("table", xs, lambda to: core.Table(to.variables(xs), tuples))


def _cumulative(_: Guards, starts: Value, durations: Value, demands: Value, most: Value) -> Truth:
    columns, capacity = _aligned(starts, durations, demands), integer(most)
    if any(bounds(size)[0] < 0 for size in (*columns[1], *columns[2])):
        raise MistakeError("cumulative needs durations and demands that cannot be negative")

    def build(to: Lowering) -> Constraint:
        s, d, r = ([to.argument(each) for each in column] for column in columns)
        return core.Cumulative(s, d, r, to.argument(capacity))

    return posted("cumulative", [*columns[0], *columns[1], *columns[2], capacity], build)


def _disjunctive(strict: bool, _: Guards, starts: Value, durations: Value) -> Truth:
    columns = _aligned(starts, durations)

    def build(to: Lowering) -> Constraint:
        s, d = ([to.argument(each) for each in column] for column in columns)
        return core.Disjunctive(s, d, strict=strict)

    return posted("disjunctive", [*columns[0], *columns[1]], build)


def _diffn(_: Guards, xs: Value, ys: Value, widths: Value, heights: Value) -> Truth:
    x, y, w, h = _aligned(xs, ys, widths, heights)
    return posted(
        "diffn",
        [*x, *y, *w, *h],
        lambda to: NoOverlap(to.variables(x), to.variables(y), to.variables(w), to.variables(h)),
    )


def _lex(strict: bool, rising: bool, _: Guards, first: Value, second: Value) -> Truth:
    left, right = map(integers, (first, second) if rising else (second, first))
    return posted(
        "lex", left + right, lambda to: core.Lex(to.variables(left), to.variables(right), strict)
    )


def _sort(_: Guards, array: Value, ordered: Value = None) -> Value:
    if ordered is None:
        if any(isinstance(item, Term) for item in integers(array)):
            raise MistakeError(outside_subset("sort(x) of variables; write sort(x, y)"))
        return Array.of(sorted(constants(array)))
    xs, ys = _aligned(array, ordered)
    return posted("sort", xs + ys, lambda to: core.Sorted(to.variables(xs), to.variables(ys)))


def _ordered(sign: str, _: Guards, array: Value) -> Truth:
    return all_of([compare(one, sign, other) for one, other in pairwise(integers(array))])


def _extremum(operator: str, _: Guards, result: Value, array: Value) -> Truth:
    xs = integers(array)
    return bool(xs) and compare(integer(result), "=", algebra.extreme(operator, xs))


def _element(guards: Guards, index: Value, array: Value, result: Value) -> Truth:
    found = access(guards, array_of(array, 1), [integer(index)], "the array")
    return compare(integer(found), "=", integer(result))


def _inverse(guards: Guards, forward: Value, backward: Value) -> Truth:
    f, g = array_of(forward, 1), array_of(backward, 1)
    if len(f.items) != len(g.items):
        return False
    if len(f.items) ** 2 > CONSTRAINTS:
        raise MistakeError(outside_subset(f"inverse of {len(f.items):,} variables"))
    parts = [_all_different(guards, f)]
    for one, other in ((f, g), (g, f)):
        parts += [within(x, other.indices[0].values) for x in integers(one)]
    for i, x in zip(f.indices[0], integers(f), strict=True):
        guards.budget.turn(len(g.items))
        for j, y in zip(g.indices[0], integers(g), strict=True):
            parts.append(algebra.equivalent(compare(x, "=", j), compare(y, "=", i)))
    return all_of(parts)


def _circuit(guards: Guards, array: Value) -> Truth:
    """Going from the first node to each one's successor visits them all, and comes back."""
    successors = array_of(array, 1)
    nodes = successors.indices[0].values
    if not nodes:
        return True
    pairs = zip(integers(successors), nodes, strict=True)
    parts = [within(x, nodes - Domain.between(node, node)) for x, node in pairs]
    tour: list[Integer] = [nodes.min]
    for _ in nodes:
        tour.append(integer(access(guards, successors, tour[-1:], "successor")))
    parts += [_all_different(guards, each) for each in (successors, Array.of(tour[1:]))]
    return all_of([*parts, compare(tour[-1], "=", nodes.min)])


GLOBALS: dict[str, Builtin] = {
    "alldifferent": _all_different,
    "all_different": _all_different,
    "alldifferent_except_0": _different_except,
    "all_different_except_0": _different_except,
    "alldifferent_except": _different_except,
    "all_different_except": _different_except,
    "all_equal": partial(_ordered, "="),
    "count_eq": partial(_counted, "="),
    "count_neq": partial(_counted, "!="),
    "count_leq": partial(_counted, "<="),
    "count_geq": partial(_counted, ">="),
    "count_lt": partial(_counted, "<"),
    "count_gt": partial(_counted, ">"),
    "at_most": partial(_quota, ">="),
    "atmost": partial(_quota, ">="),
    "at_least": partial(_quota, "<="),
    "atleast": partial(_quota, "<="),
    "exactly": partial(_quota, "="),
    "among": _among,
    "nvalue": _nvalue,
    "member": lambda _, array, x: any_of(
        [compare(each, "=", integer(x)) for each in integers(array)]
    ),
    "global_cardinality": partial(_cardinality, False),
    "global_cardinality_low_up": partial(_cardinality, False),
    "global_cardinality_closed": partial(_cardinality, True),
    "global_cardinality_low_up_closed": partial(_cardinality, True),
    "distribute": _distribute,
    "element": _element,
    "table": _table,
    "cumulative": _cumulative,
    "disjunctive": partial(_disjunctive, False),
    "disjunctive_strict": partial(_disjunctive, True),
    "diffn": _diffn,
    "lex_less": partial(_lex, True, True),
    "lex_lesseq": partial(_lex, False, True),
    "lex_greater": partial(_lex, True, False),
    "lex_greatereq": partial(_lex, False, False),
    "sort": _sort,
    "increasing": partial(_ordered, "<="),
    "decreasing": partial(_ordered, ">="),
    "strictly_increasing": partial(_ordered, "<"),
    "strictly_decreasing": partial(_ordered, ">"),
    "minimum": partial(_extremum, "min"),
    "maximum": partial(_extremum, "max"),
    "inverse": _inverse,
    "circuit": _circuit,
}
