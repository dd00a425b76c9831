"""The actions on the selection and on the room, for the menus, the toolbar and the right button."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, QPoint, QPointF, Qt
from PySide6.QtWidgets import QMenu

from ...puzzles.room import edits
from ...puzzles.room.building import solid_stretches, walls
from ...puzzles.room.check import objections
from ...puzzles.room.document import Opening, OpeningKind, Piece, Room
from ...puzzles.room.snapping import rounded
from ...puzzles.room.solving.fix import best_place, nearest_good_place
from ...puzzles.room.wording import the
from ..toolkit.controls import row_of, tool_button
from ..toolkit.theme import Tone
from ..view import View
from .canvas import RoomCanvas
from .forms.dialogs import ShapeDialog
from .forms.repeat import RepeatDialog
from .gestures.picking import Hit
from .making_room import MakingRoom
from .palette import Palette
from .problems import Inspector
from .scene import Selection


class Commands(QObject):
    def __init__(
        self,
        view: View[Room],
        plan: RoomCanvas,
        catalogue: Palette,
        inspector: Inspector,
        fix: Callable[[], None],
    ) -> None:
        super().__init__(view)
        self._view = view
        self._plan = plan
        self._inspector = inspector
        self._fix = fix
        action = view.action
        action("Edit", "Select a&ll", self._select_all, "Ctrl+A")
        action("Edit", "Select &next", partial(self._select_next, 1), "Ctrl+]; F3")
        action("Edit", "Select pre&vious", partial(self._select_next, -1), "Ctrl+[; Shift+F3")
        self.turn = action("Edit", "&Turn right", partial(self._turn, 90), "Ctrl+R", "rotate-right")
        self.turn_back = action("Edit", "Turn le&ft", partial(self._turn, -90), "Ctrl+Shift+R")
        self.duplicate = action(
            "Edit", "Dupl&icate", self._duplicate, "Ctrl+D", "content-duplicate"
        )
        self.repeat = action("Edit", "Add &several of this…", self._repeat, "Ctrl+Shift+D")
        self.lock = action("Edit", "Loc&k or unlock", self._lock, "Ctrl+L", "lock-outline")
        self.delete = action("Edit", "&Delete", self._delete, "Del", "delete-outline")
        action("Room", "&Find furniture", catalogue.start_search, "Ctrl+F")
        action("Room", "Your &own piece…", catalogue.ask_own)
        door = action("Room", "Add a &door", partial(self._add_opening, "hinged"), icon="door")
        window = action(
            "Room",
            "Add a &window",
            partial(self._add_opening, "window"),
            icon="window-closed-variant",
        )
        action("Room", "&Shape and size…", self._ask_shape)
        draw = action("Room", "D&raw the walls", self._plan.draw_walls, icon="vector-polygon")
        self.snap = action("View", "&Snap to walls and neighbours", self._toggle_snap)
        self.walkway = action("View", "Show the &walkway", view.show_state, icon="walk")
        self.making_room = MakingRoom(self, view.jobs, plan.redraft)
        self.make_room = action(
            "Room",
            "&Make room while dragging",
            self._toggle_making_room,
            "Ctrl+K",
            "arrow-expand-horizontal",
        )
        self.make_room.setCheckable(True)
        self.make_room.setToolTip("Make room: other pieces glide out of the way of a drag (Ctrl+K)")
        self.snap.setCheckable(True)
        self.snap.setChecked(True)
        self.walkway.setCheckable(True)
        self.fix = action("Solve", "&Fix", fix, "Shift+F5", "wrench-outline")
        self.fix.setToolTip("Keep every must, moving as little as possible (Shift+F5)")
        self.good_place = action(
            "Solve", "&Move to the nearest good place", self._move_to_good_place, "Ctrl+M", "target"
        )
        self._for_pieces = (self.turn, self.turn_back, self.duplicate, self.lock)
        named = {draw: "Walls", door: "Door", window: "Window", self.fix: "Fix"}
        named[self.make_room] = "Make room"
        if len(view.session.documents) > 1:
            # The choice among a plan's rooms needs their space.
            del named[door], named[window], named[self.make_room]
        for tool, text in named.items():
            tool.setIconText(text)
        tools = (draw, door, window, self.walkway, self.turn, self.make_room, self.fix)
        buttons = [tool_button(tool, with_text=tool in named) for tool in tools]
        view.tools.append(row_of(*buttons, spacing=2))

    def enable(self, room: Room, selection: Selection) -> None:
        for action in self._for_pieces:
            action.setEnabled(bool(selection.pieces(room)))
        chosen = selection.only(room)
        self.good_place.setEnabled(isinstance(chosen, Piece) and chosen.movable)
        self.repeat.setEnabled(isinstance(chosen, Piece))
        self.delete.setEnabled(bool(selection.ids))

    def add(self, thing: Piece | Opening) -> None:
        """Add something from the catalogue, in the best place that there is for it."""

        def added(room: Room) -> Room:
            if isinstance(thing, Opening):
                return edits.add(room, self._in_a_free_stretch(room, thing))
            room = edits.add(room, thing.replace(fixture=False))
            pose = best_place(room, len(room.pieces) - 1)
            return edits.change(room, room.pieces[-1].id, fixture=thing.fixture, **pose._asdict())

        new = edits.next_id(self._view.document)
        self._view.attempt(added, f"Add {thing.name}")
        self._select({new})

    def draw_footprint(self) -> None:
        if isinstance(piece := self._plan.selection.only(self._view.document), Piece):
            self._plan.draw_footprint(piece)

    def pop_up(self, hit: Hit, position: QPoint) -> None:
        view, room = self._view, self._view.document
        point = self._plan.to_content(QPointF(position))
        menu = QMenu(self._plan)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if hit.corner is not None:
            edit = partial(edits.remove_corner, index=hit.corner)
            menu.addAction("Remove this corner", partial(view.attempt, edit, "Remove corner"))
        elif hit.wall is not None:
            for kind in ("hinged", "window"):
                new = edits.on_nearest_wall(room, edits.new_opening(kind), (point.x(), point.y()))
                menu.addAction(f"Add a {new.name.lower()} here", partial(self._add_here, new))
            along = walls(room.outline)[hit.wall].frame.local(point.x(), point.y())[0]
            split = partial(edits.split_wall, index=hit.wall, along=rounded(along, room.units))
            menu.addAction("Add a corner here", partial(view.attempt, split, "Add corner"))
        elif self._plan.selection.ids:
            actions = (self.good_place, *self._for_pieces, self.repeat, self.delete)
            menu.addActions([action for action in actions if action.isEnabled()])
            if isinstance(self._plan.selection.only(room), Piece):
                self._inspector.fill_rules(menu.addMenu("Add a rule"))
        else:
            menu.addActions(view.menus["Room"])
        menu.popup(self._plan.mapToGlobal(position))

    def _in_a_free_stretch(self, room: Room, opening: Opening) -> Opening:
        """In the middle of the selected wall's longest stretch, or of the emptiest wall's."""
        chosen = self._plan.selection.wall
        stretches = [
            (wall == chosen, -sum(o.wall == wall for o in room.openings), high - low, wall, low)
            for wall in range(len(room.outline))
            for low, high in solid_stretches(room, wall)
        ]
        *_, length, wall, low = max(stretches, default=(False, 0, 0.0, 0, 0.0))
        return opening.replace(
            wall=wall, offset=max(0.0, round(low + (length - opening.width) / 2))
        )

    def _add_here(self, opening: Opening, *_: object) -> None:
        """Most doors are hung on the side of the nearer corner."""
        room = self._view.document
        beyond = walls(room.outline)[opening.wall].length - opening.offset - opening.width
        hung = opening.replace(hinge="left" if opening.offset <= beyond else "right")
        self._view.attempt(partial(edits.add, thing=hung), f"Add a {opening.name.lower()}")
        self._select({edits.next_id(room)})

    def _add_opening(self, kind: OpeningKind, *_: object) -> None:
        self.add(edits.new_opening(kind))

    def _select(self, ids: set[int]) -> None:
        self._plan.select(Selection(frozenset(ids)).within(self._view.document))

    def _select_all(self) -> None:
        self._select({piece.id for piece in self._view.document.pieces})

    def _select_next(self, step: int, *_: object) -> None:
        """Through the pieces, the openings and the walls, for those who use no mouse."""
        room = self._view.document
        ids = [piece.id for piece in room.pieces] + [opening.id for opening in room.openings]
        stops = [Selection(), *(Selection(frozenset([id_])) for id_ in ids)]
        stops += [Selection(wall=wall) for wall in range(len(room.outline))]
        at = stops.index(self._plan.selection) if self._plan.selection in stops else 0
        self._plan.select(stops[(at + step) % len(stops)])
        self._plan.setFocus()

    def _turn(self, by: float, *_: object) -> None:
        self._view.attempt(partial(edits.turn, ids=self._plan.selection.ids, by=by), "Turn")

    def _duplicate(self) -> None:
        first = edits.next_id(self._view.document)
        self._view.attempt(partial(edits.duplicate, ids=self._plan.selection.ids), "Duplicate")
        self._select({piece.id for piece in self._view.document.pieces if piece.id >= first})

    def _repeat(self) -> None:
        if isinstance(piece := self._plan.selection.only(self._view.document), Piece):
            dialog = RepeatDialog(self._view, self._view.document, piece)
            if dialog.ask():
                self._view.edit(dialog.room, f"Add several of {piece.name}")
                self._select(set())

    def _toggle_making_room(self) -> None:
        self._plan.wrap_drag = self.making_room.wrap if self.make_room.isChecked() else None
        if self.make_room.isChecked():
            self.making_room.warm_up(self._view.document)

    def _lock(self) -> None:
        room = self._view.document
        chosen = self._plan.selection.pieces(room)
        locked = not all(piece.locked for piece in chosen)
        for piece in chosen:
            room = edits.change(room, piece.id, locked=locked)
        self._view.edit(room, "Lock" if locked else "Unlock")

    def _delete(self) -> None:
        self._view.attempt(partial(edits.remove, ids=self._plan.selection.ids), "Delete")

    def _toggle_snap(self) -> None:
        self._plan.snaps = self.snap.isChecked()

    def _ask_shape(self) -> None:
        dialog = ShapeDialog(self._view, self._view.document, "Shape and size", "Change")
        if dialog.ask():
            self._view.edit(dialog.room, "Change shape")

    def _move_to_good_place(self) -> None:
        view, room = self._view, self._view.document
        if not isinstance(piece := self._plan.selection.only(room), Piece):
            return
        index = room.index_of(piece.id)
        if pose := nearest_good_place(room, index):
            view.edit(edits.move(room, {piece.id: pose}), "Move to a good place")
        elif any(violation.demand.must for violation in objections(room, index, piece.pose)):
            text = f"There is no good place for {the(piece)} unless something else moves."
            view.notice.say(text, Tone.WARNING, ("Fix", self._fix))
        else:
            view.notice.say(f"No place keeps more rules for {the(piece)} than this one.", Tone.GOOD)
