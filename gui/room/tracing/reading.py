"""A picture file or a PDF as pages to trace, and a page as the bytes that are saved with a room."""

from __future__ import annotations

from typing import Protocol

from PySide6.QtCore import QBuffer
from PySide6.QtGui import QImage, QImageWriter

from ....puzzles.files import limits
from ....puzzles.files.errors import InputError
from ....puzzles.files.source import Source
from .pdf import PdfPages

LONGEST_SIDE = 4000
"""A larger picture is shrunk to this. On a plan of 20 m, a pixel is still 5 mm."""

_SHORTEST_SIDE = 16
_MOST_PNG_BYTES = 2 * limits.MEGABYTE
_JPEG_QUALITY = 85


class Pages(Protocol):
    def __len__(self) -> int: ...

    def image(self, index: int) -> QImage:
        """Upright, opaque, and no longer than ``LONGEST_SIDE``. May raise ``InputError``."""
        ...


class OnePage:
    def __init__(self, image: QImage) -> None:
        self._image = image

    def __len__(self) -> int:
        return 1

    def image(self, index: int) -> QImage:
        return self._image


def pages_of(source: Source) -> Pages:
    try:
        return PdfPages(source.data, LONGEST_SIDE) if source.is_pdf else OnePage(_image(source))
    except InputError as error:
        raise error.within(source.name) from None


def encoded(image: QImage) -> bytes:
    """A drawing stays exact as a PNG. A photograph or a scan, which that swells, is a JPEG."""
    for format_, quality in ((b"png", -1), (b"jpeg", _JPEG_QUALITY)):
        buffer = QBuffer()
        writer = QImageWriter(buffer, format_)
        writer.setQuality(quality)
        writer.write(image)
        if buffer.size() <= _MOST_PNG_BYTES:
            break
    return bytes(buffer.data().data())


def _image(source: Source) -> QImage:
    from ....puzzles.files.pictures import open_picture

    if not source.is_picture:
        raise InputError("it is neither a picture nor a PDF")
    picture = open_picture(source.data, lambda size: max(size) / LONGEST_SIDE)
    picture.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    width, height = picture.size
    if min(width, height) < _SHORTEST_SIDE:
        raise InputError(f"at {width:,} × {height:,} pixels, the picture is too small to trace")
    pixels = picture.tobytes()
    image = QImage(pixels, width, height, 3 * width, QImage.Format.Format_RGB888)
    return image.convertToFormat(QImage.Format.Format_RGB32)
