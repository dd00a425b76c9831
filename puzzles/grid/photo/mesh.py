"""Follows the twenty lines of a grid, so that even curved paper can be straightened."""

from __future__ import annotations

from typing import NamedTuple

import cv2
import numpy as np

from .cells import Floats
from .outlines import Outline, outlines
from .picture import Pixels

_PITCH = 24
"""The side of a cell while lines are looked for, in pixels."""
_PASSES = ((900, False), (500, False), (900, True), (1500, False), (1500, True))
"""The size at which the picture is searched, and whether for ruled lines only."""
_CERTAIN = 0.95
_LEAST_SUPPORT = 0.62
_WIDEST_LATTICE = 40
_BENDING = np.diff(np.eye(10), 2, axis=0).T @ np.diff(np.eye(10), 2, axis=0)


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


def find_meshes(grey: Pixels) -> list[Mesh]:
    """The grids in a picture, the largest first."""
    found: list[Mesh] = []
    for done, (side, ruled) in enumerate(_PASSES):
        if done >= 2 and any(mesh.certain for mesh in found):
            break
        for outline in outlines(grey, side, ruled=ruled):
            middle = outline.project(np.array([[outline.size]], np.float32) / 2)[0, 0]
            if any(mesh.certain and mesh.covers(middle) for mesh in found):
                continue
            mesh = _fitted(255 - grey if outline.light_lines else grey, outline)
            if mesh and mesh.support >= _LEAST_SUPPORT:
                found.append(mesh)
    best: list[Mesh] = []
    for mesh in sorted(found, key=lambda each: -each.support - 0.03 * each.boxed):
        if not any(other.covers(mesh.points[4:6, 4:6].mean(axis=(0, 1))) for other in best):
            best.append(mesh)
    return sorted(best, key=lambda mesh: -mesh.area)


def straightened(picture: Pixels, points: Floats, pitch: int, margin: int = 0) -> Pixels:
    """The cells between ``points`` as squares of ``pitch`` pixels, with a margin round them."""
    rows, columns = points.shape[0] - 1, points.shape[1] - 1
    wider = np.pad(points, ((1, 1), (1, 1), (0, 0)), "reflect", reflect_type="odd")
    down, across = (_interpolation(count, pitch, margin) for count in (rows, columns))
    x, y = (down @ wider[..., axis] @ across.T for axis in (0, 1))
    cell = float(np.median(np.linalg.norm(np.diff(points, axis=1), axis=2)))
    while cell > 1.4 * pitch:  # or thin lines would fall between the samples
        picture, cell = np.asarray(cv2.pyrDown(picture), np.uint8), cell / 2
        x, y = x / 2, y / 2
    flat = cv2.remap(picture, x, y, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE)
    return np.asarray(flat, np.uint8)


def _interpolation(cells: int, pitch: int, margin: int) -> Floats:
    """The weight of each line, and of one more at each end, in each pixel."""
    places = (np.arange(cells * pitch + 2 * margin) + 0.5 - margin) / pitch
    distances = np.abs(places[:, None] - np.arange(-1, cells + 2))
    return np.asarray(np.maximum(0, 1 - distances), np.float32)


def _fitted(grey: Pixels, outline: Outline) -> Mesh | None:
    if max(outline.size) > _WIDEST_LATTICE:
        return None
    points = _window(grey, outline)
    if not np.isfinite(points).all() or np.abs(points).max() > 3 * max(grey.shape):
        return None
    for reach in (9, 5, 3):
        level, upright = _profiles(grey, points)
        down, across = _offsets(level, reach), _offsets(upright, reach).T
        along_rows, along_columns = np.gradient(points, axis=(1, 0))
        points = points + across[..., None] * along_rows + down[..., None] * along_columns
    wider = np.pad(points, ((2, 2), (2, 2), (0, 0)), "reflect", reflect_type="odd")
    strengths = [_strengths(each) for each in _profiles(grey, wider)]
    edges = [_strengths(each, 3) for each in _profiles(grey, wider, edges=True)]
    usual = float(np.median(strengths[0][2:-2, 2:-2]))
    seen = [_seen(np.maximum(*pair), usual) for pair in zip(strengths, edges, strict=True)]
    # A border may be missing or cropped, so the inner lines count for most.
    support = min(0.9 * each[3:-3, 2:-2].mean() + 0.1 * each[2:-2, 2:-2].mean() for each in seen)
    weakest = min(np.sort(each[3:-3, 2:-2].mean(axis=1))[0] for each in seen)
    goes_on = [max(each[2:-2, :2].mean(), each[2:-2, -2:].mean()) > 0.75 for each in seen]
    boxed = all(_has_boxes(np.median(each[2:-2, 2:-2], axis=1)) for each in strengths)
    if boxed and min(each[[5, 8], 2:-2].mean() for each in seen) > 0.9:
        support, weakest = (1 + support) / 2, max(weakest, 0.2)  # thin lines may be all but lost
    return Mesh(
        points, float(min(support, weakest + 0.55)) - _unevenness(points), boxed, not any(goes_on)
    )


def _unevenness(points: Floats) -> float:
    """Lines that have been pulled on to other print leave cells unlike their neighbours."""
    cell = np.median(np.linalg.norm(np.diff(points, axis=1), axis=2)) + 1e-6
    kinks = [np.linalg.norm(np.diff(points, 2, axis=axis), axis=2).ravel() for axis in (0, 1)]
    return max(0.0, float(np.quantile(kinks, 0.97) / cell) - 0.12)


