"""The places that count as against a wall, in a corner, beside, around and so on."""

from __future__ import annotations

import math
from typing import NamedTuple

from ..building import is_inner_corner, solid_stretches, walls
from ..catalogue import entry_of
from ..document import Piece, PieceRule, Room
from ..geometry import Bounds, Pose, bounds
from .requirement import Placement

# Slack that lets a place be found on a grid of whole centimetres, and by hand.
_LEAST_PLAY = 1.0
_OFF_CENTRE = 5.0
_OUT_OF_LINE = 15.0
_SEAT_WIDTH = 55.0
_USUAL_TUCK = 14.0
_BUILT_IN = 150.0
"""What is as tall as this looks best from a corner outwards."""
_MID_WALL_ROLES = ("bed", "sofa", "television")


class Host(NamedTuple):
    """What a rule relates a piece to. A door or a window has no depth."""

    frame: Pose
    width: float
    depth: float


def _spot(u: float, v: float) -> Bounds:
    return u, v, u, v


def _far(room: Room) -> float:
    left, top, right, bottom = bounds(room.outline)
    return math.hypot(right - left, bottom - top)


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
            if role not in _MID_WALL_ROLES:
                ends = [low + half] * (low == 0) + [high - half] * (high == wall.length)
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
        for corner, u, inwards in ((index, half, play), (index + 1, wall.length - half, -play)):
            if rule.wall in (None, index) and is_inner_corner(room.outline, corner):
                area = (min(u, u + inwards), back, max(u, u + inwards), back + play)
                placements.append(Placement(wall.frame, area, (_spot(u, back),)))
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
    """In front of the host, on its centre line and parallel to it."""
    far, near = _far(room), host.depth / 2
    best = near + piece.depth / 2 + (40 if host.depth else 0)
    about = host.frame._replace(angle=host.frame.angle + 180)
    return [
        Placement(host.frame, (-_OFF_CENTRE, near, _OFF_CENTRE, far), ((0, best, 0, far),)),
        Placement(about, (-_OFF_CENTRE, -far, _OFF_CENTRE, -near), ((0, -far, 0, -best),)),
    ]


def ahead(room: Room, piece: Piece, target: Host) -> list[Placement]:
    """Where the middle of something is when the piece faces it."""
    half = max(piece.width, min(target.width, target.depth or target.width)) / 2
    near, far = piece.depth / 2, _far(room)
    return [Placement(Pose(), (-half, near, half, far), ((0, near, 0, far),), aligned=False)]


def stacked(host: Host) -> list[Placement]:
    """Its middle is over or under the host."""
    area = (-host.width / 2, -host.depth / 2, host.width / 2, host.depth / 2 + _LEAST_PLAY)
    return [
        Placement(host.frame, area, aligned=False),
        Placement(host.frame, area, (_spot(0, 0),)),
    ]


def around(
    piece: Piece, rule: PieceRule, host: Host, company: int, *, front_only: bool
) -> list[Placement]:
    """At an edge of the table and facing it. ``company`` seats look best evenly spread."""
    long_side, short_side = max(host.width, host.depth), min(host.width, host.depth)
    most = max(1, int(long_side // _SEAT_WIDTH))
    along_each = company if front_only else min(most, math.ceil(company / 2))
    at_each_end = min(math.ceil(company / 2) - along_each, max(1, int(short_side // _SEAT_WIDTH)))
    placements = []
    for angle in (180,) if front_only else (0, 90, 180, 270):
        crosswise = angle % 180 != 0
        length, across = (host.depth, host.width) if crosswise else (host.width, host.depth)
        is_long = front_only or crosswise == (host.depth > host.width)
        count = along_each if is_long else at_each_end
        touching = -(across + piece.depth) / 2
        best = touching + (_USUAL_TUCK if piece.tucks else 0)
        half = max((length - piece.width) / 2, _OFF_CENTRE)
        area = (-half, touching - max(rule.distance, _LEAST_PLAY), half, touching + piece.depth)
        seats = tuple(_spot(length * ((at + 0.5) / count - 0.5), best) for at in range(count))
        placements.append(
            Placement(host.frame._replace(angle=host.frame.angle + angle), area, seats)
        )
    return placements
