"""Takes punctuation and numbering off one-line puzzles, where it cannot be a cell."""

from __future__ import annotations

import re
from collections.abc import Set

from .lines import Line

_NUMBERED = re.compile(r"(\d{1,6})\.(.*)")
_AFTER_WORDS = re.compile(r"[^\W\d_]{2}[:,]? +$")
_MARKS = "*_?.-"


def trimmed(lines: list[Line], runs: list[list[str]], lengths: Set[int]) -> list[list[str]]:
    """``runs`` has those of each line, and ``lengths`` those that a puzzle may have."""
    numbers = {
        int(found[1])
        for each in runs
        if each and len(each[0]) not in lengths and (found := _numbered(each[0], lengths))
    }
    # One line that starts with a digit and a dot may only have two cells too many.
    counted = {number for number in numbers if number - 1 in numbers or number + 1 in numbers}
    if sum(map(bool, runs)) == 1:
        counted.add(1)
    return [
        [run if len(run) in lengths else _trim(line.text, run, lengths, counted) for run in each]
        for line, each in zip(lines, runs, strict=True)
    ]


def _numbered(run: str, lengths: Set[int]) -> re.Match[str] | None:
    found = _NUMBERED.fullmatch(run)
    return found if found and len(found[2]) in lengths else None


def _trim(text: str, run: str, lengths: Set[int], counted: Set[int]) -> str:
    if len(run) < min(lengths):
        return run
    if (found := _numbered(run, lengths)) and int(found[1]) in counted:
        return found[2]
    inside = run.strip(_MARKS)
    foreign = "".join(mark for mark in _MARKS if mark not in inside)
    bare = run.strip(foreign)
    if len(bare) not in lengths and run[-1] in ".?":
        start = text.find(run)
        closes_emphasis = run[-2] in foreign and run[0] == run[-2]
        if closes_emphasis or _AFTER_WORDS.search(text[max(0, start - 20) : start]):
            bare = run[:-1].strip(foreign)
    return bare if len(bare) in lengths else run
