"""One sequence is another in rising order, at bounds consistency (Mehlhorn and Thiel, 2000)."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from heapq import heappop, heappush

from ..base.reason import Why
from ..base.terms import Constraint, Variable
from ..base.wording import bracketed, names
from ..engine.intvar import IntVar
from ..engine.queue import COSTLY, ON_BOUNDS
from ..engine.store import Propagator, Store
from .alldifferent.matching import Node, ValueGraph
from .pair import explain_order


class Sorted(Constraint):
    """``ordered`` has the values of ``variables``, repeats included, from least to greatest."""

    def __init__(self, variables: Iterable[Variable], ordered: Iterable[Variable]) -> None:
        self.variables = list(variables)
        self.ordered = list(ordered)
        if len(self.variables) != len(self.ordered):
            raise ValueError("a sequence and its sorted form must be equally long")
        super().__init__(self.variables + self.ordered)

    def holds(self, values: Sequence[int]) -> bool:
        found = sorted([values[variable.index] for variable in self.variables])
        return found == [values[variable.index] for variable in self.ordered]

    def post(self, store: Store) -> None:
        store.add(_Matching(store.vars_of(self.variables), store.vars_of(self.ordered)))

    def explain(self, why: Why) -> bool:
        for rank, each in enumerate(self.ordered):
            if each is why.subject and self._by_rank(why, rank):
                return True
        if why.wordy and why.subject is not None:
            why.say(
                f"with that value {bracketed(self.variables)} cannot be paired off with "
                f"{bracketed(self.ordered)}"
            )
        return False

    def describe(self) -> str:
        return f"{bracketed(self.variables)} sorted is {bracketed(self.ordered)}"

    def _by_rank(self, why: Why, rank: int) -> bool:
        """Too many values are known to lie on one side of the one at ``rank``."""
        variable, value = self.ordered[rank], why.value
        for at, other in enumerate(self.ordered):
            if at < rank and explain_order(why, other, variable, 0):
                if why.wordy:
                    why.say(
                        f"{variable.name} comes after {other.name}, which is at least "
                        f"{other.show(why.min(other))}"
                    )
                return True
            if at > rank and explain_order(why, variable, other, 0):
                if why.wordy:
                    why.say(
                        f"{variable.name} comes before {other.name}, which is at most "
                        f"{other.show(why.max(other))}"
                    )
                return True
        high = sorted([why.max(each) for each in self.variables])[rank]
        low = sorted([why.min(each) for each in self.variables])[rank]
        if low <= value <= high:
            return False
        if value > high:
            crowd = [each for each in self.variables if why.max(each) <= high]
        else:
            crowd = [each for each in self.variables if why.min(each) >= low]
        for each in crowd:
            explain_order(
                why, variable if value > high else each, each if value > high else variable, 0
            )
        if why.wordy:
            limit = (
                f"exceed {variable.show(high)}"
                if value > high
                else f"be under {variable.show(low)}"
            )
            place = f"{variable.name} is number {rank + 1} of {len(self.ordered)} in order"
            why.say(f"{place}, and {names(crowd)} cannot {limit}")
        return True


class _Matching(Propagator):
    """A variable can take the ranks whose ranges meet its own, and those are consecutive.

    Greedy matchings from each end bound the sorted side. The components of the graph tell which
    ranks a variable has in some perfect matching, and so bound the other side.
    """

    def __init__(self, cells: list[IntVar], ranks: list[IntVar]) -> None:
        super().__init__(cells + ranks, ON_BOUNDS, COSTLY)
        self.cells = cells
        self.ranks = ranks

    def propagate(self, store: Store) -> bool:
        cells, ranks = self.cells, self.ranks
        for at in range(1, len(ranks)):
            if not store.at_least(ranks[at], ranks[at - 1].min):
                return False
        for at in range(len(ranks) - 1, 0, -1):
            if not store.at_most(ranks[at - 1], ranks[at].max):
                return False
        spans = [(cell.min, cell.max) for cell in cells]
        lows, highs = [rank.min for rank in ranks], [rank.max for rank in ranks]
        if lows != sorted(lows) or highs != sorted(highs):
            return True  # A repeated variable has upset the order, and has woken this again.
        rising = _greedy(spans, lows, highs)
        mirrored = [(-high, -low) for low, high in spans]
        falling = _greedy(mirrored, [-high for high in highs[::-1]], [-low for low in lows[::-1]])
        if rising is None or falling is None:
            return False
        nodes = [
            Node((1 << bisect_right(lows, high)) - (1 << bisect_left(highs, low)))
            for low, high in spans
        ]
        for at, rank in enumerate(ranks):
            nodes[rising[at]].match = 1 << at
            if not store.clip(rank, spans[falling[-1 - at]][0], spans[rising[at]][1]):
                return False
        graph = ValueGraph(len(ranks))
        graph.match(nodes)
        graph.split(nodes)
        for at, node in enumerate(nodes):
            usable = node.values & node.component
            first, last = (usable & -usable).bit_length() - 1, usable.bit_length() - 1
            if not store.clip(cells[at], lows[first], highs[last]):
                return False
        return True


def _greedy(spans: list[tuple[int, int]], lows: list[int], highs: list[int]) -> list[int] | None:
    """Give each rank in turn the free span that reaches it and ends soonest (Glover, 1967)."""
    waiting = sorted([(low, high, at) for at, (low, high) in enumerate(spans)], reverse=True)
    started: list[tuple[int, int]] = []
    chosen: list[int] = []
    for rank, high in enumerate(highs):
        while waiting and waiting[-1][0] <= high:
            _, end, at = waiting.pop()
            heappush(started, (end, at))
        if not started or started[0][0] < lows[rank]:
            return None
        chosen.append(heappop(started)[1])
    return chosen
