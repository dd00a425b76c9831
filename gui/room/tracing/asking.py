"""The dialogs that lead from a file or a pasted picture to a room with that picture under it."""

from __future__ import annotations

from pathlib import Path

from PySide6.QtWidgets import QDialog, QFileDialog, QPushButton, QWidget

from ....puzzles.files.errors import InputError
from ....puzzles.files.source import Source
from ....puzzles.room import tracing
from ....puzzles.room.document import Room
from ...toolkit import recent
from ...toolkit.controls import button
from ...toolkit.dialogs import tell
from ..forms.dialogs import ShapeDialog, usual_units
from ..painting.picture import decoded
from .reading import OnePage, encoded, pages_of
from .scale import ScaleDialog

_PATTERNS = "*.png *.jpg *.jpeg *.pdf *.webp *.bmp *.gif *.tif *.tiff *.heic"
_FILTERS = f"Pictures and PDFs ({_PATTERNS});;All files (*)"


def offer_to_trace(dialog: ShapeDialog) -> QPushButton:
    """A link that ends the dialog with a room to trace, instead of one of the size typed."""

    def trace() -> None:
        if room := ask_file(dialog, None):
            dialog.room = room
            dialog.done(QDialog.DialogCode.Accepted)

    return button("Or trace a picture of its plan…", trace, "link", "image-outline")


def ask_file(parent: QWidget, room: Room | None) -> Room | None:
    """As :func:`ask_scale`, for a file that the user picks. It reports any error itself."""
    folder = str(recent.last_folder())
    name, _ = QFileDialog.getOpenFileName(parent, "Trace a picture", folder, _FILTERS)
    try:
        return ask_scale(parent, Source.from_path(Path(name)), room) if name else None
    except InputError as error:
        tell(parent, f"This cannot be traced.\n\n{error}")
        return None


def ask_scale(parent: QWidget, source: Source, room: Room | None) -> Room | None:
    """``room`` with the picture under it, or a new room. None if the user cancels."""
    dialog = ScaleDialog(parent, pages_of(source), room.units if room else usual_units(), "Next")
    if not dialog.ask():
        return None
    image, scale = dialog.ruler.image, dialog.scale()
    size = image.width(), image.height()
    if room is not None:
        return tracing.with_picture(room, encoded(image), size, scale)
    title = source.path.stem if source.path else ""
    return tracing.blank(encoded(image), size, scale).replace(title=title, units=dialog.units)


def ask_new_scale(parent: QWidget, room: Room) -> Room | None:
    """Raises ``ValueError`` if the walls cannot follow."""
    assert room.picture is not None
    page = OnePage(decoded(room.picture.data, dark=False).image)
    dialog = ScaleDialog(parent, page, room.units, "Change")
    dialog.with_walls.show()
    if not dialog.ask():
        return None
    return tracing.rescaled(room, dialog.scale(), with_walls=dialog.with_walls.isChecked())
