"""The side panel of the import dialog: a field for each thing that the reader had to decide."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QDate, QEvent, QObject, Qt, Signal
from PySide6.QtWidgets import QComboBox, QDateEdit, QGridLayout, QLabel, QScrollArea, QWidget

from ....core.base.english import capitalised
from ....puzzles.files.questions import Question
from ...toolkit.controls import Choice, column_in, label, plain_tip, row_of
from ...toolkit.icons import icon
from ...toolkit.side import Section
from ...toolkit.theme import Tone

_WIDTH = 372
_CAPTION = 108
_MARK = 16
_MOST_SHOWN = 120
_GUESSES = "Guesses to check"
_TOPICS = {"table": "The table", "column": "Columns", "row": "Rows", "code": "Codes"}


class Field(QWidget):
    """A question's subject and its answer, over the reason for doubting that."""

    answered = Signal(str, str)
    pointed = Signal(str)

    def __init__(self, question: Question) -> None:
        super().__init__()
        self.question = question
        self.editor = self._editor()
        self.editor.installEventFilter(self)
        self._mark = QLabel()
        self._mark.setPixmap(icon(Tone.WARNING.value, "warning").pixmap(_MARK))
        self._doubt = label(role="muted")
        subject = " ".join(question.subject.split())
        room = _CAPTION + (-4 if question.doubt else _MARK)
        shown = self.fontMetrics().elidedText(subject, Qt.TextElideMode.ElideRight, room)
        caption = label(shown, wrap=False)
        caption.setToolTip(plain_tip(subject))
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(2)
        heading = row_of(caption, self._mark, None, spacing=4)
        heading.setFixedWidth(_CAPTION + _MARK)
        grid.addWidget(heading, 0, 0)
        grid.addWidget(self.editor, 0, 1)
        grid.addWidget(self._doubt, 1, 0, 1, 2)
        grid.setColumnStretch(1, 1)
        self.show_question(question)

    def show_question(self, question: Question) -> None:
        """The same question, with the answer that it has now."""
        self.question = question
        self.editor.blockSignals(True)
        if isinstance(self.editor, Choice):
            self.editor.set_value(question.answer)
        else:
            self.editor.setDate(QDate.fromString(question.answer, Qt.DateFormat.ISODate))
        self.editor.blockSignals(False)
        self._doubt.setText(f"{capitalised(question.doubt)}.")
        self.editor.setAccessibleDescription(question.doubt)
        self._mark.setVisible(bool(question.doubt))
        self._mark.setToolTip(plain_tip(self._doubt.text()))
        # For a column or a code, the words would only repeat the answer.
        self._doubt.setVisible(bool(question.doubt) and question.topic == "table")

    def enterEvent(self, event: QEvent) -> None:
        self.pointed.emit(self.question.key)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The wheel scrolls the panel, and does not change the answers that pass under it."""
        if event.type() == QEvent.Type.FocusIn:
            self.pointed.emit(self.question.key)
        if event.type() == QEvent.Type.Wheel:
            event.ignore()
            return True
        return False

    def _editor(self) -> Choice[str] | QDateEdit:
        if not self.question.options:
            date = QDateEdit()
            date.setCalendarPopup(True)
            date.setDisplayFormat("ddd d MMM yyyy")
            date.setDateRange(QDate(1900, 1, 1), QDate(9000, 1, 1))
            date.setKeyboardTracking(False)
            date.calendarWidget().setFirstDayOfWeek(Qt.DayOfWeek.Monday)
            date.setAccessibleName(self.question.subject)
            date.dateChanged.connect(self._changed)
            return date
        choice = Choice(self.question.subject, self.question.options)
        choice.setToolTip("")
        choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        choice.setMaxVisibleItems(18)
        choice.activated.connect(self._changed)
        return choice

    def _changed(self) -> None:
        editor = self.editor
        iso = Qt.DateFormat.ISODate
        answer = editor.value if isinstance(editor, Choice) else editor.date().toString(iso)
        self.answered.emit(self.question.key, answer)


class Questions(QScrollArea):
    """The guesses come first, and stay there once they are answered."""

    answered = Signal(str, str)
    pointed = Signal(str)

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.setObjectName("panel")
        self.setAccessibleName("How the table is read")
        self.setFixedWidth(_WIDTH)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.fields: dict[str, Field] = {}
        self._doubted: set[str] = set()
        self._shape: object = None

    def show_questions(self, questions: Sequence[Question]) -> None:
        self._doubted |= {each.key for each in questions if each.doubt}
        shown = sorted(questions, key=lambda each: each.key not in self._doubted)[:_MOST_SHOWN]
        shape = [(each.key, each.options, each.key in self._doubted) for each in shown]
        if shape != self._shape:
            self._shape = shape
            self._rebuild(shown)
        for question in shown:
            self.fields[question.key].show_question(question)

    def _rebuild(self, questions: Sequence[Question]) -> None:
        focused = next((key for key, each in self.fields.items() if each.editor.hasFocus()), "")
        scrolled = self.verticalScrollBar().value()
        sections = {title: Section(title) for title in (_GUESSES, *_TOPICS.values())}
        self.fields = {question.key: Field(question) for question in questions}
        for key, field in self.fields.items():
            sections[_GUESSES if key in self._doubted else _TOPICS[field.question.topic]].add(field)
            field.answered.connect(self.answered, Qt.ConnectionType.QueuedConnection)
            field.pointed.connect(self.pointed)
        body = QWidget()
        body.setObjectName("panelbody")
        column = column_in(body, *(each for each in sections.values() if each.column.count() > 1))
        column.setContentsMargins(16, 16, 16, 16)
        column.setSpacing(18)
        column.addStretch(1)
        self.setWidget(body)
        self.verticalScrollBar().setValue(scrolled)
        if focused in self.fields:
            self.fields[focused].editor.setFocus()
