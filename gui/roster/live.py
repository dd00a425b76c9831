"""Keeps the possible shifts, and whether the roster can be completed, up to date in workers."""

from __future__ import annotations

from PySide6.QtCore import QObject, QTimer, Signal

from ...core import Clash, Status
from ...core.base.english import counted
from ...puzzles.roster.analysis import Outlook, Verdict, outlook, verdict
from ...puzzles.roster.document import Cell, Roster
from ...puzzles.roster.formulation.labels import ENTRY
from ..toolkit.theme import Tone
from ..view import View
from .scene import Scene

_PAUSE_MILLISECONDS = 350
"""The search for a completion waits this long, since the next edit would only cancel it."""
_PATIENCE_MILLISECONDS = 150
"""The last candidates stay this long, so that they do not blink at every edit."""


class Live(QObject):
    changed = Signal()

    def __init__(self, view: View[Roster]) -> None:
        super().__init__(view)
        self.possible: tuple[tuple[int, ...], ...] = ()
        self.struck: dict[Cell, int] = {}
        self.verdict: Verdict | None = None
        self.settled = False
        """Whether ``possible`` is that of the present document."""
        self._view = view
        self._roster = view.document
        self._pruning, self._search = view.lane(), view.lane()
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MILLISECONDS)
        self._pause.timeout.connect(self._decide)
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
        self._pruning.start(outlook, roster, on_done=self._take_outlook)
        if not broken_rules(scene):
            self._pause.start()

    def rest(self) -> None:
        """Leave the processor to other work."""
        self._pause.stop()
        self._search.cancel()

    def take_verdict(self, found: Verdict) -> None:
        self.verdict = found
        self.changed.emit()

    @property
    def clash(self) -> Clash | None:
        return self.verdict.clash if self.verdict else None

    def standing(self, scene: Scene) -> tuple[str, Tone, str]:
        """The words of the status chip."""
        roster = scene.roster
        if not roster.people:
            return "Nobody yet", Tone.NEUTRAL, ""
        if broken := broken_rules(scene):
            return f"{counted(len(broken), 'rule')} broken", Tone.BAD, ""
        if not roster.undecided:
            cost = sum(roster.rules[each.rule].weight * each.misses for each in scene.breaches)
            if cost:
                wishes = counted(len(scene.breaches), "wish", "wishes")
                return f"{wishes} not met", Tone.WARNING, f"cost {cost:,}"
            return "All rules hold", Tone.GOOD, ""
        left = f"{counted(roster.undecided, 'cell')} to fill"
        if self.verdict is None and (self._pause.isActive() or self._search.busy):
            return "Checking…", Tone.BUSY, ""
        if self.verdict is None or self.verdict.status is Status.UNKNOWN:
            return "Nothing broken", Tone.NEUTRAL, left
        if self.verdict.status is not Status.UNSATISFIABLE:
            return "Can be completed", Tone.GOOD, left
        labels = self.clash.rules if self.clash else ()
        entries = sum(label.key == ENTRY for label in labels)
        counts = ((len(labels) - entries, "rule"), (entries, "cell"))
        parts = " and ".join(counted(number, word) for number, word in counts if number)
        if not parts:
            return "No solution", Tone.BAD, "looking for the clash…" * self._search.busy
        return f"No solution: {parts} {'clash' if len(labels) > 1 else 'fails'}", Tone.BAD, ""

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
            done = self.take_verdict
            self._search.start(verdict, self._roster, on_done=done, on_report=done)
        self.changed.emit()


def broken_rules(scene: Scene) -> set[int]:
    return {each.rule for each in scene.breaches if not scene.roster.rules[each.rule].weight}
