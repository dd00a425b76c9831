"""Killer sudoku beside CP-SAT, the variants in the window, and reading long files of grids."""

import statistics
import tempfile
from collections.abc import Iterator
from pathlib import Path
from random import Random

from gridwright.core import Options, ValueOrder
from gridwright.puzzles import loads, save, solve
from gridwright.puzzles.grid.document import Cage, Grid, adjacent, sudoku
from gridwright.puzzles.grid.examples import SUDOKU_VARIANTS
from gridwright.puzzles.grid.formats import writers

from .grid_view import key_presses
from .measure import Figure, duration, progress, run_gridwright, run_python, timed


def run() -> Iterator[Figure]:
    for size, largest, count in ((9, 3, 20), (9, 5, 10), (16, 2, 3)):
        name = f"{count} killers, {size} x {size}, cages of up to {largest}"
        progress(f"  {name}")
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "killers.gridwright")
            save([killer(size, largest, seed) for seed in range(count)], path)
            ours = run_gridwright("solve", path, "--count", 2)
            peer = run_python("-m", "benchmarks.peers.killer", path)
        agree = [a["solutions"] for a in ours.lines] == [b["solutions"] for b in peer.lines]
        yield Figure(name, duration(ours.seconds), duration(peer.seconds), met=agree)
    for example in SUDOKU_VARIANTS:
        progress(f"  {example.name}")
        times = key_presses(example.build())
        middle, high = statistics.median(times), statistics.quantiles(times, n=20)[-1]
        name = f"Key to repainted Hall-set candidates, {example.name}: median, 95th percentile"
        yield Figure(
            name, f"{duration(middle)}, {duration(high)}", target="16 ms", met=high < 0.016
        )
    grid = sudoku(9, SUDOKU_VARIANTS[1].build().givens)
    for name, text in (
        ("50,000 one-line puzzles", f"{writers.as_line(grid)}\n" * 50_000),
        ("1,000 drawn grids", f"{writers.as_grid(grid)}\n\n" * 1000),
    ):
        yield Figure(f"Reading {name}", duration(timed(lambda text=text: loads(text))))


def killer(size: int, largest: int, seed: int) -> Grid:
    """A random solution cut into random cages, with no givens."""
    random, cells = Random(seed), range(size * size)
    values = solve(sudoku(size), Options(seed=seed, value_order=ValueOrder.RANDOM)).solution.values
    free, cages = set(cells), []
    for start in random.sample(cells, len(cells)):
        cage = [start] if start in free else []
        free.discard(start)
        while 0 < len(cage) < largest:
            used = {values[cell] for cell in cage}
            near = [c for c in sorted(free) if any(adjacent(size, c, other) for other in cage)]
            if not (choices := [cell for cell in near if values[cell] not in used]):
                break
            cage.append(random.choice(choices))
            free.remove(cage[-1])
        if cage:
            cages.append(Cage(tuple(sorted(cage)), sum(values[cell] for cell in cage)))
    return sudoku(size).replace(cages=tuple(cages))
