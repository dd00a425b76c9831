"""The geometry of walls, doors and windows."""

from __future__ import annotations

import itertools
import math
from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from .document import Opening, Room
from .geometry import Convex, Point, Pose, bounds, box, edges, hull, nearest_on_segment, quarter_arc

INNER_WALL = "inner-wall"
"""The type of a fixed piece that stands for a wall within the outline."""
STAIRS, SPIRAL_STAIRS, RAILING = "stairs", "spiral-stairs", "railing"
"""Types of fixed pieces in imported plans. Straight stairs climb from their front."""
WALL_THICKNESS = 12.0
"""As walls are drawn and exported. They lie outside the outline, so it changes no measurement."""

_SHARPEST = 150.0
_COMPASS = (
    "top",
    "top right",
    "right",
    "bottom right",
    "bottom",
    "bottom left",
    "left",
    "top left",
)


class Wall(NamedTuple):
    start: Point
    end: Point
    length: float
    frame: Pose
    """At its start: ``u`` runs along the wall and ``v`` into the room."""


class Leaf(NamedTuple):
    """A door's leaf, in the door's frame. Closed, it runs from the hinge by ``reach`` along u."""

    hinge: float
    reach: float


@lru_cache(maxsize=16)
def walls(outline: tuple[Point, ...]) -> list[Wall]:
    found = []
    for start, end in edges(outline):
        angle = math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))
        found.append(Wall(start, end, math.dist(start, end), Pose(*start, round(angle, 9) % 360)))
    return found


def corners_outside(outline: tuple[Point, ...], distance: float) -> list[Point]:
    """Where lines meet that run ``distance`` outside the walls, one point for each corner."""
    sides, found = walls(outline), []
    for before, after in zip([sides[-1], *sides], sides, strict=False):
        turn = (after.frame.angle - before.frame.angle + 180) % 360 - 180
        along = -distance * math.tan(math.radians(min(max(turn, -_SHARPEST), _SHARPEST) / 2))
        found.append(after.frame.at(along, -distance))
    return found


def wall_name(room: Room, index: int) -> str:
    """ "the top wall" or "the top left wall" where only one faces that way, or else "wall 3"."""
    for eighths in (2, 1):
        sides = [round(w.frame.angle / 45 / eighths) * eighths % 8 for w in walls(room.outline)]
        if sides.count(sides[index]) == 1:
            return f"the {_COMPASS[sides[index]]} wall"
    return f"wall {index + 1}"


def nearest_wall(outline: tuple[Point, ...], point: Point) -> tuple[int, float]:
    """The closest wall, and how far away it is."""
    away = [math.dist(point, nearest_on_segment(point, *edge)) for edge in edges(outline)]
    return away.index(min(away)), min(away)


def heights_of(room: Room, index: int) -> tuple[float, float]:
    """How high a wall is at its start and its end."""
    return room.wall_heights[index] if room.wall_heights else (room.wall_height, room.wall_height)


def heights_along(room: Room, outline: tuple[Point, ...]) -> tuple[tuple[float, float], ...]:
    """``wall_heights`` for other walls, each of which takes after the nearest of the room's."""
    if not room.wall_heights:
        return ()
    found = []
    for new in walls(outline):
        index, _ = nearest_wall(room.outline, new.frame.at(new.length / 2, 0))
        old, (first, last) = walls(room.outline)[index], room.wall_heights[index]
        shares = (
            min(max(old.frame.local(*end)[0] / old.length, 0), 1) for end in (new.start, new.end)
        )
        start, end = (round(first + (last - first) * share, 2) for share in shares)
        found.append((start, end))
    return tuple(found)


def turn_at(outline: tuple[Point, ...], corner: int) -> float:
    """How far clockwise the walls turn there: 90 in the corner of a rectangle."""
    sides = walls(outline)
    return (sides[corner % len(sides)].frame.angle - sides[corner - 1].frame.angle) % 360


def is_inner_corner(outline: tuple[Point, ...], corner: int) -> bool:
    """Whether the walls meet there so that furniture can stand in the angle."""
    return 45 <= turn_at(outline, corner) <= 135


@lru_cache(maxsize=16)
def slants(outline: tuple[Point, ...]) -> list[float]:
    """The walls' angles less their quarter turns, each once, that with the most wall first."""
    lengths: defaultdict[float, float] = defaultdict(float)
    for wall in walls(outline):
        slant = round(wall.frame.angle % 90, 9) % 90
        same = (each for each in lengths if abs((each - slant + 45) % 90 - 45) < 1e-4)
        lengths[next(same, slant)] += wall.length
    return sorted(lengths, key=lambda slant: -lengths[slant])


def solid_stretches(room: Room, index: int) -> list[tuple[float, float]]:
    """The parts of a wall that have no door, as distances from its start."""
    stretches, reached = [], 0.0
    for door in sorted(room.doors, key=lambda door: door.offset):
        if door.wall == index:
            stretches.append((reached, door.offset))
            reached = max(reached, door.offset + door.width)
    stretches.append((reached, walls(room.outline)[index].length))
    return [(low, high) for low, high in stretches if high > low]


def frame_of(room: Room, opening: Opening) -> Pose:
    """At the middle of the opening, with its front towards the room."""
    frame = walls(room.outline)[opening.wall].frame
    return Pose(*frame.at(opening.offset + opening.width / 2, 0), frame.angle)


def span_of(room: Room, opening: Opening) -> Convex:
    return floor_before(room, opening, 0)


def floor_before(room: Room, opening: Opening, depth: float, margin: float = 0.0) -> Convex:
    half = opening.width / 2 + margin
    return frame_of(room, opening).place(box(-half, 0, half, depth))


def leaves(door: Opening) -> list[Leaf]:
    half = door.width / 2
    if door.kind == "double":
        return [Leaf(-half, half), Leaf(half, -half)]
    if door.kind == "hinged":
        return [Leaf(-half, door.width) if door.hinge == "left" else Leaf(half, -door.width)]
    return []


def kept_clear(room: Room, door: Opening) -> list[Convex]:
    """The floor that a door needs: what its leaves sweep, and its clear rectangle."""
    zones = [floor_before(room, door, door.clear)] if door.clear else []
    for hinge, reach in leaves(door) if door.inward else ():
        if abs(reach) > door.clear:
            arc = quarter_arc(abs(reach), covering=True)
            sweep = [(hinge, 0.0), *[(hinge + math.copysign(u, reach), v) for u, v in arc]]
            zones.append(hull(frame_of(room, door).place(sweep)))
    return zones


@lru_cache(maxsize=16)
def beyond_walls(outline: tuple[Point, ...]) -> list[Convex]:
    """What lies within the room's bounding box but outside the room, cut into trapezoids."""
    left, top, right, bottom = bounds(outline)
    trapezoids = []
    for part in shapely.get_parts(shapely.box(left, top, right, bottom) - shapely.Polygon(outline)):
        cuts = sorted({x for x, _ in corners(part)})
        for low, high in itertools.pairwise(cuts):
            strip = part & shapely.box(low, top, high, bottom)
            trapezoids += [hull(corners(each)) for each in polygons(strip) if each.area > 1e-6]
    return trapezoids


def polygons(geometry: BaseGeometry) -> list[shapely.Polygon]:
    parts = shapely.get_parts(geometry)
    return [part for part in parts if isinstance(part, shapely.Polygon) and not part.is_empty]


def corners(geometry: BaseGeometry) -> list[Point]:
    return [(x, y) for x, y in shapely.get_coordinates(geometry).tolist()]
