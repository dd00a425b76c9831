"""How soon Curtois and Qu's rosters reach their published penalties, and how quick repair is."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Any

from gridwright.core import Control, Options
from gridwright.puzzles import check, load, save, solve
from gridwright.puzzles.roster import edits
from gridwright.puzzles.roster.check import penalty
from gridwright.puzzles.roster.document import Roster
from gridwright.puzzles.roster.examples import ward
from gridwright.puzzles.roster.solving.search import repair

from .measure import Figure, Process, data, duration, progress, run_gridwright, run_module
from .wards import large_ward

LIMIT = 60
# The instance, its best known penalty, and the penalty that counts as reaching it.
GOALS = ((1, 607, 607), (2, 828, 828), (4, 1716, 1750))
WARDS = ((5, 1143), (8, 1300), (9, 439), (12, 4040))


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
    for number, best in WARDS:
        progress(f"  Instance{number}")
        path = data(f"data/roster/Instance{number}.txt")
        ours = run_gridwright("solve", path, "--time-limit", LIMIT)
        peer = run_module("benchmarks.peers.rosters", path, best, LIMIT)
        yield Figure(
            f"Curtois roster {number} (best known {best}) after {LIMIT} s: penalty, bound, memory",
            _outcome(ours),
            f"{peer.lines[0]}, {peer.megabytes:.0f} MB (CP-SAT)",
            f"{best * 11 // 10}, 1 GB",
            ours.lines[0]["objective"] <= best * 11 // 10 and ours.megabytes < 1024,
        )
    progress("  A ward with every sort of rule")
    with TemporaryDirectory() as folder:
        save(large_ward(30), path := Path(folder, "ward.gridwright"))
        ours = run_gridwright("solve", path, "--time-limit", LIMIT)
        peer = run_gridwright("solve", path, "--time-limit", LIMIT, "--algorithm", "cp-sat")
    yield Figure(
        f"30 people by 31 days, every sort of rule, after {LIMIT} s: cost, bound, memory",
        _outcome(ours),
        f"{_outcome(peer)} (our model in CP-SAT)",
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


def _outcome(process: Process) -> str:
    (answer,) = process.lines
    return f"{answer['objective']}, {answer['bound']}, {process.megabytes:.0f} MB"


def _solve_until(roster: Any, goal: int, limit: float) -> tuple[Roster, float]:
    costs: list[int] = []

    def note(answer: Any) -> None:
        if answer.solution is not None:
            costs.append(answer.objective)

    started = perf_counter()
    answer = solve(roster, control=Control(limit, lambda: bool(costs) and costs[-1] <= goal, note))
    assert answer.solution is not None
    return answer.solution, perf_counter() - started
