"""Kitchens. For each shape of run, simulated annealing finds a good order for the units."""

from __future__ import annotations

import heapq
import itertools
import math
from collections.abc import Collection, Iterator, Sequence
from random import Random

from .....core import Control
from ...building import walls
from ...catalogue import entry_of
from ...document import Room
from ...geometry import Pose
from ...rules.rulebook import Rulebook
from .fittings import fittings
from .runs import Leg, Post, Run, shapes
from .scheme import BROKEN, Scheme, charge, pair_charge, still_poses

Order = tuple[int, ...]
"""The units of one leg, clockwise. Units that are alike all go by the first of them."""

_FEWEST_UNITS = 3
_MOST_SHAPES = 48
_SHAPES_FOR_EACH_SCHEME = 10
_STEPS_PER_UNIT = 45
_FILLER = 12.0
_ALL_BUT_MEETING = 135.0
_SECOND_RUN = 0.45
_NO_WINDOW = 1.0
_SURFACES = ("worktop", "corner", "machine")
_REACH = {"cooker": 180.0, "tall": 240.0}
"""From the sink, between the middles of their fronts."""


def kitchen_units(room: Room) -> list[int]:
    """The movable pieces that stand in runs, if the room has a kitchen at all."""
    parts = {at: entry_of(p).kitchen for at, p in enumerate(room.pieces) if p.in_the_way}
    parts = {at: part for at, part in parts.items() if part and room.pieces[at].elevation < 20}
    if len(parts) < _FEWEST_UNITS or set(parts.values()) <= {"machine", "tall"}:
        return []
    return [at for at in parts if room.pieces[at].movable and room.pieces[at].turns]


def kitchens(
    book: Rulebook, yielding: Collection[object], random: Random, whim: float, control: Control
) -> Iterator[Scheme]:
    """Roughly from the best down. A shape is tried when those tried so far may be no better."""
    planner = _Planner(book, yielding, random)
    priors = ((planner.prior(runs), runs) for runs in shapes(book.room, planner.turners))
    waiting = [(prior + whim * random.random(), runs) for prior, runs in priors if prior < BROKEN]
    waiting = heapq.nsmallest(_MOST_SHAPES, waiting, key=lambda each: each[0])[::-1]
    found: list[tuple[float, int, Scheme]] = []
    seen = set()
    while waiting or found:
        for _ in range(_SHAPES_FOR_EACH_SCHEME):
            if not waiting or control.expired() or (found and found[0][0] < waiting[-1][0] + 0.1):
                break
            if scheme := planner.plan(waiting.pop()[1]):
                heapq.heappush(found, (scheme.cost + whim * random.random(), len(waiting), scheme))
        if control.expired():
            return
        if found:
            scheme = heapq.heappop(found)[2]
            if (places := frozenset(scheme.poses.values())) not in seen:
                seen.add(places)
                yield fittings(book, scheme, yielding)


