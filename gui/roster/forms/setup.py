"""Forms for a roster's dates, people and shifts. Each leaves its edit in ``result_roster``."""

from __future__ import annotations

import datetime

from PySide6.QtCore import QDate, QSize, Qt, QTime
from PySide6.QtGui import QIcon, QPixmap
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDateEdit,
    QLineEdit,
    QPlainTextEdit,
    QTimeEdit,
    QWidget,
)

from ....puzzles.roster import edits, periods
from ....puzzles.roster.document import (
    LONGEST_NAME,
    MINUTES_A_DAY,
    MOST_DAYS,
    Roster,
    Shift,
    spare_colour,
)
from ....puzzles.roster.formats.clipboard import pasted_names
from ...toolkit.controls import button, label, row_of
from ...toolkit.dialogs import FormDialog
from ...toolkit.theme import theme
from .fields import Number

_COLOURS = ("Blue", "Pink", "Green", "Violet", "Sand", "Teal", "Magenta", "Lime")


class RosterForm(FormDialog):
    def __init__(self, parent: QWidget, roster: Roster, title: str, accept: str = "OK") -> None:
        super().__init__(parent, title, accept)
        self.roster = self.result_roster = roster

    def _line(self, title: str, text: str) -> QLineEdit:
        field = QLineEdit(text, maxLength=max(LONGEST_NAME, len(text)))
        field.selectAll()
        self.form.addRow(title, field)
        return field


class PeriodForm(RosterForm):
    def __init__(self, parent: QWidget, roster: Roster) -> None:
        super().__init__(parent, roster, "Title and dates")
        self.title = self._line("Title", roster.title)
        self.noun = self._line("The people are", roster.noun)
        self.start = QDateEdit(QDate(roster.start.year, roster.start.month, roster.start.day))
        self.start.setCalendarPopup(True)
        self.start.setDisplayFormat("ddd d MMM yyyy")
        self.start.calendarWidget().setFirstDayOfWeek(Qt.DayOfWeek.Monday)
        self.days = Number("Days", roster.days, range(1, MOST_DAYS + 1))
        self.carry = QCheckBox("Move the filled cells along with the first day")
        self.form.addRow("First day", self.start)
        self.form.addRow("Days", self.days)
        if any(value is not None for row in roster.cells for value in row):
            self.form.addRow(self.carry)
            note = "Otherwise they keep their dates, and those outside the new ones are dropped."
            self.form.addRow(label(note, "muted"))

    def validate(self) -> None:
        first = self.start.date()
        start = datetime.date(first.year(), first.month(), first.day())
        move = periods.shift_period if self.carry.isChecked() else periods.set_period
        self.result_roster = move(self.roster, start, self.days.number or 1).replace(
            title=self.title.text().strip(), noun=self.noun.text().strip() or "people"
        )


class PeopleForm(RosterForm):
    def __init__(self, parent: QWidget, roster: Roster) -> None:
        super().__init__(parent, roster, "Add people", "Add")
        self.names = QPlainTextEdit(tabChangesFocus=True)
        self.names.setAccessibleName("Names")
        self.form.addRow(label("Type one name on each line, or paste a spreadsheet’s column."))
        self.form.addRow(self.names)

    def validate(self) -> None:
        if not (names := pasted_names(self.names.toPlainText())):
            raise ValueError("Type at least one name.")
        self.result_roster = edits.add_people(self.roster, names)


class NameForm(RosterForm):
    def __init__(self, parent: QWidget, roster: Roster, person: int) -> None:
        super().__init__(parent, roster, "Rename", "Rename")
        self._person = person
        self.name = self._line("Name", roster.people[person])

    def validate(self) -> None:
        name = " ".join(self.name.text().split())
        self.result_roster = edits.rename_person(self.roster, self._person, name)


class ShiftForm(RosterForm):
    """Changes the shift that cells hold as ``value``, or with None, adds one."""

    def __init__(self, parent: QWidget, roster: Roster, value: int | None) -> None:
        title, accept = ("Change the shift", "OK") if value else ("Add a shift", "Add")
        super().__init__(parent, roster, title, accept)
        free = spare_colour(roster.shifts)
        shift = roster.shifts[value - 1] if value else Shift("", start=9 * 60, colour=free)
        self._value = value
        self.name = self._line("Name", shift.name)
        self.timed = QCheckBox("at")
        self.timed.setChecked(shift.start is not None)
        self.start = QTimeEdit(QTime(*divmod(shift.start or 0, 60)))
        self.start.setDisplayFormat("H:mm")
        self.start.setAccessibleName("Starts at")
        self.start.setEnabled(shift.start is not None)
        self.timed.toggled.connect(self.start.setEnabled)
        self.length = Number("Length", shift.minutes, range(2 * MINUTES_A_DAY + 1), scale=60)
        self.colour = QComboBox()
        for colour in sorted({*range(len(_COLOURS)), shift.colour}):
            swatch = QPixmap(QSize(16, 16))
            swatch.fill(theme().series(colour))
            name = _COLOURS[colour] if 0 <= colour < len(_COLOURS) else f"Colour {colour + 1}"
            self.colour.addItem(QIcon(swatch), name, colour)
        self.colour.setCurrentIndex(self.colour.findData(shift.colour))
        self.form.addRow("Starts", row_of(self.timed, self.start, None))
        self.form.addRow("Lasts", row_of(self.length, label("hours", wrap=False), None))
        self.form.addRow("Colour", self.colour)
        if value:
            self.form.addRow(row_of(button("Remove this shift", self._remove, "link"), None))

    def validate(self) -> None:
        time = self.start.time()
        start = time.hour() * 60 + time.minute() if self.timed.isChecked() else None
        name = " ".join(self.name.text().split())
        shift = Shift(name, self.length.number or 0, start, self.colour.currentData())
        self.result_roster = edits.set_shift(self.roster, self._value, shift)

    def _remove(self) -> None:
        if self._value:
            self.result_roster = edits.remove_shift(self.roster, self._value)
            self.done(FormDialog.DialogCode.Accepted)
