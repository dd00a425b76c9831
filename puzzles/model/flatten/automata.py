"""The forms of MiniZinc's ``regular``: tables of transitions, and regular expressions."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping

from ....core import Domain
from ....core.constraints.regular.automaton import Automaton, TooManyStatesError
from ....core.constraints.regular.constraint import Regular
from ....core.constraints.regular.expression import ExpressionError, compile_expression
from ....core.constraints.regular.nfa import Nfa
from ..language.partial import Guards
from ..language.terms import Integer, MistakeError, Truth, possible
from ..language.values import IntSet, Value, array_of, constant, integers, require_room, set_of
from .global_constraints import posted


def regular(enums: Mapping[str, int], _: Guards, array: Value, *rest: Value) -> Truth:
    """With an expression; with transitions, start and accepting states; or with the numbers of
    states and of symbols before those three."""
    word = integers(array)
    if len(rest) == 1 and isinstance(rest[0], str):
        alphabet = Domain.of_ranges(pair for each in word for pair in possible(each).ranges())
        require_room(alphabet.size)
        try:
            return _accepts(word, compile_expression(rest[0], alphabet, enums))
        except (ExpressionError, TooManyStatesError) as error:
            raise MistakeError(str(error)) from None
    if len(rest) not in (3, 5):
        raise MistakeError("regular takes an array and then an expression, or an automaton")
    states, start, accepting = _frame(rest)
    transitions: list[dict[int, int]] = [{} for _ in states]
    for state, symbol, target in _cells(rest):
        if target is not None and (constant(target) or 0 in states):
            transitions[state - states.min][symbol] = _number(constant(target), states)
    return _accepts(word, Automaton(transitions, start, accepting))


def regular_nfa(_: Guards, array: Value, *rest: Value) -> Truth:
    if len(rest) not in (3, 5):
        raise MistakeError("regular_nfa takes an array and an automaton")
    states, start, accepting = _frame(rest)
    moves: list[tuple[int, int | None, int]] = [
        (state - states.min, symbol, _number(target, states))
        for state, symbol, targets in _cells(rest)
        for target in set_of(targets).values
    ]
    try:
        return _accepts(integers(array), Nfa(moves, start, accepting).determinised())
    except TooManyStatesError as error:
        raise MistakeError(str(error)) from None


def _accepts(word: list[Integer], automaton: Automaton) -> Truth:
    return posted("regular", word, lambda to: Regular(to.variables(word), automaton))


def _frame(arguments: tuple[Value, ...]) -> tuple[Domain, int, list[int]]:
    """The states, and the numbers from 0 of the first and of the accepting ones."""
    *sizes, table, start, accepting = arguments
    indices = [index.values for index in array_of(table, 2).indices]
    for size, index, what in zip(sizes, indices, ("states", "symbols"), strict=False):
        declared = size.values if isinstance(size, IntSet) else Domain.between(1, constant(size))
        if declared != index:
            raise MistakeError(f"the {what} are {declared}, but the transitions are over {index}")
    states = indices[0]
    finals = [_number(state, states) for state in set_of(accepting).values]
    return states, _number(constant(start), states), finals


def _cells(arguments: tuple[Value, ...]) -> Iterator[tuple[int, int, Value]]:
    table = array_of(arguments[-3], 2)
    places = itertools.product(*(index.values for index in table.indices))
    for (state, symbol), item in zip(places, table.items, strict=True):
        yield state, symbol, item


def _number(state: int, states: Domain) -> int:
    if state not in states:
        raise MistakeError(f"{int(state)} is not one of the states {states}")
    return state - states.min
