"""From the bytes of a picture to a reading."""

from __future__ import annotations

from typing import NamedTuple

import cv2
import numpy as np
from threadpoolctl import threadpool_limits

from ....core.base.english import counted
from ...files.errors import InputError
from ..document import sudoku
from . import cells
from .cells import Floats
from .choice import Chances, Choice, choose, doubts, likeliest
from .colours import coloured_cells
from .digits import TURNED, classify, normalised
from .finding import find_meshes
from .mesh import Mesh, straightened
from .picture import Pixels, decode
from .reading import Reading

_SHOWN_PITCH = 96
_MOST_GRIDS = 6
_SHIFTS = ((0, 0), (1, 1), (-1, 1), (1, -1), (-1, -1))
_NO_GRID = "no 9 × 9 sudoku grid was found in the picture"
_REMARKS = {
    0: "as it was read the puzzle has no solution, so compare it with the picture",
    2: "as it was read the puzzle has several solutions; a digit may have been missed, and cages, "
    "lines and other rules are not read from a picture",
}


class _Sighting(NamedTuple):
    mesh: Mesh
    """Turned so that the digits are upright."""
    chances: Floats

    @property
    def digits(self) -> int:
        """How many are clear."""
        return int((self.chances[:, 1:].max(axis=1) > np.log(0.8)).sum())


def read(data: bytes) -> Reading:
    """On one thread: the arrays are small, and on a busy machine threads that wait for each other
    make it ten times slower."""
    threads = cv2.getNumThreads()
    cv2.setNumThreads(1)
    try:
        with threadpool_limits(1):
            return _read(decode(data))
    finally:
        cv2.setNumThreads(threads)


def _read(picture: Pixels) -> Reading:
    grey = np.asarray(cv2.cvtColor(picture, cv2.COLOR_RGB2GRAY), np.uint8)
    meshes = find_meshes(grey)[:_MOST_GRIDS]
    sightings = [each for mesh in meshes if (each := _sighted(grey, mesh)).digits >= 4]
    if not sightings:
        blank = any(mesh.certain and mesh.boxed for mesh in meshes)
        raise InputError("the grid in the picture has no digits to read" if blank else _NO_GRID)
    # A full grid beside a puzzle is the answer to an earlier one.
    mesh, chances = min(sightings, key=lambda each: each.digits > 78)
    board = straightened(picture, mesh.points, _SHOWN_PITCH)
    chosen, entries = _chosen(chances.tolist(), board)
    if chosen.solutions != 1 and not mesh.boxed and not (mesh.whole and mesh.certain):
        raise InputError(_NO_GRID)
    grid = sudoku(9, chosen.values).with_entries(entries)
    remarks = [_REMARKS[chosen.solutions]] if chosen.solutions in _REMARKS else []
    if len(sightings) > 1:
        remarks.append(
            f"the picture has {len(sightings)} grids and the largest puzzle was read; "
            "crop it to read another"
        )
    if entries:
        remarks.append(f"a player seems to have entered {counted(len(entries), 'digit')} in colour")
    unsure = doubts(chances.tolist(), grid.values, grid.givens)
    _, packed = cv2.imencode(".jpg", _evenly_lit(board)[..., ::-1])
    return Reading(grid, tuple(unsure), tuple(remarks), packed.tobytes())


def _evenly_lit(board: Pixels) -> Pixels:
    """With shadows lifted, so that the user can see what is doubtful. Dark mode is left alone."""
    small = cv2.resize(board, (54, 54), interpolation=cv2.INTER_AREA).max(axis=2)
    paper = cv2.medianBlur(small, 7)
    if np.mean(small.astype(float) - paper) > 0 and np.median(paper) < 70:
        return board
    light = cv2.resize(cv2.GaussianBlur(paper, (0, 0), 2), board.shape[:2])
    gain = np.clip(225 / (light + np.float32(1)), 1, 4)
    return np.asarray(np.clip(board * gain[..., None], 0, 255), np.uint8)


def _sighted(grey: Pixels, mesh: Mesh) -> _Sighting:
    fine = straightened(grey, mesh.points, 2 * cells.PITCH, cells.PATCH - cells.PITCH)
    flat = cv2.resize(fine.astype(np.float32), None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
    patches = cells.cut(np.asarray(flat, np.float32)).reshape(9, 9, cells.PATCH, cells.PATCH)
    views = [
        np.rot90(np.rot90(patches, turns), turns, (2, 3)).reshape(81, cells.PATCH, cells.PATCH)
        for turns in range(4)
    ]
    turns = int(np.argmin([np.exp(classify(view)[:, TURNED]).sum() for view in views]))
    # A reading that changes when the cell is moved by a pixel is not clear.
    scores = [classify(np.roll(views[turns], shift, (1, 2)))[:, :TURNED] for shift in _SHIFTS]
    upright = mesh._replace(points=np.ascontiguousarray(np.rot90(mesh.points, turns)))
    return _Sighting(upright, normalised(np.mean(scores, axis=0)))


def _chosen(chances: Chances, board: Pixels) -> tuple[Choice, dict[int, int]]:
    """The givens and the entries. Digits in colour are entries if the rest is a whole puzzle."""
    plain = likeliest(chances)
    if coloured := coloured_cells(board, [cell for cell in range(81) if plain[cell]]):
        empty = [0.0, *[-100.0] * 9]
        chosen = choose([empty if cell in coloured else each for cell, each in enumerate(chances)])
        if chosen.solutions == 1:
            return chosen, {cell: plain[cell] for cell in coloured}
    return choose(chances), {}
