"""Membership, alldifferent and linear sums."""

import operator

from ortools.sat.python import cp_model

from ...constraints.alldifferent.constraint import AllDifferent
from ...constraints.linear import Linear
from ...constraints.member import Member
from ..target import Target, cp_domain, translate

_RELATIONS = {"<=": operator.le, ">=": operator.ge, "==": operator.eq, "!=": operator.ne}


@translate.register
def _member(constraint: Member, target: Target) -> None:
    target.cp.add_linear_expression_in_domain(
        target[constraint.variable], cp_domain(constraint.values)
    )


@translate.register
def _all_different(constraint: AllDifferent, target: Target) -> None:
    target.cp.add_all_different(target.all(constraint.scope))


@translate.register
def _linear(constraint: Linear, target: Target) -> None:
    weights = [weight for weight, _ in constraint.terms]
    total = cp_model.LinearExpr.weighted_sum(target.all(constraint.scope), weights)
    target.cp.add(_RELATIONS[constraint.relation](total, constraint.constant))
