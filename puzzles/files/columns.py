"""Lets the user overrule what each column of a table is taken to mean."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from . import words
from .errors import InputError, quoted
from .questions import LEFT_OUT
from .rows import Place
from .source import Source


class Column(NamedTuple):
    """``place`` is that of its heading, and ``name`` what to call it if the heading is empty."""

    heading: str
    place: Place
    name: str

    @property
    def subject(self) -> str:
        return " ".join(self.heading.split()) or self.name


def ask_meanings(
    source: Source,
    columns: Mapping[int, Column],
    options: Mapping[str, str],
    guesses: Mapping[int, str],
    doubted: Mapping[int, str],
    repeatable: str = "",
) -> dict[int, str]:
    """The meaning of each column that is not left out. ``doubted`` has a warning for each guess
    that may be wrong, or an empty one for the usual words. Only one meaning is ``repeatable``."""
    options = {**options, LEFT_OUT: "Left out"}
    sort = next(iter(options))
    keys = {at: f"{sort} column {at} {words.key(each.heading)}" for at, each in columns.items()}
    # A meaning that the user gives to a column is taken from the one that we guessed it for.
    given = {source.answers.get(key) for key in keys.values()} - {repeatable, LEFT_OUT}
    meanings: dict[int, str] = {}
    for at, column in columns.items():
        guess, doubt = guesses.get(at, LEFT_OUT), doubted.get(at, "")
        if guess in given:
            guess, doubt = LEFT_OUT, ""
        elif at in doubted and not doubt:
            doubt = f"the column {quoted(column.subject)} is read as {quoted(options[guess])}"
        meanings[at] = source.ask(
            "column", keys[at], column.subject, options, guess, doubt, [column.place]
        )
    for meaning, count in Counter(meanings.values()).items():
        if count > 1 and meaning not in (LEFT_OUT, repeatable):
            raise InputError(f"only one column can be read as {quoted(options[meaning])}")
    return {at: meaning for at, meaning in meanings.items() if meaning != LEFT_OUT}
