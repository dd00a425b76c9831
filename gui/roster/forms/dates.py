"""The forms for a roster's public holidays, and for the period before it."""

from __future__ import annotations

from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QFormLayout, QWidget

from ....core.base.english import capitalised, counted, listing
from ....puzzles import InputError, load
from ....puzzles.files.times import day_name
from ....puzzles.roster import periods
from ....puzzles.roster.document import Holiday, Roster
from ....puzzles.roster.wording import period_name
from ...toolkit import recent
from ...toolkit.controls import button, label, row_of
from ...toolkit.places import PlaceChoice
from .fields import Picker
from .setup import RosterForm

_PAST_HELP = (
    "Runs, successions, weekends in a row and a week that is under way go on from the previous "
    "period, and fair shares count what each person did in it."
)


class HolidayForm(RosterForm):
    """A country ticks its holidays among the days, and the user can then change those."""

    def __init__(self, parent: QWidget, roster: Roster) -> None:
        super().__init__(parent, roster, "Public holidays")
        self.setMinimumWidth(500)
        self.form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self.place = PlaceChoice(roster.country)
        self._dates = {date: day_name(date) for date in map(roster.date, range(roster.days))}
        self.days = Picker("Holidays", self._dates, [each.date for each in roster.holidays], "None")
        self.says = label(role="muted")
        self.says.setMinimumHeight(3 * self.fontMetrics().lineSpacing())
        self.form.addRow("Country", self.place)
        self.form.addRow("Days", self.days)
        self.form.addRow(self.says)
        self.place.changed.connect(self._take_place)
        self.days.changed.connect(self._take_days)
        self._take_days()

    def _take_place(self) -> None:
        self.result_roster = periods.set_country(self.result_roster, self.place.value)
        self.days.pick(each.date for each in self.result_roster.holidays)

    def _take_days(self) -> None:
        roster = self.result_roster
        known = {each.date: each for each in roster.holidays}
        inside = [known.get(date, Holiday(date)) for date in self.days.value]
        outside = [each for each in roster.holidays if each.date not in self._dates]
        self.result_roster = periods.set_holidays(roster, inside + outside)
        named = [f"{each.name} ({day_name(each.date)})" for each in inside if each.name]
        unnamed = "" if inside else "None falls in this roster. "
        said = f"{listing(named)}. " if named else unnamed
        self.says.setText(f"{said}A rule can be for public holidays only, or leave them out.")


class PastForm(RosterForm):
    def __init__(self, parent: QWidget, roster: Roster) -> None:
        super().__init__(parent, roster, "Previous period")
        self.setMinimumWidth(460)
        self.says = label()
        self.says.setMinimumHeight(3 * self.fontMetrics().lineSpacing())
        self.forget = button("Start afresh", self._forget)
        self.form.addRow(label(_PAST_HELP, "muted"))
        self.form.addRow(self.says)
        self.form.addRow(row_of(button("Take it from a file…", self._ask_file), self.forget, None))
        self._show(roster)

    def take_file(self, path: Path) -> None:
        """Of several rosters in it, such as a workbook's months, all the earlier ones count."""
        try:
            rosters = [each for each in load(path) if isinstance(each, Roster)]
            if not rosters:
                raise ValueError(f"{path.name} is not a roster")
            earlier = [each for each in rosters if each.start < self.roster.start] or rosters[:1]
            self._show(periods.continue_from(self.roster, *earlier))
        except (InputError, ValueError) as error:
            self.error.setText(capitalised(str(error)))
            self.error.show()

    def _ask_file(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self, "The earlier roster", str(recent.last_folder()))
        if name:
            self.take_file(Path(name))

    def _forget(self) -> None:
        self._show(self.roster.replace(previous=()))

    def _show(self, roster: Roster) -> None:
        self.result_roster = roster
        self.error.hide()
        self.forget.setEnabled(bool(roster.previous))
        if not roster.previous:
            self.says.setText("This roster starts afresh.")
            return
        period = period_name(roster.date(-periods.past_days(roster)), roster.date(-1))
        text = f"This roster goes on from {period}."
        known = {each.person for each in roster.previous}
        if new := [name for name in roster.people if name not in known]:
            who = listing(new) if len(new) <= 4 else counted(len(new), "person", "people")
            text += f" Nothing is known of {who}."
        if all(each.cells[-1:] in ((), (None,)) for each in roster.previous):
            text += " Its last day is empty, so only fair shares carry over."
        self.says.setText(text)
