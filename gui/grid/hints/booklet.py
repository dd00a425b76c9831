"""Asks what should go into a booklet, prepares it in a worker, and saves or prints it."""

from __future__ import annotations

import random
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QLineEdit, QSpinBox, QWidget

from ....core.base.english import counted
from ....puzzles import InputError
from ....puzzles.grid.document import Grid
from ....puzzles.grid.generation.booklet import Item, items_for, new_items
from ....puzzles.storage import write_atomically
from ...toolkit.controls import Choice, Segments
from ...toolkit.dialogs import tell
from ...toolkit.pages import as_pdf, ask_to_print
from ...toolkit.paths import ask_path
from ...toolkit.session import Session
from ...toolkit.theme import Tone
from ..extension import Extension
from ..view import GridView
from .generator import PuzzleDialog
from .printing import Design, print_booklet

_MOST_PUZZLES = 500


class BookletDialog(PuzzleDialog):
    def __init__(self, parent: QWidget, session: Session[Grid]) -> None:
        super().__init__(parent, session.document, "Make a booklet", "Make")
        self._session = session
        several = len(session.documents) > 1
        opened = "From this file" if several else "This puzzle"
        self.fresh = Segments("Which puzzles", {True: "New puzzles", False: opened})
        self.fresh.set_value(not several)
        self.count = QSpinBox(minimum=1, maximum=_MOST_PUZZLES, value=12)
        self.heading = QLineEdit(session.kind.title)
        self.per_page = Choice(
            "Puzzles on a page", {number: str(number) for number in (1, 2, 4, 6)}
        )
        self.per_page.set_value(6 if session.document.size <= 9 else 2)
        self.solutions = QCheckBox("Solutions at the &back")
        self.solutions.setChecked(True)
        self.to_file = Segments("Where it goes", {True: "PDF file", False: "Printer"})
        self.form.insertRow(0, "Puzzles", self.fresh)
        self.form.insertRow(1, "How &many", self.count)
        self.form.addRow("&Title", self.heading)
        self.form.addRow("On a &page", self.per_page)
        self.form.addRow("", self.solutions)
        self.form.addRow("Send to", self.to_file)
        self.fresh.changed.connect(self._show_source)
        self._show_source()

    def design(self) -> Design:
        return Design(self.heading.text(), self.per_page.value, self.solutions.isChecked())

    def validate(self) -> None:
        if self.fresh.value:
            super().validate()

    def _show_source(self) -> None:
        """From a file, the booklet takes the current puzzle and those after it."""
        fresh, session = self.fresh.value, self._session
        left = len(session.documents) - session.index
        self.count.setMaximum(_MOST_PUZZLES if fresh else min(left, _MOST_PUZZLES))
        self.count.setValue(12 if fresh else left)
        self.count.setSuffix("" if fresh or left == 1 else f", from number {session.index + 1}")
        self.enable_recipe(fresh)


class Booklets(Extension[GridView]):
    def __init__(self, view: GridView) -> None:
        super().__init__(view)
        view.action("File", "Make a &booklet…", self.ask)

    def ask(self) -> None:
        view, session = self.view, self.view.session
        dialog = BookletDialog(view, session)
        if not dialog.ask():
            return
        # The dialog is gone once another one has run, so it is read first.
        count, design, to_file = dialog.count.value(), dialog.design(), dialog.to_file.value
        task: Callable[..., list[Item]]
        if dialog.fresh.value:
            levels, seed = [dialog.level.value] * count, random.getrandbits(48)
            task = partial(new_items, dialog.rules(), levels, dialog.symmetry.value, seed)
        else:
            task = partial(items_for, session.documents[session.index : session.index + count])
        finish = partial(self._print, design)
        if to_file:
            path = ask_path(view, "Save the booklet", session, {".pdf": "PDF document"})
            if path is None:
                return
            finish = partial(self._save, path, design)
        view.work.start(
            "Making the booklet",
            task,
            on_done=finish,
            on_report=lambda done: view.work.say(f"{done} of {count}"),
        )

    def _save(self, path: Path, design: Design, items: list[Item]) -> None:
        try:
            write_atomically(path, as_pdf(design.title, partial(print_booklet, items, design)))
        except InputError as error:
            tell(self.view, f"The booklet was not saved.\n\n{error}")
        else:
            self.view.notice.say(
                f"Saved {counted(len(items), 'puzzle')} in {path.name}.", Tone.GOOD
            )

    def _print(self, design: Design, items: list[Item]) -> None:
        ask_to_print(self.view, design.title, partial(print_booklet, items, design))
