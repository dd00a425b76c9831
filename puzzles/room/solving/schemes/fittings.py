"""What goes with a kitchen's runs: the cupboards above them, and an island before them."""

from __future__ import annotations

import itertools
from collections.abc import Collection, Iterator

from ...building import Wall, walls
from ...catalogue import entry_of
from ...document import Room
from ...footprints import form_of
from ...geometry import Pose, angle_between
from ...rules.rulebook import Rulebook
from ..groups import Groups
from .runs import span_on
from .scheme import Scheme, charge, still_poses

Span = tuple[float, float]

_AISLES = (110, 100, 90, 125, 145)
_SHIFTS = (0, 20, -20, 40, -40, 60, -60, 80, -80)
_LEFT_OVER = 0.15


def fittings(book: Rulebook, scheme: Scheme, yielding: Collection[object]) -> Scheme:
    """The scheme with as many of them as have a good place."""
    room, cost = book.room, scheme.cost
    still = still_poses(book)
    poses = {**still, **scheme.poses}
    free = [at for at, piece in enumerate(room.pieces) if piece.movable and piece.turns]
    cupboards = [at for at in free if entry_of(room.pieces[at]).kitchen == "wall"]
    cupboards.sort(key=lambda at: -room.pieces[at].width)
    for over_cooker in (False, True):
        for wall, span in _hanging_spans(room, poses, over_cooker) if cupboards else ():
            _hang(book, wall, span, cupboards, poses, yielding)
        cost += _LEFT_OVER * len(cupboards)
    for index in (at for at in free if entry_of(room.pieces[at]).role == "island"):
        groups = Groups(book)
        for pose in _island_places(room, index, poses):
            group = {index: pose, **{m.at: m.pose for m in groups.formation(index, pose)}}
            if all(charge(book, *each, poses.items(), yielding) < 1 for each in group.items()):
                poses |= group
                break
        else:
            cost += 1.0
    return Scheme({at: pose for at, pose in poses.items() if at not in still}, cost)


def _spans(room: Room, wall: Wall, poses: dict[int, Pose], parts: Collection[str]) -> list[Span]:
    """Where such parts of a kitchen line the wall, joined where they touch."""
    found = sorted(
        span
        for at, pose in poses.items()
        if entry_of(room.pieces[at]).kitchen in parts
        and (span := span_on(wall, pose.place_all(form_of(room.pieces[at]).parts), 20))
    )
    joined = found[:1]
    for low, high in found[1:]:
        if low <= joined[-1][1] + room.gap + 12:
            joined[-1] = (joined[-1][0], max(high, joined[-1][1]))
        else:
            joined.append((low, high))
    return joined


def _without(spans: list[Span], holes: list[Span]) -> list[Span]:
    for start, end in holes:
        cut = ((low, min(high, start), max(low, end), high) for low, high in spans)
        spans = [each for a, b, c, d in cut for each in ((a, b), (c, d)) if each[1] > each[0]]
    return spans


def _hanging_spans(
    room: Room, poses: dict[int, Pose], over_cooker: bool
) -> list[tuple[Wall, Span]]:
    """Above the worktops and clear of the windows, the longest first."""
    parts = ["worktop", "corner", "machine", "sink", *(["cooker"] if over_cooker else [])]
    found = []
    for index, wall in enumerate(walls(room.outline)):
        holes = [(o.offset, o.offset + o.width) for o in room.openings if o.wall == index]
        holes += _spans(room, wall, poses, ["wall"])
        found += [(wall, span) for span in _without(_spans(room, wall, poses, parts), holes)]
    return sorted(found, key=lambda each: each[1][0] - each[1][1])


def _hang(
    book: Rulebook,
    wall: Wall,
    span: Span,
    waiting: list[int],
    poses: dict[int, Pose],
    yielding: Collection[object],
) -> None:
    """Hang cupboards side by side, from the end that is nearer a corner. They leave the list."""
    room = book.room
    hung = (
        [
            blocked
            for at, pose in poses.items()
            if entry_of(piece := room.pieces[at]).kitchen == "wall"
            and (blocked := span_on(wall, (pose.place(piece.box),), room.pieces[waiting[0]].depth))
        ]
        if waiting
        else []
    )
    for low, high in _without([span], hung):
        way = 1 if low <= wall.length - high else -1
        reached, left = (low if way > 0 else high), high - low
        for index in list(waiting):
            piece = room.pieces[index]
            pose = wall.frame.then(Pose(reached + way * piece.width / 2, piece.depth / 2))
            fits = piece.width <= left + 0.01
            if fits and charge(book, index, pose, poses.items(), yielding) < 1:
                poses[index] = pose
                waiting.remove(index)
                reached += way * (piece.width + room.gap)
                left -= piece.width + room.gap


def _island_places(room: Room, index: int, poses: dict[int, Pose]) -> Iterator[Pose]:
    """Facing a run across an aisle, the longest run first and from its middle outwards."""
    parts, legs = ("worktop", "corner", "machine", "sink", "cooker", "tall"), []
    for wall in walls(room.outline):
        backed = {at: p for at, p in poses.items() if angle_between(p.angle, wall.frame.angle) < 1}
        depths = [
            room.pieces[at].depth for at in backed if entry_of(room.pieces[at]).kitchen == "sink"
        ]
        legs += [
            (high - low, wall, (low + high) / 2, max([60.0, *depths]))
            for low, high in _spans(room, wall, backed, parts)
        ]
    for _, wall, middle, depth in sorted(legs, key=lambda leg: -leg[0]):
        for aisle, shift in itertools.product(_AISLES, _SHIFTS):
            out = depth + aisle + room.pieces[index].depth / 2
            yield wall.frame.then(Pose(round(middle) + shift, out, 180))
