"""Saving, exporting and printing a session, with the dialogs that they need."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QMessageBox, QWidget

from ...puzzles import InputError, save
from ..toolkit import recent
from ..toolkit.dialogs import message_box, tell
from ..toolkit.pages import ask_to_print
from ..toolkit.paths import ask_path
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
    view, documents = view_type(session.kind), [session.document]
    ask_to_print(parent, session.name, lambda device: view.print_pages(device, documents))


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
