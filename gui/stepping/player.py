"""Records a search in a worker, and moves through it."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from ...core import Options, Solution
from ...core.base.terms import Constraint
from ...core.explain.recorder import MOST_STEPS, Batch
from ...core.explain.step import Step, StepKind
from ...puzzles import Document
from ...puzzles.kind import Formulation
from ...puzzles.registry import kind_of
from ..toolkit.jobs import Jobs, Lane
from .methods import StepMethod

_FRAME_MILLISECONDS = 33
_LANDMARKS = (StepKind.DECISION, StepKind.DEAD_END, StepKind.SOLUTION, StepKind.END)


class Player(QObject):
    """``replay`` holds the steps and the position. The document is never changed."""

    restarted = Signal()
    grown = Signal()
    """More steps arrived, or recording or playing started or stopped."""
    moved = Signal()

    def __init__(
        self,
        document: Document,
        jobs: Jobs,
        is_setup: Callable[[Constraint], bool],
        parent: QObject,
    ) -> None:
        super().__init__(parent)
        self.document = document
        self.formulation: Formulation[Any] = kind_of(document).search_formulation(document)
        self.replay = self.formulation.replay()
        self.first = 0
        """The position at which the user's own entries are in place, and nothing else is done."""
        self.coarse = False
        """Whether a step goes from decision to decision, over the prunings between."""
        self.steps_a_second = 4.0
        self._is_setup = is_setup
        self._lane = Lane(jobs, urgent=True)
        self._following = False
        self._owed = 0.0
        self._timer = QTimer(self, interval=_FRAME_MILLISECONDS)
        self._timer.timeout.connect(self._tick)

    @property
    def ready(self) -> bool:
        return self.replay.position >= 0

    @property
    def recording(self) -> bool:
        return self._lane.busy

    @property
    def playing(self) -> bool:
        return self._timer.isActive()

    @property
    def last(self) -> int:
        return len(self.replay.steps) - 1

    def record(self, method: StepMethod, options: Options) -> None:
        self.pause()
        self.replay = self.formulation.replay()
        self.first = 0
        self._lane.start(
            method.task,
            self.document,
            options,
            on_done=self._finish,
            on_report=self._receive,
            on_failure=self.stop_recording,
        )
        self.restarted.emit()

    def stop_recording(self) -> None:
        self._lane.cancel()
        if self.ready and self.replay.steps[-1].kind is not StepKind.END:
            text = "The search was stopped here, with no answer yet."
            self.replay.extend([Step(StepKind.END, previous=self.last, text=text)])
        self._finish(None)

    def close(self) -> None:
        self._timer.stop()
        self._lane.cancel()

    def result(self) -> Document | None:
        """The solution that the current step shows, as a document."""
        if not self.ready or self.replay.step.kind not in (StepKind.SOLUTION, StepKind.END):
            return None
        values = self.replay.step.values
        return self.formulation.apply(Solution(values)) if values else None

    def count(self, kind: StepKind) -> int:
        """How many steps of ``kind`` there have been up to the current one."""
        return bisect_right(self.replay.marks[kind], self.replay.position)

    def has_ahead(self, kind: StepKind) -> bool:
        return self.count(kind) < len(self.replay.marks[kind])

    def sentence(self) -> str:
        if not self.ready:
            return "Starting…" if self.recording else "Nothing was recorded."
        if self.first and self.replay.position == self.first:
            return "This is where things stand. Step forward to see what follows from it."
        return self.replay.sentence()

    def detail(self) -> str:
        if self.recording and self.replay.position == self.last >= MOST_STEPS // 4:
            return "The recording ends here. The search goes on to its answer, or until Esc."
        return self.replay.detail() if self.ready else ""

    def seek(self, position: int) -> None:
        self._following = False
        position = max(self.first, min(position, self.last))
        if self.replay.steps and position != self.replay.position:
            self.replay.seek(position)
            self.moved.emit()

    def step(self) -> None:
        self.seek(self._after(self.replay.position))

    def step_back(self) -> None:
        position = self.replay.position
        if not self.coarse:
            self.seek(position - 1)
            return
        marks = (self.replay.marks[kind] for kind in _LANDMARKS)
        earlier = [each[at - 1] for each in marks if (at := bisect_left(each, position))]
        self.seek(max(earlier, default=0))

    def next_decision(self) -> None:
        self.seek(self._next(self.replay.position, (StepKind.DECISION, StepKind.SOLUTION)))

    def next_dead_end(self) -> None:
        if self.has_ahead(StepKind.DEAD_END):
            self.seek(self._next(self.replay.position, (StepKind.DEAD_END,)))

    def to_start(self) -> None:
        self.seek(0)

    def to_end(self) -> None:
        """Go to the last step, and stay with it while the search goes on."""
        self.pause()
        self.seek(self.last)
        self._following = self.recording

    def toggle_play(self) -> None:
        if self.playing:
            self.pause()
            return
        if self.replay.position == self.last and not self.recording:
            self.to_start()
        self._owed = 1.0
        self._timer.start()
        self.grown.emit()

    def pause(self) -> None:
        self._timer.stop()
        self.grown.emit()

    def _after(self, position: int) -> int:
        return self._next(position, _LANDMARKS) if self.coarse else position + 1

    def _next(self, position: int, kinds: tuple[StepKind, ...]) -> int:
        marks = (self.replay.marks[kind] for kind in kinds)
        later = [each[at] for each in marks if (at := bisect_right(each, position)) < len(each)]
        return min(later, default=self.last)

    def _tick(self) -> None:
        self._owed += self.steps_a_second * _FRAME_MILLISECONDS / 1000
        position = self.replay.position
        while self._owed >= 1:
            self._owed -= 1
            position = self._after(position)
        self.seek(position)
        if position >= self.last and not self.recording:
            self.pause()

    def _receive(self, batch: Batch) -> None:
        at_start = self.replay.position <= self.first
        self.replay.extend(batch.steps)
        constraints = self.formulation.model.constraints
        while self.first < self.last:
            step = self.replay.steps[self.first + 1]
            pruning = step.kind is StepKind.PRUNING and step.cause >= 0
            if not (pruning and self._is_setup(constraints[step.cause])):
                break
            self.first += 1
        self.grown.emit()
        if at_start and not self._following:
            self.seek(self.first)

    def _finish(self, _: object) -> None:
        self.grown.emit()
        if self._following:
            self.to_end()
