"""Pictures that are pasted or dropped without being files."""

from __future__ import annotations

import re

from PySide6.QtCore import QBuffer, QMimeData
from PySide6.QtGui import QImage, QImageWriter

from ...puzzles.files.source import Source

_NAME = "The pasted picture"
_ADDRESS = re.compile(r"(?:https?|file|data|blob):\S*")
_QUICK = 80
"""The quality at which Qt hardly compresses a PNG, which loses nothing and is much faster."""


def picture_in(data: QMimeData) -> Source | None:
    """The picture in ``data``, unless it is only a likeness of the text that comes with it, as a
    spreadsheet offers for its cells. A browser adds the picture's address, which is no such text.
    """
    text = data.text().strip()
    if not data.hasImage() or (text and not _ADDRESS.fullmatch(text)):
        return None
    for format_ in ("image/png", "image/jpeg"):
        if (source := Source(bytes(data.data(format_).data()), _NAME)).is_picture:
            return source
    image, buffer = data.imageData(), QBuffer()
    writer = QImageWriter(buffer, b"png")
    writer.setQuality(_QUICK)
    if image is None or not writer.write(image if isinstance(image, QImage) else image.toImage()):
        return None
    return Source(bytes(buffer.data().data()), _NAME)
