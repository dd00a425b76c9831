"""Where each task can still start, why not elsewhere, and whether anything fits at all.

The functions that take a control also serve as worker tasks.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from ...core import Control, Domain, Status, propagate, solve
from ..kind import CLASH_SECONDS, Verdict
from . import solving
from .clash import clash_of
from .document import MOST_TASKS, Schedule, Task
from .formulation import formulate
from .horizon import horizon
from .network import network_of
from .remarks import Remark, why_not
from .timing import Timing
from .usage import FOR_EVER

_PATIENCE_SECONDS = 10
_FAR = 10_000


def rules_of(schedule: Schedule) -> Schedule:
    """Without the starts and the choices that solving may change, on which no window depends."""
    return schedule.replace(tasks=tuple(map(_bare, schedule.tasks)))


@lru_cache(maxsize=MOST_TASKS)
def _bare(task: Task) -> Task:
    if any(demand.among for demand in task.demands):
        task = task.using(task.modes()[0])
    return task if task.pinned else task.replace(start=None)


class Outlook:
    """What propagation leaves of each task's starts.

    The model's horizon is no rule of the user's, so here it is put far away, and a window that
    only it closes is left open for ever.
    """

    def __init__(self, schedule: Schedule, control: Control) -> None:
        self.schedule = schedule
        self.windows: tuple[Domain, ...] = ()
        """Empty if propagation finds that there is no solution."""
        self._propagation = None
        self._far = FOR_EVER
        network = network_of(schedule)
        self._timing = timing = network.timing
        if network.ring():
            return
        near = horizon(network)
        self._far = far = _far(timing, near)
        model = formulate(schedule, far + near + 1).model
        self._propagation = found = propagate(model, control=control)
        if found.consistent:
            domains = map(found.domain, model.variables[: len(schedule.tasks)])
            self.windows = tuple(
                window_of(timing, at, each, open_ended=each.max > far)
                for at, each in enumerate(domains)
            )

    def why_not(self, position: int, time: int) -> list[Remark]:
        if self._propagation is None or not self.windows or time in self.windows[position]:
            return []
        return why_not(self._propagation.history, self._timing, position, time, self._far)


def _far(timing: Timing, near: int) -> int:
    """A point on the axis that is well past the horizon ``near``, and past all that rules name."""
    schedule = timing.schedule
    deadlines = [schedule.deadline, *(task.deadline for task in schedule.tasks)]
    far = 2 * near + max(_FAR, timing.axis.count(max(filter(None, deadlines), default=0)))
    return far + sum(max(link.most or 0, 0) for link in schedule.links)


def weeks_listed(schedule: Schedule) -> int:
    """For how many weeks an :class:`Outlook` lists working time, which it cannot stop doing."""
    network = network_of(schedule)
    timing = network.timing
    periods = [each.period for each in timing.calendars if each != timing.axis]
    return timing.axis.nth(_far(timing, horizon(network))) // max(periods) if periods else 0


def window_of(timing: Timing, position: int, points: Domain, *, open_ended: bool = False) -> Domain:
    """Starts on the axis as times. Time off between two of them is left in, as a task that is put
    there just waits. A milestone may also be at the end of the day before."""
    first = timing.start_at if timing.tasks[position].duration else timing.end_at
    first = timing.start_at if position in timing.summaries else first
    ranges = [(first(low), timing.start_at(high)) for low, high in points.ranges()]
    return Domain.of_ranges([*ranges, (ranges[-1][1], FOR_EVER)] if open_ended else ranges)


def windows(schedule: Schedule, control: Control) -> Sequence[Domain]:
    return _outlook(schedule, control).windows


def reasons(schedule: Schedule, position: int, time: int, control: Control) -> list[Remark]:
    return _outlook(schedule, control).why_not(position, time)


def judge(schedule: Schedule, control: Control) -> Verdict:
    """Whether all the rules can hold. If not, that is reported before the clash is looked for."""
    if not network_of(schedule).ring():
        if solving.known_solution(schedule) is not None:
            return Verdict(Status.SOLVED)
        model = formulate(schedule).model
        model.objective = None
        status = solve(model, control=control.within(_PATIENCE_SECONDS)).status
        if status is not Status.UNSATISFIABLE:
            return Verdict(status)
    control.report(Verdict(Status.UNSATISFIABLE))
    return Verdict(Status.UNSATISFIABLE, clash_of(schedule, control.within(CLASH_SECONDS)))


_last: list[Outlook] = []


def _outlook(schedule: Schedule, control: Control) -> Outlook:
    """The last one is kept, since reasons are asked of it next."""
    if not _last or _last[0].schedule != schedule:
        _last[:] = [Outlook(schedule, control)]
    return _last[0]
