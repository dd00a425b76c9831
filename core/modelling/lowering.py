"""Turns the comparisons and formulas that operators build into the library's constraints."""

from __future__ import annotations

from typing import Final, cast

from ..base.problem import Problem
from ..base.terms import Call, Comparison, Constraint, Formula, Sum, Variable, added, linearised
from ..constraints.distance import Comparison as Sign
from ..constraints.distance import Distance
from ..constraints.linear import Linear, Relation
from ..constraints.logic.connectives import And, Connective, Not, Or
from .expressions import Lowering

# Each sign as a relation between the difference of the two sides and a constant.
_MEANINGS: Final[dict[str, tuple[Relation, int]]] = {
    "<": ("<=", -1),
    "<=": ("<=", 0),
    "==": ("==", 0),
    "!=": ("!=", 0),
    ">=": (">=", 0),
    ">": (">=", 1),
}


def lower(model: Problem, constraint: Constraint) -> Constraint:
    """What ``model`` is to keep. It gains the definitions that the expressions need."""
    if isinstance(constraint, Comparison):
        distance = _as_distance(constraint)
        return _as_linear(model, constraint) if distance is None else distance
    if isinstance(constraint, Formula):
        parts = [lower(model, part) for part in constraint.parts]
        if constraint.connective == "not":
            return Not(parts[0])
        return And(parts) if constraint.connective == "and" else Or(parts)
    if isinstance(constraint, Connective):
        parts = [lower(model, part) for part in constraint.parts]
        return constraint if parts == constraint.parts else constraint.with_parts(parts)
    return constraint


def _as_linear(model: Problem, comparison: Comparison) -> Constraint:
    lowering = Lowering(model)
    terms, constant = lowering.linear(added(comparison.left, -1, comparison.right))
    relation, gap = _MEANINGS[comparison.sign]
    linear = Linear(terms, relation, gap - constant)
    return And([*lowering.conditions, linear]) if lowering.conditions else linear


def _as_distance(comparison: Comparison) -> Constraint | None:
    """``abs(x - y)`` against a number is best kept as one binary constraint."""
    left, right = comparison.left, comparison.right
    if not (isinstance(left, Call) and left.function == "abs"):
        return None
    terms, constant = linearised(left.arguments[0])
    if constant or sorted([weight for weight, _ in terms]) != [-1, 1]:
        return None
    x, y = terms[0][1], terms[1][1]
    if (
        isinstance(x, Variable)
        and isinstance(y, Variable)
        and isinstance(right, Sum)
        and not right.parts
    ):
        return Distance(x, y, cast("Sign", comparison.sign), right.constant)
    return None
