"""The left of the view: the model's text and its data, and the error in them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QElapsedTimer, Signal
from PySide6.QtWidgets import QSizePolicy, QStackedWidget

from ...core.base.english import capitalised
from ...puzzles import InputError
from ...puzzles.model.document import ModelText
from ...puzzles.model.includes import anchors
from ...puzzles.model.program import DATA
from ..toolkit.controls import Segments, button, label, row_of
from .editor import Editor, Marks
from .pane import Pane

_PAUSE_MILLISECONDS = 1000
_FIRST_MODEL = """Type a model in MiniZinc, such as

var 1..5: x;
var 1..5: y;
constraint x + 2 < y;
solve satisfy;

File > Examples has more."""
_FIRST_DATA = """Values for the parameters that the model leaves open, such as

n = 8;

They are saved at the end of the .mzn file."""


class Source(Pane):
    typed = Signal(object)
    """The user changed the text. Changes with the same token are one step to undo."""

    def __init__(self, load_data: Callable[[], None]) -> None:
        self.tabs = Segments("Text to edit", {False: "Model", True: "Data"})
        super().__init__(self.tabs, None, button("Load data…", load_data, "link"))
        self.model = Editor("Model", _FIRST_MODEL)
        self.data = Editor("Data", _FIRST_DATA)
        self.message = label(role="error")
        self._error: InputError | None = None
        self._document = ModelText()
        self._stack = QStackedWidget()
        self._foot = row_of(self.message, button("Show", self.go_to_error, "link"))
        self._foot.setContentsMargins(12, 6, 6, 8)
        self._clock = QElapsedTimer()
        self._burst = (object(), self.model, 0)
        self.message.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        for editor in (self.model, self.data):
            self._stack.addWidget(editor)
            editor.edited.connect(self._edited)
        self.column.addWidget(self._stack, 1)
        self.column.addWidget(self._foot)
        self._foot.hide()
        self.tabs.changed.connect(self._turn)
        self.setFocusProxy(self.model)

    @property
    def editor(self) -> Editor:
        return self.data if self.tabs.value else self.model

    def show_document(self, document: ModelText) -> None:
        self.model.show_text(document.text)
        self.data.show_text(document.data)
        self._document = document

    def show_error(self, error: InputError | None) -> None:
        self._foot.setVisible(error is not None)
        self.message.setText(sentence(error) if error else "")
        if error and error.file not in ("", DATA):
            error = InputError(error.cause, anchors(self._document).get(error.file))
        self._error = error
        place = (error.line, error.column or 1) if error and error.line else None
        in_data = error is not None and error.file == DATA
        self.model.mark(replace(self.model.marks, error=None if in_data else place))
        self.data.mark(Marks(error=place if in_data else None))

    def go_to_error(self) -> None:
        if (error := self._error) and error.line:
            self.tabs.set_value(error.file == DATA)
            self.editor.go_to(error.line, error.column or 1)

    def go_to(self, line: int) -> None:
        self.tabs.set_value(False)
        self.model.go_to(line)

    def toggle_comment(self) -> None:
        self.editor.toggle_comment()

    def _turn(self) -> None:
        self._stack.setCurrentWidget(self.editor)
        self.setFocusProxy(self.editor)
        self.editor.setFocus()

    def _edited(self) -> None:
        """Typing is undone a line at a time, or from the last pause."""
        token, editor, line = self._burst
        paused = not self._clock.isValid() or self._clock.elapsed() > _PAUSE_MILLISECONDS
        if paused or (editor, line) != (self.editor, self.editor.line):
            token = object()
        self._burst = (token, self.editor, self.editor.line)
        self._clock.start()
        self.typed.emit(token)


def sentence(error: InputError) -> str:
    text = str(error)
    return f"{capitalised(text)}{'' if text.endswith('?') else '.'}"
