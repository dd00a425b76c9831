"""Rooms from a Sweet Home 3D plan.

Its furniture belongs to no room and its doors to no wall, so both are worked out from geometry.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import count

import shapely
from shapely.geometry.base import BaseGeometry

from ....core.base.english import counted, listing
from ...files.errors import InputError
from ...files.source import Source
from ..building import corners, polygons, walls
from ..catalogue import catalogue, guess_type
from ..document import MOST_CORNERS, SHORTEST, Opening, OpeningKind, Piece, Room
from ..geometry import Point, Pose, angle_between, signed_area
from .home_xml import Element, read_home
from .sh3d_obstacles import ends_of, obstacles
from .sh3d_rules import furnished
from .sh3d_writer import PROPERTY

_MOST_ROOMS = 500
_MOST_THINGS = 20_000
_FURNITURE = ("pieceOfFurniture", "light", "shelfUnit", "doorOrWindow")
_NOISE = 0.05
_WALL_REACH = 20.0
_HIGHEST_DOOR_SILL = 20.0
_LEAST_SHARE = 0.25


def read(source: Source) -> list[Room]:
    home = read_home(source)
    elements = [each for each in home.ungrouped() if each.tag in _FURNITURE]
    outlines = home.all("room") or _rooms_within_walls(home)
    if not outlines:
        raise InputError("the plan has no room. Draw one with Create rooms in Sweet Home 3D")
    if len(outlines) > _MOST_ROOMS or len(elements) > _MOST_THINGS:
        raise InputError(f"a plan may have {_MOST_ROOMS} rooms and {_MOST_THINGS:,} pieces")
    floors = {level.text("id"): level.number("elevation", 0) for level in home.all("level")}
    names = {level.text("id"): level.text("name") for level in home.all("level")}
    rooms: list[tuple[Element, Room]] = []
    for number, element in enumerate(outlines, 1):
        title = element.text("name") or f"Room {number}"
        if len(floors) > 1 and (level := names.get(element.text("level"))):
            title += f" ({level})"
        try:
            rooms.append((element, Room(title=title, outline=_outline(element), walkway="wish")))
        except InputError:
            raise
        except ValueError as error:
            if len(outlines) == 1:
                raise element.error(str(error)) from None
            source.warnings.append(f"{title} is left out: {error}")
    shapes = shapely.STRtree([shapely.Polygon(room.outline) for _, room in rooms])
    contents: defaultdict[int, list[tuple[Element, Piece | Opening]]] = defaultdict(list)
    strays = []
    shown = [each for each in elements if each.flag("visible", True) and not _is_glow(each)]
    for id_, element in enumerate(shown, 1):
        # Levels at the same elevation are layers of one floor.
        floor = floors.get(element.text("level"), 0)
        try:
            piece = _piece(element, id_)
            footprint = shapely.Polygon(piece.placed_box)
            near = shapes.query(footprint, "dwithin", 2 * _WALL_REACH).tolist()
            near = [at for at in sorted(near) if floors.get(rooms[at][0].text("level"), 0) == floor]
            found: dict[int, Piece | Opening]
            if element.tag == "doorOrWindow" or element.flag("doorOrWindow", False):
                found = {at: o for at in near if (o := _opening(element, piece, rooms[at][1]))}
            else:
                found = dict.fromkeys(_holders(footprint, near, shapes), piece)
                found = found or dict.fromkeys(_exported_from(element, rooms), piece)
        except InputError:
            raise
        except ValueError as error:
            raise element.error(str(error)) from None
        for at, thing in found.items():
            contents[at].append((element, thing))
        if not found:
            strays.append(piece.name)
    ids = count(len(shown) + 1)
    for at, thing in _inner_walls(home, rooms, floors):
        contents[at].append((Element("wall", {}, None), thing.replace(id=next(ids))))
    if any(wall.number("arcExtent", 0) for wall in home.all("wall")):
        source.warnings.append("curved walls count only where a room’s outline follows them")
    if strays:
        names_ = listing(dict.fromkeys(strays))
        source.warnings.append(
            f"left out, being in no room: {counted(len(strays), 'thing')} ({names_})"
        )
    if hidden := len(elements) - len(shown):
        source.warnings.append(f"left out, being invisible: {counted(hidden, 'thing')}")
    return [furnished(*rooms[at], contents[at], source) for at in range(len(rooms))]


def _inner_walls(
    home: Element, rooms: list[tuple[Element, Room]], floors: dict[str, float]
) -> Iterator[tuple[int, Piece]]:
    built = home.all("wall")[:_MOST_THINGS]
    lines = shapely.STRtree([shapely.LineString(ends_of(wall)) for wall in built])
    for at, (element, room) in enumerate(rooms):
        floor = floors.get(element.text("level"), 0)
        near = [built[each] for each in sorted(lines.query(shapely.Polygon(room.outline)))]
        near = [wall for wall in near if floors.get(wall.text("level"), 0) == floor]
        try:
            yield from ((at, each) for each in obstacles(element, room.outline, near))
        except InputError:
            raise
        except ValueError as error:
            raise element.error(str(error)) from None


def _exported_from(piece: Element, rooms: list[tuple[Element, Room]]) -> list[int]:
    """A piece that we wrote belongs to the room on its level, even if it was parked outside."""
    ours = any(note.text("name") == PROPERTY for note in piece.all("property"))
    level = piece.text("level")
    return [at for at, (room, _) in enumerate(rooms) if ours and room.text("level") == level][:1]


def _is_glow(element: Element) -> bool:
    """A bare source of light, which has no body."""
    description = (element.text("catalogId") + element.text("name")).lower().replace(" ", "")
    return element.tag == "light" and "lightsource" in description


def _rooms_within_walls(home: Element) -> list[Element]:
    """For a plan with no rooms drawn: the spaces that its walls enclose."""
    solids: defaultdict[str, list[BaseGeometry]] = defaultdict(list)
    for wall in home.all("wall")[:_MOST_THINGS]:
        half = wall.number("thickness") / 2
        solids[wall.text("level")].append(
            shapely.LineString(ends_of(wall)).buffer(half, cap_style="square")
        )
    return [
        Element("room", {"level": level}, None, [_point(*each) for each in corners(hole)])
        for level, parts in solids.items()
        for solid in polygons(shapely.union_all(parts))
        for hole in solid.interiors
    ]


def _point(x: float, y: float) -> Element:
    return Element("point", {"x": repr(x), "y": repr(y)}, None)


def _outline(room: Element) -> tuple[Point, ...]:
    """Clockwise, square where it nearly is, and without repeated or needless corners."""
    points = room.all("point")
    if not 3 <= len(points) <= 10 * MOST_CORNERS:
        raise ValueError(f"a room has from 3 to {MOST_CORNERS} corners")
    xs, ys = (_without_noise([point.number(axis) for point in points]) for axis in "xy")
    parts = polygons(shapely.Polygon(zip(xs, ys, strict=True)).buffer(0))
    if not parts:
        raise ValueError("it has no floor area")
    largest = max(parts, key=lambda part: part.area)
    ring = corners(largest.exterior.simplify(_NOISE / 5))[:-1]
    ring = ring if signed_area(ring) > 0 else ring[::-1]
    first = ring.index(min(ring, key=sum))
    return tuple(ring[first:] + ring[:first])


def _without_noise(values: list[float]) -> list[float]:
    cleaned, anchor = {}, -math.inf
    for value in sorted(values):
        anchor = anchor if value - anchor <= _NOISE else value
        cleaned[value] = anchor
    return [cleaned[value] for value in values]


def _piece(element: Element, id_: int) -> Piece:
    width, depth, height = (
        element.number(f"{name}InPlan", element.number(name))
        for name in ("width", "depth", "height")
    )
    if min(width, depth) < 0:
        raise ValueError("a width or a depth cannot be negative")
    angle = math.degrees(element.number("angle", 0))
    angle = round(angle / 90) * 90 if abs(angle - round(angle / 90) * 90) < 0.01 else angle
    key = guess_type(width, element.text("catalogId").partition("#")[2], element.text("name"))
    entry = catalogue().get(key)
    return Piece(
        id=id_,
        name=element.text("name") or "Piece",
        type=key,
        width=max(width, SHORTEST),
        depth=max(depth, SHORTEST),
        height=height,
        elevation=element.number("elevation", 0),
        locked=not element.flag("movable", True),
        tucks=bool(entry and entry.tucks),
    ).posed(Pose(element.number("x"), element.number("y"), angle))


def _holders(footprint: shapely.Polygon, near: list[int], shapes: shapely.STRtree) -> list[int]:
    """The rooms that hold a piece's centre, or else the one that holds a good share of it."""
    if holders := [at for at in near if shapes.geometries[at].intersects(footprint.centroid)]:
        return holders
    shares = [((shapes.geometries[at] & footprint).area, at) for at in near]
    return [at for share, at in sorted(shares)[-1:] if share >= _LEAST_SHARE * footprint.area]


