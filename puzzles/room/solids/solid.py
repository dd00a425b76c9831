"""Convex solids, and a way to sketch a piece with a few of them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from enum import IntEnum, auto
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..geometry import Point

Vertex = tuple[float, float, float]
Span = tuple[float, float]

ALL: Span = (0.0, 1.0)
_SIDES_OF_A_CIRCLE = 12


class Material(IntEnum):
    FABRIC = auto()
    """In the colour that the piece has in the plan."""
    CUSHION = auto()
    WOOD = auto()
    DOOR = auto()
    WHITE = auto()
    METAL = auto()
    DARK = auto()
    GLASS = auto()
    WATER = auto()
    LEAF = auto()
    CLAY = auto()
    SHADE = auto()
    STONE = auto()
    WALL = auto()
    CUT = auto()
    """The top of a wall, or what is left of one that is cut away."""


class Solid(NamedTuple):
    """All that lies between two flat, convex rings whose corners are joined in order."""

    near: tuple[Vertex, ...]
    far: tuple[Vertex, ...]
    material: Material

    @property
    def vertices(self) -> tuple[Vertex, ...]:
        return self.near + self.far


@cache
def faces(corners: int) -> tuple[tuple[int, ...], ...]:
    """The faces of a solid with rings of this many corners, as positions among its vertices."""
    sides = [
        (at, (at + 1) % corners, corners + (at + 1) % corners, corners + at)
        for at in range(corners)
    ]
    return tuple(reversed(range(corners))), tuple(range(corners, 2 * corners)), *sides


def normals(solid: Solid) -> NDArray[np.float64]:
    """For each face, the vector outwards whose length is its area."""
    points, count = np.array(solid.vertices), len(solid.near)
    near, far = points[:count], points[count:]
    next_near, next_far = np.roll(near, -1, 0), np.roll(far, -1, 0)
    ends = [np.cross(next_near, near).sum(0), np.cross(far, next_far).sum(0)]
    found = np.vstack([*ends, np.cross(next_far - near, far - next_near)])
    outwards = (found[1] - found[0]) @ (far.mean(0) - near.mean(0)) >= 0
    vectors: NDArray[np.float64] = found / 2 if outwards else -found / 2
    return vectors


def prism(
    ring: Iterable[Point], low: float, high: float | Sequence[float], material: Material
) -> Solid:
    """Upright on a convex polygon. ``high`` may give a height for each corner."""
    corners = list(ring)
    tops = high if isinstance(high, Sequence) else [high] * len(corners)
    return Solid(
        tuple((x, y, low) for x, y in corners),
        tuple((x, y, z) for (x, y), z in zip(corners, tops, strict=True)),
        material,
    )


class Sketch:
    """Solids within a piece's box, about the middle of its underside.

    They are placed by shares of the box: across from the left, forwards from the back, and up.
    """

    def __init__(self, width: float, depth: float, height: float) -> None:
        self.width, self.depth, self.height = width, depth, height
        self.solids: list[Solid] = []

    def across(self, centimetres: float, most: float = 0.25) -> float:
        """The share of the width that a length is, but in a small piece no more than ``most``."""
        return min(centimetres / self.width, most)

    def forwards(self, centimetres: float, most: float = 0.25) -> float:
        return min(centimetres / self.depth, most)

    def up(self, centimetres: float, most: float = 0.25) -> float:
        return min(centimetres / self.height, most)

    def box(self, material: Material, x: Span = ALL, y: Span = ALL, z: Span = ALL) -> None:
        ring = [(x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1])]
        self.join(material, [(*each, z[0]) for each in ring], [(*each, z[1]) for each in ring])

    def drum(
        self,
        material: Material,
        x: Span = ALL,
        y: Span = ALL,
        z: Span = ALL,
        taper: Span = (1.0, 1.0),
    ) -> None:
        """An upright cylinder, whose foot and head are scaled by ``taper``."""
        foot, head = (
            [(*each, level) for each in _oval(x, y, size)]
            for level, size in zip(z, taper, strict=True)
        )
        self.join(material, foot, head)

    def disc(self, material: Material, x: Span, y: Span, z: Span) -> None:
        """A cylinder that faces the front."""
        back, front = ([(u, level, w) for u, w in _oval(x, z, 1.0)] for level in y)
        self.join(material, back, front)

    def legs(self, material: Material, z: Span, thickness: float, inset: float = 0.0) -> None:
        for x in both_ends(self.across(inset, 0.15), self.across(thickness, 0.15)):
            for y in both_ends(self.forwards(inset, 0.15), self.forwards(thickness, 0.15)):
                self.box(material, x, y, z)

    def join(self, material: Material, near: Iterable[Vertex], far: Iterable[Vertex]) -> None:
        one, other = (
            tuple(
                ((x - 0.5) * self.width, (y - 0.5) * self.depth, z * self.height)
                for x, y, z in ring
            )
            for ring in (near, far)
        )
        self.solids.append(Solid(one, other, material))


def both_ends(inset: float, thickness: float) -> tuple[Span, Span]:
    return (inset, inset + thickness), (1 - inset - thickness, 1 - inset)


def within(margin: float) -> Span:
    return margin, 1 - margin


def divided(span: Span, count: int, gap: float = 0.0) -> list[Span]:
    """Equal parts, with ``gap`` of each left bare at either end."""
    step = (span[1] - span[0]) / count
    return [(span[0] + (at + gap) * step, span[0] + (at + 1 - gap) * step) for at in range(count)]


def how_many(length: float, usual: float, most: int = 8) -> int:
    """How many doors, seats or shelves of about the ``usual`` size make up a length."""
    return min(max(1, round(length / usual)), most)


def _oval(x: Span, y: Span, size: float) -> list[Point]:
    angles = [math.tau * at / _SIDES_OF_A_CIRCLE for at in range(_SIDES_OF_A_CIRCLE)]
    return [
        (
            (sum(x) + (x[1] - x[0]) * size * math.cos(angle)) / 2,
            (sum(y) + (y[1] - y[0]) * size * math.sin(angle)) / 2,
        )
        for angle in angles
    ]
