"""The foot of the view: the network, its dual, what one propagator sees, or the output."""

from __future__ import annotations

from typing import Literal

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QStackedWidget

from ...core import Constraint, Model
from ...core.base.reason import Domains
from ...puzzles.model.outline import Outline
from ..toolkit.controls import Segments, label
from ..toolkit.drawing import elided
from .canvas import NetworkCanvas
from .diagrams.panel import ConstraintPicture, has_picture
from .output import OutputPane
from .pane import Pane

Mode = Literal["network", "dual", "constraint", "output"]
_MODES: dict[Mode, str] = {
    "network": "Network",
    "dual": "Dual",
    "constraint": "Constraint",
    "output": "Output",
}
_LEAST_FOR_A_GRAPH = 90
_LEAST_FOR_A_PICTURE = 300


class Pictures(Pane):
    def __init__(self, network: NetworkCanvas, output: OutputPane) -> None:
        self.mode = Segments("Picture", _MODES)
        self.caption = label(role="muted", wrap=False)
        super().__init__(self.mode, self.caption, None)
        self.network = network
        self.output = output
        self.picture = ConstraintPicture()
        self.constraint: Constraint | None = None
        self._advice = label(role="muted")
        self._advice.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._advice.setMargin(16)
        self._stack = QStackedWidget()
        for widget in (network, self.picture, output, self._advice):
            self._stack.addWidget(widget)
        self._stack.setMinimumSize(1, 1)
        self.caption.setMinimumWidth(1)
        self.offer_output(False)
        self.column.addWidget(self._stack, 1)
        self.mode.buttons["dual"].setToolTip(
            "Constraints as nodes, joined where they share variables"
        )
        self.mode.buttons["constraint"].setToolTip(
            "What the propagator of a global constraint sees"
        )

    def offer_output(self, offered: bool) -> None:
        self.mode.buttons["output"].setVisible(offered)
        if not offered and self.mode.value == "output":
            self.mode.set_value("network")

    def show_output(self) -> None:
        self.constraint = None
        self.setMinimumHeight(_LEAST_FOR_A_GRAPH)
        self._show_caption()
        self._stack.setCurrentWidget(self.output)

    def show_graph(self) -> None:
        self.constraint = None
        self.setMinimumHeight(_LEAST_FOR_A_GRAPH)
        self._show_caption()
        self.network.show_dual(self.mode.value == "dual")
        self._stack.setCurrentWidget(self.network)

    def show_constraint(self, constraint: Constraint, domains: Domains) -> None:
        self.constraint = constraint
        self.setMinimumHeight(_LEAST_FOR_A_PICTURE)
        self._show_caption()
        self.picture.show_constraint(constraint, domains)
        self._stack.setCurrentWidget(self.picture)

    def advise(self, text: str) -> None:
        self.constraint = None
        self._show_caption()
        self._advice.setText(text)
        self._stack.setCurrentWidget(self._advice)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._show_caption()

    def _show_caption(self) -> None:
        text = self.constraint.rule.text if self.constraint else ""
        room = self.width() - self.mode.sizeHint().width() - 30
        self.caption.setText(elided(self.fontMetrics(), text, room, middle=True))


def pictured(model: Model, outline: Outline, relation: int) -> Constraint | None:
    """The constraint of a relation that has a picture, if one has."""
    constraints = (model.constraints[index] for index in outline.relations[relation].constraints)
    return next(filter(has_picture, constraints), None)
