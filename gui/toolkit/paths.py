"""Asks where a file is to be written."""

from __future__ import annotations

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from . import recent
from .dialogs import message_box
from .session import Session
from .theme import Tone


def ask_path(
    parent: QWidget, title: str, session: Session[Any], formats: Mapping[str, str]
) -> Path | None:
    """Where to write, given the title of each extension. A bare name gets the chosen one."""
    filters = {f"{name} (*{extension})": extension for extension, name in formats.items()}
    folder = session.path.parent if session.path else recent.last_folder()
    stem = session.path.stem if session.path else re.sub(r'[\\/:*?"<>|]', " ", session.name)
    dialog = QFileDialog(parent, title, str(folder))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setNameFilters(list(filters))
    dialog.setDefaultSuffix(next(iter(formats)))
    dialog.selectFile(stem)
    dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(filters[chosen]))
    accepted = dialog.exec()
    dialog.deleteLater()
    if not accepted:
        return None
    path = Path(dialog.selectedFiles()[0])
    if path.suffix.lower() in formats:
        return path
    completed = path.with_name(path.name + filters[dialog.selectedNameFilter()])
    return completed if not completed.exists() or _confirm_replace(parent, completed) else None


def _confirm_replace(parent: QWidget, path: Path) -> bool:
    box = message_box(parent, f"“{path.name}” exists. Replace it?", Tone.WARNING)
    box.setStandardButtons(QMessageBox.StandardButton.Yes | QMessageBox.StandardButton.No)
    answer = box.exec()
    box.deleteLater()
    return answer == QMessageBox.StandardButton.Yes
