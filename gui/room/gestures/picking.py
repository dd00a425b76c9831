"""What is under the pointer."""

from __future__ import annotations

import math
from typing import NamedTuple

from ....puzzles.room.building import WALL_THICKNESS, frame_of, leaves, walls
from ....puzzles.room.document import Opening, Piece, Room
from ....puzzles.room.footprints import covers
from ....puzzles.room.geometry import Point
from ..painting.overlays import handles
from ..painting.plan import bottom_up, dimension_line
from ..scene import Selection

_GRAB = 8.0


class Hit(NamedTuple):
    thing: Piece | Opening | None = None
    handle: tuple[int, int] | None = None
    wall: int | None = None
    corner: int | None = None
    dimension: bool = False
    """Whether it is the wall's written length, and not the wall itself."""


def pick(room: Room, selection: Selection, point: Point, scale: float) -> Hit:
    grab = _GRAB / scale
    if isinstance(chosen := selection.only(room), Piece):
        for handle, at in handles(chosen, scale).items():
            if math.dist(at, point) <= grab:
                return Hit(chosen, handle)
    for corner, at in enumerate(room.outline if selection.wall is not None else ()):
        if math.dist(at, point) <= grab:
            return Hit(corner=corner)
    for piece in reversed(bottom_up(room.pieces)):
        if covers(piece, point, max(0.0, grab - min(piece.width, piece.depth)) / 2):
            return Hit(piece)
    for opening in room.openings:
        u, v = frame_of(room, opening).local(*point)
        out = v if opening.inward else -v - WALL_THICKNESS
        swept = out >= 0 and any(
            math.hypot(u - at, out) <= abs(reach) for at, reach in leaves(opening)
        )
        if abs(u) <= opening.width / 2 and (swept or -WALL_THICKNESS - grab / 2 <= v <= grab / 2):
            return Hit(opening)
    for index, wall in enumerate(walls(room.outline)):
        u, v = wall.frame.local(*point)
        if 0 <= u <= wall.length and -WALL_THICKNESS - grab / 2 <= v <= grab / 2:
            return Hit(wall=index)
        (ax, ay), (bx, by) = dimension_line(wall, scale)
        if abs(point[0] - (ax + bx) / 2) <= 3 * grab and abs(point[1] - (ay + by) / 2) <= grab:
            return Hit(wall=index, dimension=True)
    return Hit()
