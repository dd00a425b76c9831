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
from ..document import Room
from ..formulation.lattice import anchored_lattice, fresh_lattice
from ..geometry import TOLERANCE, Pose
from ..rules.requirement import BUILDING, Positioned, Requirement, Spaced, pose_at
from ..rules.rulebook import UNASKED, Rulebook, rulebook_of
from ..rules.walkway import Walkway, has_walkway
from .groups import Groups, Member
from .placer import Placer, turn_distance
from .preferences import preferences
from .schemes.planning import yielding_wishes
from .schemes.scheme import NO_SCHEME, Scheme

_OPENNESS = 0.25
_BALANCE = 0.6
_UNPLANNED = 4.0
_MOST_REMEMBERED = 200_000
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
    minded: int
    """How many of the ``wishes`` that are not met are not meant to give way to a scheme."""
    scheme: Scheme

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
        self.book = rulebook_of(room) if gently else Rulebook(room, preferences(room))
        self.lattice = anchored_lattice(room) if gently else fresh_lattice(room)
        self.planned = False
        """Whether there are schemes, so that a layout with none is a last resort."""
        self._yielding = frozenset() if gently else yielding_wishes(room)
        self._placer = Placer(
            self.book, self.lattice, 0 if gently else 1, homing=gently, yielding=self._yielding
        )
        self._groups = Groups(self.book)
        floor = shapely.Polygon(room.outline)
        self._roomiest = _widest_circle(floor) or 1.0
        self._middle, self._span = corners(floor.centroid)[0], math.sqrt(floor.area)
        self._movable = [at for at, piece in enumerate(room.pieces) if piece.movable]
        self._kept: dict[tuple[Requirement, Pose, Pose], bool] = {}
        self._followers: dict[int, set[int]] = {at: set() for at in range(len(room.pieces))}
        for each in self.book.stated:
            if isinstance(each, Positioned | Spaced) and each.other != BUILDING:
                self._followers[each.other].add(each.subject)

    def loose(self, scheme: Scheme) -> list[int]:
        """The pieces that are left to arrange round a scheme."""
        return [at for at in self._movable if at not in scheme.poses]

    def build(self, whim: float, scheme: Scheme = NO_SCHEME) -> Layout:
        """A layout from nothing but a scheme."""
        start = [scheme.poses.get(at, pose) for at, pose in enumerate(self.room.poses)]
        poses = self._recreate(start, set(self.loose(scheme)), whim, careful=False)
        return self.judge(poses, scheme=scheme)

    def improve(
        self, layout: Layout, patience: int, on_better: Callable[[Layout], None] | None = None
    ) -> Layout:
        """Go on until ``patience`` placements in a row have gained nothing."""
        gained_at, loose = self.placements, self.loose(layout.scheme)
        while loose and self.placements - gained_at < patience:
            whim = self._random.choice(_WHIMS) * (100 if self._gently else 1)
            poses = self._recreate(
                layout.poses, self._ruin(layout, loose), whim, layout.cut_off > 0
            )
            if poses == layout.poses:
                continue
            candidate = self.judge(poses, layout.cost, layout.scheme)
            if candidate.cost < layout.cost - 0.02:
                gained_at = self.placements
            if candidate.cost < layout.cost + 1e-9:
                layout = candidate
                if on_better:
                    on_better(layout)
        return layout

    def settle(self, layout: Layout) -> Layout:
        """Move each piece in turn to its best place, which squares everything up."""
        for index in placing_order(self.book, self.loose(layout.scheme)):
            taken = {index} if self._gently else {index, *self._groups.followers(index)}
            poses = self._recreate(layout.poses, taken, 0.0, careful=self._gently)
            if poses != layout.poses:
                moved = self.judge(poses, layout.cost, layout.scheme)
                layout = min(layout, moved, key=lambda each: each.cost)
        return layout

    def judge(
        self, poses: list[Pose], to_beat: float = math.inf, scheme: Scheme = NO_SCHEME
    ) -> Layout:
        """Measure a layout by exact geometry. One that cannot beat ``to_beat`` is cut short."""
        room, placer = self.room, self._placer
        broken = self._broken(self.book.at_stake(poses), poses)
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
            cost += scheme.cost if scheme.poses else _UNPLANNED * self.planned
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

    def _broken(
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
        areas = [piece.width * piece.depth * piece.in_the_way for piece in self.room.pieces]
        if not any(areas):
            return 0.0
        x, y = (sum(a * p[at] for a, p in zip(areas, poses, strict=True)) for at in range(2))
        return _BALANCE * math.dist((x / sum(areas), y / sum(areas)), self._middle) / self._span

    def _suspects(self, poses: list[Pose], walkway: Walkway) -> list[int]:
        """Any piece may close the way, but those by what is cut off are listed as often again."""
        solid = [at for at in self._movable if self.room.pieces[at].in_the_way]
        stop = self._random.choice(walkway.missed if walkway.reached else walkway.stops[:1])
        middle = corners(stop.zone.centroid)[0]
        nearest = sorted(solid, key=lambda at: math.dist(poses[at][:2], middle))[:4]
        return solid + nearest * (1 + len(solid) // 3)

    def _ruin(self, layout: Layout, loose: list[int]) -> set[int]:
        """A piece, often one at fault, and perhaps its neighbours, each with its followers."""
        random, poses = self._random, layout.poses
        blame = layout.culprits and random.random() < (0.9 if layout.musts else 0.5)
        first = random.choice(layout.culprits if blame else loose)
        nearest = sorted(
            loose,
            key=lambda at: math.dist(poses[at][:2], poses[first][:2]) * random.random(),
        )
        taken = {first, *nearest[: random.choice((1, 1, 2, 2, 3, 4))]}
        if not self._gently:
            seats = [at for at in taken if at in self._groups.members]
            taken |= {self._groups.hosts[at] for at in seats if self._is_seat(at)}
        for _ in range(0 if self._gently else 3):
            taken |= {follower for at in taken for follower in self._followers[at]}
        return taken.intersection(loose)

    def _recreate(
        self, start: Sequence[Pose], taken: set[int], whim: float, careful: bool
    ) -> list[Pose]:
        poses = list(start)
        present = [at for at in range(len(poses)) if at not in taken]
        order = placing_order(self.book, taken, self._random)
        if self._gently:
            self._random.shuffle(order)
        for index in order:
            if self.control.expired():
                raise Interrupted
            self.placements += 1
            if self._take_seat(index, poses, present):
                continue
            follows = any(index in self._followers[at] for at in present if at in taken)
            liking = whim / 20 if follows else whim
            spacing = 2.0 if self._gently else 40.0
            followers = [] if self._gently else self._foreseen(index, taken)
            spots = self._placer.spots(
                index, poses, present, self._random, liking, spacing, followers=followers
            )
            best = next(spots)
            present.append(index)
            poses[index] = best.pose
            if careful and has_walkway(self.room) and self.room.pieces[index].in_the_way:
                tries = _SMALL_MOVES_TRIED_FOR_WALKWAY if self._gently else _SPOTS_TRIED_FOR_WALKWAY
                limit = best.cost + self._placer.must / 2
                others = (spot.pose for spot in itertools.islice(spots, tries) if spot.cost < limit)
                self._keep_walkway(index, poses, present, itertools.chain([best.pose], others))
        return poses

    def _is_seat(self, index: int) -> bool:
        member = self._groups.members.get(index)
        return member is not None and member.kind == "around" and not self._gently

    def _take_seat(self, index: int, poses: list[Pose], present: list[int]) -> bool:
        """Put a seat in its place at its table, unless that breaks a rule."""
        if not self._is_seat(index) or (host := self._groups.hosts[index]) not in present:
            return False
        poses[index] = poses[host].then(self._groups.members[index].pose)
        broken = self._broken(self.book.involving(index, present), poses)
        if any(each.demand.key != UNASKED for each in broken):
            return False
        present.append(index)
        return True

    def _foreseen(self, index: int, taken: set[int]) -> list[Member]:
        """The followers to leave room for. One alone beside it may have either side."""
        formation = [each for each in self._groups.formation(index) if each.at in taken]
        pair = sum(each.kind == "beside" for each in formation) > 1
        return [each for each in formation if pair or each.kind != "beside"]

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
        abs(one.x - other.x) + abs(one.y - other.y) + turn_distance(one.angle, other.angle)
        for one, other in zip(before, after, strict=True)
    )


def _widest_circle(floor: BaseGeometry) -> float:
    parts = shapely.MultiPolygon(polygons(floor))
    return 0.0 if parts.is_empty else shapely.maximum_inscribed_circle(parts, 8).length
