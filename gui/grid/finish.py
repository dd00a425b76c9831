"""Marks the end of a game: a wave across the board, a green frame, and the time it took."""

from __future__ import annotations

import math

from PySide6.QtCore import QObject, Qt, QVariantAnimation
from PySide6.QtGui import QPainter, QPen

from ...puzzles.grid.check import violations
from ...puzzles.grid.document import Grid
from ..toolkit.theme import Tone, faded, theme
from ..view import View
from .canvas import GridCanvas
from .clock import as_time
from .forms.modes import Modes
from .geometry import Geometry

_WAVE_MILLISECONDS = 1300
_WAVE_WIDTH = 0.35
_LARGEST_WITH_A_WAVE = 30


class Finish(QObject):
    def __init__(self, view: View[Grid], board: GridCanvas, modes: Modes) -> None:
        super().__init__(view)
        self.solved = False
        self._view = view
        self._board = board
        self._modes = modes
        self._last = view.document
        self._origin = 0
        self.wave = QVariantAnimation(self)
        self.wave.setStartValue(0.0)
        self.wave.setEndValue(1 + _WAVE_WIDTH)
        self.wave.setDuration(_WAVE_MILLISECONDS)
        self.wave.valueChanged.connect(self._repaint)
        board.overlays.append(self._paint)

    def refresh(self) -> None:
        """Only a last move is celebrated: not Solve, nor a grid that opens full."""
        grid, last, was_solved = self._view.document, self._last, self.solved
        self._last = grid
        self.solved = all(grid.values) and not (grid.unknown_rules or violations(grid))
        if not self.solved:
            self.wave.stop()
        elif not was_solved and grid.givens == last.givens:
            moves = [at for at, value in enumerate(last.entries) if value != grid.entries[at]]
            if len(moves) == 1:
                self._celebrate(moves[0])

    def _celebrate(self, cell: int) -> None:
        view, session = self._view, self._view.session
        if session.index + 1 < len(session.documents):
            offer = "Next puzzle", self._go_on
        else:
            offer = "Play it again", self._modes.restart
        view.notice.say(
            f"Solved in {as_time(self._modes.clock.seconds)}. Well done!", Tone.GOOD, offer
        )
        self._origin = cell
        if view.document.size <= _LARGEST_WITH_A_WAVE:
            self.wave.start()

    def _go_on(self) -> None:
        self._view.session.go_to(self._view.session.index + 1)

    def _repaint(self) -> None:
        self._board.update()

    def _paint(self, painter: QPainter, geometry: Geometry) -> None:
        if not self.solved or not self._board.shows_selection:
            return
        good, size = theme().good, geometry.size
        if self.wave.state() == QVariantAnimation.State.Running:
            origin = divmod(self._origin, size)
            for cell in range(size * size):
                distance = math.dist(origin, divmod(cell, size)) / (size * math.sqrt(2))
                phase = (self.wave.currentValue() - distance) / _WAVE_WIDTH
                if 0 < phase < 1:
                    strength = 0.4 * math.sin(math.pi * phase)
                    painter.fillRect(geometry.cell(cell), faded(good, strength))
        painter.setPen(QPen(good, 4, j=Qt.PenJoinStyle.MiterJoin))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(geometry.board())
