"""Fits a mesh to each outline, following curved paper, and keeps those that lie on a grid."""

from __future__ import annotations

import numpy as np

from .cells import Floats
from .lines import offsets_of, profiles_of, strengths_of
from .mesh import Mesh
from .outlines import Outline, outlines
from .picture import Pixels

_FLAWLESS = 0.98
_PASSES = (
    (900, False, 1),
    (500, False, _FLAWLESS),
    (900, True, _FLAWLESS),
    (500, True, 0.85),
    (1500, False, 0.85),
    (1500, True, 0.85),
)
"""The size at which the picture is searched, whether for ruled lines only, and the support of an
earlier find that makes the pass needless."""
_HOPELESS, _LEAST_SUPPORT = 0.12, 0.62
_WIDEST_LATTICE = 40


def find_meshes(grey: Pixels) -> list[Mesh]:
    """The grids in a picture, the largest first."""
    found: list[Mesh] = []
    for side, ruled, enough in _PASSES:
        if any(mesh.support > enough for mesh in found):
            break
        for outline in outlines(grey, side, ruled=ruled):
            middle = outline.project(np.array([[outline.size]], np.float32) / 2)[0, 0]
            if any(mesh.support > _FLAWLESS and mesh.covers(middle) for mesh in found):
                continue
            mesh = _fitted(255 - grey if outline.light_lines else grey, outline)
            if mesh and mesh.support >= _LEAST_SUPPORT:
                found.append(mesh)
    best: list[Mesh] = []
    for mesh in sorted(found, key=lambda each: -each.support - 0.03 * each.boxed):
        if not any(other.covers(mesh.points[4:6, 4:6].mean(axis=(0, 1))) for other in best):
            best.append(mesh)
    return sorted(best, key=lambda mesh: -mesh.area)


def _fitted(grey: Pixels, outline: Outline) -> Mesh | None:
    if max(outline.size) > _WIDEST_LATTICE:
        return None
    points = _window(grey, outline)
    if not np.isfinite(points).all() or np.abs(points).max() > 3 * max(grey.shape):
        return None
    flat = _judged(grey, points)
    if flat.support > _FLAWLESS or flat.support < _HOPELESS:
        return flat
    for reach in (9, 9, 5, 3):
        level, upright = profiles_of(grey, points)
        down, across = offsets_of(level, reach), offsets_of(upright, reach).T
        along_rows, along_columns = np.gradient(points, axis=(1, 0))
        points = points + across[..., None] * along_rows + down[..., None] * along_columns
    return max(flat, _judged(grey, points), key=lambda mesh: mesh.support)


def _window(grey: Pixels, outline: Outline) -> Floats:
    """The nine by nine cells, in or around ``outline``, that have the most lines."""
    spare = [max(0, 9 - count) for count in outline.size]
    xs, ys = (np.arange(-more, n + more + 1) for more, n in zip(spare, outline.size, strict=True))
    points = outline.project(np.dstack(np.meshgrid(xs, ys)).astype(np.float32))
    if points.shape[:2] == (10, 10):
        return points
    strengths = _boundaries(grey, points, 5)
    usual = float(
        np.median(strengths[0][spare[1] :, spare[0] :][: outline.size[1], : outline.size[0]])
    )
    slide = np.lib.stride_tricks.sliding_window_view
    score = np.zeros((len(ys) - 9, len(xs) - 9))
    for strength, view in zip(strengths, (score, score.T), strict=True):
        view += slide(_seen(strength, usual), (10, 9)).sum(axis=(2, 3))
        heavy = np.minimum(strength / (usual + 1), 4)
        view += 0.3 * slide(heavy, (10, 9))[:, :, [3, 6]].sum(axis=(2, 3))
    top, left = np.unravel_index(score.argmax(), score.shape)
    return points[top : top + 10, left : left + 10]


def _judged(grey: Pixels, points: Floats) -> Mesh:
    wider = np.pad(points, ((2, 2), (2, 2), (0, 0)), "reflect", reflect_type="odd")
    strengths = [strengths_of(each) for each in profiles_of(grey, wider)]
    edges = [strengths_of(each, 3) for each in profiles_of(grey, wider, edges=True)]
    usual = float(np.median(strengths[0][2:-2, 2:-2]))
    seen = [_seen(np.maximum(*pair), usual) for pair in zip(strengths, edges, strict=True)]
    # A border may be missing or cropped, so the inner lines count for most.
    support = min(0.9 * each[3:-3, 2:-2].mean() + 0.1 * each[2:-2, 2:-2].mean() for each in seen)
    weakest = min(np.sort(each[3:-3, 2:-2].mean(axis=1))[0] for each in seen)
    goes_on = [max(each[2:-2, :2].mean(), each[2:-2, -2:].mean()) > 0.75 for each in seen]
    boxed = all(_has_boxes(np.median(each[2:-2, 2:-2], axis=1)) for each in strengths)
    if boxed and min(each[[5, 8], 2:-2].mean() for each in seen) > 0.9:
        support, weakest = (2 + support) / 3, max(weakest, 0.3)  # thin lines may be all but lost
    return Mesh(
        points, float(min(support, weakest + 0.55)) - _unevenness(points), boxed, not any(goes_on)
    )


def _boundaries(grey: Pixels, points: Floats, reach: int) -> list[Floats]:
    """The strength of each side of a cell, be it a stroke or only a change of tone."""
    pairs = zip(profiles_of(grey, points), profiles_of(grey, points, edges=True), strict=True)
    return [
        np.maximum(strengths_of(stroke, reach), strengths_of(edge, reach)) for stroke, edge in pairs
    ]


def _seen(strengths: Floats, usual: float) -> Floats:
    return np.asarray(np.clip(strengths / max(0.25 * usual, 2) - 0.3, 0, 1), np.float32)


def _has_boxes(lines: Floats) -> bool:
    return bool(lines[[3, 6]].min() > 1.15 * lines[[1, 2, 4, 5, 7, 8]].max())


def _unevenness(points: Floats) -> float:
    """Lines that have been pulled on to other print leave cells unlike their neighbours."""
    cell = np.median(np.linalg.norm(np.diff(points, axis=1), axis=2)) + 1e-6
    kinks = [np.linalg.norm(np.diff(points, 2, axis=axis), axis=2).ravel() for axis in (0, 1)]
    kink = float(np.quantile(kinks, 0.97) / cell)
    return max(0.3 * kink, kink - 0.12)
