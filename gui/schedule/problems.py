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
from .commands.editing import Commands
from .live import Live

_MOST_ROWS = 14


class Problems(QObject):
    def __init__(self, commands: Commands, live: Live) -> None:
        super().__init__(view := commands.view)
        self.clash, self.broken = ProblemList(view, _MOST_ROWS), ProblemList(view, _MOST_ROWS)
        self._live = live
        self._shown: Clash | None = None
        self.clash.list.chosen.connect(commands.open_rule)
        self.broken.list.chosen.connect(commands.open_rule)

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


def _give_up(rule: Rule, schedule: Schedule) -> Schedule:
    found = remedy(schedule, rule)
    return found.schedule if found else schedule
