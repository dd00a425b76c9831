"""Drags. Each turns the pointer's position into a draft of the room, and changes nothing."""

from __future__ import annotations

import math
from collections.abc import Collection

from ....puzzles.room import edits
from ....puzzles.room.building import frame_of, walls
from ....puzzles.room.document import Opening, Piece, Room
from ....puzzles.room.geometry import Point, Pose, angle_between
from ....puzzles.room.lengths import show_size
from ....puzzles.room.snapping import (
    backed_to_wall,
    facing_round_table,
    has_wall_behind,
    rounded,
    snapped,
    turned_to_wall,
)
from ..painting.overlays import TURN
from ..scene import Selection
from .picking import Hit

_TURN_STEP = 15
_SMALLEST = 5.0


class Gesture:
    """``reach`` is how far snapping may pull, and 0 when it is off."""

    title = ""
    """What Undo calls it."""
    measured: int | None = None
    """The id of the thing whose distances from the walls are shown."""
    readout = ""
    moving: frozenset[int] = frozenset()
    """The ids of the pieces that it moves besides the selection."""
    unsettled: frozenset[int] = frozenset()
    """The ids of those that may be on their way elsewhere, and so are not checked yet."""
    shades = True
    """Whether the others stand still, so that the selection's region means something."""

    def __init__(self, room: Room) -> None:
        self.room = room

    def draft(self, point: Point, reach: float) -> Room:
        """Raises ``ValueError`` if the result would not be a room."""
        raise NotImplementedError

    def turn(self, by: float) -> None:
        """Turn what is being carried, if anything is."""

    def finished(self, draft: Room) -> Room:
        """The room to keep, when ``draft`` is dropped."""
        return draft

    def end(self) -> None:
        """It was dropped or abandoned."""


class Move(Gesture):
    title = "Move"

    def __init__(self, room: Room, lead: Piece, ids: Collection[int], grip: Point) -> None:
        super().__init__(room)
        self.measured = lead.id
        self.lead = lead
        self._others = [p for p in room.pieces if p.id in ids and not p.locked and p is not lead]
        self.ids = {lead.id, *(each.id for each in self._others)}
        self._grip = grip
        self._follows_walls = not self._others and has_wall_behind(room, lead)

    def draft(self, point: Point, reach: float) -> Room:
        return edits.move(self.room, self.poses(point, reach))

    def poses(self, point: Point, reach: float, ignored: Collection[int] = ()) -> dict[int, Pose]:
        """Those of the dragged pieces, which do not snap to the ``ignored``."""
        lead = self.lead
        dx, dy = point[0] - self._grip[0], point[1] - self._grip[1]
        moved = lead.posed(Pose(lead.x + dx, lead.y + dy, lead.angle))
        if reach and self._follows_walls:
            moved = turned_to_wall(self.room, moved)
        if reach and not self._others:
            moved = facing_round_table(self.room, moved)
        pose = snapped(self.room, moved, reach, self.ids.union(ignored)) if reach else moved.pose
        dx, dy = pose.x - lead.x, pose.y - lead.y
        poses = {each.id: Pose(each.x + dx, each.y + dy, each.angle) for each in self._others}
        return poses | {lead.id: pose}

    def turn(self, by: float) -> None:
        self._follows_walls = False
        self.lead = self.lead.posed(self.lead.pose._replace(angle=self.lead.angle + by))


class Carry(Gesture):
    """Something new, on its way from the catalogue."""

    def __init__(self, room: Room, thing: Piece | Opening) -> None:
        super().__init__(room)
        self.title = f"Add {thing.name}"
        self.measured = edits.next_id(room)
        self._thing = thing

    def draft(self, point: Point, reach: float) -> Room:
        if isinstance(self._thing, Opening):
            return edits.add(self.room, edits.on_nearest_wall(self.room, self._thing, point))
        piece = self._thing.replace(id=self.measured, x=point[0], y=point[1])
        if reach:
            piece = facing_round_table(self.room, backed_to_wall(self.room, piece))
            piece = piece.posed(snapped(self.room, piece, reach))
        return edits.add(self.room, piece)


