"""Finds the tables of a sheet whose days run down the side, and turns them."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ....files import words
from ....files.rows import Row
from .codes import is_code
from .frames import Frame, texts_of
from .heading import (
    MOST_COLUMNS,
    ROWS_SEARCHED,
    add_months,
    frame_at,
    is_aside,
    is_corner,
    take_titles,
)
from .labels import label_of
from .titles import period_in

_EDGE = 3
"""The columns in which a day, its weekday and its week or month may be."""


def frames_down(sheet: str, rows: list[Row]) -> list[Frame]:
    """The days are in the first columns, or else in one that is headed as dates."""
    if frames := list(_from_the_left(sheet, rows)):
        return frames
    cells = (each for row in rows[:ROWS_SEARCHED] for each in enumerate(row.cells))
    column = next((at for at, text in cells if text and words.heads(text, "date")), 0)
    if not column:
        return []
    moved = [
        Row(row.line, [row.at(column), *row.cells[:column], *row.cells[column + 1 :]])
        for row in rows
    ]

    def back(row: Row) -> Row:
        return row._replace(line=row.line - (row.line <= column) if row.line else column)

    frames = [each for each in _from_the_left(sheet, moved) if each.precision == 2]
    for frame in frames:
        frame.heads, frame.body = [*map(back, frame.heads)], [*map(back, frame.body)]
    # A list of anything may have a column of dates, so the others must be of shifts.
    return [each for each in frames if _has_shifts(each)]


def _has_shifts(frame: Frame) -> bool:
    rows = [[*filter(None, row.cells)] for row in frame.body if any(row.cells)]
    return all(is_code(texts[0]) or is_aside(texts[0]) or is_code(texts[-1]) for texts in rows)


def _from_the_left(sheet: str, rows: list[Row]) -> Iterator[Frame]:
    filled = [row for row in rows if any(row.cells)]
    margin = min((row.cells.index(next(filter(None, row.cells))) for row in filled), default=0)
    above: list[Row] = []
    dated: list[Row] = []
    rest: list[Row] = []
    for row in filled:
        has_day = _has_day(row, margin)
        if has_day and rest and _heads_again(rest[-1], above[-1], margin):
            header = rest.pop()
            titles = take_titles(rest)
            yield from _turned(sheet, above, dated, rest, margin)
            above, dated, rest = [*titles, header], [], []
        if not dated:
            (dated if has_day and _headers(above, margin) else above).append(row)
        else:
            (dated if has_day or _goes_on(row, dated[-1], margin) else rest).append(row)
        if not dated and len(above) > ROWS_SEARCHED:
            return
    yield from _turned(sheet, above, dated, rest, margin)


def _has_day(row: Row, margin: int) -> bool:
    """Whether its first cell that is not empty, a week or a month is a day."""
    for text in filter(None, row.cells[margin : margin + _EDGE]):
        if label_of(text) or not period_in([text]):
            return label_of(text) is not None
    return False


def _goes_on(row: Row, above: Row, margin: int) -> bool:
    """Whether a row with no day belongs to the day above it, as under a merged cell."""
    summing = any(is_aside(text) for text in row.cells[margin : margin + _EDGE] if text)
    return not row.at(margin) and row.line == above.line + 1 and not summing


def _heads_again(row: Row, header: Row, margin: int) -> bool:
    shared = {*row.cells[margin + 1 :]} & {*header.cells[margin + 1 :]} - {""}
    return is_corner(row.at(margin)) and bool(shared)


def _headers(above: list[Row], margin: int) -> list[Row]:
    """The rows of headings at the end of ``above``: one, or up to three of like width."""

    def width(row: Row) -> int:
        return sum(bool(re.search(r"\w", text)) for text in row.cells[margin + 1 :])

    if not above or not width(above[-1]):
        return []
    found = [above[-1]]
    for row in reversed(above[-3:-1]):
        wide = 3 * width(row) >= width(above[-1]) and width(row) > 1
        if not wide or row.line + 1 != found[0].line or period_in(texts_of([row])):
            break
        found.insert(0, row)
    return found


def _turned(
    sheet: str, above: list[Row], dated: list[Row], rest: list[Row], margin: int
) -> Iterator[Frame]:
    if len(dated) < 2 or 2 * len(dated) < sum(len({*row.cells}) > 2 for row in rest):
        return
    headers = _headers(above, margin)
    table = [*headers, *dated[:MOST_COLUMNS]]
    width = max(len(row.cells) for row in table)
    columns = [Row(at, [row.at(at) for row in table]) for at in range(margin, width)]
    for at in range(min(_EDGE, len(columns))):
        # The headings above the days are not days, even if one is "Mo" or "1".
        bare = columns.copy()
        bare[at] = Row(margin + at, [""] * len(headers) + columns[at].cells[len(headers) :])
        weeks = words.heads(headers[-1].at(margin + at), "tally")
        if not weeks and (frame := frame_at(sheet, bare, at)):
            frame.heads[0] = columns[at]
            _continue_days(frame, len(table))
            frame.body = columns[at + len(frame.heads) :]
            frame.turned = [row.line for row in table]
            frame.titles = above[: len(above) - len(headers)]
            frame.margin = columns[:at]
            frame.rest = rest
            add_months(frame)
            yield frame
            return


def _continue_days(frame: Frame, count: int) -> None:
    """Give each day the rows under it that have no day of their own."""
    firsts = [min(day.parts) for day in frame.days]
    for day, start, stop in zip(frame.days, firsts, [*firsts[1:], count], strict=True):
        for column in range(start, stop):
            if not frame.heads[0].at(column):
                day.parts.setdefault(column, "")
