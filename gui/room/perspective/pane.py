"""The plan with the 3D view beside it, and the commands of that view."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QSplitter, QToolButton

from ....puzzles import InputError
from ....puzzles.room.document import Room
from ....puzzles.storage import write_atomically
from ...toolkit.controls import make_action, tool_button
from ...toolkit.dialogs import tell
from ...toolkit.paths import ask_path
from ...toolkit.theme import Tone
from ...toolkit.workspace import Workspace
from ..canvas import RoomCanvas
from .canvas import PerspectiveCanvas
from .export import as_png


class Panes(QSplitter):
    """Side by side or one above the other, whichever shows more plan. The focused one zooms."""

    def __init__(self, view: Workspace[Room], plan: RoomCanvas) -> None:
        super().__init__(childrenCollapsible=False, handleWidth=1)
        self._view, self._plan = view, plan
        self.canvas = PerspectiveCanvas(plan.scene, view.spotlight)
        self.addWidget(plan)
        self.addWidget(self.canvas)
        self.canvas.hide()
        self.toggle = view.action("View", "&3D view", self._toggle, "Ctrl+3", "cube-outline")
        self.toggle.setCheckable(True)
        self.toggle.setIconText("3D")
        self.export = view.action(
            "File", "Export the &3D view…", self._export, icon="camera-outline"
        )
        reset = make_action(self, "Turn it back", self.canvas.reset, icon="home-outline")
        corner = QHBoxLayout(self.canvas)
        corner.setContentsMargins(6, 6, 6, 6)
        corner.addStretch(1)
        for action in (reset, self.export):
            corner.addWidget(tool_button(action), 0, Qt.AlignmentFlag.AlignTop)
        plan.scene_changed.connect(self._follow)
        self.canvas.picked.connect(plan.select)

    def button(self) -> QToolButton:
        return tool_button(self.toggle, with_text=True)

    def zoom_in(self) -> None:
        self._focused().zoom_in()

    def zoom_out(self) -> None:
        self._focused().zoom_out()

    def zoom_to_fit(self) -> None:
        self._focused().zoom_to_fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._divide(afresh=False)
        super().resizeEvent(event)

    def _divide(self, *, afresh: bool) -> None:
        """The plan gets a little more than half, since its dimensions need a margin."""
        content, margin = self._plan.content_rect(), self._plan.margin
        across = (self.width() - 2 * margin) / content.width()
        down = (self.height() - 2 * margin) / content.height()
        wide = across > down
        way = Qt.Orientation.Horizontal if wide else Qt.Orientation.Vertical
        if afresh or way != self.orientation():
            self.setOrientation(way)
            length = self.width() if wide else self.height()
            self.setSizes([round(length + margin), max(1, round(length - margin))])

    def _focused(self) -> RoomCanvas | PerspectiveCanvas:
        return self.canvas if self.canvas.hasFocus() else self._plan

    def _toggle(self) -> None:
        self.canvas.setVisible(self.toggle.isChecked())
        self._divide(afresh=True)
        self._plan.setFocus()

    def _follow(self) -> None:
        plan = self._plan
        self.canvas.show_scene(plan.scene, plan.selection, dragging=plan.draft is not None)

    def _export(self) -> None:
        view = self._view
        if path := ask_path(view, "Export the 3D view", view.session, {".png": "PNG picture"}):
            try:
                write_atomically(path, as_png(self._plan.scene, self.canvas.angles))
            except InputError as error:
                tell(view, f"Nothing was exported.\n\n{error}")
            else:
                view.notice.say(f"Exported to {path}", Tone.GOOD)
