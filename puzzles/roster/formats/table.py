"""Rosters as spreadsheets: people down the side and days across.

A CSV file has that table alone. A workbook adds a sheet of shifts and one of rules.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress

import msgspec

from ....core.base.english import listing
from ...files import tables
from ...files.errors import InputError, on_line, quoted
from ...files.source import Source
from ...files.tables import Row
from ...files.text import folded
from ...files.times import parse_duration, parse_time, parse_whole
from ..document import MINUTES_A_DAY, MOST_SHIFTS, OFF, Cell, Roster, Shift, blank, require_size
from ..rules import AnyRule
from ..wording import abbreviations, clock, sentence, strength
from .heading import Heading, dates_of, find_heading
from .single import single

_OFF_WORDS = {"off", "day off", "rest", "free", "-", "--", "–", "—", "/", "0"}
_AWAY = "Away"
_ABSENCES = {"away", "leave", "annual leave", "holiday", "vacation", "sick", "ill", "absent"}
_NAME_HEADING = re.compile(r"\b(names?|persons?|people|staff|employees?|nurses?|who)\b", re.I)
_SHIFTS_HEADING = ("Shift", "Starts", "Length", "Colour")
_RULES_HEADING = ("Rule", "Strength", "Definition")


def recognises(source: Source) -> bool:
    if source.is_archive and not tables.is_workbook(source):
        return False
    if source.is_archive:
        return any(_is_roster(rows) for rows in tables.read_sheets(source).values())
    try:
        return _is_roster(tables.read_delimited(source.head))
    except InputError:
        return False


def _is_roster(rows: list[Row]) -> bool:
    """Neither a grid of numbers or symbols, nor a program that lists the days of the week."""
    heading = find_heading(rows)
    if heading is None:
        return False
    corner = " ".join(heading.cells[: heading.columns[0]])
    if re.search(r"[=%{\[(|]", corner) and not _NAME_HEADING.fullmatch(
        corner.split("(")[0].strip()
    ):
        return False
    if not heading.bare or _NAME_HEADING.search(corner):
        return True
    sides = [" ".join(row.cells[: heading.columns[0]]) for row in rows[heading.body :]]
    named = [side for side in sides if re.search(r"[^\W\d]{2}", side)]
    held = (cell for row in rows[heading.body :] for cell in row.cells[heading.columns[0] :])
    numeric = [cell.isdigit() for cell in held if cell]
    return 2 * len(named) > sum(map(bool, sides)) and 2 * sum(numeric) <= len(numeric)


def read(source: Source) -> list[Roster]:
    """A roster for each sheet that has one. They share the sheets of shifts and rules."""
    sheets = tables.read_sheets(source)
    shifts = _read_shifts(_take(sheets, _SHIFTS_HEADING))
    rule_rows = _take(sheets, _RULES_HEADING)
    rosters = []
    for name, rows in sheets.items():
        if heading := find_heading(rows):
            roster = _Table(source, rows, heading, shifts).roster()
            title = roster.title or ("" if name == "Roster" else name)
            rosters.append(_with_rules(source, roster, rule_rows).replace(title=title))
        elif any(any(row.cells) for row in rows):
            source.warnings.append(f"the sheet {quoted(name)} has no row of days, and is left out")
    if not rosters:
        raise InputError("no row has the days: dates, weekdays or numbers, after a column of names")
    return rosters


def value_named(text: str, names: Sequence[str]) -> int | None:
    """The value for the text of a cell: a shift's name or label in any case, or a word for off."""
    if text in names:
        return names.index(text)
    word = _word(text)
    for known in (names, ["", *abbreviations(names[1:])]):
        if word and word in (words := [_word(name) for name in known]):
            return words.index(word)
    return OFF if word in _OFF_WORDS or word in _ABSENCES else None


def grid(roster: Roster) -> list[list[tables.Cell]]:
    names = roster.names
    rows: list[list[tables.Cell]] = [["Name", *map(roster.date, range(roster.days))]]
    for person, row in zip(roster.people, roster.cells, strict=True):
        rows.append([person, *(None if value is None else names[value] for value in row)])
    for index, day in roster.away:
        rows[index + 1][day + 1] = names[OFF] if value_named(_AWAY, names) else _AWAY
    return rows


def write_csv(rosters: Sequence[Roster]) -> bytes:
    return tables.write_csv(grid(single(rosters)))


def write_workbook(rosters: Sequence[Roster]) -> bytes:
    roster = single(rosters)
    shifts: list[Sequence[tables.Cell]] = [_SHIFTS_HEADING]
    for shift in roster.shifts:
        starts = None if shift.start is None else clock(shift.start)
        length = "{}:{:02}".format(*divmod(shift.minutes, 60))
        shifts.append((shift.name, starts, length, shift.colour))
    rules = [
        (sentence(rule), strength(rule), msgspec.json.encode(rule).decode())
        for rule in roster.rules
    ]
    if any(len(definition) > tables.LONGEST_CELL for _, _, definition in rules):
        raise InputError("a rule names more people than fit in the cell of a workbook")
    return tables.write_workbook(
        {"Roster": grid(roster), "Shifts": shifts, "Rules": [_RULES_HEADING, *rules]}
    )


