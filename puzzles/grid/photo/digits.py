"""A small convolutional network that names the digit in a cell. ``python -m training`` makes it."""

from __future__ import annotations

from functools import cache
from importlib.resources import files
from typing import NamedTuple

import numpy as np

from .cells import Floats

TURNED = 10
"""The class of a digit that is not upright. Class 0 is a cell with no digit, or only small ones."""
WEIGHTS = "digits.npz"


class Convolution(NamedTuple):
    channels: int
    side: int = 3
    stride: int = 1
    pooled: bool = False


CONVOLUTIONS = (
    Convolution(16, side=5, stride=2),
    Convolution(32, pooled=True),
    Convolution(48, pooled=True),
    Convolution(64),
)
"""Two dense layers follow them."""


def classify(patches: Floats) -> Floats:
    """For each patch, the logarithm of the probability of each class."""
    *filters, (hidden, hidden_bias), (last, last_bias) = _layers()
    signal = patches[..., None]
    for layer, (kernel, bias) in zip(CONVOLUTIONS, filters, strict=True):
        signal = _convolved(signal, layer, kernel, bias)
    signal = np.maximum(signal.reshape(len(patches), -1) @ hidden + hidden_bias, 0)
    return normalised(signal @ last + last_bias)


def normalised(scores: Floats) -> Floats:
    """Logarithms of probabilities that add up to 1 along the last axis."""
    return np.asarray(scores - np.logaddexp.reduce(scores, axis=-1, keepdims=True), np.float32)


def _convolved(signal: Floats, layer: Convolution, kernel: Floats, bias: Floats) -> Floats:
    """Axes are patch, row, column and channel."""
    rim = (layer.side // 2,) * 2
    padded = np.pad(signal, ((0, 0), rim, rim, (0, 0)))
    windows = np.lib.stride_tricks.sliding_window_view(padded, (layer.side,) * 2, axis=(1, 2))
    windows = windows[:, :: layer.stride, :: layer.stride].transpose(0, 1, 2, 4, 5, 3)
    result = np.maximum(np.tensordot(windows, kernel, 3) + bias, 0)
    if layer.pooled:
        result = np.maximum(result[:, ::2], result[:, 1::2])
        result = np.maximum(result[:, :, ::2], result[:, :, 1::2])
    return np.asarray(result, np.float32)


@cache
def _layers() -> list[tuple[Floats, Floats]]:
    with (files("gridwright.assets") / WEIGHTS).open("rb") as stream, np.load(stream) as stored:
        arrays = [stored[name].astype(np.float32) for name in stored.files]
    return list(zip(arrays[::2], arrays[1::2], strict=True))
