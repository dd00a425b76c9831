"""Pulling a dragged piece to the walls and its neighbours, and measuring to the walls."""

from __future__ import annotations

import math
from collections.abc import Collection

from .building import Wall, nearest_wall, walls
from .catalogue import entry_of
from .document import Piece, Room, Units
from .footprints import footprint, form_of
from .geometry import (
    Convex,
    Point,
    Pose,
    angle_between,
    bounds,
    edges,
    half_planes,
    is_box,
    minkowski_sum,
    negated,
)
from .lengths import INCH
from .rules.seating import is_rounded

_NEIGHBOURLY = 60.0
_TURNS_TO_WALL = 35.0


def rounded(length: float, units: Units) -> float:
    """To the centimetre, or the half inch."""
    step = 1.0 if units == "metric" else INCH / 2
    return round(round(length / step) * step, 4)


def snapped(room: Room, piece: Piece, reach: float, ignored: Collection[int] = ()) -> Pose:
    """The piece's pose, moved by up to ``reach`` to touch a wall, or else to touch or line up with
    a neighbour. Where nothing is near, its edges fall on round measurements."""
    outline, room_box = footprint(piece), bounds(room.outline)
    own, parts = bounds(outline), piece.pose.place_all(form_of(piece).parts)
    neighbours = [
        part
        for other in room.pieces
        if other.id not in ignored and other.id != piece.id
        if math.dist((other.x, other.y), (piece.x, piece.y)) <= _size(piece) + _size(other)
        for part in other.pose.place_all(form_of(other).parts)
    ]
    centre = [piece.x, piece.y]
    for axis in range(2):
        shifts = [s for a in parts for b in neighbours for s in _lined_up(a, b, axis, room.gap)]
        shift = min(shifts, key=abs, default=None)
        if shift is None or abs(shift) > reach:
            shift = room_box[axis] + rounded(own[axis] - room_box[axis], room.units) - own[axis]
        centre[axis] += shift
    pose = _in_contact(piece, Pose(centre[0], centre[1], piece.angle), neighbours, room.gap, reach)
    for wall in walls(room.outline):
        held = [wall.frame.local(*corner) for corner in outline]
        start, nearest, end, _ = bounds(held)
        # A piece that is pushed a little into a wall is surely meant to stand against it.
        if -3 * reach <= nearest <= reach and end > reach and start < wall.length - reach:
            off = min(wall.frame.local(*corner)[1] for corner in pose.place(form_of(piece).outline))
            pose = Pose(*Pose(pose.x, pose.y, wall.frame.angle).at(0, -off), piece.angle)
    return Pose(round(pose.x, 6), round(pose.y, 6), pose.angle)


def _size(piece: Piece) -> float:
    return (math.hypot(piece.width, piece.depth) + _NEIGHBOURLY) / 2


def _lined_up(part: Convex, other: Convex, axis: int, gap: float) -> list[float]:
    """The shifts along an axis that line two shapes up, or if they are square, make them touch."""
    own, near, across = bounds(part), bounds(other), 1 - axis
    if max(near[across] - own[across + 2], own[across] - near[across + 2]) > _NEIGHBOURLY:
        return []
    low, high = own[axis], own[axis + 2]
    shifts = [(near[axis] + near[axis + 2] - low - high) / 2]
    if is_box(other):
        shifts += [near[axis] - low, near[axis + 2] - high]
        shifts += [near[axis + 2] + gap - low, near[axis] - gap - high]
    return shifts


def _in_contact(piece: Piece, pose: Pose, others: list[Convex], gap: float, reach: float) -> Pose:
    """Moved to touch the nearest curved or slanting neighbour, if it all but does."""
    moves = []
    for part in pose.place_all(form_of(piece).parts):
        for other in (each for each in others if not is_box(each)):
            planes = half_planes(minkowski_sum(other, negated(part)))
            a, b, depth = min(planes, key=lambda plane: plane[2])
            moves.append((abs(depth + gap), a * (depth + gap), b * (depth + gap)))
    away, dx, dy = min(moves, default=(math.inf, 0, 0))
    return Pose(pose.x + dx, pose.y + dy, pose.angle) if away <= reach else pose


def facing_round_table(room: Room, seat: Piece) -> Piece:
    """A seat that is at a round table, turned to face it."""
    for table in room.pieces if seat.tucks else ():
        if entry_of(table).takes_chairs and is_rounded(table):
            u, v = table.pose.local(seat.x, seat.y)
            a, b = (table.width + seat.depth) / 2, (table.depth + seat.depth) / 2
            if math.hypot(u / (a + _TURNS_TO_WALL), v / (b + _TURNS_TO_WALL)) <= 1:
                angle = table.angle + math.degrees(math.atan2(v / b**2, u / a**2)) + 90
                return seat.posed(seat.pose._replace(angle=round(angle)))
    return seat


def backed_to_wall(room: Room, piece: Piece) -> Piece:
    """A piece that belongs against a wall, turned and put to one that it is close to."""
    index, away = nearest_wall(room.outline, (piece.x, piece.y))
    if not _belongs_at_a_wall(piece) or away > piece.depth / 2 + _TURNS_TO_WALL:
        return piece
    return _against(walls(room.outline)[index], piece)


def has_wall_behind(room: Room, piece: Piece) -> bool:
    return any(
        angle_between(wall.frame.angle, piece.angle) < 1 and _touches(wall, piece, _TURNS_TO_WALL)
        for wall in walls(room.outline)
    )


def turned_to_wall(room: Room, piece: Piece) -> Piece:
    """A piece that belongs against a wall and has left its own, backed to one that it touches."""
    wall = walls(room.outline)[nearest_wall(room.outline, (piece.x, piece.y))[0]]
    turns = _belongs_at_a_wall(piece) and _touches(wall, piece, 0)
    return _against(wall, piece) if turns and not has_wall_behind(room, piece) else piece


def lines_to_walls(room: Room, piece: Piece) -> list[tuple[Point, Point]]:
    """From the piece to the nearer wall across, and to the nearer wall up or down."""
    own, centre = bounds(footprint(piece)), (piece.x, piece.y)
    lines = []
    for axis in range(2):
        level, options = centre[1 - axis], []
        for start, end in edges(room.outline):
            a, b = start[1 - axis], end[1 - axis]
            if a != b and min(a, b) <= level <= max(a, b):
                hit = start[axis] + (end[axis] - start[axis]) * (level - a) / (b - a)
                edge = own[axis] if hit < centre[axis] else own[axis + 2]
                options.append((abs(hit - edge), edge, hit))
        if apart := [option for option in options if option[0] >= 0.5]:
            _, edge, hit = min(apart)
            lines.append(((level, edge), (level, hit)) if axis else ((edge, level), (hit, level)))
    return lines


def _belongs_at_a_wall(piece: Piece) -> bool:
    kinds = {rule.kind for rule in piece.rules if rule.strength != "off"}
    return piece.fixture or not kinds.isdisjoint(("wall", "corner"))


def _touches(wall: Wall, piece: Piece, within: float) -> bool:
    start, nearest, end, farthest = bounds([wall.frame.local(*each) for each in footprint(piece)])
    return nearest <= within and farthest > 0 and end > 0 and start < wall.length


def _against(wall: Wall, piece: Piece) -> Piece:
    along = wall.frame.local(piece.x, piece.y)[0]
    along = max(min(along, wall.length - piece.width / 2), piece.width / 2)
    return piece.posed(Pose(*wall.frame.at(along, piece.depth / 2), wall.frame.angle))
