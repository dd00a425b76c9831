"""Reads a table with days along one edge. Along the other are people, and the cells hold shifts;
or shifts, and the cells hold names."""

from __future__ import annotations

import datetime
import re
from collections.abc import Callable, Sequence

from .....core.base.english import listing
from ....files import words
from ....files.errors import quoted
from ....files.rows import require_values
from ....files.source import Source
from ....files.times import date_readings
from .blocks import Block, one_line
from .codes import is_code
from .days import Setting, dates_of
from .frames import Frame, texts_of, title_of
from .heading import require_days
from .names import commas_separate, names_in
from .people import People
from .titles import period_in

_WORD = re.compile(r"[^\W\d]{2}")
_CONTENTS = {"shifts": "Shifts", "names": "Names of people"}


def is_roster(frame: Frame) -> bool:
    """Neither a grid of numbers or symbols, nor a task list, nor a program that lists the days."""
    corner = [frame.heading(column) for column in frame.side]
    rows = [row for row in frame.body if any(row.cells)]
    sides = [side for row in rows if (side := " ".join(row.cells[: len(frame.side)]).strip())]
    headings = [*corner, *(sides if frame.turned else frame.heads[0].cells)]

    def headed(*meanings: str) -> bool:
        return any(words.heads(text, *meanings) for text in headings)

    if headed("duration", "after") or all(map(headed, ("task", "start", "end"))):
        return False
    named = any(words.heads(text, "name", "person", "surname", "shift") for text in corner)
    if not named and re.search(r"[=%{\[(|]", " ".join(corner)) and not period_in(corner):
        return False
    held = [text for row in rows for column in frame.columns if (text := row.at(column))]
    numeric = _mostly(held, lambda text: not re.search(r"[^\W\dxX]|\d[-–:]", text))
    wordy = _mostly(sides, _WORD.search)
    if frame.turned:
        dates = sum(bool(date_readings(row.at(frame.columns[0]))) for row in (*frame.heads, *rows))
        if dates > 1 and (headed("start") or headed("end")):
            return False  # a start and an end
        coded = _mostly(held, is_code) or any(map(is_code, sides))
        if frame.precision:
            return bool(sides) and (coded or not numeric)
        dated = any(words.heads(text, "date") for text in corner)
        spelt = wordy or _mostly(held, _WORD.search)
        return spelt and not numeric and (coded or dated)
    overhang = any(text for row in rows for text in row.cells[frame.columns[-1] + 3 :])
    square = len(rows) - len(frame.days) in (0, 1)
    if numeric and not wordy:
        return not overhang and (frame.precision > 0 or named) and (named or not square)
    if frame.precision or named:
        return named or wordy or not overhang
    # Under bare numbers, rows such as "Row 1" are those of a grid.
    counted = square and all(re.search(r"\d", side) for side in sides)
    return wordy and not (numeric and (counted or not period_in(texts_of(frame.titles)).months))


def read(source: Source, frame: Frame, before: Sequence[Block], *, ours: bool) -> Block:
    """In a workbook of ``ours`` every row is a person, whatever it looks like."""
    require_days(frame)
    block = Block(frame.sheet, remarks=[*frame.titles, *frame.rest])
    block.title = title_of(frame.titles)
    if not ours and _holds_names(source, frame):
        _read_names(source, frame, block, _dates(source, frame, before, follows=True))
    else:
        people = People(source, frame, block, ours=ours)
        known = before[-1].people.keys() if before else set()
        follows = 2 * len(known & block.people.keys()) > len(block.people)
        block.plain = _is_as_we_write(frame)
        people.fill(_dates(source, frame, before, follows=follows))
    for row in frame.rest:
        if len({*row.cells} - {""}) > 1 and not any("=" in text for text in row.cells):
            source.warn(f"line {row.line} has no day, and is left out")
    return block


def _is_as_we_write(frame: Frame) -> bool:
    dated = all(re.fullmatch(r"\d{4}-\d\d-\d\d", day.label.date) for day in frame.days)
    bare = not frame.turned and not title_of(frame.titles) and frame.heads[0].at(0) == "Name"
    return dated and bare and any("Off" in row.cells for row in frame.body)


def _mostly(texts: Sequence[str], test: Callable[[str], object]) -> bool:
    return 2 * sum(bool(test(text)) for text in texts) > len(texts)


