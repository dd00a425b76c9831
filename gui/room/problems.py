"""The side panel: the selection's properties, its rules, and what is broken."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QMenu

from ...core import Clash
from ...core.base.english import capitalised, counted
from ...puzzles.room.building import wall_name
from ...puzzles.room.check import Breach
from ...puzzles.room.clash import Concession, concessions
from ...puzzles.room.document import Opening, Piece, Room
from ..toolkit.controls import button, label
from ..toolkit.rows import Row, RowList, clash_heading
from ..toolkit.side import SidePanel
from ..toolkit.spotlight import Spotlight
from ..toolkit.theme import Tone
from .forms.properties import Form, OpeningForm, PieceForm, RoomForm, RoomRules, WallForm
from .forms.rules import RuleList, fill_rule_menu
from .scene import Selection


class Inspector(QObject):
    requested = Signal(object, str)
    """As :attr:`Form.requested`."""
    conceded = Signal(object, str)
    """Likewise, for an edit that gives up part of a clash."""

    def __init__(self, panel: SidePanel, spotlight: Spotlight) -> None:
        super().__init__(panel)
        self.piece, self.opening, self.wall = PieceForm(), OpeningForm(), WallForm()
        self.room, self.room_rules, self.rules = RoomForm(), RoomRules(), RuleList()
        self.problems = RowList("Problems", spotlight, most=12)
        self.clash = RowList("Rules that clash", spotlight)
        self.remedies = RowList("What could give way", spotlight)
        self.add_rule = button("Add a rule", self._pop_up_rules, "link", "plus")
        self._menu = QMenu(panel)
        self._forms: tuple[Form, ...] = (self.piece, self.opening, self.wall, self.room)
        self._several = label("Drag, turn, duplicate or lock them together.", "muted")
        give_way = label("Click one to give it up and arrange again:", "muted")
        self._clash = panel.section("These cannot all hold", self.clash, give_way, self.remedies)
        self._properties = panel.section("Room", *self._forms, self._several)
        self._rules = panel.section("Rules", self.room_rules, self.rules)
        self._rules.header.addWidget(self.add_rule)
        self._problems = panel.section("Problems", self.problems)
        self._clash.hide()
        for form in (*self._forms, self.room_rules, self.rules):
            form.requested.connect(self.requested)
        self.remedies.chosen.connect(self._concede)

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

    def show_breaches(self, room: Room, breaches: Sequence[Breach]) -> None:
        names = {piece.id: piece.name for piece in room.pieces}
        names |= {opening.id: opening.name for opening in room.openings}
        self.problems.show_rows(
            [
                Row(
                    breach.message,
                    tuple(names[id_] for id_ in breach.ids if id_ in names),
                    Tone.BAD if breach.demand.must else Tone.WARNING,
                    breach.ids[0],
                )
                for breach in breaches
            ]
        )
        self._problems.setVisible(bool(breaches))
        if not self.rules.isHidden():
            self.rules.show_states(breaches)

    def show_clash(self, room: Room, clash: Clash | None) -> None:
        self._clash.setVisible(clash is not None)
        if clash is None:
            return
        self._clash.heading.setText(clash_heading(clash))
        involved = [each for each in concessions(room) if each.rule in clash.rules]
        self.clash.show_rows([Row(rule.text, rule.items, Tone.BAD) for rule in clash.rules])
        self.remedies.show_rows([Row(f"→ {c.remedy}", c.rule.items, None, c) for c in involved])

    def set_editable(self, editable: bool) -> None:
        self._clash.setVisible(editable and not self._clash.isHidden())
        self._properties.setEnabled(editable)
        self._rules.setEnabled(editable)

    def focus_first(self) -> None:
        for form in (self.piece, self.opening, self.wall, self.room):
            if not form.isHidden():
                form.first.setFocus()

    def fill_rules(self, menu: QMenu) -> None:
        if self.rules.subject and not self.rules.isHidden():
            fill_rule_menu(menu, *self.rules.subject, self.rules)

    def _pop_up_rules(self) -> None:
        self._menu.deleteLater()
        self._menu = QMenu(self.add_rule)
        self.fill_rules(self._menu)
        self._menu.popup(self.add_rule.mapToGlobal(self.add_rule.rect().bottomLeft()))

    def _concede(self, row: Row) -> None:
        if isinstance(row.payload, Concession):
            self.conceded.emit(row.payload.apply, row.payload.remedy)
