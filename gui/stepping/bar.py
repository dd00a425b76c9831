"""The step bar: its controls, the sentence, the counters and the tree."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QAction, QKeyEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QScrollArea, QSlider, QVBoxLayout, QWidget

from ...core import Algorithm, Consistency, Options, VariableOrder
from ...core.base.english import counted
from ...core.explain.step import StepKind
from ...core.solving.procedures import VALUE_ORDERS, VARIABLE_ORDERS
from ..toolkit.controls import Choice, Segments, button, column_in, label, make_action, tool_button
from ..toolkit.icons import icon
from ..toolkit.spotlight import Spotlight
from .graph import GraphKey, ImplicationGraph
from .methods import StepMethod
from .player import Player
from .tree import Tree

KEYS = (
    ("Right, Left", "Step forward, step back"),
    ("Page Down", "Next decision"),
    ("Shift+Page Down", "Next dead end"),
    ("Space", "Play or pause"),
    ("Home, End", "Go to the start, run to the end"),
)
_ANNOTATED = {VariableOrder.ANNOTATED: "As annotated"}
_ACTIVITY = (
    "Order of variables. Activity turns to the facts of recent dead ends.\n"
    "Until there are some, it goes by dom/wdeg and the order of values."
)
_STRENGTHS = {
    Consistency.DOMAIN: "Full strength",
    Consistency.BOUNDS: "Bounds",
    Consistency.SINGLES: "Singles",
    Consistency.PAIRWISE: "Pairwise",
}


class StepBar(QFrame):
    """It starts ``player`` recording, and again whenever a setting is changed. It opens
    with ``algorithm`` if that is among the ``methods``."""

    keep_requested = Signal()
    room_wanted = Signal()
    """The first implication graph is about to be shown."""

    def __init__(
        self,
        player: Player,
        methods: Sequence[StepMethod],
        spotlight: Spotlight,
        algorithm: Algorithm,
    ) -> None:
        super().__init__()
        self.setObjectName("stepbar")
        self.setAccessibleName("Step mode")
        self.player = player
        self.method = Choice("Algorithm", {each: each.title for each in methods})
        self.method.set_value(next((m for m in methods if m.name == algorithm.value), methods[0]))
        self.strength = Choice("Strength of propagation", _STRENGTHS)
        annotated = _ANNOTATED if player.formulation.model.strategy else {}
        self.variable_order = Choice("Order of variables", annotated | VARIABLE_ORDERS)
        self.value_order = Choice("Order of values", VALUE_ORDERS)
        self.grain = Segments("Size of a step", {False: "Prunings", True: "Decisions"})
        self.scrubber = QSlider(Qt.Orientation.Horizontal)
        self.speed = QSlider(Qt.Orientation.Horizontal)
        self.speed.setRange(0, 20)
        self.speed.setValue(4)
        self.sentence = label()
        self.detail = label(role="muted")
        self.counters = label(role="muted", wrap=False)
        self.keep = button("Keep this solution", self.keep_requested.emit, "primary")
        self.tree = Tree(player, spotlight)
        self.graph = ImplicationGraph(spotlight)
        self.origin = button("Where it was learnt", self._go_to_origin, "link")
        self.onward = button("Next dead end", player.next_dead_end, "link")
        self._lesson = QWidget()
        column_in(self._lesson, self.graph, GraphKey(), spacing=2).setStretch(0, 1)
        self._spotlight = spotlight
        self._asked_for_room = False
        self._lesson.hide()
        self._dead_end = make_action(
            self, "Next dead e&nd", player.next_dead_end, "Shift+F9", "close-octagon-outline"
        )
        self._play = make_action(self, "&Play or pause", player.toggle_play, "Ctrl+F8", "play")
        self.transport: list[QAction] = [
            make_action(self, "Go to the start", player.to_start, "Shift+F7", "skip-backward"),
            make_action(self, "Step &back", player.step_back, "F7", "chevron-left"),
            self._play,
            make_action(self, "Step &forward", player.step, "F8", "chevron-right"),
            make_action(self, "Next &decision", player.next_decision, "F9", "source-branch"),
            self._dead_end,
            make_action(self, "Run to the &end", player.to_end, "Shift+F8", "skip-forward"),
        ]
        self._shown_playing = False
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._lay_out()
        self._connect()
        self._record()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        player = self.player
        moves: dict[int, Callable[[], None]] = {
            Qt.Key.Key_Right: player.step,
            Qt.Key.Key_Left: player.step_back,
            Qt.Key.Key_PageDown: player.next_decision,
            Qt.Key.Key_Space: player.toggle_play,
            Qt.Key.Key_Home: player.to_start,
            Qt.Key.Key_End: player.to_end,
        }
        if event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            moves[Qt.Key.Key_PageDown] = player.next_dead_end
        if event.key() in moves:
            moves[event.key()]()
        else:
            super().keyPressEvent(event)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Pointing at the sentence lights what it speaks of."""
        if event.type() == QEvent.Type.Enter and self.player.ready:
            reasons = self.player.replay.explanations
            self._spotlight.light(cause.item for each in reasons for cause in each.causes)
        elif event.type() == QEvent.Type.Leave:
            self._spotlight.light()
        return False

    def _settings(self) -> list[Choice[Any]]:
        return [self.method, self.strength, self.variable_order, self.value_order]

    def _lay_out(self) -> None:
        for slider, name in ((self.scrubber, "Position"), (self.speed, "Speed of play")):
            slider.setAccessibleName(name)
            slider.setToolTip(name)
            slider.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.speed.setFixedWidth(80)
        self.grain.setToolTip("Step to each pruning, or from decision to decision")
        transport = QHBoxLayout()
        transport.setSpacing(2)
        for action in self.transport:
            transport.addWidget(tool_button(action))
        transport.addSpacing(10)
        transport.addWidget(self.scrubber, 1)
        for widget in (label("Speed", "muted", wrap=False), self.speed, self.grain):
            transport.addSpacing(8)
            transport.addWidget(widget)
        story = QFrame()
        words = QVBoxLayout(story)
        words.setContentsMargins(4, 0, 4, 0)
        for each in (self.sentence, self.detail):
            words.addWidget(each)
        words.addWidget(self.keep, 0, Qt.AlignmentFlag.AlignLeft)
        words.addStretch(1)
        scroller = QScrollArea(widgetResizable=True)
        scroller.setFrameShape(QFrame.Shape.NoFrame)
        scroller.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        scroller.setWidget(story)
        story.setAutoFillBackground(False)
        scroller.viewport().setAutoFillBackground(False)
        links = QHBoxLayout()
        links.addWidget(self.onward)
        links.addWidget(self.origin)
        links.addStretch(1)
        telling = QVBoxLayout()
        telling.setSpacing(0)
        telling.addWidget(scroller, 1)
        telling.addLayout(links)
        middle = QHBoxLayout()
        middle.addLayout(telling, 4)
        middle.addWidget(self.tree, 5)
        middle.addWidget(self._lesson, 7)
        foot = QHBoxLayout()
        for choice in self._settings():
            foot.addWidget(choice)
        foot.addStretch(1)
        foot.addWidget(self.counters)
        self.counters.setMinimumWidth(1)
        column = QVBoxLayout(self)
        column.setContentsMargins(12, 6, 12, 8)
        column.addLayout(transport)
        column.addLayout(middle, 1)
        column.addLayout(foot)

    def _connect(self) -> None:
        for choice in self._settings():
            choice.currentIndexChanged.connect(self._record)
        self.grain.changed.connect(self._set_pace)
        self.speed.valueChanged.connect(self._set_pace)
        self.scrubber.valueChanged.connect(self.player.seek)
        self.sentence.installEventFilter(self)
        self.player.restarted.connect(self._show_step)
        self.player.moved.connect(self._show_step)
        self.player.grown.connect(self._show_position)

    def _record(self) -> None:
        method = self.method.value
        self.strength.setVisible(method.uses_consistency)
        self.variable_order.setVisible(method.uses_ordering)
        # The default order of a learning search is not the one that the others have.
        usual = VariableOrder.DOM_WDEG
        self.variable_order.rename(usual, "Activity" if method.learns else VARIABLE_ORDERS[usual])
        self.variable_order.setToolTip(_ACTIVITY if method.learns else "Order of variables")
        annotated = self.variable_order.value is VariableOrder.ANNOTATED
        if self.player.formulation.model.strategy:
            self.variable_order.allow(VariableOrder.ANNOTATED, method.follows_strategy)
            if annotated and not method.follows_strategy:
                self.variable_order.set_value(VariableOrder.DOM_WDEG)
                return
        self.value_order.setVisible(method.uses_ordering and not annotated)
        options = Options(
            consistency=self.strength.value,
            variable_order=self.variable_order.value,
            value_order=self.value_order.value,
        )
        self.player.record(method, options)

    def _set_pace(self) -> None:
        self.player.coarse = self.grain.value
        self.player.steps_a_second = 2 ** (self.speed.value() / 2)

    def _show_step(self) -> None:
        player = self.player
        step = player.replay.step if player.ready else None
        self.sentence.setText(player.sentence())
        shows_solution = step is not None and step.kind in (StepKind.SOLUTION, StepKind.END)
        self.keep.setVisible(shows_solution and step is not None and bool(step.values))
        self._show_learning()
        self._show_position()

    def _show_learning(self) -> None:
        """At a dead end the graph takes the tree's place. The tree is back for the jump."""
        replay = self.player.replay
        lesson = replay.lesson if self.player.ready else None
        if lesson is not None and lesson.lesson is not None:
            if not self._asked_for_room:
                self._asked_for_room = True
                self.room_wanted.emit()
            self.graph.show_lesson(replay.model, lesson.lesson)
        self._lesson.setVisible(lesson is not None)
        rule = replay.step.nogood if self.player.ready else None
        self.origin.setVisible(rule is not None and rule.position != replay.position)

    def _advice(self) -> str:
        """At either end of a learning search, what there is to see."""
        player = self.player
        if not self.method.value.learns or player.replay.position not in (
            player.first,
            player.last,
        ):
            return ""
        if player.replay.marks[StepKind.DEAD_END]:
            at_start = player.replay.position == player.first
            return "At each dead end, this search learns a rule." if at_start else ""
        if player.recording:
            return ""
        weaker = self.strength.value is not Consistency.PAIRWISE
        hint = " With Pairwise as the strength, it may meet some." if weaker else ""
        return f"This search meets no dead end, so it learns nothing.{hint}"

    def _go_to_origin(self) -> None:
        if (rule := self.player.replay.step.nogood) is not None:
            self.player.pause()
            self.player.seek(rule.position)

    def _show_position(self) -> None:
        player = self.player
        done, total = max(0, player.replay.position - player.first), player.last - player.first
        self.scrubber.blockSignals(True)
        self.scrubber.setRange(player.first, max(player.first, player.last))
        self.scrubber.setValue(player.replay.position)
        self.scrubber.blockSignals(False)
        parts = [
            f"Step {done:,} of {max(total, 0):,}{'+' if player.recording else ''}",
            counted(player.count(StepKind.DECISION), "decision"),
            counted(player.count(StepKind.DEAD_END), "dead end"),
        ]
        branches = player.recording or bool(player.replay.marks[StepKind.DECISION])
        self.tree.setVisible(branches and self._lesson.isHidden())
        self.detail.setText(player.detail() or self._advice())
        self.detail.setVisible(bool(self.detail.text()))
        ahead = player.has_ahead(StepKind.DEAD_END)
        self._dead_end.setEnabled(ahead)
        self.onward.setVisible(ahead and self.method.value.learns)
        self.counters.setText("  ·  ".join(parts))
        if player.playing != self._shown_playing:
            self._shown_playing = player.playing
            self._play.setIcon(icon("pause" if player.playing else "play"))
