"""Regular, as one unit of flow through its layered graph (Côté, Gendron and Rousseau, 2007).

The linear relaxation of a flow is exact, which gives far better bounds than clauses do.
"""

from collections import defaultdict

from ortools.sat.python import cp_model

from ...constraints.regular.constraint import Regular
from ..target import Target, translate


@translate.register
def _regular(constraint: Regular, target: Target) -> None:
    cp, total = target.cp, cp_model.LinearExpr.sum
    graph = constraint.graph(lambda variable: variable.domain)
    if not all(graph) or not (graph or constraint.automaton.accepts([])):
        cp.add_bool_or([])
        return
    entering: dict[int, list[cp_model.IntVar]] = {}
    for variable, arcs in zip(constraint.scope, graph, strict=True):
        leaving, labelled, arriving = defaultdict(list), defaultdict(list), defaultdict(list)
        for state, value, following in arcs:
            taken = cp.new_bool_var("")
            leaving[state].append(taken)
            labelled[value].append(taken)
            arriving[following].append(taken)
        cp.add_exactly_one(target.equals(variable, value) for value in labelled)
        for value, group in labelled.items():
            cp.add(total(group) == target.equals(variable, value))
        for state, group in entering.items():
            cp.add(total(group) == total(leaving[state]))
        entering = arriving
