"""One open file: its toolbar, its view and side panel, and step mode."""

from __future__ import annotations

from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QHBoxLayout, QSpinBox, QSplitter, QWidget

from ...puzzles import InputError
from ..stepping.bar import StepBar
from ..stepping.player import Player
from ..toolkit.controls import button, column_in, make_action, row_of, tool_button
from ..toolkit.jobs import Jobs
from ..toolkit.notice import Progress, Tray
from ..toolkit.session import Session
from ..toolkit.theme import Tone
from ..view import view_type

_STEP_BAR_HEIGHT = 190


class Tab(QWidget):
    mode_changed = Signal()
    """Step mode began or ended."""

    def __init__(self, session: Session[Any], jobs: Jobs) -> None:
        super().__init__()
        self.session = session
        session.setParent(self)
        self.view = view = view_type(session.kind)(session, jobs)
        self.step_bar: StepBar | None = None
        self.solve_button = button(view.solve_title, self.solve, "primary", "auto-fix")
        self.solve_button.setToolTip(f"{view.solve_title} (F5)")
        self.step_button = button("Step through", self.toggle_steps, icon="debug-step-over")
        self.step_button.setToolTip("Watch it being solved, a step at a time (F6)")
        self.step_button.setCheckable(True)
        self.problem = QSpinBox()
        side = QWidget()
        stack = column_in(side, view.panel, spacing=0)
        stack.addWidget(Tray(Progress(view.work), view.notice))
        side.setFixedWidth(view.panel.width())
        self._splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self._splitter.addWidget(row_of(view, side, spacing=0))
        self._splitter.setStretchFactor(0, 1)
        self._splitter.setHandleWidth(1)
        column = column_in(self, spacing=0)
        column.addWidget(self._toolbar())
        column.addWidget(self._splitter, 1)
        session.changed.connect(self._document_changed)
        self.setFocusProxy(view)
        view.refresh()

    def solve(self) -> None:
        self.end_steps()
        self.view.commit()
        self.view.solve()

    def toggle_steps(self) -> None:
        self.view.commit()
        if self.step_bar is not None:
            self.end_steps()
        elif warning := self.view.step_warning():
            self.step_button.setChecked(False)
            self.view.notice.say(warning, Tone.WARNING, ("Step through anyway", self._begin_steps))
        else:
            self._begin_steps()

    def step_when_ready(self) -> None:
        self.view.when_ready(self._begin_steps)

    def _begin_steps(self) -> None:
        view = self.view
        view.work.stop()
        view.notice.clear()
        try:
            player = Player(view.document, view.jobs, view.is_setup, self)
        except InputError as error:
            self.step_button.setChecked(False)
            view.notice.say(f"There is nothing to step through yet: {error}", Tone.WARNING)
            return
        player.moved.connect(self._show_step)
        self.step_bar = bar = StepBar(player, view.step_methods(), view.spotlight, view.algorithm)
        player.setParent(bar)
        bar.keep_requested.connect(self._keep)
        self._splitter.addWidget(bar)
        bar.room_wanted.connect(self._make_room_for_a_graph)
        self._size_step_bar(max(_STEP_BAR_HEIGHT, self._splitter.height() // 4))
        self.step_button.setChecked(True)
        bar.setFocus()
        self.mode_changed.emit()

    def _make_room_for_a_graph(self) -> None:
        self._size_step_bar(max(self._splitter.sizes()[-1], self._splitter.height() * 9 // 20))

    def _size_step_bar(self, height: int) -> None:
        self._splitter.setSizes([self._splitter.height() - height, height])

    def end_steps(self) -> None:
        if self.step_bar is None:
            return
        bar, self.step_bar = self.step_bar, None
        bar.player.close()
        bar.hide()
        bar.deleteLater()
        self.step_button.setChecked(False)
        self.view.spotlight.light()
        self.view.show_step(None)
        if not self.view.panel.isAncestorOf(self.focusWidget() or self):
            self.view.setFocus()
        self.mode_changed.emit()

    def escape(self) -> None:
        """Stop the innermost thing that is going on."""
        if self.view.work.running:
            self.view.work.stop()
        elif self.step_bar is not None and self.step_bar.player.recording:
            self.step_bar.player.stop_recording()
        elif self.step_bar is not None:
            self.end_steps()
        elif self.view.notice.text:
            self.view.notice.clear()
        else:
            self.view.escape()

    def next_problem(self) -> None:
        self.session.go_to(self.session.index + 1)

    def previous_problem(self) -> None:
        self.session.go_to(self.session.index - 1)

    def release(self) -> None:
        """Stop all work, before the tab is deleted."""
        self.end_steps()
        self.view.drop_tasks()

    def _toolbar(self) -> QFrame:
        toolbar = QFrame()
        toolbar.setObjectName("toolbar")
        row = QHBoxLayout(toolbar)
        row.setContentsMargins(12, 7, 12, 7)
        row.setSpacing(8)
        if len(self.session.documents) > 1:
            row.addWidget(self._navigator())
        for tool in self.view.tools:
            row.addWidget(tool)
        row.addStretch(1)
        for widget in (self.view.status, self.step_button, self.solve_button):
            row.addWidget(widget)
        return toolbar

    def _navigator(self) -> QWidget:
        total = len(self.session.documents)
        problem = self.problem
        problem.setRange(1, total)
        problem.setValue(self.session.index + 1)
        problem.setSuffix(f" of {total:,}")
        problem.setAccessibleName("Problem number")
        problem.setAlignment(Qt.AlignmentFlag.AlignCenter)
        problem.setButtonSymbols(QSpinBox.ButtonSymbols.NoButtons)
        problem.setKeyboardTracking(False)
        problem.valueChanged.connect(self._go_to_number)
        back = make_action(self, "Previous problem", self.previous_problem, icon="chevron-left")
        forward = make_action(self, "Next problem", self.next_problem, icon="chevron-right")
        return row_of(tool_button(back), problem, tool_button(forward), spacing=0)

    def _go_to_number(self, number: int) -> None:
        self.session.go_to(number - 1)

    def _document_changed(self) -> None:
        self.view.drop_tasks()
        self.end_steps()
        self.view.notice.clear()
        if len(self.session.documents) > 1:
            self.problem.setValue(self.session.index + 1)
        self.view.refresh()

    def _show_step(self) -> None:
        if self.step_bar is not None:
            self.view.show_step(self.step_bar.player)

    def _keep(self) -> None:
        if self.step_bar is not None and (solution := self.step_bar.player.result()) is not None:
            self.end_steps()
            self.session.kind.verify(solution)
            self.view.edit(solution, self.view.solve_title)
