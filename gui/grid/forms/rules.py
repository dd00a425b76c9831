"""The "Rules" section, which says what a variant asks, and the dialog for the puzzle's words."""

from __future__ import annotations

import textwrap

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QLineEdit, QPlainTextEdit, QWidget

from ....puzzles.grid.document import Grid
from ...toolkit.controls import label, plain_tip
from ...toolkit.dialogs import FormDialog
from ...view import View

_LONGEST_SHOWN = 110
"""The tooltip has the rest."""


def rules_in_words(grid: Grid) -> list[str]:
    lines = "either diagonal" if len(grid.diagonals) > 1 else "the diagonal"
    sentences = {
        "No value repeats in a region.": grid.regions,
        f"No value repeats on {lines}.": grid.diagonals,
        "Cells a knight’s move apart differ.": grid.anti_knight,
        "A cage adds up to its sum, with no repeats.": grid.cages,
        "Values rise from a thermometer’s bulb.": grid.thermometers,
        "A sign points at the smaller value.": grid.signs,
        "Some cells have only the candidates given.": grid.barred,
    }
    return [sentence for sentence, present in sentences.items() if present]


class About(QObject):
    """A plain puzzle with no description has no section."""

    def __init__(self, view: View[Grid]) -> None:
        super().__init__(view)
        self._view = view
        self.text = label(role="muted")
        self.section = view.panel.section("Rules", self.text)
        view.action("Grid", "&Title and description…", self._ask)

    def refresh(self) -> None:
        grid = self._view.document
        rules = " ".join(rules_in_words(grid))
        lines = [rules, textwrap.shorten(grid.description[:2000], _LONGEST_SHOWN, placeholder="…")]
        if any(lines) and grid.author:
            lines.append(f"By {grid.author[:60]}")
        self.text.setText("\n".join(line for line in lines if line))
        self.text.setToolTip(plain_tip(grid.description[:2000]))
        self.section.setVisible(any(lines))

    def _ask(self) -> None:
        dialog = DetailsDialog(self._view, self._view.document)
        if dialog.ask():
            self._view.edit(dialog.apply(self._view.document), "Change title and description")


class DetailsDialog(FormDialog):
    def __init__(self, parent: QWidget, grid: Grid) -> None:
        super().__init__(parent, "Title and description")
        self.title = QLineEdit(grid.title)
        self.author = QLineEdit(grid.author)
        self.description = QPlainTextEdit(grid.description, tabChangesFocus=True)
        self.form.addRow("&Title", self.title)
        self.form.addRow("&Author", self.author)
        self.form.addRow("&Description", self.description)

    def apply(self, grid: Grid) -> Grid:
        return grid.replace(
            title=self.title.text().strip(),
            author=self.author.text().strip(),
            description=self.description.toPlainText().strip(),
        )
