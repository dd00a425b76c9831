"""The choices to make before a comparison."""

from __future__ import annotations

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox, QFormLayout, QSpinBox, QWidget

from ....core import Algorithm, Options
from ....core.solving.procedures import VALUE_ORDERS, VARIABLE_ORDERS
from ....puzzles.compare.sweep import DEFAULT_ALGORITHMS, DEFAULT_SAMPLES, SECONDS_A_SQUARE
from ....puzzles.compare.trials import DEFAULT_SECONDS, TITLES
from ....puzzles.files.limits import GRID_ORDER
from ...toolkit.controls import Choice, label

_TIPS = {
    Algorithm.BACKTRACKING: "Tests each value against the variables that already have one",
    Algorithm.FC: "Forward checking: removes what a value rules out for its neighbours",
    Algorithm.FC_CBJ: "Forward checking that jumps back to the cause of a dead end",
    Algorithm.MAC: "Maintains arc consistency: follows every removal to the end",
    Algorithm.LEARNING: "Learns a rule from each dead end: lazy clause generation",
    Algorithm.MIN_CONFLICTS: "Repairs a whole assignment. It cannot show that there is no solution",
    Algorithm.CP_SAT: "The solver of OR-Tools, which learns from dead ends and has its own orders",
}


class Settings(QWidget):
    """For one problem or, given ``sweep_order``, for a sweep of random squares."""

    changed = Signal()

    def __init__(self, sweep_order: int | None = None, *, begun: bool = False) -> None:
        super().__init__()
        sweeping = sweep_order is not None
        self.boxes = {algorithm: QCheckBox(title) for algorithm, title in TITLES.items()}
        self.variable_order = Choice("Order of variables", VARIABLE_ORDERS)
        self.variable_order.setToolTip("In place of dom/wdeg, learning goes by activity")
        self.value_order = Choice("Order of values", VALUE_ORDERS)
        self.restarts = QCheckBox("&Restarts")
        self.restarts.setChecked(True)
        self.from_here = QCheckBox("&Keep the values filled in")
        self.from_here.setToolTip("Otherwise each algorithm gets the problem as it was set")
        self.count = Choice("Solutions to find", {1: "The first or best", 0: "All of them"})
        self.seconds = QDoubleSpinBox(decimals=1, minimum=0.1, maximum=3600, suffix=" s")
        self.seconds.setValue(SECONDS_A_SQUARE if sweeping else DEFAULT_SECONDS)
        self.seconds.setToolTip("For each run of each algorithm")
        self.order = QSpinBox(minimum=2, maximum=GRID_ORDER, value=sweep_order or 2)
        self.samples = QSpinBox(minimum=1, maximum=10_000, value=DEFAULT_SAMPLES)
        self.samples.setToolTip("How many random squares to try at each fill")
        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.setSpacing(8)
        form.addRow(label("Algorithms", "heading"))
        for algorithm, box in self.boxes.items():
            box.setChecked(not sweeping or algorithm in DEFAULT_ALGORITHMS)
            box.setToolTip(_TIPS[algorithm])
            box.toggled.connect(self.changed)
            form.addRow(box)
        form.addRow(_spaced_heading("Search"))
        form.addRow("&Variables", self.variable_order)
        form.addRow("Val&ues", self.value_order)
        if not sweeping:
            form.addRow("&Solutions", self.count)
        form.addRow("&Time limit", self.seconds)
        form.addRow(self.restarts)
        form.addRow(self.from_here)
        form.setRowVisible(self.from_here, begun)
        if sweeping:
            form.addRow(_spaced_heading("Random squares"))
            form.addRow("&Order", self.order)
            form.addRow("Of each &fill", self.samples)

    def algorithms(self) -> list[Algorithm]:
        return [algorithm for algorithm, box in self.boxes.items() if box.isChecked()]

    def options(self) -> Options:
        return Options(
            count=self.count.value,
            time_limit=self.seconds.value(),
            variable_order=self.variable_order.value,
            value_order=self.value_order.value,
            restarts=self.restarts.isChecked(),
        )


def _spaced_heading(text: str) -> QWidget:
    heading = label(text, "heading")
    heading.setContentsMargins(0, 10, 0, 0)
    heading.setIndent(0)
    return heading
