"""Poses and convex polygons, in centimetres with y down and angles clockwise on screen."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

Point = tuple[float, float]
Convex = tuple[Point, ...]
"""The corners of a convex polygon, clockwise. Two points are a segment."""
Parts = tuple[Convex, ...]
"""A shape that need not be convex, as the union of some that are."""
Bounds = tuple[float, float, float, float]
"""Left, top, right and bottom."""
HalfPlane = tuple[float, float, float]
"""``(a, b, c)`` holds the points with ``a * x + b * y <= c``, and ``(a, b)`` has length 1."""

TOLERANCE = 0.1
"""A rule that is missed by no more than this holds. Imported plans are full of such noise."""
ARC_ERROR = 0.5
"""How far the polygon that stands for a curve strays from it."""

_NOISE = 1e-7
_FEW_PAIRS = 16
_QUARTER_TURNS = {0: (1.0, 0.0), 90: (0.0, 1.0), 180: (-1.0, 0.0), 270: (0.0, -1.0)}


class Pose(NamedTuple):
    """A centre and a heading. At angle 0 the front is the edge that is lowest on screen."""

    x: float = 0.0
    y: float = 0.0
    angle: float = 0.0

    def place(self, shape: Iterable[Point]) -> Convex:
        """Where points that are given relative to this pose lie."""
        cos, sin = direction(self.angle)
        x, y = self.x, self.y
        return tuple([(x + u * cos - v * sin, y + u * sin + v * cos) for u, v in shape])

    def place_all(self, parts: Iterable[Convex]) -> Parts:
        return tuple([self.place(part) for part in parts])

    def at(self, u: float, v: float) -> Point:
        return self.place([(u, v)])[0]

    def local(self, x: float, y: float) -> Point:
        """The inverse of :meth:`at`."""
        cos, sin = direction(self.angle)
        return (x - self.x) * cos + (y - self.y) * sin, (y - self.y) * cos - (x - self.x) * sin

    def then(self, relative: Pose) -> Pose:
        """Where a pose that is given relative to this one lies."""
        x, y = self.at(relative.x, relative.y)
        return Pose(round(x, 7), round(y, 7), round(self.angle + relative.angle, 9) % 360)

    def towards(self, other: Pose) -> Pose:
        """The inverse of :meth:`then`."""
        return Pose(*self.local(other.x, other.y), round(other.angle - self.angle, 9) % 360)


ORIGIN = Pose()


@lru_cache(maxsize=1024)
def direction(angle: float) -> Point:
    """The cosine and sine of an angle in degrees, exact at quarter turns."""
    if angle % 90 == 0:
        return _QUARTER_TURNS[int(angle) % 360]
    return math.cos(math.radians(angle)), math.sin(math.radians(angle))


def angle_between(one: float, other: float) -> float:
    """From 0 to 180."""
    return abs((one - other + 180) % 360 - 180)


def box(left: float, top: float, right: float, bottom: float) -> Convex:
    return (left, top), (right, top), (right, bottom), (left, bottom)


def centred_box(width: float, depth: float) -> Convex:
    return box(-width / 2, -depth / 2, width / 2, depth / 2)


def bounds(points: Iterable[Point]) -> Bounds:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def is_box(shape: Convex) -> bool:
    """Whether it is a rectangle that is square to the axes."""
    if len(shape) != 4:
        return False
    (ax, ay), (bx, by), (cx, cy), (dx, dy) = shape
    if abs(ay - by) + abs(bx - cx) + abs(cy - dy) + abs(dx - ax) < _NOISE:
        return True
    return abs(ax - bx) + abs(by - cy) + abs(cx - dx) + abs(dy - ay) < _NOISE


def edges(points: Sequence[Point]) -> list[tuple[Point, Point]]:
    return list(zip(points, [*points[1:], points[0]], strict=True))


def signed_area(points: Sequence[Point]) -> float:
    """Positive when the points run clockwise on screen."""
    return sum(ax * by - bx * ay for (ax, ay), (bx, by) in edges(points)) / 2


def hull(points: Iterable[Point]) -> Convex:
    """The convex hull, by Andrew's monotone chain."""

    def chain(ordered: Iterable[Point]) -> list[Point]:
        kept: list[Point] = []
        for x, y in ordered:
            while len(kept) > 1:
                (ax, ay), (bx, by) = kept[-2:]
                if (bx - ax) * (y - ay) - (by - ay) * (x - ax) > 1e-7:
                    break
                kept.pop()
            kept.append((x, y))
        return kept[:-1]

    rising = sorted({(round(x, 9), round(y, 9)) for x, y in points})
    return tuple(chain(rising) + chain(reversed(rising)))


def negated(shape: Convex) -> Convex:
    return tuple([(-x, -y) for x, y in shape])


