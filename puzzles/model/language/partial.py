"""The operations that can be undefined: look-ups, division and powers.

MiniZinc's relational semantics (Frisch and Stuckey, 2009) makes the nearest condition around an
undefined value false. So each operation here leaves guards, and goes on with a stand-in.
"""

from __future__ import annotations

import itertools
from collections.abc import Sequence

from ....core import Domain
from . import algebra
from .budget import Budget
from .syntax import outside_subset
from .terms import TRUE, Condition, Integer, Lookup, MistakeError, Term, Truth, Within, possible
from .values import Array, IntSet, Value, integer, shown

_HIGHEST_POWER = 63


class Guards:
    """What has to hold for the values evaluated since the enclosing condition began."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        """For built-in functions, whose work may be long."""
        self.pending: list[Truth] = []
        self.undefined = ""
        """Why a value was last found to be undefined whatever the variables are."""

    def fail(self, cause: str) -> None:
        self.pending.append(False)
        self.undefined = cause

    def keep_within(self, term: Term, values: Domain) -> list[Condition]:
        """Guard ``term`` if it can leave ``values``, and return the guards that this took."""
        if not possible(term) - values:
            return []
        guard = Within(term, values)
        self.pending.append(guard)
        return [guard]

    def take(self, mark: int) -> list[Truth]:
        """Remove and return the guards that were left since there were ``mark`` of them."""
        taken = self.pending[mark:]
        del self.pending[mark:]
        return taken


def divide(guards: Guards, operator: str, x: Integer, y: Integer) -> Integer:
    if isinstance(y, Term):
        nonzero = possible(y) - Domain.between(0, 0)
        return algebra.divided(operator, x, y, guards.keep_within(y, nonzero))
    if y == 0:
        guards.fail("this divides by zero")
        return 0
    return algebra.divided(operator, x, y, ())


def power(guards: Guards, base: Integer, exponent: Integer) -> Integer:
    if isinstance(exponent, Term):
        if exponent.low < 0 or exponent.high > _HIGHEST_POWER:
            raise MistakeError(outside_subset(f"variable exponents beyond 0..{_HIGHEST_POWER}"))
        powers = [power(guards, base, each) for each in range(exponent.low, exponent.high + 1)]
        return Lookup(powers, exponent, exponent.low, (), f"pow({base}, {exponent})")
    if exponent < 0:
        raise MistakeError(outside_subset("negative exponents"))
    if isinstance(base, int) and (abs(base) < 2 or exponent <= _HIGHEST_POWER):
        return algebra.fitting(base**exponent)
    if exponent > _HIGHEST_POWER:
        raise MistakeError("this overflows: the result does not fit in 64 bits")
    return algebra.product([base] * exponent)


def choose(condition: Condition, then: Value, otherwise: Value) -> Value:
    """``if`` on variables."""
    if isinstance(then, Truth) and isinstance(otherwise, Truth):
        sides = [condition, then], [condition.negated(), otherwise]
        return algebra.any_of(map(algebra.all_of, sides))
    items = [algebra.number_of(integer(each)) for each in (otherwise, then)]
    flag = algebra.number_of(condition)
    assert isinstance(flag, Term)
    return Lookup(items, flag, 0, (), f"if {condition} then {items[1]} else {items[0]}")


def access(guards: Guards, array: Array, indices: Sequence[Value], name: str) -> Value:
    """``array[indices]``, where a set takes a slice."""
    if len(indices) != len(array.indices):
        has = len(array.indices)
        raise MistakeError(
            f"{name} takes {has} {'index' if has == 1 else 'indices'}, not {len(indices)}"
        )
    position = 0
    for index, allowed in zip(indices, array.indices, strict=True):
        if not isinstance(index, int):
            if any(isinstance(each, IntSet) for each in indices):
                return _slice(guards, array, indices, name)
            return _look_up(guards, array, [integer(each) for each in indices], name)
        if index not in allowed.values:
            guards.fail(f"{name} has no index {shown(index)}, only {allowed}")
            return _stand_in(array)
        position = position * allowed.values.size + index - allowed.values.min
    return array.items[position]


def _stand_in(array: Array) -> Value:
    return array.items[0] if array.items else 0


def _slice(guards: Guards, array: Array, indices: Sequence[Value], name: str) -> Array:
    kept = []
    for index, allowed in zip(indices, array.indices, strict=True):
        if isinstance(index, IntSet):
            if index.values - allowed.values:
                raise MistakeError(f"the slice {index} is not within {name}’s {allowed}")
            kept.append(index)
    choices = [list(index) if isinstance(index, IntSet) else [index] for index in indices]
    items = []
    for each in itertools.product(*choices):
        guards.budget.turn()
        items.append(access(guards, array, each, name))
    return Array.of(items).reshaped(kept)


def _look_up(guards: Guards, array: Array, indices: Sequence[Integer], name: str) -> Value:
    if not array.items:
        guards.fail(f"{name} is empty")
        return 0
    words = f"{name}[{','.join(shown(i) if isinstance(i, int) else str(i) for i in indices)}]"
    pairs = list(zip(indices, array.indices, strict=True))
    part = _slice(guards, array, [i if isinstance(i, int) else whole for i, whole in pairs], name)
    if any(isinstance(item, IntSet) for item in part.items):
        raise MistakeError(outside_subset("set variables, which a variable index into sets makes"))
    needed: list[Condition] = []
    flat: Integer = 0
    first = 0
    for index, whole in pairs:
        if isinstance(term := algebra.number_of(index), Term):
            needed += guards.keep_within(term, whole.values)
            flat = algebra.weighted([(whole.values.size, flat), (1, term)])
            first = first * whole.values.size + whole.values.min
    assert isinstance(flat, Term)
    items = [algebra.number_of(integer(item)) for item in part.items]
    found = Lookup(items, flat, first, needed, words)
    return Within(found, TRUE) if all(isinstance(item, Truth) for item in part.items) else found
