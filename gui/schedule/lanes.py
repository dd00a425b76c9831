"""Paints the lane of each resource: what is in use under a line for its capacity."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPen

from ...puzzles.schedule.document import parts
from ..theme import blend, faded
from .brushes import RIGHT, Brushes

_TWO_LINES = 40


def paint_lane_bands(brushes: Brushes) -> None:
    geometry, theme, scene = brushes.geometry, brushes.theme, brushes.scene
    for index in geometry.lanes_shown(len(scene.schedule.resources)):
        resource, lane = scene.schedule.resources[index], geometry.lane(index)
        if resource.name == brushes.attention.selection.resource:
            brushes.painter.fillRect(lane, theme.tint(theme.accent, 0.11))
        brushes.level(lane.top(), lane, theme.line)
        wrong = f"resource {index}" in scene.broken_rules
        if wrong:
            mark = QRectF(lane.left(), lane.top() + 4, 3, lane.height() - 7)
            brushes.painter.fillRect(mark, theme.bad)
        name = QRectF(lane.left() + 12, lane.top(), geometry.names_width - 20, lane.height())
        capacity = resource.show(parts(resource.capacity))
        if lane.height() >= _TWO_LINES:
            line = brushes.metrics.height() / 2
            brushes.text(name.translated(0, line), f"up to {capacity}", theme.muted)
            name.translate(0, -line)
        elif capacity != "1":
            brushes.text(name, capacity, theme.muted, RIGHT)
            name.setWidth(name.width() - brushes.metrics.horizontalAdvance(f" {capacity}"))
        brushes.text(name, resource.name, theme.bad if wrong else theme.text)


def paint_profiles(brushes: Brushes) -> None:
    for index in brushes.geometry.lanes_shown(len(brushes.scene.schedule.resources)):
        _profile(brushes, index)
    if brushes.attention.stretch is not None:
        index, start, stop = brushes.attention.stretch
        area = brushes.between(brushes.geometry.lane(index), start, stop)
        brushes.box(area, faded(brushes.theme.accent, 0.2), QPen(brushes.theme.accent, 1))


def _profile(brushes: Brushes, index: int) -> None:
    geometry, theme, scene = brushes.geometry, brushes.theme, brushes.scene
    painter, profile, lane = brushes.painter, scene.profile(index), geometry.lane(index)
    first, last = geometry.time(geometry.left), geometry.time(lane.right())
    peak = max(max(level.used, level.capacity) for level in (*profile.levels, *profile.certain))
    pad = min(8, lane.height() / 6)
    floor, unit = round(lane.bottom() - pad / 2), (lane.height() - 1.5 * pad) / max(peak, 1)

    def slab(start: int, stop: int, base: int, top: int) -> QRectF:
        left, upper = round(geometry.x(start)), round(floor - top * unit)
        width = max(round(geometry.x(stop)) - left, 1)
        return QRectF(left, upper, width, round(floor - base * unit) - upper)

    levels = [level for level in profile.levels if level.stop > first and level.start < last]
    for level in levels:
        if level.capacity == 0:
            painter.fillRect(slab(level.start, level.stop, 0, peak), faded(theme.muted, 0.16))
    for level in profile.certain:
        if level.used and level.stop > first and level.start < last:
            brushes.hatch(slab(level.start, level.stop, 0, level.used), faded(theme.text, 0.35))
    wanted = {*brushes.attention.selection.tasks, *brushes.attention.lit}
    for position, start, stop, base, top in profile.blocks:
        if stop <= first or start >= last:
            continue
        area, fill = slab(start, stop, base, top), theme.series(0)
        if position >= 0:
            task, fill = scene.schedule.tasks[position], brushes.fill_of(position)
            if task.name in wanted or position == brushes.attention.row:
                fill = blend(fill, theme.text, 0.25)
            area.adjust(start == task.start and area.width() > 2, area.height() > 2, 0, 0)
        painter.fillRect(area, fill)
    limit: list[QPointF] = []
    for level in levels:
        if level.used > level.capacity:
            excess = slab(level.start, level.stop, level.capacity, level.used)
            painter.fillRect(excess, theme.tint(theme.bad, 0.35))
            brushes.hatch(excess, theme.bad, crossed=True)
        y = round(floor - level.capacity * unit) + 0.5
        if limit and limit[-1].y() == y:
            limit.pop()
        else:
            limit.append(QPointF(round(geometry.x(level.start)) + 0.5, y))
        limit.append(QPointF(round(geometry.x(level.stop)) + 0.5, y))
    painter.setPen(QPen(theme.strong_line, 1))
    painter.drawPolyline(limit)
