"""Draws a graph whose vertices have been placed."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import combinations

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QTransform

from ....puzzles.model.graph import Graph, Part
from ....puzzles.model.layout import Point
from ...toolkit.drawing import elided
from ...toolkit.theme import Theme, faded
from ..scene import Scene
from .colours import mixed_colours

_WIDEST_LABEL = 130.0
_MOST_EDGES_LABELLED = 12
_MANY_EDGES = 300
_MOST_PARTED = 50
_REACH = 5.0
_MARGIN = 4.0


def extent(points: Sequence[Point]) -> QRectF:
    xs, ys = [x for x, _ in points] or [0.0], [y for _, y in points] or [0.0]
    return QRectF(QPointF(min(xs), min(ys)), QPointF(max(xs), max(ys)))


def spread(points: Sequence[Point], room: QRectF) -> list[QPointF]:
    """The points stretched over ``room``, though not so far that the shape is lost."""
    box = extent(points)
    across, down = room.width() / max(box.width(), 1.0), room.height() / max(box.height(), 1.0)
    across, down = min(across, 2.2 * down, 260), min(down, 1.5 * across, 200)
    middle, centre = box.center(), room.center()
    return [centre + QPointF((x - middle.x()) * across, (y - middle.y()) * down) for x, y in points]


def star(count: int, room: QRectF) -> list[QPointF]:
    """The first of ``count`` points in the middle, between two columns of the others."""
    rows = count // 2
    gap = min(room.height() / max(rows, 1), 44)
    sides = [(1 if at >= rows else -1, at % rows - (rows - 1) / 2) for at in range(count - 1)]
    return [room.center() + QPointF(x * room.width() * 0.32, y * gap) for x, y in [(0, 0), *sides]]


class Drawing:
    """A graph in pixels. Vertices have their names where there is room, and are dots otherwise."""

    def __init__(
        self,
        graph: Graph,
        points: Sequence[QPointF],
        frame: QRectF,
        transform: QTransform,
        font: QFont,
    ) -> None:
        """No label sticks out of the sides of ``frame``, which is in the units of the points."""
        self.graph = graph
        self.centres: list[QPointF] = [transform.map(point) for point in points]
        self._metrics = QFontMetricsF(font)
        box = extent([(each.x(), each.y()) for each in self.centres])
        room = (box.width() + 90) * (box.height() + 40) / max(len(self.centres), 1)
        letters = sum(min(len(each.label), 20) for each in graph.vertices) / max(
            len(self.centres), 1
        )
        self.named = room > 2.6 * (letters * 7 + 18) * (self._metrics.height() + 8)
        self._radius = min(max(math.sqrt(room) / 7, 1.6), 6.0)
        self._widest = _WIDEST_LABEL
        if graph.is_star:
            self.named, self._widest = True, max(box.width() * 0.42, _WIDEST_LABEL / 2)
            self._widest = self._widest if len(points) > 2 else _WIDEST_LABEL
        elif self.named:
            frame = transform.mapRect(frame)
            safe = frame.adjusted(_WIDEST_LABEL, 0, -_WIDEST_LABEL, 0)
            for at, centre in enumerate(self.centres):
                if not safe.left() < centre.x() < safe.right():
                    self.centres[at] = _inside(self.box(at), frame).center()
            if len(points) <= _MOST_PARTED:
                self._part_labels()
        self.lines = [QLineF(self.centres[one], self.centres[other]) for one, other in graph.ends]

    def box(self, at: int, *, named: bool | None = None) -> QRectF:
        if self.named if named is None else named:
            height = self._metrics.height() + 8
            width = self._metrics.horizontalAdvance(self._label(self.graph.vertices[at])) + 14
            area = QRectF(0, 0, max(width, height), height)
        else:
            area = QRectF(0, 0, 2 * self._radius, 2 * self._radius)
        area.moveCenter(self.centres[at])
        return area

    def part_at(self, point: QPointF) -> Part | None:
        x, y = point.x(), point.y()
        distances = [math.hypot(each.x() - x, each.y() - y) for each in self.centres]
        for at in sorted(range(len(distances)), key=distances.__getitem__)[:4]:
            if self.box(at).adjusted(-3, -3, 3, 3).contains(point):
                return self.graph.vertices[at]
        if len(self.lines) > _MANY_EDGES and not self.named:
            return None
        gaps = [_distance(point, line) for line in self.lines]
        nearest = min(gaps, default=math.inf)
        return self.graph.edges[gaps.index(nearest)] if nearest <= _REACH else None

    def paint(self, painter: QPainter, colours: Theme, scene: Scene, view: QRectF) -> None:
        """The graph itself, which the window keeps until the domains or the view change."""
        many = len(self.lines) > _MANY_EDGES
        strength = max(0.12, min(0.6, 6 / math.sqrt(len(self.lines) + 1)))
        painter.setPen(QPen(faded(colours.muted, strength), 0 if many else 1.2))
        painter.drawLines(self.lines)
        if len(self.lines) <= _MOST_EDGES_LABELLED:
            self._label_edges(painter, colours)
        for at, centre in enumerate(self.centres):
            if view.adjusted(-70, -20, 70, 20).contains(centre):
                self._vertex(painter, colours, scene, at, None, self.named)

    def stress(
        self,
        painter: QPainter,
        colours: Theme,
        scene: Scene,
        colour: QColor,
        parts: tuple[set[int], set[int]],
        dashed: bool = False,
    ) -> None:
        """Draw some vertices and edges again, in ``colour``."""
        graph, vertices, edges = self.graph, sorted(parts[0]), sorted(parts[1])
        style = Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
        painter.setPen(QPen(colour, 1 if len(edges) > _MANY_EDGES else 2.2, style))
        painter.drawLines([self.lines[at] for at in edges])
        if len(self.lines) <= _MOST_EDGES_LABELLED and edges:
            self._label_edges(painter, colours)
        for at in {end for edge in edges[:_MANY_EDGES] for end in graph.ends[edge]}:
            self._vertex(painter, colours, scene, at, None, self.named)
        for at in vertices:
            self._vertex(painter, colours, scene, at, colour, self.named or len(vertices) <= 2)

    def _part_labels(self) -> None:
        """Move labels that overlap a little up and down, since they are wide and not tall."""
        boxes = [self.box(at).adjusted(-2, -2, 2, 2) for at in range(len(self.centres))]
        for _ in range(8):
            touching = [pair for pair in combinations(boxes, 2) if pair[0].intersects(pair[1])]
            if not touching:
                break
            for pair in touching:
                upper, lower = sorted(pair, key=QRectF.top)
                shift = max(0.0, upper.bottom() - lower.top()) / 2
                upper.translate(0, -shift)
                lower.translate(0, shift)
        self.centres = [box.center() for box in boxes]

    def _label(self, part: Part) -> str:
        return elided(self._metrics, part.label, self._widest, middle=self.graph.is_star)

    def _label_edges(self, painter: QPainter, colours: Theme) -> None:
        """Each label goes where it covers nothing else, or is left to the tooltip."""
        if self.graph.is_star:
            return
        taken = [self.box(at) for at in range(len(self.centres))]
        for edge, line in zip(self.graph.edges, self.lines, strict=True):
            text = self._label(edge)
            area = QRectF(0, 0, self._metrics.horizontalAdvance(text) + 6, self._metrics.height())
            for share in (0.5, 0.35, 0.65) if text else ():
                area.moveCenter(line.pointAt(share))
                if not any(area.intersects(other) for other in taken):
                    taken.append(area)
                    painter.fillRect(area, colours.surface)
                    painter.setPen(colours.muted)
                    painter.drawText(area, Qt.AlignmentFlag.AlignCenter, text)
                    break

    def _vertex(
        self,
        painter: QPainter,
        colours: Theme,
        scene: Scene,
        at: int,
        ring: QColor | None,
        named: bool,
    ) -> None:
        """Variables are round, and constraints are square."""
        part, area = self.graph.vertices[at], self.box(at, named=named)
        if named and not self.named and painter.window().contains(area.center().toPoint()):
            # The picture leaves room for a dot only, so its label may have to move inwards.
            area = _inside(area, QRectF(painter.window()))
        fill, foreground, rim = colours.raised, colours.text, mixed_colours(colours).faint
        if part.variables:
            left = scene.domain(part.variables[0])
            fill, rim = colours.surface, colours.strong_line
            if not left:
                fill, foreground, rim = mixed_colours(colours).emptied, colours.bad, colours.bad
            elif left.fixed and part.variables[0] in scene.chosen:
                fill, foreground, rim = colours.accent, colours.on_accent, colours.accent
            elif left.fixed:
                fill, foreground, rim = mixed_colours(colours).fixed, colours.text, colours.accent
        corner = area.height() / 2 if part.variables else 3.0 if named else 0.0
        if part.variables and part.relations and named:
            # A constraint on this variable alone is a loop.
            painter.setPen(QPen(ring or faded(colours.muted, 0.6), 1.2))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawEllipse(QPointF(area.center().x(), area.top() - 2), 6, 8)
        painter.setPen(QPen(ring or rim, 2.4 if ring else 1))
        painter.setBrush(fill)
        painter.drawRoundedRect(area, corner, corner)
        if named:
            painter.setPen(foreground)
            painter.drawText(area, Qt.AlignmentFlag.AlignCenter, self._label(part))


def _inside(label: QRectF, frame: QRectF) -> QRectF:
    left = max(frame.left() + _MARGIN, min(label.left(), frame.right() - _MARGIN - label.width()))
    return label.translated(left - label.left(), 0)


def _distance(point: QPointF, line: QLineF) -> float:
    dx, dy = line.dx(), line.dy()
    x, y = point.x() - line.x1(), point.y() - line.y1()
    along = min(max((x * dx + y * dy) / (dx * dx + dy * dy or 1), 0), 1)
    return math.hypot(x - along * dx, y - along * dy)
