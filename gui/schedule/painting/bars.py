"""Paints the rows of the tasks: names, windows, bars, dates and what is wrong."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPen

from ....core import Domain
from ....puzzles.schedule import wording
from ...toolkit.drawing import draw_fitted
from ...toolkit.theme import blend, faded
from ..geometry import PIN_WIDTH
from .strokes import DASHED, Brushes
from .time_off import paint_pauses

_LEAST_CUT_LABEL = 110


def paint_bands(brushes: Brushes) -> None:
    """What lies behind the bars: the rows that are selected or lit, and the names."""
    geometry, theme, scene = brushes.geometry, brushes.theme, brushes.scene
    attention, tasks = brushes.attention, scene.schedule.tasks
    for position in geometry.rows_shown(len(tasks)):
        task, row = tasks[position], geometry.row(position)
        if task.name in attention.lit or task.name in scene.causes:
            brushes.painter.fillRect(row, faded(theme.light, 0.2))
        elif task.name in attention.selection.tasks or position == scene.subject:
            brushes.painter.fillRect(row, faded(theme.accent, 0.11))
        elif position == attention.row:
            brushes.painter.fillRect(row, faded(theme.raised, 0.6))
        wrong = position in scene.troubles or task.name in scene.clashing
        if task.name in geometry.folding.folded:
            wrong = wrong or not scene.troubles.keys().isdisjoint(scene.timing.summaries[position])
        _name(brushes, position, theme.bad if wrong else theme.text)
        if wrong:
            brushes.painter.fillRect(
                QRectF(row.left(), row.top() + 3, 3, row.height() - 6), theme.bad
            )
        if task.pinned or (position == attention.row and attention.interactive):
            colour = theme.text if task.pinned else theme.tint(theme.muted, 0.5)
            _pin(brushes, QPointF(geometry.left - PIN_WIDTH / 2, row.center().y()), colour)
    if attention.interactive:
        row = geometry.row(len(tasks))
        brushes.text(row.adjusted(12, 0, 0, 0), "+ Add a task", theme.accent)


def paint_windows(brushes: Brushes) -> None:
    scene, theme, attention = brushes.scene, brushes.theme, brushes.attention
    strong, quiet = theme.tint(theme.good, 0.9), theme.tint(theme.good, 0.4)
    for position in brushes.geometry.rows_shown(len(scene.windows)):
        task = scene.schedule.tasks[position]
        if not task.pinned and position not in scene.timing.summaries:
            near = (
                position in (attention.row, scene.subject) or task.name in attention.selection.tasks
            )
            _strip(brushes, position, scene.windows[position], strong if near else quiet, 3)
        if position in scene.pruned:
            _strip(brushes, position, scene.pruned[position], theme.light, 6)


def paint_bars(brushes: Brushes) -> None:
    geometry, scene, attention = brushes.geometry, brushes.scene, brushes.attention
    tasks, theme = scene.schedule.tasks, brushes.theme
    for position in geometry.rows_shown(len(tasks)):
        _bar(brushes, position)
        task, row = tasks[position], geometry.row(position)
        if task.earliest:
            broken = f"earliest {task.name}" in scene.broken_rules
            _bracket(brushes, row, task.earliest, 1, broken)
        if task.deadline is not None:
            _bracket(brushes, row, task.deadline, -1, f"deadline {task.name}" in scene.broken_rules)
    if attention.ruled_out is not None:
        position, time = attention.ruled_out
        outline = geometry.bar(position, *scene.run(position, time))
        brushes.box(outline, faded(theme.bad, 0.08), QPen(theme.bad, 1.2, DASHED))


def _name(brushes: Brushes, position: int, colour: QColor) -> None:
    geometry, painter, summaries = brushes.geometry, brushes.painter, brushes.scene.timing.summaries
    task = brushes.scene.schedule.tasks[position]
    handle = geometry.fold_handle(position, task.level)
    name = handle.adjusted(handle.width() if summaries else 6, 0, 0, 0)
    name.setRight(geometry.left - PIN_WIDTH)
    if position not in summaries:
        brushes.text(name, task.name, colour)
        return
    corners = [(-2, -4), (2, 0), (-2, 4)]
    if task.name not in geometry.folding.folded:
        corners = [(down, across) for across, down in corners]
    painter.setPen(QPen(brushes.theme.muted, 1.5))
    painter.drawPolyline([handle.center() + QPointF(*corner) for corner in corners])
    bold = QFont(usual := painter.font())
    bold.setWeight(QFont.Weight.DemiBold)
    painter.setFont(bold)
    draw_fitted(painter, name, task.name, Qt.AlignmentFlag.AlignVCenter, colour)
    painter.setFont(usual)


def _summary(brushes: Brushes, bar: QRectF, fill: QColor, pen: QPen) -> None:
    """A thin bar with a point hanging from each end."""
    left, right, top, under = bar.left(), bar.right(), bar.top() + 3, bar.center().y()
    tip, foot = bar.bottom() - 1, min(6, bar.width() / 2)
    corners = [(left, top), (right, top), (right, tip), (right - foot, under)]
    corners += [(left + foot, under), (left, tip)]
    brushes.polygon([QPointF(*corner) for corner in corners], fill, pen)


def _bar(brushes: Brushes, position: int) -> None:
    geometry, theme, scene = brushes.geometry, brushes.theme, brushes.scene
    task, (start, end) = scene.schedule.tasks[position], scene.runs[position]
    bar, summary = geometry.bar(position, start, end), position in scene.timing.summaries
    selected = task.name in brushes.attention.selection.tasks or position == scene.subject
    fill = brushes.fill_of(position)
    pen = QPen(blend(fill, theme.text, 0.7 if task.pinned else 0.35), 1.6 if task.pinned else 1)
    if summary:
        fill = blend(fill, theme.text, 0.45)
    if scene.chain and position not in scene.critical:
        fill, pen = theme.tint(fill, 0.4), QPen(theme.tint(pen.color(), 0.5), 1)
    elif scene.chain and not summary:
        pen = QPen(theme.text, 2)
    if selected or position in scene.troubles:
        pen = QPen(theme.bad if position in scene.troubles else theme.accent, 2)
    if task.start is None and not summary:
        fill = theme.tint(fill, 0.35)
        pen.setStyle(DASHED)
    if summary:
        _summary(brushes, bar, fill, pen)
    elif task.duration:
        brushes.box(bar, fill, pen)
        paint_pauses(brushes, bar, scene.working(position, start), (start, end))
    else:
        x, y = bar.center().x(), bar.center().y()
        corners = [(x, bar.top()), (bar.right(), y), (x, bar.bottom()), (bar.left(), y)]
        brushes.polygon(
            [QPointF(*corner) for corner in corners], blend(fill, pen.color(), 0.5), pen
        )
    part = scene.compulsory_part(position)
    if part and not task.pinned and (task.start, end) != part:
        brushes.hatch(brushes.between(bar, *part), faded(theme.text, 0.3))
    for violation in scene.troubles.get(position, ()):
        first, last = max(violation.start, start), min(violation.stop, end)
        if first < last and task.start is not None:
            brushes.hatch(brushes.between(bar, first, last), faded(theme.bad, 0.55), crossed=True)
    inside = bar.adjusted(max(5, geometry.left + 4 - bar.left()), 0, -3, 0)
    words, width = wording.staffed(task), brushes.lettering.width
    if words != task.name and width(words[:80]) > inside.width():
        words = wording.chosen(task)
    if inside.width() >= min(_LEAST_CUT_LABEL, width(words[:40])) and not summary:
        brushes.text(inside, words, theme.muted if task.start is None else theme.text)
    if position == brushes.attention.row and brushes.attention.interactive:
        brushes.painter.setPen(QPen(theme.accent, 1.5))
        brushes.painter.setBrush(theme.surface)
        brushes.painter.drawEllipse(geometry.link_handle(bar), 4, 4)


def _strip(brushes: Brushes, position: int, starts: Domain, colour: QColor, height: int) -> None:
    """A line under the times in ``starts``. A single time is a dot, but a day has its width."""
    geometry, daily = brushes.geometry, brushes.scene.schedule.clock.daily
    middle = geometry.row_top(position) + round(geometry.row_height * 0.86) + 0.5
    shown = starts.clip(int(geometry.origin) - 1, int(geometry.time(geometry.area.right())) + 1)
    for low, high in shown.ranges():
        thick = max(height, 5) if low == high and not daily else height
        left = geometry.x(low) - thick / 2
        line = QRectF(left, middle - thick / 2, geometry.x(high + daily) + thick / 2 - left, thick)
        brushes.box(line, colour, None, thick / 2)


def _bracket(brushes: Brushes, row: QRectF, time: int, facing: int, broken: bool) -> None:
    x, top, bottom = brushes.geometry.x(time), row.top() + 2, row.bottom() - 3
    tip = x + 5 * facing
    brushes.painter.setPen(QPen(brushes.theme.bad if broken else brushes.theme.warning, 2))
    corners = [(tip, top), (x, top), (x, bottom), (tip, bottom)]
    brushes.painter.drawPolyline([QPointF(*corner) for corner in corners])


def _pin(brushes: Brushes, centre: QPointF, colour: QColor) -> None:
    head = [(-3, -6), (3, -6), (2, -1), (4.5, 2), (-4.5, 2), (-2, -1)]
    brushes.polygon([centre + QPointF(*corner) for corner in head], colour)
    brushes.painter.setPen(QPen(colour, 1.4, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap))
    brushes.painter.drawLine(centre + QPointF(0, 2), centre + QPointF(0, 6.5))
