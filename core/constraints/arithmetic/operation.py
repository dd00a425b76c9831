"""What constraints of the form ``left <operator> right = result`` share."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Final

from ...base.domain import Domain
from ...base.reason import Why
from ...base.terms import Constraint, Variable
from ...engine.consistency import Consistency
from ...engine.intvar import IntVar
from ...engine.queue import CHEAP, COSTLY, ON_DOMAIN
from ...engine.store import Propagator, Store
from ..logic.sandbox import explain_by_relaxing

_MOST_PAIRS: Final = 4096
"""With more pairs of operands than this, only the bounds are filtered."""


class Operation(Constraint):
    """A binary operator. A subclass says how to work it out, and how it narrows bounds."""

    def __init__(self, left: Variable, sign: str, right: Variable, result: Variable) -> None:
        super().__init__([left, right, result])
        self.left = left
        self.sign = sign
        self.right = right
        self.result = result

    def apply(self, left: int, right: int) -> int | None:
        """The result, or None where there is none."""
        raise NotImplementedError

    def narrow(self, store: Store, left: IntVar, right: IntVar, result: IntVar) -> bool:
        """Filter by interval arithmetic, exactly so once both operands are fixed."""
        raise NotImplementedError

    def holds(self, values: Sequence[int]) -> bool:
        found = self.apply(values[self.left.index], values[self.right.index])
        return found is not None and found == values[self.result.index]

    def post(self, store: Store) -> None:
        cells = store.vars_of(self.scope)
        store.add(_Intervals(self, cells))
        if store.consistency is Consistency.DOMAIN:
            store.add(_Pairs(self, cells))

    def explain(self, why: Why) -> bool:
        return explain_by_relaxing(why, self, Consistency.BOUNDS) or explain_by_relaxing(
            why, self, Consistency.DOMAIN
        )

    def describe(self) -> str:
        return f"{self.left.name}{self.sign}{self.right.name} = {self.result.name}"


def signed_parts(var: IntVar) -> list[tuple[int, int, int]]:
    """The negative and the positive part of a range, as ``(sign, least size, greatest size)``."""
    parts: list[tuple[int, int, int]] = []
    if var.min < 0:
        parts.append((-1, max(1, -var.max), -var.min))
    if var.max > 0:
        parts.append((1, max(1, var.min), var.max))
    return parts


def signed(sign: int, low: int, high: int) -> tuple[int, int]:
    """The range of the numbers with this sign and a size from ``low`` to ``high``."""
    return (low, high) if sign > 0 else (-high, -low)


def keep_hull(store: Store, var: IntVar, ranges: list[tuple[int, int]]) -> bool:
    """Move the bounds of ``var`` until both lie in one of ``ranges``."""
    low, high = var.max + 1, var.min - 1
    for start, end in ranges:
        start, end = max(start, var.min), min(end, var.max)
        if start <= end:
            low, high = min(low, start), max(high, end)
    return store.clip(var, low, high)


class _Intervals(Propagator):
    def __init__(self, operation: Operation, cells: list[IntVar]) -> None:
        # Whether 0 is possible matters as much as the bounds do.
        super().__init__(cells, ON_DOMAIN, CHEAP)
        self.operation = operation

    def propagate(self, store: Store) -> bool:
        cells = self.watched
        return self.operation.narrow(store, cells[0], cells[1], cells[2])


class _Pairs(Propagator):
    """Domain consistency by trying every pair of operands."""

    def __init__(self, operation: Operation, cells: list[IntVar]) -> None:
        super().__init__(cells, ON_DOMAIN, COSTLY, idempotent=True)
        self.operation = operation

    def propagate(self, store: Store) -> bool:
        left, right, result = self.watched
        if left.size * (1 if left is right else right.size) > _MOST_PAIRS:
            return True
        lefts: set[int] = set()
        rights: set[int] = set()
        results: set[int] = set()
        seconds = right.values()
        for first in left.values():
            for second in [first] if left is right else seconds:
                found = self.operation.apply(first, second)
                if found is None or not result.has(found):
                    continue
                if (result is left and found != first) or (result is right and found != second):
                    continue
                lefts.add(first)
                rights.add(second)
                results.add(found)
        return (
            store.keep(result, Domain.of(results))
            and store.keep(left, Domain.of(lefts))
            and store.keep(right, Domain.of(rights))
        )
