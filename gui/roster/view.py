"""The view of a roster."""

from __future__ import annotations

from PySide6.QtCore import QRectF, QSizeF, Qt, QTimer
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QVBoxLayout, QWidget

from ...core import Clash, Status
from ...core.base.english import counted
from ...core.base.terms import Constraint
from ...puzzles.kind import Answer, Verdict
from ...puzzles.roster.analysis import locked_clash
from ...puzzles.roster.document import Roster
from ...puzzles.roster.formats.calendars import identity_of
from ...puzzles.roster.formats.clipboard import block_text
from ...puzzles.roster.formulation.labels import ENTRY
from ...puzzles.roster.solving import search
from ..stepping.player import Player
from ..toolkit.controls import button, label, row_of, tool_button
from ..toolkit.jobs import Jobs
from ..toolkit.session import Session
from ..toolkit.theme import Theme, Tone
from ..view import View
from .canvas import RosterCanvas
from .changes import Changes
from .commands import Editing
from .gestures import Brushes, Tool
from .illness import Illness
from .live import Live, broken_rules
from .printing import Page, paint_sample, print_rosters
from .problems import REPAIR_TIP, Findings, Setup
from .reasons import Reasons
from .scene import Scene, step_scene

_LIST_DELAY_MILLISECONDS = 30
_SOLVE, _IMPROVE, _REPAIR = "Solve", "Improve", "Repair"


