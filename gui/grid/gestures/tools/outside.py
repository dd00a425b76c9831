"""The tool for clues in the margin."""

from __future__ import annotations

import math

from PySide6.QtGui import QPainter

from .....puzzles.grid import edits
from .....puzzles.grid.document import Grid
from .....puzzles.grid.rules.figures import Blob
from .....puzzles.grid.rules.frame import Place, Point
from .....puzzles.grid.rules.shapes import Outside
from ...geometry import Geometry
from .base import ClueTool


class OutsideTool(ClueTool[Outside]):
    """It has a cursor of its own in the margin, and selects the cells that this looks along."""

    steers = True
    _place: Place = (-1, 0)
    _turns = 0

    def begin(self) -> None:
        self._go((-1, self.board.cursor_cell % self.view.document.size))

    def selected(self) -> list[Outside]:
        frame = self.view.document.frame
        return [clue for clue in self.clues() if clue.place(frame) == self._place]

    def number(self) -> int | None:
        return next((clue.value for clue in self.selected()), 0)

    def set_number(self, number: int, merge: object = None) -> None:
        if clue := self._aimed(number):
            self.change(f"{self.title} of {number}", self._alone_in_its_place, clue, merge=merge)

    def click(self, point: Point) -> None:
        """A click inside the grid goes to the nearest edge."""
        size = self.view.document.size
        column, row = (min(max(math.floor(each), -1), size) for each in point)
        if self.view.document.frame.at(row, column) is not None:
            ways = ((-1, column), (size, column), (row, -1), (row, size))
            self._go(min(ways, key=lambda way: math.dist(point, (way[1] + 0.5, way[0] + 0.5))))
        elif (row, column) == self._place:
            self.confirm()
        else:
            self._go((row, column))

    def confirm(self) -> None:
        """Turn to the next way that it can look."""
        self._turns += 1
        for old in self.selected():
            self.set_number(old.value)
        self._show()

    def steer(self, down: int, across: int) -> None:
        """Along the margin, or straight across the grid."""
        frame, (row, column) = self.view.document.frame, self._place
        steps = 1 + len(frame.ray(self._place, (down, across)))
        row, column = row + down * steps, column + across * steps
        if min(row, column) >= -1 and max(row, column) <= frame.size:
            self._go((row, column))

    def paint(self, painter: QPainter, geometry: Geometry) -> None:
        centre = self._place[1] + 0.5, self._place[0] + 0.5
        self.preview(painter, geometry, [Blob(centre, 0.72, 0.72, rounded=False, fill="#FFFFFF")])

    def _go(self, place: Place) -> None:
        self._place = place
        headings = [each.heading for each in self.rule.options(self.view.document.frame, place, 0)]
        self._turns = next((headings.index(clue.heading) for clue in self.selected()), 0)
        self._show()

    def _aimed(self, number: int) -> Outside | None:
        options = self.rule.options(self.view.document.frame, self._place, number)
        return options[self._turns % len(options)] if options else None

    def _show(self) -> None:
        clue = self._aimed(0)
        self.board.select(
            clue.cells if clue else (), clue.cells[0] if clue else self.board.cursor_cell
        )

    def _alone_in_its_place(self, grid: Grid, clue: Outside) -> Grid:
        outside = (old for old in grid.clues if isinstance(old, Outside))
        rivals = [old for old in outside if old.place(grid.frame) == self._place]
        return edits.with_clue(edits.without_clues(grid, rivals), clue)
