"""Counts, as sums of the literals that say which value a variable has."""

from ...base.domain import Domain
from ...base.terms import Variable
from ...constraints.counting.cardinality import AtMostEach, Distribute, GlobalCardinality
from ...constraints.counting.count import Count
from ..target import Target, translate
from ..truth import Amount, Literal, all_of, compared, member, related, total, truth, within


@translate.register
def _count(constraint: Count, target: Target) -> None:
    excess = _excess(constraint, target)
    target.cp.add_linear_expression_in_domain(excess, related(constraint.relation))


@truth.register
def _is_count(constraint: Count, target: Target) -> Literal:
    return within(target, _excess(constraint, target), related(constraint.relation))


@translate.register
def _cardinalities(constraint: GlobalCardinality | Distribute, target: Target) -> None:
    for count in constraint.counts():
        translate(count, target)


@truth.register
def _are_cardinalities(constraint: GlobalCardinality | Distribute, target: Target) -> Literal:
    return all_of(target, [truth(count, target) for count in constraint.counts()])


@translate.register
def _at_most_each(constraint: AtMostEach, target: Target) -> None:
    # Tasks of unit length and demand need no literal for each value of a wide domain.
    tasks = [target.cp.new_fixed_size_interval_var(x, 1, "") for x in target.all(constraint.scope)]
    target.cp.add_cumulative(tasks, [1] * len(tasks), constraint.capacity)


@truth.register
def _is_at_most_each(constraint: AtMostEach, target: Target) -> Literal:
    cells = target.all(constraint.scope)
    repeats = [
        total(compared(target, cell, "==", later) for later in cells[position + 1 :])
        for position, cell in enumerate(cells)
    ]
    return all_of(target, [compared(target, n, "<=", constraint.capacity - 1) for n in repeats])


def _excess(count: Count, target: Target) -> Amount:
    found = total(_counted(target, each, count.values) for each in count.variables)
    return found - (target[count.number] if isinstance(count.number, Variable) else count.number)


def _counted(target: Target, variable: Variable, values: Domain) -> Literal:
    return member(target, variable, values) if variable.domain & values else False
