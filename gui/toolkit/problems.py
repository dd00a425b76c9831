"""A section of the side panel for what is broken, or for a clash and its remedies."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ...core import Clash
from .controls import label
from .rows import Row, RowList, clash_heading
from .theme import Tone
from .workspace import Workspace


class Remedy(NamedTuple):
    """An edit that gives up a rule of a clash."""

    text: str
    items: tuple[str, ...]
    edit: Callable[[Any], Any]


class ProblemList:
    """It is hidden while it has no rows. Clicking a remedy makes its edit and solves again."""

    def __init__(self, view: Workspace[Any], most: int = 40) -> None:
        self.list = RowList("Problems", view.spotlight, most)
        self.remedies = RowList("Rules that could be given up", view.spotlight, most)
        self._offer = label("Click one to give it up and solve again:", "muted")
        self.section = view.panel.section("Problems", self.list, self._offer, self.remedies)
        self._view = view
        self.remedies.chosen.connect(self._concede)
        self.show([])

    def show(
        self, rows: Sequence[Row], heading: str = "Problems", remedies: Sequence[Remedy] = ()
    ) -> None:
        offered = {each.text: Row(f"→ {each.text}", each.items, None, each) for each in remedies}
        self.section.heading.setText(heading)
        self.list.show_rows(rows)
        self.remedies.show_rows(list(offered.values()))
        self._offer.setVisible(bool(offered))
        self.section.setVisible(bool(rows))

    def show_clash(self, clash: Clash, remedies: Sequence[Remedy], heading: str = "") -> None:
        rows = [Row(rule.text, rule.items, Tone.BAD, rule.key) for rule in clash.rules]
        self.show(rows, heading or clash_heading(clash), remedies)

    def _concede(self, row: Row) -> None:
        if isinstance(row.payload, Remedy):
            self._view.attempt(row.payload.edit, row.payload.text)
            self._view.solve()
