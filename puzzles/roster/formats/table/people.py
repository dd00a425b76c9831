"""Reads a table that has a row for each person: its side columns, and which rows are people."""

from __future__ import annotations

import datetime
import re
from collections import defaultdict

from .....core.base.english import listing
from ....files import words
from ....files.columns import Column, ask_meanings
from ....files.errors import InputError, quoted
from ....files.questions import LEFT_OUT
from ....files.rows import Place, Row, require_values
from ....files.source import Source
from ...document import Contract
from .blocks import (
    PERSON_COLUMNS,
    Block,
    are_shares,
    contract_in,
    name_in,
    one_line,
    person_meaning,
    together,
)
from .codes import is_code
from .frames import Day, Frame
from .hours import is_time, spans_in
from .key import is_key

_MEANINGS = {**PERSON_COLUMNS, "part": "Start, end or part of the day"}
_ROWS = {"person": "A person", "role": "The role of those below", LEFT_OUT: "Left out"}
_NUMBER = re.compile(r"[\d.,:]+ ?[h%]?")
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
        self.meanings = self._meanings()
        self._find_people()

    def fill(self, dates: list[datetime.date]) -> None:
        block = self.block
        block.dates, block.complete = dates, True
        require_values(
            (self.frame.place(row, column), row.at(column))
            for rows in self.rows.values()
            for _, row in rows
            for column in self.columns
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

    def _meanings(self) -> dict[int, str]:
        frame = self.frame
        width = max((len(row.cells) for row in self.body), default=0)
        texts = {
            at: [text for row in self.body if (text := row.at(at))]
            for at in sorted({*range(width), *frame.side}.difference(self.columns))
        }
        guesses: dict[int, str] = {}
        for at in texts:
            meaning = person_meaning(frame.heading(at))
            parts = [words.means(text, "start", "end", "work", "tally") for text in texts[at]]
            if (
                at in frame.side
                and len(set(texts[at])) < len(parts) == sum(parts)
                and meaning != "role"
            ):
                meaning = "part"
            fits = meaning != "share" or are_shares(filter(_NUMBER.match, texts[at]))
            if meaning and fits and texts[at] and meaning not in guesses.values():
                guesses[at] = meaning
        if {"name", "surname", "first-name"}.isdisjoint(guesses.values()):
            free = [at for at in frame.side if at not in guesses] or [*frame.side]
            guesses[max(free, key=lambda at: _likeness_to_names(texts[at]))] = "name"
        doubted = {}
        for at in frame.side:
            unknown = not words.heads(frame.heading(at), "id", "tally", "note", "date")
            if at not in guesses and unknown and _likeness_to_names(texts[at]) > 1:
                doubted[at] = f"{self._column(at).name.lower()} is not understood, and is left out"
        filled = {at: self._column(at) for at in texts if texts[at] or at in guesses}
        meanings = ask_meanings(self.source, filled, _MEANINGS, guesses, doubted)
        unused = [at for at in filled if at not in meanings]
        self._require_same_names(meanings, unused)
        self.block.remarks += [
            Row(row.line, [row.at(at) for at in unused]) for row in self.body if unused
        ]
        if named := [quoted(filled[at].subject) for at in unused if at not in doubted]:
            self.source.warn(f"these columns are not days, and are left out: {listing(named)}")
        return meanings

    def _column(self, at: int) -> Column:
        frame = self.frame
        heading = frame.heading(at)
        name = (
            f"The column {quoted(heading)}"
            if heading and not frame.turned
            else frame.column_name(at)
        )
        return Column(heading, frame.place(frame.heads[-1], at), name)

    def _require_same_names(self, meanings: dict[int, str], unused: list[int]) -> None:
        """The names may be repeated between weeks, but then each row must be one person's."""
        first = next((at for at, meaning in meanings.items() if meaning == "name"), 0)
        for at in unused:
            if self.columns[0] < at < self.columns[-1] and person_meaning(self.frame.heading(at)):
                for row in self.body:
                    if row.at(at) not in ("", row.at(first)):
                        cause = "tables side by side must list the people in the same order"
                        raise self.frame.error(cause, row, at)

    def _find_people(self) -> None:
        frame = self.frame
        counts = [self._is_numbers(row) for row in self.body if self._held(row)]
        in_numbers = 2 * sum(counts) > len(counts)
        name, role, apart = "", "", False
        for row in self.body:
            if not any(row.cells):
                apart = bool(self.rows)
                continue
            require_values((frame.place(row, at), row.at(at)) for at in self.meanings)
            cells = {meaning: row.at(at) for at, meaning in self.meanings.items()}
            own, part, held = name_in(cells), cells.get("part", ""), self._held(row)
            if not self.ours and not part and held and self._is_tally(row, own, in_numbers):
                self.source.warn(f"{frame.row_name(row)} is not a person, and is left out")
            elif (
                not held
                and not part
                and (sort := self._sort_of(row, own, cells, apart)) != "person"
            ):
                role = own.rstrip(":") if sort == "role" else role
                self.block.remarks.append(row)
            elif not own and not (part and name):
                line = frame.place(row, self.columns[0]).line
                raise InputError(
                    f"this {'column' if frame.turned else 'row'} has shifts but no name",
                    line,
                    row.line + 1 if frame.turned else None,
                )
            else:
                name = own or name
                if name not in self.block.people:
                    self.block.people[name] = self._contract(name, {"role": role, **cells}, row)
                self.rows[name].append((part, row))
                apart = apart and not held

    def _contract(self, name: str, cells: dict[str, str], row: Row) -> Contract:
        return contract_in(name, cells, self.frame.place(row, 0).line)

    def _is_numbers(self, row: Row) -> bool:
        return all(_NUMBER.fullmatch(text) or text.startswith("#") for text in self._held(row))

    def _is_tally(self, row: Row, name: str, in_numbers: bool) -> bool:
        """Whether it counts people or hours, or has notes."""
        if words.heads(name, "note"):
            return True
        if not self._is_numbers(row):
            return False
        label = name or " ".join(row.cells[: len(self.frame.side)])
        if (
            not name
            or words.mentions(label, "total")
            or words.heads(label, "tally")
            or is_code(label)
        ):
            return True
        only_off = all(words.means(text, "off") for text in self._held(row))
        return not in_numbers and not only_off and not any(":" in text for text in self._held(row))

    def _sort_of(self, row: Row, name: str, cells: dict[str, str], apart: bool) -> str:
        """A row with no shifts is a person with none yet, a heading over some people, or a note."""
        if not name:
            return LEFT_OUT
        if self.ours or cells.get("role") or cells.get("share"):
            return "person"
        if words.means(name, "staff-group"):
            guess = LEFT_OUT if "role" in cells else "role"
        elif (
            name.endswith(":")
            or len(name.split()) > _LONGEST_LIKELY_NAME
            or (apart and re.search(r"[:=*!]|\d\d|\w\w\w\.$", name))
            or words.heads(name, "note")
        ):
            guess = LEFT_OUT
        else:
            # Among full rows, one that has nothing in it and follows a gap is likelier a heading.
            others = [each for each in self.body if any(each.cells) and each is not row]
            full = sum(len(self._held(each)) == len(self.columns) for each in others)
            shouted = name.isupper() and not all(each.at(0).isupper() for each in others)
            if not (2 * full > len(others) and (apart or shouted)):
                return "person"
            guess = "person"
        doubt = {
            "person": f"{quoted(name)} has no shifts, and is taken to be a person",
            "role": f"{quoted(name)} is taken to be the role of the people under it",
            LEFT_OUT: "",
        }[guess]
        places: list[Place] = [self.frame.place(row, at) for at in self.frame.side]
        sort = self.source.ask("row", f"row {name}", name, _ROWS, guess, doubt, places)
        if sort == guess == LEFT_OUT:
            self.source.warn(f"{self.frame.row_name(row)} is not a person, and is left out")
        return sort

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


def _likeness_to_names(texts: list[str]) -> int:
    return len({text for text in texts if not _NUMBER.fullmatch(text)})
