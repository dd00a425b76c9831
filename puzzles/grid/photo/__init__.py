"""Reads a classic sudoku from a photograph or a screenshot.

``picture`` decodes the file, ``outlines`` proposes where a grid may be, ``finding`` fits a ``mesh``
to its ``lines``, ``cells`` and ``digits`` read each cell, and ``choice`` lets the solver choose
among the likely readings. ``reader`` joins them.
"""

from __future__ import annotations

from ....core import Control
from ...files.errors import InputError
from .reading import Reading


def read_picture(data: bytes) -> Reading:
    """The sudoku in an image file. Raises ``InputError``."""
    from .reader import read  # OpenCV is slow to load

    return read(data)


def attempt(data: bytes, control: Control) -> Reading | InputError:
    """:func:`read_picture` as a worker's task."""
    try:
        return read_picture(data)
    except InputError as error:
        return error
