"""Paints the figures of clues and drawings. It knows no rule."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QPolygonF, QTransform

from ....puzzles.grid.rules.figures import Blob, Figure, Outline, Stroke, stepped
from ...toolkit.theme import Theme, blend, faded
from ..geometry import Geometry
from .shapes import outlines

_CAGE_INSET = 0.075
_LEGIBLE_TEXT = 4.4
_CENTRE = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
_GREYISH = 0.12


@dataclass
class FigurePainter:
    painter: QPainter
    geometry: Geometry
    theme: Theme

    def paint(self, figures: Iterable[Figure]) -> None:
        for figure in figures:
            self.painter.save()
            self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if isinstance(figure, Stroke):
                self._stroke(figure)
            elif isinstance(figure, Blob):
                self._blob(figure)
            else:
                self._outline(figure)
            self.painter.restore()

    def mark(self, figures: Iterable[Figure], colour: QColor) -> None:
        """Pick figures out with a translucent halo."""
        painter, side = self.painter, self.geometry.side
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for figure in figures:
            if isinstance(figure, Stroke):
                painter.setPen(_pen(faded(colour, 0.35), (figure.width + 0.14) * side))
                painter.drawPolyline(list(map(self.geometry.point, figure.points)))
                continue
            pen = QPen(colour, max(1.5, side / 26))
            pen.setDashPattern([2, 1.6])
            painter.setPen(pen)
            painter.setBrush(faded(colour, 0.14))
            if isinstance(figure, Blob):
                grown = 0.72 if figure.bare else 0.14 if figure.width < 1 else 0
                self._shape(
                    figure.replace(width=figure.width + grown, height=figure.height + grown)
                )
            else:
                for loop in outlines(self.geometry.size, figure.cells, _CAGE_INSET):
                    painter.drawPolygon(self._placed(loop))
        painter.restore()

    def _stroke(self, stroke: Stroke) -> None:
        painter, point = self.painter, self.geometry.point
        painter.setPen(_pen(self._colour(stroke.colour), stroke.width * self.geometry.side))
        painter.drawPolyline(list(map(point, stroke.points)))
        if stroke.head and len(stroke.points) > 1:
            tip = point(stroke.points[-1])
            back = point(stepped(stroke.points[-1], stroke.points[-2], stroke.head / math.sqrt(2)))
            across = QPointF(tip.y() - back.y(), back.x() - tip.x()) * 0.85
            painter.drawPolyline([back + across, tip, back - across])

    def _blob(self, blob: Blob) -> None:
        painter, side = self.painter, self.geometry.side
        if not blob.bare:
            outline = QPen(
                self._colour(blob.outline), max(1.0, side * (0.02 if blob.front else 0.032))
            )
            painter.setPen(outline if blob.outline else Qt.PenStyle.NoPen)
            fill = self._colour(blob.fill, literal=blob.literal)
            painter.setBrush(fill if blob.fill else Qt.BrushStyle.NoBrush)
            self._shape(blob)
        if blob.text and blob.text_size * side >= _LEGIBLE_TEXT:
            painter.translate(self.geometry.point(blob.centre))
            painter.rotate(blob.angle)
            self._set_font(blob.text_size, blob.text, blob.width * 0.85 if blob.rounded else 0)
            painter.setPen(self._colour(blob.ink, literal=blob.literal, text=True))
            lines = blob.text.split("\n")
            for number, line in enumerate(lines):
                down = (number - (len(lines) - 1) / 2) * blob.text_size * side
                painter.drawText(QRectF(-1, down - 1, 2, 2), _CENTRE, line)

    def _shape(self, blob: Blob) -> None:
        painter = self.painter
        width, height = blob.width * self.geometry.side, blob.height * self.geometry.side
        radius = min(width, height) / 2 * blob.rounded
        painter.save()
        painter.translate(self.geometry.point(blob.centre))
        painter.rotate(blob.angle)
        painter.drawRoundedRect(QRectF(-width / 2, -height / 2, width, height), radius, radius)
        painter.restore()

    def _outline(self, cage: Outline) -> None:
        painter, side = self.painter, self.geometry.side
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, on=False)
        text = cage.text if side * 0.2 >= _LEGIBLE_TEXT else ""
        width = self._set_font(0.2, text, 0.92)
        colour = self._colour(cage.colour, text=True)
        if cage.walled:
            pen = QPen(self.theme.strong_line, 2.0 + (side > 70), j=Qt.PenJoinStyle.MiterJoin)
        else:
            pen = QPen(faded(colour, 0.7), max(1.0, side // 55), c=Qt.PenCapStyle.FlatCap)
            pen.setDashPattern([3, 3])
        painter.setPen(pen)
        inset = 0 if cage.walled else _CAGE_INSET
        for number, loop in enumerate(outlines(self.geometry.size, cage.cells, inset)):
            outline = self._placed(loop)
            if text and not number and not cage.walled:
                # The first loop starts at the corner with the sum, and is left open there.
                start, inner = outline.first(), outline.toList()[1:-1]
                gap = [start + QPointF(width, 0), *inner, start + QPointF(0, side * 0.17)]
                outline = QPolygonF(gap)
            painter.drawPolyline(outline)
        corner = self.geometry.cell(min(cage.cells)).topLeft()
        painter.setPen(self._colour(cage.ink, text=True))
        painter.drawText(
            corner + QPointF(side * (0.06 if cage.walled else 0.05), side * 0.21), text
        )

    def _set_font(self, size: float, text: str, room: float) -> float:
        """Smaller than ``size`` if that is what fits any ``room``. Returns the text's width."""
        font, side = QFont(self.painter.font()), self.geometry.side
        font.setWeight(QFont.Weight.DemiBold if size < 0.4 else QFont.Weight.Normal)
        font.setPixelSize(max(1, round(size * side)))
        width = max(map(QFontMetricsF(font).horizontalAdvance, text.split("\n")))
        if 0 < room * side < width:
            font.setPixelSize(max(1, int(size * side * max(0.6, room * side / width))))
        self.painter.setFont(font)
        return QFontMetricsF(font).horizontalAdvance(text)

    def _placed(self, loop: QPolygonF) -> QPolygonF:
        geometry = self.geometry
        return QTransform(geometry.side, 0, 0, geometry.side, geometry.left, geometry.top).map(loop)

    def _colour(self, code: str, *, literal: bool = False, text: bool = False) -> QColor:
        """Greys run from the theme's surface to its text. In the dark, a hue is kept but dimmed,
        so that values can be read on it."""
        colour, theme = QColor(code[:7]), self.theme
        brightest = max(colour.redF(), colour.greenF(), colour.blueF())
        chroma = brightest - min(colour.redF(), colour.greenF(), colour.blueF())
        if chroma < _GREYISH and not literal:
            colour = blend(theme.surface, theme.text, 1 - colour.lightnessF())
        elif theme.dark and not literal:
            vivid = QColor.fromHslF(colour.hslHueF(), colour.hslSaturationF(), 0.66)
            colour = vivid if text or code[7:] else blend(theme.surface, vivid, 0.46)
        return faded(colour, int(code[7:] or "FF", 16) / 255)


def _pen(colour: QColor, width: float) -> QPen:
    return QPen(colour, max(1.0, width), c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin)
