"""The places that count as against a wall, in a corner, beside, around and so on."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..building import is_inner_corner, solid_stretches, turn_at, walls
from ..catalogue import entry_of
from ..document import Piece, PieceRule, Room
from ..footprints import nook_of, shape_of
from ..geometry import ORIGIN, Bounds, Pose, angle_between, bounds, direction
from .requirement import Placement
from .seating import facing_edge, seating_edges

# Slack that lets a place be found on a grid of whole centimetres, and by hand.
_LEAST_PLAY = 1.0
_OFF_CENTRE = 5.0
_OUT_OF_LINE = 15.0
_LEG_ROOM = 40.0
_BUILT_IN = 150.0
"""What is as tall as this looks best from a corner outwards."""
_MID_WALL_ROLES = ("bed", "sofa", "television")


class Host(NamedTuple):
    """What a rule relates a piece to. A door or a window has no depth, and is no ``piece``."""

    frame: Pose
    width: float
    depth: float
    piece: Piece | None = None


def host_of(piece: Piece) -> Host:
    return Host(ORIGIN, piece.width, piece.depth, piece)


def _spot(u: float, v: float) -> Bounds:
    return u, v, u, v


def _far(room: Room) -> float:
    left, top, right, bottom = bounds(room.outline)
    return math.hypot(right - left, bottom - top)


def wedged(room: Room, corner: int, depth: float) -> float:
    """How far from a sharp corner the next wall holds something as deep as this."""
    turn = turn_at(room.outline, corner)
    return depth * math.tan(math.radians(turn - 90)) if 90 < turn < 170 else 0.0


def _corner_ends(piece: Piece) -> tuple[bool, bool]:
    """Whether it suits the corner at its left, and at its right. An L has its arm at the wall."""
    return shape_of(piece) != "l-right", shape_of(piece) != "l-left"


def against_walls(room: Room, piece: Piece, rule: PieceRule) -> list[Placement]:
    """Its back is to a stretch of wall that has no door."""
    half, back = piece.width / 2, piece.depth / 2
    role = entry_of(piece).role
    placements = []
    for index, wall in enumerate(walls(room.outline)):
        for low, high in solid_stretches(room, index) if rule.wall in (None, index) else ():
            if high - low < piece.width:
                continue
            best = [(low + high) / 2]
            left, right = _corner_ends(piece)
            ends = [half + wedged(room, index, piece.depth)] if left and low == 0 else []
            if right and high == wall.length:
                ends.append(high - half - wedged(room, index + 1, piece.depth))
            if role not in _MID_WALL_ROLES or nook_of(piece):
                best = ends if piece.height >= _BUILT_IN else best + ends
            if role == "desk":
                windows = [o for o in room.openings if o.wall == index and not o.is_door]
                best = [window.offset + window.width / 2 for window in windows] or best
            area = (low + half, back, high - half, back + max(rule.distance, _LEAST_PLAY))
            placements.append(Placement(wall.frame, area, tuple(_spot(u, back) for u in best)))
    return placements


def in_corners(room: Room, piece: Piece, rule: PieceRule) -> list[Placement]:
    """Its back is to one wall, and its side to the next."""
    half, back, play = piece.width / 2, piece.depth / 2, max(rule.distance, _LEAST_PLAY)
    placements = []
    for index, wall in enumerate(walls(room.outline)):
        ends = ((index, half, 1), (index + 1, wall.length - half, -1))
        for (corner, u, way), suits in zip(ends, _corner_ends(piece), strict=True):
            if rule.wall in (None, index) and is_inner_corner(room.outline, corner):
                best = u + way * wedged(room, corner, piece.depth)
                low, high = sorted((u, best + way * play))
                area = (low, back, high, back + play)
                ideals = (_spot(best, back),) if suits else ()
                placements.append(Placement(wall.frame, area, ideals))
    return placements


def beside(room: Room, piece: Piece, rule: PieceRule, host: Host) -> list[Placement]:
    """Side by side and facing the same way, with their backs in line."""
    near = (host.width + piece.width) / 2
    far = near + room.gap + max(rule.distance, _LEAST_PLAY)
    best = near + room.gap + min(3, rule.distance)
    v = (piece.depth - host.depth) / 2
    top, bottom = v - _OUT_OF_LINE, v + _OUT_OF_LINE
    return [
        Placement(host.frame, (near, top, far, bottom), (_spot(best, v),)),
        Placement(host.frame, (-far, top, -near, bottom), (_spot(-best, v),)),
    ]


def centred(room: Room, piece: Piece, host: Host) -> list[Placement]:
    """In front of the host, on its centre line and parallel to it. An L has a second such line,
    through its nook, which suits whatever is small enough to stand there."""
    lines = [(0.0, host.depth / 2, True)]
    if nook := host.piece and nook_of(host.piece):
        left, seat, right, _ = nook
        spare = (right - left - piece.width) / 2
        away = math.copysign(max(0.0, _LEG_ROOM - 5 - spare), left + right)
        nestles = entry_of(piece).role != "television" and spare >= -_OUT_OF_LINE
        lines = [(0.0, seat, not nestles), ((left + right) / 2 + away, seat, nestles)]
    placements, far = [], _far(room)
    for u, near, suits in lines:
        best = near + piece.depth / 2 + (_LEG_ROOM if host.depth else 0)
        line, about = host.frame.then(Pose(u, 0)), host.frame.then(Pose(u, 0, 180))
        ahead = ((0, best, 0, far),) if suits else ()
        behind = ((0, -far, 0, -best),) if suits else ()
        placements.append(Placement(line, (-_OFF_CENTRE, near, _OFF_CENTRE, far), ahead))
        placements.append(Placement(about, (-_OFF_CENTRE, -far, _OFF_CENTRE, -near), behind))
    return placements


def ahead(room: Room, piece: Piece, target: Host) -> list[Placement]:
    """Where the middle of something is when the piece faces it."""
    half = max(piece.width, min(target.width, target.depth or target.width)) / 2
    near, far = piece.depth / 2, _far(room)
    return [Placement(Pose(), (-half, near, half, far), ((0, near, 0, far),), aligned=False)]


def stacked(piece: Piece, host: Host) -> list[Placement]:
    """Its middle is over or under the host. A rug looks best across the foot of a bed."""
    area = (-host.width / 2, -host.depth / 2, host.width / 2, host.depth / 2 + _LEAST_PLAY)
    under_bed = piece.flat and host.piece and entry_of(host.piece).role == "bed"
    best = max(0.0, min(host.depth / 2, (host.depth - piece.depth) / 2 + 50)) if under_bed else 0.0
    return [
        Placement(host.frame, area, aligned=False),
        Placement(host.frame, area, (_spot(0, best),)),
    ]


def around(piece: Piece, rule: PieceRule, host: Host, seats: Sequence[Pose]) -> list[Placement]:
    """At a straight edge of the table and facing it. It looks best at one of ``seats``."""
    if host.piece is None:
        return [_at_edge(piece, rule, host.frame.then(Pose(0, 0, 180)), host.width, ())]
    return [
        _at_edge(piece, rule, facing_edge(edge), math.dist(*edge), seats)
        for edge in seating_edges(host.piece)
    ]


def around_ellipse(
    piece: Piece, rule: PieceRule, host: Host, seats: Sequence[Pose], angle: float
) -> Placement:
    """At the point of the rim that something turned by ``angle`` faces squarely."""
    (cos, sin), u, v = direction(angle), host.width / 2, host.depth / 2
    reach = math.hypot(u * sin, v * cos)
    rim = Pose(u * u * sin / reach, -v * v * cos / reach, angle)
    return _at_edge(piece, rule, rim, 2 * math.hypot(u * cos, v * sin), seats)


def _at_edge(
    piece: Piece, rule: PieceRule, edge: Pose, length: float, seats: Sequence[Pose]
) -> Placement:
    half, touching = max((length - piece.width) / 2, _OFF_CENTRE), -piece.depth / 2
    area = (-half, touching - max(rule.distance, _LEAST_PLAY), half, touching + piece.depth)
    here = (seat for seat in seats if angle_between(seat.angle, edge.angle) < 0.1)
    return Placement(edge, area, tuple(_spot(*edge.local(seat.x, seat.y)) for seat in here))
