"""Keeps violations, windows and the verdict up to date with the document."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial

from PySide6.QtCore import QTimer

from ...core import Control, Domain, Status
from ...core.base.control import Interrupted
from ...core.base.english import counted
from ...puzzles.kind import Verdict
from ...puzzles.schedule import analysis, wording
from ...puzzles.schedule.analysis import Outlook
from ...puzzles.schedule.check import ScheduleViolation, violations
from ...puzzles.schedule.document import Schedule
from ...puzzles.schedule.remarks import Remark
from ...puzzles.schedule.timing import timing_of
from ..toolkit.live import LiveAnalysis, compliance, no_solution
from ..toolkit.theme import Tone
from ..view import View

_LARGEST_IN_THE_WINDOW = 100
"""More tasks than this are propagated in a worker. Summaries and tasks that pause count more."""
_ELASTIC_WEIGHT = 3
_MOST_WEEKS = 3_000
_PROPAGATION_SECONDS = 0.05
_PAUSE_MILLISECONDS = 150


class Live(LiveAnalysis[Verdict]):
    """Violations are found at once, windows just after the chart is drawn, and the verdict once
    the edits pause. Moving a task that is not pinned changes neither of the last two."""

    def __init__(self, view: View[Schedule]) -> None:
        super().__init__(view)
        self.schedule = view.document
        self.violations: list[ScheduleViolation] = []
        self.windows: Sequence[Domain] = ()
        self.pruned = False
        """Whether ``windows`` is up to date. Until it is, the last ones stand in if they can."""
        self._rules: Schedule | None = None
        self._outlook: Outlook | None = None
        self._asking = view.lane()
        self._soon = QTimer(self, singleShot=True, interval=1)
        self._soon.timeout.connect(self._prune)

    def update(self, schedule: Schedule) -> None:
        rules = analysis.rules_of(schedule)
        if rules != self._rules:
            if schedule.positions() != self.schedule.positions():
                self.windows = ()
            self._rules, self._outlook, self.pruned, self.verdict = rules, None, False, None
        self.schedule, self.violations = schedule, violations(schedule)
        if schedule.placed and not self.violations:
            self.verdict = Verdict(Status.SOLVED)
        if not self.pruned:
            self._soon.start()
        if self.decided:
            self.rest()
        else:
            self.defer(partial(self.judge, analysis.judge, rules), _PAUSE_MILLISECONDS)
        self.changed.emit()

    def ask(self, position: int, time: int, tell: Callable[[list[Remark]], None]) -> None:
        """Why a task cannot start at ``time``."""
        if self._outlook is not None:
            tell(self._outlook.why_not(position, time))
        elif self.pruned:
            self._asking.start(analysis.reasons, self._rules, position, time, on_done=tell)

    def forget_question(self) -> None:
        self._asking.cancel()

    def status(self) -> tuple[str, Tone, str]:
        schedule = self.schedule
        if not schedule.tasks:
            return "No tasks yet", Tone.NEUTRAL, ""
        if self.impossible:
            rules = len(self.clash.rules) if self.clash else 0
            return no_solution(counted(rules, "rule"), rules)
        if self.violations:
            return compliance(len(self.violations))
        if schedule.placed:
            return compliance(0, about=f"ends {wording.finish(schedule)}")
        unplaced = sum(task.start is None for task in schedule.tasks) - len(schedule.summaries())
        waiting = counted(unplaced, "task")
        return self.completion(f"{waiting} to place")

    def _prune(self) -> None:
        rules = self._rules
        if rules is not None and _fits_in_a_frame(rules):
            with suppress(Interrupted):
                self._outlook = Outlook(rules, Control(_PROPAGATION_SECONDS))
        if self._outlook is not None:
            self._take_windows(self._outlook.windows)
        else:
            self.prune(analysis.windows, rules, take=self._take_windows)

    def _take_windows(self, windows: Sequence[Domain]) -> None:
        self.windows, self.pruned = windows, True
        if self.schedule.tasks and not windows and self.verdict is None:
            self.verdict = Verdict(Status.UNSATISFIABLE)
        self.changed.emit()


def _fits_in_a_frame(schedule: Schedule) -> bool:
    weight = len(schedule.tasks) + _ELASTIC_WEIGHT * len(timing_of(schedule).elastic)
    return weight <= _LARGEST_IN_THE_WINDOW and analysis.weeks_listed(schedule) <= _MOST_WEEKS
