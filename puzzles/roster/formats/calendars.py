"""Shifts as iCalendar files (RFC 5545). Times are local, wherever the calendar is opened."""

from __future__ import annotations

import datetime
import io
import re
import uuid
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from ..document import Roster
from .single import single

if TYPE_CHECKING:
    from icalendar import Event


def calendar(roster: Roster, people: Iterable[int]) -> bytes:
    """The shifts of ``people``. With more than one, each event also has the person's name."""
    from icalendar import Calendar, vText

    chosen = list(people)
    title = [
        roster.title or "Roster",
        *(roster.people[each] for each in chosen if len(chosen) == 1),
    ]
    made = Calendar()
    made.add("version", "2.0")
    made.add("prodid", "-//Gridwright//Roster//EN")
    made.add("x-wr-calname", vText(_one_line(": ".join(title))))
    for person in chosen:
        for event in _events(roster, person, named=len(chosen) > 1):
            made.add_component(event)
    written: bytes = made.to_ical()
    return written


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


def _events(roster: Roster, person: int, named: bool) -> Iterator[Event]:
    from icalendar import Event

    name, now = roster.people[person], datetime.datetime.now(datetime.UTC)
    for day, value in enumerate(roster.cells[person]):
        if not value:
            continue
        shift, date = roster.shifts[value - 1], roster.date(day)
        event = Event()
        # A person's day keeps its identity, so importing a newer roster updates the event.
        identity = f"{roster.title}\n{name}\n{date}"
        event.add("uid", str(uuid.uuid5(uuid.NAMESPACE_OID, identity)))
        event.add("dtstamp", now)
        if shift.start is None:
            event.add("dtstart", date)
            event.add("dtend", roster.date(day + 1))
        else:
            midnight = datetime.datetime.combine(date, datetime.time())
            start = midnight + datetime.timedelta(minutes=shift.start)
            event.add("dtstart", start)
            if shift.minutes:
                event.add("dtend", start + datetime.timedelta(minutes=shift.minutes))
        event.add("summary", _one_line(f"{name}: {shift.name}" if named else shift.name))
        yield event


def _one_line(text: str) -> str:
    return re.sub(r"[\x00-\x1f\x7f]", " ", text)
