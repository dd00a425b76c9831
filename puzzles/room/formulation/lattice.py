"""The poses that the solvers choose among: whole centimetres, and square to some wall."""

from __future__ import annotations

import math
from collections import defaultdict
from typing import NamedTuple

from ..building import nearest_wall, slants, walls
from ..document import Piece, Room
from ..footprints import arms_of, footprint, form_of, nook_of, shape_of
from ..geometry import ARC_ERROR, TOLERANCE, Point, Pose, angle_between, bounds, is_box
from ..rules.rulebook import even_rulebook
from ..rules.seating import is_rounded, seats

EXACT = 1e-6
"""Allows for rounding, and for nothing else."""
SLIGHT_TURN = 20.0
"""A small move turns a piece as little as this only to square it to the wall behind it."""

_FINE_STEP = 0.01
_QUARTERS = (0.0, 90.0, 180.0, 270.0)
_MOST_SLANTS = 8
_MOST_DIAGONALS = 3


class Slot(NamedTuple):
    """The poses of one piece. Turned by ``angles[turn]``, its centre is a whole number of steps
    from ``origins[turn]``."""

    angles: tuple[float, ...]
    origins: tuple[Point, ...]
    xs: range
    ys: range
    step: float = 1

    @property
    def pinned(self) -> bool:
        return len(self.angles) * len(self.xs) * len(self.ys) == 1

    def pose(self, turn: int, x: int, y: int) -> Pose:
        left, top = self.origins[turn]
        if self.pinned:
            return Pose(left, top, self.angles[turn])
        return Pose(
            round(left + x * self.step, 7), round(top + y * self.step, 7), self.angles[turn]
        )

    def nearest(self, pose: Pose) -> tuple[int, int, int]:
        """The inverse of :meth:`pose`."""
        turn = min(range(len(self.angles)), key=lambda t: angle_between(self.angles[t], pose.angle))
        left, top = self.origins[turn]
        x, y = round((pose.x - left) / self.step), round((pose.y - top) / self.step)
        return turn, min(max(x, self.xs[0]), self.xs[-1]), min(max(y, self.ys[0]), self.ys[-1])


class Lattice(NamedTuple):
    """A slot for each piece. ``shared`` is whether all that move count from the same corner."""

    slots: tuple[Slot, ...]
    shared: bool
    ease: float
    """By how much a rule may be missed."""


def is_whole(room: Room) -> bool:
    """Whether everything is square and in whole centimetres, so that finer steps gain nothing."""
    left, top, _, _ = bounds(room.outline)
    if slants(room.outline) != [0] or not all(map(_is_square, room.pieces)):
        return False
    still = [corner for piece in room.pieces if not piece.movable for corner in footprint(piece)]
    lengths = [room.gap, *(v for x, y in (*room.outline, *still) for v in (x - left, y - top))]
    for piece in room.pieces:
        lengths += [piece.width, piece.depth, *(rule.distance for rule in piece.rules)]
        lengths += arms_of(piece) if nook_of(piece) else ()
    for opening in room.openings:
        lengths += [opening.offset, opening.width, opening.clear]
    return all(abs(length - round(length)) < EXACT for length in lengths)


def has_every_angle(room: Room) -> bool:
    """Whether a lattice has all the angles that the room's musts call for. Seats at a table that
    is not square need others, and so may a piece that fits only on a diagonal."""
    odd = any(not _is_square(piece) for piece in room.pieces if piece.in_the_way)
    seated = any(r.kind == "around" and r.strength == "must" for p in room.pieces for r in p.rules)
    askew = any(p.movable and p.turns and _diagonals(room, p) for p in room.pieces)
    return len(slants(room.outline)) <= _MOST_SLANTS and not (odd and seated) and not askew


def square_angles(room: Room) -> tuple[float, ...]:
    """The angles at which a piece is square to some wall."""
    return tuple(each + turn for each in slants(room.outline)[:_MOST_SLANTS] for turn in _QUARTERS)


def fresh_lattice(room: Room, *, fine: bool = False) -> Lattice:
    """For arranging. A piece's x and y are its distances from the room's left and top.

    A ``fine`` one is eased by more than rounding to it can move two pieces, so a room that does
    not fit on it does not fit between its points either.
    """
    left, top, right, bottom = bounds(room.outline)
    curved = any(shape_of(piece) == "ellipse" for piece in room.pieces)
    loose = 2 * _FINE_STEP + (ARC_ERROR if curved else 0.0)
    step, ease = (_FINE_STEP, loose) if fine else (_common_step(room), EXACT)
    plain = not any(each.rules for each in room.pieces)
    slots, seated = [], _seat_angles(room)
    for index, piece in enumerate(room.pieces):
        if not piece.movable:
            slots.append(_pinned(piece))
            continue
        angles = tuple(dict.fromkeys(_angles(room, piece) + seated.get(index, ())))
        angles = angles if piece.turns else (piece.angle,)
        if (
            piece.turns
            and plain
            and not (piece.type or piece.tucks)
            and shape_of(piece) == "rectangle"
        ):
            # Nothing tells its front from its back.
            angles = tuple(a for a in angles if a < (180 if piece.width != piece.depth else 90))
        boxes = [bounds(Pose(0, 0, angle).place(form_of(piece).outline)) for angle in angles]
        free_x = right - left - min(box[2] - box[0] for box in boxes)
        free_y = bottom - top - min(box[3] - box[1] for box in boxes)
        xs, ys = (range(max(0, math.floor((free + ease) / step)) + 1) for free in (free_x, free_y))
        slots.append(Slot(angles, tuple((left - b[0], top - b[1]) for b in boxes), xs, ys, step))
    return Lattice(tuple(slots), shared=True, ease=ease)


