"""Adding many of a piece at once, each with what goes with it."""

from __future__ import annotations

import itertools
import math

from ...core import Control
from . import edits
from .document import MOST_PIECES, Piece, Room
from .geometry import Pose, bounds
from .rules.rulebook import Rulebook, rulebook_of
from .solving.groups import Groups
from .solving.schemes.planning import row_schemes, without_yielding

_SECONDS = 1.5
_APART = 60.0


def group_of(room: Room, id_: int) -> list[Piece]:
    """The piece that leads the group of this one, and then its followers."""
    groups = Groups(rulebook_of(room))
    lead = groups.lead_of(room.index_of(id_))
    return [room.pieces[at] for at in (lead, *groups.followers(lead))]


def repeated(room: Room, group: list[Piece], total: int) -> Room:
    """With ``total`` of the group in all, in rows if they fit so, or else side by side."""
    if (count := len(room.pieces) + (total - 1) * len(group)) > MOST_PIECES:
        raise ValueError(f"that would be {count:,} pieces, and a room may have {MOST_PIECES:,}")
    room = _tied(room, group)
    ids = {piece.id for piece in group}
    left, top, right, bottom = bounds(corner for piece in group for corner in piece.placed_box)
    across = math.ceil(math.sqrt(total))
    cells = (divmod(number, across) for number in range(1, total))
    pitch = right - left + _APART, bottom - top + _APART
    room = edits.duplicate(
        room, ids, [(column * pitch[0], row * pitch[1]) for row, column in cells]
    )
    for scheme in itertools.islice(row_schemes(Rulebook(room), Control(_SECONDS)), 1):
        room = edits.move(room, {room.pieces[at].id: pose for at, pose in scheme.poses.items()})
        return without_yielding(room)
    return room


def seated(room: Room, table: Piece, seat: Piece, count: int) -> Room:
    """With ``count`` seats at the table in all, evenly round it. Any that are added are like
    ``seat``."""
    present = [piece for piece in group_of(room, table.id)[1:] if _sits(piece)]
    room = edits.remove(_tied(room, [table, *present]), [each.id for each in present[count:]])
    rules = tuple(r.replace(target=table.id) if r.kind == "around" else r for r in seat.rules)
    for _ in range(count - len(present)):
        room = edits.add(room, seat.replace(rules=rules, locked=False))
    if count == len(present):
        return room
    formation = Groups(Rulebook(room)).formation(room.index_of(table.id), table.pose)
    poses: dict[int, Pose] = {
        room.pieces[at].id: pose
        for at, pose, kind in formation
        if kind == "around" and any(rule.target == table.id for rule in room.pieces[at].rules)
    }
    return edits.move(room, poses)


def _sits(piece: Piece) -> bool:
    return any(rule.kind == "around" and rule.strength != "off" for rule in piece.rules)


def _tied(room: Room, group: list[Piece]) -> Room:
    """The group's rules name each other, and no longer a role, so each copy keeps its own."""
    ids, tied = {piece.id for piece in group}, room
    for guest, position, _, host, _ in rulebook_of(room).relations:
        if {room.pieces[guest].id, room.pieces[host].id} <= ids:
            tied = edits.change_rule(
                tied, room.pieces[guest].id, position, target=room.pieces[host].id
            )
    return tied
