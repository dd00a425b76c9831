"""The picture of a floor plan that lies under a room."""

from __future__ import annotations

import math
from functools import lru_cache

import shapely
from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QImage, QPainter

from ....puzzles.room.building import WALL_THICKNESS
from ....puzzles.room.document import Picture
from ....puzzles.room.geometry import Point
from .plan import PlanPainter, path_of

_ZOOM_STEP = 0.85
_PIXELS_PAST_WALLS = 4


class Shrinker:
    """An image, and a copy of about the size at which it is drawn. Qt drops thin lines if it has
    to shrink an image by much as it draws."""

    def __init__(self, image: QImage) -> None:
        self.image = self._shrunk = image

    def draw(self, painter: QPainter, area: QRectF) -> None:
        if self.image.isNull():
            return
        needed = max(1.0, area.width() * painter.device().devicePixelRatioF())
        steps = max(0, math.floor(math.log(needed / self.image.width(), _ZOOM_STEP)))
        if (width := math.ceil(self.image.width() * _ZOOM_STEP**steps)) != self._shrunk.width():
            self._shrunk = self.image.scaledToWidth(
                width, Qt.TransformationMode.SmoothTransformation
            )
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        painter.drawImage(area, self._shrunk)


@lru_cache(maxsize=3)
def decoded(data: bytes, *, dark: bool) -> Shrinker:
    """In the dark, black on white becomes white on black. A damaged file gives an empty image."""
    if dark:
        grey = decoded(data, dark=False).image.convertToFormat(QImage.Format.Format_Grayscale8)
        grey.invertPixels()
        return Shrinker(grey.convertToFormat(QImage.Format.Format_RGB32))
    return Shrinker(QImage.fromData(data).convertToFormat(QImage.Format.Format_RGB32))


def area_of(picture: Picture) -> QRectF:
    """In the room's centimetres."""
    size = QSizeF(decoded(picture.data, dark=False).image.size())
    return QRectF(QPointF(picture.x, picture.y), size * picture.scale)


def draw_picture(
    plan: PlanPainter, picture: Picture | None, within: tuple[Point, ...] | None = None
) -> None:
    """Only its ink shows, as if it were drawn on the floor. It may be cut off just outside the
    walls of the outline ``within``."""
    if picture is not None and picture.shown:
        modes = QPainter.CompositionMode
        plan.painter.save()
        if within:
            reach = WALL_THICKNESS + _PIXELS_PAST_WALLS / plan.scale
            built = shapely.Polygon(within).buffer(reach, join_style="mitre")
            plan.painter.setClipPath(plan.transform.map(path_of(built)))
        plan.painter.setCompositionMode(
            modes.CompositionMode_Screen if plan.theme.dark else modes.CompositionMode_Multiply
        )
        plan.painter.setOpacity(picture.opacity)
        image = decoded(picture.data, dark=plan.theme.dark)
        image.draw(plan.painter, plan.transform.mapRect(area_of(picture)))
        plan.painter.restore()
