"""The board widget: it shows a scene, keeps the selection, and reports keys and pointing."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import replace

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent

from ...puzzles.grid.houses import layout_of
from ..canvas import Canvas
from ..theme import theme
from .geometry import Geometry
from .glyphs import CachedGlyphs
from .keys import Key, Modifier, read_stroke
from .painting import BoardPainter
from .scene import Attention, Look, Scene

_MOVES: dict[int, tuple[int, int]] = {
    Key.Key_Left: (0, -1),
    Key.Key_Right: (0, 1),
    Key.Key_Up: (-1, 0),
    Key.Key_Down: (1, 0),
}
_ERASERS = (Key.Key_Delete, Key.Key_Backspace, Key.Key_Period)
_ADDING = Modifier.ShiftModifier | Modifier.ControlModifier
_LARGEST_FITTED_CELL = 130


class Board(Canvas):
    margin = 24.0
    most_scale = 220.0

    selection_changed = Signal()
    typed = Signal(object)
    """A :class:`Stroke`."""
    erased = Signal()
    mode_cycled = Signal()
    pointed = Signal(int, int)
    """The cell under the pointer or -1, and the value whose place in it that is, or 0."""
    slot_clicked = Signal(int, int)
    """The right button was pressed on a value's place in a cell."""

    def __init__(self, scene: Scene, look: Look) -> None:
        super().__init__()
        self.scene = scene
        self.look = look
        self.attention = Attention()
        self.selection: frozenset[int] = frozenset()
        self.cursor_cell = 0
        self.overlays: list[Callable[[QPainter, Geometry], None]] = []
        """Painted over the board, in order."""
        self.shows_selection = True
        self._pointing = (-1, 0)
        self._glyphs: tuple[object, CachedGlyphs] | None = None
        self.setMinimumSize(240, 240)

    def show_scene(self, scene: Scene) -> None:
        resized = scene.grid.size != self.scene.grid.size
        self.scene = scene
        if resized:
            self.attention = Attention()
            self.select([0], 0)
            self.zoom_to_fit()
        self.update()

    def attend(
        self,
        lit: Iterable[int] = (),
        region: Iterable[int] = (),
        asked: tuple[int, int] | None = None,
    ) -> None:
        self.attention = Attention(lit=set(lit), region=set(region), asked=asked)
        self.update()

    def select(self, cells: Iterable[int], cursor: int) -> None:
        self.selection, self.cursor_cell = frozenset(cells), cursor
        row, column = divmod(cursor, self.scene.grid.size)
        self.reveal(QRectF(column, row, 1, 1))
        self.update()
        self.selection_changed.emit()

    def select_all(self) -> None:
        self.select(range(len(self.scene.values)), self.cursor_cell)

    def content_rect(self) -> QRectF:
        return QRectF(0, 0, self.scene.grid.size, self.scene.grid.size)

    def fitted_scale(self) -> float:
        return min(super().fitted_scale(), _LARGEST_FITTED_CELL)

    def scale(self) -> float:
        # Cells are a whole number of device pixels, so that every line is equally crisp.
        ratio = self.devicePixelRatioF()
        return max(1, math.floor(super().scale() * ratio)) / ratio

    def cells(self) -> Geometry:
        corner, ratio = self.transform().map(QPointF()), self.devicePixelRatioF()
        left, top = round(corner.x() * ratio) / ratio, round(corner.y() * ratio) / ratio
        return Geometry(self.scene.grid.size, left, top, self.scale())

    def paintEvent(self, event: QPaintEvent) -> None:
        geometry, area = self.cells(), QRectF(event.rect())
        glyphs, attention = self._glyphs_for(geometry), self._full_attention()
        with QPainter(self) as painter:
            BoardPainter(
                painter, geometry, glyphs, theme(), self.look, self.scene, attention, area
            ).paint()
            self._paint_numbers(painter, geometry)
            for overlay in self.overlays:
                painter.save()
                overlay(painter, geometry)
                painter.restore()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if stroke := read_stroke(event):
            self.typed.emit(stroke)
        elif event.key() in _MOVES:
            size = self.scene.grid.size
            (row, column), (down, across) = divmod(self.cursor_cell, size), _MOVES[event.key()]
            cell = (row + down) % size * size + (column + across) % size
            self._reach(cell, adding=bool(event.modifiers() & _ADDING))
        elif event.key() in _ERASERS:
            self.erased.emit()
        elif event.key() == Key.Key_Space:
            self.mode_cycled.emit()
        else:
            super().keyPressEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        cell = self.cells().cell_at(event.position())
        if cell is None:
            return
        if event.button() == Qt.MouseButton.RightButton:
            if value := self.cells().value_at(cell, event.position()):
                self.slot_clicked.emit(cell, value)
        elif event.button() == Qt.MouseButton.LeftButton:
            adding = bool(event.modifiers() & _ADDING)
            if adding and cell in self.selection:
                self.select(self.selection - {cell}, cell)
            else:
                self._reach(cell, adding=adding)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        geometry = self.cells()
        cell = geometry.cell_at(event.position())
        if event.buttons() & Qt.MouseButton.LeftButton and cell not in (None, self.cursor_cell):
            self._reach(cell or 0, adding=True)
        if cell is None or event.buttons():
            self._point(-1, 0)
        else:
            legible = self._glyphs_for(geometry).shows_candidates
            self._point(cell, geometry.value_at(cell, event.position()) if legible else 0)

    def leaveEvent(self, event: QEvent) -> None:
        self._point(-1, 0)

    def _reach(self, cell: int, *, adding: bool) -> None:
        self.select(self.selection | {cell} if adding else [cell], cell)

    def _point(self, cell: int, value: int) -> None:
        if (cell, value) != self._pointing:
            self._pointing = cell, value
            self.pointed.emit(cell, value)

    def _full_attention(self) -> Attention:
        if not self.shows_selection or not self.selection:
            return self.attention
        attention = replace(self.attention, selection=self.selection)
        if len(self.selection) > 1:
            return attention
        (cell,) = self.selection
        peers = layout_of(self.scene.grid).peers(cell)
        return replace(attention, peers=peers, value=self.scene.values[cell])

    def _glyphs_for(self, geometry: Geometry) -> CachedGlyphs:
        grid, ratio = self.scene.grid, self.devicePixelRatioF()
        key = (grid.size, grid.alphabet, geometry.side, self.look, theme().dark, ratio)
        if self._glyphs is None or self._glyphs[0] != key:
            glyphs = CachedGlyphs(grid, geometry.side, self.look, theme(), self.font(), ratio)
            self._glyphs = key, glyphs
        return self._glyphs[1]

    def _paint_numbers(self, painter: QPainter, geometry: Geometry) -> None:
        """Row and column numbers, which reasons use. They stay in view when the board is panned."""
        font = self.font()
        font.setPixelSize(10)
        painter.setFont(font)
        painter.setPen(theme().muted)
        board, side, band = geometry.board(), geometry.side, self.margin - 3
        top, left = max(0.0, board.top() - band - 1), max(0.0, board.left() - band - 2)
        painter.fillRect(QRectF(left, top, board.right() + 2 - left, band - 1), theme().window)
        painter.fillRect(QRectF(left, top, band, board.bottom() + 2 - top), theme().window)
        every = 1 if side >= 15 else 5
        flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
        for at in range(every - 1, geometry.size, every):
            x, y = board.left() + at * side, board.top() + at * side
            if x + side / 2 > left + band:
                painter.drawText(QRectF(x, top + 2, side, band), flags, str(at + 1))
            if y + side / 2 > top + band:
                painter.drawText(QRectF(left, y, band, side), flags, str(at + 1))
