"""Keeps the possible shifts, and whether the roster can be completed, up to date in workers."""

from __future__ import annotations

from PySide6.QtCore import QTimer

from ...core import Status
from ...core.base.english import counted
from ...puzzles.kind import Verdict
from ...puzzles.roster.analysis import Outlook, outlook, verdict
from ...puzzles.roster.document import Cell, Roster
from ...puzzles.roster.formulation.labels import ENTRY
from ..toolkit.live import LiveAnalysis, compliance, no_solution
from ..toolkit.theme import Tone
from ..view import View
from .scene import Scene

_PAUSE_MILLISECONDS = 350
"""The search for a completion waits this long, since the next edit would only cancel it."""
_PATIENCE_MILLISECONDS = 150
"""The last candidates stay this long, so that they do not blink at every edit."""


class Live(LiveAnalysis[Verdict]):
    def __init__(self, view: View[Roster]) -> None:
        super().__init__(view)
        self.possible: tuple[tuple[int, ...], ...] = ()
        self.struck: dict[Cell, int] = {}
        self.settled = False
        """Whether ``possible`` is that of the present document."""
        self._view = view
        self._roster = view.document
        self._patience = QTimer(self, singleShot=True, interval=_PATIENCE_MILLISECONDS)
        self._patience.timeout.connect(self._forget)

    def update(self, scene: Scene) -> None:
        old, roster = self._roster, scene.roster
        if (old.people, old.days, old.names) != (roster.people, roster.days, roster.names):
            self.possible = ()
        self._roster, self.struck, self.verdict = roster, {}, None
        self.settled = not roster.undecided
        self.rest()
        self._patience.stop()
        if self.settled:
            self.possible = ()
            return
        self._patience.start()
        self.prune(outlook, roster, take=self._take_outlook)
        if not broken_rules(scene):
            self.defer(self._decide, _PAUSE_MILLISECONDS)

    def standing(self, scene: Scene) -> tuple[str, Tone, str]:
        """The words of the status chip."""
        roster = scene.roster
        if not roster.people:
            return "Nobody yet", Tone.NEUTRAL, ""
        if not roster.rules:
            return "No rules yet", Tone.NEUTRAL, ""
        if (broken := broken_rules(scene)) or not roster.undecided:
            cost = sum(roster.rules[each.rule].weight * each.misses for each in scene.violations)
            return compliance(len(broken), len(scene.violations), f"cost {cost:,}" if cost else "")
        if not self.impossible:
            return self.completion(f"{counted(roster.undecided, 'cell')} to fill")
        labels = self.clash.rules if self.clash else ()
        entries = sum(label.key == ENTRY for label in labels)
        counts = ((len(labels) - entries, "rule"), (entries, "cell"))
        parts = " and ".join(counted(number, word) for number, word in counts if number)
        return no_solution(parts, len(labels), "looking for the clash…" if self.judging else "")

    def _take_outlook(self, found: Outlook) -> None:
        self._patience.stop()
        if self.possible and found.possible:
            self.struck = {
                (person, day): old & ~new
                for person, rows in enumerate(zip(self.possible, found.possible, strict=True))
                if rows[0] != rows[1]
                for day, (old, new) in enumerate(zip(*rows, strict=True))
                if old & ~new
            }
        self.possible, self.settled = found.possible, True
        if found.dead_end and self.verdict is None:
            self.verdict = Verdict(Status.UNSATISFIABLE)
        self.changed.emit()

    def _forget(self) -> None:
        self.possible = ()
        self.changed.emit()

    def _decide(self) -> None:
        if self._view.isVisible() and not self._view.work.running:
            self.judge(verdict, self._roster)
        self.changed.emit()


def broken_rules(scene: Scene) -> set[int]:
    return {each.rule for each in scene.violations if not scene.roster.rules[each.rule].weight}
