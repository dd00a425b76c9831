"""Readers and writers of grids. A reader is a module with ``recognises`` and ``read``."""

from __future__ import annotations

from ...files.source import Source
from ..document import Grid
from . import dzn, plain, pls

_READERS = (pls, dzn)


def read_grids(source: Source) -> list[Grid]:
    for reader in _READERS:
        if reader.recognises(source):
            grids: list[Grid] = reader.read(source)
            return grids
    return plain.read(source)
