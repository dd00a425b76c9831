"""A room's solids as arrays, which are kept while the room is only being turned."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely

from ....puzzles.room.building import INNER_WALL, frame_of, heights_of, walls
from ....puzzles.room.document import Opening, Piece, Room
from ....puzzles.room.footprints import shape_of
from ....puzzles.room.geometry import ORIGIN, Pose, direction
from ....puzzles.room.solids.pieces import likeness, solids_of
from ....puzzles.room.solids.solid import Material, Solid, faces, normals, prism
from ....puzzles.room.solids.walls import joinery, masonry
from .camera import Camera, Points

_MOST_PIECES_IN_DETAIL = 250
_MOST_ANGLES = 24
_SHORTEST_RUN = 80.0
_HIDDEN_FLOOR = 0.01
"""A wall is cut away if it would hide this share of the floor."""


class Shape:
    """Some solids in their own frame. Faces are numbered through all of them."""

    def __init__(self, solids: Sequence[Solid]) -> None:
        self.solids = solids
        self.points = np.array([v for solid in solids for v in solid.vertices]).reshape(-1, 3)
        self.normals = np.vstack([np.empty((0, 3)), *map(normals, solids)])


class Body(NamedTuple):
    """A piece, a door or a window, or with no ``thing``, a wall."""

    shape: Shape
    thing: Piece | Opening | None = None
    pose: Pose = ORIGIN
    elevation: float = 0.0


class Mesh:
    """Solids, faces and vertices are each numbered through the whole room.

    ``lows`` and ``highs`` are how far each solid reaches along each of ``axes``, which are square
    to the faces that solids usually have.
    """

    def __init__(self, bodies: Sequence[Body], angles: Sequence[float]) -> None:
        self.bodies = bodies
        self.solids = [solid for body in bodies for solid in body.shape.solids]
        self.owners = [at for at, body in enumerate(bodies) for _ in body.shape.solids]
        points, directions = [], []
        for shape, _, pose, elevation in bodies:
            cos, sin = direction(pose.angle)
            turn = np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]])
            points.append(shape.points @ turn + [pose.x, pose.y, elevation])
            directions.append(shape.normals @ turn)
        self.points: Points = np.vstack(points)
        self.areas: Points = np.linalg.norm(vectors := np.vstack(directions), axis=1)
        self.normals: Points = vectors / np.maximum(self.areas, 1e-6)[:, None]
        corners = np.array([len(solid.near) for solid in self.solids])
        self.first_vertex = np.concatenate([[0], np.cumsum(2 * corners)])
        self.first_face = np.concatenate([[0], np.cumsum(corners + 2)])
        self.solid_of_face = np.repeat(np.arange(len(corners)), corners + 2)
        anchors = [face[0] for count in corners.tolist() for face in faces(count)]
        on_faces = self.points[self.first_vertex[self.solid_of_face] + anchors]
        self.offsets: Points = (on_faces * self.normals).sum(1)
        usual = Counter(round(angle % 90, 3) for angle in angles).most_common(_MOST_ANGLES)
        turns = np.radians(sorted({0, 15, 30, 45, 60, 75, *(angle for angle, _ in usual)}))
        turns = np.concatenate([turns, turns + np.pi / 2])
        self.axes = np.vstack(
            [[0, 0, 1], np.column_stack([np.cos(turns), np.sin(turns), 0 * turns])]
        )
        reach = self.points @ self.axes.T
        self.lows = np.minimum.reduceat(reach, self.first_vertex[:-1])
        self.highs = np.maximum.reduceat(reach, self.first_vertex[:-1])


def walls_to_cut(room: Room, camera: Camera) -> frozenset[int]:
    """Those that are seen from outside, and any other that stands between the eye and the floor."""
    floor, (x, y, z), cut = shapely.Polygon(room.outline), camera.eye.tolist(), set()
    for index, wall in enumerate(walls(room.outline)):
        stretch = z / max(z - max(heights_of(room, index)), z / 20)
        behind = [(x + (u - x) * stretch, y + (v - y) * stretch) for u, v in (wall.end, wall.start)]
        hidden = shapely.MultiPoint([wall.start, wall.end, *behind]).convex_hull & floor
        if wall.frame.local(x, y)[1] < 0 or hidden.area > _HIDDEN_FLOOR * floor.area:
            cut.add(index)
    return frozenset(cut | _stranded(room, cut))


def _stranded(room: Room, cut: set[int]) -> set[int]:
    """Short runs of wall between cut ones, as in a doorway, which would stand as posts."""
    sides, found = walls(room.outline), set[int]()
    for before, after in zip(sorted(cut), [*sorted(cut)[1:], *sorted(cut)[:1]], strict=True):
        run = [(before + 1 + at) % len(sides) for at in range((after - before - 1) % len(sides))]
        if sum(sides[at].length for at in run) < _SHORTEST_RUN:
            found.update(run)
    return found


@lru_cache(maxsize=2)
def mesh_of(room: Room, cut: frozenset[int]) -> Mesh:
    """What is mostly air, such as a roof, is left out."""
    building = room.replace(pieces=(), picture=None)
    detailed = len(room.pieces) <= _MOST_PIECES_IN_DETAIL
    bodies = [Body(_masonry(building, at, at in cut)) for at in range(len(room.outline))]
    bodies += [Body(_joinery(o, o.wall in cut), o, frame_of(room, o)) for o in room.openings]
    bodies += [
        Body(_furniture(likeness(piece), detailed), piece, piece.pose, piece.elevation)
        for piece in room.pieces
        if piece.solid
    ]
    # A slab under the first corner, so that there is a solid even where no wall has any height.
    bodies.append(Body(Shape([prism([room.outline[0]] * 3, 0, 0, Material.CUT)])))
    angles = [wall.frame.angle for wall in walls(room.outline)] + [p.angle for p in room.pieces]
    return Mesh(bodies, angles)


@lru_cache(maxsize=512)
def _masonry(building: Room, index: int, cut: bool) -> Shape:
    return Shape(masonry(building, index, cut=cut))


@lru_cache(maxsize=512)
def _joinery(opening: Opening, cut: bool) -> Shape:
    return Shape(joinery(opening, cut=cut))


@lru_cache(maxsize=1024)
def _furniture(piece: Piece, detailed: bool) -> Shape:
    plain = not detailed and piece.type != INNER_WALL
    return Shape(solids_of(piece.replace(type="", shape=shape_of(piece)) if plain else piece))
