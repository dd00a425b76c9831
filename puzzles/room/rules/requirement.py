"""The few geometric conditions that every rule but the walkway comes down to.

Each is stated twice. ``shortfall`` measures a layout as it stands, for the live check. ``locus``
gives all the places where it holds, for the shaded region and the solvers.
"""

from __future__ import annotations

import itertools
import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from ..building import beyond_walls
from ..geometry import (
    ORIGIN,
    Bounds,
    Convex,
    Parts,
    Point,
    Pose,
    angle_between,
    bounds,
    box,
    clipped,
    deepest,
    direction,
    disc,
    distance,
    minkowski_sum,
    negated,
)

BUILDING = -1
"""Stands for the other piece in a condition that has none. Its pose is the origin."""

ANGLE_TOLERANCE = 3.0


@dataclass(frozen=True, eq=False)
class Demand:
    """A rule in the user's words. It holds when all of its requirements do.

    ``key`` says where it is set: ``(piece id, position among its rules)``, or the name of one of
    the room's own settings. A must has no ``weight``.
    """

    code: str
    text: str
    key: tuple[int, int] | str
    weight: float | None = None
    opening: int | None = None
    """The id of the door or window that it protects."""

    @property
    def must(self) -> bool:
        return self.weight is None


class Locus(NamedTuple):
    """Where the subject's centre may be, relative to the other's: in one of ``within``, unless
    that is None, and strictly inside none of ``outside``. It looks best in one of ``ideals``."""

    within: tuple[Convex, ...] | None = None
    outside: tuple[Convex, ...] = ()
    ideals: tuple[Bounds, ...] | None = None

    def mirrored(self) -> Locus:
        """Where the other's centre may be, relative to the subject's."""
        return Locus(
            self.within and tuple(map(negated, self.within)),
            tuple(map(negated, self.outside)),
            self.ideals and tuple((-c, -d, -a, -b) for a, b, c, d in self.ideals),
        )


class Requirement(ABC):
    """A condition on the pose of the piece at position ``subject``, and perhaps of one other."""

    confines = True
    """Whether its locus has a ``within``."""
    zones = 0
    """How many zones its locus has ``outside``."""

    def __init__(self, demand: Demand, subject: int, other: int = BUILDING) -> None:
        self.demand = demand
        self.subject = subject
        self.other = other

    @abstractmethod
    def shortfall(self, pose: Pose, other: Pose) -> float:
        """By how many centimetres it is missed. Not above 0 if it holds."""

    @abstractmethod
    def locus(self, angle: float, other_angle: float) -> Locus:
        """The building may be given an angle too, which shows the locus in a turned frame."""

    def partner(self, piece: int) -> int:
        return self.other if piece == self.subject else self.subject

    def locus_of(self, piece: int, angle: float, partner_angle: float) -> Locus:
        """Where either of the two pieces may be, relative to its partner."""
        if piece == self.subject:
            return self.locus(angle, partner_angle)
        return self.locus(partner_angle, angle).mirrored()


@lru_cache(maxsize=50_000)
def _touching(shape: Convex, angle: float, other: Convex, other_angle: float) -> Convex:
    """The offsets at which two shapes meet: their no-fit polygon."""
    own = Pose(0, 0, angle).place(shape)
    return minkowski_sum(Pose(0, 0, other_angle).place(other), negated(own))


def _no_fit(shape: Parts, angle: float, other: Parts, other_angle: float) -> Parts:
    return tuple([_touching(a, angle, b, other_angle) for a in shape for b in other])


@lru_cache(maxsize=2000)
def _widened(shape: Convex, by: float, covering: bool) -> Convex:
    return minkowski_sum(shape, disc(by, covering=covering))


class Inside(Requirement):
    """A shape that moves with the subject lies within the walls."""

    def __init__(
        self, demand: Demand, subject: int, shape: Parts, outline: tuple[Point, ...]
    ) -> None:
        super().__init__(demand, subject)
        self.shape = shape
        self._corners = [corner for part in shape for corner in part]
        self._bounds = bounds(outline)
        self._beyond = tuple(beyond_walls(outline))
        self.zones = len(self._beyond) * len(shape)

    def shortfall(self, pose: Pose, other: Pose) -> float:
        own, room = bounds(pose.place(self._corners)), self._bounds
        over = max(room[0] - own[0], room[1] - own[1], own[2] - room[2], own[3] - room[3])
        return max(over, deepest(pose.place_all(self.shape), self._beyond)) if self.zones else over

    def locus(self, angle: float, other_angle: float) -> Locus:
        own = bounds(Pose(0, 0, angle - other_angle).place(self._corners))
        left, top, right, bottom = (
            edge - reach for edge, reach in zip(self._bounds, own, strict=True)
        )
        fits = left <= right + 1e-6 and top <= bottom + 1e-6
        within = Pose(0, 0, other_angle).place(box(left, top, max(left, right), max(top, bottom)))
        return Locus(
            (within,) if fits else (), _no_fit(self.shape, angle, self._beyond, other_angle)
        )


class Apart(Requirement):
    """A shape that moves with the subject does not overlap one that moves with the other."""

    confines = False

    def __init__(
        self, demand: Demand, subject: int, shape: Parts, other: int, other_shape: Parts
    ) -> None:
        super().__init__(demand, subject, other)
        self.shape = shape
        self.other_shape = other_shape
        self.zones = len(shape) * len(other_shape)

    def shortfall(self, pose: Pose, other: Pose) -> float:
        return deepest(pose.place_all(self.shape), other.place_all(self.other_shape))

    def locus(self, angle: float, other_angle: float) -> Locus:
        return Locus(None, _no_fit(self.shape, angle, self.other_shape, other_angle))


