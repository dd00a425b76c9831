"""The on-screen pad of values."""

from __future__ import annotations

import math
from collections import Counter

from PySide6.QtCore import QEvent, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from ....puzzles.grid.colours import CODES, PALETTE
from ....puzzles.grid.document import Grid
from ...toolkit.icons import icon
from ...toolkit.theme import theme
from ..scene import Look


class Pad(QWidget):
    """A key for each value, and a last one, 0, that erases. A value that is used up is faint."""

    picked = Signal(int)

    def __init__(self, grid: Grid, look: Look) -> None:
        super().__init__()
        self.look = look
        self._current = -1
        self._colouring = False
        self.setAccessibleName("Values")
        self._shown: object = None
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.show_grid(grid)

    def show_grid(self, grid: Grid) -> None:
        spent = {value for value, count in Counter(grid.values).items() if count >= grid.size}
        state = grid.size, grid.alphabet, spent, self._colouring
        if state == self._shown:
            return
        self._grid, self._spent, self._shown = grid, spent, state
        self._count = len(PALETTE) if self._colouring else grid.size
        keys = self._count + 1
        self._columns = 5 if keys <= 10 else 7 if keys <= 28 else 10
        self._key_height = 38 if keys <= 14 else 30 if keys <= 28 else 22
        self.setFixedHeight(math.ceil(keys / self._columns) * self._key_height)
        self.update()

    def show_colours(self, colouring: bool) -> None:
        """Offer the colours for cells in place of the values."""
        self._colouring, self._current = colouring, -1
        self.update()
        self.show_grid(self._grid)

    def key_rect(self, value: int) -> QRectF:
        row, column = divmod(value - 1 if value else self._count, self._columns)
        width = self.width() / self._columns
        key = QRectF(column * width, row * self._key_height, width, self._key_height)
        gap = 2 if self._key_height >= 30 else 1
        return key.adjusted(gap, gap, -gap, -gap)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, size = theme(), self._count
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            font = self.font()
            font.setPixelSize(round(self._key_height * 0.46))
            painter.setFont(font)
            for value in range(size + 1):
                coloured = value and self.look is not Look.SYMBOLS
                spent = value in self._spent and not self._colouring
                fill = colours.tint(colours.series(value - 1), 0.3 if spent else 1.0)
                painter.setBrush(fill if coloured else colours.raised)
                if value and self._colouring:
                    painter.setBrush(colours.tint(QColor(CODES[value - 1]), 0.55))
                pointed = value == self._current
                painter.setPen(QPen(colours.accent, 1.5) if pointed else QPen(Qt.PenStyle.NoPen))
                key = self.key_rect(value)
                painter.drawRoundedRect(key, 5, 5)
                if not value:
                    side = self._key_height * 0.25
                    middle = QRectF(key.center(), key.center()).adjusted(-side, -side, side, side)
                    icon("backspace-outline").paint(painter, middle.toRect())
                    continue
                painter.setPen(colours.tint(colours.muted, 0.6) if spent else colours.text)
                text = str(value) if self._colouring else self._grid.symbol(value)
                painter.drawText(key, Qt.AlignmentFlag.AlignCenter, text)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        values = range(self._count + 1)
        self._move_to(next((v for v in values if self.key_rect(v).contains(event.position())), -1))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)
        if self._current >= 0 and event.button() == Qt.MouseButton.LeftButton:
            self.picked.emit(self._current)

    def leaveEvent(self, event: QEvent) -> None:
        self._move_to(-1)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key
        moves: dict[int, int] = {
            key.Key_Left: -1,
            key.Key_Right: 1,
            key.Key_Up: -self._columns,
            key.Key_Down: self._columns,
        }
        if event.key() in moves:
            self._move_to((max(self._current, 0) + moves[event.key()]) % (self._count + 1))
        elif event.key() in (key.Key_Space, key.Key_Return) and self._current >= 0:
            self.picked.emit(self._current)
        else:
            super().keyPressEvent(event)

    def _move_to(self, value: int) -> None:
        if value != self._current:
            self._current = value
            colour = list(PALETTE)[value - 1] if self._colouring and value > 0 else ""
            self.setToolTip("Erase (Delete)" if value == 0 else colour)
            self.update()
