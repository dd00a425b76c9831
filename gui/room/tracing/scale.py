"""Asking for a picture's scale, by one line of known length."""

from __future__ import annotations

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QCheckBox, QLineEdit, QSpinBox, QVBoxLayout, QWidget

from ....core.base.english import capitalised
from ....puzzles.files.errors import InputError
from ....puzzles.room.document import Units
from ....puzzles.room.lengths import FOOT, parse_length
from ....puzzles.room.tracing import scale_of
from ...toolkit.controls import label, row_of
from ...toolkit.dialogs import FormDialog
from .reading import Pages
from .ruler import Ruler

_ADVICE = (
    "Drag along a wall or a scale bar whose length you know, and type that length. "
    "The wheel zooms, and the right button pans."
)
_EXAMPLES: dict[Units, str] = {"metric": "4.2 m", "imperial": "13'6\""}
_FEET = ("'", "′", "’", "ft", "feet")


class ScaleDialog(FormDialog):
    """Raises ``InputError`` if the first page cannot be drawn."""

    def __init__(self, parent: QWidget, pages: Pages, units: Units, accept: str) -> None:
        first = pages.image(0)
        super().__init__(parent, "The scale of the floor plan", accept)
        self._pages, self._units = pages, units
        self.ruler = Ruler(first)
        self.length = QLineEdit(placeholderText=f"such as {_EXAMPLES[units]}")
        self.length.setAccessibleName("Its length")
        self.length.setFixedWidth(140)
        self.page = QSpinBox(minimum=1, maximum=len(pages), suffix=f" of {len(pages)}")
        self.page.setAccessibleName("Page")
        self.page.setKeyboardTracking(False)
        self.page.setFixedWidth(140)
        self.with_walls = QCheckBox("Scale the walls with it")
        self.with_walls.setChecked(True)
        self._outcome = label(role="muted", wrap=False)
        column = self.layout()
        assert isinstance(column, QVBoxLayout)
        column.insertWidget(0, label(_ADVICE))
        column.insertWidget(1, self.ruler, 1)
        self.form.addRow("Page", self.page)
        self.form.addRow("Its length", row_of(self.length, self._outcome, None, spacing=12))
        self.form.addRow(self.with_walls)
        self.form.setRowVisible(self.page, len(pages) > 1)
        self.with_walls.hide()
        # If the message came and went, the picture would change its size in the middle of a drag.
        policy = self.error.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.error.setSizePolicy(policy)
        self.page.valueChanged.connect(self._turn_page)
        self.ruler.changed.connect(self._show_outcome)
        self.ruler.drawn.connect(self.length.setFocus)
        self.length.textChanged.connect(self._show_outcome)
        self.resize(QSize(940, 760).boundedTo(self.screen().availableSize() * 0.92))

    @property
    def units(self) -> Units:
        return "imperial" if any(mark in self.length.text() for mark in _FEET) else self._units

    def scale(self) -> float:
        """Centimetres to the pixel. Raises ``ValueError`` if the line or its length is no use."""
        if not self.ruler.ends:
            raise ValueError("first drag along something in the picture whose length you know")
        if not self.length.text().strip():
            raise ValueError("type how long the line really is")
        length, image = parse_length(self.length.text(), self.units, wall=True), self.ruler.image
        return scale_of(self.ruler.length(), length, (image.width(), image.height()))

    def validate(self) -> None:
        self.scale()

    def _show_outcome(self) -> None:
        """A length in the wrong unit shows at once as a picture of an unlikely size."""
        self.error.hide()
        unit, name = (100, "m") if self.units == "metric" else (FOOT, "ft")
        try:
            size = self.ruler.content_rect().size() * self.scale() / unit
        except ValueError:
            self._outcome.clear()
        else:
            across = f"{size.width():,.1f} × {size.height():,.1f} {name}"
            self._outcome.setText(f"The whole picture is then {across}")

    def _turn_page(self, number: int) -> None:
        try:
            self.ruler.show_image(self._pages.image(number - 1))
        except InputError as error:
            self.error.setText(capitalised(str(error)))
            self.error.show()
