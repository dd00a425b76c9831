"""The search tree, whose nodes can be clicked."""

from __future__ import annotations

from collections.abc import Iterator

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import (
    QFontMetrics,
    QMouseEvent,
    QPainter,
    QPainterPath,
    QPaintEvent,
    QPen,
    QResizeEvent,
)

from ...core.base.wording import statement
from ...core.explain.step import StepKind
from ..toolkit.controls import plain_tip
from ..toolkit.drawing import elided
from ..toolkit.spotlight import Spotlight
from ..toolkit.theme import theme
from .diagram import Diagram
from .outline import Node, Outline
from .player import Player

_ROW, _HEIGHT, _GAP = 26.0, 20.0, 16.0
_NARROWEST, _WIDEST = 64, 170
_MARKS = {StepKind.DEAD_END: "× ", StepKind.SOLUTION: "✓ "}


class Tree(Diagram):
    """Decisions still to come are faint, and those in force are outlined."""

    margin = 8.0
    most_scale = 1.6
    least_zoom = 0.2

    def __init__(self, player: Player, spotlight: Spotlight) -> None:
        super().__init__("Search tree")
        self.outline = Outline()
        self._player = player
        self._spotlight = spotlight
        self._font = self.font()
        self._font.setPixelSize(11)
        self._width = self._node_width()
        self._column = self._width + _GAP
        player.restarted.connect(self._restart)
        player.grown.connect(self._grow)
        player.moved.connect(self._follow)

    def fitted_scale(self) -> float:
        return 1.0

    def content_rect(self) -> QRectF:
        # It is never smaller than the widget, so that a small tree stays in the top left corner.
        width = max((self.outline.depth + 1) * self._column, (self.width() - 16) / self.zoom)
        height = max(len(self.outline.rows) * _ROW, (self.height() - 16) / self.zoom)
        return QRectF(0, 0, width, height)

    def node_rect(self, node: Node) -> QRectF:
        return QRectF(node.depth * self._column, node.row * _ROW + 3, self._width, _HEIGHT)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self.paint_ground(painter)
            if not self._player.ready:
                return
            painter.setTransform(self.transform())
            painter.setFont(self._font)
            in_force = set(_lineage(self._current()))
            visible = self._visible()
            # An edge may pass through the view on its way from a node above to one below it.
            for node in {*visible, *_lineage(visible[0] if visible else None)}:
                self._paint_edges(painter, node)
            for node in visible:
                self._paint_node(painter, node, node in in_force)
            for node in visible:
                self._paint_jump(painter, node)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._follow()

    def click_at(self, position: QPointF) -> None:
        if node := self._node_at(position):
            self._player.seek(node.position)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        node = self._node_at(event.position())
        replay = self._player.replay
        decided = (
            node and node.parent and replay.model.variables[replay.steps[node.position].variable]
        )
        self._spotlight.light([decided.item] if decided else ())
        self.setToolTip(plain_tip(self._title(node)) if node else "")
        self.setCursor(Qt.CursorShape.PointingHandCursor if node else Qt.CursorShape.ArrowCursor)

    def _node_width(self) -> int:
        """Room for the longest likely title, so that the tree never has to be laid out again."""
        declared = (each for each in self._player.formulation.model.variables if not each.auxiliary)
        titles = (f"× {each.name} = {each.show(each.domain.max)}" for each in declared)
        needed = QFontMetrics(self._font).horizontalAdvance(max(titles, key=len, default=""))
        return min(max(needed + 12, _NARROWEST), _WIDEST)

    def _current(self) -> Node:
        replay = self._player.replay
        step, solutions = replay.step, replay.marks[StepKind.SOLUTION]
        if step.kind is StepKind.END and solutions:
            step = replay.steps[solutions[-1]]
        return self.outline.nodes[step.node]

    def _visible(self) -> list[Node]:
        top = self.to_content(QPointF())
        bottom = self.to_content(QPointF(self.width(), self.height()))
        rows = self.outline.rows[max(0, int(top.y() / _ROW)) : int(bottom.y() / _ROW) + 1]
        shallowest, deepest = top.x() / self._column - 1, bottom.x() / self._column
        return [node for row in rows for node in row if shallowest <= node.depth <= deepest]

    def _node_at(self, position: QPointF) -> Node | None:
        point = self.to_content(position)
        nodes = self._visible() if self._player.ready else []
        return next((node for node in nodes if self.node_rect(node).contains(point)), None)

    def _title(self, node: Node) -> str:
        if node.parent is None:
            return "Start"
        step = self._player.replay.steps[node.position]
        variable = self._player.replay.model.variables[step.variable]
        return statement(variable, step.after, step.before)

    def _paint_edges(self, painter: QPainter, node: Node) -> None:
        rect = self.node_rect(node)
        left, right, y = rect.left(), rect.right(), rect.center().y()
        gap = _GAP / 2
        painter.setPen(QPen(theme().tint(theme().muted, 0.55), 1))
        if node.parent is not None:
            painter.drawLine(QPointF(left - gap, y), QPointF(left, y))
        if node.last_child_row >= 0:
            foot = y + (node.last_child_row - node.row) * _ROW
            painter.drawPolyline(
                [QPointF(right, y), QPointF(right + gap, y), QPointF(right + gap, foot)]
            )

    def _paint_node(self, painter: QPainter, node: Node, in_force: bool) -> None:
        colours, now = theme(), self._player.replay.position
        outcome = node.outcome if node.ended <= now else None
        colour = {
            StepKind.DEAD_END: colours.bad,
            StepKind.SOLUTION: colours.good,
            None: colours.text,
        }
        fill, text = colours.tint(colour[outcome], 0.14 if outcome else 0), colour[outcome]
        if node.position > now:
            fill, text = colours.window, colours.tint(colours.muted, 0.75)
        elif node is self._current() and outcome is None:
            fill, text = colours.accent, colours.on_accent
        painter.setPen(QPen(colours.accent, 1.5) if in_force else QPen(colours.line, 1))
        painter.setBrush(fill)
        rect = self.node_rect(node)
        painter.drawRoundedRect(rect, 6, 6)
        if self.zoom >= 0.55:
            title = (_MARKS[outcome] if outcome else "") + self._title(node)
            shown = elided(painter.fontMetrics(), title, self._width - 4, middle=True)
            painter.setPen(text)
            painter.drawText(rect, Qt.AlignmentFlag.AlignCenter, shown)

    def _paint_jump(self, painter: QPainter, node: Node) -> None:
        if node.jump is None or node.jump[0] > self._player.replay.position:
            return
        start, end = (
            QPointF(rect.center().x(), rect.bottom())
            for rect in (self.node_rect(node), self.node_rect(node.jump[1]))
        )
        path = QPainterPath(start)
        path.cubicTo(
            start + QPointF(-10, 14), QPointF(end.x(), start.y() + 18), end + QPointF(0, 5)
        )
        painter.strokePath(path, QPen(theme().warning, 1.5, Qt.PenStyle.DashLine))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(theme().warning)
        painter.drawPolygon([end, end + QPointF(-4, 7), end + QPointF(4, 7)])

    def _restart(self) -> None:
        self.outline = Outline()
        self.update()

    def _grow(self) -> None:
        self.outline.catch_up(self._player.replay.steps)
        self._follow()

    def _follow(self) -> None:
        if self._player.ready:
            around = self.node_rect(self._current()).adjusted(
                -self._column, -_ROW, self._column / 2, _ROW
            )
            step = self._player.replay.step
            if step.kind is StepKind.BACKTRACK and step.involved:
                # Show where the jump came from too, if both ends fit.
                source = self.outline.nodes[step.involved[-1]]
                self.reveal(self.node_rect(source).adjusted(0, 0, _GAP, _ROW))
            self.reveal(around)
        self.update()


def _lineage(node: Node | None) -> Iterator[Node]:
    while node is not None:
        yield node
        node = node.parent
