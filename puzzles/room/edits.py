"""Edits. Each makes a new room, and raises ``ValueError`` if that would not be a room."""

from __future__ import annotations

import itertools
import math
import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from .building import frame_of, heights_along, nearest_wall, walls
from .document import MOST_PIECE_CORNERS, Opening, OpeningKind, Piece, PieceRule, Room
from .geometry import Point, Pose, angle_between, bounds, box, nearest_on_segment, signed_area

_OPENINGS: dict[OpeningKind, tuple[str, float]] = {
    "hinged": ("Door", 80),
    "double": ("Double door", 140),
    "sliding": ("Sliding door", 90),
    "open": ("Doorway", 90),
    "window": ("Window", 120),
}


def rectangle(width: float, depth: float) -> tuple[Point, ...]:
    return box(0, 0, width, depth)


def l_shape(width: float, depth: float, cut_width: float, cut_depth: float) -> tuple[Point, ...]:
    """A rectangle without its top right corner."""
    if not (0 < cut_width < width and 0 < cut_depth < depth):
        raise ValueError("the corner that is cut away must be smaller than the room")
    inner = width - cut_width
    return (0, 0), (inner, 0), (inner, cut_depth), (width, cut_depth), (width, depth), (0, depth)


def new_opening(kind: OpeningKind) -> Opening:
    name, width = _OPENINGS[kind]
    opening = Opening(id=0, name=name, kind=kind, wall=0, offset=0, width=width)
    return opening.replace(sill=90, height=120) if kind == "window" else opening


def next_id(room: Room) -> int:
    return 1 + max([0, *(each.id for each in room.pieces), *(each.id for each in room.openings)])


def add(room: Room, thing: Piece | Opening) -> Room:
    """Add a piece or an opening. It gets ``next_id(room)``, and a name that is not in use."""
    thing = thing.replace(id=next_id(room), name=_unused(thing.name, _names(room)))
    if isinstance(thing, Piece):
        return room.replace(pieces=(*room.pieces, thing))
    return room.replace(openings=(*room.openings, thing))


def _names(room: Room) -> set[str]:
    return {each.name for each in room.pieces} | {each.name for each in room.openings}


def _unused(name: str, taken: set[str]) -> str:
    """The name, or that with a number. It is added to ``taken``."""
    stem, number = re.sub(r" \d+$", "", name), 2
    while name in taken:
        name, number = f"{stem} {number}", number + 1
    taken.add(name)
    return name


def remove(room: Room, ids: Collection[int]) -> Room:
    """Take things away, and with them the rules that name them."""
    pieces = tuple(
        piece.replace(rules=tuple(rule for rule in piece.rules if rule.target not in ids))
        for piece in room.pieces
        if piece.id not in ids
    )
    return room.replace(pieces=pieces, openings=tuple(o for o in room.openings if o.id not in ids))


def change(room: Room, id_: int, **fields: Any) -> Room:
    """Set fields of a piece or an opening."""
    openings = (_fitted(room, o.replace(**fields)) if o.id == id_ else o for o in room.openings)
    pieces = (piece.replace(**fields) if piece.id == id_ else piece for piece in room.pieces)
    return room.replace(pieces=tuple(pieces), openings=tuple(openings))


def move(room: Room, poses: Mapping[int, Pose]) -> Room:
    """Give pieces new poses, by id."""
    pieces = (piece.posed(poses[piece.id]) if piece.id in poses else piece for piece in room.pieces)
    return room.replace(pieces=tuple(pieces))


def shift(room: Room, ids: Collection[int], dx: float, dy: float) -> Room:
    """Move pieces that are not locked, and slide openings along their walls."""
    for opening in room.openings:
        if opening.id in ids:
            along, _ = Pose(0, 0, frame_of(room, opening).angle).local(dx, dy)
            room = change(room, opening.id, offset=max(0.0, round(opening.offset + along, 4)))
    free = [piece for piece in room.pieces if piece.id in ids and not piece.locked]
    return move(room, {p.id: Pose(round(p.x + dx, 6), round(p.y + dy, 6), p.angle) for p in free})


