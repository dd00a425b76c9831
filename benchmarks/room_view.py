"""Drags in the real view, in a process of its own because CP-SAT must not share one with Qt."""

import json
import math
import os
import sys
from statistics import median, quantiles
from time import perf_counter

os.environ["QT_QPA_PLATFORM"] = "offscreen"

from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gridwright.gui.shell.tab import Tab
from gridwright.gui.toolkit.jobs import Jobs
from gridwright.gui.toolkit.session import Session
from gridwright.puzzles.room import examples
from gridwright.puzzles.room.document import Room

from .measure import timed
from .rooms import hall

_FRAMES = 60
_LEFT = Qt.MouseButton.LeftButton
_JOURNEYS = {"Dining table": (230, 230), "Sofa": (420, 430), "Sideboard": (560, 420)}


def _opened(room: Room, jobs: Jobs) -> Tab:
    tab = Tab(Session([room]), jobs)
    tab.resize(1280, 760)
    tab.show()
    QApplication.processEvents()
    return tab


def _frame(plan, position: QPoint) -> float:
    began = perf_counter()
    QTest.mouseMove(plan, position)
    plan.repaint()
    return perf_counter() - began


def drag(count: int, jobs: Jobs) -> list[float]:
    """The median frame, and the median time of the walkway and the shading after it."""
    room = hall(count)
    tab = _opened(room, jobs)
    plan, live, sofa = tab.view.plan, tab.view.live, room.pieces[0]
    start = plan.transform().map(QPointF(sofa.x, sofa.y)).toPoint()
    QTest.mousePress(plan, _LEFT, pos=start)
    frames, follows = [], []
    for step in range(1, _FRAMES):
        frames.append(_frame(plan, start + QPoint(8 * step, 3 * step)))
        live.update(plan.draft, plan.draft.pieces[1 + step % 4], dragging=True)
        follows.append(timed(live.catch_up))
    return [median(frames), median(follows)]


def make_room(jobs: Jobs) -> list[float]:
    """Among 15 pieces: the median and 95th percentile of a frame, and of the wait for an answer."""
    room = examples.living_room()
    tab = _opened(room, jobs)
    plan, commands = tab.view.plan, tab.view.commands
    commands.make_room.trigger()
    while commands.making_room.lane.busy:
        QTest.qWait(10)
    frames, waits = [], []
    for piece in (each for each in room.pieces if each.name in _JOURNEYS):
        ends = ((piece.x, piece.y), _JOURNEYS[piece.name])
        start, end = (plan.transform().map(QPointF(*each)) for each in ends)
        QTest.mousePress(plan, _LEFT, pos=start.toPoint())
        steps = math.ceil(math.dist(*ends) / 15)
        for step in range(1, steps + 1):
            began = perf_counter()
            frames.append(_frame(plan, (start + (end - start) * step / steps).toPoint()))
            while not plan.gesture.answered:
                QTest.qWait(2)
            waits.append(perf_counter() - began)
        plan.cancel()
        QTest.mouseRelease(plan, _LEFT, pos=end.toPoint())
    return [
        figure for each in (frames, waits) for figure in (median(each), quantiles(each, n=20)[-1])
    ]


if __name__ == "__main__":
    application, workers = QApplication([]), Jobs()
    print(
        json.dumps(
            make_room(workers) if sys.argv[1] == "make-room" else drag(int(sys.argv[1]), workers)
        )
    )
    workers.close()
