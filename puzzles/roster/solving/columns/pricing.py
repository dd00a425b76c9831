"""The cheapest row of one person, at given prices for the cells."""

from __future__ import annotations

from collections import Counter
from copy import copy
from typing import NamedTuple

import numpy as np

from .beam import beam_search
from .graphs import Floats, Graph, Ints, TooLargeError, cut, product
from .personal import PersonalRules

_ARCS_IN_ALL, _ARCS_EACH = 12_000_000, 200_000
_BEAMS = (20, 500)
"""The wider is for when every path of the narrow one comes to a dead end."""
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
        # The graphs are of the window's days, and the frame has the symbols of the others.
        self._window, self._frame = slice(0, len(self.prices)), np.zeros_like(self._days)
        graphs = sorted(rules.graphs(person), key=lambda pair: not pair[1])
        self._graph = rules.anything
        self._apart = [graph for graph, _ in graphs]
        self._missed: Counter[Graph] = Counter()
        for graph, small in graphs:
            if small:
                self._join(graph)

    def row(self, symbols: Ints) -> Row:
        lengths = sum(graph.length(symbols[self._window]) for graph in (self._graph, *self._apart))
        return Row(self.person, symbols, lengths + float(self.prices[self._days, symbols].sum()))

    def within(self, row: Row, days: slice) -> Pricer:
        """For the rows that differ from ``row`` only on ``days``. More rules fit in its product."""
        narrow = copy(self)
        narrow._frame, narrow._window = row.symbols, days
        narrow._graph = cut(self._graph, row.symbols, days)
        narrow._apart = [cut(graph, row.symbols, days) for graph in self._apart]
        narrow._missed = Counter(dict.fromkeys(narrow._apart, _MISSES_BEFORE_JOINING))
        narrow._products = self._products.afresh()
        return narrow

    def allows(self, row: Row) -> bool:
        return bool((row.symbols == self._framed(row.symbols[self._window])).all())

    def cheapest(self, extra: Floats) -> tuple[Row | None, float]:
        """A row, and a bound below which there is none, when cells cost ``extra`` as well."""
        prices = self.prices + extra
        path, bound = self._search(prices[self._window])
        outside = prices[self._days, self._frame]
        outside[self._window] = 0
        return None if path is None else self.row(self._framed(path)), bound + float(outside.sum())

    def _framed(self, path: Ints) -> Ints:
        symbols = self._frame.copy()
        symbols[self._window] = path
        return symbols

    def _search(self, prices: Floats) -> tuple[Ints | None, float]:
        while True:
            unavoidable = sum(each.least for each in self._apart)
            path, length = self._graph.shortest(prices)
            if length + unavoidable == np.inf:
                return None, np.inf
            missed = [each for each in self._apart if each.length(path) > each.least]
            if not missed:
                return path, length + unavoidable
            self._missed.update(missed)
            due = (each for each in missed if self._missed[each] >= _MISSES_BEFORE_JOINING)
            if any(map(self._join, due)):
                continue
            for width in _BEAMS:
                found, bound = beam_search(self._graph, self._apart, prices, path, width)
                bound += self._graph.least + unavoidable
                if found is not None:
                    return found, bound
            if not any(map(self._join, missed)):
                return None, bound

    def _join(self, graph: Graph) -> bool:
        joined = self._products.of(self._graph, graph)
        if joined is not None:
            self._graph = joined
            self._apart.remove(graph)
        return joined is not None