class Turn(Gesture):
    title = "Turn"

    def __init__(self, room: Room, piece: Piece) -> None:
        super().__init__(room)
        self._piece = piece

    def draft(self, point: Point, reach: float) -> Room:
        piece = self._piece
        angle: float = round(math.degrees(math.atan2(point[1] - piece.y, point[0] - piece.x)) - 90)
        if reach:
            usual = [wall.frame.angle for wall in walls(self.room.outline)]
            usual.append(round(angle / _TURN_STEP) * _TURN_STEP)
            angle = min(usual, key=lambda each: angle_between(each, angle))
        self.readout = f"{angle % 360:.4g}°"
        return edits.move(self.room, {piece.id: piece.pose._replace(angle=angle)})


class Resize(Gesture):
    """One side follows the pointer, and the opposite one stays."""

    title = "Resize"

    def __init__(self, room: Room, piece: Piece, side: tuple[int, int]) -> None:
        super().__init__(room)
        self._piece = piece
        self._side = side

    def draft(self, point: Point, reach: float) -> Room:
        piece, (u, v) = self._piece, self._side
        along, down = piece.pose.local(*point)
        old = piece.width if u else piece.depth
        new = max(_SMALLEST, rounded(along * u + down * v + old / 2, self.room.units))
        x, y = piece.pose.at(u * (new - old) / 2, v * (new - old) / 2)
        width, depth = (new, piece.depth) if u else (piece.width, new)
        self.readout = show_size(width, depth, self.room.units)
        return edits.change(self.room, piece.id, x=x, y=y, width=width, depth=depth)


class Slide(Gesture):
    """A door or a window, along its wall or to another."""

    title = "Move"

    def __init__(self, room: Room, opening: Opening, grip: Point) -> None:
        super().__init__(room)
        self.measured = opening.id
        self._opening = opening
        x, y, _ = frame_of(room, opening)
        self._shift = (x - grip[0], y - grip[1])

    def draft(self, point: Point, reach: float) -> Room:
        middle = (point[0] + self._shift[0], point[1] + self._shift[1])
        moved = edits.on_nearest_wall(self.room, self._opening, middle)
        offset = rounded(moved.offset, self.room.units)
        return edits.change(self.room, moved.id, wall=moved.wall, offset=offset)


class PushWall(Gesture):
    title = "Move wall"

    def __init__(self, room: Room, index: int, grip: Point) -> None:
        super().__init__(room)
        self._index = index
        self._frame = walls(room.outline)[index].frame
        self._grip = self._frame.local(*grip)[1]

    def draft(self, point: Point, reach: float) -> Room:
        by = rounded(self._frame.local(*point)[1] - self._grip, self.room.units)
        return edits.push_wall(self.room, self._index, by)


class MoveCorner(Gesture):
    title = "Move corner"

    def __init__(self, room: Room, index: int) -> None:
        super().__init__(room)
        self._index = index

    def draft(self, point: Point, reach: float) -> Room:
        outline = self.room.outline
        others = outline[: self._index] + outline[self._index + 1 :]
        return edits.move_corner(self.room, self._index, lined_up(self.room, point, others, reach))


def lined_up(room: Room, point: Point, corners: Collection[Point], reach: float) -> Point:
    """Level with a corner, or square above or below one, or else at round measurements."""

    def along(axis: int) -> float:
        near = [each[axis] for each in corners if abs(each[axis] - point[axis]) <= reach]
        return near[0] if near else rounded(point[axis], room.units)

    return along(0), along(1)


def begin(room: Room, hit: Hit, selection: Selection, grip: Point) -> Gesture | None:
    """The drag that starts on ``hit``, if any does."""
    thing = hit.thing
    if isinstance(thing, Opening):
        return Slide(room, thing, grip)
    if thing is None:
        if hit.corner is not None:
            return MoveCorner(room, hit.corner)
        return None if hit.wall is None else PushWall(room, hit.wall, grip)
    if thing.locked:
        return None
    if hit.handle is None:
        return Move(room, thing, selection.ids, grip)
    return Turn(room, thing) if hit.handle == TURN else Resize(room, thing, hit.handle)
