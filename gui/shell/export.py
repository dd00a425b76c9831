"""Pictures of documents as PNG, SVG and PDF. None of it needs a window or a display."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from PySide6.QtCore import QBuffer, QMarginsF, QPointF, QRectF
from PySide6.QtGui import QImage, QPagedPaintDevice, QPageLayout, QPageSize, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication

from ...puzzles import Document, InputError
from ...puzzles.files.markup import xml_safe
from ...puzzles.registry import kind_of
from ...puzzles.storage import write_atomically
from ..toolkit.theme import LIGHT, Theme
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
        view.print_pages(pdf_writer(buffer, documents[0].title), documents)
    elif extension == ".svg":
        _write_svg(view, documents[0], buffer)
    else:
        _write_png(view, documents[0], buffer)
    write_atomically(path, bytes(buffer.data().data()))


def pdf_writer(buffer: QBuffer, title: str) -> QPdfWriter:
    writer = QPdfWriter(buffer)
    writer.setTitle(title)
    writer.setCreator("Gridwright")
    writer.setResolution(300)
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    writer.setPageMargins(QMarginsF(12, 12, 12, 12), QPageLayout.Unit.Millimeter)
    return writer


def print_pictures(
    view: type[View[Any]], device: QPagedPaintDevice, documents: Sequence[Document]
) -> None:
    size = view.picture_size(documents[0])
    if size.width() > size.height() * 1.1:
        device.setPageOrientation(QPageLayout.Orientation.Landscape)
    with QPainter(device) as painter:
        for number, document in enumerate(documents):
            if number:
                device.newPage()
            paint_fitted(view, painter, QRectF(painter.viewport()), document, LIGHT)


def paint_fitted(
    view: type[View[Any]], painter: QPainter, area: QRectF, document: Document, theme: Theme
) -> None:
    """Paint at the natural size, scaled to the middle of ``area``."""
    size = view.picture_size(document)
    scale = min(area.width() / size.width(), area.height() / size.height())
    painter.save()
    painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
    painter.translate(area.center() - QPointF(size.width(), size.height()) * scale / 2)
    painter.scale(scale, scale)
    view.paint(painter, QRectF(QPointF(), size), document, theme)
    painter.restore()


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
        paint_fitted(view, painter, area, document, LIGHT)
    buffer.write(xml_safe(bytes(draft.data().data()).decode(errors="replace")).encode())


def _write_png(view: type[View[Any]], document: Document, buffer: QBuffer) -> None:
    size = view.picture_size(document)
    scale = min(_PNG_SCALE, _MOST_PNG_SIDE / max(size.width(), size.height()))
    image = QImage((size * scale).toSize(), QImage.Format.Format_RGB32)
    image.fill(LIGHT.surface)
    with QPainter(image) as painter:
        paint_fitted(view, painter, QRectF(image.rect()), document, LIGHT)
    image.save(buffer, "PNG")  # type: ignore[call-overload]
