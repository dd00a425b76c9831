"""Pulling a dragged piece to the walls and its neighbours, and measuring to the walls."""

from __future__ import annotations

from collections.abc import Collection

from .building import Wall, nearest_wall, walls
from .document import Piece, Room, Units
from .geometry import Point, Pose, angle_between, bounds, edges
from .lengths import INCH

_NEIGHBOURLY = 60.0
_TURNS_TO_WALL = 35.0


def rounded(length: float, units: Units) -> float:
    """To the centimetre, or the half inch."""
    step = 1.0 if units == "metric" else INCH / 2
    return round(round(length / step) * step, 4)


def snapped(room: Room, piece: Piece, reach: float, ignored: Collection[int] = ()) -> Pose:
    """The piece's pose, moved by up to ``reach`` to touch a wall, or else to touch or line up with
    a neighbour. Where nothing is near, its edges fall on round measurements."""
    own, room_box = bounds(piece.placed_box), bounds(room.outline)
    centre = [piece.x, piece.y]
    for axis in range(2):
        low, high, across = own[axis], own[axis + 2], 1 - axis
        shifts = []
        for other in room.pieces:
            near = bounds(other.placed_box)
            apart = max(near[across] - own[across + 2], own[across] - near[across + 2])
            if other.id in ignored or other.id == piece.id or apart > _NEIGHBOURLY:
                continue
            shifts += [near[axis] - low, near[axis + 2] - high]
            shifts.append((near[axis] + near[axis + 2] - low - high) / 2)
            shifts += [near[axis + 2] + room.gap - low, near[axis] - room.gap - high]
        shift = min(shifts, key=abs, default=None)
        if shift is None or abs(shift) > reach:
            shift = room_box[axis] + rounded(low - room_box[axis], room.units) - low
        centre[axis] += shift
    pose = Pose(centre[0], centre[1], piece.angle)
    for wall in walls(room.outline):
        held = [wall.frame.local(*corner) for corner in piece.placed_box]
        start, nearest, end, _ = bounds(held)
        # A piece that is pushed a little into a wall is surely meant to stand against it.
        if -3 * reach <= nearest <= reach and end > reach and start < wall.length - reach:
            off = min(wall.frame.local(*corner)[1] for corner in pose.place(piece.box))
            pose = Pose(*Pose(pose.x, pose.y, wall.frame.angle).at(0, -off), piece.angle)
    return Pose(round(pose.x, 6), round(pose.y, 6), pose.angle)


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
    own, centre = bounds(piece.placed_box), (piece.x, piece.y)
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
    start, nearest, end, farthest = bounds([wall.frame.local(*each) for each in piece.placed_box])
    return nearest <= within and farthest > 0 and end > 0 and start < wall.length


def _against(wall: Wall, piece: Piece) -> Piece:
    along = wall.frame.local(piece.x, piece.y)[0]
    along = max(min(along, wall.length - piece.width / 2), piece.width / 2)
    return piece.posed(Pose(*wall.frame.at(along, piece.depth / 2), wall.frame.angle))
