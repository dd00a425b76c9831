"""Tasks, the links between them and the resources that they share."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable
from itertools import pairwise, product
from typing import ClassVar, Literal

from ..document import Document, Part
from ..files.errors import quoted
from .calendars import Calendar
from .clock import NEEDS_DATES, Clock
from .working_time import ALWAYS, WorkingTime, shared_time, working_time

MOST_TASKS = 5_000
MOST_LINKS = 50_000
MOST_RESOURCES = 200
MOST_PERIODS = 2_000
MOST_MODES = 500
"""The most ways in which one task can choose its resources."""
LATEST = 5_000_000
"""The greatest time, duration or lag. It is over nine years in minutes."""
LATEST_START = 4 * MOST_TASKS * LATEST
"""Solving may put all the tasks and lags end to end, and never gets this far."""
LARGEST_AMOUNT = 100_000
PARTS = 1000
"""Amounts have up to three decimals, and are added up exactly as thousandths."""

Ends = Literal["FS", "SS", "FF", "SF"]
"""Whether a link runs from the finish or the start of one task, and to which of the other."""
Mode = tuple[str, ...]
"""The resource that meets each demand of a task."""


class Demand(Part, frozen=True):
    """Any one resource ``among`` several may do. Then ``resource`` is the one that has the task
    now, and solving may choose another."""

    resource: str
    amount: float = 1
    among: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        _require_amount(self.amount, "a demand")
        if not self.amount:
            raise ValueError("a demand is more than 0")
        if self.among and self.resource not in _require_distinct(self.among, "choices"):
            raise ValueError(f"{quoted(self.resource)} is not among the choices")

    @property
    def options(self) -> tuple[str, ...]:
        return self.among or (self.resource,)


class Task(Part, frozen=True):
    """``start`` is where it stands now, if anywhere. Solving moves it unless it is ``pinned``.
    It may not start before ``earliest`` or end after ``deadline``. A ``group`` shares a colour.

    ``duration`` is work. The task pauses unless its resources, and its own ``calendar`` if it has
    one, are all working; an ``elapsed`` task heeds no calendar but its own. One of no duration is
    a milestone.

    ``level`` is its depth in the outline. A task with deeper ones right after it is their summary.
    It spans them, and has no duration, start or demands of its own.
    """

    name: str
    duration: int
    demands: tuple[Demand, ...] = ()
    start: int | None = None
    pinned: bool = False
    earliest: int = 0
    deadline: int | None = None
    group: str = ""
    note: str = ""
    level: int = 0
    calendar: Calendar | None = None
    elapsed: bool = False

    def __post_init__(self) -> None:
        _require_name(self.name, "task")
        _require_time(self.duration, "a duration")
        _require_time(self.start, "a start", most=LATEST_START)
        _require_time(self.earliest, "an earliest start")
        _require_time(self.deadline, "a deadline", signed=True)
        if self.pinned and self.start is None:
            raise ValueError(f"{quoted(self.name)} is pinned, but has no start")
        if len(self.demands) > 1:
            _require_distinct((demand.resource for demand in self.demands), "demands of one task")
            if math.prod(len(demand.options) for demand in self.demands) > MOST_MODES:
                raise ValueError(f"a task may have up to {MOST_MODES} ways to choose its resources")

    @property
    def end(self) -> int | None:
        """If it never pauses. :meth:`Schedule.spans` knows of calendars and summaries."""
        return None if self.start is None else self.start + self.duration

    @property
    def mode(self) -> Mode:
        return tuple(demand.resource for demand in self.demands)

    def modes(self) -> list[Mode]:
        """Each way to choose its resources. One resource cannot meet two demands."""
        ways = product(*(demand.options for demand in self.demands))
        return [mode for mode in ways if len(set(mode)) == len(mode)]

    def using(self, mode: Mode) -> Task:
        if mode == self.mode:
            return self
        pairs = zip(self.demands, mode, strict=True)
        return self.replace(demands=tuple(each.replace(resource=name) for each, name in pairs))

    @property
    def label(self) -> str:
        return label(self.name)


class Link(Part, frozen=True):
    """From one end of ``before`` to one end of ``after`` is ``least`` to ``most`` time. That is
    the project's working time, unless the lags are ``elapsed``."""

    before: str
    after: str
    least: int = 0
    most: int | None = None
    ends: Ends = "FS"
    elapsed: bool = False

    def __post_init__(self) -> None:
        _require_time(self.least, "a lag", signed=True)
        _require_time(self.most, "a lag", signed=True)
        if self.before == self.after:
            raise ValueError(f"{quoted(self.before)} cannot follow itself")
        if self.most is not None and self.most < self.least:
            raise ValueError("the maximum lag is less than the minimum")


