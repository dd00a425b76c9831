"""Layered graphs with a layer for each day. A path is a row, and its length is the row's cost."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.intp]
Floats = NDArray[np.float64]
State = TypeVar("State", bound=Hashable)

_MOST_STEPS = 500_000
_MERGING = 4
"""About how many times smaller a product can become when its equal nodes are merged."""


class TooLargeError(Exception):
    """A graph would have more arcs than are allowed."""


class Budget(NamedTuple):
    """Limits on a sum over the whole row, and the cost of each unit beyond them."""

    sizes: Floats
    """By day and symbol."""
    least: float
    most: float
    rate: float


@dataclass(frozen=True, eq=False)
class Graph:
    """Paths run from node 0 of the first layer, and every node is on one.

    Symbols that the graph treats alike share a class. The arc of class ``c`` from node ``n`` goes
    to ``targets[day][c, n]`` and costs ``costs[day][c, n]``, which is infinite if there is none.
    """

    classes: Ints
    targets: list[Ints]
    costs: list[Floats]
    least: float
    """What every path costs besides its arcs. It is infinite if there is no path."""
    budget: Budget | None = None
    """What the graph stands for, if it is that simple."""

    @property
    def arcs(self) -> int:
        return sum(layer.size for layer in self.targets)

    def length(self, symbols: Ints) -> float:
        total, node = self.least, 0
        for day, kind in enumerate(self.classes[symbols].tolist()):
            total += self.costs[day].item(kind, node)
            node = self.targets[day].item(kind, node)
        return total

    def by_class(self, prices: Floats) -> Floats:
        """The lowest price in each class, from prices whose last axes are day and symbol."""
        kinds = range(len(self.costs[0]))
        return np.stack([prices[..., self.classes == kind].min(-1) for kind in kinds], -1)

    def distances(self, prices: Floats) -> list[Floats]:
        """From each node of each layer to the end, for prices :meth:`by_class`."""
        distances = [np.zeros((*prices.shape[:-2], 1))]
        for day in reversed(range(len(self.targets))):
            through = distances[-1].take(self.targets[day], -1)
            through += self.costs[day]
            through += prices[..., day, :, None]
            distances.append(np.minimum.reduce(through, -2))
        return distances[::-1]

    def shortest(self, prices: Floats) -> tuple[Ints, float]:
        """The symbols of a shortest path and its length, with prices by day and symbol."""
        distances = self.distances(self.by_class(prices))
        node, path = 0, []
        for day, (targets, costs) in enumerate(zip(self.targets, self.costs, strict=True)):
            ends = targets[:, node]
            onward = distances[day + 1][ends] + costs[:, node]
            path.append((onward[self.classes] + prices[day]).argmin())
            node = ends[self.classes[path[-1]]]
        return np.array(path), self.least + distances[0].item(0)


def unroll(
    days: int,
    kinds: Sequence[Hashable],
    start: State,
    step: Callable[[int, State, int], tuple[State, float]],
) -> Graph:
    """``step(day, state, symbol)`` gives the next state and a cost, which may be infinite. It is
    asked only about the first of the symbols that have the same one of ``kinds``."""
    distinct = list(dict.fromkeys(kinds))
    symbols = [kinds.index(kind) for kind in distinct]
    states, targets, costs, steps = [start], [], [], 0
    for day in range(days):
        steps += len(states) * len(symbols)
        if steps > _MOST_STEPS:
            raise TooLargeError
        numbers: dict[State, int] = {}
        moves = [step(day, state, symbol) for symbol in symbols for state in states]
        ends = [numbers.setdefault(to, len(numbers)) if cost < np.inf else 0 for to, cost in moves]
        targets.append(np.array(ends, np.intp).reshape(len(symbols), -1))
        costs.append(np.array([cost for _, cost in moves], float).reshape(len(symbols), -1))
        states = list(numbers) or states[:1]
    return _reduced(np.array([distinct.index(kind) for kind in kinds]), targets, costs, 0)


def product(one: Graph, other: Graph, most_arcs: int) -> Graph:
    """The paths of both, each at the sum of its two lengths."""
    pairs = one.classes * len(other.classes) + other.classes
    _, symbols, classes = np.unique(pairs, return_index=True, return_inverse=True)
    mine, theirs = one.classes[symbols, None], other.classes[symbols, None]
    left = right = np.zeros(1, np.intp)
    targets, costs, arcs = [], [], 0
    for day in range(len(one.targets)):
        arcs += len(symbols) * len(left)
        if arcs > _MERGING * most_arcs:
            raise TooLargeError
        cost = one.costs[day][mine, left] + other.costs[day][theirs, right]
        width = other.targets[day].max() + 1
        ends = one.targets[day][mine, left] * width + other.targets[day][theirs, right]
        real = cost < np.inf
        reached = np.unique(ends[real]) if real.any() else np.zeros(1, np.intp)
        targets.append(np.searchsorted(reached, ends) * real)
        costs.append(cost)
        left, right = np.divmod(reached, width)
    made = _reduced(classes, targets, costs, one.least + other.least)
    if made.arcs > most_arcs:
        raise TooLargeError
    return made


def _reduced(classes: Ints, targets: list[Ints], costs: list[Floats], least: float) -> Graph:
    """Drop dead ends, and merge the nodes that have the same ways on, from the last layer back.

    Costs are first pushed towards the start (Mohri, 1997), so that more nodes are alike and an arc
    costs all that it makes unavoidable.
    """
    merged = np.zeros(targets[-1].max() + 1, np.intp)
    onward = np.zeros(len(merged))
    for day in reversed(range(len(targets))):
        cost = costs[day] + onward[targets[day]]
        onward = cost.min(axis=0)
        alive = np.flatnonzero(onward < np.inf)
        if not len(alive):
            nowhere = np.zeros((len(cost), 1), np.intp)
            return Graph(
                classes,
                [nowhere] * len(costs),
                [np.full(nowhere.shape, np.inf)] * len(costs),
                np.inf,
            )
        cost = cost[:, alive] - onward[alive]
        ends = merged[targets[day][:, alive]] * (cost < np.inf)
        first, groups = _distinct_columns(np.vstack([ends, cost]))
        targets[day] = np.ascontiguousarray(ends[:, first])
        costs[day] = np.ascontiguousarray(cost[:, first])
        merged = np.zeros(len(onward), np.intp)
        merged[alive] = groups
    return Graph(classes, targets, costs, least + onward.item(0))


def cut(graph: Graph, symbols: Ints, days: slice) -> Graph:
    """The layers of ``days``, for the paths that have ``symbols`` on all the other days."""
    kinds, least, node = graph.classes[symbols].tolist(), graph.least, 0
    for day in range(days.start):
        least += graph.costs[day].item(kinds[day], node)
        node = graph.targets[day].item(kinds[day], node)
    targets, costs = graph.targets[days], graph.costs[days]
    targets[0], costs[0] = targets[0][:, [node]], costs[0][:, [node]]
    nodes = np.arange(targets[-1].max() + 1)
    rest = np.zeros(len(nodes))
    for day in range(days.stop, len(kinds)):
        rest += graph.costs[day][kinds[day]].take(nodes)
        nodes = graph.targets[day][kinds[day]].take(nodes)
    targets[-1], costs[-1] = 0 * targets[-1], costs[-1] + rest[targets[-1]]
    # A product has only the nodes that can still be reached.
    layers = Graph(graph.classes, targets, costs, least)
    made = product(layers, anything(len(targets), len(graph.classes)), graph.arcs)
    if graph.budget is None:
        return made
    sizes, fewest, most, rate = graph.budget
    used = sizes[np.arange(len(symbols)), symbols]
    spent = used.sum() - used[days].sum()
    return replace(made, budget=Budget(sizes[days], fewest - spent, most - spent, rate))


def anything(days: int, symbols: int) -> Graph:
    """The graph of no rule at all."""
    targets, costs = [np.zeros((1, 1), np.intp)] * days, [np.zeros((1, 1))] * days
    return Graph(np.zeros(symbols, np.intp), targets, costs, 0)


def _distinct_columns(table: Floats) -> tuple[Ints, Ints]:
    """The first of each group of equal columns, and the group of each column."""
    order = np.lexsort(table)
    ranked = table[:, order]
    opens = np.concatenate([[True], (ranked[:, 1:] != ranked[:, :-1]).any(axis=0)])
    groups = np.empty(len(order), np.intp)
    groups[order] = np.cumsum(opens) - 1
    return order[opens], groups
