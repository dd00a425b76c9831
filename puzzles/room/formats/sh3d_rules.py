"""The rules of an imported room: those saved with it if we exported it, or else likely ones."""

from __future__ import annotations

import math

import msgspec

from ...files.source import Source
from ..building import nearest_wall, walls
from ..catalogue import entry_of
from ..document import Opening, Picture, Piece, PieceRule, Room
from .home_xml import Element
from .sh3d_pieces import mirrored
from .sh3d_writer import PICTURE_PROPERTY, PROPERTY

Contents = list[tuple[Element, Piece | Opening]]

_RAISED = 20.0
_AT_WALL = 5.0
_ROUNDING = 0.01


def furnished(
    element: Element, room: Room, contents: Contents, source: Source
) -> tuple[Room, set[int]]:
    """The room with its contents, and the ids of the pieces that are not as we exported them."""
    pieces = [thing for _, thing in contents if isinstance(thing, Piece)]
    openings = tuple(thing for _, thing in contents if isinstance(thing, Opening))
    room = room.replace(pieces=tuple(pieces), openings=openings)
    room = room.replace(pieces=tuple(p.replace(rules=_likely_rules(room, p)) for p in pieces))
    if (note := our_note(element)) is not None:
        try:
            saved = msgspec.json.decode(note, type=Room)
        except (msgspec.DecodeError, RecursionError):
            source.warnings.append(f"the rules that were saved with {room.title} are damaged")
        else:
            picture = _picture(saved, our_note(element, PICTURE_PROPERTY), source)
            return _restored(room.replace(picture=picture), saved, contents)
    return room, {piece.id for piece in pieces}


def our_note(element: Element, name: str = PROPERTY) -> str | None:
    notes = (note.text("value") for note in element.all("property") if note.text("name") == name)
    return next(notes, None)


def _picture(saved: Room, member: str | None, source: Source) -> Picture | None:
    if saved.picture and member in source.members:
        return saved.picture.replace(data=source.unpack(member))
    if saved.picture:
        source.warnings.append("the picture that was traced is no longer in the file")
    return None


def _likely_rules(room: Room, piece: Piece) -> tuple[PieceRule, ...]:
    """Its type's rules, as wishes since the type is a guess. A raised piece keeps its support."""
    if piece.elevation < _RAISED or piece.fixture:
        return tuple(rule.replace(strength="wish") for rule in entry_of(piece).rules)
    for other in room.pieces:
        u, v = other.pose.local(piece.x, piece.y)
        under = abs(u) <= other.width / 2 and abs(v) <= other.depth / 2
        if other is not piece and under and abs(other.top - piece.elevation) <= _AT_WALL:
            return (PieceRule("stacked", target=other.id),)
    on_wall = nearest_wall(room.outline, piece.pose.at(0, -piece.depth / 2))[1] <= _AT_WALL
    return (PieceRule("wall", distance=_AT_WALL),) if on_wall else ()


def _restored(room: Room, saved: Room, contents: Contents) -> tuple[Room, set[int]]:
    """A room that we exported: the plan's geometry, with all else that was saved beside it."""
    things: tuple[Piece | Opening, ...] = (*saved.pieces, *saved.openings)
    by_id: dict[str | None, Piece | Opening] = {str(thing.id): thing for thing in things}
    ours = {new.id: old for element, new in contents if (old := by_id.get(our_note(element)))}
    flipped = {new.id for element, new in contents if element.flag("modelMirrored", False)}
    renumbered: dict[int | None, int | None] = {old.id: id_ for id_, old in ours.items()}
    renumbered[None] = None
    by_hand = {piece.id for piece in room.pieces}

    def wall(index: int | None) -> int | None:
        if index is None:
            return None
        old = walls(saved.outline)[index]
        return nearest_wall(room.outline, old.frame.at(old.length / 2, 0))[0]

    def piece(new: Piece) -> Piece:
        if not isinstance(old := ours.get(new.id), Piece):
            return new
        rules = tuple(
            rule.replace(target=renumbered[rule.target], wall=wall(rule.wall))
            for rule in old.rules
            if rule.target in renumbered
        )
        if math.dist(old.pose, new.pose) <= _ROUNDING:
            by_hand.discard(new.id)
        sizes = {name: getattr(new, name) for name in ("width", "depth", "height", "elevation")}
        locked = old.locked if old.fixture else new.locked
        kept = old.replace(id=new.id, name=new.name, locked=locked, rules=rules, **sizes)
        kept = kept.posed(new.pose) if new.id in by_hand else kept
        return mirrored(kept) if new.id in flipped else kept

    def opening(new: Opening) -> Opening:
        old = ours.get(new.id)
        return new.replace(kind=old.kind, clear=old.clear) if isinstance(old, Opening) else new

    restored = saved.replace(
        title=room.title,
        outline=room.outline,
        wall_height=room.wall_height,
        wall_heights=room.wall_heights,
        picture=room.picture,
        pieces=tuple(map(piece, room.pieces)),
        openings=tuple(map(opening, room.openings)),
    )
    return restored, by_hand
