"""Connectives, as clauses and sums over the truth of their parts."""

from ortools.sat.python import cp_model

from ...constraints.logic.connectives import And, Cardinality, Not, Or
from ...constraints.logic.reified import Iff
from ..target import Target, translate
from ..truth import Literal, all_of, any_of, compared, negated, total, truth, within


@translate.register
def _not(constraint: Not, target: Target) -> None:
    target.cp.add_bool_or([truth(constraint, target)])


@truth.register
def _is_not(constraint: Not, target: Target) -> Literal:
    return negated(truth(constraint.parts[0], target))


@translate.register
def _and(constraint: And, target: Target) -> None:
    for part in constraint.parts:
        translate(part, target)


@truth.register
def _is_and(constraint: And, target: Target) -> Literal:
    return all_of(target, _truths(constraint, target))


@translate.register
def _or(constraint: Or, target: Target) -> None:
    target.cp.add_bool_or(_truths(constraint, target))


@truth.register
def _is_or(constraint: Or, target: Target) -> Literal:
    return any_of(target, _truths(constraint, target))


@translate.register
def _cardinality(constraint: Cardinality, target: Target) -> None:
    holding = total(_truths(constraint, target))
    target.cp.add_linear_constraint(holding, constraint.low, constraint.high)


@truth.register
def _is_cardinality(constraint: Cardinality, target: Target) -> Literal:
    holding = total(_truths(constraint, target))
    return within(target, holding, cp_model.Domain(constraint.low, constraint.high))


@translate.register
def _iff(constraint: Iff, target: Target) -> None:
    left, right = (truth(part, target) for part in constraint.parts)
    target.cp.add_implication(left, right)
    target.cp.add_implication(right, left)


@truth.register
def _is_iff(constraint: Iff, target: Target) -> Literal:
    left, right = (total([truth(part, target)]) for part in constraint.parts)
    return compared(target, left, "==", right)


def _truths(constraint: Cardinality, target: Target) -> list[Literal]:
    return [truth(part, target) for part in constraint.parts]
