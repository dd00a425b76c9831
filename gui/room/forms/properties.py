"""The properties of whatever is selected: a piece, a door or window, a wall, or the room."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox

from ....puzzles.files.errors import quoted
from ....puzzles.room import edits
from ....puzzles.room.building import walls
from ....puzzles.room.document import Opening, OpeningKind, Piece, Room, Shape, Units
from ....puzzles.room.footprints import arms_of, nook_of, shape_of
from ....puzzles.room.geometry import is_box, signed_area
from ....puzzles.room.lengths import show_area
from ...toolkit.controls import Choice, Segments, label, row_of
from ...toolkit.forms import Field, SideForm, captioned
from .fields import LengthField, strength_choice

Edit = Callable[[Room], Room]

UNITS: dict[Units, str] = {"metric": "Metric", "imperial": "Feet and inches"}
_SHAPES: dict[Shape, str] = {
    "rectangle": "Rectangle",
    "ellipse": "Round or oval",
    "l-left": "L, arm at the left",
    "l-right": "L, arm at the right",
    "polygon": "Draw its outline…",
}
_KINDS: dict[OpeningKind, str] = {
    "hinged": "Hinged door",
    "double": "Double door",
    "sliding": "Sliding door",
    "open": "Open doorway",
    "window": "Window",
}


class Form(SideForm):
    """It asks for edits, and is then shown the room again whether or not they were made."""

    requested = Signal(object, str)
    """An :data:`Edit`, which may raise ``ValueError``, and what Undo calls it."""

    def __init__(self) -> None:
        super().__init__()
        self.id = 0
        self.lengths: dict[str, LengthField] = {}

    def bind(self, signal: Any, field: str, read: Callable[[], object]) -> None:
        """When ``signal`` fires, set ``field`` of the form's subject to what ``read`` gives."""
        signal.connect(partial(self._ask, field, read))

    def length(self, field: str, name: str, *, wall: bool = False) -> LengthField:
        made = self.lengths[field] = LengthField(name, wall=wall)
        self.bind(made.committed, field, made.length)
        return made

    def changed(self, room: Room, field: str, value: Any) -> Room:
        return edits.change(room, self.id, **{field: value})

    def _ask(self, field: str, read: Callable[[], object], *_: object) -> None:
        title = f"Change {field.replace('_', ' ')}"
        self.requested.emit(lambda room: self.changed(room, field, read()), title)


class PieceForm(Form):
    outline_wanted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.first = Field("Name")
        self.angle = Field("Angle")
        self.angle.setToolTip("In degrees, clockwise")
        self.bind(self.first.committed, "name", lambda: self.first.text().strip() or "Piece")
        self.bind(self.angle.committed, "angle", self._angle)
        self.add(self.first)
        self.add_captioned(
            *(self.length(name.lower(), name) for name in ("Width", "Depth", "Height"))
        )
        self.shape = Choice("Shape", _SHAPES)
        self.shape.activated.connect(self._choose_shape)
        self.add_captioned(self.angle, self.length("elevation", "Off the floor"))
        self.add(row_of(label("Shape", wrap=False), None, self.shape))
        self.arms = [LengthField(name) for name in ("Side arm’s width", "Back arm’s depth")]
        for arm in self.arms:
            self.bind(arm.committed, "arms", lambda: tuple(each.length() for each in self.arms))
        self._arms = self.add_captioned(*self.arms)
        self.boxes: dict[str, QCheckBox] = {}
        for field, text, tip in (
            ("locked", "Locked", "Arrange and Fix leave it where it is"),
            ("turns", "May turn", "Arrange and Fix may turn it"),
            ("tucks", "Tucks in", "Its seat may go under a table or a desk"),
        ):
            box = self.boxes[field] = QCheckBox(text)
            box.setToolTip(tip)
            self.bind(box.clicked, field, box.isChecked)
        self._options = row_of(*self.boxes.values(), None)
        self.add(self._options)

    def show_piece(self, room: Room, piece: Piece) -> None:
        self.id = piece.id
        self.first.show_text(piece.name)
        self.angle.show_text(f"{piece.angle:.4g}°")
        self.shape.set_value(shape_of(piece))
        self._arms.setVisible(nook_of(piece) is not None)
        for arm, length in zip(self.arms, arms_of(piece), strict=True):
            arm.show_length(length, room.units)
        for field, made in self.lengths.items():
            made.show_length(getattr(piece, field), room.units)
        for field, box in self.boxes.items():
            box.setChecked(getattr(piece, field))
            box.setVisible(field == "locked" or not piece.fixture)

    def changed(self, room: Room, field: str, value: Any) -> Room:
        if field in ("width", "depth"):
            return edits.resize(room, self.id, **{field: value})
        piece = room.pieces[room.index_of(self.id)]
        if field == "arms" and not (value[0] < piece.width and value[1] < piece.depth):
            raise ValueError("the arms of an L must be less than its width and its depth")
        return super().changed(room, field, value)

    def _choose_shape(self) -> None:
        if self.shape.value == "polygon":
            self.outline_wanted.emit()
        else:
            self._ask("shape", lambda: self.shape.value)

    def _angle(self) -> float:
        try:
            return float(self.angle.text().strip("° ").replace(",", ".")) % 360 % 360
        except ValueError:
            raise ValueError(f"{quoted(self.angle.text())} is not a number of degrees") from None


