"""Turns the lists of a programming language into rows, and leaves the text round them."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from ..document import BOXES
from .lines import Line, likely_cells

_LIST = re.compile(r"[\[({]\s*(?:[\[({]\s*)?(?:['\"\d._-]|None|null|nan|nil)")
_BRACKETED = re.compile(r"[\[({]([^\[\](){}]*)[\])}]")
_STRING = re.compile(r"""(["'])([^"'\n]{4,})\1""")
_ASIDE = re.compile(r"\s*(?!None|null|nan|nil|NaN)[A-Za-z][a-z]+\b[^\"']*|\s*+\w{0,3}\s*")
_PUZZLE = re.compile(r"[\d.]{36,}")
_SYNTAX = re.compile(r"[,;\s]*[\[\](){}][\[\](){},;\s]*")


class _List(NamedTuple):
    """An innermost list: its span in the text, its last line, and its rows."""

    start: int
    stop: int
    last: int
    rows: list[Line]


def unbracketed(lines: list[Line]) -> list[Line]:
    """A line for each innermost list, or each string in it, in its place among the others."""
    text = "\n".join(line.text for line in lines)
    if not any(map(text.__contains__, "[({")) or not _LIST.search(text):
        return lines
    lists = list(_lists(lines, text))
    if sum(_digits(row.text) for each in lists for row in each.rows) * 2 <= _digits(text):
        lists = list(_whole_grids(lists))  # the rest are likelier remarks, or candidates
    if not lists:
        return lines
    result: list[Line] = []
    at = offset = 0
    for each in [*lists, _List(len(text), len(text), len(lines), [])]:
        # What shares a line with a list is code, unless it is a puzzle.
        pieces = text[offset : each.start].split("\n")
        shared = {0} if offset else set()
        shared |= {len(pieces) - 1} if each.rows else set()
        between = [
            Line(lines[at + below].number, piece)
            for below, piece in enumerate(pieces)
            if (_PUZZLE.search(piece) if below in shared else not _SYNTAX.fullmatch(piece))
        ]
        written = [line.text for line in between if line.text.strip()]
        if len(written) > 1 or any(_digits(piece) >= 16 for piece in written):
            result += between
        result += each.rows
        at, offset = each.last, each.stop
    return result


def _lists(lines: list[Line], text: str) -> Iterator[_List]:
    at = offset = 0
    for found in _BRACKETED.finditer(text):
        at += text.count("\n", offset, found.start())
        offset = found.start()
        inside = found[1]
        if _ASIDE.fullmatch(inside):
            continue
        rows = []
        below = start = 0
        for string in _STRING.finditer(inside):
            below += inside.count("\n", start, string.start())
            start = string.start()
            rows.append(Line(lines[at + below].number, string[2]))
        rows = rows or [Line(lines[at].number, " ".join(inside.split()).removesuffix(","))]
        yield _List(*found.span(), at + inside.count("\n"), rows)


def _whole_grids(lists: list[_List]) -> Iterator[_List]:
    """Those that hold a grid, alone or with their neighbours."""
    for width, group in groupby(lists, key=lambda each: len(likely_cells(each.rows[0].text))):
        run = list(group)
        side = math.isqrt(width)
        flat = side * side == width and side in BOXES
        if flat or (width > 3 and sum(len(each.rows) for each in run) >= width - 1):
            yield from run


def _digits(text: str) -> int:
    return sum(map(text.count, "0123456789."))
