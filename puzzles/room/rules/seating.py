"""How many seats a table has, where they are, and whose they are."""

from __future__ import annotations

import itertools
import math
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from ..catalogue import entry_of
from ..document import Piece, PieceRule, Room
from ..footprints import form_of, nook_of, shape_of
from ..geometry import Point, Pose, centred_box, edges, hull, penetration

Hosts = dict[tuple[int, int], int]
"""For a piece's position in the room and a rule's among its rules, the position of the host."""
Edge = tuple[Point, Point]

_ELBOW_ROOM = 60.0
_LEAST_ELBOW_ROOM = 50.0
_USUAL_TUCK = 14
_NEXT_TO = 60.0


class Roles:
    """Finds the pieces that a rule's role could mean. A seat may go to anything that takes one."""

    def __init__(self, room: Room) -> None:
        self._entries = [entry_of(piece) for piece in room.pieces]
        self._found: dict[tuple[str, bool], list[int]] = {}

    def hosts(self, index: int, rule: PieceRule) -> list[int]:
        seated = rule.kind == "around" and rule.role in ("table", "desk")
        if (rule.role, seated) not in self._found:
            self._found[rule.role, seated] = [
                at
                for at, entry in enumerate(self._entries)
                if rule.role and (entry.role == rule.role or (seated and entry.takes_chairs))
            ]
        return [at for at in self._found[rule.role, seated] if at != index]


def share_hosts(room: Room) -> Hosts:
    """A host for each rule that names a role. Pieces of a type take the hosts in turn, and seats
    go to tables in proportion to their size, by the method of Sainte-Laguë."""
    hosts: Hosts = {}
    turns: Counter[tuple[str, str, str]] = Counter()
    seats, roles = [], Roles(room)
    for index, piece in enumerate(room.pieces):
        for at, rule in enumerate(piece.rules):
            if rule.target is not None or rule.strength == "off":
                continue
            if (options := roles.hosts(index, rule)) and rule.kind == "around":
                seats.append((index, at, _locked_together(room, piece, options) or options))
            elif options:
                use = (piece.type, rule.kind, rule.role)
                hosts[index, at] = options[turns[use] % len(options)]
                turns[use] += 1
    named = Counter(r.target for p in room.pieces for r in p.rules if r.kind == "around")
    taken = [named[piece.id] for piece in room.pieces]
    sizes = {at: capacity(room.pieces[at]) for at in {at for *_, some in seats for at in some}}
    entries = [entry_of(piece) for piece in room.pieces]
    wanted = {entry.seat for entry in entries}
    seats.sort(key=lambda seat: (len(seat[2]) > 1, room.pieces[seat[0]].type not in wanted))
    for index, at, options in seats:
        seat, role = room.pieces[index], room.pieces[index].rules[at].role
        *_, host = min(
            (
                taken[host] >= sizes[host],
                entries[host].seat != seat.type or taken[host] >= sizes[host],
                entries[host].role != role,
                bool(entries[host].seat),
                (taken[host] + 0.5) / sizes[host],
                -room.pieces[host].width,
                host,
            )
            for host in options
        )
        hosts[index, at] = host
        taken[host] += 1
    return hosts


