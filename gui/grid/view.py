"""The view that sudoku and latin squares share."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, ClassVar

from PySide6.QtCore import QRectF, QSettings, QSizeF, Signal
from PySide6.QtGui import QPagedPaintDevice, QPainter

from ...core import Status
from ...core.base.english import capitalised
from ...core.base.terms import Constraint
from ...puzzles.grid.analysis.candidates import Help
from ...puzzles.grid.document import Grid
from ...puzzles.grid.formulation import BARRED, ENTRY, GIVEN, STRIKE
from ...puzzles.grid.unchecked import unchecked
from ...puzzles.kind import Answer
from ..stepping.methods import StepMethod
from ..stepping.player import Player
from ..toolkit.controls import Choice, announce, button
from ..toolkit.jobs import Jobs
from ..toolkit.problems import ProblemList
from ..toolkit.rows import Row
from ..toolkit.session import Session
from ..toolkit.theme import Theme
from ..view import View
from . import printing, problems
from .browser import Browser
from .canvas import GridCanvas
from .commands.assistance import Assistance
from .commands.clipboard import Clipboard
from .extension import Extension
from .finish import Finish
from .forms.census import Census
from .forms.modes import Modes
from .forms.rules import About
from .gestures.tools.base import Tool
from .live import Live
from .reasons import Reasons, cells_named
from .scene import Look, Scene
from .stepping import step_scene

_HELP = {
    Help.NONE: "No help",
    Help.CONFLICTS: "Help: conflicts",
    Help.PEERS: "Help: candidates",
    Help.HALL_SETS: "Help: Hall sets",
    Help.SOLUTIONS: "Help: solutions",
}
_HELP_TIP = """How much help to give.
Conflicts: only the rules that are broken.
Candidates: what no filled cell or clue rules out at a glance.
Hall sets: also what follows when some cells need some values between them.
Solutions: only the candidates that occur in some solution."""


class GridView(View[Grid]):
    look: ClassVar[Look] = Look.SYMBOLS
    drawing_tools: ClassVar[tuple[type[Tool], ...]] = ()
    """Besides those for values and clues."""
    extension_types: ClassVar[tuple[type[Extension[Any]], ...]] = ()
    keys = (
        ("Arrows", "Move; with Shift, select more"),
        ("Home, End, Page Up, Page Down", "Move diagonally"),
        ("Digit or letter", "Enter a value; two digits in a row make one number"),
        ("0 or a dot", "Leave a blank, when typing a puzzle in row by row"),
        ("Shift+digit", "Centre mark"),
        ("Ctrl+Shift+digit", "Corner mark"),
        ("Ctrl+digit, right click", "Strike a candidate out"),
        ("Alt+digit", "Filter for one value"),
        ("Space", "Change the pen, or the setter’s tool"),
        ("Shift+arrows, Enter", "Draw with the setter’s tool"),
        ("Delete", "Erase"),
        ("Drag, Ctrl+click", "Select several cells"),
        ("Ctrl+wheel, middle drag", "Zoom, pan"),
    )

    reviewing_changed = Signal()
    accept_requested = Signal()
    """A command needs the board, so a picture that is being checked must make way."""

    def __init__(self, session: Session[Grid], jobs: Jobs) -> None:
        super().__init__(session, jobs)
        grid = self.document
        self.board = GridCanvas(Scene(grid, grid.values), self.look)
        self.modes = Modes(self, self.board, self.drawing_tools)
        self.entry, self.pad = self.modes.entry, self.modes.pad
        self.finish = Finish(self, self.board, self.modes)
        self.help = Choice("Help", _HELP)
        self.live = Live(self)
        self.assistance = Assistance(self, self.board)
        self._edited = False
        self._way_back = button("Undo to before my mistake", self.assistance.undo_mistake)
        self.census = Census(self.modes.section)
        self.browser = Browser(self)
        self.problems = ProblemList(self, most=12)
        self.problems.section.column.insertWidget(1, self._way_back)
        self.reasons = Reasons(self, self.board)
        self.about = About(self)
        self.tools += [self.entry.role, self.help]
        self.fill_with(self.board)
        self._restore_help()
        self._add_actions()
        self.clipboard = Clipboard(self, self.board)
        self._connect()
        self._begin()
        self.extensions = [each(self) for each in self.extension_types]
        self._place_problems()

    def refresh(self) -> None:
        self.finish.refresh()
        self.modes.refresh(solved=self.finish.solved)
        self.about.refresh()
        self.browser.offer(None)
        self._analyse(edited=self._edited)
        self._edited = True
        for extension in self.extensions:
            extension.refresh()

    def begin_steps(self) -> None:
        if self.finish.solved and any(self.document.entries):
            text = "Every cell is filled, so there is nothing to search for."
            self.notice.say(text, offer=("Start again", self.modes.restart))

    def show_step(self, player: Player | None) -> None:
        self.board.shows_selection = player is None
        self.modes.set_stepping(player is not None)
        super().show_step(player)
        for extension in self.extensions:
            extension.show_step(player)

    def set_reviewing(self, reviewing: bool) -> None:
        """While a picture is read and checked, the panel has only what corrects a digit."""
        if reviewing != self.modes.reviewing:
            self.modes.set_reviewing(reviewing)
            self.reasons.silent = reviewing
            self._analyse_secretly()
            self.reviewing_changed.emit()

    def preview(self, document: Grid | None) -> None:
        """A grid has no answer but the last."""

    @classmethod
    def paint(cls, painter: QPainter, rect: QRectF, document: Grid, theme: Theme) -> None:
        printing.paint_picture(painter, rect, document, cls.look, theme)

    @classmethod
    def picture_size(cls, document: Grid) -> QSizeF:
        return printing.picture_size(document)

    @classmethod
    def print_pages(cls, device: QPagedPaintDevice, documents: Sequence[Grid]) -> None:
        printing.print_pages(device, documents, cls.look)

    def solve(self) -> None:
        if self.assistance.knows_the_rules():
            super().solve()

    def step_warning(self) -> str:
        lacking = unchecked(self.document) if self.document.unknown_rules else ""
        return lacking and f"{capitalised(lacking)}, so what the steps end in may be wrong."

    def copy_text(self) -> str:
        return self.clipboard.usual_text()

    def paste_text(self, text: str) -> bool:
        taken = self.clipboard.paste(text)
        if taken:
            self.modes.begin()
        return taken

    def take_answer(self, answer: Answer[Grid]) -> None:
        if answer.status is Status.UNSATISFIABLE:
            self.assistance.explain_failure()
        else:
            super().take_answer(answer)

    def escape(self) -> None:
        if self.browser.shown is not None:
            self.browser.close()
        elif not any(extension.escape() for extension in self.extensions):
            self.modes.escape()

    def step_methods(self) -> list[StepMethod]:
        added = [method for each in self.extensions for method in each.step_methods()]
        return [*super().step_methods(), *added]

    def is_setup(self, constraint: Constraint) -> bool:
        return constraint.rule.key in (GIVEN, ENTRY, STRIKE, BARRED)

    def _add_actions(self) -> None:
        self.action("Edit", "Select a&ll", self.board.select_all, "Ctrl+A")
        self.action("Edit", "Set &givens or play", self.entry.toggle_role, "F2")
        self.action("Edit", "Start the puzzle a&gain", self.modes.restart)
        self.zoom_actions(self.board)
        self.action("Solve", "Solve this ce&ll", self.assistance.solve_cell, "Ctrl+L")
        self.action("Solve", "Undo to before my &mistake", self.assistance.undo_mistake, "Ctrl+M")

    def _connect(self) -> None:
        self.live.changed.connect(self.show_state)
        self.browser.changed.connect(self.show_state)
        self.help.currentIndexChanged.connect(self._change_help)
        self.board.selection_changed.connect(self._announce)
        self.problems.list.chosen.connect(self._select_row)
        self.entry.role.changed.connect(self._change_role)
        self.census.toggled.connect(self._change_census)
        self.session.moved.connect(self._begin)

    def _begin(self) -> None:
        grid = self.document
        self._edited = False
        self.board.show_scene(Scene(grid, grid.values))
        self.modes.begin()

    def show_state(self) -> None:
        live, grid = self.live, self.document
        position = grid.position()
        reviewing = self.modes.reviewing
        browsable = live.verdict if live.judged == position and not reviewing else None
        self.browser.offer(browsable.answer if browsable else None)
        self.board.show_scene(self._scene())
        self.status.say(*problems.status_of(live))
        self.census.show(live, offered=self.entry.setting and self.player is None and not reviewing)
        self.problems.show(problems.problem_rows(live) if self.player is None else [])
        hopeless = live.verdict is not None and live.verdict.givens_at_fault
        self._way_back.setVisible(position != grid.restarted() and not hopeless)
        self.reasons.reset()
        self._announce()

    def _scene(self) -> Scene:
        live, grid = self.live, self.document
        if self.player is not None and self.player.ready:
            return step_scene(grid, self.player)
        if self.browser.shown is not None:
            others = self.browser.differences()
            return Scene(grid, self.browser.shown.values, region=list(others), others=others)
        clashing, blamed = (cells_named(grid, names) for names in problems.clashing_items(live))
        candidates, pruned = live.candidates, live.pruned()
        return Scene(
            grid,
            grid.values,
            candidates,
            pruned,
            live.violations,
            clashing,
            blamed=blamed,
            proved=live.proved(),
        )

    def _announce(self) -> None:
        announce(self.board, problems.cell_in_words(self.board.scene, self.board.cursor_cell))

    def _restore_help(self) -> None:
        saved = str(QSettings().value("grid/help"))
        self.help.set_value(Help.__members__.get(saved, Help.PEERS))
        self.help.setToolTip(_HELP_TIP)

    def _change_help(self) -> None:
        QSettings().setValue("grid/help", self.help.value.name)
        self._analyse(edited=False)

    def _analyse(self, *, edited: bool, secret: bool = False) -> None:
        designing = self.modes.designing and self.census.wanted and not secret
        self.live.update(self.document, self.help.value, edited=edited, designing=designing)

    def _analyse_secretly(self) -> None:
        """A player who looks in on the setter's side is not shown the solution for that alone."""
        verdict = self.live.verdict
        self._analyse(edited=False, secret=verdict is None or verdict.count == 1)

    def _change_role(self) -> None:
        self._place_problems()
        if self._edited:
            self._analyse_secretly()

    def _place_problems(self) -> None:
        """A setter's buttons would push them out of sight. A player's Hint must keep its place."""
        above = self.modes.section if self.entry.setting else self.browser.section
        self.panel.place(self.problems.section, after=above)

    def _change_census(self) -> None:
        self._analyse(edited=False)

    def _select_row(self, row: Row) -> None:
        if cells := cells_named(self.document, row.items):
            self.board.select(cells, cells[0])
            self.board.setFocus()
