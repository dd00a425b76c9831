"""Rooms: dragging, making room, arranging examples and briefs, and published packings."""

import json
import math
from collections.abc import Iterator
from time import perf_counter

from gridwright.core import Control, Options
from gridwright.puzzles import Answer, load, solve
from gridwright.puzzles.room import edits, examples
from gridwright.puzzles.room.check import violations
from gridwright.puzzles.room.document import Piece, Room

from .measure import SHARED, Figure, data, duration, progress, run_module, timed
from .room_briefs import briefs

_PACKINGS = ("C1_1", "E02F17", "E04F15", "E04F19", "E05F18", "E07F15", "E08F15")
_PACKING_SCALE = 10


def run() -> Iterator[Figure]:
    yield from _dragging(30, frame_target=0.016, follow_target=0.1)
    yield from _dragging(200, frame_target=0.1, follow_target=0.5)
    yield from _making_room()
    yield from _examples()
    yield from _briefs()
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
    progress(f"dragging among {count} pieces")
    process = run_module("benchmarks.room_view", count)
    frame, follow = process.lines[0]
    for name, seconds, target in (
        ("drag frame, rules and painting included", frame, frame_target),
        ("region and walkway", follow, follow_target),
    ):
        title = f"Room with {count} pieces: {name}"
        yield Figure(title, duration(seconds), "", f"under {duration(target)}", seconds < target)
    yield Figure(f"Room with {count} pieces: memory", f"{process.megabytes:.0f} MB")


def _making_room() -> Iterator[Figure]:
    progress("making room")
    figures = run_module("benchmarks.room_view", "make-room").lines[0]
    for name, (usual, slow), target in (
        ("drag frame", figures[:2], 0.016),
        ("the others answer", figures[2:], 0.2),
    ):
        title = f"Make room among 15 pieces: {name}, median and 95th percentile"
        both = f"{duration(usual)}, {duration(slow)}"
        yield Figure(title, both, "", f"under {duration(target)}", slow < target)


def _arrange(room: Room, count: int, limit: float, unmet: float = math.inf) -> tuple[float, float]:
    """The seconds to the first layout, and to ``count`` that miss at most ``unmet`` wishes each."""
    started, marks = perf_counter(), [math.inf, math.inf]

    def note(answer: Answer[Room]) -> None:
        now = perf_counter() - started
        if answer.solutions:
            marks[0] = min(marks[0], now)
        good = [each for each in answer.solutions if unmet == math.inf or _unmet(each) <= unmet]
        if len(good) >= count or (count == 1 and answer.solutions):
            marks[1] = min(marks[1], now)

    control = Control(limit, lambda: marks[1] < math.inf, note)
    note(solve(room, Options(count=count + (count > 1)), control))
    return marks[0], marks[1]


def _unmet(room: Room) -> int:
    return len({violation.demand for violation in violations(room)})


def _briefs() -> Iterator[Figure]:
    ours = sorted(SHARED.glob("data/room-briefs/*.gridwright"))
    for name, room in (briefs() | {path.stem: load(path)[0] for path in ours}).items():
        progress(name)
        title, small = f"Brief {name}, {len(room.pieces)} pieces", len(room.pieces) <= 30
        first, three = _arrange(room, 3 if small else 1, 20)
        target = 1 if small else 10
        yield Figure(
            f"{title}: first layout", duration(first), "", f"within {target} s", first < target
        )
        if small:
            yield Figure(f"{title}: three layouts", duration(three), "", "within 5 s", three < 5)


def _examples() -> Iterator[Figure]:
    for example in examples.EXAMPLES:
        progress(example.name)
        room = example.build()
        if example.name == "box-room":
            yield Figure(
                "Room box-room: proved impossible", duration(timed(lambda r=room: solve(r)))
            )
            continue
        first, three = _arrange(room, 3, 20, unmet=1)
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
