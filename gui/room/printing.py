"""A room on paper: to scale, with its dimensions and a list of furniture.

Everything here is in pixels of a 96th of an inch.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QPagedPaintDevice, QPageLayout, QPainter, QPen

from ...puzzles.room.document import Room
from ...puzzles.room.geometry import signed_area
from ...puzzles.room.lengths import FOOT, show_area, show_length, show_size
from ..toolkit.drawing import elided, sized
from ..toolkit.pages import Pages
from ..toolkit.theme import LIGHT, Theme
from .painting.plan import PlanPainter, extent, fitting

PIXELS_PER_CENTIMETRE = 96 / 2.54
MARGIN = 36.0

_A4 = QSizeF(1123, 794)
_SCALES = {
    "metric": (5, 10, 20, 25, 30, 40, 50, 75, 100, 125, 200, 250, 500, 1000, 2000, 5000),
    "imperial": (6, 12, 16, 24, 32, 48, 64, 96, 128, 192, 384, 600, 1200, 2400, 4800),
}
_HEAD, _FOOT, _ROW, _COLUMN, _AROUND = 36.0, 30.0, 19.0, 290.0, 50.0
_ROWS_UNDER_PLAN = 9


def picture_size(room: Room) -> QSizeF:
    """A4, widened by a column for as long as the list of furniture needs more."""
    rows = (_A4.height() - 2 * MARGIN - _HEAD) // _ROW
    return _A4 + QSizeF(_COLUMN * max(0, math.ceil(len(room.pieces) / rows) - 1), 0)


def draw_picture(painter: QPainter, rect: QRectF, room: Room, theme: Theme) -> None:
    columns = 1 + round((rect.width() - _A4.width()) / _COLUMN)
    page = rect.adjusted(MARGIN, MARGIN, -MARGIN, -MARGIN)
    _draw_page(painter, page, room, theme, max(1, columns))


def print_rooms(device: QPagedPaintDevice, rooms: Sequence[Room]) -> None:
    """The paper is turned whichever way lets the first room be larger."""
    paper = device.pageLayout().paintRect(QPageLayout.Unit.Inch).size() * 96
    short, long = sorted((paper.width(), paper.height()))
    wide = scale_for(rooms[0], _areas(QRectF(0, 0, long, short), 1)[0]) <= scale_for(
        rooms[0], _areas(QRectF(0, 0, short, long), 1)[0]
    )
    device.setPageOrientation(QPageLayout.Orientation.Portrait)
    with Pages(device, landscape=wide) as pages:
        for room in rooms:
            listed = _draw_page(pages.painter, pages.turn(), room, LIGHT, 1)
            while listed < len(room.pieces):
                listed = _draw_list(pages.painter, pages.turn(), room, LIGHT, listed)


def scale_for(room: Room, area: QRectF) -> int:
    """The n of the largest standard scale 1:n at which the room fits."""
    content = extent(room)
    across = content.width() / max(1.0, area.width() - 2 * _AROUND)
    least = max(across, content.height() / max(1.0, area.height() - 1.2 * _AROUND))
    least *= PIXELS_PER_CENTIMETRE
    return next((scale for scale in _SCALES[room.units] if scale >= least), math.ceil(least))


def _areas(page: QRectF, columns: int) -> tuple[QRectF, QRectF]:
    """For the plan and for the list, which is beside it on a wide page and else below."""
    body = page.adjusted(0, _HEAD, 0, 0)
    if page.width() > page.height():
        beside = body.adjusted(body.width() - columns * _COLUMN, 0, 0, 0)
        return body.adjusted(0, 0, -beside.width(), -_FOOT), beside
    below = body.adjusted(0, body.height() - _ROWS_UNDER_PLAN * _ROW, 0, 0)
    return body.adjusted(0, 0, 0, -below.height() - _FOOT - 10), below


def _draw_page(painter: QPainter, page: QRectF, room: Room, theme: Theme, columns: int) -> int:
    """Returns how many pieces the list had room for."""
    area, list_area = _areas(page, columns)
    scale = scale_for(room, area)
    plan = PlanPainter(painter, fitting(extent(room), area, PIXELS_PER_CENTIMETRE / scale), theme)
    plan.floor(room)
    plan.pieces(room.pieces)
    plan.dimensions(room, theme.surface)
    plan.walls(room)
    plan.labels(room.pieces, {piece.id: number for number, piece in enumerate(room.pieces, 1)})
    _draw_scale_bar(plan, area.bottomLeft() + QPointF(0, _FOOT - 8), room, scale)
    painter.setFont(sized(plan.font, 18, bold=True))
    painter.setPen(theme.text)
    title = elided(painter.fontMetrics(), room.title or "Room", int(page.width() - 120))
    painter.drawText(
        page,
        Qt.AlignmentFlag.AlignTop,
        f"{title}, {show_area(signed_area(room.outline), room.units)}",
    )
    return _draw_list(painter, list_area, room, theme, 0)


def _draw_scale_bar(plan: PlanPainter, start: QPointF, room: Room, scale: int) -> None:
    painter, theme = plan.painter, plan.theme
    unit = 25.0 if room.units == "metric" else FOOT
    while unit * plan.scale < 20:
        unit *= 2
    step = unit * plan.scale
    painter.setPen(QPen(theme.text, 1))
    for at in range(4):
        painter.setBrush(theme.surface if at % 2 else theme.text)
        painter.drawRect(QRectF(start.x() + at * step, start.y(), step, 5))
    painter.setFont(plan.font)
    text = f"{show_length(4 * unit, room.units)}      Scale 1:{scale} when printed at full size"
    painter.drawText(start + QPointF(4 * step + 8, 6), text)


def _draw_list(painter: QPainter, area: QRectF, room: Room, theme: Theme, first: int) -> int:
    """List pieces from ``first`` on, and return the position of the first that did not fit."""
    painter.setFont(sized(painter.font(), 11))
    rows, columns = max(1, int(area.height() // _ROW)), max(1, int(area.width() // _COLUMN))
    listed = room.pieces[first : first + rows * columns]
    middle = Qt.AlignmentFlag.AlignVCenter
    for at, piece in enumerate(listed):
        column, row = divmod(at, rows)
        cell = QRectF(
            area.left() + column * _COLUMN + 10, area.top() + row * _ROW, _COLUMN - 10, _ROW
        )
        size = show_size(piece.width, piece.depth, room.units)
        spare = int(cell.width() - painter.fontMetrics().horizontalAdvance(size) - 36)
        name = elided(painter.fontMetrics(), piece.name, spare)
        painter.setPen(theme.line)
        painter.drawLine(cell.bottomLeft(), cell.bottomRight())
        painter.setPen(theme.muted)
        painter.drawText(cell, middle, str(first + at + 1))
        painter.drawText(cell, middle | Qt.AlignmentFlag.AlignRight, size)
        painter.setPen(theme.text)
        painter.drawText(cell.adjusted(26, 0, 0, 0), middle, name)
    return first + len(listed)
