"""The "Rules" section, which says what a variant asks, and the dialog for the puzzle's words."""

from __future__ import annotations

import textwrap

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QLineEdit, QPlainTextEdit, QWidget

from ....core.base.english import capitalised
from ....puzzles.grid.document import Grid
from ....puzzles.grid.unchecked import unchecked
from ....puzzles.grid.wording import rules_in_words
from ...toolkit.controls import button, label, plain_tip
from ...toolkit.dialogs import FormDialog
from ...view import View

_LONGEST_SHOWN = 110
"""Until the rest is asked for."""
_LONGEST = 4000


class About(QObject):
    """A plain puzzle with no description has no section."""

    def __init__(self, view: View[Grid]) -> None:
        super().__init__(view)
        self._view = view
        self.text = label(role="muted")
        self.caveat = label(role="error")
        self.more = button("Show all of it", self._expand, "link")
        self._expanded = False
        self.section = view.panel.section("Rules", self.caveat, self.text, self.more)
        view.action("Grid", "&Title and description…", self._ask)

    def refresh(self) -> None:
        grid = self._view.document
        caveat, whole = unchecked(grid), grid.description[:_LONGEST].strip()
        # What is not checked can only be learned from the setter's own words.
        brief = len(whole) > _LONGEST_SHOWN and not (self._expanded or caveat)
        told = textwrap.shorten(whole, _LONGEST_SHOWN, placeholder="…") if brief else whole
        rules = " ".join(rules_in_words(grid))
        lines = [f"{rules}\n" if rules and told else rules, told]
        if any(lines) and grid.author:
            lines.append(f"By {grid.author[:60]}")
        self.caveat.setText(f"{capitalised(caveat)}.")
        self.caveat.setVisible(bool(caveat))
        self.text.setText("\n".join(line for line in lines if line))
        self.text.setToolTip(plain_tip(whole))
        self.more.setVisible(brief)
        self.section.setVisible(any(lines) or bool(caveat))

    def _expand(self) -> None:
        self._expanded = True
        self.refresh()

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
