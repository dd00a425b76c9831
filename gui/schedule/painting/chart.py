"""Paints a whole chart, the same for the screen, a picture and paper."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPen

from ...toolkit.theme import faded
from .. import axis
from ..geometry import AXIS_HEIGHT
from . import arrows, bars, lanes, time_off
from .strokes import DASHED, Brushes

LEGEND_HEIGHT = 28


def paint_chart(brushes: Brushes) -> None:
    geometry, theme = brushes.geometry, brushes.theme
    area = geometry.area
    brushes.layer("backdrop", area, _backdrop, ground=theme.surface)
    with brushes.clipped(geometry.rows):
        bars.paint_bands(brushes)
    with brushes.clipped(geometry.lanes):
        lanes.paint_lane_bands(brushes)
    brushes.level(area.top() + AXIS_HEIGHT - 1, area, theme.line)
    brushes.upright(geometry.left, area, theme.line)
    with brushes.clipped(geometry.plot(geometry.rows)):
        bars.paint_windows(brushes)
        arrows.paint_arrows(brushes)
        bars.paint_bars(brushes)
    if geometry.lanes_height:
        brushes.level(geometry.lanes.top(), area, theme.tint(theme.muted, 0.6))
        with brushes.clipped(geometry.plot(geometry.lanes)):
            lanes.paint_profiles(brushes)
    with brushes.clipped(geometry.plot(area)):
        _flags(brushes)


def paint_legend(brushes: Brushes, area: QRectF) -> None:
    """As many of the signs as there is room for."""
    theme, left = brushes.theme, area.left() + 12
    brushes.level(area.top(), area, theme.line)
    meanings = ["Critical chain"] if brushes.scene.chain else []
    if brushes.scene.has_holidays:
        meanings.append("Holiday")
    meanings += ["Possible starts", "Breaks a rule", "Not placed", "Runs whatever its start"]
    for meaning in meanings:
        width = brushes.lettering.width(meaning)
        if left + 28 + width > area.right():
            return
        sample = QRectF(left, area.center().y() - 5.5, 22, 12)
        if meaning == "Possible starts":
            brushes.box(sample.adjusted(0, 4.5, 0, -4.5), theme.tint(theme.good, 0.6), None, 1.5)
        elif meaning == "Critical chain":
            brushes.box(sample, None, QPen(theme.text, 2))
        elif meaning == "Holiday":
            brushes.box(sample, faded(theme.warning, 0.25), None, 0)
        elif meaning == "Not placed":
            brushes.box(sample, None, QPen(theme.muted, 1, DASHED))
        else:
            wrong = meaning == "Breaks a rule"
            brushes.hatch(sample, theme.bad if wrong else theme.muted, crossed=wrong)
        brushes.text(QRectF(left + 28, area.top(), width + 2, area.height()), meaning, theme.muted)
        left += width + 48


def paint_callout(brushes: Brushes, anchor: QPointF, text: str) -> None:
    """A sentence under or over ``anchor``."""
    painter, theme, area = brushes.painter, brushes.theme, brushes.geometry.area
    flags = Qt.TextFlag.TextWordWrap
    words = painter.boundingRect(QRectF(0, 0, min(380, area.width() - 40), 400), flags, text)
    box = QRectF(anchor.x() - 12, anchor.y() + 18, words.width() + 20, words.height() + 14)
    box.moveLeft(max(area.left() + 6, min(box.left(), area.right() - box.width() - 6)))
    if box.bottom() > area.bottom():
        box.moveBottom(anchor.y() - 18)
    brushes.box(box.translated(0, 2), faded(QColor("black"), 0.12), None, 7)
    brushes.box(box, theme.surface, QPen(theme.tint(theme.muted, 0.6), 1), 6)
    painter.setPen(theme.text)
    painter.drawText(box.adjusted(10, 7, -9, 0), flags, text)


def _backdrop(brushes: Brushes) -> None:
    with brushes.clipped(brushes.geometry.plot(brushes.geometry.area)):
        time_off.paint_project_time_off(brushes)
        _axis(brushes)


def _axis(brushes: Brushes) -> None:
    geometry, theme, clock = brushes.geometry, brushes.theme, brushes.scene.schedule.clock
    area, width = geometry.area, brushes.lettering.width
    first, last = geometry.origin, geometry.time(area.right())
    ticks, headings = axis.marks(clock, first, last, geometry.scale, lambda text: width(text) + 12)
    grid, colour = area.adjusted(0, AXIS_HEIGHT - 18, 0, 0), theme.tint(theme.line, 0.6)
    for time, text in ticks:
        if time >= 0:
            brushes.upright(x := geometry.x(time), grid, colour)
            label = QRectF(x + 4, area.top() + 21, width(text) + 2, 20)
            if label.right() <= area.right():
                brushes.text(label, text, theme.muted)
    edges = [*(geometry.x(max(time, first)) for time, _ in headings), area.right()]
    for (time, text), left, right in zip(headings, edges, edges[1:], strict=False):
        if time > first:
            brushes.upright(left, QRectF(0, area.top() + 4, 0, 16), theme.line)
        if fitting := [each for each in _shorter(text) if left + 6 + width(each) <= right]:
            brushes.text(QRectF(left + 4, area.top() + 2, right - left, 20), fitting[0], theme.text)


def _shorter(heading: str) -> list[str]:
    """ "March 2027", "Mar 2027" and "Mar"."""
    words = [word[:3] if word.isalpha() else word for word in heading.split()]
    return [heading, " ".join(words), " ".join(words[:-1]) or heading]


def _flags(brushes: Brushes) -> None:
    """The deadline of the whole, and the time before which no schedule can finish."""
    scene, theme, geometry = brushes.scene, brushes.theme, brushes.geometry
    schedule, area = scene.schedule, geometry.area
    right = area.right()
    if schedule.deadline is not None and geometry.x(schedule.deadline) <= right:
        colour = theme.bad if "finish" in scene.broken_rules else theme.warning
        beyond = area.adjusted(geometry.x(schedule.deadline) - area.left(), AXIS_HEIGHT, 0, 0)
        brushes.painter.fillRect(beyond, faded(theme.muted, 0.08))
        text = f"Finish by {schedule.clock.show_end(schedule.deadline)}"
        right = _flag(brushes, schedule.deadline, text, colour, right)
    if scene.bound and geometry.x(scene.bound) <= area.right():
        text = f"No finish before {schedule.clock.show_end(scene.bound)}"
        _flag(brushes, scene.bound, text, theme.accent, right)


def _flag(brushes: Brushes, time: int, text: str, colour: QColor, limit: float) -> float:
    """A line with a label at its head, which ends by ``limit``. Returns where the label begins."""
    geometry = brushes.geometry
    x, width = geometry.x(time), brushes.lettering.width(text) + 14
    brushes.upright(x, geometry.area.adjusted(0, 12, 0, 0), colour, 2)
    label = QRectF(
        max(min(x + 1, limit) - width, geometry.left), geometry.area.top() + 2, width, 19
    )
    brushes.box(label, brushes.theme.tint(colour, 0.16), None, 4)
    brushes.text(label.adjusted(7, 0, 0, 0), text, colour)
    return label.left() - 4
