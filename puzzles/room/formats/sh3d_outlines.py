"""The outlines of a plan's rooms."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from ..building import corners, polygons
from ..document import MOST_CORNERS
from ..geometry import Point, signed_area
from .home_xml import Element
from .sh3d_walls import ends_of

_NOISE = 0.05


def rooms_within(walls: Sequence[Element]) -> Iterator[Element]:
    """For a plan with no rooms drawn: the spaces that its walls enclose."""
    solids: defaultdict[str, list[BaseGeometry]] = defaultdict(list)
    for wall in walls:
        half = wall.number("thickness") / 2
        solids[wall.text("level")].append(
            shapely.LineString(ends_of(wall)).buffer(half, cap_style="square")
        )
    return (
        Element("room", {"level": level}, None, [_point(*each) for each in corners(hole)])
        for level, parts in solids.items()
        for solid in polygons(shapely.union_all(parts))
        for hole in solid.interiors
    )


def _point(x: float, y: float) -> Element:
    return Element("point", {"x": repr(x), "y": repr(y)}, None)


def outline_of(room: Element) -> tuple[Point, ...]:
    """Clockwise, square where it nearly is, and without repeated or needless corners."""
    points = room.all("point")
    if not 3 <= len(points) <= 10 * MOST_CORNERS:
        raise ValueError(f"a room has from 3 to {MOST_CORNERS} corners")
    xs, ys = (_without_noise([point.number(axis) for point in points]) for axis in "xy")
    parts = polygons(shapely.Polygon(zip(xs, ys, strict=True)).buffer(0))
    if not parts:
        raise ValueError("it has no floor area")
    largest = max(parts, key=lambda part: part.area)
    ring = corners(largest.exterior.simplify(_NOISE / 5))[:-1]
    ring = ring if signed_area(ring) > 0 else ring[::-1]
    first = ring.index(min(ring, key=sum))
    return tuple(ring[first:] + ring[:first])


def _without_noise(values: list[float]) -> list[float]:
    cleaned, anchor = {}, -math.inf
    for value in sorted(values):
        anchor = anchor if value - anchor <= _NOISE else value
        cleaned[value] = anchor
    return [cleaned[value] for value in values]
