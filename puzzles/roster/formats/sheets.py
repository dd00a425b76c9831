"""The sheets that our own workbooks have beside the roster, which hold the rest of it."""

from __future__ import annotations

import datetime
from collections.abc import Sequence

import msgspec

from ...files import tables
from ...files.errors import InputError, on_line, quoted
from ...files.rows import Row
from ...files.source import Source
from ...files.times import parse_date, parse_duration, parse_time, parse_whole
from ..document import MINUTES_A_DAY, Holiday, Past, Roster, Shift, spare_colour
from ..rules import AnyRule
from ..wording import clock, sentence, strength

Rows = list[Sequence[tables.Cell]]
_SHIFTS = ("Shift", "Starts", "Length", "Colour")
_RULES = ("Rule", "Strength", "Definition")
_HOLIDAYS = ("Public holiday", "Name")
_PREVIOUS = ("Previous period",)
_SETTINGS = ("Setting", "Value")
_UNKNOWN = "(not known)"
_FIELDS = {"Holidays of": "country", "Calendar identity": "identity"}


def own_sheets(roster: Roster) -> dict[str, Rows]:
    shifts: Rows = []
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
    settings = [(name, getattr(roster, field)) for name, field in _FIELDS.items()]
    optional: dict[str, Rows] = {
        "Holidays": [_HOLIDAYS, *((each.date, each.name) for each in roster.holidays)],
        "Previous": _previous(roster),
        "Settings": [_SETTINGS, *(each for each in settings if each[1])],
    }
    return {
        "Shifts": [_SHIFTS, *shifts],
        "Rules": [_RULES, *rules],
        **{name: rows for name, rows in optional.items() if len(rows) > 1},
    }


class OwnSheets:
    """Takes them out of ``sheets``."""

    def __init__(self, source: Source, sheets: dict[str, list[Row]]) -> None:
        self._source = source
        count = len(sheets)
        self.shifts = _read_shifts(_take(sheets, _SHIFTS))
        self._rules = _take(sheets, _RULES)
        self.found = len(sheets) < count
        self._holidays, self._previous, self._settings = (
            _take(sheets, heading) if self.found else []
            for heading in (_HOLIDAYS, _PREVIOUS, _SETTINGS)
        )

    def complete(self, roster: Roster) -> Roster:
        holidays = [
            Holiday(parse_date(row.at(0), line=row.line), row.at(1)) for row in self._holidays
        ]
        settings = {_FIELDS[row.at(0)]: row.at(1) for row in self._settings if row.at(0) in _FIELDS}
        previous = [_read_past(row, roster) for row in self._previous]
        rules = _read_rules(self._source, self._rules)
        with on_line(None):
            return roster.replace(
                rules=rules, holidays=tuple(holidays), previous=tuple(previous), **settings
            )


def _previous(roster: Roster) -> Rows:
    """Each row ends on the day before the roster. An empty cell is from before its past."""
    days = max((len(past.cells) for past in roster.previous), default=0)
    rows: Rows = [
        [*_PREVIOUS, *(roster.start - datetime.timedelta(days - day) for day in range(days))]
    ]
    for past in roster.previous:
        cells = [_UNKNOWN if value is None else roster.names[value] for value in past.cells]
        rows.append([past.person, *[None] * (days - len(cells)), *cells])
    return rows


def _read_past(row: Row, roster: Roster) -> Past:
    values = {_UNKNOWN: None, **{name: value for value, name in enumerate(roster.names)}}
    texts = [text for text in row.cells[1:] if text]
    for text in set(texts) - values.keys():
        raise InputError(f"in the previous period: {quoted(text)} is not a shift", row.line)
    return Past(row.at(0), tuple(values[text] for text in texts))


def _take(sheets: dict[str, list[Row]], heading: tuple[str, ...]) -> list[Row]:
    """Remove the sheet that has this heading, and return the rows under it."""
    for name, rows in sheets.items():
        filled = [row for row in rows if any(row.cells)]
        if filled and tuple(filled[0].cells[: len(heading)]) == heading:
            del sheets[name]
            return filled[1:]
    return []


def _read_shifts(rows: list[Row]) -> list[Shift]:
    shifts: list[Shift] = []
    for row in rows:
        name, starts, length, colour = map(row.at, range(len(_SHIFTS)))
        with on_line(row.line, "in the sheet of shifts"):
            start = parse_time(starts) % MINUTES_A_DAY if starts else None
            minutes = round(parse_duration(length, 60))
            shifts.append(
                Shift(name, minutes, start, parse_whole(colour) if colour else spare_colour(shifts))
            )
    return shifts


def _read_rules(source: Source, rows: list[Row]) -> tuple[AnyRule, ...]:
    rules: list[AnyRule] = []
    decoder: msgspec.json.Decoder[AnyRule] = msgspec.json.Decoder(AnyRule)
    for row in rows:
        line, (text, weight, definition) = row.line, map(row.at, range(len(_RULES)))
        with on_line(line, "in the sheet of rules"):
            if not definition:
                raise ValueError("the rule has no definition. Add rules in Gridwright")
            rules.append(decoder.decode(definition))
        if (text, weight) != (sentence(rules[-1]), strength(rules[-1])):
            cause = "was reworded, but only its definition counts"
            source.warn(f"the rule on line {line} {cause}: {sentence(rules[-1])}")
    return tuple(rules)
