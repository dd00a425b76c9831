"""The commands that act on the current tab."""

from __future__ import annotations

from typing import Any

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QApplication, QTabWidget

from ..toolkit.session import Session
from ..toolkit.theme import Tone
from . import saving
from .tab import Tab


class Commands(QObject):
    """Their actions are enabled only while a document's tab is current."""

    def __init__(self, tabs: QTabWidget) -> None:
        super().__init__(tabs)
        self._tabs = tabs

    @property
    def _tab(self) -> Tab:
        tab = self._tabs.currentWidget()
        assert isinstance(tab, Tab)
        return tab

    def _committed(self) -> Session[Any]:
        self._tab.view.commit()
        return self._tab.session

    def save(self) -> None:
        saving.save_session(self._tab, self._committed())

    def save_as(self) -> None:
        saving.save_session(self._tab, self._committed(), ask=True)

    def export(self) -> None:
        if path := saving.export_session(self._tab, self._committed()):
            self._tab.view.notice.say(f"Exported to {path}", Tone.GOOD)

    def print(self) -> None:
        saving.print_session(self._tab, self._committed())

    def copy(self) -> None:
        QApplication.clipboard().setText(self._tab.view.copy_text())

    def solve(self) -> None:
        self._tab.solve()

    def step_through(self) -> None:
        self._tab.toggle_steps()

    def stop(self) -> None:
        self._tab.escape()

    def next_problem(self) -> None:
        self._tab.next_problem()

    def previous_problem(self) -> None:
        self._tab.previous_problem()

    def compare(self) -> None:
        from .compare.dialog import CompareDialog

        dialog = CompareDialog(self._committed().document, self._tab.view.jobs, self._tab)
        dialog.exec()
        dialog.deleteLater()
