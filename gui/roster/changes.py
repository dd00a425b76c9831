"""The side panel's list of what Repair or Improve changed, which is who has to be told."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QApplication

from ...puzzles.roster.document import Cell, Roster
from ...puzzles.roster.plan import plan_of
from ...puzzles.roster.solving.search import changed_cells
from ..toolkit.controls import button
from ..toolkit.rows import Row, RowList
from ..toolkit.theme import Tone
from ..view import View

_MOST_ROWS = 8


class Changes(QObject):
    def __init__(self, view: View[Roster]) -> None:
        super().__init__(view)
        self.cells: Sequence[Cell] = ()
        self.list = RowList("Changes", view.spotlight, most=_MOST_ROWS)
        self.copy = button("Copy", self._copy, "link", "content-copy")
        self._view = view
        self._rows: list[Row] = []
        self._section = view.panel.section("Changes", self.list)
        self._section.header.addWidget(self.copy)
        self.clear()

    def clear(self) -> None:
        self.cells = ()
        self._section.hide()

    def compare(self, before: Roster, after: Roster) -> None:
        plan = plan_of(after)
        self.cells, self._rows = changed_cells(before, after), []
        for person, day in self.cells:
            old, new = (plan.names[each.cells[person][day] or 0] for each in (before, after))
            name = plan.cell_name(person, day)
            self._rows.append(Row(f"{name}: {new}, was {old}", (name,)))
        self.list.show_rows(self._rows)
        self._section.setVisible(bool(self.cells))

    def _copy(self) -> None:
        QApplication.clipboard().setText("".join(f"{row.text}\n" for row in self._rows))
        self._view.notice.say("Copied the list of changes.", Tone.GOOD)
