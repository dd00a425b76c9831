"""Reads rosters from the tables that people keep.

``across``, ``down`` and ``lists`` find a table's layout, and ``days`` its dates. Each table
becomes a ``Block`` of texts by person and date, from whose ``codes`` the rosters are made.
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
from .across import frames_across
from .blocks import Block
from .codes import is_code
from .down import frames_down
from .frames import Frame
from .lists import Listing, find_listing, is_roster


def recognises(source: Source) -> bool:
    """Unless a sheet of tasks comes first, whose people and dates may have sheets too."""
    for name, rows in tables.first_rows(source).items():
        layout = _layout(name, rows)
        timed = any(words.heads(text, "duration") for row in rows[:10] for text in row.cells)
        if layout or timed:
            return isinstance(layout, Listing) or not timed
    return False


def lacks(source: Source) -> str:
    """What keeps a table that is like a roster from being one, if it is like one."""
    for name, rows in tables.first_rows(source).items():
        found = find_listing(name, rows)
        if found is None:
            continue
        coded = [at for at in found.filled if found.mostly(at, is_code)]
        if len(coded) > 1:
            return (
                "no row or column has its days. Head the shifts with dates, weekdays, or day "
                "numbers under the name of a month"
            )
        staff = any(words.heads(text, "person", "shift", "share") for text in found.header.cells)
        if not found.missing and "date" in found.guesses.values():
            return "its headings are not known. Head its columns “Date”, “Name” and “Shift”"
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
            layouts[name] = _frames(name, rows) or find_listing(name, rows)
    blocks: list[Block] = []
    for layout in layouts.values():
        if isinstance(layout, Listing):
            blocks.append(listed.read(source, layout))
        for frame in layout if isinstance(layout, list) else ():
            blocks.append(crossed.read(source, frame, blocks, ours=own.found))
    if not blocks:
        raise InputError("no row has the days: dates, weekdays or numbers, after a column of names")
    others = {name: rows for name, rows in sheets.items() if not layouts[name]}
    texts = {text for rows in sheets.values() for row in rows[:200] for text in row.cells}
    language = words.language_of(
        (texts | {*map(assembly.sheet_title, sheets)})
        - {name for each in blocks for name in each.people}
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


def _layout(sheet: str, rows: list[Row]) -> list[Frame] | Listing | None:
    """A list with known headings comes first, since its column of dates looks like an edge."""
    found = find_listing(sheet, rows)
    is_list = found is not None and is_roster(found)
    if found and is_list and not found.doubted:
        return found
    frames = _frames(sheet, rows)
    if frames and crossed.is_roster(frames[0]) and not (is_list and _repeats(frames[0])):
        return frames
    return found if is_list else None


def _frames(sheet: str, rows: list[Row]) -> list[Frame]:
    """Both edges may seem to have days: shifts may be M and T, and people may be numbered."""
    across, down = frames_across(sheet, rows), frames_down(sheet, rows)
    if not across or not down:
        return across or down
    among_days = across[0].heads[0].line in down[0].turned[len(down[0].side) :]
    telling = down[0].precision == 2 or len(down[0].days) > max(2, len(down[0].rest))
    better = among_days or down[0].precision > across[0].precision or _is_faint(across[0])
    return down if telling and better else across


def _is_faint(frame: Frame) -> bool:
    """Whether it has only a few short names of days, as people or shifts among others may be."""
    corner = [text for column in frame.side if (text := frame.heading(column))]
    named = any(words.heads(text, "name", "person") for text in corner)
    few = len(frame.days) < 4 and all(day.label.form[:2] == (False, True) for day in frame.days)
    return (
        few
        and not named
        and (
            not frame.precision or len(corner) > 1 or frame.heads[0].at(frame.columns[-1] + 1) != ""
        )
    )


def _repeats(frame: Frame) -> bool:
    return bool(frame.turned) and len(frame.columns) > len(frame.days)
