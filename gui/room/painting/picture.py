"""The picture of a floor plan that lies under a room."""

from __future__ import annotations

from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QImage, QPainter

from ....puzzles.room.document import Picture
from .plan import PlanPainter


class Pyramid:
    """An image and ever smaller copies of it. Qt would drop thin lines if it shrank the image by
    more than half as it drew."""

    def __init__(self, image: QImage) -> None:
        self.image = image
        self._levels = [image]

    def draw(self, painter: QPainter, area: QRectF) -> None:
        needed = max(1.0, area.width() * painter.device().devicePixelRatioF())
        while (width := self._levels[-1].width() // 2) >= needed:
            smooth = Qt.TransformationMode.SmoothTransformation
            self._levels.append(self._levels[-1].scaledToWidth(width, smooth))
        level = next((e for e in reversed(self._levels) if e.width() >= needed), self.image)
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        painter.drawImage(area, level)


@lru_cache(maxsize=3)
def pyramid_of(data: bytes, *, dark: bool) -> Pyramid:
    """In the dark, black on white becomes white on black. A damaged file gives an empty image."""
    if dark:
        image = pyramid_of(data, dark=False).image.copy()
        image.invertPixels()
        return Pyramid(image)
    return Pyramid(QImage.fromData(data).convertToFormat(QImage.Format.Format_RGB32))


def area_of(picture: Picture) -> QRectF:
    """In the room's centimetres."""
    size = QSizeF(pyramid_of(picture.data, dark=False).image.size())
    return QRectF(QPointF(picture.x, picture.y), size * picture.scale)


def draw_picture(plan: PlanPainter, picture: Picture | None) -> None:
    if picture is not None and picture.shown:
        plan.painter.save()
        plan.painter.setOpacity(picture.opacity)
        pyramid = pyramid_of(picture.data, dark=plan.theme.dark)
        pyramid.draw(plan.painter, plan.transform.mapRect(area_of(picture)))
        plan.painter.restore()
