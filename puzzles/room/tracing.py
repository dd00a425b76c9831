"""Edits that lay a picture of a floor plan under a room, and scale it. Sizes are in pixels."""

from __future__ import annotations

from . import edits
from .document import LONGEST, Picture, Room
from .geometry import Point, Pose, bounds

_FEWEST_PIXELS = 5.0
_SMALLEST = 20.0


def scale_of(pixels: float, length: float, size: tuple[int, int]) -> float:
    """Centimetres to the pixel, where a line of ``pixels`` is really ``length`` long."""
    if pixels < _FEWEST_PIXELS:
        raise ValueError("the line is too short to give a scale. Drag from one end to the other")
    if length <= 0:
        raise ValueError("the length must be more than zero")
    scale = length / pixels
    if max(size) * scale > LONGEST:
        raise ValueError(f"the picture would be over {LONGEST / 100:g} m across. Check the unit")
    if min(size) * scale < _SMALLEST:
        raise ValueError(f"the picture would be under {_SMALLEST:g} cm across. Check the unit")
    return scale


def blank(data: bytes, size: tuple[int, int], scale: float) -> Room:
    """A room whose walls, until they are traced, are the picture's frame."""
    outline = edits.rectangle(round(size[0] * scale), round(size[1] * scale))
    return Room(outline=outline, picture=Picture(data=data, scale=scale))


def with_picture(room: Room, data: bytes, size: tuple[int, int], scale: float) -> Room:
    """Its middle goes under the room's."""
    x, y = _middle(room)
    x, y = round(x - size[0] * scale / 2), round(y - size[1] * scale / 2)
    return room.replace(picture=Picture(data=data, scale=scale, x=x, y=y))


def rescaled(room: Room, scale: float, *, with_walls: bool) -> Room:
    """About the room's middle. With the walls go their openings, and the places of the pieces."""
    picture, middle = room.picture, _middle(room)
    if picture is None:
        return room
    factor = scale / picture.scale

    def scaled(x: float, y: float) -> Point:
        x, y = (at + (value - at) * factor for value, at in zip((x, y), middle, strict=True))
        return round(x, 1), round(y, 1)

    x, y = scaled(picture.x, picture.y)
    room = room.replace(picture=picture.replace(scale=scale, x=x, y=y))
    if not with_walls:
        return room
    room = edits.move(room, {p.id: Pose(*scaled(p.x, p.y), p.angle) for p in room.pieces})
    openings, room = room.openings, room.replace(outline=tuple(scaled(*c) for c in room.outline))
    for each in openings:
        offset, width = round(each.offset * factor, 1), max(1.0, round(each.width * factor, 1))
        room = edits.change(room, each.id, offset=offset, width=width)
    return room


def _middle(room: Room) -> Point:
    left, top, right, bottom = bounds(room.outline)
    return (left + right) / 2, (top + bottom) / 2
