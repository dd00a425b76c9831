"""The completable share and the effort against the fill percentage."""

from __future__ import annotations

import math
from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QWidget

from ....puzzles.compare.records import heading
from ....puzzles.compare.sweep import FILLS, Point, transition
from ....puzzles.compare.trials import TITLES
from ...toolkit.theme import faded, theme
from .scales import LinearScale, LogScale, colour_of

_SHARE_OF_HEIGHT = 0.36
_WIDEST_LINEAR_RATIO = 50
_MARKER_RADIUS = 4.5
# Corners and turn in degrees: algorithms differ in shape as well as in colour.
_MARKERS = ((3, 180), (16, 0), (4, 0), (4, 45), (6, 0), (3, 0), (5, 0))
_ALIGN = Qt.AlignmentFlag


class CurveChart(QWidget):
    """Two plots over one axis. The band is where completable squares give way to the others."""

    def __init__(self) -> None:
        super().__init__()
        self.points: Sequence[Point] = ()
        self.measure = "failures"
        self.setAccessibleName("Chart of the completable share and the effort by fill")
        self.setMinimumSize(440, 300)

    def show_points(self, points: Sequence[Point], measure: str) -> None:
        self.points, self.measure = points, measure
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.points:
            return
        line = self.fontMetrics().height()
        area = QRectF(self.rect()).adjusted(4 * line, 1.9 * line, -1.4 * line, -3 * line)
        gap = 3 * line
        upper = QRectF(area)
        upper.setHeight((area.height() - gap) * _SHARE_OF_HEIGHT)
        lower = area.adjusted(0, upper.height() + gap, 0, 0)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_share(painter, upper)
            self._paint_effort(painter, lower)
            painter.setPen(theme().muted)
            for fill in range(FILLS[0], FILLS[-1] + 1, 10):
                place = QRectF(_at(lower, fill, 0).x() - 30, lower.bottom() + 5, 60, line)
                painter.drawText(place, _ALIGN.AlignCenter, f"{fill}%")
            caption = QRectF(area.left(), area.bottom() + 1.6 * line, area.width(), line)
            painter.drawText(caption, _ALIGN.AlignCenter, "Cells filled at the start")

    def _paint_share(self, painter: QPainter, area: QRectF) -> None:
        self._paint_frame(painter, area, "Can be completed", [(0, "0%"), (0.5, "50%"), (1, "100%")])
        known = [_at(area, each.fill, each.share) for each in self.points if each.share is not None]
        _paint_curve(painter, known, theme().strong_line, _MARKERS[1])
        if band := transition(self.points):
            painter.setPen(theme().warning)
            middle = _at(area, sum(band) / 2, 1).x()
            line = self.fontMetrics().height()
            left = max(middle - 4 * line, area.left() + 8 * line)
            text = f"Hard region: {band[0]} to {band[1]}%"
            painter.drawText(QPointF(left, area.top() - 0.9 * line), text)

    def _paint_effort(self, painter: QPainter, area: QRectF) -> None:
        line = self.fontMetrics().height()
        means = {
            algorithm: [point.mean(algorithm, self.measure) for point in self.points]
            for algorithm in self.points[0].efforts
        }
        peaks = [max(each) for each in means.values()]
        every = [mean for each in means.values() for mean in each]
        # A peak shows best on a linear scale, unless that would flatten another curve.
        logarithmic = max(peaks) > _WIDEST_LINEAR_RATIO * min(peaks) > 0
        scale = (LogScale if logarithmic else LinearScale)(self.measure, every)
        ticks = scale.ticks(int(area.height() / (1.6 * line)) + 1)
        title = f"Mean {heading(self.measure).lower()}{', log' if logarithmic else ''}"
        self._paint_frame(painter, area, title, ticks)
        right = area.right()
        for algorithm, amounts in reversed(means.items()):
            colour, marker = colour_of(algorithm), _MARKERS[list(TITLES).index(algorithm)]
            pairs = zip(self.points, amounts, strict=True)
            places = [_at(area, point.fill, scale.fraction(amount)) for point, amount in pairs]
            _paint_curve(painter, places, colour, marker)
            right -= self.fontMetrics().horizontalAdvance(TITLES[algorithm])
            painter.setPen(theme().text)
            painter.drawText(QPointF(right, area.top() - 0.9 * line), TITLES[algorithm])
            _paint_curve(painter, [QPointF(right - 8, area.top() - 1.18 * line)], colour, marker)
            right -= 24

    def _paint_frame(
        self, painter: QPainter, area: QRectF, title: str, ticks: Sequence[tuple[float, str]]
    ) -> None:
        colours, line = theme(), self.fontMetrics().height()
        if band := transition(self.points):
            shade = QRectF(_at(area, band[0], 1), _at(area, band[1], 0))
            painter.fillRect(shade, faded(colours.light, 0.15))
        painter.setPen(colours.text)
        painter.drawText(QPointF(0, area.top() - 0.9 * line), title)
        for fraction, name in ticks:
            y = round(area.bottom() - fraction * area.height()) + 0.5
            painter.setPen(colours.line)
            painter.drawLine(QPointF(area.left(), y), QPointF(area.right(), y))
            painter.setPen(colours.muted)
            place = QRectF(0, y - line / 2, area.left() - 10, line)
            painter.drawText(place, _ALIGN.AlignRight | _ALIGN.AlignVCenter, name)


def _at(area: QRectF, fill: float, height: float) -> QPointF:
    along = (fill - FILLS[0]) / (FILLS[-1] - FILLS[0])
    return QPointF(area.left() + along * area.width(), area.bottom() - height * area.height())


def _paint_curve(
    painter: QPainter, places: list[QPointF], colour: QColor, marker: tuple[int, int]
) -> None:
    painter.setPen(QPen(colour, 2))
    painter.drawPolyline(QPolygonF(places))
    corners, turn = marker
    angles = [math.radians(turn) + math.tau * corner / corners for corner in range(corners)]
    shape = QPolygonF(
        [QPointF(math.sin(each), -math.cos(each)) * _MARKER_RADIUS for each in angles]
    )
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    for place in places:
        painter.drawPolygon(shape.translated(place))
