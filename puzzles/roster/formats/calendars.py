"""Shifts as iCalendar files (RFC 5545). Times are local, wherever the calendar is opened."""

from __future__ import annotations

import datetime
import io
import re
import uuid
from collections.abc import Iterable, Iterator, Sequence

from ..document import Roster
from .single import single

_LINE_BYTES = 75


def calendar(roster: Roster, people: Iterable[int]) -> bytes:
    """The shifts of ``people``. With more than one, each event also has the person's name."""
    chosen = list(people)
    title = [
        roster.title or "Roster",
        *(roster.people[each] for each in chosen if len(chosen) == 1),
    ]
    lines = ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//Gridwright//Roster//EN"]
    lines.append(f"X-WR-CALNAME:{_escaped(': '.join(title))}")
    for person in chosen:
        lines += _events(roster, person, named=len(chosen) > 1)
    lines.append("END:VCALENDAR")
    return b"".join(map(_folded, lines))


def file_names(roster: Roster) -> list[str]:
    """A name for each person's calendar that is safe, and unique, on any system."""
    names: list[str] = []
    taken: set[str] = set()
    for person in roster.people:
        stem = re.sub(r"[^\w '.-]", "_", person).strip(". ")[:50] or "_"
        if re.fullmatch(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", stem, re.IGNORECASE):
            stem = f"_{stem}"
        name, number = stem, 1
        while name.lower() in taken:
            number += 1
            name = f"{stem} ({number})"
        taken.add(name.lower())
        names.append(f"{name}.ics")
    return names


def write_team(rosters: Sequence[Roster]) -> bytes:
    roster = single(rosters)
    return calendar(roster, range(len(roster.people)))


def write_archive(rosters: Sequence[Roster]) -> bytes:
    """A zip file with a calendar for each person."""
    from zipfile import ZIP_DEFLATED, ZipFile

    roster, buffer = single(rosters), io.BytesIO()
    with ZipFile(buffer, "w", ZIP_DEFLATED) as archive:
        for person, name in enumerate(file_names(roster)):
            archive.writestr(name, calendar(roster, [person]))
    return buffer.getvalue()


def _events(roster: Roster, person: int, named: bool) -> Iterator[str]:
    name, now = roster.people[person], datetime.datetime.now(datetime.UTC)
    for day, value in enumerate(roster.cells[person]):
        if not value:
            continue
        shift, date = roster.shifts[value - 1], roster.date(day)
        yield "BEGIN:VEVENT"
        # A person's day keeps its identity, so importing a newer roster updates the event.
        identity = f"{roster.title}\n{name}\n{date}"
        yield f"UID:{uuid.uuid5(uuid.NAMESPACE_OID, identity)}"
        yield f"DTSTAMP:{now:%Y%m%dT%H%M%SZ}"
        if shift.start is None:
            yield f"DTSTART;VALUE=DATE:{date:%Y%m%d}"
            yield f"DTEND;VALUE=DATE:{roster.date(day + 1):%Y%m%d}"
        else:
            midnight = datetime.datetime.combine(date, datetime.time())
            start = midnight + datetime.timedelta(minutes=shift.start)
            yield f"DTSTART:{start:%Y%m%dT%H%M%S}"
            if shift.minutes:
                yield f"DTEND:{start + datetime.timedelta(minutes=shift.minutes):%Y%m%dT%H%M%S}"
        yield f"SUMMARY:{_escaped(f'{name}: {shift.name}' if named else shift.name)}"
        yield "END:VEVENT"


def _escaped(text: str) -> str:
    return re.sub(r"[\x00-\x1f\x7f]", " ", re.sub(r"([\\;,])", r"\\\1", text))


def _folded(line: str) -> bytes:
    """Long lines go on after a space, and are never cut inside a character."""
    pieces = [b""]
    for char in line:
        encoded = char.encode()
        if len(pieces[-1]) + len(encoded) > _LINE_BYTES:
            pieces.append(b" ")
        pieces[-1] += encoded
    return b"\r\n".join(pieces) + b"\r\n"
