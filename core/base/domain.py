"""An immutable set of integers, kept as ranges so that its width costs nothing."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from typing import Final, final


@final
class Domain:
    """A set of integers.

    ``edges`` is a rising sequence ``start, stop, start, stop, ...`` of half-open ranges that do
    not touch, so a value is a member when an odd number of edges are at or below it.
    """

    def __init__(self, edges: tuple[int, ...] = ()) -> None:
        self.edges = edges
        size = 0
        for position in range(0, len(edges), 2):
            size += edges[position + 1] - edges[position]
        self.size = size

    @staticmethod
    def between(low: int, high: int) -> Domain:
        """All the integers from ``low`` to ``high``, both included."""
        return Domain((low, high + 1)) if low <= high else Domain()

    @staticmethod
    def of(values: Iterable[int]) -> Domain:
        """The given values, in any order and with any repeats."""
        if isinstance(values, Domain):
            return values
        if isinstance(values, range) and values.step == 1:
            return Domain.between(values.start, values.stop - 1)
        return Domain.of_ranges([(value, value) for value in values])

    @staticmethod
    def of_ranges(ranges: Iterable[tuple[int, int]]) -> Domain:
        """The union of inclusive ``(low, high)`` ranges, which may overlap or be empty."""
        edges: list[int] = []
        for low, high in sorted(ranges):
            if low > high:
                continue
            if edges and low <= edges[-1]:
                edges[-1] = max(edges[-1], high + 1)
            else:
                edges.append(low)
                edges.append(high + 1)
        return Domain(tuple(edges))

    @property
    def min(self) -> int:
        return self.edges[0]

    @property
    def max(self) -> int:
        return self.edges[-1] - 1

    @property
    def fixed(self) -> bool:
        return self.size == 1

    def ranges(self) -> list[tuple[int, int]]:
        """The maximal inclusive ``(low, high)`` ranges, in rising order."""
        edges = self.edges
        return [(edges[at], edges[at + 1] - 1) for at in range(0, len(edges), 2)]

    def values(self) -> list[int]:
        return [value for low, high in self.ranges() for value in range(low, high + 1)]

    def nth(self, rank: int) -> int:
        """The value with ``rank`` smaller ones before it."""
        for low, high in self.ranges():
            if rank <= high - low:
                return low + rank
            rank -= high - low + 1
        raise IndexError("the domain has too few values")

    def bits_of(self, values: Domain) -> int:
        """A bitset of the members that are in ``values``, each by its rank."""
        bits = rank = 0
        for low, high in self.ranges():
            for first, last in values.clip(low, high).ranges():
                bits |= ((1 << (last - first + 1)) - 1) << (rank + first - low)
            rank += high - low + 1
        return bits

    def selected(self, bits: int) -> Domain:
        """The members whose ranks are in a bitset."""
        return Domain.of([value for rank, value in enumerate(self.values()) if bits >> rank & 1])

    def clip(self, low: int, high: int) -> Domain:
        """The members from ``low`` to ``high``."""
        if low > high:
            return EMPTY
        first = bisect_right(self.edges, low)
        last = bisect_right(self.edges, high)
        head: tuple[int, ...] = (low,) if first % 2 else ()
        tail: tuple[int, ...] = (high + 1,) if last % 2 else ()
        return Domain(head + self.edges[first:last] + tail)

    def shifted(self, offset: int) -> Domain:
        return Domain(tuple([edge + offset for edge in self.edges]))

    def mirrored(self) -> Domain:
        """The negatives of the members."""
        return Domain(tuple([1 - edge for edge in self.edges[::-1]]))

    def hull(self) -> Domain:
        """The members and everything between them."""
        return self if len(self.edges) <= 2 else Domain((self.edges[0], self.edges[-1]))

    def __and__(self, other: Domain) -> Domain:
        edges: list[int] = []
        for low, high in other.ranges():
            edges.extend(self.clip(low, high).edges)
        return Domain(tuple(edges))

    def __or__(self, other: Domain) -> Domain:
        return Domain.of_ranges(self.ranges() + other.ranges())

    def __sub__(self, other: Domain) -> Domain:
        if not self.size:
            return self
        low, stop = self.edges[0], self.edges[-1]
        inside = other.clip(low, stop - 1).edges
        return self & Domain((low - 1, *inside, stop + 1))

    def __contains__(self, value: int) -> bool:
        return bisect_right(self.edges, value) % 2 == 1

    def __iter__(self) -> Iterator[int]:
        for low, high in self.ranges():
            yield from range(low, high + 1)

    def __bool__(self) -> bool:
        return self.size > 0

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Domain) and self.edges == other.edges

    def __hash__(self) -> int:
        return hash(self.edges)

    def __reduce__(self) -> tuple[object, ...]:
        return Domain, (self.edges,)

    def __repr__(self) -> str:
        parts = [str(low) if low == high else f"{low}..{high}" for low, high in self.ranges()]
        return "{" + ", ".join(parts) + "}"


EMPTY: Final = Domain()