def turn(room: Room, ids: Collection[int], by: float) -> Room:
    """Turn pieces that are not locked, together, about their common middle."""
    free = [piece for piece in room.pieces if piece.id in ids and not piece.locked]
    if not free:
        return room
    x, y = sum(p.x for p in free) / len(free), sum(p.y for p in free) / len(free)
    pivot = Pose(x, y, by)
    return move(room, {p.id: Pose(*pivot.at(p.x - x, p.y - y), p.angle + by) for p in free})


def resize(room: Room, id_: int, width: float | None = None, depth: float | None = None) -> Room:
    """Give a piece another size. Its back stays where it is, and so does a side at a wall."""
    old = room.pieces[room.index_of(id_)]
    width, depth = old.width if width is None else width, old.depth if depth is None else depth
    at_wall = [
        side
        for side in (-1, 1)
        if nearest_wall(room.outline, old.pose.at(side * old.width / 2, 0))[1] < 3
    ]
    x, y = old.pose.at(sum(at_wall) * (old.width - width) / 2, (depth - old.depth) / 2)
    return change(room, id_, x=x, y=y, width=width, depth=depth)


def flip(room: Room, door: Opening) -> Room:
    """The next of the ways that a door can be hung."""
    if door.kind == "hinged" and door.hinge == "left":
        return change(room, door.id, hinge="right")
    if door.kind in ("hinged", "double"):
        return change(room, door.id, hinge="left", inward=not door.inward)
    return room


def duplicate(room: Room, ids: Collection[int], shifts: Iterable[Point] = ((20, 20),)) -> Room:
    """Copy pieces, once for each shift. Rules between two of them hold between the copies."""
    originals = [piece for piece in room.pieces if piece.id in ids]
    pieces, taken, unused = list(room.pieces), _names(room), itertools.count(next_id(room))
    for dx, dy in shifts:
        copies: dict[int | None, int] = {piece.id: next(unused) for piece in originals}
        for piece in originals:
            rules = tuple(r.replace(target=copies.get(r.target, r.target)) for r in piece.rules)
            copy = piece.replace(id=copies[piece.id], name=_unused(piece.name, taken), rules=rules)
            pieces.append(copy.replace(x=piece.x + dx, y=piece.y + dy, locked=False))
    return room.replace(pieces=tuple(pieces))


def draw_footprint(room: Room, id_: int, outline: Sequence[Point]) -> Room:
    """Give a piece the outline that was drawn in the room. It keeps its angle."""
    piece = room.pieces[room.index_of(id_)]
    if not 3 <= len(outline) <= MOST_PIECE_CORNERS:
        raise ValueError(f"a piece's outline has from 3 to {MOST_PIECE_CORNERS} corners")
    points = [(round(u, 4), round(v, 4)) for u, v in (piece.pose.local(*at) for at in outline)]
    left, top, right, bottom = bounds(points)
    width, depth = right - left, bottom - top
    if min(width, depth) < 1:
        raise ValueError("its corners lie in one line")
    shares = [(round((u - left) / width, 9), round((v - top) / depth, 9)) for u, v in points]
    x, y = piece.pose.at((left + right) / 2, (top + bottom) / 2)
    corners = tuple(shares if signed_area(points) > 0 else shares[::-1])
    size = {"width": round(width, 4), "depth": round(depth, 4)}
    return change(room, id_, shape="polygon", corners=corners, x=x, y=y, **size)


def add_rule(room: Room, id_: int, rule: PieceRule) -> Room:
    return change(room, id_, rules=(*room.pieces[room.index_of(id_)].rules, rule))


def change_rule(room: Room, id_: int, position: int, **fields: Any) -> Room:
    rules = list(room.pieces[room.index_of(id_)].rules)
    rules[position] = rules[position].replace(**fields)
    return change(room, id_, rules=tuple(rules))


def remove_rule(room: Room, id_: int, position: int) -> Room:
    rules = room.pieces[room.index_of(id_)].rules
    return change(room, id_, rules=rules[:position] + rules[position + 1 :])


def on_nearest_wall(room: Room, opening: Opening, point: Point) -> Opening:
    """The opening with its middle as near ``point`` as a wall allows."""
    sides = walls(room.outline)

    def unfitness(at: int) -> tuple[bool, float]:
        start, end, length, _ = sides[at]
        return length < opening.width, math.dist(point, nearest_on_segment(point, start, end))

    wall = min(range(len(sides)), key=unfitness)
    along, _ = sides[wall].frame.local(*point)
    offset = max(0.0, round(along - opening.width / 2, 2))
    return _fitted(room, opening.replace(wall=wall, offset=offset))


