"""Reads a roster that has a row for each assignment: who, when, and which shift."""

from __future__ import annotations

import datetime
import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass

from .....core.base.english import listing
from ....files import words
from ....files.columns import Column, ask_meanings
from ....files.errors import InputError, on_line, quoted
from ....files.rows import Place, Row, column_letters, require_values
from ....files.source import Source
from ....files.times import split_time
from ...document import require_size
from .blocks import (
    PERSON_COLUMNS,
    Block,
    contract_in,
    name_in,
    one_line,
    person_meaning,
)
from .codes import is_code
from .crossed import names_in
from .days import Setting, dates_of, listed_dates
from .frames import texts_of
from .hours import is_time
from .labels import Label, label_of

_MEANINGS = {"date": "Date", "shift": "Shift", "start": "Start", "end": "End", **PERSON_COLUMNS}
_NAMES = {"name", "surname", "first-name"}
_ROWS_SEARCHED = 30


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
            "names": meanings & _NAMES,
            "dates": dated,
            "shifts": meanings & {"shift", "start"},
        }
        return [what for what, found in needs.items() if not found]


def find_listing(sheet: str, rows: list[Row]) -> Listing | None:
    """The likeliest reading of the rows as a list, which may still lack something."""
    filled = [row for row in rows if any(row.cells)]
    wide = [at for at, row in enumerate(filled[:_ROWS_SEARCHED]) if len({*row.cells} - {""}) > 1]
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
    names = next(at for at, meaning in found.guesses.items() if meaning in _NAMES)
    staff = words.heads(found.header.at(names), "person", "surname", "first-name")
    repeated = len({*found.texts(names)}) < len(found.texts(names))
    if "shift" in meanings and (shifted or found.mostly(meanings["shift"], is_code)):
        return names not in found.doubted or repeated
    if any(words.heads(text, "duration") for text in headings) and not staff:
        return False
    return names not in found.doubted and (staff or repeated)


def read(source: Source, found: Listing) -> Block:
    columns = {
        at: Column(
            found.header.at(at),
            Place(found.sheet, found.header.line, at),
            f"Column {column_letters(at)}",
        )
        for at in found.filled
    }
    doubted = dict.fromkeys(found.doubted, "")
    found.guesses = meanings = ask_meanings(source, columns, _MEANINGS, found.guesses, doubted)
    if lacking := [what for what in found.missing if what != "shifts" or len(columns) > 2]:
        raise InputError(
            "no row or column has the days, and as a list of shifts it has no column of "
            + listing(lacking, "or")
        )
    if unused := [quoted(columns[at].subject) for at in columns if at not in meanings]:
        source.warn(f"these columns are left out: {listing(unused)}")
    block = Block(found.sheet, listed=True, remarks=list(found.titles))
    block.title = next((one_line(text) for row in found.titles for text in row.cells if text), "")
    rows = _assignments(source, found, block)
    dates = _dates(source, found, rows)
    place = next((at for at, each in meanings.items() if each in ("shift", "start")), 0)
    shift = _shift_names(rows, block)
    for line, cells in rows:
        first, last = (dates.get(_day(cells, *each)) for each in (("date", "start"), ("end",)))
        assert first is not None
        block.dates.append(first)
        for name in _people(cells):
            person = block.person(name)
            if cells.get("role") or cells.get("share"):
                new, old = contract_in(person, cells, line), block.people[person]
                block.people[person] = new.replace(roles=(*dict.fromkeys(old.roles + new.roles),))
            # With no times, a start and an end are a run of days, as for leave.
            days = (last - first).days + 1 if last and not _times(cells) else 1
            with on_line(line):
                require_size(len(block.people), days, 0)
            for date in (first + datetime.timedelta(day) for day in range(days)):
                block.add(person, date, shift(cells), Place(found.sheet, line, place))
                block.dates.append(date)
    block.dates = sorted(set(block.dates))
    return block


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
        if what in found.missing and fitting:
            guesses[fitting[0]] = what[:-1]
            found.doubted.add(fitting[0])


