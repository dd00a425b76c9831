"""Readers and writers of grids. A reader is a module with ``recognises`` and ``read``."""

from __future__ import annotations

from importlib import import_module

from ...files.source import Source
from ..document import Grid

_READERS = (
    "pls",
    "dzn",
    "gnome",
    "fpuzzles",
    "opensudoku",
    "tatham",
    "killer",
    "hodoku",
    "sukaku",
    "simple_sudoku",
    "sadman",
)
"""Asked in this order, and imported only then, so that other kinds do not wait for them."""


def read_grids(source: Source) -> list[Grid]:
    readers = (import_module(f".{name}", __name__) for name in _READERS)
    reader = next((each for each in readers if each.recognises(source)), None)
    grids: list[Grid] = (reader or import_module(".plain", __name__)).read(source)
    return grids
