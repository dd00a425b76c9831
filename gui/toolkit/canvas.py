"""A drawing surface that fits its content to the window, and can be zoomed and panned."""

from __future__ import annotations

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QNativeGestureEvent, QTransform, QWheelEvent
from PySide6.QtWidgets import QWidget

_ZOOM_STEP = 1.25


class Canvas(QWidget):
    """Ctrl+wheel or a pinch zooms about the pointer. The wheel or the middle button pans.

    A subclass says how large its content is, in units of its own, and paints it through
    :meth:`transform`. It passes on to this class the mouse events that it does not use.
    """

    margin = 20.0
    most_scale = 400.0
    """Zooming in stops at this many pixels to the unit."""
    least_zoom = 1.0
    pan_buttons = Qt.MouseButton.MiddleButton

    viewport_changed = Signal()

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.zoom = 1.0
        """How many times larger than the fitted size the content is."""
        self._pan = QPointF()
        self._grip: QPointF | None = None
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def content_rect(self) -> QRectF:
        raise NotImplementedError

    def fitted_scale(self) -> float:
        content, room = self.content_rect(), self._room()
        across = room.width() / max(content.width(), 1e-9)
        return max(1e-6, min(across, room.height() / max(content.height(), 1e-9)))

    def scale(self) -> float:
        """Pixels to the unit."""
        return self.fitted_scale() * self.zoom

    def transform(self) -> QTransform:
        """From the content's units to pixels."""
        scale = self.scale()
        shift = self._room().center() + self._limited(self._pan)
        shift -= self.content_rect().center() * scale
        return QTransform(scale, 0, 0, scale, shift.x(), shift.y())

    def to_content(self, position: QPointF) -> QPointF:
        point: QPointF = self.transform().inverted()[0].map(position)
        return point

    def zoom_in(self) -> None:
        self.zoom_by(_ZOOM_STEP, self._room().center())

    def zoom_out(self) -> None:
        self.zoom_by(1 / _ZOOM_STEP, self._room().center())

    def zoom_to_fit(self) -> None:
        self.zoom, self._pan = 1.0, QPointF()
        self.pan_by(QPointF())

    def zoom_by(self, factor: float, about: QPointF) -> None:
        anchor = self.to_content(about)
        most = max(1.0, self.most_scale / self.fitted_scale())
        self.zoom = min(max(self.zoom * factor, self.least_zoom), most)
        self.pan_by(about - self.transform().map(anchor))

    def pan_by(self, pixels: QPointF) -> None:
        self._pan = self._limited(self._limited(self._pan) + pixels)
        self.viewport_changed.emit()
        self.update()

    def reveal(self, area: QRectF) -> None:
        """Pan as little as brings ``area`` of the content into view."""
        shown, room = self.transform().mapRect(area), self._room()
        across = max(0.0, room.left() - shown.left()) or min(0.0, room.right() - shown.right())
        down = max(0.0, room.top() - shown.top()) or min(0.0, room.bottom() - shown.bottom())
        if across or down:
            self.pan_by(QPointF(across, down))

    def event(self, event: QEvent) -> bool:
        pinch = Qt.NativeGestureType.ZoomNativeGesture
        if isinstance(event, QNativeGestureEvent) and event.gestureType() == pinch:
            self.zoom_by(1 + event.value(), event.position())
            return True
        return super().event(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoom_by(_ZOOM_STEP ** (event.angleDelta().y() / 120), event.position())
            return
        pixels = QPointF(event.pixelDelta())
        if pixels.isNull():
            pixels = QPointF(event.angleDelta()) / 2
        if event.modifiers() & Qt.KeyboardModifier.ShiftModifier and not pixels.x():
            pixels = QPointF(pixels.y(), 0)
        self.pan_by(pixels)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() & self.pan_buttons:
            self._grip = event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grip is not None and event.buttons() & self.pan_buttons:
            self.pan_by(event.position() - self._grip)
            self._grip = event.position()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._grip = None

    def _room(self) -> QRectF:
        return QRectF(self.rect()).adjusted(self.margin, self.margin, -self.margin, -self.margin)

    def _limited(self, pan: QPointF) -> QPointF:
        """``pan``, cut down so that no edge of the content comes further in than the margin."""
        spare = (self.content_rect().size() * self.scale() - self._room().size()) / 2
        across, down = max(0.0, spare.width()), max(0.0, spare.height())
        return QPointF(min(max(pan.x(), -across), across), min(max(pan.y(), -down), down))
