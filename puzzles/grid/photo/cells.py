"""Cuts a straightened grid into the patches that the classifier takes. Training shares this."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]

PITCH = 28
"""The side of a cell, in pixels."""
PATCH = 32
"""The side of a patch, which shows a little of the cells around."""
_INNER = slice(5, PATCH - 5)
_MIDDLE = slice(8, PATCH - 8)
FEWEST_GIVENS = 17
_FAINTEST_PRINT = 0.06


def cut(grey: Floats) -> Floats:
    """The 81 patches of a grid that has a margin of ``(PATCH - PITCH) / 2``, as ink on paper."""
    windows = np.lib.stride_tricks.sliding_window_view(grey, (PATCH, PATCH))
    patches = windows[::PITCH, ::PITCH].reshape(81, PATCH, PATCH)
    middles = patches[:, _MIDDLE, _MIDDLE] - _paper(patches)
    light_on_dark = np.cbrt((middles**3).mean(axis=(1, 2))).sum() > 0
    ink = darkness(255 - patches if light_on_dark else patches)
    return levelled(ink, float(np.sort(contrast(ink), axis=None)[-FEWEST_GIVENS // 2]))


def darkness(patches: Floats) -> Floats:
    """How much darker each pixel is than its cell's paper. As a ratio, it is the same in shadow."""
    paper = _paper(patches)
    return np.asarray((paper - patches) / (paper + 20), np.float32)


def contrast(ink: Floats) -> Floats:
    middles = np.abs(ink[:, _MIDDLE, _MIDDLE])
    return np.asarray(np.quantile(middles, 0.97, axis=(1, 2), keepdims=True), np.float32)


def levelled(ink: Floats, usual: float | Floats) -> Floats:
    """Scaled so that digits are about 1, while what is far fainter than the ``usual`` contrast of
    a digit, such as print from the back of the page, stays faint."""
    scale = np.maximum(contrast(ink), np.maximum(0.6 * usual, _FAINTEST_PRINT))
    return np.asarray(np.clip(ink / scale, -1.5, 1.5), np.float32)


def _paper(patches: Floats) -> Floats:
    return np.asarray(np.median(patches[:, _INNER, _INNER], axis=(1, 2), keepdims=True), np.float32)
