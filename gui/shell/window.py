"""The main window: the start page and a tab for each open file."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from PySide6.QtCore import QByteArray, QMimeData, QSettings, QSize, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QUndoGroup
from PySide6.QtWidgets import (
    QApplication,
    QFileDialog,
    QMainWindow,
    QMessageBox,
    QTabBar,
    QTabWidget,
)

from ...core.base.english import capitalised
from ...puzzles import Document, InputError, about, native
from ...puzzles.files.errors import UnclearTableError
from ...puzzles.files.signatures import refuse_foreign
from ...puzzles.files.source import Source
from ...puzzles.registry import KIND_NAMES, kind_for, kind_named, table_kinds
from ...puzzles.storage import example_named, read, source_named
from ..stepping import bar
from ..toolkit import recent
from ..toolkit.appearance import Appearance
from ..toolkit.collecting import IdleCollector
from ..toolkit.controls import literal, plain_tip
from ..toolkit.dialogs import message_box, tell
from ..toolkit.icons import icon, program_icon
from ..toolkit.jobs import Jobs
from ..toolkit.session import Session
from ..toolkit.theme import Tone
from ..view import view_type
from . import saving
from .autosave import Autosave, recover
from .close_button import CloseButton
from .commands import Commands
from .menus import Menus
from .pictures import picture_in
from .shortcuts import ShortcutsSheet
from .start import StartPage
from .tab import Tab

_FRAME = QSize(0, 40)
"""Room for the title bar, which a window's size leaves out."""


