"""The hours of a shift, from text such as "9-5", "22:00 to 06:00" or "Early (7h-15h)"."""

from __future__ import annotations

import re
from typing import NamedTuple

from ....files import words
from ....files.errors import InputError
from ....files.text import folded
from ....files.times import DAY, HOUR, parse_time

_HALF_DAY = DAY // 2
_LONGEST_USUAL = 16 * HOUR
_TIME = (
    r"(?:\d{3,4}|\d\d?(?:[:.hu]\d\d(?::00)?)?)(?: ?(?:[ap]\.?m\b\.?|[ap]\b|uhr\b|h\b|u\b))?"
    r"|noon|midnight"
)
_SPAN = re.compile(
    rf"(?<![\d:./])(?P<start>{_TIME})(?: ?[-–—] ?| (?P<word>[^\W\d]+|t/m) |(?<=[hm]) ?/ ?)"
    rf"(?P<end>{_TIME})(?![\d:]|\.\d|-\d\d?$)"
)
_TWELVE = re.compile(r"[ap]\.?m?\.?$")
_TWENTY_FOUR = re.compile(r"^0|^\d{4}|[hu]")


class Hours(NamedTuple):
    start: int
    minutes: int

    def __str__(self) -> str:
        first, last = (divmod(time % DAY, HOUR) for time in (self.start, sum(self)))
        return "{:02}:{:02}–{:02}:{:02}".format(*first, *last)


def is_time(text: str) -> bool:
    return _minutes(text) is not None


def spans_in(text: str) -> list[list[Hours]]:
    """For each span of time in ``text``, its likeliest reading and any other that is likely."""
    spans = []
    for found in _SPAN.finditer(folded(text[:100])):
        joined = not found["word"] or words.means(found["word"], "until")
        if joined and is_time(found["start"]) and is_time(found["end"]):
            spans.append(_readings(found["start"], found["end"]))
    return spans


def without_spans(text: str) -> str:
    return _SPAN.sub("", folded(text[:100])).strip(" ()[]/,;+&")


def around_spans(text: str) -> list[str]:
    """The pieces of ``text`` before, between and after its spans, as they are written."""
    return re.sub(_SPAN.pattern, "\n", " ".join(text[:100].split()), flags=re.I).split("\n")


def _minutes(text: str) -> int | None:
    try:
        return parse_time(text) % DAY
    except InputError:
        return None


def _readings(first: str, last: str) -> list[Hours]:
    start, end = _minutes(first) or 0, _minutes(last) or 0

    def between(start: int, end: int) -> Hours:
        return Hours(start % DAY, (end - start) % DAY or DAY)

    def is_open(text: str, time: int) -> bool:
        """Whether it could be on the 12-hour clock, with am or pm left out."""
        marked = _TWELVE.search(text) or _TWENTY_FOUR.search(text) or text.isalpha()
        return HOUR <= time < 13 * HOUR and not marked

    literal = between(start, end)
    later = between(start + _HALF_DAY, end)
    sooner = between(start, end + _HALF_DAY)
    if _TWELVE.search(last) and is_open(first, start):  # "2-10pm"
        return [min(literal, later, key=lambda hours: hours.minutes)]
    if start >= 13 * HOUR and not _TWELVE.search(first):  # "22-6" ends the next morning
        return [literal]
    if not is_open(last, end) or re.search("[hu]", first):
        slip = _LONGEST_USUAL < literal.minutes < DAY and end < start and not _TWELVE.search(last)
        return [literal, sooner] if slip else [literal]
    if start < end:
        afternoon = between(start + _HALF_DAY, end + _HALF_DAY)
        return [afternoon, literal] if is_open(first, start) and start <= 4 * HOUR else [literal]
    if literal.minutes <= _HALF_DAY:  # "10pm-6"
        return [literal]
    if literal.minutes == DAY:  # "7-7"
        return [sooner, literal]
    if literal.minutes > _LONGEST_USUAL:  # "9-5" ends in the afternoon
        return [sooner]
    return [sooner, literal] if sooner.minutes >= 3 * HOUR else [literal, sooner]
