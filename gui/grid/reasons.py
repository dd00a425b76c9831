"""The "Why" section: the reason for the value pointed at, or for those the selected cell lacks."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache

from ...core import Control
from ...core.base.control import Interrupted
from ...core.base.english import capitalised, listing
from ...puzzles.files.limits import GRID_ORDER
from ...puzzles.grid.analysis.reasons import (
    Why,
    any_of,
    deduced_reason,
    direct_reason,
    direct_reasons,
    recorded_reason,
)
from ...puzzles.grid.check import values_in
from ...puzzles.grid.document import Grid, cell_name
from ..toolkit.reasons import WhyPanel
from ..toolkit.rows import Row
from ..view import View
from .canvas import GridCanvas

_LARGEST_IN_A_FRAME = 9
_MOST_DEDUCED = 3


@lru_cache(maxsize=4)
def _cells_by_name(size: int) -> dict[str, int]:
    return {cell_name(size, cell): cell for cell in range(size * size)}


def cells_named(grid: Grid, names: Iterable[str]) -> list[int]:
    known = _cells_by_name(grid.size)
    return [known[name] for name in names if name in known]


class Reasons(WhyPanel):
    def __init__(self, view: View[Grid], board: GridCanvas) -> None:
        super().__init__(view, most=GRID_ORDER)
        self._board = board
        self.silent = False
        """Whether a picture hides the candidates."""
        board.pointed.connect(self._point)
        board.selection_changed.connect(self.reset)
        board.viewport_changed.connect(self._timer.start)
        self.rows.pointed.connect(self._point_at_row)
        self.rows.chosen.connect(self._choose_row)
        view.spotlight.lit_changed.connect(self._light)

    def reset(self) -> None:
        super().reset()
        self._board.attend()

    def ask(self, cell: int, value: int) -> None:
        grid = self._view.document
        self._timer.stop()
        self._lane.cancel()
        why = self._quick_reason(cell, value)
        if why is None and self._view.replay is None and grid.size <= _LARGEST_IN_A_FRAME:
            with suppress(Interrupted):
                why = deduced_reason(grid, cell, value, Control(0.03))
        if why is not None:
            self._tell(why)
        elif self._view.replay is None:
            self._lane.start(deduced_reason, grid, cell, value, on_done=self._tell)

    def _quick_reason(self, cell: int, value: int) -> Why | None:
        if self._view.replay is not None:
            return recorded_reason(self._view.replay.history, cell, value)
        return direct_reason(self._view.document, cell, value)

    @property
    def _borrowed(self) -> bool:
        """Whether an extension shows something of its own, and not the document."""
        return self.silent or (not self._board.shows_selection and self._view.replay is None)

    def _gone(self, cell: int) -> list[int]:
        scene = self._board.scene
        if scene.values[cell] or not scene.candidates or self._borrowed:
            return []
        return values_in(~scene.candidates[cell] & ((1 << scene.grid.size) - 1))

    def _point(self, cell: int, value: int) -> None:
        self._view.spotlight.point([self._view.document.cell_name(cell)] if cell >= 0 else ())
        if cell >= 0 and value in self._gone(cell):
            self.ask(cell, value)
        else:
            self.reset()

    def _tell(self, why: Why) -> None:
        self._light_reason(why)
        rows = [Row(f"{capitalised(link.sentence)}.", link.cells) for link in why.chain]
        if why.chain and why.origins:
            rows.insert(0, Row(f"It goes back to {listing(why.origins)}, by way of:", why.origins))
        self.tell(f"{capitalised(why.sentence)}.", rows)

    def explain_selection(self) -> None:
        board, grid = self._board, self._view.document
        cell, name = board.cursor_cell, grid.cell_name(board.cursor_cell)
        gone = self._gone(cell) if len(board.selection) == 1 and self._view.replay is None else []
        self.rows.show_rows(_summary(grid, cell, gone))
        finished = self._view.replay is None and all(board.scene.values)
        self.section.setVisible(not finished and not self._borrowed)
        if not board.scene.candidates:
            self.sentence.setText("Choose more help in the toolbar to see what each cell can be.")
        elif not gone and not board.shows_candidates:
            held = board.scene.values[cell] if self._view.replay is None else 0
            lead = f"{name} is {grid.symbol(held)}. " if held else ""
            self.sentence.setText(f"{lead}Zoom in (Ctrl+wheel) to see the candidates.")
        elif gone:
            left = values_in(board.scene.candidates[cell])
            can = "can only be" if len(left) == 1 else "can be"
            self.sentence.setText(f"{name} {can} {any_of(grid, left) or 'nothing'}.")
        else:
            self.sentence.setText(
                "Point at the place of a missing candidate to see why it is gone."
            )

    def _point_at_row(self, row: Row | None) -> None:
        if row is not None and isinstance(row.payload, Why):
            self._light_reason(row.payload)
        else:
            self._light()

    def _choose_row(self, row: Row) -> None:
        if isinstance(row.payload, list):
            self.rows.show_rows(row.payload)
        elif isinstance(row.payload, tuple) and not isinstance(row.payload, Why):
            self.ask(*row.payload)

    def _light_reason(self, why: Why) -> None:
        grid = self._view.document
        causes, region = cells_named(grid, why.causes), cells_named(grid, why.region)
        self._board.attend(causes, region, (why.cell, why.value))

    def _light(self) -> None:
        self._board.attend(cells_named(self._view.document, self._view.spotlight.lit))


def _summary(grid: Grid, cell: int, gone: list[int]) -> list[Row]:
    """A row for each house or clue, and then for the values that take a deduction."""
    reasons, deduced = direct_reasons(grid, cell, gone)
    rows = [Row(why.sentence, payload=why) for why in reasons]
    each = [
        Row(f"Not {grid.symbol(value)}: it follows; click to see how", payload=(cell, value))
        for value in deduced
    ]
    if len(each) <= _MOST_DEDUCED:
        return rows + each
    text = f"Not {any_of(grid, deduced)}: these follow; click to see how"
    return [*rows, Row(text, payload=each)]
