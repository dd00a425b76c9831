"""Proposes where a grid may be. ``finding`` tests each proposal.

Most come from the cells themselves: holes in the ink that lie side by side are numbered as a
lattice, which still works when the border is cropped, missing or joined to other print. The rest
are the corners of large blots of ink, for lines too broken to enclose any cell.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import cv2
import numpy as np

from .cells import Floats
from .picture import Pixels

_STEPS = ((1, 0), (0, 1), (-1, 0), (0, -1))
_SMALLEST_CELL = 8
_MOST_HOLES = 1200
_MOST_LATTICES = 3


class Outline(NamedTuple):
    """Cells from (0, 0) to ``size`` are known to be there. The grid is some nine by nine of them,
    or of those around them."""

    homography: Floats
    """From cells to pixels."""
    size: tuple[int, int]
    cells: Floats
    pixels: Floats
    """Where ``cells`` were seen, which on curved paper is not quite where the homography says."""
    light_lines: bool = False

    def project(self, places: Floats) -> Floats:
        """Rows of places, from cells to pixels."""
        errors = self.pixels - cv2.perspectiveTransform(self.cells[None], self.homography)[0]
        closeness = 1 / (0.5 + ((places[..., None, :] - self.cells) ** 2).sum(axis=-1)) ** 3
        bend = closeness @ errors / closeness.sum(axis=-1, keepdims=True)
        return np.asarray(cv2.perspectiveTransform(places, self.homography) + bend, np.float32)


def outlines(grey: Pixels, side: int, *, ruled: bool) -> Iterator[Outline]:
    """Those that show when the picture is about ``side`` pixels across. If ``ruled``, only level
    and upright lines count, which parts the pale lines of a screenshot from its pencil marks."""
    scale = min(2, side / np.sqrt(grey.size))
    method = cv2.INTER_AREA if scale < 1 else cv2.INTER_CUBIC
    small = np.asarray(cv2.resize(grey, None, fx=scale, fy=scale, interpolation=method), np.uint8)
    enlarge = np.diag([1 / scale, 1 / scale, 1]).astype(np.float32)
    for light_lines in (False, True):
        blots, holes = _shapes(
            (_ruled_ink if ruled else _ink)(255 - small if light_lines else small)
        )
        lattices = sorted(_lattices(holes), key=lambda each: -len(each.cells))[:_MOST_LATTICES]
        frames = [_frame(corners, 0, 9) for corners in blots]
        # Where only the four heavy lines are whole, they enclose the middle box.
        large = [each for each in holes[:2] if cv2.contourArea(each) > (6 * _SMALLEST_CELL) ** 2]
        for each in (*lattices, *frames, *(_frame(corners, 3, 6) for corners in large)):
            pixels = (each.pixels + 0.5) / scale - 0.5
            yield Outline(enlarge @ each.homography, each.size, each.cells, pixels, light_lines)


def _ink(grey: Pixels) -> Pixels:
    """Strokes darker than what lies on both sides of them, by more than the grain of the paper.
    Faint lines count even beside heavy ones, and the edge of a shadow does not."""
    smooth = cv2.GaussianBlur(grey, (0, 0), 0.9)
    depth = cv2.morphologyEx(smooth, cv2.MORPH_BLACKHAT, np.ones((11, 11), np.uint8))
    grain = float(np.median(depth[::4, ::4]))
    ink = (depth > 3 + 2 * grain) & (depth > cv2.blur(depth, (15, 15)) * 0.6)
    return ink.astype(np.uint8)


def _ruled_ink(grey: Pixels) -> Pixels:
    ink = np.zeros_like(grey)
    for across, along in (((3, 1), (1, 21)), ((1, 3), (21, 1))):
        change = cv2.morphologyEx(grey, cv2.MORPH_GRADIENT, np.ones(across, np.uint8))
        ink |= cv2.morphologyEx(change, cv2.MORPH_OPEN, np.ones(along, np.uint8)) > 4
    # Closing joins the two sides of a line, and the gap between two tiles.
    return np.asarray(cv2.morphologyEx(ink, cv2.MORPH_CLOSE, np.ones((11, 11), np.uint8)), np.uint8)


def _shapes(ink: Pixels) -> tuple[list[Floats], list[Floats]]:
    """The corners of the largest blots, and of the holes that are nearly parallelograms."""
    contours, tree = cv2.findContours(ink, cv2.RETR_CCOMP, cv2.CHAIN_APPROX_SIMPLE)
    blots, holes = [], []
    for at, contour in enumerate(contours):
        if min(cv2.boundingRect(contour)[2:]) < _SMALLEST_CELL:
            continue
        hull = cv2.convexHull(contour)
        area = cv2.contourArea(hull)
        if tree[0, at, 3] < 0:
            if area > (9 * _SMALLEST_CELL) ** 2:
                blots.append((area, hull))
        elif area > _SMALLEST_CELL**2 and cv2.contourArea(contour) > 0.55 * area:
            holes.append((area, hull))
    return _quadrilaterals(blots, 3), _quadrilaterals(holes, _MOST_HOLES)


def _quadrilaterals(hulls: list[tuple[float, cv2.typing.MatLike]], most: int) -> list[Floats]:
    """Each one's corners go clockwise, from the top left."""
    found = []
    for area, hull in sorted(hulls, key=lambda each: -each[0])[:most]:
        if len(hull) < 4:
            continue
        corners = np.asarray(cv2.approxPolyN(hull, 4), np.float32).reshape(-1, 2)
        sides = np.hypot(*(corners - np.roll(corners, 1, axis=0)).T)
        if len(corners) != 4 or sides.max() > 2.2 * sides.min():
            continue
        signed = cv2.contourArea(corners, oriented=True)
        if area > 0.83 * abs(signed):
            corners = corners if signed > 0 else corners[::-1]
            found.append(np.roll(corners, -int(corners.sum(axis=1).argmin()), axis=0))
    return found


