"""How deep each task is in the outline, from whichever way the list shows that."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise

from ....files.errors import InputError, quoted
from ....files.rows import indent_of
from ....files.source import Source
from ....files.text import folded
from ....files.times import parse_whole
from ...outline import levels_of
from .headings import Table

_NUMBERED = re.compile(r"\d+(?:\.\d+)*")
_OPTIONS = {"outline": "An outline, with summary tasks", "flat": "A plain list"}


def read_levels(source: Source, table: Table) -> list[int]:
    """0 for the top, and never more than one deeper than the task before."""
    if not (rows := table.rows):
        return []
    if "level" in table.columns:
        return levels_of(parse_whole(table.cell(row, "level") or "1", row.line) for row in rows)
    if "outline" in table.columns:
        return _numbered([table.cell(row, "outline") for row in rows])
    if "parent" in table.columns and any(table.cell(row, "parent") for row in rows):
        return _under_parents(table)
    identifiers = [table.cell(row, "id") for row in rows]
    signs = {
        "their numbers": _numbered(identifiers) if all(map(_is_numbered, identifiers)) else [],
        "their indents": levels_of(indent_of(table.cell(row, "name")) // 2 for row in rows),
        "the rows with only a name": _under_headings(table),
    }
    for sign, levels in signs.items():
        summaries = [rows[at] for at, (own, below) in enumerate(pairwise(levels)) if below > own]
        if summaries:
            # A summary's own duration is dropped, which does no harm if its dates are there too.
            timed = [
                row
                for row in summaries
                if table.cell(row, "duration") and not table.cell(row, "end")
            ]
            name = quoted(table.cell((timed or summaries)[0], "name"))
            doubt = f"going by {sign}, {name} is taken to be a summary of the tasks under it"
            sure = not timed and sign != "the rows with only a name"
            answer = source.ask(
                "table", "outline", "The tasks are", _OPTIONS, "outline", doubt * (not sure)
            )
            return levels if answer == "outline" else [0] * len(rows)
    return [0] * len(rows)


def _is_numbered(text: str) -> bool:
    return _NUMBERED.fullmatch(text.rstrip(".")) is not None


def _numbered(numbers: Sequence[str]) -> list[int]:
    """1.2 is inside 1, or 1.0, but only if there is such a task above it."""
    levels, above = [], list[str]()
    for number in numbers:
        plain = re.sub(r"(\.0)*\.?$", "", number)
        while above and not plain.startswith(above[-1]):
            above.pop()
        levels.append(len(above))
        above.append(f"{plain}.")
    return levels


def _under_parents(table: Table) -> list[int]:
    levels, above = [], list[set[str]]()
    for row in table.rows:
        parent = table.cell(row, "parent")
        while above and folded(parent) not in above[-1]:
            above.pop()
        if parent and not above:
            raise InputError(f"this task must come among the others of {quoted(parent)}", row.line)
        levels.append(len(above))
        above.append({folded(table.cell(row, each)) for each in ("id", "name")} - {""})
    return levels


def _under_headings(table: Table) -> list[int]:
    """If the list starts with a row that has only a name, each such row heads those after it."""
    bare = [
        not any(table.cell(row, each) for each in ("duration", "start", "end", "milestone"))
        for row in table.rows
    ]
    return [int(not each) for each in bare] if bare and bare[0] else []
