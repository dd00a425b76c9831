"""The shapes that a kitchen can take in a room: one or two runs, straight or round corners."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from ...building import Wall, floor_before, kept_clear, turn_at, walls
from ...catalogue import entry_of
from ...document import Piece, Room
from ...footprints import form_of, shape_of
from ...geometry import Parts, Pose, bounds, box, clipped
from ...rules.placements import wedged

DEPTH = 60.0
_WORKTOP_HEIGHT = 90.0
_DOOR_FRAME = 5.0
_SHORTEST = 25.0
_MOST_CORNERS = 2
_LONGEST_RUN = 16
_MOST_PAIRED = 60


class Leg(NamedTuple):
    """A stretch of wall for units. They stand from its ``anchor``, or at a window if that is free.
    A ``closed`` one has more of the run at both ends, so they should fill it."""

    wall: int
    low: float
    high: float
    anchor: Literal["low", "high", "free"] = "free"
    closed: bool = False


class Post(NamedTuple):
    """A piece of a run whose place is settled: it is locked, or it turns a corner."""

    at: int
    pose: Pose


class _Corner(NamedTuple):
    """Where this wall ends."""

    wall: int


Run = tuple[Leg | Post, ...]
"""Clockwise round the room."""
_Item = Leg | Post | _Corner | None


def span_on(wall: Wall, shape: Parts, depth: float = DEPTH) -> tuple[float, float] | None:
    """The stretch of a wall before which something stands within ``depth``."""
    points = [
        point
        for part in shape
        for point in clipped(
            clipped(tuple(wall.frame.local(*each) for each in part), (0, -1, -0.01)),
            (0, 1, depth - 0.01),
        )
    ]
    if not points:
        return None
    low, _, high, _ = bounds(points)
    return (round(low, 4), round(high, 4)) if high > 0.01 and low < wall.length - 0.01 else None


def shapes(room: Room, turners: Sequence[int]) -> Iterator[tuple[Run, ...]]:
    """Every single run, and every two that share no wall space. ``turners`` are the pieces that
    may stand in corners, in the order in which to use them."""
    ring = _ring(room)
    slices = [
        [(start + at) % len(ring) for at in range(length)]
        for start in range(len(ring))
        for length in range(1, min(len(ring), _LONGEST_RUN))
        if ring[start] is not None
    ]
    slices = [each for each in slices if _is_run(ring, each)]
    longest = sorted(slices, key=lambda each: -_length([ring[at] for at in each]))[:_MOST_PAIRED]
    pairs = (p for p in itertools.combinations(longest, 2) if not set(p[0]) & set(p[1]))
    for chosen in (*((each,) for each in slices), *pairs):
        items = [[ring[at] for at in each] for each in chosen]
        corners = sum(isinstance(item, _Corner) for each in items for item in each)
        if corners <= min(_MOST_CORNERS, len(turners)):
            unused = iter(turners)
            yield from itertools.product(*[_runs(room, each, unused) for each in items])


def _ring(room: Room) -> list[_Item]:
    """What lies along the walls, with None where a run cannot pass."""
    still = [
        (at, piece)
        for at, piece in enumerate(room.pieces)
        if not piece.movable and piece.in_the_way and piece.elevation < _WORKTOP_HEIGHT
    ]
    things: list[tuple[Parts, Post | None]] = [
        (_body(piece, piece.pose), Post(at, piece.pose) if entry_of(piece).kitchen else None)
        for at, piece in still
    ]
    for door in room.doors:
        things.append(((floor_before(room, door, DEPTH, _DOOR_FRAME),), None))
        things += [((zone,), None) for zone in kept_clear(room, door)]
    ring: list[_Item] = []
    for index, wall in enumerate(walls(room.outline)):
        reached, end = wedged(room, index, DEPTH), wall.length - wedged(room, index + 1, DEPTH)
        spans = [(span, post) for shape, post in things if (span := span_on(wall, shape))]
        for (low, high), post in sorted(spans, key=lambda each: each[0]):
            if low - room.gap - reached >= _SHORTEST:
                ring.append(Leg(index, reached, low - room.gap))
            reached = max(reached, high + room.gap)
            if not ring or ring[-1] != post:
                ring.append(post)
        if end - reached >= _SHORTEST:
            ring.append(Leg(index, reached, end))
        if not 70 <= turn_at(room.outline, index + 1) <= 110:
            ring.append(None)
        elif ring and isinstance(ring[-1], Leg):
            ring.append(_Corner(index))
    if len(ring) > 1 and ring[0] == ring[-1]:
        ring.pop()
    return ring


def _length(items: list[_Item]) -> float:
    """Of a run with few corners. One with many counts for nothing."""
    few = sum(isinstance(item, _Corner) for item in items) <= _MOST_CORNERS
    return sum(item.high - item.low for item in items if isinstance(item, Leg)) if few else 0


def _is_run(ring: list[_Item], places: list[int]) -> bool:
    items = [ring[at] for at in places]
    beyond = ring[places[0] - 1], ring[(places[-1] + 1) % len(ring)]
    if None in items or any(isinstance(each, Post) for each in beyond):
        return False
    return all(
        0 < at < len(items) - 1 and isinstance(items[at + 1], Leg)
        for at, item in enumerate(items)
        if isinstance(item, _Corner)
    )


def _runs(room: Room, items: list[_Item], turners: Iterator[int]) -> list[Run]:
    """A lone leg may start from either end or from neither. Any other run has one form."""
    if len(items) == 1 and isinstance(leg := items[0], Leg):
        return [(leg,), (leg._replace(anchor="low"),), (leg._replace(anchor="high"),)]
    for at, item in enumerate(items):
        if isinstance(item, _Corner):
            before, after = items[at - 1], items[at + 1]
            if isinstance(before, Leg) and isinstance(after, Leg):
                items[at - 1 : at + 2] = _turn(room, before, next(turners), after)
    run = [item for item in items if isinstance(item, Leg | Post)]
    for at, item in enumerate(run):
        if isinstance(item, Leg):
            follows = at + 1 < len(run) and run[at + 1]
            held = isinstance(follows, Post) and not room.pieces[follows.at].movable
            anchor: Literal["low", "high"] = "high" if not at or held else "low"
            run[at] = item._replace(anchor=anchor, closed=bool(at and follows))
            if item.high < item.low - 0.01:
                return []
    return [tuple(run)]


def _turn(room: Room, before: Leg, index: int, after: Leg) -> list[_Item]:
    piece, sides = room.pieces[index], walls(room.outline)
    first, second = sides[before.wall], sides[after.wall]
    inset = piece.width / 2 + wedged(room, before.wall + 1, piece.depth)
    if shape_of(piece) == "l-left":
        pose = second.frame.then(Pose(inset, piece.depth / 2))
    else:
        pose = first.frame.then(Pose(first.length - inset, piece.depth / 2))
    body, row = _body(piece, pose), first.frame.place(box(0, 0, first.length, DEPTH))
    high = (span_on(first, body) or (first.length, 0))[0] - room.gap
    low = (span_on(second, (*body, row)) or (0, 0))[1] + room.gap
    return [before._replace(high=high), Post(index, pose), after._replace(low=max(low, after.low))]


def _body(piece: Piece, pose: Pose) -> Parts:
    return pose.place_all(form_of(piece).parts)
