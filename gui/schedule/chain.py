"""The side panel's answer to "why can this not finish sooner?"."""

from __future__ import annotations

from PySide6.QtCore import QObject, QTimer, Signal

from ...core.base.english import listing
from ...puzzles.schedule import critical
from ...puzzles.schedule.critical import Chain, Sooner, Step
from ...puzzles.schedule.document import Schedule
from ..toolkit.controls import label, make_action, tool_button
from ..toolkit.rows import Row, RowList
from ..toolkit.theme import Tone
from .commands.editing import Commands

_MOST_ROWS = 60
_PAUSE_MILLISECONDS = 300


class ChainPanel(QObject):
    """The chain follows each edit at once. Whether another order does better takes a search."""

    changed = Signal()

    def __init__(self, commands: Commands) -> None:
        super().__init__(view := commands.view)
        self.open = False
        self.subject: str | None = None
        """The task that is asked about, or None for the whole schedule."""
        self.summary, self.verdict = label(), label(role="muted")
        self.steps = RowList("The critical chain", view.spotlight, _MOST_ROWS)
        self.rules = RowList("Other rules that bind", view.spotlight, _MOST_ROWS)
        self._others = label("These stand in the way of other orders:", "muted")
        self.section = view.panel.section(
            "Why not sooner", self.summary, self.verdict, self.steps, self._others, self.rules, at=0
        )
        close = make_action(self.section, "Hide the critical chain", self.close, icon="close")
        self.section.header.addWidget(tool_button(close))
        self.section.hide()
        self._commands = commands
        self._lane = view.lane()
        self._chain: Chain | None = None
        self._asked: tuple[Schedule, str | None] | None = None
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MILLISECONDS)
        self._pause.timeout.connect(self._search)
        self.steps.chosen.connect(self._reveal)
        self.rules.chosen.connect(commands.open_rule)
        commands.chain_requested.connect(self.ask)

    def ask(self, subject: str | None = None) -> None:
        self.open, self.subject = True, subject
        self.changed.emit()
        self._commands.view.panel.verticalScrollBar().setValue(0)
        chart = self._commands.chart
        if delayed := [step.position for step in chart.scene.chain if step.time_off]:
            chart.reveal(delayed[-1])

    def close(self) -> None:
        self.open, self._asked = False, None
        self._lane.cancel()
        self.changed.emit()

    def toggle(self) -> None:
        if self.open:
            self.close()
        else:
            self.ask()

    def follow(self, schedule: Schedule, *, editing: bool) -> tuple[Step, ...]:
        """Bring the panel up to date, and return the steps for the chart to show."""
        self.section.setVisible(self.open and editing)
        if not (self.open and editing):
            self._asked = None
            return ()
        if self.subject not in schedule.positions():
            self.subject = None
        if self._chain is None or self._asked != (schedule, self.subject):
            self._asked = schedule, self.subject
            self._chain = critical.critical_chain(schedule, self.subject)
            self.summary.setText(self._chain.summary)
            self.steps.show_rows([_row(schedule, step) for step in self._chain.steps[::-1]])
            self._tell(Sooner("Looking for a better order…" if self._chain.steps else "", None))
            self._lane.cancel()
            self._pause.start()
        return self._chain.steps

    def _search(self) -> None:
        if self._asked is not None and self._chain is not None and self._chain.steps:
            self._lane.start(critical.sooner, *self._asked, on_done=self._tell)

    def _tell(self, answer: Sooner) -> None:
        told = {step.key for step in self._chain.steps} if self._chain else set()
        rules = [rule for rule in answer.rules if rule.key not in told]
        self.verdict.setText(answer.text)
        self.verdict.setVisible(bool(answer.text))
        self.rules.show_rows([Row(rule.text, rule.items, None, rule.key) for rule in rules])
        self._others.setVisible(bool(rules))

    def _reveal(self, row: Row) -> None:
        chart = self._commands.chart
        if row.items:
            self._commands.choose(chart.scene.positions[row.items[0]])


def _row(schedule: Schedule, step: Step) -> Row:
    text = f"{step.text}."
    if step.time_off:
        days = listing(each.text(schedule.clock) for each in step.time_off)
        text += f" It is held up by {days}."
    tone = Tone.WARNING if step.time_off else None
    return Row(text, (schedule.tasks[step.position].name,), tone)
