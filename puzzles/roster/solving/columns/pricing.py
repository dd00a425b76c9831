"""The cheapest row of one person, at given prices for the cells."""

from __future__ import annotations

from collections import Counter
from copy import copy
from typing import NamedTuple

import numpy as np

from .beam import beam_search
from .graphs import Floats, Graph, Ints, TooLargeError, confined, product
from .personal import PersonalRules

_ARCS_IN_ALL, _ARCS_EACH = 12_000_000, 200_000
_ARCS_WORTH_CONFINING = 20_000
_MISSES_BEFORE_JOINING = 6


class Row(NamedTuple):
    person: int
    symbols: Ints
    cost: float
    """Of the person's own wishes."""


class Products:
    """Products of graphs, made once for all the people who need them."""

    def __init__(self, people: int) -> None:
        self._most_arcs, self._room = min(_ARCS_EACH, _ARCS_IN_ALL // people), _ARCS_IN_ALL
        self._made: dict[tuple[Graph, Graph], Graph | None] = {}

    def afresh(self) -> Products:
        """For products that will soon be of no use, and are not to be kept."""
        fresh = copy(self)
        fresh._made, fresh._room = {}, self._most_arcs * 2
        return fresh

    def of(self, one: Graph, other: Graph) -> Graph | None:
        """None if it is too large."""
        if (one, other) not in self._made:
            try:
                made = self._made[one, other] = product(
                    one, other, min(self._most_arcs, self._room)
                )
                self._room -= made.arcs
            except TooLargeError:
                self._made[one, other] = None
        return self._made[one, other]


class Pricer:
    """Finds shortest paths in the product of some of the person's graphs.

    The product of them all is often too large, so a rule joins it only once the paths keep missing
    that rule (decremental state-space relaxation: Righini and Salani, 2008). Until then, or for
    good if it does not fit, a beam search keeps it.
    """

    def __init__(self, rules: PersonalRules, person: int, products: Products) -> None:
        self.person = person
        self.prices = rules.prices(person)
        self._products = products
        self._days = np.arange(len(self.prices))
        graphs = sorted(rules.graphs(person), key=lambda pair: not pair[1])
        self._graph = rules.anything
        self._apart = [graph for graph, _ in graphs]
        self._missed: Counter[Graph] = Counter()
        for graph, small in graphs:
            if small:
                self._join(graph)

    def row(self, symbols: Ints) -> Row:
        lengths = sum(graph.length(symbols) for graph in (self._graph, *self._apart))
        return Row(self.person, symbols, lengths + float(self.prices[self._days, symbols].sum()))

    def within(self, row: Row, days: slice) -> Pricer:
        """For the rows that differ from ``row`` only on ``days``. More rules fit in its product."""
        narrow = copy(self)
        narrow.prices = np.full_like(self.prices, np.inf)
        narrow.prices[self._days, row.symbols] = self.prices[self._days, row.symbols]
        narrow.prices[days] = self.prices[days]
        narrow._apart, narrow._products = self._apart.copy(), self._products.afresh()
        narrow._missed = Counter(dict.fromkeys(self._apart, _MISSES_BEFORE_JOINING))
        if self._apart or self._graph.arcs > _ARCS_WORTH_CONFINING:
            narrow._graph = confined(self._graph, narrow.prices)
        return narrow

    def allows(self, row: Row) -> bool:
        return bool(self.prices[self._days, row.symbols].sum() < np.inf)

    def cheapest(self, extra: Floats) -> tuple[Row | None, float]:
        """A row, and a bound below which there is none, when cells cost ``extra`` as well."""
        prices = self.prices + extra
        while True:
            unavoidable = sum(each.least for each in self._apart)
            path, length = self._graph.shortest(prices)
            if length + unavoidable == np.inf:
                return None, np.inf
            missed = [each for each in self._apart if each.length(path) > each.least]
            if not missed:
                return self.row(path), length + unavoidable
            self._missed.update(missed)
            due = (each for each in missed if self._missed[each] >= _MISSES_BEFORE_JOINING)
            if any(map(self._join, due)):
                continue
            found, bound = beam_search(self._graph, self._apart, prices, path)
            bound += self._graph.least + unavoidable
            if found is not None:
                return self.row(found), bound
            if not any(map(self._join, missed)):
                return None, bound

    def _join(self, graph: Graph) -> bool:
        joined = self._products.of(self._graph, graph)
        if joined is not None:
            self._graph = joined
            self._apart.remove(graph)
        return joined is not None
