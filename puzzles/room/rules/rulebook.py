"""All that a room requires, worked out from everything but where its pieces are."""

from __future__ import annotations

import itertools
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..building import floor_before, kept_clear
from ..catalogue import entry_of
from ..document import Opening, Piece, PieceRule, Room, Strength
from ..footprints import form_of, padded
from ..geometry import (
    ORIGIN,
    TOLERANCE,
    Convex,
    Parts,
    Pose,
    bounds,
    box,
    clipped,
    hull,
)
from ..lengths import show_length
from ..wording import sentence, the
from . import placements
from .allowances import is_settled
from .relations import relation
from .requirement import (
    BUILDING,
    Apart,
    ApartUnlessTurning,
    Demand,
    Inside,
    Positioned,
    Requirement,
)
from .seating import Roles, beyond_box, share_hosts
from .zones import side_zones

TIES = ("beside", "around", "stacked")
"""Rules that make a piece a companion, which may stand in its host's free space."""

UNASKED = (-1, -1)
"""The key of the demand of an :class:`Extra`."""
Strays = tuple[tuple[tuple[int, int], int], ...]
"""The items of some :data:`Hosts`."""

_WINDOW_DEPTH = 40.0
_TALL = 105.0
_ABOVE_SILL = 10.0
_CHAIR_BACK = 6.0
_HEIGHT_TOLERANCE = 1.0
_TURN_PLAY = 15.0
_STRAYING = 50.0
_MOST_HOSTS_TRIED = 5


class Extra(NamedTuple):
    """A rule that is not the user's, for the piece at position ``subject``.

    One for free space may have a target, which is then all that it keeps out.
    """

    subject: int
    rule: PieceRule
    weight: float


class Relation(NamedTuple):
    """A rule by which the piece at position ``guest`` depends on another. ``position`` is among its
    own rules, and -1 for an :class:`Extra`."""

    guest: int
    position: int
    rule: PieceRule
    host: int
    requirement: Requirement


def weight_of(strength: Strength) -> float | None:
    return None if strength == "must" else 1.0


def share_height(one: Piece, other: Piece) -> bool:
    """Whether they would collide if they were in the same place."""
    if one.flat or other.flat or not (one.solid and other.solid):
        return False
    if (one.nests and _nests_in(one, other)) or (other.nests and _nests_in(other, one)):
        return False
    shared = min(one.top, other.top) - max(one.elevation, other.elevation)
    return shared > min(_HEIGHT_TOLERANCE, one.height / 2, other.height / 2)


def _nests_in(guest: Piece, host: Piece) -> bool:
    return any(rule.kind == "stacked" and rule.target == host.id for rule in guest.rules)


def tucks_under(seat: Piece, table: Piece) -> bool:
    return seat.tucks and entry_of(table).takes_chairs


