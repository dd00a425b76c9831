"""Different values with a given sum, as in a killer cage.

Filtering the two halves apart misses most of what they imply together: two cells that make 4
cannot hold a 2. This propagator walks the sets of values that the first variables can use, which
is a layered graph as in Trick's knapsack filtering, and keeps each value that lies on a path to
the sum. That is domain consistency, and weaker levels use ``sum_tables`` alone.
While the graph is too large it falls back on bounds.

Here a set of values is a mask in which bit ``v`` stands for value ``v``.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations
from math import comb
from typing import Final

from ..base.domain import Domain
from ..base.english import listing
from ..base.reason import Why
from ..base.terms import Constraint, Variable
from ..base.wording import names, states
from ..engine.consistency import Consistency
from ..engine.intvar import IntVar, count_bits
from ..engine.queue import COSTLY, ON_DOMAIN
from ..engine.store import Propagator, Store
from .alldifferent.pairwise import Pairwise
from .alldifferent.reasons import explain_clash
from .sum_tables import TabulatedSum, tabulated

_GREATEST_VALUE: Final = 1000
_WIDEST_LAYER: Final = 2000
_MOST_SUMS_LISTED: Final = 4


class DistinctSum(Constraint):
    """``variables`` all differ and add up to ``total``. Their values are small and not negative."""

    def __init__(self, variables: Iterable[Variable], total: int) -> None:
        super().__init__(variables)
        self.total = total
        if len({variable.index for variable in self.scope}) < len(self.scope):
            raise ValueError("a variable cannot differ from itself")
        for variable in self.scope:
            if variable.domain.min < 0 or variable.domain.max > _GREATEST_VALUE:
                raise ValueError(f"{variable.name} has values outside 0 to {_GREATEST_VALUE}")

    def holds(self, values: Sequence[int]) -> bool:
        taken = [values[variable.index] for variable in self.scope]
        return len(set(taken)) == len(taken) and sum(taken) == self.total

    def post(self, store: Store) -> None:
        cells = store.vars_of(self.scope)
        by_table = tabulated(self.scope)
        store.add(TabulatedSum([(1, cells)], self.total) if by_table else Pairwise(cells))
        if not by_table or (store.consistency is Consistency.DOMAIN and not store.learns):
            store.add(_Combinations(cells, self.total))

    def explain(self, why: Why) -> bool:
        variables = list(self.scope)
        if explain_clash(why, variables, self._where if why.wordy else ""):
            return True
        masks = [_mask(why.domain(variable)) for variable in variables]
        if _supports(masks, self.total) is not None:
            return False
        # The widest domains say least, so they are the first to be left out.
        for _, at in sorted([(-count_bits(mask), at) for at, mask in enumerate(masks)]):
            narrowed, whole = masks[at], _mask(variables[at].domain)
            if variables[at] is not why.subject and whole != narrowed:
                masks[at] = whole
                if _supports(masks, self.total) is not None:
                    masks[at] = narrowed
        needed = [each for at, each in enumerate(variables) if masks[at] != _mask(each.domain)]
        why.current(needed)
        if why.wordy:
            why.say(self._no_way(why, why.others(needed)))
        return True

    def describe(self) -> str:
        return f"{names(self.scope)} differ and add up to {self.total}"

    @property
    def _where(self) -> str:
        return f" in {self.rule.name}" if self.rule.name else ""

    def _no_way(self, why: Why, needed: list[Variable]) -> str:
        subject = why.subject
        if subject is not None and not needed and (sums := self._sums(why.value)):
            return f"{self.name} makes {self.total} only as {sums}"
        condition = "" if subject is None else f" with {subject.show(why.value)} here"
        goal = f"no way to make {self.total}{self._where}{condition}"
        return (
            f"{listing(states(why.domain, needed))}, which leaves {goal}"
            if needed
            else f"there is {goal}"
        )

    def _sums(self, without: int) -> str:
        """The ways to make the total, as "1+4 or 2+3", if they are few and lack one value."""
        values = sorted({value for variable in self.scope for value in variable.domain.values()})
        if comb(len(values), len(self.scope)) > _WIDEST_LAYER:
            return ""
        ways = [
            list(way) for way in combinations(values, len(self.scope)) if sum(way) == self.total
        ]
        if len(ways) > _MOST_SUMS_LISTED or any(without in way for way in ways):
            return ""
        return listing(["+".join([str(value) for value in way]) for way in ways], "or")


class _Combinations(Propagator):
    def __init__(self, cells: list[IntVar], total: int) -> None:
        super().__init__(cells, ON_DOMAIN, COSTLY)
        self.total = total

    def propagate(self, store: Store) -> bool:
        masks = [
            cell.bits << cell.offset if cell.sparse is None else _mask(cell.domain())
            for cell in self.watched
        ]
        kept = _supports(masks, self.total)
        if kept is None:
            return False
        for at, cell in enumerate(self.watched):
            if kept[at] != masks[at]:
                lost = [value for value in cell.values() if not kept[at] >> value & 1]
                if not store.exclude(cell, Domain.of(lost)):
                    return False
        return True


def _supports(masks: list[int], total: int) -> list[int] | None:
    """What is left of each of ``masks``, or None if they cannot make ``total``."""
    kept = masks.copy()
    places: list[int] = []
    used = union = 0
    for at, mask in enumerate(masks):
        if mask & (mask - 1):
            places.append(at)
            union |= mask
        elif used & mask:
            return None
        else:
            used |= mask
            total -= mask.bit_length() - 1
    free = [masks[at] & ~used for at in places]
    union &= ~used
    if 0 in free or count_bits(union) < len(free):
        return None
    values = count_bits(union)
    small = comb(values, min(len(free), values // 2)) <= _WIDEST_LAYER
    found = _Paths(free).supports(total) if small else _within_bounds(free, union, total)
    if found is None:
        return None
    for place, at in enumerate(places):
        kept[at] = found[place]
    return kept


class _Paths:
    """A depth-first walk of the layered graph. A node is the set of values used so far."""

    def __init__(self, masks: list[int]) -> None:
        self.masks = masks
        self.kept = [0] * len(masks)
        self.reaches: dict[int, bool] = {}
        self.least = [0] * (len(masks) + 1)
        self.most = [0] * (len(masks) + 1)
        for at in range(len(masks) - 1, -1, -1):
            self.least[at] = self.least[at + 1] + _lowest(masks[at])
            self.most[at] = self.most[at + 1] + masks[at].bit_length() - 1

    def supports(self, total: int) -> list[int] | None:
        return self.kept if self._completes(0, 0, total) else None

    def _completes(self, at: int, used: int, rest: int) -> bool:
        if rest < self.least[at] or rest > self.most[at]:
            return False
        if at == len(self.masks):
            return True
        known = self.reaches.get(used)
        if known is not None:
            return known
        found = False
        choices = self.masks[at] & ~used
        while choices:
            bit = choices & -choices
            choices ^= bit
            if self._completes(at + 1, used | bit, rest - bit.bit_length() + 1):
                self.kept[at] |= bit
                found = True
        self.reaches[used] = found
        return found


def _within_bounds(masks: list[int], union: int, total: int) -> list[int] | None:
    """Keep the values that the least and the greatest sum of the other variables allow."""
    values = [value for value in range(union.bit_length()) if union >> value & 1]
    count = len(masks)
    least, most = sum(values[:count]), sum(values[-count:])
    if not least <= total <= most:
        return None
    lows = sum([_lowest(mask) for mask in masks])
    highs = sum([mask.bit_length() - 1 for mask in masks])
    kept: list[int] = []
    for mask in masks:
        high = total - max(least - values[count - 1], lows - _lowest(mask))
        low = total - min(most - values[-count], highs - mask.bit_length() + 1)
        kept.append(mask & ((1 << max(high + 1, 0)) - 1) & -(1 << max(low, 0)))
    return None if 0 in kept else kept


def _lowest(mask: int) -> int:
    return (mask & -mask).bit_length() - 1


def _mask(domain: Domain) -> int:
    return sum([(1 << (high + 1)) - (1 << low) for low, high in domain.ranges()])
