"""Saving, exporting and printing a session, with the dialogs that they need."""

from __future__ import annotations

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from ...puzzles import InputError, save
from ..toolkit import recent
from ..toolkit.dialogs import message_box, tell
from ..toolkit.session import Session
from ..toolkit.theme import Tone
from ..view import view_type
from . import export


def save_session(parent: QWidget, session: Session[Any], *, ask: bool = False) -> bool:
    """Save in the format that loses nothing. An imported file is never overwritten unasked."""
    extension = session.kind.saves_as
    path = session.path
    if ask or path is None or path.suffix.lower() != extension:
        path = ask_path(parent, "Save", session, {extension: session.kind.title})
    if path is None:
        return False
    try:
        save(session.documents, path)
    except InputError as error:
        tell(parent, f"Nothing was saved, and your work is still open.\n\n{error}")
        return False
    session.mark_saved(path)
    recent.remember(path)
    return True


def export_session(parent: QWidget, session: Session[Any]) -> Path | None:
    """Write the current problem as a picture or in another format. Returns where it went."""
    formats = export.FORMATS | {each.extension: each.title for each in session.kind.formats}
    path = ask_path(parent, "Export", session, formats)
    if path is None:
        return None
    try:
        if path.suffix.lower() in export.FORMATS:
            export.export([session.document], path)
        elif documents := _to_export(parent, session):
            save(documents, path)
        else:
            return None
    except InputError as error:
        tell(parent, f"Nothing was exported.\n\n{error}")
        return None
    return path


def print_session(parent: QWidget, session: Session[Any]) -> None:
    from PySide6.QtPrintSupport import QPrintDialog, QPrinter

    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setDocName(session.name)
    dialog = QPrintDialog(printer, parent)
    if dialog.exec():
        view_type(session.kind).print_pages(printer, [session.document])
    dialog.deleteLater()


def may_discard(parent: QWidget, session: Session[Any]) -> bool:
    """Offer to save unsaved work. False if the session must stay open."""
    if not session.modified:
        return True
    answers = QMessageBox.StandardButton
    box = message_box(parent, f"Save the changes to “{session.name}”?", Tone.WARNING)
    box.setStandardButtons(answers.Save | answers.Discard | answers.Cancel)
    box.setDefaultButton(answers.Save)
    answer = box.exec()
    box.deleteLater()
    return save_session(parent, session) if answer == answers.Save else answer == answers.Discard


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


def _to_export(parent: QWidget, session: Session[Any]) -> list[Any]:
    if len(session.documents) == 1:
        return session.documents
    box = message_box(parent, "Export this problem, or all of the file's?", Tone.NEUTRAL)
    box.addButton(QMessageBox.StandardButton.Cancel)
    one = box.addButton("This one", QMessageBox.ButtonRole.NoRole)
    every = box.addButton(f"All {len(session.documents):,}", QMessageBox.ButtonRole.YesRole)
    box.exec()
    box.deleteLater()
    if box.clickedButton() is one:
        return [session.document]
    return session.documents if box.clickedButton() is every else []