def _dates(
    source: Source, frame: Frame, before: Sequence[Block], *, follows: bool
) -> list[datetime.date]:
    corner = [row.at(column) for row in frame.heads for column in frame.side]
    titles = [*texts_of([*frame.titles, *frame.margin]), *corner, frame.sheet]
    line = frame.place(frame.heads[0], frame.columns[0]).line
    previous = before[-1].dates if before else []
    if before and before[-1].sheet == frame.sheet:
        titles.pop()  # the sheet's name is that of its first table
    dates = dates_of(
        [day.label for day in frame.days], Setting(source, line, titles, previous, follows)
    )
    for day in frame.days[len(dates) :]:
        for row, column in ((row, column) for row in frame.body for column in day.parts):
            if row.at(column) and not words.means(row.at(column), "off", "maybe-off"):
                raise frame.error(f"the month has no day {day.label.number}", row, column)
    return dates


def _holds_names(source: Source, frame: Frame) -> bool:
    rows = [row for row in frame.body if any(row.at(column) for column in frame.columns)]
    corner = [frame.heading(column) for column in frame.side]
    sides = [[text for column in frame.side if (text := row.at(column))] for row in rows]
    by_day = [[text for row in rows if (text := row.at(column))] for column in frame.columns]
    held = [text for texts in by_day for text in texts if not words.means(text, "nothing")]
    coded = sum(is_code(text) or not _WORD.search(text) for text in held)
    shifts = sum(any(map(is_code, side)) for side in sides)
    doubt = ""
    if any(words.heads(text, "name", "person", "surname") for text in corner) and not frame.turned:
        names = False
    elif not held:
        names = 2 * shifts > len(sides) > 0
    elif 3 * coded >= len(held) and not 2 * shifts > len(sides):
        names = False
    elif shifts or any(words.heads(text, "shift", "role", "task", "job") for text in corner[-1:]):
        names = 2 * coded < len(held)
    else:
        # Nobody is in two places at once, while people often share a shift.
        distinct = all(len(set(texts)) == len(texts) for texts in by_day)
        names = (distinct and len(set(held)) > len(rows)) or any(
            re.search("[,&]", each) for each in held
        )
        if distinct or names:
            what = "a person" if names else "a shift"
            doubt = f"{quoted(held[0])} is taken to be {what}, as are the other cells"
    guess = "names" if names else "shifts"
    return source.ask("table", "contents", "The cells hold", _CONTENTS, guess, doubt) == "names"


def _read_names(source: Source, frame: Frame, block: Block, dates: list[datetime.date]) -> None:
    block.dates = dates
    held = [row.at(column) for row in frame.body for column in frame.columns]
    commas = commas_separate(source, held, usually=True)
    above = [""] * len(frame.side)
    skipped = []
    for row in frame.body:
        side = [one_line(row.at(column)) for column in frame.side]
        cells = [
            (day, date, column)
            for day, date in zip(frame.days, dates, strict=False)
            for column in day.parts
            if row.at(column)
        ]
        if not cells:
            block.remarks.append(row)
            if len(written := [*filter(None, side)]) == 1 and words.heads(written[0], "work"):
                block.unstaffed[written[0]] = frame.place(row, side.index(written[0]))
            above = side if any(side) else above
            continue
        # Under a merged cell, the shift is that of the row above.
        first = next((at for at, text in enumerate(side) if text), len(side))
        above = side = [*above[:first], *side[first:]]
        shift = " ".join(dict.fromkeys(filter(None, side)))
        numbers = all(not re.search(r"[^\W\d]", row.at(column)) for *_, column in cells)
        if numbers or words.heads(shift, "note", "total", "tally", "event"):
            if any(re.search(r"\w", row.at(column)) for *_, column in cells):
                skipped.append(quoted(shift) if shift else frame.row_name(row))
            continue
        require_values((frame.place(row, column), row.at(column)) for *_, column in cells)
        for day, date, column in cells:
            code = f"{shift} {day.parts[column]}".strip()
            if not code:
                raise frame.error("these people have no shift beside them", row, column)
            for name in names_in(row.at(column), commas=commas):
                block.add(block.person(name), date, code, frame.place(row, column))
    block.undecided = set(dates) - {date for _, date in block.entries}
    if skipped:
        source.warn(f"left out, as they name nobody: {listing(skipped)}")
