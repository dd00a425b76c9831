"""Published optima of projects and job shops, beside CP-SAT, as whole processes."""

import csv
from collections.abc import Iterator
from pathlib import Path

from .measure import Figure, data, duration, progress, run_gridwright, run_module
from .peers.schedules import read

JOB_SHOPS = {"ft06": 55, "la01": 666, "la02": 655, "la03": 597, "la04": 590, "la05": 593}
SECONDS = 30


def run() -> Iterator[Figure]:
    with data("data/schedule/optimum.csv").open() as table:
        projects = {row["problem"]: int(row["optimum"]) for row in csv.DictReader(table)}
    for family, optima in (("j30 projects", projects), ("ft06 and la01 to la05", JOB_SHOPS)):
        ours, peers, reached, proved = [], [], 0, 0
        for name, optimum in optima.items():
            path = data(f"data/schedule/{name}")
            ours.append(run_gridwright("solve", path, "--time-limit", SECONDS - 1))
            peers.append(run_module("benchmarks.peers.schedules", path))
            answer = ours[-1].lines[0]
            reached += _finish(path, list(answer["solution"].values())) == optimum
            proved += answer["status"] == "optimal"
            progress(f"  {name}: {answer['objective']} of {optimum}, {duration(ours[-1].seconds)}")
        matched = sum(
            each.lines[0]["objective"] == optimum
            for each, optimum in zip(peers, optima.values(), strict=True)
        )
        yield Figure(
            f"{family}: optima reached",
            f"{reached} ({proved} proved)",
            f"{matched} (CP-SAT)",
            str(len(optima)),
            reached == len(optima),
        )
        times, others = ([each.seconds for each in runs] for runs in (ours, peers))
        yield Figure(
            f"{family}: slowest, total",
            f"{duration(max(times))}, {duration(sum(times))}",
            f"{duration(max(others))}, {duration(sum(others))} (CP-SAT)",
            f"{SECONDS} s each",
            max(times) <= SECONDS,
        )


def _finish(path: Path, starts: list[int]) -> int | None:
    """Worked out from the file by the peer's reader. None if the starts break a rule."""
    durations, demands, capacities, order = read(path)
    ends = [start + length for start, length in zip(starts, durations, strict=True)]
    for time in starts:
        running = [demands[at] for at, start in enumerate(starts) if start <= time < ends[at]]
        if any(sum(row[at] for row in running) > most for at, most in enumerate(capacities)):
            return None
    in_order = all(ends[before] <= starts[after] for before, after in order)
    return max(ends) if in_order and min(starts) >= 0 else None
