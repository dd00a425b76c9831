"""Published variant sudoku: proofs beside CP-SAT, key presses, and how far the hints get."""

import statistics
import tempfile
from collections.abc import Iterator
from pathlib import Path

from gridwright.core import Control
from gridwright.puzzles import loads, save
from gridwright.puzzles.grid.analysis.candidates import Help
from gridwright.puzzles.grid.document import Grid
from gridwright.puzzles.grid.hints.interplay import WEIGHTS
from gridwright.puzzles.grid.hints.path import Ending, solution_path

from .grid_view import key_presses
from .measure import Figure, data, duration, progress, run_gridwright

SECONDS_TO_EXPLAIN = 60


def run() -> Iterator[Figure]:
    yield from proofs()
    yield from keys(Help.PEERS)
    yield from keys(Help.HALL_SETS)
    yield from explanations()


def puzzles() -> list[tuple[Grid, str]]:
    """Each as it was set, with its solution."""
    lines = data("data/variants/fpuzzles.tsv").read_text("utf-8").splitlines()
    rows = (line.split("\t") for line in lines)
    return [
        (loads(link)[0].restarted().replace(title=title), answer) for title, answer, link in rows
    ]


def proofs() -> Iterator[Figure]:
    grids, published = zip(*puzzles(), strict=True)
    with tempfile.TemporaryDirectory() as folder:
        save(grids, path := Path(folder, "variants.gridwright"))
        runs = [
            run_gridwright("solve", path, "--count", 2, "--algorithm", name).lines
            for name in ("auto", "cp-sat")
        ]
    right = sum(
        (line["solutions"], line["exhausted"]) == (1, True)
        and "".join(str(value) for row in line["solution"] for value in row) == solution
        for line, solution in zip(runs[0], published, strict=True)
    )
    count = len(grids)
    yield Figure("Published solution, proved unique", f"{right} of {count}", met=right == count)
    times = [[line["seconds"] for line in lines] for lines in runs]
    ours, peer = (f"{duration(statistics.median(each))}, {duration(max(each))}" for each in times)
    yield Figure("Time for each: median, longest", ours, peer, "2 s", max(times[0]) < 2)
    mine, theirs = map(sum, times)
    yield Figure("In all", duration(mine), duration(theirs), "5x", theirs >= 5 * mine)


def keys(level: Help) -> Iterator[Figure]:
    middles, highs = [], []
    for grid, _ in puzzles():
        times = key_presses(grid, level, most=12)
        middles.append(statistics.median(times))
        highs.append((statistics.quantiles(times, n=20, method="inclusive")[-1], grid.title))
        progress(f"  {grid.title[:30]}: {duration(middles[-1])}, {duration(highs[-1][0])}")
    high, title = max(highs)
    name = f"Key to repainted grid, {level.name}: median; worst 95th percentile ({title[:30]})"
    figures = f"{duration(statistics.median(middles))}; {duration(high)}"
    yield Figure(name, figures, target="16 ms", met=high < 0.016)


def explanations() -> Iterator[Figure]:
    paths = []
    for grid, _ in puzzles():
        paths.append(solution_path(grid, Control(SECONDS_TO_EXPLAIN)))
        progress(f"  {grid.title[:30]}: {paths[-1].summary}")
    logical = [path for path in paths if path.ending is Ending.SOLVED and not path.rating.guessed]
    short = [p for p in logical if all(s.weight <= WEIGHTS[3] for s in p.steps if s.clues)]
    yield Figure("Explained with no trial and error", f"{len(logical)} of {len(paths)}")
    yield Figure("And with no argument of more than three links", f"{len(short)} of {len(paths)}")
