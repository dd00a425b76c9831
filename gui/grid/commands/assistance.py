"""Solving one cell, and going back to before a mistake."""

from __future__ import annotations

from PySide6.QtCore import QObject

from ....core import Status
from ....core.base.english import capitalised
from ....puzzles import InputError, operations
from ....puzzles.grid.analysis.candidates import before_mistake
from ....puzzles.grid.document import Grid
from ....puzzles.grid.unchecked import require_known
from ....puzzles.kind import Answer
from ...toolkit.theme import Tone
from ...view import View
from ..canvas import GridCanvas


class Assistance(QObject):
    def __init__(self, view: View[Grid], board: GridCanvas) -> None:
        super().__init__(view)
        self._view = view
        self._board = board
        self._cells: frozenset[int] = frozenset()

    def knows_the_rules(self) -> bool:
        """If it does not, it says that it cannot solve."""
        try:
            require_known(self._view.document)
        except InputError as error:
            self._view.notice.say(
                f"{capitalised(error.cause)}, so it cannot solve it.", Tone.WARNING
            )
            return False
        return True

    def solve_cell(self) -> None:
        if not self.knows_the_rules():
            return
        view = self._view
        self._cells = frozenset(c for c in self._board.selection if not view.document.givens[c])
        if not self._cells:
            view.notice.say("Select a cell that is not a given first.")
            return
        grid = view.document.with_entries(dict.fromkeys(self._cells, 0))
        view.work.start("Solving", operations.solve, grid, view.options(2), on_done=self._fill)

    def undo_mistake(self) -> None:
        view = self._view
        title, earlier = "Looking for the mistake", view.session.earlier()
        view.work.start(title, before_mistake, view.document, earlier, on_done=self._go_back)

    def explain_failure(self) -> None:
        """Say that there is no solution, and offer a way out if the player's moves may be why."""
        view = self._view
        if view.document.position() == view.document.restarted():
            view.notice.say(
                f"There is no solution: the {'givens' if view.document.plain else 'clues'} clash.",
                Tone.BAD,
            )
        else:
            offer = ("Undo to before my mistake", self.undo_mistake)
            view.notice.say("There is no solution with your entries.", Tone.BAD, offer)

    def _fill(self, answer: Answer[Grid]) -> None:
        view = self._view
        if answer.solution is None:
            if answer.status is Status.UNSATISFIABLE:
                self.explain_failure()
            return
        values = answer.solution.values
        changes = {cell: values[cell] for cell in self._cells}
        if view.document.with_entries(changes) == view.document:
            view.notice.say("That is right already.", Tone.GOOD)
            return
        view.edit(view.document.with_entries(changes), "Solve this cell")
        if answer.count > 1:
            view.notice.say("There are many solutions. This comes from one of them.")

    def _go_back(self, found: int | Grid | None) -> None:
        view, stack = self._view, self._view.session.undo_stack
        if found is None:
            view.notice.say("The givens themselves have no solution.", Tone.BAD)
        elif isinstance(found, Grid):
            view.edit(found, "Remove mistakes")
            view.notice.say("The wrong entries and strikes have been removed.", Tone.GOOD)
        elif found == 0:
            known = ", by the rules that are known" if view.document.unknown_rules else ""
            view.notice.say(f"There is no mistake so far{known}.", Tone.GOOD)
        else:
            mistake = stack.text(stack.index() - found)
            for _ in range(found):
                stack.undo()
            view.notice.say(f"Undone to before “{mistake}”.", Tone.GOOD)
