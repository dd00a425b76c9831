"""The side panel's lists of the rules that clash, what could give way, and what is broken."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import QObject

from ...core import Clash, Rule
from ...puzzles.schedule.clash import remedy
from ...puzzles.schedule.document import Schedule
from ..toolkit.problems import ProblemList, Remedy
from ..toolkit.rows import Row
from ..toolkit.theme import Tone
from .commands import Commands
from .live import Live
from .selection import Selection

_MOST_ROWS = 14


class Problems(QObject):
    def __init__(self, commands: Commands, live: Live) -> None:
        super().__init__(view := commands.view)
        self.clash, self.broken = ProblemList(view, _MOST_ROWS), ProblemList(view, _MOST_ROWS)
        self._commands = commands
        self._live = live
        self._shown: Clash | None = None
        self.clash.list.chosen.connect(self._select)
        self.broken.list.chosen.connect(self._select)

    def show(self, *, editing: bool) -> None:
        live = self._live
        clash = live.clash if editing else None
        if clash is None:
            self.clash.show([])
        elif clash != self._shown:
            remedies = [
                Remedy(found.text, rule.items, partial(_give_up, rule))
                for rule in clash.rules[:_MOST_ROWS]
                if (found := remedy(live.schedule, rule))
            ]
            self.clash.show_clash(clash, remedies)
        self._shown = clash
        tasks = live.schedule.tasks
        self.broken.show(
            [
                Row(each.message, tuple(tasks[at].name for at in each.tasks), Tone.BAD, each.key)
                for each in (live.violations if editing else ())
            ]
        )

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


def _give_up(rule: Rule, schedule: Schedule) -> Schedule:
    found = remedy(schedule, rule)
    return found.schedule if found else schedule
