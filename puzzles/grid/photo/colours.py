"""Tells a player's digits from the givens, where they are in another colour."""

from __future__ import annotations

from collections.abc import Sequence

import cv2
import numpy as np

from .cells import FEWEST_GIVENS
from .picture import Pixels

_ALIKE, _UNLIKE = 10, 16
"""Distances in hue and saturation, in CIELAB units."""


def coloured_cells(board: Pixels, filled: Sequence[int]) -> set[int]:
    """Those of ``filled`` whose ink is plainly unlike the greyest, which the givens have."""
    if len(filled) <= FEWEST_GIVENS:
        return set()
    pitch = len(board) // 9
    lab = cv2.cvtColor(board, cv2.COLOR_RGB2LAB).astype(np.float32)
    middle = slice(pitch // 5, -pitch // 5)
    cells = lab.reshape(9, pitch, 9, pitch, 3)[:, middle, :, middle].swapaxes(1, 2)
    pixels = cells.reshape(81, -1, 3)[filled]
    depth = np.abs(pixels[..., 0] - np.median(pixels[..., 0], axis=1, keepdims=True))
    strokes = np.argsort(-depth, axis=1)[:, : depth.shape[1] // 20, None]
    inks = np.take_along_axis(pixels[..., 1:], strokes, axis=1).mean(axis=1) - 128
    greyest = inks[np.argsort(np.linalg.norm(inks, axis=1))[:FEWEST_GIVENS]]
    distances = np.linalg.norm(inks - np.median(greyest, axis=0), axis=1)
    if np.mean((distances > _ALIKE) & (distances < _UNLIKE)) > 0.05:
        return set()  # one ink in changing light
    return {cell for cell, distance in zip(filled, distances, strict=True) if distance >= _UNLIKE}
