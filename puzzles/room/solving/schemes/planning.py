"""The schemes for a room, and the wishes that give way to them."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from functools import lru_cache
from random import Random

from .....core import Control
from ...catalogue import entry_of
from ...check import placement_violations
from ...document import Piece, Room
from ...rules.rulebook import Rulebook, even_rulebook
from ..groups import Groups
from .kitchen import kitchen_units, kitchens
from .repeats import repeats_in
from .rows import rows
from .scheme import NO_SCHEME, Scheme, still_poses

_WHIM = 0.5
_ROWS_FOR_EACH_KITCHEN = 2


@lru_cache(maxsize=4)
def yielding_wishes(room: Room) -> frozenset[tuple[int, int]]:
    """The keys of the wishes that came with a piece and were meant for it alone: thirty desks
    cannot all be at a wall, nor a whole run of units next to the sink, nor every sofa round a
    coffee table facing the television."""
    keys = {
        (room.pieces[at].id, position)
        for at in kitchen_units(room)
        for position, rule in enumerate(room.pieces[at].rules)
        if (rule.kind, rule.role, rule.strength) == ("near", "sink", "wish")
        and rule not in entry_of(room.pieces[at]).rules
    }
    roles = [entry_of(piece).role for piece in room.pieces]
    sofas = [piece for piece, role in zip(room.pieces, roles, strict=True) if role == "sofa"]
    if roles.count("television") == roles.count("coffee table") == 1:
        keys |= {
            (piece.id, position)
            for piece in sofas[1:]
            for position, rule in enumerate(piece.rules)
            if rule.kind == "facing" and rule in entry_of(piece).rules
        }
    if repeats := repeats_in(room, Groups(even_rulebook(room))):
        leads = (room.pieces[u.members[0].at] for u in (*repeats.units, repeats.head) if u)
        keys |= {
            (piece.id, position)
            for piece in leads
            for position, rule in enumerate(piece.rules)
            if rule.kind != "space" and rule.strength == "wish" and rule in entry_of(piece).rules
        }
    return frozenset(keys)


def without_yielding(room: Room) -> Room:
    """With the wishes that give way turned off, where the layout does not meet them."""
    unmet = {violation.demand.key for violation in placement_violations(room)}
    keys = yielding_wishes(room) & unmet

    def relieved(piece: Piece) -> Piece:
        rules = enumerate(piece.rules)
        return piece.replace(
            rules=tuple(
                r.replace(strength="off") if (piece.id, at) in keys else r for at, r in rules
            )
        )

    return room.replace(pieces=tuple(map(relieved, room.pieces)))


def row_schemes(book: Rulebook, control: Control) -> Iterator[Scheme]:
    """Those that set out repeated groups, and leave all else where it is."""
    room = book.room
    if repeats := repeats_in(room, Groups(book)):
        planned = {m.at for unit in (*repeats.units, repeats.head) if unit for m in unit.members}
        given = {at: piece.pose for at, piece in enumerate(room.pieces) if at not in planned}
        yield from rows(book, repeats, given, yielding_wishes(room), Random(0), 0, control)


def schemes(book: Rulebook, seed: int, control: Control) -> Iterator[Scheme]:
    """Roughly from the best down, and none if the room has neither a kitchen nor repeated groups.
    Any seed but 0 stirs the order."""
    room, random, whim = book.room, Random(seed), _WHIM if seed else 0.0
    yielding, repeats = yielding_wishes(room), repeats_in(room, Groups(book))
    fitted = kitchens(book, yielding, random, whim, control) if kitchen_units(room) else iter(())
    if repeats is None:
        yield from fitted
        return
    for kitchen in itertools.chain(fitted, [NO_SCHEME]):
        given = still_poses(book) | dict(kitchen.poses)
        found = rows(book, repeats, given, yielding, random, whim, control)
        for poses, cost in itertools.islice(
            found, _ROWS_FOR_EACH_KITCHEN if kitchen.poses else None
        ):
            yield Scheme({**kitchen.poses, **poses}, kitchen.cost + cost)
