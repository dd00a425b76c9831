"""The best places for one piece, given those that are already placed.

The cost of a place changes only at the edges of the rules' loci and round their ideal spots, so
it is worked out on the grid of just those coordinates.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from random import Random
from typing import NamedTuple

import numpy as np

from ....core import Domain
from ..formulation.lattice import Lattice
from ..geometry import Pose
from ..rules.requirement import BUILDING, Locus, Positioned, Requirement, pose_at
from ..rules.rulebook import Rulebook
from .field import Array, Costs, Field, remoteness
from .preferences import resting_places

TURN_DISTANCE = 60
"""Turning a piece counts as moving it this far."""

_MUST = 1000.0
_PULL = 0.008
_STRONG_PULLS = {"around": 0.04, "beside": 0.016, "wall": 0.012}
_MOST_COORDINATES = 160
_EVEN_COORDINATES = 8
_MOST_CACHED = 40_000


class Spot(NamedTuple):
    cost: float
    pose: Pose


class _Term(NamedTuple):
    costs: Costs
    x: float
    y: float


class Placer:
    """A broken wish costs ``wish``, and a broken must ``self.must``, which outweighs all else.

    If it is ``homing``, on an anchored lattice, a place costs its distance from where the piece is
    now, and looks count for nothing.
    """

    def __init__(
        self, book: Rulebook, lattice: Lattice, wish: float = 1.0, *, homing: bool = False
    ) -> None:
        self.book = book
        self.lattice = lattice
        self.wish = wish
        self.must = _MUST * (1e5 if homing else 1)
        self._homing = homing
        self._resting = {} if homing else resting_places(book.room)
        self._costs: dict[tuple[object, float, float], Costs] = {}
        self._ideals: dict[tuple[Requirement, float, float], Array] = {}

    def spots(
        self,
        index: int,
        poses: Sequence[Pose],
        present: Iterable[int],
        random: Random | None = None,
        whim: float = 0.0,
        spacing: float = 40.0,
        domains: Sequence[Domain] | None = None,
    ) -> Iterator[Spot]:
        """Places from the cheapest up, each ``spacing`` from those before it or turned otherwise.

        ``whim`` is the strength of a random liking for some turn and some part of the room.
        ``domains`` holds the only values of x, y and the turn to offer.
        """
        slot = self.lattice.slots[index]
        partners = [BUILDING, *(other for other in present if other != index)]
        domains = domains or [
            Domain.of(each) for each in (slot.xs, slot.ys, range(len(slot.angles)))
        ]
        grids = {turn: self._grid(index, turn, partners, poses, domains) for turn in domains[2]}
        if random and whim:
            x, y = random.choice(slot.xs), random.choice(slot.ys)
            for xs, ys, cost in grids.values():
                away = np.add.outer(abs(xs - x) / len(slot.xs), abs(ys - y) / len(slot.ys))
                cost += whim * (away + random.random())
        while True:
            turn = min(grids, key=lambda at: grids[at][2].min())
            xs, ys, cost = grids[turn]
            i, j = divmod(int(cost.argmin()), len(ys))
            if math.isinf(cost[i, j]):
                return
            yield Spot(float(cost[i, j]), slot.pose(turn, int(xs[i]), int(ys[j])))
            reach = spacing / slot.step
            cost[np.outer(abs(xs - xs[i]) <= reach, abs(ys - ys[j]) <= reach)] = math.inf

    def weight(self, requirement: Requirement) -> float:
        weight = requirement.demand.weight
        return self.must if weight is None else weight * self.wish

    def untidiness(self, poses: Sequence[Pose]) -> float:
        """The cost of a layout's pieces being away from their ideal spots."""
        strays = (
            abs(poses[at].x - x) + abs(poses[at].y - y) for at, (x, y) in self._resting.items()
        )
        positioned = (each for each in self.book.stated if isinstance(each, Positioned))
        return _PULL * sum(map(math.sqrt, strays)) + sum(
            self._awkwardness(r, poses) for r in positioned
        )

    def _awkwardness(self, requirement: Requirement, poses: Sequence[Pose]) -> float:
        pose, other = poses[requirement.subject], pose_at(poses, requirement.other)
        key = (requirement, pose.angle, other.angle)
        if key not in self._ideals:
            self._ideals[key] = np.array(requirement.locus(*key[1:]).ideals).reshape(-1, 4)
        x, y = np.array([pose.x - other.x]), np.array([pose.y - other.y])
        return self._pull(requirement) * float(remoteness(self._ideals[key], x, y)[0, 0])

    def _pull(self, requirement: Requirement) -> float:
        return 0.0 if self._homing else _STRONG_PULLS.get(requirement.demand.code, _PULL)

    def _costs_of(self, index: int, partner: int, angle: float, partner_angle: float) -> Costs:
        key = (self.book.likeness(index, partner), angle, partner_angle)
        if (costs := self._costs.get(key)) is None:
            if len(self._costs) > _MOST_CACHED:
                self._costs.clear()
            costs = self._costs[key] = Costs(every_corner=self._homing)
            for requirement in self.book.linking(index, partner):
                if weight := self.weight(requirement):
                    locus = requirement.locus_of(index, angle, partner_angle)
                    costs.add(locus, weight, self._pull(requirement))
            if partner == BUILDING and index in self._resting:
                x, y = self._resting[index]
                costs.add(Locus(ideals=((x, y, x, y),)), 0, _PULL)
        return costs

    def _grid(
        self,
        index: int,
        turn: int,
        partners: list[int],
        poses: Sequence[Pose],
        domains: Sequence[Domain],
    ) -> tuple[Array, Array, Array]:
        """Lattice coordinates worth trying, and the cost at each pair of them."""
        slot = self.lattice.slots[index]
        left, top = slot.origins[turn]
        terms = []
        for partner in partners:
            x, y, angle = pose_at(poses, partner)
            costs = self._costs_of(index, partner, slot.angles[turn], angle)
            terms.append(_Term(costs, x - left, y - top))
        columns, rows = (
            self._coordinates(terms, axis, domains[axis], slot.step) for axis in range(2)
        )
        xs, ys = [float(x * slot.step) for x in columns], [float(y * slot.step) for y in rows]
        field = Field(xs, ys, self.lattice.ease)
        for term in terms:
            field.add(*term)
        if self._homing:
            field.cost += np.add.outer(abs(field.xs), abs(field.ys)) + TURN_DISTANCE * (turn > 0)
        return field.xs / slot.step, field.ys / slot.step, field.cost

    def _coordinates(
        self, terms: list[_Term], axis: int, allowed: Domain, step: float
    ) -> list[int]:
        ease, low, high = self.lattice.ease, allowed.min, allowed.max
        values = set(range(low, high, (high - low) // _EVEN_COORDINATES + 1))
        values.update(*allowed.ranges())
        for costs, x, y in terms:
            shift = y if axis else x
            for edge in costs.edges[2 * axis]:
                values.add(math.floor((edge + shift + ease) / step))
            for edge in costs.edges[2 * axis + 1]:
                values.add(math.ceil((edge + shift - ease) / step))
        if self._homing:
            width = math.ceil(self.book.room.walkway_width)
            values |= {value + by for value in values for by in (width, -width)} | {0}
        kept = sorted([value for a, b in allowed.ranges() for value in values if a <= value <= b])
        if len(kept) > _MOST_COORDINATES:
            nearest = sorted(kept, key=abs)[: _MOST_COORDINATES // 4]
            kept = sorted({*kept[:: len(kept) // _MOST_COORDINATES + 1], kept[-1], *nearest})
        return kept
