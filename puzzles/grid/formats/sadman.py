"""The .sdk file of SadMan and SudoCue: a grid under ``#`` headers, or in ``[sections]``."""

from __future__ import annotations

import re

from ...files.errors import InputError
from ...files.source import Source
from ..document import Grid
from .cleaning import lines_of
from .lines import Line
from .plain import read_lines

_HEADER = re.compile(r"^#([ADCBSLU]) ?(.*)", re.MULTILINE)
_SECTION = re.compile(r"\s*\[([A-Za-z ]+)\]\s*")


def recognises(source: Source) -> bool:
    head = source.head
    if re.search(r"(?im)^\[Puzzle\]", head):
        return True
    letters = {letter for letter, _ in _HEADER.findall(head)}
    sure = source.extension == ".sdk" or len(letters) > 2 or re.search(r"(?m)^#[AD] ", head)
    return bool(letters and sure)


def read(source: Source) -> list[Grid]:
    sections: dict[str, list[Line]] = {"puzzle": []}
    name = "puzzle"
    for line in lines_of(source):
        if heading := _SECTION.fullmatch(line.text):
            name = heading[1].lower()
        else:
            sections.setdefault(name, []).append(line)
    grids = read_lines(source, sections.pop("puzzle"))
    if len(grids) == 1:
        headers = {letter: text.strip() for letter, text in reversed(_HEADER.findall(source.head))}
        grids[0] = grids[0].replace(title=headers.get("D", ""), author=headers.get("A", ""))
        if state := sections.pop("state", None):
            played = read_lines(source, state)[0]
            if played.size != grids[0].size:
                raise InputError("the state is not the size of the puzzle", state[0].number)
            grids[0] = grids[0].filled(played.values)
    source.warnings += [f"its [{name}] section is not read" for name in sections]
    return grids
