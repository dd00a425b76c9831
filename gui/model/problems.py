"""The sections of the side panel, and the words of the status chip."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QLineEdit

from ...core import Clash, Result, Rule
from ...core.base.english import counted
from ...puzzles.model.analysis import Told
from ...puzzles.model.document import ModelText
from ...puzzles.model.program import DATA, TRIED, lines_of
from ..toolkit.controls import label
from ..toolkit.live import no_solution
from ..toolkit.reasons import WhyPanel
from ..toolkit.rows import Row, RowList, clash_heading
from ..toolkit.theme import Tone
from ..view import View
from .live import Live
from .scene import Scene, items_of, rule_items

SOLVED = "Solved"
_POINT = "Point at a struck-out value to see why it is gone."
_POINT_OR_TRY = f"{_POINT} Click a value to try it."


class Sidebar(QObject):
    """A row whose payload is a rule leads to that rule's line."""

    rule_chosen = Signal(object)

    def __init__(self, view: View[ModelText]) -> None:
        super().__init__(view)
        self.about = label()
        self.entry = QLineEdit(placeholderText="Type a value to try")
        self.entry.setAccessibleName("Value to try")
        self.touching = RowList("Constraints of the selection", view.spotlight, most=6)
        self.summary = label()
        self.problems = RowList("Rules that clash", view.spotlight, most=20)
        self._invitation = _POINT_OR_TRY
        self.selection = view.panel.section("Selection", self.about, self.entry, self.touching)
        self._rules = view.panel.section("Rules", self.summary, self.problems)
        self.why = WhyPanel(view, _POINT_OR_TRY)
        self.selection.hide()
        for rows in (self.touching, self.problems, self.why.rows):
            rows.chosen.connect(self._choose)

    def set_stepping(self, stepping: bool) -> None:
        """The summary is of the whole propagation, and no value can be tried during a search."""
        self._rules.setVisible(not stepping)
        self._invitation = _POINT if stepping else _POINT_OR_TRY

    def show_selection(self, scene: Scene, variable: int | None, relations: Sequence[int]) -> None:
        outline = scene.outline
        self.selection.setVisible(variable is not None or bool(relations))
        self.entry.setVisible(variable is not None and not outline.entries[variable].auxiliary)
        if variable is None:
            self.about.setText(f"{counted(len(relations), 'constraint')}:")
        else:
            entry, left = outline.entries[variable], scene.domain(variable)
            verb = "is" if left.fixed else "can be"
            self.about.setText(f"{entry.name} {verb} {entry.worded(left) or 'nothing'}.")
            relations = outline.on_variable[variable]
        rules = dict.fromkeys(outline.relations[at].rule for at in relations)
        self.touching.show_rows([_row(rule) for rule in rules])

    def show_rules(self, live: Live, clash: Clash | None) -> None:
        narrowed = live.narrowed
        if live.error or narrowed is None or not narrowed.outline.entries:
            waiting = "They are checked once the error under the text is put right."
            self.summary.setText(waiting if live.error else "None yet.")
            self.problems.show_rows([])
            return
        outline = narrowed.outline
        declared = [index for index, entry in enumerate(outline.entries) if not entry.auxiliary]
        rules = sum(not relation.rule.background for relation in outline.relations)
        lines = [f"{counted(len(declared), 'variable')} and {counted(rules, 'constraint')}."]
        if not narrowed.consistent:
            lines.append("Propagation alone shows that there is no solution.")
        elif undecided := sum(not narrowed.domains[index].fixed for index in declared):
            lines.append(f"Propagation leaves {counted(undecided, 'variable')} open.")
        if outline.objective is not None and narrowed.consistent:
            goal, left = outline.entries[outline.objective], narrowed.domains[outline.objective]
            reach = str(left.min) if left.fixed else f"from {left.min} to {left.max}"
            lines.append(f"The objective, {goal.name}, is {reach}.")
        if narrowed.tried:
            lines.append("Until they are cleared, the values set are saved as constraints.")
        self.summary.setText(" ".join(lines))
        rows = []
        if clash and clash.rules:
            everything = tuple(item for rule in clash.rules for item in items_of(rule))
            rows = [Row(clash_heading(clash), everything, Tone.BAD), *map(_row, clash.rules)]
        self.problems.show_rows(rows)

    def show_reasons(self, reasons: Sequence[Told]) -> None:
        rows = [Row(each.sentence, told_items(each), payload=each.rule) for each in reasons[1:]]
        behind = [Row("Behind that:", tone=Tone.NEUTRAL), *rows] if rows else []
        self.why.tell(reasons[0].sentence if reasons else self._invitation, behind)

    def _choose(self, row: Row) -> None:
        if isinstance(row.payload, Rule) and lines_of(row.payload):
            self.rule_chosen.emit(row.payload)


def status_of(live: Live, clash: Clash | None) -> tuple[str, Tone, str]:
    """The words, their tone, and what they are about."""
    narrowed, verdict = live.narrowed, live.verdict
    if live.error:
        where = f" in {live.error.file}" if live.error.file not in ("", DATA) else ""
        where = where or (f" on line {live.error.line}" if live.error.line else "")
        return f"Error{where}", Tone.BAD, ""
    if live.progress and live.reading:
        return f"{live.progress.stage}…", Tone.BUSY, live.progress.amount
    if narrowed is None or not live.current:
        return live.waiting()
    about = f"with {counted(len(narrowed.tried), 'value')} tried" if narrowed.tried else ""
    if clash and clash.rules:
        noun = "value" if all(rule.key == TRIED for rule in clash.rules) else "rule"
        return no_solution(counted(len(clash.rules), noun), len(clash.rules))
    if not narrowed.consistent or live.impossible:
        return "No solution", Tone.BAD, about
    declared = sum(not entry.auxiliary for entry in narrowed.outline.entries)
    if not declared:
        return "No variables yet", Tone.NEUTRAL, ""
    if verdict is None and live.judging:
        return live.waiting()
    if verdict is None or not verdict.count:
        return "Too hard to tell at once", Tone.WARNING, ""
    if len(narrowed.tried) == declared:
        return SOLVED, Tone.GOOD, ""
    if verdict.count > 1:
        return "Many solutions", Tone.GOOD, about
    return "One solution" if verdict.exhausted else "A solution exists", Tone.GOOD, about


def count_sentence(result: Result) -> str:
    found, effort = counted(result.count, "solution"), result.effort
    work = f"{counted(effort.nodes, 'node')} and {counted(effort.checks, 'check')}"
    return f"Exactly {found}, counted with {work}." if result.exhausted else f"At least {found}."


def told_items(told: Told) -> tuple[str, ...]:
    return (*told.names, *(rule_items(told.rule) if told.rule else ()))


def _row(rule: Rule) -> Row:
    return Row(rule.text, items_of(rule), payload=rule)
