"""Which of a room's groups are repeated often enough to stand in rows, and how large each is."""

from __future__ import annotations

from collections import defaultdict
from typing import Literal, NamedTuple

from ...catalogue import entry_of
from ...document import Piece, Room
from ...footprints import form_of
from ...geometry import ORIGIN, Bounds, Convex, bounds, hull
from ...rules.zones import side_zones
from ..groups import Groups, Member

Sort = Literal["tables", "desks", "office", "beds", "seats"]

_FEWEST: dict[Sort, int] = {"tables": 3, "desks": 4, "office": 6, "beds": 4, "seats": 6}


class Unit(NamedTuple):
    """A group about the centre of its lead, which is the first member."""

    members: list[Member]
    body: Convex
    extent: Bounds
    needs: Bounds
    """Its extent with the free space that it must have."""
    wants: Bounds
    """And with the free space that it should have."""


class Repeats(NamedTuple):
    """``head`` is the one desk of another size, which faces a class."""

    sort: Sort
    units: list[Unit]
    head: Unit | None


def repeats_in(room: Room, groups: Groups) -> Repeats | None:
    """The family that covers the most floor. Tables of any sizes are one family."""
    families: defaultdict[tuple[Sort, float, float], list[int]] = defaultdict(list)
    for at, piece in enumerate(room.pieces):
        free = piece.movable and piece.turns and piece.in_the_way and at not in groups.hosts
        if free and (sort := _sort_of(room, groups, at)):
            width, depth = (0.0, 0.0) if sort == "tables" else (piece.width, piece.depth)
            families[sort, width, depth].append(at)
    enough = [key for key, leads in families.items() if len(leads) >= _FEWEST[key[0]]]
    if not enough:
        return None
    key = max(enough, key=lambda each: sum(_area(room.pieces[at]) for at in families[each]))
    desks = [
        at
        for k, leads in families.items()
        if k != key and k[0] in ("desks", "office")
        for at in leads
    ]
    head = unit_of(room, groups, desks[0]) if key[0] == "desks" and len(desks) == 1 else None
    units = [unit_of(room, groups, at) for at in families[key]]
    units.sort(key=lambda unit: (-_area(room.pieces[unit.members[0].at]), -len(unit.members)))
    return Repeats(key[0], units, head)


def unit_of(room: Room, groups: Groups, lead: int) -> Unit:
    members = [Member(lead, ORIGIN, ""), *groups.formation(lead)]
    solid = [each for each in members if room.pieces[each.at].in_the_way]
    body = hull(p for at, pose, _ in solid for p in pose.place(form_of(room.pieces[at]).outline))

    def reach(*strengths: str) -> Bounds:
        spaces = [
            point
            for at, pose, _ in solid
            for rule in room.pieces[at].rules
            if rule.kind == "space" and rule.strength in strengths
            for zone in side_zones(room.pieces[at], rule.side, rule.distance)
            for point in pose.place(zone)
        ]
        return bounds([*body, *spaces])

    return Unit(members, body, bounds(body), reach("must"), reach("must", "wish"))


def _sort_of(room: Room, groups: Groups, index: int) -> Sort | None:
    piece = room.pieces[index]
    role = entry_of(piece).role
    seats = [room.pieces[m.at] for m in groups.formation(index) if m.kind == "around"]
    if role == "desk":
        return "office" if any(seat.type == "office-chair" for seat in seats) else "desks"
    if role == "table" or (seats and not piece.type):
        return "tables"
    if role == "bed":
        return "beds"
    return "seats" if piece.tucks and piece.type else None


def _area(piece: Piece) -> float:
    return piece.width * piece.depth
