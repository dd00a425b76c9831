"""Copies the grid in the forms that other programs read, and pastes into an empty grid."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication, QMenu

from ....puzzles.files.errors import InputError
from ....puzzles.files.source import Source
from ....puzzles.grid.check import direct_candidates, mask_of
from ....puzzles.grid.document import Grid
from ....puzzles.grid.formats import fpuzzles, writers
from ....puzzles.storage import read
from ...toolkit.theme import Tone
from ...view import View
from ..canvas import GridCanvas

_LONGEST_GRID_TEXT = 200_000


class Clipboard(QObject):
    def __init__(self, view: View[Grid], board: GridCanvas) -> None:
        super().__init__(view)
        self._view = view
        self._board = board
        self._forms: dict[str, Callable[[Grid], str]] = {
            "One &line": writers.as_line,
            "One line of the gi&vens": lambda grid: writers.as_line(grid.restarted()),
            "&Grid": writers.as_grid,
            "&Candidate grid": self._candidates,
            "&f-puzzles link": fpuzzles.as_link,
        }
        self.menu = QMenu("Cop&y as", view)
        for text in self._forms:
            self.menu.addAction(text).setData(text)
        self.menu.actions()[0].setShortcut(QKeySequence("Ctrl+Shift+C"))
        self.menu.triggered.connect(self._copy)
        view.menus.setdefault("Edit", []).insert(0, self.menu.menuAction())

    def usual_text(self) -> str:
        """A grid, or a link if there are rules that a grid would lose."""
        view, grid = self._view, self._view.document
        try:
            return writers.as_grid(grid)
        except InputError:
            try:
                link = fpuzzles.as_link(grid)
            except InputError:
                view.notice.say("Only the values were copied, without the rules.", Tone.WARNING)
                return writers.drawn(grid)
        view.notice.say("Copied as an f-puzzles link, which keeps its rules.", Tone.GOOD)
        return link

    def paste(self, text: str) -> bool:
        """Take one grid of this kind, if nothing has been set here. Else the shell opens it."""
        grid = self._view.document
        if any(grid.values) or grid.marks or not grid.plain or len(text) > _LONGEST_GRID_TEXT:
            return False
        # In a latin square's tab, a bare 9 x 9 has no boxes.
        asked = None if grid.box else grid.kind
        source = Source(text.encode(errors="replace"), "", kind=asked)
        try:
            pasted, *others = read(source)
        except InputError:
            return False
        if others or source.warnings or not isinstance(pasted, type(grid)):
            return False
        self._view.edit(pasted, "Paste")
        return True

    def _candidates(self, grid: Grid) -> str:
        """Those on the board: the program's, or where it shows none, the player's centre marks."""
        masks = list(self._board.scene.candidates) if self._board.shows_selection else []
        if not masks:
            masks = direct_candidates(grid)
            for marks in grid.marks:
                masks[marks.cell] = mask_of(marks.notes) or masks[marks.cell]
        return writers.as_candidates(grid, masks)

    def _copy(self, action: QAction) -> None:
        view = self._view
        try:
            QApplication.clipboard().setText(self._forms[action.data()](view.document))
        except InputError as error:
            view.notice.say(f"Not copied: {error}.", Tone.WARNING)
        else:
            view.notice.say("Copied.", Tone.GOOD)
