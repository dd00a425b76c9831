"""How soon Curtois and Qu's rosters reach their published penalties, and how quick repair is."""

from collections.abc import Iterator
from time import perf_counter
from typing import Any

from gridwright.core import Control, Options
from gridwright.puzzles import check, load, solve
from gridwright.puzzles.roster import edits
from gridwright.puzzles.roster.check import penalty
from gridwright.puzzles.roster.document import Roster
from gridwright.puzzles.roster.examples import ward
from gridwright.puzzles.roster.solving.search import repair

from .measure import Figure, data, duration, progress, run_gridwright, run_module

LIMIT = 60
# The instance, its best known penalty, and the penalty that counts as reaching it.
GOALS = ((1, 607, 607), (2, 828, 828), (4, 1716, 1750))
LARGE_LIMIT = 20


def run() -> Iterator[Figure]:
    for number, best, goal in GOALS:
        progress(f"  Instance{number}")
        path = data(f"data/roster/Instance{number}.txt")
        roster, seconds = _solve_until(load(path)[0], goal, LIMIT)
        peer = run_module("benchmarks.peers.rosters", path, goal, LIMIT)
        yield Figure(
            f"Curtois roster {number} (best known {best}): penalty, time",
            f"{penalty(roster)}, {duration(seconds)}",
            f"{peer.lines[0]}, {duration(peer.seconds)} (CP-SAT)",
            f"{goal} in {LIMIT} s",
            penalty(roster) <= goal and not check(roster),
        )
    progress("  Instance8")
    path = data("data/roster/Instance8.txt")
    ours = run_gridwright("solve", path, "--time-limit", LARGE_LIMIT)
    peer = run_module("benchmarks.peers.rosters", path, 1300, LARGE_LIMIT)
    yield Figure(
        f"Curtois roster 8 (30 by 28, best known 1300) after {LARGE_LIMIT} s: penalty, memory",
        f"{ours.lines[0]['objective']}, {ours.megabytes:.0f} MB",
        f"{peer.lines[0]}, {peer.megabytes:.0f} MB (CP-SAT)",
    )
    guards = run_gridwright("solve", "example:guards")
    yield Figure("Eleven guards, whole process", duration(guards.seconds))
    planned, _ = _solve_until(ward(), 20, LIMIT)
    ill = edits.mark_absent(planned, [(0, day) for day in range(2, 6)])
    started = perf_counter()
    changes = repair(ill, Options(), Control(LIMIT)).objective
    yield Figure(
        "Repairing the ward after four days' illness: changes, time",
        f"{changes}, {duration(perf_counter() - started)}",
    )


def _solve_until(roster: Any, goal: int, limit: float) -> tuple[Roster, float]:
    costs: list[int] = []

    def note(answer: Any) -> None:
        if answer.solution is not None:
            costs.append(answer.objective)

    started = perf_counter()
    answer = solve(roster, control=Control(limit, lambda: bool(costs) and costs[-1] <= goal, note))
    assert answer.solution is not None
    return answer.solution, perf_counter() - started
