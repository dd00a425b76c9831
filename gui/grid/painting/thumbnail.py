"""A small picture of a rule, on a grid of 3 x 3."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPen

from ....puzzles.grid.rules.figures import Blob, Figure, Stroke, extent
from ...toolkit.theme import Theme
from ..geometry import Geometry
from .figures import FigurePainter

_SIDE = 24
"""It is drawn with cells of this size and scaled down, so that no text is left out as too small."""


def paint_thumbnail(
    painter: QPainter, area: QRectF, figures: Sequence[Figure], theme: Theme
) -> None:
    """If there are clues in the margin, it shows that and the first two rows and columns."""
    outside = any(min(point) < 0 for figure in figures for point in extent(figure))
    geometry = Geometry(3, _SIDE * outside, _SIDE * outside, _SIDE)
    painter.save()
    painter.setClipRect(area)
    painter.fillRect(area, theme.surface)
    painter.translate(area.topLeft())
    painter.scale(area.width() / _SIDE / 3, area.height() / _SIDE / 3)
    painter.setPen(QPen(theme.line, _SIDE * 3 / area.width()))
    for cell in range(9):
        right, bottom = -1.5 if cell % 3 == 2 else 0, -1.5 if cell > 5 else 0
        painter.drawRect(geometry.cell(cell).adjusted(0, 0, right, bottom))
    FigurePainter(painter, geometry, theme).paint(map(_enlarged, figures))
    painter.restore()


def _enlarged(figure: Figure) -> Figure:
    """Dots would be specks, and thin lines would vanish."""
    if isinstance(figure, Stroke):
        return figure.replace(width=max(figure.width * 1.2, 0.08), head=figure.head * 1.7)
    if not isinstance(figure, Blob) or not (figure.front or min(figure.centre) < 0):
        return figure
    scale = 2.1 if 0 < figure.width < 0.5 else 1.8 if figure.front else 1.3 + 0.3 * figure.bare
    sizes = {name: getattr(figure, name) * scale for name in ("width", "height", "text_size")}
    return figure.replace(**sizes)
