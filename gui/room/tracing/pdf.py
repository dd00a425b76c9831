"""The pages of a PDF as pictures, drawn by PDFium."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from PySide6.QtGui import QImage

from ....puzzles.files.errors import InputError


class PdfPages:
    """Each page is drawn ``side`` pixels long, whatever its size on paper."""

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
            return QImage(bytes(bitmap.buffer), *size, QImage.Format.Format_RGB32).copy()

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