class Rulebook:
    """The requirements of a room. Those between two pieces are made when first asked for, since
    most pairs in a large room never come near each other.

    Rules that name a role are shared out among the pieces that have it. ``strays`` overrides that.
    """

    def __init__(self, room: Room, extras: Iterable[Extra] = (), strays: Strays = ()) -> None:
        self.room = room
        self.stated: list[Requirement] = []
        """Those that do not arise merely from two pieces being close."""
        self.ties: set[tuple[int, int]] = set()
        """Each companion with its host."""
        self.relations: list[Relation] = []
        self._hosts, self._roles = share_hosts(room), Roles(room)
        self._zones: list[list[tuple[Demand, Parts]]] = [[] for _ in room.pieces]
        self._between: dict[tuple[int, int], list[Requirement]] = {}
        self.ties.update((guest, self._hosts[guest, at]) for (guest, at), _ in strays)
        self._hosts.update(strays)
        for index, piece in enumerate(room.pieces):
            if not piece.fixture:
                self._add_building(index, piece)
        self.stated = [each for each in self.stated if not is_settled(room, each)]
        self._add_rules(extras)
        self._links: defaultdict[frozenset[int], list[Requirement]] = defaultdict(list)
        for requirement in self.stated:
            self._links[frozenset((requirement.subject, requirement.other))].append(requirement)
        firsts: dict[object, int] = {}
        self._first_alike = [
            firsts.setdefault(
                (piece.unplaced(), piece.settled and at, *((d.weight, zone) for d, zone in zones)),
                at,
            )
            for at, (piece, zones) in enumerate(zip(room.pieces, self._zones, strict=True))
        ]
        self.reach = [
            _enclosing([padded(piece, room.gap), *(zone for _, zone in zones)])
            for piece, zones in zip(room.pieces, self._zones, strict=True)
        ]
        """For each piece, a box about its centre that holds it and its free spaces."""

    def between(self, one: int, other: int) -> list[Requirement]:
        """What keeps two pieces out of each other, and out of each other's free space."""
        pair = (min(one, other), max(one, other))
        if pair not in self._between:
            found = [each for each in self._overlap(*pair) if not is_settled(self.room, each)]
            self._between[pair] = found + self._space(*pair) + self._space(pair[1], pair[0])
        return self._between[pair]

    def linking(self, index: int, partner: int) -> list[Requirement]:
        """All those between a piece and one other, or the building."""
        stated = self._links.get(frozenset((index, partner)), [])
        return stated if partner == BUILDING else stated + self.between(index, partner)

    def linked(self, index: int, partner: int) -> bool:
        """Whether some stated requirement is between them."""
        return frozenset((index, partner)) in self._links

    def likeness(self, index: int, partner: int) -> tuple[int, int, bool]:
        """Equal for two pairs whose requirements differ only in their words."""
        if partner == BUILDING or self.linked(index, partner):
            return index, partner, True
        return self._first_alike[index], self._first_alike[partner], False

    def involving(self, index: int, others: Iterable[int]) -> list[Requirement]:
        """Those between one piece and the building or any of ``others``."""
        partners = [BUILDING, *(other for other in others if other != index)]
        return [each for partner in partners for each in self.linking(index, partner)]

    def everything(self) -> Iterator[Requirement]:
        yield from self.stated
        for pair in itertools.combinations(range(len(self.room.pieces)), 2):
            yield from self.between(*pair)

    def at_stake(self, poses: Sequence[Pose]) -> Iterator[Requirement]:
        """All that could be broken in a layout."""
        yield from self.stated
        if len(poses) > 1:
            pairs = zip(poses, self.reach, strict=True)
            left, top, right, bottom = np.array([bounds(p.place(reach)) for p, reach in pairs]).T
            meet = (left[:, None] < right) & (top[:, None] < bottom)
            for one, other in np.argwhere(np.triu(meet & meet.T, 1)).tolist():
                yield from self.between(one, other)

    def strays(self, poses: Sequence[Pose]) -> Strays:
        """The companions that keep their rule with another host than the one they were given."""
        room, found = self.room, []
        for each in self.relations:
            guest, position, rule, host, _ = each
            shared = rule.kind in ("around", "beside") and rule.target is None
            if not shared or _holds_at(self, each, poses[guest], host, poses[host]):
                continue
            near = (
                other
                for other in self._roles.hosts(guest, rule)
                if beyond_box(room.pieces[other], poses[other], poses[guest])
                <= _STRAYING + rule.distance
            )
            for other in itertools.islice(near, _MOST_HOSTS_TRIED):
                if _holds_at(self, each, poses[guest], other, poses[other]):
                    found.append(((guest, position), other))
                    break
        return tuple(found)

    def _overlap(self, first: int, second: int) -> list[Requirement]:
        room = self.room
        one, other = room.pieces[first], room.pieces[second]
        if room.overlap == "off" or not share_height(one, other) or (one.fixture and other.fixture):
            return []
        shapes = [padded(one, room.gap), form_of(other).parts]
        for at, (seat, table) in enumerate([(one, other), (other, one)]):
            if tucks_under(seat, table):
                if seat.top < table.top:
                    return []
                shapes = [form_of(one).parts, form_of(other).parts]
                shapes[at] = (_back_of(seat),)
        apart = f"stay {show_length(room.gap, room.units)} apart" if room.gap else "do not overlap"
        text = f"{one.name} and {the(other)} {apart}"
        demand = Demand("overlap", text, "overlap", weight_of(room.overlap))
        return [Apart(demand, first, shapes[0], second, shapes[1])]

    def _space(self, owner: int, other: int) -> list[Requirement]:
        piece, intruder = self.room.pieces[owner], self.room.pieces[other]
        welcome = (other, owner) in self.ties or tucks_under(intruder, piece)
        if welcome or not intruder.in_the_way or (piece.fixture and intruder.fixture):
            return []
        body, zones = form_of(intruder).parts, self._zones[owner]
        if entry_of(piece).kitchen == "worktop" and entry_of(intruder).kitchen:
            aside = (piece.width - intruder.depth) / 2 - _TURN_PLAY
            return [ApartUnlessTurning(d, owner, zone, other, body, aside) for d, zone in zones]
        return [Apart(demand, owner, zone, other, body) for demand, zone in zones]

    def _add_building(self, index: int, piece: Piece) -> None:
        room, body = self.room, form_of(piece).parts
        inside = Demand("outside", f"{piece.name} is inside the room", "inside")
        self.stated.append(Inside(inside, index, body, room.outline))
        for opening in room.openings:
            if piece.flat or piece.elevation >= opening.sill + opening.height:
                continue
            if opening.is_door:
                strength, zones = room.swings, kept_clear(room, opening)
                code, key, text = "door", "swings", f"{piece.name} keeps clear of {the(opening)}"
            elif piece.top > max(opening.sill + _ABOVE_SILL, _TALL) and not entry_of(piece).airy:
                strength, zones = room.windows, [floor_before(room, opening, _WINDOW_DEPTH)]
                code, key, text = "window", "windows", f"{piece.name} keeps clear of {the(opening)}"
            else:
                continue
            demand = Demand(code, text, key, weight_of(strength), opening.id)
            if strength != "off" and zones:
                self.stated.append(Apart(demand, index, body, BUILDING, tuple(zones)))

    def _add_rules(self, extras: Iterable[Extra]) -> None:
        room = self.room
        rules = [
            (index, rule, (piece.id, at), weight_of(rule.strength))
            for index, piece in enumerate(room.pieces)
            for at, rule in enumerate(piece.rules)
            if rule.strength != "off"
        ]
        rules += [(index, rule, UNASKED, weight) for index, rule, weight in extras]
        targets = [self._targets(index, key[1], rule) for index, rule, key, _ in rules]
        seated = Counter(
            found[0].id
            for (_, rule, _, _), found in zip(rules, targets, strict=True)
            if rule.kind == "around" and found
        )
        for (index, rule, key, weight), found in zip(rules, targets, strict=True):
            text = sentence(room, room.pieces[index], rule, found[0] if len(found) == 1 else None)
            demand = Demand(rule.kind, text, key, weight)
            if rule.kind in ("wall", "corner", "space"):
                self._add_own(demand, index, rule)
            elif found:
                made = relation(room, demand, index, rule, found, seated[found[0].id])
                self.stated.append(made)
                if made.other != BUILDING:
                    self.relations.append(Relation(index, key[1], rule, made.other, made))
                    if rule.kind in TIES and key[1] >= 0:
                        self.ties.add((index, made.other))

    def _targets(self, index: int, position: int, rule: PieceRule) -> Sequence[Piece | Opening]:
        """One piece, or any number of openings."""
        room = self.room
        if rule.target is not None:
            target = room.find(rule.target)
            return [target] if target and target is not room.pieces[index] else []
        if rule.role in ("door", "window"):
            return [each for each in room.openings if each.is_door == (rule.role == "door")]
        host = self._hosts.get((index, position))
        return [] if host is None else [room.pieces[host]]

    def _add_own(self, demand: Demand, index: int, rule: PieceRule) -> None:
        room, piece = self.room, self.room.pieces[index]
        if rule.kind != "space":
            places = placements.against_walls if rule.kind == "wall" else placements.in_corners
            self.stated.append(Positioned(demand, index, BUILDING, places(room, piece, rule)))
        elif demand.key == UNASKED and rule.target is not None:
            other = room.index_of(rule.target)
            zones, body = side_zones(piece, rule.side, rule.distance), form_of(room.pieces[other])
            self.stated.append(Apart(demand, other, body.parts, index, zones))
        elif rule.distance:
            zones = side_zones(piece, rule.side, rule.distance)
            self._zones[index].append((demand, zones))
            self.stated.append(Inside(demand, index, zones, room.outline))


