"""Reads the shift scheduling benchmark format of Curtois and Qu."""

from __future__ import annotations

import datetime
import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from ...files.errors import InputError, on_line, quoted
from ...files.source import Source
from ...files.tables import Row
from ...files.times import parse_whole
from ..document import Roster, Shift, blank, require_size, spare_colour
from ..rules import (
    LONGEST_RUN,
    OFF_NAME,
    AnyRule,
    Cover,
    Hours,
    Request,
    Run,
    Succession,
    Total,
    Weekends,
)

MONDAY = datetime.date(2024, 1, 1)
"""The format has no dates. Its first day is a Monday."""

_SECTION = re.compile(r"^[ \t\"]*SECTION_(\w+)", re.MULTILINE | re.IGNORECASE)
_COLUMNS = {
    "HORIZON": 1,
    "SHIFTS": 2,
    "STAFF": 8,
    "DAYS_OFF": 1,
    "SHIFT_ON_REQUESTS": 4,
    "SHIFT_OFF_REQUESTS": 4,
    "COVER": 5,
}
_OPEN_ENDED = ("SHIFTS", "DAYS_OFF")


def recognises(source: Source) -> bool:
    return any(found[1].upper() in _COLUMNS for found in _SECTION.finditer(source.head))


def read(source: Source) -> Roster:
    return _Reader(_sections(source.text)).roster()


def _sections(text: str) -> dict[str, list[Row]]:
    sections: dict[str, list[Row]] = {}
    name = ""
    for line, content in enumerate(text.split("\n"), 1):
        cells = [cell.strip(' "\xa0') for cell in re.split(r"[,;\t]", content.strip())]
        while cells and not cells[-1]:
            cells.pop()
        if not cells or cells[0].startswith("#"):
            continue
        if heading := _SECTION.match(content):
            name = heading[1].upper()
            if name not in _COLUMNS:
                raise InputError(f"{quoted(cells[0])} is not a section of this format", line)
            sections.setdefault(name, [])
        elif not name:
            raise InputError("a line comes before the first SECTION_ heading", line)
        elif len(cells) < _COLUMNS[name] or (
            len(cells) > _COLUMNS[name] and name not in _OPEN_ENDED
        ):
            cause = f"a line of SECTION_{name} has {_COLUMNS[name]} fields, not {len(cells)}"
            raise InputError(cause, line)
        else:
            sections[name].append(Row(line, cells))
    for name in ("HORIZON", "SHIFTS", "STAFF"):
        if not sections.get(name):
            raise InputError(f"SECTION_{name} is missing or empty")
    if "COVER" not in sections:
        raise InputError("SECTION_COVER is missing: the file may have been cut short")
    return sections


