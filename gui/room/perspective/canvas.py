"""The widget that shows the room in 3D, and the mouse and keys on it."""

from __future__ import annotations

from time import perf_counter

from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QWheelEvent

from ....puzzles.room.document import Opening, Piece
from ...toolkit.canvas import Canvas
from ...toolkit.spotlight import Spotlight
from ...toolkit.theme import theme
from ..gestures.outlining import ARROWS
from ..scene import Scene, Selection
from .camera import Angles, Camera
from .painting import Marks, Perspective

_DEGREES_PER_PIXEL = 0.45
_DEGREES_PER_KEY = 10.0
_FRAME_SECONDS = 0.03
_SHARE_OF_A_DRAG = 0.3
"""How much of the time it may take to follow a drag in the plan."""


class PerspectiveCanvas(Canvas):
    margin = 10.0
    most_scale = 12.0
    least_zoom = 0.5
    pan_buttons = Qt.MouseButton.MiddleButton | Qt.MouseButton.RightButton

    picked = Signal(object)
    """A click made this :class:`Selection`."""

    def __init__(self, scene: Scene, spotlight: Spotlight) -> None:
        super().__init__()
        self.scene = scene
        self.angles = Angles()
        self._selection = Selection()
        self._spotlight = spotlight
        self._perspective: Perspective | None = None
        self._held: QPointF | None = None
        self._turning = self._dragging = False
        self._seconds = {False: 0.0, True: 0.0}
        """What the last fine and the last rough picture took."""
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self.update)
        self.setAccessibleName("The room in 3D")
        self.setAccessibleDescription("The arrow keys turn it, and Home turns it back")
        self.setCursor(Qt.CursorShape.OpenHandCursor)
        self.setMinimumSize(200, 160)
        spotlight.lit_changed.connect(self.update)

    def show_scene(self, scene: Scene, selection: Selection, *, dragging: bool) -> None:
        """While something is dragged in the plan, that comes first, and this skips frames."""
        self.scene, self._selection, self._dragging = scene, selection, dragging
        self._perspective = None
        if not dragging:
            self.update()
        elif not self._timer.isActive():
            self._timer.start(round(1000 * self._seconds[self._rough] / _SHARE_OF_A_DRAG))

    def turn_to(self, angles: Angles) -> None:
        self.angles, self._perspective = angles, None
        self.update()

    def reset(self) -> None:
        self.turn_to(Angles())
        self.zoom_to_fit()

    def perspective(self) -> Perspective:
        self._perspective = self._perspective or Perspective(self.scene, self.angles)
        self._perspective.transform = self.transform()
        return self._perspective

    def content_rect(self) -> QRectF:
        return Camera(self.scene.room, self.angles).frame()

    def paintEvent(self, event: QPaintEvent) -> None:
        started, rough, room = perf_counter(), self._rough, self.scene.room
        things: tuple[Piece | Opening, ...] = (*room.pieces, *room.openings)
        lit = frozenset(each.id for each in things if each.name in self._spotlight.lit)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme().window)
            self.perspective().draw(painter, theme(), Marks(self._selection.ids, lit), rough=rough)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
            painter.setPen(theme().line)
            painter.drawLine(
                QPoint(), self.rect().bottomLeft() if self.x() else self.rect().topRight()
            )
        self._seconds[rough] = perf_counter() - started

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        if event.button() == Qt.MouseButton.LeftButton:
            self._held = event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        if self._held is not None and event.buttons() & Qt.MouseButton.LeftButton:
            way = event.position() - self._held
            if self._turning or way.manhattanLength() >= 4:
                self._held, self._turning, way = event.position(), True, way * _DEGREES_PER_PIXEL
                self.turn_to(self.angles.moved(-way.x(), way.y()))
        elif not event.buttons():
            thing = self.perspective().thing_at(event.position())
            self._spotlight.point([thing.name] if thing else [])

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if event.button() != Qt.MouseButton.LeftButton:
            return
        if self._held is not None and not self._turning and self.scene.editable:
            thing = self.perspective().thing_at(event.position())
            self.picked.emit(Selection(frozenset([thing.id] if thing else [])))
        self._held, self._turning = None, False
        self.update()

    def leaveEvent(self, event: QEvent) -> None:
        self._spotlight.point()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom_by(1.2 ** (event.angleDelta().y() / 120), event.position())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if way := ARROWS.get(event.key()):
            self.turn_to(self.angles.moved(-way[0] * _DEGREES_PER_KEY, way[1] * _DEGREES_PER_KEY))
        elif event.key() == Qt.Key.Key_Home:
            self.reset()
        else:
            super().keyPressEvent(event)

    @property
    def _rough(self) -> bool:
        return (self._turning or self._dragging) and self._seconds[False] > _FRAME_SECONDS
