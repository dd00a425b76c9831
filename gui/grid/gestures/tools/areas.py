"""The tools for cages and regions, for clones, and for quadruples."""

from __future__ import annotations

import math

from PySide6.QtGui import QPainter

from .....puzzles.grid import edits
from .....puzzles.grid.rules.catalogue.areas import Clone, Quadruple
from .....puzzles.grid.rules.figures import Outline, disc
from .....puzzles.grid.rules.frame import Point
from .....puzzles.grid.rules.shapes import Area
from ....toolkit.theme import Tone
from ...geometry import Geometry
from ..entry import alphabet
from ..keys import Stroke
from .base import ClueTool


class AreaTool(ClueTool[Area]):
    """An area that takes a number is made when that is typed, and any other by the drag."""

    def number(self) -> int | None:
        if len(self.rule().numbers(self.view.document.size)) == 1:
            return None
        area = self._around()
        return area.value if area else 0

    def set_number(self, number: int, merge: object = None) -> None:
        old = self._around()
        area = self.rule(old.cells if old else tuple(sorted(self.board.selection)), number)
        text = f"{self.title} of {number}" if number else self.title
        self.change(text, edits.with_clue, area, merge=merge)

    def confirm(self) -> None:
        self.set_number(self.number() or 0)

    def finish_drag(self) -> None:
        if self.number() is None and len(self.board.selection) > 1:
            self.confirm()
            self.settle()

    def _around(self) -> Area | None:
        """The area that is just the selection, or that the one selected cell is in."""
        cells, touched = self.board.selection, self.selected()
        same = (area for area in touched if cells == set(area.cells))
        return next(same, None) or (touched[0] if touched and len(cells) == 1 else None)


class CloneTool(ClueTool[Clone]):
    _original: tuple[int, ...] = ()
    """An area that waits for the place of its copy."""

    def begin(self) -> None:
        self._original = ()

    def finish_drag(self) -> None:
        """A click alone starts nothing, so that a clone can be selected. Enter does."""
        if self._original or len(self.board.selection) > 1:
            self.confirm()

    def confirm(self) -> None:
        if not self._original or len(self.board.selection) > 1:
            self._original = tuple(sorted(self.board.selection))
            self.settle()
        elif copies := self._copies():
            self.change(self.title, edits.with_clue, Clone(self._original, copies=copies))
            self.begin()
        else:
            self.view.notice.say("The copy does not fit there.", Tone.WARNING)
        self.board.update()

    def erase(self) -> None:
        if not self._original:
            super().erase()
        self.begin()
        self.board.update()

    def paint(self, painter: QPainter, geometry: Geometry) -> None:
        areas = (self._original, self._copies())
        self.preview(painter, geometry, [Outline(cells) for cells in areas if cells])

    def _copies(self) -> tuple[int, ...]:
        """The original, moved so that its first cell is at the cursor, if it fits there."""
        frame, original = self.view.document.frame, self._original
        if not original or original[-1] not in frame.cells:
            return ()
        top, left = frame.place(original[0])
        steps = [(down - top, across - left) for down, across in map(frame.place, original)]
        copies = tuple(frame.moves(self.board.cursor_cell, steps))
        return copies if len(copies) == len(original) and copies != original else ()


class CornerTool(ClueTool[Quadruple]):
    """It works on the corner below and to the right of the cursor."""

    uses_pad = True

    def selected(self) -> list[Quadruple]:
        return [quad for quad in self.clues() if set(quad.cells) == set(self._cells())]

    def click(self, point: Point) -> None:
        size = self.view.document.size
        column, row = (min(max(math.floor(each - 0.5), 0), size - 2) for each in point)
        self.board.select([row * size + column], row * size + column)

    def type(self, stroke: Stroke) -> None:
        if value := alphabet(self.view.document).find(stroke.symbol) + 1:
            self.pick(value)

    def pick(self, value: int) -> None:
        """A fifth value starts afresh."""
        old = next((quad.values for quad in self.selected() if len(quad.values) < 4), ())
        quad = Quadruple(self._cells(), values=tuple(sorted((*old, value))))
        self.change(self.title, edits.with_clue, quad)

    def paint(self, painter: QPainter, geometry: Geometry) -> None:
        centre = self.view.document.frame.centre(*self._cells())
        self.preview(painter, geometry, [disc(centre, 0.58, "#FFFFFF")])

    def _cells(self) -> tuple[int, ...]:
        size = self.view.document.size
        row, column = (min(each, size - 2) for each in divmod(self.board.cursor_cell, size))
        first = row * size + column
        return first, first + 1, first + size, first + size + 1