class MainWindow(QMainWindow):
    def __init__(self, appearance: Appearance) -> None:
        super().__init__()
        self.appearance = appearance
        self.jobs = Jobs(self)
        IdleCollector(self)
        self.undo_group = QUndoGroup(self)
        self.tabs = QTabWidget()
        self.tabs.setObjectName("documents")
        self.commands = Commands(self.tabs)
        self.menus = Menus(self, self.menuBar())
        self.start = StartPage(self.menus.open, self.menus.paste)
        self._autosaves: dict[Tab, Autosave] = {}
        self._crosses: dict[Tab, CloseButton] = {}
        self._failure: QMessageBox | None = None
        self.tabs.tabBar().setObjectName("documents")
        self.tabs.tabBar().setDrawBase(False)
        self.tabs.setTabBarAutoHide(True)
        self.tabs.addTab(self.start, icon("home-outline", "muted"), "Start  ")
        self.setCentralWidget(self.tabs)
        self.setWindowIcon(program_icon())
        self.setAcceptDrops(True)
        self.resize(QSize(1280, 840).boundedTo(self.screen().availableSize() - _FRAME))
        if isinstance(geometry := QSettings().value("geometry"), QByteArray):
            self.restoreGeometry(geometry)
        self.tabs.currentChanged.connect(self._current_changed)
        self.start.new_requested.connect(self.new)
        self.start.open_requested.connect(self.open)
        self.jobs.failed.connect(self.report_failure)
        self._current_changed()

    @property
    def tab(self) -> Tab | None:
        current = self.tabs.currentWidget()
        return current if isinstance(current, Tab) else None

    def new(self, kind_name: str) -> None:
        kind = kind_named(kind_name)
        if (document := view_type(kind).ask_new(kind, self)) is not None:
            self.add(Session([document]))

    def ask_open(self) -> None:
        kinds = [kind_named(name) for name in KIND_NAMES]
        known = sorted({native.EXTENSION, *(each for kind in kinds for each in kind.opens)})
        patterns = " ".join(f"*{each} *{each.upper()}" for each in known)
        filters = f"All files (*);;Problems ({patterns})"
        for name in QFileDialog.getOpenFileNames(self, "Open", str(recent.last_folder()), filters)[
            0
        ]:
            self.open(name)

    def ask_import(self) -> None:
        """Open a table through the import dialog, even if nothing about it is in doubt."""
        filters = "Tables (*.csv *.tsv *.xlsx *.txt);;All files (*)"
        folder = str(recent.last_folder())
        if name := QFileDialog.getOpenFileName(self, "Import a table", folder, filters)[0]:
            try:
                source = source_named(name)
                refuse_foreign(source)
                self._import(source, kind_for(source).name)
            except InputError as error:
                tell(self, f"This cannot be imported.\n\n{error.within(name)}")

    def open(self, name: str, kind: str | None = None) -> None:
        """Open a path or ``example:NAME``, or go to its tab if it is open already."""
        path = Path(name).absolute()
        for tab in self._autosaves:
            if tab.session.path == path:
                self.tabs.setCurrentWidget(tab)
                return
        try:
            if not (self.tab and self.tab.view.take_file(path)):
                self._open_source(source_named(name, kind))
        except InputError as error:
            if not path.exists():
                recent.forget(path)
            tell(self, f"This cannot be opened.\n\n{error}")

    def paste(self) -> None:
        self._take(QApplication.clipboard().mimeData() or QMimeData())

    def add(self, session: Session[Any], autosave: Autosave | None = None) -> Tab:
        tab = Tab(session, self.jobs)
        self._autosaves[tab] = autosave or Autosave(session)
        self._autosaves[tab].failed.connect(self.report_failure)
        session.state_changed.connect(self._show_names)
        session.moved.connect(self._current_changed)
        tab.mode_changed.connect(self._rebuild_menus)
        tab.view.trace_requested.connect(self._trace, Qt.ConnectionType.QueuedConnection)
        tab.view.tab_requested.connect(self._add_beside, Qt.ConnectionType.QueuedConnection)
        cross = self._crosses[tab] = CloseButton(tab)
        cross.clicked.connect(self._close_sender)
        index = self.tabs.addTab(tab, "")
        self.tabs.tabBar().setTabButton(index, QTabBar.ButtonPosition.RightSide, cross)
        self.tabs.setCurrentIndex(index)
        return tab

    def recover_work(self) -> None:
        recovered, errors = recover()
        for session, autosave in recovered:
            text = "Gridwright did not close properly. This is your unsaved work."
            self.add(session, autosave).view.notice.say(text, Tone.WARNING)
        if errors:
            tell(self, "\n\n".join(["Some unsaved work cannot be read.", *map(str, errors)]))

    def show_start(self) -> None:
        self.tabs.setCurrentWidget(self.start)

    def close_current(self) -> None:
        if (tab := self.tab) and self._may_close(tab):
            self._remove(tab)

    def show_shortcuts(self) -> None:
        own = {self.tab.session.kind.title: self.tab.view.keys} if self.tab else {}
        menus = {f"{title} menu": keys for title, keys in self.menus.shortcuts().items()}
        ShortcutsSheet(self, {**own, **menus, "In step mode": bar.KEYS}).open()

    def show_about(self) -> None:
        text = f"Gridwright {about.version()}\nFor problems made of rules."
        box = message_box(self, f"{text}\n\nThe engine is {about.engine()}.", Tone.NEUTRAL)
        box.setIconPixmap(program_icon().pixmap(56))
        box.finished.connect(box.deleteLater)
        box.open()

    def report_failure(self, message: str) -> None:
        """Tell of something unforeseen. While one such message is up, others are not piled on."""
        cause, _, detail = message.partition("\n\n")
        if self._failure is None:
            self._failure = tell(self, f"{cause}\n\nYour work is unharmed.", detail)
            self._failure.finished.connect(self._failure_read)

    def closeEvent(self, event: QCloseEvent) -> None:
        for tab in self._autosaves:
            if not self._may_close(tab):
                event.ignore()
                return
        for tab in list(self._autosaves):
            self._remove(tab)
        self.jobs.close()
        QSettings().setValue("geometry", self.saveGeometry())
        event.accept()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        data = event.mimeData()
        if event.source() is None and (data.hasUrls() or data.hasText() or data.hasImage()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        event.acceptProposedAction()
        self._take(event.mimeData())

    def _add_beside(self, document: Any, text: str) -> None:
        session = Session([document])
        session.mark_unsaved()
        view = self.add(session).view
        if text:
            view.notice.say(text)

    def _take(self, data: QMimeData) -> None:
        """Open dropped or pasted files. A picture or text goes to the current view or a new tab."""
        files = [url.toLocalFile() for url in data.urls() if url.isLocalFile()]
        for name in files:
            self.open(name)
        if files:
            return
        try:
            if picture := picture_in(data):
                self._open_source(picture)
            elif not (self.tab and self.tab.view.paste_text(data.text())):
                self._open_source(Source(data.text().encode(errors="replace"), "The pasted text"))
        except InputError as error:
            tell(self, f"This cannot be pasted.\n\n{error}")

    def _open_source(self, source: Source) -> None:
        plan = source.is_pdf and self.tab and self.tab.session.kind.name == "room"
        if (source.is_picture or plan) and self.tab and self.tab.view.take_picture(source):
            return
        if source.is_pdf:
            self._trace(source)
            return
        try:
            # A picture takes longer than a frame to read, so an empty sudoku has a worker do it.
            documents = [kind_named("sudoku").new()] if source.is_picture else read(source)
        except UnclearTableError as error:
            self._import(source, error.kind)
        except InputError:
            if not source.in_doubt:
                raise
            self._import(source, source.kind or kind_for(source).name)
        else:
            if source.in_doubt:
                self._import(source, documents[0].kind)
            else:
                self._show(source, documents)

    def _import(self, source: Source, kind: str) -> None:
        from .importing.dialog import ImportDialog

        dialog = ImportDialog(source, kind if kind in table_kinds() else "", self)
        dialog.opened.connect(self._show)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _show(self, source: Source, documents: list[Document]) -> None:
        path = source.path and source.path.absolute()
        example = example_named(source.name)
        name = path.name if path else example.title if example else ""
        tab = self.add(Session(documents, name, path))
        if path:
            recent.remember(path)
        if source.is_picture:
            tab.view.take_picture(source)
        if source.warnings:
            sentences = (f"{capitalised(each).rstrip('.')}." for each in source.warnings[:20])
            tab.view.notice.say("\n".join(sentences), Tone.WARNING)

    def _trace(self, picture: Source) -> None:
        """Start a room on a picture. An empty sudoku that had tried to read it makes way."""
        asker = self.tab if picture.is_picture else None
        try:
            room = view_type(kind_named("room")).ask_traced(picture, self)
        except InputError as error:
            tell(self, f"This cannot be traced.\n\n{error}")
            return
        if room is not None:
            self.add(Session([room])).session.mark_unsaved()
            if asker and not asker.session.modified:
                self._remove(asker)

    def _close_sender(self) -> None:
        tab = next(tab for tab, cross in self._crosses.items() if cross is self.sender())
        if self._may_close(tab):
            self._remove(tab)

    def _may_close(self, tab: Tab) -> bool:
        tab.view.commit()
        if tab.session.modified:
            self.tabs.setCurrentWidget(tab)
        return saving.may_discard(self, tab.session)

    def _remove(self, tab: Tab) -> None:
        tab.release()
        self._autosaves.pop(tab).discard()
        del self._crosses[tab]
        self.tabs.removeTab(self.tabs.indexOf(tab))
        tab.deleteLater()

    def _current_changed(self) -> None:
        if tab := self.tab:
            self.undo_group.addStack(tab.session.undo_stack)
            self.undo_group.setActiveStack(tab.session.undo_stack)
            (tab.step_bar or tab).setFocus()
        else:
            self.undo_group.setActiveStack(None)  # type: ignore[arg-type]
        self._rebuild_menus()
        self._show_names()

    def _rebuild_menus(self) -> None:
        self.menus.rebuild(self.tab)

    def _show_names(self) -> None:
        for tab in self._crosses:
            session, index = tab.session, self.tabs.indexOf(tab)
            name = session.name if len(session.name) < 40 else f"{session.name[:38]}…"
            text = literal(name)
            self._crosses[tab].set_unsaved(session.modified)
            if text != self.tabs.tabText(index):  # even the same text repaints the whole window
                self.tabs.setTabText(index, text)
            self.tabs.setTabToolTip(index, plain_tip(str(session.path or session.name)))
        self.setWindowTitle(
            f"{self.tab.session.name}[*] — Gridwright" if self.tab else "Gridwright"
        )
        self.setWindowModified(self.tab is not None and self.tab.session.modified)

    def _failure_read(self) -> None:
        self._failure = None
