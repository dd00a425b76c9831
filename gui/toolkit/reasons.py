"""The "Why" section of the side panel."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QObject, QTimer

from .controls import label
from .rows import Row, RowList
from .workspace import Workspace

_DELAY_MILLISECONDS = 40


class WhyPanel(QObject):
    """A sentence, and under it the reasons behind it."""

    def __init__(self, view: Workspace[Any], invitation: str = "", most: int = 40) -> None:
        super().__init__(view)
        self.sentence = label(invitation)
        self.rows = RowList("Reasons", view.spotlight, most)
        self.section = view.panel.section("Why", self.sentence, self.rows)
        self._view = view
        self._lane = view.lane()
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MILLISECONDS)
        self._timer.timeout.connect(self.explain_selection)

    def tell(self, sentence: str, rows: Sequence[Row] = ()) -> None:
        self._timer.stop()
        self.sentence.setText(sentence)
        self.rows.show_rows(rows)

    def reset(self) -> None:
        """Forget what was asked. :meth:`explain_selection` follows once the picture is drawn."""
        self._lane.cancel()
        self._timer.start()

    def explain_selection(self) -> None:
        """What to say when nothing is pointed at."""
