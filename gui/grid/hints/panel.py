"""The hint in three stages, the lists of steps, and step mode along the human path."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import partial, reduce

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QListWidget

from ....core.base.english import counted
from ....puzzles.grid.hints.hint import Advice, Mistake, advise, mended, taken
from ....puzzles.grid.hints.path import SolutionPath, solution_path
from ....puzzles.grid.hints.step import Deduction
from ....puzzles.grid.hints.techniques.singles import NAKED as HARDEST_SINGLE
from ....puzzles.grid.hints.trace import PathStep, Positions, trace_path
from ...stepping.methods import StepMethod
from ...stepping.player import Player
from ...toolkit.controls import button, label, make_action, row_of, tool_button
from ...toolkit.theme import theme
from ..extension import Extension
from ..view import GridView
from .painting import Sketch
from .rating import RatingLabel
from .stage import Stage

_LIST_HEIGHT = 150


class Hints(Extension[GridView]):
    """One button leads on: each thing that is shown says what pressing it does next."""

    def __init__(self, view: GridView) -> None:
        super().__init__(view)
        self.stage = Stage(view)
        self.rating = RatingLabel(view)
        self.next = button("", self.advance, icon="lightbulb-on-outline")
        self.next.setToolTip("Each press tells a little more (F4)")
        self.dismiss = tool_button(make_action(self, "Put the hint away", self.reset, icon="close"))
        self.steps = QListWidget()
        self.title = label(role="heading")
        self.sentence = label()
        self.detail = label(role="muted")
        self._lists = row_of(
            button("All steps now", self.list_all_steps, "link"),
            button("Solution path", self.list_path, "link"),
            None,
            spacing=14,
        )
        self._buttons = row_of(self.next, self.dismiss)
        self._on_next: Callable[[], None] = self._ask
        self._on_row: Callable[[int], None] | None = None
        self._positions: Positions | None = None
        self._lay_out()
        view.action("Solve", "&Hint", self.advance, "F4; Ctrl+H")
        view.action("Solve", "All steps available &now", self.list_all_steps, "Ctrl+Shift+H")
        view.action("Solve", "Solution &path", self.list_path, "Ctrl+Shift+L")
        view.reviewing_changed.connect(self._show_section)

    def refresh(self) -> None:
        self.reset()
        self.rating.refresh()

    def escape(self) -> bool:
        showing = not self.dismiss.isHidden()
        self.reset()
        return showing

    def step_methods(self) -> list[StepMethod]:
        return [StepMethod("As a person would", trace_path)]

    def show_step(self, player: Player | None) -> None:
        trace = player.replay.steps[: player.replay.position + 1] if player else []
        path = [step.deduction for step in trace if isinstance(step, PathStep)]
        following = bool(path) and self.stage.stepping
        self.stage.stepping = player is not None
        if not following:
            self.reset()
        self._buttons.setVisible(player is None)
        self._lists.setVisible(player is None)
        if path:
            earlier = [step for step in path[:-1] if step is not None]
            self._draw_on_path(earlier, path[-1])
            self._say(detail=path[-1].detail if path[-1] else ())
        self._show_section()

    def advance(self) -> None:
        if not self.stage.stepping:
            self._on_next()

    def reset(self) -> None:
        if self.steps.hasFocus():
            self.view.setFocus()
        self._on_row = self._positions = None
        self.steps.clear()
        self.steps.hide()
        self.stage.clear()
        self._say()
        self._offer("Hint", self._ask)

    def list_all_steps(self) -> None:
        task = partial(advise, shown=self.view.live.candidates, every_step=True)
        self._start("Looking for steps", task, self._list_advice)

    def list_path(self) -> None:
        self._start("Solving as a person would", solution_path, self._list_path)

    def _show_section(self) -> None:
        wanted = not self.stage.stepping or bool(self.detail.text())
        self.section.setVisible(wanted and not self.view.modes.reviewing)

    def _ask(self) -> None:
        task = partial(advise, shown=self.view.live.candidates)
        self._start("Looking for a hint", task, self._where)

    def _start(self, title: str, task: Callable[..., object], then: Callable[..., None]) -> None:
        if not self.stage.stepping:
            self.view.accept_requested.emit()
            self.reset()
            self.view.work.start(title, task, self.view.document, on_done=then)

    def _where(self, advice: Advice) -> None:
        if advice.mistake is not None:
            self._say("Something is wrong", "There is a mistake to mend before the next step.")
            self._offer("Show the mistake", partial(self._show_mistake, advice.mistake))
        elif not advice.steps:
            self._say(sentence=advice.remark)
        else:
            step = advice.steps[0]
            self.stage.show(lambda sketch: sketch.area(step.area, theme().accent))
            self._say(sentence=f"Look at {step.look}.")
            self._offer("Which technique?", partial(self._technique, advice))

    def _technique(self, advice: Advice) -> None:
        self._say(advice.steps[0].technique, self.sentence.text())
        self._offer("Show the step", partial(self._show_available, advice, 0))

    def _show_available(self, advice: Advice, index: int) -> None:
        step, values = advice.steps[index], self.view.document.values
        picture = partial(Sketch.deduction, step=step, values=values)
        if step.weight > HARDEST_SINGLE:
            self.stage.show(picture, values, advice.candidates)
        else:
            # A single needs no candidates, and showing them would give other steps away.
            self.stage.show(picture)
        self._say(step.technique, step.text, step.detail)
        self._offer("Take this step", partial(self._take, [step]))

    def _show_mistake(self, mistake: Mistake) -> None:
        self.stage.show(lambda sketch: sketch.area(mistake.cells, theme().bad, dashed=True))
        self._say(mistake.title, mistake.text)
        repaired = mended(self.view.document, mistake)
        self._offer("Mend it", partial(self.view.edit, repaired, "Mend mistake"))

    def _list_advice(self, advice: Advice) -> None:
        if advice.steps:
            self._list(map(self._row, advice.steps), partial(self._show_available, advice))
        else:
            self._where(advice)

    def _list_path(self, path: SolutionPath) -> None:
        if path.steps:
            rows = [f"{number}. {self._row(step)}" for number, step in enumerate(path.steps, 1)]
            self._list([*rows, "The end"], partial(self._show_on_path, path))
        else:
            self._say(sentence=path.summary)

    def _show_on_path(self, path: SolutionPath, index: int) -> None:
        step = path.steps[index] if index < len(path.steps) else None
        self._draw_on_path(path.steps[:index], step)
        if step is None:
            self._say(counted(index, "step"), path.summary)
        else:
            self._say(step.technique, step.text, step.detail)
        steps = path.steps[: index + 1]
        text = "Take this step" if len(steps) == 1 else f"Take steps 1 to {len(steps)}"
        self._offer(text, partial(self._take, steps))

    def _draw_on_path(self, earlier: Sequence[Deduction], step: Deduction | None) -> None:
        self._positions = self._positions or Positions(self.view.document)
        values, masks = self._positions.after(earlier)
        picture = partial(Sketch.deduction, step=step, values=values) if step else None
        self.stage.show(picture, values, masks)

    def _take(self, steps: Sequence[Deduction]) -> None:
        text = steps[0].technique if len(steps) == 1 else f"Take {len(steps)} steps"
        self.view.edit(reduce(taken, steps, self.view.document), text)

    def _row(self, step: Deduction) -> str:
        grid = self.view.document
        sign, changes = ("=", step.place) if step.place else ("≠", step.remove)
        effects = (f"{grid.cell_name(cell)} {sign} {grid.symbol(value)}" for cell, value in changes)
        return f"{step.technique}: {', '.join(effects)}"

    def _list(self, rows: Iterable[str], on_row: Callable[[int], None]) -> None:
        self._on_row = on_row
        self.steps.addItems(list(rows))
        self.steps.show()
        self.steps.setCurrentRow(0)
        self.steps.setFocus()

    def _choose_row(self, index: int) -> None:
        if index >= 0 and self._on_row is not None:
            self._on_row(index)

    def _say(self, title: str = "", sentence: str = "", detail: Sequence[str] = ()) -> None:
        texts = {self.title: title, self.sentence: sentence, self.detail: "\n".join(detail)}
        for widget, text in texts.items():
            widget.setText(text)
            widget.setVisible(bool(text))
        self.dismiss.setVisible(bool(sentence))
        if sentence:
            QTimer.singleShot(0, self, self._reveal)

    def _reveal(self) -> None:
        self.view.panel.ensureWidgetVisible(self.sentence, 0, 8)
        self.view.panel.ensureWidgetVisible(self.next, 0, 8)

    def _offer(self, text: str, action: Callable[[], None]) -> None:
        self.next.setText(text)
        self._on_next = action

    def _lay_out(self) -> None:
        steps = self.steps
        steps.setAccessibleName("Steps")
        steps.setFixedHeight(_LIST_HEIGHT)
        steps.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        steps.setUniformItemSizes(True)
        steps.setSpacing(2)
        steps.currentRowChanged.connect(self._choose_row)
        parts = (self._buttons, steps, self.title, self.sentence, self.detail, self._lists)
        self.section = self.view.panel.section("Hints", *parts, at=1)
        self.section.header.addWidget(self.rating.label)
