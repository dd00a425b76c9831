"""Draws the contents of a cell: its value, or its candidates in their fixed places."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen, QPixmap

from ...puzzles.grid.conflicts import values_in
from ...puzzles.grid.document import Grid
from ..theme import Theme, blend, faded
from .geometry import Geometry
from .scene import Look

LEGIBLE_SLOT = 7.0
"""In a smaller place than this a candidate is a dot, and in a very small one it is left out."""
_VISIBLE_SLOT = 2.4
_LEGIBLE_CELL = 11
_MOST_CACHED_PIXELS = 8_000_000
_CENTRE = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip


class Glyphs:
    """Text straight to the painter, as an exported drawing needs it."""

    def __init__(self, grid: Grid, side: float, look: Look, theme: Theme, font: QFont) -> None:
        self.local = Geometry(grid.size, 0, 0, side)
        self._symbols = ["", *map(grid.symbol, range(1, grid.size + 1))]
        self._look = look
        self._theme = theme
        width = len(self._symbols[-1])
        self._large = _sized(font, side * (0.6, 0.52, 0.44)[width - 1])
        self._bold = QFont(self._large)
        self._bold.setWeight(QFont.Weight.DemiBold)
        slot = self.local.slot_side
        self._small = _sized(font, min(slot * (0.8 if width == 1 else 0.62) + 1, side * 0.23))

    @property
    def shows_candidates(self) -> bool:
        return self.local.slot_side >= _VISIBLE_SLOT

    @property
    def shows_values(self) -> bool:
        return self._look is not Look.COLOURS and self.local.side >= _LEGIBLE_CELL

    def value(self, painter: QPainter, at: QPointF, value: int, ink: QColor, bold: bool) -> None:
        painter.setFont(self._bold if bold else self._large)
        painter.setPen(ink)
        painter.drawText(self.local.cell(0).translated(at), _CENTRE, self._symbols[value])

    def candidates(
        self, painter: QPainter, at: QPointF, plain: int, notes: int, struck: int, lit: int
    ) -> None:
        """Each argument is a mask. The player's notes stand out, and ``lit`` are struck too."""
        theme = self._theme
        painter.setFont(self._small)
        for value in values_in(plain | notes | struck | lit):
            bit, slot = 1 << (value - 1), self.local.slot(0, value).translated(at)
            ink = theme.accent if notes & bit else theme.muted
            if lit & bit:
                self._blot(painter, slot, faded(theme.light, 0.6), 0.5)
                ink = theme.text
            elif self._look is not Look.SYMBOLS and not struck & bit:
                fill = theme.series(value - 1)
                small = self._look is Look.COLOURS or slot.width() < LEGIBLE_SLOT
                self._blot(painter, slot, fill if small else faded(fill, 0.5), 0.43)
            elif slot.width() < LEGIBLE_SLOT:
                self._blot(painter, slot, faded(ink, 0.2 if struck & bit else 0.55), 0.22)
            if slot.width() >= LEGIBLE_SLOT:
                self._letter(
                    painter, slot, value, ink, bool(notes & bit), bool((struck | lit) & bit)
                )

    def _letter(
        self, painter: QPainter, slot: QRectF, value: int, ink: QColor, note: bool, struck: bool
    ) -> None:
        if self._look is not Look.COLOURS or note or struck:
            painter.setPen(ink)
            painter.drawText(slot, _CENTRE, self._symbols[value])
        reach = min(slot.width(), slot.height(), self._small.pixelSize() * 1.3) * 0.36
        middle = slot.center()
        if struck:
            painter.setPen(QPen(blend(ink, self._theme.bad, 0.8), max(1.0, reach / 4.5)))
            painter.drawLine(middle + QPointF(-reach, reach), middle + QPointF(reach, -reach))
        elif note:
            foot = reach * 1.25
            painter.drawLine(
                middle + QPointF(-reach * 0.8, foot), middle + QPointF(reach * 0.8, foot)
            )

    def _blot(self, painter: QPainter, slot: QRectF, colour: QColor, size: float) -> None:
        radius = min(slot.width(), slot.height(), self.local.side / 3.2) * size
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colour)
        painter.drawEllipse(slot.center(), radius, radius)


class CachedGlyphs(Glyphs):
    """For the screen: each different cell is drawn once, at the device's own resolution."""

    def __init__(
        self, grid: Grid, side: float, look: Look, theme: Theme, font: QFont, ratio: float
    ) -> None:
        super().__init__(grid, side, look, theme, font)
        self._ratio = ratio
        self._pixels = math.ceil(side * ratio)
        self._cache: dict[Hashable, QPixmap] = {}

    def value(self, painter: QPainter, at: QPointF, value: int, ink: QColor, bold: bool) -> None:
        key = (value, ink.rgba(), bold)
        pixmap = self._cache.get(key) or self._make(key, super().value, value, ink, bold)
        painter.drawPixmap(at, pixmap)

    def candidates(
        self, painter: QPainter, at: QPointF, plain: int, notes: int, struck: int, lit: int
    ) -> None:
        key = (plain, notes, struck, lit)
        painter.drawPixmap(at, self._cache.get(key) or self._make(key, super().candidates, *key))

    def _make(self, key: Hashable, draw: Callable[..., None], *arguments: object) -> QPixmap:
        if len(self._cache) * self._pixels**2 > _MOST_CACHED_PIXELS:
            self._cache.clear()
        pixmap = self._cache[key] = QPixmap(self._pixels, self._pixels)
        pixmap.setDevicePixelRatio(self._ratio)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            draw(painter, QPointF(), *arguments)
        return pixmap


def _sized(font: QFont, pixels: float) -> QFont:
    sized = QFont(font)
    sized.setPixelSize(max(1, round(pixels)))
    sized.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
    return sized
