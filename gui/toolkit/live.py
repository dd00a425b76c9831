"""What follows each edit in the background, and the words of the status chip for it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Generic, NamedTuple, TypeVar

from PySide6.QtCore import QObject, QTimer, Signal

from ...core import Clash, Status
from ...core.base.english import counted
from ...puzzles.kind import Verdict
from .jobs import Lane
from .theme import Tone
from .workspace import Workspace

V = TypeVar("V", bound=Verdict)


class Standing(NamedTuple):
    """The words of the status chip."""

    text: str
    tone: Tone
    about: str = ""


class LiveAnalysis(QObject, Generic[V]):
    """Two lanes of work on the document: what is still possible, and whether it has a solution.

    ``changed`` also follows a worker's failure, so a status never waits for what will not come.
    """

    changed = Signal()

    def __init__(self, view: Workspace[Any]) -> None:
        super().__init__(view)
        self.verdict: V | None = None
        self._pruning, self._judging = view.lane(), view.lane()
        self._deferred: Callable[[], None] = self.rest
        self._pause = QTimer(self, singleShot=True)
        self._pause.timeout.connect(self._resume)

    @property
    def pruning(self) -> bool:
        """Whether more values may yet go."""
        return self._pruning.busy

    @property
    def judging(self) -> bool:
        return self._pause.isActive() or self._judging.busy

    @property
    def impossible(self) -> bool:
        return self.verdict is not None and self.verdict.status is Status.UNSATISFIABLE

    @property
    def clash(self) -> Clash | None:
        return self.verdict.clash if self.verdict else None

    @property
    def decided(self) -> bool:
        """Whether the verdict is complete: one of no solution comes first without its clash."""
        return self.verdict is not None and (self.clash is not None or not self.impossible)

    def clashing(self) -> list[str]:
        """The items that the rules of the clash speak of."""
        return [item for rule in self.clash.rules for item in rule.items] if self.clash else []

    def prune(self, task: Callable[..., Any], *arguments: Any, take: Callable[[Any], None]) -> None:
        self._start(self._pruning, task, arguments, take)

    def judge(self, task: Callable[..., Any], *arguments: Any) -> None:
        self._start(self._judging, task, arguments, self.take_verdict)

    def defer(self, work: Callable[[], None], milliseconds: int) -> None:
        """Do ``work`` once the edits pause, since the next one would only cancel it."""
        self._deferred = work
        self._pause.start(milliseconds)

    def rest(self) -> None:
        """Leave the processor to other work."""
        self._pause.stop()
        self._judging.cancel()

    def take_verdict(self, verdict: V) -> None:
        self.verdict = verdict
        self.changed.emit()

    def waiting(self) -> Standing:
        """The status while there is no verdict."""
        if self.judging:
            return Standing("Checking…", Tone.BUSY)
        return Standing("Not checked", Tone.WARNING)

    def completion(self, left: str) -> Standing:
        """The status of a document that breaks nothing, and has ``left`` to decide."""
        if self.verdict is None and self.judging:
            return self.waiting()
        if self.verdict is None or self.verdict.status is Status.UNKNOWN:
            return Standing("Nothing broken", Tone.NEUTRAL, left)
        return Standing("Can be completed", Tone.GOOD, left)

    def _resume(self) -> None:
        self._deferred()

    def _start(
        self,
        lane: Lane,
        task: Callable[..., Any],
        arguments: tuple[Any, ...],
        take: Callable[[Any], None],
    ) -> None:
        lane.start(task, *arguments, on_done=take, on_report=take, on_failure=self.changed.emit)


def no_solution(what: str, count: int, about: str = "", alone: str = "cannot hold") -> Standing:
    """``what`` names the ``count`` things of the clash, as in "3 rules", if it is known."""
    if not count:
        return Standing("No solution", Tone.BAD, about)
    return Standing(f"No solution: {what} {'clash' if count > 1 else alone}", Tone.BAD)


def compliance(broken: int, unmet: int = 0, about: str = "") -> Standing:
    """The status by the numbers of musts that are broken and of wishes that are not met."""
    if broken:
        return Standing(f"{counted(broken, 'rule')} broken", Tone.BAD)
    if unmet:
        return Standing(f"{counted(unmet, 'wish', 'wishes')} not met", Tone.WARNING, about)
    return Standing("All rules hold", Tone.GOOD, about)
