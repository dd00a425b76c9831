"""The chart as a picture, and as pages to print."""

from __future__ import annotations

import math
from collections.abc import Sequence

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QFontMetricsF, QPagedPaintDevice, QPainter

from ...puzzles.schedule import edits, wording
from ...puzzles.schedule.check import violations
from ...puzzles.schedule.document import Schedule
from ..toolkit.drawing import sized
from ..toolkit.pages import Pages
from ..toolkit.theme import LIGHT, Theme
from .geometry import AXIS_HEIGHT, INSET, Geometry, names_width
from .painting.arrows import paint_arrows
from .painting.bars import paint_bars
from .painting.chart import paint_chart
from .painting.lanes import paint_profiles
from .painting.strokes import Brushes
from .scene import Scene
from .selection import Attention

_WIDTH = 1000
_TITLE_HEIGHT = 40
_ROW_HEIGHT = 28
_LANE_HEIGHT = 48
_PRINTED_ROW_HEIGHT = 22
_PRINTED_LANES = 6
_THUMBNAIL_ROWS = 4
_MARGIN = 10


def picture_size(schedule: Schedule) -> QSizeF:
    body = len(schedule.tasks) * _ROW_HEIGHT + len(schedule.resources) * _LANE_HEIGHT
    return QSizeF(_WIDTH, _TITLE_HEIGHT + AXIS_HEIGHT + body + 3 * _MARGIN)


def paint_picture(painter: QPainter, rect: QRectF, schedule: Schedule, theme: Theme) -> None:
    area = rect.adjusted(_MARGIN, _MARGIN + _TITLE_HEIGHT, -_MARGIN, -_MARGIN)
    lanes = len(schedule.resources) * _LANE_HEIGHT
    scene = Scene(schedule, violations=violations(schedule))
    _paint(painter, scene, theme, area, _ROW_HEIGHT, lanes)


def paint_thumbnail(painter: QPainter, rect: QRectF, schedule: Schedule, theme: Theme) -> None:
    """The first few bars over one profile, with no names and no axis."""
    rows = max(3, min(_THUMBNAIL_ROWS, int(rect.height() // 28)))
    few = edits.without_tasks(schedule, {task.name for task in schedule.tasks[rows:]})
    scene, lane = Scene(few), rect.height() // 4
    area = rect.adjusted(0, -AXIS_HEIGHT, 0, 0)
    scale = (area.width() - 2 * INSET) / scene.extent
    geometry = Geometry(area, 0, (rect.height() - lane) // rows, lane, lane, 0, scale)
    brushes = Brushes(painter, geometry, theme, scene, Attention())
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    with brushes.clipped(rect.adjusted(INSET - 1, 0, 1 - INSET, 0)):
        paint_arrows(brushes)
        paint_bars(brushes)
        paint_profiles(brushes)


def print_charts(device: QPagedPaintDevice, schedules: Sequence[Schedule]) -> None:
    """A long chart runs on over pages, each with the axis and some of the profiles."""
    with Pages(device, landscape=True, width=_WIDTH) as pages:
        pages.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for schedule in schedules:
            _print(pages, Scene(schedule, violations=violations(schedule)))


def _print(paper: Pages, scene: Scene) -> None:
    page = QRectF(0, _TITLE_HEIGHT, _WIDTH, paper.size.height() - _TITLE_HEIGHT)
    tasks, resources = len(scene.schedule.tasks), len(scene.schedule.resources)
    lanes = min(resources, _PRINTED_LANES) * _LANE_HEIGHT
    room = page.height() - AXIS_HEIGHT - lanes
    row_height = _ROW_HEIGHT if tasks * _ROW_HEIGHT <= room else _PRINTED_ROW_HEIGHT
    rows = max(1, min(tasks, int(room // row_height)))
    area = QRectF(page.topLeft(), QSizeF(page.width(), AXIS_HEIGHT + rows * row_height + lanes))
    lane_pages = max(1, math.ceil(resources / _PRINTED_LANES))
    pages = max(math.ceil(tasks / rows), lane_pages)
    for number in range(pages):
        paper.turn()
        scroll = (number * rows * row_height, number % lane_pages * lanes)
        folio = f"Page {number + 1} of {pages}" if pages > 1 else ""
        _paint(paper.painter, scene, LIGHT, area, row_height, lanes, scroll, folio)


def _paint(
    painter: QPainter,
    scene: Scene,
    theme: Theme,
    area: QRectF,
    row_height: int,
    lanes_height: int,
    scroll: tuple[int, int] = (0, 0),
    folio: str = "",
) -> None:
    schedule, font = scene.schedule, sized(painter.font(), 12)
    painter.setFont(font)
    names = names_width(schedule, QFontMetricsF(font), area.width() / 4)
    scale = (area.width() - names - 2 * INSET) / scene.extent
    geometry = Geometry(area, names, row_height, _LANE_HEIGHT, lanes_height, 0, scale, *scroll)
    brushes = Brushes(painter, geometry, theme, scene, Attention())
    paint_chart(brushes)
    heading = QRectF(area.left() + 12, area.top() - _TITLE_HEIGHT, area.width() - 12, _TITLE_HEIGHT)
    finished = schedule.tasks and schedule.placed
    notes = [f"Finishes {wording.finish(schedule)}" if finished else "", folio]
    brushes.text(heading, "   ".join(filter(None, notes)), theme.muted, right=True)
    painter.setFont(sized(font, 17, bold=True))
    title = Brushes(painter, geometry, theme, scene, Attention())
    title.text(heading.adjusted(0, 0, -280, 0), schedule.title, theme.text)
