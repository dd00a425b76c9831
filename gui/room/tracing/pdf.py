"""The pages of a PDF as pictures, drawn by PDFium."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from PySide6.QtCore import QMargins, QPoint, QRect
from PySide6.QtGui import QImage

from ....puzzles.files.errors import InputError

_PAPER = 245
_MARGINS = QMargins(120, 120, 120, 120)


class PdfPages:
    """Each page is drawn ``side`` pixels long, whatever its paper, and loses its margins."""

    def __init__(self, data: bytes, side: int) -> None:
        self._data, self._side = data, side
        with self._opened() as document:
            self._count = len(document)

    def __len__(self) -> int:
        return self._count

    def image(self, index: int) -> QImage:
        with self._opened() as document:
            page = document[index]
            scale = (self._side - 0.5) / max(page.get_size())
            bitmap = page.render(scale=scale, prefer_bgrx=True)
            size = bitmap.width, bitmap.height, bitmap.stride
            whole = QImage(pixels := bytes(bitmap.buffer), *size, QImage.Format.Format_RGB32)
            return whole.copy(_inked(pixels, bitmap.height) & whole.rect())

    @contextmanager
    def _opened(self) -> Iterator[Any]:
        import pypdfium2

        try:
            with pypdfium2.PdfDocument(self._data) as document:
                yield document
        except pypdfium2.PdfiumError as error:
            if error.err_code == pypdfium2.raw.FPDF_ERR_PASSWORD:
                raise InputError("the PDF needs a password. Save a copy that has none") from None
            raise InputError("the PDF cannot be read: it is damaged or incomplete") from None


def _inked(pixels: bytes, height: int) -> QRect:
    """What is not blank paper, with a margin. Of a blank page, all."""
    ink = np.frombuffer(pixels, np.uint8).reshape(height, -1, 4)[..., 1] < _PAPER
    xs, ys = (np.flatnonzero(ink.any(axis)).tolist() or [0, ink.shape[1 - axis]] for axis in (0, 1))
    return QRect(QPoint(xs[0], ys[0]), QPoint(xs[-1], ys[-1])) + _MARGINS
