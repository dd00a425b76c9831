"""Says what the pointer is on, and for a start that is ruled out, why it is."""

from __future__ import annotations

from PySide6.QtCore import QPointF

from ...core.base.english import capitalised, listing
from ...puzzles.schedule import time_off, wording
from ...puzzles.schedule.calendars import Calendar
from ...puzzles.schedule.document import Schedule
from ...puzzles.schedule.remarks import Remark, why_not
from ...puzzles.schedule.timing import timing_of
from ..toolkit.reasons import WhyPanel
from ..toolkit.rows import Row
from ..view import View
from .canvas import ScheduleCanvas
from .gestures.targets import Part, Target
from .live import Live

_INVITATION = "Point at a task’s row, where it has no green line, to see why it cannot start then."


class Reasons(WhyPanel):
    """The sentence is shown at the pointer. It stays in the panel, with the reasons behind it."""

    def __init__(self, view: View[Schedule], chart: ScheduleCanvas, live: Live) -> None:
        super().__init__(view, _INVITATION)
        self._spotlight = view.spotlight
        self._chart = chart
        self._live = live
        self._anchor = QPointF()
        self._asked: tuple[int, int] | None = None
        view.spotlight.lit_changed.connect(self._light)

    def reset(self) -> None:
        self._drop_question()
        self.tell(_INVITATION)
        self.section.setVisible(bool(self._chart.scene.windows))

    def point(self, target: Target, point: QPointF) -> None:
        chart, scene = self._chart, self._chart.scene
        places, (part, position) = chart.places(), target
        self._spotlight.point([scene.schedule.tasks[position].name] if target.of_task else ())
        time = chart.time_at(point.x())
        if target.of_task:
            point = QPointF(point.x(), places.row(position).center().y())
        if part is Part.BAR:
            time = scene.starts[position]
        asking = part is Part.ROW or (part is Part.BAR and position not in scene.troubles)
        asking = asking and position not in scene.timing.summaries
        if asking and scene.windows and time not in scene.windows[position]:
            if self._asked != (position, time):
                self._ask(position, time, point)
            return
        self._drop_question()
        chart.say(point, self._caption(target, int(places.time(point.x()))))

    def _caption(self, target: Target, time: int) -> str:
        scene, (part, position) = self._chart.scene, target
        schedule, clock = scene.schedule, scene.schedule.clock
        if part is Part.LINK:
            return wording.link_text(schedule, position)
        if part is Part.LINK_HANDLE and self._chart.attention.interactive:
            return "Drag to the task that must follow"
        if part is Part.BAR:
            troubles = [each.message for each in scene.troubles.get(position, ()) if each.message]
            task, (start, end) = schedule.tasks[position], scene.runs[position]
            days = time_off.of_task(schedule, task, start, end) if task.duration else []
            pauses = [f"Pauses for {listing(each.text(clock) for each in days)}"] if days else []
            return "\n".join(troubles[:3] + pauses)
        owner: tuple[str, Calendar | None] = ("", None)
        if part is Part.LANE:
            owner = schedule.resources[position].name, schedule.resources[position].calendar
        if part in (Part.ROW, Part.LANE, Part.NOTHING) and time >= self._chart.places().origin:
            days = time_off.time_off(clock, [owner], time, time + 1)
            if days:
                return capitalised(days[0].text(clock))
        if part is Part.LANE and time >= self._chart.places().origin:
            resource, levels = schedule.resources[position], scene.profile(position).levels
            level = next(each for each in levels if time < each.stop)
            used, capacity = resource.show(level.used), resource.show(level.capacity)
            return f"{capitalised(clock.show(time))}: {used} in use, of {capacity}"
        return ""

    def _ask(self, position: int, time: int, anchor: QPointF) -> None:
        self._asked, self._anchor = (position, time), anchor
        if self._view.replay is None:
            self._live.ask(position, time, self._tell)
        else:
            self._tell(
                why_not(self._view.replay.history, timing_of(self._view.document), position, time)
            )

    def _tell(self, remarks: list[Remark]) -> None:
        if not remarks:
            self._drop_question()
            return
        first, *behind = remarks
        self._chart.attend(ruled_out=self._asked, lit=first.tasks)
        self._chart.say(self._anchor, first.text)
        self.tell(first.text, [Row(each.text, each.tasks) for each in behind])

    def _drop_question(self) -> None:
        if self._asked is not None:
            self._asked = None
            self._live.forget_question()
            self._chart.attend(ruled_out=None, lit=self._spotlight.lit)
        self._chart.say(None)

    def _light(self) -> None:
        self._chart.attend(lit=self._spotlight.lit)
