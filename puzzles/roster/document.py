"""A roster: people by days, the shifts that fill the cells, and the rules."""

from __future__ import annotations

import datetime
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from itertools import count
from typing import ClassVar

from ..document import Document, Part
from ..files.errors import quoted
from .rules import OFF_NAME, AnyRule, OnDays, SequenceRule, shifts_named
from .sequences import allowed_by

OFF = 0
"""The value of a cell on a day off. The shifts are 1, 2 and so on, and None is undecided."""
MOST_PEOPLE = 1000
MOST_DAYS = 366
MOST_SHIFTS = 40
MOST_CELLS = 100_000
MOST_RULES = 50_000
MOST_REACH = 5_000_000
"""The cells that the rules speak of, counted once for each rule."""
LONGEST_NAME = 100
MINUTES_A_DAY = 24 * 60
_PINK = 1

Cell = tuple[int, int]
"""The index of a person, and that of a day."""
Line = tuple[int | None, ...]
"""The cells of one person, or of one day."""


class Shift(Part, frozen=True):
    name: str
    minutes: int = 8 * 60
    start: int | None = None
    """Minutes after midnight, where the time of day is known."""
    colour: int = 0
    """A place in the theme's list of colours."""

    def __post_init__(self) -> None:
        if not 0 <= self.minutes <= 2 * MINUTES_A_DAY:
            raise ValueError("a shift lasts up to 48 hours")
        if self.start is not None and not 0 <= self.start < MINUTES_A_DAY:
            raise ValueError("a shift starts between 0:00 and 23:59")
        if self.name.lower() == OFF_NAME.lower():
            raise ValueError(f"{quoted(self.name)} means a day off, so no shift can have that name")
        if "'" in self.name and '"' in self.name:
            raise ValueError("the name of a shift cannot have both kinds of quotation mark")


def spare_colour(shifts: Iterable[Shift]) -> int:
    """The first that none of ``shifts`` has. Pink is skipped, as it looks like a violation."""
    used = {_PINK, *(shift.colour for shift in shifts)}
    return next(colour for colour in count() if colour not in used)


class Contract(Part, frozen=True):
    """What a person is employed as, and for how much of full time."""

    person: str
    roles: tuple[str, ...] = ()
    share: float = 1.0

    def __post_init__(self) -> None:
        if not 0.01 <= self.share <= 2:
            raise ValueError("a share of full time is from 1% to 200%")
        _check_names(self.roles, "role")


class Holiday(Part, frozen=True):
    date: datetime.date
    name: str = ""


class Past(Part, frozen=True):
    """A person's cells up to the day before the roster starts. None is away, or not known."""

    person: str
    cells: Line


class Roster(Document, frozen=True, kw_only=True):
    """``cells[person][day]``. Solving keeps all filled cells, and repairing the locked ones."""

    kind: ClassVar[str] = "roster"

    start: datetime.date
    days: int
    people: tuple[str, ...] = ()
    noun: str = "people"
    """What the people are called together, such as "guards"."""
    shifts: tuple[Shift, ...] = ()
    rules: tuple[AnyRule, ...] = ()
    cells: tuple[Line, ...] = ()
    locked: tuple[Cell, ...] = ()
    away: tuple[Cell, ...] = ()
    """Locked days off through illness or leave, which the person's own rules make room for."""
    contracts: tuple[Contract, ...] = ()
    """Whoever has none works full time, and has no role."""
    holidays: tuple[Holiday, ...] = ()
    """The public holidays. Those outside the roster's dates have no effect."""
    country: str = ""
    """Whose public holidays are added when the roster gets new dates."""
    previous: tuple[Past, ...] = ()
    """The periods before this one. Runs, weeks and fair shares go on from them."""
    identity: str = ""
    """Tells this roster's calendar events from those of any other."""

    def __post_init__(self) -> None:
        require_size(len(self.people), self.days, len(self.shifts))
        if not 1900 <= self.start.year <= 9000:
            raise ValueError("a roster starts between the years 1900 and 9000")
        _check_rules(self.people, self.names, self.days, self.rules)
        if len(self.cells) != len(self.people) or any(len(row) != self.days for row in self.cells):
            raise ValueError("each person needs one cell for each day")
        _check_owners([each.person for each in self.contracts], self.people, "contract")
        _check_owners([each.person for each in self.previous], self.people, "previous period")
        if any(len(each.cells) > MOST_DAYS for each in self.previous):
            raise ValueError(f"the previous period covers up to {MOST_DAYS} days")
        held = set().union(*self.cells, *(each.cells for each in self.previous))
        if not held <= {None, *range(len(self.shifts) + 1)}:
            raise ValueError("a cell holds a shift that the roster does not have")
        for person, day in self.locked:
            inside = 0 <= person < len(self.people) and 0 <= day < self.days
            if not inside or self.cells[person][day] is None:
                raise ValueError("only a filled cell can be locked")
        if not {*self.away} <= {*self.locked} or any(self.cells[p][d] for p, d in self.away):
            raise ValueError("a day away must be a locked day off")

    @property
    def names(self) -> tuple[str, ...]:
        """The name of each value that a cell can hold."""
        return (OFF_NAME, *(shift.name for shift in self.shifts))

    @property
    def undecided(self) -> int:
        return sum(row.count(None) for row in self.cells)

    @property
    def roles(self) -> tuple[str, ...]:
        """Those that somebody has, and then those that only a rule asks for."""
        lists = [each.roles for each in self.contracts] + [rule.roles for rule in self.rules]
        return tuple(dict.fromkeys(role for roles in lists for role in roles))

    def contract(self, person: int) -> Contract:
        name = self.people[person]
        return next((each for each in self.contracts if each.person == name), Contract(name))

    def date(self, day: int) -> datetime.date:
        return self.start + datetime.timedelta(day)


