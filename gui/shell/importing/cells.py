"""A table that is only looked at: the file as it is, or the result as it will be."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QTableView

from ...toolkit.controls import plain_tip

Fills = Mapping[tuple[int, int], QColor]
_Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_WIDEST = 220
_MEASURED = 60
"""The rows and the columns that are fitted to their text."""


class _Model(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.headings: Sequence[str] = ()
        self.sides: Sequence[str] = ()
        self.rows: Sequence[Sequence[str]] = ()
        self.fills: Fills = {}

    def rowCount(self, parent: _Index | None = None) -> int:
        return len(self.rows)

    def columnCount(self, parent: _Index | None = None) -> int:
        return len(self.headings)

    def text(self, row: int, column: int) -> str:
        cells = self.rows[row]
        return cells[column][:300].replace("\n", " ") if column < len(cells) else ""

    def data(self, index: _Index, role: int = _Role.DisplayRole) -> Any:
        text = self.text(index.row(), index.column())
        if role == _Role.BackgroundRole:
            return self.fills.get((index.row(), index.column()))
        if role == _Role.ToolTipRole and len(text) > 20:
            return plain_tip(text)
        return text if role == _Role.DisplayRole else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        labels = self.headings if orientation == Qt.Orientation.Horizontal else self.sides
        return labels[section] if role == _Role.DisplayRole and section < len(labels) else None


class Cells(QTableView):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setObjectName("cells")
        self.setAccessibleName(name)
        self.content = _Model()
        self.setModel(self.content)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setCornerButtonEnabled(False)
        self.setSelectionMode(QTableView.SelectionMode.NoSelection)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.horizontalHeader().setDefaultAlignment(
            Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
        )

    def show_rows(
        self, headings: Sequence[str], rows: Sequence[Sequence[str]], sides: Sequence[str] = ()
    ) -> None:
        content, metrics = self.content, self.fontMetrics()
        content.beginResetModel()
        content.headings, content.rows, content.sides, content.fills = headings, rows, sides, {}
        content.endResetModel()
        self.verticalHeader().setVisible(bool(sides))
        shown = range(min(len(rows), _MEASURED))
        for column, heading in enumerate(headings[:_MEASURED]):
            texts = {heading, *(content.text(row, column) for row in shown)}
            self.setColumnWidth(
                column, min(max(map(metrics.horizontalAdvance, texts)) + 18, _WIDEST)
            )

    def fill(self, fills: Fills) -> None:
        self.content.fills = fills
        self.viewport().update()

    def reveal(self, row: int, column: int) -> None:
        self.scrollTo(self.content.index(row, column))