class Period(Part, frozen=True):
    """A different capacity from ``start`` until ``stop``, or for ever."""

    start: int
    stop: int | None
    capacity: float

    def __post_init__(self) -> None:
        _require_time(self.start, "a period's start")
        _require_time(self.stop, "a period's end")
        _require_amount(self.capacity, "a capacity")
        if self.stop is not None and self.stop <= self.start:
            raise ValueError("a period must end after it starts")


class Resource(Part, frozen=True):
    """Where ``periods`` overlap, the later one in the list counts. Tasks pause over the time
    off in its ``calendar``, but not over a period of too little capacity, which they avoid."""

    name: str
    capacity: float = 1
    unit: str = ""
    periods: tuple[Period, ...] = ()
    calendar: Calendar | None = None

    def __post_init__(self) -> None:
        _require_name(self.name, "resource")
        _require_amount(self.capacity, "a capacity")
        require_few(len(self.periods), MOST_PERIODS, "periods for a resource")

    def show(self, parts: int) -> str:
        """An amount, given in thousandths."""
        return f"{number(parts / PARTS)} {self.unit}".strip()


class Schedule(Document, frozen=True, kw_only=True):
    """Links and demands refer to tasks and resources by name. All ends by ``deadline``."""

    kind: ClassVar[str] = "schedule"
    tasks: tuple[Task, ...] = ()
    links: tuple[Link, ...] = ()
    resources: tuple[Resource, ...] = ()
    clock: Clock = Clock()
    deadline: int | None = None

    def __post_init__(self) -> None:
        require_few(len(self.tasks), MOST_TASKS, "tasks")
        require_few(len(self.links), MOST_LINKS, "links")
        require_few(len(self.resources), MOST_RESOURCES, "resources")
        _require_time(self.deadline, "a deadline", signed=True)
        tasks = _require_distinct((task.name for task in self.tasks), "tasks")
        resources = _require_distinct((each.name for each in self.resources), "resources")
        linked = {name for link in self.links for name in (link.before, link.after)}
        needed = {name for task in self.tasks for each in task.demands for name in each.options}
        for missing, noun in ((linked - tasks, "task"), (needed - resources, "resource")):
            if missing:
                raise ValueError(f"there is no {noun} called {quoted(min(missing))}")
        _require_outline(self.tasks)
        if not self.clock.dated and self.has_calendars:
            raise ValueError(NEEDS_DATES)
        if not working_time(self.clock).usual:
            raise ValueError("the working week has no whole hour in it")

    def positions(self) -> dict[str, int]:
        return {task.name: position for position, task in enumerate(self.tasks)}

    @property
    def has_calendars(self) -> bool:
        own = (each.calendar for owners in (self.tasks, self.resources) for each in owners)
        return self.clock.calendar is not None or any(own)

    def summaries(self) -> dict[int, range]:
        """The position of each summary task, inner ones first, and those of all that it holds."""
        found, above = {}, list[int]()
        for position, level in enumerate([*(task.level for task in self.tasks), 0]):
            while len(above) > level:
                if (first := above.pop()) + 1 < position:
                    found[first] = range(first + 1, position)
            above.append(position)
        return found

    def working_time(self, task: Task, mode: Mode) -> WorkingTime | None:
        """When ``task`` can be worked on with the resources of ``mode``, if ever."""
        if not task.duration or not self.clock.dated:
            return ALWAYS
        if task.elapsed:
            return shared_time(self.clock, [task.calendar]) if task.calendar else ALWAYS
        calendars = [each.calendar for each in self.resources if each.name in mode]
        return shared_time(self.clock, [*calendars, task.calendar] if task.calendar else calendars)

    def working_times(self) -> list[WorkingTime]:
        """Of each task as it is staffed. One that can never be worked on has the project's."""
        if not self.clock.dated:
            return [ALWAYS] * len(self.tasks)
        known: dict[object, WorkingTime] = {}
        found = []
        for task in self.tasks:
            key = task.mode, task.calendar, task.elapsed, not task.duration
            if key not in known:
                known[key] = self.working_time(task, key[0]) or working_time(self.clock)
            found.append(known[key])
        return found

    def spans(self) -> list[tuple[int, int] | None]:
        """The start and the end of each task that is placed. A summary is when all of it is."""
        spans = [
            None if task.start is None else (task.start, working.end(task.start, task.duration))
            for task, working in zip(self.tasks, self.working_times(), strict=True)
        ]
        if self.clock.calendar and not self.clock.daily:
            self._hold_until_handover(spans)
        return spanning(spans, self.summaries())

    def _hold_until_handover(self, spans: list[tuple[int, int] | None]) -> None:
        """A task that is to finish as another starts may have done its work the evening before.
        Planners give that start as its end."""
        handovers = [link for link in self.links if link.ends == "SF" and not link.least]
        positions = self.positions() if handovers else {}
        for link in handovers:
            before, after = spans[positions[link.before]], spans[positions[link.after]]
            if not (before and after and after[0] < after[1] < before[0]):
                continue
            if not working_time(self.clock).between(after[1], before[0]):
                spans[positions[link.after]] = after[0], before[0]

    @property
    def placed(self) -> bool:
        """Whether every task has a start, but for summaries."""
        return sum(task.start is None for task in self.tasks) == len(self.summaries())

    @property
    def finish(self) -> int:
        """When the last of the tasks that have a start ends."""
        return max((span[1] for span in self.spans() if span), default=0)

    def starting(self, starts: Iterable[int | None]) -> Schedule:
        """The starts given for summaries are left out."""
        summaries, pairs = self.summaries(), enumerate(zip(self.tasks, starts, strict=True))
        tasks = (task if at in summaries else task.replace(start=to) for at, (task, to) in pairs)
        return self.replace(tasks=tuple(tasks))


