"""The form for a rule. It says the rule back in words, and draws its automaton, as it is filled."""

from __future__ import annotations

import datetime
from collections.abc import Callable
from typing import Any, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from ....core.base.english import capitalised
from ....core.constraints.regular.expression import as_symbol
from ....puzzles.files.times import day_name
from ....puzzles.roster import edits, rules, sequences
from ....puzzles.roster.document import Roster
from ....puzzles.roster.rules import AnyRule
from ....puzzles.roster.wording import sentence
from ...toolkit.controls import Choice, Segments, button, label, row_of
from ...toolkit.dialogs import FormDialog
from ..diagram import Diagram
from .fields import Number, Picker, day_picker, on_change, people_picker, role_picker, shift_picker

W = TypeVar("W", bound=QWidget)
_NUMBERS = range(rules.LARGEST_NUMBER + 1)
_RUNS = range(1, rules.LONGEST_RUN + 1)
_PATTERN_MODES = {
    "never": "It never occurs",
    "never-first": "No row starts with it",
    "never-last": "No row ends with it",
    "whole": "The whole row matches it",
}
_HOLIDAYS = {"too": "are like any day", "only": "only", "except": "are left out"}
_PATTERN_HELP = (
    "One word for each day: {names}. A dot is any day, and [^Off] any but Off. "
    "| is “or”, and brackets group. + repeats, * repeats or is absent, ? may be absent, "
    "and {{2,4}} repeats 2 to 4 times."
)
_MISSES = {
    rules.Cover: "person short or over",
    rules.Total: "shift short or over",
    rules.Hours: "hour short or over",
    rules.Run: "day over, or short run",
    rules.Weekends: "weekend over",
    rules.Request: "day refused",
    rules.Fair: "step beyond that",
}


