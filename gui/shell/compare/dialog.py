"""Runs a comparison in a worker, shows its progress, and exports its figures."""

from __future__ import annotations

from pathlib import Path

from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import (
    QDialog,
    QFileDialog,
    QProgressBar,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from ....puzzles import Document, InputError
from ....puzzles.compare.records import as_csv
from ....puzzles.compare.sweep import quick_order
from ....puzzles.grid.document import LatinSquare
from ....puzzles.storage import write_atomically
from ...toolkit.controls import Segments, button, label, row_of
from ...toolkit.dialogs import tell
from ...toolkit.jobs import Jobs, Lane
from ...toolkit.recent import last_folder
from .pages import Page, SweepPage, TrialsPage

_PROGRESS_STEPS = 1000


class CompareDialog(QDialog):
    """Esc stops a comparison that is running, and otherwise closes the dialog."""

    def __init__(self, document: Document, jobs: Jobs, parent: QWidget | None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Compare algorithms")
        self.resize(980, 620)
        self.lane = Lane(jobs)
        self.pages: list[Page] = [TrialsPage(document)]
        if isinstance(document, LatinSquare):
            self.pages.append(SweepPage(quick_order(document.size)))
        self.subject = Segments("What to compare on", {0: "This square", 1: "Squares by fill"})
        self.status = label(role="muted", wrap=False)
        self.progress = QProgressBar(maximum=_PROGRESS_STEPS, textVisible=False)
        self.export_button = button("&Export CSV…", self._export)
        self.run_button = button("Run", self._run_or_stop, "primary")
        self._stack = QStackedWidget()
        self._lay_out()
        self.subject.changed.connect(self._turn_page)
        for page in self.pages:
            page.settings.changed.connect(self._refresh)
        self._refresh()

    @property
    def page(self) -> Page:
        return self.pages[self.subject.value]

    def reject(self) -> None:
        if self.lane.busy:
            self._finish("Stopped.")
        else:
            super().reject()

    def closeEvent(self, event: QCloseEvent) -> None:
        self.lane.cancel()
        super().closeEvent(event)

    def _lay_out(self) -> None:
        for page in self.pages:
            self._stack.addWidget(page)
        self.progress.setFixedWidth(160)
        self.progress.setAccessibleName("Progress")
        self.run_button.setMinimumWidth(96)
        column = QVBoxLayout(self)
        column.setContentsMargins(20, 16, 20, 16)
        column.setSpacing(14)
        if len(self.pages) > 1:
            column.addWidget(row_of(self.subject, None))
        column.addWidget(self._stack, 1)
        buttons = (self.export_button, button("Close", self.close), self.run_button)
        column.addWidget(row_of(self.progress, self.status, None, *buttons, spacing=10))
        self.run_button.setDefault(True)
        self.run_button.setFocus()

    def _turn_page(self) -> None:
        self._stack.setCurrentWidget(self.page)
        self.status.clear()
        self._refresh()

    def _run_or_stop(self) -> None:
        if self.lane.busy:
            self._finish("Stopped.")
            return
        self.lane.start(
            *self.page.begin(), on_done=self._done, on_report=self._report, on_failure=self._failed
        )
        self.progress.setValue(0)
        self.status.setText("Starting…")
        self._refresh()

    def _report(self, report: object) -> None:
        done, text = self.page.take(report)
        self.progress.setValue(round(done * _PROGRESS_STEPS))
        self.status.setText(text)

    def _done(self, result: object) -> None:
        self._finish("" if isinstance(result, str) else "Finished.")
        if isinstance(result, str):
            tell(self, f"Mend the problem first.\n\n{result}")

    def _failed(self) -> None:
        self._finish("The comparison could not be finished.")

    def _finish(self, text: str) -> None:
        self.lane.cancel()
        self.page.stopped()
        self.status.setText(text)
        self._refresh()

    def _refresh(self) -> None:
        busy = self.lane.busy
        self.progress.setVisible(busy)
        self.run_button.setText("Stop (Esc)" if busy else "Run")
        self.run_button.setEnabled(bool(self.page.settings.algorithms()))
        self.export_button.setEnabled(not busy and bool(self.page.records()))
        self.page.settings.setEnabled(not busy)
        self.subject.setEnabled(not busy)

    def _export(self) -> None:
        path = self._ask_path()
        if path is None:
            return
        try:
            write_atomically(path, as_csv(self.page.records()))
        except InputError as error:
            tell(self, f"Nothing was exported.\n\n{error}")
        else:
            self.status.setText(f"Exported {path.name}.")

    def _ask_path(self) -> Path | None:
        dialog = QFileDialog(
            self, "Export CSV", str(last_folder()), "Comma-separated values (*.csv)"
        )
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix("csv")
        dialog.selectFile("comparison.csv")
        path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
        dialog.deleteLater()
        return path
