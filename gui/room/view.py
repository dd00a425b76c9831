"""The room planner's view: the catalogue, the plan, and the layouts on offer."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import QPoint, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QWidget

from ...core import Clash, Options, Status
from ...core.base.english import counted
from ...puzzles import operations
from ...puzzles.files.source import Source
from ...puzzles.kind import Answer, Kind
from ...puzzles.room.clash import likely_clash
from ...puzzles.room.coverage import trial
from ...puzzles.room.document import Opening, Piece, Room
from ...puzzles.room.kind import RoomFormulation
from ...puzzles.room.solving.fix import fix
from ...puzzles.room.solving.schemes.planning import without_yielding
from ...puzzles.room.solving.stepping import trace_placing
from ..stepping.methods import StepMethod
from ..stepping.player import Player
from ..toolkit.controls import announce, column_in, row_of
from ..toolkit.jobs import Jobs
from ..toolkit.live import compliance
from ..toolkit.rows import Row
from ..toolkit.session import Session
from ..toolkit.theme import Theme, Tone
from ..view import View
from . import layouts, printing, wording
from .canvas import RoomCanvas
from .commands import Commands
from .forms.dialogs import ShapeDialog, usual_units
from .forms.properties import Edit
from .live import Live
from .painting.plan import draw_thumbnail, polygon
from .palette import Palette
from .perspective.pane import Panes
from .problems import Inspector
from .scene import Scene, Selection
from .stepping import Waiting
from .tracing.asking import ask_scale, offer_to_trace
from .tracing.panel import Tracing

_MOST_PIECES_STEPPED_AT_ONCE = 80
_NO_LAYOUT = "No layout was found. That does not prove that there is none."


class RoomView(View[Room]):
    solve_title = "Arrange"
    keys = (
        ("Drag", "Move a piece, a door, a wall or a corner; on bare floor, select several"),
        ("Alt or Ctrl while dragging", "Do not snap"),
        ("Shift+click", "Add a piece to the selection"),
        ("R, Shift+R", "Turn a quarter right or left, also while dragging"),
        ("Arrows", "Nudge; with Shift, further"),
        ("Enter", "Type the selection’s name or length"),
        ("Click a selected door", "Flip its hinge, then its swing"),
        ("Double-click a wall", "Add a corner"),
        ("Ctrl+wheel, middle drag", "Zoom, pan"),
        ("Drag or arrows in 3D", "Turn the room; the wheel zooms and the right button pans"),
    )

    def __init__(self, session: Session[Room], jobs: Jobs) -> None:
        super().__init__(session, jobs)
        self.plan = RoomCanvas(self.document, self.spotlight)
        self.catalogue = Palette()
        self.waiting = Waiting()
        self.layouts = layouts.Layouts()
        self.live = Live(self)
        self.inspector = Inspector(self)
        self.commands = Commands(self, self.plan, self.catalogue, self.inspector, self.fix)
        self.tracing = Tracing(self, self.plan)
        self.panes = Panes(self, self.plan)
        self.tools.append(self.panes.button())
        self.zoom_actions(self.panes)
        self._fixing = False
        self._arrangements = 0
        middle = QWidget()
        column = column_in(middle, self.layouts, spacing=0)
        column.addWidget(self.panes, 1)
        self.fill_with(row_of(self.catalogue, self.waiting, middle, spacing=0))
        self.setFocusProxy(self.plan)
        self._connect()

    def refresh(self) -> None:
        self.previewed = None
        self.plan.set_room(self.document)
        self.catalogue.show_units(self.document.units)
        self.layouts.follow(self.document)
        self.inspector.clash.show([])
        self._show_selection()
        self.tracing.resume()

    def attempt(self, edit: Edit, text: str) -> None:
        super().attempt(edit, text)
        self._show_selection()

    def show_state(self) -> None:
        """Bring the plan, the status and the problems up to date with the room in view."""
        if self.player is not None:
            return
        room, live = self.plan.draft or self.previewed or self.document, self.live
        gesture = self.plan.gesture
        still = not self.previewed and (not gesture or gesture.shades)
        chosen = self.plan.selection.only(room) if still else None
        live.update(
            room,
            chosen if isinstance(chosen, Piece) else None,
            dragging=bool(self.plan.draft),
            unsettled=gesture.unsettled if gesture else (),
        )
        self._show_live()

    def show_step(self, player: Player | None) -> None:
        super().show_step(player)
        self._show_catalogue()
        self.waiting.setVisible(player is not None)
        self.inspector.set_editable(player is None)
        if player is not None and player.ready and isinstance(player.formulation, RoomFormulation):
            self.layouts.hide()
            self.inspector.show_violations(self.document, [])
            scene = self.waiting.scene_for(player.formulation.built, player.replay)
            self.plan.show_scene(scene)
            self.status.say(
                f"{len(scene.shown or ())} of {len(scene.room.pieces)} placed", Tone.NEUTRAL
            )

    def step_warning(self) -> str:
        if len(self.document.pieces) <= _MOST_PIECES_STEPPED_AT_ONCE:
            return ""
        return "With this many pieces, setting up step mode pauses the window for some seconds."

    def step_methods(self) -> list[StepMethod]:
        return [StepMethod("A piece at a time", trace_placing), *super().step_methods()]

    paint = staticmethod(printing.draw_picture)

    @classmethod
    def paint_thumbnail(cls, painter: QPainter, rect: QRectF, document: Room, theme: Theme) -> None:
        draw_thumbnail(painter, rect.adjusted(4, 4, -4, -4), document, theme, 0.6)

    picture_size = staticmethod(printing.picture_size)
    print_pages = staticmethod(printing.print_rooms)

    @classmethod
    def ask_new(cls, kind: Kind[Room], parent: QWidget) -> Room | None:
        dialog = ShapeDialog(parent, kind.new().replace(units=usual_units()), "New room", "Make")
        dialog.form.addRow(offer_to_trace(dialog))
        return dialog.room if dialog.ask() else None

    @classmethod
    def ask_traced(cls, picture: Source, parent: QWidget) -> Room | None:
        return ask_scale(parent, picture, None)

    def take_picture(self, picture: Source) -> bool:
        self.tracing.take(picture)
        return True

    def solve(self) -> None:
        self.commit()
        if not any(piece.movable for piece in self.document.pieces):
            self.notice.say("There is nothing to arrange. Add some furniture, or unlock some.")
            return
        options = Options(algorithm=self.algorithm, count=layouts.COUNT, seed=self._arrangements)
        self.work.stop()
        self._arrangements += 1
        self._fixing = False
        self.layouts.offer([])
        self.run_solver("Arranging", operations.solve, self.document, options)

    def fix(self) -> None:
        self.commit()
        self.work.stop()
        self._fixing = True
        self.run_solver("Fixing", fix, self.document, Options())

    def progress_text(self, answer: Answer[Room]) -> str:
        if self._fixing or not answer.solutions:
            return ""
        self.layouts.offer(answer.solutions)
        return f"{counted(answer.count, 'layout')} so far"

    def preview(self, document: Room | None) -> None:
        if document is None or self.plan.draft is None:
            super().preview(document)

    def take_stopped(self, best: Answer[Room]) -> None:
        if best.solution is not None:
            self.take_answer(best)
        else:
            offer = ("What is in the way?", self._find_likely_clash)
            self.notice.say(_NO_LAYOUT, Tone.NEUTRAL, offer)

    def take_answer(self, answer: Answer[Room]) -> None:
        if answer.solution is None:
            super().take_answer(answer)
            if answer.status is Status.UNKNOWN:
                self._find_likely_clash()
            return
        before = self.document
        self.preview(None)
        self.edit(answer.solution, "Fix" if self._fixing else "Arrange")
        if not self._fixing:
            self.layouts.offer(answer.solutions)
            self.layouts.follow(self.document)
        text, offer = wording.outcome(before, answer, fixing=self._fixing), None
        if not self._fixing and without_yielding(answer.solution) != answer.solution:
            text = f"Some wishes that came with the pieces give way to a better whole. {text}"
            offer = ("Turn them off", partial(self.attempt, without_yielding, "Turn wishes off"))
        self.notice.say(text, Tone.GOOD, offer)

    def show_clash(self, clash: Clash) -> None:
        self.inspector.show_clash(self.document, clash)
        self.panel.verticalScrollBar().setValue(0)
        text = "It cannot fit square to the walls. The rules that clash are listed above."
        self.notice.say(text, Tone.BAD)
        if not clash.minimal:
            title = "Looking for a smaller clash"
            self.work.start(title, operations.find_clash, self.document, on_done=self.show_clash)

    def escape(self) -> None:
        if not self.plan.cancel():
            self.plan.select(Selection())
        self._show_selection()
        self.plan.setFocus()

    def _find_likely_clash(self) -> None:
        self.notice.say(_NO_LAYOUT)
        title = "Looking for what is in the way"
        self.work.start(title, likely_clash, self.document, on_done=self._show_likely_clash)

    def _show_likely_clash(self, clash: Clash) -> None:
        if clash.rules:
            self.inspector.show_clash(self.document, clash, proved=False)
            self.panel.verticalScrollBar().setValue(0)
            text = f"{_NO_LAYOUT} The rules that seem to clash are listed above."
            self.notice.say(text, Tone.WARNING)

    def _connect(self) -> None:
        plan, shelf = self.plan, self.catalogue.shelf
        plan.edited.connect(self.edit)
        plan.drafted.connect(self.show_state)
        plan.selected.connect(self._show_selection)
        plan.outlining_changed.connect(self._show_catalogue)
        plan.pointed.connect(self._explain_place)
        plan.refused.connect(self._refuse)
        plan.menu_requested.connect(self.commands.pop_up)
        plan.activated.connect(self.inspector.focus_first)
        shelf.chosen.connect(self.commands.add)
        shelf.carried.connect(self._carry)
        shelf.dropped.connect(self._drop)
        self.inspector.piece.outline_wanted.connect(self.commands.draw_footprint)
        self.live.changed.connect(self._show_live)
        self.layouts.chosen.connect(self._take_layout)
        self.inspector.problems.list.chosen.connect(self._select_row)

    def _show_catalogue(self) -> None:
        """A picture that is being traced needs its space."""
        tracing = self.plan.outlining is not None and self.plan.outlining.picture is not None
        self.catalogue.setVisible(self.player is None and not tracing)

    def _show_selection(self) -> None:
        room, selection = self.plan.draft or self.document, self.plan.selection
        self.inspector.show_selection(room, selection)
        self.commands.enable(room, selection)
        self.show_state()
        announce(self.plan, wording.spoken(self.live, selection.only(room)))

    def _show_live(self) -> None:
        if self.player is not None:
            return
        live, room = self.live, self.live.room
        violations = live.violations
        shows_walkway = self.commands.walkway.isChecked() or any(
            each.code == "walkway" for each in violations
        )
        walkway = live.walkway if shows_walkway else None
        editable, chosen = self.previewed is None, self.plan.selection.only(room)
        self.plan.show_scene(
            Scene(
                room,
                violations,
                live.allowed,
                live.wished,
                walkway,
                None,
                wording.caption(live, chosen),
                editable,
                wording.key(live, chosen),
            )
        )
        self.inspector.show_violations(room, violations)
        musts = sum(violation.demand.must for violation in violations)
        wishes = len({violation.demand for violation in violations})
        self.status.say(*compliance(musts, wishes) if room.pieces else ("Empty room", Tone.NEUTRAL))

    def _explain_place(self) -> None:
        """Show the selected piece under the pointer, and say what rules that place out."""
        plan, room, found = self.plan, self.document, self.live.coverage
        piece, before = plan.selection.only(room), plan.ghost
        plan.ghost, plan.objection = None, ""
        asked = plan.scene.editable and plan.pointer and _within(room, plan.pointer)
        if asked and plan.pointer and found and isinstance(piece, Piece) and piece.movable:
            plan.ghost, plan.objection = trial(room, piece, found.places, plan.pointer)
        if plan.ghost != before:
            plan.update()

    def _carry(self, thing: Piece | Opening, position: QPoint) -> None:
        self.plan.carry(thing, QPointF(self.plan.mapFromGlobal(position)))

    def _drop(self) -> None:
        self.plan.drop()
        self._show_selection()

    def _refuse(self, text: str) -> None:
        self.notice.say(text, Tone.WARNING)

    def _take_layout(self, room: Room) -> None:
        self.work.stop()
        self.edit(room, "Choose layout")

    def _select_row(self, row: Row) -> None:
        if isinstance(row.payload, int):
            self.plan.select(Selection(frozenset([row.payload])).within(self.document))
            self.plan.setFocus()


def _within(room: Room, point: tuple[float, float]) -> bool:
    return polygon(room.outline).containsPoint(QPointF(*point), Qt.FillRule.OddEvenFill)


VIEW = RoomView
