"""How soon an edit of a roster shows its violations and its pruning, at two sizes."""

import statistics
from collections.abc import Iterator
from random import Random
from time import perf_counter
from typing import Any

from PySide6.QtTest import QTest

from gridwright.puzzles.roster.document import Roster, blank
from gridwright.puzzles.roster.examples import ward
from gridwright.puzzles.roster.rules import Cover, Fair, Hours, Total

from .measure import Figure, duration, progress
from .window import showing, wait_until

EDITS = 40


def large_ward(people: int, days: int) -> Roster:
    small = ward()
    rules = [rule for rule in small.rules if not (rule.people or isinstance(rule, Cover))]
    for shift, share in (("Early", 4), ("Late", 5), ("Night", 10)):
        rules.append(Cover(shifts=(shift,), least=people // share, most=people // share + 2))
    rules = [rule.replace(most=days // 9) if rule.tag == "weekends" else rule for rule in rules]
    rules += [
        Hours(least=24 * 60, most=40 * 60, weekly=True),
        Total(shifts=("Night",), most=days // 5),
        Fair(shifts=("Night",), spread=2, weight=2),
    ]
    return blank(small.start, days, (f"Nurse {n + 1}" for n in range(people)), small.shifts, rules)


def run() -> Iterator[Figure]:
    for people, days, targets in ((30, 28, (0.016, 0.1)), (100, 84, (None, None))):
        progress(f"  {people} by {days}")
        measured = _edit(large_ward(people, days))
        for what, times, target in zip(("violations", "pruning"), measured, targets, strict=True):
            middle, high = statistics.median(times), statistics.quantiles(times, n=20)[-1]
            yield Figure(
                f"Key to repainted {what}, {people} people by {days} days: median, 95th percentile",
                f"{duration(middle)}, {duration(high)}",
                target=duration(target) if target else "",
                met=target is None or middle < target,
            )


def _edit(roster: Roster) -> tuple[list[float], list[float]]:
    random, violations, pruning = Random(0), [], []
    with showing(roster) as window:
        assert window.tab is not None
        view: Any = window.tab.view
        for _ in range(EDITS):
            cell = (random.randrange(20), random.randrange(20))
            view.sheet.select([cell], cell)
            wait_until(lambda: False, 0.1)
            started = perf_counter()
            QTest.keyClicks(view.sheet, random.choice("eln0"))
            view.sheet.viewport().repaint()
            violations.append(perf_counter() - started)
            wait_until(lambda: view.live.settled, 10)
            view.sheet.viewport().repaint()
            pruning.append(perf_counter() - started)
    return violations, pruning
