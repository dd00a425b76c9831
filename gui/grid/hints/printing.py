"""Lays a booklet out on pages: the puzzles, and then their solutions."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPagedPaintDevice, QPainter

from ....core.base.english import listing
from ....puzzles.grid.document import Grid
from ....puzzles.grid.generation.booklet import Item
from ...toolkit.drawing import draw_fitted, sized
from ...toolkit.pages import Pages
from ...toolkit.theme import LIGHT
from ..view import GridView

ARRANGEMENTS = {1: (1, 1), 2: (1, 2), 4: (2, 2), 6: (2, 3), 12: (3, 4)}
"""For each number of grids on a page, its columns and rows."""

_PAGE_WIDTH = 1000
"""Pages are drawn in units that make them this wide, whatever the device's resolution."""
_HEAD, _FOOT, _CAPTION, _GAP = 60, 34, 30, 26
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class Design(NamedTuple):
    title: str
    per_page: int
    solutions: bool


class _Figure(NamedTuple):
    grid: Grid
    caption: str
    remark: str


def print_booklet(items: Sequence[Item], design: Design, device: QPagedPaintDevice) -> None:
    numbered = list(enumerate(items, 1))
    puzzles = [
        _Figure(item.puzzle, f"{number}  {item.puzzle.title or _rules(item.puzzle)}", item.remark)
        for number, item in numbered
    ]
    parts = [(design.title, puzzles, design.per_page)]
    if design.solutions:
        solved = [_Figure(item.solution, str(n), "") for n, item in numbered if item.solution]
        small = max(item.puzzle.size for item in items) <= 9
        parts.append(("Solutions", solved, 12 if small else max(design.per_page, 4)))
    sheets = [
        (heading, figures[at : at + per_page], per_page)
        for heading, figures, per_page in parts
        for at in range(0, len(figures), per_page)
    ]
    with Pages(device, width=_PAGE_WIDTH) as pages:
        for heading, figures, per_page in sheets:
            painter, page = pages.painter, pages.turn()
            _write(painter, QRectF(8, 0, _PAGE_WIDTH - 16, _HEAD - 14), heading, 28, _LEFT, True)
            foot = QRectF(0, page.bottom() - _FOOT, _PAGE_WIDTH, _FOOT)
            _write(painter, foot, str(pages.number), 15, Qt.AlignmentFlag.AlignCenter)
            _arrange(painter, page.adjusted(0, _HEAD, 0, -_FOOT), figures, per_page)


def _rules(grid: Grid) -> str:
    return "" if grid.plain else f"With {listing(grid.variants)}"


def _arrange(painter: QPainter, area: QRectF, figures: list[_Figure], per_page: int) -> None:
    columns, rows = ARRANGEMENTS[per_page]
    if area.width() > area.height():
        columns, rows = rows, columns
    width, height = (area.width() + _GAP) / columns, (area.height() + _GAP) / rows
    side = min(width - _GAP, height - _GAP - _CAPTION)
    for index, figure in enumerate(figures):
        row, column = divmod(index, columns)
        left = area.left() + column * width + (width - _GAP - side) / 2
        top = area.top() + row * height + (height - _GAP - _CAPTION - side) / 3
        caption = QRectF(left, top, side, _CAPTION).adjusted(side / 70, 0, -side / 70, 0)
        taken = _write(painter, caption, figure.remark, 17, _RIGHT)
        _write(painter, caption.adjusted(0, 0, -taken - 12, 0), figure.caption, 19, _LEFT, True)
        GridView.paint_fitted(painter, QRectF(left, top + _CAPTION, side, side), figure.grid, LIGHT)


def _write(
    painter: QPainter,
    area: QRectF,
    text: str,
    size: int,
    flags: Qt.AlignmentFlag,
    bold: bool = False,
) -> float:
    """Returns the width of the text, which is cut short if it does not fit."""
    painter.save()
    painter.setFont(sized(painter.font(), size, bold=bold))
    shown = draw_fitted(painter, area, text, flags, LIGHT.text if bold else LIGHT.muted)
    width = painter.fontMetrics().horizontalAdvance(shown)
    painter.restore()
    return width
