"""The 3D view of a room: its first picture, and a frame while it is turned."""

from collections.abc import Iterator
from statistics import median

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QApplication

from gridwright.gui.room.perspective.canvas import PerspectiveCanvas
from gridwright.gui.room.scene import Scene
from gridwright.gui.toolkit.spotlight import Spotlight

from .measure import Figure, duration, timed
from .rooms import hall

_FRAMES = 40


def run() -> Iterator[Figure]:
    application = QApplication(["benchmark", "-platform", "offscreen"])
    for count in (15, 30, 200):
        canvas = PerspectiveCanvas(Scene(hall(count)), Spotlight(application))
        canvas.resize(600, 700)
        first = timed(canvas.grab)
        _send(canvas, QEvent.Type.MouseButtonPress, 0)
        turning = median(timed(lambda c=canvas, at=at: _turn(c, at)) for at in range(_FRAMES))
        yield Figure(f"3D view of {count} pieces: the first picture", duration(first))
        yield Figure(f"3D view of {count} pieces: a frame while turning", duration(turning))


def _turn(canvas: PerspectiveCanvas, frame: int) -> None:
    _send(canvas, QEvent.Type.MouseMove, 20 * (frame + 1))
    canvas.grab()


def _send(canvas: PerspectiveCanvas, sort: QEvent.Type, x: float) -> None:
    at, left = QPointF(x, 100), Qt.MouseButton.LeftButton
    event = QMouseEvent(sort, at, at, left, left, Qt.KeyboardModifier.NoModifier)
    QApplication.sendEvent(canvas, event)
