"""Asks what kind of puzzle is wanted, and makes one."""

from __future__ import annotations

import random

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QCheckBox, QWidget

from ....core.base.english import listing
from ....puzzles import InputError
from ....puzzles.grid.document import BOXES, Grid, Sudoku, latin_square, sudoku
from ....puzzles.grid.generation.generator import check_level, generate
from ....puzzles.grid.generation.symmetry import Symmetry
from ....puzzles.grid.hints.rating import Level
from ...stepping.player import Player
from ...toolkit.controls import Choice, button, label
from ...toolkit.dialogs import FormDialog
from ..extension import Extension
from ..view import GridView

_LATIN_SIZES = range(3, 26)
_LEVEL, _SYMMETRY = "generator/level", "generator/symmetry"


class PuzzleDialog(FormDialog):
    """The size, level and symmetry of new puzzles. It remembers the last level and symmetry."""

    def __init__(self, parent: QWidget, grid: Grid, title: str, accept: str) -> None:
        super().__init__(parent, title, accept)
        self._grid = grid
        sizes = BOXES if isinstance(grid, Sudoku) else _LATIN_SIZES
        self.order = Choice("Size", {size: f"{size} × {size}" for size in sizes})
        self.order.set_value(grid.size if grid.size in sizes else 9)
        self.level = Choice("Level", {level: level.title for level in Level})
        self.symmetry = Choice("Symmetry", {each: each.title for each in Symmetry})
        settings = QSettings()
        self.level.set_value(Level.__members__.get(str(settings.value(_LEVEL)), Level.MEDIUM))
        saved = str(settings.value(_SYMMETRY))
        self.symmetry.set_value(Symmetry.__members__.get(saved, Symmetry.HALF_TURN))
        self.keep_rules = QCheckBox("&Keep this grid’s variant rules")
        self.keep_rules.setChecked(not grid.plain)
        self.keep_rules.setToolTip(listing(grid.variants))
        self._needs = label(role="muted", wrap=False)
        widths = (self.fontMetrics().horizontalAdvance(_needs(level)) for level in Level)
        self._needs.setMinimumWidth(max(widths) + 4)
        self.form.addRow("&Size", self.order)
        self.form.addRow("&Level", self.level)
        self.form.addRow("", self._needs)
        self.form.addRow("S&ymmetry", self.symmetry)
        self.form.addRow("", self.keep_rules)
        self.form.setRowVisible(self.keep_rules, not grid.plain)
        self.level.currentIndexChanged.connect(self._explain)
        self.keep_rules.toggled.connect(self._explain)
        self._explain()
        self.level.setFocus()

    def rules(self) -> Grid:
        if self.keep_rules.isChecked():
            return self._grid
        return (sudoku if isinstance(self._grid, Sudoku) else latin_square)(self.order.value)

    def validate(self) -> None:
        try:
            check_level(self.rules(), self.level.value)
        except InputError as error:
            raise ValueError(f"{str(error).capitalize()}.") from error
        QSettings().setValue(_LEVEL, self.level.value.name)
        QSettings().setValue(_SYMMETRY, self.symmetry.value.name)

    def enable_recipe(self, enabled: bool) -> None:
        for widget in (self.level, self._needs, self.symmetry, self.keep_rules):
            widget.setEnabled(enabled)
        self.order.setEnabled(enabled and not self.keep_rules.isChecked())

    def _explain(self) -> None:
        self._needs.setText(_needs(self.level.value))
        self.enable_recipe(True)


def _needs(level: Level) -> str:
    return f"Needs {level.needs}."


class Generator(Extension[GridView]):
    def __init__(self, view: GridView) -> None:
        super().__init__(view)
        shortcut = "Ctrl+G" if isinstance(view.document, Sudoku) else "Ctrl+Shift+G"
        view.action("Grid", "&Generate a puzzle…", self.ask, shortcut)
        self.button = button("Generate a puzzle…", self.ask, icon="dice-multiple-outline")
        self._section = view.panel.section("", self.button, at=1)
        self._stepping = False
        view.reviewing_changed.connect(self.refresh)

    def refresh(self) -> None:
        """The button is offered when there is nothing to play: at the start and at the end."""
        grid = self.view.document
        idle = all(grid.values) or (grid.plain and not any(grid.values))
        self._section.setVisible(idle and not (self._stepping or self.view.modes.reviewing))

    def show_step(self, player: Player | None) -> None:
        self._stepping = player is not None
        self.refresh()

    def ask(self) -> None:
        dialog = PuzzleDialog(self.view, self.view.document, "Generate a puzzle", "Generate")
        if dialog.ask():
            recipe = dialog.rules(), dialog.level.value, dialog.symmetry.value
            seed = random.getrandbits(48)
            self.view.work.start("Generating", generate, *recipe, seed, on_done=self._take)

    def _take(self, puzzle: Grid) -> None:
        self.view.edit(puzzle, "Generate a puzzle")
        self.view.entry.role.set_value(False)
        self.view.setFocus()
