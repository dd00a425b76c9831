"""Reads the rows that head the days: months, weekdays, dates, and parts of each day."""

from __future__ import annotations

from collections import Counter
from functools import reduce
from itertools import groupby

from ....files import words
from ....files.errors import quoted
from ....files.rows import Row, require_values
from .frames import CORNER, Day, Frame
from .hours import is_time, spans_in
from .labels import Label, in_order, label_of, labels_of
from .titles import period_in

ROWS_SEARCHED = 30
MOST_COLUMNS = 1500


def frame_at(sheet: str, rows: list[Row], at: int) -> Frame | None:
    first = _day_labels(rows[at])
    if not first or not _are_days(first):
        return None
    heads, stack = [rows[at]], [first]
    parts: Row | None = None
    for below, row in enumerate(rows[at + 1 : at + 5], at + 2):
        if not any(row.cells):
            continue
        if _names_parts(row, first):
            heads, parts = rows[at:below], row
            break
        more = _day_labels(row)
        if not (more and _is_more_days(row, more, heads[0], first)):
            break
        heads = rows[at:below]
        stack.append(more)
    labels = {
        column: reduce(Label.joined, [each[column] for each in stack if column in each])
        for column in sorted(set().union(*stack))
    }
    days = _days(labels, parts, rows[at + len(heads) : at + 40], heads[0])
    return Frame(sheet, heads, days) if in_order([day.label for day in days]) else None


def require_days(frame: Frame) -> None:
    """Refuse a heading among the days that is not one, unless it is a known one such as Total."""
    columns = frame.columns
    require_values(
        (frame.place(row, at), text) for row in frame.heads for at, text in enumerate(row.cells)
    )
    for column in set(range(columns[0], columns[-1])).difference(columns):
        text = frame.heads[0].at(column)
        if text and not is_aside(text):
            cause = f"{quoted(text)} is among the days, but is not one"
            raise frame.error(cause, frame.heads[0], column)


def take_titles(body: list[Row]) -> list[Row]:
    """Take from the end of one table the rows that are the titles of the next."""
    count = 0
    for row in reversed(body):
        texts = {*filter(None, row.cells)}
        after_gap = count + 1 < len(body) and not any(body[-count - 2].cells)
        if not (all(period_in([text]) for text in texts) or (len(texts) == 1 and after_gap)):
            break
        count += 1
    return [body.pop() for _ in range(count)][::-1]


def add_months(frame: Frame) -> None:
    """A row above the days may name a month over each of its first days."""
    for row in (*frame.titles[-3:], *frame.margin):
        named = [at for at, text in enumerate(row.cells) if text and period_in([text]).months]
        if len({row.cells[at] for at in named}) > 1:
            for day in frame.days:
                over = [at for at in named if at <= min(day.parts)] or named[:1]
                day.label = day.label._replace(month=row.cells[over[-1]])


def is_aside(text: str) -> bool:
    return words.heads(text, "tally", "note", "name", "person") or words.mentions(text, "total")


def is_corner(text: str) -> bool:
    """Whether it may stand beside the headings of the days. "May Lee" and "Jan" are people."""
    if not text or words.heads(text, *CORNER, "tally") or words.is_whole_month(text):
        return True
    return any(map(str.isdigit, text)) and bool(period_in([text]) or text.isdigit())


def _day_labels(row: Row) -> dict[int, Label]:
    """From the first day to the last, if nearly all between are days. A name column comes first,
    and an empty heading is a gap, as between weeks."""
    cells = row.cells[:MOST_COLUMNS]
    found = _alike({at: label for at, label in enumerate(labels_of(cells)) if at and label})
    if len(found) == 1 and words.heads(cells[0], "name") and not any(cells[max(found) + 1 :]):
        known = all(words.heads(text, "role", "share") for text in cells[1 : max(found)])
        return found if known and found[max(found)].date else {}
    if len(found) < 2:
        return {}
    between = [text for text in cells[min(found) : max(found) + 1] if text and not is_aside(text)]
    return found if len(found) >= 0.8 * len(between) else {}


