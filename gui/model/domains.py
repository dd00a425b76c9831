"""The top right of the view: what each variable can be, as a list or as a grid."""

from __future__ import annotations

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QStackedWidget, QWidget

from ...puzzles.model.outline import Outline
from ..toolkit.controls import Segments, label
from ..toolkit.spotlight import Spotlight
from .grid import CandidateGrid
from .painting.cells import MOST_CANDIDATES
from .pane import Pane
from .scene import Scene
from .table import DomainTable


class Domains(Pane):
    """Until the user chooses, a model that is largely one matrix is shown as a grid."""

    pointed = Signal(object, object)
    selected = Signal(object)
    tried = Signal(object, object)

    def __init__(self, spotlight: Spotlight, tool: QWidget) -> None:
        self.mode = Segments("Layout of the domains", {False: "List", True: "Grid"})
        self.array = QComboBox()
        super().__init__(label("Domains", "heading", wrap=False), self.mode, self.array, None, tool)
        self.table = DomainTable(spotlight)
        self.grid = CandidateGrid(spotlight)
        self._scene = Scene()
        self._variable: int | None = None
        self._wanted: bool | None = None
        self._stack = QStackedWidget()
        self.array.setAccessibleName("Array to show")
        self.array.setToolTip("Array to show")
        self.array.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        for widget in (self.table, self.grid):
            self._stack.addWidget(widget)
            widget.pointed.connect(self.pointed)
            widget.selected.connect(self.selected)
            widget.tried.connect(self.tried)
        self.column.addWidget(self._stack, 1)
        self.mode.hide()
        self.mode.changed.connect(self._show)
        for button in self.mode.buttons.values():
            button.clicked.connect(self._remember)
        self.array.activated.connect(self._show)
        self._show()

    def show_scene(self, scene: Scene, variable: int | None) -> None:
        outline, is_new = scene.outline, scene.outline is not self._scene.outline
        self._scene = scene
        self._variable = self.table.variable = variable
        self.table.show_scene(scene)
        if is_new:
            shown = self.array.currentText()
            self.array.clear()
            self.array.addItems([matrix.name for matrix in outline.matrices])
            self.array.setCurrentIndex(max(self.array.findText(shown), 0))
            self.mode.setVisible(bool(outline.matrices))
            wanted = _is_largely_a_grid(outline) if self._wanted is None else self._wanted
            self.mode.set_value(wanted and bool(outline.matrices))
        self._show()
        (self.grid if self.mode.value else self.table).reveal_step()

    def select(self, variable: int | None) -> None:
        self._variable = variable
        self.table.select(variable)
        self.grid.select(variable)

    def toggle(self) -> None:
        self.mode.set_value(not self.mode.value and bool(self._scene.outline.matrices))
        self._remember()

    def _remember(self) -> None:
        self._wanted = self.mode.value

    def _show(self) -> None:
        matrices = self._scene.outline.matrices if self.mode.value else ()
        self.grid.show_scene(self._scene, matrices[self.array.currentIndex()] if matrices else None)
        self.grid.select(self._variable)
        self.array.setVisible(len(matrices) > 1)
        shown = self.grid if matrices else self.table
        self._stack.setCurrentWidget(shown)
        self.setFocusProxy(shown)


def _is_largely_a_grid(outline: Outline) -> bool:
    cells = outline.matrices[0].cells if outline.matrices else ()
    declared = sum(not entry.auxiliary for entry in outline.entries)
    small = all(outline.entries[index].domain.size <= MOST_CANDIDATES for index in cells)
    return small and 3 * len(cells) > declared
