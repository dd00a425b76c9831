"""The files that were opened or saved last."""

from __future__ import annotations

from pathlib import Path

from PySide6.QtCore import QSettings

_KEY = "recent"
_MOST = 8


def recent_files() -> list[Path]:
    saved = QSettings().value(_KEY)
    names = saved if isinstance(saved, list) else [saved]
    return [Path(name) for name in names if isinstance(name, str) and name]


def remember(path: Path) -> None:
    _store([path.absolute(), *(each for each in recent_files() if each != path.absolute())])


def forget(path: Path) -> None:
    _store([each for each in recent_files() if each != path.absolute()])


def last_folder() -> Path:
    return next((path.parent for path in recent_files()), Path.home())


def _store(paths: list[Path]) -> None:
    QSettings().setValue(_KEY, [str(path) for path in paths[:_MOST]])
