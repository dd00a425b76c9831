"""Membership, alldifferent and linear sums."""

from itertools import combinations

from ortools.sat.python import cp_model

from ...constraints.alldifferent.constraint import AllDifferent
from ...constraints.linear import Linear
from ...constraints.member import Member
from ..target import Target, cp_domain, translate
from ..truth import Literal, all_of, compared, member, related, truth, within


@translate.register
def _member(constraint: Member, target: Target) -> None:
    target.cp.add_linear_expression_in_domain(
        target[constraint.variable], cp_domain(constraint.values)
    )


@truth.register
def _is_member(constraint: Member, target: Target) -> Literal:
    return member(target, constraint.variable, constraint.values)


@translate.register
def _all_different(constraint: AllDifferent, target: Target) -> None:
    target.cp.add_all_different(target.all(constraint.scope))


@truth.register
def _are_different(constraint: AllDifferent, target: Target) -> Literal:
    pairs = combinations(target.all(constraint.scope), 2)
    return all_of(target, [compared(target, left, "!=", right) for left, right in pairs])


@translate.register
def _linear(constraint: Linear, target: Target) -> None:
    allowed = related(constraint.relation, constraint.constant)
    target.cp.add_linear_expression_in_domain(_sum(constraint, target), allowed)


@truth.register
def _is_linear(constraint: Linear, target: Target) -> Literal:
    allowed = related(constraint.relation, constraint.constant)
    return within(target, _sum(constraint, target), allowed)


def _sum(constraint: Linear, target: Target) -> cp_model.LinearExpr:
    weights = [weight for weight, _ in constraint.terms]
    return cp_model.LinearExpr.weighted_sum(target.all(constraint.scope), weights)
