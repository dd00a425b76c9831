"""Make room: while pieces are dragged, their groups follow and the others glide out of the way."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from time import perf_counter

from PySide6.QtCore import QObject, QTimer

from ...core import Control
from ...puzzles.room import edits
from ...puzzles.room.document import Room
from ...puzzles.room.geometry import Point, Pose, angle_between
from ...puzzles.room.rules.walkway import Walkway, has_walkway
from ...puzzles.room.solving.making_room import Poses, companions, make_room
from ..toolkit.jobs import Jobs, Lane
from .gestures.drags import Gesture, Move

_FRAME_MILLISECONDS = 16
_HALF_WAY_SECONDS = 0.035
_ANSWER_SECONDS = 0.1
_DROP_SECONDS = 0.3


class MakingRoom(QObject):
    """A worker finds the new places, one question at a time, so that the drag never waits."""

    def __init__(self, parent: QObject, jobs: Jobs, redraw: Callable[[], None]) -> None:
        super().__init__(parent)
        self.lane = Lane(jobs, urgent=True)
        self.timer = QTimer(self, interval=_FRAME_MILLISECONDS)
        self.timer.timeout.connect(redraw)

    def warm_up(self, room: Room) -> None:
        self.lane.start(make_room, room.replace(picture=None), {}, {}, 0, on_done=lambda _: None)

    def wrap(self, gesture: Gesture) -> Gesture:
        return Push(gesture, self) if isinstance(gesture, Move) else gesture


class Push(Gesture):
    title = "Make room"
    shades = False

    def __init__(self, move: Move, helper: MakingRoom) -> None:
        super().__init__(move.room)
        self.measured = move.measured
        self.places: Poses = {}
        """The latest answer: where the pieces that give way are to go."""
        self._move, self._helper = move, helper
        self._bare = move.room.replace(picture=None)
        self._homes = {piece.id: piece.pose for piece in move.room.pieces}
        self._carried = companions(self._bare, move.ids)
        self.moving = frozenset(self._carried)
        self._free = frozenset(p.id for p in move.room.pieces if p.movable) - move.ids
        self._shown: Poses = {}
        self._glided = perf_counter()
        self._question: tuple[Poses, Poses] = ({}, {})
        self._asked = self._answered = self._question

    @property
    def answered(self) -> bool:
        """Whether ``places`` is for where the dragged pieces are now."""
        return self._answered == self._question

    def draft(self, point: Point, reach: float) -> Room:
        held = self._move.poses(point, reach, self._carried | self._shown.keys())
        lead = self._move.lead.id
        carried = {
            id_: held[lead].then(self._homes[lead].towards(self._homes[id_]))
            for id_ in self._carried
        }
        self._question = held, carried
        self._ask()
        self._glide(carried)
        return edits.move(self.room, carried | self._shown | held)

    def turn(self, by: float) -> None:
        self._move.turn(by)

    def finished(self, draft: Room) -> Room:
        held, carried = self._question
        room = edits.move(self.room, carried | self.places | held)
        if self.answered and not (has_walkway(room) and Walkway(room, room.poses).missed):
            return room
        places = make_room(self._bare, held, carried, _DROP_SECONDS, Control())
        return edits.move(self.room, carried | places | held)

    def end(self) -> None:
        self._helper.lane.cancel()
        self._helper.timer.stop()

    def _ask(self) -> None:
        if self._asked != self._question and not self._helper.lane.busy:
            self._asked = self._question
            self._helper.lane.start(
                make_room,
                self._bare,
                *self._asked,
                _ANSWER_SECONDS,
                on_done=partial(self._take, done=True),
                on_report=partial(self._take, done=False),
            )
        self._helper.timer.start()

    def _take(self, places: Poses, *, done: bool) -> None:
        # What has moved for the walkway's sake waits where it is for the whole answer.
        self.places = places if done else self.places | places
        self.moving |= places.keys()
        self._answered = self._asked if done else self._answered
        self._ask()

    def _glide(self, carried: Poses) -> None:
        resting, last, self._glided = self.answered, self._glided, perf_counter()
        share = 1 - 0.5 ** (min(self._glided - last, _HALF_WAY_SECONDS) / _HALF_WAY_SECONDS)
        for id_ in self._shown.keys() | self.places.keys():
            home = carried.get(id_, self._homes[id_])
            now, goal = self._shown.get(id_, home), self.places.get(id_, home)
            self._shown[id_] = _towards(now, goal, share)
            resting = resting and now == goal
            if self._shown[id_] == home:
                del self._shown[id_]
        self.unsettled = frozenset() if resting else self._free
        if resting:
            self._helper.timer.stop()


def _towards(now: Pose, goal: Pose, share: float) -> Pose:
    if math.dist(now[:2], goal[:2]) + angle_between(now.angle, goal.angle) < 1.5:
        return goal
    turn = (goal.angle - now.angle + 180) % 360 - 180
    x, y = (a + share * (b - a) for a, b in zip(now[:2], goal[:2], strict=True))
    return Pose(x, y, now.angle + share * turn)
