"""How quickly the window starts, repaints a grid and stops a search, and its memory in a trace."""

import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from random import Random
from time import perf_counter

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gridwright.core import Algorithm, Consistency
from gridwright.puzzles import load, solve
from gridwright.puzzles.grid.analysis.candidates import Help
from gridwright.puzzles.grid.document import Grid, sudoku

from .measure import Figure, data, duration, progress, run_python
from .window import showing, wait_until

# Ends as soon as the start page has been painted.
FIRST_PAINT = """
import os
from gridwright.cli.main import main
from gridwright.gui.shell.window import MainWindow
from PySide6.QtCore import QTimer
MainWindow.paintEvent = lambda *_: QTimer.singleShot(0, lambda: os._exit(0))
main([])
"""
TRACE = "from benchmarks.grid_view import _trace_for_a_minute as f; print(list(f()))"
BARE_QT = (
    "from PySide6.QtWidgets import *; a = QApplication(); w = QWidget(); w.show(); w.repaint()"
)


def run() -> Iterator[Figure]:
    ours, bare = _start_up(FIRST_PAINT), _start_up(BARE_QT)
    yield Figure("Window up", duration(ours), f"{duration(bare)} (bare Qt)", "1.5 s", ours < 1.5)
    for name, grid, target in (
        ("9 x 9", load(data("data/sudoku/top95.txt"))[0], 0.016),
        ("25 x 25", load(data("data/sudoku/acs_25x25.tsv"))[0], 0.05),
        ("empty 25 x 25", sudoku(25), 0.05),
        ("order 30", load(data("data/latin/qwh.order30.holes316.pls"))[0], 0.05),
        ("order 100", load(data("data/latin/qwh.order100.holes10000.pls"))[0], None),
    ):
        progress(f"  {name}")
        times = key_presses(grid)
        middle, high = statistics.median(times), statistics.quantiles(times, n=20)[-1]
        yield Figure(
            f"Key to repainted Hall-set candidates, {name}: median, 95th percentile",
            f"{duration(middle)}, {duration(high)}",
            target=duration(target) if target else "",
            met=target is None or high < target,
        )
    yield from _hard_search(load(data("data/latin/qwh.order35.holes405.pls"))[0])


def _start_up(program: str) -> float:
    with tempfile.TemporaryDirectory() as folder:
        private = {"XDG_DATA_HOME": folder, "XDG_CONFIG_HOME": folder}
        environment = os.environ | private | {"QT_QPA_PLATFORM": "offscreen"}
        times = []
        for _ in range(5):
            started = perf_counter()
            subprocess.run([sys.executable, "-c", program], env=environment, check=True)
            times.append(perf_counter() - started)
    return statistics.median(times)


def key_presses(grid: Grid, level: Help = Help.HALL_SETS, most: int = 40) -> list[float]:
    """Type right values, so that each edit is propagated in full."""
    right = solve(grid).solution.values
    cells = [cell for cell, value in enumerate(grid.values) if not value and right[cell] <= 9]
    times = []
    with showing(grid) as window:
        view = window.tab.view
        view.help.set_value(level)
        for cell in Random(1).sample(cells, min(most, len(cells) - 1)):
            view.board.select([cell], cell)
            wait_until(lambda: False, 0.1)
            started = perf_counter()
            QTest.keyClick(view.board, str(right[cell]))
            QApplication.processEvents()
            times.append(perf_counter() - started)
            assert view.document.values[cell] == right[cell]
    return times


def _hard_search(grid: Grid) -> Iterator[Figure]:
    with showing(grid) as window:
        tab, pool = window.tab, window.jobs.pool
        tab.view.drop_tasks()
        for algorithm in (Algorithm.AUTO, Algorithm.LEARNING, Algorithm.CP_SAT):
            tab.view.algorithm = algorithm
            tab.solve()
            wait_until(lambda: False, 3)
            started = perf_counter()
            QTest.keyClick(tab.view.board, Qt.Key.Key_Escape)
            wait_until(lambda: not pool.busy, 5)
            stop = perf_counter() - started
            name = f"Esc until the worker is idle, {algorithm.value}"
            yield Figure(name, duration(stop), target="300 ms", met=stop < 0.3)
    progress("  a minute of traced search")
    yield from _traced_minute()


def _trace_for_a_minute() -> tuple[float, float]:
    """The peak megabytes of the window and its workers together, and the longest freeze."""
    with showing(load(data("data/latin/qwh.order35.holes405.pls"))[0]) as window:
        window.tab.toggle_steps()
        bar = window.tab.step_bar
        bar.strength.set_value(Consistency.PAIRWISE)
        bar.player.toggle_play()
        longest = wait_until(lambda: False, 60)
        assert bar.player.recording
        return sum(map(_peak_megabytes, [os.getpid(), *window.jobs.pool.process_ids()])), longest


def _traced_minute() -> Iterator[Figure]:
    """In a fresh process, whose peak memory is that of this alone."""
    [(megabytes, longest)] = run_python("-c", TRACE).lines
    name = "A minute of traced search: window and workers"
    yield Figure(name, f"{megabytes:.0f} MB", target="300 MB", met=megabytes < 300)
    yield Figure("The longest pause of the window in that minute", duration(longest))


def _peak_megabytes(pid: int) -> float:
    status = Path(f"/proc/{pid}/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) / 1024
