"""Places the vertices of a graph by stress majorisation (Gansner, Koren and North, 2004)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...core import Control

if TYPE_CHECKING:
    from numpy import float32
    from numpy.typing import NDArray

Point = tuple[float, float]

_LARGEST_RING = 30
_LARGEST_SMALL = 150
_FARTHEST = 12


def arrange(size: int, ends: Sequence[tuple[int, int]], control: Control) -> list[Point]:
    """Positions at which an edge is about 1 long. The same graph always gets the same ones."""
    if _is_ring(size, ends):
        return _ring(size)
    import numpy as np

    wanted = _distances(size, ends)
    jitter = np.random.default_rng(0).normal(0, 0.1, (size, 2))
    points: NDArray[float32] = (_classical_scaling(wanted) + jitter).astype(np.float32)
    np.fill_diagonal(wanted, np.inf)
    pull = 1 / wanted
    weights = pull * pull
    totals = weights.sum(axis=1, keepdims=True)
    for _ in range(40 if size > _LARGEST_SMALL else 150):
        if control.expired():
            break
        x, y = points[:, 0], points[:, 1]
        push = pull / np.sqrt((x[:, None] - x) ** 2 + (y[:, None] - y) ** 2 + np.float32(1e-6))
        np.fill_diagonal(push, 0)
        best = (_times(weights - push, points) + push.sum(axis=1, keepdims=True) * points) / totals
        # All vertices move at once, so they go only part of the way, or they would oscillate.
        points = 0.2 * points + 0.8 * best
    points -= points.mean(axis=0)
    longest_first = np.linalg.eigh(points.T @ points)[1][:, ::-1]
    points = points @ longest_first
    points *= np.where(points[0] > 0, -1, 1)
    return [(float(x), float(y)) for x, y in points]


def _is_ring(size: int, ends: Sequence[tuple[int, int]]) -> bool:
    """A small graph with no edges, or with most of them, is clearest in a circle."""
    return size < 3 or (size <= _LARGEST_RING and (not ends or len(ends) > size * (size - 1) / 3))


def _ring(size: int) -> list[Point]:
    if size < 3:
        return [(float(at), 0.0) for at in range(size)]
    radius = 0.5 / math.sin(math.pi / size)
    turns = (2 * math.pi * at / size for at in range(size))
    return [(radius * math.sin(turn), -radius * math.cos(turn)) for turn in turns]


def _times(matrix: NDArray[float32], points: NDArray[float32]) -> NDArray[float32]:
    """``matrix @ points``, without the threads that BLAS would start and leave spinning."""
    import numpy as np

    product: NDArray[float32] = np.einsum("ij,kj->ik", matrix, np.ascontiguousarray(points.T))
    return product


def _distances(size: int, ends: Sequence[tuple[int, int]]) -> NDArray[float32]:
    """Lengths of shortest paths. Vertices with none between them are a little beyond the rest."""
    import numpy as np

    # Bit j of reached[i] says that j is within so many edges of i.
    reached = [1 << vertex for vertex in range(size)]
    distances = np.zeros((size, size), np.float32)
    for _ in range(_FARTHEST if size > _LARGEST_SMALL else size):
        rows = b"".join(bits.to_bytes((size + 7) // 8, "little") for bits in reached)
        packed = np.frombuffer(rows, np.uint8).reshape(size, -1)
        distances += 1 - np.unpackbits(packed, axis=1, count=size, bitorder="little")
        further = reached.copy()
        for one, other in ends:
            further[one] |= reached[other]
            further[other] |= reached[one]
        if further == reached:
            break
        reached = further
    return distances


def _classical_scaling(distances: NDArray[float32]) -> NDArray[float32]:
    """A first placing, from the two leading eigenvectors, found by orthogonal iteration."""
    import numpy as np

    squares = distances**2
    centred = (squares.mean(axis=0) + squares.mean(axis=1)[:, None] - squares - squares.mean()) / 2
    axes = np.random.default_rng(0).normal(size=(len(distances), 2)).astype(np.float32)
    for _ in range(30):
        axes, stretch = np.linalg.qr(_times(centred, axes))
    placed: NDArray[float32] = axes * np.sqrt(np.abs(np.diag(stretch)))
    return placed
