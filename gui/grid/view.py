"""The view that sudoku and latin squares share."""

from __future__ import annotations

from typing import ClassVar

from PySide6.QtCore import QRectF, QSettings, QSizeF
from PySide6.QtGui import QAccessible, QAccessibleEvent, QPainter

from ...core import Status
from ...core.model.constraint import Constraint
from ...core.model.wording import listing
from ...puzzles.grid.analysis import Help
from ...puzzles.grid.conflicts import values_in
from ...puzzles.grid.document import Grid
from ...puzzles.grid.rules import ENTRY, GIVEN, STRIKE
from ...puzzles.kind import Answer
from ..jobs import Jobs
from ..panels.controls import Choice, button, label
from ..panels.rows import Row, RowList
from ..session import Session
from ..stepping.methods import StepMethod
from ..stepping.player import Player
from ..theme import Theme, Tone
from ..view import View
from . import standing
from .assistance import Assistance
from .board import Board
from .browser import Browser
from .entry import Entry
from .extension import extensions_for
from .geometry import Geometry
from .glyphs import Glyphs
from .live import Live
from .pad import Pad
from .painting import BoardPainter
from .reasons import Reasons, cells_named
from .scene import Attention, Look, Scene
from .stepping import step_scene

_HELP = {
    Help.NONE: "No help",
    Help.CONFLICTS: "Conflicts only",
    Help.PEERS: "Direct peers",
    Help.HALL_SETS: "Hall sets",
    Help.SOLUTIONS: "In some solution",
}
_HELP_TIP = """How much help to give.
Direct peers: candidates that no filled peer rules out.
Hall sets: also what follows when some cells need some values between them.
In some solution: only values that occur in a solution."""


