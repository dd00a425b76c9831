"""Puts a deduction, or only a pointer to it, on the board of a grid view."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from PySide6.QtCore import QObject
from PySide6.QtGui import QPainter

from ..geometry import Geometry
from ..scene import Scene
from ..view import GridView
from .painting import Sketch

Picture = Callable[[Sketch], None]


class Stage(QObject):
    """A step's own candidates stand in for the view's while it is shown, because the view's depend
    on the level of help and may be more or fewer."""

    def __init__(self, view: GridView) -> None:
        super().__init__(view)
        self.picture: Picture | None = None
        self.stepping = False
        """Whether step mode is on. Its owner keeps this up to date."""
        self._view = view
        self._scene: Scene | None = None
        self._hidden: Scene | None = None
        self._hid_selection = False
        view.board.selection_changed.connect(self._hide_selection)
        view.board.overlays.append(self._paint)
        view.live.changed.connect(self._impose)

    def show(
        self, picture: Picture | None, values: Sequence[int] = (), masks: Sequence[int] = ()
    ) -> None:
        """With ``values`` and ``masks``, show that position under the picture."""
        board = self._view.board
        if picture is not None:
            self._view.live.forget_pruned()  # they would look like part of the picture
        if self._hidden is not None and board.scene is self._scene:
            board.show_scene(self._hidden)
        self.picture, self._hidden = picture, None
        self._hide_selection(picture is not None)
        bare = self._view.document.replace(marks=())
        self._scene = Scene(bare, values, masks) if values else None
        self._impose()
        board.update()

    def clear(self) -> None:
        self.show(None)

    def _hide_selection(self, hide: bool = False) -> None:
        """The selection looks like a step's own cells, so it is hidden until it is moved."""
        board = self._view.board
        if hide and board.shows_selection:
            board.shows_selection, self._hid_selection = False, True
            self._view.reasons.reset()
        elif not hide and self._hid_selection:
            board.shows_selection, self._hid_selection = not self.stepping, False
            self._view.reasons.reset()

    def _impose(self) -> None:
        board = self._view.board
        if self._scene is not None and board.scene is not self._scene:
            self._hidden = board.scene
            board.show_scene(self._scene)

    def _paint(self, painter: QPainter, geometry: Geometry) -> None:
        if self.picture is not None:
            self.picture(Sketch(painter, geometry, self._view.document))