def _window(grey: Pixels, outline: Outline) -> Floats:
    """The nine by nine cells, in or around ``outline``, that have the most lines."""
    spare = [max(1, 10 - count) for count in outline.size]
    xs, ys = (np.arange(-more, n + more + 1) for more, n in zip(spare, outline.size, strict=True))
    points = outline.project(np.dstack(np.meshgrid(xs, ys)).astype(np.float32))
    level, upright = (_strengths(each, 5) for each in _profiles(grey, points))
    usual = float(np.median(level[spare[1] : -spare[1], spare[0] : -spare[0]]))
    slide = np.lib.stride_tricks.sliding_window_view
    score = np.zeros((len(ys) - 9, len(xs) - 9))
    for strength, view in ((level, score), (upright, score.T)):
        view += slide(_seen(strength, usual), (10, 9)).sum(axis=(2, 3))
        heavy = np.minimum(strength / (usual + 1), 4)
        view += 0.15 * slide(heavy, (10, 9))[:, :, ::3].sum(axis=(2, 3))
    top, left = np.unravel_index(score.argmax(), score.shape)
    return points[top : top + 10, left : left + 10]


def _profiles(grey: Pixels, points: Floats, *, edges: bool = False) -> tuple[Floats, Floats]:
    """For the level lines and for the upright ones: by line, by cell along it, and by distance
    from it, how dark a stroke runs the length of that cell. With ``edges``, how sharp a change of
    tone does, which is all that shows of a line beside a highlighted cell."""
    half = _PITCH // 2
    flat = straightened(grey, points, _PITCH, half).astype(np.float32)
    profiles: list[Floats] = []
    for view in (flat, np.ascontiguousarray(flat.T)):
        smooth = cv2.GaussianBlur(view, (5, 3), 1.5, sigmaY=0.6)
        operation, span = (cv2.MORPH_GRADIENT, 3) if edges else (cv2.MORPH_BLACKHAT, 9)
        depth = cv2.morphologyEx(smooth, operation, np.ones((span, 1), np.uint8))
        depth = cv2.GaussianBlur(depth * 255 / (smooth + depth + 30), (1, 5), 0, sigmaY=1)
        blocks = depth[:, half:-half].reshape(len(view) // _PITCH, _PITCH, -1, _PITCH)
        # A low quantile, because the strokes of a digit are shorter than its cell.
        profiles.append(np.sort(blocks[..., 2:-2], axis=3)[..., 3].transpose(0, 2, 1).astype(float))
    return profiles[0], profiles[1]


def _strengths(profiles: Floats, reach: int = 2) -> Floats:
    """How much darker each side of a cell is than what lies beside it."""
    half = _PITCH // 2
    peak = profiles[..., half - reach : half + reach].max(axis=2)
    return np.asarray(np.maximum(peak - 2 * np.median(profiles, axis=2), 0), np.float32)


def _seen(strengths: Floats, usual: float) -> Floats:
    return np.asarray(np.clip(strengths / max(0.25 * usual, 2) - 0.3, 0, 1), np.float32)


def _has_boxes(lines: Floats) -> bool:
    return bool(lines[[3, 6]].min() > 1.15 * lines[[1, 2, 4, 5, 7, 8]].max())


def _offsets(profiles: Floats, reach: int) -> Floats:
    """How far each crossing must move across its line, in cells."""
    half = _PITCH // 2
    strokes = np.maximum(profiles - 1.5 * np.median(profiles, axis=2, keepdims=True), 0)
    near = strokes[..., half - reach : half + reach]
    usual = np.median(near.max(axis=2)) + 1
    evidence = near / np.maximum(near.max(axis=2, keepdims=True), usual / 2)
    distances = np.arange(-reach, reach) + 0.5
    path = _best_paths(evidence - 0.25 * (distances / reach) ** 2)
    around = evidence**2 * (np.abs(np.arange(2 * reach) - path[..., None]) <= 2) + 1e-9
    measured = (around * distances).sum(axis=2) / around.sum(axis=2)
    weights = around.max(axis=2)
    # Where there is no border, a heading beside it must not pass for one.
    weights[[0, 9]] *= np.minimum(1, 4 * np.median(weights[[0, 9]], axis=1, keepdims=True))
    return _smoothed(measured, weights) / _PITCH


def _best_paths(evidence: Floats) -> np.ndarray:
    """For each line, the distance at each cell that has most evidence and few jumps (Viterbi)."""
    lines, cells, count = evidence.shape
    jump = 0.04 * np.subtract.outer(np.arange(count), np.arange(count)) ** 2
    total, pointers = evidence[:, 0], []
    for cell in range(1, cells):
        options = total[:, None, :] - jump
        pointers.append(options.argmax(axis=2))
        total = options.max(axis=2) + evidence[:, cell]
    path = [total.argmax(axis=1)]
    for pointer in reversed(pointers):
        path.append(pointer[np.arange(lines), path[-1]])
    return np.stack(path[::-1], axis=1)


def _smoothed(measured: Floats, weights: Floats) -> Floats:
    """Offsets at the crossings, from those between them, by least squares with a cost for bending.
    A line that is not seen follows its neighbours, and one that strays from them loses weight."""
    between = np.kron(np.eye(10), (np.eye(9, 10) + np.eye(9, 10, 1)) / 2)
    slope = np.diff(np.eye(10), axis=0).T @ np.diff(np.eye(10), axis=0)
    stiffness = 0.3 * np.kron(np.eye(10), _BENDING) + 0.03 * np.kron(_BENDING, np.eye(10))
    stiffness += 0.5 * np.kron(slope, slope) + 1e-3 * np.eye(100)
    trust = weights.ravel()
    for _ in range(2):
        weighted = between.T * trust
        offsets = np.linalg.solve(weighted @ between + stiffness, weighted @ measured.ravel())
        trust = weights.ravel() / (1 + (between @ offsets - measured.ravel()) ** 2)
    return offsets.reshape(10, 10).astype(np.float32)
