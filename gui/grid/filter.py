"""The filter for one value: where it is, and where it can still go."""

from __future__ import annotations

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QComboBox

from ...puzzles.grid.document import Grid
from ..view import View
from .canvas import GridCanvas


class Filter(QObject):
    def __init__(self, view: View[Grid], board: GridCanvas) -> None:
        super().__init__(view)
        self._board = board
        self._symbols: tuple[int, str] | None = None
        self.choice = QComboBox(maxVisibleItems=17)
        self.choice.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.choice.setAccessibleName("Filter")
        self.choice.setToolTip("Show one value, and the cells where it can go (Alt+digit)")
        self.choice.currentIndexChanged.connect(self._apply)
        view.action("View", "Filter the &next value", self._next, "Ctrl+]; Ctrl+.")
        view.action("View", "Filter the pre&vious value", self._previous, "Ctrl+[; Ctrl+,")

    def show_grid(self, grid: Grid) -> None:
        if self._symbols != (grid.size, grid.alphabet):
            self._symbols = grid.size, grid.alphabet
            self.choice.clear()
            only = [f"Only {grid.symbol(value)}" for value in range(1, grid.size + 1)]
            self.choice.addItems(["All values", *only])

    def toggle(self, value: int) -> None:
        self.choice.setCurrentIndex(0 if value == self._board.only else value)

    def clear(self) -> bool:
        """False if it was off."""
        was_on = self._board.only != 0
        self.choice.setCurrentIndex(0)
        return was_on

    def _next(self) -> None:
        self.choice.setCurrentIndex((self._board.only + 1) % self.choice.count())

    def _previous(self) -> None:
        self.choice.setCurrentIndex((self._board.only - 1) % self.choice.count())

    def _apply(self, index: int) -> None:
        self._board.only = max(index, 0)
        self._board.update()
