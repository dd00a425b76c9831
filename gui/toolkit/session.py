"""The problems of one open file, and their history."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any, Generic

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from ...puzzles.kind import D, Kind
from ...puzzles.registry import kind_of


class Session(QObject, Generic[D]):
    """One problem is current. Each has an undo history of its own."""

    changed = Signal()
    """The current document is a different value: after an edit, an undo, or a move."""
    moved = Signal()
    """Another of the file's problems became current. ``changed`` follows."""
    state_changed = Signal()
    """The name, or whether there is unsaved work."""

    def __init__(self, documents: Sequence[D], name: str = "", path: Path | None = None) -> None:
        super().__init__()
        self.documents = list(documents)
        self.kind: Kind[D] = kind_of(documents[0])
        self.name = name or documents[0].title or self.kind.title
        self.path = path
        """Where it was opened from or last saved."""
        self.index = 0
        self._saved: list[D] | None = list(documents)
        self._stacks: dict[int, QUndoStack] = {}

    @property
    def document(self) -> D:
        return self.documents[self.index]

    @property
    def undo_stack(self) -> QUndoStack:
        if self.index not in self._stacks:
            self._stacks[self.index] = QUndoStack(self)
        return self._stacks[self.index]

    @property
    def modified(self) -> bool:
        return self.documents != self._saved

    def edit(self, document: D, text: str, merge: object = None) -> None:
        """Make ``document`` current, as an undo step called ``text``.

        Edits in a row that have the same ``merge`` token, such as those of one drag, are one step.
        """
        if document != self.document:
            self.undo_stack.push(_Edit(self, document, text, merge))

    def earlier(self) -> list[D]:
        """What each further undo would make current, nearest first."""
        stack = self.undo_stack
        commands = (stack.command(at) for at in reversed(range(stack.index())))
        return [command.before for command in commands if isinstance(command, _Edit)]

    def go_to(self, index: int) -> None:
        if index != self.index and 0 <= index < len(self.documents):
            self.index = index
            self.moved.emit()
            self.changed.emit()

    def mark_saved(self, path: Path) -> None:
        self.path, self.name, self._saved = path, path.name, list(self.documents)
        self.state_changed.emit()

    def mark_unsaved(self) -> None:
        """For work that exists nowhere else, even before it is edited."""
        self._saved = None
        self.state_changed.emit()

    def _replace(self, document: D) -> None:
        self.documents[self.index] = document
        self.changed.emit()
        self.state_changed.emit()


class _Edit(QUndoCommand):
    def __init__(self, session: Session[Any], after: Any, text: str, merge: object) -> None:
        super().__init__(text)
        self.session = session
        self.before = session.document
        self.after = after
        self.merge = merge

    def id(self) -> int:
        return -1 if self.merge is None else 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Edit) or other.merge != self.merge:
            return False
        self.after = other.after
        self.setText(other.text())
        self.setObsolete(self.after == self.before)
        return True

    def redo(self) -> None:
        self.session._replace(self.after)

    def undo(self) -> None:
        self.session._replace(self.before)
