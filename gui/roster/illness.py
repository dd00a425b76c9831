"""Reports an illness, and offers the way to make up for it."""

from __future__ import annotations

from collections.abc import Callable

from ...puzzles.roster import edits
from ...puzzles.roster.document import Cell, Roster
from ...puzzles.roster.suggestions import has_cover, with_usual_rules
from ..view import View
from .canvas import RosterCanvas
from .live import broken_rules
from .scene import Scene


class Illness:
    def __init__(
        self,
        view: View[Roster],
        sheet: RosterCanvas,
        repair: Callable[[], None],
        improve: Callable[[], None],
    ) -> None:
        self._view, self._sheet = view, sheet
        self._repair, self._improve = repair, improve
        self._before = self._after = view.document
        """The roster on either side of the absences that nothing has made up for yet."""

    def report(self) -> None:
        self._before = self.covered()
        self._after = edits.mark_absent(self._view.document, [*self._sheet.selection])
        self._view.edit(self._after, "Mark as ill")
        self._offer("Marked as away.")

    def lock_earlier_days(self) -> None:
        locked = edits.set_locked(self._view.document, self._earlier_cells(), True)
        self._view.edit(locked, "Lock earlier days")
        if self.covered() is not self._view.document:
            self._offer("The earlier days are locked.")

    def covered(self) -> Roster:
        """The roster as it was before anybody fell ill, which shows the cover that it needs."""
        roster, after = self._view.document, self._after
        same = (roster.cells, roster.names, roster.start) == (after.cells, after.names, after.start)
        return self._before if same and self._before.cells != after.cells else roster

    def _offer(self, text: str) -> None:
        roster = self._view.document
        scene = Scene(roster)
        if not has_cover(roster) and (scene.violations or self.covered() is not roster):
            text += " No rule says how many people each shift needs."
            offer: tuple[str, Callable[[], None]] = ("Keep the cover, and repair", self._keep_cover)
        elif scene.violations:
            offer = ("Repair", self._repair) if broken_rules(scene) else ("Improve", self._improve)
        else:
            return
        if {*self._earlier_cells()} - {*roster.locked}:
            text += " To keep the past, first choose Edit > Lock earlier days."
        self._view.notice.say(text, offer=offer)

    def _keep_cover(self) -> None:
        usual = with_usual_rules(self._view.document, self.covered())
        self._view.edit(usual, "Add the usual rules")
        self._repair()

    def _earlier_cells(self) -> list[Cell]:
        """Everybody's cells before the first selected day."""
        today = min((day for _, day in self._sheet.selection), default=0)
        people = range(len(self._view.document.people))
        return [(person, day) for person in people for day in range(today)]
