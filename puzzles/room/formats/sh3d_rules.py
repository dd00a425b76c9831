"""The rules of an imported room: those saved with it if we exported it, or else likely ones."""

from __future__ import annotations

import msgspec

from ...files.source import Source
from ..building import nearest_wall, walls
from ..catalogue import entry_of
from ..document import Opening, Piece, PieceRule, Room
from .home_xml import Element
from .sh3d_writer import PROPERTY

_RAISED = 20.0
_AT_WALL = 5.0


def furnished(
    element: Element, room: Room, contents: list[tuple[Element, Piece | Opening]], source: Source
) -> Room:
    pieces = [thing for _, thing in contents if isinstance(thing, Piece)]
    openings = tuple(thing for _, thing in contents if isinstance(thing, Opening))
    try:
        room = room.replace(pieces=tuple(pieces), openings=openings)
    except ValueError as error:
        raise element.error(str(error)) from None
    room = room.replace(pieces=tuple(p.replace(rules=_likely_rules(room, p)) for p in pieces))
    for note in element.all("property"):
        if note.text("name") == PROPERTY:
            try:
                saved = msgspec.json.decode(note.text("value"), type=Room)
            except (msgspec.DecodeError, RecursionError):
                source.warnings.append(f"the rules that were saved with {room.title} are damaged")
            else:
                return _restored(room, saved, contents)
    return room


def _likely_rules(room: Room, piece: Piece) -> tuple[PieceRule, ...]:
    """Its type's rules, as wishes since the type is a guess. A raised piece keeps its support."""
    if piece.elevation < _RAISED:
        return tuple(rule.replace(strength="wish") for rule in entry_of(piece).rules)
    for other in room.pieces:
        u, v = other.pose.local(piece.x, piece.y)
        under = abs(u) <= other.width / 2 and abs(v) <= other.depth / 2
        if other is not piece and under and abs(other.top - piece.elevation) <= _AT_WALL:
            return (PieceRule("stacked", target=other.id),)
    on_wall = nearest_wall(room.outline, piece.pose.at(0, -piece.depth / 2))[1] <= _AT_WALL
    return (PieceRule("wall", distance=_AT_WALL),) if on_wall else ()


def _restored(room: Room, saved: Room, contents: list[tuple[Element, Piece | Opening]]) -> Room:
    """A room that we exported: the plan's geometry, with the rules that were saved beside it."""
    things: tuple[Piece | Opening, ...] = (*saved.pieces, *saved.openings)
    by_id = {str(thing.id): thing for thing in things}
    ours = {
        thing.id: by_id[note.text("value")]
        for element, thing in contents
        for note in element.all("property")
        if note.text("name") == PROPERTY and note.text("value") in by_id
    }
    renumbered: dict[int | None, int | None] = {old.id: id_ for id_, old in ours.items()} | {
        None: None
    }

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
        locked = old.locked if old.fixture else new.locked
        return new.replace(
            type=old.type,
            fixture=old.fixture,
            turns=old.turns,
            tucks=old.tucks,
            locked=locked,
            rules=rules,
        )

    def opening(new: Opening) -> Opening:
        old = ours.get(new.id)
        return new.replace(kind=old.kind, clear=old.clear) if isinstance(old, Opening) else new

    return saved.replace(
        title=room.title,
        outline=room.outline,
        pieces=tuple(map(piece, room.pieces)),
        openings=tuple(map(opening, room.openings)),
    )
