"""Rooms as a Sweet Home 3D plan, with the children of each element in the order of its DTD."""

from __future__ import annotations

import io
import math
import zipfile
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import msgspec

from ...files.markup import xml_safe
from ..building import WALL_THICKNESS, corners_outside, frame_of, heights_of, leaves
from ..document import Opening, Picture, Piece, Room
from ..geometry import centred_box, edges
from ..solids.pieces import likeness, solids_of
from ..solids.solid import Material, prism
from ..solids.walls import joinery
from .wavefront import model_of

PROPERTY = "gridwright"
"""On a room it holds the whole document, and on a piece or an opening its id there."""
PICTURE_PROPERTY = "gridwright.picture"
"""On a room, the name in the archive of the picture that it was traced from."""

_FLOOR = 12.0
_PIXELS_MEASURED = 100


def write(rooms: Sequence[Room]) -> bytes:
    """Several rooms go on a level each, since nothing says that they share a floor."""
    home = Element("home", version="7000", wallHeight=str(rooms[0].wall_height))
    levels = [f"level{at}" if len(rooms) > 1 else None for at in range(len(rooms))]
    members: dict[str, bytes] = {}
    models: dict[Piece | Opening, str] = {}
    elevation = 0.0
    for at, (room, level) in enumerate(zip(rooms, levels, strict=True)):
        holder = home
        if level:
            sizes = {"elevation": elevation, "floorThickness": _FLOOR, "height": room.wall_height}
            holder = _add(home, "level", id=level, name=f"Level {at + 1}", **sizes)
            elevation += room.wall_height + _FLOOR
        if room.picture:
            members[f"picture{at}"] = room.picture.data
            _add_picture(holder, room.picture, f"picture{at}")

    def model(likeness: Piece | Opening) -> str:
        if likeness not in models:
            models[likeness] = f"model{len(models)}.obj"
            members[models[likeness]] = _model(likeness).encode()
        return models[likeness]

    for room, level in zip(rooms, levels, strict=True):
        for piece in room.pieces:
            _add_piece(home, piece, level, model(likeness(piece)))
        for opening in room.openings:
            alike = opening.replace(id=0, name="", wall=0, offset=0, sill=0)
            _add_opening(home, room, opening, level, model(alike))
    for at, (room, level) in enumerate(zip(rooms, levels, strict=True)):
        _add_walls(home, room, f"wall{at}", level)
    for at, (room, level) in enumerate(zip(rooms, levels, strict=True)):
        _add_room(home, room, level, f"picture{at}")
    indent(home)
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("Home.xml", tostring(home, "utf-8", xml_declaration=True))
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def _model(thing: Piece | Opening) -> str:
    """A window is its frame, since the model has no materials to make glass of. A door is shut."""
    if isinstance(thing, Piece):
        return model_of(solids_of(thing), thing.height)
    frame = [] if thing.is_door else joinery(thing, cut=False)
    frame = [each for each in frame if each.material is not Material.GLASS]
    return model_of(frame or [prism(centred_box(1, 1), 0, 1, Material.DOOR)], thing.height)


def _add_room(home: Element, room: Room, level: str | None, picture: str) -> None:
    element = _add(home, "room", level=level, name=room.title or None, areaVisible="true")
    saved = room.replace(picture=room.picture and room.picture.replace(data=b""))
    _add(element, "property", name=PROPERTY, value=msgspec.json.encode(saved).decode())
    if room.picture:
        _add(element, "property", name=PICTURE_PROPERTY, value=picture)
    for x, y in room.outline:
        _add(element, "point", x=x, y=y)


def _add_picture(holder: Element, picture: Picture, member: str) -> None:
    """Its origin is where the plan's lies in the picture, in centimetres."""
    _add(
        holder,
        "backgroundImage",
        image=member,
        scaleDistance=picture.scale * _PIXELS_MEASURED,
        scaleDistanceXStart=0,
        scaleDistanceYStart=0,
        scaleDistanceXEnd=_PIXELS_MEASURED,
        scaleDistanceYEnd=0,
        xOrigin=-picture.x,
        yOrigin=-picture.y,
        visible=str(picture.shown).lower(),
    )


def _add(parent: Element, tag: str, **attributes: str | float | None) -> Element:
    given = {k: xml_safe(str(v)) for k, v in attributes.items() if v is not None}
    return SubElement(parent, tag, given)


def _add_piece(home: Element, piece: Piece, level: str | None, model: str) -> None:
    element = _add(
        home,
        "pieceOfFurniture",
        level=level,
        name=piece.name,
        model=model,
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


def _add_opening(
    home: Element, room: Room, opening: Opening, level: str | None, model: str
) -> None:
    frame = frame_of(room, opening)
    x, y = frame.at(0, -WALL_THICKNESS / 2)
    element = _add(
        home,
        "doorOrWindow",
        level=level,
        name=opening.name,
        model=model,
        x=x,
        y=y,
        elevation=opening.sill,
        angle=math.radians(frame.angle),
        width=opening.width,
        depth=WALL_THICKNESS,
        height=opening.height,
        movable="false",
    )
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
    _add(element, "property", name=PROPERTY, value=opening.id)


def _add_walls(home: Element, room: Room, prefix: str, level: str | None) -> None:
    """Their centre lines lie half a thickness outside, so the inside measurements survive."""
    sides = edges(corners_outside(room.outline, WALL_THICKNESS / 2))
    for at, (start, end) in enumerate(sides):
        first, last = heights_of(room, at)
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
            height=first,
            heightAtEnd=None if first == last else last,
            thickness=WALL_THICKNESS,
        )
