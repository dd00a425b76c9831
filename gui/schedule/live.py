"""Keeps conflicts, windows and the verdict up to date with the document."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress

from PySide6.QtCore import QObject, QTimer, Signal

from ...core import Control, Domain, Status
from ...core.base.control import Interrupted
from ...core.base.english import counted
from ...puzzles.schedule import analysis
from ...puzzles.schedule.analysis import Outlook, Remark, Verdict
from ...puzzles.schedule.check import Conflict, conflicts
from ...puzzles.schedule.document import Schedule
from ..toolkit.theme import Tone
from ..view import View

_LARGEST_IN_THE_WINDOW = 100
"""More tasks than this are propagated in a worker."""
_PROPAGATION_SECONDS = 0.05
_PAUSE_MILLISECONDS = 150


class Live(QObject):
    """Conflicts are found at once, windows just after the chart is drawn, and the verdict once
    the edits pause. Moving a task that is not pinned changes neither of the last two."""

    changed = Signal()

    def __init__(self, view: View[Schedule]) -> None:
        super().__init__(view)
        self.schedule = view.document
        self.conflicts: list[Conflict] = []
        self.windows: Sequence[Domain] = ()
        self.pruned = False
        """Whether ``windows`` is up to date. Until it is, the last ones stand in if they can."""
        self.verdict: Verdict | None = None
        self._rules: Schedule | None = None
        self._outlook: Outlook | None = None
        self._pruning, self._judging, self._asking = view.lane(), view.lane(), view.lane()
        self._soon = QTimer(self, singleShot=True, interval=1)
        self._soon.timeout.connect(self._prune)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MILLISECONDS)
        self._pause.timeout.connect(self._judge)

    def update(self, schedule: Schedule) -> None:
        rules = analysis.rules_of(schedule)
        if rules != self._rules:
            if schedule.positions() != self.schedule.positions():
                self.windows = ()
            self._rules, self._outlook, self.pruned, self.verdict = rules, None, False, None
        self.schedule, self.conflicts = schedule, conflicts(schedule)
        if schedule.placed and not self.conflicts:
            self.verdict = Verdict(Status.SOLVED)
        if not self.pruned:
            self._soon.start()
        verdict = self.verdict
        if verdict is None or (verdict.status is Status.UNSATISFIABLE and verdict.clash is None):
            self._pause.start()
        else:
            self._pause.stop()
        self.changed.emit()

    def ask(self, position: int, time: int, tell: Callable[[list[Remark]], None]) -> None:
        """Why a task cannot start at ``time``."""
        if self._outlook is not None:
            tell(self._outlook.why_not(position, time))
        elif self.pruned:
            self._asking.start(analysis.reasons, self._rules, position, time, on_done=tell)

    def forget_question(self) -> None:
        self._asking.cancel()

    def take_verdict(self, verdict: Verdict) -> None:
        self.verdict = verdict
        self.changed.emit()

    def status(self) -> tuple[str, Tone, str]:
        schedule, verdict = self.schedule, self.verdict
        if not schedule.tasks:
            return "No tasks yet", Tone.NEUTRAL, ""
        if verdict is not None and verdict.status is Status.UNSATISFIABLE:
            rules = len(verdict.clash.rules) if verdict.clash else 0
            detail = f": {rules} rules clash" if rules > 1 else ": 1 rule cannot hold" * rules
            return f"No solution{detail}", Tone.BAD, ""
        if self.conflicts:
            return f"{counted(len(self.conflicts), 'rule')} broken", Tone.BAD, ""
        if schedule.placed:
            return "All rules hold", Tone.GOOD, f"ends {schedule.clock.show_end(schedule.finish)}"
        if verdict is None:
            return "Checking…", Tone.BUSY, ""
        waiting = counted(sum(task.start is None for task in schedule.tasks), "task")
        if verdict.status is Status.SOLVED:
            return "Can be completed", Tone.GOOD, f"{waiting} to place"
        return "Nothing broken", Tone.NEUTRAL, f"{waiting} to place"

    def clashing(self) -> set[str]:
        clash = self.verdict and self.verdict.clash
        return {item for rule in clash.rules for item in rule.items} if clash else set()

    def _prune(self) -> None:
        rules = self._rules
        if rules is not None and len(rules.tasks) <= _LARGEST_IN_THE_WINDOW:
            with suppress(Interrupted):
                self._outlook = Outlook(rules, Control(_PROPAGATION_SECONDS))
        if self._outlook is not None:
            self._take_windows(self._outlook.windows)
        else:
            self._pruning.start(analysis.windows, rules, on_done=self._take_windows)

    def _take_windows(self, windows: Sequence[Domain]) -> None:
        self.windows, self.pruned = windows, True
        if self.schedule.tasks and not windows and self.verdict is None:
            self.verdict = Verdict(Status.UNSATISFIABLE)
        self.changed.emit()

    def _judge(self) -> None:
        take = self.take_verdict
        self._judging.start(analysis.judge, self._rules, on_done=take, on_report=take)
