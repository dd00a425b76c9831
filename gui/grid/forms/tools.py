"""The controls for setting a puzzle: the tool in hand, what it needs, and the picker of others."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QSpinBox

from ....puzzles.grid import edits
from ....puzzles.grid.document import Grid
from ....puzzles.grid.rules.catalogue import RULES
from ...toolkit.controls import button, label, literal, row_of
from ...view import View
from ..canvas import GridCanvas
from ..geometry import Geometry
from ..gestures.tools import tool_for
from ..gestures.tools.base import SwitchTool, Tool
from .picker import Picker


class Toolbox(QObject):
    """``own_tools`` are those that the kind has besides values and clues."""

    changed = Signal()
    """Another tool was chosen."""
    wanted = Signal()
    """The picker is about to open, which is for setters."""

    def __init__(
        self, view: View[Grid], board: GridCanvas, own_tools: Sequence[type[Tool]]
    ) -> None:
        super().__init__(view)
        self._view = view
        self._board = board
        self._active = False
        self._values = self._held = self._last = Tool(view, board)
        clue_tools = [tool_for(rule, view, board) for rule in RULES]
        self.tools = [self._values, *(each(view, board) for each in own_tools), *clue_tools]
        groups = [tool.group for tool in self.tools]
        self.tools.sort(key=lambda tool: groups.index(tool.group))
        self.picker = Picker(view)
        self.choice = button("", self._pick, icon="chevron-down")
        self.choice.setToolTip("Choose what to set (Ctrl+K). Space goes through those in use")
        self.advice = label(role="muted")
        self.number = QSpinBox(maximum=999_999_999)
        self.number.setAccessibleName("Number")
        buttons = button("Set", self._set_number), button("Remove", self._erase)
        for each in buttons:
            each.setStyleSheet("padding-left: 6px; padding-right: 6px")  # to fit the panel
        self.controls = row_of(self.number, *buttons)
        view.action("Grid", "Add a ru&le…", self._pick, "Ctrl+K")
        self._clear = view.action("Grid", "Remove &variant rules", self._remove_variants)
        self.picker.chosen.connect(self.choose)
        self.number.lineEdit().returnPressed.connect(self._set_number)
        board.selection_changed.connect(self._show_number)
        board.dragged.connect(self._finish_drag)
        board.confirmed.connect(self._confirm)
        board.edge_clicked.connect(self._click_edge)
        board.clicked.connect(self._click)
        board.overlays.append(self._paint)

    @property
    def tool(self) -> Tool | None:
        """The drawing tool in use. None while playing, or setting values."""
        return self._held if self._active and self._held is not self._values else None

    def set_active(self, active: bool) -> None:
        self._active = active
        self._take(self._held)

    def choose(self, tool: Tool) -> None:
        if isinstance(tool, SwitchTool):
            tool.toggle()
        else:
            self._last = self._last if tool is self._values else tool
            self._take(tool)
        self._board.setFocus()

    def next_tool(self) -> None:
        """Go round the values, the rules that the puzzle has, and the tool that was picked last."""
        grid, kept = self._view.document, (self._values, self._held, self._last)
        tools = [tool for tool in self.tools if tool in kept or tool.used_in(grid)]
        tools = [tool for tool in tools if not isinstance(tool, SwitchTool)]
        self._take(tools[(tools.index(self._held) + 1) % len(tools)])

    def put_down(self) -> bool:
        """Go back to values. False if there was no tool in use."""
        used = self.tool is not None
        self._take(self._values)
        return used

    def refresh(self) -> None:
        self._clear.setEnabled(not self._view.document.plain)
        self._show_number()

    def _pick(self) -> None:
        self.wanted.emit()
        self.picker.offer(self.tools, self._view.document, self.choice)

    def _take(self, held: Tool) -> None:
        self._held, board = held, self._board
        tool = self.tool
        self.choice.setText(literal(held.title) if tool else "Values, or add a rule")
        self.advice.setText(f"{tool.advice} Delete removes it." if tool else "")
        self.advice.setVisible(tool is not None)
        if board.steering:
            self._values.settle()
        board.steering = tool.steer if tool and tool.steers else None
        if tool:
            tool.begin()
        board.tracing = tool is not None and tool.traces
        board.crossing = tool is not None and tool.crosses
        board.update()
        self._show_number()
        self.changed.emit()

    def _show_number(self) -> None:
        number = self.tool.number() if self.tool else None
        self.controls.setVisible(number is not None)
        self.number.setValue(min(number or 0, self.number.maximum()))

    def _set_number(self) -> None:
        self.number.interpretText()
        self._held.set_number(self.number.value())
        self._board.setFocus()

    def _erase(self) -> None:
        self._held.erase()

    def _finish_drag(self) -> None:
        (self.tool or self._values).finish_drag()

    def _confirm(self) -> None:
        (self.tool or self._values).confirm()

    def _click_edge(self, first: int, second: int) -> None:
        (self.tool or self._values).click_edge(first, second)

    def _click(self, across: float, down: float) -> None:
        (self.tool or self._values).click((across, down))

    def _paint(self, painter: QPainter, geometry: Geometry) -> None:
        if self.tool and self._board.shows_selection:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self.tool.paint(painter, geometry)

    def _remove_variants(self) -> None:
        self._view.edit(edits.without_variants(self._view.document), "Remove variant rules")
