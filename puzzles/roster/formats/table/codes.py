"""What the text of each cell means: a shift, a day off or a day away."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from .....core.base.english import listing
from ....files import words
from ....files.errors import InputError, on_line, quoted
from ....files.rows import Place
from ....files.source import Source
from ....files.text import folded
from ....files.times import DAY, HOUR, parse_duration, parse_time
from ...document import MOST_SHIFTS, OFF, Shift, spare_colour
from ...wording import abbreviations
from .hours import Hours, is_time, spans_in, without_spans
from .key import shift_names

AWAY = -1
"""Beside the values of a cell, what a day away is until the roster is made."""
UNNAMED = "Shift"
"""What a list gives people if it says only who and when."""
_VALUES = {"off": OFF, "away": AWAY, "undecided": None}
_LABELS = {"off": "A day off", "away": "A day away", "undecided": "Undecided"}
_PARTS = re.compile(r" ?[/+&] ?")
_SAME = "same as "


class _Guess(NamedTuple):
    meaning: str
    """One of ``_VALUES``, or else a shift."""
    sure: bool


def spelling(text: str) -> str:
    """The same for "Night", "NIGHT" and "night."."""
    return folded(text).rstrip(".") or text


@lru_cache(maxsize=4096)
def is_code(text: str) -> bool:
    """Whether it is likelier a shift or a day off than somebody's name."""
    if words.heads(text, "work", "off", "away") or spans_in(text):
        return True
    first, *others = words.split(text) or [""]
    numbered = not others and words.means(first, "work", "shift")
    return numbered or (
        len(first) > 2
        and words.means(first, "work", "shift", "away")
        and all(words.means(each, "shift", "work") for each in others)
    )


def value_named(text: str, names: Sequence[str]) -> int | None:
    """The value for the text of a cell: a shift's name or label in any case, or a word for off."""
    value = _declared(text, names)
    return OFF if value is None and words.means(text, "off", "away") else value


def _declared(text: str, names: Sequence[str]) -> int | None:
    if text in names:
        return names.index(text)
    for known in (names, ["", *abbreviations(names[1:])]):
        if text and spelling(text) in (spelt := [spelling(name) for name in known]):
            return spelt.index(spelling(text))
    return None