class ApartUnlessTurning(Apart):
    """As :class:`Apart`, but for a run of kitchen units that turns a corner at the subject: the
    other may stand side on, with its centre at least ``aside`` towards the wall behind it."""

    def __init__(
        self, demand: Demand, subject: int, shape: Parts, other: int, body: Parts, aside: float
    ) -> None:
        super().__init__(demand, subject, shape, other, body)
        self._aside = aside

    def shortfall(self, pose: Pose, other: Pose) -> float:
        depth = super().shortfall(pose, other)
        if side := self._side(pose.angle, other.angle):
            return min(depth, self._aside - side * pose.local(other.x, other.y)[0])
        return depth

    def locus(self, angle: float, other_angle: float) -> Locus:
        locus = super().locus(angle, other_angle)
        if not (side := self._side(angle, other_angle)):
            return locus
        cos, sin = direction(angle)
        kept = (clipped(zone, (-side * cos, -side * sin, self._aside)) for zone in locus.outside)
        return Locus(None, tuple(zone for zone in kept if len(zone) > 2))

    def _side(self, angle: float, other_angle: float) -> int:
        """1 if the other's back is to the subject's right, -1 if to its left, or else 0."""
        turns = (side for side in (1, -1) if angle_between(angle + 90 * side, other_angle) <= 20)
        return next(turns, 0)


class Spaced(Requirement):
    """The subject is within ``length`` of one of ``targets``, or if ``far``, of none of them."""

    def __init__(
        self,
        demand: Demand,
        subject: int,
        shape: Parts,
        other: int,
        targets: Parts,
        length: float,
        *,
        far: bool,
    ) -> None:
        super().__init__(demand, subject, other)
        self.shape = shape
        self.targets = targets
        self.length = length
        self.far = far
        self.confines = not far
        self.zones = len(targets) * len(shape) if far and length else 0

    def distance(self, pose: Pose, other: Pose) -> float:
        return min(distance(*pair) for pair in self.pairs(pose, other))

    def pairs(self, pose: Pose, other: Pose) -> Iterator[tuple[Convex, Convex]]:
        return itertools.product(pose.place_all(self.shape), other.place_all(self.targets))

    def shortfall(self, pose: Pose, other: Pose) -> float:
        return (self.distance(pose, other) - self.length) * (-1 if self.far else 1)

    def locus(self, angle: float, other_angle: float) -> Locus:
        if not self.confines and not self.zones:
            return Locus()
        touching = _no_fit(self.shape, angle, self.targets, other_angle)
        zones = tuple(_widened(zone, self.length, self.far) for zone in touching)
        return Locus(None, zones) if self.far else Locus(zones)


class Placement(NamedTuple):
    """Places for a guest's centre, as ``area`` within ``frame``, which moves with the host.

    The guest must be turned like the frame if it is ``aligned``.
    """

    frame: Pose
    area: Bounds
    ideals: tuple[Bounds, ...] = ()
    aligned: bool = True


class Positioned(Requirement):
    """The subject is in one of the other's placements, or if it is the ``host``, the reverse.

    A host with no other piece has the points ``marks`` of the building for guests.
    """

    def __init__(
        self,
        demand: Demand,
        subject: int,
        other: int,
        placements: Sequence[Placement],
        *,
        host: bool = False,
        marks: Sequence[Point] = ((0.0, 0.0),),
    ) -> None:
        super().__init__(demand, subject, other)
        self.placements = placements
        self.host = host
        self.marks = marks

    def shortfall(self, pose: Pose, other: Pose) -> float:
        """Infinite if it is turned the wrong way for every placement."""
        host, guest = (pose, other) if self.host else (other, pose)
        least = math.inf
        for placement in self._open(host.angle, guest.angle):
            left, top, right, bottom = placement.area
            for x, y in self.marks:
                u, v = placement.frame.local(*host.local(guest.x + x, guest.y + y))
                least = min(
                    least, math.hypot(max(left - u, u - right, 0), max(top - v, v - bottom, 0))
                )
        return least

    def locus(self, angle: float, other_angle: float) -> Locus:
        host, guest = (angle, other_angle) if self.host else (other_angle, angle)
        areas, ideals = [], []
        for placement in self._open(host, guest):
            for x, y in Pose(0, 0, guest).place(self.marks):
                turned = Pose(-x, -y, host)
                areas.append(turned.place(placement.frame.place(box(*placement.area))))
                ideals += [
                    bounds(turned.place(placement.frame.place(box(*i)))) for i in placement.ideals
                ]
        locus = Locus(tuple(areas), (), tuple(ideals))
        return locus.mirrored() if self.host else locus

    def _open(self, host: float, guest: float) -> list[Placement]:
        return [
            placement
            for placement in self.placements
            if not placement.aligned
            or angle_between(host + placement.frame.angle, guest) <= ANGLE_TOLERANCE
        ]


class AtAnyAngle(Positioned):
    """``place`` makes the one placement for a guest that is turned so, relative to its host."""

    def __init__(
        self, demand: Demand, subject: int, other: int, place: Callable[[float], Placement]
    ) -> None:
        super().__init__(demand, subject, other, ())
        self._place = place

    def _open(self, host: float, guest: float) -> list[Placement]:
        return [self._place((guest - host) % 360)]


def pose_at(poses: Sequence[Pose], index: int) -> Pose:
    return ORIGIN if index == BUILDING else poses[index]
