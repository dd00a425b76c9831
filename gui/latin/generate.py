"""Asks for the order and the fill of a new latin square."""

from __future__ import annotations

import random
from typing import NamedTuple

from PySide6.QtWidgets import QSpinBox, QWidget

from ...puzzles.files.limits import GRID_ORDER
from ..toolkit.controls import Segments, label
from ..toolkit.dialogs import FormDialog


class Recipe(NamedTuple):
    size: int
    fill_percent: int
    completable: bool
    seed: int


class RecipeDialog(FormDialog):
    def __init__(self, parent: QWidget, size: int, fill_percent: int) -> None:
        super().__init__(parent, "New latin square", "Make")
        self.order = QSpinBox(minimum=2, maximum=GRID_ORDER, value=size)
        self.fill = QSpinBox(minimum=0, maximum=100, value=fill_percent, suffix=" %")
        self.sort = Segments("Kind of square", {True: "Completable", False: "Random partial"})
        self.form.addRow("&Order", self.order)
        self.form.addRow("&Filled", self.fill)
        self.form.addRow("Kind", self.sort)
        note = (
            "A completable square is a whole one with cells rubbed out. A random partial one "
            "repeats nothing, but may have no completion. 0 % gives an empty square."
        )
        self.form.addRow(label(note, "muted"))
        self.order.selectAll()

    def recipe(self) -> Recipe:
        return Recipe(
            self.order.value(), self.fill.value(), self.sort.value, random.getrandbits(32)
        )
