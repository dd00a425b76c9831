"""Shows a table, how each part of it is read, and the result, which follows each change."""

from __future__ import annotations

from pathlib import PurePath

from PySide6.QtCore import QSize, Signal
from PySide6.QtGui import QColor, QShowEvent
from PySide6.QtWidgets import QDialog, QFrame, QHBoxLayout, QVBoxLayout, QWidget

from ....core.base.english import capitalised, counted
from ....puzzles import Document, InputError
from ....puzzles.files.rows import Row, column_letters
from ....puzzles.files.source import Source
from ....puzzles.files.tables import read_sheets
from ....puzzles.registry import kind_named, kind_of, table_kinds
from ....puzzles.storage import read
from ...toolkit.controls import Choice, Segments, button, column_in, label, plain_tip, row_of
from ...toolkit.theme import theme
from .cells import Cells
from .questions import Questions

_NOTES_SHOWN = 4


class ImportDialog(QDialog):
    """Emits ``opened`` with the source as it was last read, and its documents."""

    opened = Signal(object, object)

    def __init__(self, source: Source, kind: str, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Import {PurePath(source.name).name}")
        self.resize(QSize(1120, 720).boundedTo(parent.size() - QSize(24, 24)))
        self.source = source
        self.documents: list[Document] = []
        self._answers: dict[str, str] = {}
        self._sheets = {
            name: rows
            for name, rows in read_sheets(source.answered({"hidden": "read"})).items()
            if any(any(row.cells) for row in rows)
        } or {"": []}
        self.kind = Segments("Open as", {name: kind_named(name).title for name in table_kinds()})
        self.kind.set_value(kind or table_kinds()[0])
        self.sheet = Choice("Sheet", {name: name for name in self._sheets})
        seen = (name for name in read_sheets(source.answered({})) if name in self._sheets)
        self.sheet.set_value(next(seen, self.sheet.value))
        self.file = Cells("The file")
        self.result_table = Cells("The result")
        self.summary = label(role="muted")
        self.error = label(role="error")
        self.notes = label(role="muted")
        self.questions = Questions()
        self.open_button = button("Open", self.accept, "primary")
        self._lay_out()
        self.kind.changed.connect(self._read)
        self.sheet.currentIndexChanged.connect(self._show_sheet)
        self.questions.answered.connect(self._answer)
        self.questions.pointed.connect(self._point)
        self._show_sheet()
        self._read()

    def showEvent(self, event: QShowEvent) -> None:
        if first := next(iter(self.questions.fields.values()), None):
            first.editor.setFocus()
        super().showEvent(event)

    def accept(self) -> None:
        """The user has seen each guess and note, so none is left to warn of."""
        if self.documents:
            self.source.warnings.clear()
            super().accept()
            self.opened.emit(self.source, self.documents)

    def _lay_out(self) -> None:
        tables = QWidget()
        column = column_in(tables, spacing=8)
        column.setContentsMargins(20, 14, 20, 14)
        column.addWidget(row_of(label("The file", "heading", wrap=False), None, self.sheet))
        column.addWidget(self.file, 1)
        column.addSpacing(6)
        column.addWidget(row_of(label("The result", "heading", wrap=False), None, self.kind))
        column.addWidget(self.summary)
        column.addWidget(self.error)
        column.addWidget(self.result_table, 1)
        column.addWidget(self.notes)
        self.sheet.setVisible(len(self._sheets) > 1)
        foot = QFrame()
        foot.setObjectName("stepbar")
        self.open_button.setMinimumWidth(96)
        self.open_button.setDefault(True)
        buttons = row_of(None, button("Cancel", self.reject), self.open_button, spacing=10)
        column_in(foot, buttons).setContentsMargins(20, 10, 16, 10)
        middle = QHBoxLayout()
        middle.addWidget(tables, 1)
        middle.addWidget(self.questions)
        whole = QVBoxLayout(self)
        whole.setContentsMargins(0, 0, 0, 0)
        whole.setSpacing(0)
        whole.addLayout(middle, 1)
        whole.addWidget(foot)

    def _answer(self, key: str, answer: str) -> None:
        self._answers[key] = answer
        self._read()
        self._point(key)

    def _read(self) -> None:
        before = self.source
        self.source = source = before.answered(self._answers, self.kind.value)
        try:
            self.documents, cause = read(source), ""
        except InputError as error:
            self.documents, cause = [], str(InputError(error.cause, error.line, error.column))
        if cause and before.kind == source.kind:
            # The answer that led to this must stay in reach, and so must those not come to.
            source.questions = before.questions | source.questions
        self.questions.show_questions(list(source.questions.values()))
        self._show_result(cause)
        self._point("")

    def _show_result(self, cause: str) -> None:
        self.error.setText(f"{capitalised(cause)}.")
        self.error.setVisible(bool(cause))
        self.summary.setVisible(not cause)
        self.open_button.setEnabled(not cause)
        doubts = {question.doubt for question in self.source.questions.values()}
        notes = [f"{capitalised(each)}." for each in self.source.warnings if each not in doubts]
        if len(notes) > _NOTES_SHOWN + 1:
            self.notes.setToolTip(plain_tip("\n".join(notes[:40])))
            notes[_NOTES_SHOWN:] = [f"{counted(len(notes) - _NOTES_SHOWN, 'more note')}."]
        self.notes.setText("\n".join(notes))
        self.notes.setVisible(bool(notes) and not cause)
        preview = None if cause else kind_of(self.documents[0]).preview(self.documents[0])
        if preview is None:
            self.result_table.show_rows((), ())
            return
        several = f"The first of {len(self.documents)}: " if len(self.documents) > 1 else ""
        self.summary.setText(several + preview.summary)
        self.result_table.show_rows(preview.headings, preview.rows)
        colours = {number: theme().series(number) for number in set(preview.colours.values())}
        self.result_table.fill({at: colours[number] for at, number in preview.colours.items()})

    @property
    def _rows(self) -> list[Row]:
        return self._sheets[self.sheet.value]

    def _show_sheet(self) -> None:
        width = max((len(row.cells) for row in self._rows), default=0)
        self.file.show_rows(
            [column_letters(column) for column in range(width)],
            [row.cells for row in self._rows],
            [str(row.line) for row in self._rows],
        )
        self._point("")

    def _point(self, key: str) -> None:
        """Tint the cells that are in doubt, and light those of the question ``key``."""
        positions = {row.line: at for at, row in enumerate(self._rows)}
        fills: dict[tuple[int, int], QColor] = {}
        lit = []
        for question in self.source.questions.values():
            cells = [
                (positions[line], column)
                for sheet, line, column in question.cells
                if sheet == self.sheet.value and line in positions
            ]
            if question.key == key:
                lit = cells
            elif question.doubt:
                fills |= dict.fromkeys(cells, theme().tint(theme().warning))
        self.file.fill(fills | dict.fromkeys(lit, theme().tint(theme().light, 0.55)))
        if lit:
            self.file.reveal(*lit[0])
