"""The best places for one piece, given those that are already placed.

The cost of a place changes only at the edges of the rules' loci and round their ideal spots, so
it is worked out on the grid of just those coordinates. For a piece that is square to a slanting
wall the grid slants too.
"""

from __future__ import annotations

import heapq
import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from random import Random
from typing import NamedTuple

import numpy as np

from ....core import Domain
from ..building import slants
from ..formulation.lattice import SLIGHT_TURN, Lattice
from ..geometry import ORIGIN, Bounds, Point, Pose, angle_between, bounds
from ..rules.requirement import BUILDING, Locus, Positioned, Requirement, pose_at
from ..rules.rulebook import UNASKED, Rulebook
from .field import Array, Axis, Costs, Field, Term, confinement, remoteness
from .groups import Member
from .preferences import resting_places

_TURN_DISTANCE = 60
_MUST = 1000.0
_YIELDING = 0.3
_FORESEEN = 0.7
"""The most that a rule of a follower counts, since that may yet find another place."""
_PULL = 0.008
_STRONG_PULLS = {"around": 0.04, "beside": 0.016, "wall": 0.012}
_GLARING = {"wall": 1.6, "around": 1.3, "beside": 1.2}
"""Of layouts that miss as many wishes, those that miss these look worst."""
_ASKEW = 0.1
_SLANTING_STEP = 0.01
_MOST_CACHED = 40_000


class Spot(NamedTuple):
    cost: float
    pose: Pose


class _Grid(NamedTuple):
    """``cost[i, j]`` is for the centre at ``frame.at(xs[i], ys[j])``."""

    frame: Pose
    xs: Array
    ys: Array
    cost: Array


def turn_distance(before: float, after: float) -> int:
    """How far a turn counts as moving a piece. Squaring it to a wall counts for next to nothing."""
    turn = angle_between(before, after)
    return _TURN_DISTANCE if turn > SLIGHT_TURN else int(turn > 1e-3)


