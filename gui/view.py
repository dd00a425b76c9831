"""The interface between the shell and the view of each kind."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Protocol

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QAction, QPagedPaintDevice, QPainter
from PySide6.QtWidgets import QVBoxLayout, QWidget

from ..core import Algorithm, Clash, Options, Status
from ..core.base.english import counted, listing
from ..core.base.terms import Constraint
from ..puzzles import operations
from ..puzzles.kind import Answer, D, Kind
from .stepping.methods import StepMethod, search_methods
from .toolkit.controls import make_action
from .toolkit.jobs import Jobs, Lane
from .toolkit.notice import Notice
from .toolkit.rows import clash_heading
from .toolkit.session import Session
from .toolkit.side import SidePanel
from .toolkit.spotlight import Spotlight
from .toolkit.status import StatusChip
from .toolkit.theme import Theme, Tone
from .toolkit.work import Work

if TYPE_CHECKING:
    from .stepping.player import Player


class Zoomable(Protocol):
    def zoom_in(self) -> None: ...
    def zoom_out(self) -> None: ...
    def zoom_to_fit(self) -> None: ...


class View(QWidget, Generic[D]):
    """The picture of one document, which fills the middle of a tab.

    A subclass builds its widgets, panel sections, tools and actions in ``__init__``. The tab then
    calls :meth:`refresh`, and again after each change. A view never changes its document except
    through :meth:`edit`.
    """

    keys: ClassVar[Sequence[tuple[str, str]]] = ()
    """Keys and gestures that are not in a menu, with what they do, for the shortcuts sheet."""
    solve_title: ClassVar[str] = "Solve"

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
        self.algorithm = Algorithm.AUTO
        """The user's choice in the Solve menu."""
        self._lanes: list[Lane] = []

    # What a subclass provides.

    def refresh(self) -> None:
        """Show ``self.document``, and bring the status and the panel up to date with it."""
        raise NotImplementedError

    def show_step(self, player: Player | None) -> None:
        """Show the current step of ``player.replay``, or with None, the document again."""
        raise NotImplementedError

    @classmethod
    def paint(cls, painter: QPainter, rect: QRectF, document: D, theme: Theme) -> None:
        """Draw ``document`` to fit ``rect``, for thumbnails and export. There may be no window."""
        raise NotImplementedError

    @classmethod
    def picture_size(cls, document: D) -> QSizeF:
        """The natural size of an exported picture, in pixels."""
        return QSizeF(1000, 700)

    @classmethod
    def paint_thumbnail(cls, painter: QPainter, rect: QRectF, document: D, theme: Theme) -> None:
        """Draw for the start page, in about 280 by 150 pixels. By default, the whole picture."""
        from .shell.export import paint_fitted

        paint_fitted(cls, painter, rect, document, theme)

    @classmethod
    def print_pages(cls, device: QPagedPaintDevice, documents: Sequence[D]) -> None:
        """Print or make a PDF. Unless this is overridden, each picture fills a page."""
        from .shell.export import print_pictures

        print_pictures(cls, device, documents)

    @classmethod
    def ask_new(cls, kind: Kind[D], parent: QWidget) -> D | None:
        """A new document, after asking the user whatever is needed. None if they cancel."""
        return kind.new()

    def preview(self, document: D | None) -> None:
        """Show the best answer so far without making it the document, or with None, stop."""

    def show_clash(self, clash: Clash) -> None:
        """Solve found that there is no solution, because of these rules."""
        rules = listing(rule.text for rule in clash.rules)
        self.notice.say(f"No solution. {clash_heading(clash)} {rules}.", Tone.BAD)

    def copy_text(self) -> str:
        return self.session.kind.solution_text(self.document)

    def paste_text(self, text: str) -> bool:
        """Take pasted text into this document. If False, the shell opens it as a new one."""
        return False

    def take_file(self, path: Path) -> bool:
        """Take a file that belongs to this document, such as its data. If False, it is opened."""
        return False

    def commit(self) -> None:
        """Take in whatever is half typed. The shell calls it before it uses the document."""

    def escape(self) -> None:
        """Esc was pressed with no work to stop and no step mode to leave."""

    def step_methods(self) -> list[StepMethod]:
        return search_methods()

    def step_warning(self) -> str:
        """Why the user might not want step mode for this document, or nothing."""
        return ""

    def is_setup(self, constraint: Constraint) -> bool:
        """Whether step mode should begin with this constraint already applied, as givens are."""
        return False

    # What a subclass uses.

    @property
    def document(self) -> D:
        return self.session.document

    def edit(self, document: D, text: str, merge: object = None) -> None:
        self.session.edit(document, text, merge)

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
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(widget)
        self.setFocusProxy(widget)

    def solve(self) -> None:
        self.run_solver("Solving", operations.solve, self.document, self.options())

    def options(self, count: int = 1) -> Options:
        return Options(algorithm=self.algorithm, count=count)

    def run_solver(self, title: str, function: Callable[..., Answer[D]], *arguments: Any) -> None:
        """Run a task that reports and returns an ``Answer``, and keep its best as one undo step."""
        best: Answer[D] = Answer(status=Status.UNKNOWN)

        def report(answer: Answer[D]) -> None:
            nonlocal best
            if answer.solution is not None and answer.solution != best.solution:
                self.preview(answer.solution)
            if answer.solution is not None or best.solution is None:
                best = answer
            self.work.say(self.progress_text(best))

        def stop() -> None:
            self.take_answer(best)

        self.notice.clear()
        self.work.start(
            title, function, *arguments, on_done=self.take_answer, on_report=report, on_stop=stop
        )

    def progress_text(self, answer: Answer[D]) -> str:
        if answer.objective is None:
            return counted(answer.effort.nodes, "node") if answer.effort.nodes else ""
        bound = "" if answer.bound is None else f", bound {answer.bound:,}"
        return f"Best so far {answer.objective:,}{bound}"

    def take_answer(self, answer: Answer[D]) -> None:
        self.preview(None)
        if answer.solution is not None:
            self.edit(answer.solution, self.solve_title)
            if answer.objective is not None:
                proved = answer.status is Status.OPTIMAL
                text = "This is the best there is." if proved else "A better one may exist."
                self.notice.say(f"Kept the best answer found. {text}", Tone.GOOD)
        elif answer.status is Status.UNSATISFIABLE:
            self.notice.say("There is no solution.", Tone.BAD)
            title = "No solution. Looking for the clash"
            self.work.start(title, operations.quick_clash, self.document, on_done=self.show_clash)
        else:
            self.notice.say("Stopped before an answer was found. There may still be one.")

    def drop_tasks(self) -> None:
        """Cancel all that is being worked out for the document."""
        if self.work.running:
            self.work.drop()
            self.preview(None)
        for lane in self._lanes:
            lane.cancel()


def view_type(kind: Kind[D]) -> type[View[D]]:
    """The view of a kind is ``VIEW`` in the ``view`` module of the package named after it."""
    found: type[View[D]] = import_module(f".{kind.name}.view", __package__).VIEW
    return found
