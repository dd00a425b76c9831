"""Ruin and recreate (Schrimpf and others, 2000): take a few pieces out, and put each back in the
best place that is left. It finds good layouts quickly, and proves nothing."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Collection, Iterable, Sequence
from random import Random
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from ....core import Control
from ....core.base.control import Interrupted
from ..building import corners, polygons
from ..check import unmet
from ..document import Room
from ..formulation.lattice import anchored_lattice, fresh_lattice
from ..geometry import Pose
from ..rules.requirement import BUILDING, Positioned, Spaced
from ..rules.rulebook import Rulebook
from ..rules.walkway import Walkway, has_walkway
from .placer import TURN_DISTANCE, Placer
from .preferences import preferences

_OPENNESS = 0.25
_WHIMS = (0.0, 0.03, 0.15, 0.6)
_SPOTS_TRIED_FOR_WALKWAY = 6
_SMALL_MOVES_TRIED_FOR_WALKWAY = 60


class Layout(NamedTuple):
    """``culprits`` are the pieces that are involved in the worst of what is broken."""

    poses: list[Pose]
    cost: float
    musts: int
    wishes: int
    cut_off: int
    """How many things the walkway misses."""
    culprits: list[int]

    @property
    def valid(self) -> bool:
        return not self.musts


def placing_order(
    book: Rulebook, pieces: Collection[int], random: Random | None = None
) -> list[int]:
    """Large pieces first, each followed by those whose rules depend on it."""
    room = book.room
    size = {
        at: room.pieces[at].width
        * room.pieces[at].depth
        * (random.uniform(0.6, 1) if random else 1)
        for at in sorted(pieces)
    }
    needs: dict[int, set[int]] = {at: set() for at in size}
    for requirement in book.stated:
        if requirement.subject in size and requirement.other in size:
            needs[requirement.subject].add(requirement.other)
    for at in size:
        # Of two that need each other, like a sofa and its television, either may lead.
        for other in [each for each in needs[at] if at in needs[each] and each > at]:
            leader, follower = sorted((at, other), key=lambda each: -size[each])
            if random and random.random() < 0.5:
                leader, follower = follower, leader
            size[leader] = size[follower] = max(size[at], size[other])
            needs[leader].discard(follower)
    order: list[int] = []
    waiting = sorted(size, key=lambda at: (room.pieces[at].flat, -size[at], len(needs[at])))
    while waiting:
        done = set(order)
        followers = (at for at in waiting if needs[at] and needs[at] <= done)
        order.append(next(followers, waiting[0]))
        waiting.remove(order[-1])
    return order


class Rearranger:
    """With ``gently`` it heeds only the musts, and keeps pieces as near as it can to where they
    are. Each method raises :class:`Interrupted` when ``control`` expires."""

    def __init__(self, room: Room, seed: int, control: Control, *, gently: bool = False) -> None:
        self.room = room
        self.control = control
        self.placements = 0
        self._gently = gently
        self._random = Random(seed)
        self._book = Rulebook(room, () if gently else preferences(room))
        self.lattice = anchored_lattice(room) if gently else fresh_lattice(room)
        self._placer = Placer(self._book, self.lattice, 0 if gently else 1, homing=gently)
        self._roomiest = _widest_circle(shapely.Polygon(room.outline)) or 1.0
        self._movable = [at for at, piece in enumerate(room.pieces) if piece.movable]
        self._followers: dict[int, set[int]] = {at: set() for at in range(len(room.pieces))}
        for each in self._book.stated:
            if isinstance(each, Positioned | Spaced) and each.other != BUILDING:
                self._followers[each.other].add(each.subject)

    def build(self, whim: float) -> Layout:
        """A layout from nothing."""
        poses = self._recreate(self.room.poses, set(self._movable), whim, careful=False)
        return self.judge(poses)

    def improve(
        self, layout: Layout, patience: int, on_better: Callable[[Layout], None] | None = None
    ) -> Layout:
        """Go on until ``patience`` placements in a row have gained nothing."""
        gained_at = self.placements
        while self._movable and self.placements - gained_at < patience:
            whim = self._random.choice(_WHIMS) * (100 if self._gently else 1)
            poses = self._recreate(layout.poses, self._ruin(layout), whim, layout.cut_off > 0)
            if poses == layout.poses:
                continue
            candidate = self.judge(poses, layout.cost)
            if candidate.cost < layout.cost - 0.02:
                gained_at = self.placements
            if candidate.cost < layout.cost + 1e-9:
                layout = candidate
                if on_better:
                    on_better(layout)
        return layout

    def settle(self, layout: Layout) -> Layout:
        """Move each piece in turn to its best place, which squares everything up."""
        for index in placing_order(self._book, self._movable):
            poses = self._recreate(layout.poses, {index}, 0.0, careful=self._gently)
            if poses != layout.poses:
                layout = min(layout, self.judge(poses, layout.cost), key=lambda each: each.cost)
        return layout

    def judge(self, poses: list[Pose], to_beat: float = math.inf) -> Layout:
        """Measure a layout by exact geometry. One that cannot beat ``to_beat`` is cut short."""
        room, placer = self.room, self._placer
        broken = [each for each in unmet(self._book.at_stake(poses), poses) if placer.weight(each)]
        demands = {each.demand: placer.weight(each) for each in broken}
        musts = sum(demand.must for demand in demands)
        wishes = sum(demand.weight == 1 for demand in demands)
        cost = sum(demands.values())
        cost += distance_moved(room.poses, poses) if self._gently else placer.untidiness(poses)
        cut_off, worst = 0, max(demands.values(), default=0.0)
        involved = [(r.subject, r.other) for r in broken if placer.weight(r) == worst]
        culprits = [at for pair in involved for at in pair]
        if cost <= to_beat and (has_walkway(room) or not musts):
            walkway = Walkway(room, poses)
            if has_walkway(room) and walkway.missed:
                cut_off, must = len(walkway.missed), room.walkway == "must"
                musts, wishes = musts + must, wishes + (not must)
                cost += (placer.must / 2 if must else placer.wish) * (1 + cut_off / 100)
                culprits += self._suspects(poses, walkway)
            if not self._gently:
                cost += _OPENNESS * max(0.0, 1 - _widest_circle(walkway.free) / self._roomiest)
        movable = [at for at in culprits if at != BUILDING and room.pieces[at].movable]
        return Layout(poses, cost, musts, wishes, cut_off, movable)

    def _suspects(self, poses: list[Pose], walkway: Walkway) -> list[int]:
        """Any piece may close the way, but those by what is cut off are listed as often again."""
        solid = [at for at in self._movable if self.room.pieces[at].in_the_way]
        stop = self._random.choice(walkway.missed if walkway.reached else walkway.stops[:1])
        middle = corners(stop.zone.centroid)[0]
        nearest = sorted(solid, key=lambda at: math.dist(poses[at][:2], middle))[:4]
        return solid + nearest * (1 + len(solid) // 3)

    def _ruin(self, layout: Layout) -> set[int]:
        """A piece, often one at fault, and perhaps its neighbours, each with its followers."""
        random, poses = self._random, layout.poses
        blame = layout.culprits and random.random() < (0.9 if layout.musts else 0.5)
        first = random.choice(layout.culprits if blame else self._movable)
        nearest = sorted(
            self._movable,
            key=lambda at: math.dist(poses[at][:2], poses[first][:2]) * random.random(),
        )
        taken = {first, *nearest[: random.choice((1, 1, 2, 2, 3, 4))]}
        for _ in range(0 if self._gently else 3):
            taken |= {follower for at in taken for follower in self._followers[at]}
        return taken.intersection(self._movable)

    def _recreate(
        self, start: Sequence[Pose], taken: set[int], whim: float, careful: bool
    ) -> list[Pose]:
        poses = list(start)
        present = [at for at in range(len(poses)) if at not in taken]
        order = placing_order(self._book, taken, self._random)
        if self._gently:
            self._random.shuffle(order)
        for index in order:
            if self.control.expired():
                raise Interrupted
            self.placements += 1
            follows = any(index in self._followers[at] for at in present if at in taken)
            liking = whim / 20 if follows else whim
            spacing = 2.0 if self._gently else 40.0
            spots = self._placer.spots(index, poses, present, self._random, liking, spacing)
            best = next(spots)
            present.append(index)
            poses[index] = best.pose
            if careful and has_walkway(self.room) and self.room.pieces[index].in_the_way:
                tries = _SMALL_MOVES_TRIED_FOR_WALKWAY if self._gently else _SPOTS_TRIED_FOR_WALKWAY
                limit = best.cost + self._placer.must / 2
                others = (spot.pose for spot in itertools.islice(spots, tries) if spot.cost < limit)
                self._keep_walkway(index, poses, present, itertools.chain([best.pose], others))
        return poses

    def _keep_walkway(
        self, index: int, poses: list[Pose], present: list[int], choices: Iterable[Pose]
    ) -> None:
        """Give the piece the first of ``choices`` that cuts nothing more off, if there is one."""
        first = poses[index]
        already = len(Walkway(self.room, poses, present[:-1]).missed)
        for pose in choices:
            poses[index] = pose
            self.placements += 1
            if len(Walkway(self.room, poses, present).missed) <= already:
                return
        poses[index] = first


def distance_moved(before: Sequence[Pose], after: Sequence[Pose]) -> float:
    """Centimetres across plus centimetres down, with something more for each piece turned."""
    return sum(
        abs(one.x - other.x) + abs(one.y - other.y) + TURN_DISTANCE * (one.angle != other.angle)
        for one, other in zip(before, after, strict=True)
    )


def _widest_circle(floor: BaseGeometry) -> float:
    parts = shapely.MultiPolygon(polygons(floor))
    return 0.0 if parts.is_empty else shapely.maximum_inscribed_circle(parts, 8).length
