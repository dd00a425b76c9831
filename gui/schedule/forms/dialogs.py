"""The dialogs for a link, a resource, a choice of resources, and a period of other capacity."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialogButtonBox, QLineEdit, QListWidget, QListWidgetItem, QWidget

from ....core.base.english import counted
from ....puzzles.files.times import parse_number
from ....puzzles.schedule import edits
from ....puzzles.schedule.clock import Clock
from ....puzzles.schedule.document import Ends, Link, Period, Resource, Schedule, number
from ...toolkit.controls import Choice, button, label
from ...toolkit.dialogs import FormDialog

ENDS: dict[Ends, str] = {
    "FS": "Finish to start",
    "SS": "Start to start",
    "FF": "Finish to finish",
    "SF": "Start to finish",
}


class LinkDialog(FormDialog):
    def __init__(self, parent: QWidget, schedule: Schedule, after: str | None) -> None:
        super().__init__(parent, "Link two tasks", "Link")
        self._clock = schedule.clock
        names = {task.name: task.name[:60] for task in schedule.tasks}
        self.before, self.after = Choice("First", names), Choice("Then", names)
        position = schedule.positions().get(after or "", 1)
        self.after.setCurrentIndex(position)
        self.before.setCurrentIndex(position - 1 if position else 1)
        self.ends = Choice("Measured from", ENDS)
        self.least = QLineEdit(placeholderText="No wait")
        self.most = QLineEdit(placeholderText="No limit")
        self.form.addRow("&First", self.before)
        self.form.addRow("&Then", self.after)
        self.form.addRow("&Measured", self.ends)
        self.form.addRow("Wait at &least", self.least)
        self.form.addRow("Wait at m&ost", self.most)

    def link(self) -> Link:
        least, most = self.least.text().strip(), self.most.text().strip()
        return Link(
            self.before.value,
            self.after.value,
            self._clock.parse_length(least or "0"),
            self._clock.parse_length(most) if most else None,
            self.ends.value,
        )

    def validate(self) -> None:
        self.link()


class ResourceDialog(FormDialog):
    def __init__(self, parent: QWidget, schedule: Schedule, users: Sequence[str]) -> None:
        super().__init__(parent, "Add a resource", "Add")
        self._schedule = schedule
        self.name = QLineEdit(placeholderText="A person, a team, a machine or a room")
        self.capacity = QLineEdit("1")
        self.unit = QLineEdit(placeholderText="Optional, such as kW")
        self.form.addRow("&Name", self.name)
        self.form.addRow("&Capacity", self.capacity)
        self.form.addRow("&Unit", self.unit)
        note = "Capacity is how much there is at once, such as 2 for two cooks."
        if users:
            who = users[0] if len(users) == 1 else f"The {counted(len(users), 'selected task')}"
            note += f" {who} will need it."
        self.form.addRow(label(note, "muted"))
        self.setMinimumWidth(400)

    def extended(self) -> Schedule:
        capacity = float(parse_number(self.capacity.text()))
        resource = Resource(self.name.text().strip(), capacity, self.unit.text().strip())
        return self._schedule.replace(resources=(*self._schedule.resources, resource))

    def validate(self) -> None:
        self.extended()


class ChoiceDialog(FormDialog):
    """The resources of which any one will do, in place of ``resource`` or as a new need."""

    def __init__(
        self, parent: QWidget, schedule: Schedule, tasks: Sequence[str], resource: str | None
    ) -> None:
        super().__init__(parent, "Any one of several resources")
        self._schedule, self._tasks, self._resource = schedule, tasks, resource
        demands = schedule.tasks[schedule.positions()[tasks[-1]]].demands
        chosen = next((each.options for each in demands if each.resource == resource), ())
        self.list = QListWidget()
        self.list.setAccessibleName("Resources that will do")
        for each in schedule.resources:
            item = QListWidgetItem(each.name, self.list)
            item.setCheckState(
                Qt.CheckState.Checked if each.name in chosen else Qt.CheckState.Unchecked
            )
        self.list.setCurrentRow(0)
        self.form.addRow(label("Tick those that will do. Solve chooses one of them.", "muted"))
        self.form.addRow(self.list)

    def changed(self) -> Schedule:
        items = (self.list.item(row) for row in range(self.list.count()))
        among = [item.text() for item in items if item.checkState() == Qt.CheckState.Checked]
        if not among:
            raise ValueError("tick at least one resource")
        return edits.choosing(self._schedule, self._tasks, self._resource, among)

    def validate(self) -> None:
        self.changed()


class PeriodDialog(FormDialog):
    """Edits the period at ``position``, which is a new one if that is past the last."""

    def __init__(
        self, parent: QWidget, clock: Clock, resource: Resource, period: Period, position: int
    ) -> None:
        super().__init__(parent, "A different capacity for a while")
        self._clock, self._resource, self._position = clock, resource, position
        self._removed = False
        self.start = QLineEdit(clock.show(period.start))
        self.stop = QLineEdit("" if period.stop is None else clock.show_end(period.stop))
        self.stop.setPlaceholderText("For ever")
        self.capacity = QLineEdit(number(period.capacity))
        usual = f"{resource.name} usually has {number(resource.capacity)}. "
        usual += "With 0, tasks keep clear of this time, and do not pause over it."
        self.form.addRow(label(usual, "muted"))
        self.form.addRow("&From", self.start)
        self.form.addRow("&Until", self.stop)
        self.form.addRow("&Capacity", self.capacity)
        self.capacity.setFocus()
        self.capacity.selectAll()
        buttons = self.findChild(QDialogButtonBox)
        if buttons is not None and position < len(resource.periods):
            buttons.addButton(button("Remove", self.remove), QDialogButtonBox.ButtonRole.ResetRole)

    def remove(self) -> None:
        self._removed = True
        self.accept()

    def changed(self) -> Resource:
        periods, stop = list(self._resource.periods), self.stop.text().strip()
        periods[self._position : self._position + 1] = (
            []
            if self._removed
            else [
                Period(
                    self._clock.parse(self.start.text()),
                    self._clock.parse(stop, end=True) if stop else None,
                    float(parse_number(self.capacity.text())),
                )
            ]
        )
        return self._resource.replace(periods=tuple(periods))

    def validate(self) -> None:
        self.changed()
