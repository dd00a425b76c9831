"""Routes, paints and finds the arrows of the links."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cache, lru_cache, partial
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen, QPolygonF

from ...toolkit.theme import faded
from ..geometry import Geometry
from ..scene import Scene
from .strokes import DASHED, Brushes

_ELBOW = 7
_HEAD = 5
_REACH = 4
_SMOOTH = QPainter.RenderHint.Antialiasing
_Box = tuple[float, float, float, float]


class Arrow(NamedTuple):
    line: QPolygonF
    head: QPolygonF

    def legs(self) -> list[QLineF]:
        return [QLineF(*ends) for ends in pairwise(self.line.toList())]


def routes(scene: Scene, geometry: Geometry) -> Iterator[tuple[int, Arrow]]:
    """Of each link that has an end in sight, but for those within a folded summary."""
    positions, rows = scene.positions, geometry.folding.rows
    shown = {rows[at] for at in geometry.rows_shown(len(positions))}
    bar = cache(partial(_bar, scene, geometry))
    for index, link in enumerate(scene.schedule.links):
        before, after = positions[link.before], positions[link.after]
        if (rows[before] in shown or rows[after] in shown) and rows[before] != rows[after]:
            yield index, _route(bar(before), bar(after), link.ends)


def _bar(scene: Scene, geometry: Geometry, position: int) -> _Box:
    bar = geometry.bar(position, *scene.runs[position])
    return bar.x(), bar.y(), bar.width(), bar.height()


@lru_cache(maxsize=1024)
def _route(start: _Box, goal: _Box, ends: str) -> Arrow:
    """They are kept, since an edit moves few bars."""
    return _through(_corners(QRectF(*start), QRectF(*goal), ends))


def _through(corners: list[QPointF]) -> Arrow:
    tip, length = corners[-1], QLineF(corners[-2], corners[-1]).length()
    back = (corners[-2] - tip) * (_HEAD + 1) / (length or 1)
    side = QPointF(-back.y(), back.x()) * 0.6
    return Arrow(QPolygonF(corners), QPolygonF([tip, tip + back + side, tip + back - side]))


def _corners(source: QRectF, target: QRectF, ends: str) -> list[QPointF]:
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
    binding, selected = {step.key for step in scene.chain}, set(attention.selection.tasks)
    quiet, critical, chosen, broken = (list[Arrow]() for _ in range(4))
    for index, arrow in routes(scene, brushes.geometry):
        link, key = links[index], f"link {index}"
        if key in scene.broken_rules:
            broken.append(arrow)
        elif index == attention.selection.link or link.before in selected or link.after in selected:
            chosen.append(arrow)
        elif key in binding:
            critical.append(arrow)
        else:
            quiet.append(arrow)
    if attention.new_link is not None:
        chosen.append(_through([attention.new_link.p1(), attention.new_link.p2()]))
    opacity = 0.75 if len(links) < 30 and not scene.chain else 0.4
    _draw(brushes, quiet, QPen(faded(theme.muted, opacity), 1))
    _draw(brushes, critical, QPen(theme.text, 1.8))
    _draw(brushes, _handovers(scene, brushes.geometry), QPen(theme.text, 1.8, Qt.PenStyle.DotLine))
    _draw(brushes, chosen, QPen(theme.accent, 1.6))
    _draw(brushes, broken, QPen(theme.bad, 2, DASHED))
    for arrow in broken:
        _cross(brushes, max(arrow.legs(), key=QLineF.length).center())


def link_at(scene: Scene, geometry: Geometry, point: QPointF) -> int | None:
    for index, arrow in routes(scene, geometry):
        for leg in arrow.legs():
            near = QRectF(leg.p1(), leg.p2()).normalized()
            if near.adjusted(-_REACH, -_REACH, _REACH, _REACH).contains(point):
                return index
    return None


def _handovers(scene: Scene, geometry: Geometry) -> list[Arrow]:
    """Where a task of the critical chain waits for another to be done with a resource."""
    rows = geometry.folding.rows
    return [
        _route(_bar(scene, geometry, holder), _bar(scene, geometry, position), "FS")
        for position, _, key, holder, _ in scene.chain
        if holder is not None and key.startswith("resource") and rows[holder] != rows[position]
    ]


def _draw(brushes: Brushes, arrows: list[Arrow], pen: QPen) -> None:
    painter = brushes.painter
    # Thin arrows are many and upright, and smoothing them is slow.
    painter.setRenderHint(_SMOOTH, pen.widthF() > 1)
    painter.setPen(pen)
    for arrow in arrows:
        painter.drawPolyline(arrow.line)
    painter.setRenderHint(_SMOOTH)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(pen.color())
    for arrow in arrows:
        painter.drawConvexPolygon(arrow.head)


def _cross(brushes: Brushes, centre: QPointF) -> None:
    painter, theme = brushes.painter, brushes.theme
    brushes.box(QRectF(centre.x() - 6, centre.y() - 6, 12, 12), theme.bad, None, 6)
    painter.setPen(QPen(theme.surface, 1.5))
    for slope in (2.5, -2.5):
        painter.drawLine(centre - QPointF(2.5, slope), centre + QPointF(2.5, slope))
