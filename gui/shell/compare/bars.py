"""Nodes, checks and time as bars, one row for each algorithm."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from ....puzzles.compare.records import heading
from ....puzzles.compare.trials import MEASURES, TITLES, Trial
from ...toolkit.drawing import hatch
from ...toolkit.theme import theme
from .scales import LogScale, colour_of

_CHARTED = ("nodes", "checks", "seconds")
_GAP = 34.0
_TALLEST_ROW = 44.0
_ALIGN = Qt.AlignmentFlag


class BarChart(QWidget):
    """The bar of a run that did not finish is hatched, since its true length is unknown."""

    def __init__(self) -> None:
        super().__init__()
        self.trials: Sequence[Trial] = ()
        self.setAccessibleName("Chart of nodes, checks and time")
        self.setMinimumSize(440, 210)

    def show_trials(self, trials: Sequence[Trial]) -> None:
        self.trials = trials
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.trials:
            return
        metrics = self.fontMetrics()
        line = metrics.height()
        names = max(metrics.horizontalAdvance(title) for title in TITLES.values()) + 14
        area = QRectF(self.rect()).adjusted(names, 1.8 * line, -8, -3.2 * line)
        area.setHeight(min(area.height(), _TALLEST_ROW * len(self.trials)))
        row = area.height() / len(self.trials)
        width = (area.width() - _GAP * (len(_CHARTED) - 1)) / len(_CHARTED)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(theme().text)
            for number, trial in enumerate(self.trials):
                place = QRectF(0, area.top() + number * row, names - 10, row)
                painter.drawText(
                    place, _ALIGN.AlignRight | _ALIGN.AlignVCenter, TITLES[trial.algorithm]
                )
            for number, measure in enumerate(_CHARTED):
                left = area.left() + number * (width + _GAP)
                self._paint_measure(
                    painter, QRectF(left, area.top(), width, area.height()), measure
                )
            note = "Each scale is logarithmic."
            if not all(trial.complete for trial in self.trials):
                note += " A hatched run has not finished."
            painter.setPen(theme().muted)
            painter.drawText(QPointF(area.left(), area.bottom() + 2.7 * line), note)

    def _paint_measure(self, painter: QPainter, area: QRectF, measure: str) -> None:
        colours, line = theme(), self.fontMetrics().height()
        amounts = [MEASURES[measure](trial.result.effort) for trial in self.trials]
        scale = LogScale(measure, amounts)
        painter.setPen(colours.text)
        painter.drawText(QPointF(area.left(), area.top() - 0.6 * line), heading(measure))
        for fraction, tick in scale.ticks(int(area.width() / (4.8 * line)) + 1):
            name = "0" if tick == "0.1" else tick  # a count is whole, and zero sits at the foot
            x = round(area.left() + fraction * area.width()) + 0.5
            painter.setPen(colours.line)
            painter.drawLine(QPointF(x, area.top()), QPointF(x, area.bottom()))
            painter.setPen(colours.muted)
            # A label at either end stays clear of the next chart's.
            width = self.fontMetrics().horizontalAdvance(name)
            left = min(max(x - width / 2, area.left() - 6), area.right() + 6 - width)
            painter.drawText(QPointF(left, area.bottom() + 1.1 * line), name)
        row = area.height() / len(amounts)
        for number, (trial, amount) in enumerate(zip(self.trials, amounts, strict=True)):
            colour = colour_of(trial.algorithm)
            length = max(scale.fraction(amount) * area.width(), 1.0)
            bar = QRectF(area.left(), area.top() + (number + 0.22) * row, length, 0.56 * row)
            painter.setPen(colour)
            painter.setBrush(colour if trial.complete else Qt.BrushStyle.NoBrush)
            hatch(painter, bar, colour)
            painter.drawRoundedRect(bar, 2, 2)
