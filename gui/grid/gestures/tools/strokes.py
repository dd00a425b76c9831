"""The tools that a drag or a click is enough for: lines, dots and marks in cells."""

from __future__ import annotations

from itertools import pairwise

from PySide6.QtGui import QPainter

from .....puzzles.grid import edits
from .....puzzles.grid.rules.frame import adjacent
from .....puzzles.grid.rules.shapes import Dot, Line, Mark
from ...geometry import Geometry
from .base import ClueTool


class LineTool(ClueTool[Line]):
    traces = True

    def begin(self) -> None:
        self.crosses = self.rule.crosses

    def finish_drag(self) -> None:
        if len(self.board.trail) > 1:
            self.change(f"Draw {self.rule.noun}", edits.with_line, self._drawn())
            self.settle()

    def paint(self, painter: QPainter, geometry: Geometry) -> None:
        if len(self.board.trail) > 1:
            self.preview(painter, geometry, [*self._drawn().figures(self.view.document.frame, ())])

    def _drawn(self) -> Line:
        return self.rule(tuple(self.board.trail))


class DotTool(ClueTool[Dot]):
    """The two cells stay selected, so that Enter goes on to the next form, and a number lands."""

    traces = True

    def selected(self) -> list[Dot]:
        """Those between the selected cells, or those round a single cell."""
        selection = self.board.selection
        ends = min(len(selection), 2)
        return [dot for dot in self.clues() if len(selection.intersection(dot.cells)) >= ends]

    def click_edge(self, first: int, second: int) -> None:
        self.board.select([first, second], self.board.cursor_cell)
        self._turn(first, second)

    def confirm(self) -> None:
        if len(self.board.trail) == 2 and self.selected():
            self._turn(*self.board.trail)
        else:
            self.finish_drag()

    def finish_drag(self) -> None:
        size, trail = self.view.document.size, self.board.trail
        pairs = (pair for pair in pairwise(trail) if adjacent(size, *pair))
        if dots := [
            self.rule(pair if self.rule.directed else (min(pair), max(pair))) for pair in pairs
        ]:
            self.change(f"Draw {self.rule.noun}", edits.with_clue, *dots)
        if len(trail) > 2:
            self.settle()

    def _turn(self, first: int, second: int) -> None:
        """No dot, then each form that it has, and round again."""
        old = next(iter(self.selected()), None)
        new = self.rule((first, second)) if old is None else old.following()
        if new is None:
            self.erase()
        else:
            self.change(f"Draw {self.rule.noun}", edits.with_clue, new)


class MarkTool(ClueTool[Mark]):
    def finish_drag(self) -> None:
        marks = (self.rule((cell,)) for cell in sorted(self.board.selection))
        self.change(self.title, edits.toggled, *marks)
