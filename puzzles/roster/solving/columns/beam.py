"""A short path through several graphs at once, where their product is too large to make."""

from __future__ import annotations

import numpy as np

from .graphs import Floats, Graph, Ints

_RATES = np.array([1 / 16, 1 / 4, 1, 4])
_PROHIBITIVE = 1e4


def beam_search(
    main: Graph, others: list[Graph], prices: Floats, path: Ints, width: int
) -> tuple[Ints | None, float]:
    """A path if one is found, and a bound on them all. ``path`` is the shortest of ``main`` alone.

    Partial paths are ranked by their distance to the end of ``main``. That knows nothing of a
    budget of hours, so it is also worked out with the hours charged for at several rates, and the
    highest of these Lagrangian bounds counts.
    """
    charges, credits, sound = _charges(others, prices, path)
    distances = main.distances(main.by_class(prices + charges))
    bound = float((distances[0][:, 0] + credits)[sound].max())
    graphs, trail = [main, *others], []
    nodes, spent, owed = np.zeros((len(graphs), 1), np.intp), np.zeros(1), credits[:, None]
    for day, today in enumerate(prices):
        totals = spent + today[:, None]
        ends = np.empty((len(graphs), *totals.shape), np.intp)
        for at, graph in enumerate(graphs):
            totals += graph.costs[day].take(nodes[at], axis=1).take(graph.classes, axis=0)
            ends[at] = graph.targets[day].take(nodes[at], axis=1).take(graph.classes, axis=0)
        symbols, parents = np.nonzero(totals < np.inf)
        nodes, spent = ends[:, symbols, parents], totals[symbols, parents]
        owed = owed.take(parents, axis=1) + charges[:, day].take(symbols, axis=1)
        outlook = spent + (distances[day + 1].take(nodes[0], axis=1) + owed).max(axis=0)
        outlook = spent if day == len(prices) - 1 else outlook
        best = outlook.argsort()[: 2 * width]
        if not len(best) or outlook[best[0]] == np.inf:
            return None, bound
        firsts: dict[tuple[int, ...], int] = {}
        for place, *state in zip(best.tolist(), *nodes.take(best, axis=1).tolist(), strict=True):
            firsts.setdefault(tuple(state), place)
        best = np.array([*firsts.values()][:width])
        trail.append((symbols[best], parents[best]))
        nodes, spent, owed = nodes.take(best, axis=1), spent[best], owed.take(best, axis=1)
    found, place = [], 0
    for symbols, parents in reversed(trail):
        found.append(symbols[place])
        place = parents[place]
    return np.array(found[::-1]), bound


def _charges(graphs: list[Graph], prices: Floats, path: Ints) -> tuple[Floats, Floats, list[bool]]:
    """For each rate: what it adds to the prices, what it gives back, and whether it is a must's."""
    charges, credits, sound = [np.zeros_like(prices)], [0.0], [True]
    finite = prices[prices < np.inf]
    typical = max(1.0, float(abs(finite).mean()))
    for budget in (each.budget for each in graphs if each.budget and each.budget.sizes.any()):
        used, scale = budget.sizes[np.arange(len(path)), path].sum(), typical / budget.sizes.max()
        for sign, limit in ((1, budget.most), (-1, budget.least)):
            if not 0 < limit < np.inf:
                continue
            rates = [*_RATES * scale] if sign * (used - limit) > 0 else []
            for rate in {min(each, budget.rate) for each in (*rates, _PROHIBITIVE * scale)}:
                charges.append(sign * rate * budget.sizes)
                credits.append(-sign * rate * limit)
                sound.append(budget.rate == np.inf)
    return np.array(charges), np.array(credits), sound
