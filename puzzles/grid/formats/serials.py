"""Long numbers beside a grid, such as a seed or a time stamp, which are no part of any puzzle."""

from __future__ import annotations

import math
import re

from .lines import Line

_NUMBER = re.compile(r"(?<![\w.*?·•□-])\d{12,25}(?![\w*?·•□-]|\.[\d.])")
_MOST = 4


def without_serials(lines: list[Line]) -> tuple[list[Line], list[Line]]:
    """The lines without such numbers, and the numbers. Many of one length are rows or puzzles."""
    found: list[Line] = []
    for line in lines:
        found += [Line(line.number, number) for number in _NUMBER.findall(line.text)]
        if len(found) > _MOST:
            return lines, []
    if not found:
        return lines, []
    kept = [Line(line.number, _NUMBER.sub("", line.text).rstrip(" ")) for line in lines]
    lengths = {len(each.text) for each in found}
    runs = (run for line in kept for run in re.findall(r"[\w.*?·•□-]+", line.text))
    if any(len(run) in lengths and re.search(r"[\d.]", run) for run in runs):
        return lines, []
    return kept, found


def could_be_a_puzzle(number: str) -> bool:
    side = math.isqrt(len(number))
    return side * side == len(number) and int(max(number)) <= side


def is_a_puzzle(number: str) -> bool:
    """Whether it has empty cells, and no value twice in a row or a column."""
    side = math.isqrt(len(number))
    rows = [number[at : at + side] for at in range(0, len(number), side)]
    givens = [line.replace("0", "") for line in (*rows, *(number[at::side] for at in range(side)))]
    distinct = all(len(set(line)) == len(line) for line in givens)
    return could_be_a_puzzle(number) and "0" in number and distinct
