"""The controls for setting a puzzle: the choice of tool, and the rules that are on or off."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QAction, QPainter
from PySide6.QtWidgets import QCheckBox

from ....puzzles.grid import edits
from ....puzzles.grid.document import Diagonal, Grid
from ...toolkit.controls import Segments, label, row_of
from ...view import View
from ..canvas import GridCanvas
from ..geometry import Geometry
from ..gestures.tools import Tool

_DIAGONALS: dict[Diagonal, str] = {"falling": "&Falling diagonal", "rising": "&Rising diagonal"}


class Setter(QObject):
    """``switches`` says whether the kind offers diagonals and the anti-knight rule."""

    changed = Signal()
    """Another tool was chosen."""

    def __init__(
        self, view: View[Grid], board: GridCanvas, tools: Sequence[type[Tool]], *, switches: bool
    ) -> None:
        super().__init__(view)
        self._view = view
        self._board = board
        self._active = False
        self._tools = [Tool(view, board), *(each(view, board) for each in tools)]
        self.choice = Segments("What to set", {tool: tool.title for tool in self._tools})
        self.choice.setToolTip("Space changes it")
        for segment in self.choice.buttons.values():
            segment.setStyleSheet("padding: 3px 0")  # four have to fit the panel
        self.advice = label(role="muted")
        self.diagonals = _switch("Diagonals", "Each value occurs once on each diagonal")
        self.knight = _switch("Anti-knight", "Cells a knight’s move apart differ")
        self.switches = row_of(self.diagonals, self.knight, None, spacing=16)
        self.controls = [tool.controls for tool in self._tools if tool.controls is not None]
        self._offers_switches = switches
        self._diagonal_actions: dict[Diagonal, QAction] = {}
        if switches:
            for way, text in _DIAGONALS.items():
                action = self._diagonal_actions[way] = view.action("Grid", text, self._set_diagonal)
                action.setCheckable(True)
        self._clear = view.action("Grid", "Remove &variant rules", self._remove_variants)
        self.choice.changed.connect(self._choose)
        self.diagonals.clicked.connect(self._set_diagonals)
        self.knight.clicked.connect(self._set_knight)
        board.dragged.connect(self._finish_drag)
        board.confirmed.connect(self._confirm)
        board.edge_clicked.connect(self._click_edge)
        board.overlays.append(self._paint)

    @property
    def tool(self) -> Tool | None:
        """The drawing tool in use. None while playing, or setting values."""
        tool = self.choice.value
        return tool if self._active and tool is not self._tools[0] else None

    def set_active(self, active: bool) -> None:
        self._active = active
        self.choice.setVisible(active)
        self.switches.setVisible(active and self._offers_switches)
        self._choose()

    def next_tool(self) -> None:
        tools = self._tools
        self.choice.set_value(tools[(tools.index(self.choice.value) + 1) % len(tools)])

    def put_down(self) -> bool:
        """Go back to values. False if there was no tool in use."""
        used = self.tool is not None
        self.choice.set_value(self._tools[0])
        return used

    def refresh(self) -> None:
        grid = self._view.document
        self.diagonals.setChecked(bool(grid.diagonals))
        self.knight.setChecked(grid.anti_knight)
        for way, action in self._diagonal_actions.items():
            action.setChecked(way in grid.diagonals)
        self._clear.setEnabled(not grid.plain)

    def _choose(self) -> None:
        tool = self.tool
        self.advice.setText(tool.advice if tool else "")
        self.advice.setVisible(tool is not None)
        for controls in self.controls:
            controls.setVisible(tool is not None and controls is tool.controls)
        self._board.tracing = tool is not None and tool.traces
        self._board.update()
        self.changed.emit()

    def _finish_drag(self) -> None:
        if self.tool:
            self.tool.finish_drag()

    def _confirm(self) -> None:
        if self.tool:
            self.tool.confirm()

    def _click_edge(self, first: int, second: int) -> None:
        if self.tool:
            self.tool.click_edge(first, second)

    def _paint(self, painter: QPainter, geometry: Geometry) -> None:
        if self.tool and self._board.shows_selection:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self.tool.paint(painter, geometry)

    def _set_diagonal(self) -> None:
        grid = self._view.document
        for way, action in self._diagonal_actions.items():
            grid = edits.with_diagonal(grid, way, action.isChecked())
        self._view.edit(grid, "Change diagonals")

    def _set_diagonals(self, present: bool) -> None:
        grid = self._view.document.replace(diagonals=tuple(_DIAGONALS) if present else ())
        self._view.edit(grid, "Change diagonals")

    def _set_knight(self, present: bool) -> None:
        self._view.edit(self._view.document.replace(anti_knight=present), "Change anti-knight rule")

    def _remove_variants(self) -> None:
        self._view.edit(edits.without_variants(self._view.document), "Remove variant rules")


def _switch(text: str, tip: str) -> QCheckBox:
    box = QCheckBox(text)
    box.setToolTip(tip)
    box.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    return box
