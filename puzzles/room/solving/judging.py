"""How good a layout is: the rules that it breaks, and how it looks."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Sequence
from random import Random
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from ..building import corners, polygons
from ..document import Room
from ..geometry import TOLERANCE, Pose
from ..rules.requirement import BUILDING, Requirement, pose_at
from ..rules.rulebook import UNASKED
from ..rules.walkway import Walkway, has_walkway
from .placer import Placer, turn_distance
from .schemes.scheme import NO_SCHEME, Scheme

_OPENNESS = 0.25
_BALANCE = 0.6
_UNPLANNED = 4.0
_MOST_REMEMBERED = 200_000


class Layout(NamedTuple):
    """``culprits`` are the pieces that are involved in the worst of what is broken."""

    poses: list[Pose]
    cost: float
    musts: int
    wishes: int
    cut_off: int
    """How many things the walkway misses."""
    culprits: list[int]
    minded: int
    """How many of the ``wishes`` that are not met are not meant to give way to a scheme."""
    scheme: Scheme

    @property
    def valid(self) -> bool:
        return not self.musts


class Judge:
    """It weighs rules as ``placer`` does. With ``gently``, movement counts and not looks."""

    def __init__(
        self,
        room: Room,
        placer: Placer,
        yielding: Collection[object],
        random: Random,
        *,
        gently: bool,
    ) -> None:
        self.planned = False
        """Whether there are schemes, so that a layout with none is a last resort."""
        self._room = room
        self._placer, self._yielding, self._random, self._gently = placer, yielding, random, gently
        floor = shapely.Polygon(room.outline)
        self._roomiest = _widest_circle(floor) or 1.0
        self._middle, self._span = corners(floor.centroid)[0], math.sqrt(floor.area)
        self._movable = [at for at, piece in enumerate(room.pieces) if piece.movable]
        self._kept: dict[tuple[Requirement, Pose, Pose], bool] = {}

    def loose(self, scheme: Scheme) -> list[int]:
        """The pieces that are left to arrange round a scheme."""
        return [at for at in self._movable if at not in scheme.poses]

    def __call__(
        self, poses: list[Pose], to_beat: float = math.inf, scheme: Scheme = NO_SCHEME
    ) -> Layout:
        """Measure a layout by exact geometry. One that cannot beat ``to_beat`` is cut short."""
        room, placer = self._room, self._placer
        broken = self.broken(self._placer.book.at_stake(poses), poses)
        wishes = len({each.demand for each in broken if each.demand.weight == 1})
        # A scheme has weighed the looks of its own pieces, and the wishes that give way to it.
        broken = [r for r in broken if not self._excused(r, scheme)]
        demands = {each.demand: placer.weight(each) for each in broken}
        musts = sum(demand.must for demand in demands)
        minded = sum(d.weight == 1 and d.key not in self._yielding for d in demands)
        cost = sum(demands.values())
        if self._gently:
            cost += distance_moved(room.poses, poses)
        else:
            unplanned = _UNPLANNED if self.planned else 0.0
            cost += scheme.cost if scheme.poses else unplanned
            cost += placer.untidiness(poses, scheme.poses) + self._lopsidedness(poses)
        cut_off, worst = 0, max(demands.values(), default=0.0)
        involved = [(r.subject, r.other) for r in broken if placer.weight(r) == worst]
        culprits = [at for pair in involved for at in pair]
        if cost <= to_beat and (has_walkway(room) or not musts):
            walkway = Walkway(room, poses)
            if has_walkway(room) and walkway.missed:
                cut_off, must = len(walkway.missed), room.walkway == "must"
                musts, wishes, minded = musts + must, wishes + (not must), minded + (not must)
                cost += (placer.must / 2 if must else placer.wish) * (1 + cut_off / 100)
                culprits += self._suspects(poses, walkway)
            if not self._gently and len(scheme.poses) < len(poses) / 2:
                cost += _OPENNESS * max(0.0, 1 - _widest_circle(walkway.free) / self._roomiest)
        loose = set(self.loose(scheme))
        culprits = [at for at in culprits if at in loose]
        return Layout(poses, cost, musts, wishes, cut_off, culprits, minded, scheme)

    def broken(
        self, requirements: Iterable[Requirement], poses: Sequence[Pose]
    ) -> list[Requirement]:
        """Those that count and are not kept. Few pieces move from one layout to the next."""
        if len(self._kept) > _MOST_REMEMBERED:
            self._kept.clear()
        broken = []
        for each in requirements:
            key = (each, poses[each.subject], pose_at(poses, each.other))
            if (kept := self._kept.get(key)) is None:
                kept = not self._placer.weight(each) or each.shortfall(*key[1:]) <= TOLERANCE
                self._kept[key] = kept
            if not kept:
                broken.append(each)
        return broken

    def _excused(self, requirement: Requirement, scheme: Scheme) -> bool:
        if requirement.subject not in scheme.poses:
            return False
        within = requirement.other == BUILDING or requirement.other in scheme.poses
        key = requirement.demand.key
        return key in self._yielding or (within and key == UNASKED)

    def _lopsidedness(self, poses: Sequence[Pose]) -> float:
        """For the furniture's centre of area being away from the room's."""
        areas = [p.width * p.depth if p.in_the_way else 0.0 for p in self._room.pieces]
        if not any(areas):
            return 0.0
        x, y = (sum(a * p[at] for a, p in zip(areas, poses, strict=True)) for at in range(2))
        return _BALANCE * math.dist((x / sum(areas), y / sum(areas)), self._middle) / self._span

    def _suspects(self, poses: list[Pose], walkway: Walkway) -> list[int]:
        """Any piece may close the way, but those by what is cut off are listed as often again."""
        solid = [at for at in self._movable if self._room.pieces[at].in_the_way]
        stop = self._random.choice(walkway.missed if walkway.reached else walkway.stops[:1])
        middle = corners(stop.zone.centroid)[0]
        nearest = sorted(solid, key=lambda at: math.dist(poses[at][:2], middle))[:4]
        return solid + nearest * (1 + len(solid) // 3)


def distance_moved(before: Sequence[Pose], after: Sequence[Pose]) -> float:
    """Centimetres across plus centimetres down, with something more for each piece turned."""
    return sum(
        abs(one.x - other.x) + abs(one.y - other.y) + turn_distance(one.angle, other.angle)
        for one, other in zip(before, after, strict=True)
    )


def _widest_circle(floor: BaseGeometry) -> float:
    parts = shapely.MultiPolygon(polygons(floor))
    return 0.0 if parts.is_empty else shapely.maximum_inscribed_circle(parts, 8).length
