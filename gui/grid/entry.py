"""Turns keys and clicks into edits of the grid."""

from __future__ import annotations

from collections.abc import Collection
from enum import Enum
from typing import NamedTuple

from PySide6.QtCore import QDeadlineTimer, QObject, Signal

from ...puzzles.grid.document import DIGITS_THEN_LETTERS, Grid, Marks
from ..panels.controls import Segments
from ..session import Session
from .board import Board
from .keys import Stroke

_SECOND_DIGIT_MILLISECONDS = 900


class Pen(Enum):
    VALUE = "Value"
    NOTE = "Note"
    STRIKE = "Strike"


class _FirstDigit(NamedTuple):
    """A digit that may turn out to be the start of a longer number."""

    number: int
    pen: Pen
    cells: frozenset[int]
    before: Grid
    after: Grid
    undo_step: object
    deadline: QDeadlineTimer


class Entry(QObject):
    refused = Signal()
    """A given was typed over while playing."""

    def __init__(self, session: Session[Grid], board: Board) -> None:
        super().__init__(board)
        self.role = Segments("Setting or playing", {True: "Set givens", False: "Play"})
        self.role.setToolTip("Set the puzzle's givens, or play it (F2)")
        self.pen = Segments("What typing enters", {pen: pen.value for pen in Pen})
        self.pen.setToolTip("Space changes it. Shift with a digit notes it; Ctrl strikes it.")
        self._session = session
        self._board = board
        self._first: _FirstDigit | None = None
        board.typed.connect(self._type)
        board.erased.connect(self.erase)
        board.mode_cycled.connect(self._next_pen)
        board.slot_clicked.connect(self._strike)

    @property
    def setting(self) -> bool:
        return self.role.value

    def toggle_role(self) -> None:
        self.role.set_value(not self.setting)

    def pick(self, value: int) -> None:
        """A key of the pad."""
        if value:
            self._write(self._session.document, self._board.selection, value, self.pen.value)
        else:
            self.erase()
        self._board.setFocus()

    def erase(self) -> None:
        """Erase values, or where there are none, marks."""
        grid, cells = self._session.document, self._board.selection
        blanks = dict.fromkeys(cells, 0)
        erased = grid.with_givens(blanks) if self.setting else grid.with_entries(blanks)
        if erased == grid:
            erased = grid.with_marks(cells, lambda marks: Marks(marks.cell))
        self._commit(erased, cells, "Erase", None)

    def _type(self, stroke: Stroke) -> None:
        grid, cells = self._session.document, self._board.selection
        pen = Pen.STRIKE if stroke.control else Pen.NOTE if stroke.shifted else self.pen.value
        first, self._first = self._first, None
        if stroke.symbol.isalpha() and stroke.control:
            return
        if grid.alphabet or not stroke.symbol.isdigit():
            value = (grid.alphabet or DIGITS_THEN_LETTERS[: grid.size]).find(stroke.symbol) + 1
            if value:
                self._write(grid, cells, value, pen)
            elif stroke.symbol == "0":
                self.erase()
            return
        number, undo_step = int(stroke.symbol), object()
        if (
            first is not None
            and (first.pen, first.cells, first.after) == (pen, cells, grid)
            and first.number * 10 + number <= grid.size
            and not first.deadline.hasExpired()
        ):
            number, grid, undo_step = first.number * 10 + number, first.before, first.undo_step
        if number == 0:
            self.erase()
        elif number <= grid.size:
            self._write(grid, cells, number, pen, undo_step)
            deadline = QDeadlineTimer(_SECOND_DIGIT_MILLISECONDS)
            after = self._session.document
            self._first = _FirstDigit(number, pen, cells, grid, after, undo_step, deadline)

    def _strike(self, cell: int, value: int) -> None:
        self._write(self._session.document, [cell], value, Pen.STRIKE)

    def _write(
        self, grid: Grid, cells: Collection[int], value: int, pen: Pen, merge: object = None
    ) -> None:
        symbol = grid.symbol(value)
        if pen is not Pen.VALUE:
            self._commit(_toggled(grid, cells, value, pen), cells, f"{pen.value} {symbol}", merge)
        elif self.setting:
            self._commit(grid.with_givens(dict.fromkeys(cells, value)), (), f"Set {symbol}", merge)
        else:
            entered = grid.with_entries(dict.fromkeys(cells, value))
            self._commit(entered, cells, f"Enter {symbol}", merge)

    def _commit(self, grid: Grid, cells: Collection[int], text: str, merge: object) -> None:
        if grid != self._session.document:
            self._session.edit(grid, text, merge)
        elif cells and all(grid.givens[cell] for cell in cells) and not self.setting:
            self.refused.emit()

    def _next_pen(self) -> None:
        pens = list(Pen)
        self.pen.set_value(pens[(pens.index(self.pen.value) + 1) % len(pens)])


def _toggled(grid: Grid, cells: Collection[int], value: int, pen: Pen) -> Grid:
    """Mark ``value`` in the empty ones of ``cells``, or unmark it if all of them have it."""
    field, other = ("notes", "strikes") if pen is Pen.NOTE else ("strikes", "notes")
    values, by_cell = grid.values, grid.marks_by_cell()
    empty = [cell for cell in cells if not values[cell]]
    adding = not all(cell in by_cell and value in getattr(by_cell[cell], field) for cell in empty)

    def change(marks: Marks) -> Marks:
        kept = {name: set(getattr(marks, name)) - {value} for name in (field, other)}
        if adding:
            kept[field].add(value)
        return marks.replace(**{name: tuple(sorted(each)) for name, each in kept.items()})

    return grid.with_marks(empty, change)