def capacity(table: Piece) -> int:
    """How many sit at it in comfort."""
    if entry_of(table).role == "desk":
        return 1
    if shape_of(table) == "ellipse":
        return max(2, int(_lengths(form_of(table).outline).sum() // _ELBOW_ROOM))
    lengths = [math.dist(*edge) for edge in seating_edges(table)]
    if shape_of(table) == "rectangle" and not 80 <= min(lengths) <= max(lengths) < 120:
        lengths = lengths[:2]  # the ends are for a squeeze, unless it is about square
    return max(1, sum(max(length >= 45, int(length // _ELBOW_ROOM)) for length in lengths))


def seating_edges(table: Piece) -> list[Edge]:
    """The straight edges at which one may sit, clockwise each, and the longest first."""
    u, v, role = table.width / 2, table.depth / 2, entry_of(table).role
    if role == "desk":
        left, front, right, _ = nook_of(table) or (-u, v, u, v)
        return [((right, front), (left, front))]
    if role == "island":
        return [((-u, -v), (u, -v))]
    found = edges(hull(form_of(table).outline))
    return sorted(found, key=lambda edge: (-round(math.dist(*edge), 3), edge[0][0] == edge[1][0]))


def is_rounded(table: Piece) -> bool:
    """Whether one may sit at it at any angle."""
    return shape_of(table) == "ellipse" and entry_of(table).role not in ("desk", "island")


def facing_edge(edge: Edge) -> Pose:
    """At the middle of an edge, with its front towards the table."""
    (ax, ay), (bx, by) = edge
    angle = round(math.degrees(math.atan2(by - ay, bx - ax)), 6) % 360
    return Pose((ax + bx) / 2, (ay + by) / 2, angle)


def seats(table: Piece, chair: Piece, count: int, gap: float = 0.0) -> tuple[Pose, ...]:
    """Even places for ``count`` such chairs, relative to the table, as far in as they go."""
    return _seats(table.unplaced(), chair.width, chair.depth, chair.tucks, count, gap)


@lru_cache(maxsize=256)
def _seats(
    table: Piece, width: float, depth: float, tucks: bool, count: int, gap: float
) -> tuple[Pose, ...]:
    rim = _round_rim(table, count) if is_rounded(table) else _straight_rim(table, count)
    shape = centred_box(width + gap, depth + gap)
    for tuck in range(_USUAL_TUCK if tucks else -math.ceil(gap + 1), -25 - math.ceil(gap), -2):
        poses = tuple(each.then(Pose(0, tuck - depth / 2)) for each in rim)
        near = (p for p in itertools.combinations(poses, 2) if math.dist(p[0][:2], p[1][:2]) < 200)
        if all(penetration(a.place(shape), b.place(shape)) <= 0 for a, b in near):
            break
    return poses


def _round_rim(table: Piece, count: int) -> list[Pose]:
    """Equal arcs apart, from the middle of the back, and facing square to the rim."""
    u, v = table.width / 2, table.depth / 2
    turns = np.linspace(-math.pi / 2, 3 * math.pi / 2, 721)
    walked = np.cumsum([0, *np.hypot(np.diff(u * np.cos(turns)), np.diff(v * np.sin(turns)))])
    # Those at the ends of an oval table sit at its very ends.
    start = 0.25 if u > v and count > 4 else 0.0
    shares = (start + np.arange(count) / count) % 1
    rim = []
    for turn in np.interp(shares * walked[-1], walked, turns).tolist():
        cos, sin = math.cos(turn), math.sin(turn)
        angle = round(math.degrees(math.atan2(u * sin, v * cos)) + 90, 4) % 360
        rim.append(Pose(u * cos, v * sin, angle))
    return rim


def _straight_rim(table: Piece, count: int) -> list[Pose]:
    """The longest edges fill first, and none is crowded while another has room."""
    sides = seating_edges(table)
    lengths, taken = [math.dist(*side) for side in sides], [0] * len(sides)

    def crowding(at: int) -> tuple[float, bool, float]:
        each = lengths[at] / (taken[at] + 1)
        roomy = each >= _ELBOW_ROOM or (not taken[at] and each >= _LEAST_ELBOW_ROOM)
        return (0 if roomy else 1 / each), lengths[at] < 0.75 * lengths[0], taken[at]

    for _ in range(count):
        taken[min(range(len(sides)), key=crowding)] += 1
    return [
        facing_edge(side).then(Pose(length * ((at + 0.5) / here - 0.5), 0))
        for side, length, here in zip(sides, lengths, taken, strict=True)
        for at in range(here)
    ]


def _lengths(outline: Sequence[Point]) -> np.typing.NDArray[np.float64]:
    return np.array([math.dist(*edge) for edge in edges(outline)])


def _locked_together(room: Room, seat: Piece, options: list[int]) -> list[int]:
    """The locked table that a locked seat stands at, if there is one."""
    tables = [at for at in options if seat.locked and room.pieces[at].locked]
    away = [(beyond_box(room.pieces[at], room.pieces[at].pose, seat.pose), at) for at in tables]
    return [at for distance, at in sorted(away)[:1] if distance <= _NEXT_TO]


def beyond_box(host: Piece, pose: Pose, guest: Pose) -> float:
    """How far the guest's centre is outside the box of the host, which stands at ``pose``."""
    u, v = pose.local(guest.x, guest.y)
    return math.hypot(max(abs(u) - host.width / 2, 0), max(abs(v) - host.depth / 2, 0))
