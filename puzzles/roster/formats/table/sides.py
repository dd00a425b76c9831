"""What the columns beside the days mean: names, roles and shares of full time."""

from __future__ import annotations

import re
from collections.abc import Mapping

from .....core.base.english import listing
from ....files import words
from ....files.columns import Column, ask_meanings
from ....files.errors import InputError, quoted
from ....files.rows import Row
from ....files.source import Source
from .blocks import NAME_COLUMNS, PERSON_COLUMNS, Block, are_shares, person_meaning
from .contracts import contract_meaning
from .frames import Frame

NUMBER = re.compile(r"[\d.,]+ ?[h%]?")
_MEANINGS = {**PERSON_COLUMNS, "hours": "Hours a week", "part": "Start, end or part of the day"}


def side_meanings(source: Source, frame: Frame, body: list[Row], block: Block) -> dict[int, str]:
    """The columns that mean nothing are added to the block's remarks."""
    width = max((len(row.cells) for row in body), default=0)
    texts = {
        at: [text for row in body if (text := row.at(at))]
        for at in sorted({*range(width), *frame.side}.difference(frame.columns))
    }
    guesses = _guesses(frame, texts)
    columns = {
        at: Column(frame.heading(at), frame.place(frame.heads[-1], at), frame.column_name(at))
        for at in texts
        if texts[at] or at in guesses
    }
    doubted = {
        at: f"the column {quoted(column.subject)} is not understood, and is left out"
        for at, column in columns.items()
        if at in frame.side and at not in guesses and _variety(texts[at]) > 1
        if not words.heads(column.heading, "id", "tally", "note", "date")
    }
    meanings = ask_meanings(source, columns, _MEANINGS, guesses, doubted)
    if NAME_COLUMNS.isdisjoint(meanings.values()):
        raise frame.error("no column is read as the names", frame.heads[-1], 0)
    if {"share", "hours"} <= {*meanings.values()}:
        raise InputError("a share of full time and hours a week say the same, so leave one out")
    unused = [at for at in columns if at not in meanings]
    _require_same_names(frame, body, meanings, unused)
    block.remarks += [Row(row.line, [row.at(at) for at in unused]) for row in body if unused]
    if named := [quoted(columns[at].subject) for at in unused if at not in doubted]:
        source.warn(f"these columns are not days, and are left out: {listing(named)}")
    return meanings


def _guesses(frame: Frame, texts: Mapping[int, list[str]]) -> dict[int, str]:
    guesses: dict[int, str] = {}
    for at, cells in texts.items():
        meaning = person_meaning(frame.heading(at))
        parts = all(words.means(text, "start", "end", "work", "tally", "total") for text in cells)
        if at in frame.side and parts and len(set(cells)) < len(cells) and meaning != "role":
            meaning = "part"
        fits = meaning != "share" or are_shares(filter(NUMBER.fullmatch, cells[:-1] or cells))
        if meaning and fits and cells and meaning not in guesses.values():
            guesses[at] = meaning
    for at, cells in texts.items():
        is_open = at not in guesses and {"share", "hours"}.isdisjoint(guesses.values())
        meaning = contract_meaning(frame.heading(at), cells, before_days=at in frame.side)
        if is_open and meaning:
            guesses[at] = meaning
    if NAME_COLUMNS.isdisjoint(guesses.values()):
        free = [at for at in frame.side if at not in guesses] or [*frame.side]
        guesses[max(free, key=lambda at: (_variety(texts[at]), len(texts[at])))] = "name"
    return guesses


def _variety(texts: list[str]) -> int:
    return len({text for text in texts if not NUMBER.fullmatch(text)})


def _require_same_names(
    frame: Frame, body: list[Row], meanings: Mapping[int, str], unused: list[int]
) -> None:
    """The names may be repeated between weeks, but then each row must be one person's."""
    first = next(at for at, meaning in meanings.items() if meaning in NAME_COLUMNS)
    between = range(frame.columns[0], frame.columns[-1])
    for at in (at for at in unused if at in between):
        shared = {row.at(first) for row in body} & {row.at(at) for row in body} - {""}
        for row in body if shared or person_meaning(frame.heading(at)) == "name" else ():
            if row.at(at) not in ("", row.at(first)):
                cause = "tables side by side must list the people in the same order"
                raise frame.error(cause, row, at)
