"""Draws the contents of a cell: its value, or its candidates in their fixed places."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen, QPixmap

from ....puzzles.grid.check import values_in
from ....puzzles.grid.document import Grid
from ....puzzles.grid.picture import picture_of
from ...toolkit.theme import Theme, blend, faded
from ..geometry import Geometry
from ..scene import Look, Pencil

LEGIBLE_SLOT = 7.0
"""In a smaller place than this a candidate is a dot, and in a very small one it is left out."""
_VISIBLE_SLOT = 2.4
_LEGIBLE_CELL = 11
_LARGEST_PIECED = 16
_MOST_CACHED_PIXELS = 8_000_000
_CORNER_PLACES = ((0, 0), (2, 0), (0, 2), (2, 2), (1, 0), (1, 2), (0, 1), (2, 1))
"""Across and down, in the order that corner marks take them."""
_CENTRE = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip


class Glyphs:
    """Text straight to the painter, as an exported drawing needs it."""

    def __init__(self, grid: Grid, side: float, look: Look, theme: Theme, font: QFont) -> None:
        self.local = Geometry.of(grid, 0, 0, side)
        self._symbols = ["", *map(grid.symbol, range(1, grid.size + 1))]
        self._everything = (1 << grid.size) - 1
        self._look = look
        self._theme = theme
        crowded = bool(picture_of(grid).under) or look is not Look.SYMBOLS
        self._pencil = blend(theme.muted, theme.text, 0.55) if crowded else theme.muted
        """Candidates are darker where they may lie on lines or colours."""
        width = len(self._symbols[-1])
        self._large = _sized(font, side * (0.6, 0.52, 0.44)[width - 1])
        self._bold = QFont(self._large)
        self._bold.setWeight(QFont.Weight.DemiBold)
        slot = self.local.slot_side
        self._small = _sized(font, min(slot * (0.8 if width == 1 else 0.62) + 1, side * 0.21))

    @property
    def shows_candidates(self) -> bool:
        return self.local.slot_side >= _VISIBLE_SLOT

    @property
    def shows_values(self) -> bool:
        return self._look is not Look.COLOURS and self.local.side >= _LEGIBLE_CELL

    def value(self, painter: QPainter, at: QPointF, value: int, colour: QColor, bold: bool) -> None:
        painter.setFont(self._bold if bold else self._large)
        painter.setPen(colour)
        painter.drawText(self.local.cell(0).translated(at), _CENTRE, self._symbols[value])

    def candidates(self, painter: QPainter, at: QPointF, pencil: Pencil) -> None:
        """Among candidates the player's marks keep to their places; alone they are laid out."""
        alone = not (pencil.plain | pencil.struck | pencil.lit)
        roomy = self.local.slot_side >= LEGIBLE_SLOT
        if alone and roomy and pencil.corner.bit_count() <= len(_CORNER_PLACES):
            self._own_marks(painter, self.local.inner(0).translated(at), pencil)
        else:
            self._in_places(painter, at, pencil)

    def _own_marks(self, painter: QPainter, room: QRectF, pencil: Pencil) -> None:
        pixels = min(self.local.side * 0.25, room.height() / 2.9)
        painter.setPen(self._theme.accent)
        painter.setFont(_sized(self._small, pixels))
        width, height = room.width() / 3, room.height() / 3
        for value, (across, down) in zip(values_in(pencil.corner), _CORNER_PLACES, strict=False):
            place = QRectF(room.left() + across * width, room.top() + down * height, width, height)
            painter.drawText(place, _CENTRE, self._symbols[value])
        joint = " " if len(self._symbols[-1]) > 1 else ""
        text = joint.join(self._symbols[value] for value in values_in(pencil.centre))
        free = width * 1.2 if pencil.corner.bit_count() > 6 else room.width()
        if (needed := painter.fontMetrics().horizontalAdvance(text)) > free:
            painter.setFont(_sized(self._small, pixels * free / needed - 0.5))
        painter.drawText(room, _CENTRE, text)

    def pick_out(self, painter: QPainter, at: QPointF, value: int) -> None:
        """A disc behind one candidate."""
        self._blot(
            painter, self.local.slot(0, value).translated(at), faded(self._theme.accent, 0.22), 0.5
        )

    def _in_places(self, painter: QPainter, at: QPointF, pencil: Pencil) -> None:
        # A cell that can still be anything says nothing, and an empty grid is full of them.
        idle = pencil == (self._everything, 0, 0, 0, 0, 0)
        for value in values_in(pencil.open | pencil.struck | pencil.lit):
            opacity = 0.45 if idle else 0.33 if pencil.unproved >> (value - 1) & 1 else 1.0
            self._in_place(painter, at, value, pencil, opacity)
        painter.setOpacity(1.0)

    def _in_place(
        self, painter: QPainter, at: QPointF, value: int, pencil: Pencil, opacity: float
    ) -> None:
        theme, struck, lit = self._theme, pencil.struck, pencil.lit
        painter.setFont(self._small)
        bit, slot = 1 << (value - 1), self.local.slot(0, value).translated(at)
        painter.setOpacity(opacity)
        colour = theme.accent if (pencil.centre | pencil.corner) & bit else self._pencil
        legible = self.local.slot_side >= LEGIBLE_SLOT
        if lit & bit:
            self._blot(painter, slot, faded(theme.light, 0.6), 0.5)
            colour = theme.text
        elif self._look is not Look.SYMBOLS and not struck & bit:
            fill = theme.series(value - 1)
            small = self._look is Look.COLOURS or not legible
            self._blot(painter, slot, fill if small else faded(fill, 0.5), 0.43)
        elif not legible:
            self._blot(painter, slot, faded(colour, 0.2 if struck & bit else 0.55), 0.22)
        if legible:
            self._letter(painter, slot, value, colour, pencil)

    def _letter(
        self, painter: QPainter, slot: QRectF, value: int, colour: QColor, pencil: Pencil
    ) -> None:
        """A centre mark is underlined, a corner mark is boxed, and a removed value is struck."""
        bit = 1 << (value - 1)
        struck = (pencil.struck | pencil.lit) & bit
        painter.setPen(colour)
        if self._look is not Look.COLOURS or struck or (pencil.centre | pencil.corner) & bit:
            painter.drawText(slot, _CENTRE, self._symbols[value])
        reach = min(slot.width(), slot.height(), self._small.pixelSize() * 1.3) * 0.36
        middle = slot.center()
        if struck:
            painter.setPen(QPen(blend(colour, self._theme.bad, 0.8), max(1.0, reach / 4.5)))
            painter.drawLine(middle + QPointF(-reach, reach), middle + QPointF(reach, -reach))
            return
        if pencil.centre & bit:
            left, right = (middle + QPointF(way * reach * 0.8, reach * 1.1) for way in (-1, 1))
            painter.drawLine(left, right)
        if pencil.corner & bit:
            half = QPointF(reach * 1.25, reach * 1.35)
            painter.setBrush(faded(colour, 0.1))
            painter.drawRoundedRect(QRectF(middle - half, middle + half), 2, 2)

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

    def value(self, painter: QPainter, at: QPointF, value: int, colour: QColor, bold: bool) -> None:
        key = (value, colour.rgba(), bold)
        pixmap = self._cache.get(key) or self._make(key, super().value, value, colour, bold)
        painter.drawPixmap(at, pixmap)

    def candidates(self, painter: QPainter, at: QPointF, pencil: Pencil) -> None:
        parts = [pencil]
        if pencil.lit and pencil.plain and not pencil.lit & (pencil.struck | pencil.open):
            # What is lit lasts for one move, and the rest will be wanted again without it.
            parts = [pencil._replace(lit=0), Pencil(0, 0, 0, 0, pencil.lit)]
        for part in parts:
            pixmap = self._cache.get(part) or self._make(part, super().candidates, part)
            painter.drawPixmap(at, pixmap)

    def pick_out(self, painter: QPainter, at: QPointF, value: int) -> None:
        painter.drawPixmap(at, self._cache.get(value) or self._make(value, super().pick_out, value))

    def _in_place(
        self, painter: QPainter, at: QPointF, value: int, pencil: Pencil, opacity: float
    ) -> None:
        """Clues leave so many different cells that each is put together from cached candidates."""
        if self.local.size > _LARGEST_PIECED:
            super()._in_place(painter, at, value, pencil, opacity)
            return
        bit = 1 << (value - 1)
        key = (
            (value, opacity),
            pencil.centre & bit,
            pencil.corner & bit,
            pencil.struck & bit,
            pencil.lit & bit,
        )
        pixmap = self._cache.get(key) or self._make(key, super()._in_place, value, pencil, opacity)
        painter.drawPixmap(at, pixmap)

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
