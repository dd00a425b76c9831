"""Says what a cell can still be and why not the rest: in the panel, and under the pointer."""

from __future__ import annotations

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QToolTip

from ...core.base.english import counted, listing
from ...puzzles.roster import totals
from ...puzzles.roster.analysis import Why, why_not, would_break
from ...puzzles.roster.check import message
from ...puzzles.roster.document import Cell, Roster
from ...puzzles.roster.rules import Fair
from ..toolkit.controls import announce, plain_tip
from ..toolkit.reasons import WhyPanel
from ..toolkit.rows import Row
from ..toolkit.theme import Tone
from ..view import View
from .canvas import RosterCanvas
from .geometry import PAST_DAYS, Area, Place

_MOST_ROWS = 8


class Reasons(WhyPanel):
    def __init__(self, view: View[Roster], sheet: RosterCanvas) -> None:
        super().__init__(view, most=_MOST_ROWS)
        # Two lines for any cell, or the lists below would jump as the cursor moves.
        self.sentence.setMinimumHeight(2 * self.sentence.fontMetrics().lineSpacing() + 2)
        self.sentence.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._sheet = sheet
        self._tip_lane = view.lane()
        self._tip_at = QPoint()
        sheet.selection_changed.connect(self.reset)
        sheet.pointed.connect(self._point)
        sheet.tip_wanted.connect(self._tip)

    def explain_selection(self) -> None:
        sheet, cell = self._sheet, self._sheet.cursor_cell
        self.section.setVisible(bool(sheet.selection))
        if not sheet.selection:
            return
        self.sentence.setText(self._heading(cell))
        if self._needs_worker(cell):
            self._lane.start(why_not, sheet.scene.roster, cell, on_done=self._list)
        else:
            self._list([])
        announce(sheet, self.sentence.text())

    def _list(self, whys: list[Why]) -> None:
        self.rows.show_rows(self._rows(self._sheet.cursor_cell, whys))

    def _possible(self, cell: Cell) -> list[int] | None:
        scene = self._sheet.scene
        if scene.roster.cells[cell[0]][cell[1]] is not None or not scene.possible:
            return None
        bits = scene.possible[cell[0]][cell[1]]
        return [value for value in range(len(scene.roster.names)) if bits >> value & 1]

    def _needs_worker(self, cell: Cell) -> bool:
        possible, names = self._possible(cell), self._sheet.scene.roster.names
        return self._view.replay is None and possible is not None and len(possible) < len(names)

    def _heading(self, cell: Cell) -> str:
        scene, possible = self._sheet.scene, self._possible(cell)
        name, value = scene.plan.cell_name(*cell), scene.roster.cells[cell[0]][cell[1]]
        if cell in scene.roster.away:
            return f"{name}: ill or away. Unlocking it makes it a plain day off."
        if value is not None:
            return f"{name}: {scene.plan.names[value]}{', locked' if cell in scene.locked else ''}."
        if possible is None:
            return f"{name} is not decided."
        left = listing(
            (scene.plan.names[each] for each in sorted(possible, key=bool, reverse=True)), "or"
        )
        return f"{name} can be {left or 'nothing'}."

    def _rows(self, cell: Cell, whys: list[Why]) -> list[Row]:
        scene = self._sheet.scene
        roster, plan = scene.roster, scene.plan

        def items(cells: tuple[Cell, ...]) -> tuple[str, ...]:
            return tuple(plan.cell_name(*each) for each in cells)

        if self._view.replay is not None:
            variable = self._view.replay.model.variables[cell[0] * roster.days + cell[1]]
            found = (self._view.replay.history.why(variable, value) for value in variable.domain)
            return [
                Row(f"{each.sentence}.", tuple(cause.item for cause in each.causes))
                for each in found
                if each is not None
            ]
        rows = [
            Row(f"Not {plan.names[w.value]}: {w.text}.", items(w.cells), Tone.BAD) for w in whys
        ]
        for value in self._possible(cell) or ():
            for each in would_break(roster, cell, value):
                if roster.rules[each.rule].weight:
                    wish = plan.sentence_for(each.rule, cell[0])
                    text = f"{plan.names[value]} would miss “{wish}”."
                    rows.append(Row(text, items(each.cells), Tone.WARNING))
        for each in scene.violations if roster.cells[cell[0]][cell[1]] is not None else ():
            values = plan.scopes[each.rule].values
            counts = len(each.cells) < 8 or roster.cells[cell[0]][cell[1]] in values
            if counts and cell in each.cells:
                tone = Tone.WARNING if roster.rules[each.rule].weight else Tone.BAD
                rows.append(Row(f"{message(plan, each)}.", items(each.cells), tone))
        return rows

    def _point(self, place: Place | None) -> None:
        self._tip_lane.cancel()
        QToolTip.hideText()
        plan, items = self._sheet.scene.plan, []
        if place is not None and place.area is Area.CELL:
            items = [plan.cell_name(place.row, place.column)]
        elif place is not None and place.area in (Area.PERSON, Area.PERSON_TOTAL):
            items = [plan.people[place.row]]
        elif place is not None and place.area in (Area.DAY, Area.DAY_TOTAL):
            items = [plan.day_names[place.column]]
        self._view.spotlight.point(items)

    def _tip(self, place: Place | None, where: QPoint) -> None:
        scene, self._tip_at = self._sheet.scene, where
        if place is None or place.area is Area.CORNER:
            return
        if place.area is Area.DAY:
            if place.column in scene.plan.holidays:
                self._say([scene.plan.holidays[place.column] or "A public holiday"])
        elif place.area is Area.PERSON:
            self._say(self._person_lines(place.row))
        elif place.area is not Area.CELL:
            self._say(self._total_lines(place))
        elif self._needs_worker(cell := (place.row, place.column)):
            self._tip_lane.start(why_not, scene.roster, cell, on_done=self._tip_cell)
        else:
            self._tip_cell([])

    def _tip_cell(self, whys: list[Why]) -> None:
        if (place := self._sheet.hovered) is not None and place.area is Area.CELL:
            cell = (place.row, place.column)
            texts = [row.text for row in self._rows(cell, whys)]
            if len(texts) > _MOST_ROWS:
                texts[_MOST_ROWS:] = [f"and {counted(len(texts) - _MOST_ROWS, 'more reason')}"]
            self._say([self._heading(cell), *texts])

    def _person_lines(self, person: int) -> list[str]:
        plan = self._sheet.scene.plan
        lines = [plan.people[person], plan.terms[person]]
        if before := plan.lead_ins[person][-PAST_DAYS:]:
            held = ", ".join(plan.names[value] for value in before)
            lines.append(f"Up to {plan.name_of(-1)}: {held}")
        return [*filter(None, lines), "Double-click to rename."]

    def _total_lines(self, place: Place) -> list[str]:
        scene = self._sheet.scene
        plan, shares = scene.plan, []
        if place.area is Area.PERSON_TOTAL:
            whose, figure = plan.people[place.row], scene.person_figures(place.row)[place.column]
            measure = totals.person_measures(plan)[place.column]
            shares = [
                message(plan, each)
                for each in scene.violations
                if isinstance(plan.rules[each.rule], Fair)
                and totals.measure_of(plan, each.rule) == measure
            ]
            for index in plan.of_team:
                portion = plan.portions(index).get(place.row)
                if portion and portion.carried and totals.measure_of(plan, index) == measure:
                    shares.insert(0, f"A fair share adds {portion.carried} from earlier periods.")
        else:
            whose, figure = plan.day_names[place.column], scene.day_figures(place.column)[place.row]
            measure = totals.day_measures(plan)[place.row]
        heading = f"{whose}, {totals.title(plan, measure)}: {figure.text.replace('/', ' of ')}"
        return [heading, *totals.notes(plan, figure), *shares]

    def _say(self, lines: list[str]) -> None:
        QToolTip.showText(self._tip_at, plain_tip("\n".join(lines)), self._sheet)
