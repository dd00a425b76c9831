"""The cost of each place for one piece at one angle, on a grid of chosen coordinates."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..geometry import Bounds, Convex, bounds, half_planes, is_box
from ..rules.requirement import Locus

Array = NDArray[np.float64]

_NO_IDEAL = 15.0
_MOST_COORDINATES = 120
_EVEN_COORDINATES = 8
_NEARBY = (1, 2, 4, 7, 10, 14, 19, 25, 32, 40, 50, 65, 80, 100)


class _Zone(NamedTuple):
    """Unless it is a box, each ``(p, q, r)`` of ``lines`` gives a limit ``p * x + q + r * margin``.
    The first ``floors`` of them limit ``y``, and the rest ``-y``."""

    bounds: Bounds
    lines: Array | None
    floors: int = 0


class Costs:
    """What some requirements between a piece and one partner charge, by the offset between them.

    ``edges`` holds the offsets at which the charge changes: those to round down and those to round
    up, in x and then in y. ``least`` is charged everywhere.
    """

    def __init__(self) -> None:
        self.forbidden: list[tuple[float, _Zone]] = []
        self.confined: list[tuple[float, list[_Zone]]] = []
        self.ideals: list[tuple[float, Array]] = []
        self.edges: tuple[set[float], ...] = (set(), set(), set(), set())
        self.least = 0.0
        self.boxes: list[tuple[float, Bounds]] = []
        self.slanting: list[Convex] = []

    def add(self, locus: Locus, weight: float, pull: float) -> None:
        for shape in locus.outside:
            zone = _zone(shape)
            self.forbidden.append((weight, zone))
            left, top, right, bottom = zone.bounds
            self._mark(left, right, top, bottom)
            if zone.lines is not None:
                self.slanting.append(shape)
        if locus.within:
            self.confined.append((weight, [_zone(shape) for shape in locus.within]))
            self._mark_inside(map(bounds, locus.within))
            self.boxes.append((weight, bounds(p for shape in locus.within for p in shape)))
        elif locus.within is not None:
            self.least += weight
        if locus.ideals and pull:
            self.ideals.append((pull, np.array(locus.ideals)))
            self._mark_inside(locus.ideals)
        elif locus.ideals is not None:
            self.least += pull * _NO_IDEAL

    def _mark_inside(self, boxes: Iterable[Bounds]) -> None:
        for left, top, right, bottom in boxes:
            self._mark(right, left, bottom, top)

    def _mark(self, *values: float) -> None:
        for edges, value in zip(self.edges, values, strict=True):
            edges.add(value)


class Term(NamedTuple):
    """``costs`` for a partner at ``x, y``."""

    costs: Costs
    x: float
    y: float
    sets_edges: bool


class Axis(NamedTuple):
    """A coordinate is ``step`` times a number in ``ranges``. A rule may be missed by ``ease``."""

    ranges: Sequence[tuple[int, int]]
    step: float
    ease: float


class Field:
    """``cost[i, j]`` is for the place ``xs[i], ys[j]``.

    With a ``walkway`` width the grid suits small moves from the origin: it is fine near there, and
    has the places that leave that much beside each edge. It has only the places that are in
    ``crop``, or unless ``cropped``, only the others.
    """

    def __init__(
        self,
        terms: list[Term],
        axes: list[Axis],
        walkway: float,
        crop: Bounds | None,
        cropped: bool,
    ) -> None:
        if crop and cropped:
            axes = [_between(axis, crop[at], crop[at + 2]) for at, axis in enumerate(axes)]
        self._xs, self._ys = (_coordinates(terms, at, axes[at], walkway) for at in range(2))
        self._ease = axes[0].ease
        self.xs, self.ys = np.array(self._xs), np.array(self._ys)
        self.cost = np.full((len(self.xs), len(self.ys)), sum(t.costs.least for t in terms), float)
        for costs, x, y, _ in terms:
            self._add(costs, x, y)
        if crop and not cropped and (found := self._inside(_Zone(crop, None), 0, 0, self._ease)):
            self.cost[found[0]] = math.inf

    def _add(self, costs: Costs, x: float, y: float) -> None:
        for weight, zone in costs.forbidden:
            if found := self._inside(zone, x, y, -self._ease):
                self.cost[found[0]] += weight * found[1]
        for weight, zones in costs.confined:
            broken = np.ones(self.cost.shape, dtype=bool)
            for zone in zones:
                if found := self._inside(zone, x, y, self._ease):
                    broken[found[0]] &= np.logical_not(found[1])
            self.cost += weight * broken
        for pull, ideals in costs.ideals if self.cost.size else ():
            self.cost += pull * remoteness(ideals, self.xs - x, self.ys - y)

    def _inside(
        self, zone: _Zone, x: float, y: float, margin: float
    ) -> tuple[tuple[slice, slice], bool | NDArray[np.bool_]] | None:
        """The block of the grid that the zone touches, and which of its places are in it."""
        (left, top, right, bottom), lines, floors = zone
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
        if lines is None:
            return (i, j), True
        p, q, r = lines
        limits, ys = p * (self.xs[i] - x) + (q + margin * r), self.ys[j] - y
        lowest, highest = limits[:floors].min(axis=0), -limits[floors:].min(axis=0)
        return (i, j), (ys <= lowest[:, None]) & (ys >= highest[:, None])


def confinement(terms: list[Term]) -> tuple[Bounds | None, float]:
    """A box, and the least that it costs to be outside it. None and 0 if there is no such box."""
    boxes = [
        (weight, (left + x, top + y, right + x, bottom + y))
        for costs, x, y, _ in terms
        for weight, (left, top, right, bottom) in costs.boxes
    ]
    if not boxes:
        return None, 0.0
    weight, box = min(boxes, key=lambda each: _area(each[1]) / min(each[0], 1.0) ** 2)
    return box, weight


def _area(box: Bounds) -> float:
    return (box[2] - box[0] + 10) * (box[3] - box[1] + 10)


def _between(axis: Axis, low: float, high: float) -> Axis:
    first, last = (
        math.ceil((low - axis.ease) / axis.step),
        math.floor((high + axis.ease) / axis.step),
    )
    ranges = [(max(a, first), min(b, last)) for a, b in axis.ranges]
    return axis._replace(ranges=[(a, b) for a, b in ranges if a <= b])


def remoteness(ideals: Array, xs: Array, ys: Array) -> Array:
    """The root of the distance to the nearest ideal, so the last centimetres matter most."""
    if not len(ideals):
        return np.full((len(xs), len(ys)), _NO_IDEAL)
    left, top, right, bottom = ideals.T[:, :, None]
    across = np.maximum(np.maximum(left - xs, xs - right), 0)
    down = np.maximum(np.maximum(top - ys, ys - bottom), 0)
    root: Array = np.sqrt((across[:, :, None] + down[:, None, :]).min(axis=0))
    return root


def _coordinates(terms: list[Term], at: int, axis: Axis, walkway: float) -> list[float]:
    ranges, step, ease = axis
    if not ranges:
        return []
    low, high = ranges[0][0], ranges[-1][1]
    values = set() if walkway else set(range(low, high, (high - low) // _EVEN_COORDINATES + 1))
    values.update(*ranges)
    for costs, x, y, sets_edges in terms:
        shift = y if at else x
        if not (sets_edges or walkway):
            continue
        below, above = costs.edges[2 * at : 2 * at + 2]
        if walkway and (exits := [e for z in costs.slanting for e in _crossings(z, x, y, at)]):
            below, above = below.union(exits), above.union(exits)
        values.update([math.floor((edge + shift + ease) / step) for edge in below])
        values.update([math.ceil((edge + shift - ease) / step) for edge in above])
    if walkway:
        width = math.ceil(walkway / step)
        values |= {value + by for value in values for by in (width, -width)} | {0}
    if walkway and any(term.costs.slanting for term in terms):
        values |= {round(way * by / step) for by in _NEARBY for way in (1, -1)}
    kept = sorted([value for a, b in ranges for value in values if a <= value <= b])
    if len(kept) > _MOST_COORDINATES:
        nearest = sorted(kept, key=abs)[: _MOST_COORDINATES * 2 // 3] if walkway else []
        needed = _marked(terms, at, axis) if not walkway else set()
        thinned = kept[:: 2 * len(kept) // _MOST_COORDINATES + 1]
        kept = sorted({*thinned, kept[-1], *nearest, *needed.intersection(kept)})
    return [float(value * step) for value in kept]


def _marked(terms: list[Term], at: int, axis: Axis) -> set[int]:
    """The coordinates that must survive thinning: those of rules that confine the piece."""
    return {
        rounded((edge + (y if at else x) + way * axis.ease) / axis.step)
        for costs, x, y, _ in terms
        if costs.confined
        for edges, rounded, way in zip(
            costs.edges[2 * at : 2 * at + 2], (math.floor, math.ceil), (1, -1), strict=True
        )
        for edge in edges
    }


def _crossings(shape: Convex, x: float, y: float, at: int) -> list[float]:
    """Where an axis through the origin meets the edges of a zone of a partner at ``x, y``."""
    level, other = -(x if at else y), 1 - at
    return [
        a[at] + (b[at] - a[at]) * (level - a[other]) / (b[other] - a[other])
        for a, b in zip(shape, shape[1:] + shape[:1], strict=True)
        if (a[other] < level) != (b[other] < level)
    ]


def _zone(shape: Convex) -> _Zone:
    planes = (
        [] if is_box(shape) else [plane for plane in half_planes(shape) if abs(plane[1]) > 1e-6]
    )
    floors = sum(b > 0 for _, b, _ in planes)
    if not 0 < floors < len(planes):
        return _Zone(bounds(shape), None)
    planes.sort(key=lambda plane: plane[1] < 0)
    lines = np.array([(-a / abs(b), c / abs(b), 1 / abs(b)) for a, b, c in planes])
    return _Zone(bounds(shape), lines.T[:, :, None], floors)
