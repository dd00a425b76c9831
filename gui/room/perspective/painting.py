"""One picture of the room in 3D: the floor, the solids, and marks on what is at fault."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from itertools import chain, islice
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import (
    QBrush,
    QColor,
    QImage,
    QPainter,
    QPainterPath,
    QPen,
    QPolygonF,
    QTransform,
)
from shapely.geometry.base import BaseGeometry

from ....puzzles.room.building import WALL_THICKNESS, corners, corners_outside, polygons
from ....puzzles.room.check import RoomViolation
from ....puzzles.room.document import Opening, Piece
from ....puzzles.room.footprints import footprint
from ....puzzles.room.geometry import Point
from ....puzzles.room.solids.solid import Material, faces
from ...toolkit.drawing import hatch
from ...toolkit.icons import icon
from ...toolkit.theme import LIGHT, Theme, Tone, faded
from ..scene import Scene
from .camera import Angles, Camera, Points, bounds_of
from .colours import brightness, floor_colour, paint_for
from .mesh import mesh_of, walls_to_cut
from .ordering import far_to_near

_MOST_VIOLATIONS_DRAWN = 60
_FEWEST_ROUGH_PIXELS = 2.0
_MOST_EDGED_CORNERS = 8
_IN_THE_AIR = ("overlap", "outside", "door", "window")
_SEAMLESS = (Material.WALL, Material.CUT, Material.GLASS)


class Marks(NamedTuple):
    """The ids of what is selected and of what is pointed at."""

    selected: frozenset[int] = frozenset()
    lit: frozenset[int] = frozenset()


class Perspective:
    """A scene from one place. ``transform`` takes the camera's picture to pixels."""

    def __init__(self, scene: Scene, angles: Angles) -> None:
        room = scene.room
        if scene.shown is not None:
            pieces = (p.replace(rules=()) for p in room.pieces if p.id in scene.shown)
            room = room.replace(pieces=tuple(pieces))
        self.room, self._violations = room, scene.violations
        self.camera = Camera(room, angles)
        self.mesh = mesh_of(room, walls_to_cut(room, self.camera))
        self.transform = QTransform()
        self._projected = self.camera.project(self.mesh.points)
        self.order = far_to_near(self.mesh, self.camera.eye, self._projected)

    def bounds(self) -> QRectF:
        return bounds_of(self._projected)

    def thing_at(self, position: QPointF) -> Piece | Opening | None:
        """What a ray from the eye meets first, by clipping it with each solid's faces."""
        mesh, eye = self.mesh, self.camera.eye
        point: QPointF = self.transform.inverted()[0].map(position)
        slopes = mesh.normals @ self.camera.ray(point.x(), point.y())
        with np.errstate(divide="ignore", invalid="ignore"):
            meets = (mesh.offsets - mesh.normals @ eye) / slopes
        enters = np.maximum.reduceat(np.where(slopes < 0, meets, 0), mesh.first_face[:-1])
        leaves = np.minimum.reduceat(np.where(slopes > 0, meets, np.inf), mesh.first_face[:-1])
        distances = np.where((enters > 0) & (enters <= leaves), enters, np.inf)
        first = int(distances.argmin())
        return mesh.bodies[mesh.owners[first]].thing if distances[first] < np.inf else None

    def draw(
        self, painter: QPainter, theme: Theme, marks: Marks, *, rough: bool = False, line: float = 1
    ) -> None:
        """A ``rough`` picture has jagged edges and no outlines, and is quicker."""
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, not rough)
        musts = [each for each in self._violations if each.demand.must]
        tints = dict.fromkeys(marks.selected, LIGHT.accent)
        tints |= {id_: LIGHT.bad for each in musts for id_ in each.ids}
        tints |= dict.fromkeys(marks.lit, LIGHT.light)
        self._draw_floor(painter, theme)
        for violation in musts[:_MOST_VIOLATIONS_DRAWN]:
            if violation.patch is not None and violation.code not in _IN_THE_AIR:
                _hatched(painter, self._path(violation.patch, 0), theme.bad)
        self._draw_solids(painter, theme, tints, None if rough else line)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for violation in musts[:_MOST_VIOLATIONS_DRAWN]:
            if violation.code in _IN_THE_AIR:
                self._draw_collision(painter, violation, theme.bad)
        self._draw_badges(painter, theme, 9 * line)

    def _pixels(self, projected: Points) -> list[QPointF]:
        t = self.transform
        return list(map(QPointF, *(projected * t.m11() + [t.dx(), t.dy()]).T.tolist()))

    def _level(self, points: Iterable[Point], z: float) -> list[QPointF]:
        return self._pixels(self.camera.project(np.array([(x, y, z) for x, y in points])))

    def _path(self, patch: BaseGeometry, z: float) -> QPainterPath:
        path = QPainterPath()
        for part in polygons(patch):
            for ring in (part.exterior, *part.interiors):
                path.addPolygon(QPolygonF(self._level(corners(ring), z)))
        return path

    def _draw_floor(self, painter: QPainter, theme: Theme) -> None:
        """A shadow under each piece shows where it stands."""
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(floor_colour(theme))
        painter.drawPolygon(self._level(corners_outside(self.room.outline, WALL_THICKNESS), 0))
        painter.setBrush(QColor(0, 0, 0, 45 if theme.dark else 24))
        shadows = [footprint(piece) for piece in self.room.pieces if piece.in_the_way]
        points = iter(self._level(chain(*shadows), 0) if shadows else ())
        for shadow in shadows:
            painter.drawPolygon(list(islice(points, len(shadow))))

    def _draw_solids(
        self, painter: QPainter, theme: Theme, tints: Mapping[int, QColor], line: float | None
    ) -> None:
        mesh, pixels = self.mesh, self._pixels(self._projected)
        slant = (mesh.normals @ self.camera.eye - mesh.offsets) / self.camera.distance
        seen = slant * mesh.areas * self.transform.m11() ** 2
        facing = (seen > (1e-6 if line else _FEWEST_ROUGH_PIXELS)).tolist()
        light = (brightness(mesh.normals, self.camera) * 64).round().astype(int).tolist()
        ahead = np.minimum.reduceat(self.camera.depths(mesh.points), mesh.first_vertex[:-1]) > 0.05
        first_vertex, first_face = mesh.first_vertex.tolist(), mesh.first_face.tolist()
        painter.setPen(Qt.PenStyle.NoPen)
        paints: dict[tuple[int, Material], int] = {}
        for at in (at for at in self.order if ahead[at]):
            solid, owner = mesh.solids[at], mesh.owners[at]
            if (paint := paints.get((owner, solid.material))) is None:
                body = mesh.bodies[owner]
                tint = tints.get(body.thing.id) if body.thing else None
                paint = paints[owner, solid.material] = paint_for(body, solid.material, theme, tint)
            own = pixels[first_vertex[at] : first_vertex[at + 1]]
            smooth = len(solid.near) > _MOST_EDGED_CORNERS
            for number, pick in enumerate(_pickers(len(solid.near))):
                if facing[face := first_face[at] + number]:
                    edged = solid.material not in _SEAMLESS and (number < 2 or not smooth)
                    pen, brush = _tools(paint, light[face], edged, line)
                    if line:
                        painter.setPen(pen)
                    painter.setBrush(brush)
                    painter.drawConvexPolygon(QPolygonF(pick(own)))

    def _draw_collision(self, painter: QPainter, violation: RoomViolation, colour: QColor) -> None:
        """The space in dispute, which shows through whatever is in front of it."""
        pieces = [each for each in map(self.room.find, violation.ids) if isinstance(each, Piece)]
        if violation.patch is None or not pieces:
            return
        low, high = max(each.elevation for each in pieces), min(each.top for each in pieces)
        painter.setPen(pen := QPen(faded(colour, 0.8), 1, Qt.PenStyle.DashLine))
        painter.strokePath(self._path(violation.patch, low), pen)
        for part in polygons(violation.patch.simplify(2)):
            ring = corners(part.exterior)[1:]
            for foot, head in zip(self._level(ring, low), self._level(ring, high), strict=True):
                painter.drawLine(foot, head)
        _hatched(painter, self._path(violation.patch, high), colour)

    def _draw_badges(self, painter: QPainter, theme: Theme, radius: float) -> None:
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        flagged = {each.ids[0]: each.demand.must for each in reversed(self._violations)}
        for piece in self.room.pieces:
            if piece.id in flagged:
                tone = Tone.BAD if flagged[piece.id] else Tone.WARNING
                (top,) = self._level([(piece.x, piece.y)], piece.top)
                disc = QRectF(top.x() - radius, top.y() - 2.2 * radius, 2 * radius, 2 * radius)
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(theme.surface)
                painter.drawEllipse(disc)
                painter.drawImage(disc.adjusted(1, 1, -1, -1), _badge(tone, theme.tone(tone).rgb()))


