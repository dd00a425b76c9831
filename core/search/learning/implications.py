"""The implication graph: when each true atom became so, and from which others."""

from __future__ import annotations

from typing import Final, final

from ...base.domain import Domain
from ...base.terms import Constraint
from ...engine.intvar import IntVar
from ...engine.listener import DECISION, LEARNT
from ...engine.store import Store
from ...engine.trail import Entry
from .atom import Atom
from .nogoods import Nogoods
from .questions import TrailWhy

_MOST_QUESTIONS: Final = 40
"""For one atom. Beyond that, the constraint's whole scope is blamed."""


@final
class Implications:
    """No edge is made until it is asked for, and it is then kept while its entry stands.

    An atom is true once some values are gone. Those that its own entry removed are explained by
    that entry's cause, and those that had gone before are stated as facts in their turn.
    """

    def __init__(self, store: Store, nogoods: Nogoods) -> None:
        self.decided: dict[int, Atom] = {}
        """The decision that each entry of the search itself stands for, by position."""
        self._store = store
        self._trail = store.trail
        self._nogoods = nogoods
        self._why = TrailWhy(store, nogoods.vocabularies)
        # The values that the last question's answer holds for.
        self._bits = self._low = self._high = 0

    def locate(self, atom: Atom) -> None:
        """Set the ``position`` and ``level`` of an atom that is true."""
        entries = self._trail.entries
        if atom.position < self._trail.length and entries[atom.position].serial == atom.serial:
            return
        position = atom.var.last
        entry = entries[position]
        while atom.true_before(entry):
            position = entry.previous
            entry = entries[position]
        atom.position = position
        atom.level = entry.level
        atom.serial = entry.serial
        atom.reason = None

    def cause(self, atom: Atom) -> int:
        return self._trail.entries[atom.position].cause

    def is_decision(self, atom: Atom) -> bool:
        return self.cause(atom) == DECISION and self.decided[atom.position] is atom

    def reason(self, atom: Atom) -> list[Atom]:
        """Atoms that imply one that has been located, and is no decision."""
        reason = atom.reason
        if reason is not None:
            return reason
        entry, why = self._trail.entries[atom.position], self._why
        why.position, why.subject = atom.position, None
        if entry.cause >= 0:
            why.atoms = []
            self._explain(atom, entry, self._store.model.constraints[entry.cause], None)
        else:
            if entry.cause == DECISION:
                imposed = self.decided[atom.position]
                why.atoms = [imposed]
            else:
                atoms = self._nogoods.at(entry.cause).atoms
                imposed, why.atoms = atoms[0].negation, atoms[1:]
            if imposed is not atom:
                self._explain(atom, entry, None, imposed)
        atom.reason = why.atoms
        return why.atoms

    def conflict(self) -> list[Atom]:
        """True atoms that cannot all hold, after a failure."""
        store, why = self._store, self._why
        if store.cause <= LEARNT:
            return self._nogoods.at(store.cause).atoms.copy()
        constraint = store.model.constraints[store.cause]
        why.position, why.subject, why.atoms = self._trail.length, None, []
        if store.emptied >= 0:
            var = store.vars[store.emptied]
            nothing = Atom(var, var.offset, var.variable.domain.max, False)
            self._explain(nothing, Entry(var, store.cause), constraint, None)
        elif not constraint.explain(why):
            why.current(constraint.scope)
        return why.atoms

    def _explain(
        self, atom: Atom, entry: Entry, constraint: Constraint | None, imposed: Atom | None
    ) -> None:
        """Account for each value that ``atom`` rules out, by ``constraint`` or else ``imposed``."""
        root = self._nogoods.vocabularies[entry.var.index].root
        if atom.against:
            left = atom.against & root.bits
            if imposed is not None:
                left &= ~imposed.against
            elif constraint is not None:
                left = self._explain_bits(left, atom, entry, constraint)
            self._why.outside_bits(entry.var.variable, left)
        elif atom.inside:
            self._explain_range(root.min, atom.low - 1, False, entry, constraint, imposed)
            self._explain_range(atom.high + 1, root.max, True, entry, constraint, imposed)
        else:
            low, high = max(atom.low, root.min), min(atom.high, root.max)
            self._explain_range(low, high, low > entry.min, entry, constraint, imposed)

    def _explain_bits(self, left: int, atom: Atom, entry: Entry, constraint: Constraint) -> int:
        """Returns the values that are left to be stated as gone already."""
        var, kept = entry.var, entry.bits & ~atom.against
        while removed := left & entry.bits:
            # The value next to those kept was the hardest to remove, so its reason says most.
            below = removed & ((kept & -kept) - 1)
            bit = 1 << (below.bit_length() - 1) if below else removed & -removed
            if not self._ask(constraint, var, var.value_at(bit.bit_length() - 1), not below):
                self._blame_scope(constraint, var)
                return left & ~entry.bits
            left &= ~(self._bits | bit)
        return left

    def _explain_range(
        self,
        low: int,
        high: int,
        upwards: bool,
        entry: Entry,
        constraint: Constraint | None,
        imposed: Atom | None,
    ) -> None:
        why, var, questions = self._why, entry.var, 0
        while low <= high:
            value = low if upwards else high
            if imposed is not None and not imposed.allows(value):
                self._low, self._high = low, high
                self._narrow_to(imposed.negation, value)
            elif value < entry.min:
                self._low, self._high = low, min(high, entry.min - 1)
                why.at_least(var.variable, self._high + 1)
            elif value > entry.max:
                self._low, self._high = max(low, entry.max + 1), high
                why.at_most(var.variable, self._low - 1)
            elif constraint is None or not why.has(var.variable, value):
                self._state_hole(entry, value, low, high)
            else:
                questions += 1
                if questions > _MOST_QUESTIONS or not self._ask(constraint, var, value, upwards):
                    self._blame_scope(constraint, var)
                    why.outside(var.variable, Domain.between(low, high) - entry.before())
                    return
            if upwards:
                low = self._high + 1
            else:
                high = self._low - 1

    def _state_hole(self, entry: Entry, value: int, low: int, high: int) -> None:
        before = entry.before()
        self._low = max(low, before.clip(entry.min, value).max + 1)
        self._high = min(high, before.clip(value, entry.max).min - 1)
        self._why.outside(entry.var.variable, Domain.between(self._low, self._high))

    def _ask(self, constraint: Constraint, var: IntVar, value: int, upwards: bool) -> bool:
        """Suppose ``value``. The facts about ``var`` are taken out, to say what was explained."""
        why = self._why
        atoms = why.atoms
        kept = len(atoms)
        why.subject, why.value, why.upwards = var.variable, value, upwards
        answered = constraint.explain(why)
        why.subject = None
        self._bits, self._low, self._high = -1, var.offset, var.variable.domain.max
        for at in range(kept, len(atoms)):
            atom = atoms[at]
            if atom.var is var:
                self._bits &= ~atom.against
                self._narrow_to(atom, value)
            else:
                atoms[kept] = atom
                kept += 1
        if kept == len(atoms):
            self._bits, self._low, self._high = 0, value, value
        why.rewind(kept)
        return answered

    def _narrow_to(self, atom: Atom, value: int) -> None:
        """To the run of values round ``value`` that ``atom`` allows."""
        if atom.inside:
            self._low, self._high = max(self._low, atom.low), min(self._high, atom.high)
        elif value < atom.low:
            self._high = min(self._high, atom.low - 1)
        else:
            self._low = max(self._low, atom.high + 1)

    def _blame_scope(self, constraint: Constraint, var: IntVar) -> None:
        self._why.current([each for each in constraint.scope if each is not var.variable])