def _assignments(source: Source, found: Listing, block: Block) -> list[tuple[int, dict[str, str]]]:
    """The line of each, and its text under each meaning."""
    rows: list[tuple[int, dict[str, str]]] = []
    lead = min(found.guesses)
    for row in found.body:
        require_values((Place(found.sheet, row.line, at), row.at(at)) for at in found.guesses)
        cells = {meaning: row.at(at) for at, meaning in found.guesses.items()}
        alone = (len({*row.cells} - {""}) == 1 and not name_in(cells)) or "=" in row.at(lead)[1:]
        if (alone and not _day(cells, "date")) or (
            words.mentions(" ".join(row.cells[:2]), "total") and not _day(cells, "date", "start")
        ):
            block.remarks.append(row)
            source.warn(f"line {row.line} is not a shift, and is left out")
            continue
        # A date or a name in the first column is often written once for several rows.
        if rows and not row.at(lead):
            cells[found.guesses[lead]] = rows[-1][1][found.guesses[lead]]
        if not _day(cells, "date", "start"):
            text = cells.get("date") or cells.get("start", "")
            raise InputError(
                f"{quoted(text)} is not a date" if text else "it has no date", row.line
            )
        if not _people(cells) and (cells.get("shift") or cells.get("start")):
            source.warn(f"the shift on line {row.line} has nobody, and is left out")
        rows.append((row.line, cells))
    if not rows:
        raise InputError("the list of shifts has no rows", found.header.line)
    return rows


def _people(cells: dict[str, str]) -> list[str]:
    return names_in(name_in(cells), commas=False)


def _day(cells: dict[str, str], *meanings: str) -> Label | None:
    for meaning in meanings:
        text = split_time(cells.get(meaning, ""))[0]
        if (label := label_of(text)) and (label.precision or meaning == "date"):
            return label
    return None


def _times(cells: dict[str, str]) -> list[str]:
    texts = (cells.get(meaning, "") for meaning in ("start", "end"))
    return [time for text in texts if (time := text if is_time(text) else split_time(text)[1])]


def _shift_names(
    rows: list[tuple[int, dict[str, str]]], block: Block
) -> Callable[[dict[str, str]], str]:
    """A shift that always has the same times keeps its name, and the times go into the key."""
    hours = defaultdict(set)
    for _, cells in rows:
        if cells.get("shift") and len(_times(cells)) == 2:
            hours[one_line(cells["shift"])].add("-".join(_times(cells)))
    varying = {name for name, each in hours.items() if len(each) > 1}
    block.remarks += [Row(0, [name, *each]) for name, each in hours.items() if name not in varying]

    def name_of(cells: dict[str, str]) -> str:
        name, times = one_line(cells.get("shift", "")), "-".join(_times(cells))
        if name and (name not in varying or words.means(name, "off", "away")):
            return name
        if times:
            return f"{name} {times}".strip()
        if "date" in cells and "start" in cells:
            return name or one_line(cells["start"])
        return name if "shift" in cells else "Shift"

    return name_of


def _dates(
    source: Source, found: Listing, rows: list[tuple[int, dict[str, str]]]
) -> dict[Label | None, datetime.date]:
    labels = [
        *dict.fromkeys(
            label
            for _, cells in rows
            for label in (_day(cells, "date", "start"), _day(cells, "end"))
            if label
        )
    ]
    titles = [*texts_of(found.titles), found.sheet]
    setting = Setting(source, found.header.line, titles, [], follows=False)
    if all(label.date for label in labels):
        return dict(zip(labels, listed_dates(labels, setting), strict=True))
    labels.sort(
        key=lambda label: label.number or min(words.weekdays_named(label.weekday), default=0)
    )
    dates = dates_of(labels, setting)
    if len(dates) < len(labels):
        raise InputError(f"the month has no day {labels[-1].number}", found.header.line)
    return dict(zip(labels, dates, strict=True))
