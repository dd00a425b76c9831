"""The truth of a constraint as a CP-SAT literal, for the translations of connectives."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import singledispatch

from ortools.sat.python import cp_model

from ..base.domain import Domain
from ..base.terms import Constraint, Variable, distinct
from .target import Target, cp_domain, tabulate

Literal = cp_model.LiteralT
Amount = cp_model.LinearExpr | int


@singledispatch
def truth(constraint: Constraint, target: Target) -> Literal:
    """A literal that is true exactly when ``constraint`` holds. The default is by a table."""
    literal = target.cp.new_bool_var("")
    rows = [(*row, int(holds)) for row, holds in tabulate(constraint)]
    target.cp.add_allowed_assignments([*target.all(distinct(constraint.scope)), literal], rows)
    return literal


def within(target: Target, expression: Amount, values: cp_model.Domain) -> Literal:
    """Whether a linear expression has one of ``values``."""
    cp = target.cp
    literal = cp.new_bool_var("")
    cp.add_linear_expression_in_domain(expression, values).only_enforce_if(literal)
    cp.add_linear_expression_in_domain(expression, values.complement()).only_enforce_if(~literal)
    return literal


def related(relation: str, constant: int = 0) -> cp_model.Domain:
    """The numbers that stand in ``relation`` to ``constant``."""
    if relation == "<=":
        return cp_model.Domain.lower_or_equal(constant)
    if relation == ">=":
        return cp_model.Domain.greater_or_equal(constant)
    only = cp_model.Domain(constant, constant)
    return only if relation == "==" else only.complement()


def compared(target: Target, left: Amount, relation: str, right: Amount) -> Literal:
    return within(target, left - right, related(relation))


def total(literals: Iterable[Literal]) -> cp_model.LinearExpr:
    """How many of ``literals`` are true."""
    return cp_model.LinearExpr.sum(list(literals))


def negated(literal: Literal) -> Literal:
    return not literal if isinstance(literal, int) else ~literal


def all_of(target: Target, literals: Sequence[Literal]) -> Literal:
    every = target.cp.new_bool_var("")
    target.cp.add_bool_and(literals).only_enforce_if(every)
    target.cp.add_bool_or([every, *map(negated, literals)])
    return every


def any_of(target: Target, literals: Sequence[Literal]) -> Literal:
    return negated(all_of(target, [negated(literal) for literal in literals]))


def member(target: Target, variable: Variable, values: Domain) -> Literal:
    """Whether ``variable`` is one of ``values``, by the shared literal where there is one."""
    inside, outside = variable.domain & values, variable.domain - values
    if inside.fixed:
        return target.equals(variable, inside.min)
    if outside.fixed:
        return ~target.equals(variable, outside.min)
    return within(target, target[variable], cp_domain(inside))
