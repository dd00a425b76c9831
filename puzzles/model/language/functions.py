"""MiniZinc's built-in functions. Each takes the evaluator's guards, then its arguments."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial

from ....core import Domain
from . import algebra, floats, formatting
from .operators import apply, compare
from .partial import Guards, access
from .syntax import outside_subset
from .terms import Integer, MistakeError, Term, Truth, bounds, possible
from .values import (
    Array,
    IntSet,
    Perhaps,
    Value,
    array_of,
    constant,
    enum_of,
    gather,
    integer,
    integers,
    set_of,
    tagged,
    truth,
)

Builtin = Callable[..., Value]


def _truths(array: Value, *, absent: bool) -> list[Truth]:
    """The conditions in ``array``, with those that are not there counting as ``absent``."""
    found = []
    for item in array_of(array).items:
        if not isinstance(item, Perhaps):
            found.append(truth(item))
        elif absent:
            found.append(algebra.implies(item.present, truth(item.value)))
        else:
            found.append(algebra.all_of([item.present, truth(item.value)]))
    return found


def _has_floats(array: Value) -> bool:
    return isinstance(array, Array) and float in map(type, array.items)


def _sum(_: Guards, array: Value) -> Value:
    if _has_floats(array):
        return sum(map(floats.real, array_of(array).items))
    return algebra.total(
        algebra.times(*item) if isinstance(item, Perhaps) else integer(item)
        for item in array_of(array).items
    )


def occurrences(guards: Guards, array: Value, value: Value) -> Integer:
    guards.budget.turn(len(array_of(array).items))
    return algebra.total([compare(item, "=", value) for item in array_of(array).items])


def _count(guards: Guards, array: Value, *rest: Value) -> Integer:
    """``count(conditions)``, ``count(array, value)`` or ``count(array, value, number)``."""
    if len(rest) > 2:
        raise MistakeError("count takes 3 arguments at most")
    found = (
        occurrences(guards, array, rest[0]) if rest else algebra.total(_truths(array, absent=False))
    )
    return compare(found, "=", rest[1]) if len(rest) == 2 else found


def _extreme(operator: str, guards: Guards, first: Value, second: Value = None) -> Value:
    if second is None and isinstance(first, IntSet) and first.values:
        return tagged(first.values.min if operator == "min" else first.values.max, first.enum)
    if _has_floats(given := first if second is None else Array.of([first, second])):
        return (min if operator == "min" else max)(map(floats.real, array_of(given).items))
    operands = integers(first) if second is None else [integer(first), integer(second)]
    if not operands:
        guards.fail(f"this is the {operator} of nothing")
        return 0
    return algebra.extreme(operator, operands)


def _parity(odd: bool, _: Guards, array: Value) -> Truth:
    trues = algebra.total(map(truth, array_of(array).items))
    return compare(algebra.divided("mod", trues, 2, ()), "=", int(odd))


def _length(_: Guards, array: Value) -> int:
    items = array_of(array).items
    if any(isinstance(item, Perhaps) for item in items):
        raise MistakeError(outside_subset("length for a “where” that depends on variables"))
    return len(items)


def _reshape(dimensions: int, _: Guards, *arguments: Value) -> Array:
    if dimensions == len(arguments) == 1:
        return Array.of(array_of(arguments[0]).items)
    if len(arguments) != dimensions + 1:
        raise MistakeError(f"array{dimensions}d takes {dimensions} index sets and an array")
    return array_of(arguments[-1]).reshaped([set_of(each) for each in arguments[:-1]])


def _index_set(position: int, dimensions: int, _: Guards, array: Value) -> IntSet:
    return array_of(array, dimensions).indices[position - 1]


def _line(axis: int, guards: Guards, array: Value, index: Value) -> Value:
    matrix = array_of(array, 2)
    indices: list[Value] = list(matrix.indices)
    indices[axis] = index
    return access(guards, matrix, indices, "the array")


def _reverse(_: Guards, array: Value) -> Array:
    found = array_of(array, 1)
    return Array(found.indices, found.items[::-1])


def _step(offset: int, guards: Guards, enum: Value, member: Value) -> Integer:
    """``to_enum``, ``enum_next`` and ``enum_prev``."""
    members, moved = set_of(enum), algebra.weighted([(1, integer(member))], offset)
    if isinstance(moved, Term):
        guards.keep_within(moved, members.values)
        return moved
    if moved not in members.values:
        guards.fail(f"{members} has no member number {moved}")
    return tagged(moved, members.enum)


def _assert(_: Guards, condition: Value, message: Value, result: Value = True) -> Value:
    if not constant(truth(condition)):
        raise MistakeError(f"an assertion fails: {message}")
    return result


def _number(_: Guards, condition: Value) -> Value:
    if isinstance(condition, Array):
        return Array(condition.indices, [_number(_, item) for item in condition.items])
    flag = truth(condition)
    return algebra.weighted([(1, flag)])


def _product(_: Guards, array: Value) -> Value:
    if _has_floats(array):
        return floats.calculated(lambda *factors: math.prod(factors), *array_of(array).items)
    return algebra.product(integers(array))


def _sort_by(_: Guards, array: Value, keys: Value) -> Array:
    items, ranks = array_of(array).items, array_of(keys).items
    if len(items) != len(ranks):
        raise MistakeError("sort_by needs a key for each item")
    numbers = [rank if isinstance(rank, float) else constant(rank) for rank in ranks]
    return Array.of([items[at] for at in sorted(range(len(items)), key=numbers.__getitem__)])


def _is_fixed(_: Guards, value: Value) -> bool:
    if isinstance(value, Array):
        return all(_is_fixed(_, item) for item in value.items)
    return not isinstance(value, Term) or value.low == value.high


def _fix(_: Guards, value: Value) -> Value:
    if isinstance(value, Array):
        return Array(value.indices, [_fix(_, item) for item in value.items])
    if not _is_fixed(_, value):
        raise MistakeError(outside_subset("fix of a variable that has several values"))
    return value.low if isinstance(value, Term) else value


def _union(_: Guards, array: Value) -> IntSet:
    sets = [set_of(item) for item in array_of(array).items]
    ranges = [pair for each in sets for pair in each.values.ranges()]
    return IntSet(Domain.of_ranges(ranges), enum_of(sets[0]) if sets else None)


def _reach(array: Value) -> IntSet:
    ranges = [pair for item in integers(array) for pair in possible(item).ranges()]
    if not ranges:
        raise MistakeError("an empty array has no bounds")
    return IntSet(Domain.of_ranges(ranges))


FUNCTIONS: dict[str, Builtin] = {
    "forall": lambda _, array: algebra.all_of(_truths(array, absent=True)),
    "exists": lambda _, array: algebra.any_of(_truths(array, absent=False)),
    "xorall": partial(_parity, True),
    "iffall": partial(_parity, False),
    "sum": _sum,
    "product": _product,
    "count": _count,
    "min": partial(_extreme, "min"),
    "max": partial(_extreme, "max"),
    "abs": lambda _, x: abs(x) if isinstance(x, float) else algebra.absolute(integer(x)),
    "pow": lambda guards, x, y: apply(guards, x, "^", y),
    "bool2int": _number,
    "card": lambda _, members: set_of(members).values.size,
    "length": _length,
    "index_set": partial(_index_set, 1, 1),
    **{f"index_set_{i}of{n}": partial(_index_set, i, n) for n in (2, 3) for i in range(1, n + 1)},
    **{f"array{n}d": partial(_reshape, n) for n in range(1, 7)},
    "row": partial(_line, 0),
    "col": partial(_line, 1),
    "reverse": _reverse,
    "set2array": lambda _, members: array_of(set_of(members)),
    "array2set": lambda _, array: gather(array_of(array).items),
    "array_union": _union,
    "to_enum": partial(_step, 0),
    "enum_next": partial(_step, 1),
    "enum_prev": partial(_step, -1),
    "assert": _assert,
    "abort": lambda guards, message: _assert(guards, False, message),
    "trace": lambda _, message, result=True: result,
    "sort_by": _sort_by,
    "fix": _fix,
    **floats.FUNCTIONS,
    **formatting.FUNCTIONS,
    "redundant_constraint": lambda _, condition: truth(condition),
    "implied_constraint": lambda _, condition: truth(condition),
    "symmetry_breaking_constraint": lambda _, condition: truth(condition),
}

REFLECTION: dict[str, Builtin] = {
    "is_fixed": _is_fixed,
    "lb": lambda _, x: bounds(integer(x))[0],
    "ub": lambda _, x: bounds(integer(x))[1],
    "dom": lambda _, x: IntSet(possible(integer(x))),
    "lb_array": lambda _, array: _reach(array).values.min,
    "ub_array": lambda _, array: _reach(array).values.max,
    "dom_array": lambda _, array: _reach(array),
}
"""Functions whose answer changes when values are put in for the variables."""
