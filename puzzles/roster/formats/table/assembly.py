"""Makes rosters of the tables in a file: one, where they go on from one another."""

from __future__ import annotations

import datetime
from collections import defaultdict
from collections.abc import Sequence

from .....core.base.english import listing
from ....files import words
from ....files.errors import InputError, on_line, quoted
from ....files.rows import Place, Row
from ....files.source import Source
from ....files.times import full_date
from ...document import MOST_DAYS, OFF, Cell, Contract, Roster, Shift, blank, require_size
from .blocks import Block
from .codes import AWAY, Codes, spelling
from .key import read_key
from .titles import period_in

_LONGEST_BREAK = 4
"""The most days between two tables that are one roster, as over a long weekend."""
_CELLS_SHOWN = 200
_SHEETS = {"joined": "One roster", "apart": "A roster each"}


def group(source: Source, blocks: list[Block]) -> list[list[Block]]:
    """The tables of a sheet are one roster, and so are sheets whose dates go on from another's."""
    sheets = defaultdict(list)
    for block in blocks:
        sheets[block.sheet].append(block)
    apart = list(sheets.values())
    joined: list[list[Block]] = []
    for sheet in sorted(apart, key=lambda sheet: _dates(sheet)[0]):
        if earlier := next((each for each in joined if _goes_on(each, sheet)), None):
            earlier += sheet
        else:
            joined.append(list(sheet))
    if len(joined) == len(apart):
        return apart
    answer = source.ask("table", "sheets", "The sheets are", _SHEETS, "joined")
    return joined if answer == "joined" else apart


def codes_of(
    source: Source, blocks: list[Block], remarks: list[Row], language: str, declared: list[Shift]
) -> Codes:
    places: defaultdict[str, list[Place]] = defaultdict(list)
    for block in blocks:
        for text, place in block.entries.values():
            if len(places[text]) < _CELLS_SHOWN:
                places[text].append(place)
        for text, place in block.unstaffed.items():
            places[text].append(place)
    said = [*(row for block in blocks for row in block.remarks), *remarks]
    key = read_key(said, {text.casefold() for text in places} - {""})
    return Codes(source, places, key, language, declared, plain=all(each.plain for each in blocks))


def roster_of(source: Source, blocks: list[Block], codes: Codes) -> Roster:
    dates = _dates(blocks)
    _spell_alike(blocks)
    contracts: dict[str, Contract] = {}
    for block in blocks:
        for name, contract in block.people.items():
            if name not in contracts or contract != Contract(name):
                contracts[name] = contract
    days = (dates[-1] - dates[0]).days + 1
    with on_line(None):
        require_size(len(contracts), days, 0)
    values = _values(blocks, codes)
    undecided = {date for block in blocks for date in block.undecided}
    unlisted = {dates[0] + datetime.timedelta(day) for day in range(days)}.difference(dates)
    if any(block.listed for block in blocks):
        unlisted.clear()
    cells: list[tuple[int | None, ...]] = []
    locked: list[Cell] = []
    away: list[Cell] = []
    for person, name in enumerate(contracts):
        line = []
        for day in range(days):
            date = dates[0] + datetime.timedelta(day)
            value = values.get((name, date), None if date in undecided else OFF)
            line.append(OFF if value == AWAY else value)
            if value == AWAY:
                away.append((person, day))
            if value == AWAY or date in unlisted:
                locked.append((person, day))
        cells.append(tuple(line))
    if unlisted:
        source.warn("the days that the table leaves out are locked as days off")
    complete = {date for block in blocks if block.complete for date in block.dates}
    if partial := [
        name for name in contracts if any((name, day) not in values for day in complete)
    ]:
        source.warn(f"off wherever a table does not list them: {listing(map(quoted, partial))}")
    with on_line(None):
        return blank(dates[0], days, contracts, codes.shifts).replace(
            cells=tuple(cells),
            locked=tuple(locked),
            away=tuple(away),
            contracts=tuple(each for each in contracts.values() if each != Contract(each.person)),
            title=_title(blocks)[:200],
        )


def _dates(blocks: Sequence[Block]) -> list[datetime.date]:
    return sorted({date for block in blocks for date in block.dates})


def _spell_alike(blocks: list[Block]) -> None:
    """Give "ANN" in a later table the name "Ann" that she has in an earlier one."""
    known: dict[str, str] = {}
    for block in blocks:
        names = {name: known.get(spelling(name), name) for name in block.people}
        if len({*names.values()}) == len(names):
            block.people = {
                new: block.people[old].replace(person=new) for old, new in names.items()
            }
            block.entries = {
                (names[name], day): each for (name, day), each in block.entries.items()
            }
        known = {spelling(name): name for name in block.people} | known


def _goes_on(earlier: list[Block], later: list[Block]) -> bool:
    """Months laid out in whole weeks may overlap by a few days."""
    before, after = _dates(earlier), _dates(later)
    gap = (after[0] - before[-1]).days
    people = [
        {spelling(name) for block in each for name in block.people} for each in (earlier, later)
    ]
    near = 0 < gap <= _LONGEST_BREAK or (-7 < gap <= 0 and len(after) >= 28)
    return near and bool(people[0] & people[1]) and (after[-1] - before[0]).days < MOST_DAYS


def _values(blocks: list[Block], codes: Codes) -> dict[tuple[str, datetime.date], int | None]:
    values: dict[tuple[str, datetime.date], int | None] = {}
    for block in blocks:
        for (name, date), (text, place) in block.entries.items():
            value, held = codes.values[text], values.get((name, date))
            if None not in (value, held) and value != held:
                cause = f"an earlier table gives {quoted(name)} another shift on {full_date(date)}"
                raise InputError(cause, place.line, place.column + 1)
            values[name, date] = held if value is None else value
    return values


def _title(blocks: list[Block]) -> str:
    """The title of one month would be wrong for several."""
    titles = [block.title or sheet_title(block.sheet) for block in blocks]
    return "" if len({*titles} - {""}) > 1 and period_in(titles[:1]) else titles[0]


def sheet_title(name: str) -> str:
    return "" if words.means(name.rstrip("0123456789"), "sheet") else name
