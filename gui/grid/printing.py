"""A grid as a picture by itself, for thumbnails, export and print."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QPagedPaintDevice, QPainter

from ...puzzles.grid.document import Grid
from ...puzzles.grid.picture import picture_of
from ...puzzles.grid.wording import rules_in_words, undrawn_rules
from ..toolkit.drawing import draw_fitted, sized
from ..toolkit.pages import Pages, fitted
from ..toolkit.theme import LIGHT, Theme
from .geometry import Geometry
from .painting.board import BoardPainter
from .painting.glyphs import Glyphs
from .scene import Attention, Look, Scene

_MARGINS = 16
_CAPTION = 0.04
"""The share of the width that is the height of a line for a rule that has no drawing."""
_PAGE_WIDTH, _TITLE, _GAP = 700, 44, 14
_WRAPPED = Qt.AlignmentFlag.AlignTop | Qt.TextFlag.TextWordWrap


def paint_picture(painter: QPainter, rect: QRectF, grid: Grid, look: Look, theme: Theme) -> None:
    captions = undrawn_rules(grid)
    natural = picture_size(grid)
    line = (
        natural.width()
        * _CAPTION
        * min(rect.width() / natural.width(), rect.height() / natural.height())
    )
    bottom = _paint_board(painter, rect.adjusted(0, 0, 0, -line * len(captions)), grid, look, theme)
    painter.save()
    painter.setFont(sized(painter.font(), line * 0.56))
    for number, caption in enumerate(captions):
        area = QRectF(rect.left(), bottom + 4 + number * line, rect.width(), line)
        draw_fitted(painter, area, caption, Qt.AlignmentFlag.AlignCenter, theme.text)
    painter.restore()


def picture_size(grid: Grid) -> QSizeF:
    size = _board_size(grid)
    return size + QSizeF(0, round(size.width() * _CAPTION * len(undrawn_rules(grid))))


def print_pages(device: QPagedPaintDevice, grids: Sequence[Grid], look: Look) -> None:
    """A page for each grid. A variant has its title above it, and its rules below."""
    with Pages(device, width=_PAGE_WIDTH) as pages:
        for grid in grids:
            painter, room, size = pages.painter, pages.turn(), _board_size(grid)
            if not grid.plain:
                room = _write_round(painter, room, grid, size.height() / size.width())
            with fitted(painter, size, room) as rect:
                _paint_board(painter, rect, grid, look, LIGHT)


def _write_round(painter: QPainter, page: QRectF, grid: Grid, shape: float) -> QRectF:
    """Returns the room that is left for the board, whose height is ``shape`` times its width."""
    page = page.adjusted(8, 0, -8, 0)
    painter.save()
    painter.setFont(sized(painter.font(), 20, bold=True))
    title = ", by ".join(filter(None, (grid.title, grid.author))) if grid.title else grid.author
    head = QRectF(page.left(), 0, page.width(), _TITLE)
    draw_fitted(painter, head, title, Qt.AlignmentFlag.AlignCenter, LIGHT.text)
    text = "\n\n".join(filter(None, (" ".join(rules_in_words(grid)), grid.description[:3000])))
    for pixels in range(13, 5, -1):
        painter.setFont(sized(painter.font(), pixels))
        needed = painter.boundingRect(page, _WRAPPED, text).height()
        if needed < page.height() * 0.4:
            break
    height = min(
        page.width() * shape, page.height() - _TITLE - _GAP - min(needed, page.height() / 2)
    )
    painter.drawText(page.adjusted(0, _TITLE + height + _GAP, 0, 0), _WRAPPED, text)
    painter.restore()
    return QRectF(page.left(), _TITLE, page.width(), height)


def _cells_taken(grid: Grid) -> QRectF:
    return Geometry(grid.size, 0, 0, 1).with_margins(picture_of(grid).margins)


def _board_size(grid: Grid) -> QSizeF:
    side = max(24, min(64, 720 // grid.size))
    return _cells_taken(grid).size() * side + QSizeF(_MARGINS, _MARGINS)


def _paint_board(painter: QPainter, room: QRectF, grid: Grid, look: Look, theme: Theme) -> float:
    """Returns where it ends."""
    cells = _cells_taken(grid)
    across, down = (
        (room.width() - _MARGINS) // cells.width(),
        (room.height() - _MARGINS) // cells.height(),
    )
    side = max(1, min(across, down))
    corner = room.center() - cells.center() * side
    geometry = Geometry.of(grid, round(corner.x()), round(corner.y()), side)
    glyphs, scene = Glyphs(grid, side, look, theme, painter.font()), Scene(grid, grid.values)
    BoardPainter(painter, geometry, glyphs, theme, look, scene, Attention(), room).paint()
    return geometry.top + cells.bottom() * side
