"""The setter's switch for true candidates, and the number of solutions as it is found."""

from __future__ import annotations

from PySide6.QtCore import QObject, QSettings, Qt, Signal
from PySide6.QtWidgets import QCheckBox

from ....core.base.english import counted
from ....puzzles.grid.analysis.candidates import Help
from ...toolkit.controls import label
from ...toolkit.side import Section
from ..live import LARGEST_SURVEYED, Live

_SETTING = "grid/true_candidates"


class Census(QObject):
    toggled = Signal()

    def __init__(self, section: Section) -> None:
        super().__init__(section)
        self.switch = QCheckBox("True candidates")
        self.switch.setToolTip(
            "After each edit, count the solutions and keep only the candidates that occur in one.\n"
            "A faint candidate has yet to be seen in a solution."
        )
        self.switch.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.switch.setChecked(bool(QSettings().value(_SETTING, True, bool)))
        self.count = label(role="muted")
        # Room for its longest text, or the buttons below would move as the count goes on.
        self.count.setMinimumHeight(self.count.fontMetrics().size(0, "\n").height())
        self.count.setAlignment(Qt.AlignmentFlag.AlignTop)
        section.add(self.switch, self.count)
        self.switch.toggled.connect(self._toggle)

    @property
    def wanted(self) -> bool:
        return self.switch.isChecked()

    def show(self, live: Live, *, offered: bool) -> None:
        offered = offered and live.help >= Help.PEERS and live.grid.size <= LARGEST_SURVEYED
        self.switch.setVisible(offered)
        self.count.setVisible(live.surveying or (offered and self.wanted))
        self.count.setText(_words(live))

    def _toggle(self, checked: bool) -> None:
        QSettings().setValue(_SETTING, checked)
        self.toggled.emit()


def _words(live: Live) -> str:
    found, going = live.survey, "…" if live.pruning else ""
    if not live.surveying:
        return "Held back, so as not to give the solution away."
    if found is None or not (found.count or found.exact):
        return "Counting the solutions…" if going else "The solutions could not be counted."
    text = counted(found.count, "solution") if found.count else "No solution"
    if live.grid.unknown_rules and found.count:
        return "The solutions cannot be counted without all the rules."
    if live.grid.position() != live.grid.restarted():
        text += " with your entries"
    if found.exact:
        return text
    unsettled = f", {counted(found.open, 'candidate')} open" if found.open else ""
    return f"At least {text}{unsettled}{going}"
