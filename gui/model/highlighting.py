"""Colours MiniZinc text."""

from __future__ import annotations

import re
from collections.abc import Iterator

from PySide6.QtGui import (
    QColor,
    QFont,
    QFontDatabase,
    QSyntaxHighlighter,
    QTextCharFormat,
    QTextDocument,
)

from ..toolkit.theme import Theme, theme

_KEYWORDS = (
    "array|bool|constraint|diff|div|else|elseif|endif|enum|float|function|if|in|include|int"
    "|intersect|let|maximize|minimize|mod|not|of|opt|output|par|predicate|satisfy|set|solve|string"
    "|subset|superset|symdiff|test|then|union|var|where|xor"
)
_TOKEN = re.compile(
    r"(?P<comment>%.*|/\*.*?\*/)|(?P<unclosed>/\*.*)|(?P<string>\"(?:[^\"\\]|\\.)*\"?)"
    rf"|\b(?:(?P<keyword>{_KEYWORDS})\b|(?P<number>[0-9]\w*|true\b|false\b)|(?P<call>\w+)(?=\())"
)
_LONGEST_LINE = 4000
_IN_COMMENT = 1


def code_font() -> QFont:
    font = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
    font.setStyleHint(QFont.StyleHint.Monospace)
    font.setPointSizeF(max(font.pointSizeF(), 10))
    return font


def tokens(line: str, in_comment: bool = False) -> Iterator[tuple[int, int, str]]:
    """The start, end and sort of each coloured piece. A comment that runs on is "unclosed"."""
    start = 0
    if in_comment:
        if "*/" not in line:
            yield 0, len(line), "unclosed"
            return
        start = line.index("*/") + 2
        yield 0, start, "comment"
    for found in _TOKEN.finditer(line, start, _LONGEST_LINE):
        yield found.start(), found.end(), found.lastgroup or ""


def token_colour(sort: str, colours: Theme) -> QColor:
    by_sort = {"keyword": colours.accent, "number": colours.warning, "call": colours.good}
    return by_sort.get(sort, colours.muted)


def utf16_length(text: str) -> int:
    """Qt counts a character beyond the basic plane as two."""
    return len(text) if text.isascii() else len(text.encode("utf-16-le", "surrogatepass")) // 2


class Highlighter(QSyntaxHighlighter):
    """Colours a line only once it has been near the view, so that a long text opens at once."""

    def __init__(self, document: QTextDocument) -> None:
        super().__init__(document)
        self._shown = range(100)
        self._theme = theme()

    def show_lines(self, lines: range) -> None:
        """These lines, numbered from 0, are in view."""
        done = self._shown if self._theme is theme() else range(0)
        self._shown, self._theme = lines, theme()
        document = self.document()
        for number in lines:
            if document and number not in done and number < document.blockCount():
                self.rehighlightBlock(document.findBlockByNumber(number))

    def highlightBlock(self, text: str) -> None:
        in_comment = self.previousBlockState() == _IN_COMMENT
        shown = self.currentBlock().blockNumber() in self._shown
        sort = ""
        for start, end, sort in (
            tokens(text, in_comment) if shown or in_comment or "/*" in text else ()
        ):
            style = QTextCharFormat()
            style.setForeground(token_colour(sort, theme()))
            style.setFontItalic(sort in ("comment", "unclosed"))
            self.setFormat(utf16_length(text[:start]), utf16_length(text[start:end]), style)
        self.setCurrentBlockState(_IN_COMMENT if sort == "unclosed" else 0)
