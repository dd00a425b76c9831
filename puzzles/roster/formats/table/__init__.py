"""Reads rosters from the tables that people keep.

``frames`` and ``listed`` find a table's layout, and ``days`` its dates. Each table becomes a
``Block`` of texts by person and date, whose ``codes`` are then read and made into rosters.
"""

from __future__ import annotations

from .....core.base.english import listing
from ....files import tables, words
from ....files.errors import InputError, quoted
from ....files.rows import Row
from ....files.source import Source
from ...document import Roster
from ..sheets import OwnSheets
from . import assembly, crossed, listed
from .blocks import Block
from .codes import is_code
from .frames import Frame, find_frames


def recognises(source: Source) -> bool:
    return any(_layout(name, rows) for name, rows in tables.first_rows(source).items())


def lacks(source: Source) -> str:
    """What keeps a table that is like a roster from being one, if it is like one."""
    for name, rows in tables.first_rows(source).items():
        found = listed.find_listing(name, rows)
        if found is None:
            continue
        coded = [at for at in found.filled if found.mostly(at, is_code)]
        if len(coded) > 1:
            return (
                "no row or column has its days. Head the shifts with dates, weekdays, or day "
                "numbers under the name of a month"
            )
        staff = any(words.heads(text, "person", "shift", "share") for text in found.header.cells)
        if (coded or staff) and found.missing:
            return f"it has no column of {listing(found.missing, 'or')}"
    return ""


def read(source: Source) -> list[Roster]:
    sheets = dict(tables.read_sheets(source))
    own = OwnSheets(source, sheets)
    layouts = {name: _layout(name, rows) for name, rows in sheets.items()}
    for name, rows in sheets.items():
        # It was asked for as a roster, so the best that can be made of it will do.
        if not any(layouts.values()):
            layouts[name] = find_frames(name, rows) or listed.find_listing(name, rows)
    blocks: list[Block] = []
    for layout in layouts.values():
        if isinstance(layout, listed.Listing):
            blocks.append(listed.read(source, layout))
        for frame in layout if isinstance(layout, list) else ():
            blocks.append(crossed.read(source, frame, blocks, ours=own.found))
    if not blocks:
        raise InputError("no row has the days: dates, weekdays or numbers, after a column of names")
    others = {name: rows for name, rows in sheets.items() if not layouts[name]}
    texts = {text for rows in sheets.values() for row in rows[:200] for text in row.cells}
    language = words.language_of(
        (texts | sheets.keys()) - {name for each in blocks for name in each.people}
    )
    remarks = [row for rows in others.values() for row in rows]
    rosters = []
    keyed: set[str] = set()
    for group in assembly.group(source, blocks):
        codes = assembly.codes_of(source, group, remarks, language, own.shifts)
        rosters.append(own.complete(assembly.roster_of(source, group, codes)))
        keyed.update(codes.key)
    for name, rows in others.items():
        cells = {text.casefold() for row in rows for text in row.cells if text}
        if cells and cells.isdisjoint(keyed):
            source.warn(f"the sheet {quoted(name)} has no row of days, and is left out")
    return rosters


def _layout(sheet: str, rows: list[Row]) -> list[Frame] | listed.Listing | None:
    """A list with known headings comes first, since its column of dates looks like an edge."""
    found = listed.find_listing(sheet, rows)
    is_list = found is not None and listed.is_roster(found)
    if found and is_list and not found.doubted:
        return found
    frames = find_frames(sheet, rows)
    if frames and crossed.is_roster(frames[0]) and not (is_list and _repeats(frames[0])):
        return frames
    return found if is_list else None


def _repeats(frame: Frame) -> bool:
    return bool(frame.turned) and len(frame.columns) > len(frame.days)
