"""Shows what the model's output items make of the values on view."""

from __future__ import annotations

from PySide6.QtWidgets import QFrame, QPlainTextEdit

from ...puzzles import InputError
from ...puzzles.model.document import ModelText
from ...puzzles.model.output import output_of
from ..toolkit.jobs import Lane
from .highlighting import code_font
from .scene import Scene
from .source import sentence

_WAITING = "The output appears here once every variable has a value. Solve (F5) gives them one."


class OutputPane(QPlainTextEdit):
    def __init__(self, lane: Lane) -> None:
        super().__init__()
        self._lane = lane
        self._solution: ModelText | None = None
        self.setAccessibleName("Output")
        self.setReadOnly(True)
        self.setFont(code_font())
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self.document().setDocumentMargin(10)
        self.setPlaceholderText(_WAITING)

    def follow(self, document: ModelText, scene: Scene) -> None:
        solution = _solution(document, scene)
        if solution == self._solution and (self._lane.busy or self.toPlainText()):
            return
        self._solution = solution
        self._lane.cancel()
        if solution is None:
            self.setPlaceholderText(_WAITING)
            self.clear()
        else:
            self.setPlaceholderText("")
            self._lane.start(output_of, solution, on_done=self._show)

    def _show(self, output: str | InputError) -> None:
        is_text = isinstance(output, str)
        trouble = "" if isinstance(output, str) else sentence(output)
        self.setPlaceholderText(
            "The output is empty." if is_text else f"The output cannot be shown. {trouble}"
        )
        self.setPlainText(output if isinstance(output, str) else "")


def _solution(document: ModelText, scene: Scene) -> ModelText | None:
    values = []
    for index, entry in enumerate(scene.outline.entries):
        left = scene.domain(index)
        if not left or not (left.fixed or entry.auxiliary):
            return None
        if not entry.auxiliary:
            values.append((entry.name, entry.show(left.min)))
    return None if scene.clashing else document.replace(values=tuple(values))
