"""The schedules that ship with the program."""

from __future__ import annotations

import datetime
from itertools import pairwise

from ..kind import Example
from .calendars import OFFICE_WEEK, Calendar, Holiday
from .clock import Clock
from .document import Demand, Link, Period, Resource, Schedule, Task


def _task(name: str, duration: int, group: str = "", **amounts: float) -> Task:
    demands = tuple(Demand(resource, amount) for resource, amount in amounts.items())
    return Task(name, duration, demands, group=group)


def housekeeper() -> Schedule:
    """A morning’s chores under a 3 kW meter, with one pair of hands. The plan given works,
    but is not the shortest."""
    chores = Schedule(
        title="Housekeeper",
        clock=Clock("minutes", minute=8 * 60),
        tasks=(
            _task("Wash", 45, "Laundry", Power=1.7),
            _task("Dry", 60, "Laundry", Power=1),
            _task("Iron", 60, "Laundry", Power=2, Hands=1),
            _task("Dishes", 40, "House", Power=1.8),
            _task("Dough", 15, "Bread", Hands=1),
            _task("Preheat", 5, "Bread", Power=2),
            _task("Bake", 15, "Bread", Power=2),
            _task("Clean", 120, "House", Hands=1),
        ),
        links=(
            Link("Wash", "Dry"),
            Link("Dry", "Iron"),
            Link("Dough", "Bake", 60, 120),
            Link("Preheat", "Bake", 0, 0),
        ),
        resources=(Resource("Power", 3, "kW"), Resource("Hands")),
        deadline=200,
    )
    return chores.starting([0, 45, 140, 95, 0, 75, 80, 20])


def five_actions() -> Schedule:
    """Five one-hour actions between nine and noon. The hall is taken from ten to eleven."""
    return Schedule(
        title="Five actions",
        clock=Clock("hours", minute=9 * 60),
        tasks=(
            _task("A1", 1, Projector=1),
            _task("A2", 1, Projector=1, Trainer=1),
            _task("A3", 1),
            _task("A4", 1, Trainer=1, Hall=1),
            _task("A5", 1),
        ),
        links=(Link("A3", "A1"), Link("A3", "A4"), Link("A5", "A3")),
        resources=(
            Resource("Projector"),
            Resource("Trainer"),
            Resource("Hall", periods=(Period(1, 2, 0),)),
        ),
        deadline=3,
    )


def nurse_visits() -> Schedule:
    """Each visit takes hours out of one day, and two nurses have 16 a day."""
    hours = (8, 7, 6, 5, 5, 8, 6)
    return Schedule(
        title="Nurses’ visits",
        clock=Clock("days", datetime.date(2027, 3, 1)),
        tasks=tuple(_task(f"Visit {at}", 1, Nursing=size) for at, size in enumerate(hours, 1)),
        links=(Link("Visit 1", "Visit 6"),),
        resources=(Resource("Nursing", 16, "h"),),
        deadline=3,
    )


def workshop() -> Schedule:
    """Three orders go through a joiner's shop. Lunch is at noon, and the booth opens at ten."""
    tasks: list[Task] = []
    links: list[Link] = []
    for order, (cut, sand, glue, spray) in {
        "table": (45, 60, 40, 45),
        "shelves": (30, 45, 25, 30),
        "chairs": (60, 50, 60, 40),
    }.items():
        group = order.title()
        steps = [
            _task(f"Cut {order}", cut, group, Saw=1, Joiners=1),
            _task(f"Sand {order}", sand, group, Joiners=1),
            _task(f"Glue {order}", glue, group, Joiners=2 if order == "table" else 1),
            _task(f"Spray {order}", spray, group, Booth=1, Joiners=1),
        ]
        if order == "shelves":
            steps[-1] = steps[-1].replace(deadline=6 * 60, note="Collected at two")
        tasks += steps
        drying = (0, 0, 45)
        links += [
            Link(before.name, after.name, lag)
            for (before, after), lag in zip(pairwise(steps), drying, strict=True)
        ]
    tasks.append(_task("Unload timber", 20, Joiners=2).replace(start=120, pinned=True))
    return Schedule(
        title="Small workshop",
        clock=Clock("minutes", minute=8 * 60),
        tasks=tuple(tasks),
        links=tuple(links),
        resources=(
            Resource("Joiners", 2, periods=(Period(240, 270, 0),)),
            Resource("Saw"),
            Resource("Booth", periods=(Period(0, 120, 0),)),
        ),
        deadline=8 * 60,
    )


def shop_refit() -> Schedule:
    """Five weeks in England around Easter. Either fitter can do most of the work, one of them
    takes leave, and the plaster dries over weekends too."""

    def fitting(name: str, days: int) -> Task:
        return Task(name, days, (Demand("Ada", among=("Ada", "Ben")),), level=1)

    def trade(name: str, days: int, who: str) -> Task:
        return Task(name, days, (Demand(who),), level=1)

    leave = Holiday(datetime.date(2027, 4, 5), datetime.date(2027, 4, 9), "Leave")
    three_days = tuple(hours if day < 3 else () for day, hours in enumerate(OFFICE_WEEK))
    return Schedule(
        title="Shop refit",
        clock=Clock("days", datetime.date(2027, 3, 15), calendar=Calendar(OFFICE_WEEK, "GB-ENG")),
        tasks=(
            Task("Clear out", 0),
            fitting("Strip the shop", 3),
            fitting("Strip the store", 2),
            Task("Build", 0),
            fitting("Partitions", 3),
            trade("Wiring", 4, "Electrician"),
            trade("Plaster", 2, "Ben"),
            fitting("Make the counter", 5),
            Task("Finish", 0),
            fitting("Paint", 3),
            fitting("Floor", 3),
            fitting("Shelves", 2),
            trade("Lights", 2, "Electrician"),
            Task("Opening", 0),
        ),
        links=(
            Link("Clear out", "Build"),
            Link("Partitions", "Wiring", 1, ends="SS"),
            Link("Wiring", "Plaster"),
            Link("Plaster", "Paint", 3, elapsed=True),
            Link("Paint", "Floor"),
            Link("Paint", "Shelves"),
            Link("Paint", "Lights"),
            Link("Build", "Opening"),
            Link("Finish", "Opening"),
        ),
        resources=(
            Resource("Ada", calendar=Calendar(holidays=(leave,))),
            Resource("Ben"),
            Resource("Electrician", calendar=Calendar(three_days)),
        ),
    )


EXAMPLES = (
    Example("housekeeper", "A morning’s chores", housekeeper),
    Example("five-actions", "Five actions", five_actions),
    Example("nurse-visits", "Nurses’ visits", nurse_visits),
    Example("workshop", "A small workshop", workshop),
    Example("shop-refit", "A shop refit", shop_refit),
)
