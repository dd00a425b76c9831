"""The interface between the shell and the view of each kind."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from importlib import import_module
from pathlib import Path
from typing import Any, ClassVar

from PySide6.QtCore import QRectF, QSizeF, Signal
from PySide6.QtGui import QPagedPaintDevice, QPainter
from PySide6.QtWidgets import QWidget

from ..core import Algorithm, Clash, Options, Status
from ..core.base.english import counted, listing
from ..core.base.terms import Constraint
from ..core.explain.replay import Replay
from ..puzzles import operations
from ..puzzles.files.source import Source
from ..puzzles.kind import Answer, D, Kind
from .stepping.methods import StepMethod, search_methods
from .stepping.player import Player
from .toolkit.forms import Field
from .toolkit.jobs import Jobs
from .toolkit.pages import Pages, fitted
from .toolkit.rows import clash_heading
from .toolkit.session import Session
from .toolkit.theme import LIGHT, Theme, Tone
from .toolkit.workspace import Workspace


class View(Workspace[D]):
    """The picture of one document, which fills the middle of a tab.

    A subclass builds its widgets, panel sections, tools and actions in ``__init__``. The tab then
    calls :meth:`refresh`, and again after each change.
    """

    keys: ClassVar[Sequence[tuple[str, str]]] = ()
    """Keys and gestures that are not in a menu, with what they do, for the shortcuts sheet."""
    solve_title: ClassVar[str] = "Solve"

    trace_requested = Signal(object)
    """The user wants a picture that was no use here traced as a floor plan."""
    tab_requested = Signal(object, str)
    """A new document is to open beside this one, with a notice if there is any text."""

    def __init__(self, session: Session[D], jobs: Jobs) -> None:
        super().__init__(session, jobs)
        self.algorithm = Algorithm.AUTO
        """The user's choice in the Solve menu."""
        self.player: Player | None = None
        """In step mode, the recording. It may have no step to show yet: see ``replay``."""
        self.previewed: D | None = None
        """The best answer so far, which is shown without being the document."""

    # What a subclass provides.

    def refresh(self) -> None:
        """Show ``self.document``, and bring the status and the panel up to date with it."""
        raise NotImplementedError

    def show_state(self) -> None:
        """Show the step of ``replay`` if there is one, else ``previewed``, else the document."""
        raise NotImplementedError

    @classmethod
    def paint(cls, painter: QPainter, rect: QRectF, document: D, theme: Theme, /) -> None:
        """Draw ``document`` to fit ``rect``, for thumbnails and export. There may be no window."""
        raise NotImplementedError

    @classmethod
    def picture_size(cls, document: D, /) -> QSizeF:
        """The natural size of an exported picture, in pixels."""
        return QSizeF(1000, 700)

    @classmethod
    def paint_thumbnail(cls, painter: QPainter, rect: QRectF, document: D, theme: Theme, /) -> None:
        """Draw for the start page, in about 280 by 150 pixels. By default, the whole picture."""
        cls.paint_fitted(painter, rect, document, theme)

    @classmethod
    def print_pages(cls, device: QPagedPaintDevice, documents: Sequence[D], /) -> None:
        """Print or make a PDF. Unless this is overridden, each picture fills a page."""
        size = cls.picture_size(documents[0])
        with Pages(device, landscape=size.width() > size.height() * 1.1) as pages:
            for document in documents:
                cls.paint_fitted(pages.painter, pages.turn(), document, LIGHT)

    @classmethod
    def ask_new(cls, kind: Kind[D], parent: QWidget) -> D | None:
        """A new document, after asking the user whatever is needed. None if they cancel."""
        return kind.new()

    @classmethod
    def ask_traced(cls, picture: Source, parent: QWidget) -> D | None:
        """A new document to draw over a picture or a PDF. None if the user cancels."""
        return None

    def begin_steps(self) -> None:
        """Step mode is about to show its first step."""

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

    def take_picture(self, picture: Source) -> bool:
        """Take a picture that was pasted, dropped or opened. If False, it is read as a sudoku.

        ``picture.data`` is an image file's bytes, and ``picture.path`` is None unless it came from
        a file. The shell reports an ``InputError``.
        """
        return False

    def commit(self) -> None:
        """Take in whatever is half typed. The shell calls it before it uses the document."""
        for field in self.panel.findChildren(Field):
            field.commit()

    def escape(self) -> None:
        """Esc was pressed with no work to stop and no step mode to leave."""

    def when_ready(self, action: Callable[[], None]) -> None:
        """Do ``action`` once the document has been read in the background, if it has to be."""
        action()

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
    def replay(self) -> Replay | None:
        return self.player.replay if self.player and self.player.ready else None

    def show_step(self, player: Player | None) -> None:
        """Show the current step of ``player``, or with None, the document again."""
        if player is not None and self.player is None:
            self.begin_steps()
        self.player = player
        self.show_state()

    def preview(self, document: D | None) -> None:
        """Show the best answer so far, or with None, stop."""
        self.previewed = document
        self.show_state()

    @classmethod
    def paint_fitted(cls, painter: QPainter, area: QRectF, document: D, theme: Theme) -> None:
        """Paint at the natural size, scaled to the middle of ``area``."""
        with fitted(painter, cls.picture_size(document), area) as rect:
            cls.paint(painter, rect, document, theme)

    def solve(self) -> None:
        self.run_solver("Solving", operations.solve, self.document, self.options())

    def options(self, count: int = 1) -> Options:
        return Options(algorithm=self.algorithm, count=count)

    def run_solver(self, title: str, function: Callable[..., Any], *arguments: Any) -> None:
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
            self.take_stopped(best)

        self.notice.clear()
        self.work.start(
            title, function, *arguments, on_done=self.take_answer, on_report=report, on_stop=stop
        )

    def progress_text(self, answer: Answer[D]) -> str:
        if answer.objective is None:
            return counted(answer.effort.nodes, "node") if answer.effort.nodes else ""
        bound = "" if answer.bound is None else f", bound {answer.bound:,}"
        return f"Best so far {answer.objective:,}{bound}"

    def take_stopped(self, best: Answer[D]) -> None:
        """The user has stopped the solver."""
        self.take_answer(best)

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
        working = self.work.running
        super().drop_tasks()
        if working:
            self.preview(None)


def view_type(kind: Kind[D]) -> type[View[D]]:
    """The view of a kind is ``VIEW`` in the ``view`` module of the package named after it."""
    found: type[View[D]] = import_module(f".{kind.name}.view", __package__).VIEW
    return found
