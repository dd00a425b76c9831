"""Atoms, which are statements about one variable, and nogoods, which are sets of them."""

from __future__ import annotations

from typing import final

from ...base.domain import Domain
from ...engine.intvar import WORD_LIMIT, IntVar
from ...engine.store import Store
from ...engine.trail import Entry


@final
class Atom:
    """That ``var`` is ``inside`` the range from ``low`` to ``high``, or that it is not.

    So x = 3 and x ≠ 3 have the range 3..3, and x ≤ 3 and x > 3 one that starts at x's least
    value. An atom has no value of its own: its truth is read off the domain.
    """

    def __init__(self, var: IntVar, low: int, high: int, inside: bool) -> None:
        self.var = var
        self.low = low
        self.high = high
        self.inside = inside
        against = 0
        if var.span <= WORD_LIMIT:
            against = var.bits_between(low, high) ^ ((1 << var.span) - 1 if inside else 0)
        self.against = against
        """The bits of the values that it rules out, if the domain is a machine word, else 0."""
        self.watches: Watch | None = None
        # When it became true, and why. They hold while the trail's entry has this serial.
        self.position = 0
        self.level = 0
        self.serial = -1
        self.reason: list[Atom] | None = None
        # For conflict analysis.
        self.mark = 0
        self.next: Atom | None = None
        # For branching. Of each pair, only the atom that is ``inside`` keeps these.
        self.activity = 0.0
        self.place = -1
        self.phase = False
        self.negation = self

    def true(self) -> bool:
        var = self.var
        if self.against:
            return var.bits & self.against == 0
        if self.inside:
            return self.low <= var.min and var.max <= self.high
        if var.min > self.high or var.max < self.low:
            return True
        return var.min < self.low and self.high < var.max and self._in_hole(var.bits, var.wide)

    def false(self) -> bool:
        if self.against:
            return self.var.bits & ~self.against == 0
        return self.negation.true()

    def true_before(self, entry: Entry) -> bool:
        if self.against:
            return entry.bits & self.against == 0
        if self.inside:
            return self.low <= entry.min and entry.max <= self.high
        if entry.min > self.high or entry.max < self.low:
            return True
        return (
            entry.min < self.low and self.high < entry.max and self._in_hole(entry.bits, entry.wide)
        )

    def allows(self, value: int) -> bool:
        return (self.low <= value <= self.high) == self.inside

    def implies(self, other: Atom) -> bool:
        """For two atoms of one variable."""
        if self.against:
            return other.against & ~self.against == 0
        if not self.inside:
            return not other.inside and self.low <= other.low and other.high <= self.high
        if other.inside:
            return other.low <= self.low and self.high <= other.high
        return self.high < other.low or other.high < self.low

    def impose(self, store: Store) -> bool:
        var = self.var
        if self.against:
            return store.keep_bits(var, ~self.against)
        if self.inside:
            return store.clip(var, self.low, self.high)
        if self.low <= var.min:
            return store.at_least(var, self.high + 1)
        if self.high >= var.max:
            return store.at_most(var, self.low - 1)
        return store.exclude(var, Domain.between(self.low, self.high))

    def values(self) -> Domain:
        """The initial values that it allows."""
        whole, span = self.var.variable.domain, Domain.between(self.low, self.high)
        return whole & span if self.inside else whole - span

    def _in_hole(self, bits: int, wide: Domain | None) -> bool:
        if wide is None:
            return bits & self.var.bits_between(self.low, self.high) == 0
        return wide.clip(self.low, self.high).size == 0


def pair(var: IntVar, low: int, high: int) -> Atom:
    """A new atom that is inside a range, with its negation."""
    inside, outside = Atom(var, low, high, True), Atom(var, low, high, False)
    inside.negation, outside.negation = outside, inside
    return inside


@final
class Nogood:
    """Atoms that cannot all be true. The first two are watched, and when it prunes, it is the
    first that it makes false. ``glue`` is the number of decision levels that it was learnt from,
    or 0 if it must never be forgotten."""

    def __init__(self, atoms: list[Atom], slot: int, glue: int) -> None:
        self.atoms = atoms
        self.slot = slot
        self.glue = glue
        self.activity = 0.0
        self.cursor = 2
        """Where the last search for an atom to watch ended (Gent, 2013)."""
        self.forgotten = False


@final
class Watch:
    """A link in an atom's list of nogoods. While ``blocker`` is false, the nogood is safe."""

    def __init__(self, nogood: Nogood, blocker: Atom, following: Watch | None) -> None:
        self.nogood = nogood
        self.blocker = blocker
        self.next = following
