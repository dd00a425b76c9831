"""Keeps candidates, violations and the verdict up to date with the document."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import partial

from ...core import Control
from ...core.base.control import Interrupted
from ...puzzles.grid.analysis import candidates
from ...puzzles.grid.analysis.candidates import GridVerdict, Help
from ...puzzles.grid.analysis.survey import Survey, survey
from ...puzzles.grid.check import GridViolation, dead_cells, direct_candidates, violations
from ...puzzles.grid.document import Grid
from ..toolkit.live import LiveAnalysis
from ..view import View

LARGEST_IN_A_FRAME = 30
"""A larger grid is propagated in a worker."""
FRAME_SECONDS = 0.03
LARGEST_SURVEYED = 16
"""Unless the level of help asks for it."""
_PAUSE_MILLISECONDS = 30
"""A worker that is woken before an edit is painted takes the processor from the window."""


class Live(LiveAnalysis[GridVerdict]):
    """What can be found within a frame is found at once. The rest follows from a worker."""

    def __init__(self, view: View[Grid]) -> None:
        super().__init__(view)
        self.grid = view.document
        self.help = Help.NONE
        self.candidates: Sequence[int] = ()
        self.violations: list[GridViolation] = []
        self.judged: Grid | None = None
        """What the verdict is about: the grid, or only its givens when it must not give hints."""
        self.survey: Survey | None = None
        self.surveying = False
        """Whether the true candidates and the number of solutions are wanted."""
        self._repeats: list[GridViolation] = []
        self._previous: Sequence[int] = ()
        self._was_settled = False

    def update(self, grid: Grid, level: Help, *, edited: bool, designing: bool = False) -> None:
        comparable = edited and level is self.help and grid.size == self.grid.size
        self._previous = self.candidates if comparable else ()
        self._was_settled = self.survey is not None and not self.survey.open
        self.grid, self.help, self.survey = grid, level, None
        unasked = designing and level >= Help.PEERS and grid.size <= LARGEST_SURVEYED
        self.surveying = level is Help.SOLUTIONS or unasked
        self._repeats = violations(grid) if level >= Help.CONFLICTS else []
        self._judge(grid.position() if level >= Help.PEERS else grid.restarted(), edited=edited)
        self._pruning.cancel()
        self._take_candidates(self._first_candidates())

    def proved(self) -> Sequence[int]:
        """The candidates that a solution has shown, while there are others still to settle."""
        found = self.survey
        return found.proved if found and found.count and found.open else ()

    def pruned(self) -> dict[int, int]:
        """The candidates that the last edit removed, by cell, unless they would bury the rest."""
        pairs = zip(self._previous, self.candidates, strict=False)
        gone = {cell: was & ~now for cell, (was, now) in enumerate(pairs) if was & ~now}
        return gone if sum(map(int.bit_count, gone.values())) <= len(self.candidates) else {}

    def forget_pruned(self) -> None:
        if self._previous:
            self._previous = ()
            self.changed.emit()

    def _first_candidates(self) -> Sequence[int]:
        grid, level, masks = self.grid, self.help, None
        if level < Help.PEERS:
            return ()
        if level >= Help.HALL_SETS and grid.size <= LARGEST_IN_A_FRAME:
            with suppress(Interrupted):
                masks = candidates.hall_candidates(grid, Control(FRAME_SECONDS))
        if self.surveying:
            self.prune(survey, grid.position(), take=self._take_survey)
        elif level is Help.HALL_SETS and masks is None:
            self.prune(candidates.hall_candidates, grid, take=self._take_candidates)
        return direct_candidates(grid) if masks is None else masks

    def _take_survey(self, found: Survey) -> None:
        if not self._was_settled:  # what it refutes may have been false before the edit too
            states = zip(self._previous, self.candidates, found.possible, strict=False)
            self._previous = [was & (now | ~shown) for was, shown, now in states]
        self.survey = found
        self._take_candidates(found.possible)

    def _take_candidates(self, masks: Sequence[int]) -> None:
        self.candidates = masks
        self.violations = self._repeats + (dead_cells(self.grid, list(masks)) if masks else [])
        self.changed.emit()

    def _judge(self, grid: Grid, *, edited: bool) -> None:
        if grid != self.judged or not (self.decided or self.judging):
            self.judged, self.verdict = grid, None
            self.rest()
            if edited:
                self.defer(partial(self.judge, candidates.judge, grid), _PAUSE_MILLISECONDS)
            else:
                self.judge(candidates.judge, grid)
