"""A model as a picture, for the start page and for export: its text, domains and network."""

from __future__ import annotations

import re

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPainter, QPen, QTransform

from ...core import Consistency, Control
from ...core.base.english import counted
from ...puzzles import InputError
from ...puzzles.model.analysis import narrowed
from ...puzzles.model.document import ModelText
from ...puzzles.model.graph import network
from ...puzzles.model.layout import arrange
from ...puzzles.model.outline import outline_of
from ...puzzles.model.reading import program_of
from ..toolkit.theme import Theme, faded
from .highlighting import code_font, token_colour, tokens
from .painting.chips import Rows
from .painting.graph import Drawing, spread
from .scene import Scene, standing
from .source import sentence

_MARGIN = 24
_TEXT_SHARE = 0.5


def sheet_size(document: ModelText) -> QSizeF:
    """It grows with the text, up to the shape of an upright page."""
    lines = document.text.count("\n") + document.data.count("\n")
    return QSizeF(1000, min(max(660, 22 * lines), 1400))


def paint_sheet(painter: QPainter, rect: QRectF, document: ModelText, colours: Theme) -> None:
    inside = rect.adjusted(_MARGIN, _MARGIN, -_MARGIN, -_MARGIN)
    left = QRectF(inside.topLeft(), QSizeF(inside.width() * _TEXT_SHARE, inside.height()))
    right = inside.adjusted(left.width() + _MARGIN, 0, 0, 0)
    _paint_text(painter, left, f"{document.text}\n{document.data}".rstrip(), colours)
    font = QFont()
    font.setPixelSize(14)
    painter.setFont(font)
    try:
        scene = standing(narrowed(document, Consistency.DOMAIN, Control()), None)
    except InputError as error:
        painter.setPen(colours.bad)
        painter.drawText(
            right, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, sentence(error)
        )
        return
    right.setTop(_paint_domains(painter, right, scene, colours) + _MARGIN)
    graph = network(scene.outline, None)
    points = spread(
        arrange(len(graph.vertices), graph.ends, Control()), right.adjusted(45, 20, -45, -20)
    )
    Drawing(graph, points, right, QTransform(), font).paint(painter, colours, scene, rect)
    painter.setPen(colours.muted)
    painter.drawText(right, Qt.AlignmentFlag.AlignBottom, graph.note)


def paint_thumbnail(painter: QPainter, rect: QRectF, document: ModelText, colours: Theme) -> None:
    """Only the network, with its nodes in colour and without its labels."""
    graph = network(outline_of(program_of(document)), None)
    room = rect.adjusted(30, 20, -30, -20)
    points = spread(arrange(len(graph.vertices), graph.ends, Control()), room)
    painter.setPen(QPen(faded(colours.muted, 0.7), 1.4))
    painter.drawLines([QLineF(points[one], points[other]) for one, other in graph.ends])
    font = QFont()
    font.setPixelSize(12)
    painter.setFont(font)
    for at, vertex in enumerate(graph.vertices):
        disc = QRectF(-15, -15, 30, 30).translated(points[at])
        painter.setPen(QPen(colours.surface, 2))
        painter.setBrush(colours.series(at))
        painter.drawEllipse(disc)
        painter.setPen(colours.text)
        painter.drawText(disc, Qt.AlignmentFlag.AlignCenter, vertex.label)


def _paint_text(painter: QPainter, area: QRectF, text: str, colours: Theme) -> None:
    """As large as fits. Long lines are wrapped, and what is left over is counted."""
    font = code_font()
    lines = text.expandtabs(4).split("\n")
    for size in range(17, 9, -1):
        font.setPixelSize(size)
        pitch, leading = QFontMetricsF(font).horizontalAdvance("m"), size * 1.45
        columns, room = int(area.width() / pitch), int(area.height() / leading)
        folded = [_folds(line[: columns * room], columns) for line in lines[: room + 1]]
        rows = sum(map(len, folded))
        if rows < room and (rows == len(lines) or size <= 13):
            break
    painter.setFont(font)
    row, in_comment = 1, False
    for number, (line, folds) in enumerate(zip(lines, folded, strict=False)):
        if row + len(folds) > room:
            painter.setPen(colours.muted)
            more = f"and {counted(len(lines) - number, 'more line')}"
            painter.drawText(area.topLeft() + QPointF(0, row * leading), more)
            return
        pieces, done = [], 0
        for start, end, sort in list(tokens(line, in_comment)):
            pieces += [(done, start, colours.text), (start, end, token_colour(sort, colours))]
            done, in_comment = end, sort == "unclosed"
        for first, last in folds:
            for start, end, colour in [*pieces, (done, len(line), colours.text)]:
                if (piece := line[max(start, first) : min(end, last)]).strip():
                    column = max(start - first, 0) + len(piece) - len(piece.lstrip())
                    painter.setPen(colour)
                    painter.drawText(
                        area.topLeft() + QPointF(column * pitch, row * leading), piece.strip()
                    )
            row += 1


def _folds(line: str, columns: int) -> list[tuple[int, int]]:
    """Where each row of a wrapped line starts and ends."""
    rows = re.finditer(rf".{{1,{columns}}}(?: +|$)|.{{{columns}}}", line)
    return [row.span() for row in rows] or [(0, 0)]


def _paint_domains(painter: QPainter, area: QRectF, scene: Scene, colours: Theme) -> float:
    """As many rows as fit in half of ``area``. Returns where they end."""
    rows = Rows(scene.outline, painter.font())
    declared = [index for index in rows.variables if not scene.outline.entries[index].auxiliary]
    shown = declared[: int(area.height() / 2 / rows.height)]
    painter.save()
    painter.translate(area.topLeft())
    for row, index in enumerate(shown):
        band = QRectF(0, row * rows.height, area.width() - 30, rows.height)
        rows.paint_name(painter, colours, scene, index, band.top())
        rows.paint_chips(painter, colours, scene, index, band, rows.name_width)
        if rows.name_width + rows.chips(index, scene.domain(index))[-1].left > band.right():
            painter.setPen(colours.muted)
            painter.drawText(QPointF(area.width() + 6, band.bottom() - 8), "…")
    if more := len(declared) - len(shown):
        painter.setPen(colours.muted)
        painter.drawText(
            QPointF(12, (len(shown) + 0.7) * rows.height), f"and {counted(more, 'more variable')}"
        )
    painter.restore()
    return area.top() + (len(shown) + bool(more)) * rows.height
