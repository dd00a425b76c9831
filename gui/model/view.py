"""The Model view."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QEvent, Qt, QTimer
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QFileDialog, QSplitter, QWidget

from ...core import Clash, Consistency, Constraint, Result, Status
from ...core.base.english import counted, listing
from ...puzzles import InputError, operations
from ...puzzles.kind import Answer
from ...puzzles.model.analysis import count_solutions, unless_mistaken
from ...puzzles.model.document import ModelText
from ...puzzles.model.formats import minizinc
from ...puzzles.model.formulation import tried
from ...puzzles.model.includes import with_includes
from ...puzzles.model.outline import outline_of
from ...puzzles.model.program import TRIED, lines_of
from ...puzzles.model.reading import program_of
from ..stepping.player import Player
from ..toolkit.controls import Segments, label, tool_button
from ..toolkit.jobs import Jobs
from ..toolkit.session import Session
from ..toolkit.theme import Tone, theme
from ..view import View
from . import printing
from .domains import Domains
from .live import Live
from .pane import Veil
from .problems import SOLVED, count_sentence, status_of
from .reasons import Inspector
from .scene import Scene, previewing, standing, stepping
from .source import Source, sentence

_LEVELS = {
    Consistency.PAIRWISE: ("Pairwise", "Global constraints do no more than their decompositions"),
    Consistency.BOUNDS: ("Bounds", "The least and greatest value of each variable have support"),
    Consistency.DOMAIN: ("Full strength", "Every value has support: domain consistency"),
}
_FADE_MILLISECONDS = 450


class ModelView(View[ModelText]):
    keys = (
        ("Click a value", "Try it, or stop trying it"),
        ("Arrows, Enter, Delete", "In the table: move, try a value, stop trying it"),
        ("Arrows, a value, Delete", "In the grid: move, try it, stop trying it"),
        ("Shift+arrows, Enter", "In the grid: go through a cell’s values, try one"),
        ("Click a line or a node", "Select its constraints, and draw a global one"),
        ("Ctrl+wheel, drag", "Zoom and move the network"),
    )

    def __init__(self, session: Session[ModelText], jobs: Jobs) -> None:
        super().__init__(session, jobs)
        self.live = Live(self)
        self.source = Source(self.ask_data)
        self._clear = self.action(
            "Edit", "C&lear values", self.clear_values, "Ctrl+Shift+Delete", "eraser"
        )
        self.domains = Domains(self.spotlight, tool_button(self._clear, with_text=True))
        self.table = self.domains.table
        self.inspector = Inspector(self, self.live, self.source, self.domains)
        self._when_read: Callable[[], None] | None = None
        self.level = Segments("Consistency", {level: words[0] for level, words in _LEVELS.items()})
        self._found_clash: Clash | None = None
        self._fade_timer = QTimer(self, singleShot=True, interval=_FADE_MILLISECONDS)
        self._add_actions()
        self._lay_out()
        self.domains.mode.changed.connect(self._share_height)
        self.level.changed.connect(self.refresh)
        self.source.typed.connect(self._typed)
        self.domains.tried.connect(self.try_value)
        self.inspector.sidebar.entry.returnPressed.connect(self._try_typed)
        self.live.narrowed_changed.connect(self.inspector.forget_reasons)
        self.live.changed.connect(self.show_state)
        self._fade_timer.timeout.connect(self._fade)

    def refresh(self) -> None:
        self.source.show_document(self.document)
        self.live.follow(self.document, self.level.value)
        self._found_clash = None
        self._clear.setEnabled(bool(self.document.values))
        self.inspector.forget_reasons()
        self.show_state()
        if not self._fade_timer.isActive():
            self._fade_timer.start()

    def drop_tasks(self) -> None:
        super().drop_tasks()
        self.live.rest()

    def solve(self) -> None:
        if self._is_sound():
            task = (unless_mistaken, operations.solve, self.document, self.options())
            self.run_solver("Solving", *task)

    def count_solutions(self) -> None:
        so_far = Result(status=Status.UNKNOWN)

        def report(result: Result) -> None:
            nonlocal so_far
            so_far = result
            self.work.say(f"{counted(result.count, 'solution')} so far")

        def tell(result: Result | InputError | None = None) -> None:
            if isinstance(result, InputError):
                self._tell_error(result)
            else:
                self.notice.say(count_sentence(result or so_far))

        if self._is_sound():
            self.notice.clear()
            task = (unless_mistaken, count_solutions, self.document, self.options())
            self.work.start("Counting", *task, on_done=tell, on_report=report, on_stop=tell)

    def begin_steps(self) -> None:
        if self.status.text == SOLVED:
            text = "Every variable has a value, so there is nothing to search for."
            self.notice.say(text, offer=("Clear values", self.clear_values))

    def show_step(self, player: Player | None) -> None:
        super().show_step(player)
        for tool in self.tools:
            tool.setVisible(player is None)
        self.inspector.sidebar.set_stepping(player is not None)
        self.inspector.forget_reasons()
        if player is not None and player.ready:
            known = self.live.narrowed if self.live.same_text else None
            outline = known.outline if known else outline_of(program_of(self.document))
            chosen = [variable.index for variable in tried(self.document)]
            self.veil.hide()
            self.inspector.show_scene(stepping(outline, player.replay, chosen), player.replay)

    def show_clash(self, clash: Clash) -> None:
        self._found_clash = clash
        self.show_state()
        self.notice.say("There is no solution. The lines that clash are marked.", Tone.BAD)

    def step_warning(self) -> str:
        known = self.live.narrowed
        if self.live.reading and self.live.progress:
            return "This model is still being read, so the window will pause until it has been."
        if known is None or known.outline.light:
            return ""
        return "This model is large, so the window will pause while step mode starts."

    def is_setup(self, constraint: Constraint) -> bool:
        return constraint.rule.key == TRIED

    def copy_text(self) -> str:
        """The values being tried, which after Solve are the solution, or else the model."""
        values = "".join(f"{name} = {value};\n" for name, value in self.document.values)
        return values or self.document.text

    def escape(self) -> None:
        if self.live.reading and self.live.progress:
            self.live.rest()
            self._when_read = None
            self.show_state()
            self.notice.say("Reading the model was stopped.", offer=("Read it", self.refresh))
        else:
            self.inspector.select_variable(None)

    def when_ready(self, action: Callable[[], None]) -> None:
        self._when_read = action

    def take_answer(self, answer: Answer[ModelText] | InputError) -> None:
        if isinstance(answer, InputError):
            self._tell_error(answer)
            return
        super().take_answer(answer)
        if answer.solution is not None and self.inspector.scene.outline.has_output:
            self.inspector.pictures.mode.set_value("output")

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.WindowActivate, QEvent.Type.Show) and self.isVisible():
            self._offer_changed_includes()
        return super().event(event)

    paint = staticmethod(printing.paint_sheet)
    paint_thumbnail = staticmethod(printing.paint_thumbnail)
    picture_size = staticmethod(printing.sheet_size)

    def paintEvent(self, event: QPaintEvent) -> None:
        """What shows between the panes is their dividing line."""
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme().line)

    def try_value(self, index: int, value: int | None) -> None:
        """Try a value, or take it back if it is being tried already."""
        entry = self.inspector.scene.outline.entries[index]
        if self.player is not None:
            self.notice.say("Leave step mode (Esc) to try values of your own.")
        elif self.live.same_text and not entry.auxiliary:
            shown = None if value is None else entry.show(value)
            if shown is None or (entry.name, shown) in self.document.values:
                self.edit(self.document.trying(entry.name, None), f"Stop trying {entry.name}")
            else:
                self.edit(self.document.trying(entry.name, shown), f"Try {entry.name} = {shown}")

    def clear_values(self) -> None:
        self.edit(self.document.replace(values=()), "Clear the values")

    def ask_data(self) -> None:
        folder = str(self.session.path.parent) if self.session.path else ""
        filters = "MiniZinc data (*.dzn *.DZN);;All files (*)"
        if name := QFileDialog.getOpenFileName(self, "Load data", folder, filters)[0]:
            self.load_data(Path(name))

    def load_data(self, path: Path) -> None:
        try:
            self.edit(
                self.document.edited(self.document.text, minizinc.read_text(path)), "Load data"
            )
        except InputError as error:
            self.notice.say(f"This cannot be loaded. {error}", Tone.BAD)
        else:
            self.notice.say(f"The data is now that of {path.name}.", Tone.GOOD)

    def take_file(self, path: Path) -> bool:
        """A ``.dzn`` opened over a model is its data, if it fills the model's parameters."""
        taken = path.suffix.lower() == ".dzn" and minizinc.is_data_for(self.document, path)
        if taken:
            self.load_data(path)
        return taken

    def _is_sound(self) -> bool:
        """If the text has an error, go to it and say so."""
        if self.live.error:
            self._tell_error(self.live.error)
        return self.live.error is None

    def _tell_error(self, error: InputError) -> None:
        self.source.go_to_error()
        self.notice.say(f"The model has an error. {sentence(error)}", Tone.BAD)

    def _add_actions(self) -> None:
        source, inspector = self.source, self.inspector
        self.action("File", "Load &data…", self.ask_data)
        self.action("Edit", "Co&mment out or in", source.toggle_comment, "Ctrl+D")
        self.action("Solve", "Cou&nt the solutions", self.count_solutions, "Shift+F5")
        self.action("View", "Go to the &text", source.setFocus, "Ctrl+1")
        self.action("View", "Go to the d&omains", self.domains.setFocus, "Ctrl+2")
        self.action("View", "Domains as a list or a &grid", self.domains.toggle, "Ctrl+G")
        self.action("View", "Go to the &error", source.go_to_error, "F2")
        self.action("View", "Select the &constraints of this line", self._select_line, "F4")
        self.separator("View")
        self.zoom_actions(inspector.network)
        self.level.set_value(Consistency.DOMAIN)
        for level, (_, tip) in _LEVELS.items():
            self.level.buttons[level].setToolTip(tip)
        self.tools += [label("Propagation", "muted", wrap=False), self.level]

    def _lay_out(self) -> None:
        right = self._right = _split(Qt.Orientation.Vertical, self.domains, self.inspector.pictures)
        self.fill_with(_split(Qt.Orientation.Horizontal, self.source, right))
        self.setFocusProxy(self.source)
        self.veil = Veil(right, self)

    def _typed(self, burst: object) -> None:
        typed = self.document.edited(self.source.model.text, self.source.data.text)
        self.edit(with_includes(typed, self._folder(), afresh=False), "Typing", burst)

    def _folder(self) -> Path | None:
        return self.session.path.parent if self.session.path else None

    def _offer_changed_includes(self) -> None:
        """They are edited elsewhere, so they are looked at whenever the user comes back."""
        document = self.document
        now = with_includes(document, self._folder())
        if changed := [name for name, _ in sorted(set(now.includes) - set(document.includes))]:
            offer = ("Read again", self._read_includes)
            self.notice.say(f"What is included has changed: {listing(changed)}.", offer=offer)

    def _read_includes(self) -> None:
        now = with_includes(self.document.replace(values=()), self._folder())
        self.edit(now, "Read the included files")

    def _share_height(self) -> None:
        self._right.setSizes([7000, 3000] if self.domains.mode.value else [4600, 5400])

    def _try_typed(self) -> None:
        box, index = self.inspector.sidebar.entry, self.inspector.variable
        if index is None:
            return
        entry, words = self.inspector.scene.outline.entries[index], box.text().strip()
        value = entry.value_named(words)
        if words and value is None:
            self.notice.say(
                f"“{words}” is not in the declared domain of {entry.name}.", Tone.WARNING
            )
        else:
            box.clear()
            self.try_value(index, value)

    def _select_line(self) -> None:
        self.inspector.select_line(self.source.model.line)

    def _fade(self) -> None:
        """What is shown of an older text must not pass for this one's."""
        self.veil.setVisible(not self.live.current and self.live.narrowed is not None)

    def show_state(self) -> None:
        live = self.live
        clash = live.clash or self._found_clash
        self.status.say(*status_of(live, clash))
        if live.error or live.current:
            self._fade_timer.stop()
            self._fade()
            self.source.show_error(live.error)
            self.inspector.sidebar.show_rules(live, clash)
        if self.player is not None:
            return
        shown = self.inspector
        if not (live.current or shown.replay or shown.scene.clashing_lines or shown.scene.clashing):
            shown.mark_lines()
            return
        scene = standing(live.narrowed, live.before) if live.narrowed else Scene()
        if self.previewed and live.current:
            scene = previewing(scene, self.previewed.values)
        if clash:
            found = (scene.outline.with_text.get(rule.text, ()) for rule in clash.rules)
            lines = frozenset(line for rule in clash.rules for line in lines_of(rule))
            relations = frozenset(at for each in found for at in each)
            scene = replace(scene, clashing=relations, clashing_lines=lines)
        shown.show_scene(scene)
        if self._when_read and live.current:
            action, self._when_read = self._when_read, None
            action()


def _split(orientation: Qt.Orientation, first: QWidget, second: QWidget) -> QSplitter:
    splitter = QSplitter(orientation, childrenCollapsible=False, handleWidth=1)
    for widget in (first, second):
        splitter.addWidget(widget)
    splitter.setSizes([4600, 5400])
    return splitter


VIEW = ModelView
