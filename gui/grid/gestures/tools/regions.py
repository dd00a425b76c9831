"""The setter's tool for jigsaw regions."""

from __future__ import annotations

from collections import Counter

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter

from .....puzzles.grid import edits
from .....puzzles.grid.document import DIGITS_THEN_LETTERS
from .....puzzles.grid.rules.figures import Figure, Outline
from .....puzzles.grid.rules.shapes import Area
from ....toolkit.theme import faded, theme
from ...geometry import Geometry
from ..keys import Stroke
from .base import Tool


class RegionTool(Tool):
    title = "Jigsaw regions"
    sentence = "Irregular regions take the place of the boxes."
    group = Area.group
    advice = "Drag out of a region to grow it, or type a region’s number."

    def thumbnail(self) -> list[Figure]:
        return [Outline(cells, walled=True) for cells in ((0, 1, 3), (2, 4, 5), (6, 7, 8))]

    def finish_drag(self) -> None:
        if len(trail := self.board.trail) > 1:
            self.pick(edits.region_numbers(self.view.document)[trail[0]])
            self.settle()

    def confirm(self) -> None:
        self.finish_drag()

    def type(self, stroke: Stroke) -> None:
        if number := DIGITS_THEN_LETTERS[: self.view.document.size].find(stroke.symbol) + 1:
            self.pick(number)

    def pick(self, value: int) -> None:
        changes = dict.fromkeys(self.board.selection, value)
        self.change(f"Move to region {value}", edits.with_regions, changes)

    def erase(self) -> None:
        self.change("Back to boxes", edits.with_usual_boxes, self.board.selection)

    def paint(self, painter: QPainter, geometry: Geometry) -> None:
        """Tint each region, and number it. One of the wrong size also says how many it has."""
        colours, numbers = theme(), edits.region_numbers(self.view.document)
        modes = QPainter.CompositionMode
        under = modes.CompositionMode_Lighten if colours.dark else modes.CompositionMode_Multiply
        painter.setCompositionMode(under)  # so that the digits keep their colour
        for cell, number in enumerate(numbers):
            if number:
                painter.fillRect(geometry.cell(cell), faded(colours.series(number - 1), 0.55))
        painter.setCompositionMode(modes.CompositionMode_SourceOver)
        font = painter.font()
        font.setPixelSize(max(9, round(geometry.side * 0.2)))
        painter.setFont(font)
        for number, count in Counter(numbers).items():
            if number:
                right = count == geometry.size
                text = f" {number} " if right else f" {number}: {count} cells "
                tag = painter.boundingRect(geometry.cell(numbers.index(number)), 0, text)
                painter.fillRect(tag, colours.strong_line if right else colours.bad)
                painter.setPen(colours.surface)
                painter.drawText(tag, Qt.AlignmentFlag.AlignCenter, text)
