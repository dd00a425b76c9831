"""An array of variables as a grid: where each cell and each candidate goes, and how it is drawn."""

from __future__ import annotations

import math

from PySide6.QtCore import QLineF, QRectF, QSizeF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPainter, QPen

from ....core import Domain
from ....puzzles.model.matrices import Matrix
from ....puzzles.model.outline import Outline
from ...toolkit.drawing import draw_fitted, hatch, sized
from ...toolkit.theme import Theme
from ..scene import Scene
from .colours import mixed_colours

MOST_CANDIDATES = 25
_SMALLEST_TYPE = 9
_LARGEST_TYPE = 13
_WIDEST_HEADER = 110.0
_WIDEST_CANDIDATE = 6.0
"""In multiples of the size of the type."""
_LINE = 1.05
_PAD = 1.5
_MARGIN = 8.0
_CENTRE = Qt.AlignmentFlag.AlignCenter


class Cells:
    """Each value has the same place in every cell, as pencil marks do. If there are too many
    values for that, a cell has their range. Cells fill ``room`` unless that makes them illegible.
    """

    def __init__(self, outline: Outline, matrix: Matrix, font: QFont, room: QSizeF) -> None:
        self.outline, self.matrix, self.font = outline, matrix, font
        entries = [outline.entries[index] for index in matrix.cells]
        every = Domain.of_ranges(r for each in {e.domain for e in entries} for r in each.ranges())
        self.values = list(every) if every.size <= MOST_CANDIDATES else []
        self._names = {value: name for each in entries for value, name in each.names.items()}
        texts = [self.show(v) for v in self.values] or [f"{every.min}..{every.max}"]
        metrics, unit = QFontMetricsF(font), QFontMetricsF(sized(font, 100))
        self.left = min(max(map(metrics.horizontalAdvance, matrix.rows)), _WIDEST_HEADER) + 18
        self.top = metrics.height() + 8
        aspect = min(max(map(unit.horizontalAdvance, texts)) / 100, _WIDEST_CANDIDATE)
        aspect = max(aspect + 0.35, 1.15)
        across = (room.width() - self.left - _MARGIN) / len(matrix.columns) - 2 * _PAD
        down = (room.height() - self.top - _MARGIN) / len(matrix.rows) - 2 * _PAD
        count = len(texts)
        per_row = math.ceil(math.sqrt(count))
        if self._names:

            def fit(n: int) -> float:
                return min(across / (n * aspect), down / (math.ceil(count / n) * _LINE))

            per_row = max(range(1, count + 1), key=lambda n: (min(fit(n), _LARGEST_TYPE), -n))
        self._per_row, self._lines = per_row, math.ceil(count / per_row)
        fitting = min(across / (per_row * aspect), down / (self._lines * _LINE))
        pixels = min(max(fitting, _SMALLEST_TYPE), _LARGEST_TYPE)
        self.width = math.floor(max(per_row * aspect * pixels + 2 * _PAD, 22))
        self.height = math.floor(max(self._lines * _LINE * pixels + 2 * _PAD, 22))
        widest = min(max(map(metrics.horizontalAdvance, matrix.columns)) + 10, _WIDEST_HEADER)
        self.width = math.floor(max(self.width, min(widest, max(across, 40))))
        if self._names or not self.values:
            self.width = math.floor(max(self.width, min(1.6 * self.width, across + 2 * _PAD)))
            self.height = math.floor(max(self.height, min(1.3 * self.height, down + 2 * _PAD)))
        else:
            self.height = max(self.height, math.floor(min(self.width, down + 2 * _PAD)))
        self._small = sized(font, math.floor(pixels))
        large = min(self.height * 0.56, (self.width - 2 * _PAD) / (aspect - 0.25), 26)
        large = min(large, pixels * 1.25) if self._names else large
        self._large = sized(font, max(large, pixels))
        self._bold = sized(font, max(large, pixels), bold=True)
        self.size = QSizeF(self.width * len(matrix.columns), self.height * len(matrix.rows))

    def show(self, value: int) -> str:
        return self._names.get(value) or str(value)

    def cell(self, at: int) -> QRectF:
        """From the corner of the first cell."""
        row, column = divmod(at, len(self.matrix.columns))
        return QRectF(column * self.width, row * self.height, self.width, self.height)

    def candidate(self, at: int, value: int) -> QRectF:
        inner = self.cell(at).adjusted(_PAD, _PAD, -_PAD, -_PAD)
        line, place = divmod(self.values.index(value), self._per_row)
        width, height = inner.width() / self._per_row, inner.height() / self._lines
        return QRectF(inner.left() + place * width, inner.top() + line * height, width, height)

    def within(self, area: QRectF) -> list[int]:
        """The cells that ``area`` touches."""
        columns = len(self.matrix.columns)
        rows = _touched(area.top(), area.bottom(), self.height, len(self.matrix.rows))
        across = _touched(area.left(), area.right(), self.width, columns)
        return [row * columns + column for row in rows for column in across]

    def paint_cell(
        self, painter: QPainter, colours: Theme, scene: Scene, at: int, *, lit: bool, opened: bool
    ) -> None:
        """An ``opened`` cell also shows the values that are gone, so that they can be asked why."""
        index, area, mixed = self.matrix.cells[at], self.cell(at), mixed_colours(colours)
        left, declared = scene.domain(index), self.outline.entries[index].domain
        chosen = left.fixed and index in scene.chosen
        given = index in self.outline.given
        if not left:
            painter.fillRect(area, mixed.emptied)
            hatch(painter, area, colours.tint(colours.bad, 0.45))
        elif lit:
            painter.fillRect(area, colours.tint(colours.light, 0.2))
        elif chosen and not given:
            painter.fillRect(area, mixed.fixed)
        if left.fixed and (chosen or declared.fixed or not opened or not self.values):
            painter.setFont(self._bold if given else self._large)
            ink = colours.text if given else colours.accent
            draw_fitted(painter, area, self.show(left.min), _CENTRE, ink)
            return
        painter.setFont(self._small)
        if not self.values:
            words = f"{self.show(left.min)}..{self.show(left.max)}" if left else ""
            draw_fitted(painter, area, words, _CENTRE, colours.muted)
        fresh = scene.fresh.get(index, Domain())
        for value in declared if self.values else ():
            alive, just = value in left, value in fresh
            if not (alive or just or opened):
                continue
            spot = self.candidate(at, value)
            if just:
                painter.fillRect(spot, mixed.fresh)
            ink = colours.text if alive or just else mixed.faint
            ink = colours.accent if alive and left.fixed else ink
            draw_fitted(painter, spot, self.show(value), _CENTRE, ink)
            if not alive:
                painter.setPen(QPen(mixed.strike, 1))
                reach = spot.width() / 2 - 1.5
                painter.drawLine(QLineF(-reach, 2, reach, -2).translated(spot.center()))

    def paint_lines(self, painter: QPainter, colours: Theme) -> None:
        rows, columns = len(self.matrix.rows), len(self.matrix.columns)
        height, width = self.matrix.box or (rows, columns)
        right, bottom = self.size.width(), self.size.height()
        bold = QPen(colours.strong_line, 2 if self.matrix.box else 1)
        for pen, down, across in ((QPen(colours.line, 1), 1, 1), (bold, height, width)):
            ys = [row * self.height for row in range(0, rows + 1, down)]
            xs = [column * self.width for column in range(0, columns + 1, across)]
            painter.setPen(pen)
            painter.drawLines([QLineF(0, y, right, y) for y in ys])
            painter.drawLines([QLineF(x, 0, x, bottom) for x in xs])


def _touched(start: float, stop: float, step: int, count: int) -> range:
    return range(max(math.floor(start / step), 0), min(math.floor(stop / step) + 1, count))
