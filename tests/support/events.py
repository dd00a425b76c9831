"""Real mouse and key events."""

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QKeySequence, QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

PATIENCE = 30_000
"""Milliseconds to wait for a worker on a busy machine."""
LEFT, NO_BUTTON = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton
PLAIN = Qt.KeyboardModifier.NoModifier


def press(*keys):
    """Keys such as "Ctrl+Z", sent as the keyboard would: to shortcuts first, then to the focus."""
    for key in keys:
        combination = QKeySequence(key)[0]
        target = QApplication.focusWidget() or QApplication.activeWindow()
        QTest.keyClick(target, combination.key(), combination.keyboardModifiers())


def click(widget, point=None, button=LEFT, modifiers=PLAIN):
    at = QPointF(widget.rect().center() if point is None else point)
    QTest.mouseClick(widget, button, modifiers, at.toPoint())


def hover(widget, point):
    _send(widget, QEvent.Type.MouseMove, point, NO_BUTTON, NO_BUTTON, PLAIN)


def drag(widget, *points, button=LEFT, modifiers=PLAIN):
    _send(widget, QEvent.Type.MouseButtonPress, points[0], button, button, modifiers)
    for point in points[1:]:
        _send(widget, QEvent.Type.MouseMove, point, NO_BUTTON, button, modifiers)
    _send(widget, QEvent.Type.MouseButtonRelease, points[-1], button, NO_BUTTON, modifiers)


def _send(widget, sort, point, button, buttons, modifiers):
    at = QPointF(point)
    event = QMouseEvent(sort, at, widget.mapToGlobal(at), button, buttons, modifiers)
    QApplication.sendEvent(widget, event)
