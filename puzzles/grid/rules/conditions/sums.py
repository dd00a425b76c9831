"""Conditions on sums: a killer cage, and two sides that balance."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .....core import Constraint, Linear, Table, Variable
from .....core.base.english import counted
from .....core.constraints.distinct_sum import DistinctSum
from ..frame import Frame
from .base import Cells, Condition, Distinct, Seen
from .patterns import few_rows


class DistinctTotal(Distinct):
    """Different values with a given sum."""

    technique = "Cage sum"
    adds_up = True

    def __init__(self, cells: Iterable[int], total: int, name: str) -> None:
        super().__init__(cells, name)
        self.total = total
        self.demand = f"{name} adds up to {total} with no repeats"

    def holds(self, values: Sequence[int]) -> bool:
        return super().holds(values) and sum(values[cell] for cell in self.cells) == self.total

    def constraints(self, frame: Frame, variables: Sequence[Variable]) -> list[Constraint]:
        return [DistinctSum([variables[cell] for cell in self.cells], self.total)]

    def because(self, seen: Seen, cell: int, value: int, causes: Cells) -> str:
        rest = f"{self.total - sum(map(seen.low, causes))}{' more' if causes else ''}"
        return f"{self.name} needs {rest} from {counted(len(self.cells) - len(causes), 'cell')}"

    def fault(self, seen: Seen, culprits: Cells) -> str:
        made, empty = sum(map(seen.low, culprits)), len(self.cells) - len(culprits)
        if not empty:
            return f"{self.name} adds up to {made}, not {self.total}"
        if not culprits:
            return f"{self.name} cannot make {self.total} with {counted(empty, 'different value')}"
        more = counted(empty, "more cell")
        return f"{self.name} has {made}, and cannot make {self.total} with {more}"


class Side(NamedTuple):
    """Cells that are added up, or if they are ``digits``, read as a decimal number."""

    cells: Sequence[int]
    name: str = ""
    """If it has none, it is called by its cells."""
    role: str = ""
    digits: bool = False

    def terms(self) -> list[tuple[int, int]]:
        """The weight of each cell, and the cell."""
        base = 10 if self.digits else 1
        return [(base**power, cell) for power, cell in enumerate(self.cells[::-1])][::-1]

    def called(self, frame: Frame) -> str:
        return self.name or " + ".join(map(frame.name, self.cells))


class Balance(Condition):
    """One side makes as much as the other, which may be a number. Values may repeat."""

    adds_up = True

    def __init__(self, left: Side, right: Side | int, demand: str) -> None:
        self.total = right if isinstance(right, int) else 0
        self.left = left
        self.right = Side(()) if isinstance(right, int) else right
        super().__init__([*left.cells, *self.right.cells], demand)

    def holds(self, values: Sequence[int]) -> bool:
        return sum(weight * values[cell] for weight, cell in self._terms()) == self.total

    def constraints(self, frame: Frame, variables: Sequence[Variable]) -> list[Constraint]:
        terms = self._terms()
        rows = _few_sums(frame, terms, self.total) if terms else None
        if rows is not None:
            return [Table([variables[cell] for _, cell in terms], rows)]
        return [Linear([(weight, variables[cell]) for weight, cell in terms], "==", self.total)]

    def because(self, seen: Seen, cell: int, value: int, causes: Cells) -> str:
        own, other = (self.left, self.right) if cell in self.left.cells else (self.right, self.left)
        plain = not (own.digits and own.cells[1:]) and [*own.cells, *other.cells].count(cell) == 1
        if plain and (bounded := self._bounded(seen, own, other, cell, value)):
            return bounded if own.name or other.name else f"{self.demand}; {bounded}"
        if not causes:
            return f"{self.demand}, and no way to do so has {seen.frame.symbol(value)} here"
        return super().because(seen, cell, value, causes)

    def _bounded(self, seen: Seen, own: Side, other: Side, cell: int, value: int) -> str:
        """Why ``value`` is too great or too small, in words that hold for any beyond it too."""
        frame, rest = seen.frame, Side([each for each in own.cells if each != cell])
        (low, high), (least, most) = _bounds(seen, rest), self._range(seen, other)
        if least <= high + value and low + value <= most:
            return ""
        over = low + value > most
        goal = _limit(least, most, lower=not over)
        if not rest.cells:
            verb = "makes" if over or least == most else "needs"
            return f"{other.called(frame)} {verb} {goal}" if other.cells else self.demand
        others = f"the rest of {own.name}" if own.name else rest.called(frame)
        against = f"{other.called(frame)} is {goal}" if other.cells else f"its sum is {goal}"
        return f"{others} makes {_limit(low, high, lower=over)}, and {against}"

    def _range(self, seen: Seen, side: Side) -> tuple[int, int]:
        return _bounds(seen, side) if side.cells else (self.total, self.total)

    def fault(self, seen: Seen, culprits: Cells) -> str:
        frame, left, right = seen.frame, self.left, self.right
        (low, high), (least, most) = _bounds(seen, left), self._range(seen, right)
        if low <= most and least <= high:
            return super().fault(seen, culprits)
        made = f"{left.called(frame)} makes {_limit(low, high, lower=low > most)}"
        if not right.cells:
            return f"{made}, not {self.total}"
        against = f"{right.called(frame)} is {_limit(least, most, lower=low <= most)}"
        return f"{made}, but {against}" if left.name else f"{self.demand}, but {made} and {against}"

    def role(self, cell: int) -> str:
        return self.right.role if cell in self.right.cells else ""

    def _terms(self) -> list[tuple[int, int]]:
        """The left side less the right, with each cell once and the heaviest first."""
        weights: Counter[int] = Counter()
        for sign, side in ((-1, self.right), (1, self.left)):
            for weight, cell in side.terms():
                weights[cell] += sign * weight
        terms = [(weight, cell) for cell, weight in weights.items() if weight]
        return sorted(terms, key=lambda term: -abs(term[0]))


def _few_sums(
    frame: Frame, terms: list[tuple[int, int]], total: int
) -> list[tuple[int, ...]] | None:
    weights = [weight for weight, _ in terms]
    ends = [sorted((weight, weight * frame.size)) for weight in weights]
    least, most = (
        [sum(e[side] for e in ends[at + 1 :]) for at in range(len(ends))] for side in (0, 1)
    )

    def step(state: tuple[int, int], value: int) -> tuple[int, int] | None:
        at, rest = state[0], state[1] - weights[state[0]] * value
        return (at + 1, rest) if least[at] <= rest <= most[at] else None

    return few_rows(frame, [cell for _, cell in terms], (0, total), step, lambda _: True)


def _bounds(seen: Seen, side: Side) -> tuple[int, int]:
    """The least and the most that a side can make. Cells that all see each other must differ."""
    groups: list[list[tuple[int, int]]] = []
    for term in side.terms():
        for group in () if side.digits or seen.fixed(term[1]) else groups:
            if all(seen.frame.sees(term[1], at) and not seen.fixed(at) for _, at in group):
                group.append(term)
                break
        else:
            groups.append([term])
    low = sum(group[0][0] * _least([seen.low(at) for _, at in group]) for group in groups)
    high = sum(group[0][0] * -_least([-seen.high(at) for _, at in group]) for group in groups)
    return low, high


def _least(lows: list[int]) -> int:
    """The least sum of different numbers that are each at least one of ``lows``."""
    taken: list[int] = []
    for low in sorted(lows):
        taken.append(max(low, taken[-1] + 1) if taken else low)
    return sum(taken)


def _limit(low: int, high: int, *, lower: bool) -> str:
    return str(low) if low == high else f"at least {low}" if lower else f"at most {high}"
