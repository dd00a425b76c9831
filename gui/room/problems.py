"""The side panel: the selection's properties, its rules, and what is broken."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMenu

from ...core import Clash
from ...core.base.english import capitalised, counted
from ...puzzles.room.building import wall_name
from ...puzzles.room.check import RoomViolation
from ...puzzles.room.clash import concessions
from ...puzzles.room.document import Opening, Piece, Room
from ..toolkit.controls import button, label, pop_up_under
from ..toolkit.problems import ProblemList, Remedy
from ..toolkit.rows import Row
from ..toolkit.theme import Tone
from ..toolkit.workspace import Workspace
from .forms.properties import Form, OpeningForm, PieceForm, RoomForm, RoomRules, WallForm
from .forms.rules import RuleList, fill_rule_menu
from .scene import Selection


class Inspector(QObject):
    def __init__(self, view: Workspace[Room]) -> None:
        super().__init__(panel := view.panel)
        self.piece, self.opening, self.wall = PieceForm(), OpeningForm(), WallForm()
        self.room, self.room_rules, self.rules = RoomForm(), RoomRules(), RuleList()
        self.add_rule = button("Add a rule", self._pop_up_rules, "link", "plus")
        self._menu = QMenu(panel)
        self._forms: tuple[Form, ...] = (self.piece, self.opening, self.wall, self.room)
        self._several = label("Drag, turn, duplicate or lock them together.", "muted")
        self.clash = ProblemList(view)
        self._properties = panel.section("Room", *self._forms, self._several)
        self._rules = panel.section("Rules", self.room_rules, self.rules)
        self._rules.header.addWidget(self.add_rule)
        self.problems = ProblemList(view, most=12)
        for form in (*self._forms, self.room_rules, self.rules):
            form.requested.connect(view.attempt)

    def show_selection(self, room: Room, selection: Selection) -> None:
        thing = selection.only(room)
        shown: Form | None = None
        if isinstance(thing, Piece):
            title, shown = "Fixed thing" if thing.fixture else "Piece", self.piece
            self.piece.show_piece(room, thing)
            self.rules.show_rules(room, thing)
        elif isinstance(thing, Opening):
            title, shown = "Door" if thing.is_door else "Window", self.opening
            self.opening.show_opening(room, thing)
        elif selection.wall is not None:
            title, shown = capitalised(wall_name(room, selection.wall)), self.wall
            self.wall.show_wall(room, selection.wall)
        elif selection.ids:
            title = counted(len(selection.ids), "piece")
        else:
            title, shown = "Room", self.room
            self.room.show_room(room)
        self.room_rules.show_room(room)
        self._properties.heading.setText(title)
        for form in self._forms:
            form.setVisible(form is shown)
        self._several.setVisible(shown is None)
        self.room_rules.setVisible(shown is not self.piece)
        self.rules.setVisible(shown is self.piece)
        self.add_rule.setVisible(shown is self.piece)
        self._rules.heading.setText("Its rules" if shown is self.piece else "Rules of the room")

    def show_violations(self, room: Room, violations: Sequence[RoomViolation]) -> None:
        names = {piece.id: piece.name for piece in room.pieces}
        names |= {opening.id: opening.name for opening in room.openings}
        self.problems.show(
            [
                Row(
                    violation.message,
                    tuple(names[id_] for id_ in violation.ids if id_ in names),
                    Tone.BAD if violation.demand.must else Tone.WARNING,
                    violation.ids[0],
                )
                for violation in violations
            ]
        )
        if not self.rules.isHidden():
            self.rules.show_states(violations)

    def show_clash(self, room: Room, clash: Clash, *, proved: bool = True) -> None:
        involved = [each for each in concessions(room) if each.rule in clash.rules]
        remedies = [Remedy(each.remedy, each.rule.items, each.apply) for each in involved]
        heading = "" if proved else "No layout was found with all of these:"
        self.clash.show_clash(clash, remedies, heading)

    def set_editable(self, editable: bool) -> None:
        if not editable:
            self.clash.show([])
        self._properties.setEnabled(editable)
        self._rules.setEnabled(editable)

    def focus_first(self) -> None:
        for form in (self.piece, self.opening, self.wall, self.room):
            if not form.isHidden():
                form.focus_first()

    def fill_rules(self, menu: QMenu) -> None:
        if self.rules.subject and not self.rules.isHidden():
            fill_rule_menu(menu, *self.rules.subject, self.rules)

    def _pop_up_rules(self) -> None:
        self._menu.deleteLater()
        self._menu = QMenu(self.add_rule)
        self.fill_rules(self._menu)
        pop_up_under(self._menu, self.add_rule)
