"""The label that shows how hard the puzzle is."""

from __future__ import annotations

from PySide6.QtCore import QObject, QTimer

from ....puzzles.grid.document import Grid
from ....puzzles.grid.hints.path import rate_puzzle
from ....puzzles.grid.hints.rating import Rating
from ...toolkit.controls import label, plain_tip
from ..view import GridView

_LARGEST_RATED = 25
_PAUSE_MILLISECONDS = 150


class RatingLabel(QObject):
    """It rates the givens, so playing does not change it."""

    def __init__(self, view: GridView) -> None:
        super().__init__(view)
        self.label = label(role="muted", wrap=False)
        self._view = view
        self._rated: Grid | None = None
        self._lane = view.lane()
        self._timer = QTimer(self, singleShot=True, interval=_PAUSE_MILLISECONDS)
        self._timer.timeout.connect(self._start)

    def refresh(self) -> None:
        if self._puzzle() != self._rated:
            self._rated = None
            self._show(None)
            self._timer.start()

    def _puzzle(self) -> Grid:
        return self._view.document.restarted().replace(seconds=0)

    def _start(self) -> None:
        if self._view.document.size <= _LARGEST_RATED:
            self._lane.start(rate_puzzle, self._puzzle(), on_done=self._take)

    def _take(self, rating: Rating | None) -> None:
        self._rated = self._puzzle()
        self._show(rating)

    def _show(self, rating: Rating | None) -> None:
        text = tip = ""
        if rating is not None:
            text = f"{rating.level.title} · {rating.score:.2f}"
            tip = f"{rating.level.title}: {rating.level.needs}.\nHardest step: {rating.hardest}."
        self.label.setText(text)
        self.label.setToolTip(plain_tip(tip))
        self.label.setAccessibleName(f"Rating: {text or 'none'}")
