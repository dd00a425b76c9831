"""A roster's dates: moving them, their public holidays, and going on from an earlier roster."""

from __future__ import annotations

import calendar
import datetime
import re
from collections.abc import Iterable
from itertools import zip_longest

from ..files.errors import quoted
from ..files.holidays import public_holidays
from ..files.times import MONTHS, day_name
from .document import MOST_DAYS, Holiday, Line, Past, Roster, require_size
from .rules import OnDays


def set_period(roster: Roster, start: datetime.date, days: int) -> Roster:
    """Cells keep their dates, so those that fall outside the new period go. In a roster that has a
    past, those that fall before it join the past."""
    require_size(len(roster.people), days, 0)
    offset = (start - roster.start).days
    lines = _timelines(roster)
    cells = tuple(
        tuple(row[day] if 0 <= day < len(row) else None for day in range(offset, offset + days))
        for row in roster.cells
    )
    locked, away = (
        tuple((person, day - offset) for person, day in marked if 0 <= day - offset < days)
        for marked in (roster.locked, roster.away)
    )
    previous = _pasts(lines, offset - roster.days) if roster.previous else ()
    moved = roster.replace(
        start=start, days=days, cells=cells, locked=locked, away=away, previous=previous
    )
    new = [each for each in _national(moved) if not roster.start <= each.date <= _last(roster)]
    return set_holidays(moved, [*new, *roster.holidays])


def shift_period(roster: Roster, start: datetime.date, days: int) -> Roster:
    """The cells move along with the first day."""
    kept = set_period(roster, roster.start, days)
    return set_period(roster, start, days).replace(
        cells=kept.cells, locked=kept.locked, away=kept.away
    )


def set_holidays(roster: Roster, holidays: Iterable[Holiday]) -> Roster:
    """Of two on one date, the later in the list stays."""
    by_date = {each.date: each for each in holidays}
    return roster.replace(holidays=tuple(by_date[date] for date in sorted(by_date)))


def set_country(roster: Roster, place: str) -> Roster:
    """The holidays of ``place`` take over from those of the last one. The user's own stay."""
    dates = [roster.start, *(each.date for each in roster.holidays)]
    old = public_holidays(roster.country, min(dates), max(dates)) if roster.country else {}
    own = [each for each in roster.holidays if old.get(each.date) != each.name]
    moved = roster.replace(country=place)
    return set_holidays(moved, [*_national(moved), *own])


def next_period(roster: Roster) -> Roster:
    """An empty roster that goes on from this one: for the next month if this one is a whole month,
    and otherwise for as many days. Rules whose dates have all gone by are left out."""
    start, days, title = roster.date(roster.days), roster.days, roster.title
    if roster.start.day == start.day == 1 and days <= 31:
        days = calendar.monthrange(start.year, start.month)[1]
        title = _retitled(title, roster.start, start)
    rules = tuple(
        rule.replace(since=None)
        if isinstance(rule, OnDays) and rule.since and rule.since <= start
        else rule
        for rule in roster.rules
        if not isinstance(rule, OnDays) or rule.weekdays or max(rule.dates, default=start) >= start
    )
    return continue_from(set_period(roster, start, days), roster).replace(title=title, rules=rules)


def continue_from(roster: Roster, *earlier: Roster) -> Roster:
    """Make ``earlier`` rosters, with their own pasts, the past of ``roster``. People and shifts go
    by name, and where two rosters have a day, the later counts."""
    merged: dict[str, Line] = {}
    for each in sorted(earlier, key=lambda each: each.start):
        for person, cells in ((past.person, past.cells) for past in _left_by(each, roster)):
            pairs = zip_longest(reversed(merged.get(person, ())), reversed(cells))
            merged[person] = tuple(old if new is None else new for old, new in pairs)[::-1]
    return roster.replace(previous=_pasts(merged, 0))


def _left_by(earlier: Roster, roster: Roster) -> tuple[Past, ...]:
    if earlier.start >= roster.start:
        raise ValueError(f"that roster does not start before {day_name(roster.start)}")
    people = {name.casefold(): name for name in roster.people}
    people |= {name: name for name in roster.people}
    values = {name.casefold(): value for value, name in enumerate(roster.names)}
    lines: dict[str, Line] = {}
    for person, line in _timelines(earlier).items():
        if name := people.get(person) or people.get(person.casefold()):
            held = [None if value is None else earlier.names[value] for value in line]
            for shift in held:
                if shift is not None and shift.casefold() not in values:
                    raise ValueError(f"this roster has no shift called {quoted(shift)}")
            lines[name] = tuple(None if each is None else values[each.casefold()] for each in held)
    if roster.people and not lines:
        raise ValueError("the two rosters have nobody in common")
    return _pasts(lines, (roster.start - _last(earlier)).days - 1)


def past_days(roster: Roster) -> int:
    return max((len(each.cells) for each in roster.previous), default=0)


def _timelines(roster: Roster) -> dict[str, Line]:
    """Each person's past and then their row, with None for the days away."""
    pasts, away = {each.person: each.cells for each in roster.previous}, set(roster.away)
    return {
        name: pasts.get(name, ())
        + tuple(None if (person, day) in away else value for day, value in enumerate(row))
        for person, (name, row) in enumerate(zip(roster.people, roster.cells, strict=True))
    }


def _pasts(lines: dict[str, Line], later: int) -> tuple[Past, ...]:
    """What ``lines`` leave to a roster that starts so many days ``later`` than just after them."""
    pasts = []
    for person, line in lines.items():
        cells = line[:later] if later < 0 else line + (None,) * min(later, MOST_DAYS)
        if any(value is not None for value in cells[-MOST_DAYS:]):
            pasts.append(Past(person, cells[-MOST_DAYS:]))
    return tuple(pasts)


def _national(roster: Roster) -> list[Holiday]:
    found = public_holidays(roster.country, roster.start, _last(roster)) if roster.country else {}
    return [Holiday(date, name) for date, name in found.items()]


def _last(roster: Roster) -> datetime.date:
    return roster.date(roster.days - 1)


def _retitled(title: str, old: datetime.date, new: datetime.date) -> str:
    """ "Ward 4, December 2026" becomes "Ward 4, January 2027"."""
    renamed = re.sub(rf"\b{MONTHS[old.month - 1]}\b", MONTHS[new.month - 1], title)
    return title if renamed == title else re.sub(rf"\b{old.year}\b", str(new.year), renamed)
