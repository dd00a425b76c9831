"""The setter's tools for cages, thermometers, regions and signs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from itertools import pairwise
from typing import ClassVar

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QSpinBox, QWidget

from ....puzzles.grid import edits
from ....puzzles.grid.document import DIGITS_THEN_LETTERS, Grid, adjacent
from ...toolkit.controls import button, label, row_of
from ...toolkit.theme import Tone, faded, theme
from ...view import View
from ..canvas import GridCanvas
from ..geometry import Geometry
from ..painting.shapes import paint_thermometer
from .keys import Stroke


class Tool(QObject):
    """While it is chosen, it gets the board's keys and gestures. This one leaves them to Entry."""

    title: ClassVar[str] = "Value"
    advice: ClassVar[str] = ""
    traces: ClassVar[bool] = False
    """Whether a drag is a path, and not a set of cells."""
    uses_pad: ClassVar[bool] = True

    def __init__(self, view: View[Grid], board: GridCanvas) -> None:
        super().__init__(view)
        self.view = view
        self.board = board
        self.controls: QWidget | None = None

    def type(self, stroke: Stroke) -> None: ...

    def pick(self, value: int) -> None: ...

    def erase(self) -> None: ...

    def confirm(self) -> None:
        """Enter was pressed."""

    def finish_drag(self) -> None: ...

    def click_edge(self, first: int, second: int) -> None: ...

    def paint(self, painter: QPainter, geometry: Geometry) -> None: ...

    def change(
        self, text: str, edit: Callable[..., Grid], *arguments: object, merge: object = None
    ) -> None:
        try:
            self.view.edit(edit(self.view.document, *arguments), text, merge)
        except ValueError as error:
            self.view.notice.say(f"That cannot be drawn: {error}.", Tone.WARNING)

    def settle(self) -> None:
        """Leave only the cursor selected, so that what was drawn can be seen."""
        self.board.select([self.board.cursor_cell], self.board.cursor_cell)


class CageTool(Tool):
    title = "Cage"
    advice = "Drag over the cells of a cage, and type its sum."
    uses_pad = False

    def __init__(self, view: View[Grid], board: GridCanvas) -> None:
        super().__init__(view, board)
        self.total = QSpinBox(maximum=999)
        self.total.setSpecialValueText("None")
        self.total.setAccessibleName("Sum")
        self.total.lineEdit().returnPressed.connect(self.confirm)
        self.make = button("Make", self.confirm)
        self.make.setToolTip("Make a cage of the selected cells (Enter)")
        remove = button("Remove", self.erase)
        for each in (self.make, remove):
            each.setStyleSheet("padding-left: 6px; padding-right: 6px")  # to fit the panel
        self.controls = row_of(label("Sum", wrap=False), self.total, self.make, remove)
        self._typing: tuple[Grid, object] | None = None
        """The grid that the digits so far have made, and their undo step."""
        board.selection_changed.connect(self._follow_selection)

    def type(self, stroke: Stroke) -> None:
        if not stroke.symbol.isdigit():
            return
        grid, total, step = self.view.document, int(stroke.symbol), object()
        longer = self.total.value() * 10 + total
        if self._typing and self._typing[0] == grid and longer <= grid.size * (grid.size + 1) // 2:
            total, step = longer, self._typing[1]
        self._put(total, step)
        self._typing = self.view.document, step

    def confirm(self) -> None:
        self.total.interpretText()
        self._put(self.total.value(), None)
        self._typing = None
        self.board.setFocus()

    def erase(self) -> None:
        self.change("Remove cage", edits.without_cages, self.board.selection)
        self._follow_selection()

    def _put(self, total: int, step: object) -> None:
        self.total.setValue(total)
        old = edits.cage_around(self.view.document, self.board.selection)
        if cells := old.cells if old else self.board.selection:
            text = f"Cage of {total}" if total else "Cage"
            self.change(text, edits.with_cage, cells, total, merge=step)

    def _follow_selection(self) -> None:
        cage = edits.cage_around(self.view.document, self.board.selection)
        self.total.setValue(cage.total if cage else 0)
        self._typing = None


class ThermometerTool(Tool):
    title = "Thermo"
    advice = "Drag from the bulb to the tip. Delete removes the one under the cursor."
    traces = True
    uses_pad = False

    def finish_drag(self) -> None:
        if len(self.board.trail) > 1:
            self.change("Draw thermometer", edits.with_thermometer, self.board.trail)
            self.settle()

    def confirm(self) -> None:
        self.finish_drag()

    def erase(self) -> None:
        self.change("Remove thermometer", edits.without_thermometers, self.board.selection)

    def paint(self, painter: QPainter, geometry: Geometry) -> None:
        if len(self.board.trail) > 1:
            paint_thermometer(painter, geometry, self.board.trail, faded(theme().accent, 0.35))


class RegionTool(Tool):
    title = "Region"
    advice = "Drag out of a region to grow it, or type a region’s number."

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


class SignTool(Tool):
    title = "Sign"
    advice = "Click the edge between two cells, or drag from the smaller to the greater."
    traces = True
    uses_pad = False

    def click_edge(self, first: int, second: int) -> None:
        self.change("Change sign", edits.with_next_sign, first, second)

    def finish_drag(self) -> None:
        trail, step = self.board.trail, object()
        for low, high in pairwise(trail):
            if adjacent(self.view.document.size, low, high):
                self.change("Draw sign", edits.with_sign, low, high, merge=step)
        if len(trail) > 1:
            self.settle()

    def confirm(self) -> None:
        self.finish_drag()

    def erase(self) -> None:
        self.change("Remove sign", edits.without_signs, self.board.selection)
