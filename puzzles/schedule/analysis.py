"""Where each task can still start, why not elsewhere, and whether anything fits at all.

The functions that take a control also serve as worker tasks.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from ...core import Control, Domain, Status, propagate, solve
from ...core.base.english import capitalised
from ...core.explain.history import Explanation, History
from ..kind import CLASH_SECONDS, Verdict
from . import network, solving
from .clash import clash
from .document import Schedule
from .formulation import formulate
from .usage import FOR_EVER

_PATIENCE_SECONDS = 10
_LONGEST_CHAIN = 8
_FAR = 10_000


class Remark(NamedTuple):
    """A sentence, and the tasks that it speaks of."""

    text: str
    tasks: tuple[str, ...] = ()


def rules_of(schedule: Schedule) -> Schedule:
    """Without the starts that solving may change, on which no window depends."""
    return schedule.starting(task.start if task.pinned else None for task in schedule.tasks)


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
        if network.ring_in(schedule):
            return
        near = network.horizon(schedule)
        deadlines = [schedule.deadline, *(task.deadline for task in schedule.tasks)]
        far = 2 * near + max(filter(None, [_FAR, *deadlines]))
        far += sum(max(link.most or 0, 0) for link in schedule.links)
        model = formulate(schedule, far + near + 1).model
        self._propagation = found = propagate(model, control=control)
        if found.consistent:
            domains = map(found.domain, model.variables[:-1])
            self.windows = tuple(
                each | Domain.between(each.max, FOR_EVER) if each.max > far else each
                for each in domains
            )

    def why_not(self, position: int, time: int) -> list[Remark]:
        if self._propagation is None or not self.windows or time in self.windows[position]:
            return []
        return why_not(self._propagation.history, position, time)


def why_not(history: History, position: int, time: int) -> list[Remark]:
    """Why a task cannot start at ``time``, and then the reasons behind that one, nearest first."""
    start = history.model.variables[position]
    found = history.why(start, min(time, start.domain.max))
    if found is None:
        return []
    first = f"{found.reason.because}, so {start.name} cannot be {start.show(time)}"
    behind = islice(history.chain([found]), 1, _LONGEST_CHAIN + 1)
    remarks = [_remark(first, found), *(_remark(each.sentence, each) for each in behind)]
    return list(dict.fromkeys(remarks))


def windows(schedule: Schedule, control: Control) -> Sequence[Domain]:
    return _outlook(schedule, control).windows


def reasons(schedule: Schedule, position: int, time: int, control: Control) -> list[Remark]:
    return _outlook(schedule, control).why_not(position, time)


def judge(schedule: Schedule, control: Control) -> Verdict:
    """Whether all the rules can hold. If not, that is reported before the clash is looked for."""
    if not network.ring_in(schedule):
        if solving.known_solution(schedule) is not None:
            return Verdict(Status.SOLVED)
        model = formulate(schedule).model
        model.objective = None
        status = solve(model, control=control.within(_PATIENCE_SECONDS)).status
        if status is not Status.UNSATISFIABLE:
            return Verdict(status)
    control.report(Verdict(Status.UNSATISFIABLE))
    return Verdict(Status.UNSATISFIABLE, clash(schedule, control.within(CLASH_SECONDS)))


_last: list[Outlook] = []


def _outlook(schedule: Schedule, control: Control) -> Outlook:
    """The last one is kept, since reasons are asked of it next."""
    if not _last or _last[0].schedule != schedule:
        _last[:] = [Outlook(schedule, control)]
    return _last[0]


def _remark(sentence: str, explanation: Explanation) -> Remark:
    tasks = tuple(cause.item for cause in explanation.causes if not cause.auxiliary)
    return Remark(f"{capitalised(sentence)}.", tasks)
