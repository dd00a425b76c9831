"""The room in 3D as a PNG."""

from __future__ import annotations

from PySide6.QtCore import QBuffer, QRectF, QSize, Qt
from PySide6.QtGui import QImage, QImageWriter, QPainter

from ...toolkit.theme import LIGHT
from ..painting.plan import fitting
from ..scene import Scene
from .camera import Angles
from .painting import Marks, Perspective

_LONGEST_SIDE = 2400
_MARGIN = 80


def as_png(scene: Scene, angles: Angles) -> bytes:
    """The whole room on white, whatever the zoom and the theme."""
    perspective = Perspective(scene, angles)
    content, inner = perspective.bounds(), _LONGEST_SIDE - 2 * _MARGIN
    size = content.size().scaled(inner, inner, Qt.AspectRatioMode.KeepAspectRatio).toSize()
    image = QImage(size + QSize(2 * _MARGIN, 2 * _MARGIN), QImage.Format.Format_RGB32)
    image.fill(LIGHT.surface)
    perspective.transform = fitting(content, QRectF(_MARGIN, _MARGIN, size.width(), size.height()))
    with QPainter(image) as painter:
        perspective.draw(painter, LIGHT, Marks(), line=2)
    buffer = QBuffer()
    QImageWriter(buffer, b"png").write(image)
    return bytes(buffer.data().data())
