"""The poses that the solvers choose among: whole centimetres and quarter turns."""

from __future__ import annotations

import math
from typing import NamedTuple

from ..document import Piece, Room
from ..geometry import TOLERANCE, Point, Pose, angle_between, bounds, is_box

EXACT = 1e-6
"""Allows for rounding, and for nothing else."""

_FINE_STEP = 0.01
_QUARTERS = (0.0, 90.0, 180.0, 270.0)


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
    """Whether every measurement is in whole centimetres, so that finer steps would gain nothing."""
    left, top, _, _ = bounds(room.outline)
    still = [corner for piece in room.pieces if not piece.movable for corner in piece.placed_box]
    lengths = [room.gap, *(v for x, y in (*room.outline, *still) for v in (x - left, y - top))]
    for piece in room.pieces:
        lengths += [piece.width, piece.depth, *(rule.distance for rule in piece.rules)]
    for opening in room.openings:
        lengths += [opening.offset, opening.width, opening.clear]
    return all(abs(length - round(length)) < EXACT for length in lengths)


def fresh_lattice(room: Room, *, fine: bool = False) -> Lattice:
    """For arranging. A piece's x and y are its distances from the room's left and top.

    A ``fine`` one is eased by more than rounding to it can move two pieces, so a room that does
    not fit on it does not fit between its points either.
    """
    left, top, right, bottom = bounds(room.outline)
    step, ease = (_FINE_STEP, 2 * _FINE_STEP) if fine else (_common_step(room), EXACT)
    slots = []
    for piece in room.pieces:
        if not piece.movable:
            slots.append(_pinned(piece))
            continue
        angles: tuple[float, ...] = _QUARTERS if piece.turns else (piece.angle,)
        if piece.turns and not piece.type and not any(each.rules for each in room.pieces):
            # Nothing tells its front from its back.
            angles = _QUARTERS if piece.tucks else _QUARTERS[: 1 + (piece.width != piece.depth)]
        halves = [bounds(Pose(0, 0, angle).place(piece.box))[2:] for angle in angles]
        free_x = right - left - 2 * min(half[0] for half in halves)
        free_y = bottom - top - 2 * min(half[1] for half in halves)
        xs, ys = (range(max(0, math.floor((free + ease) / step)) + 1) for free in (free_x, free_y))
        slots.append(Slot(angles, tuple((left + u, top + v) for u, v in halves), xs, ys, step))
    return Lattice(tuple(slots), shared=True, ease=ease)


def anchored_lattice(room: Room) -> Lattice:
    """For small moves. A piece's turn, x and y are all 0 where it stands now."""
    left, top, right, bottom = bounds(room.outline)
    slots = []
    for piece in room.pieces:
        if not piece.movable:
            slots.append(_pinned(piece))
            continue
        others = [angle for angle in _QUARTERS if piece.turns and angle != piece.angle]
        others.sort(key=lambda angle: angle_between(angle, piece.angle))
        xs = range(math.floor(left - piece.x), math.ceil(right - piece.x) + 1)
        ys = range(math.floor(top - piece.y), math.ceil(bottom - piece.y) + 1)
        slots.append(
            Slot((piece.angle, *others), ((piece.x, piece.y),) * (1 + len(others)), xs, ys)
        )
    # Pieces that pass the check should not have to move.
    return Lattice(tuple(slots), shared=False, ease=TOLERANCE * 0.9)


def _pinned(piece: Piece) -> Slot:
    return Slot((piece.angle,), ((piece.x, piece.y),), range(1), range(1))


def _common_step(room: Room) -> int:
    """In a bare packing problem every piece can be pushed up and left until it rests on a sum of
    the others' sizes (Herz, 1972), so only multiples of their common divisor need be tried."""
    bare = is_box(room.outline) and not room.openings and room.overlap == "must"
    if not bare or any(p.rules or p.tucks or not p.movable or p.angle % 90 for p in room.pieces):
        return 1
    sizes = [size for piece in room.pieces for size in (piece.width, piece.depth)]
    return math.gcd(*(math.ceil(size + room.gap - EXACT) for size in sizes)) or 1
