"""The latin square view: the shared grid, in colour, with a generator."""

from __future__ import annotations

from PySide6.QtWidgets import QWidget

from ...puzzles.grid.document import Grid
from ...puzzles.grid.generation.latin_squares import completable, random_partial
from ...puzzles.kind import Kind
from ..grid.hints.tools import EXTENSIONS
from ..grid.scene import Look
from ..grid.view import GridView
from ..toolkit.controls import Segments, button
from ..toolkit.jobs import Jobs
from ..toolkit.session import Session
from .generate import RecipeDialog


class LatinView(GridView):
    look = Look.BOTH
    extension_types = EXTENSIONS

    def __init__(self, session: Session[Grid], jobs: Jobs) -> None:
        super().__init__(session, jobs)
        self.action("Grid", "&New square…", self._generate, "Ctrl+G")
        generate = button("New square…", self._generate)
        generate.setToolTip("Start again with another order or fill (Ctrl+G)")
        self.tools.append(generate)
        self.looks = Segments("Show values as", {look: look.value for look in Look})
        self.looks.set_value(self.look)
        self.looks.changed.connect(self._change_look)
        self.panel.section("", self.looks, at=0)

    @classmethod
    def ask_new(cls, kind: Kind[Grid], parent: QWidget) -> Grid | None:
        return _ask(parent, kind.new().size, 0)

    def _generate(self) -> None:
        if (square := _ask(self, self.document.size, 42)) is not None:
            self.edit(square, "New square")
            self.entry.role.set_value(not any(square.givens))

    def _change_look(self) -> None:
        self.board.look = self.pad.look = self.looks.value
        self.board.update()
        self.pad.update()


def _ask(parent: QWidget, size: int, fill_percent: int) -> Grid | None:
    dialog = RecipeDialog(parent, size, fill_percent)
    if not dialog.ask():
        return None
    recipe = dialog.recipe()
    make = completable if recipe.completable else random_partial
    return make(recipe.size, recipe.fill_percent, seed=recipe.seed)


VIEW = LatinView
