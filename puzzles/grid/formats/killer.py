"""Killer sudoku as forums post them, one to a line.

In the short form, each of 81 characters is a cage's sum or points at a neighbour in its cage. In
the long form, ``3x3::k:`` is followed by 256 * sum + cage for each cell.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from string import ascii_lowercase, ascii_uppercase, digits

from ...files.errors import InputError, on_line, quoted
from ...files.source import Source
from ..document import BOXES, Cage, Grid, cell_name, sudoku
from .cells import require_few

_SUMS = digits + ascii_uppercase + ascii_lowercase[:10]
_POINTERS = {
    "<": (0, -1),
    ">": (0, 1),
    "^": (-1, 0),
    "v": (1, 0),
    "`": (-1, -1),
    "'": (-1, 1),
    ",": (1, -1),
    ".": (1, 1),
}
_SHORT = re.compile(r"[0-9A-Za-jv<>^`',.]+")
_WORD = re.compile(r"[^\s\[\]\";]+")
_HEADING = re.compile(r"\b(\d{1,2})x(\d{1,2}):([a-z]*):k:", re.IGNORECASE)
_NUMBER = re.compile(r"[\s>]*(\d{1,9})[ \t]*:")
_LAST_NUMBER = re.compile(r"(\d{1,9})\b")
_BROKEN_NUMBER = re.compile(r"(?<=:)(\d{1,4})\n(\d{0,4}:)")
_OTHER_PUZZLE = re.compile(r"(?=\d*\.|\d*0)[\d.]{81}")


def recognises(source: Source) -> bool:
    head = source.head
    if head.lstrip().startswith(("{", "<?")):
        return False
    return _HEADING.search(head) is not None or bool(_short_forms(head))


def read(source: Source) -> list[Grid]:
    text = _BROKEN_NUMBER.sub(lambda parts: f"{parts[1]}{parts[2]}\n", source.text)
    short, headings = _short_forms(text), list(_HEADING.finditer(text))
    require_few(len(short) + len(headings))
    found = [(line, _from_pointers(word, line)) for line, word in short]
    line, counted_to = 1, 0
    for heading in headings:
        line += text.count("\n", counted_to, heading.start())
        counted_to = heading.start()
        found.append((line, _from_numbers(heading, line)))
    taken = {line for line, _ in found}
    for line, words in enumerate(text.split("\n"), 1):
        if line not in taken and _OTHER_PUZZLE.search(words):
            source.warnings.append(f"line {line} is left out, since it is not a killer")
    return [grid for _, grid in sorted(found, key=lambda each: each[0])]


def _short_forms(text: str) -> list[tuple[int, str]]:
    """Each killer in the short form, with its line. It may be wrapped, or set out in nine rows."""
    if "^" not in text and "`" not in text:
        return []
    found: list[tuple[int, str]] = []
    joined, start = "", 0
    for line, words in enumerate(text.split("\n"), 1):
        whole = [word for word in _WORD.findall(words) if len(word) > 70 and _is_short_form(word)]
        part = "".join(words.split())
        if whole and (len(part) >= 81 or joined):
            found += [(line, _trimmed(word)) for word in whole]
            joined = ""
        elif _SHORT.fullmatch(part) and (joined or not set(part).isdisjoint("<>^`")):
            joined, start = joined + part, start if joined else line
            if len(joined) == 81 and _is_short_form(joined):
                found.append((start, joined))
                joined = ""
        else:
            if len(joined) > 70 and _is_short_form(joined):
                found.append((start, joined))
            joined = ""
    if len(joined) > 70 and _is_short_form(joined):
        found.append((start, joined))
    return found


def _is_short_form(word: str) -> bool:
    """Whether it has many pointers, some of them up or down. Markup and CSV rows do not."""
    across = word.count("<") + word.count(">")
    down = word.count("^") + word.count("`")
    sums = sum(char in _SUMS for char in word)
    return down > 0 and across + down > 12 and sums > 8 and len(_SHORT.sub("", word)) < 4


def _trimmed(word: str) -> str:
    """Without the next field of a CSV row, or the full stop of a sentence."""
    return word[:81] if word[81:82] in (",", ".") else word


def _from_pointers(word: str, line: int) -> Grid:
    if stray := _SHORT.sub("", word):
        raise InputError(f"{quoted(stray[0])} is neither a sum nor a pointer of a killer", line)
    if len(word) != 81:
        raise InputError(f"this killer has {len(word)} cells, not 81", line)
    cages: dict[int, list[int]] = {}
    for cell in range(81):
        cages.setdefault(_head(word, cell, line), []).append(cell)
    return _killer(9, [(cells, _SUMS.index(word[head])) for head, cells in cages.items()], line)


def _head(word: str, cell: int, line: int) -> int:
    """The cell with the sum, to which the pointers from ``cell`` lead."""
    at = cell
    for _ in word:
        if word[at] in _SUMS:
            return at
        down, across = _POINTERS[word[at]]
        row, column = at // 9 + down, at % 9 + across
        if not (0 <= row < 9 and 0 <= column < 9):
            raise InputError(f"{cell_name(9, at)} points out of the grid", line)
        at = row * 9 + column
    raise InputError(f"the pointers from {cell_name(9, cell)} never reach a sum", line)


def _from_numbers(heading: re.Match[str], line: int) -> Grid:
    width, height, flags = int(heading[1]), int(heading[2]), heading[3].lower()
    size = width * height
    if size not in BOXES or {width, height} != set(BOXES[size]):
        raise InputError(f"a killer cannot have boxes of {width} by {height}", line)
    if flags not in ("", "d"):
        raise InputError(f"{quoted(flags)} stands for a rule that is not known", line)
    numbers, at = [], heading.end()
    while number := _NUMBER.match(heading.string, at):
        numbers.append(int(number[1]))
        at = number.end()
    if len(numbers) == size**2 - 1 and (last := _LAST_NUMBER.match(heading.string, at)):
        numbers.append(int(last[1]))
    if len(numbers) != size**2:
        raise InputError(f"this killer has {len(numbers)} cells, not {size**2}", line)
    cages: dict[int, list[int]] = {}
    for cell, code in enumerate(numbers):
        cages.setdefault(code, []).append(cell)
    summed = [(cells, code // 256) for code, cells in cages.items() if code >= 256]
    grid = _killer(size, summed, line)
    return grid.replace(diagonals=("falling", "rising")) if flags else grid


def _killer(size: int, cages: Sequence[tuple[list[int], int]], line: int) -> Grid:
    """A lone cell with no sum says nothing, and so is no cage."""
    kept = (Cage(tuple(cells), total) for cells, total in cages if total or len(cells) > 1)
    with on_line(line):
        return sudoku(size).replace(cages=tuple(kept))
