"""Rosters as spreadsheets: people down the side and days across.

A CSV file has that table alone. A workbook adds sheets for the rest.
"""

from __future__ import annotations

from collections.abc import Sequence

from ...files import tables
from ..document import OFF, Roster
from .sheets import Rows, own_sheets
from .single import single
from .table.codes import value_named

_AWAY = "Away"


def grid(roster: Roster) -> Rows:
    """With a column of roles, and one of shares of full time, if anybody has such."""
    names = roster.names
    contracts = [roster.contract(person) for person in range(len(roster.people))]
    side: dict[str, Sequence[tables.Cell]] = {"Name": roster.people}
    if any(each.roles for each in contracts):
        side["Role"] = ["; ".join(each.roles) for each in contracts]
    if any(each.share != 1 for each in contracts):
        side["FTE"] = [each.share for each in contracts]
    cells: list[list[tables.Cell]] = [
        [None if value is None else names[value] for value in row] for row in roster.cells
    ]
    for person, day in roster.away:
        cells[person][day] = names[OFF] if value_named(_AWAY, names) else _AWAY
    rows = ([*(column[at] for column in side.values()), *row] for at, row in enumerate(cells))
    return [[*side, *map(roster.date, range(roster.days))], *rows]


def write_csv(rosters: Sequence[Roster]) -> bytes:
    return tables.write_csv(grid(single(rosters)))


def write_workbook(rosters: Sequence[Roster]) -> bytes:
    roster = single(rosters)
    return tables.write_workbook({"Roster": grid(roster), **own_sheets(roster)})
