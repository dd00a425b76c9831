"""The constraint network, or its dual, on a canvas."""

from __future__ import annotations

from collections.abc import Collection

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QPixmap, QResizeEvent

from ...core import Control
from ...puzzles.model import graph as graphs
from ...puzzles.model.graph import Graph, Part
from ...puzzles.model.layout import Point, arrange
from ..toolkit.canvas import Canvas
from ..toolkit.controls import plain_tip
from ..toolkit.drawing import draw_fitted
from ..toolkit.jobs import Lane
from ..toolkit.spotlight import Spotlight
from ..toolkit.theme import theme
from .painting.graph import Drawing, spread, star
from .scene import Scene

_LARGEST_IN_A_FRAME = 50
_LAYOUTS_KEPT = 8
_MOST_LINES_OF_A_TIP = 8


class NetworkCanvas(Canvas):
    margin = 0.0
    most_scale = 24.0
    pan_buttons = Qt.MouseButton.LeftButton | Qt.MouseButton.MiddleButton

    pointed = Signal(object)
    chosen = Signal(object)
    """Both carry a ``Part``, or None."""

    def __init__(self, spotlight: Spotlight, lane: Lane) -> None:
        super().__init__()
        self.scene = Scene()
        self.graph = Graph()
        self.points: list[Point] | None = []
        """None while they are being worked out."""
        self._dual = False
        self._variable: int | None = None
        self._relations: Collection[int] = ()
        self._centre: int | None = None
        self._centred: tuple[bool, int | None] = (False, None)
        self._spotlight = spotlight
        self._lane = lane
        self._layouts: dict[object, list[Point]] = {}
        self._drawn: tuple[object, Drawing] | None = None
        self._painted: tuple[object, QPixmap] | None = None
        self._pressed_at = QPointF()
        self._hover: Part | None = None
        self.setAccessibleName("Constraint network")
        spotlight.lit_changed.connect(self.update)

    def show_scene(self, scene: Scene) -> None:
        changed = scene.outline is not self.scene.outline
        self.scene = scene
        if changed:
            self._centre = None
            self._rebuild()
        elif self.points is None and not self._lane.busy:
            self._lay_out()
        self.update()

    def show_dual(self, dual: bool) -> None:
        if dual != self._dual:
            self._dual = dual
            self._rebuild()
            self.zoom_to_fit()

    def select(self, variable: int | None, relations: Collection[int]) -> None:
        """Where only a part of the graph is drawn, it is the part around the selection, or in
        the dual with none, around the current step."""
        moved = variable is not None and variable != self._variable
        self._variable, self._relations = variable, relations
        centre = min(relations or self.scene.active_relations, default=self._centre)
        moved |= self._dual and variable is None and (bool(relations), centre) != self._centred
        self._centre, self._centred = centre, (bool(relations), centre)
        if moved and self.graph.note:
            self._rebuild()
        self.update()

    def content_rect(self) -> QRectF:
        return QRectF(self.rect())

    def drawing(self) -> Drawing | None:
        if self.points is None:
            return None
        key = (id(self.graph), self.size(), self.transform())
        if self._drawn is None or self._drawn[0] != key:
            labelled = len(self.points) < 200
            across = (70 if self._dual else 45) if labelled else 14
            room = QRectF(self.rect()).adjusted(
                across, 26 if labelled else 10, -across, -34 if self.graph.note else -22
            )
            points = spread(self.points, room)
            if self.graph.is_star:
                points = star(len(self.graph.vertices), self._room_for_a_star())
            drawing = Drawing(
                self.graph, points, self.content_rect(), self.transform(), self.font()
            )
            self._drawn = key, drawing
            self._painted = None
        return self._drawn[1]

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, scene, drawing = theme(), self.scene, self.drawing()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if drawing is None or not self.graph.vertices:
                painter.setPen(colours.muted)
                words = (
                    "Laying out…"
                    if drawing is None
                    else "Constraints appear here as you type them."
                )
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.rect(), flags, words)
                return
            painter.drawPixmap(0, 0, self._base(drawing))
            for name, variables, relations in self._layers():
                if variables or relations:
                    parts = self.graph.standing_for(variables, relations)
                    colour = getattr(colours, name)
                    drawing.stress(painter, colours, scene, colour, parts, name == "bad")
            if self.graph.note:
                painter.setPen(colours.muted)
                foot = Qt.AlignmentFlag.AlignBottom | Qt.AlignmentFlag.AlignLeft
                draw_fitted(painter, self.rect().adjusted(10, 0, -6, -2), self.graph.note, foot)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        if not event.buttons():
            self._point(self._part_at(event.position()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        self._pressed_at = event.position()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        still = (event.position() - self._pressed_at).manhattanLength() < 5
        if still and event.button() == Qt.MouseButton.LeftButton:
            self.chosen.emit(self._part_at(event.position()))

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self.graph.is_star:
            self._rebuild()

    def leaveEvent(self, event: QEvent) -> None:
        self._point(None)

    def _room_for_a_star(self) -> QRectF:
        return QRectF(self.rect()).adjusted(4, 2, -4, -self.fontMetrics().height() - 4)

    def _neighbours(self) -> int:
        """How many fit in two columns."""
        return 2 * max(
            int(self._room_for_a_star().height() / (self.fontMetrics().height() + 11)), 1
        )

    def _layers(self) -> list[tuple[str, set[int], set[int]]]:
        """What to stress, from the bottom up: a colour, with variables and relations."""
        scene, outline, lit = self.scene, self.scene.outline, self._spotlight.lit
        selected = set() if self._variable is None else {self._variable}
        touching = (
            [] if self._dual else [at for each in selected for at in outline.on_variable[each]]
        )
        named = {outline.index_of[name] for name in lit if name in outline.index_of}
        ruled = {at for text in lit for at in outline.with_text.get(text, ())}
        return [
            ("accent", selected, {*self._relations, *touching}),
            ("light", set(scene.active_variables), set(scene.active_relations)),
            ("bad", set(), set(scene.clashing)),
            ("light", set() if self._dual and ruled else named, ruled),
        ]

    def _base(self, drawing: Drawing) -> QPixmap:
        ratio, scene = self.devicePixelRatioF(), self.scene
        # A large graph is costly to draw, and most steps leave it looking the same.
        looks = [
            min(scene.domain(each.variables[0]).size, 2)
            for each in self.graph.vertices
            if each.variables
        ]
        key = (theme(), ratio, looks, scene.chosen)
        if self._painted is None or self._painted[0] != key:
            picture = QPixmap(self.size() * ratio)
            picture.setDevicePixelRatio(ratio)
            picture.fill(theme().surface)
            with QPainter(picture) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setFont(self.font())
                drawing.paint(painter, theme(), scene, QRectF(self.rect()))
            self._painted = key, picture
        return self._painted[1]

    def _part_at(self, point: QPointF) -> Part | None:
        drawing = self.drawing()
        return drawing.part_at(point) if drawing else None

    def _point(self, part: Part | None) -> None:
        if part == self._hover:
            return
        self._hover = part
        outline, lines = self.scene.outline, []
        for index in part.variables if part else ():
            entry = outline.entries[index]
            lines.append(
                f"{entry.name}: {entry.worded(self.scene.domain(index)) or 'nothing is left'}"
            )
        lines += [outline.relations[at].rule.text for at in (part.relations if part else ())]
        self.setToolTip(plain_tip("\n".join(lines[:_MOST_LINES_OF_A_TIP])))
        self.pointed.emit(part)

    def _rebuild(self) -> None:
        outline = self.scene.outline
        focus = self._variable if (self._variable or 0) < len(outline.entries) else None
        if self._dual:
            self.graph = graphs.dual(outline, focus, self._centre, self._neighbours())
        else:
            self.graph = graphs.network(outline, focus)
        self._drawn = self._hover = None
        self._lay_out()

    def _lay_out(self) -> None:
        self._lane.cancel()
        size, ends = len(self.graph.vertices), self.graph.ends
        self.points = [(0, 0)] * size if self.graph.is_star else self._layouts.get((size, ends))
        if self.points is None and size <= _LARGEST_IN_A_FRAME:
            self._place(arrange(size, ends, Control()))
        elif self.points is None:
            self._lane.start(arrange, size, ends, on_done=self._place)
        self.update()

    def _place(self, points: list[Point]) -> None:
        if len(self._layouts) >= _LAYOUTS_KEPT:
            del self._layouts[next(iter(self._layouts))]
        self.points = self._layouts[len(points), self.graph.ends] = points
        self.update()
