"""Turns strokes, keys, menus and forms into edits of the roster."""

from __future__ import annotations

import itertools
from collections.abc import Collection
from pathlib import Path

from PySide6.QtCore import QObject, QPoint, Qt
from PySide6.QtGui import QAction, QKeyEvent
from PySide6.QtWidgets import QFileDialog, QMenu

from ...core.base.english import capitalised, counted
from ...puzzles import InputError
from ...puzzles.roster import edits, periods
from ...puzzles.roster.document import OFF, Cell, Roster
from ...puzzles.roster.formats import calendars, clipboard
from ...puzzles.roster.rules import OFF_NAME, AnyRule, Pattern, Request
from ...puzzles.roster.suggestions import (
    HOLIDAY_COVER,
    ROLE_COVER,
    starting_points,
    with_usual_rules,
)
from ...puzzles.roster.wording import abbreviations
from ...puzzles.storage import write_atomically
from ..toolkit.controls import literal
from ..toolkit.theme import Tone
from ..view import View
from .canvas import RosterCanvas
from .diagram import AutomatonDialog
from .forms.dates import HolidayForm, PastForm
from .forms.rule import RuleForm
from .forms.setup import NameForm, PeopleForm, PeriodForm, RosterForm, ShiftForm
from .forms.team import TeamForm
from .geometry import Area, Place
from .gestures import Brushes, Tool
from .illness import Illness
from .painting.cells import shift_icon

_TEAM = "Change roles and part time"
_COMMAND_KEYS = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.MetaModifier


