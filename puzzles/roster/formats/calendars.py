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
    from icalendar import Event, FreeBusy

_EPOCH = datetime.datetime(2020, 1, 1, tzinfo=datetime.UTC)
_last_sequence = 0


def identity_of(roster: Roster) -> str:
    """One that came from a table is known by its title, or else by its dates and people."""
    marks = [str(roster.start), str(roster.days), *sorted(roster.people)]
    return roster.identity or roster.title or _uid(*marks)


def calendar(roster: Roster, people: Iterable[int], sequence: int | None = None) -> bytes:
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
    now = datetime.datetime.now(datetime.UTC)
    identity, sequence = identity_of(roster), sequence or next_sequence()
    for person in chosen:
        for day, event in _events(roster, person, named=len(chosen) > 1):
            # A person's day keeps its identity, so importing a newer roster updates the event.
            event.add("uid", _uid(identity, roster.people[person], str(roster.date(day))))
            event.add("sequence", sequence)
            made.add_component(event)
    if not made.subcomponents:
        made.add_component(_free_throughout(roster, _uid(identity, *title, str(roster.start))))
    for component in made.subcomponents:
        component.add("dtstamp", now)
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
        for name, content in personal_calendars(roster).items():
            archive.writestr(name, content)
    return buffer.getvalue()


def personal_calendars(roster: Roster) -> dict[str, bytes]:
    """By the name of each one's file."""
    sequence = next_sequence()
    return {name: calendar(roster, [at], sequence) for at, name in enumerate(file_names(roster))}


def _events(roster: Roster, person: int, named: bool) -> Iterator[tuple[int, Event]]:
    from icalendar import Event

    name = roster.people[person]
    for day, value in enumerate(roster.cells[person]):
        if not value:
            continue
        shift, date = roster.shifts[value - 1], roster.date(day)
        event = Event()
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
        yield day, event


def _free_throughout(roster: Roster, uid: str) -> FreeBusy:
    """A calendar must have a component. This one says that nothing is booked, and shows nothing."""
    from icalendar import FreeBusy

    free = FreeBusy()
    free.add("uid", uid)
    for field, day in (("dtstart", 0), ("dtend", roster.days)):
        free.add(field, datetime.datetime.combine(roster.date(day), datetime.time(), datetime.UTC))
    free.add("comment", "No shifts")
    return free


def next_sequence() -> int:
    """Rises with each export. A table keeps no count of its revisions, so the clock stands in."""
    global _last_sequence
    seconds = int((datetime.datetime.now(datetime.UTC) - _EPOCH).total_seconds())
    _last_sequence = max(_last_sequence + 1, seconds)
    return _last_sequence


def _uid(*marks: str) -> str:
    return str(uuid.uuid5(uuid.NAMESPACE_OID, "\n".join(marks)))


def _one_line(text: str) -> str:
    return re.sub(r"[\x00-\x1f\x7f]", " ", text)
