"""Tasks, the links between them and the resources that they share."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import ClassVar, Literal

from ..document import Document, Part
from ..files.errors import quoted
from .clock import Clock

MOST_TASKS = 5_000
MOST_LINKS = 50_000
MOST_RESOURCES = 200
MOST_PERIODS = 2_000
LATEST = 5_000_000
"""The greatest time, duration or lag. It is over nine years in minutes."""
LATEST_START = 4 * MOST_TASKS * LATEST
"""Solving may put all the tasks and lags end to end, and never gets this far."""
LARGEST_AMOUNT = 100_000
PARTS = 1000
"""Amounts have up to three decimals, and are added up exactly as thousandths."""

Ends = Literal["FS", "SS", "FF", "SF"]
"""Whether a link runs from the finish or the start of one task, and to which of the other."""


class Demand(Part, frozen=True):
    resource: str
    amount: float = 1

    def __post_init__(self) -> None:
        _require_amount(self.amount, "a demand")
        if not self.amount:
            raise ValueError("a demand is more than 0")


class Task(Part, frozen=True):
    """``start`` is where it stands now, if anywhere. Solving moves it unless it is ``pinned``.
    It may not start before ``earliest`` or end after ``deadline``. A ``group`` shares a colour."""

    name: str
    duration: int
    demands: tuple[Demand, ...] = ()
    start: int | None = None
    pinned: bool = False
    earliest: int = 0
    deadline: int | None = None
    group: str = ""
    note: str = ""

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

    @property
    def end(self) -> int | None:
        return None if self.start is None else self.start + self.duration

    @property
    def label(self) -> str:
        return label(self.name)


class Link(Part, frozen=True):
    """From one end of ``before`` to one end of ``after`` is ``least`` to ``most`` time."""

    before: str
    after: str
    least: int = 0
    most: int | None = None
    ends: Ends = "FS"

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
    """Where ``periods`` overlap, the later one in the list counts."""

    name: str
    capacity: float = 1
    unit: str = ""
    periods: tuple[Period, ...] = ()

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
        needed = {demand.resource for task in self.tasks for demand in task.demands}
        for missing, noun in ((linked - tasks, "task"), (needed - resources, "resource")):
            if missing:
                raise ValueError(f"there is no {noun} called {quoted(min(missing))}")

    def positions(self) -> dict[str, int]:
        return {task.name: position for position, task in enumerate(self.tasks)}

    @property
    def placed(self) -> bool:
        """Whether every task has a start."""
        return all(task.start is not None for task in self.tasks)

    @property
    def finish(self) -> int:
        """When the last of the tasks that have a start ends."""
        return max((task.end or 0 for task in self.tasks), default=0)

    def starting(self, starts: Iterable[int | None]) -> Schedule:
        pairs = zip(self.tasks, starts, strict=True)
        return self.replace(tasks=tuple(task.replace(start=start) for task, start in pairs))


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
