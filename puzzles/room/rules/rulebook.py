"""All that a room requires, worked out from everything but where its pieces are."""

from __future__ import annotations

import itertools
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..building import floor_before, frame_of, kept_clear, span_of
from ..catalogue import entry_of
from ..document import Opening, Piece, PieceRule, Room, Side, Strength
from ..geometry import ORIGIN, Convex, Pose, bounds, box, centred_box
from ..lengths import show_length
from ..wording import sentence, the
from . import placements
from .allowances import is_settled
from .placements import Host
from .requirement import BUILDING, Apart, Demand, Inside, Positioned, Requirement, Spaced

TIES = ("beside", "around", "stacked")
"""Rules that make a piece a companion, which may stand in its host's free space."""

_WINDOW_DEPTH = 40.0
_TALL = 105.0
_ABOVE_SILL = 10.0
_CHAIR_BACK = 6.0
_HEIGHT_TOLERANCE = 1.0
_BED_HEAD = 55.0
_EACH_SIDE: dict[Side, tuple[Side, ...]] = {
    "sides": ("left", "right"),
    "ends": ("front", "back"),
    "all": ("front", "back", "left", "right"),
}


class Extra(NamedTuple):
    """A rule that is not the user's, for the piece at position ``subject``."""

    subject: int
    rule: PieceRule
    weight: float


def weight_of(strength: Strength) -> float | None:
    return None if strength == "must" else 1.0


def single_sides(side: Side) -> tuple[Side, ...]:
    return _EACH_SIDE.get(side, (side,))


