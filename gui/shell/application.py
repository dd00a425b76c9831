"""Starts the window, and ends it cleanly."""

from __future__ import annotations

import ctypes
import os
import signal
import sys
import traceback
from collections.abc import Sequence
from pathlib import Path
from types import TracebackType

from ...puzzles import Document, InputError


def run_window(
    files: Sequence[str],
    kind: str | None = None,
    stepping: tuple[Document, Path | None] | None = None,
) -> int:
    """``stepping`` is a document to open in step mode, and its file."""
    _require_display()
    from PySide6.QtWidgets import QApplication
    from shiboken6 import delete

    from ..toolkit.appearance import Appearance
    from ..toolkit.session import Session
    from .window import MainWindow

    application = QApplication(["Gridwright"])
    application.setOrganizationName("Gridwright")
    application.setApplicationName("Gridwright")
    application.setDesktopFileName("gridwright")
    window = MainWindow(Appearance(application, application))

    def report(
        sort: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        detail = "".join(traceback.format_exception(sort, error, trace))
        print(detail, file=sys.stderr)
        window.report_failure(f"Something went wrong in Gridwright: {error!r}\n\n{detail}")

    sys.excepthook = report
    # Python would hold Ctrl+C until its next callback. Unsaved work is offered again at the start.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    window.show()
    window.recover_work()
    for name in files:
        window.open(name, kind)
    if stepping is not None:
        document, path = stepping
        session = Session([document], path.name if path else "", path and path.absolute())
        window.add(session).step_when_ready()
    try:
        return application.exec()
    finally:
        sys.excepthook = sys.__excepthook__
        window.jobs.close()
        delete(window)  # a window that outlives its application crashes it


def _require_display() -> None:
    """Qt aborts when it cannot reach a display, so the usual causes are looked for first."""
    if not sys.platform.startswith("linux"):
        return
    platform = os.environ.get("QT_QPA_PLATFORM", "")
    x11 = platform == "xcb" or not (platform or os.environ.get("WAYLAND_DISPLAY"))
    if x11 and not os.environ.get("DISPLAY"):
        raise InputError(
            "there is no display for the window; “gridwright --help” lists the commands"
        )
    needed = {"libEGL.so.1": "libegl1", "libxkbcommon.so.0": "libxkbcommon0"}
    if x11:
        needed |= {
            "libxcb-cursor.so.0": "libxcb-cursor0",
            "libxcb-icccm.so.4": "libxcb-icccm4",
            "libxcb-keysyms.so.1": "libxcb-keysyms1",
            "libxcb-shape.so.0": "libxcb-shape0",
            "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
        }
    if missing := [package for library, package in needed.items() if not _loads(library)]:
        raise InputError(f"Qt needs system libraries. On Debian: apt install {' '.join(missing)}")


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True
