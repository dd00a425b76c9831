"""What a table says, whatever its layout: who has what on which date."""

from __future__ import annotations

import datetime
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from ....files import words
from ....files.errors import InputError, on_line, quoted
from ....files.rows import Place, Row, require_values
from ....files.times import parse_number
from ...document import Contract
from .codes import spelling

PERSON_COLUMNS = {
    "name": "Name",
    "first-name": "First name",
    "surname": "Surname",
    "role": "Role",
    "share": "Share of full time",
}


NAME_COLUMNS = frozenset({"name", "first-name", "surname"})


@dataclass
class Block:
    """Somebody with no entry on one of its ``dates`` is off, unless the date is ``undecided``."""

    sheet: str
    title: str = ""
    dates: list[datetime.date] = field(default_factory=list)
    people: dict[str, Contract] = field(default_factory=dict)
    entries: dict[tuple[str, datetime.date], tuple[str, Place]] = field(default_factory=dict)
    undecided: set[datetime.date] = field(default_factory=set)
    complete: bool = False
    """Whether it has a cell for each person and day, and so nobody is off by being left out."""
    plain: bool = False
    """Whether it is laid out just as we write a table, in which all but Off and Away are shifts."""
    listed: bool = False
    """Whether it is a list, which leaves out the days on which nobody works."""
    remarks: list[Row] = field(default_factory=list)
    """Text around it, which may hold a key to its codes."""
    unstaffed: dict[str, Place] = field(default_factory=dict)
    """Shifts that head a row or a column in which nobody is named."""
    _spellings: dict[str, str] = field(default_factory=dict)

    def person(self, name: str) -> str:
        """The first spelling of a name, which becomes one of the people."""
        name = self._spellings.setdefault(spelling(name), name)
        if name not in self.people:
            self.people[name] = Contract(name)
        return name

    def add(self, person: str, date: datetime.date, text: str, place: Place) -> None:
        """A second shift on the same day makes one of both, such as "Early + Late"."""
        require_values([(place, text)])
        held, first = self.entries.get((person, date), ("", place))
        self.entries[person, date] = (together([*held.split(" + "), text]), first)


def together(texts: Iterable[str]) -> str:
    kept = [*dict.fromkeys(filter(None, texts))]
    working = [text for text in kept if not words.means(text, "off")]
    return " + ".join(working or kept[:1])


def one_line(text: str) -> str:
    return " ".join(text.split())


def person_meaning(heading: str) -> str | None:
    """Which of ``PERSON_COLUMNS`` a heading names."""
    if words.heads(heading, "name", "person"):
        return "name"
    return next((each for each in PERSON_COLUMNS if words.heads(heading, each)), None)


def name_in(cells: Mapping[str, str]) -> str:
    """``cells`` has the text of a row under each meaning."""
    return one_line(" ".join(cells.get(each, "") for each in ("first-name", "name", "surname")))


def contract_in(name: str, cells: Mapping[str, str], line: int) -> Contract:
    text = cells.get("role", "")
    roles = [one_line(role) for role in re.split(r"[,;\n+|]| / ", text)]
    named = (role for role in roles if role and not words.means(role, "nothing"))
    with on_line(line, quoted(name)):
        return Contract(name, (*dict.fromkeys(named),), share_in(cells.get("share", "")))


def share_in(text: str) -> float:
    """ "0.6", "0,6", "60%" and "60" are the same."""
    if not text or words.means(text, "nothing"):
        return 1.0
    amount = parse_number(text.removesuffix("%"))
    return float(amount / 100 if text.endswith("%") or amount > 2 else amount)


def are_shares(texts: Iterable[str]) -> bool:
    try:
        return all(0.01 <= share_in(text) <= 2 for text in texts)
    except InputError:
        return False
