"""How one cell looks: a shift, a day off, or the values that are still possible."""

from __future__ import annotations

import math
from collections.abc import Hashable

from PySide6.QtCore import QLineF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QIcon, QPainter, QPen, QPixmap

from ....puzzles.roster.document import OFF, Roster
from ....puzzles.roster.wording import abbreviations
from ...toolkit.drawing import hatch, sized
from ...toolkit.theme import Theme, blend, theme

_CENTRE = Qt.AlignmentFlag.AlignCenter
_SMALLEST_LETTER, _SMALLEST_DOT = 11, 4
_MOST_SPRITES = 2000

Look = tuple[int | None, int, int]
"""A cell's value, and if it has none, the bits that are possible and those just struck out."""


def labels_of(roster: Roster) -> list[str]:
    return ["–", *abbreviations(roster.names[1:])]


def colour_of(roster: Roster, value: int, colours: Theme) -> QColor:
    if value == OFF:
        return colours.tint(colours.muted, 0.17)
    return colours.series(roster.shifts[value - 1].colour)


def shift_icon(roster: Roster, value: int, font: QFont) -> QIcon:
    return QIcon(CellArt(roster, QSize(26, 24), font, theme(), 2.0).sprite((value, 0, 0)))


def hatch_away(painter: QPainter, cell: QRectF, colours: Theme) -> None:
    hatch(painter, cell.adjusted(3, 3, -2, -2), colours.tint(colours.muted, 0.7))


class CellArt:
    """With a ``ratio`` of device pixels, each look is drawn once and then stamped."""

    def __init__(
        self, roster: Roster, size: QSize, font: QFont, colours: Theme, ratio: float | None = None
    ) -> None:
        self.labels = labels_of(roster)
        self.fills = [colour_of(roster, value, colours) for value in range(len(self.labels))]
        self._size = size
        self._colours = colours
        self.ratio = ratio
        self.strips: dict[Hashable, QPixmap] = {}
        """Whole rows and columns that have been drawn at this size, by what they show."""
        self._font = sized(font, min(14, size.height() * 0.52), bold=True)
        self._sprites: dict[Look, QPixmap] = {}
        room = QFontMetricsF(self._font).horizontalAdvance
        if all(room(name) <= size.width() - 12 for name in roster.names[1:]):
            self._texts = ["–", *roster.names[1:]]
        else:
            self._texts = self.labels
            widest = max(map(room, self.labels))
            pixels = self._font.pixelSize() * min(1, (size.width() - 6) / max(1, widest))
            self._font = sized(font, pixels, bold=True)

    def paint(self, painter: QPainter, x: int, y: int, look: Look) -> None:
        if self.ratio is None:
            self._draw(painter, QRectF(x, y, self._size.width(), self._size.height()), look)
        else:
            painter.drawPixmap(x, y, self._sprites.get(look) or self.sprite(look))

    def blank(self, size: QSize) -> QPixmap:
        pixmap = QPixmap(size * (self.ratio or 1.0))
        pixmap.setDevicePixelRatio(self.ratio or 1.0)
        pixmap.fill(Qt.GlobalColor.transparent)
        return pixmap

    def sprite(self, look: Look) -> QPixmap:
        if len(self._sprites) > _MOST_SPRITES:
            self._sprites.clear()
        pixmap = self._sprites[look] = self.blank(self._size)
        with QPainter(pixmap) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._draw(painter, QRectF(0, 0, self._size.width(), self._size.height()), look)
        return pixmap

    def _draw(self, painter: QPainter, rect: QRectF, look: Look) -> None:
        value, possible, struck = look
        if value is None:
            self._draw_candidates(painter, rect.adjusted(3, 3, -2, -2), possible, struck)
            return
        box = rect.adjusted(2, 2, -1, -1)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(self.fills[value])
        painter.drawRoundedRect(box, 4, 4)
        painter.setFont(self._font)
        painter.setPen(self._colours.text if value else self._colours.muted)
        painter.drawText(box, _CENTRE, self._texts[value])

    def _draw_candidates(self, painter: QPainter, box: QRectF, possible: int, struck: int) -> None:
        """Each value has a place of its own, so a missing one is seen as a gap."""
        count, colours = len(self.labels), self._colours

        def side(across: int) -> float:
            return min(box.width() / across, box.height() / math.ceil(count / across), 16)

        across = max(range(count, 0, -1), key=lambda each: (side(each), count % each == 0))
        step, down = side(across), math.ceil(count / across)
        if step < _SMALLEST_DOT:
            painter.setFont(sized(self._font, 10))
            painter.setPen(colours.muted)
            painter.drawText(box, _CENTRE, str(possible.bit_count()))
            return
        left, top = box.center().x() - step * across / 2, box.center().y() - step * down / 2
        for value, label in enumerate(self.labels):
            gone = struck >> value & 1
            if not (gone or possible >> value & 1):
                continue
            spot = QRectF(left + value % across * step, top + value // across * step, step, step)
            spot.adjust(0.7, 0.7, -0.7, -0.7)
            lettered = step >= _SMALLEST_LETTER
            fill = colours.light if gone else self.fills[value]
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(colours.tint(fill, 0.45) if lettered and (gone or value) else fill)
            if lettered:
                painter.drawRoundedRect(spot, 3, 3)
                painter.setFont(
                    sized(self._font, step * (0.68, 0.55, 0.42)[min(len(label), 3) - 1])
                )
                painter.setPen(colours.muted)
                painter.drawText(spot, _CENTRE | Qt.TextFlag.TextDontClip, label)
            else:
                painter.setBrush(blend(fill, colours.text, 0.22))
                painter.drawEllipse(spot.center(), spot.width() * 0.42, spot.width() * 0.42)
            if gone:
                painter.setPen(QPen(colours.bad, 1.3))
                painter.drawLine(QLineF(spot.bottomLeft(), spot.topRight()))