class _Reader:
    """Lines that differ only in the person, or only in the day, become one rule."""

    def __init__(self, sections: dict[str, list[Row]]) -> None:
        self.sections = sections
        self.people = self._names("STAFF")
        self.shifts = self._names("SHIFTS")
        (line, (days,)), *others = sections["HORIZON"]
        if others:
            raise InputError("SECTION_HORIZON has only one line", others[0].line)
        with on_line(line):
            self.days = parse_whole(days)
            require_size(0, self.days, 0)
        with on_line(None):
            require_size(len(self.people), self.days, len(self.shifts))
        self._for_people: defaultdict[AnyRule, list[str]] = defaultdict(list)
        self._on_dates: defaultdict[tuple[Cover | Request, int], list[datetime.date]]
        self._on_dates = defaultdict(list)
        self._seen: Counter[tuple[Cover | Request, datetime.date]] = Counter()

    def roster(self) -> Roster:
        shifts: list[Shift] = []
        rules: list[AnyRule] = []
        for line, (name, minutes, *rest) in self.sections["SHIFTS"]:
            with on_line(line):
                shifts.append(Shift(name, parse_whole(minutes), colour=spare_colour(shifts)))
                if banned := [self._shift(each) for each in _parts("|".join(rest))]:
                    rules.append(Succession(after=((name,),), shifts=tuple(banned)))
        for name in ("STAFF", "DAYS_OFF", "COVER", "SHIFT_ON_REQUESTS", "SHIFT_OFF_REQUESTS"):
            for line, cells in self.sections.get(name, []):
                with on_line(line):
                    self._read_line(name, cells)
        for rule, people in self._for_people.items():
            rules.append(
                rule if len(people) == len(self.people) else rule.replace(people=tuple(people))
            )
        for (dated, _), dates in self._on_dates.items():
            rules.append(
                dated if len(dates) == self.days else dated.replace(dates=tuple(sorted(dates)))
            )
        with on_line(None):
            return blank(MONDAY, self.days, self.people, shifts, rules)

    def _read_line(self, section: str, cells: list[str]) -> None:
        if section == "STAFF":
            for rule in dict.fromkeys(self._contract(cells[1], *map(parse_whole, cells[2:]))):
                self._for_people[rule].append(cells[0])
        elif section == "DAYS_OFF":
            off = Request(people=(self._person(cells[0]),), shifts=(OFF_NAME,))
            for day in cells[1:]:
                self._add(off, day)
        elif section == "COVER":
            shifts, (number, under, over) = (self._shift(cells[1]),), map(parse_whole, cells[2:])
            self._date(cells[0])
            if under and number:
                self._add(Cover(shifts=shifts, least=number, weight=under), cells[0])
            if over:
                self._add(Cover(shifts=shifts, most=number, weight=over), cells[0])
        elif weight := parse_whole(cells[3]):
            people, shifts = (self._person(cells[0]),), (self._shift(cells[2]),)
            wanted = section == "SHIFT_ON_REQUESTS"
            self._add(Request(people=people, shifts=shifts, wanted=wanted, weight=weight), cells[1])

    def _contract(self, limits: str, *numbers: int) -> Iterator[AnyRule]:
        most_minutes, least_minutes, longest, shortest, shortest_rest, weekends = numbers
        if min(numbers) < 0:
            raise ValueError("a limit cannot be negative")
        for limit in _parts(limits):
            shift, equals, most = limit.partition("=")
            if not equals:
                raise ValueError(f"{quoted(limit)} is not a limit such as D=14")
            shifts = (self._shift(shift.strip()),)
            if parse_whole(most) < self.days:
                yield Total(shifts=shifts, most=parse_whole(most))
        # Limits that contradict each other make a roster with no solution, not a bad file.
        if least_minutes > most_minutes:
            yield from (Hours(least=least_minutes), Hours(most=most_minutes))
        else:
            yield Hours(least=least_minutes, most=most_minutes)
        if not longest:
            yield Total(most=0)
        elif shortest > longest:
            yield from (Run(least=shortest), Run(most=longest))
        else:
            yield Run(least=shortest if shortest > 1 else 0, most=min(longest, LONGEST_RUN))
        if shortest_rest > 1:
            yield Run(shifts=(OFF_NAME,), least=shortest_rest)
        yield Weekends(most=weekends)

    def _add(self, rule: Cover | Request, day: str) -> None:
        """A wish that is given twice counts twice, so the repeat goes in a rule of its own."""
        date = self._date(day)
        self._on_dates[rule, self._seen[rule, date]].append(date)
        self._seen[rule, date] += 1

    def _names(self, section: str) -> dict[str, None]:
        names: dict[str, None] = {}
        for line, (name, *_) in self.sections[section]:
            if name in names:
                raise InputError(f"{quoted(name)} is listed twice", line)
            names[name] = None
        return names

    def _date(self, text: str) -> datetime.date:
        if not 0 <= (day := parse_whole(text)) < self.days:
            raise ValueError(f"day {quoted(text)} is not from 0 to {self.days - 1}")
        return MONDAY + datetime.timedelta(day)

    def _person(self, name: str) -> str:
        if name not in self.people:
            raise ValueError(f"{quoted(name)} is not in SECTION_STAFF")
        return name

    def _shift(self, name: str) -> str:
        if name not in self.shifts:
            raise ValueError(f"{quoted(name)} is not in SECTION_SHIFTS")
        return name


def _parts(text: str) -> list[str]:
    return [part.strip() for part in text.split("|") if part.strip()]
