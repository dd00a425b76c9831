"""Rooms as a Sweet Home 3D plan. Each piece is a plain box of the right size."""

from __future__ import annotations

import io
import math
import zipfile
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import msgspec
import shapely

from ...files.markup import xml_safe
from ..building import WALL_THICKNESS, corners, frame_of, leaves
from ..document import Opening, Piece, Room
from ..geometry import edges

PROPERTY = "gridwright"
"""On a room it holds the whole document, and on a piece or an opening its id there."""

_MODEL = "box.obj"
_STOREY = 250.0
_FLOOR = 12.0
_BOX = "\n".join(
    [f"v {x} {y} {z}" for x in (0, 1) for y in (0, 1) for z in (0, 1)]
    + ["f 1 2 4 3", "f 5 7 8 6", "f 1 5 6 2", "f 3 4 8 7", "f 1 3 7 5", "f 2 6 8 4", ""]
)


def write(rooms: Sequence[Room]) -> bytes:
    """Several rooms go on a level each, since nothing says that they share a floor."""
    home = Element("home", version="7000", wallHeight=str(_STOREY))
    levels = [f"level{at}" if len(rooms) > 1 else None for at in range(len(rooms))]
    for at, level in enumerate(levels if len(rooms) > 1 else []):
        sizes = {"elevation": at * (_STOREY + _FLOOR), "floorThickness": _FLOOR, "height": _STOREY}
        _add(home, "level", id=level, name=f"Level {at + 1}", **sizes)
    for room, level in zip(rooms, levels, strict=True):
        for piece in room.pieces:
            _add_piece(home, piece, level)
        for opening in room.openings:
            _add_opening(home, room, opening, level)
    for at, (room, level) in enumerate(zip(rooms, levels, strict=True)):
        _add_walls(home, room, f"wall{at}", level)
    for room, level in zip(rooms, levels, strict=True):
        element = _add(home, "room", level=level, name=room.title or None, areaVisible="true")
        _add(element, "property", name=PROPERTY, value=msgspec.json.encode(room).decode())
        for x, y in room.outline:
            _add(element, "point", x=x, y=y)
    indent(home)
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("Home.xml", tostring(home, "utf-8", xml_declaration=True))
        archive.writestr(_MODEL, _BOX)
    return data.getvalue()


def _add(parent: Element, tag: str, **attributes: str | float | None) -> Element:
    given = {k: xml_safe(str(v)) for k, v in attributes.items() if v is not None}
    return SubElement(parent, tag, given)


def _add_piece(home: Element, piece: Piece, level: str | None) -> None:
    element = _add(
        home,
        "pieceOfFurniture",
        level=level,
        name=piece.name,
        model=_MODEL,
        x=piece.x,
        y=piece.y,
        elevation=piece.elevation,
        angle=math.radians(piece.angle),
        width=piece.width,
        depth=piece.depth,
        height=piece.height,
        movable=str(piece.movable).lower(),
        nameVisible="true",
    )
    _add(element, "property", name=PROPERTY, value=piece.id)


def _add_opening(home: Element, room: Room, opening: Opening, level: str | None) -> None:
    frame = frame_of(room, opening)
    x, y = frame.at(0, -WALL_THICKNESS / 2)
    element = _add(
        home,
        "doorOrWindow",
        level=level,
        name=opening.name,
        model=_MODEL,
        x=x,
        y=y,
        elevation=opening.sill,
        angle=math.radians(frame.angle),
        width=opening.width,
        depth=WALL_THICKNESS,
        height=opening.height,
        movable="false",
    )
    _add(element, "property", name=PROPERTY, value=opening.id)
    for hinge, reach in leaves(opening):
        # A sash's angles run anticlockwise, so a negative one is towards the room.
        closed = 0.0 if reach > 0 else -math.pi if opening.inward else math.pi
        _add(
            element,
            "sash",
            xAxis=hinge / opening.width + 0.5,
            yAxis=float(opening.inward),
            width=abs(reach) / opening.width,
            startAngle=closed,
            endAngle=-math.pi / 2 if opening.inward else math.pi / 2,
        )


def _add_walls(home: Element, room: Room, prefix: str, level: str | None) -> None:
    """Their centre lines lie half a thickness outside, so the inside measurements survive."""
    centre = shapely.Polygon(room.outline).buffer(WALL_THICKNESS / 2, join_style="mitre")
    sides = edges(corners(centre.exterior)[:-1])
    for at, (start, end) in enumerate(sides):
        _add(
            home,
            "wall",
            id=f"{prefix}-{at}",
            level=level,
            wallAtStart=f"{prefix}-{(at - 1) % len(sides)}",
            wallAtEnd=f"{prefix}-{(at + 1) % len(sides)}",
            xStart=start[0],
            yStart=start[1],
            xEnd=end[0],
            yEnd=end[1],
            height=_STOREY,
            thickness=WALL_THICKNESS,
        )
