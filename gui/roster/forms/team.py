"""The form for people's roles and shares of full time."""

from __future__ import annotations

import re

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCompleter, QFrame, QGridLayout, QLineEdit, QScrollArea, QWidget

from ....puzzles.roster import edits
from ....puzzles.roster.document import Contract, Roster
from ...toolkit.controls import label
from ...toolkit.drawing import elided
from .fields import Number
from .setup import RosterForm

_NAME_WIDTH, _TALLEST = 200, 430
_HELP = (
    "Give roles in your own words, with commas between them. A rule can then be for a role, "
    "such as at least one Senior on each night."
)


class TeamForm(RosterForm):
    """A line for each person. Typing starts on that of ``person``."""

    def __init__(self, parent: QWidget, roster: Roster, person: int = 0) -> None:
        super().__init__(parent, roster, "Roles and part time")
        self.roles: list[QLineEdit] = []
        self.shares: list[Number] = []
        lines = QWidget()
        grid = QGridLayout(lines)
        grid.setContentsMargins(0, 0, 10, 0)
        grid.setColumnStretch(1, 1)
        grid.setRowStretch(len(roster.people) + 1, 1)
        for column, title in enumerate(("Name", "Roles", "Of full time")):
            grid.addWidget(label(title, "muted", wrap=False), 0, column)
        for at, name in enumerate(roster.people):
            grid.addWidget(
                label(elided(self.fontMetrics(), name, _NAME_WIDTH), wrap=False), at + 1, 0
            )
            for column, field in enumerate(self._fields(roster.contract(at)), 1):
                grid.addWidget(field, at + 1, column)
        self._scroll = scroll = QScrollArea(widgetResizable=True)
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        scroll.setWidget(lines)
        scroll.setMinimumSize(500, min(_TALLEST, lines.sizeHint().height()))
        self.form.addRow(label(_HELP, "muted"))
        self.form.addRow(scroll)
        if self.roles:
            self.roles[person].setFocus()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if (field := self.focusWidget()) is not None:
            self._scroll.ensureWidgetVisible(field)

    def validate(self) -> None:
        contracts = []
        for person, (roles, share) in enumerate(zip(self.roles, self.shares, strict=True)):
            contract = self.roster.contract(person)
            if roles.text() != ", ".join(contract.roles):
                words = (" ".join(part.split()) for part in re.split("[,;]", roles.text()))
                contract = contract.replace(roles=tuple(dict.fromkeys(filter(None, words))))
            if share.number != round(contract.share * 10_000):
                contract = contract.replace(share=(share.number or 0) / 10_000)
            contracts.append(contract)
        self.result_roster = edits.set_contracts(self.roster, contracts)

    def _fields(self, contract: Contract) -> tuple[QLineEdit, Number]:
        roles = QLineEdit(", ".join(contract.roles))
        roles.setAccessibleName(f"Roles of {contract.person}")
        known = QCompleter(list(self.roster.roles), roles)
        known.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        roles.setCompleter(known)
        name = f"Share of full time of {contract.person}"
        share = Number(name, round(contract.share * 10_000), range(100, 20_001), scale=100)
        share.setSuffix("%")
        share.setSingleStep(10)
        self.roles.append(roles)
        self.shares.append(share)
        return roles, share