class _Planner:
    def __init__(self, book: Rulebook, yielding: Collection[object], random: Random) -> None:
        room = self._room = book.room
        self._book, self._yielding, self._random = book, yielding, random
        self._units = kitchen_units(room)
        self._parts = [entry_of(piece).kitchen for piece in room.pieces]
        self._still = still_poses(book)
        self._locked = {at for at in self._still if self._parts[at] not in ("", "wall")}
        self._walls = walls(room.outline)
        self._windows = [each for each in room.openings if not each.is_door]
        self._pairs = [
            (each.guest, each.host)
            for each in book.relations
            if each.requirement.demand.key not in yielding
            and {each.guest, each.host} <= {*self._units}
        ]
        named = {at for pair in self._pairs for at in pair}
        firsts: dict[object, int] = {}
        self._sort = {
            at: firsts.setdefault(at if at in named else room.pieces[at].unplaced(), at)
            for at in self._units
        }
        worktops = [at for at in self._units if self._parts[at] == "worktop"]
        worktops = [at for at in worktops if room.pieces[at].width >= room.pieces[at].depth]
        self._corner_units = [at for at in self._units if self._parts[at] == "corner"]
        self.turners = self._corner_units + sorted(worktops, key=lambda at: room.pieces[at].width)
        self._legs: dict[tuple[Leg, Order], tuple[float, list[Post]]] = {}
        self._charges: dict[tuple[Post, ...], float] = {}
        self._sequences: dict[tuple[str, ...], float] = {}

    def prior(self, runs: Sequence[Run]) -> float:
        """The least that a kitchen of this shape costs."""
        legs = [item for run in runs for item in run if isinstance(item, Leg)]
        loose = self._loose(runs)
        needed = sum(self._room.pieces[at].width + self._room.gap for at in loose)
        if needed > sum(leg.high - leg.low + self._room.gap for leg in legs) + 0.01:
            return BROKEN
        if needed < sum(leg.high - leg.low - _FILLER for leg in legs if leg.closed):
            return BROKEN
        sinks = any(self._parts[at] == "sink" for at in loose)
        lit = any(
            window.wall == leg.wall and leg.low < window.offset + window.width / 2 < leg.high
            for window in self._windows
            for leg in legs
        )
        return self._shape_cost(runs) + (_NO_WINDOW if sinks and self._windows and not lit else 0)

    def plan(self, runs: Sequence[Run]) -> Scheme | None:
        random, loose = self._random, self._loose(runs)
        legs = [item for run in runs for item in run if isinstance(item, Leg)]
        orders: list[Order] = [() for _ in legs]
        for at in sorted(loose, key=lambda at: -self._room.pieces[at].width):
            spare = [
                leg.high - leg.low - self._length(o) for leg, o in zip(legs, orders, strict=True)
            ]
            orders[spare.index(max(spare))] += (self._sort[at],)
        best, least = orders, (cost := self._cost(runs, orders))
        steps = _STEPS_PER_UNIT * len(loose)
        for step in range(steps):
            changed = _changed(orders, random)
            if (new := self._cost(runs, changed)) <= cost + random.expovariate(
                3 / (1.02 - step / steps)
            ):
                orders, cost = changed, new
                if cost < least:
                    best, least = orders, cost
        poses = {item.at: item.pose for run in runs for item in run if isinstance(item, Post)}
        for leg, order in zip(legs, best, strict=True):
            for sort, pose in self._leg(leg, order)[1]:
                poses[next(at for at in loose if self._sort[at] == sort and at not in poses)] = pose
        poses = {at: pose for at, pose in poses.items() if at not in self._still}
        posts = [Post(*each) for each in poses.items()]
        if least >= BROKEN or not posts or self._collide(posts):
            return None
        return Scheme(poses, least + self._shape_cost(runs))

    def _loose(self, runs: Sequence[Run]) -> list[int]:
        """A corner unit with no corner to turn is left for later."""
        placed = {item.at for run in runs for item in run if isinstance(item, Post)}
        return [at for at in self._units if at not in placed and self._parts[at] != "corner"]

    def _shape_cost(self, runs: Sequence[Run]) -> float:
        posts = [item for run in runs for item in run if isinstance(item, Post)]
        turning = [post for post in posts if post.at not in self._still]
        missed = self._locked.union(self._corner_units) - {post.at for post in posts}
        cost = _SECOND_RUN * (len(runs) - 1) + 1.5 * len(missed) + 0.04 * len(turning)
        return cost + sum(self._charge(post) for post in turning)

    def _length(self, order: Order) -> float:
        gap = self._room.gap
        return sum(self._room.pieces[at].width + gap for at in order) - (gap if order else 0)

    def _cost(self, runs: Sequence[Run], orders: list[Order]) -> float:
        cost, waiting = 0.0, iter(orders)
        everything: list[Post] = []
        ends: list[list[Post]] = []
        for run in runs:
            posts: list[Post] = []
            for at, item in enumerate(run):
                if isinstance(item, Post):
                    posts.append(item)
                    continue
                charged, placed = self._leg(item, next(waiting))
                turns = [e for e in run[max(at - 1, 0) : at + 2] if isinstance(e, Post)]
                idle = not placed and (len(run) == 1 or any(e.at in self._sort for e in turns))
                cost += charged + (1.0 if idle else 0)
                if len(placed) == 1 and any(each.at in self._sort for each in turns):
                    cost += 0.6 if self._parts[placed[0].at] == "tall" else 0.15
                posts += placed
            parts = tuple([self._parts[post.at] for post in posts])
            if parts not in self._sequences:
                self._sequences[parts] = _sequence_cost(parts)
            cost += self._sequences[parts]
            for at in range(1, len(posts)):
                if posts[at - 1].pose.angle != posts[at].pose.angle:
                    inner = itertools.product(posts[max(at - 2, 0) : at], posts[at : at + 2])
                    cost += sum([self._charge(*pair) for pair in inner])
            everything += posts
            ends.append(posts[:1] + posts[-1:])
        if len(ends) > 1:
            for one, other in itertools.product(*ends):
                # Two runs that all but meet in a corner look like one that is broken.
                across = round(one.pose.angle - other.pose.angle) % 180 != 0
                close = math.dist(one.pose[:2], other.pose[:2]) < _ALL_BUT_MEETING
                cost += self._charge(one, other) + (0.6 if across and close else 0)
        by_sort = {post.at: post for post in everything}
        for guest, host in self._pairs:
            if guest in by_sort and host in by_sort:
                cost += self._charge(by_sort[guest], by_sort[host])
        return cost + self._walking(everything)

    def _walking(self, posts: list[Post]) -> float:
        """For the sides of the work triangle that are too long."""
        sink = next((post.pose for post in posts if self._parts[post.at] == "sink"), None)
        cost = 0.0
        for at, pose in posts if sink else ():
            if sink and (reach := _REACH.get(self._parts[at])):
                away = math.hypot(pose.x - sink.x, pose.y - sink.y)
                cost += max(0.0, away - reach) / 500 + away / 10_000
        return cost

    def _leg(self, leg: Leg, order: Order) -> tuple[float, list[Post]]:
        if (known := self._legs.get((leg, order))) is None:
            known = self._legs[leg, order] = self._fill(leg, order)
        return known

    def _fill(self, leg: Leg, order: Order) -> tuple[float, list[Post]]:
        pieces, wall = self._room.pieces, self._walls[leg.wall]
        spare = leg.high - leg.low - self._length(order)
        middles = [
            self._length(order[: at + 1]) - pieces[i].width / 2 for at, i in enumerate(order)
        ]
        sinks = [u for u, at in zip(middles, order, strict=True) if self._parts[at] == "sink"]
        panes = [(w.offset + w.width / 2, w.width) for w in self._windows if w.wall == leg.wall]
        start = leg.low + {"low": 0, "high": spare, "free": spare / 2}[leg.anchor]
        if leg.anchor == "free" and sinks and panes:
            wanted = min((u - sinks[0] for u, _ in panes), key=lambda u: abs(u - start))
            start = min(max(wanted, leg.low), leg.low + spare)
        posts = [
            Post(at, wall.frame.then(Pose(start + u, pieces[at].depth / 2)))
            for u, at in zip(middles, order, strict=True)
        ]
        if spare < -0.01:
            return BROKEN - spare / 30, posts
        cost = sum(self._charge(post) for post in posts)
        if leg.closed and spare > 2:
            cost += 0.1 + spare / 40 if spare <= _FILLER else 1.5 + spare / 100
        elif order and not leg.closed:
            slivers = (start, wall.length - start - self._length(order))
            cost += sum(0.06 for each in slivers if _FILLER < each < 45)
            cost += 0.15 * (len(order) and min(slivers) > _FILLER and leg.anchor == "free")
        for u in sinks if self._windows else ():
            off = [abs(start + u - middle) / (width / 2) for middle, width in panes]
            cost += min([_NO_WINDOW, *(0.35 * each + (0.3 if each > 1 else 0) for each in off)])
        for u, at in zip(middles, order, strict=True):
            if self._parts[at] == "cooker":
                half = pieces[at].width / 2
                if any(abs(start + u - mid) < half + width / 2 for mid, width in panes):
                    cost += 0.5
        return cost, posts

    def _charge(self, *posts: Post) -> float:
        """For the rules that one unit breaks where it stands, or that two break between them."""
        if (cost := self._charges.get(posts)) is None:
            if len(posts) == 1:
                cost = charge(self._book, *posts[0], self._still.items(), self._yielding)
            else:
                one, other = posts
                twins = (at for at in self._units if at != one.at and self._sort[at] == other.at)
                partner = other.at if other.at != one.at else next(twins, None)
                if partner is None:  # a locked unit in a corner, which is on both of its walls
                    return 0.0
                cost = pair_charge(self._book, *one, partner, other.pose, self._yielding)
            self._charges[posts] = cost
        return cost

    def _collide(self, posts: list[Post]) -> bool:
        return any(
            one.pose.angle != other.pose.angle and self._charge(one, other) >= BROKEN
            for one, other in itertools.combinations(posts, 2)
        )


