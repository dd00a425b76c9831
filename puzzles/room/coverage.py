"""The floor that a piece can cover, which is easier to read than the places for its middle."""

from __future__ import annotations

import itertools
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from ...core import Control
from .analysis import Region, region_of
from .building import corners, polygons
from .check import objections
from .document import Piece, Room
from .footprints import floor_of, form_of, is_round
from .geometry import ORIGIN, TOLERANCE, Point, Pose
from .rules.walkway import Walkway, approaches, has_walkway

_COARSEST = 32.0
_FINEST = 4.0
_MOST_CELLS_ACROSS = 24
_SMOOTHING = 0.3
_CRACK = 1.5


class Coverage(NamedTuple):
    """``places`` are for the piece's middle, and ``floor`` is what it covers from them."""

    places: Region
    floor: Region


def coverage(piece: Piece, places: Region) -> Coverage:
    allowed = covered(piece, places.allowed)
    same = places.wished.area == places.allowed.area
    return Coverage(places, Region(allowed, allowed if same else covered(piece, places.wished)))


def walkable_coverage(room: Room, index: int, control: Control) -> Coverage | None:
    """Less the places where the piece would cut the walkway. None if there are no such places."""
    piece = room.pieces[index]
    if not has_walkway(room) or not piece.in_the_way:
        return None
    allowed, wished = region_of(room, index)
    cutting = _Cutting(room, index, allowed).places(control)
    if cutting.is_empty:
        return None
    kept = allowed - cutting if room.walkway == "must" else allowed
    return coverage(piece, Region(kept, wished - cutting))


def trial(room: Room, piece: Piece, places: Region, point: Point) -> tuple[Piece, str]:
    """The piece at the nearest of the places from which it covers ``point``. Where there is none
    it is on the point itself, with the reason why it cannot be there."""
    about = shapely.Polygon(Pose(*point, piece.angle + 180).place(form_of(piece).outline))
    for region in (places.wished, places.allowed):
        if not (near := region & about).is_empty:
            x, y = corners(shapely.shortest_line(near, shapely.Point(point)))[0]
            return piece.posed(Pose(x, y, piece.angle)), ""
    pose = Pose(*point, piece.angle)
    found = objections(room, room.index_of(piece.id), pose)
    musts = [violation.message for violation in found if violation.demand.must]
    more = f", and {len(musts) - 1} more" if len(musts) > 1 else ""
    return piece.posed(pose), f"Not here: {musts[0] if musts else 'it would cut the walkway'}{more}"


def covered(piece: Piece, places: BaseGeometry) -> BaseGeometry:
    """Their Minkowski sum: what each convex part sweeps along each edge, and the inside."""
    if is_round(piece):
        return places.simplify(_SMOOTHING).buffer(piece.width / 2, quad_segs=6)
    areas = polygons(places.simplify(_SMOOTHING))
    rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(areas)] if areas else []
    if not rings:
        return shapely.Polygon()
    ends = np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings])
    swept = []
    for part in Pose(0, 0, piece.angle).place_all(form_of(piece).parts):
        points = (ends[:, :, None, :] + np.array(part)).reshape(len(ends), -1, 2)
        swept += list(shapely.convex_hull(shapely.linestrings(points)))
        swept += [_moved(area, np.mean(part, axis=0)[None])[0] for area in areas]
    floor = shapely.union_all(swept, grid_size=0.01)
    return floor.buffer(_CRACK, join_style="mitre").buffer(-_CRACK, join_style="mitre")


def _moved(shape: BaseGeometry, offsets: NDArray[np.float64]) -> list[BaseGeometry]:
    """A copy for each offset."""
    copies = np.full(len(offsets), shape, dtype=object)
    shifts = np.repeat(offsets, shapely.get_num_coordinates(shape), axis=0)
    return list(shapely.transform(copies, lambda points: points + shifts))


class _Cutting:
    """Finds where a piece cuts the walkway by trying it at the corners of cells, and dividing
    those whose corners disagree. A smallest cell with any bad corner counts as bad."""

    def __init__(self, room: Room, index: int, allowed: BaseGeometry) -> None:
        piece, width = room.pieces[index], room.walkway_width
        others = Walkway(room, room.poses, [at for at in range(len(room.pieces)) if at != index])
        missed = {stop.thing.id for stop in others.missed}
        self._way = others.reached
        self._stops = [stop.zone for stop in others.stops if stop.thing.id not in missed]
        turned = ORIGIN._replace(angle=piece.angle)
        body = floor_of(turned.place_all(form_of(piece).parts))
        self._body = body.buffer((width - TOLERANCE) / 2, quad_segs=6)
        zones = turned.place_all(approaches(piece, width))
        self._own = floor_of(zones) if zones else None
        self._allowed = allowed
        self._known: dict[Point, bool] = {}
        shapely.prepare([allowed, *self._stops])

    def places(self, control: Control) -> BaseGeometry:
        if self._way is None or self._allowed.is_empty:
            return shapely.Polygon()
        left, top, right, bottom = self._allowed.bounds
        size = max(_COARSEST, max(right - left, bottom - top) / _MOST_CELLS_ACROSS)
        finest = size * _FINEST / _COARSEST
        starts = (np.arange(a, b, size).tolist() for a, b in ((left, right), (top, bottom)))
        cells, bad = list(itertools.product(*starts)), []
        while cells and not control.expired():
            xs, ys = np.array(cells).T
            boxes = shapely.box(xs, ys, xs + size, ys + size)
            touched = shapely.intersects(self._allowed, boxes)
            quads = [_quad(x, y, size) for x, y in itertools.compress(cells, touched)]
            self._try({corner for quad in quads for corner in quad} - self._known.keys())
            cells = []
            for quad, box in zip(quads, boxes[touched], strict=True):
                cuts = sum(self._known[corner] for corner in quad)
                if cuts == 4 or (cuts and size <= finest):
                    bad.append(box)
                elif cuts:
                    cells += _quad(*quad[0], size / 2)
            size /= 2
        return shapely.union_all(bad, grid_size=0.001).buffer(0.01, join_style="mitre")

    def _try(self, points: set[Point]) -> None:
        """Each at the nearest place that the other rules allow."""
        if not (tried := list(points)):
            return
        lines = shapely.shortest_line(self._allowed, shapely.points(tried))
        offsets = shapely.get_coordinates(lines)[::2]
        ways = shapely.difference(self._way, _moved(self._body, offsets))
        parts, owners = shapely.get_parts(ways, return_index=True)
        if self._own is not None:
            own = shapely.intersects(parts, np.array(_moved(self._own, offsets))[owners])
            parts, owners = parts[own], owners[own]
        for stop in self._stops:
            reaching = shapely.intersects(stop, parts)
            parts, owners = parts[reaching], owners[reaching]
        fine = set(owners.tolist())
        self._known.update((point, at not in fine) for at, point in enumerate(tried))


def _quad(x: float, y: float, size: float) -> list[Point]:
    return [(round(x + u, 6), round(y + v, 6)) for u in (0, size) for v in (0, size)]
