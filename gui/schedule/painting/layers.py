"""The parts of the chart that most edits leave as they were, kept as pictures for the screen."""

from __future__ import annotations

from collections.abc import Callable, Hashable

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QColor, QPainter, QPixmap

_MOST_KEPT = 32


class Layers:
    def __init__(self) -> None:
        self._kept: dict[Hashable, tuple[object, QPixmap]] = {}

    def draw(
        self,
        painter: QPainter,
        name: Hashable,
        shows: object,
        area: QRect,
        ground: QColor | None,
        paint: Callable[[QPainter], None],
    ) -> None:
        """``paint`` is called only if the layer ``shows`` something else than it last did.
        With no ``ground`` it is clear."""
        if area.isEmpty():
            return
        ratio = painter.device().devicePixelRatioF()
        wanted = shows, area, ground, ratio, painter.font()
        shown, picture = self._kept.pop(name, (None, None))
        if picture is None or shown != wanted:
            picture = QPixmap(area.size() * ratio)
            picture.setDevicePixelRatio(ratio)
            picture.fill(Qt.GlobalColor.transparent if ground is None else ground)
            with QPainter(picture) as inner:
                inner.setFont(painter.font())
                inner.setRenderHints(painter.renderHints())
                inner.translate(-area.topLeft())
                paint(inner)
        self._kept[name] = wanted, picture
        if len(self._kept) > _MOST_KEPT:
            del self._kept[next(iter(self._kept))]
        painter.drawPixmap(area.topLeft(), picture)
