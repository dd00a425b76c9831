"""Turns the mouse and the keys on the chart into selections, drags and commands."""

from __future__ import annotations

from PySide6.QtCore import QEvent, QObject, QPointF, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QApplication

from .. import axis
from ..commands.editing import Commands
from ..selection import Selection
from .drags import Drag
from .targets import Part, Target, target_at

_Cursor, _Key, _Modifier = Qt.CursorShape, Qt.Key, Qt.KeyboardModifier
_CURSORS = {
    Part.BAR: _Cursor.OpenHandCursor,
    Part.LINK_HANDLE: _Cursor.CrossCursor,
    **dict.fromkeys(
        (Part.BAR_END, Part.EARLIEST, Part.DEADLINE, Part.FINISH), _Cursor.SizeHorCursor
    ),
    **dict.fromkeys((Part.FOLD, Part.PIN, Part.LINK, Part.NEW_ROW), _Cursor.PointingHandCursor),
}
_NOT_DRAGGED = (Part.NOTHING, Part.FOLD, Part.PIN, Part.ROW, Part.LINK)
_STEPS: dict[int, int] = {
    _Key.Key_Up: -1,
    _Key.Key_Down: 1,
    _Key.Key_PageUp: -10,
    _Key.Key_PageDown: 10,
}


class Gestures(QObject):
    """While the chart is not interactive, as in step mode, it can only be pointed at."""

    pointed = Signal(object, QPointF)
    """The :class:`Target` under the pointer, and where the pointer is."""
    menu_requested = Signal(QPointF)

    def __init__(self, commands: Commands) -> None:
        super().__init__(commands)
        self._commands = commands
        self._chart = commands.chart
        self._pressed: tuple[Target, QPointF] | None = None
        self._drag: Drag | None = None
        self._panned_from: QPointF | None = None
        commands.view.session.changed.connect(self._forget_press)
        self._chart.installEventFilter(self)
        self._chart.viewport().installEventFilter(self)

    def cancel(self) -> bool:
        """Put back what is being dragged. False if nothing is."""
        drag, self._drag, self._pressed = self._drag, None, None
        if drag is not None:
            drag.cancel()
        return drag is not None

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        sort = event.type()
        if isinstance(event, QKeyEvent):
            return sort == QEvent.Type.KeyPress and self._key(event)
        if isinstance(event, QContextMenuEvent):
            if self._chart.attention.interactive:
                self.menu_requested.emit(QPointF(event.globalPos()))
            return True
        if sort == QEvent.Type.Leave:
            self._point(Target(Part.NOTHING), QPointF())
        if not isinstance(event, QMouseEvent) or watched is self._chart:
            return False
        if sort == QEvent.Type.MouseMove:
            self._move(event)
        elif sort == QEvent.Type.MouseButtonRelease:
            self._release(event)
        elif self._drag is None:
            self._press(event, twice=sort == QEvent.Type.MouseButtonDblClick)
        return True

    def _forget_press(self) -> None:
        """What was pressed on may be gone, if a key changed the document since."""
        if self._drag is None:
            self._pressed = None

    def _target(self, point: QPointF) -> Target:
        return target_at(self._chart.scene, self._chart.places(), point)

    def _press(self, event: QMouseEvent, *, twice: bool) -> None:
        point, commands = event.position(), self._commands
        if event.button() == Qt.MouseButton.MiddleButton:
            self._panned_from = point
        target = self._target(point)
        if target.part is Part.FOLD and event.button() == Qt.MouseButton.LeftButton:
            name = self._chart.scene.schedule.tasks[target.position].name
            self._chart.fold({*self._chart.folding.folded} ^ {name})
            return
        if not self._chart.attention.interactive or self._panned_from is not None:
            return
        self._select(target, event.modifiers())
        if event.button() != Qt.MouseButton.LeftButton:
            return
        if target.part is Part.PIN:
            commands.toggle_pin([self._chart.scene.schedule.tasks[target.position].name])
        elif twice and target.part is Part.ROW:
            commands.place(target.position, self._chart.time_at(point.x()))
        elif twice and target.part is not Part.NEW_ROW:
            commands.rename_requested.emit()
        else:
            self._pressed = (target, point)

    def _select(self, target: Target, modifiers: Qt.KeyboardModifier) -> None:
        chart, schedule = self._chart, self._chart.scene.schedule
        chosen = chart.selection.tasks
        if target.part is Part.LINK:
            chart.select(Selection(link=target.position))
        elif target.part is Part.LANE:
            chart.select(Selection(resource=schedule.resources[target.position].name))
        elif not target.of_task:
            chart.select(Selection())
        elif chosen and modifiers & _Modifier.ShiftModifier:
            self._commands.extend_to(target.position)
        else:
            name = schedule.tasks[target.position].name
            others = tuple(each for each in chosen if each != name)
            if modifiers & _Modifier.ControlModifier:
                chart.select(Selection(others if name in chosen else (*others, name)))
            else:
                chart.select(Selection((*others, name) if name in chosen else (name,)))

    def _move(self, event: QMouseEvent) -> None:
        point, chart = event.position(), self._chart
        if self._panned_from is not None:
            shift, self._panned_from = (self._panned_from - point).toPoint(), point
            chart.horizontalScrollBar().setValue(chart.horizontalScrollBar().value() + shift.x())
            chart.verticalScrollBar().setValue(chart.verticalScrollBar().value() + shift.y())
        elif self._pressed is None:
            self._point(self._target(point), point)
        elif self._pressed[0].part not in _NOT_DRAGGED:
            distance = (point - self._pressed[1]).manhattanLength()
            if self._drag is None and distance >= QApplication.startDragDistance() / 2:
                self._drag = Drag(self._commands, *self._pressed)
            if self._drag is not None:
                self._drag.move(point, free=bool(event.modifiers() & _Modifier.AltModifier))

    def _release(self, event: QMouseEvent) -> None:
        self._panned_from = None
        if event.button() != Qt.MouseButton.LeftButton:
            return
        pressed, drag, self._pressed, self._drag = self._pressed, self._drag, None, None
        if drag is not None:
            drag.drop(event.position())
        elif pressed is not None and pressed[0].part is Part.NEW_ROW:
            self._commands.add_task()
        elif pressed is not None and pressed[0].of_task and not event.modifiers():
            self._chart.select(Selection(self._chart.selection.tasks[-1:]))

    def _point(self, target: Target, point: QPointF) -> None:
        chart = self._chart
        cursor = _CURSORS.get(target.part) if chart.attention.interactive else None
        chart.viewport().setCursor(cursor or _Cursor.ArrowCursor)
        chart.attend(row=target.position if target.of_task else None)
        self.pointed.emit(target, point)

    def _key(self, event: QKeyEvent) -> bool:
        chart, commands, key = self._chart, self._commands, event.key()
        if not chart.attention.interactive or self._drag is not None:
            return False
        shift = bool(event.modifiers() & _Modifier.ShiftModifier)
        if key in (_Key.Key_Left, _Key.Key_Right) and event.modifiers() & _Modifier.AltModifier:
            return False
        if key in _STEPS and event.modifiers() & _Modifier.AltModifier:
            commands.reorder(_STEPS[key])
        elif key in _STEPS:
            commands.move_cursor(_STEPS[key], extend=shift)
        elif key in (_Key.Key_Left, _Key.Key_Right) and chart.selection.tasks:
            step = axis.work_step(chart.scene.schedule.clock, chart.places().scale)
            (commands.resize if shift else commands.nudge)(step if key == _Key.Key_Right else -step)
        elif key in (_Key.Key_Return, _Key.Key_Enter):
            commands.rename_requested.emit()
        else:
            return False
        return True
