"""Partial latin squares as lsencode writes them: ``order N``, symbols from 0, and -1 for empty."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ...files.errors import InputError, quoted
from ...files.source import Source
from ..document import Grid, latin_square
from .cells import make_grid, require_order
from .writers import require_plain, single

_HEADER = re.compile(
    r"(?:[ \t]*(?:#.*)?\n)*[ \t]*order[ \t]+(\d{1,18})[ \t]*$", re.IGNORECASE | re.MULTILINE
)


def recognises(source: Source) -> bool:
    return _HEADER.match(source.head) is not None


def read(source: Source) -> list[Grid]:
    header = _HEADER.match(source.text)
    assert header is not None
    size, first = int(header[1]), header[0].count("\n") + 1
    require_order(size, first)
    meaning = {str(symbol): symbol + 1 for symbol in range(-1, size)}
    values: list[int] = []
    last = first
    for number, line in enumerate(source.text[header.end() :].split("\n"), first):
        words = line.partition("#")[0].split(maxsplit=10 * size)
        if not words:
            continue
        last = number
        if len(values) == size * size:
            raise InputError(f"there are more than {size} rows, which is the order", number)
        if len(words) != size:
            raise InputError(f"this row has {len(words)} cells, but the order is {size}", number)
        for word in words:
            if word not in meaning:
                raise InputError(f"{quoted(word)} is not a number from -1 to {size - 1}", number)
            values.append(meaning[word])
    if len(values) != size * size:
        raise InputError(f"there are {len(values) // size} rows, but the order is {size}", last)
    return [make_grid(source, size, values) if source.kind else latin_square(size, values)]


def write(grids: Sequence[Grid]) -> bytes:
    grid = require_plain(single(grids, "a .pls file"))
    rows = (" ".join(str(value - 1) for value in row) for row in grid.rows())
    return "\n".join([f"order {grid.size}", *rows, ""]).encode()