def minkowski_sum(one: Convex, other: Convex) -> Convex:
    """The edges of both, laid end to end in the order of their directions."""
    a, b = bounds(one), bounds(other)
    if is_box(one) and is_box(other):
        return box(a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3])
    steps = [(bx - ax, by - ay) for each in (one, other) for (ax, ay), (bx, by) in edges(each)]
    points, x, y, last = [], 0.0, 0.0, -math.inf
    for heading, dx, dy in sorted([(math.atan2(dy, dx), dx, dy) for dx, dy in steps]):
        if heading - last > _NOISE and abs(dx) + abs(dy) > _NOISE:
            points.append((x, y))
            last = heading
        x, y = x + dx, y + dy
    left, top, _, _ = bounds(points)
    dx, dy = a[0] + b[0] - left, a[1] + b[1] - top
    return tuple([(round(x + dx, 9), round(y + dy, 9)) for x, y in points])


def clipped(shape: Convex, plane: HalfPlane) -> Convex:
    """The part that the half-plane holds, which may be nothing."""
    a, b, c = plane
    kept = []
    for (ax, ay), (bx, by) in edges(shape) if shape else ():
        here, there = a * ax + b * ay - c, a * bx + b * by - c
        if here <= 0:
            kept.append((ax, ay))
        if here * there < 0:
            share = here / (here - there)
            kept.append((ax + share * (bx - ax), ay + share * (by - ay)))
    return tuple(kept)


def half_planes(shape: Convex) -> list[HalfPlane]:
    planes = []
    for (ax, ay), (bx, by) in edges(shape):
        if (length := math.hypot(bx - ax, by - ay)) > 1e-9:
            a, b = (by - ay) / length, (ax - bx) / length
            planes.append((a, b, a * ax + b * ay))
    return planes


def penetration(one: Convex, other: Convex) -> float:
    """How far one must move to clear the other, by separating axes. Not above 0 if it is clear."""
    a, b = bounds(one), bounds(other)
    depth = min(a[2] - b[0], b[2] - a[0], a[3] - b[1], b[3] - a[1])
    if depth <= 0 or (is_box(one) and is_box(other)):
        return depth
    if len(one) * len(other) > _FEW_PAIRS:
        # It is the depth of the origin in their difference, which takes one pass to find.
        return min([c for _, _, c in half_planes(minkowski_sum(one, negated(other)))])
    return min(
        c - min([nx * x + ny * y for x, y in second])
        for first, second in ((one, other), (other, one))
        for nx, ny, c in half_planes(first)
    )


def deepest(one: Parts, other: Parts) -> float:
    """The greatest :func:`penetration` of a part of one and a part of the other."""
    return max([penetration(a, b) for a in one for b in other])


def nearest_on_segment(point: Point, start: Point, end: Point) -> Point:
    dx, dy = end[0] - start[0], end[1] - start[1]
    along = ((point[0] - start[0]) * dx + (point[1] - start[1]) * dy) / (dx * dx + dy * dy or 1)
    along = min(max(along, 0.0), 1.0)
    return start[0] + along * dx, start[1] + along * dy


def shortest_line(one: Convex, other: Convex) -> tuple[Point, Point]:
    """The closest points of two shapes that do not overlap."""
    if len(one) * len(other) > _FEW_PAIRS:
        import shapely

        rings = shapely.linearrings(one), shapely.linearrings(other)
        (ax, ay), (bx, by) = shapely.get_coordinates(shapely.shortest_line(*rings)).tolist()
        return (ax, ay), (bx, by)
    lines = [(p, nearest_on_segment(p, *edge)) for p in one for edge in edges(other)]
    lines += [(nearest_on_segment(p, *edge), p) for p in other for edge in edges(one)]
    return min(lines, key=lambda line: math.dist(*line))


def distance(one: Convex, other: Convex) -> float:
    if is_box(one) and is_box(other):
        a, b = bounds(one), bounds(other)
        return math.hypot(max(a[0] - b[2], b[0] - a[2], 0), max(a[1] - b[3], b[1] - a[3], 0))
    return 0.0 if penetration(one, other) > 0 else math.dist(*shortest_line(one, other))


def quarter_arc(radius: float, *, covering: bool) -> Convex:
    """Points from ``(radius, 0)`` to ``(0, radius)`` within half a centimetre of the arc.

    They lie on it, or if ``covering``, so that their polygon holds all of it.
    """
    count = max(2, math.ceil(math.pi / 2 * math.sqrt(radius / (8 * ARC_ERROR))))
    step = math.pi / 2 / count
    reach = radius / math.cos(step / 2) if covering else radius
    angles = [(at - 0.5 if covering else at) * step for at in range(1, count + covering)]
    return (
        (radius, 0.0),
        *[(reach * math.cos(a), reach * math.sin(a)) for a in angles],
        (0.0, radius),
    )


def disc(radius: float, *, covering: bool) -> Convex:
    arc = quarter_arc(radius, covering=covering)
    return tuple(point for angle in _QUARTER_TURNS for point in Pose(0, 0, angle).place(arc))