def anchored_lattice(room: Room) -> Lattice:
    """For small moves. A piece's turn, x and y are all 0 where it stands now."""
    left, top, right, bottom = bounds(room.outline)
    slots = []
    for piece in room.pieces:
        if not piece.movable:
            slots.append(_pinned(piece))
            continue
        behind = walls(room.outline)[
            nearest_wall(room.outline, piece.pose.at(0, -piece.depth / 2))[0]
        ]
        others = [
            angle
            for angle in _new_angles(room, piece)
            if angle_between(angle, piece.angle) > SLIGHT_TURN
            or angle_between(angle, behind.frame.angle) < 1e-3 < angle_between(angle, piece.angle)
        ]
        others.sort(key=lambda angle: angle_between(angle, piece.angle))
        xs = range(math.floor(left - piece.x), math.ceil(right - piece.x) + 1)
        ys = range(math.floor(top - piece.y), math.ceil(bottom - piece.y) + 1)
        slots.append(
            Slot((piece.angle, *others), ((piece.x, piece.y),) * (1 + len(others)), xs, ys)
        )
    # Pieces that pass the check should not have to move.
    return Lattice(tuple(slots), shared=False, ease=TOLERANCE * 0.9)


def _angles(room: Room, piece: Piece) -> tuple[float, ...]:
    return square_angles(room) + _diagonals(room, piece)


def _new_angles(room: Room, piece: Piece) -> tuple[float, ...]:
    """What a small move may turn a piece to. One that belongs at a wall turns its back to some
    wall, and never its side to a slanting one."""
    if not piece.turns:
        return ()
    if not any(rule.kind in ("wall", "corner") and rule.strength != "off" for rule in piece.rules):
        return _angles(room, piece)
    backs = [wall.frame.angle for wall in walls(room.outline)]
    backed = (a for a in square_angles(room) if any(angle_between(a, b) < 1e-3 for b in backs))
    return (*backed, *_diagonals(room, piece))


def _seat_angles(room: Room) -> dict[int, tuple[float, ...]]:
    """For each seat at a round table, those of its own place there however the table is turned."""
    tables: defaultdict[int, list[int]] = defaultdict(list)
    for each in even_rulebook(room).relations:
        if each.rule.kind == "around" and is_rounded(room.pieces[each.host]):
            tables[each.host].append(each.guest)
    found = {}
    for host, guests in tables.items():
        table = room.pieces[host]
        turns = square_angles(room)[:4] if table.movable and table.turns else (table.angle,)
        for at, guest in enumerate(guests):
            seat = seats(table, room.pieces[guest], len(guests), room.gap)[at]
            found[guest] = tuple(round(turn + seat.angle, 9) % 360 for turn in turns)
    return found


def _diagonals(room: Room, piece: Piece) -> tuple[float, ...]:
    """For a piece that is too long for the room when square, the angles that leave it most room."""
    left, top, right, bottom = bounds(room.outline)
    if math.hypot(piece.width, piece.depth) <= min(right - left, bottom - top):
        return ()

    def spare(angle: float) -> float:
        box = bounds(Pose(0, 0, angle).place(form_of(piece).outline))
        return min(right - left - box[2] + box[0], bottom - top - box[3] + box[1])

    if any(spare(angle) >= -TOLERANCE for angle in square_angles(room)):
        return ()
    fitting = [half / 2 for half in range(1, 180) if spare(half / 2) >= 0]
    best = sorted(fitting, key=spare)[-_MOST_DIAGONALS:]
    return tuple(each for angle in best for each in (angle, 180 - angle))


def _is_square(piece: Piece) -> bool:
    return shape_of(piece) not in ("ellipse", "polygon")


def _pinned(piece: Piece) -> Slot:
    return Slot((piece.angle,), ((piece.x, piece.y),), range(1), range(1))


def _common_step(room: Room) -> int:
    """In a bare packing problem every piece can be pushed up and left until it rests on a sum of
    the others' sizes (Herz, 1972), so only multiples of their common divisor need be tried."""
    bare = is_box(room.outline) and not room.openings and room.overlap == "must"
    bare = bare and all(shape_of(p) == "rectangle" and not _diagonals(room, p) for p in room.pieces)
    if not bare or any(p.rules or p.tucks or not p.movable or p.angle % 90 for p in room.pieces):
        return 1
    sizes = [size for piece in room.pieces for size in (piece.width, piece.depth)]
    return math.gcd(*(math.ceil(size + room.gap - EXACT) for size in sizes)) or 1
