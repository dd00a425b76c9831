"""Draws a deduction over the board: its sets of cells, its candidates and its arrows."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPainterPath, QPen

from ....puzzles.grid.document import Grid
from ....puzzles.grid.hints.step import Candidates, Deduction, Link
from ....puzzles.grid.houses import layout_of
from ....puzzles.grid.rules.clue import Clue, with_others
from ...toolkit.theme import faded, theme
from ..geometry import Geometry
from ..painting.figures import FigurePainter

_CENTRE = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
_SMALLEST_LETTERED_RADIUS = 3.5


@dataclass
class Sketch:
    """Colour is never the only sign: base sets have a solid edge and cover sets a dashed one,
    weak links are dashed, and what goes is struck through."""

    painter: QPainter
    geometry: Geometry
    grid: Grid

    def __post_init__(self) -> None:
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._radius = min(self.geometry.slot_side * 0.52, self.geometry.side / 5.6)
        self._stroke = max(1.2, self.geometry.side / 36)

    def deduction(self, step: Deduction, values: Sequence[int]) -> None:
        colours = theme()
        for cells in step.cover:
            self.area(cells, colours.warning, dashed=True)
        for cells in step.base:
            self.area(cells, colours.accent)
        self.clues(step.clues, colours.accent)
        self.rings(_blockers(self.grid, step, values), colours.accent)
        self.candidates(step.opposite, colours.accent, filled=False)
        self.candidates(step.pattern, colours.accent)
        self.candidates(step.fins, colours.warning)
        self.candidates(step.remove, colours.bad, filled=False, struck=True)
        self.candidates(step.place, colours.good)
        for link in step.links:
            self._arrow(link, faded(colours.text, 0.7))
        for cell, _ in step.place:
            self.area([cell], colours.good)

    def area(self, cells: Iterable[int], colour: QColor, *, dashed: bool = False) -> None:
        shape = QPainterPath()
        for cell in cells:
            square = QPainterPath()
            square.addRect(self.geometry.cell(cell).adjusted(-0.01, -0.01, 0.01, 0.01))
            shape = shape.united(square)
        style = Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
        self.painter.setPen(QPen(colour, self._stroke * (1 if dashed else 1.3), style))
        self.painter.setBrush(faded(colour, 0.11))
        self.painter.drawPath(shape.simplified())

    def clues(self, clues: Sequence[Clue], colour: QColor) -> None:
        pairs = (pair for pair in with_others(self.grid.clues) if pair[0] in clues)
        figures = [each for clue, others in pairs for each in clue.figures(self.grid.frame, others)]
        FigurePainter(self.painter, self.geometry, theme()).mark(figures, colour)

    def rings(self, cells: Iterable[int], colour: QColor, *, dashed: bool = False) -> None:
        style = Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
        self.painter.setPen(QPen(colour, self._stroke, style))
        self.painter.setBrush(faded(colour, 0.12))
        radius = self.geometry.side * 0.4
        for cell in cells:
            self.painter.drawEllipse(self.geometry.cell(cell).center(), radius, radius)

    def candidates(
        self, candidates: Candidates, colour: QColor, *, filled: bool = True, struck: bool = False
    ) -> None:
        painter, colours, radius = self.painter, theme(), self._radius
        font = QFont(painter.font())
        font.setWeight(QFont.Weight.DemiBold)
        for cell, value in candidates:
            slot, symbol = self.geometry.slot(cell, value), self.grid.symbol(value)
            painter.setPen(QPen(colour, self._stroke * 0.8))
            painter.setBrush(colour if filled else colours.tint(colour, 0.14))
            painter.drawEllipse(slot.center(), radius, radius)
            if struck:
                reach = QPointF(radius, -radius) * 0.7
                painter.drawLine(slot.center() - reach, slot.center() + reach)
            if radius >= _SMALLEST_LETTERED_RADIUS:
                font.setPixelSize(round(radius * (1.5 if len(symbol) == 1 else 1.1)))
                painter.setFont(font)
                painter.setPen(colours.on_accent if filled else colours.text)
                painter.drawText(slot, _CENTRE, symbol)

    def _arrow(self, link: Link, colour: QColor) -> None:
        """Between the nearest members of its two ends. It bows, to miss what lies in line."""
        starts, ends = (
            [self.geometry.slot(*candidate).center() for candidate in end]
            for end in (link.start, link.end)
        )
        line = min((QLineF(start, end) for start in starts for end in ends), key=QLineF.length)
        length, radius = line.length(), self._radius
        if length < 2.6 * radius:
            return
        normal = QPointF(line.dy(), -line.dx()) / length
        bend = line.center() + normal * min(length * 0.16, self.geometry.side * 0.45)
        tail, tip = _towards(line.p1(), bend, radius), _towards(line.p2(), bend, radius + 1)
        head = min(self._stroke * 4.5, length / 4)
        neck = _towards(tip, bend, head)
        curve = QPainterPath(tail)
        curve.quadTo(bend, neck)
        style = Qt.PenStyle.SolidLine if link.strong else Qt.PenStyle.DashLine
        self.painter.strokePath(
            curve, QPen(colour, self._stroke * (1 if link.strong else 0.8), style)
        )
        across = QPointF(tip.y() - neck.y(), neck.x() - tip.x()) * 0.45
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(colour)
        self.painter.drawPolygon([tip, neck + across, neck - across])


def _towards(start: QPointF, goal: QPointF, distance: float) -> QPointF:
    offset = goal - start
    return start + offset * (distance / (math.hypot(offset.x(), offset.y()) or 1))


def _blockers(grid: Grid, step: Deduction, values: Sequence[int]) -> set[int]:
    """For a hidden single, the cells whose value keeps it out of the rest of its house."""
    if not (step.place and step.base):
        return set()
    (target, value), layout = step.place[0], layout_of(grid)
    others = (cell for cell in step.base[0] if cell != target and not values[cell])
    return {peer for cell in others for peer in layout.peers(cell) if values[peer] == value}