class Codes:
    """``places`` has a cell that holds each text, and ``key`` what the table says of some."""

    def __init__(
        self,
        source: Source,
        places: Mapping[str, list[Place]],
        key: Mapping[str, str],
        language: str,
        declared: Sequence[Shift],
        *,
        plain: bool,
    ) -> None:
        self.source = source
        self.key = key
        self.language = language
        self.shifts = list(declared)
        self.values: dict[str, int | None] = {"": None}
        names = ["Off", *(shift.name for shift in declared)]
        spellings: dict[str, list[str]] = {}
        for text in filter(None, places):
            if (value := _declared(text, names)) is not None:
                self.values[text] = value
            else:
                spellings.setdefault(self._identity(text), []).append(text)
        self.texts = [texts[0] for texts in spellings.values()]
        self.guesses = {text: self._guess(text) for text in self.texts}
        for text, guess in self.guesses.items():
            # One of our own exports may well have a shift called Training or V.
            if plain and not guess.sure and words.key(text) != "x":
                self.guesses[text] = _Guess("shift", False)
        self.working = [text for text in self.texts if self.guesses[text].meaning == "shift"]
        same = {}
        for first, *others in spellings.values():
            cells = [place for text in (first, *others) for place in places[text]]
            same[first] = self._settle(first, cells)
            same.update(dict.fromkeys(others, first))
        for text, other in same.items():
            for _ in range(3):  # another spelling of a code that is the same as a third
                other = same[other]
            if other not in self.values:
                raise InputError(f"{quoted(text)} and {quoted(other)} each stand for the other")
            self.values[text] = self.values[other]
        if not declared:
            self._name_shifts()

    def _name_shifts(self) -> None:
        codes = [shift.name for shift in self.shifts]
        if (names := shift_names(codes, self.key)) != codes:
            options = {"key": listing(names), "codes": listing(codes)}
            if (
                self.source.ask("table", "shift names", "Shifts are called", options, "key")
                == "key"
            ):
                named = zip(self.shifts, names, strict=True)
                self.shifts = [shift.replace(name=name) for shift, name in named]

    def _identity(self, text: str) -> str:
        """ "9-17" and "09:00-17:00" are one shift, and "AL" and "A/L" one code."""
        if (spans := spans_in(text)) and not without_spans(text):
            return str(spans)
        return words.key(text) if words.means(text, "away", "off") else spelling(text)

    def _settle(self, text: str, cells: list[Place]) -> str:
        """Give ``text`` its value, or else name the code that it is the same as."""
        meaning, sure = self.guesses[text]
        shifts = self._shifts(text)
        labels = {name: _described(shift) for name, shift in shifts.items()} | _LABELS
        others = [each for each in self.working[:MOST_SHIFTS] if each != text]
        labels |= {_SAME + each: f"The same as {each}" for each in others}
        doubt = ""
        if not sure or (meaning == "shift" and len(shifts) > 1):
            doubt = f"{quoted(text)} is read as {labels[meaning][0].lower()}{labels[meaning][1:]}"
        answer = self.source.ask("code", f"code {text}", text, labels, meaning, doubt, cells)
        if answer in shifts:
            with on_line(cells[0].line, column=cells[0].column + 1):
                if len(self.shifts) == MOST_SHIFTS:
                    raise ValueError(f"a roster may have up to {MOST_SHIFTS} shifts")
                start, minutes = shifts[answer]
                self.shifts.append(Shift(text, minutes, start, spare_colour(self.shifts)))
            self.values[text] = len(self.shifts)
        elif answer in _VALUES:
            self.values[text] = _VALUES[answer]
        return answer.removeprefix(_SAME) if answer.startswith(_SAME) else text

    def _guess(self, text: str) -> _Guess:
        if said := self.key.get(text.casefold()):
            for meaning in ("away", "off"):
                if words.heads(said, meaning, f"maybe-{meaning}") or words.mentions(said, meaning):
                    return _Guess(meaning, True)
            return _Guess("shift", True)
        for meaning in _VALUES:
            if words.means(text, meaning):
                return _Guess(meaning, True)
        if spans := spans_in(text):
            absent = words.mentions(text, "away") or words.means(without_spans(text), "away")
            return _Guess("away", False) if absent else _Guess("shift", bool(spans))
        lettered = text in "ABCD" and {"A", "B"} <= {*self.texts}
        if lettered or words.means(text, "work", language=self.language):
            return _Guess("shift", True)
        if words.means(text, "yes") and not text.isalnum():
            return _Guess("shift", True)
        if words.key(text) == "x" and all(
            each == text or words.means(each, "off", "away") for each in self.texts
        ):
            return _Guess("shift", False)  # nothing else marks a day of work
        for language in (self.language, None):
            for meaning in ("off", "away"):
                if words.means(text, f"maybe-{meaning}", language=language) and "/" not in text[2:]:
                    return _Guess(meaning, False)
            if words.means(text, "work") and text.isalpha() and len(text) != 2:
                return _Guess("shift", True)
        if len(_PARTS.split(text)) > 1:
            return _Guess("shift", False)
        for meaning in ("away", "off"):
            if words.mentions(text, meaning) or words.heads(text, meaning):
                return _Guess(meaning, False)
        if self._length(text):
            return _Guess("shift", not re.fullmatch(r"[\d.,]+", text))
        # A word says what it is, and so do A, N2 or 3. Other short codes could be anything.
        if text == UNNAMED or (re.search(r"\d(:\d\d|[ap]m| ?-)", text) and not is_time(text)):
            return _Guess("shift", False)
        plain = re.fullmatch(r"[^\W\d]?\d*|.*[^\W\d]{4}.*", text) or (
            text.istitle() and len(text) > 2
        )
        return _Guess("shift", bool(plain) or is_time(text))

    def _shifts(self, text: str) -> dict[str, tuple[int | None, int]]:
        """The start and length of ``text`` as a shift, under each likely reading."""
        described = [self.key.get(part.casefold(), part) for part in _PARTS.split(text)]
        spans = spans_in(self.key.get(text.casefold(), "")) or spans_in(text)
        spans = spans or [span for part in described for span in spans_in(part)]
        if len(spans) == 1:
            return dict(zip(("shift", "other hours"), spans[0], strict=False))
        if spans:
            first = spans[0][0].start
            return {"shift": (first, min(sum(span[0].minutes for span in spans), DAY))}
        if length := self._length(text):
            return {"shift": (None, length)}
        timed = is_time(text) and re.search(r":|[ap]m|^0\d{3}", text.lower())
        return {"shift": (parse_time(text) % DAY if timed else None, 8 * HOUR)}

    def _length(self, text: str) -> int:
        """The minutes in "7.5" or "12h", unless the table's numbers are the names of shifts."""
        with suppress(InputError):
            if ":" not in text and not (text.isdigit() and {"1", "2"} & {*self.texts}):
                minutes = parse_duration(text, HOUR)
                return round(minutes) if 2 * HOUR <= minutes <= DAY else 0
        return 0


def _described(shift: tuple[int | None, int]) -> str:
    start, minutes = shift
    hours = None if start is None else Hours(start, minutes)
    return f"A shift of {hours or f'{minutes / HOUR:.3g} hours'}"
