"""The domain of one variable while a search runs."""

from __future__ import annotations

from bisect import bisect_left
from typing import Final, final

from ..base.domain import Domain
from ..base.terms import Variable
from .queue import Ticket

BITSET_LIMIT: Final = 2048
"""A variable with more values than this is kept as ranges."""
WORD_LIMIT: Final = 61
"""Up to so many, a bitset is a machine word when compiled."""


@final
class IntVar:
    """A domain that only the :class:`Store` changes.

    Bit ``i`` of ``bits`` stands for the ``i``-th smallest initial value, so a sparse domain is as
    compact as a dense one, and variables with equal initial domains have comparable bits. A
    variable too large for that has ``wide`` set instead, and its ``bits`` mean nothing.
    """

    def __init__(self, variable: Variable) -> None:
        domain = variable.domain
        self.variable = variable
        self.index = variable.index
        self.offset = domain.min
        self.span = domain.size
        self.min = domain.min
        self.max = domain.max
        self.fixed = domain.size == 1
        self.last = -1
        """The position of its latest entry on the trail, or -1."""
        narrow = domain.size <= BITSET_LIMIT
        self.bits = (1 << domain.size) - 1 if narrow else 0
        self.wide: Domain | None = None if narrow else domain
        self.sparse: list[int] | None = (
            domain.values() if narrow and len(domain.edges) > 2 else None
        )
        self._counted_bits = self.bits
        self._count = domain.size
        self.on_domain: list[Ticket] = []
        self.on_bounds: list[Ticket] = []
        self.on_fix: list[Ticket] = []

    @property
    def size(self) -> int:
        wide = self.wide
        if wide is not None:
            return wide.size
        # Choosing a variable asks every one for its size, and few have changed since last time.
        if self.bits != self._counted_bits:
            self._counted_bits = self.bits
            self._count = count_bits(self.bits)
        return self._count

    def has(self, value: int) -> bool:
        wide = self.wide
        return self.bits & self.bit_of(value) != 0 if wide is None else value in wide

    def values(self) -> list[int]:
        """The values left, in rising order."""
        wide = self.wide
        return self.values_in(self.bits) if wide is None else wide.values()

    def domain(self) -> Domain:
        """The values left, as a snapshot."""
        wide = self.wide
        return self.domain_of(self.bits) if wide is None else wide

    def value_at(self, position: int) -> int:
        sparse = self.sparse
        return self.offset + position if sparse is None else sparse[position]

    def rank(self, value: int) -> int:
        """How many initial values are smaller than ``value``."""
        sparse = self.sparse
        if sparse is not None:
            return bisect_left(sparse, value)
        return min(max(value - self.offset, 0), self.span)

    def bit_of(self, value: int) -> int:
        """The bit that stands for ``value``, or 0 if it was never possible."""
        position = self.rank(value)
        return 1 << position if position < self.span and self.value_at(position) == value else 0

    def bits_between(self, low: int, high: int) -> int:
        return ((1 << self.rank(high + 1)) - 1) & -(1 << self.rank(low))

    def bits_of(self, values: Domain) -> int:
        bits = 0
        for low, high in values.ranges():
            bits |= (1 << self.rank(high + 1)) - (1 << self.rank(low))
        return bits

    def values_in(self, bits: int) -> list[int]:
        values: list[int] = []
        while bits:
            lowest = bits & -bits
            values.append(self.value_at(lowest.bit_length() - 1))
            bits ^= lowest
        return values

    def domain_of(self, bits: int) -> Domain:
        if self.sparse is not None:
            return Domain.of(self.values_in(bits))
        # A run of ones starts or stops wherever a bit differs from its neighbour.
        return Domain(tuple(self.values_in(bits ^ (bits << 1))))


def count_bits(bits: int) -> int:
    """The number of ones. Compiled, this loop beats ``int.bit_count`` when they are few."""
    if bits > 0xFFFF:
        return bits.bit_count()
    count = 0
    while bits:
        bits &= bits - 1
        count += 1
    return count
