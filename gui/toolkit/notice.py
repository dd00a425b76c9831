"""Strips at the foot of the side panel: a message, and the progress of long work."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QProgressBar, QScrollArea, QVBoxLayout, QWidget

from .controls import button, label, literal, make_action, tool_button
from .icons import tone_icon
from .side import WIDTH
from .theme import Tone, theme
from .work import Work

_GOOD_NEWS_MILLISECONDS = 6000
_QUICK_WORK_MILLISECONDS = 200
_TALLEST_TRAY = 260


class Strip(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.tone = Tone.NEUTRAL
        self.message = label()
        self.grid = QGridLayout(self)
        self.grid.setContentsMargins(10, 8, 8, 8)
        self.grid.setSpacing(6)
        self.hide()

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(colours.tint(colours.tone(self.tone), 0.6))
            painter.setBrush(colours.tint(colours.tone(self.tone), 0.07))
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 9, 9)


class Notice(Strip):
    """A message that needs no answer. It goes at the next edit, and good news goes by itself."""

    def __init__(self) -> None:
        super().__init__()
        self._icon = QLabel()
        self._offer = button("", self._accept)
        self._on_accept: Callable[[], object] | None = None
        self._timer = QTimer(self, singleShot=True, interval=_GOOD_NEWS_MILLISECONDS)
        self._timer.timeout.connect(self.clear)
        self.message.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.message.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        dismiss = tool_button(make_action(self, "Dismiss", self.clear, icon="close"))
        dismiss.setFixedSize(20, 20)
        self.grid.addWidget(self._icon, 0, 0, Qt.AlignmentFlag.AlignTop)
        self.grid.addWidget(self.message, 0, 1)
        self.grid.addWidget(dismiss, 0, 2, Qt.AlignmentFlag.AlignTop)
        self.grid.addWidget(self._offer, 1, 0, 1, 3)
        self.grid.setColumnStretch(1, 1)

    @property
    def text(self) -> str:
        return "" if self.isHidden() else self.message.text()

    def say(
        self,
        text: str,
        tone: Tone = Tone.NEUTRAL,
        offer: tuple[str, Callable[[], object]] | None = None,
    ) -> None:
        """``offer`` is the text of a button, and what it does."""
        self.tone = tone
        self.message.setText(text)
        self._icon.setPixmap(tone_icon(tone).pixmap(20))
        self._offer.setVisible(offer is not None)
        self._offer.setText(literal(offer[0]) if offer else "")
        self._on_accept = offer[1] if offer else None
        self._timer.stop()
        if tone is Tone.GOOD and offer is None:
            self._timer.start()
        self.setVisible(self.parentWidget() is not None)
        self.update()
        self.changed.emit()

    def clear(self) -> None:
        self._timer.stop()
        if not self.isHidden():
            self.hide()
            self.changed.emit()

    def _accept(self) -> None:
        self.clear()
        if self._on_accept is not None:
            self._on_accept()


class Progress(Strip):
    """Shows ``work`` while it runs, unless it is over in a blink."""

    def __init__(self, work: Work) -> None:
        super().__init__()
        self._work = work
        bar = QProgressBar(minimum=0, maximum=0, textVisible=False)
        self.grid.addWidget(self.message, 0, 0, 1, 2)
        self.grid.addWidget(bar, 1, 0)
        self.grid.addWidget(button("Stop (Esc)", work.stop), 1, 1)
        self.grid.setColumnStretch(0, 1)
        self._timer = QTimer(self, interval=_QUICK_WORK_MILLISECONDS)
        self._timer.timeout.connect(self._tick)
        work.changed.connect(self._follow)

    def _follow(self) -> None:
        if not self._work.running:
            self._timer.stop()
            self.hide()
            self.changed.emit()
        elif not self._timer.isActive():
            self._timer.start()

    def _tick(self) -> None:
        work = self._work
        heading = f"{work.title}…  {work.clock.elapsed() // 1000} s"
        self.message.setText(f"{heading}\n{work.progress}".strip())
        self.show()
        self.changed.emit()


class Tray(QScrollArea):
    """Takes its room from the side panel, so the picture is neither covered nor moved."""

    def __init__(self, *strips: Strip) -> None:
        super().__init__(widgetResizable=True)
        self.setObjectName("panel")
        self.setFixedWidth(WIDTH)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._strips = strips
        body = QWidget()
        body.setObjectName("panelbody")
        body.setMinimumWidth(1)
        self._column = QVBoxLayout(body)
        self._column.setContentsMargins(8, 6, 8, 8)
        for strip in strips:
            self._column.addWidget(strip)
            strip.hide()
            strip.changed.connect(self._fit)
        self.setWidget(body)
        self.hide()

    def _fit(self) -> None:
        self.setHidden(all(strip.isHidden() for strip in self._strips))
        for strip in self._strips:
            strip.ensurePolished()
            strip.grid.invalidate()
            strip.updateGeometry()
        self._column.invalidate()
        needed = max(self._column.heightForWidth(WIDTH - 1), 0)
        self.setFixedHeight(min(needed, _TALLEST_TRAY))
        # Left to itself, a scroll bar narrows the text until it is needed.
        policy = Qt.ScrollBarPolicy
        too_tall = needed > _TALLEST_TRAY
        self.setVerticalScrollBarPolicy(
            policy.ScrollBarAlwaysOn if too_tall else policy.ScrollBarAlwaysOff
        )
