"""The widget that shows a scene, scrolls it and zooms its time axis."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QFontMetricsF,
    QNativeGestureEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QFrame, QScrollBar

from ..toolkit.theme import theme
from . import axis
from .folding import Folding, fold
from .geometry import AXIS_HEIGHT, INSET, Geometry, names_width
from .painting.chart import LEGEND_HEIGHT, paint_callout, paint_chart, paint_legend
from .painting.layers import Layers
from .painting.lettering import Lettering
from .painting.strokes import Brushes
from .scene import Scene
from .selection import Attention, Selection

_ZOOM_STEP = 1.25
_MOST_SCALE = 120
_MOST_ZOOM = 100_000
_HEADROOM = 1.1
_LANES_SHARE = 0.36
_FIRST_WORDS = (
    "Add a task, or drag along the row above to draw one.\n"
    "You can also paste a list of tasks and durations from a spreadsheet."
)


class ScheduleCanvas(QAbstractScrollArea):
    """At a zoom of 1 all of time fits the width. Lanes have a scroll bar of their own."""

    selection_changed = Signal()

    def __init__(self, scene: Scene) -> None:
        super().__init__()
        self.scene = scene
        self.attention = Attention(interactive=True)
        self.callout: tuple[QPointF, str] | None = None
        self.folding = Folding()
        self.zoom = 1.0
        self.steady = False
        """While it is set, the axis keeps its length: during a drag."""
        self._extent = scene.extent * _HEADROOM
        self._names_width = 0.0
        self._layers = Layers()
        self._lettering: Lettering | None = None
        self._lane_bar = QScrollBar(self.viewport())
        self._lane_bar.setAccessibleName("Resources")
        self._lane_bar.valueChanged.connect(self._redraw)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName("Gantt chart")
        self.viewport().setMouseTracking(True)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    @property
    def selection(self) -> Selection:
        return self.attention.selection

    def show_scene(self, scene: Scene, *, may_shrink: bool = True) -> None:
        """The axis changes its length only when it must, so that bars do not jump about."""
        unit_changed = scene.schedule.clock.unit != self.scene.schedule.clock.unit
        self.scene, self.folding = scene, fold(scene.schedule, self.folding.folded)
        loose = may_shrink and scene.extent < self._extent * 0.6
        if not self.steady and (scene.extent > self._extent or loose or unit_changed):
            self._extent = scene.extent * _HEADROOM
        row = self.attention.row
        known = row is not None and row < len(scene.schedule.tasks)
        self.attend(row=row if known else None, ruled_out=None)
        self._lay_out()

    def fold(self, names: Collection[str]) -> None:
        """Fold just these summaries. What is selected inside one gives way to it."""
        self.folding = folding = fold(self.scene.schedule, names)
        tasks, positions = self.scene.schedule.tasks, self.scene.positions
        if chosen := [positions[name] for name in self.selection.tasks]:
            shown = (tasks[folding.positions[folding.rows[at]]].name for at in chosen)
            self.select(Selection(tuple(dict.fromkeys(shown))))
        self._lay_out()

    def attend(self, **changes: Any) -> None:
        if (attention := replace(self.attention, **changes)) != self.attention:
            self.attention = attention
            self._redraw()

    def say(self, anchor: QPointF | None, text: str = "") -> None:
        callout = (anchor, text) if anchor is not None and text else None
        if callout != self.callout:
            self.callout = callout
            self._redraw()

    def select(self, selection: Selection) -> None:
        if selection != self.selection:
            self.attend(selection=selection)
            self.selection_changed.emit()

    def places(self) -> Geometry:
        schedule = self.scene.schedule
        area = QRectF(self.viewport().rect()).adjusted(0, 0, 0, -LEGEND_HEIGHT)
        line = self.fontMetrics().height()
        room, count = max(area.height() - AXIS_HEIGHT, 1), len(schedule.resources)
        lane_height = min(max(room * _LANES_SHARE // max(count, 1), line + 8), 76)
        lanes = min(count, max(room * _LANES_SHARE // lane_height, 1)) * lane_height
        row_height = min(max((room - lanes) // self._row_count(), line + 11), line + 22)
        scale = self._plot_width() * self.zoom / self._extent
        return Geometry(
            *(area, self._names_width, row_height, lane_height, lanes),
            origin=self.horizontalScrollBar().value() / scale,
            scale=scale,
            row_scroll=self.verticalScrollBar().value(),
            lane_scroll=self._lane_bar.value(),
            folding=self.folding,
        )

    def time_at(self, x: float) -> int:
        """The nearest time on the grid that dragging snaps to, or the day that ``x`` is in."""
        places, clock = self.places(), self.scene.schedule.clock
        time = places.time(x) - 0.5 * clock.daily
        return max(axis.snapped(clock, time, axis.snap_step(clock, places.scale)), 0)

    def reveal(self, position: int) -> None:
        """Scroll as little as brings the start of a task into view."""
        if self.folding.hides(position):
            above = self.scene.timing.lineage(position)[1:]
            self.fold({*self.folding.folded} - {self.scene.schedule.tasks[at].name for at in above})
        places = self.places()
        row, rows = places.row(position), places.rows
        down = min(0, row.top() - rows.top()) or max(0, row.bottom() - rows.bottom())
        self.verticalScrollBar().setValue(round(places.row_scroll + down))
        start = self.scene.starts[position]
        if not places.origin <= start <= places.time(rows.right() - 2 * INSET):
            self.horizontalScrollBar().setValue(
                round(start * places.scale - self._plot_width() / 3)
            )

    def zoom_in(self) -> None:
        self.zoom_by(_ZOOM_STEP, self._names_width + self._plot_width() / 2)

    def zoom_out(self) -> None:
        self.zoom_by(1 / _ZOOM_STEP, self._names_width + self._plot_width() / 2)

    def zoom_to_fit(self) -> None:
        self.zoom, self._extent = 1.0, self.scene.extent * _HEADROOM
        self._lay_out()

    def zoom_by(self, factor: float, about: float) -> None:
        """Zooming out past the fitted size shows more of the future."""
        before = self.places()
        most = min(max(1.0, self.zoom * _MOST_SCALE / before.scale), _MOST_ZOOM)
        self.zoom = min(max(self.zoom * factor, 1 / 8), most)
        self._lay_out()
        left = before.time(about) * self.places().scale - (about - before.left - INSET)
        self.horizontalScrollBar().setValue(round(left))

    def paintEvent(self, event: QPaintEvent) -> None:
        places, colours = self.places(), theme()
        with QPainter(self.viewport()) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self._lettering is None or self._lettering.font != painter.font():
                self._lettering = Lettering(painter)
            brushes = Brushes(
                painter, places, colours, self.scene, self.attention, self._lettering, self._layers
            )
            paint_chart(brushes)
            foot = QRectF(0, places.area.bottom(), places.area.width(), LEGEND_HEIGHT)
            painter.fillRect(foot, colours.surface)
            paint_legend(brushes, foot)
            if self.callout is not None:
                paint_callout(brushes, *self.callout)
            elif not self.scene.schedule.tasks:
                paint_callout(
                    brushes, QPointF(places.left + 36, places.row(0).bottom()), _FIRST_WORDS
                )

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()

    def scrollContentsBy(self, across: int, down: int) -> None:
        self.callout = None
        self._redraw()

    def viewportEvent(self, event: QEvent) -> bool:
        pinch = Qt.NativeGestureType.ZoomNativeGesture
        if isinstance(event, QNativeGestureEvent) and event.gestureType() == pinch:
            self.zoom_by(1 + event.value(), event.position().x())
            return True
        return super().viewportEvent(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn, modifiers = event.angleDelta().y(), event.modifiers()
        if modifiers & Qt.KeyboardModifier.ControlModifier:
            self.zoom_by(_ZOOM_STEP ** (turn / 120), event.position().x())
        elif turn and modifiers & Qt.KeyboardModifier.ShiftModifier:
            self.horizontalScrollBar().setValue(self.horizontalScrollBar().value() - turn)
        elif turn and self._lane_bar.maximum() and self.places().lanes.contains(event.position()):
            self._lane_bar.setValue(self._lane_bar.value() - turn // 2)
        else:
            super().wheelEvent(event)

    def _row_count(self) -> int:
        return self.folding.rows[len(self.scene.schedule.tasks)] + 1

    def _plot_width(self) -> float:
        return max(self.viewport().width() - self._names_width - 2 * INSET, 10)

    def _lay_out(self) -> None:
        schedule = self.scene.schedule
        self._names_width = names_width(schedule, QFontMetricsF(self.font()), self.width() * 0.3)
        places, width = self.places(), self._plot_width()
        lanes = places.lanes
        for bar, whole, shown, step in (
            (self.horizontalScrollBar(), width * self.zoom, width, 30),
            (
                self.verticalScrollBar(),
                self._row_count() * places.row_height,
                places.rows.height(),
                places.row_height,
            ),
            (
                self._lane_bar,
                len(schedule.resources) * places.lane_height,
                lanes.height(),
                places.lane_height,
            ),
        ):
            bar.setRange(0, max(0, round(whole - shown)))
            bar.setPageStep(round(shown))
            bar.setSingleStep(round(step))
        self._lane_bar.setGeometry(lanes.adjusted(lanes.width() - 10, 0, 0, 0).toRect())
        self._lane_bar.setVisible(self._lane_bar.maximum() > 0)
        self._redraw()

    def _redraw(self) -> None:
        self.viewport().update()
