"""Links the picture and the lists beside it: pointing at either lights up the other."""

from __future__ import annotations

from collections.abc import Iterable

from PySide6.QtCore import QObject, Signal


class Spotlight(QObject):
    """Things are named as in ``Rule.items`` and ``Variable.item``."""

    lit_changed = Signal()
    pointed_changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.lit: frozenset[str] = frozenset()
        """What the row under the pointer speaks of. The picture lights these up."""
        self.pointed: frozenset[str] = frozenset()
        """What is under the pointer in the picture. Rows that speak of it light up."""

    def light(self, items: Iterable[str] = ()) -> None:
        if (lit := frozenset(items)) != self.lit:
            self.lit = lit
            self.lit_changed.emit()

    def point(self, items: Iterable[str] = ()) -> None:
        if (pointed := frozenset(items)) != self.pointed:
            self.pointed = pointed
            self.pointed_changed.emit()
