"""What the heading of one day says, and the weekdays that a run of names stands for."""

from __future__ import annotations

import datetime
import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ....files import words
from ....files.dates import LEAP_YEAR, is_date, weekday_in
from ....files.text import folded
from ....files.times import date_readings

_NUMBER = re.compile(r"([0-9]{1,5})(?:[.,]0*|st|nd|rd|th|er|o)?")
_WORD = r"(?P<word>[^\W\d]+)(?:-feira)?\.?"
_DAY = r"(?P<day>[0-9]{1,3})(?:\.|st|nd|rd|th|er)?"
_WITH_NUMBER = re.compile(rf"{_WORD}[ ,/-]*{_DAY}"), re.compile(rf"{_DAY}[ ,/-]*{_WORD}")
_SPREADSHEET_EPOCH = datetime.date(1899, 12, 30)
_SERIALS = range(20_000, 80_000)


class Label(NamedTuple):
    date: str = ""
    number: int | None = None
    weekday: str = ""
    part: str = ""
    """As in "Mon am"."""
    month: str = ""
    """From a row of months above."""

    @property
    def form(self) -> tuple[bool, bool, bool]:
        """What days that are written alike have in common."""
        return bool(self.date), self.number is None, not self.date and len(self.weekday) > 1

    @property
    def is_weak(self) -> bool:
        """Whether it may as well be some hours, as "9-5" and "7.5" may."""
        return re.fullmatch(r"\d\d? ?[-.] ?\d\d?", self.date) is not None

    @property
    def precision(self) -> int:
        """0 for what the edge of any grid may have, 1 for a weekday or "Day 3", 2 for a date."""
        return 2 if self.date else int(len(self.weekday) > 1)

    def joined(self, other: Label) -> Label:
        number = other.number if self.number is None else self.number
        date = max(self.date, other.date, key=len)
        return Label(date, number, self.weekday or other.weekday, self.part or other.part)


@lru_cache(maxsize=4096)
def label_of(text: str) -> Label | None:
    plain = folded(text) if len(text) < 80 else ""
    if found := _NUMBER.fullmatch(plain):
        if int(found[1]) in _SERIALS:
            return Label(str(_SPREADSHEET_EPOCH + datetime.timedelta(int(found[1]))))
        return Label(number=int(found[1])) if len(found[1]) < 4 else None
    if re.fullmatch(r"[2-6]a\.?(?:[ -]feira)?", plain):  # 2ª is Monday in Portuguese
        return Label(weekday=("seg", "ter", "qua", "qui", "sex")[int(plain[0]) - 2])
    if re.fullmatch(_WORD, plain) and words.weekdays_named(plain):
        return Label(weekday=words.key(plain))
    if is_date(plain):
        return Label(plain, weekday=weekday_in(plain))
    if label := _numbered(plain):
        return label
    day, _, last = re.sub(r"[()*]", "", plain.replace("(", " (")).strip().rpartition(" ")
    remarked = plain.endswith((")", "*"))
    if plain.endswith((")", "*")) and (bare := re.sub(r"\(.*\)$|\*+$", "", plain)) != plain:
        day = bare
    if day and (remarked or words.means(last, "work")) and (label := label_of(day.strip())):
        part = text.split()[-1].strip("()") if words.means(last, "work") else ""
        return label._replace(part=part) if label.precision else None
    return None


def labels_of(texts: Sequence[str]) -> list[Label | None]:
    """As :func:`label_of`, but "mar 2" between "lun 1" and "mié 3" is a Tuesday."""
    labels = [label_of(text) if text else None for text in texts]
    numbered = [each for each in labels if each and each.weekday and each.number is not None]
    if {each.weekday for each in numbered} == {"d"} and len(numbered) > 1:
        return [each and each._replace(weekday="") for each in labels]  # D1, D2
    if numbered and 2 * len(numbered) >= sum(bool(each and each.date) for each in labels):
        return [each and as_numbered(each) for each in labels]
    return labels


def as_numbered(label: Label) -> Label:
    return _numbered(label.date) or label


def weekday_run(names: Sequence[str]) -> list[int]:
    """The days from the Monday before the first name to each, in the language that keeps them
    closest together. It is empty if they are not all weekdays of one language."""
    runs = []
    for language in words.LANGUAGES:
        meanings = [words.weekdays_named(name, language) for name in names]
        for first in sorted(meanings[0]) if all(meanings) else ():
            run = [first]
            for days in meanings[1:]:
                run.append(run[-1] + min((day - run[-1] - 1) % 7 + 1 for day in days))
            runs.append(run)
    return min(runs, key=lambda run: run[-1] - run[0], default=[])


def in_order(labels: Sequence[Label]) -> bool:
    """Whether they could be the days of a roster, and not shifts such as M, T or 1, 2."""
    labels = [
        label for at, label in enumerate(labels) if not label.part or label not in labels[:at]
    ]
    if any(label.is_weak for label in labels):
        return any(_daily([label.date for label in labels], order) for order in (True, False))
    if all(label.date for label in labels):
        return True
    numbers = [label.number for label in labels if label.number is not None]
    if len(numbers) == len(labels):
        steps = [late - early for early, late in pairwise(numbers)]
        falls = [(early, late) for early, late in pairwise(numbers) if late < early]
        rises = sum(0 < step < 4 for step in steps)
        return 3 * rises >= len(steps) - len(falls) and all(
            early > 24 and late < 5 for early, late in falls
        )
    if not all(label.weekday for label in labels):
        return all(label.precision for label in labels)
    run = weekday_run([label.weekday for label in labels])
    # Short forms in other languages are also names, such as Sam and Dom, so they must be close.
    spelt = all(
        len(label.weekday) > 3
        or (len(label.weekday) == 3 and words.weekdays_named(label.weekday, "en"))
        for label in labels
    )
    if run and spelt:
        return True
    return bool(run) and run[-1] - run[0] < 1.5 * len(run)


def _daily(texts: list[str], day_first: bool) -> bool:
    dates = [date_readings(text, LEAP_YEAR).get(day_first) for text in texts]
    days = [date.toordinal() for date in dates if date]
    return len(days) == len(texts) and all(0 < (b - a) % 366 < 5 for a, b in pairwise(days))


def _numbered(plain: str) -> Label | None:
    for pattern in _WITH_NUMBER:
        if found := pattern.fullmatch(plain):
            if len(found["word"]) > 1 and words.unit_named(found["word"]) == "day":
                return Label(number=int(found["day"]))
            if words.weekdays_named(found["word"]):
                return Label(number=int(found["day"]), weekday=words.key(found["word"]))
    return None
