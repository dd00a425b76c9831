"""Strips that float over the foot of the picture: a message, and the progress of long work."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QLabel, QProgressBar, QWidget

from ..icons import tone_icon
from ..theme import Tone, theme
from ..work import Work
from .controls import button, label, literal, make_action, tool_button

_GOOD_NEWS_MILLISECONDS = 6000
_QUICK_WORK_MILLISECONDS = 200


class Strip(QWidget):
    """It takes no room from the picture, so nothing moves when it comes and goes."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.tone = Tone.NEUTRAL
        self.message = label()
        self.row = QHBoxLayout(self)
        self.row.setContentsMargins(14, 7, 8, 7)
        self.row.setSpacing(10)
        self.setAttribute(Qt.WidgetAttribute.WA_NoMousePropagation)
        self.hide()

    def natural_width(self) -> int:
        """Its width with the message on one line."""
        text = self.message.fontMetrics().size(0, self.message.text()).width()
        return self.row.sizeHint().width() - self.message.sizeHint().width() + text + 6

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
        self.row.addWidget(self._icon)
        self.row.addWidget(self.message, 1)
        self.row.addWidget(self._offer)
        self.row.addWidget(tool_button(make_action(self, "Dismiss", self.clear, icon="close")))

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
        bar.setFixedWidth(70)
        self.row.addWidget(bar)
        self.row.addWidget(self.message, 1)
        self.row.addWidget(button("Stop (Esc)", work.stop))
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
        parts = [f"{work.title}…", f"{work.clock.elapsed() // 1000} s", work.progress]
        self.message.setText("   ".join(part for part in parts if part))
        self.show()
        self.changed.emit()
