"""Reads a picture into an empty grid, and shows it there until the user accepts the reading."""

from __future__ import annotations

from functools import partial

from PySide6.QtGui import QImage, QPainter

from ....core.base.english import capitalised, counted
from ....puzzles.files.errors import BadPictureError, InputError
from ....puzzles.files.source import Source
from ....puzzles.grid.check import violations
from ....puzzles.grid.photo import attempt
from ....puzzles.grid.photo.reading import Doubt, Reading
from ...stepping.player import Player
from ...toolkit.controls import button, label
from ...toolkit.rows import Row, RowList
from ...toolkit.theme import Tone, theme
from ..extension import Extension
from ..geometry import Geometry
from ..view import GridView
from .painting import PhotoPainter

_ADVICE = "The small digits are what was read. To correct one, click it and type."
_RETRY = "Try a sharper one that shows the whole grid, or type the puzzle in."


class Review(Extension[GridView]):
    def __init__(self, view: GridView) -> None:
        super().__init__(view)
        self.reading: Reading | None = None
        self._image = QImage()
        self._unread: Source | None = None
        self._undone = False
        self.sentence = label()
        self.rows = RowList("Doubtful cells", view.spotlight, most=8)
        self.rows.chosen.connect(self._select)
        self.accept_button = button("Accept (Enter)", self.accept, "primary", "check")
        self.accept_button.setToolTip("Put the picture away, and play")
        parts = (self.sentence, self.rows, self.accept_button)
        self.section = view.panel.section("Read from a picture", *parts, at=0)
        self.section.hide()
        view.board.overlays.insert(0, self._paint)
        view.board.confirmed.connect(self.accept)
        view.accept_requested.connect(self.accept)
        view.entry.role.changed.connect(self._change_role)
        view.modes.toolbox.wanted.connect(self._put_away)
        view.modes.toolbox.changed.connect(self._change_role)

    def take(self, picture: Source) -> bool:
        """Begin to read ``picture``, unless something would be lost."""
        view, grid = self.view, self.view.document
        if any(grid.values) or grid.marks or not grid.plain or view.work.running:
            return False
        self._read(picture)
        return True

    @property
    def showing(self) -> bool:
        """An undo to the empty grid takes the picture away, and a redo brings it back."""
        grid = self.view.document
        begun = self.reading is not None and grid.size == 9 and any(grid.values)
        return begun and self.view.player is None

    @property
    def doubts(self) -> list[Doubt]:
        """Those that still stand: the cell is unchanged, or its digit still repeats."""
        if self.reading is None or not self.showing:
            return []
        values = self.view.document.values
        repeated = {cell for each in violations(self.view.document) for cell in each.cells}
        return [
            doubt
            for doubt in self.reading.doubts
            if values[doubt.cell] == doubt.value
            and (doubt.other != doubt.value or doubt.cell in repeated)
        ]

    def accept(self) -> None:
        if self.showing:
            self._put_away()
            self.view.modes.begin()
            self.view.board.setFocus()

    def refresh(self) -> None:
        if self._unread is not None and not self.view.work.running:
            self._offer_again(self._unread)
        if self._outdated():
            self._put_away()
        grid, doubts = self.view.document, self.doubts
        self._undone = not any(grid.values)
        self._arrange()
        if self.reading is None:
            return
        remarks = self.reading.remarks if grid.values == self.reading.grid.values else ()
        rows = [Row(f"{capitalised(remark)}.", tone=Tone.WARNING) for remark in remarks]
        rows += [
            Row(f"{each.text}.", (grid.cell_name(each.cell),), Tone.WARNING, each.cell)
            for each in doubts
        ]
        settled = "The red digits clash." if violations(grid) else "No cell is in doubt."
        count = f"{counted(len(doubts), 'cell')} to check." if doubts else settled
        self.sentence.setText(f"{count} {_ADVICE}")
        self.rows.show_rows(rows)
        self.rows.setVisible(bool(rows))

    def show_step(self, player: Player | None) -> None:
        self._arrange()

    def _arrange(self) -> None:
        self.section.setVisible(self.showing)
        self.view.set_reviewing(self.showing or self._unread is not None)

    def _outdated(self) -> bool:
        """To have it solved is to accept it, and to go on from an undo is to give it up."""
        if self.reading is None:
            return False
        values, read = self.view.document.values, self.reading.grid.values
        solved = self.view.finish.solved and 0 in read
        return solved or (self._undone and any(values) and values != read)

    def _read(self, picture: Source) -> None:
        view, show = self.view, partial(self._show, picture)
        view.notice.clear()
        view.set_reviewing(True)
        view.drop_tasks()  # judging an empty grid would only slow it down
        title = "Reading the picture"
        view.work.start(title, attempt, picture.data, on_done=show, on_stop=view.refresh)
        self._unread = picture

    def _offer_again(self, picture: Source) -> None:
        """An edit, Esc or other work has stopped the reading."""
        self._unread = None
        again = "Read it instead" if any(self.view.document.values) else "Read it again"
        offer = again, partial(self._read, picture)
        self.view.notice.say("That stopped the reading of the picture.", Tone.WARNING, offer)

    def _show(self, picture: Source, reading: Reading | InputError) -> None:
        view, self._unread = self.view, None
        if isinstance(reading, InputError):
            view.refresh()
            trace = ("Trace it as a floor plan", partial(view.trace_requested.emit, picture))
            offer = None if isinstance(reading, BadPictureError) else trace
            view.notice.say(f"{capitalised(reading.cause)}. {_RETRY}", Tone.WARNING, offer)
            return
        view.entry.role.set_value(True)
        view.modes.toolbox.put_down()
        self.reading, self._image = reading, QImage.fromData(reading.picture)
        view.edit(reading.grid, "Read a picture")
        first = reading.doubts[0].cell if reading.doubts else 0
        view.board.select([first], first)
        self.refresh()

    def _put_away(self) -> None:
        self.reading, self._image = None, QImage()
        self._arrange()
        self.view.board.update()

    def _change_role(self) -> None:
        if self.reading and (not self.view.entry.setting or self.view.modes.toolbox.tool):
            self._put_away()

    def _select(self, row: Row) -> None:
        if isinstance(row.payload, int):
            self.view.board.select([row.payload], row.payload)
            self.view.board.setFocus()

    def _paint(self, painter: QPainter, geometry: Geometry) -> None:
        board = self.view.board
        if self.showing and board.shows_selection:
            photo = PhotoPainter(painter, geometry, theme())
            photo.picture(self._image)
            doubtful = {doubt.cell for doubt in self.doubts}
            photo.frames(doubtful, theme().warning, dashed=True)
            photo.frames(board.selection, theme().accent)
            photo.frames(board.attention.lit, theme().light)
            photo.readings(board.scene, doubtful)
