"""MiniZinc's binary operators, on values of any type."""

from __future__ import annotations

from collections.abc import Callable

from ....core import Domain
from .. import limits
from . import algebra, floats, formatting, partial
from .partial import Guards
from .syntax import outside_subset
from .terms import FinalMistakeError, Integer, MistakeError, Term, Truth, bounds
from .values import Array, IntSet, Value, array_of, enum_of, integer, set_of, truth

COMPARISONS = ("<", "<=", ">", ">=", "=", "!=")

_LOGIC: dict[str, Callable[[Truth, Truth], Truth]] = {
    "<->": algebra.equivalent,
    "->": algebra.implies,
    "<-": lambda left, right: algebra.implies(right, left),
    "xor": lambda left, right: algebra.equivalent(left, algebra.negation(right)),
    "\\/": lambda left, right: algebra.any_of([left, right]),
    "/\\": lambda left, right: algebra.all_of([left, right]),
}
_SETS: dict[str, Callable[[Domain, Domain], Domain]] = {
    "union": Domain.__or__,
    "intersect": Domain.__and__,
    "diff": Domain.__sub__,
    "symdiff": lambda left, right: (left - right) | (right - left),
}


def apply(guards: Guards, left: Value, operator: str, right: Value) -> Value:
    if type(left) is float or type(right) is float or operator == "/":
        return floats.apply(left, operator, right)
    if operator in COMPARISONS:
        return compare(left, operator, right)
    if operator in _LOGIC:
        return _LOGIC[operator](truth(left), truth(right))
    if operator in _SETS:
        one, other = set_of(left), set_of(right)
        return IntSet(_SETS[operator](one.values, other.values), one.enum or other.enum)
    match operator:
        case "*":
            return algebra.times(integer(left), integer(right))
        case "div" | "mod":
            return partial.divide(guards, operator, integer(left), integer(right))
        case "^":
            return partial.power(guards, integer(left), integer(right))
        case "..":
            low, high = integer(left), integer(right)
            if isinstance(low, Term) or isinstance(high, Term):
                raise MistakeError(outside_subset("ranges with variable ends, except after “in”"))
            return IntSet(Domain.between(int(low), int(high)), enum_of(low) and enum_of(high))
        case "in" if isinstance(right, Array):
            return algebra.any_of([compare(left, "=", item) for item in right.items])
        case "in":
            return algebra.within(integer(left), set_of(right).values)
        case "subset":
            return not set_of(left).values - set_of(right).values
        case "superset":
            return not set_of(right).values - set_of(left).values
        case "++" if isinstance(left, str) and isinstance(right, str):
            return formatting.joined("", [left, right])
    return Array.of([*array_of(left, 1).items, *array_of(right, 1).items])


def _require_reach(term: Integer, number: Integer) -> None:
    """Past the reach of a ``var int``, "no solution" would only be an artefact of that."""
    beyond = isinstance(number, int) and abs(number) > limits.UNBOUNDED
    if beyond and isinstance(term, Term) and limits.UNBOUNDED in map(abs, bounds(term)):
        raise FinalMistakeError(f"a variable needs a domain to go past {limits.UNBOUNDED:,}")


def compare(left: Value, operator: str, right: Value) -> Truth:
    if isinstance(left, int):
        _require_reach(other_number := integer(right), left)
        return algebra.compare(left, operator, other_number)
    if isinstance(left, Term):
        _require_reach(left, other_number := integer(right))
        return algebra.compare(left, operator, other_number)
    if operator not in ("=", "!="):
        if isinstance(left, Array | IntSet | str):
            raise MistakeError(outside_subset(f"“{operator}” between arrays, sets or strings"))
        integer(left)
    same: Truth
    if isinstance(left, Array):
        other = array_of(right)
        pairs = zip(left.items, other.items, strict=False)
        same = left.shape == other.shape and algebra.all_of([compare(a, "=", b) for a, b in pairs])
    elif isinstance(left, IntSet):
        same = left.values == set_of(right).values
    else:
        same = (left if isinstance(left, str) else integer(left)) == right
    return same if operator == "=" else algebra.negation(same)
