"""Finds what a constraint would leave of some domains, without imposing it."""

from __future__ import annotations

from math import prod
from typing import final

from ...base.control import Control
from ...base.domain import Domain
from ...base.problem import Problem
from ...base.reason import Domains, Why
from ...base.terms import Constraint, distinct
from ...engine.consistency import Consistency
from ...engine.intvar import IntVar
from ...engine.store import Store


@final
class Sandbox:
    """A private store with copies of one constraint's variables, and its own propagators.

    This is what lets any constraint be reified with no code of its own.
    """

    def __init__(
        self, constraint: Constraint, consistency: Consistency, control: Control | None = None
    ) -> None:
        self._copies = [IntVar(variable) for variable in distinct(constraint.scope)]
        store = self._store = Store(Problem(), consistency, control)
        # Constraints look variables up only while they are posted, so the index need not be kept.
        store.vars = self._copies[:1] * max([copy.index + 1 for copy in self._copies] or [0])
        for copy in self._copies:
            store.vars[copy.index] = copy
        constraint.post(store)
        store.vars = []
        self._satisfiable = store.fixpoint()

    def outcome(self, domains: list[Domain]) -> list[Domain] | None:
        """What propagation leaves of a domain for each distinct variable, or None if it fails."""
        if not self._satisfiable:
            return None
        store = self._store
        store.trail.push()
        consistent = all(store.keep(copy, domains[at]) for at, copy in enumerate(self._copies))
        left = [copy.domain() for copy in self._copies] if consistent and store.fixpoint() else None
        store.queue.clear()
        store.trail.pop()
        return left


def explain_by_relaxing(
    why: Why, constraint: Constraint, consistency: Consistency, most_combinations: int = 0
) -> bool:
    """A tight reason for any constraint whose propagators fail on the present domains.

    Each domain in turn is widened as far as they still fail: to all of its values, to one of its
    bounds, or to both. No more than ``most_combinations`` are tried at once, unless that is 0.
    """
    sandboxes: dict[Consistency, Sandbox] = why.memo.setdefault((constraint, "sandboxes"), {})
    if consistency not in sandboxes:
        sandboxes[consistency] = Sandbox(constraint, consistency)
    sandbox, variables = sandboxes[consistency], distinct(constraint.scope)
    domains = [why.domain(variable) for variable in variables]
    if sandbox.outcome(domains) is not None:
        return False
    # The subject comes first, since a reason for many of its values spares asking again.
    for at in sorted(range(len(variables)), key=lambda at: variables[at] is not why.subject):
        tight, whole = domains[at], variables[at].domain
        sides = [whole.clip(tight.min, whole.max), whole.clip(whole.min, tight.max)]
        for wider in [whole, *sides, whole.clip(tight.min, tight.max), tight]:
            domains[at] = wider
            if wider is tight:
                break
            affordable = (
                not most_combinations or prod([each.size for each in domains]) <= most_combinations
            )
            if wider.size > tight.size and affordable and sandbox.outcome(domains) is None:
                break
        if domains[at].size < whole.size or variables[at] is why.subject:
            why.within(variables[at], domains[at])
    return True


def refuted(constraint: Constraint, domains: Domains) -> bool:
    """Whether propagation shows that ``constraint`` cannot hold within ``domains``."""
    given = [domains(variable) for variable in distinct(constraint.scope)]
    return Sandbox(constraint, Consistency.DOMAIN).outcome(given) is None
