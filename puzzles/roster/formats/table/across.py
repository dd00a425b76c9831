"""Finds the tables of a sheet whose days run along the top. There may be one for each week."""

from __future__ import annotations

import re

from ....files import words
from ....files.rows import Row
from .frames import Frame
from .heading import (
    ROWS_SEARCHED,
    add_months,
    frame_at,
    is_aside,
    is_corner,
    take_titles,
)
from .titles import period_in


def frames_across(sheet: str, rows: list[Row]) -> list[Frame]:
    frames: list[Frame] = []
    above: list[Row] = []
    at = 0
    while at < len(rows) and (frames or sum(any(row.cells) for row in above) < ROWS_SEARCHED):
        frame = frame_at(sheet, rows, at)
        if frame and frames and _is_a_period(frames[-1]):
            stray = frames.pop()
            above = [*stray.titles, *stray.heads, *stray.body]
        if frame and (_starts_again(frame, frames[-1]) if frames else not _is_data(frame, above)):
            frame.titles = take_titles(above) if frames else above
            add_months(frame)
            frames.append(frame)
            above = frame.body
            at += len(frame.heads)
        else:
            above.append(rows[at])
            at += 1
    return frames


def _is_data(frame: Frame, above: list[Row]) -> bool:
    """Whether its days stand under headings of their own, as the dates of a task do, or under
    other numbers, as in a grid."""
    for row in above:
        texts = [row.at(column) for column in frame.columns]
        wordy = all(re.search(r"[^\W\d]", text) and not period_in([text]) for text in texts)
        if wordy and len(set(texts)) == len(texts) > 1:
            return True
        numbers = {text for text in texts if text}
        if not frame.precision and len(numbers) > 6 and all(map(str.isdigit, numbers)):
            return True
    return False


def _is_a_period(frame: Frame) -> bool:
    """Whether what seemed two days was a title, such as "From, 1 March, 31 March"."""
    held = any(row.at(column) for row in frame.body for column in frame.columns)
    named = any(words.heads(frame.heading(column), "name") for column in frame.side)
    return len(frame.days) == 2 and not held and not named


def _starts_again(frame: Frame, before: Frame) -> bool:
    """Whether it heads another table, and is not somebody's row of shifts or a row of totals."""
    weak = frame.days[0].label.is_weak
    head = frame.heads[0]
    if any(
        head.at(at) and at not in frame.columns
        for at in before.columns
        if not is_aside(head.at(at))
    ):
        return False
    if frame.precision == 2 and not weak:
        return True
    earlier = [day.label._replace(month="") for day in before.days]
    repeated = [day.label for day in frame.days] == earlier
    corner = all(is_corner(frame.heads[0].at(column)) for column in frame.side)
    if frame.precision:
        alike = frame.days[0].label.form == before.days[0].label.form
        return repeated or (alike and (corner or (len(frame.days) > 3 and not weak)))
    numbers = [day.label.number or 0 for day in frame.days]
    headed = any(head.at(column) for column in frame.side)
    counting = numbers == [*range(numbers[0], numbers[0] + len(numbers))]
    counting = counting and len(numbers) > (2 if headed else 4)
    goes_on = (before.days[-1].label.number or 0) + 1 == numbers[0]
    return corner and (repeated or counting or goes_on or len(frame.heads) > 1)