class RosterView(View[Roster]):
    keys = (
        ("Arrows", "Move; with Shift, select more"),
        ("A shift’s initial, 1 to 9", "Put that shift in the selected cells"),
        ("0, O or -", "Make them days off"),
        ("Space", "Lock or unlock"),
        ("Delete", "Erase"),
        ("Drag", "Select, or paint with the shift chosen in the toolbar"),
        ("Click a name or a date", "Select its row or its column"),
        ("Double-click a name", "Rename"),
        ("Right click", "Shifts, illness and requests for the selected cells"),
    )

    def __init__(self, session: Session[Roster], jobs: Jobs) -> None:
        super().__init__(session, jobs)
        self._scene = Scene(self.document)
        self._task = _SOLVE
        self.sheet = RosterCanvas(self._scene)
        self.brushes = Brushes(self.document)
        self.live = Live(self)
        self.illness = Illness(self, self.sheet, self.repair, self.improve)
        self.editing = Editing(self, self.sheet, self.brushes, self.illness)
        self.setup = Setup(self.editing)
        self._setup_section = self.panel.section("", self.setup)
        self.reasons = Reasons(self, self.sheet)
        self.changes = Changes(self)
        self.findings = Findings(self, self.sheet, self.editing, self.repair)
        self._lists = QTimer(self, singleShot=True, interval=_LIST_DELAY_MILLISECONDS)
        self._welcome = self._make_welcome()
        self.tools.append(self.brushes)
        self.fill_with(self.sheet)
        self._add_actions()
        self._lists.timeout.connect(self._show_lists)
        self.live.changed.connect(self.show_state)
        self.brushes.changed.connect(self._change_brush)
        self.spotlight.lit_changed.connect(self._light)

    def refresh(self) -> None:
        roster = self.document
        self._scene = Scene(roster)
        self.changes.clear()
        self.brushes.show_roster(roster)
        self.setup.show_roster(roster)
        self._welcome.setVisible(not roster.people)
        self.live.update(self._scene)
        self.show_state()

    def edit(self, document: Roster, text: str, merge: object = None) -> None:
        """A roster stays the same one to calendars, whatever becomes of its title or its people."""
        identity = identity_of(self.document)
        if identity_of(document) != identity:
            document = document.replace(identity=identity)
        super().edit(document, text, merge)

    def begin_steps(self) -> None:
        self.live.rest()

    def show_step(self, player: Player | None) -> None:
        self.brushes.setEnabled(player is None)
        self._setup_section.setVisible(player is None)
        self.sheet.editable = player is None
        super().show_step(player)
        self._change_brush()
        if player is not None:
            for cell in self.sheet.scene.struck:
                self.sheet.reveal(cell)

    @classmethod
    def paint(cls, painter: QPainter, rect: QRectF, document: Roster, theme: Theme) -> None:
        Page(document).paint(painter, rect, theme)

    paint_thumbnail = staticmethod(paint_sample)

    @classmethod
    def picture_size(cls, document: Roster) -> QSizeF:
        return QSizeF(Page(document).size)

    print_pages = staticmethod(print_rosters)

    def solve(self) -> None:
        """With nothing left to fill in, the useful thing is to repair or to improve."""
        if not self.document.people:
            self.notice.say("Add people first.", offer=("Add people", self.editing.add_people))
        elif not self.document.rules:
            offer = ("Add the usual rules", self.editing.add_usual_rules)
            self.notice.say("With no rules, nobody has to work.", offer=offer)
        elif broken_rules(self._scene):
            text = "Solve keeps every filled cell, and they break a rule. Repair changes a few."
            self.notice.say(text, Tone.WARNING, (_REPAIR, self.repair))
        elif self.document.undecided:
            self._begin(_SOLVE)
            super().solve()
        elif self._scene.violations:
            text = "Every cell is filled. Improve changes unlocked ones to grant more wishes."
            self.notice.say(text, offer=(_IMPROVE, self.improve))
        else:
            self.notice.say("Every cell is filled, and all rules hold.", Tone.GOOD)

    def improve(self) -> None:
        if self._begin(_IMPROVE):
            self.run_solver("Improving", search.improve, self.document, self.options())

    def repair(self) -> None:
        if self.document.people and not self.document.rules:
            offer = ("Add the usual rules", self.editing.add_usual_rules)
            self.notice.say("With no rules, there is nothing to repair.", offer=offer)
        elif self._begin(_REPAIR):
            self.run_solver("Repairing", search.repair, self.document, self.options())

    def progress_text(self, answer: Answer[Roster]) -> str:
        if answer.objective is None:
            return ""
        if self._task == _REPAIR:
            return f"{counted(answer.objective, 'change')} so far"
        floor = f", and no roster costs less than {answer.bound:,}" if answer.bound else ""
        return f"Wishes not met cost {answer.objective:,}{floor}"

    def take_answer(self, answer: Answer[Roster]) -> None:
        before, after = self.document, answer.solution
        self.preview(None)
        if after is not None:
            self.edit(after, self._task)
            self.changes.compare(before, after)
            self.show_state()
            self.notice.say(self._outcome(answer), Tone.GOOD)
        elif answer.status is Status.UNSATISFIABLE and self._task != _SOLVE:
            title = "No solution. Looking for the clash"
            self.work.start(title, locked_clash, before, on_done=self.show_clash)
        else:
            super().take_answer(answer)

    def show_clash(self, clash: Clash) -> None:
        self.live.take_verdict(Verdict(Status.UNSATISFIABLE, clash))
        self.panel.verticalScrollBar().setValue(0)
        self.notice.say("No solution. The rules that clash are listed above.", Tone.BAD)

    def copy_text(self) -> str:
        return block_text(self.document, *self.editing.selected_lines())

    def paste_text(self, text: str) -> bool:
        return self.editing.paste(text)

    def escape(self) -> None:
        if self.brushes.value is not Tool.SELECT:
            self.brushes.choose(Tool.SELECT)
        else:
            self.sheet.move_cursor(0, 0)

    def is_setup(self, constraint: Constraint) -> bool:
        return constraint.rule.key == ENTRY

    def _begin(self, task: str) -> bool:
        if self.player is not None or not self.document.people:
            return False
        self.work.stop()
        self._task = task
        self.live.rest()
        self.show_state()
        return True

    def _outcome(self, answer: Answer[Roster]) -> str:
        proved = answer.status is Status.OPTIMAL
        if self._task == _REPAIR:
            if not self.changes.cells:
                return "No filled cell had to change."
            changed = counted(len(self.changes.cells), "cell")
            return (
                f"Changed {changed}{', the fewest possible' if proved else ''}. The list is above."
            )
        if not answer.objective:
            return "All rules hold."
        verdict = "No roster does better." if proved else "A better roster may exist."
        return f"The musts hold, and the wishes not met cost {answer.objective:,}. {verdict}"

    def show_state(self) -> None:
        live, scene = self.live, self._scene
        if self.player is not None and self.player.ready:
            scene = step_scene(self.document, self.player)
        elif self.previewed is not None:
            changed = search.changed_cells(self.document, self.previewed)
            scene = Scene(self.previewed, marked=changed)
        else:
            clashing = live.clashing()
            scene.possible, scene.struck = live.possible, live.struck
            scene.marked = self.changes.cells
            scene.troubled = scene.lit_by(clashing).cells if clashing else ()
        self.sheet.show_scene(scene)
        self.status.say(*live.standing(self._scene if self.previewed is None else scene))
        self.reasons.reset()
        if not self._lists.isActive():
            self._lists.start()

    def _show_lists(self) -> None:
        if self.previewed is None:
            self.findings.show(self._scene, self.live.clash)
        else:
            self.findings.show(self.sheet.scene, None)

    def _light(self) -> None:
        self.sheet.light(self.sheet.scene.lit_by(self.spotlight.lit))

    def _change_brush(self) -> None:
        self.sheet.brushing = self.brushes.value is not Tool.SELECT and self.player is None
        shape = Qt.CursorShape.CrossCursor if self.sheet.brushing else Qt.CursorShape.ArrowCursor
        self.sheet.viewport().setCursor(shape)

    def _make_welcome(self) -> QWidget:
        welcome = QWidget(self.sheet.viewport())
        words = label("Who is on the team?\nAdd them, or paste their names from a spreadsheet.")
        words.setAlignment(Qt.AlignmentFlag.AlignCenter)
        add = button("Add people", self.editing.add_people, "primary", "account-plus-outline")
        column = QVBoxLayout(welcome)
        column.setSpacing(14)
        column.addWidget(words)
        column.addWidget(row_of(None, add, None))
        QVBoxLayout(self.sheet.viewport()).addWidget(welcome, 0, Qt.AlignmentFlag.AlignVCenter)
        return welcome

    def _add_actions(self) -> None:
        editing, add = self.editing, self.action
        add("File", "Export a ca&lendar for each person…", editing.export_calendars)
        add("Edit", "Select a&ll", self.sheet.select_all, "Ctrl+A")
        editing.cell_actions += [
            add("Edit", "Loc&k or unlock", editing.toggle_lock, "Ctrl+L"),
            add("Edit", "Lock &earlier days", self.illness.lock_earlier_days),
            add("Edit", "Mark as &ill or away", self.illness.report, "Ctrl+I"),
            add("Edit", "Add a re&quest…", editing.add_request),
        ]
        add("Edit", "Clear all u&nlocked cells", editing.clear_unlocked, "Ctrl+Delete")
        add("View", "Zoom &in", self.sheet.zoom_in, "Ctrl++; Ctrl+=")
        add("View", "Zoom &out", self.sheet.zoom_out, "Ctrl+-")
        add("View", "Usual si&ze", self.sheet.reset_zoom, "Ctrl+0")
        add("View", "A&utomaton…", editing.show_automaton, "Ctrl+U")
        add("Roster", "Add &people…", editing.add_people, "Ctrl+Shift+N")
        editing.cell_actions += [
            add("Roster", "Re&name this person…", editing.rename_person, "F2"),
            add("Roster", "R&oles and part time…", editing.change_team),
            add("Roster", "Remo&ve the selected people", editing.remove_people),
        ]
        add("Roster", "Move this person &up", editing.move_up, "Alt+Up")
        add("Roster", "Move this person &down", editing.move_down, "Alt+Down")
        self.separator("Roster")
        add("Roster", "Add a &shift…", editing.add_shift)
        self.menus["Roster"].append(self.findings.add_menu.menuAction())
        self.separator("Roster")
        add("Roster", "&Title and dates…", editing.change_period)
        add("Roster", "Public &holidays…", editing.change_holidays)
        add("Roster", "Pr&evious period…", editing.change_past)
        add("Roster", "Start the ne&xt period", editing.start_next_period)
        repair = add("Solve", "&Repair", self.repair, "Shift+F5", "wrench-outline")
        repair.setToolTip(REPAIR_TIP)
        self.tools.append(tool_button(repair, with_text=True))
        add("Solve", "&Improve", self.improve, "Ctrl+Shift+F5")


VIEW = RosterView