class RuleForm(FormDialog):
    """After :meth:`ask`, ``result_roster`` has the rule added, changed or removed."""

    def __init__(self, parent: QWidget, roster: Roster, index: int | None, rule: AnyRule) -> None:
        new = index is None
        super().__init__(parent, "Add a rule" if new else "Change the rule", "Add" if new else "OK")
        self.result_roster = roster
        self.says = label()
        self.diagram = Diagram()
        self._roster, self._index, self._rule = roster, index, rule
        self._readers: dict[str, Callable[[], Any]] = {}
        self.setMinimumWidth(520)
        self.form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self.says.setStyleSheet("font-weight: 600;")
        self.says.setMinimumHeight(2 * self.fontMetrics().lineSpacing() + 4)
        self.form.addRow(self.says)
        self._add_fields(rule)
        self._add_strength(rule)
        if isinstance(rule, rules.SequenceRule):
            self.form.addRow(self.diagram)
        if not new:
            self.form.addRow(row_of(button("Remove this rule", self._remove, "link"), None))
        self._preview()
        self._focus_first()

    def rule(self) -> AnyRule:
        return self._rule.replace(**{name: read() for name, read in self._readers.items()})

    def validate(self) -> None:
        if self._index is None:
            self.result_roster = edits.add_rule(self._roster, self.rule())
        else:
            self.result_roster = edits.set_rule(self._roster, self._index, self.rule())

    def _focus_first(self) -> None:
        """A number or a pattern if there is one, since that is what most often needs changing."""
        fields: list[Number | QLineEdit] = [
            *self.findChildren(Number),
            *self.findChildren(QLineEdit, options=Qt.FindChildOption.FindDirectChildrenOnly),
        ]
        if typed := [each for each in fields if each is not self.weight]:
            typed[0].setFocus()
            typed[0].selectAll()
        else:
            self.findChildren(Picker)[0].setFocus()

    def _add_fields(self, rule: AnyRule) -> None:
        roster = self._roster
        among = isinstance(rule, rules.Cover | rules.Fair)
        self._value("people", "Among" if among else "For", people_picker(roster, rule.people))
        if roster.roles:
            self._value("roles", "With the role", role_picker(roster, rule.roles))
        if isinstance(rule, rules.Request):
            self._choice("wanted", "They", {True: "have", False: "do not have"})
        if isinstance(rule, rules.Succession):
            self._add_steps(rule)
            self._choice("required", "The next day is", {False: "never", True: "always"})
        if isinstance(rule, rules.OnShifts) and not (
            isinstance(rule, rules.Fair) and rule.weekends
        ):
            self._value("shifts", "Shift", shift_picker(roster, rule.shifts))
        if isinstance(rule, rules.Cover | rules.Total | rules.Hours | rules.Run):
            self._add_range(rule)
        if isinstance(rule, rules.Total | rules.Hours):
            self._choice("weekly", "Counted", {False: "in the whole roster", True: "each week"})
        if isinstance(rule, rules.OnDays):
            days = self._row("On", day_picker(roster, rule.weekdays, rule.dates))
            self._readers["weekdays"] = lambda: _those(int, days)
            self._readers["dates"] = lambda: _those(datetime.date, days)
            if roster.holidays or roster.country or rule.holidays != "too":
                self._choice("holidays", "Public holidays", _HOLIDAYS)
            if rule.since:
                starts = {rule.since: f"from {day_name(rule.since)} on", None: "from the start"}
                self._choice("since", "It applies", starts)
        if isinstance(rule, rules.Weekends):
            self._number("most", "At most", rule.most)
            self._choice("in_a_row", "Counted", {False: "in the whole roster", True: "in a row"})
        if isinstance(rule, rules.Fair):
            self._number("spread", "Differing by at most", rule.spread)
        if isinstance(rule, rules.SharedRule) and (rule.pro_rata or edits.has_part_timers(roster)):
            self._choice("pro_rata", "Part-timers have", {True: "their share", False: "the same"})
        if isinstance(rule, rules.Pattern):
            text = self._row("Pattern", QLineEdit(rule.expression, maxLength=rules.LONGEST_PATTERN))
            self._readers["expression"] = text.text
            names = ", ".join(map(as_symbol, roster.names))
            self.form.addRow(label(_PATTERN_HELP.format(names=names), "muted"))
            self._value("mode", "Use", mode := Choice("Use of the pattern", _PATTERN_MODES))
            mode.set_value(rule.mode)

    def _add_range(self, rule: rules.Cover | rules.Total | rules.Hours | rules.Run) -> None:
        scale = 60 if isinstance(rule, rules.Hours) else 1
        limits = _RUNS if isinstance(rule, rules.Run) else _NUMBERS
        floor = range(max(scale, limits.start), limits.stop)
        least = Number("At least", rule.least or None, floor, optional=True, scale=scale)
        most = Number("At most", rule.most, limits, optional=True, scale=scale)
        unit = {"cover": "people", "total": "times", "hours": "hours", "run": "days in a row"}
        for title, field in (("At least", least), ("At most", most)):
            self.form.addRow(title, row_of(field, label(unit[rule.tag], wrap=False), None))
            on_change(field, self._preview)
        self._readers["least"] = lambda: least.number or 0
        self._readers["most"] = lambda: most.number

    def _add_steps(self, rule: rules.Succession) -> None:
        count = Number("Days to look back", len(rule.after), range(1, rules.LONGEST_SUCCESSION + 1))
        self.form.addRow("Days to look back", row_of(count, None))
        padded = [*rule.after, *[rule.after[-1]] * rules.LONGEST_SUCCESSION]
        steps = [
            self._row("then" if at else "After", shift_picker(self._roster, padded[at]))
            for at in range(rules.LONGEST_SUCCESSION)
        ]
        self._steps, self._step_count = steps, count
        self._readers["after"] = lambda: tuple(step.value for step in steps[: count.number])
        on_change(count, self._show_steps)
        on_change(count, self._preview)
        self._show_steps()

    def _show_steps(self) -> None:
        for at, step in enumerate(self._steps):
            self.form.setRowVisible(step, at < (self._step_count.number or 1))

    def _add_strength(self, rule: AnyRule) -> None:
        self.strength = Segments("Strength", {False: "Must", True: "Wish"})
        self.strength.set_value(bool(rule.weight))
        self.weight = Number("Weight", rule.weight or 1, range(1, rules.MOST_WEIGHT + 1))
        each = label(f"for each {_MISSES.get(type(rule), 'miss')}", wrap=False)
        self._cost = row_of(self.weight, each, None)
        self.form.addRow("It is a", row_of(self.strength, None))
        self.form.addRow("Costing", self._cost)
        self._readers["weight"] = lambda: self.weight.number if self.strength.value else 0
        on_change(self.strength, self._preview)

    def _row(self, title: str, widget: W) -> W:
        self.form.addRow(title, widget)
        on_change(widget, self._preview)
        return widget

    def _value(self, name: str, title: str, widget: Picker[Any] | Choice[Any]) -> None:
        self._row(title, widget)
        self._readers[name] = lambda: widget.value

    def _choice(self, name: str, title: str, choices: dict[Any, str]) -> None:
        choice = Choice(title, choices)
        choice.set_value(getattr(self._rule, name))
        self._value(name, title, choice)

    def _number(self, name: str, title: str, value: int) -> None:
        field = self._row(title, Number(title, value, _NUMBERS))
        self._readers[name] = lambda: field.number

    def _preview(self) -> None:
        if "weight" not in self._readers:
            return
        self._cost.setEnabled(self.strength.value)
        try:
            rule = self.rule()
            if isinstance(rule, rules.SequenceRule):
                automaton = sequences.allowed_by(rule, self._roster.names)
                self.diagram.show_automaton(self._roster, automaton)
        except ValueError as error:
            self.error.setText(f"{capitalised(str(error))}.")
            self.error.show()
            self.diagram.show_automaton(self._roster, None)
        else:
            self.says.setText(f"{sentence(rule)}.")
            self.error.hide()

    def _remove(self) -> None:
        if self._index is not None:
            self.result_roster = edits.remove_rules(self._roster, [self._index])
            self.done(FormDialog.DialogCode.Accepted)


def _those(sort: type, picker: Picker[Any]) -> tuple[Any, ...]:
    return tuple(each for each in picker.value if isinstance(each, sort))
