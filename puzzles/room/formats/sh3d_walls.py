"""A plan's walls: the heights of those round a room, and what is built inside its outline."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import shapely

from ..building import INNER_WALL, Wall, corners, polygons, walls
from ..document import Piece, Room
from ..geometry import Point, Pose, angle_between
from ..rules.allowances import SLIP, overhang
from .home_xml import Element

_REACH = 20.0
_SLACK = 2.0
"""A room may be drawn to either face of its own walls, and a little carelessly."""
_SHORTEST = 10.0


def with_heights(room: Room, built: Sequence[Element], usual: float) -> Room:
    """``built`` are the walls near the room, and ``usual`` is the height of any that gives none."""
    heights = tuple(_heights(side, built, usual) for side in walls(room.outline))
    highest = max(1.0, *map(max, heights))
    level = set(heights) == {(highest, highest)}
    return room.replace(wall_height=highest, wall_heights=() if level else heights)


def obstacles(
    element: Element, room: Room, built: Sequence[Element], usual: float
) -> Iterator[Piece]:
    """Partitions, and holes that the floor goes round, as fixed pieces with the id 0."""
    floor = shapely.Polygon(room.outline)
    for wall in built:
        line, thickness = shapely.LineString(ends_of(wall)), wall.number("thickness")
        if thickness <= 0 or wall.number("arcExtent", 0) or not floor.intersects(line):
            continue
        core = floor.buffer(-thickness / 2 - _SLACK)
        for part in shapely.get_parts(line & floor):
            if (part & core).length > _SHORTEST:
                start, *_, end = corners(part)
                low, high = (_height_at(wall, point, usual) for point in (start, end))
                if low > high:
                    start, end, low, high = end, start, high, low
                yield _block(start, end, thickness, high).replace(drop=round(high - low, 2))
    drawn = [(point.number("x"), point.number("y")) for point in element.all("point")]
    for part in polygons(shapely.Polygon(drawn).buffer(0)):
        for hole in part.interiors:
            if shapely.Polygon(hole).area > _SHORTEST**2:
                a, b, c, d, _ = corners(shapely.oriented_envelope(hole))
                yield _block(_between(a, d), _between(b, c), math.dist(a, d), room.wall_height)


def with_overhang(piece: Piece, room: Room, built: Sequence[Element], usual: float) -> Piece:
    """A room's outline is only that of its floor, which may run on into the next room's with no
    wall between. Where no wall is drawn near the room at all, the outline stands for them."""
    box = shapely.Polygon(piece.placed_box)
    beyond = box.buffer(-SLIP, join_style="mitre") - shapely.Polygon(room.outline)
    if piece.fixture or not built or beyond.is_empty:
        return piece
    for wall in built:
        line, half = shapely.LineString(ends_of(wall)), wall.number("thickness") / 2
        bulge = abs(math.tan(wall.number("arcExtent", 0) / 4)) * line.length / 2
        over = piece.elevation >= _height_at(wall, (piece.x, piece.y), usual) - SLIP
        if not over and line.distance(beyond) <= half + bulge:
            return piece
    return piece.replace(overhang=round(overhang(room, piece), 1))


def ends_of(wall: Element) -> list[Point]:
    return [(wall.number(f"x{end}"), wall.number(f"y{end}")) for end in ("Start", "End")]


def _height_at(wall: Element, point: Point, usual: float) -> float:
    first = wall.number("height", usual)
    rise = wall.number("heightAtEnd", first) - first
    line = shapely.LineString(ends_of(wall))
    share = line.project(shapely.Point(point)) / line.length if rise and line.length else 0.0
    return round(max(0.0, first + rise * share), 2)


def _heights(side: Wall, built: Sequence[Element], usual: float) -> tuple[float, float]:
    """At the ends of one side of a room. A gable, which is highest in between, is made level."""
    marks: list[tuple[float, float]] = []
    for wall in built:
        (first, off), (last, last_off) = (side.frame.local(*end) for end in ends_of(wall))
        turn = angle_between(math.degrees(math.atan2(last_off - off, last - first)), 0)
        low, high = max(min(first, last), 0), min(max(first, last), side.length)
        beside = min(abs(off), abs(last_off)) <= wall.number("thickness") / 2 + _REACH
        if beside and not 5 < turn < 175 and high - low > min(_REACH, side.length / 2):
            marks += [(u, _height_at(wall, side.frame.at(u, 0), usual)) for u in (low, high)]
    if not marks:
        return round(usual, 2), round(usual, 2)
    ends, highest = (min(marks)[1], max(marks)[1]), max(height for _, height in marks)
    return ends if highest <= max(ends) else (highest, highest)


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
