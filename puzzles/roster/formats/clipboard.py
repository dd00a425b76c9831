"""Cells and names on their way to and from a spreadsheet's clipboard."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..document import LONGEST_NAME, Cell, Roster
from .table.codes import value_named

_NAME_HEADINGS = ("name", "names", "person", "people", "staff", "employee", "employees")


def block_text(roster: Roster, people: Sequence[int], days: Sequence[int]) -> str:
    names = roster.names
    rows = ([roster.cells[person][day] for day in days] for person in people)
    return "\n".join("\t".join("" if at is None else names[at] for at in row) for row in rows)


def pasted_cells(roster: Roster, text: str, corner: Cell) -> dict[Cell, int | None] | None:
    """A block of shifts laid from ``corner``, or None if the text is something else."""
    cells: dict[Cell, int | None] = {}
    values: dict[str, int | None] = {}
    for person, line in enumerate(text.splitlines(), corner[0]):
        for day, word in enumerate(map(str.strip, line.split("\t")), corner[1]):
            if word not in values:
                values[word] = value_named(word, roster.names)
            if word and values[word] is None:
                return None
            cells[person, day] = values[word]
    return cells if any(values) else None


def are_names(text: str) -> bool:
    """Whether pasted text is a list of people, and not a table or a problem of another kind."""
    names = pasted_names(text)
    wordy = all(re.search(r"[^\W\d]", name) and not re.search(r"[;{}|]", name) for name in names)
    lines = text.strip().splitlines()
    narrow = len(lines) == 1 or all(len(re.split(r"[\t,]", line.strip())) <= 2 for line in lines)
    return bool(names) and wordy and narrow and max(map(len, names)) <= LONGEST_NAME


def pasted_names(text: str) -> list[str]:
    """Names in a column, in a row, or as first and last names in two columns."""
    lines = [line for line in text.splitlines() if line.strip()]
    if len(lines) == 1:
        lines = re.split(r"[\t;,]", lines[0])
    names = [name for line in lines if (name := " ".join(line.strip().strip('"').split()))]
    return names[1:] if len(names) > 1 and names[0].lower() in _NAME_HEADINGS else names
