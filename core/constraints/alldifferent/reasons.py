"""Hall sets: some variables use up some values, or some values use up some variables."""

from __future__ import annotations

from typing import final

from ...base.domain import Domain
from ...base.reason import Why
from ...base.terms import Variable
from ...base.wording import names, values_of
from ...engine.intvar import count_bits
from .matching import Node, ValueGraph
from .regin import Numbering


def explain_clash(why: Why, variables: list[Variable], where: str) -> bool:
    """Another variable has the value that the subject is supposed to have."""
    subject, value = why.subject, why.value
    if subject is None:
        return False
    holder: Variable | None = None
    member = False
    for other in variables:
        if other is subject:
            member = True
        elif holder is None and why.min(other) == value and why.max(other) == value:
            holder = other
    if holder is None or not member:
        return False
    why.equals(holder, value)
    why.equals(subject, value)
    if why.wordy:
        why.say(f"{holder.name}{where} is {holder.show(value)}")
    return True


@final
class HallSets:
    """The variables' values as bitsets: their own if they are ``shared``, else numbered afresh.
    In a ``permutation`` the smaller of the two kinds of Hall set is told."""

    def __init__(
        self, why: Why, variables: list[Variable], shared: bool, permutation: bool, where: str
    ) -> None:
        self.why = why
        self.permutation = permutation
        self.where = where
        self.numbering = None if shared else Numbering()
        if self.numbering is None:
            self.variables = variables
            self.sets = [why.bits(each) for each in variables]
        else:
            self.variables = [each for each in variables if why.domain(each).size <= len(variables)]
            self.sets = [
                self.numbering.bits_of(why.domain(each).values()) for each in self.variables
            ]

    def explain(self) -> bool:
        every = (1 << len(self.sets)) - 1
        if self.permutation:
            offered = 0
            for bits in self.sets:
                offered |= bits
            lost = every & ~offered
            if lost and (self.why.subject is not None or not self._repeats()):
                self._too_few_places(lost & -lost, 0)
                return True
        subject = -1
        for at, variable in enumerate(self.variables):
            if variable is self.why.subject:
                subject = at
        values = _deficient(self.sets, subject)
        if not values:
            return False
        if self.permutation and subject >= 0 and count_bits(values) > 2:
            places = _transposed(self.sets)
            homes = _deficient(places, -1)
            if 0 < count_bits(homes) < count_bits(values) - 1:
                self._too_few_places(_inside(places, homes), homes)
                return True
        self._too_few_values(values)
        return True

    def _repeats(self) -> bool:
        fixed = [bits for bits in self.sets if not bits & (bits - 1)]
        return len(set(fixed)) < len(fixed)

    def _too_few_values(self, values: int) -> None:
        why, numbering = self.why, self.numbering
        inside = _inside(self.sets, values)
        holders = [each for at, each in enumerate(self.variables) if inside >> at & 1]
        for holder in holders:
            if numbering is None:
                why.outside_bits(holder, ~values)
            else:
                why.within(holder, numbering.domain_of(values))
        if not why.wordy:
            return
        shown, others = self._shown(holders[0], values), why.others(holders)
        if len(others) == count_bits(values):
            why.say(f"{names(others)} need {shown} between them")
        elif len(others) == 2:
            why.say(f"{names(others)}{self.where} would both be {shown}")
        else:
            why.say(f"{names(others)}{self.where} have only {shown} between them")

    def _too_few_places(self, values: int, homes: int) -> None:
        why = self.why
        for at, variable in enumerate(self.variables):
            if not homes >> at & 1:
                why.outside_bits(variable, values)
        if not why.wordy:
            return
        shown = self._shown(self.variables[0], values)
        holders = [
            each
            for at, each in enumerate(self.variables)
            if homes >> at & 1
            or (each is why.subject and each.domain.bits_of(why.before(each)) & values)
        ]
        if holders:
            why.say(f"{shown} can go only in {names(holders)}{self.where}", holders)
        else:
            why.say(f"{shown} has no place left{self.where}")

    def _shown(self, variable: Variable, bits: int) -> str:
        numbering = self.numbering
        values: Domain = (
            variable.domain.selected(bits) if numbering is None else numbering.domain_of(bits)
        )
        return values_of(variable, values, "and")


def _deficient(sets: list[int], last: int) -> int:
    """The union of a family of ``sets`` that is smaller than their number, or 0 if there is none.
    No set can be left out of it. Small sets are matched first, and the one at ``last`` last."""
    order = sorted([(count_bits(bits) << 32) + at for at, bits in enumerate(sets) if at != last])
    nodes = [Node(sets[key & 0xFFFFFFFF]) for key in order]
    if last >= 0:
        nodes.append(Node(sets[last]))
    graph = ValueGraph(max([bits.bit_length() for bits in sets] or [0]))
    return 0 if graph.match(nodes) else graph.seen


def _inside(sets: list[int], union: int) -> int:
    """The positions of the sets that lie within ``union``."""
    found = 0
    for at, bits in enumerate(sets):
        if not bits & ~union:
            found |= 1 << at
    return found


def _transposed(sets: list[int]) -> list[int]:
    """For each value, the positions of the sets that have it."""
    places = [0] * len(sets)
    for at, bits in enumerate(sets):
        while bits:
            places[(bits & -bits).bit_length() - 1] |= 1 << at
            bits &= bits - 1
    return places
