"""The text editor, with line numbers and marks on its lines."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from PySide6.QtCore import QEvent, QMimeData, QPoint, QRect, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QTextBlock,
    QTextCharFormat,
    QTextCursor,
    QTextOption,
)
from PySide6.QtWidgets import QFrame, QMenu, QPlainTextEdit, QTextEdit, QWidget

from ..toolkit.icons import icon, tone_icon
from ..toolkit.theme import Tone, faded, theme
from .highlighting import Highlighter, code_font, utf16_length

_INDENT = "    "
_ICON = 14
_WORD = re.compile(r"\w+|\"[^\"]*\"?|[^\s\w]")


@dataclass(frozen=True)
class Marks:
    """Lines and columns count from 1."""

    error: tuple[int, int] | None = None
    clashing: frozenset[int] = frozenset()
    active: frozenset[int] = frozenset()
    selected: frozenset[int] = frozenset()
    lit: frozenset[int] = frozenset()


class Editor(QPlainTextEdit):
    """It keeps no history: each change is an edit of the document, undone like any other."""

    edited = Signal()
    line_pointed = Signal(int)
    """The line under the pointer, or 0."""
    line_clicked = Signal(int)

    def __init__(self, name: str, placeholder: str) -> None:
        super().__init__()
        self.marks = Marks()
        self.text = ""
        self._quiet = False
        self._gutter = _Gutter(self)
        self._highlighter = Highlighter(self.document())
        self.setAccessibleName(name)
        self.setPlaceholderText(placeholder)
        self.setFont(code_font())
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setUndoRedoEnabled(False)
        self.setWordWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        self.setTabStopDistance(self.fontMetrics().horizontalAdvance(_INDENT))
        self.setMouseTracking(True)
        self.document().setDocumentMargin(6)
        self.textChanged.connect(self._changed)
        self.blockCountChanged.connect(self._fit_gutter)
        self.updateRequest.connect(self._follow_view)
        self._fit_gutter()

    def show_text(self, text: str) -> None:
        """Change only what differs, and leave the cursor there, as an undo should."""
        old = self.text
        if text == old:
            return
        self.text, self._quiet = text, True
        same = _shared_start(old, text)
        tail = _shared_start(old[same:][::-1], text[same:][::-1])
        if old and "\r" not in old + text:
            cursor = self.textCursor()
            cursor.setPosition(utf16_length(old[:same]))
            cursor.setPosition(
                utf16_length(old[: len(old) - tail]), QTextCursor.MoveMode.KeepAnchor
            )
            cursor.insertText(text[same : len(text) - tail])
            self.setTextCursor(cursor)
        else:
            self.setPlainText(text)
        self._quiet = False

    def mark(self, marks: Marks) -> None:
        if marks != self.marks:
            self.marks = marks
            self._underline()
            self.viewport().update()
            self._gutter.update()

    @property
    def line(self) -> int:
        return self.textCursor().blockNumber() + 1

    def go_to(self, line: int, column: int = 1) -> None:
        self.setTextCursor(self._cursor_at(line, column))
        self.setFocus()

    def reveal(self, line: int) -> None:
        """Scroll to a line that is out of view, and leave the cursor where it is."""
        if line not in [block.blockNumber() + 1 for block, _ in self.visible_lines()][:-1]:
            top = self.document().findBlockByNumber(max(0, line - 4))
            self.verticalScrollBar().setValue(top.firstLineNumber())

    def toggle_comment(self) -> None:
        cursor, document = self.textCursor(), self.document()
        first = document.findBlock(cursor.selectionStart())
        last = document.findBlock(max(cursor.selectionStart(), cursor.selectionEnd() - 1))
        cursor.setPosition(first.position())
        cursor.setPosition(last.position() + last.length() - 1, QTextCursor.MoveMode.KeepAnchor)
        lines = cursor.selectedText().split("\u2029")
        if all(line.lstrip().startswith("%") for line in lines if line.strip()):
            lines = [re.sub("% ?", "", line, count=1) for line in lines]
        else:
            lines = [f"% {line}" if line.strip() else line for line in lines]
        cursor.insertText("\n".join(lines))

    def visible_lines(self) -> Iterator[tuple[QTextBlock, QRect]]:
        block = self.firstVisibleBlock()
        while block.isValid():
            area = self.blockBoundingGeometry(block).translated(self.contentOffset()).toRect()
            if area.top() > self.viewport().height():
                return
            yield block, area
            block = block.next()

    def event(self, event: QEvent) -> bool:
        overriding = event.type() == QEvent.Type.ShortcutOverride
        if overriding and isinstance(event, QKeyEvent) and _is_for_the_window(event):
            event.ignore()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Tab and not self.textCursor().hasSelection():
            self.insertPlainText(_INDENT[self.textCursor().positionInBlock() % len(_INDENT) :])
        elif event.key() in (Qt.Key.Key_Tab, Qt.Key.Key_Backtab):
            QWidget.focusNextPrevChild(self, event.key() == Qt.Key.Key_Tab)
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            before = self.textCursor().block().text()[: self.textCursor().positionInBlock()]
            indent = "" if before.endswith(";") else before[: len(before) - len(before.lstrip())]
            self.insertPlainText(f"\n{indent}")
            self.ensureCursorVisible()
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = QMenu(self)
        for title, slot in (("Cu&t", self.cut), ("&Copy", self.copy)):
            menu.addAction(title, slot).setEnabled(self.textCursor().hasSelection())
        menu.addAction("&Paste", self.paste)
        menu.addAction("Select &all", self.selectAll)
        menu.addAction("Co&mment out or in", self.toggle_comment)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.popup(event.globalPos())

    def canInsertFromMimeData(self, source: QMimeData) -> bool:
        """A dropped file is for the window to open."""
        return source.hasText() and not source.hasUrls()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        self.line_pointed.emit(self._line_at(event.position().toPoint()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if event.button() == Qt.MouseButton.LeftButton and not self.textCursor().hasSelection():
            self.line_clicked.emit(self.line)

    def leaveEvent(self, event: QEvent) -> None:
        super().leaveEvent(event)
        self.line_pointed.emit(0)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_gutter()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            for block, area in self.visible_lines():
                if wash := self.wash(block.blockNumber() + 1):
                    painter.fillRect(0, area.top(), self.width(), area.height(), wash)
        super().paintEvent(event)

    def wash(self, line: int) -> QColor | None:
        colours, marks = theme(), self.marks
        if line in marks.lit or (line in marks.active and line not in marks.clashing):
            return colours.tint(colours.light, 0.22)
        if line in marks.clashing:
            return colours.tint(colours.bad, 0.13)
        return colours.tint(colours.accent, 0.09) if line in marks.selected else None

    def _changed(self) -> None:
        if self._quiet:
            return
        text = self.document().toRawText().replace("\u2029", "\n").replace("\u2028", "\n")
        if text != self.text:
            self.text = text
            self.edited.emit()

    def _line_at(self, point: QPoint) -> int:
        spans = (
            (block, range(area.top(), area.bottom() + 1)) for block, area in self.visible_lines()
        )
        return next((block.blockNumber() + 1 for block, span in spans if point.y() in span), 0)

    def _cursor_at(self, line: int, column: int) -> QTextCursor:
        block = self.document().findBlockByNumber(min(line, self.blockCount()) - 1)
        cursor = QTextCursor(block)
        cursor.setPosition(block.position() + utf16_length(block.text()[: column - 1]))
        return cursor

    def _underline(self) -> None:
        selections = []
        if self.marks.error is not None:
            line, column = self.marks.error
            cursor = self._cursor_at(line, column)
            word = _WORD.match(cursor.block().text(), column - 1)
            end = cursor.position() + (utf16_length(word[0]) if word else 0)
            cursor.setPosition(end, QTextCursor.MoveMode.KeepAnchor)
            style = QTextCharFormat()
            style.setUnderlineStyle(QTextCharFormat.UnderlineStyle.WaveUnderline)
            style.setUnderlineColor(theme().bad)
            style.setBackground(faded(theme().bad, 0.18))
            selections.append(QTextEdit.ExtraSelection())
            selections[0].cursor, selections[0].format = cursor, style
        self.setExtraSelections(selections)

    def _fit_gutter(self) -> None:
        digits = max(2, len(str(self.blockCount())))
        width = _ICON + 12 + self.fontMetrics().horizontalAdvance("9" * digits)
        self.setViewportMargins(width, 0, 0, 0)
        self._gutter.setGeometry(0, 0, width, self.height())

    def _follow_view(self) -> None:
        self._gutter.update()
        if not self._quiet:
            first = self.firstVisibleBlock().blockNumber()
            self._quiet = True
            self._highlighter.show_lines(range(first, first + 2 + self.height() // 10))
            self._quiet = False


class _Gutter(QWidget):
    def __init__(self, editor: Editor) -> None:
        super().__init__(editor)
        self._editor = editor

    def paintEvent(self, event: QPaintEvent) -> None:
        editor, colours = self._editor, theme()
        marks, height = editor.marks, editor.fontMetrics().height()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colours.surface)
            painter.setFont(editor.font())
            for block, area in editor.visible_lines():
                line = block.blockNumber() + 1
                if wash := editor.wash(line):
                    painter.fillRect(0, area.top(), self.width(), area.height(), wash)
                painter.setPen(
                    colours.text if line == editor.line else colours.tint(colours.muted, 0.75)
                )
                number = QRect(0, area.top(), self.width() - 4, height)
                painter.drawText(number, Qt.AlignmentFlag.AlignRight, str(line))
                corner = QRect(4, area.top() + (height - _ICON) // 2, _ICON, _ICON)
                if marks.error and marks.error[0] == line:
                    icon("alert-circle", "bad").paint(painter, corner)
                elif line in marks.clashing:
                    tone_icon(Tone.BAD).paint(painter, corner)
                elif line in marks.active:
                    icon("arrow-right-bold", "warning").paint(painter, corner)


def _shared_start(one: str, other: str) -> int:
    differing = (at for at, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differing, min(len(one), len(other)))


def _is_for_the_window(event: QKeyEvent) -> bool:
    control = bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier)
    return control and event.key() in (Qt.Key.Key_Z, Qt.Key.Key_Y, Qt.Key.Key_E, Qt.Key.Key_Return)
