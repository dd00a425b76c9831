"""The setter's tools: which clues are needed, and which given would make the solution unique."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QTimer

from ....core.base.english import capitalised, counted, listing
from ....puzzles.grid.document import Grid
from ....puzzles.grid.generation.givens import Completion, completing_givens
from ....puzzles.grid.generation.spare import Audit, Item, audit, without
from ....puzzles.grid.hints.step import Candidates
from ....puzzles.grid.rules.clue import Clue
from ....puzzles.grid.unchecked import unchecked
from ...stepping.player import Player
from ...toolkit.controls import button, label
from ...toolkit.rows import Row, RowList
from ...toolkit.theme import theme
from ..extension import Extension
from ..view import GridView
from .painting import Sketch
from .stage import Picture, Stage


class ClueAdvice(Extension[GridView]):
    """Each row of its list holds the grid that choosing the row makes."""

    def __init__(self, view: GridView) -> None:
        super().__init__(view)
        self.stage = Stage(view)
        self.sentence = label()
        self._offer = label("Click to make the change:", "muted")
        self.rows = RowList("Clues", view.spotlight, most=20)
        self.rows.chosen.connect(self._apply)
        needed = button("Which clues are needed?", self.find_spare)
        needed.setToolTip("Mark each given or clue that could go, with the solution still unique")
        unique = button("Make unique", self.find_completion)
        unique.setToolTip("Show the givens that would leave one solution")
        parts = (needed, unique, self.sentence, self._offer, self.rows)
        self.section = view.panel.section("", *parts, at=2)
        view.action("Grid", "Which clues a&re needed?", self.find_spare)
        view.action("Grid", "Make &unique", self.find_completion)
        view.entry.role.changed.connect(self.refresh)
        view.reviewing_changed.connect(self.refresh)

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

    def find_spare(self) -> None:
        self.view.accept_requested.emit()
        if self.view.assistance.knows_the_rules():
            grid, show = self.view.document, self._spare
            self.view.work.start("Trying each clue", audit, grid, on_done=show, on_report=show)

    def find_completion(self) -> None:
        self.view.accept_requested.emit()
        if self.view.assistance.knows_the_rules():
            grid, show = self.view.document, self._completion
            self.view.work.start("Trying givens", completing_givens, grid, on_done=show)

    def _spare(self, found: Audit) -> None:
        self.view.work.say(f"{found.tried} of {found.total}")
        rows = [self._removal(item) for item in found.spare]
        self._show(_verdict(found, self.view.document), rows, partial(_mark, found.spare))

    def _removal(self, item: Item) -> Row:
        grid = self.view.document
        if isinstance(item, Clue):
            what, cells = item.name(grid.frame), item.span
        else:
            what, cells = f"{grid.symbol(item[1])} in {grid.cell_name(item[0])}", item[:1]
        return Row(f"Remove {what}", tuple(map(grid.cell_name, cells)), payload=without(grid, item))

    def _completion(self, completion: Completion) -> None:
        givens = completion.alone or completion.together
        if completion.alone:
            text = f"Any one of {counted(len(givens), 'given')} would leave a single solution."
            rows = [self._addition((given,)) for given in givens]
        elif completion.together:
            text = f"No single given is enough. These {len(givens)} together leave one solution."
            rows = [self._addition(givens)]
        elif completion.solvable:
            text, rows = "The solution is unique already.", []
        else:
            text, rows = "The givens have no solution, and a further one cannot help.", []
        self._show(text, rows, lambda sketch: sketch.candidates(givens, theme().good))

    def _addition(self, givens: Candidates) -> Row:
        grid = self.view.document
        what = listing(f"{grid.symbol(value)} in {grid.cell_name(cell)}" for cell, value in givens)
        cells = tuple(grid.cell_name(cell) for cell, _ in givens)
        return Row(f"Add {what}", cells, payload=grid.with_givens(dict(givens)))

    def _apply(self, row: Row) -> None:
        if isinstance(row.payload, Grid):
            self.view.edit(row.payload, row.text.removeprefix("→ "))

    def _show(self, text: str, rows: Sequence[Row] = (), picture: Picture | None = None) -> None:
        self.sentence.setText(text)
        self.sentence.setVisible(bool(text))
        self._offer.setVisible(bool(rows))
        self.rows.show_rows([row._replace(text=f"→ {row.text}") for row in rows])
        self.stage.show(picture)
        offered = self.view.entry.setting and not self.view.modes.reviewing
        self.section.setVisible((offered or bool(text)) and not self.stage.stepping)
        if text:
            QTimer.singleShot(0, self, self._reveal)

    def _reveal(self) -> None:
        self.view.panel.ensureWidgetVisible(self.sentence, 0, 80)


def _verdict(found: Audit, grid: Grid) -> str:
    spare = len(found.spare)
    if not found.solutions:
        return "The puzzle has no solution."
    if found.solutions > 1:
        text = "There are several solutions, so it needs more clues."
        if lacking := unchecked(grid):
            text += f" {capitalised(lacking)}."
        if spare:
            text += f" The others imply {counted(spare, 'given')}, each of which can go alone."
        return text
    if spare:
        text = f"{spare} of {found.tried} could go, one at a time, with the solution still unique."
    elif found.tried < found.total or found.undecided:
        text = f"None of {found.tried} has been found to be spare."
    else:
        text = "Every clue is needed: without any one, the solution would not be unique."
    if found.undecided:
        text += f" It took too long to tell for {counted(len(found.undecided), 'clue')}."
    return text


def _mark(items: Sequence[Item], sketch: Sketch) -> None:
    givens = [item[0] for item in items if not isinstance(item, Clue)]
    sketch.rings(givens, theme().warning, dashed=True)
    sketch.clues([item for item in items if isinstance(item, Clue)], theme().warning)
