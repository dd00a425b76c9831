"""Regular, as clauses where the automaton only forbids short stretches, and otherwise as one unit
of flow through its layered graph (Côté, Gendron and Rousseau, 2007).

Clauses need no variables for the states, which suits CP-SAT's local search far better. So a
product is taken apart again, since its parts are the more likely to be that simple.
"""

from collections import defaultdict

from ortools.sat.python import cp_model

from ...base.domain import Domain
from ...constraints.regular.automaton import Automaton
from ...constraints.regular.constraint import Regular
from ...constraints.regular.layers import layered_graph
from ...constraints.regular.windows import Window, forbidden_windows
from ..target import Target, translate

_Literals = list[dict[int, cp_model.IntVar]]
"""For each position, the literal of each value."""


@translate.register
def _regular(constraint: Regular, target: Target) -> None:
    if not constraint.scope:
        target.cp.add_bool_or([constraint.automaton.accepts([])])
        return
    automata = [automaton for _, automaton in constraint.parts] or [constraint.automaton]
    alphabet = Domain.of(symbol for automaton in automata for symbol in automaton.alphabet)
    domains = tuple(variable.domain & alphabet for variable in constraint.scope)
    literals = [
        {value: target.equals(variable, value) for value in domain}
        for variable, domain in zip(constraint.scope, domains, strict=True)
    ]
    for choice in literals:
        target.cp.add_exactly_one(choice.values())
    for automaton in automata:
        windows = forbidden_windows(automaton, domains)
        if windows is None:
            _add_flow(target.cp, automaton, literals)
        else:
            _add_clauses(target.cp, windows, literals)


def _add_clauses(cp: cp_model.CpModel, windows: list[Window], literals: _Literals) -> None:
    for first, word in windows:
        clause: list[cp_model.LiteralT] = []
        for choice, values in zip(literals[first : first + len(word)], word, strict=True):
            if len(values) == 1:
                clause.append(~choice[values[0]])
            else:
                clause += (literal for value, literal in choice.items() if value not in values)
        cp.add_bool_or(clause)


def _add_flow(cp: cp_model.CpModel, automaton: Automaton, literals: _Literals) -> None:
    total = cp_model.LinearExpr.sum
    entering: dict[int, list[cp_model.IntVar]] = {}
    for choice, arcs in zip(literals, layered_graph(automaton, literals), strict=True):
        leaving, labelled, arriving = defaultdict(list), defaultdict(list), defaultdict(list)
        for state, value, following in arcs:
            taken = cp.new_bool_var("")
            leaving[state].append(taken)
            labelled[value].append(taken)
            arriving[following].append(taken)
        for value, literal in choice.items():
            cp.add(total(labelled[value]) == literal)
        for state, group in entering.items():
            cp.add(total(group) == total(leaving[state]))
        entering = arriving
