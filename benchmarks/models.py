"""Reading and solving MiniZinc beside MiniZinc itself, and the Model view on a large instance."""

import csv
import os
import shutil
import statistics
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from time import perf_counter
from unittest.mock import patch

from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QPushButton

from gridwright.puzzles import load

from .measure import Figure, data, duration, progress, run_gridwright, timed
from .window import showing, wait_until

TWO_FRAMES = 0.033
TOO_LARGE = """array[1..2000] of var 1..2000: x;
constraint forall(i in 1..2000)(forall(j in 1..2000)(x[i] + j != x[j]));"""


def run() -> Iterator[Figure]:
    yield from _flattening()
    yield _quasigroups()
    yield _refusal()
    yield from _families()
    yield from _view()


def _flattening() -> Iterator[Figure]:
    text = load("example:queens")[0].text
    for size in (8, 50, 160):
        progress(f"  {size} queens")
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "queens.mzn")
            path.write_text(text.replace("n = 8", f"n = {size}"))
            ours = run_gridwright("check", path)
            command = ["minizinc", "--solver", "gecode", "-G", "std", "-c", str(path)]
            compile_it = partial(subprocess.run, command, check=True, capture_output=True)
            peer = shutil.which("minizinc") and f"{duration(timed(compile_it))} (minizinc -c)"
        name = f"check, {size} queens: {size * (size - 1):,} constraints"
        yield Figure(name, duration(ours.seconds), peer or "")
    yield Figure("Peak memory of the last", f"{ours.megabytes:.0f} MB")


def _quasigroups() -> Figure:
    times, right = [], 0
    for path in sorted(data("data/qcp").glob("*.mzn")):
        progress(f"  {path.name}")
        process = run_gridwright("solve", path, "--time-limit", 60)
        completable = path.name.endswith(("-0_ext.mzn", "-1_ext.mzn"))
        right += process.lines[0]["status"] == ("solved" if completable else "unsatisfiable")
        times.append(process.seconds)
    ours = f"{right} right; {duration(sum(times))} in all, {duration(max(times))} at most"
    name = f"The {len(times)} quasigroup models, as whole processes"
    met = right == len(times) and max(times) < 10
    return Figure(name, ours, target="all right, in 10 s each", met=met)


def _refusal() -> Figure:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "large.mzn")
        path.write_text(TOO_LARGE)
        process = run_gridwright("solve", path)
    met = not process.lines and process.seconds < 3
    name = "Nested forall of 4 million constraints, until it is refused"
    return Figure(name, duration(process.seconds), target="3 s", met=met)


def _families() -> Iterator[Figure]:
    """A model of each of some families of MiniZinc's benchmarks, with its smallest data."""
    index = data("data/minizinc/index.tsv")
    rows = list(csv.DictReader(index.read_text().splitlines(), delimiter="\t"))
    alone = ran = wrong = 0
    for row in rows:
        progress(f"  {row['folder']}")
        files = [index.parent / row["folder"] / row[key] for key in ("model", "data") if row[key]]
        command = ("solve", *files, "--time-limit", 30)
        with patch.dict(os.environ, GRIDWRIGHT_MINIZINC=""):
            lines = run_gridwright(*command).lines
        alone += bool(lines)
        for line in lines or run_gridwright(*command).lines:
            ran += 1
            if row["optimum"]:
                wrong += (line["status"], line["objective"]) != ("optimal", int(row["optimum"]))
    yield Figure(f"Of {len(rows)} benchmark models, those that run without MiniZinc", str(alone))
    if shutil.which("minizinc"):
        ours = f"{ran}, with {wrong} known optima missed"
        yield Figure("Those that run with it", ours, "", "all", (ran, wrong) == (len(rows), 0))


def _view() -> Iterator[Figure]:
    progress("  the view")
    with showing(load(data("data/rlfap/ctr14-f27.txt"))[0]) as window:
        view = window.tab.view
        table, network, editor = view.table, view.inspector.network, view.source.model
        wait_until(lambda: not window.jobs.pool.busy, 30)

        def point(turn: int) -> None:
            QTest.mouseMove(
                table.viewport(), table.place_of(turn % 4, 128 + turn % 3 * 14).center().toPoint()
            )

        def point_at_node(turn: int) -> None:
            QTest.mouseMove(network, network.drawing().centres[turn * 20].toPoint())

        yield _frames(
            "Scroll the domains", lambda turn: table.verticalScrollBar().setValue((39 - turn) * 300)
        )
        yield _frames("Point at a value for its reason", point)
        yield _frames("Point at a node", point_at_node)
        yield _frames("Zoom the network", lambda _: network.zoom_by(1.05, QPointF(200, 200)))
        network.zoom_to_fit()
        started = perf_counter()
        QTest.mouseClick(
            table.viewport(),
            Qt.MouseButton.LeftButton,
            pos=table.place_of(0, 16).center().toPoint(),
        )
        longest = wait_until(lambda: view.live.current, 30)
        ours = f"{duration(perf_counter() - started)}, with no pause over {duration(longest)}"
        yield Figure("916 radio links: try a value, until the domains show it", ours)
        window.tab.toggle_steps()
        view.notice.findChild(QPushButton).click()  # A large model asks first.
        player = window.tab.step_bar.player
        wait_until(lambda: player.last > 8000 or not player.recording, 30)
        player.stop_recording()
        player.seek(5000)
        yield _frames("Step", lambda _: player.step())
        window.tab.end_steps()
        editor.go_to(2, 3)
        yield _frames("Type a character", lambda _: QTest.keyClick(editor, "a"))


def _frames(name: str, act: Callable[[int], object]) -> Figure:
    times = []
    for turn in range(40):
        started = perf_counter()
        act(turn)
        QApplication.processEvents()
        times.append(perf_counter() - started)
    middle, high = statistics.median(times), statistics.quantiles(times, n=20)[-1]
    return Figure(
        f"916 radio links: {name.lower()}: median, 95th percentile",
        f"{duration(middle)}, {duration(high)}",
        target=f"median {duration(TWO_FRAMES)}",
        met=middle < TWO_FRAMES,
    )
