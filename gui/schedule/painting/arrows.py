"""Routes, paints and finds the arrows of the links."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from ...toolkit.theme import faded
from ..geometry import Geometry
from ..scene import Scene
from .strokes import DASHED, Brushes

_ELBOW = 7
_HEAD = 5
_REACH = 4
_SMOOTH = QPainter.RenderHint.Antialiasing


def routes(scene: Scene, geometry: Geometry) -> Iterator[tuple[int, list[QPointF]]]:
    """The corners of each link that has an end in sight, but for those within a folded summary."""
    positions, rows = scene.positions, geometry.folding.rows
    shown = {rows[at] for at in geometry.rows_shown(len(positions))}
    bars: dict[int, QRectF] = {}
    for index, link in enumerate(scene.schedule.links):
        before, after = positions[link.before], positions[link.after]
        if (rows[before] in shown or rows[after] in shown) and rows[before] != rows[after]:
            for at in (before, after):
                if at not in bars:
                    bars[at] = geometry.bar(at, *scene.runs[at])
            yield index, _route(bars[before], bars[after], link.ends)


def _route(source: QRectF, target: QRectF, ends: str) -> list[QPointF]:
    """Along, down and into the top of the target, or where there is no room, round to its side."""
    out = 1 if ends[0] == "F" else -1
    into = 1 if ends[1] == "S" else -1
    x, y = source.right() if out > 0 else source.left(), source.center().y()
    goal, level = target.left() if into > 0 else target.right(), target.center().y()
    below = level > y
    landing = goal + into * min(_ELBOW, target.width() / 2)
    if math.isclose(target.height(), target.width()) and abs(target.center().x() - x) < _ELBOW:
        corners = [(x, y), (x, target.top() if below else target.bottom())]  # to a milestone
    elif (landing - x) * out > 0 and (goal - x) * out > -target.width() / 2 and out == into:
        edge = target.top() if below else target.bottom()
        corners = [(x, y), (landing, y), (landing, edge)]
    else:
        turn, back = x + out * _ELBOW, goal - into * (_ELBOW + _HEAD)
        gutter = target.top() - 3 if below else target.bottom() + 3
        corners = [(x, y), (turn, y), (turn, gutter), (back, gutter), (back, level), (goal, level)]
        if out != into:
            side = max(turn, back) if out > 0 else min(turn, back)
            corners = [(x, y), (side, y), (side, level), (goal, level)]
    return [QPointF(round(across) + 0.5, round(down) + 0.5) for across, down in corners]


def paint_arrows(brushes: Brushes) -> None:
    theme, scene, attention = brushes.theme, brushes.scene, brushes.attention
    links = scene.schedule.links
    quiet = QPen(faded(theme.muted, 0.75 if len(links) < 30 and not scene.chain else 0.4), 1)
    binding = {step.key for step in scene.chain}
    chosen, broken = QPen(theme.accent, 1.6), QPen(theme.bad, 2, DASHED)
    selected = set(attention.selection.tasks)
    for index, corners in routes(scene, brushes.geometry):
        link, pen = links[index], QPen(theme.text, 1.8) if f"link {index}" in binding else quiet
        if index == attention.selection.link or link.before in selected or link.after in selected:
            pen = chosen
        if f"link {index}" in scene.broken_rules:
            pen = broken
        _arrow(brushes, corners, pen)
        if pen is broken:
            longest = max((QLineF(*pair) for pair in pairwise(corners)), key=QLineF.length)
            _cross(brushes, longest.center())
    _handovers(brushes)
    if attention.new_link is not None:
        _arrow(brushes, [attention.new_link.p1(), attention.new_link.p2()], chosen)


def link_at(scene: Scene, geometry: Geometry, point: QPointF) -> int | None:
    for index, corners in routes(scene, geometry):
        for ends in pairwise(corners):
            if (
                QRectF(*ends)
                .normalized()
                .adjusted(-_REACH, -_REACH, _REACH, _REACH)
                .contains(point)
            ):
                return index
    return None


def _handovers(brushes: Brushes) -> None:
    """Where a task of the critical chain waits for another to be done with a resource."""
    scene, geometry = brushes.scene, brushes.geometry
    pen, rows = QPen(brushes.theme.text, 1.8, Qt.PenStyle.DotLine), geometry.folding.rows
    for position, _, key, holder, _ in scene.chain:
        if holder is not None and key.startswith("resource") and rows[holder] != rows[position]:
            source, target = (geometry.bar(at, *scene.runs[at]) for at in (holder, position))
            _arrow(brushes, _route(source, target, "FS"), pen)


def _arrow(brushes: Brushes, corners: list[QPointF], pen: QPen) -> None:
    # Thin arrows are many and upright, and smoothing them is slow.
    brushes.painter.setRenderHint(_SMOOTH, pen.widthF() > 1)
    brushes.painter.setPen(pen)
    brushes.painter.drawPolyline(corners)
    brushes.painter.setRenderHint(_SMOOTH)
    tip = corners[-1]
    if length := QLineF(corners[-2], tip).length():
        back = (corners[-2] - tip) * (_HEAD + 1) / length
        side = QPointF(-back.y(), back.x()) * 0.6
        brushes.polygon([tip, tip + back + side, tip + back - side], pen.color())


def _cross(brushes: Brushes, centre: QPointF) -> None:
    painter, theme = brushes.painter, brushes.theme
    brushes.box(QRectF(centre.x() - 6, centre.y() - 6, 12, 12), theme.bad, None, 6)
    painter.setPen(QPen(theme.surface, 1.5))
    for slope in (2.5, -2.5):
        painter.drawLine(centre - QPointF(2.5, slope), centre + QPointF(2.5, slope))
