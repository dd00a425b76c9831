"""The cost of each place for one piece at one angle, on a grid of chosen coordinates."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..geometry import Bounds, Convex, bounds, half_planes, is_box
from ..rules.requirement import Locus

Array = NDArray[np.float64]

_NO_IDEAL = 15.0


class _Zone(NamedTuple):
    bounds: Bounds
    planes: Array | None
    """None for a box."""


class Costs:
    """What some requirements between a piece and one partner charge, by the offset between them.

    ``edges`` holds the offsets at which the charge changes: those to round down and those to round
    up, in x and then in y.
    """

    def __init__(self, *, every_corner: bool) -> None:
        self.forbidden: list[tuple[float, _Zone]] = []
        self.confined: list[tuple[float, list[_Zone]]] = []
        self.ideals: list[tuple[float, Array]] = []
        self.edges: tuple[set[float], ...] = (set(), set(), set(), set())
        self._every_corner = every_corner

    def add(self, locus: Locus, weight: float, pull: float) -> None:
        for shape in locus.outside:
            zone = _zone(shape)
            self.forbidden.append((weight, zone))
            left, top, right, bottom = zone.bounds
            self._mark(left, right, top, bottom)
            for x, y in shape if self._every_corner and zone.planes is not None else ():
                self.edges[x > (left + right) / 2].add(x)
                self.edges[2 + (y > (top + bottom) / 2)].add(y)
        if locus.within is not None:
            self.confined.append((weight, [_zone(shape) for shape in locus.within]))
            self._mark_inside(map(bounds, locus.within))
        if locus.ideals is not None and pull:
            self.ideals.append((pull, np.array(locus.ideals).reshape(-1, 4)))
            self._mark_inside(locus.ideals)

    def _mark_inside(self, boxes: Iterable[Bounds]) -> None:
        for left, top, right, bottom in boxes:
            self._mark(right, left, bottom, top)

    def _mark(self, *values: float) -> None:
        for edges, value in zip(self.edges, values, strict=True):
            edges.add(value)


class Field:
    """``cost[i, j]`` is for the place ``xs[i], ys[j]``. A rule may be missed by ``ease``."""

    def __init__(self, xs: list[float], ys: list[float], ease: float) -> None:
        self._xs, self._ys, self._ease = xs, ys, ease
        self.xs, self.ys = np.array(xs), np.array(ys)
        self.cost = np.zeros((len(xs), len(ys)))

    def add(self, costs: Costs, x: float, y: float) -> None:
        """Charge ``costs`` for a partner at ``x, y``."""
        for weight, zone in costs.forbidden:
            if found := self._inside(zone, x, y, -self._ease):
                self.cost[found[0]] += weight * found[1]
        for weight, zones in costs.confined:
            broken = np.ones(self.cost.shape, dtype=bool)
            for zone in zones:
                if found := self._inside(zone, x, y, self._ease):
                    broken[found[0]] &= np.logical_not(found[1])
            self.cost += weight * broken
        for pull, ideals in costs.ideals:
            self.cost += pull * remoteness(ideals, self.xs - x, self.ys - y)

    def _inside(
        self, zone: _Zone, x: float, y: float, margin: float
    ) -> tuple[tuple[slice, slice], bool | NDArray[np.bool_]] | None:
        """The block of the grid that the zone touches, and which of its places are in it."""
        (left, top, right, bottom), planes = zone
        first = bisect_left(self._xs, x + left - margin)
        last = bisect_right(self._xs, x + right + margin)
        if first >= last:
            return None
        i = slice(first, last)
        first = bisect_left(self._ys, y + top - margin)
        last = bisect_right(self._ys, y + bottom + margin)
        if first >= last:
            return None
        j = slice(first, last)
        if planes is None:
            return (i, j), True
        a, b, c = planes
        across, down = a * (self.xs[i] - x) - c, b * (self.ys[j] - y)
        return (i, j), (across[:, :, None] + down[:, None, :]).max(axis=0) <= margin


def remoteness(ideals: Array, xs: Array, ys: Array) -> Array:
    """The root of the distance to the nearest ideal, so the last centimetres matter most."""
    if not len(ideals):
        return np.full((len(xs), len(ys)), _NO_IDEAL)
    left, top, right, bottom = ideals.T[:, :, None]
    across = np.maximum(np.maximum(left - xs, xs - right), 0)
    down = np.maximum(np.maximum(top - ys, ys - bottom), 0)
    root: Array = np.sqrt((across[:, :, None] + down[:, None, :]).min(axis=0))
    return root


def _zone(shape: Convex) -> _Zone:
    planes = None if is_box(shape) else np.array(half_planes(shape)).T[:, :, None]
    return _Zone(bounds(shape), planes)