class _Table:
    def __init__(self, source: Source, rows: list[Row], heading: Heading, shifts: list[Shift]):
        self.source = source
        self.rows = rows
        self.heading = heading
        self.shifts = list(shifts)
        self.declared = ["Off", *(shift.name for shift in shifts)]
        self.values: dict[str, int | None] = {"": None}
        self.body = [row for row in rows[heading.body :] if any(row.cells)]
        self.name_column = self._name_column()

    def roster(self) -> Roster:
        dates = dates_of(self.heading)
        offsets = [(date - dates[0]).days for date in dates]
        days = offsets[-1] + 1
        people = self._people()
        with on_line(self.heading.line):
            require_size(len(people), days, 0)
        cells: list[tuple[int | None, ...]] = []
        locked: set[Cell] = set()
        away: list[Cell] = []
        for row in people.values():
            line: list[int | None] = [OFF] * days
            locked.update((len(cells), day) for day in set(range(days)) - set(offsets))
            for column, day in zip(self.heading.columns, offsets, strict=True):
                line[day] = self._value(_text(row, column), row.line, column)
                if line[day] == OFF and _word(_text(row, column)) in _ABSENCES:
                    away.append((len(cells), day))
            cells.append(tuple(line))
        self._warn(days - len(dates))
        titles = (text for row in self.rows[: self.heading.body - 1] for text in row.cells[:1])
        with on_line(None):
            return blank(dates[0], days, people, self.shifts).replace(
                cells=tuple(cells),
                locked=tuple(sorted({*locked, *away})),
                away=tuple(away),
                title=next(titles, "")[:200],
            )

    def _name_column(self) -> int:
        leading = range(self.heading.columns[0])

        def fitness(column: int) -> tuple[bool, int]:
            texts = {_text(row, column) for row in self.body}
            named = any(texts) and _NAME_HEADING.search(self.heading.cells[column]) is not None
            return named, sum(1 for text in texts if text and not text.isdigit())

        return max(leading, key=fitness)

    def _people(self) -> dict[str, Row]:
        people: dict[str, Row] = {}
        for row in self.body:
            name = _text(row, self.name_column)
            held = [text for column in self.heading.columns if (text := _text(row, column))]
            if held == self.heading.texts:
                continue
            sums = re.match(r"(grand )?(totals?|sum)\b", name, re.I) and all(map(str.isdigit, held))
            if sums or (not name and all(map(str.isdigit, held))):
                self.source.warnings.append(f"line {row.line} is not a person, and is left out")
            elif not name:
                raise InputError("this row has shifts but no name", row.line)
            elif name in people:
                raise InputError(f"{quoted(name)} is also on line {people[name].line}", row.line)
            else:
                people[name] = row
        return people

    def _value(self, text: str, line: int, column: int) -> int | None:
        word = text if text in self.declared else _word(text)
        if word not in self.values:
            self.values[word] = value_named(text, self.declared)
            if self.values[word] is None:
                with on_line(line, column=column + 1):
                    if len(self.shifts) == MOST_SHIFTS:
                        raise ValueError(f"a roster may have up to {MOST_SHIFTS} shifts")
                    self.shifts.append(_shift_called(text, len(self.shifts)))
                self.values[word] = len(self.shifts)
        return self.values[word]

    def _warn(self, skipped: int) -> None:
        heading = self.heading
        used = {self.name_column, *heading.columns}
        filled = {at for row in self.body for at, text in enumerate(row.cells) if text} - used
        titles = [quoted(_text(Row(0, heading.cells), at) or str(at + 1)) for at in sorted(filled)]
        if titles:
            self.source.warnings.append(
                f"these columns are not days, and are left out: {listing(titles)}"
            )
        if skipped:
            self.source.warnings.append("the days that have no column are locked as days off")


def _word(text: str) -> str:
    """The same for "Night", "NIGHT" and "night."."""
    return folded(text).rstrip(".") or text


def _text(row: Row, column: int) -> str:
    return " ".join(row.cells[column].split()) if column < len(row.cells) else ""


def _shift_called(text: str, colour: int) -> Shift:
    """A name such as "9:00-17:30" also gives the times."""
    first, dash, last = re.sub(r"–|—| to ", "-", text).partition("-")
    with suppress(InputError):
        if dash:
            start, end = parse_time(first) % MINUTES_A_DAY, parse_time(last)
            # "9-5" ends in the afternoon, while "22-6" ends the next morning.
            half_day = MINUTES_A_DAY // 2
            cycle = half_day if end < start <= half_day else MINUTES_A_DAY
            return Shift(text, (end - start) % cycle or cycle, start, colour)
    return Shift(text, colour=colour)


def _take(sheets: dict[str, list[Row]], heading: tuple[str, ...]) -> list[Row]:
    """Remove the sheet that has this heading, and return its rows at the heading's width."""
    for name, rows in sheets.items():
        filled = [row for row in rows if any(row.cells)]
        if filled and tuple(filled[0].cells[: len(heading)]) == heading:
            del sheets[name]
            return [Row(line, [*cells, "", "", ""][: len(heading)]) for line, cells in filled[1:]]
    return []


def _read_shifts(rows: list[Row]) -> list[Shift]:
    shifts: list[Shift] = []
    for line, (name, starts, length, colour) in rows:
        with on_line(line, "in the sheet of shifts"):
            start = parse_time(starts) % MINUTES_A_DAY if starts else None
            minutes = round(parse_duration(length, 60))
            shifts.append(
                Shift(name, minutes, start, parse_whole(colour) if colour else len(shifts))
            )
    return shifts


def _with_rules(source: Source, roster: Roster, rows: list[Row]) -> Roster:
    rules: list[AnyRule] = []
    decoder: msgspec.json.Decoder[AnyRule] = msgspec.json.Decoder(AnyRule)
    for line, (text, weight, definition) in rows:
        with on_line(line, "in the sheet of rules"):
            if not definition:
                raise ValueError("the rule has no definition. Add rules in Gridwright")
            rules.append(decoder.decode(definition))
        if (text, weight) != (sentence(rules[-1]), strength(rules[-1])):
            cause = "was reworded, but only its definition counts"
            source.warnings.append(f"the rule on line {line} {cause}: {sentence(rules[-1])}")
    with on_line(None):
        return roster.replace(rules=tuple(rules))
