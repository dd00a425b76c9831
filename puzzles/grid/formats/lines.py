"""A line of text, and what can be told about it before it is known how its cells are cut."""

from __future__ import annotations

import re
from typing import NamedTuple

_BORDER_CHARACTERS = "-=+|*.:'`~ \t"
_WORD = re.compile(r"[^\s|,;+]+")
_DAY = r"\d\d?[./-]\d\d?"
_TIME = r"\d\d?:\d\d(?::\d\d)?(?: ?[AaPp][Mm])?"
_MOMENT = re.compile(
    rf"(?:{_DAY}[./-](?:19|20)?\d\d|(?:19|20)\d\d[./-]{_DAY})(?:[ ,T]+{_TIME})?|{_TIME}"
)


class Line(NamedTuple):
    number: int
    text: str


def is_border(text: str) -> bool:
    """Whether it could be a rule between rows. Some rows of blanks look the same."""
    return ("-" in text or "=" in text) and not text.strip(_BORDER_CHARACTERS)


def is_moment(text: str) -> bool:
    """Whether it could be a date or a time. Some unspaced rows look the same."""
    return _MOMENT.fullmatch(text.strip()) is not None


def likely_cells(text: str) -> list[str]:
    """The words of ``text``, or their characters if the cells seem to be run together."""
    words: list[str] = _WORD.findall(text)
    if len(words) == 1 or all(len(word) > 2 and not word.isalpha() for word in words):
        return list("".join(words))
    return words
