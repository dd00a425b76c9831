"""The ways in which a line may be cut into cells. Cells come out in upper case."""

from __future__ import annotations

import csv
import re
from collections.abc import Callable, Iterator
from functools import lru_cache, partial

from .lines import Line, is_border

Cutter = Callable[[str], list[str]]

_WHOLE = re.compile(r"0?(-?\d{1,3}?)(?:[.,]0+|(?:[.,]0+)?E\+00)")
_WRITTEN_BLANK = re.compile(r"(?<!\w)[0Xx](?!\w)|[._*?·-]|0\d|\d0")


def cutters(lines: list[Line]) -> Iterator[Cutter]:
    """Those that may suit ``lines``, the most trustworthy first."""
    texts = [line.text for line in lines if line.text and not is_border(line.text)]
    everything = "\n".join(texts)
    for delimiter in "\t;,":
        if delimiter in everything:
            yield partial(_delimited, delimiter)
    if "|" in everything:
        yield _barred
    yield partial(_words, r"[\s|!+]+")
    if not re.search(r"[,;] *[,;]", everything):
        yield partial(_words, r"[\s|!+,;/]+")
        yield _characters
    # Spaces stand for empty cells only where nothing else does, or a short row would be misread.
    rows = [text for text in texts if not re.search(r"[^\W\d]{2}", text)]
    if not any(map(_WRITTEN_BLANK.search, rows)):
        if "\t" in everything and not any(text.endswith("\t") for text in rows):
            yield partial(_trimmed_tabs, max(text.count("\t") for text in texts) + 1)
        if barred := [text for text in rows if "|" in text]:
            yield from _by_position(barred)
        elif any(text[1::2].strip() for text in rows) and {*map(len, rows)} in ({9}, {81}):
            yield lambda text: [character.strip() for character in text]


@lru_cache(maxsize=1024)
def _cell(field: str) -> str:
    text = field.strip().strip("\"'`").strip().upper()
    if len(text) > 4 and text.startswith("**"):
        text = text.strip("*")
    if whole := _WHOLE.fullmatch(text):
        return whole[1]
    if len(text) == 2 and text[0] == "0" and text[1].isdigit():
        return text[1]
    return text[0] if text in ("..", "__", "--") else text.removesuffix(".") or text


def _delimited(delimiter: str, text: str) -> list[str]:
    """An empty field is an empty cell."""
    try:
        quoted = '"' in text and csv.reader([text], delimiter=delimiter, skipinitialspace=True)
        return [*map(_cell, next(quoted) if quoted else text.split(delimiter))]
    except csv.Error:
        return []


def _trimmed_tabs(width: int, text: str) -> list[str]:
    """For rows whose last tabs an editor has taken off."""
    cells = _delimited("\t", text)
    return cells + [""] * (width - len(cells))


def _barred(text: str) -> list[str]:
    """A bar between every two cells, as in a Markdown table. A double bar only marks a box."""
    fields = text.split("|")[1:-1] if text.lstrip().startswith("|") else text.split("|")
    return [_cell(field) for field in fields if field or " |" not in text]


def _words(separators: str, text: str) -> list[str]:
    return [_cell(word) for word in re.split(separators, _framed(text)) if word]


def _characters(text: str) -> list[str]:
    return list(re.sub(r"[\s|!+,;/\"']", "", _framed(text)).upper())


def _framed(text: str) -> str:
    """Without any remark to the right of the frame."""
    inside, _, remark = text.rpartition("|")
    return inside if text.lstrip().startswith("|") and re.search("[a-z]{3}", remark) else text


def _by_position(rows: list[str]) -> Iterator[Cutter]:
    """Bars between boxes and spaces for empty cells: a cell is known by its place in its box."""
    inside = slice(1, -1) if all(row.lstrip().startswith("|") for row in rows) else slice(None)
    parts = rows[0].split("|")[inside]
    if not parts:
        return
    across = len(rows) // len(parts) if len(rows) <= 25 else len(parts)
    pitch = round(len(parts[0]) / max(across, 1))

    def cut(text: str) -> list[str]:
        cells = []
        for part in text.split("|")[inside] if "|" in text else []:
            edges = [*range(0, pitch * across, pitch), len(part)]
            cells += [_cell(part[edges[at] : edges[at + 1]]) for at in range(across)]
        return cells

    if across > 1 and pitch:
        yield cut
