"""Finds what a constraint would leave of some domains, without imposing it."""

from __future__ import annotations

from typing import final

from ...base.control import Control
from ...base.domain import Domain
from ...base.problem import Problem
from ...base.terms import Constraint, Domains, distinct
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


def refuted(constraint: Constraint, domains: Domains) -> bool:
    """Whether propagation shows that ``constraint`` cannot hold within ``domains``."""
    given = [domains(variable) for variable in distinct(constraint.scope)]
    return Sandbox(constraint, Consistency.DOMAIN).outcome(given) is None
