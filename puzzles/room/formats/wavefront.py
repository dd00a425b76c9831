"""Solids as a Wavefront OBJ model, in which y is up and the front is at +z."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ..solids.solid import Solid, faces, normals


def model_of(solids: Iterable[Solid], height: float) -> str:
    """Whatever stands above ``height`` is left out, since a model is stretched to its box."""
    lines, first = [], 1
    for solid in solids:
        points = np.array(solid.vertices)
        if points[:, 2].max() > height + 1:
            continue
        lines += [f"v {x:.3f} {z:.3f} {y:.3f}" for x, y, z in solid.vertices]
        for face, normal in zip(faces(len(solid.near)), normals(solid), strict=True):
            ring = points[list(face)]
            # Faces run anticlockwise from outside, and swapping two axes reverses them.
            reverse = np.cross(ring, np.roll(ring, -1, 0)).sum(0) @ normal > 0
            order = reversed(face) if reverse else face
            lines.append(f"f {' '.join(str(first + at) for at in order)}")
        first += len(points)
    return "\n".join([*lines, ""])
