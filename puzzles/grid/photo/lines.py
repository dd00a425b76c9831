"""Measures the lines near a mesh, and how far it must move to lie on them."""

from __future__ import annotations

import cv2
import numpy as np

from .cells import Floats
from .mesh import straightened
from .picture import Pixels

_PITCH = 24
"""The side of a cell while lines are looked for, in pixels."""
_SLOPE, _BENDING = (
    np.diff(np.eye(10), n, axis=0).T @ np.diff(np.eye(10), n, axis=0) for n in (1, 2)
)
_STIFFNESS = (
    0.3 * np.kron(np.eye(10), _BENDING)  # a line bends
    + 0.03 * np.kron(_BENDING, np.eye(10))  # lines are unevenly spaced
    + 0.5 * np.kron(_SLOPE, _SLOPE)  # neighbours are not parallel
    + 1e-3 * np.eye(100)
)
_BETWEEN = np.kron(np.eye(10), (np.eye(9, 10) + np.eye(9, 10, 1)) / 2)


def profiles_of(grey: Pixels, points: Floats, *, edges: bool = False) -> tuple[Floats, Floats]:
    """For the level lines and for the upright ones: by line, by cell along it, and by distance
    from it, how dark a stroke runs the length of that cell. With ``edges``, how sharp a change of
    tone does, which is all that shows of a line beside a highlighted cell."""
    half = _PITCH // 2
    flat = straightened(grey, points, _PITCH, half, blank=True).astype(np.float32)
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


def strengths_of(profiles: Floats, reach: int = 2) -> Floats:
    """How much darker each side of a cell is than what lies beside it."""
    half = _PITCH // 2
    peak = profiles[..., half - reach : half + reach].max(axis=2)
    return np.asarray(np.maximum(peak - 2 * np.median(profiles, axis=2), 0), np.float32)


def offsets_of(profiles: Floats, reach: int) -> Floats:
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
    jump = 0.025 * np.subtract.outer(np.arange(count), np.arange(count)) ** 2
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
    trust = weights.ravel()
    for _ in range(2):
        weighted = _BETWEEN.T * trust
        offsets = np.linalg.solve(weighted @ _BETWEEN + _STIFFNESS, weighted @ measured.ravel())
        trust = weights.ravel() / (1 + (_BETWEEN @ offsets - measured.ravel()) ** 2)
    return offsets.reshape(10, 10).astype(np.float32)
