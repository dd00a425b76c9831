"""The best places for one piece, given those that are already placed.

The cost of a place changes only at the edges of the rules' loci and round their ideal spots, so
it is worked out on the grid of just those coordinates.
"""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from random import Random
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..geometry import Bounds, Convex, Pose, bounds, half_planes, is_box
from ..rules.requirement import Requirement, pose_at
from ..rules.rulebook import Rulebook
from .lattice import Lattice

Array = NDArray[np.float64]

MUST = 1000.0
"""The cost of a broken must. That of a broken wish is 1, unless the caller says otherwise."""
TURN_DISTANCE = 60
"""Turning a piece counts as moving it this far."""

_PULL = 0.008
_NO_IDEAL = 0.12
_MOST_COORDINATES = 160
_EVEN_COORDINATES = 12
_MOST_CACHED = 100_000


class Spot(NamedTuple):
    cost: float
    pose: Pose


class _Zone(NamedTuple):
    bounds: Bounds
    planes: Array | None
    """None for a box."""
    corners: Convex


class _Prepared(NamedTuple):
    within: list[_Zone] | None
    outside: list[_Zone]
    ideals: Array | None


class _Term(NamedTuple):
    weight: float
    locus: _Prepared
    x: float
    y: float


class Placer:
    """With ``homes``, places cost their distance from there in centimetres, and looks count for
    nothing. ``wish`` is the cost of a broken wish."""

    def __init__(
        self,
        book: Rulebook,
        lattice: Lattice,
        homes: Sequence[Pose] | None = None,
        wish: float = 1.0,
    ) -> None:
        self.book = book
        self.lattice = lattice
        self.homes = homes
        self.wish = wish
        self.must = MUST if homes is None else MUST * 1e5
        self._cache: dict[tuple[Requirement, int, float, float], _Prepared] = {}

    def spots(
        self,
        index: int,
        poses: Sequence[Pose],
        present: Iterable[int],
        random: Random | None = None,
        whim: float = 0.0,
        spacing: float = 40.0,
    ) -> Iterator[Spot]:
        """Places from the cheapest up, each ``spacing`` from those before it or turned otherwise.

        ``whim`` is the strength of a random liking for some turn and some part of the room.
        """
        slot = self.lattice.slots[index]
        requirements = [r for r in self.book.involving(index, present) if self.weight(r)]
        grids = [self._grid(index, turn, requirements, poses) for turn in range(len(slot.angles))]
        if random and whim:
            x, y = random.choice(slot.xs), random.choice(slot.ys)
            for xs, ys, cost in grids:
                away = np.add.outer(abs(xs - x) / len(slot.xs), abs(ys - y) / len(slot.ys))
                cost += whim * (away + random.random())
        while True:
            turn = min(range(len(grids)), key=lambda at: grids[at][2].min())
            xs, ys, cost = grids[turn]
            i, j = np.unravel_index(cost.argmin(), cost.shape)
            if math.isinf(cost[i, j]):
                return
            yield Spot(float(cost[i, j]), slot.pose(turn, int(xs[i]), int(ys[j])))
            reach = spacing / slot.step
            cost[np.outer(abs(xs - xs[i]) <= reach, abs(ys - ys[j]) <= reach)] = math.inf

    def weight(self, requirement: Requirement) -> float:
        weight = requirement.demand.weight
        return self.must if weight is None else weight * self.wish

    def awkwardness(self, requirement: Requirement, poses: Sequence[Pose]) -> float:
        """The cost of being away from the requirement's ideal spots."""
        pose, other = poses[requirement.subject], pose_at(poses, requirement.other)
        ideals = self._prepared(requirement, requirement.subject, pose.angle, other.angle).ideals
        if ideals is None:
            return 0.0
        return float(
            _pull(ideals, np.array([pose.x - other.x]), np.array([pose.y - other.y]))[0, 0]
        )

    def _prepared(
        self, requirement: Requirement, index: int, angle: float, partner_angle: float
    ) -> _Prepared:
        key = (requirement, index, angle, partner_angle)
        if (found := self._cache.get(key)) is None:
            if len(self._cache) > _MOST_CACHED:
                self._cache.clear()
            within, outside, ideals = requirement.locus_of(index, angle, partner_angle)
            found = self._cache[key] = _Prepared(
                None if within is None else [_zone(each) for each in within],
                [_zone(each) for each in outside],
                None if ideals is None or self.homes else np.array(ideals).reshape(-1, 4),
            )
        return found

    def _grid(
        self, index: int, turn: int, requirements: list[Requirement], poses: Sequence[Pose]
    ) -> tuple[Array, Array, Array]:
        """Lattice coordinates worth trying, and the cost at each pair of them."""
        slot = self.lattice.slots[index]
        left, top = slot.origins[turn]
        terms = []
        for requirement in requirements:
            partner = pose_at(poses, requirement.partner(index))
            locus = self._prepared(requirement, index, slot.angles[turn], partner.angle)
            terms.append(_Term(self.weight(requirement), locus, partner.x - left, partner.y - top))
        columns, rows = self._coordinates(index, terms)
        xs, ys = [float(x * slot.step) for x in columns], [float(y * slot.step) for y in rows]
        field = _Field(xs, ys, self.lattice.ease)
        for term in terms:
            field.add(term)
        if self.homes:
            field.cost += np.add.outer(abs(field.xs), abs(field.ys)) + TURN_DISTANCE * (turn > 0)
        return np.array(columns, dtype=float), np.array(rows, dtype=float), field.cost

    def _coordinates(self, index: int, terms: list[_Term]) -> tuple[list[int], list[int]]:
        slot, ease = self.lattice.slots[index], self.lattice.ease
        # Values to round down and to round up, in x and then in y.
        found: list[list[float]] = [[], [], [], []]
        for _, locus, x, y in terms:
            for (left, top, right, bottom), planes, corners in locus.outside:
                found[0].append(x + left)
                found[1].append(x + right)
                found[2].append(y + top)
                found[3].append(y + bottom)
                for u, v in corners if planes is not None and self.homes else ():
                    found[u > (left + right) / 2].append(x + u)
                    found[2 + (v > (top + bottom) / 2)].append(y + v)
            boxes = [zone.bounds for zone in locus.within or ()]
            for left, top, right, bottom in boxes + (
                [] if locus.ideals is None else locus.ideals.tolist()
            ):
                found[0].append(x + right)
                found[1].append(x + left)
                found[2].append(y + bottom)
                found[3].append(y + top)
        axes = []
        for axis, allowed in enumerate((slot.xs, slot.ys)):
            values = {math.floor((value + ease) / slot.step) for value in found[2 * axis]}
            values |= {math.ceil((value - ease) / slot.step) for value in found[2 * axis + 1]}
            if self.homes:
                width = math.ceil(self.book.room.walkway_width)
                values |= {value + by for value in values for by in (width, -width)} | {0}
            values |= {*allowed[:: len(allowed) // _EVEN_COORDINATES + 1], allowed[-1]}
            kept = sorted(value for value in values if value in allowed)
            if len(kept) > _MOST_COORDINATES:
                thinned = kept[:: len(kept) // _MOST_COORDINATES + 1]
                kept = sorted(
                    {*thinned, kept[-1], *sorted(kept, key=abs)[: _MOST_COORDINATES // 4]}
                )
            axes.append(kept)
        return axes[0], axes[1]


class _Field:
    """Costs on a grid of offsets."""

    def __init__(self, xs: list[float], ys: list[float], ease: float) -> None:
        self._xs, self._ys, self._ease = xs, ys, ease
        self.xs, self.ys = np.array(xs), np.array(ys)
        self.cost = np.zeros((len(xs), len(ys)))

    def add(self, term: _Term) -> None:
        weight, locus, x, y = term
        for zone in locus.outside:
            block, inside = self._inside(zone, x, y, -self._ease)
            if inside is not False:
                self.cost[block] += weight * inside
        if locus.within is not None:
            kept = np.zeros(self.cost.shape, dtype=bool)
            for zone in locus.within:
                block, inside = self._inside(zone, x, y, self._ease)
                kept[block] |= inside
            self.cost += weight * ~kept
        if locus.ideals is not None:
            self.cost += _pull(locus.ideals, self.xs - x, self.ys - y)

    def _inside(
        self, zone: _Zone, x: float, y: float, margin: float
    ) -> tuple[tuple[slice, slice], bool | NDArray[np.bool_]]:
        (left, top, right, bottom), planes, _ = zone
        i = slice(
            bisect_left(self._xs, x + left - margin), bisect_right(self._xs, x + right + margin)
        )
        j = slice(
            bisect_left(self._ys, y + top - margin), bisect_right(self._ys, y + bottom + margin)
        )
        empty = i.start >= i.stop or j.start >= j.stop
        if empty or planes is None:
            return (i, j), not empty
        a, b, c = planes
        across = a[:, None] * (self.xs[i] - x) - c[:, None]
        down = b[:, None] * (self.ys[j] - y)
        return (i, j), (across[:, :, None] + down[:, None, :]).max(axis=0) <= margin


def _zone(shape: Convex) -> _Zone:
    return _Zone(bounds(shape), None if is_box(shape) else np.array(half_planes(shape)).T, shape)


def _pull(ideals: Array, xs: Array, ys: Array) -> Array:
    """It grows as a square root, so the last few centimetres to an ideal spot matter most."""
    if not len(ideals):
        return np.full((len(xs), len(ys)), _NO_IDEAL)
    left, top, right, bottom = ideals.T[:, :, None]
    across = np.maximum(np.maximum(left - xs, xs - right), 0)
    down = np.maximum(np.maximum(top - ys, ys - bottom), 0)
    pull: Array = _PULL * np.sqrt((across[:, :, None] + down[:, None, :]).min(axis=0))
    return pull
