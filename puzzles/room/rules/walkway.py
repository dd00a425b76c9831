"""The walkway: whether a disc of its width can roll from the door to everything that is used.

The places for the disc's centre are the floor less a margin round every wall and piece, so the
question is whether one connected part of that touches every stop.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from ..building import floor_before, polygons
from ..catalogue import entry_of
from ..document import Opening, Piece, Room
from ..footprints import form_of
from ..geometry import TOLERANCE, Parts, Point, Pose
from .zones import side_zones

_ARM = 25.0
_ARM_PAST_CHAIRS = 60.0
_DOORSTEP = 5.0
_ARC_SEGMENTS = 6
_NARROWEST = 10
_MOST_PINCHES_MEASURED = 4


class Stop(NamedTuple):
    """Something to walk to, and where the walker's middle is on arriving."""

    thing: Piece | Opening
    zone: BaseGeometry


class Pinch(NamedTuple):
    """The way to ``stops`` is only ``width`` wide at ``place``. At 0 there is none, and it is
    None where so much is blocked that it was not measured."""

    stops: list[Stop]
    width: float | None
    place: Point


def has_walkway(room: Room) -> bool:
    return room.walkway != "off" and bool(room.doors)


def approaches(piece: Piece, width: float) -> Parts:
    """Where a walker's middle is on reaching a piece, relative to it. One sidles in to a sofa or
    a desk, and reaches across to the worktop in a kitchen's corner."""
    entry = entry_of(piece)
    needed = [r.side for r in piece.rules if r.kind == "space" and r.strength != "off"]
    depth = width / 2 + (_ARM_PAST_CHAIRS if entry.takes_chairs else _ARM)
    margin = width / 2 + _DOORSTEP if entry.role in ("sofa", "desk") else 0
    if entry.kitchen in ("worktop", "corner"):
        margin = width / 2 + _ARM
    sides = entry.used_from if piece.type else needed
    return tuple(zone for side in sides for zone in side_zones(piece, side, depth, margin))


# Most pieces stand still from one walkway to the next.
@lru_cache(maxsize=4096)
def _polygon(outline: tuple[Point, ...], pose: Pose) -> BaseGeometry:
    return shapely.Polygon(pose.place(outline))


@lru_cache(maxsize=4096)
def _collection(parts: Parts, pose: Pose) -> BaseGeometry:
    return shapely.GeometryCollection([shapely.Polygon(pose.place(part)) for part in parts])


class Walkway:
    """The walkway of a layout, counting only the pieces that are ``present``."""

    def __init__(
        self, room: Room, poses: Sequence[Pose], present: Iterable[int] | None = None
    ) -> None:
        self.width = room.walkway_width
        self._floor = shapely.Polygon(room.outline)
        doorstep = self.width / 2 + _DOORSTEP
        self.stops = [
            Stop(door, shapely.Polygon(floor_before(room, door, doorstep))) for door in room.doors
        ]
        solids = []
        for index in range(len(poses)) if present is None else present:
            piece, pose = room.pieces[index], poses[index]
            if piece.in_the_way:
                solids.append(_polygon(form_of(piece).outline, pose))
                if zones := approaches(piece, self.width):
                    self.stops.append(Stop(piece, _collection(zones, pose)))
        self.free: BaseGeometry = self._floor
        """The floor that nothing stands on."""
        if solids:
            self.free = self._floor - shapely.union_all(solids)
        self._parts: dict[float, list[shapely.Polygon]] = {}

    @cached_property
    def reached(self) -> shapely.Polygon | None:
        """Where the walker's middle can go: the part at the first door that serves most stops."""
        starts = self._touching(self.width, self.stops[0])
        if len(starts) < 2:
            return starts[0] if starts else None
        return max(starts, key=lambda part: sum(part.intersects(stop.zone) for stop in self.stops))

    @cached_property
    def missed(self) -> list[Stop]:
        reached = self.reached
        return [stop for stop in self.stops[1:] if not (reached and reached.intersects(stop.zone))]

    def floor(self) -> BaseGeometry:
        """The floor that the walkway covers."""
        return (self.reached or shapely.Polygon()).buffer(self.width / 2, quad_segs=_ARC_SEGMENTS)

    def pinches(self) -> list[Pinch]:
        """The narrowest point of the widest way to each stop that is missed."""
        found: list[Pinch] = []
        waiting = self.missed
        while waiting:
            middle = waiting[0].zone.centroid
            if len(found) == _MOST_PINCHES_MEASURED:
                return [*found, Pinch(waiting, None, (middle.x, middle.y))]
            width = self._widest(waiting[0])
            place = self._neck(waiting[0], width) if width else (middle.x, middle.y)
            wider = min(width + 1 if width else _NARROWEST, self.width)
            alike = [
                stop
                for stop in waiting[1:]
                if not self._joins(wider, stop) and (not width or self._joins(width, stop))
            ]
            found.append(Pinch([waiting[0], *alike], width, place))
            waiting = [stop for stop in waiting[1:] if not any(stop is each for each in alike)]
        return found

    def _parts_at(self, width: float) -> list[shapely.Polygon]:
        if width not in self._parts:
            room_to_move = self.free.buffer(-(width - TOLERANCE) / 2, quad_segs=_ARC_SEGMENTS)
            self._parts[width] = polygons(room_to_move)
            shapely.prepare(self._parts[width])
        return self._parts[width]

    def _touching(self, width: float, stop: Stop) -> list[shapely.Polygon]:
        return [part for part in self._parts_at(width) if part.intersects(stop.zone)]

    def _joins(self, width: float, stop: Stop) -> bool:
        return any(part.intersects(stop.zone) for part in self._touching(width, self.stops[0]))

    def _widest(self, stop: Stop) -> int:
        low, high = _NARROWEST, -int(-self.width // 1)
        if low >= high or not self._joins(low, stop):
            return 0
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (middle, high) if self._joins(middle, stop) else (low, middle)
        return low

    def _neck(self, stop: Stop, width: int) -> Point:
        """What a walker one centimetre wider loses, next to where that walker is held up."""
        door = self.stops[0]
        way = next(part for part in self._touching(width, door) if part.intersects(stop.zone))
        wider = self._parts_at(width + 1)
        near = shapely.union_all([door.zone, *self._touching(width + 1, door)])
        beyond = shapely.union_all([stop.zone, *(p for p in wider if not p.intersects(door.zone))])
        lost = polygons(way - shapely.union_all(wider).buffer(1.0)) or [way]
        neck = min(lost, key=lambda part: part.distance(near) + part.distance(beyond))
        point = neck.representative_point()
        return point.x, point.y
