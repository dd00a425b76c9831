"""The top of the side panel: the player's pens or the setter's tools, and where input goes."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QObject

from ....puzzles.grid.document import Grid
from ...toolkit.controls import label, row_of
from ...toolkit.theme import Tone
from ...view import View
from ..canvas import GridCanvas
from ..clock import Clock
from ..filter import Filter
from ..gestures.entry import Entry, Pen, alphabet
from ..gestures.keys import Stroke
from ..gestures.tools.base import Tool
from ..gestures.transcription import Transcription
from .pad import Pad
from .tools import Toolbox

_TYPE_ROWS = "Type the puzzle row by row, with 0 or a dot for a blank, or paste it."
_TYPE_CELLS = "Click a cell and type, or paste a puzzle."


class Modes(QObject):
    def __init__(self, view: View[Grid], board: GridCanvas, tools: Sequence[type[Tool]]) -> None:
        super().__init__(view)
        self._view = view
        self._board = board
        self._puzzle: Grid | None = None
        self._solved = self._stepping = self.reviewing = False
        self.filter = Filter(view, board)
        self.clock = Clock(view, board)
        self.entry = Entry(view.session, board, self.clock)
        self._transcription = Transcription(view.session, board, self.entry)
        self.toolbox = toolbox = Toolbox(view, board, tools)
        self.pad = Pad(view.document, board.look)
        self._first_words = label(role="muted")
        self._aids = row_of(self.filter.choice, None, self.clock.widget)
        self.section = view.panel.section("", self.entry.pen, toolbox.choice, self._first_words)
        self.section.add(toolbox.advice, toolbox.controls, self.pad, self._aids)
        board.typed.connect(self._type)
        board.erased.connect(self._erase)
        board.blanked.connect(self._type_blank)
        board.confirmed.connect(self._transcription.next_row)
        board.mode_cycled.connect(self._cycle)
        self.pad.picked.connect(self._pick)
        self.entry.refused.connect(self._refuse)
        self.entry.role.changed.connect(self._change_role)
        self.entry.pen.changed.connect(self._arrange)
        toolbox.wanted.connect(self._start_setting)
        toolbox.changed.connect(self._arrange)
        toolbox.changed.connect(self._transcription.stop)

    def begin(self) -> None:
        """An empty grid is for setting, and a puzzle is for playing."""
        grid = self._view.document
        self._puzzle = None
        self._follow_puzzle()
        self.entry.role.set_value(self._blank)
        self._change_role()
        self.filter.clear()
        first = grid.values.index(0) if 0 in grid.values else 0
        self._board.select([first], first)

    def refresh(self, *, solved: bool) -> None:
        grid = self._view.document
        self._solved = solved
        self._follow_puzzle()
        self.pad.show_grid(grid)
        self.filter.show_grid(grid)
        self.toolbox.refresh()
        self._advise()
        self._run_clock()

    def set_stepping(self, stepping: bool) -> None:
        self._stepping = stepping
        self.section.setVisible(not stepping)
        self._run_clock()

    def set_reviewing(self, reviewing: bool) -> None:
        self.reviewing = reviewing
        self._arrange()

    def restart(self) -> None:
        self._view.edit(self._view.document.restarted(), "Start again")
        self.clock.reset(0)

    def escape(self) -> None:
        """Let go of one thing: the pause, a selection of several, the filter, or the tool."""
        board = self._board
        if board.covered:
            self.clock.resume()
        elif len(board.selection) != 1:
            board.select([board.cursor_cell], board.cursor_cell)
        elif not self.filter.clear():
            self.toolbox.put_down()

    @property
    def designing(self) -> bool:
        """Whether a puzzle is being made. One that is being copied in must not be given away."""
        return self.entry.setting and not (self._transcription.transcribing or self.reviewing)

    @property
    def _blank(self) -> bool:
        grid = self._view.document
        return grid.plain and not any(grid.values)

    def _follow_puzzle(self) -> None:
        """Another puzzle has its own time, and so has a game that an undo brings back."""
        grid = self._view.document
        puzzle = grid.restarted().replace(title="", author="", description="")
        if puzzle != self._puzzle or grid.seconds > self.clock.seconds:
            self._puzzle = puzzle
            self.clock.reset(grid.seconds)

    def _run_clock(self) -> None:
        self.clock.set_playing(not (self.entry.setting or self._solved or self._stepping))

    def _start_setting(self) -> None:
        self.entry.role.set_value(True)
        self._view.panel.ensureWidgetVisible(self.toolbox.choice)

    def _change_role(self) -> None:
        if self.entry.setting:
            self.filter.clear()
        self.toolbox.set_active(self.entry.setting)
        self._run_clock()

    def _arrange(self) -> None:
        tool, setting = self.toolbox.tool, self.entry.setting
        self.entry.pen.setVisible(not setting)
        self._aids.setVisible(not setting)
        self.toolbox.choice.setVisible(setting and not self.reviewing)
        self._advise()
        self.pad.setVisible(tool is None or tool.uses_pad)
        self.pad.show_colours(self.entry.held is Pen.COLOUR)

    def _advise(self) -> None:
        self._first_words.setText(_TYPE_ROWS if self._transcription.available else _TYPE_CELLS)
        typing = self.entry.setting and self.toolbox.tool is None
        self._first_words.setVisible(typing and not self.reviewing)

    def _awaits_picture(self) -> bool:
        """If it does, it says so. An edit would stop the reading."""
        waiting = self.reviewing and self._blank and self._view.work.running
        if waiting:
            self._view.work.say("You can type once it is read")
        return waiting

    def _type(self, stroke: Stroke) -> None:
        if self._awaits_picture():
            return
        if not stroke.alt:
            (self.toolbox.tool or self._transcription).type(stroke)
        elif not self.entry.setting:
            self.filter.toggle(alphabet(self._view.document).find(stroke.symbol) + 1)

    def _type_blank(self) -> None:
        if self.toolbox.tool:
            self.toolbox.tool.erase()
        else:
            self._transcription.blank()

    def _erase(self) -> None:
        self._transcription.stop()
        (self.toolbox.tool or self.entry).erase()

    def _pick(self, value: int) -> None:
        if self._awaits_picture():
            return
        if self._board.covered:
            self.clock.resume()
        elif value:
            (self.toolbox.tool or self.entry).pick(value)
        else:
            self._erase()
        self._board.setFocus()

    def _cycle(self) -> None:
        if self._transcription.running:
            self._transcription.blank()
        elif self.entry.setting:
            self.toolbox.next_tool()
        else:
            self.entry.next_pen()

    def _refuse(self) -> None:
        text = "That is a given. Givens do not change while you play."
        self._view.notice.say(text, Tone.NEUTRAL, ("Set givens", self.entry.toggle_role))
