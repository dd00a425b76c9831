"""What the parts of a view share: its document, panel, menus and background work."""

from __future__ import annotations

from collections.abc import Callable
from typing import Generic, Protocol

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from ...core.base.english import capitalised
from ...core.explain.replay import Replay
from ...puzzles.kind import D
from .controls import column_in, make_action
from .jobs import Jobs, Lane
from .notice import Notice
from .session import Session
from .side import SidePanel
from .spotlight import Spotlight
from .status import StatusChip
from .theme import Tone
from .work import Work


class Zoomable(Protocol):
    def zoom_in(self) -> None: ...
    def zoom_out(self) -> None: ...
    def zoom_to_fit(self) -> None: ...


class Workspace(QWidget, Generic[D]):
    """The base of every view. The document changes only through :meth:`edit`."""

    def __init__(self, session: Session[D], jobs: Jobs) -> None:
        super().__init__()
        self.session = session
        self.jobs = jobs
        self.work = Work(jobs, self)
        self.spotlight = Spotlight(self)
        self.panel = SidePanel()
        self.status = StatusChip()
        self.notice = Notice()
        self.tools: list[QWidget] = []
        """Widgets for the left of the toolbar. At 1024 pixels there is room for about 430."""
        self.menus: dict[str, list[QAction]] = {}
        self._lanes: list[Lane] = []

    @property
    def replay(self) -> Replay | None:
        """In step mode, the search that is shown."""
        return None

    @property
    def document(self) -> D:
        return self.session.document

    def edit(self, document: D, text: str, merge: object = None) -> None:
        self.session.edit(document, text, merge)

    def attempt(self, edit: Callable[[D], D], text: str) -> None:
        """Make an edit, or if it raises ``ValueError``, say why it cannot be made."""
        try:
            self.edit(edit(self.document), text)
        except ValueError as error:
            self.notice.say(f"{capitalised(str(error))}.", Tone.WARNING)

    def solve(self) -> None:
        raise NotImplementedError

    def lane(self) -> Lane:
        """A lane for background analysis, whose task is dropped whenever the document changes."""
        self._lanes.append(Lane(self.jobs))
        return self._lanes[-1]

    def action(
        self,
        menu: str,
        text: str,
        slot: Callable[..., object],
        shortcut: str = "",
        icon: str = "",
    ) -> QAction:
        """Add an action to "File", "Edit", "View", "Solve", or to a new menu of that title."""
        action = make_action(self, text, slot, shortcut, icon)
        self.menus.setdefault(menu, []).append(action)
        return action

    def separator(self, menu: str) -> None:
        self.action(menu, "", self.update).setSeparator(True)

    def zoom_actions(self, canvas: Zoomable) -> None:
        self.action("View", "Zoom &in", canvas.zoom_in, "Ctrl++; Ctrl+=")
        self.action("View", "Zoom &out", canvas.zoom_out, "Ctrl+-")
        self.action("View", "&Fit to window", canvas.zoom_to_fit, "Ctrl+0")

    def fill_with(self, widget: QWidget) -> None:
        """Make ``widget`` the whole of the view, and give it the keyboard."""
        column_in(self, widget)
        self.setFocusProxy(widget)

    def drop_tasks(self) -> None:
        """Cancel all that is being worked out for the document."""
        self.work.drop()
        for lane in self._lanes:
            lane.cancel()