def _are_days(labels: dict[int, Label]) -> bool:
    """A day may be said again in each cell that it is merged over, but so may S for a weekend."""
    merged = [label for label, _ in groupby(labels.values())]
    return in_order(merged) or in_order([*labels.values()])


def _alike(labels: dict[int, Label]) -> dict[int, Label]:
    """Without those at either end that are not written like the rest, as counts of the shifts F
    and S may be headed after the days. One that is only spelt out more fully is still a day."""
    forms = Counter(label.form for label in labels.values())
    if max(forms.values(), default=0) < 2:
        return labels
    kept = [at for at, label in labels.items() if label.form == forms.most_common(1)[0][0]]
    return {
        at: label
        for at, label in labels.items()
        if kept[0] <= at <= kept[-1] or (label.date and not label.is_weak)
    }


def _is_more_days(row: Row, labels: dict[int, Label], head: Row, first: dict[int, Label]) -> bool:
    """A row of shifts such as M, T or 1, 2, or of people such as Mo and Di, can look like a second
    row of days."""
    under = [at for at in first if row.at(at)]
    if 5 * sum(at in labels for at in under) < 4 * max(len(under), min(len(labels), len(first))):
        return False
    period = len(first) == 2 < len(labels)
    if period or any(head.at(at) and not label_of(head.at(at)) for at in labels):
        return False
    side = range(min(*labels, *first))
    unnamed = all(is_corner(row.at(at)) or row.at(at) == head.at(at) for at in side)
    if not _are_days(labels):
        return False
    merged = [label for label, _ in groupby(labels.values())]
    if all(label.date and not label.is_weak for label in merged):
        return True
    if merged[0].number is None and any(words.is_whole_month(row.at(at)) for at in side):
        unnamed = len(merged) > 4  # April and May are people too
    week = len(merged) > 4 and all(label.precision and not label.is_weak for label in merged)
    return week or (unnamed and len(merged) > 1)


def _names_parts(row: Row, days: dict[int, Label]) -> bool:
    """Whether it has the same few headings under each day, such as Start and End."""
    if not all(map(is_corner, row.cells[: min(days)])):
        return False
    texts = [text for text in row.cells[min(days) : max(days) + 1] if text]
    cycle = len(set(texts))
    if not 1 < cycle < len(texts) or texts[cycle:] != texts[:-cycle]:
        return False
    if len(texts) > len(days):
        return True
    # Each day is a merged cell, or else this is a row of weekdays that come round again.
    merged = len(list(groupby(days.values()))) * cycle <= len(days) + cycle
    meanings = ("start", "end", "work", "shift", "tally")
    return merged and all(words.heads(text, *meanings) or spans_in(text) for text in texts)


def _days(labels: dict[int, Label], parts: Row | None, body: list[Row], head: Row) -> list[Day]:
    days: list[Day] = []
    last = max(labels) + (len(set(parts.cells)) if parts else 1)
    for column in range(min(labels), last + 1):
        label = labels.get(column)
        part = parts.at(column) if parts else label.part if label else ""
        if label is None:
            beside = column - 1 in days[-1].parts and not head.at(column)
            same = beside and (bool(part) if parts else _holds_times(body, column))
        else:
            label = label._replace(part="")
            alone = not part and not label.date and label.number is None
            same = bool(days) and label == days[-1].label and not alone
        if same and not (part and part in days[-1].parts.values()):
            days[-1].parts[column] = part
        elif label is not None:
            days.append(Day(label, {column: part}))
    return days


def _holds_times(rows: list[Row], column: int) -> bool:
    pairs = [(row.at(column - 1), row.at(column)) for row in rows if row.at(column)]
    return 2 * sum(is_time(start) and is_time(end) for start, end in pairs) > len(pairs)