def spanning(
    spans: list[tuple[int, int] | None], summaries: dict[int, range]
) -> list[tuple[int, int] | None]:
    """Fill in the span of each summary, inner ones first, from those of its tasks."""
    for position, inside in summaries.items():
        placed = [span for span in spans[inside.start : inside.stop] if span]
        whole = len(placed) == len(inside)
        spans[position] = (min(placed)[0], max(end for _, end in placed)) if whole else None
    return spans


def _require_outline(tasks: tuple[Task, ...]) -> None:
    if tasks and tasks[0].level:
        raise ValueError(f"{quoted(tasks[0].name)} comes first, so it cannot be inside a summary")
    for above, task in pairwise(tasks):
        if not 0 <= task.level <= above.level + 1:
            raise ValueError(f"{quoted(task.name)} skips a level of the outline")
        if task.level > above.level and (above.duration or above.demands or above.end is not None):
            raise ValueError(
                f"{quoted(above.name)} is a summary, which has no duration, start or resources"
            )


def label(name: str) -> str:
    """What sentences call a task."""
    return f"task {name}" if name.isdigit() else name


def parts(amount: float) -> int:
    return round(amount * PARTS)


def number(amount: float) -> str:
    return f"{amount:.3f}".rstrip("0").rstrip(".")


def require_few(count: int, most: int, plural: str) -> None:
    if count > most:
        raise ValueError(f"a schedule may have up to {most:,} {plural}")


def _require_name(name: str, noun: str) -> None:
    if not name.strip():
        raise ValueError(f"a {noun} needs a name")


def _require_time(time: int | None, what: str, most: int = LATEST, *, signed: bool = False) -> None:
    if time is not None and time < 0 and not signed:
        raise ValueError(f"{what} cannot be negative, or before the schedule begins")
    if time is not None and abs(time) > most:
        raise ValueError(f"{what} may be up to {most:,} units of time")


def _require_amount(amount: float, what: str) -> None:
    if not 0 <= amount <= LARGEST_AMOUNT or abs(parts(amount) - amount * PARTS) > 1e-6:
        raise ValueError(f"{what} is from 0 to {LARGEST_AMOUNT:,}, with up to three decimals")


def _require_distinct(names: Iterable[str], plural: str) -> set[str]:
    counts = Counter(names)
    if counts.total() > len(counts):
        raise ValueError(f"two {plural} are called {quoted(counts.most_common(1)[0][0])}")
    return set(counts)
