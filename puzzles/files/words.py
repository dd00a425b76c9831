"""The words of tables in seven languages: ours from ``words.toml``, and Babel's for time."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Set
from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from babel import Locale

LANGUAGES = ("en", "de", "fr", "es", "it", "pt", "nl")
UNITS = ("minute", "hour", "day", "week", "month")
_LONGEST = 80
_BRACKETS = re.compile(r"\(.*?\)|\[.*?\]")
_NOT_SPELLING = re.compile(r"[^\w#%]|_")


@lru_cache(maxsize=4096)
def key(text: str) -> str:
    """``text`` without case, accents, spaces or punctuation, unless it is nothing else."""
    if len(text) > _LONGEST:
        return ""
    return _NOT_SPELLING.sub("", unicodedata.normalize("NFKD", text).casefold()) or text.strip()


def split(text: str) -> list[str]:
    """The key of each run of letters."""
    return [key(word) for word in re.findall(r"[^\W\d_]+", unicodedata.normalize("NFC", text))]


@lru_cache(maxsize=8192)
def means(text: str, *meanings: str, language: str | None = None) -> bool:
    """Whether ``text`` is a word for one of ``meanings``, in ``language`` or else in any."""
    return any(key(text) in spellings(meaning, language) for meaning in meanings)


@lru_cache(maxsize=8192)
def heads(heading: str, *meanings: str) -> bool:
    """As :func:`means`, but for a heading, which may have a remark in brackets."""
    return means(heading, *meanings) or means(_BRACKETS.sub("", heading[:200]), *meanings)


def mentions(text: str, *meanings: str) -> bool:
    """Whether a word of ``text``, of three letters or more, has one of ``meanings``."""
    return any(means(word, *meanings) for word in split(text[:200]) if len(word) > 2)


@cache
def spellings(meaning: str, language: str | None = None) -> frozenset[str]:
    lists = _ours()[meaning]
    chosen = [words for each, words in lists.items() if language in (None, each) or each == "any"]
    return frozenset(key(word.strip()) for words in chosen for word in words.split(","))


def language_of(texts: Set[str]) -> str:
    """The language that has most of the words in ``texts``. The initials of shifts count for
    half a word, and English wins a tie."""
    votes = Counter(dict.fromkeys(LANGUAGES, 0))
    for word in {word for text in texts for word in split(text[:200]) if len(word) > 1}:
        dated = {each for each in LANGUAGES if word in _names("days", each)}
        if len(word) > 2:
            dated |= {each for each in LANGUAGES if word in _names("months", each)}
        votes.update(dated | _languages_by_word().get(word, set()))
    initials = {key(text) for text in texts if len(text) == 1}
    return max(
        LANGUAGES, key=lambda each: 2 * votes[each] + len(initials & spellings("work", each))
    )


def month_named(word: str) -> int | None:
    """1 for "January", "janv." or "ene", up to 12."""
    spelt = key(word)
    if len(spelt) < 3 or not spelt.isalpha():
        return None
    if spelt in spellings("march"):
        return 3
    found = (_names("months", language).get(spelt, ()) for language in LANGUAGES)
    return next((min(months) for months in found if len(months) == 1), None)


def is_whole_month(word: str) -> bool:
    """Whether it is the name of a month in full, and not a short form that may be another word."""
    return any(key(word) in _whole_months(language) for language in LANGUAGES)


def weekdays_named(word: str, language: str | None = None) -> set[int]:
    """The weekdays, from 0 for Monday, that a name, a short form or an initial may stand for."""
    languages = LANGUAGES if language is None else (language,)
    word = "wed" if key(word) == "weds" else word
    return {day for each in languages for day in _names("days", each).get(key(word), ())}


def unit_named(word: str) -> str | None:
    """The one of ``UNITS`` that ``word`` is, in full or for short."""
    spelt = key(word)
    for unit in UNITS:
        if spelt in (unit, f"{unit}s") or spelt in spellings(unit):
            return unit
    return _units().get(spelt)


@cache
def _ours() -> dict[str, dict[str, str]]:
    import tomllib

    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


@cache
def _languages_by_word() -> dict[str, set[str]]:
    """Words of three letters or more. Shorter ones are codes, which say little."""
    found = defaultdict(set)
    for meaning in _ours():
        for language in LANGUAGES:
            for word in spellings(meaning, language) - spellings(meaning, "any"):
                if len(word) > 2:
                    found[word].add(language)
    return dict(found)


def _locale(language: str) -> Locale:
    from babel import Locale

    return Locale(language)


@cache
def _whole_months(language: str) -> frozenset[str]:
    return frozenset(map(key, _locale(language).months["format"]["wide"].values()))


@cache
def _names(part: str, language: str) -> dict[str, set[int]]:
    """The months or days that each spelling may mean. Few cut a name as late as "Frei"."""
    found = defaultdict(set)
    for context in ("format", "stand-alone"):
        widths = getattr(_locale(language), part)[context]
        for width in ("wide", "abbreviated", "narrow"):
            for number, name in widths[width].items():
                for spelt in (key(name.split("-")[0]), key(name)):
                    for length in (*range(1, 6 if language == "en" else 4), len(spelt)):
                        found[spelt[:length]].add(number)
    return dict(found)


@cache
def _units() -> dict[str, str]:
    from babel.units import format_unit

    found = {
        key(format_unit(amount, f"duration-{unit}", length, locale=language).lstrip("12")): unit
        for unit in reversed(UNITS)
        for language in LANGUAGES
        for length in ("long", "short")
        for amount in (1, 2)
    }
    return {word: unit for word, unit in found.items() if len(word) > 1}
