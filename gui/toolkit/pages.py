"""Painting on paper and in PDF files."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Self

from PySide6.QtCore import QBuffer, QMarginsF, QPointF, QRectF, QSizeF
from PySide6.QtGui import QPagedPaintDevice, QPageLayout, QPageSize, QPainter, QPdfWriter
from PySide6.QtWidgets import QWidget

Printing = Callable[[QPagedPaintDevice], None]


class Pages:
    """A painter on a run of pages. They are ``width`` wide, whatever the device's resolution, or
    by default are measured in pixels of a 96th of an inch."""

    def __init__(
        self, device: QPagedPaintDevice, *, landscape: bool = False, width: float | None = None
    ) -> None:
        if landscape:
            device.setPageOrientation(QPageLayout.Orientation.Landscape)
        self.painter = QPainter(device)
        paper = QSizeF(self.painter.viewport().size())
        scale = paper.width() / width if width else device.logicalDpiX() / 96
        self.painter.scale(scale, scale)
        self.size = paper / scale
        self.number = 0
        self._device = device

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.painter.end()

    def turn(self) -> QRectF:
        """Begin a page, and return its area."""
        if self.number:
            self._device.newPage()
        self.number += 1
        return QRectF(QPointF(), self.size)


def as_pdf(title: str, printing: Printing) -> bytes:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(title)
    writer.setCreator("Gridwright")
    writer.setResolution(300)
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    writer.setPageMargins(QMarginsF(12, 12, 12, 12), QPageLayout.Unit.Millimeter)
    printing(writer)
    return bytes(buffer.data().data())


def ask_to_print(parent: QWidget, title: str, printing: Printing) -> None:
    from PySide6.QtPrintSupport import QPrintDialog, QPrinter

    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setDocName(title)
    dialog = QPrintDialog(printer, parent)
    if dialog.exec():
        printing(printer)
    dialog.deleteLater()


@contextmanager
def fitted(painter: QPainter, size: QSizeF, area: QRectF) -> Iterator[QRectF]:
    """What is painted in a rectangle of ``size`` is scaled to the middle of ``area``."""
    scale = min(area.width() / size.width(), area.height() / size.height())
    painter.save()
    painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
    painter.translate(area.center() - QPointF(size.width(), size.height()) * scale / 2)
    painter.scale(scale, scale)
    yield QRectF(QPointF(), size)
    painter.restore()
