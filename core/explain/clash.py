"""A minimal set of rules that cannot hold together."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from ..base.control import Control, Interrupted
from ..base.rule import Rule
from ..modelling.model import Model
from ..search.result import Status
from ..solving.solve import solve
from .propagation import propagate

Decide = Callable[[Model, Control], Status]

_FIRST_PATIENCE_SECONDS = 0.05


@dataclass(frozen=True)
class Clash:
    rules: tuple[Rule, ...]
    minimal: bool
    """Whether it was proved that none of them can be left out."""


def _decide(model: Model, control: Control) -> Status:
    return solve(model, control=control).status


def find_clash(model: Model, control: Control | None = None, decide: Decide = _decide) -> Clash:
    """Shrink the rules of an unsatisfiable ``model``.

    Rules are deleted in blocks that halve, and a deletion stands only if the rest is proved
    unsatisfiable, so what is returned is a true clash whenever ``control`` stops the work. A hard
    test is put off and tried again with more time, since the other deletions may make it easy.
    """
    control = control or Control()
    rules = _blamed_by_propagation(model, model.rules(), control)
    needed: set[Rule] = set()
    block = max(1, len(rules) // 2)
    patience = _FIRST_PATIENCE_SECONDS
    while doubtful := [rule for rule in rules if rule not in needed]:
        for start in range(0, len(doubtful), block):
            if control.expired():
                return Clash(tuple(rules), minimal=False)
            left_out = set(doubtful[start : start + block])
            rest = [rule for rule in rules if rule not in left_out]
            status = decide(model.keeping(rest), control.within(patience))
            if status is Status.UNSATISFIABLE:
                rules = rest
            elif status is not Status.UNKNOWN and len(left_out) == 1:
                needed |= left_out
        if block == 1:
            patience *= 4
        block = max(1, block // 2)
    return Clash(tuple(rules), minimal=True)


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
