"""The automaton of a person's sequence rules, with the way that their row takes through it."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import takewhile

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QComboBox, QDialog, QSizePolicy, QSlider, QVBoxLayout, QWidget

from ...core.base.english import counted
from ...core.constraints.regular.automaton import Automaton
from ...puzzles.roster import sequences
from ...puzzles.roster.document import Roster
from ...puzzles.roster.plan import plan_of
from ...puzzles.roster.rules import SequenceRule
from ..toolkit.automaton import paint_automaton
from ..toolkit.controls import Choice, button, label, row_of
from ..toolkit.theme import theme
from .painting.cells import colour_of, labels_of

_HOW_TO_READ = (
    "Start at the free arrow, and follow one arrow for each day. "
    "A shift with no arrow is not allowed there. A row must end in a double ring."
)


class Diagram(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.automaton: Automaton | None = None
        self._roster: Roster | None = None
        self._word: Sequence[int] = ()
        self.setAccessibleName("Automaton")
        self.setToolTip(_HOW_TO_READ)
        self.setMinimumHeight(130)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def sizeHint(self) -> QSize:
        return QSize(480, 220)

    def show_automaton(
        self, roster: Roster, automaton: Automaton | None, word: Sequence[int] = ()
    ) -> None:
        """Lights the transitions that ``word`` takes, and the state that it ends in."""
        self._roster, self.automaton, self._word = roster, automaton, word
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, roster, automaton = theme(), self._roster, self.automaton
        area = QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(colours.line)
            painter.setBrush(colours.surface)
            painter.drawRoundedRect(area, 8, 8)
            if roster is None or automaton is None:
                return
            states, labels = automaton.run(self._word), ["Off", *labels_of(roster)[1:]]
            paint_automaton(
                painter,
                area,
                automaton,
                labels.__getitem__,
                current=states[-1:] if self._word else (),
                taken=set(zip(states[:-1], self._word, strict=False)),
                symbol_colour=lambda value: colour_of(roster, value, colours),
            )


class AutomatonDialog(QDialog):
    """It is accepted if the user asks to write a pattern."""

    def __init__(self, parent: QWidget, roster: Roster, person: int) -> None:
        super().__init__(parent)
        self._roster, self._plan = roster, plan_of(roster)
        self.setWindowTitle("Automaton")
        self.resize(860, 620)
        self.person = Choice("Person", dict(enumerate(roster.people)))
        self.person.set_value(person)
        self.rule = QComboBox(minimumContentsLength=20)
        self.rule.setAccessibleName("Rule")
        self.rule.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.day = QSlider(Qt.Orientation.Horizontal)
        self.day.setAccessibleName("Days followed")
        self.diagram = Diagram()
        self.says = label()
        choices = row_of(self.person, self.rule)
        self.rule.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        write, close = button("Write a pattern…", self.accept), button("Close", self.reject)
        column = QVBoxLayout(self)
        column.setContentsMargins(18, 18, 18, 14)
        column.setSpacing(10)
        column.addWidget(choices)
        column.addWidget(self.diagram, 1)
        for widget in (
            self.day,
            self.says,
            label(_HOW_TO_READ, "muted"),
            row_of(write, None, close),
        ):
            column.addWidget(widget)
        self.person.currentIndexChanged.connect(self._list_rules)
        self.rule.currentIndexChanged.connect(self._show)
        self.day.valueChanged.connect(self._show)
        self._list_rules()

    def _rules(self) -> dict[int, SequenceRule]:
        own = ((at, self._roster.rules[at]) for at in self._plan.of_person[self.person.value])
        return {at: rule for at, rule in own if isinstance(rule, SequenceRule)}

    def _filled(self) -> list[int]:
        """The person's days up to the first that is empty."""
        row = self._roster.cells[self.person.value]
        return [value or 0 for value in takewhile(lambda value: value is not None, row)]

    def _list_rules(self) -> None:
        self.rule.blockSignals(True)
        self.rule.clear()
        self.rule.addItem("All the musts about runs, successions and patterns", -1)
        for index in self._rules():
            self.rule.addItem(self._plan.sentences[index], index)
        self.rule.blockSignals(False)
        self.day.setRange(0, len(self._filled()))
        self.day.setValue(self.day.maximum())
        self.day.setVisible(bool(self._filled()))
        self._show()

    def _show(self) -> None:
        names, own, chosen = self._roster.names, self._rules(), self.rule.currentData()
        shown = {at: r for at, r in own.items() if at == chosen or (chosen < 0 and not r.weight)}
        last, away = self.day.value(), self._plan.away.get(self.person.value, ())
        first = max((day + 1 for day in away if day < last), default=0)
        before = () if first else self._plan.lead_ins[self.person.value]
        automaton = sequences.product(shown.values(), names, before)
        word, day_names = self._filled()[first:last], self._plan.day_names[first:]
        self.diagram.show_automaton(self._roster, automaton, word)
        if automaton is None:
            self.says.setText("Together these rules take too many states. Choose one of them.")
            return
        person, states = self._plan.people[self.person.value], automaton.run(word)
        text = f"{counted(automaton.size, 'state')} for {counted(len(shown), 'rule')}."
        if before:
            text += " The row begins where the previous period left off."
        if first:
            text += f" The row begins again after {self._plan.day_names[first - 1]}, a day away."
        if len(states) <= len(word):
            day = len(states) - 1
            text += f" {person} is in state {states[-1] + 1} before {day_names[day]},"
            text += f" and it has no arrow for {names[word[day]]}."
            for index, rule in shown.items():
                if len(sequences.allowed_by(rule, names, before).run(word[: day + 1])) <= day + 1:
                    text += f" That breaks “{self._plan.sentences[index]}”."
                    break
        elif word:
            day_name = day_names[len(word) - 1]
            text += (
                f" After {names[word[-1]]} on {day_name}, {person} is in state {states[-1] + 1}."
            )
        self.says.setText(text)
