"""Lengths of time as planning programs write them: "7 days?", "2 edays", "1 mon", "P-1D"."""

from __future__ import annotations

import re
from functools import lru_cache

from ....files import times, words

_AMOUNT = re.compile(r"([\d.,]+) ?([^\W\d_]+)\.?")
_ISO = re.compile(r"([+-]?)P(-?)T?(\d+)([DWHM])", re.I)
_WEEKS_A_MONTH = 4
"""As Microsoft Project counts them: 20 working days."""


@lru_cache(maxsize=1024)
def plain_length(text: str) -> str:
    """In words that ``parse_duration`` reads."""
    text = text.rstrip("? ")
    if iso := _ISO.fullmatch(text):
        return f"{iso[2] or iso[1]}{iso[3]} {iso[4].lower()}"
    text = " ".join(word for word in text.split() if not words.means(word, "elapsed", "working"))

    def amount(found: re.Match[str]) -> str:
        unit = _elapsed_unit(found[2]) or found[2]
        if words.unit_named(unit) == "month":
            return f"{float(times.parse_number(found[1])) * _WEEKS_A_MONTH:g} w"
        return found[0] if unit == found[2] else f"{found[1]} {unit}"

    return _AMOUNT.sub(amount, text)


@lru_cache(maxsize=1024)
def is_elapsed(text: str) -> bool:
    """Whether it runs on through time off."""
    return any(words.means(word, "elapsed") or _elapsed_unit(word) for word in words.split(text))


def has_months(text: str) -> bool:
    return any(words.unit_named(found[2]) == "month" for found in _AMOUNT.finditer(text))


def _elapsed_unit(word: str) -> str | None:
    """The unit in "edays" or "fTage"."""
    marked = word[:1] in "ef" and not words.unit_named(word) and words.unit_named(word[1:])
    return word[1:] if marked else None
