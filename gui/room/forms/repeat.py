"""Asking how many of a piece there are to be, each with what goes with it."""

from __future__ import annotations

from PySide6.QtWidgets import QSpinBox, QWidget

from ....core.base.english import listing
from ....puzzles.room.catalogue import entry_of, new_piece
from ....puzzles.room.document import Piece, Room
from ....puzzles.room.repeating import group_of, repeated, seated
from ....puzzles.room.rules.seating import capacity
from ....puzzles.room.wording import the
from ...toolkit.controls import label
from ...toolkit.dialogs import FormDialog

_MOST = 300
_MOST_SEATS = 30


class RepeatDialog(FormDialog):
    """``room`` becomes the one with the copies."""

    def __init__(self, parent: QWidget, room: Room, piece: Piece) -> None:
        self._lead, *followers = group_of(room, piece.id)
        super().__init__(parent, f"Several of {the(self._lead)}", "Add")
        self.room = self._before = room
        entry = entry_of(self._lead)
        seats = [each for each in followers if any(r.kind == "around" for r in each.rules)]
        self._seat = seats[0] if seats else new_piece(entry.seat or "chair")
        self.total = QSpinBox(minimum=1, maximum=_MOST, value=4)
        self.seats = QSpinBox(minimum=0, maximum=_MOST_SEATS)
        self.seats.setValue(len(seats) or (capacity(self._lead) if entry.takes_chairs else 0))
        self._has_seats = bool(seats) or entry.takes_chairs
        self.form.addRow("&How many in all", self.total)
        self.form.addRow("&Seats at each", self.seats)
        self.form.setRowVisible(self.seats, self._has_seats)
        others = [the(each) for each in followers if each not in seats]
        note = f"Each comes with a copy of {listing(others)}. " if others else ""
        self.form.addRow(label(f"{note}Tables, desks and beds are set out in rows.", "muted"))
        self.total.selectAll()

    def validate(self) -> None:
        room = self._before
        if self._has_seats:
            room = seated(room, self._lead, self._seat, self.seats.value())
        self.room = repeated(room, group_of(room, self._lead.id), self.total.value())
