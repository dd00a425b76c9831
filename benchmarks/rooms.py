"""Rooms: dragging, shading, arranging the examples, and published packings."""

import json
import math
import os
from collections.abc import Iterator
from statistics import median
from time import perf_counter

from gridwright.core import Control, Options
from gridwright.puzzles import Answer, solve
from gridwright.puzzles.room import edits, examples
from gridwright.puzzles.room.document import Piece, Room

from .measure import Figure, data, duration, progress, run_module, timed

_PACKINGS = ("C1_1", "E02F17", "E04F15", "E04F19", "E05F18", "E07F15", "E08F15")
_PACKING_SCALE = 10
_FRAMES = 60


def run() -> Iterator[Figure]:
    yield from _dragging(30, frame_target=0.016, follow_target=0.1)
    yield from _dragging(200, frame_target=0.1, follow_target=0.5)
    yield from _examples()
    for count in (30, 200):
        progress(f"arranging {count} pieces")
        first, _ = _arrange(hall(count), 1, 60)
        yield Figure(f"Room with {count} pieces: first valid layout", duration(first))
    yield from _packings()


def hall(count: int) -> Room:
    """The living room's furniture, repeated in rows until there are ``count`` pieces."""
    unit = examples.living_room().pieces
    copies = math.ceil(count / len(unit))
    across = math.ceil(math.sqrt(copies))
    room = Room(outline=edits.rectangle(820 * across, 680 * math.ceil(copies / across)))
    room = edits.add(room, edits.new_opening("hinged").replace(wall=2, offset=350))
    room = edits.add(room, edits.new_opening("window").replace(offset=120))
    for number in range(count):
        (row, column), piece = divmod(number // len(unit), across), unit[number % len(unit)]
        room = edits.add(room, piece.replace(x=piece.x + 820 * column, y=piece.y + 680 * row))
    return room


def _dragging(count: int, frame_target: float, follow_target: float) -> Iterator[Figure]:
    """The real view, in a process of its own because CP-SAT must not share one with Qt."""
    progress(f"dragging among {count} pieces")
    process = run_module("benchmarks.rooms", count)
    frame, follow = process.lines[0]
    for name, seconds, target in (
        ("drag frame, rules and painting included", frame, frame_target),
        ("region and walkway", follow, follow_target),
    ):
        title = f"Room with {count} pieces: {name}"
        yield Figure(title, duration(seconds), "", f"under {duration(target)}", seconds < target)
    yield Figure(f"Room with {count} pieces: memory", f"{process.megabytes:.0f} MB")


def _drag(count: int) -> tuple[float, float]:
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    from PySide6.QtCore import QPoint, QPointF, Qt
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    from gridwright.gui.room.live import Live
    from gridwright.gui.shell.tab import Tab
    from gridwright.gui.toolkit.jobs import Jobs
    from gridwright.gui.toolkit.session import Session

    application = QApplication([])
    room = hall(count)
    tab = Tab(Session([room]), Jobs())
    tab.resize(1280, 760)
    tab.show()
    application.processEvents()
    plan, sofa = tab.view.plan, room.pieces[0]
    start = plan.transform().map(QPointF(sofa.x, sofa.y)).toPoint()
    QTest.mousePress(plan, Qt.MouseButton.LeftButton, pos=start)
    frames, follows = [], []
    for step in range(1, _FRAMES):
        began = perf_counter()
        QTest.mouseMove(plan, start + QPoint(8 * step, 3 * step))
        plan.repaint()
        frames.append(perf_counter() - began)
        live, draft = Live(room, tab), plan.draft
        live.update(draft, draft.pieces[0], dragging=True)
        follows.append(timed(live.catch_up))
    return median(frames), median(follows)


def _arrange(room: Room, count: int, limit: float) -> tuple[float, float]:
    """The seconds to the first layout, and to ``count`` that miss at most one wish each."""
    from gridwright.puzzles.room.check import violations

    started, marks = perf_counter(), [math.inf, math.inf]

    def note(answer: Answer[Room]) -> None:
        now = perf_counter() - started
        if answer.solutions:
            marks[0] = min(marks[0], now)
        good = [each for each in answer.solutions if len({b.demand for b in violations(each)}) <= 1]
        if len(good) >= count or (count == 1 and answer.solutions):
            marks[1] = min(marks[1], now)

    control = Control(limit, lambda: marks[1] < math.inf, note)
    note(solve(room, Options(count=count + (count > 1)), control))
    return marks[0], marks[1]


def _examples() -> Iterator[Figure]:
    for example in examples.EXAMPLES:
        progress(example.name)
        room = example.build()
        if example.name == "box-room":
            yield Figure(
                "Room box-room: proved impossible", duration(timed(lambda r=room: solve(r)))
            )
            continue
        first, three = _arrange(room, 3, 20)
        name = f"Room {example.name}"
        yield Figure(f"{name}: first valid layout", duration(first), "", "within 1 s", first < 1)
        yield Figure(f"{name}: three good layouts", duration(three), "", "within 5 s", three < 5)


def _packings() -> Iterator[Figure]:
    for name in _PACKINGS:
        progress(name)
        path = data(f"data/packing/{name}.json")
        problem = json.loads(path.read_text())
        sizes = [_size(item) for item in problem["Items"] for _ in range(item["Demand"])]
        pieces = (Piece(id=at, name=str(at), width=w, depth=d) for at, (w, d) in enumerate(sizes))
        room = Room(outline=edits.rectangle(*_size(problem["Objects"][0])), pieces=tuple(pieces))
        started = perf_counter()
        fits = solve(room, Options(time_limit=60)).solution is not None
        ours = duration(perf_counter() - started)
        peer = duration(run_module("benchmarks.peers.packing", path).lines[0])
        yield Figure(f"Packing {name} as a room", ours, peer, "solved", fits)


def _size(item: dict[str, int]) -> tuple[int, int]:
    return _PACKING_SCALE * item["Length"], _PACKING_SCALE * item["Height"]


if __name__ == "__main__":
    import sys

    print(json.dumps(_drag(int(sys.argv[1]))))
