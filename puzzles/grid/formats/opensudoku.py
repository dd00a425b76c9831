"""OpenSudoku's XML: collections of puzzles, and exported games."""

from __future__ import annotations

import re
from collections.abc import Mapping

from ...files.errors import InputError, quoted
from ...files.markup import parse_xml
from ...files.source import Source
from ..check import values_in
from ..document import Grid, Marks
from .cells import grid_from_text, make_grid, require_few

_VERSION = re.compile(r"\s*version: *(\d{1,3})\s+")
_CELL = re.compile(r"\s*([0-9])\|(-|[0-9,]{0,30})\|\|?([01])\|")


def recognises(source: Source) -> bool:
    return source.head.lstrip().startswith("<") and "<opensudoku" in source.head


def read(source: Source) -> list[Grid]:
    require_few(source.text.count("<") // 2)
    root = parse_xml(source.text.lstrip())
    name, author = (root.findtext(tag, "").strip() for tag in ("name", "author"))
    grids = []
    for number, game in enumerate(root.iter("game"), 1):
        try:
            grid = _game(source, game.attrib)
        except InputError as error:
            raise InputError(f"in game {number}, {error.cause}") from None
        grids.append(grid.replace(title=name and f"{name} {number}", author=author))
    return grids


def _game(source: Source, attributes: Mapping[str, str]) -> Grid:
    data = attributes.get("data", "").strip()
    version = _VERSION.match(data)
    if version is not None:
        grid = _played(source, data[version.end() :], int(version[1]))
    elif len(data) == 81:
        grid = grid_from_text(source, data, 9, None)
    else:
        raise InputError(f"there are {len(data)} cells, not 81")
    time = attributes.get("time", "")
    milliseconds = int(time) if time.isdecimal() and len(time) < 12 else 0
    return grid.replace(seconds=milliseconds // 1000, description=attributes.get("note", ""))


def _played(source: Source, data: str, version: int) -> Grid:
    if not 1 <= version <= 3:
        raise InputError(f"the cells are in version {version}, and only 1 to 3 are known")
    cells: list[tuple[str, str, str]] = _CELL.findall(data)
    if len(cells) != 81:
        raise InputError(f"there are {len(cells)} cells, not 81")
    marks = []
    for cell, (_, written, _) in enumerate(cells):
        numbers = [int(number) for number in re.findall(r"\d+", written)]
        notes = sorted(set(numbers)) if version == 1 else values_in(sum(numbers))
        if not all(1 <= note <= 9 for note in notes):
            raise InputError(f"{quoted(written)} is not a list of notes")
        if notes:
            marks.append(Marks(cell, notes=tuple(notes)))
    givens = [int(value) if editable == "0" else 0 for value, _, editable in cells]
    grid = make_grid(source, 9, givens).filled([int(value) for value, _, _ in cells])
    return grid.replace(marks=tuple(marks))
