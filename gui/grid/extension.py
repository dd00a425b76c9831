"""How a package adds tools to the grid view without the view knowing them."""

from __future__ import annotations

from typing import Generic, TypeVar

from PySide6.QtCore import QObject

from ..stepping.methods import StepMethod
from ..stepping.player import Player

V = TypeVar("V", bound=QObject)


class Extension(QObject, Generic[V]):
    """Its ``__init__`` may add to ``view.panel``, ``view.tools``, the menus (``view.action``) and
    ``view.board.overlays``. It runs before the first :meth:`refresh`."""

    def __init__(self, view: V) -> None:
        super().__init__(view)
        self.view = view

    def refresh(self) -> None:
        """The document changed. ``view.live.changed`` tells when its verdict arrives."""

    def show_step(self, player: Player | None) -> None:
        """Step mode moved, or with None, ended."""

    def step_methods(self) -> list[StepMethod]:
        return []

    def escape(self) -> bool:
        """Put away what it is showing. False if there was nothing."""
        return False