class OpeningForm(Form):
    def __init__(self) -> None:
        super().__init__()
        self.first = Field("Name")
        self.kind = Choice("Sort of opening", _KINDS)
        self.hinge = Segments("Hinge", {"left": "Hinge left", "right": "Hinge right"})
        self.inward = Segments("Opens", {True: "Opens in", False: "Opens out"})
        self.bind(self.first.committed, "name", lambda: self.first.text().strip() or "Door")
        self.bind(self.kind.activated, "kind", lambda: self.kind.value)
        self.bind(self.hinge.changed, "hinge", lambda: self.hinge.value)
        self.bind(self.inward.changed, "inward", lambda: self.inward.value)
        self.add(self.first, self.kind)
        sizes = {"width": "Width", "height": "Height", "offset": "From corner"}
        self.add_captioned(*(self.length(field, name) for field, name in sizes.items()))
        self._sill = self.add_captioned(self.length("sill", "Sill height"))
        self._clear = self.add_captioned(self.length("clear", "Kept clear in front"))
        self.add(self.hinge, self.inward)

    def show_opening(self, room: Room, opening: Opening) -> None:
        self.id = opening.id
        self.blockSignals(True)
        self.first.show_text(opening.name)
        self.kind.set_value(opening.kind)
        self.hinge.set_value(opening.hinge)
        self.inward.set_value(opening.inward)
        self.blockSignals(False)
        for field, made in self.lengths.items():
            made.show_length(getattr(opening, field), room.units)
        self._sill.setVisible(not opening.is_door)
        self._clear.setVisible(opening.is_door)
        self.hinge.setVisible(opening.kind == "hinged")
        self.inward.setVisible(opening.kind in ("hinged", "double"))

    def changed(self, room: Room, field: str, value: Any) -> Room:
        old = room.find(self.id)
        if field == "kind" and isinstance(old, Opening) and old.is_door == (value == "window"):
            usual = edits.new_opening(value)
            room = edits.change(room, self.id, sill=usual.sill, height=usual.height)
        return super().changed(room, field, value)


class WallForm(Form):
    def __init__(self) -> None:
        super().__init__()
        self.first = self.length("length", "Inside length", wall=True)
        hint = "Drag the wall or a corner. Double-click the wall to add a corner."
        self.add(captioned(self.first), label(hint, "muted"))

    def show_wall(self, room: Room, index: int) -> None:
        self.id = index
        self.first.show_length(walls(room.outline)[index].length, room.units)

    def changed(self, room: Room, field: str, value: Any) -> Room:
        return edits.set_wall_length(room, self.id, value)


class RoomForm(Form):
    def __init__(self) -> None:
        super().__init__()
        self.first = Field("Name of the room")
        self.first.setPlaceholderText("Name of the room")
        self.units = Segments("Units", UNITS)
        self.bind(self.first.committed, "title", self.first.text)
        self.bind(self.units.changed, "units", lambda: self.units.value)
        sizes = [self.length(name.lower(), name, wall=True) for name in ("Width", "Depth")]
        self.wall_height = LengthField("Height", wall=True)
        self.bind(self.wall_height.committed, "wall_height", self.wall_height.length)
        self._sizes = captioned(*sizes, self.wall_height)
        self._area = label(role="muted", wrap=False)
        self.add(self.first, self._sizes, row_of(self.units, None, self._area))

    def show_room(self, room: Room) -> None:
        self.blockSignals(True)
        self.first.show_text(room.title)
        self.units.set_value(room.units)
        self.blockSignals(False)
        self.wall_height.show_length(room.wall_height, room.units)
        for field, made in self.lengths.items():
            if cell := made.parentWidget():
                cell.setVisible(is_box(room.outline))
            made.show_length(walls(room.outline)[_wall_for(room, field)].length, room.units)
        self._area.setText(show_area(signed_area(room.outline), room.units))

    def changed(self, room: Room, field: str, value: Any) -> Room:
        if field in self.lengths:
            return edits.set_wall_length(room, _wall_for(room, field), value)
        level = {"wall_heights": ()} if field == "wall_height" else {}
        return room.replace(**{field: value}, **level)


class RoomRules(Form):
    """The rules that hold for every piece."""

    def __init__(self) -> None:
        super().__init__()
        self.strengths = {}
        for field, text, length in (
            ("overlap", "Pieces apart by", self.length("gap", "Gap between pieces")),
            ("walkway", "Walkway", self.length("walkway_width", "Width of the walkway")),
            ("swings", "Doors can open", None),
            ("windows", "Nothing tall at windows", None),
        ):
            choice = self.strengths[field] = strength_choice(text)
            self.bind(choice.activated, field, partial(getattr, choice, "value"))
            if length:
                length.setFixedWidth(62)
            self.add(row_of(label(text, wrap=False), None, *filter(None, [length]), choice))

    def show_room(self, room: Room) -> None:
        for field, choice in self.strengths.items():
            choice.set_value(getattr(room, field))
        for field, made in self.lengths.items():
            made.show_length(getattr(room, field), room.units)

    def changed(self, room: Room, field: str, value: Any) -> Room:
        return room.replace(**{field: value})


def _wall_for(room: Room, field: str) -> int:
    """Which of a rectangle's first two walls gives its width, or its depth."""
    level_first = walls(room.outline)[0].frame.angle % 180 == 0
    return int(level_first != (field == "width"))
