"""The view of a schedule."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QMenu

from ...core import Clash, Status
from ...core.base.english import counted
from ...core.base.terms import Constraint
from ...puzzles.files.source import Source
from ...puzzles.kind import Answer, Verdict
from ...puzzles.schedule import edits, wording
from ...puzzles.schedule.document import Schedule
from ...puzzles.schedule.formats import pasted
from ..stepping.player import Player
from ..toolkit.controls import announce, tool_button
from ..toolkit.jobs import Jobs
from ..toolkit.session import Session
from ..toolkit.theme import Tone
from ..view import View
from . import printing
from .canvas import ScheduleCanvas
from .chain import ChainPanel
from .commands import calendars, summaries
from .commands.editing import Commands
from .forms.fields import Form
from .forms.properties import LinkForm, ResourceForm, ScheduleForm
from .forms.task import TaskForm
from .gestures.input import Gestures
from .live import Live
from .problems import Problems
from .reasons import Reasons
from .scene import Scene, step_scene
from .selection import Selection


class ScheduleView(View[Schedule]):
    keys = (
        ("Drag a bar, or its right end", "Move or resize the task; with Alt, without snapping"),
        ("Drag the circle after a bar", "Link it to the task that must follow"),
        ("Drag along a resource", "Give it time off, or another capacity"),
        ("Drag a name, Alt+Up, Alt+Down", "Reorder"),
        ("Click the arrow before a summary", "Fold or unfold it"),
        ("Double click in a row", "Put the task there"),
        ("Up, Down", "Select a task or a resource; with Shift, more tasks"),
        ("Left, Right", "Move the selected tasks; with Shift, resize them"),
        ("Enter", "Go to the form"),
        ("Ctrl+wheel, middle drag", "Zoom, pan"),
    )

    def __init__(self, session: Session[Schedule], jobs: Jobs) -> None:
        super().__init__(session, jobs)
        self.chart = ScheduleCanvas(Scene(self.document))
        self.commands = commands = Commands(self, self.chart)
        self.gestures = Gestures(commands)
        self.live = Live(self)
        self.schedule_form, self.task_form = ScheduleForm(commands), TaskForm(commands)
        self.link_form, self.resource_form = LinkForm(commands), ResourceForm(commands)
        self._forms = (self.schedule_form, self.task_form, self.link_form, self.resource_form)
        self._form_section = self.panel.section("Schedule", *self._forms)
        self.problems = Problems(commands, self.live)
        self.reasons = Reasons(self, self.chart, self.live)
        self.chain = ChainPanel(commands)
        self._bound: int | None = None
        self.fill_with(self.chart)
        self._add_actions()
        self.live.changed.connect(self.show_state)
        self.chain.changed.connect(self.show_state)
        self.chart.selection_changed.connect(self._change_form)
        self.gestures.pointed.connect(self.reasons.point)
        self.gestures.menu_requested.connect(self._show_menu)
        commands.rename_requested.connect(self._focus_form)

    def refresh(self) -> None:
        self._bound = None
        if (selection := self.chart.selection.within(self.document)) != self.chart.selection:
            self._form.revert()
            self.chart.attend(selection=selection)
        self.live.update(self.document)

    def show_step(self, player: Player | None) -> None:
        super().show_step(player)
        if self.chart.scene.subject is not None:
            self.chart.reveal(self.chart.scene.subject)

    paint = staticmethod(printing.paint_picture)
    paint_thumbnail = staticmethod(printing.paint_thumbnail)
    picture_size = staticmethod(printing.picture_size)
    print_pages = staticmethod(printing.print_charts)

    def solve(self) -> None:
        self.commit()
        if self.document.tasks:
            super().solve()
        else:
            self.notice.say("Add some tasks first.")

    def progress_text(self, answer: Answer[Schedule]) -> str:
        if answer.objective is None:
            return super().progress_text(answer)
        if answer.bound != self._bound:
            self._bound = answer.bound
            self.show_state()
        show = self.document.clock.show_end
        return (
            f"Best so far ends {show(answer.objective)}; none ends before {show(answer.bound or 0)}"
        )

    def take_answer(self, answer: Answer[Schedule]) -> None:
        self._bound = None
        super().take_answer(answer)
        if answer.objective is None:
            return
        show = self.document.clock.show_end
        finish = wording.finish(answer.solution) if answer.solution else show(answer.objective)
        bound, why = show(answer.bound or 0), ("Why?", self.chain.ask)
        if answer.status is Status.OPTIMAL:
            self.notice.say(f"The finish is {finish}. No schedule ends sooner.", Tone.GOOD, why)
        else:
            self.notice.say(f"The best finish found is {finish}. None is before {bound}.")

    def show_clash(self, clash: Clash) -> None:
        self.chart.select(Selection())
        self.live.take_verdict(Verdict(Status.UNSATISFIABLE, clash))
        self.notice.say("No solution. The rules that clash are listed above.", Tone.BAD)

    def copy_text(self) -> str:
        return pasted.write(self.document, self.chart.selection.tasks)

    def paste_text(self, text: str) -> bool:
        source = Source(text.encode(errors="replace"), "The pasted text")
        other = pasted.read(source, self.document)
        if other is None:
            return False
        before = self.document
        if self.commands.apply("Paste", lambda: edits.joining(before, other)):
            added = f"Added {counted(len(other.tasks), 'task')}."
            tone = Tone.WARNING if source.warnings else Tone.GOOD
            self.notice.say("\n".join([added, *source.warnings[:5]]), tone)
        return True

    def escape(self) -> None:
        if self._form.isAncestorOf(self.window().focusWidget() or self):
            self._change_form()
            self.chart.setFocus()
        elif not self.gestures.cancel():
            if self.chart.selection == Selection():
                self.chain.close()
            self.chart.select(Selection())

    def is_setup(self, constraint: Constraint) -> bool:
        return len(constraint.scope) == 1 and not constraint.rule.name

    @property
    def _form(self) -> Form:
        selection = self.chart.selection
        if selection.link is not None:
            return self.link_form
        if selection.resource is not None:
            return self.resource_form
        return self.task_form if selection.tasks else self.schedule_form

    def _add_actions(self) -> None:
        commands, add = self.commands, self.action

        def on(command: Callable[[Commands], None]) -> Callable[[], None]:
            return lambda: command(commands)

        add("Edit", "Select a&ll", commands.select_all, "Ctrl+A")
        pin = add("Edit", "P&in or unpin", commands.pin_selected, "Ctrl+L; P", "pin-outline")
        add("Edit", "Re&name", self._focus_form, "F2")
        copy = add("Edit", "Duplica&te", commands.duplicate, "Ctrl+D")
        add("Edit", "Clear &starts", commands.clear_starts, "Ctrl+Delete")
        self._remove = add("Edit", "&Delete", commands.delete, "Delete; Backspace")
        task = add("Schedule", "Add a &task", commands.add_task, "Ctrl+Shift+N; Insert", "plus")
        resource = add(
            "Schedule", "Add a &resource…", commands.add_resource, icon="account-plus-outline"
        )
        link = add("Schedule", "&Link tasks…", commands.link_selected, "Ctrl+K", "link-variant")
        add("Schedule", "Add a &milestone", commands.add_milestone)
        self.separator("Schedule")
        group = add("Schedule", "&Gather into a summary", on(summaries.group), "Ctrl+G")
        self._ungroup = add(
            "Schedule", "Remove the summary &only", on(summaries.ungroup), "Ctrl+Shift+G"
        )
        indent = add("Schedule", "&Indent", on(summaries.indent), "Alt+Shift+Right")
        outdent = add("Schedule", "O&utdent", on(summaries.outdent), "Alt+Shift+Left")
        self._fold = add("Schedule", "&Fold or unfold", on(summaries.fold), "F")
        self._for_tasks = (pin, copy, group, indent, outdent)
        self.separator("Schedule")
        add("Schedule", "Wor&king time…", self._edit_week)
        holiday = add(
            "Schedule", "Add a &holiday…", self._add_holiday, "Ctrl+H", "calendar-remove-outline"
        )
        self._why = add("Schedule", "&Why not sooner?", self.chain.toggle, "W", "vector-polyline")
        self._why.setToolTip("Show the critical chain: what keeps the finish from being sooner (W)")
        self._why.setCheckable(True)
        self.zoom_actions(self.chart)
        tools = {task: "Task", resource: "Resource", link: "Link", holiday: "Holiday"}
        for action, text in (tools | {self._why: "Critical chain"}).items():
            action.setIconText(text)
            self.tools.append(tool_button(action, with_text=True))

    def _edit_week(self) -> None:
        """Of the selected resource, or else of the project."""
        calendars.edit_week(self.commands, self.commands.resource)

    def _add_holiday(self) -> None:
        calendars.edit_holiday(self.commands, self.commands.resource)

    def show_state(self) -> None:
        live, player = self.live, self.player
        if live.schedule is not self.document:
            return  # an edit is ending step mode or a solve, and a refresh follows
        editing = player is None and self.previewed is None
        chain = self.chain.follow(live.schedule, editing=editing)
        self._why.setChecked(self.chain.open)
        if player is not None and player.ready:
            scene = step_scene(self.document, player)
        elif self.previewed is not None:
            scene = Scene(self.previewed, bound=self._bound)
        else:
            scene = Scene(
                live.schedule, live.windows, live.violations, set(live.clashing()), chain=chain
            )
        self.chart.attend(interactive=editing)
        if player is not None:
            self.chart.select(Selection())
        self.chart.show_scene(scene, may_shrink=player is None)
        self.status.say(*live.status())
        self.problems.show(editing=editing)
        self._form_section.setVisible(player is None)
        if not self.chart.steady:
            self.reasons.reset()
        self._show_form()

    def _change_form(self) -> None:
        for form in self._forms:
            form.revert()
        self._show_form()

    def _show_form(self) -> None:
        selection, shown = self.chart.selection, self._form
        for form in self._forms:
            if form is not shown and not form.isHidden():
                if form.isAncestorOf(self.window().focusWidget() or self):
                    self.chart.setFocus()
                form.hide()
        shown.refresh()
        shown.show()
        count = len(selection.tasks)
        scene = self.chart.scene
        position = scene.positions.get(selection.task or "")
        noun = "Summary" if position in scene.timing.summaries else "Task"
        if noun == "Task" and position is not None and not scene.schedule.tasks[position].duration:
            noun = "Milestone"
        self._ungroup.setEnabled(noun == "Summary")
        self._fold.setEnabled(bool(scene.timing.summaries))
        titles = ("Schedule", f"{count} tasks" if count > 1 else noun, "Link", "Resource")
        self._form_section.heading.setText(titles[self._forms.index(shown)])
        for action in self._for_tasks:
            action.setEnabled(count > 0)
        self._remove.setEnabled(selection != Selection())
        self._announce()

    def _announce(self) -> None:
        """Name the selected task for a screen reader: its times and its violations."""
        scene, selection = self.chart.scene, self.chart.selection
        parts = [selection.task or selection.resource or "Gantt chart"]
        if (position := scene.positions.get(selection.task or "")) is not None:
            start, clock = scene.schedule.tasks[position].start, scene.schedule.clock
            if position in scene.timing.summaries:
                parts.append(
                    "folded summary" if selection.task in self.chart.folding.folded else "summary"
                )
            else:
                parts.append("not placed" if start is None else f"starts {clock.show(start)}")
            parts += [violation.message for violation in scene.troubles.get(position, ())]
        announce(self.chart, ". ".join(parts))

    def _focus_form(self) -> None:
        self.panel.verticalScrollBar().setValue(0)
        self._form.focus_first()

    def _show_menu(self, point: QPointF) -> None:
        menu = QMenu(self)
        menu.addActions(self.menus["Schedule"])
        menu.addSeparator()
        menu.addActions(self.menus["Edit"])
        menu.exec(point.toPoint())
        menu.deleteLater()


VIEW = ScheduleView
