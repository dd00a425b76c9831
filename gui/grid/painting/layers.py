"""The two layers of figures: beneath the lines of the grid, and over everything."""

from __future__ import annotations

import math
from dataclasses import replace

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter, QPixmap

from ....puzzles.grid.picture import Picture
from ...toolkit.theme import Theme
from ..geometry import Geometry
from .figures import FigurePainter

_MOST_CACHED_PIXELS = 6_000_000
_BLEED = 12
"""Pixels by which a figure may overhang the margins."""


class Layers:
    """Shapes straight to the painter, as an exported drawing needs them."""

    def paint(
        self, painter: QPainter, geometry: Geometry, theme: Theme, picture: Picture, *, over: bool
    ) -> None:
        FigurePainter(painter, geometry, theme).paint(picture.over if over else picture.under)


class CachedLayers(Layers):
    """For the screen: a move changes no clue, so each layer is drawn once."""

    def __init__(self) -> None:
        self._kept: dict[bool, tuple[object, QPixmap]] = {}

    def paint(
        self, painter: QPainter, geometry: Geometry, theme: Theme, picture: Picture, *, over: bool
    ) -> None:
        ratio = painter.device().devicePixelRatioF()
        bleed = round(_BLEED * ratio) / ratio
        area = geometry.with_margins(picture.margins).adjusted(-bleed, -bleed, bleed, bleed)
        width, height = math.ceil(area.width() * ratio), math.ceil(area.height() * ratio)
        if not (picture.over if over else picture.under) or width * height > _MOST_CACHED_PIXELS:
            super().paint(painter, geometry, theme, picture, over=over)
            return
        key = picture, geometry.side, theme.dark, ratio
        if over not in self._kept or self._kept[over][0] != key:
            pixmap = QPixmap(width, height)
            pixmap.setDevicePixelRatio(ratio)
            pixmap.fill(Qt.GlobalColor.transparent)
            corner = QPointF(geometry.left, geometry.top) - area.topLeft()
            with QPainter(pixmap) as inner:
                inner.setFont(painter.font())
                local = replace(geometry, left=corner.x(), top=corner.y())
                super().paint(inner, local, theme, picture, over=over)
            self._kept[over] = key, pixmap
        painter.drawPixmap(area.topLeft(), self._kept[over][1])
