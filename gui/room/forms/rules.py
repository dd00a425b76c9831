"""A piece's own rules: their state, and the ways to add, edit, soften and remove them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QLabel, QMenu, QWidget

from ....core.base.english import capitalised
from ....puzzles.room import edits
from ....puzzles.room.building import wall_name
from ....puzzles.room.check import RoomViolation
from ....puzzles.room.document import Opening, Piece, PieceRule, Room, RuleKind
from ....puzzles.room.rules.rulebook import rulebook_of
from ....puzzles.room.wording import SIDES, phrase
from ...toolkit.controls import Choice, button, label, literal, make_action, tool_button
from ...toolkit.dialogs import FormDialog
from ...toolkit.icons import tone_icon
from ...toolkit.theme import Tone
from .fields import LengthField, strength_choice
from .properties import Form

_RELATIONS: dict[RuleKind, tuple[str, float]] = {
    "near": ("Near", 50),
    "far": ("Far from", 150),
    "beside": ("Beside", 10),
    "facing": ("Facing", 0),
    "centred": ("Centred on", 0),
    "around": ("Around", 25),
    "stacked": ("Over or under", 0),
}
_DISTANCES: dict[RuleKind, str] = {
    "wall": "At most this far off",
    "corner": "At most this far off",
    "space": "Free space",
    "near": "At most",
    "far": "At least",
    "beside": "At most this far apart",
    "around": "Pulled out at most",
}


def _targets(room: Room, piece: Piece, kind: RuleKind) -> dict[tuple[int | None, str], str]:
    """What a rule could relate the piece to: its ``target`` and ``role``, and their words."""
    things: list[Piece | Opening] = [each for each in room.pieces if each.id != piece.id]
    found: dict[tuple[int | None, str], str] = {}
    if kind not in ("around", "stacked"):
        things = [*room.openings, *things]
        found = {(None, "window"): "Any window", (None, "door"): "Any door"}
    return found | {(thing.id, ""): thing.name for thing in things}


def fill_rule_menu(menu: QMenu, room: Room, piece: Piece, form: Form) -> None:
    """Entries that each ask ``form`` to add one rule."""

    def offer(parent: QMenu, text: str, rule: PieceRule) -> None:
        edit = partial(edits.add_rule, id_=piece.id, rule=rule)
        parent.addAction(literal(text), partial(form.requested.emit, edit, "Add rule"))

    against = menu.addMenu("Against")
    offer(against, "Any wall", PieceRule("wall", distance=2))
    for wall in range(len(room.outline)):
        offer(against, capitalised(wall_name(room, wall)), PieceRule("wall", distance=2, wall=wall))
    offer(menu, "In a corner", PieceRule("corner", distance=10))
    space = menu.addMenu("Free space")
    for side, words in SIDES.items():
        offer(space, capitalised(words), PieceRule("space", "must", 60, side))
    for kind, (title, distance) in _RELATIONS.items():
        choices = menu.addMenu(title)
        for (target, role), name in _targets(room, piece, kind).items():
            offer(choices, name, PieceRule(kind, distance=distance, target=target, role=role))
        choices.setEnabled(not choices.isEmpty())


class RuleList(Form):
    def __init__(self) -> None:
        super().__init__()
        self.column.setSpacing(2)
        self.rows: list[_RuleRow] = []
        self.subject: tuple[Room, Piece] | None = None
        self._none = label("It has no rules of its own.", "muted")
        self.add(self._none)

    def show_rules(self, room: Room, piece: Piece) -> None:
        self.id, self.subject = piece.id, (room, piece)
        while len(self.rows) < len(piece.rules):
            self.rows.append(_RuleRow(self, len(self.rows)))
            self.add(self.rows[-1])
        for at, row in enumerate(self.rows):
            row.setVisible(at < len(piece.rules))
        for row, rule in zip(self.rows, piece.rules, strict=False):
            row.text.setText(capitalised(phrase(room, rule)))
            row.strength.set_value(rule.strength)
        self._none.setVisible(not piece.rules)

    def show_states(self, violations: Sequence[RoomViolation]) -> None:
        if self.subject is None:
            return
        room, piece = self.subject
        awake = {each.demand.key for each in rulebook_of(room).stated}
        broken = {violation.demand.key for violation in violations}
        for at, (row, rule) in enumerate(zip(self.rows, piece.rules, strict=False)):
            if (piece.id, at) in broken:
                must = rule.strength == "must"
                row.show_state(Tone.BAD if must else Tone.WARNING, "Broken" if must else "Not met")
            elif (piece.id, at) in awake:
                row.show_state(Tone.GOOD, "Holds")
            else:
                off = rule.strength == "off"
                row.show_state(Tone.NEUTRAL, "Off" if off else "Nothing here for it to apply to")


class _RuleRow(QWidget):
    def __init__(self, owner: RuleList, position: int) -> None:
        super().__init__()
        self._owner = owner
        self._position = position
        self._state = QLabel()
        self._state.setFixedWidth(18)
        self.text = label()
        self.strength = strength_choice("This rule")
        self.strength.activated.connect(self._change_strength)
        self.edit = tool_button(
            make_action(self, "Edit or remove", self._edit, icon="pencil-outline")
        )
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(4)
        row.addWidget(self._state)
        row.addWidget(self.text, 1)
        row.addWidget(self.strength, 0, Qt.AlignmentFlag.AlignVCenter)
        row.addWidget(self.edit)

    def show_state(self, tone: Tone, words: str) -> None:
        if words != self._state.toolTip():
            self._state.setPixmap(tone_icon(tone).pixmap(16))
            self._state.setToolTip(words)
            self._state.setAccessibleName(words)

    def _change_strength(self) -> None:
        self._request(strength=self.strength.value)

    def _request(self, **fields: Any) -> None:
        edit = partial(edits.change_rule, id_=self._owner.id, position=self._position, **fields)
        self._owner.requested.emit(edit, "Change rule")

    def _edit(self) -> None:
        if self._owner.subject is None:
            return
        room, piece = self._owner.subject
        dialog = RuleDialog(self, room, piece, piece.rules[self._position])
        if not dialog.ask():
            return
        if dialog.removes:
            edit = partial(edits.remove_rule, id_=piece.id, position=self._position)
            self._owner.requested.emit(edit, "Remove rule")
        else:
            self._request(**dialog.fields())


class RuleDialog(FormDialog):
    def __init__(self, parent: QWidget, room: Room, piece: Piece, rule: PieceRule) -> None:
        super().__init__(parent, "Edit rule")
        self.removes = False
        self.distance = LengthField("Distance")
        self.distance.show_length(rule.distance, room.units)
        self.side = Choice("Side", {side: capitalised(words) for side, words in SIDES.items()})
        self.side.set_value(rule.side)
        names: dict[int | None, str] = {None: "Any wall"}
        names.update((at, capitalised(wall_name(room, at))) for at in range(len(room.outline)))
        self.wall = Choice("Wall", names)
        self.wall.set_value(rule.wall)
        present = {(rule.target, rule.role): f"Any {rule.role}"}
        self.target = Choice("Relative to", present | _targets(room, piece, rule.kind))
        self.form.addRow(label(f"{piece.name}: {phrase(room, rule)}", "heading"))
        if rule.kind in _DISTANCES:
            self.form.addRow(_DISTANCES[rule.kind], self.distance)
        if rule.kind in _RELATIONS:
            self.form.addRow(_RELATIONS[rule.kind][0], self.target)
        else:
            self.form.addRow("Where", self.side if rule.kind == "space" else self.wall)
        self.form.addRow(button("Remove this rule", self._remove, "link"))
        (self.distance if rule.kind in _DISTANCES else self.target).setFocus()

    def validate(self) -> None:
        if not self.removes:
            self.distance.length()

    def fields(self) -> dict[str, object]:
        target, role = self.target.value
        return {
            "distance": self.distance.length(),
            "side": self.side.value,
            "wall": self.wall.value,
            "target": target,
            "role": role,
        }

    def _remove(self) -> None:
        self.removes = True
        self.accept()