def _frame(corners: Floats, first: int, last: int) -> Outline:
    """The grid in which ``corners`` are where the lines ``first`` and ``last`` cross."""
    square = np.array([(first, first), (last, first), (last, last), (first, last)], np.float32)
    homography = cv2.getPerspectiveTransform(square, corners).astype(np.float32)
    return Outline(homography, (9, 9), square, corners)


def _lattices(holes: list[Floats]) -> Iterator[Outline]:
    if len(holes) < 4:
        return
    corners = np.array(holes)
    centres = corners.mean(axis=1)
    across = (corners[:, 1] + corners[:, 2]) / 2 - centres
    down = (corners[:, 2] + corners[:, 3]) / 2 - centres
    axes = 2 * np.stack([across, down], axis=2)
    areas = np.abs(np.linalg.det(axes))
    free = areas > _SMALLEST_CELL**2
    for seed in range(len(holes)):
        places = _neighbours(seed, centres, axes, areas, free) if free[seed] else {}
        spans = np.ptp(list(places.values()), axis=0) if places else np.zeros(2)
        if len(places) < 5 or spans.min() < 1:
            continue
        if (fit := _extended(places, centres, areas)) is None:
            continue
        (homography, (width, height), cells, pixels, _), members = fit
        free[members] = False
        if max(width, height) <= 3:  # the boxes, whose thin lines are too faint to show
            thirds = homography @ np.diag([1 / 3, 1 / 3, 1]).astype(np.float32)
            yield Outline(thirds, (3 * width, 3 * height), 3 * cells, pixels)
        elif len(members) >= 8:
            yield Outline(homography, (width, height), cells, pixels)


def _neighbours(
    seed: int, centres: Floats, axes: Floats, areas: Floats, free: np.ndarray
) -> dict[int, tuple[int, int]]:
    """The column and row of each hole that can be reached from ``seed`` a cell at a time."""
    places, queue = {seed: (0, 0)}, [(seed, axes[seed])]
    free[seed] = False
    for hole, basis in queue:
        alike = np.flatnonzero(free & (areas > areas[hole] / 1.5) & (areas < areas[hole] * 1.5))
        offsets = (centres[alike] - centres[hole]) @ np.linalg.inv(basis).T
        far, astray = np.abs(offsets).max(axis=1), np.abs(offsets).min(axis=1)
        beside = (far > 0.85) & (far < 1.7) & (astray < 0.22)
        for other, offset in zip(alike[beside].tolist(), offsets[beside], strict=True):
            x, y = np.rint(offset / np.abs(offset).max()).astype(int).tolist()
            places[other], free[other] = (places[hole][0] + x, places[hole][1] + y), False
            # At about 45 degrees, neighbours may disagree on which corner is the top left.
            turns = [axes[other] @ np.array([[a, -b], [b, a]]) for a, b in _STEPS]
            queue.append((other, max(turns, key=lambda each: float((each * basis).sum()))))
    return places


def _extended(
    places: dict[int, tuple[int, int]], centres: Floats, areas: Floats
) -> tuple[Outline, np.ndarray] | None:
    """Fit a plane to ``places``, and take in the holes beyond gaps that lie where it predicts."""
    members, cells = np.array(list(places)), np.array(list(places.values()), np.float32)
    usual = np.median(areas[members])
    alike = (areas > usual / 2) & (areas < usual * 2)
    for _ in range(4):
        homography, _ = cv2.findHomography(cells, centres[members])
        if homography is None or abs(np.linalg.det(homography)) < 1e-6:
            return None
        found = cv2.perspectiveTransform(centres[None], np.linalg.inv(homography))[0]
        nearest = np.rint(found)
        near = (nearest >= cells.min(axis=0) - 2) & (nearest <= cells.max(axis=0) + 2)
        fitting = alike & near.all(axis=1) & (np.abs(found - nearest).max(axis=1) < 0.2)
        fitting[list(places)] = True
        if fitting.sum() <= len(members):
            break
        nearest[list(places)] = list(places.values())
        members, cells = np.flatnonzero(fitting), nearest[fitting]
    left, top = cells.min(axis=0) - 0.5
    width, height = (np.ptp(cells, axis=0) + 1).astype(int).tolist()
    shift = np.array([[1, 0, left], [0, 1, top], [0, 0, 1]])
    shifted = (homography @ shift).astype(np.float32)
    return Outline(shifted, (width, height), cells - (left, top), centres[members]), members
