"""A column of hours a week, which gives each person a share of full time."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from .....core.base.english import listing
from ....files import words
from ....files.errors import quoted
from ....files.source import Source
from .blocks import Block, are_shares

_HOURS = re.compile(r"(\d\d?)(?:[.,](\d+)|[:h]([0-5]\d)(?::00)?)? ?([^\W\d]*)\.?")
_FULL_TIMES = (35, 36, 37, 37.5, 38, 38.5, 39, 40, 42)
_USUAL_FULL_TIME = 40
_MOST_HOURS = 60
_MOST_SHARE = 2


def contract_meaning(heading: str, texts: Sequence[str], *, before_days: bool) -> str | None:
    """Whether a column has "hours" a week, or under such a heading as "Contract", a "share".
    A bare "Hours" after the days is a total of what is worked, and neither."""
    in_hours = words.unit_named(heading) == "hour"
    if not words.heads(heading, "weekly-hours") or (in_hours and not before_days):
        return None
    hours = [each for each in map(_hours_in, texts) if each]
    if max(hours, default=0) <= _MOST_SHARE or "100" in texts:
        return "share" if texts and not in_hours and are_shares(texts) else None
    return "hours" if 2 * len(hours) > len(texts) else None


def give_shares(source: Source, block: Block, heading: str, texts: Mapping[str, str]) -> None:
    """``texts`` has each person's cell."""
    hours = {name: amount for name, text in texts.items() if (amount := _hours_in(text))}
    full = Counter(each for each in hours.values() if each >= _FULL_TIMES[0])
    guess = max(
        full, key=lambda each: (full[each], each in _FULL_TIMES, each), default=_USUAL_FULL_TIME
    )
    options = {f"{each:g}": f"{each:g} hours a week" for each in sorted({*_FULL_TIMES, *full})}
    doubt = f"{quoted(heading)} is read as hours a week, of which {guess:g} are full time"
    if "full time" in source.questions:  # an earlier table has settled it
        answer = source.questions["full time"].answer
    else:
        answer = source.ask("table", "full time", "Full time is", options, f"{guess:g}", doubt)
    for name, amount in hours.items():
        block.people[name] = block.people[name].replace(share=round(amount / float(answer), 2))
    if unknown := [quoted(name) for name in texts if name not in hours]:
        source.warn(f"with no hours a week, these count as full time: {listing(unknown)}")


def _hours_in(text: str) -> float:
    """ "37.5", "37,5 h" and "37:30" are the same. It is 0 for what no week could have."""
    found = _HOURS.fullmatch(text)
    if not found or (found[4] and words.unit_named(found[4]) != "hour"):
        return 0
    hours = float(f"{found[1]}.{found[2] or 0}") + int(found[3] or 0) / 60
    return hours if 1 <= hours <= _MOST_HOURS else 0
