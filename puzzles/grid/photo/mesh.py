"""Where the lines of a grid cross in a picture, and the picture straightened between them."""

from __future__ import annotations

from typing import NamedTuple

import cv2
import numpy as np

from .cells import Floats
from .picture import Pixels

_CERTAIN = 0.94


class Mesh(NamedTuple):
    points: Floats
    """Where the lines cross, as x and y by row and column."""
    support: float
    """From 0 to 1: how much of the lines is really there, and how evenly they run."""
    boxed: bool
    """Whether every third line is heavier."""
    whole: bool
    """False if the lines go on, as in a larger grid or a spreadsheet."""

    @property
    def certain(self) -> bool:
        return self.support > _CERTAIN

    @property
    def corners(self) -> Floats:
        return self.points[[0, 0, 9, 9], [0, 9, 9, 0]]

    @property
    def area(self) -> float:
        return cv2.contourArea(self.corners)

    def covers(self, point: Floats) -> bool:
        return cv2.pointPolygonTest(self.corners, point.tolist(), measureDist=False) > 0


def straightened(
    picture: Pixels, points: Floats, pitch: int, margin: int = 0, *, blank: bool = False
) -> Pixels:
    """The cells between ``points`` as squares of ``pitch`` pixels, with a margin round them.
    Beyond the picture's edge it is white if ``blank``, and otherwise the edge goes on."""
    rows, columns = points.shape[0] - 1, points.shape[1] - 1
    wider = np.pad(points, ((1, 1), (1, 1), (0, 0)), "reflect", reflect_type="odd")
    down, across = (_interpolation(count, pitch, margin) for count in (rows, columns))
    x, y = (down @ wider[..., axis] @ across.T for axis in (0, 1))
    cell = float(np.median(np.linalg.norm(np.diff(points, axis=1), axis=2)))
    while cell > 1.4 * pitch:  # or thin lines would fall between the samples
        picture, cell = np.asarray(cv2.pyrDown(picture), np.uint8), cell / 2
        x, y = x / 2, y / 2
    beyond = cv2.BORDER_CONSTANT if blank else cv2.BORDER_REPLICATE
    flat = cv2.remap(picture, x, y, cv2.INTER_LINEAR, borderMode=beyond, borderValue=255)
    return np.asarray(flat, np.uint8)


def _interpolation(cells: int, pitch: int, margin: int) -> Floats:
    """The weight of each line, and of one more at each end, in each pixel."""
    places = (np.arange(cells * pitch + 2 * margin) + 0.5 - margin) / pitch
    distances = np.abs(places[:, None] - np.arange(-1, cells + 2))
    return np.asarray(np.maximum(0, 1 - distances), np.float32)
