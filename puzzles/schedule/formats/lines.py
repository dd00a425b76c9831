"""What the readers share: lines of words and of whole numbers."""

from __future__ import annotations

import re

from ...files.times import parse_whole


def words(text: str) -> list[str]:
    return [word for word in re.split(r"[\s,;]+", text) if word]


def whole_numbers(text: str, line: int) -> list[int]:
    return [parse_whole(word, line) for word in words(text)]
