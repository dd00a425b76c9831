"""Reads a roster that has a row for each assignment: who, when, and which shift."""

from __future__ import annotations

import datetime
from collections import defaultdict
from collections.abc import Callable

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
)
from .codes import UNNAMED
from .days import Setting, dates_of, listed_dates
from .frames import texts_of, title_of
from .hours import is_time
from .labels import Label, as_numbered, label_of
from .lists import Listing
from .names import commas_separate, names_in

_MEANINGS = {"date": "Date", "shift": "Shift", "start": "Start", "end": "End", **PERSON_COLUMNS}


def read(source: Source, found: Listing) -> Block:
    columns = {
        at: Column(
            found.header.at(at),
            Place(found.sheet, found.header.line, at),
            column_letters(at),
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
    block.title = title_of(found.titles)
    rows = _assignments(source, found, block)
    dates = _dates(source, found, rows)
    place = next((at for at, each in meanings.items() if each in ("shift", "start")), 0)
    shift = _shift_names(rows, block)
    commas = commas_separate(source, (name_in(cells) for _, cells in rows), usually=False)
    for line, cells in rows:
        first, last = (dates.get(_day(cells, *each)) for each in (("date", "start"), ("end",)))
        assert first is not None
        block.dates.append(first)
        for name in names_in(name_in(cells), commas=commas):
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


def _assignments(source: Source, found: Listing, block: Block) -> list[tuple[int, dict[str, str]]]:
    """The line of each, and its text under each meaning."""
    rows: list[tuple[int, dict[str, str]]] = []
    lead, written = min(found.guesses), ""
    for row in found.body:
        require_values((Place(found.sheet, row.line, at), row.at(at)) for at in found.guesses)
        cells = {meaning: row.at(at) for at, meaning in found.guesses.items()}
        alone = len({*row.cells} - {""}) == 1 and (row.at(lead) or not name_in(cells))
        summing = words.mentions(" ".join(row.cells[:2]), "total")
        if (alone or summing) and not _day(cells, "date", "start"):
            block.remarks.append(row)
            written = row.at(lead) if alone else ""
            source.warn(f"line {row.line} is not a shift, and is left out")
            continue
        # A date or a name in the first column is often written once for several rows.
        written = row.at(lead) or written
        cells[found.guesses[lead]] = written
        if not _day(cells, "date", "start"):
            text = cells.get("date") or cells.get("start", "")
            raise InputError(
                f"{quoted(text)} is not a date" if text else "it has no date", row.line
            )
        if not name_in(cells) and (cells.get("shift") or cells.get("start")):
            source.warn(f"the shift on line {row.line} has nobody, and is left out")
        rows.append((row.line, cells))
    if not rows:
        raise InputError("the list of shifts has no rows", found.header.line)
    return rows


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
        return name if "shift" in cells else UNNAMED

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
    days = _dates_in_order([*dict.fromkeys(map(as_numbered, labels))], setting)
    return {label: days[as_numbered(label)] for label in labels}


def _dates_in_order(labels: list[Label], setting: Setting) -> dict[Label, datetime.date]:
    """For day numbers and weekdays."""
    labels.sort(
        key=lambda label: label.number or min(words.weekdays_named(label.weekday), default=0)
    )
    dates = dates_of(labels, setting)
    if len(dates) < len(labels):
        raise InputError(f"the month has no day {labels[-1].number}", setting.line)
    return dict(zip(labels, dates, strict=True))
