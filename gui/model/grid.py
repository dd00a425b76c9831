"""A two-dimensional array of variables, as a grid of candidates."""

from __future__ import annotations

from PySide6.QtCore import QElapsedTimer, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen

from ...puzzles.model.matrices import Matrix
from ..toolkit.drawing import draw_fitted
from ..toolkit.spotlight import Spotlight
from ..toolkit.theme import theme
from .area import DomainArea
from .painting.cells import Cells
from .scene import Scene

_MOVES = {
    Qt.Key.Key_Down: (1, 0),
    Qt.Key.Key_Up: (-1, 0),
    Qt.Key.Key_Right: (0, 1),
    Qt.Key.Key_Left: (0, -1),
}
_MILLISECONDS_IN_A_WORD = 900


class CandidateGrid(DomainArea):
    """The headers stay in view."""

    def __init__(self, spotlight: Spotlight) -> None:
        super().__init__("Grid of candidates", spotlight)
        self.cells: Cells | None = None
        self._cursor: int | None = None
        self._hover: tuple[int | None, int | None] = (None, None)
        """A cell, and a value in it."""
        self._typed = ""
        self._clock = QElapsedTimer()

    def show_scene(self, scene: Scene, matrix: Matrix | None) -> None:
        self.scene, shown = scene, self.cells.matrix if self.cells else None
        if matrix is not shown:
            self._cursor, self._hover = None, (None, None)
            self._lay_out(matrix)
        self.viewport().update()

    def select(self, variable: int | None) -> None:
        cells = self.cells.matrix.cells if self.cells else ()
        if self._cursor is None or cells[self._cursor] != variable:
            self._cursor = cells.index(variable) if variable in cells else None
            self._reveal(self._cursor)
        self.viewport().update()

    def reveal(self, variable: int) -> None:
        if self.cells and variable in self.cells.matrix.cells:
            self._reveal(self.cells.matrix.cells.index(variable))

    def place_of(self, variable: int, value: int) -> QRectF:
        """Where a candidate is in the viewport."""
        assert self.cells is not None
        at = self.cells.matrix.cells.index(variable)
        return self.cells.candidate(at, value).translated(self._origin())

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, cells, scene = theme(), self.cells, self.scene
        with QPainter(self.viewport()) as painter:
            painter.fillRect(self.viewport().rect(), colours.surface)
            if cells is None:
                return
            origin, room = self._origin(), QRectF(self.viewport().rect())
            corner = QPointF(max(origin.x(), cells.left), max(origin.y(), cells.top))
            room.setTopLeft(corner - QPointF(1, 1))
            visible = cells.within(room.translated(-origin))
            self._paint_headers(painter, cells, visible, corner)
            painter.setClipRect(room)
            painter.translate(origin)
            for at in visible:
                index = cells.matrix.cells[at]
                name = scene.outline.entries[index].name
                lit = name in self._spotlight.lit or index in scene.active_variables
                cells.paint_cell(painter, colours, scene, at, lit=lit, opened=at == self._hover[0])
            cells.paint_lines(painter, colours)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self._cursor is not None:
                painter.setPen(QPen(colours.accent, 2))
                painter.drawRect(cells.cell(self._cursor).adjusted(1, 1, -1, -1))
            cell, value = self._hover
            if cell is not None and value is not None and not self._is_chosen(cell):
                painter.setPen(QPen(colours.accent, 1.2))
                painter.drawRoundedRect(cells.candidate(cell, value), 3, 3)

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        self.viewport().update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._point(*self._at(event.position()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._cursor, value = self._at(event.position())
            self.selected.emit(self._variable(self._cursor))
            if self._cursor is not None and value is not None:
                self.tried.emit(self._variable(self._cursor), value)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, cells, at = Qt.Key(event.key()), self.cells, self._cursor
        shifted = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
        if cells and key in _MOVES and shifted and at is not None:
            self._point_along(cells, at, sum(_MOVES[key]))
        elif cells and key in _MOVES:
            self._move(cells.matrix, *_MOVES[key])
        elif at is not None and key in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self.tried.emit(self._variable(at), None)
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and None not in self._hover:
            self.tried.emit(self._variable(self._hover[0]), self._hover[1])
        elif cells and at is not None and (event.text().isalnum() or event.text() == "-"):
            self._type(cells, at, event.text())
        else:
            event.ignore()

    def _move(self, matrix: Matrix, down: int, across: int) -> None:
        row = column = 0
        if self._cursor is not None:
            row, column = divmod(self._cursor, len(matrix.columns))
            row = min(max(row + down, 0), len(matrix.rows) - 1)
            column = min(max(column + across, 0), len(matrix.columns) - 1)
        self._cursor, self._typed = row * len(matrix.columns) + column, ""
        self._reveal(self._cursor)
        self._point(None, None)
        self.selected.emit(self._variable(self._cursor))

    def _point_along(self, cells: Cells, at: int, step: int) -> None:
        declared = self.scene.outline.entries[cells.matrix.cells[at]].domain
        if values := [value for value in cells.values if value in declared]:
            cell, value = self._hover
            last = values.index(value) if cell == at and value in values else -(step > 0)
            self._point(at, values[(last + step) % len(values)])

    def _type(self, cells: Cells, at: int, character: str) -> None:
        """Characters in quick succession are one number, or the start of one name."""
        index = cells.matrix.cells[at]
        entry = self.scene.outline.entries[index]
        recent = self._clock.isValid() and self._clock.elapsed() < _MILLISECONDS_IN_A_WORD
        self._clock.start()
        for typed in (self._typed * recent + character, character):
            self._typed = typed
            named = (v for v, name in entry.names.items() if name.lower().startswith(typed.lower()))
            value = next(named, entry.value_named(typed))
            if value is not None:
                if not (self._is_chosen(at) and value in self.scene.domain(index)):
                    self.tried.emit(index, value)
                return

    def _is_chosen(self, at: int) -> bool:
        return self._variable(at) in self.scene.chosen

    def _variable(self, at: int | None) -> int | None:
        return None if at is None or self.cells is None else self.cells.matrix.cells[at]

    def _point(self, at: int | None, value: int | None) -> None:
        if (at, value) != self._hover:
            self._hover = (at, value)
            self._announce_pointer(self._variable(at), value)

    def _at(self, point: QPointF) -> tuple[int | None, int | None]:
        cells = self.cells
        if cells is None or point.x() < cells.left or point.y() < cells.top:
            return None, None
        point = point - self._origin()
        at = next(iter(cells.within(QRectF(point, point))), None)
        if at is None:
            return None, None
        index = cells.matrix.cells[at]
        left, declared = self.scene.domain(index), self.scene.outline.entries[index].domain
        if left.fixed and self._is_chosen(at):
            return at, left.min
        values = () if declared.fixed else (each for each in cells.values if each in declared)
        return at, next((v for v in values if cells.candidate(at, v).contains(point)), None)

    def _origin(self) -> QPointF:
        """The corner of the first cell. A grid that has room to spare is in the middle."""
        assert self.cells is not None
        cells, room = self.cells, self.viewport().size()
        spare = max(room.width() - cells.left - cells.size.width() - 8, 0) // 2
        x, y = self.horizontalScrollBar().value(), self.verticalScrollBar().value()
        return QPointF(round(cells.left + spare - x), round(cells.top - y))

    def _paint_headers(
        self, painter: QPainter, cells: Cells, visible: list[int], corner: QPointF
    ) -> None:
        origin, matrix, muted = self._origin(), cells.matrix, theme().muted
        right = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        places = [divmod(at, len(matrix.columns)) for at in visible]
        painter.setClipRect(QRectF(0, corner.y(), corner.x(), self.height()))
        for row in {row for row, _ in places}:
            top = origin.y() + row * cells.height
            area = QRectF(corner.x() - cells.left + 8, top, cells.left - 16, cells.height)
            draw_fitted(painter, area, matrix.rows[row], right, muted)
        painter.setClipRect(QRectF(corner.x(), 0, self.width(), corner.y()))
        for column in {column for _, column in places}:
            area = QRectF(origin.x() + column * cells.width, 0, cells.width, cells.top)
            draw_fitted(painter, area, matrix.columns[column], Qt.AlignmentFlag.AlignCenter, muted)

    def _reveal(self, at: int | None) -> None:
        if self.cells is not None and at is not None:
            area, room = self.cells.cell(at), self.viewport().size()
            across, down = self.horizontalScrollBar(), self.verticalScrollBar()
            beyond = area.right() + self.cells.left - room.width() + 2
            across.setValue(round(max(min(across.value(), area.left()), beyond)))
            beyond = area.bottom() + self.cells.top - room.height() + 2
            down.setValue(round(max(min(down.value(), area.top()), beyond)))

    def _fit(self) -> None:
        self._lay_out(self.cells.matrix if self.cells else None)

    def _lay_out(self, matrix: Matrix | None) -> None:
        whole = QSizeF(self.maximumViewportSize())
        self.cells = cells = matrix and Cells(self.scene.outline, matrix, self.font(), whole)
        if cells:
            room = self.viewport().size()
            for bar, length, page, step in (
                (self.horizontalScrollBar(), cells.left + cells.size.width(), room.width(), 20),
                (self.verticalScrollBar(), cells.top + cells.size.height(), room.height(), 20),
            ):
                bar.setRange(0, max(0, round(length + 3 - page)))
                bar.setPageStep(page)
                bar.setSingleStep(step)
