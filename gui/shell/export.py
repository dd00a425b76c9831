"""Pictures of documents as PNG, SVG and PDF. None of it needs a window or a display."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from PySide6.QtCore import QBuffer, QPointF, QRectF
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication

from ...puzzles import Document, InputError
from ...puzzles.files.markup import xml_safe
from ...puzzles.registry import kind_of
from ...puzzles.storage import write_atomically
from ..toolkit.pages import as_pdf
from ..toolkit.theme import LIGHT
from ..view import View, view_type

FORMATS = {".png": "PNG picture", ".svg": "SVG drawing", ".pdf": "PDF document"}
_PNG_SCALE = 2
_MOST_PNG_SIDE = 8000


def export_without_window(documents: Sequence[Document], path: Path) -> None:
    if QApplication.instance() is None:
        # Only X11 and Wayland need a display, and the offscreen platform finds their fonts.
        native = os.name == "nt"
        QApplication(["gridwright", *([] if native else ["-platform", "offscreen"])])
    export(documents, path)


def export(documents: Sequence[Document], path: Path) -> None:
    """Draw on white, whatever the theme. Only a PDF can hold several documents."""
    extension = path.suffix.lower()
    if len(documents) > 1 and extension != ".pdf":
        cause = f"a picture shows one problem, and there are {len(documents):,}; a .pdf holds all"
        raise InputError(cause, file=str(path))
    view = view_type(kind_of(documents[0]))
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    if extension == ".pdf":
        buffer.write(as_pdf(documents[0].title, lambda device: view.print_pages(device, documents)))
    elif extension == ".svg":
        _write_svg(view, documents[0], buffer)
    else:
        _write_png(view, documents[0], buffer)
    write_atomically(path, bytes(buffer.data().data()))


def _write_svg(view: type[View[Any]], document: Document, buffer: QBuffer) -> None:
    draft = QBuffer()
    area = QRectF(QPointF(), view.picture_size(document))
    generator = QSvgGenerator()
    generator.setOutputDevice(draft)
    generator.setSize(area.size().toSize())
    generator.setViewBox(area)
    generator.setResolution(96)
    generator.setTitle(kind_of(document).title)
    generator.setDescription("Drawn by Gridwright")
    with QPainter(generator) as painter:
        painter.fillRect(area, LIGHT.surface)
        view.paint_fitted(painter, area, document, LIGHT)
    buffer.write(xml_safe(bytes(draft.data().data()).decode(errors="replace")).encode())


def _write_png(view: type[View[Any]], document: Document, buffer: QBuffer) -> None:
    size = view.picture_size(document)
    scale = min(_PNG_SCALE, _MOST_PNG_SIDE / max(size.width(), size.height()))
    image = QImage((size * scale).toSize(), QImage.Format.Format_RGB32)
    image.fill(LIGHT.surface)
    with QPainter(image) as painter:
        view.paint_fitted(painter, QRectF(image.rect()), document, LIGHT)
    image.save(buffer, "PNG")  # type: ignore[call-overload]
