"""The board widget: it shows a scene, keeps the selection, and reports keys and pointing."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import replace

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent

from ...puzzles.grid.houses import layout_of
from ...puzzles.grid.picture import Margins, picture_of
from ..toolkit.canvas import Canvas
from ..toolkit.theme import theme
from .geometry import Geometry
from .gestures.keys import Key, Modifier, read_stroke
from .painting.board import BoardPainter
from .painting.glyphs import CachedGlyphs
from .painting.layers import CachedLayers
from .painting.surround import paint_cover, paint_numbers
from .scene import Attention, Look, Scene

_MOVES: dict[int, tuple[int, int]] = {
    Key.Key_Left: (0, -1),
    Key.Key_Right: (0, 1),
    Key.Key_Up: (-1, 0),
    Key.Key_Down: (1, 0),
    Key.Key_Home: (-1, -1),
    Key.Key_PageUp: (-1, 1),
    Key.Key_End: (1, -1),
    Key.Key_PageDown: (1, 1),
}
_ERASERS = (Key.Key_Delete, Key.Key_Backspace)
_ADDING = Modifier.ShiftModifier | Modifier.ControlModifier
_LARGEST_FITTED_CELL = 130


class GridCanvas(Canvas):
    margin = 24.0
    most_scale = 220.0

    selection_changed = Signal()
    typed = Signal(object)
    """A :class:`Stroke`."""
    erased = Signal()
    blanked = Signal()
    """A dot was typed."""
    mode_cycled = Signal()
    pointed = Signal(int, int)
    """The cell under the pointer or -1, and the value whose place in it that is, or 0."""
    slot_clicked = Signal(int, int)
    """The right button was pressed on a value's place in a cell."""
    dragged = Signal()
    """The left button was let go. ``trail`` has the cells that it went over."""
    edge_clicked = Signal(int, int)
    """The cells on either side of the edge, in reading order."""
    clicked = Signal(float, float)
    """The left button was let go with no drag: across and down, in cells, even in the margin."""
    confirmed = Signal()
    uncovered = Signal()
    """A key or a button was pressed while the board was covered."""

    def __init__(self, scene: Scene, look: Look) -> None:
        super().__init__()
        self.scene = scene
        self.look = look
        self.attention = Attention()
        self.selection: frozenset[int] = frozenset()
        self.cursor_cell = 0
        self.selections = 0
        """How many there have been, which tells one selection from the next of the same cells."""
        self.trail: list[int] = []
        """The selection, in the order that it was reached."""
        self.tracing = False
        """Whether the selection is a path: it may go diagonally, and going back shortens it."""
        self.crossing = False
        """Whether such a path may cross itself, or close."""
        self.steering: Callable[[int, int], None] | None = None
        """A tool that works in the margin takes the arrow keys, and has the whole margin shown."""
        self.only = 0
        self.covered = False
        self._dragging = False
        self.overlays: list[Callable[[QPainter, Geometry], None]] = []
        """Painted over the board, in order."""
        self.shows_selection = True
        self._pointing = (-1, 0)
        self._glyphs: tuple[object, CachedGlyphs] | None = None
        self._layers = CachedLayers()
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
        self.trail = list(cells if self.crossing else dict.fromkeys(cells))
        self.selection, self.cursor_cell = frozenset(self.trail), cursor
        self.selections += 1
        self._reveal_cursor()
        self.update()
        self.selection_changed.emit()

    def select_all(self) -> None:
        self.select(range(len(self.scene.values)), self.cursor_cell)

    def cover(self, covered: bool) -> None:
        self.covered = covered
        self.update()

    @property
    def shows_candidates(self) -> bool:
        """Whether the cells are large enough for them."""
        return self._glyphs_for(self.cells()).shows_candidates

    def zoom_in(self) -> None:
        super().zoom_in()
        self._reveal_cursor()

    def content_rect(self) -> QRectF:
        return Geometry(self.scene.grid.size, 0, 0, 1).with_margins(self.margins())

    def margins(self) -> Margins:
        needed = picture_of(self.scene.grid).margins
        return Margins(*(max(each, 1) for each in needed)) if self.steering else needed

    def fitted_scale(self) -> float:
        return min(super().fitted_scale(), _LARGEST_FITTED_CELL)

    def scale(self) -> float:
        # Cells are a whole number of device pixels, so that every line is equally crisp.
        ratio = self.devicePixelRatioF()
        return max(1, math.floor(super().scale() * ratio)) / ratio

    def cells(self) -> Geometry:
        corner, ratio = self.transform().map(QPointF()), self.devicePixelRatioF()
        left, top = round(corner.x() * ratio) / ratio, round(corner.y() * ratio) / ratio
        return Geometry.of(self.scene.grid, left, top, self.scale())

    def paintEvent(self, event: QPaintEvent) -> None:
        geometry, area = self.cells(), QRectF(event.rect())
        glyphs, attention = self._glyphs_for(geometry), self._full_attention()
        with QPainter(self) as painter:
            if self.covered:
                paint_cover(painter, geometry.board() & QRectF(self.rect()), self.font())
                return
            BoardPainter(
                painter,
                geometry,
                glyphs,
                theme(),
                self.look,
                self.scene,
                attention,
                area,
                self._layers,
            ).paint()
            paint_numbers(painter, geometry, self.margins(), self.margin - 3, self.font())
            for overlay in self.overlays:
                painter.save()
                overlay(painter, geometry)
                painter.restore()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.covered and (event.text() or event.key() in _MOVES):
            self.uncovered.emit()
        elif stroke := read_stroke(event):
            self.typed.emit(stroke)
        elif event.key() in _MOVES and self.steering:
            self.steering(*_MOVES[event.key()])
        elif event.key() in _MOVES:
            size = self.scene.grid.size
            (row, column), (down, across) = divmod(self.cursor_cell, size), _MOVES[event.key()]
            cell = (row + down) % size * size + (column + across) % size
            adding = bool(event.modifiers() & _ADDING)
            wraps = not (0 <= row + down < size and 0 <= column + across < size)
            if not (wraps and adding and self.tracing):
                self._reach(cell, adding=adding)
        elif event.key() in _ERASERS:
            self.erased.emit()
        elif event.key() == Key.Key_Period:
            self.blanked.emit()
        elif event.key() == Key.Key_Space:
            self.mode_cycled.emit()
        elif event.key() in (Key.Key_Return, Key.Key_Enter):
            self.confirmed.emit()
        else:
            super().keyPressEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        cell = self.cells().cell_at(event.position())
        if self.covered:
            self.uncovered.emit()
            return
        if cell is None:
            return
        if event.button() == Qt.MouseButton.RightButton:
            if value := self.cells().value_at(cell, event.position()):
                self.slot_clicked.emit(cell, value)
        elif event.button() == Qt.MouseButton.LeftButton:
            self._dragging = True
            adding = bool(event.modifiers() & _ADDING) and not self.tracing
            if adding and cell in self.selection:
                self.select([each for each in self.trail if each != cell], cell)
            else:
                self._reach(cell, adding=adding)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        geometry = self.cells()
        cell = geometry.cell_at(event.position())
        if self._dragging and event.buttons() & Qt.MouseButton.LeftButton and cell is not None:
            self._drag_to(cell, event.position() - geometry.cell(cell).center())
        if cell is None or event.buttons() or self.covered:
            self._point(-1, 0)
        else:
            value = geometry.value_at(cell, event.position()) if self.shows_candidates else 0
            self._point(cell, value)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if event.button() != Qt.MouseButton.LeftButton or self.covered:
            return
        geometry, cell = self.cells(), self.cursor_cell
        if not self._dragging:
            self.clicked.emit(*geometry.in_cells(event.position()))
            return
        self._dragging = False
        clicked = self.trail == [cell] and geometry.cell_at(event.position()) == cell
        other = geometry.across_edge(cell, event.position()) if clicked else None
        if other is not None:
            self.edge_clicked.emit(min(cell, other), max(cell, other))
        elif self.tracing or not event.modifiers() & _ADDING:
            self.dragged.emit()
        if clicked:
            self.clicked.emit(*geometry.in_cells(event.position()))

    def leaveEvent(self, event: QEvent) -> None:
        self._point(-1, 0)

    def _reveal_cursor(self) -> None:
        row, column = divmod(self.cursor_cell, self.scene.grid.size)
        self.reveal(QRectF(column, row, 1, 1))

    def _drag_to(self, cell: int, offset: QPointF) -> None:
        """Reach each cell on the way, since a quick pointer skips some."""
        if self.tracing and offset.manhattanLength() > self.scale() * 0.55:
            return  # a corner is only being cut on the way to a diagonal neighbour
        size = self.scene.grid.size
        (top, left), (bottom, right) = divmod(self.cursor_cell, size), divmod(cell, size)
        steps = max(abs(bottom - top), abs(right - left))
        for step in range(1, steps + 1):
            row, column = top + (bottom - top) * step / steps, left + (right - left) * step / steps
            self._reach(round(row) * size + round(column), adding=True)

    def _reach(self, cell: int, *, adding: bool) -> None:
        trail = self.trail if adding else []
        if self.tracing and cell in (trail[-2:] if self.crossing else trail):
            trail = trail[: len(trail) - 1 - trail[::-1].index(cell)]
        self.select([*trail, cell], cell)

    def _point(self, cell: int, value: int) -> None:
        if (cell, value) != self._pointing:
            self._pointing = cell, value
            self.pointed.emit(cell, value)

    def _full_attention(self) -> Attention:
        attention = replace(self.attention, only=self.only, value=self.only)
        if not self.shows_selection or not self.selection:
            return attention
        attention = replace(attention, selection=self.selection)
        if len(self.selection) > 1 or self.only or self.scene.region:
            return attention
        (cell,) = self.selection
        peers = layout_of(self.scene.grid).peers(cell)
        return replace(attention, peers=peers, value=self.scene.values[cell])

    def _glyphs_for(self, geometry: Geometry) -> CachedGlyphs:
        grid, ratio = self.scene.grid, self.devicePixelRatioF()
        key = (
            grid.size,
            grid.alphabet,
            geometry.side,
            geometry.insets,
            bool(picture_of(grid).under),
            self.look,
            theme().dark,
            ratio,
        )
        if self._glyphs is None or self._glyphs[0] != key:
            glyphs = CachedGlyphs(grid, geometry.side, self.look, theme(), self.font(), ratio)
            self._glyphs = key, glyphs
        return self._glyphs[1]
