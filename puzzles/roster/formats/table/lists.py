"""Finds a list that has a row for each assignment, and guesses what its columns mean."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass

from ....files import words
from ....files.rows import Row
from .blocks import (
    NAME_COLUMNS,
    person_meaning,
)
from .codes import is_code
from .heading import ROWS_SEARCHED
from .hours import is_time
from .labels import label_of


@dataclass
class Listing:
    sheet: str
    titles: list[Row]
    header: Row
    body: list[Row]
    guesses: dict[int, str]
    doubted: set[int]

    def texts(self, column: int) -> list[str]:
        return [text for row in self.body if (text := row.at(column))]

    def mostly(self, column: int, test: Callable[[str], object]) -> bool:
        texts = self.texts(column)[:200]
        return 3 * sum(bool(test(text)) for text in texts) > 2 * len(texts)

    @property
    def filled(self) -> list[int]:
        return sorted({at for row in self.body for at, text in enumerate(row.cells) if text})

    @property
    def missing(self) -> list[str]:
        """What a roster needs and this has not."""
        meanings = {*self.guesses.values()}
        dated = "date" in meanings or any(
            meaning == "start" and self.mostly(at, _is_dated)
            for at, meaning in self.guesses.items()
        )
        needs = {
            "names": meanings & NAME_COLUMNS,
            "dates": dated,
            "shifts": meanings & {"shift", "start"},
        }
        return [what for what, found in needs.items() if not found]


def find_listing(sheet: str, rows: list[Row]) -> Listing | None:
    """The likeliest reading of the rows as a list, which may still lack something."""
    filled = [row for row in rows if any(row.cells)]
    wide = [at for at, row in enumerate(filled[:ROWS_SEARCHED]) if len({*row.cells} - {""}) > 1]
    if not wide:
        return None
    at = max(wide, key=lambda at: len({*map(_meaning, filled[at].cells)} - {None}))
    header, body = filled[at], filled[at + 1 :]
    if not any(map(_meaning, header.cells)) and any(map(_is_dated, header.cells)):
        header, body = Row(header.line, []), filled[at:]
    found = Listing(
        sheet, filled[:at], header, [row for row in body if row.cells != header.cells], {}, set()
    )
    _guess_columns(found)
    return found


def is_roster(found: Listing) -> bool:
    """A list of tasks may have people and dates too."""
    headings = found.header.cells
    meanings = {meaning: at for at, meaning in found.guesses.items()}
    if any(words.heads(text, "after", "before", "deadline") for text in headings):
        return False
    shifted = "shift" in meanings and meanings["shift"] not in found.doubted
    if not shifted and any(words.heads(text, "task", "job") for text in headings):
        return False
    if found.missing == ["shifts"]:
        return len(found.filled) == 2 and not found.doubted
    if found.missing:
        return False
    names = next(at for at, meaning in found.guesses.items() if meaning in NAME_COLUMNS)
    staff = words.heads(found.header.at(names), "person", "surname", "first-name")
    repeated = len({*found.texts(names)}) < len(found.texts(names))
    if "shift" in meanings and (shifted or found.mostly(meanings["shift"], is_code)):
        return names not in found.doubted or repeated
    if any(words.heads(text, "duration") for text in headings) and not staff:
        return False
    return names not in found.doubted and (staff or repeated)


def _meaning(heading: str) -> str | None:
    found = (each for each in ("date", "shift", "start", "end") if words.heads(heading, each))
    return person_meaning(heading) or next(found, None)


def _is_dated(text: str) -> bool:
    label = label_of(text)
    return label is not None and label.precision > 0


def _guess_columns(found: Listing) -> None:
    guesses = found.guesses

    def precision(at: int) -> int:
        label = label_of(found.texts(at)[0])
        return label.precision if label else -1

    # "Start date" and "Start time" may both be there, and so may "Day" and "Date".
    timed = [at for at in found.filled if found.mostly(at, is_time)]
    for at in sorted(found.filled, key=lambda at: -precision(at)):
        meaning = _meaning(found.header.at(at))
        twin = any(_meaning(found.header.at(each)) == meaning for each in timed if each != at)
        if meaning in ("start", "end") and twin and at not in timed:
            meaning = "date" if meaning == "start" else None
        if meaning == "date" and not found.mostly(at, label_of):
            meaning = None
        if meaning and meaning not in guesses.values():
            guesses[at] = meaning
    tests: dict[str, Callable[[str], object]] = {
        "dates": _is_dated,
        "shifts": is_code,
        "names": lambda text: re.search(r"[^\W\d]{2}", text) and not is_code(text),
    }
    # Where no heading tells, the cells may. Any words at all may be the shifts.
    for what, test in [*tests.items(), ("shifts", tests["names"])]:
        free = (at for at in found.filled if at not in guesses)
        unknown = (at for at in free if not words.heads(found.header.at(at), "note", "id", "tally"))
        fitting = [at for at in unknown if found.mostly(at, test)]
        untimed = test is is_code and "shift" not in guesses.values() and not timed
        if fitting and (untimed or what in found.missing):
            guesses[fitting[0]] = what[:-1]
            found.doubted.add(fitting[0])
