"""The start page: a card for each kind with its examples, recent files, Open and Paste."""

from __future__ import annotations

from typing import Any

from PySide6.QtCore import QRectF, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QImage, QPainter, QPaintEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import (
    QAbstractButton,
    QFrame,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QMenu,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QVBoxLayout,
    QWidget,
)

from ...puzzles import Document
from ...puzzles.kind import Kind
from ...puzzles.registry import KIND_NAMES, kind_named
from ...puzzles.storage import EXAMPLE_PREFIX
from ..toolkit.controls import button, label, literal, plain_tip, row_of
from ..toolkit.drawing import elided
from ..toolkit.icons import program_icon
from ..toolkit.recent import recent_files
from ..toolkit.theme import Theme, theme
from ..view import view_type

_CARD_WIDTH = 270
_MOST_WIDTH = 1180
_RECENT_SHOWN = 5


class StartPage(QScrollArea):
    new_requested = Signal(str)
    """The name of a kind."""
    open_requested = Signal(str)
    """A path, or ``example:NAME``."""

    def __init__(self, open_action: QAction, paste_action: QAction) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setAccessibleName("Start page")
        self.cards = {name: _Card(kind_named(name), self) for name in KIND_NAMES}
        self._grid = QGridLayout()
        self._grid.setSpacing(14)
        self._columns = 0
        self._recent = QHBoxLayout()
        page = QWidget()
        page.setMaximumWidth(_MOST_WIDTH)
        column = QVBoxLayout(page)
        column.setContentsMargins(28, 14, 28, 14)
        column.setSpacing(14)
        column.addStretch(1)
        column.addLayout(_masthead(open_action, paste_action))
        column.addLayout(self._grid)
        column.addLayout(self._recent)
        column.addStretch(2)
        self.setWidget(page)
        self.setAlignment(Qt.AlignmentFlag.AlignHCenter)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        while (item := self._recent.takeAt(0)) is not None:
            if widget := item.widget():
                widget.deleteLater()
        paths = recent_files()[:_RECENT_SHOWN]
        tip = (
            "Drop a file on the window, or paste a puzzle or a picture of a sudoku or a floor plan."
        )
        self._recent.addWidget(label("Recent" if paths else tip, "muted", wrap=False))
        for path in paths:
            name = elided(self.fontMetrics(), path.name, 150, middle=True)
            link = button(literal(name), self._open_sender, "link")
            link.setProperty("target", str(path))
            link.setToolTip(plain_tip(str(path)))
            self._recent.addWidget(link)
        self._recent.addStretch(1)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        columns = 3 if self.width() >= 3 * _CARD_WIDTH + 100 else 2
        if columns != self._columns:
            self._columns = columns
            for number, card in enumerate(self.cards.values()):
                self._grid.addWidget(card, *divmod(number, columns))
            for column in range(3):
                self._grid.setColumnStretch(column, column < columns)
        for card in self.cards.values():
            card.thumbnail.setFixedHeight(max(110, min(210, (self.height() - 370) // 2)))

    def _open_sender(self) -> None:
        self.open_requested.emit(self.sender().property("target"))


def _masthead(open_action: QAction, paste_action: QAction) -> QHBoxLayout:
    logo = QLabel()
    logo.setPixmap(program_icon().pixmap(46))
    title = label("Gridwright", wrap=False)
    title.setStyleSheet("font-size: 22px; font-weight: 600;")
    words = QVBoxLayout()
    words.setSpacing(0)
    words.addWidget(title)
    words.addWidget(label("See what is still possible, what is broken, and why.", "muted"))
    row = QHBoxLayout()
    row.setSpacing(10)
    row.addWidget(logo)
    row.addLayout(words, 1)
    row.addWidget(button("Open…", open_action.trigger, icon="folder-open-outline"))
    row.addWidget(button("Paste", paste_action.trigger, icon="content-paste"))
    return row


class _Card(QFrame):
    def __init__(self, kind: Kind[Any], page: StartPage) -> None:
        super().__init__()
        self.setObjectName("card")
        self._kind = kind
        self._page = page
        self.thumbnail = _Thumbnail(kind)
        self.thumbnail.clicked.connect(self._new)
        title = label(kind.title, wrap=False)
        title.setStyleSheet("font-size: 15px; font-weight: 600;")
        self.new = button("New", self._new, "link")
        self.new.setAccessibleName(f"New {kind.title.lower()}")
        self.examples = QMenu(self)
        for example in kind.examples:
            self.examples.addAction(literal(example.title)).setData(example.name)
        self.examples.triggered.connect(self._open_example)
        self._more: QPushButton = button("Examples", self._list_examples, "link")
        self._more.setAccessibleName(f"{kind.title} examples")
        column = QVBoxLayout(self)
        column.setContentsMargins(14, 12, 14, 12)
        column.setSpacing(4)
        column.addWidget(self.thumbnail)
        column.addWidget(row_of(title, None, self._more, self.new, spacing=2))
        column.addWidget(label(kind.summary, "muted"))
        column.addStretch(1)

    def _new(self) -> None:
        self._page.new_requested.emit(self._kind.name)

    def _list_examples(self) -> None:
        self.examples.popup(self._more.mapToGlobal(self._more.rect().bottomLeft()))

    def _open_example(self, action: QAction) -> None:
        self._page.open_requested.emit(EXAMPLE_PREFIX + action.data())


class _Thumbnail(QAbstractButton):
    """The kind's first example, drawn once the window is up so as not to delay it."""

    def __init__(self, kind: Kind[Any]) -> None:
        super().__init__()
        self._kind = kind
        self._document: Document | None = None
        self._image = QImage()
        self._drawn: tuple[Theme, QSize] | None = None
        self._timer = QTimer(self, singleShot=True, interval=10)
        self._timer.timeout.connect(self._draw)
        self.setToolTip(f"New {kind.title.lower()}")
        self.setAccessibleName(self.toolTip())
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._drawn != (theme(), self.size()):
            self._timer.start()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            painter.drawImage(self.rect(), self._image)

    def _draw(self) -> None:
        kind = self._kind
        if self._document is None:
            self._document = kind.examples[0].build() if kind.examples else kind.new()
        self._drawn = theme(), self.size()
        # Drawn at twice the size and scaled down, fine lines stay even.
        ratio = self.devicePixelRatioF() * 2
        self._image = QImage(self.size() * ratio, QImage.Format.Format_RGB32)
        self._image.setDevicePixelRatio(ratio)
        self._image.fill(theme().surface)
        with QPainter(self._image) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            view_type(kind).paint_thumbnail(painter, QRectF(self.rect()), self._document, theme())
        self.update()
