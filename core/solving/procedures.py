"""The algorithms that can be watched a step at a time."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from ..base.control import Control, Interrupted
from ..base.english import counted
from ..engine.consistency import Consistency
from ..engine.listener import Listener
from ..modelling.model import Model
from ..search.classic.arcs import LocalConsistency
from ..search.collector import Collector
from ..search.options import Algorithm, Options, ValueOrder, VariableOrder
from ..search.result import Effort, Result, Status
from .solve import solve

Run = Callable[[Model, Options, Control, Listener], Result]

_PROPAGATING = (Algorithm.MAC, Algorithm.LEARNING)
VARIABLE_ORDERS = {
    VariableOrder.DOM_WDEG: "dom/wdeg",
    VariableOrder.FIRST_FAIL: "First fail",
    VariableOrder.GIVEN: "As given",
}
VALUE_ORDERS = {
    ValueOrder.ASCENDING: "Ascending",
    ValueOrder.LEAST_CONSTRAINING: "Least constraining",
    ValueOrder.RANDOM: "Random",
}
"""The titles of the orders, with the default first."""


class Procedure(NamedTuple):
    """``uses_consistency`` and ``uses_ordering`` say which options make a difference to it."""

    title: str
    run: Run
    uses_consistency: bool
    uses_ordering: bool
    conclusion: Callable[[Result], str] = lambda _: ""
    """The last sentence of a run that was not stopped, where that of a tree search is wrong."""


def _search(algorithm: Algorithm) -> Run:
    def run(model: Model, options: Options, control: Control, listener: Listener) -> Result:
        level = options.consistency if algorithm in _PROPAGATING else Consistency.DOMAIN
        options = replace(options, algorithm=algorithm, consistency=level)
        return solve(model, options, control, listener=listener)

    return run


def _repairs(result: Result) -> str:
    moves = counted(result.effort.nodes, "move")
    if result.status is Status.UNKNOWN:
        return f"Gave up after {moves}. That does not show that there is no solution."
    if result.status is Status.UNSATISFIABLE:
        return "There is no solution: that is plain before any move."
    if result.objective is not None:
        return f"The best solution found in {moves} has the value {result.objective}."
    return f"Found {counted(result.count, 'solution')} in {moves}."


def _filter(title: str, algorithm: Callable[[LocalConsistency], bool], state: str) -> Procedure:
    """An algorithm that narrows domains until the network is in ``state``, and does not search."""

    def run(model: Model, options: Options, control: Control, listener: Listener) -> Result:
        collector = Collector(model, options, None)
        network = LocalConsistency(model, control.within(options.time_limit), listener)
        failed = False
        with suppress(Interrupted):
            failed = not algorithm(network)
        store = network.store
        values = [var.min for var in store.vars]
        settled = not failed and all(var.fixed for var in store.vars)
        if settled and all(constraint.holds(values) for constraint in model.constraints):
            collector.add(values)
            listener.solved(values)
        effort = Effort(checks=network.checks, failures=int(failed))
        return collector.result(effort, exhausted=failed or collector.count > 0)

    def conclusion(result: Result) -> str:
        checks = counted(result.effort.checks, "check")
        if result.status is Status.UNSATISFIABLE:
            return f"There is no solution. Finding that out took {checks} and no search."
        if result.status is Status.UNKNOWN:
            return f"The network is {state}, after {checks}. That alone does not solve it."
        return f"Solved with {checks} and no search."

    return Procedure(title, run, False, False, conclusion)


PROCEDURES: dict[str, Procedure] = {
    "mac": Procedure("Maintain arc consistency (MAC)", _search(Algorithm.MAC), True, True),
    "learning": Procedure("Learning from dead ends (LCG)", _search(Algorithm.LEARNING), True, True),
    "fc": Procedure("Forward checking (FC)", _search(Algorithm.FC), False, True),
    "fc-cbj": Procedure("FC with backjumping (FC-CBJ)", _search(Algorithm.FC_CBJ), False, True),
    "backtracking": Procedure("Backtracking", _search(Algorithm.BACKTRACKING), False, True),
    "min-conflicts": Procedure(
        "Min-conflicts", _search(Algorithm.MIN_CONFLICTS), False, False, _repairs
    ),
    "ac-3": _filter("Arc consistency (AC-3)", LocalConsistency.ac3, "arc consistent"),
    "ac-1": _filter("Arc consistency (AC-1)", LocalConsistency.ac1, "arc consistent"),
    "revise": _filter("Each arc once (REVISE)", LocalConsistency.revise_each, "revised once"),
    "nc-1": _filter("Node consistency (NC-1)", LocalConsistency.nc1, "node consistent"),
}
