"""The grid of people by days: it scrolls, selects, and reports clicks and strokes."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from PySide6.QtCore import QEvent, QPoint, QSize, Qt, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from ...puzzles.roster.document import Cell
from ..toolkit.theme import theme
from .geometry import Area, Layout, Place
from .painting.cells import CellArt
from .painting.table import Attention, SheetPainter
from .scene import Lit, Scene

_MARGIN = 10
_ZOOM_STEP, _ZOOMS = 1.2, (0.6, 2.5)
_FAR = 10_000
_MOVES: dict[int, Cell] = {
    Qt.Key.Key_Left: (0, -1),
    Qt.Key.Key_Right: (0, 1),
    Qt.Key.Key_Up: (-1, 0),
    Qt.Key.Key_Down: (1, 0),
    Qt.Key.Key_Home: (0, -_FAR),
    Qt.Key.Key_End: (0, _FAR),
    Qt.Key.Key_PageUp: (-10, 0),
    Qt.Key.Key_PageDown: (10, 0),
}
_SHIFT, _CONTROL = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier


class RosterCanvas(QAbstractScrollArea):
    selection_changed = Signal()
    stroked = Signal(list, object)
    """While ``brushing``: cells that the pointer has passed over, and a token for the stroke."""
    typed = Signal(QKeyEvent)
    """A key that does not move the cursor. Accept it if it is used."""
    pointed = Signal(object)
    """The :class:`Place` under the pointer, or None."""
    tip_wanted = Signal(object, QPoint)
    activated = Signal(object)
    """A :class:`Place` was double-clicked."""
    menu_wanted = Signal(QPoint)

    def __init__(self, scene: Scene) -> None:
        super().__init__()
        self.scene = scene
        self.selection: set[Cell] = set()
        self.cursor_cell: Cell = (0, 0)
        self.brushing = False
        self.editable = True
        self.hovered: Place | None = None
        self._anchor: Cell = (0, 0)
        self._kept: set[Cell] = set()
        self._dragging: Area | None = None
        self._stroke: object = None
        self._lit = Lit()
        self._zoom = 1.0
        self._art: tuple[object, CellArt] | None = None
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setAccessibleName("Roster")
        self.viewport().setMouseTracking(True)
        self._lay_out()

    @property
    def grid(self) -> Layout:
        scroll = QPoint(self.horizontalScrollBar().value(), self.verticalScrollBar().value())
        return replace(self._layout, scroll=scroll)

    def show_scene(self, scene: Scene) -> None:
        reshaped, self.scene = scene.plan is not self.scene.plan, scene
        if reshaped:
            self.hovered, self._dragging = None, None
            self._lay_out()
        if reshaped or not self.selection:
            self.cursor_cell, self._anchor = map(self._inside, (self.cursor_cell, self._anchor))
            kept = {cell for cell in self.selection if cell == self._inside(cell)}
            self.selection = (kept or {self.cursor_cell}) if scene.roster.people else set()
        self.viewport().update()

    def light(self, lit: Lit) -> None:
        self._lit = lit
        self.viewport().update()

    def select(self, cells: Iterable[Cell], cursor: Cell) -> None:
        if self.scene.roster.people:
            self._anchor, self._kept = cursor, set()
            self._set_selection(set(cells), cursor)
            self.reveal(cursor)

    def select_all(self) -> None:
        self.select(_block((0, 0), self._inside((_FAR, _FAR))), self.cursor_cell)

    def move_cursor(self, down: int, across: int, *, extend: bool = False) -> None:
        cell = self._inside((self.cursor_cell[0] + down, self.cursor_cell[1] + across))
        if extend and self.selection:
            self._set_selection(self._kept | _block(self._anchor, cell), cell)
            self.reveal(cell)
        else:
            self.select([cell], cell)

    def reveal(self, cell: Cell) -> None:
        box, body = self.grid.cell_rect(*cell), self._layout.body
        across = min(0, box.left() - body.left()) or max(0, box.right() - body.right())
        down = min(0, box.top() - body.top()) or max(0, box.bottom() - body.bottom())
        self.horizontalScrollBar().setValue(self.horizontalScrollBar().value() + across)
        self.verticalScrollBar().setValue(self.verticalScrollBar().value() + down)

    def zoom_in(self) -> None:
        self._zoom_to(self._zoom * _ZOOM_STEP)

    def zoom_out(self) -> None:
        self._zoom_to(self._zoom / _ZOOM_STEP)

    def reset_zoom(self) -> None:
        self._zoom_to(1.0)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, roster, cell = theme(), self.scene.roster, self._layout.cell
        ratio = self.devicePixelRatioF()
        key = (roster.shifts, cell, colours.dark, ratio)
        if self._art is None or self._art[0] != key:
            self._art = key, CellArt(roster, cell, self.font(), colours, ratio)
        attention = Attention(lit=self._lit)
        if self.selection:
            attention = Attention(self.selection, self.cursor_cell, self._lit)
        with QPainter(self.viewport()) as painter:
            painter.fillRect(event.rect(), colours.surface)
            SheetPainter(painter, self.grid, self.scene, self._art[1], colours).paint(attention)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            self.tip_wanted.emit(self.grid.place_at(event.pos()), event.globalPos())
            return True
        if event.type() == QEvent.Type.Leave:
            self._hover(None)
        return super().viewportEvent(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & _CONTROL:
            self._zoom_to(self._zoom * _ZOOM_STEP ** (event.angleDelta().y() / 120))
        elif event.modifiers() & _SHIFT or not self.verticalScrollBar().maximum():
            bar, turn = self.horizontalScrollBar(), event.angleDelta()
            bar.setValue(bar.value() - (turn.x() or turn.y()))
        else:
            super().wheelEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        place = self.grid.place_at(event.position().toPoint())
        if place is None or not self.selection or event.button() != Qt.MouseButton.LeftButton:
            return
        if place.area is Area.CORNER:
            self.select_all()
        elif place.area in (Area.CELL, Area.PERSON, Area.DAY):
            cell, modified = (place.row, place.column), event.modifiers() & (_SHIFT | _CONTROL)
            self._dragging = place.area
            painting = self.brushing and place.area is Area.CELL and not modified
            self._stroke = object() if painting else None
            if not event.modifiers() & _SHIFT:
                self._anchor = cell
                self._kept = self.selection if event.modifiers() & _CONTROL else set()
            self._drag_to(cell)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        if self._dragging is None or not event.buttons() & Qt.MouseButton.LeftButton:
            self._hover(self.grid.place_at(point))
        elif (cell := self.grid.nearest(point)) != self.cursor_cell:
            self._drag_to(cell)
            self.reveal(self.cursor_cell)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._dragging = None

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        place = self.grid.place_at(event.position().toPoint())
        if place is None or (self.brushing and place.area is Area.CELL):
            self.mousePressEvent(event)
        elif event.button() == Qt.MouseButton.LeftButton:
            self.activated.emit(place)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        where = self.viewport().mapToGlobal(self.grid.cell_rect(*self.cursor_cell).bottomLeft())
        if event.reason() == QContextMenuEvent.Reason.Mouse:
            where, cell = event.globalPos(), self.grid.nearest(event.pos())
            if cell not in self.selection:
                self.select([cell], cell)
        if self.selection:
            self.menu_wanted.emit(where)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _MOVES:
            self.move_cursor(*_MOVES[event.key()], extend=bool(event.modifiers() & _SHIFT))
        else:
            event.ignore()
            self.typed.emit(event)

    def _drag_to(self, cell: Cell) -> None:
        first, last = self._anchor, cell
        if self._stroke is not None:
            self._anchor = cell
            self._set_selection({cell}, cell)
            self.stroked.emit(_line(first, cell), self._stroke)
            return
        if self._dragging is Area.PERSON:
            first, last = (first[0], 0), self._inside((cell[0], _FAR))
            cell = (cell[0], self.grid.columns.start)
        elif self._dragging is Area.DAY:
            first, last = (0, first[1]), self._inside((_FAR, cell[1]))
            cell = (self.grid.rows.start, cell[1])
        self._set_selection(self._kept | _block(first, last), cell)

    def _set_selection(self, cells: set[Cell], cursor: Cell) -> None:
        self.selection, self.cursor_cell = cells, cursor
        self.viewport().update()
        self.selection_changed.emit()

    def _hover(self, place: Place | None) -> None:
        if place != self.hovered:
            self.hovered = place
            self.pointed.emit(place)

    def _inside(self, cell: Cell) -> Cell:
        roster = self.scene.roster
        return max(0, min(cell[0], len(roster.people) - 1)), max(0, min(cell[1], roster.days - 1))

    def _zoom_to(self, zoom: float) -> None:
        self._zoom = min(max(zoom, _ZOOMS[0]), _ZOOMS[1])
        self._lay_out()
        self.viewport().update()

    def _lay_out(self) -> None:
        area = self.viewport().rect().adjusted(_MARGIN, _MARGIN, -_MARGIN, -_MARGIN)
        layout = self._layout = Layout.within(area, self.scene.plan, self.font(), zoom=self._zoom)
        for bar, length in (
            (self.horizontalScrollBar(), QSize.width),
            (self.verticalScrollBar(), QSize.height),
        ):
            bar.setRange(0, length(layout.overflow))
            bar.setPageStep(length(layout.body.size()))
            bar.setSingleStep(length(layout.cell))


def _block(first: Cell, last: Cell) -> set[Cell]:
    (top, bottom), (left, right) = map(sorted, zip(first, last, strict=True))
    return {(person, day) for person in range(top, bottom + 1) for day in range(left, right + 1)}


def _line(first: Cell, last: Cell) -> list[Cell]:
    """The cells between two positions of the pointer, so that a quick stroke leaves no gaps."""
    down, across = last[0] - first[0], last[1] - first[1]
    steps = max(abs(down), abs(across), 1)
    return [
        (first[0] + round(down * step / steps), first[1] + round(across * step / steps))
        for step in range(steps + 1)
    ]
