"""Reads a table that has a row for each person, among others of totals, headings and notes."""

from __future__ import annotations

import datetime
import math
import re
from collections import defaultdict

from ....files import words
from ....files.errors import InputError, quoted
from ....files.questions import LEFT_OUT
from ....files.rows import Row, is_error, require_values
from ....files.source import Source
from .blocks import (
    Block,
    contract_in,
    name_in,
    one_line,
    together,
)
from .codes import is_code
from .contracts import give_shares
from .frames import Day, Frame
from .hours import is_time, spans_in
from .key import is_key
from .sides import NUMBER, side_meanings

_ROWS = {"person": "A person", "role": "The role of those below", LEFT_OUT: "Left out"}
_SAID = {"person": "a person", "role": "the role of those under it", LEFT_OUT: "no person"}
_LONGEST_LIKELY_NAME = 5


class People:
    def __init__(self, source: Source, frame: Frame, block: Block, *, ours: bool) -> None:
        self.source = source
        self.frame = frame
        self.block = block
        self.ours = ours
        self.rows: defaultdict[str, list[tuple[str, Row]]] = defaultdict(list)
        """Each person's rows, with the part of the day that each is for."""
        self.columns = frame.columns
        self.body = self._without_key()
        self.meanings = side_meanings(source, frame, self.body, block)
        filled = [row for row in self.body if self._held(row)]
        self._coded = {row.line for row in filled if not self._is_numbers(row)}
        """The rows that have something besides numbers, and below, the numbers among them."""
        self._numbers = {"0"}.union(*(self._held(row) for row in filled if row.line in self._coded))
        full = sum(len(self._held(row)) == len(self.columns) for row in filled)
        self._mostly_full = 2 * full > len(filled)
        self._find_people()
        for at, meaning in self.meanings.items():
            if meaning == "hours":
                hours = {name: rows[0][1].at(at) for name, rows in self.rows.items()}
                give_shares(source, block, frame.heading(at) or frame.column_name(at), hours)

    def fill(self, dates: list[datetime.date]) -> None:
        block = self.block
        block.dates, block.complete = dates, True
        require_values(
            (self.frame.place(row, column), row.at(column))
            for rows in self.rows.values()
            for _, row in rows
            for column in self.columns
            if is_error(row.at(column))
        )
        for name, rows in self.rows.items():
            for day, date in zip(self.frame.days, dates, strict=False):
                place = self.frame.place(rows[0][1], min(day.parts))
                block.entries[name, date] = self._entry(name, rows, day), place

    def _held(self, row: Row) -> list[str]:
        return [text for column in self.columns if (text := row.at(column))]

    def _without_key(self) -> list[Row]:
        """The rows of the table, with its empty ones. A key to the codes may follow them."""
        body, used = self.frame.body, set[str]()
        for at, row in enumerate(body):
            apart = at > 0 and not any(body[at - 1].cells)
            if used and not self.ours and not self.frame.turned and is_key(row, used, apart=apart):
                self.block.remarks += body[at:]
                return body[:at]
            used.update(self._held(row))
        return body

    def _find_people(self) -> None:
        frame = self.frame
        name, role, apart = "", "", False
        for row in self.body:
            if not any(row.cells):
                apart = bool(self.rows)
                continue
            require_values((frame.place(row, at), row.at(at)) for at in self.meanings)
            cells = {meaning: row.at(at) for at, meaning in self.meanings.items()}
            own, part = name_in(cells), cells.get("part", "")
            sort = "person" if part and (own or name) else self._sort_of(row, own, cells, apart)
            if sort != "person":
                role = own.rstrip(":") if sort == "role" else role
                self.block.remarks += [] if self._held(row) else [row]
                continue
            name = own or name
            if name not in self.block.people:
                line = frame.place(row, 0).line
                self.block.people[name] = contract_in(name, {"role": role, **cells}, line)
            self.rows[name].append((part, row))
            apart = apart and not self._held(row)

    def _is_numbers(self, row: Row) -> bool:
        return all(NUMBER.fullmatch(text) or text.startswith("#") for text in self._held(row))

    def _sort_of(self, row: Row, name: str, cells: dict[str, str], apart: bool) -> str:
        """Which of ``_ROWS`` it is. It may stand ``apart`` from the last row that had shifts."""
        frame, held = self.frame, self._held(row)
        if name and (self.ours or cells.get("role") or cells.get("share")) and not self._sums(row):
            return "person"
        if not name and held and not self._is_numbers(row):
            cause = f"this {'column' if frame.turned else 'row'} has shifts but no name"
            raise InputError(
                cause, frame.place(row, 0).line, row.line + 1 if frame.turned else None
            )
        guess, sure = (LEFT_OUT, True) if not name else self._guess(row, name, apart)
        guess = LEFT_OUT if guess == "role" and "role" in cells else guess
        sort = guess
        if name and (guess != "person" or not sure):
            doubt = "" if sure else f"{quoted(name)} is taken to be {_SAID[guess]}"
            places = [frame.place(row, at) for at in frame.side]
            sort = self.source.ask("row", f"row {name}", name, _ROWS, guess, doubt, places)
        if sort == guess == LEFT_OUT and sure:
            self.source.warn(f"{frame.row_name(row)} is not a person, and is left out")
        return sort

    def _sums(self, row: Row) -> bool:
        label = " ".join(row.cells[: len(self.frame.side)])
        if self.ours or not words.mentions(label, "total"):
            return False
        if self._held(row):
            return self._is_numbers(row)
        # It may add up only the hours, or the shares. If it does not, Soma is somebody's name.
        above = [each for each in self.body if each.line < row.line]
        columns = ([each.at(at) for each in (*above, row)] for at in self.meanings)
        return any(map(_ends_with_its_sum, columns))

    def _guess(self, row: Row, name: str, apart: bool) -> tuple[str, bool]:
        """What a row with a name is, and whether that is sure."""
        held = self._held(row)
        if words.heads(name, "note", "event") or self._sums(row):
            return LEFT_OUT, True
        if held and self._is_numbers(row):
            if words.heads(name, "tally") or (is_code(name) and self._coded):
                return LEFT_OUT, True
            last = row.line > max(self._coded, default=row.line)
            return (
                (LEFT_OUT, False)
                if last and not self._numbers.issuperset(held)
                else ("person", True)
            )
        if held:
            return "person", True
        if words.means(name, "staff-group"):
            return "role", False
        remark = name.endswith(":") or (apart and re.search(r"[:=*!]|\d\d|\w{3}\.$", name))
        if remark or len(name.split()) > _LONGEST_LIKELY_NAME:
            return LEFT_OUT, True
        # Among full rows, an empty one that is set off from the others may be a heading.
        shouted = name.isupper() and not all(each.isupper() for each in self.block.people)
        return "person", not (self._mostly_full and (apart or shouted))

    def _entry(self, name: str, rows: list[tuple[str, Row]], day: Day) -> str:
        if len(rows) == 1 and len(day.parts) == 1 and not any((rows[0][0], *day.parts.values())):
            return one_line(rows[0][1].at(min(day.parts)))
        cells = [
            (part or own, one_line(row.at(column)))
            for own, row in rows
            for column, part in day.parts.items()
        ]
        texts = {text for _, text in cells if text}
        timed = all(map(is_time, texts)) or any(map(spans_in, texts))
        if (
            len(rows) > 1
            and not rows[0][0]
            and len(day.parts) == 1
            and len(texts) > 1
            and not timed
        ):
            also = f"{'in' if self.frame.turned else 'on'} {self.frame.row_name(rows[0][1])}"
            cause = f"{quoted(name)} is also {also}, with other shifts"
            raise InputError(cause, self.frame.place(rows[1][1], 0).line)
        return _combined(cells)


def _ends_with_its_sum(texts: list[str]) -> bool:
    found = [re.match(r"\d{1,6}([.,]\d+)?", text) for text in texts]
    numbers = [float(each[0].replace(",", ".")) for each in found if each]
    return bool(found[-1]) and len(numbers) > 2 and math.isclose(sum(numbers[:-1]), numbers[-1])


def _combined(cells: list[tuple[str, str]]) -> str:
    """One text for a day that has several cells, each with the heading of its part."""
    cells = [each for each in cells if not words.heads(each[0], "tally", "note", "total")]
    texts: list[str] = []
    start = ""
    for part, text in cells:
        ticked = bool(part) and not words.heads(part, "start", "end", "shift")
        if ticked and words.means(text, "yes"):
            texts.append(part)
        elif is_time(text) and not words.means(text, "off") and not ticked:
            texts.append(f"{texts.pop()}-{text}" if start else text)
            start = "" if start else text
        elif not (ticked and words.means(text, "no") and text not in "-0"):
            texts.append(text)
    return together(texts)
