"""A minimal set of rules that cannot hold together."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from ..base.control import Control, Interrupted
from ..base.rule import Rule
from ..constraints.logic.guarded import Guarded
from ..modelling.model import Model
from ..search.learning.search import Learning
from ..search.options import Options
from ..search.result import Status
from ..solving.solve import solve
from .propagation import propagate

Decide = Callable[[Model, Control], Status]

_FIRST_PATIENCE_SECONDS = 0.1
_FEW_RULES = 60
"""So few, once a failed test has named them, are mostly needed: blocks would be wasted."""


@dataclass(frozen=True)
class Clash:
    rules: tuple[Rule, ...]
    minimal: bool
    """Whether it was proved that none of them can be left out."""


def find_clash(model: Model, control: Control | None = None, decide: Decide | None = None) -> Clash:
    """Shrink the rules of an unsatisfiable ``model``.

    Rules are deleted in blocks that halve, and a deletion stands only if the rest is proved
    unsatisfiable, so what is returned is a true clash whenever ``control`` stops the work. A hard
    test is put off and tried again with more time, since the other deletions may make it easy.

    Unless the caller has its own way to ``decide``, each rule is an assumption of one learning
    search. A failed test then names the rules that it rests on, and all others go at once.
    """
    control = control or Control()
    rules = _blamed_by_propagation(model, model.rules(), control)
    assumptions = None if decide else _Assumptions(model.keeping(rules), control)
    patience = _FIRST_PATIENCE_SECONDS

    def fewer(kept: list[Rule]) -> list[Rule] | Status:
        """Those of ``kept`` that still clash, or else why none were found."""
        found = assumptions.test(kept, patience) if assumptions else Status.UNKNOWN
        if found is Status.UNKNOWN and (decide or patience > _FIRST_PATIENCE_SECONDS):
            found = (decide or _decide)(model.keeping(kept), control.within(patience))
        return kept if found is Status.UNSATISFIABLE else found

    if assumptions and isinstance(found := fewer(rules), list):
        rules = found
    needed: set[Rule] = set()
    block = max(1, len(rules) // 2) if decide or len(rules) > _FEW_RULES else 1
    while doubtful := [rule for rule in rules if rule not in needed]:
        for start in range(0, len(doubtful), block):
            if control.expired():
                return Clash(tuple(rules), minimal=False)
            left_out = set(doubtful[start : start + block]).intersection(rules)
            found = fewer([rule for rule in rules if rule not in left_out]) if left_out else rules
            if isinstance(found, list):
                rules = found
            elif found is not Status.UNKNOWN and len(left_out) == 1:
                needed |= left_out
        if block == 1:
            patience *= 4
        block = max(1, block // 2)
    return Clash(tuple(rules), minimal=True)


def _decide(model: Model, control: Control) -> Status:
    return solve(model, control=control).status


class _Assumptions:
    """A model with a switch on each rule. What one test learns serves the next."""

    def __init__(self, model: Model, control: Control) -> None:
        self._switches = {rule: model.variable(range(2), auxiliary=True) for rule in model.rules()}
        model.constraints = [
            each if each.rule.background else Guarded(each, self._switches[each.rule])
            for each in model.constraints
        ]
        self._search = Learning(model, Options(), control)
        self._control = control

    def test(self, rules: list[Rule], seconds: float) -> list[Rule] | Status:
        """Those of ``rules`` that cannot hold together, or else the status."""
        kept = set(rules)
        settings = [(switch, int(rule in kept)) for rule, switch in self._switches.items()]
        try:
            status = (
                Status.UNKNOWN
                if self._control.expired()
                else self._search.test(settings, Control(seconds))
            )
        except Interrupted:
            return Status.UNKNOWN
        if status is not Status.UNSATISFIABLE:
            return status
        core = set(self._search.core)
        return [rule for rule in rules if self._switches[rule] in core]


def _blamed_by_propagation(model: Model, rules: list[Rule], control: Control) -> list[Rule]:
    """If propagation alone fails, the rules that its reasons lead back to; else all of them."""
    try:
        propagation = propagate(model, control=control)
        if propagation.consistent:
            return rules
        blamed = set()
        for explanation in propagation.history.chain(propagation.failure()):
            if control.expired():
                return rules
            blamed.add(explanation.rule)
        fewer = [rule for rule in rules if rule in blamed]
        return rules if propagate(model.keeping(fewer), control=control).consistent else fewer
    except Interrupted:
        return rules
