"""Asking for the shape of a room, and for a piece of the user's own."""

from __future__ import annotations

from PySide6.QtCore import QLocale, QSettings
from PySide6.QtWidgets import QLineEdit, QWidget

from ....puzzles.room import edits
from ....puzzles.room.catalogue import catalogue, guess_type, new_piece
from ....puzzles.room.document import Piece, Room, Units
from ....puzzles.room.lengths import parse_size
from ...toolkit.controls import Choice, Segments, label
from ...toolkit.dialogs import FormDialog
from .fields import LengthField
from .properties import UNITS

_EXAMPLES: dict[Units, tuple[str, str]] = {
    "metric": ("4 x 3.5 m", "1.5 x 1.2 m"),
    "imperial": ("13' x 11'6\"", "5' x 4'"),
}
_USUAL_SIZE = (100, 50, 75)


def usual_units() -> Units:
    """Those last chosen, or else the country's."""
    american = QLocale().measurementSystem() == QLocale.MeasurementSystem.ImperialUSSystem
    saved = str(QSettings().value("room/units"))
    return "imperial" if saved == "imperial" or (saved != "metric" and american) else "metric"


class ShapeDialog(FormDialog):
    """Gives ``room`` a rectangle or an L for walls."""

    def __init__(self, parent: QWidget, room: Room, title: str, accept: str) -> None:
        super().__init__(parent, title, accept)
        self.room = room
        self.overall, self.cut = QLineEdit(), QLineEdit()
        self.shape = Segments("Shape", {False: "Rectangle", True: "L shape"})
        self.units = Segments("Units", UNITS)
        self.units.set_value(room.units)
        self.form.addRow("&Width × depth", self.overall)
        self.form.addRow("Shape", self.shape)
        self.form.addRow("&Corner cut away", self.cut)
        self.form.addRow("Units", self.units)
        note = "Measure inside, from wall to wall. Walls can be dragged or redrawn afterwards."
        self.form.addRow(label(note, "muted"))
        self.shape.changed.connect(self._adapt)
        self.units.changed.connect(self._adapt)
        self.overall.textEdited.connect(self._notice_feet)
        self._adapt()

    def validate(self) -> None:
        units = self.units.value
        width, depth = parse_size(self.overall.text() or self.overall.placeholderText(), units)
        outline = edits.rectangle(width, depth)
        if self.shape.value:
            cut = parse_size(self.cut.text() or self.cut.placeholderText(), units)
            outline = edits.l_shape(width, depth, *cut)
        self.room = edits.reshape(self.room, outline).replace(units=units)
        QSettings().setValue("room/units", units)

    def _notice_feet(self, text: str) -> None:
        if any(mark in text for mark in ("'", "′", "’", "ft", "feet")):
            self.units.set_value("imperial")

    def _adapt(self) -> None:
        overall, cut = _EXAMPLES[self.units.value]
        self.overall.setPlaceholderText(overall)
        self.cut.setPlaceholderText(cut)
        self.form.setRowVisible(self.cut, self.shape.value)


class OwnPieceDialog(FormDialog):
    def __init__(self, parent: QWidget, units: Units, name: str) -> None:
        super().__init__(parent, "Your own piece", "Add")
        self.name = QLineEdit(name, placeholderText="Grandma’s dresser", maxLength=200)
        types = {key: entry.name for key, entry in catalogue().items()}
        self.type = Choice("Sort of piece", {"": "Something else", **types})
        self.sizes = [LengthField(title) for title in ("Width", "Depth", "Height")]
        self._units = units
        self._chosen = False
        self.form.addRow("&Name", self.name)
        self.form.addRow("&Like a", self.type)
        for field in self.sizes:
            self.form.addRow(f"&{field.accessibleName()}", field)
        note = "It brings the symbol and the rules of what it is like. It stays in the catalogue."
        self.form.addRow(label(note, "muted"))
        self.type.activated.connect(self._choose_type)
        self.name.textEdited.connect(self._guess_type)
        self._guess_type(name)

    def validate(self) -> None:
        self.piece()

    def piece(self) -> Piece:
        width, depth, height = (field.length() for field in self.sizes)
        key = self.type.value
        if not self._chosen:
            key = guess_type(width, self.name.text())  # the width tells a single bed from a double
        like = new_piece(key) if key else Piece(id=0, name="Piece", width=width, depth=depth)
        name = self.name.text().strip() or like.name
        return like.replace(name=name, width=width, depth=depth, height=height)

    def _choose_type(self) -> None:
        self._chosen = True
        self._take_sizes()

    def _guess_type(self, name: str) -> None:
        if not self._chosen:
            self.type.set_value(guess_type(0, name))
            self._take_sizes()

    def _take_sizes(self) -> None:
        sizes = catalogue()[self.type.value].size if self.type.value else _USUAL_SIZE
        for field, size in zip(self.sizes, sizes, strict=True):
            if not field.isModified():
                field.show_length(size, self._units)
