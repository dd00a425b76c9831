"""Guesses from their cells what the columns of tasks mean, where their headings do not say."""

from __future__ import annotations

import re
from collections.abc import Callable, Container, Mapping

from .....core.base.english import listing
from ....files import times, words
from ....files.columns import Column, ask_meanings
from ....files.dates import is_date
from ....files.errors import InputError, quoted
from ....files.rows import Place, Row, column_letters
from ....files.source import Source
from ....files.text import folded
from .headings import Table, task_columns

_USUAL = {
    "name": "Task",
    "duration": "Duration",
    "start": "Start",
    "end": "End",
    "after": "Predecessors",
    "before": "Successors",
    "needs": "Resources",
    "demand": "Amounts of a resource",
    "earliest": "Earliest start",
    "deadline": "Deadline",
    "pinned": "Pinned",
    "id": "ID",
    "level": "Outline level",
    "outline": "Outline number",
    "group": "Group",
    "note": "Notes",
}
_ROWS_SEARCHED = 30


def likeliest_table(sheets: Mapping[str, list[Row]]) -> Table | None:
    """Where no row has the headings that a task list needs, the one that has most of them."""
    for sheet, rows in sheets.items():
        filled = [row for row in rows if any(row.cells)]
        wide = [
            at for at, row in enumerate(filled[:_ROWS_SEARCHED]) if len({*row.cells} - {""}) > 1
        ]
        if wide:
            at = max(wide, key=lambda at: len(task_columns(filled[at].cells)))
            header = filled[at]
            columns = task_columns(header.cells)
            if len(columns) < 2 and any(_is_length(text) or is_date(text) for text in header.cells):
                return Table(sheet, Row(header.line, []), {}, filled[at:])
            return Table(sheet, header, columns, filled[at + 1 :])
    return None


def guess_columns(table: Table, taken: Container[int] = ()) -> dict[int, str]:
    """For each thing that the headings leave out, the first free column that looks like it."""
    guesses: dict[int, str] = {}

    def find(meaning: str, test: Callable[[str], object]) -> None:
        for at in table.others() if meaning not in (*table.columns, *guesses.values()) else ():
            idle = at in guesses or at in taken or _is_bookkeeping(table.header.at(at))
            if not idle and all(map(test, table.texts(at)[:200])):
                guesses[at] = meaning
                return

    if "duration" not in table.columns and not {"start", "end"} <= table.columns.keys():
        find("duration", _has_unit)
        if {"start", "deadline"} <= table.columns.keys() and not guesses:
            guesses[table.columns["deadline"]] = "end"  # as the exports of to-do lists have it
        find("start", times.date_readings)
        find("end", times.date_readings)
        numbering = [str(number) for number in range(1, len(table.rows) + 1)]
        first = next(iter(table.others()), None)
        if first is not None and "id" not in table.columns and table.texts(first) == numbering:
            guesses[first] = "id"
        if "end" not in (*table.columns, *guesses.values()):
            find("duration", _is_length)
    if table.columns.keys().isdisjoint({"note", "id"}):
        find("name", lambda text: re.search(r"[^\W\d]", text))
    named = table.columns | {meaning: at for at, meaning in guesses.items()}
    if "name" in named and "before" not in named:
        names = {folded(text) for text in table.texts(named["name"])}
        find("after", lambda text: all(folded(each) in names for each in re.split("[,;]", text)))
    return guesses


def settle_columns(source: Source, table: Table, demands: Container[int]) -> list[int]:
    """Complete the table's ``columns``, and return those that hold amounts of a resource.
    ``demands`` has the ones that their headings show to do so."""
    guessed = guess_columns(table, demands)
    guesses = {at: meaning for meaning, at in table.columns.items()} | guessed
    guesses |= {at: "demand" for at in table.others() if at in demands}
    if "name" not in guesses.values() and (fallback := _names_without_heading(table)) is not None:
        guesses[fallback] = "name"
    columns = {
        at: Column(
            table.header.at(at), Place(table.sheet, table.header.line, at), column_letters(at)
        )
        for at in sorted({*table.filled(), *table.columns.values()})
    }
    doubted = dict.fromkeys(guessed, "")
    for at, column in columns.items():
        if at not in guesses and not _is_bookkeeping(column.heading):
            doubted[at] = (
                f"the column {quoted(column.subject)} is not understood, and is left out. To make "
                "it a resource, give it a heading such as “Workers (max 3)”"
            )
    rare = {each: each.replace("-", " ").capitalize() for each in table.columns}
    options = _USUAL | {each: label for each, label in rare.items() if each not in _USUAL}
    meanings = ask_meanings(source, columns, options, guesses, doubted, "demand")
    if idle := [
        quoted(columns[at].subject) for at in table.filled() if at not in (*meanings, *doubted)
    ]:
        source.warn(f"these columns are not read: {listing(idle)}")
    identifiers = table.columns.get("id")
    table.columns = {meaning: at for at, meaning in meanings.items() if meaning != "demand"}
    if identifiers is not None and identifiers == table.columns.get("name"):
        table.columns["id"] = identifiers
    return [at for at, meaning in meanings.items() if meaning == "demand"]


def lacking(table: Table) -> list[str]:
    """What a task list needs and this has not."""
    timed = "duration" in table.columns or {"start", "end"} <= table.columns.keys()
    needs = {
        "no column of names": "name" in table.columns,
        "no durations, nor starts and ends": timed,
    }
    return [what for what, found in needs.items() if not found]


def _names_without_heading(table: Table) -> int | None:
    """The descriptions, or else the IDs."""
    if "note" in table.columns and all(table.cell(row, "note") for row in table.rows):
        return table.columns["note"]
    return table.columns.get("id", next(iter(table.others()), None))


def _is_bookkeeping(heading: str) -> bool:
    """Or one of the days of a chart that is drawn in cells."""
    drawn = is_date(heading) or re.fullmatch(r"(?i)(w|wk|kw|week|s)? ?\d{1,2}", heading)
    return words.heads(heading, "bookkeeping") or bool(drawn)


def _is_length(text: str) -> bool:
    try:
        return times.parse_duration(text.rstrip("?")) >= 0
    except InputError:
        return False


def _has_unit(text: str) -> bool:
    return _is_length(text) and times.unit_in(text) is not None
