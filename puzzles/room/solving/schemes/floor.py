"""The floor that is free for rows, seen in a turned frame."""

from __future__ import annotations

import itertools
from collections.abc import Collection, Mapping, Sequence

import shapely

from ...building import floor_before, frame_of, kept_clear, leaves
from ...catalogue import entry_of
from ...document import Opening, Room
from ...footprints import form_of
from ...geometry import Bounds, Convex, Pose, bounds
from ...rules.zones import side_zones

_DOORWAY = 100.0
_TOUCHING = 30.0
_SMALL = 2500.0
_DOOR_FRAME = 10.0


class Floor:
    """``given`` are the poses of the pieces that are placed already. Those that are neither given
    nor ``planned`` will need a strip along some wall."""

    def __init__(
        self, room: Room, angle: float, given: Mapping[int, Pose], planned: Collection[int]
    ) -> None:
        self.angle, self.frame = angle, Pose(0, 0, angle)
        self._whole = shapely.Polygon(self._local(room.outline))
        taken = [zone for door in room.doors for zone in kept_clear(room, door)]
        taken += [floor_before(room, door, _doorway(door), _DOOR_FRAME) for door in room.doors]
        self._depth = self._area = 0.0
        for at, piece in enumerate(room.pieces):
            spaces = [r for r in piece.rules if r.kind == "space" and r.strength != "off"]
            parts = [*form_of(piece).parts]
            parts += [zone for r in spaces for zone in side_zones(piece, r.side, r.distance)]
            if piece.in_the_way and at in given:
                taken += given[at].place_all(parts)
            elif piece.in_the_way and at not in planned and piece.width * piece.depth > _SMALL:
                left, top, right, bottom = bounds(point for part in parts for point in part)
                self._depth = max(self._depth, bottom - top + 10)
                self._area += (
                    (right - left) * (bottom - top) * (1 + (entry_of(piece).role == "sofa"))
                )
        self._taken = [shapely.Polygon(self._local(zone)) for zone in taken]
        eased = self._whole.buffer(0.01, join_style="mitre")
        self._free = eased - shapely.union_all(self._taken).buffer(-0.01, join_style="mitre")
        shapely.prepare(self._free)
        self._blocked: dict[Bounds, float] = {}
        self.door = self.frame.local(*frame_of(room, room.doors[0])[:2]) if room.doors else None
        self.areas = self._areas(self._local(room.outline))
        """The room's bounding box, and the largest rectangle within it."""

    def holds(self, outlines: Sequence[shapely.Polygon]) -> list[bool]:
        return list(shapely.contains(self._free, outlines))

    def blocked(self, area: Bounds) -> float:
        """The share of an area that is not free."""
        if area not in self._blocked:
            whole = shapely.box(*area)
            self._blocked[area] = 1 - (whole & self._free).area / whole.area
        return self._blocked[area]

    def waste(self, area: Bounds) -> float:
        """The share of the floor that lies outside an area, and that nothing else needs."""
        used = (area[2] - area[0]) * (area[3] - area[1]) + self._area
        return max(0.0, 1 - used / self._whole.area)

    def strip(self, area: Bounds, side: int) -> float:
        """How deep a strip the other furniture needs at the left, top, right or bottom."""
        if (area[2] - area[0]) * (area[3] - area[1]) + 2 * self._area < self._whole.area:
            return 0.0
        along = area[3] - area[1] if side % 2 == 0 else area[2] - area[0]
        return max(self._depth, 1.2 * self._area / along)

    def intrusions(self, area: Bounds) -> list[float]:
        """How far the doors and the fixed things reach in from each side."""
        found = [0.0] * 4
        for each in self._taken:
            box = each.bounds
            touched = [side for side in range(4) if abs(box[side] - area[side]) <= _TOUCHING * 3]
            depths = [(abs(box[(side + 2) % 4] - area[side]), side) for side in touched]
            for depth, side in sorted(depths)[:1]:
                found[side] = max(found[side], depth + 1)
        return found

    def _local(self, points: Sequence[tuple[float, float]]) -> Convex:
        return tuple((round(u, 6), round(v, 6)) for u, v in (self.frame.local(*p) for p in points))

    def _areas(self, outline: Convex) -> list[Bounds]:
        xs, ys = (sorted(set(values)) for values in zip(*outline, strict=True))
        xs, ys = (e[:: len(e) // 8 + 1] + e[-1:] for e in (xs, ys))
        boxes = [
            (left, top, right, bottom)
            for left, right in itertools.combinations(xs, 2)
            for top, bottom in itertools.combinations(ys, 2)
        ]
        boxes.sort(key=lambda box: (box[0] - box[2]) * (box[3] - box[1]))
        eased = self._whole.buffer(0.1)
        inner = (
            box
            for box in boxes
            if box[2] > box[0] and box[3] > box[1] and eased.contains(shapely.box(*box))
        )
        return list(dict.fromkeys([bounds(outline), *itertools.islice(inner, 1)]))


def _doorway(door: Opening) -> float:
    """How far in from a door nobody would want to sit."""
    swings = [abs(leaf.reach) + 2 * _DOOR_FRAME for leaf in leaves(door) if door.inward]
    return max([_DOORWAY, *swings])
