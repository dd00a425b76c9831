"""The commands for a room's picture, and its part of the side panel."""

from __future__ import annotations

from typing import Any

from PySide6.QtCore import QEvent, QObject, QPointF, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QCheckBox, QSlider

from ....puzzles.files.source import Source
from ....puzzles.room import edits
from ....puzzles.room.document import Picture, Room
from ...toolkit.controls import button, label, make_action, row_of, tool_button
from ...toolkit.theme import Tone
from ...toolkit.workspace import Workspace
from ..canvas import RoomCanvas
from ..gestures.outlining import OUTLINED
from ..painting.picture import area_of
from ..scene import Selection
from .asking import ask_file, ask_new_scale, ask_scale

_FAINTEST = 5


class Tracing(QObject):
    """The section is there only while the room has a picture and nothing is selected."""

    def __init__(self, view: Workspace[Room], plan: RoomCanvas) -> None:
        super().__init__(view)
        self._view, self._plan = view, plan
        self._grip: tuple[QPointF, Picture] | None = None
        view.action("Room", "Trace a &picture…", self._ask_file)
        self.show = view.action("View", "Show the pi&cture", self._toggle, "Ctrl+Shift+P")
        self.show.setCheckable(True)
        self.shown = QCheckBox("Show")
        self.opacity = QSlider(Qt.Orientation.Horizontal)
        self.opacity.setRange(_FAINTEST, 100)
        self.opacity.setAccessibleName("How strongly the picture shows")
        self.opacity.setToolTip("Fade the picture")
        self.opacity.setSingleStep(5)
        self.move = button("Move", self._toggle_moving)
        self.move.setCheckable(True)
        self.move.setToolTip("Drag the picture into line with the walls")
        trace, scale = button("Trace", self.begin), button("Scale…", self._ask_new_scale)
        self.damaged = label("The picture that was saved with this room is damaged.", "error")
        self._controls = (
            row_of(self.shown, self.opacity, spacing=12),
            row_of(trace, scale, self.move),
        )
        self.section = view.panel.section("Picture", *self._controls, self.damaged, at=0)
        remove = make_action(self, "Remove the picture", self._remove, icon="delete-outline")
        self.section.header.addWidget(tool_button(remove))
        self.move.toggled.connect(self._show_whole)
        self.shown.clicked.connect(self._toggle)
        self.opacity.valueChanged.connect(self._fade)
        plan.scene_changed.connect(self._follow)
        plan.edited.connect(self._after_edit, Qt.ConnectionType.QueuedConnection)
        plan.installEventFilter(self)

    def take(self, source: Source) -> None:
        """Raises ``InputError`` if it cannot be traced."""
        self._lay(ask_scale(self._view, source, self._view.document))

    def begin(self) -> None:
        self.move.setChecked(False)
        self._change("Show picture", shown=True)
        self._plan.draw_walls()

    def resume(self) -> None:
        """Start drawing the walls if they are still the mere frame of the picture."""
        room = self._view.document
        if room.picture and not (room.pieces or room.openings or self._plan.outlining):
            size = area_of(room.picture).size()
            if room.outline == edits.rectangle(round(size.width()), round(size.height())):
                self._plan.draw_walls()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """While Move is down, the next drag in the plan moves the picture."""
        if not isinstance(event, QMouseEvent) or not self.move.isChecked():
            return False
        left, picture = Qt.MouseButton.LeftButton, self._view.document.picture
        if event.type() == QEvent.Type.MouseButtonPress and event.button() == left and picture:
            self._grip = event.position(), picture
        elif self._grip and event.buttons() & left:
            start, before = self._grip
            way = (event.position() - start) / self._plan.scale()
            x, y = round(before.x + way.x(), 1), round(before.y + way.y(), 1)
            self._change("Move picture", self._grip, x=x, y=y)
        elif self._grip:
            self._grip = None
            self.move.setChecked(False)
        return not event.buttons() & ~left

    def _follow(self) -> None:
        picture, plan = self._view.document.picture, self._plan
        self.show.setVisible(picture is not None)
        self.section.setVisible(picture is not None and plan.selection == Selection())
        self.section.setEnabled(plan.scene.editable)
        if picture is None:
            self.move.setChecked(False)
            return
        self.damaged.setVisible(area_of(picture).isEmpty())
        for row in self._controls:
            row.setVisible(self.damaged.isHidden())
        self.show.setChecked(picture.shown)
        self.shown.setChecked(picture.shown)
        self.opacity.blockSignals(True)
        self.opacity.setValue(round(picture.opacity * 100))
        self.opacity.blockSignals(False)

    def _after_edit(self, room: Room, title: str, _: object) -> None:
        if room.picture and room.picture.shown and title == OUTLINED:
            self._plan.zoom_to_fit()
            text = "Now the doors and windows: right-click a wall where the picture shows one."
            self._view.notice.say(
                "Drag the doors and windows to their places." if room.openings else text
            )

    def _lay(self, room: Room | None) -> None:
        if room is None:
            return
        self._view.edit(room, "Add picture")
        self._plan.select(Selection())
        if room.pieces:
            text = "The picture is under the room. Move it into line, or draw the walls anew."
            self._view.notice.say(text, Tone.NEUTRAL, ("Trace the walls", self.begin))
        else:
            self.begin()

    def _change(self, title: str, merge: object = None, **fields: Any) -> None:
        room = self._view.document
        if room.picture is not None:
            self._view.edit(room.replace(picture=room.picture.replace(**fields)), title, merge)

    def _ask_file(self) -> None:
        self._lay(ask_file(self._view, self._view.document))

    def _ask_new_scale(self) -> None:
        self._view.attempt(lambda room: ask_new_scale(self._view, room) or room, "Scale picture")

    def _toggle(self, shown: bool) -> None:
        self._change("Show picture" if shown else "Hide picture", shown=shown)

    def _fade(self, percent: int) -> None:
        self._change("Fade picture", "fade", opacity=percent / 100, shown=True)

    def _toggle_moving(self) -> None:
        if self.move.isChecked():
            self._change("Show picture", shown=True)
            self._plan.setCursor(Qt.CursorShape.SizeAllCursor)

    def _show_whole(self, whole: bool) -> None:
        self._plan.moving_picture = whole
        self._plan.update()

    def _remove(self) -> None:
        self._view.edit(self._view.document.replace(picture=None), "Remove picture")