def _opening(element: Element, frame: Piece, room: Room) -> Opening | None:
    """The door or window as part of ``room``, if it is in one of its walls."""
    mirror = -1 if element.flag("modelMirrored", False) else 1
    span, thickness = element.number("wallWidth", 1), element.number("wallThickness", 1)
    u = (element.number("wallLeft", 0) + span / 2 - 0.5) * frame.width * mirror
    v = (element.number("wallDistance", 0) + thickness / 2 - 0.5) * frame.depth
    middle, width = frame.pose.at(u, v), span * frame.width
    reach = min(thickness * frame.depth / 2, _WALL_REACH) + _WALL_REACH
    fitting = [
        (abs(off), index, along)
        for index, wall in enumerate(walls(room.outline))
        for along, off in [wall.frame.local(*middle)]
        if 0 <= along <= wall.length and abs(off) <= reach
        if not 20 < angle_between(wall.frame.angle, frame.angle) < 160
    ]
    if not fitting:
        return None
    _, index, along = min(fitting)
    wall, sashes = walls(room.outline)[index], element.all("sash")
    description = f"{element.text('catalogId')} {frame.name}".lower()
    kind: OpeningKind = "double" if len(sashes) > 1 else "hinged" if sashes else "open"
    if frame.elevation > _HIGHEST_DOOR_SILL or (
        "window" in description and "french" not in description
    ):
        kind = "window"
    elif "slid" in description:
        kind = "sliding"
    hinge_along, inward = along, True
    if kind in ("hinged", "double"):
        sash = sashes[0]
        radius = abs(sash.number("width")) * frame.width
        hinge_u, hinge_v = (
            (sash.number("xAxis") - 0.5) * frame.width,
            (sash.number("yAxis") - 0.5) * frame.depth,
        )
        halfway = (sash.number("startAngle") + sash.number("endAngle")) / 2
        tip = frame.pose.at(
            (hinge_u + radius * math.cos(halfway)) * mirror, hinge_v - radius * math.sin(halfway)
        )
        hinge_along, hinge_off = wall.frame.local(*frame.pose.at(hinge_u * mirror, hinge_v))
        inward = wall.frame.local(*tip)[1] > hinge_off
        width = min(width, radius * min(len(sashes), 2))
    width = max(1.0, min(width, wall.length))
    return Opening(
        id=frame.id,
        name=frame.name,
        kind=kind,
        wall=index,
        offset=round(max(0.0, min(along - width / 2, wall.length - width)), 3),
        width=round(width, 3),
        sill=max(frame.elevation, 0),
        height=frame.height,
        hinge="left" if hinge_along <= along else "right",
        inward=inward,
    )