@lru_cache(maxsize=8192)
def _holds_at(book: Rulebook, tie: Relation, pose: Pose, host: int, host_pose: Pose) -> bool:
    """Remembered, since this is asked of every companion in every frame of a drag."""
    guest, _, rule, own_host, requirement = tie
    if host != own_host:
        table = book.room.pieces[host]
        requirement = relation(book.room, requirement.demand, guest, rule, [table], 1)
    return requirement.shortfall(pose, host_pose) <= TOLERANCE


def _enclosing(shapes: Iterable[Parts]) -> Convex:
    return box(*bounds(point for shape in shapes for part in shape for point in part))


def _back_of(seat: Piece) -> Convex:
    back = _CHAIR_BACK - seat.depth / 2
    return clipped(hull(form_of(seat).outline), (0, 1, back))


@lru_cache(maxsize=2)
def rulebook_of(room: Room) -> Rulebook:
    """The rulebook for the room as it stands, where a chair belongs to the table that it is at.
    It is kept for as long as pieces only move."""
    book = even_rulebook(room)
    strays = book.strays(room.poses)
    return _rulebook(book.room, (), strays) if strays else book


def even_rulebook(room: Room) -> Rulebook:
    """The rulebook for arranging afresh, where chairs are shared evenly among the tables."""
    return _rulebook(room.replace(pieces=tuple(map(_at_origin, room.pieces))))


@lru_cache(maxsize=4096)
def _at_origin(piece: Piece) -> Piece:
    return piece if piece.settled or piece.locked else piece.posed(ORIGIN)


_rulebook = lru_cache(maxsize=6)(Rulebook)
