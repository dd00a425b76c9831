"""The true outline of a piece: a rectangle, an ellipse, an L or a polygon within its box."""

from __future__ import annotations

import itertools
import math
from functools import lru_cache
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from .catalogue import entry_of
from .document import Piece, Shape
from .geometry import (
    ARC_ERROR,
    Bounds,
    Convex,
    Parts,
    Point,
    bounds,
    box,
    centred_box,
    half_planes,
    hull,
    is_box,
    signed_area,
)

_WIDEST_ARM = 0.99
_MOST_SIDES = 64


class Form(NamedTuple):
    """A shape about the centre of its box, with the front at +y."""

    outline: tuple[Point, ...]
    """Clockwise. That of an ellipse holds all of it, and strays by half of ``ARC_ERROR``."""
    parts: Parts
    """Convex, and together the same floor as the outline. They may overlap."""


def footprint(piece: Piece) -> tuple[Point, ...]:
    """The outline of the floor that a piece covers where it stands, clockwise."""
    return piece.pose.place(form_of(piece).outline)


def covers(piece: Piece, point: Point, margin: float = 0.0) -> bool:
    u, v = piece.pose.local(*point)
    if abs(u) > piece.width / 2 + margin or abs(v) > piece.depth / 2 + margin:
        return False
    parts = form_of(piece).parts
    return any(all(a * u + b * v <= c + margin for a, b, c in half_planes(p)) for p in parts)


def floor_of(parts: Parts) -> BaseGeometry:
    polygons = [shapely.Polygon(part) for part in parts]
    return polygons[0] if len(polygons) == 1 else shapely.union_all(polygons)


def form_of(piece: Piece) -> Form:
    shape = shape_of(piece)
    arms = arms_of(piece) if shape in ("l-left", "l-right") else (0.0, 0.0)
    return _form(shape, piece.width, piece.depth, arms, piece.corners)


def shape_of(piece: Piece) -> Shape:
    return piece.shape or entry_of(piece).shape


def is_round(piece: Piece) -> bool:
    """Whether it is a circle, which covers the same floor however it is turned."""
    return piece.width == piece.depth and shape_of(piece) == "ellipse"


def arms_of(piece: Piece) -> tuple[float, float]:
    """The width of an L's arm that comes forward, and the depth of the one along its back."""
    usual = entry_of(piece).arms or (piece.width / 2, piece.depth / 2)
    across, down = piece.arms or (
        min(usual[0], piece.width * 0.7),
        min(usual[1], piece.depth * 0.7),
    )
    return min(across, piece.width * _WIDEST_ARM), min(down, piece.depth * _WIDEST_ARM)


def nook_of(piece: Piece) -> Bounds | None:
    """The part of an L's box that it leaves free. None for any other shape."""
    if (shape := shape_of(piece)) not in ("l-left", "l-right"):
        return None
    u, v, (across, down) = piece.width / 2, piece.depth / 2, arms_of(piece)
    return (-u, down - v, u - across, v) if shape == "l-right" else (across - u, down - v, u, v)


def padded(piece: Piece, by: float) -> Parts:
    """Its parts, each with its edges moved outwards."""
    return tuple(grown(part, by) for part in form_of(piece).parts)


@lru_cache(maxsize=1024)
def grown(shape: Convex, by: float) -> Convex:
    if not by:
        return shape
    if is_box(shape):
        left, top, right, bottom = bounds(shape)
        return box(left - by, top - by, right + by, bottom + by)
    wider = shapely.Polygon(shape).buffer(by, join_style="mitre", mitre_limit=1.5)
    return hull((x, y) for x, y in wider.exterior.coords)


@lru_cache(maxsize=2048)
def _form(
    shape: Shape, width: float, depth: float, arms: tuple[float, float], corners: tuple[Point, ...]
) -> Form:
    u, v = width / 2, depth / 2
    if shape == "polygon":
        outline = tuple((x * width - u, y * depth - v) for x, y in corners)
        return Form(outline, _convex_parts(outline))
    if shape in ("l-left", "l-right"):
        seat = arms[1] - v
        if shape == "l-right":
            inner = u - arms[0]
            outline = ((-u, -v), (u, -v), (u, v), (inner, v), (inner, seat), (-u, seat))
            return Form(outline, (box(-u, -v, u, seat), box(inner, -v, u, v)))
        inner = arms[0] - u
        outline = ((-u, -v), (u, -v), (u, seat), (inner, seat), (inner, v), (-u, v))
        return Form(outline, (box(-u, -v, u, seat), box(-u, -v, inner, v)))
    outline = _ellipse(u, v) if shape == "ellipse" else centred_box(width, depth)
    return Form(outline, (outline,))


def _ellipse(u: float, v: float) -> Convex:
    """Tangents, four of which are the sides of the box."""
    needed = math.pi / math.acos(max(u, v) / (max(u, v) + ARC_ERROR / 2))
    quarter = min(max(2, math.ceil(needed / 4)), _MOST_SIDES // 4)
    step = math.pi / 2 / quarter
    angles = [(at + 0.5) * step for at in range(quarter)]
    reach = 1 / math.cos(step / 2)
    arc = [(round(u * reach * math.cos(a), 9), round(v * reach * math.sin(a), 9)) for a in angles]
    half = arc + [(-x, y) for x, y in reversed(arc)]
    return (*half, *[(-x, -y) for x, y in half])


def _convex_parts(outline: tuple[Point, ...]) -> Parts:
    """Triangles, joined for as long as they stay convex (Hertel and Mehlhorn, 1983)."""
    triangles = shapely.get_parts(shapely.constrained_delaunay_triangles(shapely.Polygon(outline)))
    parts = [hull((x, y) for x, y in each.exterior.coords) for each in triangles]
    parts = [part for part in parts if len(part) > 2]
    while True:
        for one, other in itertools.combinations(parts, 2):
            joined = hull(one + other)
            if math.isclose(signed_area(joined), signed_area(one) + signed_area(other)):
                parts = [joined, *(part for part in parts if part not in (one, other))]
                break
        else:
            return tuple(parts)
