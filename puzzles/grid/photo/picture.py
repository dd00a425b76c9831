"""A picture's pixels, no more of them than reading it needs."""

from __future__ import annotations

from math import ceil

import numpy as np
from numpy.typing import NDArray

from ...files.pictures import open_picture

Pixels = NDArray[np.uint8]

_LONGEST_SIDE = 2000
_LONGEST_FOR_OPENCV = 32_766


def decode(data: bytes) -> Pixels:
    """Rows of red, green and blue."""
    upright = open_picture(data, _excess)
    factor = max(int(_excess(upright.size)), ceil(max(upright.size) / _LONGEST_FOR_OPENCV))
    return np.asarray(upright.reduce(factor) if factor > 1 else upright)


def _excess(size: tuple[int, int]) -> float:
    """A screenshot of a whole page is long, and its grid is as wide as its shorter side."""
    return min(max(size), 2 * min(size)) / _LONGEST_SIDE
