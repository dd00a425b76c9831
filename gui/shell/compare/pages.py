"""The two comparisons: each has its settings, its task, and its table and chart."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QAbstractItemView,
    QFrame,
    QHBoxLayout,
    QHeaderView,
    QStackedLayout,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ....core import Algorithm
from ....puzzles import Document
from ....puzzles.compare import records
from ....puzzles.compare.records import Record, figure, heading
from ....puzzles.compare.sweep import FILLS, Point, sweep
from ....puzzles.compare.trials import MEASURES, TITLES, Trial, compare_if_sound
from ....puzzles.grid.document import Grid
from ....puzzles.model.document import ModelText
from ...toolkit.controls import Segments, label, plain_tip, row_of
from .bars import BarChart
from .curves import CurveChart
from .settings import Settings

_ALIGN = Qt.AlignmentFlag


class Page(QWidget):
    """Settings at the left, and at the right an invitation until there are results."""

    def __init__(self, settings: Settings, invitation: str) -> None:
        super().__init__()
        self.settings = settings
        self.table = _Table()
        shown = QWidget()
        self.column = QVBoxLayout(shown)
        self.column.setContentsMargins(16, 12, 16, 8)
        self.column.setSpacing(12)
        empty = label(invitation, "muted")
        empty.setAlignment(_ALIGN.AlignCenter)
        empty.setMargin(60)
        card = QFrame()
        card.setObjectName("card")
        self.faces = QStackedLayout(card)
        self.faces.addWidget(empty)
        self.faces.addWidget(shown)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(20)
        row.addWidget(settings, 0, _ALIGN.AlignTop)
        row.addWidget(card, 1)

    def begin(self) -> tuple[Any, ...]:
        """Clear the results. Returns the function for a worker to run, and its arguments."""
        raise NotImplementedError

    def take(self, report: Any) -> tuple[float, str]:
        """Show a report of the task. Returns the part that is done, and what is going on."""
        raise NotImplementedError

    def stopped(self) -> None:
        """The task will report no more."""

    def records(self) -> list[Record]:
        raise NotImplementedError


class TrialsPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(
            Settings(begun=_as_set(document) != document),
            "Choose algorithms and press Run. Each gets the same model of this problem, "
            "and their effort is shown side by side.",
        )
        self.trials: dict[Algorithm, Trial] = {}
        self.chart = BarChart()
        self._document = document
        self.column.addWidget(self.table)
        self.column.addWidget(self.chart, 1)

    def begin(self) -> tuple[Any, ...]:
        self.trials = {}
        self._show()
        settings = self.settings
        document = self._document if settings.from_here.isChecked() else _as_set(self._document)
        return compare_if_sound, document, settings.algorithms(), settings.options()

    def take(self, report: Trial) -> tuple[float, str]:
        self.trials[report.algorithm] = report
        self._show()
        total = len(self.settings.algorithms())
        spent = report.result.effort.seconds / self.settings.seconds.value()
        done = len(self.trials) - 1 + (min(spent, 1.0) if report.running else 1)
        return done / total, f"Running {TITLES[report.algorithm]}, {len(self.trials)} of {total}…"

    def stopped(self) -> None:
        self.trials = {key: replace(trial, running=False) for key, trial in self.trials.items()}
        self._show()

    def records(self) -> list[Record]:
        return records.trial_records(self._document.title, self.trials.values())

    def _show(self) -> None:
        rows = [
            [TITLES[trial.algorithm], trial.outcome]
            + [figure(name, read(trial.result.effort)) for name, read in MEASURES.items()]
            for trial in self.trials.values()
        ]
        self.table.fill(["Algorithm", "Outcome", *map(heading, MEASURES)], rows, words=2)
        self.table.fit_rows(len(self.settings.algorithms()))
        self.chart.show_trials(list(self.trials.values()))
        self.faces.setCurrentIndex(1 if rows else 0)


class SweepPage(Page):
    def __init__(self, order: int) -> None:
        super().__init__(
            Settings(order),
            "Press Run to try random squares, from nearly empty to nearly full. The hard ones "
            "lie where squares that can be completed give way to those that cannot.",
        )
        self.points: dict[int, Point] = {}
        self.chart = CurveChart()
        self.measure = Segments("Measure of effort", {name: heading(name) for name in MEASURES})
        self.measure.set_value("failures")
        self.form = Segments("Show as", {"chart": "Chart", "table": "Table"})
        self._order = order
        self.column.addWidget(row_of(self.measure, None, self.form))
        self.column.addWidget(self.chart, 1)
        self.column.addWidget(self.table, 1)
        self.measure.changed.connect(self._show)
        self.form.changed.connect(self._show)
        self._show()

    def begin(self) -> tuple[Any, ...]:
        settings = self.settings
        self.points, self._order = {}, settings.order.value()
        self._show()
        samples = settings.samples.value()
        return sweep, self._order, samples, settings.algorithms(), settings.options()

    def take(self, report: Point) -> tuple[float, str]:
        self.points[report.fill] = report
        self._show()
        done = sum(point.squares for point in self.points.values())
        total = self.settings.samples.value() * len(FILLS)
        return done / total, f"Tried {done:,} of {total:,} squares…"

    def records(self) -> list[Record]:
        return records.sweep_records(self._order, self.points.values())

    def _show(self) -> None:
        points, measure = list(self.points.values()), self.measure.value
        self.chart.show_points(points, measure)
        self.chart.setVisible(self.form.value == "chart")
        self.table.setVisible(self.form.value == "table")
        self.faces.setCurrentIndex(1 if points else 0)
        if points and self.form.value == "table":
            rows = [
                [f"{point.fill}%", f"{point.squares:,}", records.share_text(point)]
                + [_mean_text(point, algorithm, measure) for algorithm in point.efforts]
                for point in points
            ]
            titles = [TITLES[algorithm] for algorithm in points[0].efforts]
            self.table.fill(["Fill", "Squares", "Completable", *titles], rows, words=0)


def _as_set(document: Document) -> Document:
    """Without the values filled in, which after Solve leave nothing to search for."""
    if isinstance(document, Grid):
        return document.restarted()
    return document.replace(values=()) if isinstance(document, ModelText) else document


def _mean_text(point: Point, algorithm: Algorithm, measure: str) -> str:
    """A mean that includes runs cut short is only a lower bound."""
    text = figure(measure, point.mean(algorithm, measure))
    return f"≥ {text}" if point.unanswered[algorithm] else text


class _Table(QTableWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Results")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setAlternatingRowColors(True)
        self.setTabKeyNavigation(False)
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 11)
        self.setStyleSheet("QTableView::item { padding: 0 4px; }")
        header = self.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        header.setSectionsClickable(False)
        header.setStyleSheet(
            "QHeaderView::section { background: palette(base); border: 0; padding: 4px 7px;"
            " border-bottom: 1px solid palette(mid); font-weight: 600; }"
        )

    def fill(self, titles: Sequence[str], rows: Sequence[Sequence[str]], words: int) -> None:
        """The first ``words`` columns are set to the left, and the figures to the right."""
        self.setColumnCount(len(titles))
        self.setRowCount(len(rows))
        for column, title in enumerate(titles):
            side = _ALIGN.AlignLeft if column < words else _ALIGN.AlignRight
            self.setHorizontalHeaderItem(column, _item(title, side))
            for number, row in enumerate(rows):
                self.setItem(number, column, _item(row[column], side))
        if words:
            header = self.horizontalHeader()
            header.setMinimumSectionSize(self.fontMetrics().horizontalAdvance("0" * 10))
            header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
            header.setSectionResizeMode(words - 1, QHeaderView.ResizeMode.Stretch)

    def fit_rows(self, rows: int) -> None:
        heading_height = self.horizontalHeader().sizeHint().height()
        self.setFixedHeight(heading_height + rows * self.verticalHeader().defaultSectionSize() + 2)


def _item(text: str, side: Qt.AlignmentFlag) -> QTableWidgetItem:
    item = QTableWidgetItem(text)
    item.setTextAlignment(side | _ALIGN.AlignVCenter)
    item.setToolTip(plain_tip(text))
    return item
