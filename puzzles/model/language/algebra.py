"""Makes terms out of terms, working out at once whatever is constant."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from operator import eq, ge, gt, le, lt, ne

from ....core import Domain
from .. import limits
from .terms import (
    EVERY_VALUE,
    TRUE,
    Comparison,
    Condition,
    Equivalence,
    Integer,
    Junction,
    MistakeError,
    Operation,
    Relation,
    Sum,
    Term,
    Truth,
    Unknown,
    Within,
    bounds,
    quotient,
)

# Each comparison of a difference with 0, as one of the four relations after adding something.
NORMAL_FORMS: dict[str, tuple[Relation, int]] = {
    "<": ("<=", 1),
    "<=": ("<=", 0),
    ">": (">=", -1),
    ">=": (">=", 0),
    "=": ("==", 0),
    "!=": ("!=", 0),
}
ON_CONSTANTS: dict[str, Callable[[int, int], bool]] = {
    "<": lt, "<=": le, ">": gt, ">=": ge, "=": eq, "!=": ne,
}  # fmt: skip
MIRRORED: dict[Relation, Relation] = {"<=": ">=", ">=": "<=", "==": "==", "!=": "!="}


def fitting(number: int) -> int:
    if abs(number) > limits.INTEGER:
        raise MistakeError("this overflows: the result does not fit in 64 bits")
    return number


def number_of(operand: Integer) -> Integer:
    """A Boolean variable as the 0 or 1 that it is, and anything else unchanged."""
    if isinstance(operand, Within) and operand.values == TRUE and bounds(operand.term) == (0, 1):
        return operand.term
    return operand


def weighted(parts: Iterable[tuple[int, Integer]], constant: int = 0) -> Integer:
    weights: dict[Term, int] = {}
    for factor, part in parts:
        operand = number_of(part) if type(part) is Within else part
        if isinstance(operand, int):
            constant += factor * operand
        elif isinstance(operand, Sum):
            constant += factor * operand.constant
            for term, weight in operand.weights.items():
                weights[term] = weights.get(term, 0) + factor * weight
        else:
            weights[operand] = weights.get(operand, 0) + factor
    for weight in weights.values():
        if not weight or not -limits.INTEGER <= weight <= limits.INTEGER:
            weights = {term: fitting(weight) for term, weight in weights.items() if weight}
            break
    if not weights:
        return fitting(constant)
    only = next(iter(weights))
    # A lone condition stays in a sum, which is what makes it an integer.
    if not constant and len(weights) == weights[only] == 1 and not isinstance(only, Condition):
        return only
    return Sum(weights, fitting(constant))


def total(operands: Iterable[Integer]) -> Integer:
    return weighted((1, operand) for operand in operands)


def times(x: Integer, y: Integer) -> Integer:
    if isinstance(x, int):
        return fitting(x * y) if isinstance(y, int) else weighted([(x, y)])
    if isinstance(y, int):
        return weighted([(y, x)])
    corners = [one * other for one in bounds(x) for other in bounds(y)]
    low = max(0, min(corners)) if x is y else min(corners)
    return Operation("*", [number_of(x), number_of(y)], _capped(low, max(corners)))


def product(operands: Iterable[Integer]) -> Integer:
    result: Integer = 1
    for operand in operands:
        result = times(result, operand)
    return result


def divided(operator: str, x: Integer, y: Integer, guards: Sequence[Condition]) -> Integer:
    """``x div y`` or ``x mod y``."""
    if isinstance(x, int) and isinstance(y, int):
        return quotient(x, y) if operator == "div" else x - y * quotient(x, y)
    (low, high), (least, most) = bounds(x), bounds(y)
    if operator == "mod":
        reach = max(abs(least), abs(most), 1) - 1
        ends = [0, max(min(low, 0), -reach), min(max(high, 0), reach)]
    else:
        divisors = [least, most, *(each for each in (-1, 1) if least <= each <= most)]
        ends = [quotient(end, divisor) for end in (low, high) for divisor in divisors]
        ends += [low, high] if guards else []
    return Operation(operator, [number_of(x), number_of(y)], (min(ends), max(ends)), guards)


def absolute(x: Integer) -> Integer:
    if isinstance(x, int):
        return abs(x)
    return Operation("abs", [number_of(x)], (max(0, x.low, -x.high), max(-x.low, x.high)))


def extreme(operator: str, operands: Sequence[Integer]) -> Integer:
    """``min`` or ``max`` of one operand or more."""
    pick = min if operator == "min" else max
    constants = [operand for operand in operands if isinstance(operand, int)]
    kept = [number_of(operand) for operand in operands if isinstance(operand, Term)]
    kept += [pick(constants)] if constants else []
    if len(kept) == 1:
        return kept[0] if constants else total(kept)
    lows, highs = zip(*map(bounds, kept), strict=True)
    return Operation(operator, kept, (pick(lows), pick(highs)))


def compare(left: Integer, operator: str, right: Integer) -> Truth:
    if isinstance(left, int) and isinstance(right, int):
        return ON_CONSTANTS[operator](left, right)
    if operator in ("=", "!=") and isinstance(left, Truth) and isinstance(right, Truth):
        return equivalent(left, right if operator == "=" else negation(right))
    relation, shift = NORMAL_FORMS[operator]
    difference = weighted([(1, left), (-1, right)], shift)
    if isinstance(difference, int):
        return difference in _satisfying(relation, 0, limits.INTEGER)
    if not isinstance(difference, Sum):
        difference = Sum({difference: 1}, 0)
    if len(difference.weights) > 1:
        return Comparison(difference, relation)
    ((term, weight),) = difference.weights.items()
    if abs(weight) != 1 or not isinstance(term, Unknown):
        return Comparison(difference, relation)
    relation = relation if weight > 0 else MIRRORED[relation]
    return Within(term, _satisfying(relation, -weight * difference.constant, limits.VALUE))


def within(operand: Integer, values: Domain) -> Truth:
    operand = number_of(operand)
    return operand in values if isinstance(operand, int) else Within(operand, values & EVERY_VALUE)


def negation(truth: Truth) -> Truth:
    return not truth if isinstance(truth, bool) else truth.negated()


def junction(truths: Iterable[Truth], every: bool) -> Truth:
    conditions: list[Condition] = []
    for truth in truths:
        if isinstance(truth, bool):
            if truth != every:
                return truth
        elif isinstance(truth, Junction) and truth.every == every:
            conditions += truth.conditions
        else:
            conditions.append(truth)
    if len(conditions) > 1:
        return Junction(conditions, every)
    return conditions[0] if conditions else every


def all_of(truths: Iterable[Truth]) -> Truth:
    return junction(truths, every=True)


def any_of(truths: Iterable[Truth]) -> Truth:
    return junction(truths, every=False)


def implies(premise: Truth, conclusion: Truth) -> Truth:
    return any_of([negation(premise), conclusion])


def equivalent(left: Truth, right: Truth) -> Truth:
    if isinstance(left, bool):
        return right if left else negation(right)
    if isinstance(right, bool):
        return left if right else left.negated()
    return Equivalence(left, right)


def _satisfying(relation: Relation, value: int, reach: int) -> Domain:
    """The integers up to ``reach`` from zero that stand in ``relation`` to ``value``."""
    if relation == "!=":
        return Domain.of_ranges([(-reach, value - 1), (value + 1, reach)])
    return Domain.between(
        -reach if relation == "<=" else value, reach if relation == ">=" else value
    )


def _capped(low: int, high: int) -> tuple[int, int]:
    """Bounds past the limit stay past it, but do not go on to square themselves."""
    far = limits.INTEGER
    return min(max(low, -far), far), max(min(high, far), -far)
