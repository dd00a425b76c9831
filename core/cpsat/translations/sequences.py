"""Tables, element, lexicographic order and sorting."""

from ...base.terms import Variable
from ...constraints.element import Element
from ...constraints.lex import Lex
from ...constraints.sorted import Sorted
from ...constraints.table import Table
from ..target import Target, translate
from ..truth import Amount, Literal, all_of, any_of, compared, negated, total, truth


@translate.register
def _table(constraint: Table, target: Target) -> None:
    cp, rows = target.cp, list(constraint.rows)
    if not rows or not constraint.scope:
        cp.add_bool_or([truth(constraint, target)])
    elif constraint.forbidden:
        cp.add_forbidden_assignments(target.all(constraint.scope), rows)
    else:
        cp.add_allowed_assignments(target.all(constraint.scope), rows)


@truth.register
def _is_table(constraint: Table, target: Target) -> Literal:
    matches = [
        all_of(target, [target.equals(*pair) for pair in zip(constraint.scope, row, strict=True)])
        for row in constraint.rows
    ]
    listed = any_of(target, matches)
    return negated(listed) if constraint.forbidden else listed


@translate.register
def _element(constraint: Element, target: Target) -> None:
    if not constraint.array:
        target.cp.add_bool_or([])
        return
    place = target[constraint.index] - constraint.first
    target.cp.add_element(place, _entries(constraint, target), target[constraint.result])


@truth.register
def _is_element(constraint: Element, target: Target) -> Literal:
    result = target[constraint.result]
    picks = [
        all_of(target, [target.equals(constraint.index, at), compared(target, result, "==", entry)])
        for at, entry in enumerate(_entries(constraint, target), constraint.first)
    ]
    return any_of(target, picks)


def _entries(constraint: Element, target: Target) -> list[Amount]:
    return [target[entry] if isinstance(entry, Variable) else entry for entry in constraint.array]


@translate.register
def _by_truth(constraint: Lex | Sorted, target: Target) -> None:
    target.cp.add_bool_or([truth(constraint, target)])


@truth.register
def _is_lex(constraint: Lex, target: Target) -> Literal:
    # From the end: a pair must be in order, and strictly so unless the rest is in order.
    rest: Literal = constraint.may_tie
    for left, right in reversed(constraint.pairs):
        rest = compared(target, target[left] + 1, "<=", target[right] + total([rest]))
    return rest


@truth.register
def _is_sorted(constraint: Sorted, target: Target) -> Literal:
    """An insertion network of comparators sorts the variables."""
    cp, scope = target.cp, constraint.variables
    low = min((variable.domain.min for variable in scope), default=0)
    high = max((variable.domain.max for variable in scope), default=0)
    wires = target.all(scope)
    for inserted in range(1, len(wires)):
        for at in range(inserted, 0, -1):
            pair = wires[at - 1 : at + 1]
            wires[at - 1], wires[at] = cp.new_int_var(low, high, ""), cp.new_int_var(low, high, "")
            cp.add_min_equality(wires[at - 1], pair)
            cp.add_max_equality(wires[at], pair)
    pairs = zip(wires, target.all(constraint.ordered), strict=True)
    return all_of(target, [compared(target, wire, "==", rank) for wire, rank in pairs])
