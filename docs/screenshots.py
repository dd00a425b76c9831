"""Redraws the screenshots in docs/images from the running program.

python run.py python -m docs.screenshots
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest

from benchmarks.window import showing, wait_until
from gridwright.core import Algorithm
from gridwright.core.explain.step import StepKind
from gridwright.gui.shell.tab import Tab
from gridwright.puzzles import load
from gridwright.puzzles.grid.analysis.candidates import Help
from gridwright.puzzles.grid.check import direct_candidates, values_in

IMAGES = Path(__file__).parent / "images"


@contextmanager
def photographed(name: str, example: str, appearance: str = "light") -> Iterator[Tab]:
    """Open an example, let the caller set the scene, and save a picture of the window."""
    with showing(load(f"example:{example}")[0]) as window:
        window.appearance.choose(appearance)
        window.close_current()
        window.open(f"example:{example}")
        window.resize(1200, 780)
        settle(window.tab)
        yield window.tab
        settle(window.tab)
        window.grab().save(str(IMAGES / f"{name}.png"))
        print(name)


def settle(tab: Tab, seconds: float = 6) -> None:
    wait_until(lambda: False, 0.6)
    wait_until(lambda: not tab.view.jobs.pool.busy, seconds)
    wait_until(lambda: False, 0.6)


def solved(tab: Tab) -> None:
    tab.solve()
    settle(tab)
    tab.view.work.stop()
    tab.view.notice.clear()


def step_to(tab: Tab, kind: StepKind, number: int, further: int = 0) -> None:
    tab.toggle_steps()
    settle(tab)
    player = tab.step_bar.player
    player.seek(player.replay.marks[kind][number] + further)


def sudoku() -> None:
    with photographed("sudoku", "sudoku-extreme") as tab:
        view = tab.view
        view.help.set_value(Help.HALL_SETS)
        settle(tab)
        pruned = [
            (cell, value)
            for cell, direct in enumerate(direct_candidates(view.document))
            for value in values_in(direct & ~view.live.candidates[cell])
        ]
        view.reasons.ask(*pruned[-1])


def model() -> None:
    with photographed("model", "queens", "dark") as tab:
        step_to(tab, StepKind.DECISION, 2, 4)


def variant() -> None:
    with photographed("variant", "sudoku-lines"):
        pass


def learning() -> None:
    with photographed("learning", "sudoku-extreme", "dark") as tab:
        tab.view.algorithm = Algorithm.LEARNING
        step_to(tab, StepKind.DEAD_END, 0, 1)


def clash() -> None:
    with photographed("clash", "guards-9") as tab:
        tab.solve()


def room() -> None:
    with photographed("room", "living-room") as tab:
        plan = tab.view.plan
        armchair = next(piece for piece in tab.view.document.pieces if piece.name == "Armchair")
        spot = plan.transform().map(QPointF(armchair.x, armchair.y)).toPoint()
        QTest.mouseClick(plan, Qt.MouseButton.LeftButton, pos=spot)


def roster() -> None:
    with photographed("roster", "ward") as tab:
        solved(tab)


def schedule() -> None:
    with photographed("schedule", "workshop") as tab:
        solved(tab)


SCENES: list[Callable[[], None]] = [sudoku, learning, clash, room, variant, roster, schedule, model]

if __name__ == "__main__":
    IMAGES.mkdir(exist_ok=True)
    for scene in SCENES:
        scene()
