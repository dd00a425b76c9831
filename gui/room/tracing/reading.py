"""A picture file or a PDF as pages to trace, and a page as the bytes that are saved with a room."""

from __future__ import annotations

from typing import Protocol

from PySide6.QtCore import QBuffer, QByteArray, Qt
from PySide6.QtGui import QImage, QImageReader, QImageWriter, QPainter

from ....puzzles.files import limits
from ....puzzles.files.errors import InputError
from ....puzzles.files.source import Source
from .pdf import PdfPages

MOST_PIXELS = 60_000_000
LONGEST_SIDE = 4000
"""A larger picture is shrunk to this. On a plan of 20 m, a pixel is still 5 mm."""

_SHORTEST_SIDE = 16
_MOST_PNG_BYTES = 2 * limits.MEGABYTE
_JPEG_QUALITY = 85
_START_OF_SCAN, _END_OF_IMAGE = b"\xff\xda", b"\xff\xd9"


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
    buffer = QBuffer()
    buffer.setData(QByteArray(source.data))
    reader = QImageReader(buffer)
    reader.setAutoTransform(True)
    if not source.is_picture or not reader.format():
        raise InputError("it is not a picture that can be read. Save the plan as PNG, JPEG or PDF")
    width, height = reader.size().width(), reader.size().height()
    if width * height > MOST_PIXELS:
        raise InputError(
            f"the picture is too large: it has {width:,} × {height:,} pixels, and the most is "
            f"{MOST_PIXELS // 10**6} million. Crop it or shrink it"
        )
    image = reader.read()
    if image.isNull() or _is_cut_short(source.data):
        raise InputError("the picture cannot be read: it is damaged or incomplete")
    if max(width, height) > LONGEST_SIDE:
        keep, smooth = (
            Qt.AspectRatioMode.KeepAspectRatio,
            Qt.TransformationMode.SmoothTransformation,
        )
        image = image.scaled(LONGEST_SIDE, LONGEST_SIDE, keep, smooth)
    if min(image.width(), image.height()) < _SHORTEST_SIDE:
        raise InputError(f"at {width:,} × {height:,} pixels, the picture is too small to trace")
    paper = QImage(image.size(), QImage.Format.Format_RGB32)
    paper.fill(Qt.GlobalColor.white)
    with QPainter(paper) as painter:
        painter.drawImage(paper.rect(), image)
    return paper


def _is_cut_short(data: bytes) -> bool:
    """Whether it is a JPEG that has lost its end, which Qt would fill with grey. The segments are
    skipped one by one, since one of them may hold a whole thumbnail."""
    if not data.startswith(b"\xff\xd8"):
        return False
    at = 2
    while data[at : at + 1] == b"\xff" and data[at : at + 2] != _START_OF_SCAN:
        at += 1 if data[at + 1 : at + 2] == b"\xff" else 2 + int.from_bytes(data[at + 2 : at + 4])
    return data.find(_END_OF_IMAGE, at) < 0