def _hatched(painter: QPainter, path: QPainterPath, colour: QColor) -> None:
    painter.fillPath(path, faded(colour, 0.2))
    hatch(painter, path, colour)
    painter.strokePath(path, QPen(colour, 1.4))


@cache
def _badge(tone: Tone, colour: int) -> QImage:
    """In a colour of its own, since an export is light whatever the theme."""
    image = icon("close-octagon" if tone is Tone.BAD else "alert").pixmap(34).toImage()
    with QPainter(image) as painter:
        painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_SourceIn)
        painter.fillRect(image.rect(), QColor(colour))
    return image


@cache
def _pickers(corners: int) -> list[itemgetter[Any]]:
    return [itemgetter(*face) for face in faces(corners)]


@lru_cache(maxsize=8192)
def _tools(paint: int, light: int, edged: bool, line: float | None) -> tuple[QPen, QBrush]:
    """A face with no edge is outlined in its own colour, which closes the seam with the next."""
    colour = QColor.fromRgba(paint).darker(6400 // light)
    if line is None or colour.alpha() < 255:
        return QPen(Qt.PenStyle.NoPen), QBrush(colour)
    pen = QPen(colour.darker(128) if edged else colour, line)
    pen.setJoinStyle(Qt.PenJoinStyle.BevelJoin)
    return pen, QBrush(colour)
