"""The labels that number the rows or the columns of a grid."""

from __future__ import annotations

import re

from .lines import Line, is_border, likely_cells

_LABEL = re.compile(r" *((?i:row|line|r) ?)?(\d{1,3}|[A-Za-z])(: *|[.)]? +)(?=\S)")
_RUN_TOGETHER = re.compile(r"[| ]*(?!\d+\.0+\b)[\dA-Z._*-]{3}")
_FLOAT = re.compile(r"(?<!\S)\d+\.(?!\S)")


def counts_up(labels: list[str]) -> bool:
    """Whether they number rows or columns: 1 2 3, 0 1 2, A B C or R1 R2 R3."""
    bare = [re.sub(r"^(?:R|C|ROW|COL|COLUMN)[ _]?(?=\d)|[:.)]$", "", label) for label in labels]
    places = range(len(labels))
    return bare in (
        [str(place + 1) for place in places],
        [str(place) for place in places],
        [chr(ord("A") + place) for place in places],
        [chr(ord("A") + place + (place >= 8)) for place in places],  # I is often skipped
    )


def without_row_labels(lines: list[Line]) -> list[Line]:
    """Take ``Row 1:``, ``2.`` or ``r3`` off the start of lines that then make a square."""
    runs: list[dict[int, str]] = []
    following = None
    for at, line in enumerate(lines):
        label = _LABEL.match(line.text)
        place = _place(label) if label else None
        if label and place is not None and place in (0, 1, following):
            if place != following:
                runs.append({})
            runs[-1][at] = line.text[label.end() :]
            following = place + 1
        elif following is not None and line.text.strip() and not is_border(line.text):
            following = None
    bare = {at: text for run in runs if _is_square(list(run.values())) for at, text in run.items()}
    if not bare:
        return lines
    return [Line(line.number, bare.get(at, line.text)) for at, line in enumerate(lines)]


def _place(label: re.Match[str]) -> int | None:
    """Its number, or None if it is written like the cells after it and so may be one of them."""
    prefix, name, end = label.groups()
    rest = label.string[label.end() :]
    if not prefix and not end.strip() and not _RUN_TOGETHER.match(rest):
        return None
    if not prefix and end.strip() == "." and _FLOAT.search(rest):
        return None
    return int(name) if name.isdigit() else ord(name.upper()) - ord("A")


def _is_square(rows: list[str]) -> bool:
    """A damaged row is allowed for, so that it is reported as such."""
    size = len(rows)
    return size > 2 and sum(len(likely_cells(row)) == size for row in rows) >= size - 1
