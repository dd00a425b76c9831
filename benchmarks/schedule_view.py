"""How soon an edit of a schedule shows its violations and its pruning, at 60 and 600 tasks.

Each size is run plain, and as an office's plan with calendars, summaries and choices.
"""

import datetime
import statistics
from collections.abc import Iterator
from itertools import product
from random import Random
from time import perf_counter

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from gridwright.core import Control
from gridwright.puzzles import solve
from gridwright.puzzles.schedule.calendars import OFFICE_WEEK, Calendar, Holiday
from gridwright.puzzles.schedule.clock import Clock
from gridwright.puzzles.schedule.document import Demand, Link, Resource, Schedule, Task
from gridwright.puzzles.schedule.solving import known_solution

from .measure import Figure, duration, progress
from .window import showing, wait_until

EDITS = 20


def project(size: int) -> Schedule:
    """Tasks in minutes on four resources, all placed, with one in ten pinned and a deadline."""
    random = Random(size)
    resources = tuple(Resource(f"Crew {name}", 10) for name in "ABCD")
    tasks = tuple(
        Task(
            f"Task {number}",
            5 * random.randint(2, 24),
            tuple(Demand(each.name, random.randint(1, 7)) for each in random.sample(resources, 2)),
        )
        for number in range(size)
    )
    links = tuple(
        Link(tasks[before].name, tasks[after].name)
        for after in range(4, size)
        for before in random.sample(range(max(after - 20, 0), after), random.randint(1, 2))
    )
    placed = known_solution(
        Schedule(tasks=tasks, links=links, resources=resources, clock=Clock("minutes"))
    )
    pinned = tuple(task.replace(pinned=at % 10 == 5) for at, task in enumerate(placed.tasks))
    return placed.replace(tasks=pinned, deadline=placed.finish * 11 // 10)


def office(size: int) -> Schedule:
    """Half days for three teams of three, who each take two weeks of leave, in phases of ten tasks.
    Anybody in its team can do two tasks in five."""
    random, first = Random(size), datetime.date(2027, 3, 1)
    people = [f"Person {number}" for number in range(9)]

    def leave() -> Holiday:
        monday = first + datetime.timedelta(weeks=random.randrange(size // 5))
        return Holiday(monday, monday + datetime.timedelta(4))

    tasks = []
    for number in range(size):
        who, name = random.randrange(len(people)), f"Task {number}"
        team = tuple(people[who - who % 3 :][:3]) if random.random() < 0.4 else ()
        work = Task(name, 240 * random.randint(1, 10), (Demand(people[who], among=team),), level=1)
        tasks.append(work if number % 10 else Task(name, 0))
    names = [task.name for task in tasks if task.duration]
    links = tuple(
        Link(names[before], names[after])
        for after in range(8, len(names))
        for before in random.sample(range(max(after - 30, 0), after), random.randint(1, 2))
    )
    resources = tuple(
        Resource(name, calendar=Calendar(holidays=(leave(), leave()))) for name in people
    )
    clock = Clock("minutes", first, 8 * 60, Calendar(OFFICE_WEEK, "DE"))
    return known_solution(
        Schedule(tasks=tuple(tasks), links=links, resources=resources, clock=clock)
    )


def run() -> Iterator[Figure]:
    for build, size in product((project, office), (60, 600)):
        name = f"{size} tasks{' with calendars' * (build is office)}"
        progress(f"  {name}")
        schedule, targets = build(size), (0.016, 0.1) if size == 60 else (None, None)
        for what, times, target in zip(
            ("violations", "pruning"), _edits(schedule), targets, strict=True
        ):
            middle = statistics.median(times)
            yield Figure(
                f"Key to repainted {what}, {name}: median, worst",
                f"{duration(middle)}, {duration(max(times))}",
                target=duration(target) if target else "",
                met=target is None or middle < target,
            )
        yield _first_answer(schedule, name)


def _edits(schedule: Schedule) -> tuple[list[float], list[float]]:
    """Each edit changes a duration, so that everything has to be worked out again."""
    violations, pruning = [], []
    with showing(schedule) as window:
        view = window.tab.view
        for edit in range(EDITS):
            view.commands.choose(edit // 2 * len(schedule.tasks) * 2 // EDITS + 1)
            wait_until(lambda: view.live.pruned and not window.jobs.pool.busy, 5)
            key = Qt.Key.Key_Left if edit % 2 else Qt.Key.Key_Right
            started = perf_counter()
            QTest.keyClick(view.chart, key, Qt.KeyboardModifier.ShiftModifier)
            view.chart.viewport().repaint()
            violations.append(perf_counter() - started)
            assert not view.live.pruned
            wait_until(lambda: view.live.pruned, 30)
            view.chart.viewport().repaint()
            pruning.append(perf_counter() - started)
    return violations, pruning


def _first_answer(schedule: Schedule, name: str) -> Figure:
    loose = schedule.replace(
        tasks=tuple(task.replace(start=None, pinned=False) for task in schedule.tasks),
        deadline=None,
    )
    started, reports = perf_counter(), []

    def note(answer: object) -> None:
        reports.append((perf_counter() - started, answer))

    answer = solve(loose, control=Control(10, on_report=note))
    first = next(seconds for seconds, each in reports if each.solution is not None)
    gap = answer.objective / answer.bound - 1
    name = f"Solve, {name}: first schedule, and gap to the bound after 10 s"
    return Figure(name, f"{duration(first)}, {gap:.1%}")
