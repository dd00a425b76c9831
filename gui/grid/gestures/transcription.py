"""Typing a puzzle in, row by row, as it is printed."""

from __future__ import annotations

from ....puzzles.grid.document import Grid
from ...toolkit.session import Session
from ..canvas import GridCanvas
from .entry import Entry, alphabet
from .keys import Stroke


class Transcription:
    """A key that follows another goes to the next cell, while nothing further on is given.

    The cursor moves before the second key and not after the first, so that those who move it
    themselves do not skip cells, and Delete still erases what was typed last.
    """

    def __init__(self, session: Session[Grid], board: GridCanvas, entry: Entry) -> None:
        self._session = session
        self._board = board
        self._entry = entry
        self._typed: Grid | None = None
        """The grid as the last key left it, until the selection is moved."""
        self.transcribing = False
        """Whether the latest key followed another, as when a puzzle is copied from paper."""
        board.selection_changed.connect(self.stop)

    @property
    def available(self) -> bool:
        """Whether each value is one key, and not perhaps the first of two digits."""
        grid = self._session.document
        return self._entry.setting and (grid.size <= 9 or bool(grid.alphabet))

    @property
    def running(self) -> bool:
        return self.available and self._typed == self._session.document

    def stop(self) -> None:
        self._typed, self.transcribing = None, False

    def type(self, stroke: Stroke) -> None:
        known = stroke.symbol in f"0{alphabet(self._session.document)}"
        if stroke.shifted or stroke.control or not known:
            self._entry.type(stroke)
        else:
            at_the_end = self._move_on()
            self._entry.type(stroke)
            self._typed = self._session.document if at_the_end else None

    def blank(self) -> None:
        at_the_end = self._move_on()
        self._entry.erase()
        self._typed = self._session.document if at_the_end else None

    def next_row(self) -> None:
        if self.running:
            size = self._session.document.size
            self._go_to((self._board.cursor_cell // size + 1) * size)
            self.transcribing = True

    def _move_on(self) -> bool:
        """Whether the cell that is now selected comes after every given."""
        board = self._board
        if self.running:
            self._go_to(board.cursor_cell + 1)
            self.transcribing = True
        further = self._session.document.givens[board.cursor_cell :]
        return self.available and len(board.selection) == 1 and not any(further)

    def _go_to(self, cell: int) -> None:
        if cell < len(self._session.document.givens):
            self._board.select([cell], cell)