class Editing(QObject):
    def __init__(
        self, view: View[Roster], sheet: RosterCanvas, brushes: Brushes, illness: Illness
    ) -> None:
        super().__init__(view)
        self._view = view
        self._sheet = sheet
        self._brushes = brushes
        self._illness = illness
        self._locking: tuple[object, bool] = (None, True)
        self.cell_actions: list[QAction] = []
        """What the context menu offers besides the shifts."""
        sheet.stroked.connect(self._stroke)
        sheet.typed.connect(self._type)
        sheet.activated.connect(self._activate)
        sheet.menu_wanted.connect(self._show_menu)

    @property
    def _roster(self) -> Roster:
        return self._view.document

    def paint(self, cells: Collection[Cell], value: int | None, merge: object = None) -> None:
        roster = self._roster
        text = "Erase" if value is None else f"Set to {roster.names[value]}"
        self._view.edit(edits.paint(roster, cells, value), text, merge)
        if cells and set(cells) <= set(roster.locked):
            self._view.notice.say("That is locked. Space unlocks the selected cells.")

    def toggle_lock(self) -> None:
        roster, cells = self._roster, self._sheet.selection
        locked = edits.set_locked(roster, cells, True)
        if locked != roster:
            self._view.edit(locked, "Lock")
        else:
            self._view.edit(edits.set_locked(roster, cells, False), "Unlock")

    def clear_unlocked(self) -> None:
        self._view.edit(edits.clear_unlocked(self._roster), "Clear")

    def add_people(self) -> None:
        self._ask(PeopleForm(self._view, self._roster), "Add people")

    def rename_person(self) -> None:
        if self._roster.people:
            self._ask(NameForm(self._view, self._roster, self._sheet.cursor_cell[0]), "Rename")

    def remove_people(self) -> None:
        gone = {person for person, _ in self._sheet.selection}
        kept = [person for person in range(len(self._roster.people)) if person not in gone]
        self._apply(
            edits.keep_people(self._roster, kept),
            f"Remove {counted(len(gone), 'person', 'people')}",
        )

    def move_up(self) -> None:
        self._move_person(-1)

    def move_down(self) -> None:
        self._move_person(1)

    def change_period(self) -> None:
        self._ask(PeriodForm(self._view, self._roster), "Change the dates")

    def change_team(self) -> None:
        if self._roster.people:
            form = TeamForm(self._view, self._roster, self._sheet.cursor_cell[0])
            self._ask(form, _TEAM)

    def change_holidays(self) -> None:
        self._ask(HolidayForm(self._view, self._roster), "Change the holidays")

    def change_past(self) -> None:
        self._ask(PastForm(self._view, self._roster), "Change the previous period")

    def start_next_period(self) -> None:
        try:
            following = periods.next_period(self._roster)
        except ValueError as error:
            self._view.notice.say(f"{capitalised(str(error))}.", Tone.BAD)
            return
        text = "Runs and fair shares go on from the period before." if following.previous else ""
        if gone := len(self._roster.rules) - len(following.rules):
            text += f" That leaves out {counted(gone, 'rule')} for dates gone by."
        self._view.tab_requested.emit(following, text.strip())

    def add_shift(self) -> None:
        self._ask(ShiftForm(self._view, self._roster, None), "Add a shift")

    def change_shift(self, value: int) -> None:
        self._ask(ShiftForm(self._view, self._roster, value), "Change a shift")

    def add_rule(self, rule: AnyRule) -> None:
        self._ask(RuleForm(self._view, self._roster, None, rule), "Add a rule")

    def start_rule(self, title: str) -> None:
        """One of the starting points. The roles or holidays that it needs are asked for first."""
        if title == ROLE_COVER and not self._roster.roles:
            self.change_team()
            if not self._roster.roles:
                self._view.notice.say("Give somebody a role first.")
                return
        if title == HOLIDAY_COVER and not (self._roster.holidays or self._roster.country):
            self.change_holidays()
            if not (self._roster.holidays or self._roster.country):
                return
        self.add_rule(starting_points(self._roster)[title])

    def add_usual_rules(self) -> None:
        usual = with_usual_rules(self._roster, self._illness.covered())
        self._view.edit(usual, "Add the usual rules")
        self._view.notice.say("Click a rule above to make it your own.", Tone.GOOD)

    def change_rule(self, index: int) -> None:
        self._ask(
            RuleForm(self._view, self._roster, index, self._roster.rules[index]), "Change a rule"
        )

    def add_request(self) -> None:
        """A wish for the selected people to be off on the selected days."""
        roster, (people, days) = self._roster, self.selected_lines()
        if people:
            names = tuple(roster.people[person] for person in people)
            dates = tuple(map(roster.date, days))
            self.add_rule(Request(people=names, shifts=(OFF_NAME,), dates=dates, weight=1))

    def show_automaton(self) -> None:
        if not self._roster.people:
            self._view.notice.say("Add people first. Each of them gets an automaton.")
            return
        dialog = AutomatonDialog(self._view, self._roster, self._sheet.cursor_cell[0])
        wants_pattern = dialog.exec()
        dialog.deleteLater()
        if wants_pattern:
            rules = starting_points(self._roster).values()
            self.add_rule(next(rule for rule in rules if isinstance(rule, Pattern)))

    def export_calendars(self) -> None:
        roster = self._roster
        chosen = QFileDialog.getExistingDirectory(self._view, "Where shall the calendars go?")
        if not chosen:
            return
        # A new folder, so that no file of the user's is replaced.
        options = (
            Path(chosen, f"Calendars {n}" if n > 1 else "Calendars") for n in itertools.count(1)
        )
        folder = next(option for option in options if not option.exists())
        try:
            folder.mkdir()
            for name, content in calendars.personal_calendars(roster).items():
                write_atomically(folder / name, content)
        except (OSError, InputError) as error:
            self._view.notice.say(f"The calendars were not all written: {error}", Tone.BAD)
        else:
            written = counted(len(roster.people), "calendar")
            self._view.notice.say(f"Wrote {written} to {folder}", Tone.GOOD)

    def selected_lines(self) -> tuple[list[int], list[int]]:
        """The people, and the days, that have a selected cell."""
        cells = self._sheet.selection
        return sorted({person for person, _ in cells}), sorted({day for _, day in cells})

    def paste(self, text: str) -> bool:
        """Shifts go into the cells from the selection on, and anything else is taken as names."""
        roster, selection = self._roster, self._sheet.selection
        cells = clipboard.pasted_cells(roster, text, min(selection)) if selection else None
        if cells is None:
            names = clipboard.pasted_names(text)
            if not clipboard.are_names(text):
                return False
            fresh = [name for name in dict.fromkeys(names) if name not in roster.people]
            try:
                self._view.edit(edits.add_people(roster, fresh), "Paste names")
            except ValueError as error:
                raise InputError(str(error)) from None
            repeats = (
                f" {len(names) - len(fresh)} already had a row." if len(fresh) < len(names) else ""
            )
            added = counted(len(fresh), "person", "people")
            self._view.notice.say(f"Added {added}.{repeats}", Tone.GOOD)
            return True
        if len(cells) == 1:
            cells = dict.fromkeys(selection, *cells.values())
        fitting = {
            c: v for c, v in cells.items() if c[0] < len(roster.people) and c[1] < roster.days
        }
        self._view.edit(edits.fill(roster, fitting), "Paste")
        if left := len(cells) - len(fitting.keys() - set(roster.locked)):
            text = f"{counted(left, 'cell')} fell on locked ones or past the edge."
            self._view.notice.say(text, Tone.WARNING)
        return True

    def _ask(self, form: RosterForm | RuleForm, text: str) -> None:
        if form.ask():
            self._apply(form.result_roster, text, tell=not isinstance(form, RuleForm))

    def _apply(self, roster: Roster, text: str, *, tell: bool = True) -> None:
        before = self._roster.rules
        lost = len(before) - len(roster.rules)
        self._view.edit(roster, text)
        if text == _TEAM and (scaled := len(set(before) - set(roster.rules))):
            self._view.notice.say(f"Part-timers now have their share in {counted(scaled, 'rule')}.")
        elif lost < 0 and roster.rules[: len(before)] != before:
            self._view.notice.say("The usual cover now leaves out public holidays.")
        if tell and lost > 0:
            undo = ("Undo", self._view.session.undo_stack.undo)
            self._view.notice.say(f"That also removed {counted(lost, 'rule')}.", Tone.WARNING, undo)

    def _move_person(self, offset: int) -> None:
        order, person = list(range(len(self._roster.people))), self._sheet.cursor_cell[0]
        if 0 <= person + offset < len(order) and order:
            order.insert(person + offset, order.pop(person))
            self._view.edit(edits.keep_people(self._roster, order), "Move a person")
            self._sheet.move_cursor(offset, 0)

    def _stroke(self, cells: list[Cell], token: object) -> None:
        brush, cells = self._brushes.value, [(person, day) for person, day in cells]
        if brush is Tool.LOCK:
            # The first cell of a stroke decides whether it locks or unlocks.
            if self._locking[0] is not token:
                self._locking = (token, cells[0] not in self._roster.locked)
            locked = edits.set_locked(self._roster, cells, self._locking[1])
            self._view.edit(locked, "Lock" if self._locking[1] else "Unlock", token)
        elif brush is not Tool.SELECT:
            self.paint(cells, brush if isinstance(brush, int) else None, token)

    def _type(self, event: QKeyEvent) -> None:
        sheet, text = self._sheet, event.text().lower()
        if not sheet.selection or not sheet.editable or event.modifiers() & _COMMAND_KEYS:
            return
        if event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self.paint(sheet.selection, None)
        elif event.key() == Qt.Key.Key_Space:
            self.toggle_lock()
        elif values := self._values_for(text):
            # Shifts that share a letter take turns, so the cursor waits for the user to choose.
            held = self._roster.cells[sheet.cursor_cell[0]][sheet.cursor_cell[1]]
            turn = values.index(held) + 1 if held in values else 0
            self.paint(sheet.selection, values[turn % len(values)])
            if len(sheet.selection) == len(values) == 1:
                sheet.move_cursor(0, 1)
        else:
            return
        event.accept()

    def _values_for(self, key: str) -> list[int]:
        names = self._roster.names
        if key.isdecimal():
            return [int(key)] if int(key) < len(names) else []
        spellings = enumerate(zip(names[1:], abbreviations(names[1:]), strict=True), 1)
        shifts = [at for at, texts in spellings if key in (text[0].lower() for text in texts)]
        return shifts or ([OFF] if key in ("o", "-") else [])

    def _activate(self, place: Place) -> None:
        if place.area is Area.PERSON:
            self.rename_person()
        elif place.area in (Area.DAY, Area.CORNER):
            self.change_period()
        elif place.area is Area.CELL:
            box = self._sheet.grid.cell_rect(place.row, place.column)
            self._show_menu(self._sheet.viewport().mapToGlobal(box.bottomLeft()))

    def _show_menu(self, where: QPoint) -> None:
        if not self._sheet.editable:
            return
        roster, menu = self._roster, QMenu(self._view)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for value in (*range(1, len(roster.names)), OFF):
            icon = shift_icon(roster, value, menu.font())
            menu.addAction(icon, literal(roster.names[value])).setData(value)
        menu.addAction("Erase").setData(-1)
        menu.addSeparator()
        menu.addActions(self.cell_actions)
        menu.triggered.connect(self._pick_from_menu)
        menu.popup(where)

    def _pick_from_menu(self, action: QAction) -> None:
        if isinstance(value := action.data(), int):
            self.paint(self._sheet.selection, None if value < 0 else value)
