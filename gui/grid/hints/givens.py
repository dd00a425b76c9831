"""The setter's tools: which givens are redundant, and which would make the solution unique."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QTimer

from ....core.base.english import counted, listing
from ....puzzles.grid.generation.givens import Completion, completing_givens, redundant_givens
from ....puzzles.grid.hints.step import Candidates
from ...stepping.player import Player
from ...toolkit.controls import button, label, row_of
from ...toolkit.rows import Row, RowList
from ...toolkit.theme import theme
from ..extension import Extension
from ..view import GridView
from .stage import Picture, Stage


class Setter(Extension[GridView]):
    """Each row of its list holds the change to the givens that choosing the row makes."""

    def __init__(self, view: GridView) -> None:
        super().__init__(view)
        self.stage = Stage(view)
        self.sentence = label()
        self.rows = RowList("Givens", view.spotlight, most=20)
        self.rows.chosen.connect(self._apply)
        redundant = button("Find redundant", self.find_redundant)
        redundant.setToolTip("Show the givens that the others imply")
        unique = button("Make unique", self.find_completion)
        unique.setToolTip("Show the givens that would leave one solution")
        buttons = row_of(redundant, unique)
        self.section = view.panel.section("Givens", buttons, self.sentence, self.rows, at=2)
        view.action("Grid", "Show &redundant givens", self.find_redundant)
        view.action("Grid", "Which given makes it &unique?", self.find_completion)
        view.entry.role.changed.connect(self.refresh)

    def refresh(self) -> None:
        self._show("")

    def show_step(self, player: Player | None) -> None:
        if self.stage.stepping != (player is not None):
            self.stage.stepping = player is not None
            self.refresh()

    def escape(self) -> bool:
        showing = bool(self.sentence.text())
        self.refresh()
        return showing

    def find_redundant(self) -> None:
        grid = self.view.document
        self.view.work.start("Trying each given", redundant_givens, grid, on_done=self._redundant)

    def find_completion(self) -> None:
        grid = self.view.document
        self.view.work.start("Trying givens", completing_givens, grid, on_done=self._completion)

    def _redundant(self, givens: Candidates | None) -> None:
        if givens is None:
            self._show("The givens have no solution.")
        elif not givens:
            self._show("No given is redundant: without any one, there would be more solutions.")
        else:
            cells = [cell for cell, _ in givens]
            self._show(
                f"{counted(len(givens), 'given')} can go, one at a time: the others imply each.",
                [self._row("Remove", (given,), {given[0]: 0}) for given in givens],
                lambda sketch: sketch.rings(cells, theme().warning, dashed=True),
            )

    def _completion(self, completion: Completion) -> None:
        givens = completion.alone or completion.together
        if completion.alone:
            text = f"Any one of {counted(len(givens), 'given')} would leave a single solution."
            rows = [self._row("Add", (given,), dict([given])) for given in givens]
        elif completion.together:
            text = f"No single given is enough. These {len(givens)} together leave one solution."
            rows = [self._row("Add", givens, dict(givens))]
        elif completion.solvable:
            text, rows = "The solution is unique already.", []
        else:
            text, rows = "The givens have no solution, and a further one cannot help.", []
        self._show(text, rows, lambda sketch: sketch.candidates(givens, theme().good))

    def _row(self, verb: str, givens: Candidates, changes: dict[int, int]) -> Row:
        grid = self.view.document
        what = listing(f"{grid.symbol(value)} in {grid.cell_name(cell)}" for cell, value in givens)
        return Row(f"{verb} {what}", tuple(map(grid.cell_name, changes)), payload=changes)

    def _apply(self, row: Row) -> None:
        if isinstance(row.payload, dict):
            self.view.edit(self.view.document.with_givens(row.payload), row.text)

    def _show(self, text: str, rows: Sequence[Row] = (), picture: Picture | None = None) -> None:
        self.sentence.setText(text)
        self.sentence.setVisible(bool(text))
        self.rows.show_rows(rows)
        self.stage.show(picture)
        self.section.setVisible((self.view.entry.setting or bool(text)) and not self.stage.stepping)
        if text:
            QTimer.singleShot(0, self, self._reveal)

    def _reveal(self) -> None:
        self.view.panel.ensureWidgetVisible(self.sentence, 0, 80)
