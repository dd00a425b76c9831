"""Where the room is seen from."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF

from ....puzzles.room.building import WALL_THICKNESS
from ....puzzles.room.document import Room

Points = NDArray[np.float64]

_LOWEST, _HIGHEST = 4.0, 90.0
_DISTANCE = 3.6
"""In radii of the room. From further off, the perspective is flatter."""


class Angles(NamedTuple):
    """In degrees. With no turn, the room is seen from the foot of the plan."""

    turn: float = 28.0
    tilt: float = 38.0

    def moved(self, turn: float, tilt: float) -> Angles:
        return Angles((self.turn + turn) % 360, min(max(self.tilt + tilt, _LOWEST), _HIGHEST))


class Camera:
    """It looks at the middle of the room. There, a unit of its picture is a centimetre."""

    def __init__(self, room: Room, angles: Angles) -> None:
        outline = np.array(room.outline)
        middle = (outline.min(0) + outline.max(0)) / 2
        self._height = max([room.wall_height, *map(max, room.wall_heights)])
        self._radius = float(np.linalg.norm(outline - middle, axis=1).max()) + 1.5 * WALL_THICKNESS
        self._middle = middle
        turn, tilt = math.radians(angles.turn), math.radians(angles.tilt)
        level = np.array([math.sin(turn), math.cos(turn), 0])
        self.right = np.array([math.cos(turn), -math.sin(turn), 0])
        self.back = level * math.cos(tilt) + [0, 0, math.sin(tilt)]
        self._down = level * math.sin(tilt) - [0, 0, math.cos(tilt)]
        self.distance = _DISTANCE * math.hypot(self._radius, self._height / 2)
        self.eye: Points = np.array([*middle, self._height / 2]) + self.back * self.distance

    def depths(self, points: Points) -> Points:
        """How far in front of the eye, as a share of the way to the middle of the room."""
        found: Points = (self.eye - points) @ self.back / self.distance
        return found

    def project(self, points: Points) -> Points:
        across_and_down = (points - self.eye) @ np.array([self.right, self._down]).T
        found: Points = across_and_down / np.maximum(self.depths(points), 0.05)[:, None]
        return found

    def ray(self, x: float, y: float) -> Points:
        """From the eye through a point of the picture."""
        found: Points = self.right * x + self._down * y - self.back * self.distance
        return found

    def frame(self) -> QRectF:
        """What holds the room however it is turned, so that turning does not zoom."""
        angles = np.linspace(0, math.tau, 48)
        ahead = np.array([-self.right[1], self.right[0]])
        ring = np.outer(np.cos(angles), self.right[:2]) + np.outer(np.sin(angles), ahead)
        ring = self._middle + ring * self._radius
        drum = [np.column_stack([ring, np.full(len(ring), z)]) for z in (0, self._height)]
        return bounds_of(self.project(np.vstack(drum)))


def bounds_of(points: Points) -> QRectF:
    return QRectF(QPointF(*points.min(0)), QPointF(*points.max(0)))
