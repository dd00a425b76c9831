"""Lets the user overrule what each column of a table is taken to mean."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from . import words
from .errors import quoted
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
) -> dict[int, str]:
    """The meaning of each column that is not left out. ``doubted`` has a warning for each guess
    that may be wrong, or an empty one for the usual words."""
    options = {**options, LEFT_OUT: "Left out"}
    meanings = {}
    for at, column in columns.items():
        guess = guesses.get(at, LEFT_OUT)
        doubt = doubted.get(at, "")
        if at in doubted and not doubt:
            doubt = f"the column {quoted(column.subject)} is read as {quoted(options[guess], 60)}"
        key = f"column {at} {words.key(column.heading)} of {next(iter(options))}"
        meanings[at] = source.ask(
            "column", key, column.subject, options, guess, doubt, [column.place]
        )
    # A meaning that the user gives to a column is taken from the one that we guessed it for.
    given = {meaning for at, meaning in meanings.items() if meaning != guesses.get(at)}
    return {
        at: meaning
        for at, meaning in meanings.items()
        if meaning != LEFT_OUT and not (meaning in given and meaning == guesses.get(at))
    }
