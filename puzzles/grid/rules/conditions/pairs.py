"""Conditions on two cells, and on a path whose values rise."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import pairwise, product
from typing import Literal

from .....core import Constraint, Linear, Table, Variable
from .....core.base.english import listing
from .....core.constraints.distance import Distance
from .....core.constraints.pair import Less
from ..frame import Frame
from .base import Cells, Condition, Seen

_COMPARISONS = {"==": operator.eq, "!=": operator.ne, ">=": operator.ge, "<": operator.lt}


class Related(Condition):
    """The values of two cells pass a test. ``must`` completes "r1c1 and r1c2 must"."""

    def __init__(
        self, frame: Frame, pair: Sequence[int], test: Callable[[int, int], bool], must: str
    ) -> None:
        super().__init__(pair, f"{frame.names(pair)} must {must}")
        self.first, self.second = pair
        self.test = test

    def holds(self, values: Sequence[int]) -> bool:
        return self.test(values[self.first], values[self.second])

    def constraints(self, frame: Frame, variables: Sequence[Variable]) -> list[Constraint]:
        rows, forbidden = _pairs(self.test, frame.values, frame.sees(self.first, self.second))
        return [Table([variables[self.first], variables[self.second]], rows, forbidden)]


@lru_cache(maxsize=8)  # a rule of the whole grid puts one test to every pair of neighbours
def _pairs(
    test: Callable[[int, int], bool], values: range, apart: bool
) -> tuple[list[tuple[int, ...]], bool]:
    """The pairs that pass, or those that fail if they are fewer, and whether it is those."""
    passed: dict[bool, list[tuple[int, ...]]] = {True: [], False: []}
    for row in product(values, repeat=2):
        passed[test(*row) and not (apart and row[0] == row[1])].append(row)
    forbidden = len(passed[False]) < len(passed[True])
    return passed[not forbidden], forbidden


class Gap(Related):
    """The difference between two cells, compared with a number."""

    def __init__(
        self,
        frame: Frame,
        pair: Sequence[int],
        sign: Literal["==", "!=", ">=", "<"],
        gap: int,
        must: str,
    ) -> None:
        super().__init__(frame, pair, lambda a, b: _COMPARISONS[sign](abs(a - b), gap), must)
        self.sign = sign
        self.gap = gap

    def constraints(self, frame: Frame, variables: Sequence[Variable]) -> list[Constraint]:
        first, second = variables[self.first], variables[self.second]
        if (self.sign, self.gap) == ("!=", 1) and frame.sees(self.first, self.second):
            return [Distance(first, second, ">=", 2)]
        return [Distance(first, second, self.sign, self.gap)]


class Rising(Condition):
    """Values rise along a path. If it is ``slow`` they may also stay level.

    ``how`` says what makes it so, as in "on the thermometer". A path that has a ``name`` is spoken
    of by it when it is broken.
    """

    def __init__(
        self, frame: Frame, path: Sequence[int], how: str, name: str = "", *, slow: bool = False
    ) -> None:
        low, high = frame.name(path[0]), frame.name(path[-1])
        demand = f"values rise along {name}" if name else f"{low} must be less than {high}"
        super().__init__(path, demand)
        self.how = how
        self.name = name
        self.slow = self.reworded = slow
        self._frame = frame

    def holds(self, values: Sequence[int]) -> bool:
        least = 0 if self.slow else 1
        return all(values[high] - values[low] >= least for low, high in pairwise(self.cells))

    def constraints(self, frame: Frame, variables: Sequence[Variable]) -> list[Constraint]:
        path = [variables[cell] for cell in self.cells]
        return [
            Less(path[low], path[high], self.how)
            if rise
            else Linear([(1, path[low]), (-1, path[high])], "<=", 0)
            for low, high, rise in self._steps
        ]

    def because(self, seen: Seen, cell: int, value: int, causes: Cells) -> str:
        frame, place = seen.frame, self.cells.index(cell)
        for other, rise in sorted(self._rises(place), key=lambda each: each[0] not in causes):
            before = self.cells.index(other) < place
            bound = seen.low(other) if before else seen.high(other)
            if (value - bound if before else bound - value) >= rise:
                continue
            side = "smaller" if before else "greater"
            if bound == (1 if before else frame.size) and not seen.fixed(other):
                if not self.slow:
                    beyond = self.cells[:place][::-1] if before else self.cells[place + 1 :]
                    return f"{frame.names(beyond)} must be {side} {self.how}"
                known = frame.name(other)
            else:
                limit = "" if seen.fixed(other) else "at least " if before else "at most "
                known = f"{frame.name(other)} is {limit}{frame.symbol(bound)} and"
            if not rise:
                return f"{known} must be no {'greater' if before else 'smaller'} {self.how}"
            by = f" by at least {rise}" if rise > 1 else ""
            return f"{known} must be {side}{by} {self.how}"
        return super().because(seen, cell, value, causes)

    def fault(self, seen: Seen, culprits: Cells) -> str:
        frame = seen.frame
        if not (self.name and culprits and all(map(seen.fixed, culprits))):
            return super().fault(seen, culprits)
        shown = listing(f"{frame.symbol(seen.low(at))} in {frame.name(at)}" for at in culprits)
        return f"{self.name} cannot rise with {shown}"

    @cached_property
    def _steps(self) -> list[tuple[int, int, int]]:
        """Two places on the path and the least rise between them, in the order of the first.

        On a slow path, a cell is below the first later one that it shares a house with.
        """
        cells, steps = self.cells, []
        for low in range(len(cells) - 1):
            later = range(low + 1, len(cells))
            strict = (
                at for at in later if not self.slow or self._frame.sees(cells[low], cells[at])
            )
            high = next(strict, None)
            if high != low + 1:
                steps.append((low, low + 1, 0))
            if high is not None:
                steps.append((low, high, 1))
        return steps

    def _rises(self, place: int) -> Iterator[tuple[int, int]]:
        """Each other cell, nearest first, with the least rise between it and ``place``."""
        rises = {place: 0}
        for low, high, rise in self._steps:
            if low >= place:
                rises[high] = max(rises.get(high, 0), rises[low] + rise)
        for low, high, rise in sorted(self._steps, key=lambda step: -step[1]):
            if high <= place:
                rises[low] = max(rises.get(low, 0), rises[high] + rise)
        for other in sorted(rises, key=lambda other: abs(other - place))[1:]:
            yield self.cells[other], rises[other]
