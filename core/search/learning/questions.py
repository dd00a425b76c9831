"""Puts questions to constraints about an earlier point of the trail, and takes atoms down."""

from __future__ import annotations

from collections.abc import Iterable
from typing import final

from ...base.domain import Domain
from ...base.reason import Why
from ...base.terms import Variable
from ...engine.intvar import IntVar
from ...engine.store import Store
from ...engine.trail import Entry
from .atom import Atom
from .vocabulary import Vocabulary


@final
class TrailWhy(Why):
    """The domains are those before the entry at ``position``. Facts go to ``atoms``, less those
    that were true before any decision."""

    def __init__(self, store: Store, vocabularies: list[Vocabulary]) -> None:
        self.vars = store.vars
        self.entries = store.trail.entries
        self.vocabularies = vocabularies
        self.position = 0
        self.atoms: list[Atom] = []
        super().__init__(lambda variable: variable.domain, wordy=False)

    def domain(self, variable: Variable) -> Domain:
        if variable is self.subject:
            return Domain.between(self.value, self.value)
        var = self.vars[variable.index]
        return var.domain() if var.last < self.position else self._then(var).before()

    def min(self, variable: Variable) -> int:
        if variable is self.subject:
            return self.value
        var = self.vars[variable.index]
        return var.min if var.last < self.position else self._then(var).min

    def max(self, variable: Variable) -> int:
        if variable is self.subject:
            return self.value
        var = self.vars[variable.index]
        return var.max if var.last < self.position else self._then(var).max

    def fixed(self, variable: Variable) -> bool:
        var = self.vars[variable.index]
        return variable is self.subject or (var.fixed and var.last < self.position)

    def has(self, variable: Variable, value: int) -> bool:
        var = self.vars[variable.index]
        if var.wide is None:
            return self.bits(variable) & var.bit_of(value) != 0
        return value in self.domain(variable)

    def bits(self, variable: Variable) -> int:
        var = self.vars[variable.index]
        if variable is self.subject:
            return var.bit_of(self.value)
        return var.bits if var.last < self.position else self._then(var).bits

    def floor(self, variable: Variable) -> int:
        return self.vocabularies[variable.index].root.min

    def ceiling(self, variable: Variable) -> int:
        return self.vocabularies[variable.index].root.max

    def at_least(self, variable: Variable, low: int) -> None:
        words = self.vocabularies[variable.index]
        if variable is self.subject:
            self.atoms.append(Atom(words.var, low, words.root.max, True))
        elif low > words.root.min:
            self.atoms.append(words.at_least(low))

    def at_most(self, variable: Variable, high: int) -> None:
        words = self.vocabularies[variable.index]
        if variable is self.subject:
            self.atoms.append(Atom(words.var, words.root.min, high, True))
        elif high < words.root.max:
            self.atoms.append(words.at_most(high))

    def equals(self, variable: Variable, value: int) -> None:
        words = self.vocabularies[variable.index]
        if words.root.min == words.root.max:
            return
        if words.small:
            self.atoms.append(words.equal(value))
        elif variable is self.subject:
            self.atoms.append(Atom(words.var, value, value, True))
        else:
            self.atoms.append(words.equal(value))

    def lacks(self, variable: Variable, value: int) -> None:
        words = self.vocabularies[variable.index]
        if words.small:
            self.outside_bits(variable, words.var.bit_of(value))
        else:
            self.outside(variable, Domain.between(value, value))

    def within(self, variable: Variable, values: Domain) -> None:
        words = self.vocabularies[variable.index]
        if words.small:
            self.outside_bits(variable, ~words.var.bits_of(values))
            return
        values = values.clip(words.root.min, words.root.max)
        if values.fixed:
            self.equals(variable, values.min)
        elif variable is self.subject:
            for low, high in values.ranges():
                if low <= self.value <= high:
                    self.atoms.append(Atom(words.var, low, high, True))
        else:
            self.at_least(variable, values.min)
            self.at_most(variable, values.max)
            if len(values.edges) > 2:
                self.atoms.extend(words.holes(values))

    def outside(self, variable: Variable, values: Domain) -> None:
        words = self.vocabularies[variable.index]
        if words.small:
            self.outside_bits(variable, words.var.bits_of(values))
        else:
            self.within(variable, Domain.between(words.root.min, words.root.max) - values)

    def outside_bits(self, variable: Variable, bits: int) -> None:
        words = self.vocabularies[variable.index]
        var = words.var
        bits &= words.root.bits
        if not bits:
            return
        rest = words.root.bits ^ bits
        if not words.small:
            self.within(variable, var.domain_of(rest))
        elif not bits & (bits - 1):
            self.atoms.append(words.point(bits.bit_length() - 1).negation)
        elif not rest & (rest - 1):
            self.atoms.append(words.point(rest.bit_length() - 1))
        else:
            if var.on_bounds:
                bits = self._state_bounds(words, bits, rest)
            while bits:
                self.atoms.append(words.point((bits & -bits).bit_length() - 1).negation)
                bits &= bits - 1

    def current(self, variables: Iterable[Variable]) -> None:
        for variable in variables:
            if self.vocabularies[variable.index].small:
                self.outside_bits(variable, ~self.bits(variable))
            else:
                self.within(variable, self.domain(variable))

    def mark(self) -> int:
        return len(self.atoms)

    def rewind(self, mark: int) -> None:
        while len(self.atoms) > mark:
            self.atoms.pop()

    def mentions_subject(self, mark: int) -> bool:
        for at in range(mark, len(self.atoms)):
            if self.atoms[at].var.variable is self.subject:
                return True
        return False

    def _state_bounds(self, words: Vocabulary, bits: int, rest: int) -> int:
        """Where order matters, runs at either end are one atom each. Returns the other bits."""
        below, above = bits & ((rest & -rest) - 1), bits >> rest.bit_length() << rest.bit_length()
        if below & (below - 1):
            self.atoms.append(words.at_least(words.var.value_at(below.bit_length() - 1) + 1))
            bits ^= below
        if above & (above - 1):
            self.atoms.append(
                words.at_most(words.var.value_at((above & -above).bit_length() - 1) - 1)
            )
            bits ^= above
        return bits

    def _then(self, var: IntVar) -> Entry:
        entry = self.entries[var.last]
        while entry.previous >= self.position:
            entry = self.entries[entry.previous]
        return entry