def side_zone(piece: Piece, side: Side, depth: float, margin: float = 0.0) -> Convex:
    """The floor at one side of a piece. Left and right are as seen from its front.

    Nobody needs to stand by the head of a bed, which leaves room for its tables.
    """
    u, v = piece.width / 2, piece.depth / 2
    head = min(_BED_HEAD, v) - v if entry_of(piece).role == "bed" else -v - margin
    if side == "front":
        return box(-u - margin, v, u + margin, v + depth)
    if side == "back":
        return box(-u - margin, -v - depth, u + margin, -v)
    return (
        box(-u - depth, head, -u, v + margin)
        if side == "left"
        else box(u, head, u + depth, v + margin)
    )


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
    most pairs in a large room never come near each other."""

    def __init__(self, room: Room, extras: Iterable[Extra] = ()) -> None:
        self.room = room
        self.stated: list[Requirement] = []
        """Those that do not arise merely from two pieces being close."""
        self.ties: set[tuple[int, int]] = set()
        """Each companion with its host."""
        self._zones: list[list[tuple[Demand, Convex]]] = [[] for _ in room.pieces]
        self._between: dict[tuple[int, int], list[Requirement]] = {}
        self._role_uses: Counter[tuple[str, str, str]] = Counter()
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
                (piece.replace(id=0, name="", x=0, y=0), *((d.weight, zone) for d, zone in zones)),
                at,
            )
            for at, (piece, zones) in enumerate(zip(room.pieces, self._zones, strict=True))
        ]
        self._reach = [
            box(*bounds([*self._padded(piece), *(p for _, zone in zones for p in zone)]))
            for piece, zones in zip(room.pieces, self._zones, strict=True)
        ]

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

    def likeness(self, index: int, partner: int) -> tuple[int, int, bool]:
        """Equal for two pairs whose requirements differ only in their words."""
        if partner == BUILDING or frozenset((index, partner)) in self._links:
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
            pairs = zip(poses, self._reach, strict=True)
            left, top, right, bottom = np.array([bounds(p.place(reach)) for p, reach in pairs]).T
            meet = (left[:, None] < right) & (top[:, None] < bottom)
            for one, other in np.argwhere(np.triu(meet & meet.T, 1)).tolist():
                yield from self.between(one, other)

    def _padded(self, piece: Piece) -> Convex:
        return centred_box(piece.width + 2 * self.room.gap, piece.depth + 2 * self.room.gap)

    def _overlap(self, first: int, second: int) -> list[Requirement]:
        room = self.room
        one, other = room.pieces[first], room.pieces[second]
        if room.overlap == "off" or not share_height(one, other) or (one.fixture and other.fixture):
            return []
        shapes = [self._padded(one), other.box]
        for at, (seat, table) in enumerate([(one, other), (other, one)]):
            if tucks_under(seat, table):
                if seat.top < table.top:
                    return []
                back = -seat.depth / 2
                shapes = [one.box, other.box]
                shapes[at] = box(-seat.width / 2, back, seat.width / 2, back + _CHAIR_BACK)
        apart = f"stay {show_length(room.gap, room.units)} apart" if room.gap else "do not overlap"
        text = f"{one.name} and {the(other)} {apart}"
        demand = Demand("overlap", text, "overlap", weight_of(room.overlap))
        return [Apart(demand, first, shapes[0], second, shapes[1])]

    def _space(self, owner: int, other: int) -> list[Requirement]:
        piece, intruder = self.room.pieces[owner], self.room.pieces[other]
        welcome = (other, owner) in self.ties or tucks_under(intruder, piece)
        if welcome or not intruder.in_the_way or (piece.fixture and intruder.fixture):
            return []
        return [
            Apart(demand, owner, zone, other, intruder.box) for demand, zone in self._zones[owner]
        ]

    def _add_building(self, index: int, piece: Piece) -> None:
        room = self.room
        inside = Demand("outside", f"{piece.name} is inside the room", "inside")
        self.stated.append(Inside(inside, index, piece.box, room.outline))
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
            if strength != "off":
                self.stated += [Apart(demand, index, piece.box, BUILDING, zone) for zone in zones]

    def _add_rules(self, extras: Iterable[Extra]) -> None:
        room = self.room
        rules = [
            (index, rule, (piece.id, at), weight_of(rule.strength))
            for index, piece in enumerate(room.pieces)
            for at, rule in enumerate(piece.rules)
            if rule.strength != "off"
        ]
        rules += [(index, rule, (-1, -1), weight) for index, rule, weight in extras]
        targets = [self._targets(index, rule) for index, rule, _, _ in rules]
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
                self._add_relation(demand, index, rule, found, seated[found[0].id])

    def _targets(self, index: int, rule: PieceRule) -> Sequence[Piece | Opening]:
        """One piece, or any number of openings. Pieces of a type share out those with a role."""
        room, piece = self.room, self.room.pieces[index]
        if rule.target is not None:
            target = room.find(rule.target)
            return [target] if target and target is not piece else []
        if rule.role in ("door", "window"):
            return [each for each in room.openings if each.is_door == (rule.role == "door")]
        hosts = [each for each in room.pieces if each is not piece and rule.role]
        fitting = [each for each in hosts if entry_of(each).role == rule.role]
        if not fitting and rule.kind == "around":
            fitting = [each for each in hosts if entry_of(each).takes_chairs]
        if not fitting:
            return []
        use = (piece.type, rule.kind, rule.role)
        self._role_uses[use] += 1
        return [fitting[(self._role_uses[use] - 1) % len(fitting)]]

    def _add_own(self, demand: Demand, index: int, rule: PieceRule) -> None:
        room, piece = self.room, self.room.pieces[index]
        if rule.kind != "space":
            places = placements.against_walls if rule.kind == "wall" else placements.in_corners
            self.stated.append(Positioned(demand, index, BUILDING, places(room, piece, rule)))
            return
        for side in single_sides(rule.side) if rule.distance else ():
            zone = side_zone(piece, side, rule.distance)
            self._zones[index].append((demand, zone))
            self.stated.append(Inside(demand, index, zone, room.outline))

    def _add_relation(
        self,
        demand: Demand,
        index: int,
        rule: PieceRule,
        targets: Sequence[Piece | Opening],
        company: int,
    ) -> None:
        room, piece, first = self.room, self.room.pieces[index], targets[0]
        openings = [each for each in targets if isinstance(each, Opening)]
        other, front_only = BUILDING, True
        shapes = [span_of(room, each) for each in openings]
        hosts = [Host(frame_of(room, each), each.width, 0) for each in openings]
        if isinstance(first, Piece):
            other, front_only = room.index_of(first.id), entry_of(first).role == "desk"
            shapes, hosts = [first.box], [Host(ORIGIN, first.width, first.depth)]
            if rule.kind in TIES:
                self.ties.add((index, other))
        if rule.kind in ("near", "far"):
            far = rule.kind == "far"
            self.stated.append(
                Spaced(demand, index, piece.box, other, shapes, rule.distance, far=far)
            )
            return
        if rule.kind == "facing":
            marks = [(host.frame.x, host.frame.y) for host in hosts]
            ahead = placements.ahead(room, piece, hosts[0])
            self.stated.append(Positioned(demand, index, other, ahead, host=True, marks=marks))
            return
        places = []
        for host in hosts:
            match rule.kind:
                case "beside":
                    places += placements.beside(room, piece, rule, host)
                case "centred":
                    places += placements.centred(room, piece, host)
                case "around":
                    places += placements.around(piece, rule, host, company, front_only=front_only)
                case _:
                    places += placements.stacked(host)
        self.stated.append(Positioned(demand, index, other, places))


@lru_cache(maxsize=2)
def rulebook_of(room: Room) -> Rulebook:
    """The rulebook, which is kept for as long as pieces only move."""
    return _rulebook(room.posed([p.pose if p.settled else ORIGIN for p in room.pieces]))


_rulebook = lru_cache(maxsize=4)(Rulebook)
