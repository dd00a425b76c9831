"""What a plan builds inside a room's outline: partitions, and holes that the floor goes round."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import shapely

from ..building import INNER_WALL, corners, polygons
from ..document import Piece
from ..geometry import Point, Pose
from .home_xml import Element

_STOREY = 250.0
_SLACK = 2.0
"""A room may be drawn to either face of its own walls, and a little carelessly."""
_SHORTEST = 10.0


def obstacles(room: Element, outline: Sequence[Point], walls: Sequence[Element]) -> Iterator[Piece]:
    """Fixed pieces, all with the id 0. ``walls`` are those on the room's floor."""
    floor = shapely.Polygon(outline)
    for wall in walls:
        line, thickness = shapely.LineString(ends_of(wall)), wall.number("thickness")
        if thickness <= 0 or wall.number("arcExtent", 0) or not floor.intersects(line):
            continue
        core = floor.buffer(-thickness / 2 - _SLACK)
        for part in shapely.get_parts(line & floor):
            if (part & core).length > _SHORTEST:
                start, *_, end = corners(part)
                yield _block(start, end, thickness, wall.number("height", _STOREY))
    drawn = [(point.number("x"), point.number("y")) for point in room.all("point")]
    for part in polygons(shapely.Polygon(drawn).buffer(0)):
        for hole in part.interiors:
            if shapely.Polygon(hole).area > _SHORTEST**2:
                a, b, c, d, _ = corners(shapely.oriented_envelope(hole))
                yield _block(_between(a, d), _between(b, c), math.dist(a, d), _STOREY)


def ends_of(wall: Element) -> list[Point]:
    return [(wall.number(f"x{end}"), wall.number(f"y{end}")) for end in ("Start", "End")]


def _block(start: Point, end: Point, depth: float, height: float) -> Piece:
    angle = math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))
    return Piece(
        id=0,
        name="Inner wall",
        type=INNER_WALL,
        width=round(math.dist(start, end), 3),
        depth=round(depth, 3),
        height=height,
        fixture=True,
    ).posed(Pose(*_between(start, end), round(angle, 3)))


def _between(one: Point, other: Point) -> Point:
    return (one[0] + other[0]) / 2, (one[1] + other[1]) / 2