def reshape(room: Room, outline: Sequence[Point]) -> Room:
    """Give the room other walls. Doors, windows and rules go to the wall that is now nearest,
    unless the same walls have only moved."""
    corners = tuple((round(x, 4) + 0.0, round(y, 4) + 0.0) for x, y in outline)
    if len(corners) > 2 and signed_area(corners) < 0:
        corners = corners[::-1]
    bare = room.replace(outline=corners, openings=(), pieces=(), wall_heights=())
    before, after = walls(room.outline), walls(corners)
    same = len(before) == len(after) and all(
        angle_between(old.frame.angle, new.frame.angle) < 45
        for old, new in zip(before, after, strict=True)
    )

    bare = bare.replace(wall_heights=room.wall_heights if same else heights_along(room, corners))

    def successor(index: int) -> int:
        middle = before[index].frame.at(before[index].length / 2, 0)
        return index if same else nearest_wall(corners, middle)[0]

    def carried(opening: Opening) -> Opening:
        x, y, _ = frame_of(room, opening)
        if not same:
            return on_nearest_wall(bare, opening, (x, y))
        along, _ = after[opening.wall].frame.local(x, y)
        return _fitted(bare, opening.replace(offset=max(0.0, round(along - opening.width / 2, 2))))

    pieces = tuple(
        piece.replace(
            rules=tuple(
                r if r.wall is None else r.replace(wall=successor(r.wall)) for r in piece.rules
            )
        )
        for piece in room.pieces
    )
    return bare.replace(pieces=pieces, openings=tuple(map(carried, room.openings)))


def push_wall(room: Room, index: int, inwards: float) -> Room:
    """Move a wall square to itself. The walls at its ends stretch, or if they run straight on,
    new walls join them to it."""
    sides = walls(room.outline)
    angle, ends = sides[index].frame.angle, (index, (index + 1) % len(sides))
    corners: list[Point] = []
    for at, corner in enumerate(room.outline):
        moved = Pose(*corner, angle).at(0, inwards)
        if at not in ends or not inwards:
            corners.append(corner)
        elif angle_between(sides[at - 1].frame.angle, sides[at].frame.angle) > 1:
            corners.append(moved)
        else:
            corners += [corner, moved] if at == index else [moved, corner]
    return _same_way_round(room, corners)


def set_wall_length(room: Room, index: int, length: float) -> Room:
    """Stretch a wall at its right or lower end, taking the wall that meets it there along."""
    count, wall = len(room.outline), walls(room.outline)[index]
    forwards = wall.frame.angle < 135 or wall.frame.angle >= 315
    moved = (index + 1, index + 2) if forwards else (index, index - 1)
    corners = list(room.outline)
    for at in moved if count > 3 else moved[:1]:
        by = (length - wall.length) * (1 if forwards else -1)
        corners[at % count] = Pose(*corners[at % count], wall.frame.angle).at(by, 0)
    return _same_way_round(room, corners)


def move_corner(room: Room, index: int, point: Point) -> Room:
    return _same_way_round(room, [*room.outline[:index], point, *room.outline[index + 1 :]])


def split_wall(room: Room, index: int, along: float) -> Room:
    """Put a corner in a wall."""
    point = walls(room.outline)[index].frame.at(along, 0)
    return reshape(room, [*room.outline[: index + 1], point, *room.outline[index + 1 :]])


def remove_corner(room: Room, index: int) -> Room:
    return reshape(room, room.outline[:index] + room.outline[index + 1 :])


def _same_way_round(room: Room, corners: list[Point]) -> Room:
    if signed_area(corners) <= 0:
        raise ValueError("the walls must not cross")
    return reshape(room, corners)


def _fitted(room: Room, opening: Opening) -> Opening:
    length = walls(room.outline)[opening.wall].length
    width = max(1.0, min(opening.width, length))
    offset = max(0.0, min(opening.offset, round(length - width, 2)))
    return opening.replace(offset=offset, width=width)
