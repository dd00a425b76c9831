"""Latin squares: each value once in every row and every column."""

from ..files.source import Source
from ..grid.formats import dzn, pls


def recognises(source: Source) -> bool:
    return pls.recognises(source) or dzn.recognises(source)
