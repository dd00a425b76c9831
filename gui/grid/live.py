"""Keeps candidates, conflicts and the verdict up to date with the document."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from PySide6.QtCore import QObject, Signal

from ...core import Control, Status
from ...core.base.control import Interrupted
from ...puzzles.grid.analysis import candidates
from ...puzzles.grid.analysis.candidates import Help, Verdict
from ...puzzles.grid.check import Conflict, conflicts, dead_cells, direct_candidates
from ...puzzles.grid.document import Grid
from ..view import View

LARGEST_IN_A_FRAME = 30
"""A larger grid is propagated in a worker."""
FRAME_SECONDS = 0.03


class Live(QObject):
    """What can be found within a frame is found at once. The rest follows from a worker."""

    changed = Signal()

    def __init__(self, view: View[Grid]) -> None:
        super().__init__(view)
        self.grid = view.document
        self.help = Help.NONE
        self.candidates: Sequence[int] = ()
        self.conflicts: list[Conflict] = []
        self.verdict: Verdict | None = None
        self.judged: Grid | None = None
        """What the verdict is about: the grid, or only its givens when it must not give hints."""
        self._repeats: list[Conflict] = []
        self._previous: Sequence[int] = ()
        self._pruning = view.lane()
        self._judging = view.lane()

    @property
    def pruning(self) -> bool:
        """Whether more candidates may yet go."""
        return self._pruning.busy

    @property
    def judging(self) -> bool:
        return self._judging.busy

    def update(self, grid: Grid, level: Help, *, edited: bool) -> None:
        comparable = edited and level is self.help and grid.size == self.grid.size
        self._previous = self.candidates if comparable else ()
        self.grid, self.help = grid, level
        self._repeats = conflicts(grid) if level >= Help.CONFLICTS else []
        self._judge(grid.position() if level >= Help.PEERS else grid.restarted())
        self._pruning.cancel()
        self._take_candidates(self._first_candidates())

    def pruned(self) -> dict[int, int]:
        """The candidates that the last edit removed, by cell."""
        pairs = zip(self._previous, self.candidates, strict=False)
        return {cell: was & ~now for cell, (was, now) in enumerate(pairs) if was & ~now}

    def _first_candidates(self) -> Sequence[int]:
        grid, level, masks = self.grid, self.help, None
        if level < Help.PEERS:
            return ()
        if level >= Help.HALL_SETS and grid.size <= LARGEST_IN_A_FRAME:
            with suppress(Interrupted):
                masks = candidates.hall_candidates(grid, Control(FRAME_SECONDS))
        take = self._take_candidates
        if level is Help.SOLUTIONS:
            self._pruning.start(candidates.supported_candidates, grid, on_done=take, on_report=take)
        elif level is Help.HALL_SETS and masks is None:
            self._pruning.start(candidates.hall_candidates, grid, on_done=take)
        return direct_candidates(grid) if masks is None else masks

    def _take_candidates(self, masks: Sequence[int]) -> None:
        self.candidates = masks
        self.conflicts = self._repeats + (dead_cells(self.grid, list(masks)) if masks else [])
        self.changed.emit()

    def _judge(self, grid: Grid) -> None:
        verdict = self.verdict
        settled = verdict and (verdict.clash or verdict.answer.status is not Status.UNSATISFIABLE)
        if grid != self.judged or not (settled or self._judging.busy):
            self.judged, self.verdict = grid, None
            take = self._take_verdict
            self._judging.start(
                candidates.judge, grid, on_done=take, on_report=take, on_failure=self.changed.emit
            )

    def _take_verdict(self, verdict: Verdict) -> None:
        self.verdict = verdict
        self.changed.emit()
