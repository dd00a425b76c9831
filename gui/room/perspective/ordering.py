"""The order in which to paint convex solids so that the near ones cover the far ones.

Sorting by distance is not enough: a long table is both behind and in front of its chairs. But two
convex solids have a plane between them, and the one on the eye's side cannot be hidden by the
other (Schumacker and others, 1969).
"""

from __future__ import annotations

import numpy as np
import shapely

from .camera import Points
from .mesh import Mesh

_TOUCHING = 0.01


def far_to_near(mesh: Mesh, eye: Points, projected: Points) -> list[int]:
    """``projected`` is where the mesh's points are in the picture."""
    starts = mesh.first_vertex[:-1]
    corners = np.minimum.reduceat(projected, starts), np.maximum.reduceat(projected, starts)
    boxes = np.asarray(shapely.box(*corners[0].T, *corners[1].T))
    one, other = shapely.STRtree(boxes).query(boxes)
    one, other = one[one < other], other[one < other]
    # Solids that run into each other are parted where they do so least.
    above, below = mesh.lows[other] - mesh.highs[one], mesh.lows[one] - mesh.highs[other]
    gaps, rising = np.maximum(above, below), above > below
    parting = gaps >= np.minimum(gaps.max(1, keepdims=True), 0) - _TOUCHING
    planes = np.where(rising, mesh.highs[one], mesh.highs[other]) + gaps / 2
    other_is_nearer = (mesh.axes @ eye > planes) == rising
    # Where two planes disagree, neither solid hides any of the other.
    votes = (parting & other_is_nearer).any(1).astype(int) - (parting & ~other_is_nearer).any(1)
    behind: list[list[int]] = [[] for _ in mesh.solids]
    nearer, further = np.where(votes > 0, other, one), np.where(votes > 0, one, other)
    for near, far in zip(nearer[votes != 0].tolist(), further[votes != 0].tolist(), strict=True):
        behind[near].append(far)
    away = np.linalg.norm(mesh.points[starts] - eye, axis=1)
    return _each_after(behind, np.argsort(-away).tolist())


def _each_after(behind: list[list[int]], seeds: list[int]) -> list[int]:
    """A topological order by depth-first search, which breaks a circle where it meets it."""
    order, seen = [], [False] * len(behind)
    path = [(-1, iter(seeds))]
    while path:
        for solid in path[-1][1]:
            if not seen[solid]:
                seen[solid] = True
                path.append((solid, iter(behind[solid])))
                break
        else:
            order.append(path.pop()[0])
    return order[:-1]
