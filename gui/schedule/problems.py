"""The side panel's lists of the rules that clash, what could give way, and what is broken."""

from __future__ import annotations

from PySide6.QtCore import QObject

from ...core import Rule
from ...puzzles.schedule.clash import remedy
from ..toolkit.controls import label
from ..toolkit.rows import Row, RowList, clash_heading
from ..toolkit.theme import Tone
from .commands import Commands
from .live import Live
from .selection import Selection

_MOST_ROWS = 14


class Problems(QObject):
    def __init__(self, commands: Commands, live: Live) -> None:
        super().__init__(view := commands.view)
        self.clash = RowList("Rules that clash", view.spotlight, _MOST_ROWS)
        self.remedies = RowList("What could give way", view.spotlight, _MOST_ROWS)
        self.broken = RowList("Problems", view.spotlight, _MOST_ROWS)
        self._commands = commands
        self._live = live
        give_way = label("Click one to give it up and solve again:", "muted")
        self._clash_section = view.panel.section("Clash", self.clash, give_way, self.remedies)
        self._broken_section = view.panel.section("Problems", self.broken)
        self.clash.chosen.connect(self._select)
        self.broken.chosen.connect(self._select)
        self.remedies.chosen.connect(self._concede)

    def show(self, *, editing: bool) -> None:
        live = self._live
        clash = live.verdict.clash if editing and live.verdict else None
        rules = clash.rules if clash else ()
        rows = [Row(rule.text, rule.items, Tone.BAD, rule.key) for rule in rules]
        if clash and rows[:_MOST_ROWS] != self.clash.rows[:_MOST_ROWS]:
            self._list_remedies(rules[:_MOST_ROWS])
        if clash:
            self._clash_section.heading.setText(clash_heading(clash))
        self.clash.show_rows(rows)
        self._clash_section.setVisible(bool(rows))
        tasks = live.schedule.tasks
        self.broken.show_rows(
            [
                Row(each.message, tuple(tasks[at].name for at in each.tasks), Tone.BAD, each.key)
                for each in (live.conflicts if editing else ())
            ]
        )
        self._broken_section.setVisible(bool(self.broken.rows))

    def _list_remedies(self, rules: tuple[Rule, ...]) -> None:
        rows = {
            found.text: Row(f"→ {found.text}", rule.items, None, rule)
            for rule in rules
            if (found := remedy(self._live.schedule, rule))
        }
        self.remedies.show_rows(list(rows.values()))

    def _concede(self, row: Row) -> None:
        view = self._commands.view
        if isinstance(row.payload, Rule) and (found := remedy(view.document, row.payload)):
            view.edit(found.schedule, found.text)
            view.solve()

    def _select(self, row: Row) -> None:
        """Open the form in which the row's rule can be changed."""
        chart, resources = self._commands.chart, self._commands.schedule.resources
        sort, _, subject = str(row.payload).partition(" ")
        if sort == "link":
            chart.select(Selection(link=int(subject)))
        elif sort == "resource":
            chart.select(Selection(resource=resources[int(subject)].name))
        else:
            chart.select(Selection(row.items[:1] if subject else ()))
        if row.items:
            chart.reveal(chart.scene.positions[row.items[0]])
