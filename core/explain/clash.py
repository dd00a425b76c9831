"""A minimal set of rules that cannot hold together."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from ..base.control import Control, Interrupted
from ..base.rule import Rule
from ..base.terms import Variable
from ..constraints.logic.guarded import Guarded
from ..cpsat.errors import UntranslatableError
from ..modelling.model import Model
from ..search.collector import Collector
from ..search.learning.search import Learning
from ..search.options import Options
from ..search.result import Status
from .propagation import propagate

Decide = Callable[[Model, Control], Status]

_FIRST_PATIENCE_SECONDS = 0.05
_CP_SAT_SHARE = 4
_TURN_SECONDS = 0.005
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
    assumptions = _Assumptions(model, rules, control)
    patience = _FIRST_PATIENCE_SECONDS

    def fewer(kept: list[Rule]) -> list[Rule] | Status:
        """Those of ``kept`` that still clash, or else why none were found."""
        if decide is not None:
            found: list[Rule] | Status = decide(model.keeping(kept), control.within(patience))
        else:
            found = assumptions.test(kept, patience)
        return kept if found is Status.UNSATISFIABLE else found

    if decide is None and isinstance(found := assumptions.learn(rules, patience), list):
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


class _Assumptions:
    """A model with a switch on each rule. What one test learns serves the next."""

    def __init__(self, model: Model, rules: list[Rule], control: Control) -> None:
        self._model = model
        self._rules = rules
        self._control = control
        self._switches: dict[Rule, Variable] = {}
        self._share = 1.0
        """Of each test's time, for learning alone. It shrinks while CP-SAT does better."""

    @cached_property
    def _search(self) -> Learning:
        model = self._model.keeping(self._rules)
        self._switches = {rule: model.variable(range(2), auxiliary=True) for rule in self._rules}
        model.constraints = [
            each if each.rule.background else Guarded(each, self._switches[each.rule])
            for each in model.constraints
        ]
        return Learning(model, Options(), self._control)

    def test(self, rules: list[Rule], seconds: float) -> list[Rule] | Status:
        """Learning is slow to see that there are too few of something, which CP-SAT's linear
        relaxation shows at once. So what learning leaves open, the two race for."""
        found = self.learn(rules, seconds * self._share)
        if found is not Status.UNKNOWN or self._control.expired():
            return found
        from ..cpsat.backend import solve_with_cp_sat
        from ..cpsat.portfolio import Role

        def take_turn(_: Callable[[], bool]) -> bool:
            nonlocal found
            found = self.learn(rules, _TURN_SECONDS) if found is Status.UNKNOWN else found
            return found is not Status.UNKNOWN

        status = Status.UNKNOWN
        with suppress(UntranslatableError):
            collector = Collector(self._model.keeping(rules), Options(), None)
            status = solve_with_cp_sat(
                collector, self._control.within(_CP_SAT_SHARE * seconds), take_turn, Role.RELAXATION
            ).status
        if found is not Status.UNKNOWN:
            return found
        self._share /= 2
        return status

    def learn(self, rules: list[Rule], seconds: float) -> list[Rule] | Status:
        """Those of ``rules`` that cannot hold together, or else the status."""
        search = self._search
        kept = set(rules)
        settings = [(switch, int(rule in kept)) for rule, switch in self._switches.items()]
        try:
            status = (
                Status.UNKNOWN
                if self._control.expired()
                else search.test(settings, Control(seconds))
            )
        except Interrupted:
            return Status.UNKNOWN
        if status is not Status.UNSATISFIABLE:
            return status
        core = set(search.core)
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