class GridView(View[Grid]):
    look: ClassVar[Look] = Look.SYMBOLS
    keys = (
        ("Arrows", "Move; with Shift, select more"),
        ("Digit or letter", "Enter a value; two digits in a row make one number"),
        ("Shift+digit", "Note a candidate"),
        ("Ctrl+digit, right click", "Strike a candidate out"),
        ("Space", "Change between value, note and strike"),
        ("Delete", "Erase"),
        ("Drag, Ctrl+click", "Select several cells"),
        ("Ctrl+wheel, middle drag", "Zoom, pan"),
    )

    def __init__(self, session: Session[Grid], jobs: Jobs) -> None:
        super().__init__(session, jobs)
        grid = self.document
        self.board = Board(Scene(grid, grid.values), self.look)
        self.entry = Entry(session, self.board)
        self.pad = Pad(grid, self.look)
        self.help = Choice("Help", _HELP)
        self.live = Live(self)
        self.assistance = Assistance(self, self.board)
        self.problems = RowList("Problems", self.spotlight, most=12)
        self._player: Player | None = None
        self._edited = False
        self._first_words = label(role="muted")
        self._way_back = button("Undo to before my mistake", self.assistance.undo_mistake)
        self._entry_section = self.panel.section("", self._first_words, self.entry.pen, self.pad)
        self.browser = Browser(self)
        self._problem_section = self.panel.section("Problems", self._way_back, self.problems)
        self.reasons = Reasons(self, self.board)
        self.tools += [self.entry.role, self.help]
        self.fill_with(self.board)
        self._restore_help()
        self._add_actions()
        self._connect()
        self._begin()
        self.extensions = extensions_for(self)

    def refresh(self) -> None:
        self.pad.show_grid(self.document)
        self.browser.offer(None)
        self.live.update(self.document, self.help.value, edited=self._edited)
        self._edited = True
        for extension in self.extensions:
            extension.refresh()

    def show_step(self, player: Player | None) -> None:
        self._player = player
        self.reasons.replay = player.replay if player else None
        self.board.shows_selection = player is None
        self._entry_section.setVisible(player is None)
        self._show()
        for extension in self.extensions:
            extension.show_step(player)

    @classmethod
    def paint(cls, painter: QPainter, rect: QRectF, document: Grid, theme: Theme) -> None:
        side = (min(rect.width(), rect.height()) - 16) // document.size
        corner = rect.center() - QRectF(0, 0, side * document.size, side * document.size).center()
        geometry = Geometry(document.size, round(corner.x()), round(corner.y()), side)
        glyphs = Glyphs(document, side, cls.look, theme, painter.font())
        scene = Scene(document, document.values)
        BoardPainter(painter, geometry, glyphs, theme, cls.look, scene, Attention(), rect).paint()

    @classmethod
    def picture_size(cls, document: Grid) -> QSizeF:
        side = document.size * max(24, min(64, 720 // document.size)) + 16
        return QSizeF(side, side)

    def take_answer(self, answer: Answer[Grid]) -> None:
        if answer.status is Status.UNSATISFIABLE:
            self.assistance.explain_failure()
        else:
            super().take_answer(answer)

    def escape(self) -> None:
        if self.browser.shown is not None:
            self.browser.close()
        elif not any(extension.escape() for extension in self.extensions):
            self.board.select([self.board.cursor_cell], self.board.cursor_cell)

    def step_methods(self) -> list[StepMethod]:
        added = [method for each in self.extensions for method in each.step_methods()]
        return [*super().step_methods(), *added]

    def is_setup(self, constraint: Constraint) -> bool:
        return constraint.rule.key in (GIVEN, ENTRY, STRIKE)

    def _add_actions(self) -> None:
        self.action("Edit", "Select a&ll", self.board.select_all, "Ctrl+A")
        self.action("Edit", "Set &givens or play", self.entry.toggle_role, "F2")
        self.action("Edit", "Start the puzzle a&gain", self._restart)
        self.zoom_actions(self.board)
        self.action("Solve", "Solve this ce&ll", self.assistance.solve_cell, "Ctrl+L")
        self.action("Solve", "Undo to before my &mistake", self.assistance.undo_mistake, "Ctrl+M")

    def _connect(self) -> None:
        self.live.changed.connect(self._show)
        self.browser.changed.connect(self._show)
        self.pad.picked.connect(self.entry.pick)
        self.entry.refused.connect(self._refuse)
        self.help.currentIndexChanged.connect(self._change_help)
        self.board.selection_changed.connect(self._announce)
        self.problems.chosen.connect(self._select_row)
        self.session.moved.connect(self._begin)

    def _begin(self) -> None:
        """An empty grid is for setting, and a puzzle is for playing."""
        grid = self.document
        self._edited = False
        self.entry.role.set_value(not any(grid.values))
        self.board.show_scene(Scene(grid, grid.values))
        first = grid.values.index(0) if 0 in grid.values else 0
        self.board.select([first], first)

    def _show(self) -> None:
        live, grid = self.live, self.document
        about_entries = live.judged == grid and live.verdict is not None
        self.browser.offer(live.verdict.answer if about_entries and live.verdict else None)
        self.board.show_scene(self._scene())
        self.status.say(*standing.status_of(live))
        self.problems.show_rows(standing.problem_rows(live))
        self._problem_section.setVisible(bool(self.problems.rows) and self._player is None)
        hopeless = live.verdict is not None and live.verdict.givens_at_fault
        self._way_back.setVisible(grid != grid.restarted() and not hopeless)
        empty = not any(grid.values)
        self._first_words.setText("Click a cell and type, or paste a puzzle." if empty else "")
        self._first_words.setVisible(empty)
        self.reasons.reset()
        self._announce()

    def _scene(self) -> Scene:
        live, grid = self.live, self.document
        if self._player is not None and self._player.ready:
            return step_scene(grid, self._player)
        if self.browser.shown is not None:
            return Scene(grid, self.browser.shown.values)
        clashing = cells_named(grid, standing.clashing_items(live))
        return Scene(grid, grid.values, live.candidates, live.pruned(), live.conflicts, clashing)

    def _announce(self) -> None:
        """Name the cursor's cell for a screen reader: its place, its contents, its conflicts."""
        scene, cell = self.board.scene, self.board.cursor_cell
        grid, value = scene.grid, scene.values[cell]
        row, column = divmod(cell, grid.size)
        parts = [f"Row {row + 1}, column {column + 1}"]
        if value:
            parts.append(f"{'given' if grid.givens[cell] else 'entry'} {grid.symbol(value)}")
        else:
            left = values_in(scene.candidates[cell]) if scene.candidates else []
            parts.append(
                f"empty, can be {listing(map(grid.symbol, left), 'or')}" if left else "empty"
            )
        parts += [conflict.message for conflict in scene.conflicts if cell in conflict.cells]
        self.board.setAccessibleName(". ".join(parts))
        if self.board.hasFocus():
            QAccessible.updateAccessibility(QAccessibleEvent(self.board, QAccessible.Event.Focus))

    def _restore_help(self) -> None:
        saved = str(QSettings().value("grid/help"))
        self.help.set_value(Help.__members__.get(saved, Help.PEERS))
        self.help.setToolTip(_HELP_TIP)

    def _change_help(self) -> None:
        QSettings().setValue("grid/help", self.help.value.name)
        self.live.update(self.document, self.help.value, edited=False)

    def _restart(self) -> None:
        self.edit(self.document.restarted(), "Start again")

    def _refuse(self) -> None:
        offer = ("Set givens", self.entry.toggle_role)
        self.notice.say(
            "That is a given. Givens do not change while you play.", Tone.NEUTRAL, offer
        )

    def _select_row(self, row: Row) -> None:
        if cells := cells_named(self.document, row.items):
            self.board.select(cells, cells[0])
            self.board.setFocus()