class Placer:
    """A broken wish costs ``wish``, and a broken must ``self.must``, which outweighs all else.

    If it is ``homing``, on an anchored lattice, a place costs its distance from where the piece is
    now, and looks count for nothing. Wishes whose keys are ``yielding`` count for less.
    """

    def __init__(
        self,
        book: Rulebook,
        lattice: Lattice,
        wish: float = 1.0,
        *,
        homing: bool = False,
        yielding: Collection[object] = (),
    ) -> None:
        self.book = book
        self.lattice = lattice
        self.wish = wish
        self.must = _MUST * (1e5 if homing else 1)
        self._homing = homing
        self._yielding = yielding
        self._slants = slants(book.room.outline)
        self._radii = [max(math.hypot(*corner) for corner in each) for each in book.reach]
        self._resting = {} if homing else resting_places(book.room)
        self._costs: dict[tuple[object, float, float, bool], Costs] = {}
        self._awkward: dict[tuple[Requirement, Pose, Pose], float] = {}

    def spots(
        self,
        index: int,
        poses: Sequence[Pose],
        present: Iterable[int],
        random: Random | None = None,
        whim: float = 0.0,
        spacing: float = 40.0,
        *,
        domains: Sequence[Domain] | None = None,
        followers: Sequence[Member] = (),
        home: Pose | None = None,
    ) -> Iterator[Spot]:
        """Places from the cheapest up, each ``spacing`` from those before it or turned otherwise.

        ``whim`` is the strength of a random liking for some turn and some part of the room.
        ``domains`` holds the only values of x, y and the turn to offer. Room is wanted for
        ``followers`` too. ``home`` takes the place of the piece's own pose when homing.
        """
        slot, room = self.lattice.slots[index], self.book.room
        partners = [BUILDING, *(other for other in present if other != index)]
        turns = domains[2] if domains else range(len(slot.angles))
        angles = {turn: slot.angles[turn] for turn in turns} | ({0: home.angle} if home else {})
        left, top, right, bottom = bounds(room.outline)
        liked = (random.uniform(left, right), random.uniform(top, bottom)) if random else (0, 0)
        play = [len(each) * slot.step for each in (slot.xs, slot.ys)]
        extra = {turn: whim * random.random() if random else 0.0 for turn in angles}
        if self._homing:
            extra = {turn: extra[turn] + turn_distance(angles[0], angles[turn]) for turn in angles}
        # A grid is worked out only once its least possible cost is the least that is left. Each
        # turn has one for the box to which its rules confine it, and one for the rest.
        queue: list[tuple[float, int, bool]] = []
        crops: dict[int, Bounds | None] = {}
        for turn, angle in angles.items():
            frame = self._frame(index, turn, angle, domains, home)
            linked = [each for each in partners if self.book.linked(index, each)]
            terms = self._terms([Member(index, ORIGIN, "")], angle, frame, linked, poses)
            least = extra[turn] + sum(term.costs.least for term in terms)
            crops[turn], beyond = confinement(terms)
            queue.append((least + beyond, turn, False))
            if crops[turn]:
                queue.append((least, turn, True))
        heapq.heapify(queue)
        grids: dict[tuple[int, bool], _Grid] = {}
        while queue and not math.isinf(queue[0][0]):
            _, turn, cropped = heapq.heappop(queue)
            if (turn, cropped) in grids:
                frame, xs, ys, cost = grids[turn, cropped]
                i, j = divmod(int(cost.argmin()), len(ys))
                place = frame.then(Pose(float(xs[i]), float(ys[j])))
                yield Spot(float(cost[i, j]), place._replace(angle=angles[turn]))
                cost[np.outer(abs(xs - xs[i]) <= spacing, abs(ys - ys[j]) <= spacing)] = math.inf
            else:
                frame = self._frame(index, turn, angles[turn], domains, home)
                group = [Member(index, ORIGIN, ""), *followers]
                crop = crops[turn] if cropped else None
                terms = self._terms(group, angles[turn], frame, partners, poses, crop)
                axes = self._axes(index, frame, domains, home)
                walkway = room.walkway_width if self._homing else 0.0
                field = Field(terms, axes, walkway, crops[turn], cropped)
                _, xs, ys, cost = grids[turn, cropped] = _Grid(
                    frame, field.xs, field.ys, field.cost
                )
                cost += extra[turn]
                if self._homing:
                    cost += np.add.outer(abs(xs), abs(ys))
                if whim:
                    x, y = frame.local(*liked)
                    across, down = abs(xs - x) / play[0], abs(ys - y) / play[1]
                    cost += whim * np.add.outer(across, down)
            heapq.heappush(queue, (float(cost.min(initial=math.inf)), turn, cropped))

    def weight(self, requirement: Requirement) -> float:
        demand = requirement.demand
        if demand.weight is None:
            return self.must
        if demand.key in self._yielding:
            return self.wish * _YIELDING
        return self.wish * demand.weight * _GLARING.get(demand.code, 1.0)

    def untidiness(self, poses: Sequence[Pose], ignored: Collection[int] = ()) -> float:
        """The cost of a layout's pieces being away from their ideal spots."""
        strays = (
            abs(poses[at].x - x) + abs(poses[at].y - y)
            for at, (x, y) in self._resting.items()
            if at not in ignored
        )
        return _PULL * sum(map(math.sqrt, strays)) + sum(
            self._awkwardness(each, poses)
            for each in self.book.stated
            if isinstance(each, Positioned) and each.subject not in ignored
        )

    def _awkwardness(self, requirement: Requirement, poses: Sequence[Pose]) -> float:
        pose, other = poses[requirement.subject], pose_at(poses, requirement.other)
        if (cost := self._awkward.get((requirement, pose, other))) is None:
            slant = self._slant(pose.angle)
            locus = requirement.locus(_less(pose.angle, slant), _less(other.angle, slant))
            x, y = Pose(other.x, other.y, slant).local(pose.x, pose.y)
            away = remoteness(np.array(locus.ideals).reshape(-1, 4), np.array([x]), np.array([y]))
            cost = self._awkward[requirement, pose, other] = self._pull(requirement) * away[
                0, 0
            ] + self._askew(requirement, pose.angle - other.angle)
        return float(cost)

    def _askew(self, requirement: Requirement, between: float) -> float:
        """For a piece that faces another, and is turned for a wall that neither stands at."""
        facing = requirement.demand.code == "facing" and requirement.other != BUILDING
        return _ASKEW if facing and not self._homing and 1 < between % 90 < 89 else 0.0

    def _pull(self, requirement: Requirement) -> float:
        if self._homing:
            return 0.0
        unasked = requirement.demand.key == UNASKED and requirement.demand.code != "wall"
        return _PULL / 4 if unasked else _STRONG_PULLS.get(requirement.demand.code, _PULL)

    def _slant(self, angle: float) -> float:
        """That of the walls to which something turned so is square, or else the room's main one."""
        square = (each for each in self._slants if abs((angle - each + 45) % 90 - 45) < 1e-3)
        return next(square, 0.0 if angle % 90 == 0 else self._slants[0])

    def _costs_of(
        self, index: int, partner: int, angle: float, other: float, slant: float, foreseen: bool
    ) -> Costs:
        angle, other = _less(angle, slant), _less(other, slant)
        key = (self.book.likeness(index, partner), angle, other, foreseen)
        if (costs := self._costs.get(key)) is None:
            if len(self._costs) > _MOST_CACHED:
                self._costs.clear()
            costs = self._costs[key] = Costs()
            for requirement in self.book.linking(index, partner):
                if weight := self.weight(requirement):
                    locus = requirement.locus_of(index, angle, other)
                    if foreseen and not self._homing:
                        costs.add(locus, min(weight, _FORESEEN), 0)
                    else:
                        costs.add(locus, weight, self._pull(requirement))
                        costs.least += self._askew(requirement, angle - other)
            if partner == BUILDING and index in self._resting and not foreseen:
                x, y = Pose(0, 0, other).at(*self._resting[index])
                costs.add(Locus(ideals=((x, y, x, y),)), 0, _PULL)
        return costs

    def _terms(
        self,
        group: list[Member],
        angle: float,
        frame: Pose,
        partners: list[int],
        poses: Sequence[Pose],
        crop: Bounds | None = None,
    ) -> list[Term]:
        """Less those of partners that are too far from ``crop`` to matter there."""
        terms, slant = [], frame.angle
        others = [(each, pose := pose_at(poses, each), frame.local(*pose[:2])) for each in partners]
        for index, relative, kind in group:
            u, v = Pose(0, 0, _less(angle, slant)).at(relative.x, relative.y)
            for partner, pose, (x, y) in others:
                if crop and partner != BUILDING:
                    across = max(crop[0] + u - x, x - u - crop[2], 0)
                    down = max(crop[1] + v - y, y - v - crop[3], 0)
                    far = math.hypot(across, down) > self._radii[index] + self._radii[partner]
                    if far and not self.book.linked(index, partner):
                        continue
                turned = angle + relative.angle
                costs = self._costs_of(index, partner, turned, pose.angle, slant, bool(kind))
                terms.append(Term(costs, x - u, y - v, sets_edges=not kind or partner == BUILDING))
        return terms

    def _frame(
        self,
        index: int,
        turn: int,
        angle: float,
        domains: Sequence[Domain] | None,
        home: Pose | None,
    ) -> Pose:
        """Where the grid's coordinates count from."""
        origin: Point = (home.x, home.y) if home else self.lattice.slots[index].origins[turn]
        return Pose(*origin, 0.0 if domains else self._slant(angle))

    def _axes(
        self, index: int, frame: Pose, domains: Sequence[Domain] | None, home: Pose | None
    ) -> list[Axis]:
        slot, ease = self.lattice.slots[index], self.lattice.ease
        if domains:
            return [Axis(each.ranges(), slot.step, ease) for each in domains[:2]]
        if not frame.angle and not home:
            return [Axis([(each[0], each[-1])], slot.step, ease) for each in (slot.xs, slot.ys)]
        step = _SLANTING_STEP if frame.angle else slot.step
        box = bounds(frame.local(*corner) for corner in self.book.room.outline)
        spans = [(math.floor(box[at] / step), math.ceil(box[at + 2] / step)) for at in range(2)]
        return [Axis([span], step, max(ease, _SLANTING_STEP)) for span in spans]


def _less(angle: float, slant: float) -> float:
    """An angle as it is in a slanting frame, without the noise that would spoil a quarter turn."""
    if not slant:
        return angle % 360
    less = round(angle - slant, 7)
    return (round(less) if abs(less - round(less)) < 1e-3 else less) % 360
