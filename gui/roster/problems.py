"""The side panel's lists: the roster's set-up, what is wrong with it, and its rules."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial

from PySide6.QtCore import QEvent, QObject, QSize
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QPushButton, QSizePolicy, QWidget

from ...core import Clash
from ...core.base.english import counted, listing
from ...puzzles.files.times import day_name
from ...puzzles.roster import edits
from ...puzzles.roster.check import RosterViolation, message
from ...puzzles.roster.document import Roster
from ...puzzles.roster.formulation.labels import ENTRY, rule_items, rules_of
from ...puzzles.roster.rules import Cover, SequenceRule
from ...puzzles.roster.suggestions import has_cover, starting_points
from ...puzzles.roster.wording import period_name, shift_times
from ..toolkit.controls import button, column_in, label, literal, plain_tip, pop_up_under, row_of
from ..toolkit.drawing import elided
from ..toolkit.problems import ProblemList, Remedy
from ..toolkit.rows import Row, RowList, clash_heading
from ..toolkit.theme import Tone
from ..view import View
from .canvas import RosterCanvas
from .commands import Editing
from .painting.cells import shift_icon
from .scene import Scene

_PROBLEMS_SHOWN, _SHOWN_FOR_A_RULE, _RULES_SHOWN = 6, 3, 30
_LINK_WIDTH = 225
_CONCEDED_WEIGHT = 10
REPAIR_TIP = "Keep every must, changing as few unlocked cells as possible (Shift+F5)"


class Setup(QWidget):
    """The dates and the shifts, each a link to its form."""

    def __init__(self, editing: Editing) -> None:
        super().__init__()
        self._editing = editing
        self._roster: Roster | None = None
        self.dates = button("", editing.change_period, "link", "calendar-range")
        self.dates.setToolTip("Change the title and the dates")
        self.shifts: list[QPushButton] = []
        self.past = button("", editing.change_past, "link", "history")
        self.team = button(
            "Roles and part time", editing.change_team, "link", "account-star-outline"
        )
        self._column = column_in(self, self.dates, self.past, self.team, spacing=0)
        self._column.addSpacing(6)
        self._column.addWidget(
            row_of(
                button("Add people", editing.add_people, icon="account-plus-outline"),
                button("Add a shift", editing.add_shift, icon="plus"),
            )
        )

    def show_roster(self, roster: Roster) -> None:
        old, self._roster = self._roster, roster
        self.dates.setText(period_name(roster.start, roster.date(roster.days - 1)))
        self.past.setText(f"Goes on from {day_name(roster.date(-1))}")
        self.past.setVisible(bool(roster.previous))
        self.team.setVisible(bool(roster.people))
        if old is not None and old.shifts == roster.shifts:
            return
        for link in self.shifts:
            link.hide()
            link.deleteLater()
        self.shifts = []
        for value, shift in enumerate(roster.shifts, 1):
            text = f"{shift.name}  {shift_times(shift)}"
            text = elided(self.fontMetrics(), text, _LINK_WIDTH, middle=True)
            link = button(literal(text), self._change_shift, "link")
            link.setIconSize(QSize(20, 18))
            link.setToolTip(plain_tip(f"Change {shift.name}"))
            link.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            self._column.insertWidget(value + 2, link)
            self.shifts.append(link)
        self._colour_links()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._colour_links()

    def _colour_links(self) -> None:
        for value, link in enumerate(self.shifts, 1):
            if self._roster is not None:
                link.setIcon(shift_icon(self._roster, value, self.font()))

    def _change_shift(self) -> None:
        if isinstance(link := self.sender(), QPushButton):
            self._editing.change_shift(self.shifts.index(link) + 1)


class Findings(QObject):
    """The "Problems" and "Rules" sections."""

    def __init__(
        self, view: View[Roster], sheet: RosterCanvas, editing: Editing, repair: Callable[[], None]
    ) -> None:
        super().__init__(view)
        self._view, self._sheet, self._editing = view, sheet, editing
        self._shown: tuple[Scene, Clash | None] = (sheet.scene, None)
        self._everything = False
        self.problems = ProblemList(view)
        self.rules = RowList("Rules", view.spotlight, most=5000)
        self.add_menu = QMenu("Add a &rule", view)
        self.add_menu.aboutToShow.connect(self._list_new_rules)
        self.add_menu.triggered.connect(self._add_rule)
        self.add_button = button("Add a rule", self._offer_rules, "link", "plus")
        self._repair = button("Repair", repair, "link", "wrench-outline")
        self._repair.setToolTip(REPAIR_TIP)
        self._more = button("", self._show_everything, "link")
        self._none = label("No rules yet. Start with the cover that each shift needs.", "muted")
        self.problems.section.header.addWidget(self._repair)
        self.usual = button("Add the usual rules", editing.add_usual_rules)
        self.usual.setToolTip("Cover for each shift, five days a week, and rest between shifts")
        self._automaton = button(
            "See the automaton", editing.show_automaton, "link", "state-machine"
        )
        rule_section = view.panel.section(
            "Rules", self._none, self.rules, self._more, self.usual, self._automaton
        )
        rule_section.header.addWidget(self.add_button)
        self.problems.list.chosen.connect(self._choose_problem)
        self.rules.chosen.connect(self._choose_rule)

    def show(self, scene: Scene, clash: Clash | None) -> None:
        self._shown = scene, clash
        self._list_problems(scene, clash)
        self._list_rules(scene, clash)

    def _list_problems(self, scene: Scene, clash: Clash | None) -> None:
        plan, rules = scene.plan, scene.roster.rules
        ranked = sorted(
            scene.violations, key=lambda b: (bool(w := rules[b.rule].weight), -w * b.misses)
        )
        rows = _clash_rows(clash) if clash else []
        if rows and scene.roster.previous:
            rows.append(Row("Runs, weeks and fair shares count the previous period too."))
        shown = [] if rows else _a_few_of_each(ranked)
        for violation in shown:
            cost = rules[violation.rule].weight * violation.misses
            text = message(plan, violation) + (f" (costs {cost:,})" if cost else "")
            items = tuple(plan.cell_name(*cell) for cell in violation.cells)
            rows.append(Row(text, items, Tone.WARNING if cost else Tone.BAD))
        if 0 < len(shown) < len(ranked):
            rows.append(Row(f"and {len(ranked) - len(shown):,} more"))
        broken = bool(ranked) and not rules[ranked[0].rule].weight
        heading = clash_heading(clash) if clash else "Problems" if broken else "Wishes not met"
        filled = scene.roster.undecided < len(plan.people) * len(plan.dates)
        self._repair.setVisible(filled and (broken or clash is not None))
        remedies = [*_after_the_past(scene, clash)] if clash else []
        remedies += [
            Remedy(f"Make “{plan.sentences[at]}” a wish", rule_items(plan, at), partial(_wish, at))
            for each in (clash.rules if clash else ())
            for at in rules_of(each)
        ]
        self.problems.show(rows, heading, remedies)

    def _list_rules(self, scene: Scene, clash: Clash | None) -> None:
        plan, rules = scene.plan, scene.roster.rules
        failing = {each.rule for each in scene.violations}
        failing.update(index for each in (clash.rules if clash else ()) for index in rules_of(each))
        fine = Tone.NEUTRAL if scene.roster.undecided or not plan.people else Tone.GOOD
        rows = []
        for index, rule in enumerate(rules if self._everything else rules[:_RULES_SHOWN]):
            tone = fine if index not in failing else Tone.WARNING if rule.weight else Tone.BAD
            text = plan.sentences[index] + (
                f" (wish, costs {rule.weight:,})" if rule.weight else ""
            )
            rows.append(Row(text, rule_items(plan, index), tone, index))
        self.rules.show_rows(rows)
        self._none.setVisible(not rules)
        self.usual.setVisible(bool(plan.people) and not has_cover(scene.roster))
        self._automaton.setVisible(any(isinstance(rule, SequenceRule) for rule in rules))
        self._more.setText(f"Show {counted(len(rules) - len(rows), 'more rule')}")
        self._more.setVisible(len(rows) < len(rules))

    def _show_everything(self) -> None:
        self._everything = True
        self._list_rules(*self._shown)

    def _choose_problem(self, row: Row) -> None:
        if cells := self._sheet.scene.lit_by(row.items).cells:
            self._sheet.select(cells, min(cells))
            self._sheet.setFocus()

    def _choose_rule(self, row: Row) -> None:
        if isinstance(row.payload, int) and row.payload < len(self._view.document.rules):
            self._editing.change_rule(row.payload)

    def _offer_rules(self) -> None:
        pop_up_under(self.add_menu, self.add_button)

    def _list_new_rules(self) -> None:
        if self.add_menu.isEmpty():
            for title in starting_points(self._view.document):
                self.add_menu.addAction(f"{title}…").setData(title)

    def _add_rule(self, action: QAction) -> None:
        self._editing.start_rule(action.data())


def _after_the_past(scene: Scene, clash: Clash) -> Iterator[Remedy]:
    """A new rule may be broken on the first days, which are locked because they have gone by."""
    plan, everybody = scene.plan, range(len(scene.plan.people))
    days = range(len(plan.dates))
    today = next((d for d in days if any((p, d) not in scene.locked for p in everybody)), 0)
    missed = {each.rule for each in scene.violations if all(d < today for _, d in each.cells)}
    for at in (at for each in clash.rules for at in rules_of(each) if at in missed):
        if max(plan.scopes[at].days, default=-1) >= today and isinstance(
            rule := plan.rules[at], Cover
        ):
            text = f"Apply “{plan.sentences[at]}” only from {plan.day_names[today]}"
            later = rule.replace(since=plan.dates[today])
            yield Remedy(text, rule_items(plan, at), partial(edits.set_rule, index=at, rule=later))


def _wish(index: int, roster: Roster) -> Roster:
    return edits.set_rule(roster, index, roster.rules[index].replace(weight=_CONCEDED_WEIGHT))


def _clash_rows(clash: Clash) -> list[Row]:
    """A person's cells that hold the same share a row: "Ann is away on Mon 1 Mar and Tue 2 Mar"."""
    rows = [Row(each.text, each.items, Tone.BAD) for each in clash.rules if each.key != ENTRY]
    alike: dict[str, dict[str, str]] = {}
    for entry in (each for each in clash.rules if each.key == ENTRY):
        state, _, day = entry.text.rpartition(" on ")
        alike.setdefault(state, {})[day] = entry.items[0]
    for state, cells in alike.items():
        rows.append(Row(f"{state} on {listing(cells)}", tuple(cells.values()), Tone.BAD))
    return rows


def _a_few_of_each(violations: list[RosterViolation]) -> list[RosterViolation]:
    """A rule that is broken on every day must not hide the others."""
    few, seen = list[RosterViolation](), Counter[int]()
    for violation in violations:
        seen[violation.rule] += 1
        if seen[violation.rule] <= _SHOWN_FOR_A_RULE and len(few) < _PROBLEMS_SHOWN:
            few.append(violation)
    return few
