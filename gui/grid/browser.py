"""Browses the solutions of a grid that has many."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from ...core.base.english import counted
from ...puzzles.grid.document import Grid
from ...puzzles.grid.solving.search import solve
from ...puzzles.kind import Answer
from ..toolkit.controls import button, label, make_action, row_of, tool_button
from ..view import View

_FIRST_FEW = 10


class Browser(QObject):
    """More solutions are looked for whenever the user reaches the last one found."""

    changed = Signal()

    def __init__(self, view: View[Grid]) -> None:
        super().__init__(view)
        self._view = view
        self._found: list[Grid] = []
        self._all_found = False
        self._index = -1
        self.next = make_action(self, "Next solution", self._forward, icon="chevron-right")
        self.previous = make_action(self, "Previous solution", self._back, icon="chevron-left")
        self.start = button("Show two solutions", self._forward)
        self.keep = button("Keep", self._keep)
        self.caption = label(wrap=False)
        self.legend = label(role="muted")
        self._controls = row_of(
            tool_button(self.previous),
            self.caption,
            tool_button(self.next),
            None,
            self.keep,
            tool_button(make_action(self, "Stop browsing", self.close, icon="close")),
            spacing=2,
        )
        self.section = view.panel.section("Solutions", self.start, self._controls, self.legend)
        self.section.hide()

    @property
    def shown(self) -> Grid | None:
        return self._found[self._index] if self._index >= 0 else None

    def differences(self) -> dict[int, int]:
        """What the solution before the one shown, or else the second, has where they differ."""
        other = self._found[self._other]
        pairs = zip(self._found[self._index].values, other.values, strict=True)
        return {cell: second for cell, (first, second) in enumerate(pairs) if first != second}

    @property
    def _other(self) -> int:
        return self._index - 1 if self._index else 1

    def offer(self, answer: Answer[Grid] | None) -> None:
        """Take the solutions behind the verdict, or None while there is no verdict."""
        if answer is None or answer.count < 2:
            self._found, self._index = [], -1
        elif not self._found:
            self._found, self._all_found = list(answer.solutions), answer.exhausted
        self._show()

    def close(self) -> None:
        self._go(-1)

    def _forward(self) -> None:
        if self._index + 1 < len(self._found):
            self._go(self._index + 1)
        elif not self._all_found and not self._view.work.running:
            count = max(_FIRST_FEW, 2 * len(self._found))
            options = replace(self._view.options(count), keep=count)
            title, grid = "Finding more solutions", self._view.document
            self._view.work.start(title, solve, grid, options, on_done=self._extend)

    def _back(self) -> None:
        self._go(max(0, self._index - 1))

    def _extend(self, answer: Answer[Grid]) -> None:
        self._found = list(dict.fromkeys([*self._found, *answer.solutions]))
        self._all_found = answer.exhausted
        self._go(min(self._index + 1, len(self._found) - 1))

    def _go(self, index: int) -> None:
        self._index = index
        self._show()
        self.changed.emit()

    def _keep(self) -> None:
        if self.shown is not None:
            self._view.edit(self._view.document.filled(self.shown.values), "Keep solution")

    def _show(self) -> None:
        total = len(self._found)
        self.section.setVisible(total > 1)
        self.start.setVisible(self._index < 0)
        self._controls.setVisible(self._index >= 0)
        self.caption.setText(f"{self._index + 1} of {total}{'' if self._all_found else '+'}")
        self.legend.setVisible(self._index >= 0)
        if self._index >= 0:
            cells = counted(len(self.differences()), "cell")
            self.legend.setText(
                f"It differs from solution {self._other + 1} in {cells}, "
                "where that one’s value is below the slash."
            )
        self.previous.setEnabled(self._index > 0)
        self.next.setEnabled(self._index + 1 < total or not self._all_found)
