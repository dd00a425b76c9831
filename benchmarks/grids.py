"""Solving sudoku and latin squares, as whole processes beside CP-SAT."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from .measure import Figure, Process, data, duration, progress, run_gridwright, run_module

PEER = "benchmarks.peers.grids"
LARGE = ["order40.holes560", "order60.holes1620", "order70.holes2450", "order100.holes10000"]


def run() -> Iterator[Figure]:
    yield from _sudoku()
    yield _order_30()
    for name in LARGE:
        progress(f"  {name}")
        path = data(f"data/latin/qwh.{name}.pls")
        ours = run_gridwright("solve", path, "--time-limit", 60)
        met = _solved(ours) and ours.seconds < 60
        yield Figure(name, _outcome(ours), _outcome(run_module(PEER, "latin", path)), "60 s", met)


def _sudoku() -> Iterator[Figure]:
    path = data("data/sudoku/top1465.txt")
    turns = [
        (run_gridwright("solve", path, "--count", 2), run_module(PEER, "sudoku", path))
        for _ in range(3)
    ]
    ours, peer = (min(runs, key=lambda run: run.seconds) for runs in zip(*turns, strict=True))
    unique = all([line["solutions"] for line in each.lines] == [1] * 1465 for each in (ours, peer))
    ratio = peer.seconds / ours.seconds
    yield Figure(
        "top1465, solved and proved unique, best of three",
        f"{_cost(ours)}, {ratio:.1f}x",
        _cost(peer),
        "10x",
        unique and ratio >= 10,
    )
    with tempfile.TemporaryDirectory() as folder:
        tenfold = Path(folder, "tenfold.txt")
        tenfold.write_text("\n".join(path.read_text().split() * 10))
        yield Figure("Ten times as many", _cost(run_gridwright("solve", tenfold, "--count", 2)))


def _order_30() -> Figure:
    paths = sorted(data("data/latin").glob("*.dzn"))
    ours = [run_gridwright("solve", path, "--time-limit", 60) for path in paths]
    peer = [run_module(PEER, "latin", path) for path in paths]
    mine, theirs = (sum(each.seconds for each in runs) for runs in (ours, peer))
    return Figure(
        f"{len(paths)} hard squares of order 30, in total",
        f"{duration(mine)}, {theirs / mine:.1f}x",
        duration(theirs),
        "1.5x",
        all(map(_solved, ours)) and theirs >= 1.5 * mine,
    )


def _solved(process: Process) -> bool:
    return bool(process.lines) and process.lines[0]["status"] == "solved"


def _cost(process: Process) -> str:
    return f"{duration(process.seconds)}, {process.megabytes:.0f} MB"


def _outcome(process: Process) -> str:
    return _cost(process) if _solved(process) else f"nothing in {duration(process.seconds)}"
