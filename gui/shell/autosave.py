"""Keeps a copy of unsaved work, and finds the copies that a crash left behind."""

from __future__ import annotations

import contextlib
import uuid
from pathlib import Path
from time import perf_counter
from typing import Any

import msgspec
from PySide6.QtCore import QLockFile, QObject, QStandardPaths, QTimer, Signal

from ...puzzles import InputError, native
from ...puzzles.files.source import Source
from ...puzzles.storage import write_atomically
from ..toolkit.session import Session

_DELAY_MILLISECONDS = 300


class _Origin(msgspec.Struct):
    """Extra fields in a copy, which is otherwise an ordinary saved file."""

    name: str = ""
    path: str = ""
    index: int = 0


def recovery_folder() -> Path:
    location = QStandardPaths.StandardLocation.AppDataLocation
    return Path(QStandardPaths.writableLocation(location), "recovery")


class Autosave(QObject):
    """The copy of one session. It is locked while its program runs, so no other one takes it."""

    failed = Signal(str)

    def __init__(self, session: Session[Any], held: tuple[Path, QLockFile] | None = None) -> None:
        super().__init__(session)
        self._session = session
        path = recovery_folder() / f"{uuid.uuid4().hex}{native.EXTENSION}"
        self._path, self._lock = held or (path, _lock_for(path))
        self._warned = False
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MILLISECONDS)
        self._timer.timeout.connect(self.write)
        session.state_changed.connect(self._schedule)

    def write(self) -> None:
        session = self._session
        if not session.modified:
            self.discard()
            return
        started = perf_counter()
        origin = _Origin(session.name, str(session.path or ""), session.index)
        try:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            if not self._lock.isLocked():
                self._lock.tryLock(0)
            fields = native.envelope(session.documents) | msgspec.structs.asdict(origin)
            write_atomically(self._path, msgspec.json.encode(fields))
        except (OSError, InputError) as error:
            if not self._warned:
                self.failed.emit(f"Autosave is not working, so save your work often. {error}")
            self._warned = True
        # A file of many thousands of problems is copied less often, so that typing stays smooth.
        self._timer.setInterval(
            max(_DELAY_MILLISECONDS, round((perf_counter() - started) * 30_000))
        )

    def discard(self) -> None:
        self._timer.stop()
        with contextlib.suppress(OSError):
            self._path.unlink(missing_ok=True)
        self._lock.unlock()

    def _schedule(self) -> None:
        # The timer is not restarted, so that a long run of edits is still saved as it goes.
        if not self._timer.isActive():
            self._timer.start()


def recover() -> tuple[list[tuple[Session[Any], Autosave]], list[InputError]]:
    """The unsaved work of programs that are no longer running, and the copies that will not open.

    Each of the latter is renamed, so that it is neither lost nor reported again.
    """
    recovered, errors = [], []
    for path in sorted(recovery_folder().glob(f"*{native.EXTENSION}")):
        lock = _lock_for(path)
        if not lock.tryLock(0):
            continue
        try:
            source = Source.from_path(path)
            documents = native.read(source)
            origin = msgspec.json.decode(source.data, type=_Origin)
            session = Session(documents, origin.name, Path(origin.path) if origin.path else None)
        except (InputError, msgspec.DecodeError, IndexError) as error:
            aside = path.with_suffix(".unreadable")
            with contextlib.suppress(OSError):
                path.rename(aside)
            errors.append(InputError(getattr(error, "cause", str(error)), file=str(aside)))
            lock.unlock()
            continue
        session.go_to(origin.index)
        session.mark_unsaved()
        recovered.append((session, Autosave(session, (path, lock))))
    return recovered, errors


def _lock_for(path: Path) -> QLockFile:
    lock = QLockFile(f"{path}.lock")
    lock.setStaleLockTime(0)  # stale only when its process is gone, however old it is
    return lock