def _sequence_cost(parts: Sequence[str]) -> float:
    """What is wrong with the order of a run, by the rules of thumb of kitchen fitters."""
    cost = {1: 0.3 if parts == ("tall",) else 0.8, 2: 0.2}.get(len(parts), 0.0)
    padded = ("", *parts, "")
    for at, part in enumerate(parts):
        sides = padded[at], padded[at + 2]
        bare = sum(side not in _SURFACES for side in sides)
        machines = sides.count("machine")
        if part == "cooker":
            cost += (0, 0.5, 1.4)[bare] + 0.08 * machines + (0.5 if "sink" in sides else 0)
            cost += 0.3 if "tall" in sides else 0
        elif part == "sink":
            cost += (0, 0.35, 1.1)[bare] + (0.1 if machines == 2 else 0)
        elif part == "tall":
            inside = set(parts[:at]) - {"tall"} and set(parts[at:]) - {"tall"}
            cost += 0.7 if inside else 0
        elif part == "machine":
            cost += (0 if "sink" in sides else 0.1) + (0.03 if "" in sides else 0)
    return cost


def _changed(orders: list[Order], random: Random) -> list[Order]:
    """With one unit moved, or two swapped, or a leg reversed."""
    changed = [list(order) for order in orders]
    places = [(leg, at) for leg in changed for at in range(len(leg))]
    (leg, at), (other, to), choice = random.choice(places), random.choice(places), random.random()
    if choice < 0.5:
        leg[at], other[to] = other[to], leg[at]
    elif choice < 0.95:
        unit, other = leg.pop(at), random.choice(changed)
        other.insert(random.randint(0, len(other)), unit)
    else:
        leg.reverse()
    return [tuple(order) for order in changed]