def blank(
    start: datetime.date,
    days: int,
    people: Iterable[str] = (),
    shifts: Iterable[Shift] = (),
    rules: Iterable[AnyRule] = (),
) -> Roster:
    """A roster in which nothing is decided."""
    everybody = tuple(people)
    require_size(len(everybody), days, 0)
    return Roster(
        start=start,
        days=days,
        people=everybody,
        shifts=tuple(shifts),
        rules=tuple(rules),
        cells=((None,) * days,) * len(everybody),
    )


def require_size(people: int, days: int, shifts: int) -> None:
    if not 1 <= days <= MOST_DAYS:
        raise ValueError(f"a roster covers from 1 to {MOST_DAYS} days")
    if people > MOST_PEOPLE:
        raise ValueError(f"a roster may have up to {MOST_PEOPLE:,} people")
    if shifts > MOST_SHIFTS:
        raise ValueError(f"a roster may have up to {MOST_SHIFTS} shifts")
    if people * days > MOST_CELLS:
        raise ValueError(f"a roster may have up to {MOST_CELLS:,} cells")


@lru_cache(maxsize=8)  # painting a cell makes a new roster, but changes none of this
def _check_rules(
    people: tuple[str, ...], names: tuple[str, ...], days: int, rules: tuple[AnyRule, ...]
) -> None:
    _check_names(people, "person")
    _check_names(names, "shift")
    if len(rules) > MOST_RULES:
        raise ValueError(f"a roster may have up to {MOST_RULES:,} rules")
    known_people, known_shifts = set(people), set(names)
    reach = 0
    for rule in rules:
        for name in set(rule.people) - known_people:
            raise ValueError(f"a rule refers to {quoted(name)}, who is not in the roster")
        for name in set(shifts_named(rule)) - known_shifts:
            raise ValueError(f"a rule refers to {quoted(name)}, which is not a shift")
        _check_names(rule.roles, "role")
        if isinstance(rule, SequenceRule):
            allowed_by(rule, names)
        dated = len(rule.dates) if isinstance(rule, OnDays) and not rule.weekdays else 0
        reach += len(rule.people or people) * (dated or days)
    if reach > MOST_REACH:
        raise ValueError(f"the rules together may cover up to {MOST_REACH:,} cells")


def _check_owners(owners: list[str], people: tuple[str, ...], what: str) -> None:
    for name in set(owners).difference(people):
        raise ValueError(f"there is a {what} for {quoted(name)}, who is not in the roster")
    if len(set(owners)) < len(owners):
        raise ValueError(f"{quoted(Counter(owners).most_common(1)[0][0])} has more than one {what}")


def _check_names(names: tuple[str, ...], what: str) -> None:
    for name in names:
        if not name or name != name.strip() or len(name) > LONGEST_NAME:
            raise ValueError(f"the name of a {what} has 1 to {LONGEST_NAME} characters")
        if any(char < " " for char in name):
            raise ValueError(f"the name {quoted(name)} is not one line of text")
    # Patterns and tables name a shift in any case.
    keys = [name.lower() if what == "shift" else name for name in names]
    counts = Counter(keys)
    for name, key in zip(names, keys, strict=True):
        if counts[key] > 1:
            raise ValueError(f"more than one {what} is called {quoted(name)}")
