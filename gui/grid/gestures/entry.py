"""Turns keys and clicks into edits of the grid."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from enum import Enum
from typing import NamedTuple

from PySide6.QtCore import QDeadlineTimer, QObject, Signal

from ....puzzles.grid.colours import PALETTE
from ....puzzles.grid.document import DIGITS_THEN_LETTERS, Grid, Marks
from ...toolkit.controls import Segments
from ...toolkit.session import Session
from ..canvas import GridCanvas
from ..clock import Clock
from .keys import Stroke

_SECOND_DIGIT_MILLISECONDS = 900


class Pen(Enum):
    VALUE = "Value"
    CENTRE = "Centre"
    CORNER = "Corner"
    STRIKE = "Strike"
    COLOUR = "Colour"


_FIELDS = {Pen.CENTRE: "notes", Pen.CORNER: "corner", Pen.STRIKE: "strikes"}
_MODIFIED_PENS = {(True, False): Pen.CENTRE, (True, True): Pen.CORNER, (False, True): Pen.STRIKE}
"""By whether Shift and Ctrl are held."""
_TIPS = {
    Pen.VALUE: "Enter values",
    Pen.CENTRE: "Centre marks: what a cell can be (Shift+digit). Underlined among candidates",
    Pen.CORNER: "Corner marks: where a value can go (Ctrl+Shift+digit). Boxed among candidates",
    Pen.STRIKE: "Strike candidates out (Ctrl+digit, or right click)",
    Pen.COLOUR: "Colour cells",
}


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

    def __init__(self, session: Session[Grid], board: GridCanvas, clock: Clock) -> None:
        super().__init__(board)
        self.role = Segments("Setting or playing", {True: "Set givens", False: "Play"})
        self.role.setToolTip("Set the puzzle's givens, or play it (F2)")
        self.pen = Segments("What typing enters", {pen: pen.value for pen in Pen})
        for pen, segment in self.pen.buttons.items():
            segment.setToolTip(_TIPS[pen])
            segment.setStyleSheet("padding: 3px 0")  # five have to fit the panel
        self._clock = clock
        self._session = session
        self._board = board
        self._first: _FirstDigit | None = None
        board.slot_clicked.connect(self._strike)

    @property
    def setting(self) -> bool:
        return self.role.value

    @property
    def held(self) -> Pen:
        """The pen in use. Givens have only the one."""
        return Pen.VALUE if self.setting else self.pen.value

    def toggle_role(self) -> None:
        self.role.set_value(not self.setting)

    def next_pen(self) -> None:
        pens = list(Pen)
        self.pen.set_value(pens[(pens.index(self.pen.value) + 1) % len(pens)])

    def pick(self, value: int) -> None:
        """A key of the pad."""
        self._write(self._session.document, self._board.selection, value, self.held)

    def erase(self) -> None:
        """Erase what the pen writes. Failing that, values, then marks, then colours."""
        grid, cells = self._session.document, self._board.selection
        blanks = dict.fromkeys(cells, 0)
        attempts = [
            grid.with_givens(blanks) if self.setting else grid.with_entries(blanks),
            _changed(grid, cells, dict.fromkeys(_FIELDS.values(), ())),
            _changed(grid, cells, {"colour": 0}),
        ]
        if self.held is Pen.COLOUR:
            attempts.reverse()
        elif self.held is not Pen.VALUE:
            empty = [cell for cell in cells if not grid.entries[cell]]
            attempts.insert(0, _changed(grid, empty, {_FIELDS[self.held]: ()}))
        self._commit(next((each for each in attempts if each != grid), grid), cells, "Erase", None)

    def type(self, stroke: Stroke) -> None:
        grid, cells = self._session.document, self._board.selection
        pen = _MODIFIED_PENS.get((stroke.shifted, stroke.control), self.held)
        first, self._first = self._first, None
        if stroke.symbol.isalpha() and stroke.control:
            return
        if pen is Pen.COLOUR or grid.alphabet or not stroke.symbol.isdigit():
            symbols = DIGITS_THEN_LETTERS[: len(PALETTE)] if pen is Pen.COLOUR else alphabet(grid)
            value = symbols.find(stroke.symbol) + 1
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
        if pen is Pen.COLOUR:
            self._commit(_coloured(grid, cells, value), (), "Colour", None)
            return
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
            self._session.edit(self._clock.stamp(grid), text, merge)
        elif cells and all(grid.givens[cell] for cell in cells) and not self.setting:
            self.refused.emit()


def alphabet(grid: Grid) -> str:
    """The key for each value that has one of its own."""
    return grid.alphabet.upper() or DIGITS_THEN_LETTERS[: grid.size]


def _changed(grid: Grid, cells: Collection[int], fields: Mapping[str, object]) -> Grid:
    return grid.with_marks(cells, lambda marks: marks.replace(**fields))


def _coloured(grid: Grid, cells: Collection[int], colour: int) -> Grid:
    """Colour ``cells``, or clear them if they all have that colour."""
    coloured = _changed(grid, cells, {"colour": colour})
    return _changed(grid, cells, {"colour": 0}) if coloured == grid else coloured


def _toggled(grid: Grid, cells: Collection[int], value: int, pen: Pen) -> Grid:
    """Mark ``value`` in the empty ones of ``cells``, or unmark it if all of them have it.

    A strike takes the place of the other marks of that value, and they take its place.
    """
    field = _FIELDS[pen]
    cleared = _FIELDS.values() if pen is Pen.STRIKE else (field, "strikes")
    values, by_cell = grid.values, grid.marks_by_cell()
    empty = [cell for cell in cells if not values[cell]]
    adding = not all(cell in by_cell and value in getattr(by_cell[cell], field) for cell in empty)

    def change(marks: Marks) -> Marks:
        kept = {name: set(getattr(marks, name)) - {value} for name in cleared}
        if adding:
            kept[field].add(value)
        return marks.replace(**{name: tuple(sorted(each)) for name, each in kept.items()})

    return grid.with_marks(empty, change)
