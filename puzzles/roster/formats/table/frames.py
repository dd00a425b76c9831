"""Finds the tables of a sheet that have days along one edge, and turns them so that the days run
across."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import reduce

from ....files import words
from ....files.errors import InputError, quoted
from ....files.rows import Place, Row, column_letters
from .hours import is_time, spans_in
from .labels import Label, in_order, label_of, labels_of
from .titles import period_in

_ROWS_SEARCHED = 30
_MOST_COLUMNS = 1500
_CORNER = ("name", "person", "date", "shift", "role", "share", "id", "surname", "first-name")


@dataclass
class Day:
    label: Label
    parts: dict[int, str]
    """Its columns, each with what a second row of headings calls it."""


@dataclass
class Frame:
    """One table. If it is ``turned``, each of its rows is a column of the sheet, whose position is
    the row's ``line``, and ``turned`` has the sheet's line for each of its cells."""

    sheet: str
    heads: list[Row]
    days: list[Day]
    body: list[Row] = field(default_factory=list)
    titles: list[Row] = field(default_factory=list)
    rest: list[Row] = field(default_factory=list)
    """Rows of the sheet that are in or under a turned table, but have no day."""
    turned: list[int] = field(default_factory=list)

    @property
    def side(self) -> range:
        return range(min(self.days[0].parts))

    @property
    def columns(self) -> list[int]:
        return [column for day in self.days for column in day.parts]

    @property
    def precision(self) -> int:
        return max(day.label.precision for day in self.days)

    def place(self, row: Row, column: int) -> Place:
        if self.turned:
            return Place(self.sheet, self.turned[column], row.line)
        return Place(self.sheet, row.line, column)

    def row_name(self, row: Row) -> str:
        return f"column {column_letters(row.line)}" if self.turned else f"line {row.line}"

    def column_name(self, column: int) -> str:
        return f"Line {self.turned[column]}" if self.turned else f"Column {column_letters(column)}"

    def heading(self, column: int) -> str:
        texts = [text for row in self.heads if (text := row.at(column))]
        return next(
            (text for text in texts if words.heads(text, *_CORNER)), texts[-1] if texts else ""
        )

    def error(self, cause: str, row: Row, column: int) -> InputError:
        _, line, at = self.place(row, column)
        return InputError(cause, line, at + 1)


def find_frames(sheet: str, rows: list[Row]) -> list[Frame]:
    across, down = _across(sheet, rows), list(_down(sheet, rows))
    return down if down and (not across or down[0].precision > across[0].precision) else across


def texts_of(rows: Sequence[Row]) -> list[str]:
    """Each row as one text, in which a merged cell is said once."""
    return [" ".join(dict.fromkeys(filter(None, row.cells))) for row in rows if any(row.cells)]


def require_days(frame: Frame) -> None:
    """Refuse a heading among the days that is not one, unless it is a known one such as Total."""
    columns = frame.columns
    for column in set(range(columns[0], columns[-1])).difference(columns):
        text = frame.heads[0].at(column)
        if text and not _is_aside(text):
            cause = f"{quoted(text)} is among the days, but is not one"
            raise frame.error(cause, frame.heads[0], column)


def _across(sheet: str, rows: list[Row]) -> list[Frame]:
    frames: list[Frame] = []
    above: list[Row] = []
    at = 0
    while at < len(rows) and (frames or sum(any(row.cells) for row in above) < _ROWS_SEARCHED):
        frame = _frame_at(sheet, rows, at)
        if frame and frames and _is_a_period(frames[-1], frame):
            stray = frames.pop()
            above = [*stray.titles, *stray.heads, *stray.body]
        if frame and (_starts_again(frame, frames[-1]) if frames else not _is_data(frame, above)):
            frame.titles = _take_titles(above) if frames else above
            _add_months(frame)
            frames.append(frame)
            above = frame.body
            at += len(frame.heads)
        else:
            above.append(rows[at])
            at += 1
    return frames


def _frame_at(sheet: str, rows: list[Row], at: int) -> Frame | None:
    first = _day_labels(rows[at])
    if not first:
        return None
    heads, stack = [rows[at]], [first]
    parts: Row | None = None
    for row in rows[at + 1 : at + 4]:
        if _names_parts(row, first):
            heads.append(parts := row)
            break
        more = _day_labels(row)
        if not (more and _is_more_days(row, more, heads[0], first)):
            break
        heads.append(row)
        stack.append(more)
    labels = {
        column: reduce(Label.joined, [each[column] for each in stack if column in each])
        for column in sorted(set().union(*stack))
    }
    days = _days(labels, parts, rows[at + len(heads) : at + 40], heads[0])
    return Frame(sheet, heads, days) if in_order([day.label for day in days]) else None


def _day_labels(row: Row) -> dict[int, Label]:
    """From the first day to the last, if nearly all between are days. A name column comes first,
    and an empty heading is a gap, as between weeks."""
    cells = row.cells[:_MOST_COLUMNS]
    found = {at: label for at, label in enumerate(labels_of(cells)) if at and label}
    if len(found) == 1 and words.heads(cells[0], "name") and not any(cells[max(found) + 1 :]):
        known = all(words.heads(text, "role", "share") for text in cells[1 : max(found)])
        return found if known and found[max(found)].date else {}
    if len(found) < 2:
        return {}
    between = [text for text in cells[min(found) : max(found)] if text and not _is_aside(text)]
    return found if len(found) >= 0.8 * len(between) else {}


def _is_aside(text: str) -> bool:
    return words.heads(text, "tally", "note", "name", "person") or words.mentions(text, "total")


def _is_corner(text: str) -> bool:
    return not text or words.heads(text, *_CORNER, "tally") or bool(period_in([text]))


def _is_more_days(row: Row, labels: dict[int, Label], head: Row, first: dict[int, Label]) -> bool:
    """A row of shifts such as M, T or 1, 2 can look like a second row of days."""
    if 2 * len(labels.keys() & first.keys()) <= min(len(labels), len(first)):
        return False
    side = range(min(*labels, *first))
    unnamed = all(_is_corner(row.at(at)) or row.at(at) == head.at(at) for at in side)
    dated = all(label.precision and not label.is_weak for label in labels.values())
    return (
        dated
        or (unnamed and in_order([*dict.fromkeys(labels.values())][:7]))
        or (unnamed and in_order([*labels.values()]))
    )


def _names_parts(row: Row, days: dict[int, Label]) -> bool:
    """Whether it has the same few headings under each day, such as Start and End."""
    if not all(map(_is_corner, row.cells[: min(days)])):
        return False
    texts = [text for text in row.cells[min(days) : max(days) + 1] if text]
    cycle = len(set(texts))
    repeating = 1 < cycle < len(texts) and texts[cycle:] == texts[: len(texts) - cycle]
    distinct = {*days.values()}
    known = all(
        words.heads(text, "start", "end", "work", "shift", "tally") or spans_in(text)
        for text in texts
    )
    return (
        repeating
        and len(texts) > len(distinct)
        and (known or len(texts) > len(days))
        and not (
            len(texts) == len(days)
            and in_order([each for each in map(label_of, texts) if each] or [Label()])
        )
    )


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


def _is_data(frame: Frame, above: list[Row]) -> bool:
    """Whether its days stand under headings of their own, as the dates of a task do."""
    for row in above:
        texts = [row.at(column) for column in frame.columns]
        if len(set(texts)) == len(texts) > 1 and all(re.search(r"[^\W\d]", each) for each in texts):
            if not all(period_in([text]) for text in texts):
                return True
        elif (
            not frame.precision
            and all(map(str.isdigit, filter(None, texts)))
            and len(set(texts)) > 3
        ):
            return True
    return False


def _is_a_period(frame: Frame, following: Frame) -> bool:
    """Whether what seemed two days was a title, such as "From, 1 March, 31 March"."""
    held = any(row.at(column) for row in frame.body for column in frame.columns)
    return len(frame.days) == 2 and not held


def _starts_again(frame: Frame, before: Frame) -> bool:
    """Whether it heads another table, and is not somebody's row of shifts or a row of totals."""
    weak = frame.days[0].label.is_weak
    if frame.precision == 2 and not weak:
        return True
    repeated = [day.label for day in frame.days] == [
        day.label._replace(month="") for day in before.days
    ]
    corner = all(_is_corner(frame.heads[0].at(column)) for column in frame.side)
    if frame.precision:
        return corner or repeated or (len(frame.days) > 3 and not weak)
    numbers = [day.label.number or 0 for day in frame.days]
    counting = numbers == list(range(numbers[0], numbers[0] + len(numbers))) and len(numbers) > 4
    goes_on = (before.days[-1].label.number or 0) + 1 == numbers[0]
    return corner and (repeated or counting or goes_on or len(frame.heads) > 1)


def _take_titles(body: list[Row]) -> list[Row]:
    """Take from the end of one table the rows that are the titles of the next."""
    count = 0
    for row in reversed(body):
        texts = {*filter(None, row.cells)}
        after_gap = count + 1 < len(body) and not any(body[-count - 2].cells)
        if not (all(period_in([text]) for text in texts) or (len(texts) == 1 and after_gap)):
            break
        count += 1
    return [body.pop() for _ in range(count)][::-1]


def _add_months(frame: Frame) -> None:
    """A row above the days may name a month over each of its first days."""
    for row in frame.titles[-3:]:
        named = [at for at, text in enumerate(row.cells) if text and period_in([text]).months]
        if len({row.cells[at] for at in named}) > 1:
            for day in frame.days:
                over = [at for at in named if at <= min(day.parts)] or named[:1]
                day.label = day.label._replace(month=row.cells[over[-1]])


def _down(sheet: str, rows: list[Row]) -> Iterator[Frame]:
    filled = [row for row in rows if any(row.cells)]
    margin = min(
        (next(at for at, text in enumerate(row.cells) if text) for row in filled), default=0
    )
    above: list[Row] = []
    dated: list[Row] = []
    rest: list[Row] = []
    for row in filled:
        lead = row.cells[margin : margin + 3]
        labelled = any(map(label_of, _leading(lead)))
        if labelled and dated and _headers(rest, margin, like=above):
            cut = len(rest) - len(_titled(rest))
            yield from _turned(sheet, above, dated, rest[:cut], margin)
            above, dated, rest = rest[cut:], [], []
        if (labelled and (dated or _headers(above, margin))) or (
            dated
            and not lead[0]
            and row.line == dated[-1].line + 1
            and _goes_on(row, dated, margin)
        ):
            dated.append(row)
        elif dated:
            rest.append(row)
        elif len(above) > _ROWS_SEARCHED:
            return
        else:
            above.append(row)
    yield from _turned(sheet, above, dated, rest, margin)


def _leading(cells: list[str]) -> list[str]:
    """The first cell that is not empty, a week or a month, if there is one."""
    return [text for text in cells if text and (label_of(text) or not period_in([text]))][:1]


def _goes_on(row: Row, dated: list[Row], margin: int) -> bool:
    """Whether a row with no day belongs to the day above it, as under a merged cell."""
    return not any(_is_aside(text) for text in row.cells[margin : margin + 3] if text)


def _titled(rows: list[Row]) -> list[Row]:
    """The last row, which is of headings, and the titles just above it."""
    return [*_take_titles(rows[:-1]), rows[-1]]


def _headers(above: list[Row], margin: int, like: list[Row] | None = None) -> list[Row]:
    """The rows of headings at the end of ``above``: one, or up to three of like width."""

    def width(row: Row) -> int:
        return sum(bool(re.search(r"\w", text)) for text in row.cells[margin + 1 :])

    if not above or not width(above[-1]):
        return []
    if like is not None:
        return (
            above[-1:]
            if _is_corner(above[-1].at(margin))
            and above[-1].at(margin + 1) == like[-1].at(margin + 1)
            else []
        )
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
    if len(dated) < 2:
        return
    headers = _headers(above, margin)
    table = [*headers, *dated[:_MOST_COLUMNS]]
    width = max(len(row.cells) for row in table)
    columns = [Row(at, [row.at(at) for row in table]) for at in range(margin, width)]
    for at in range(min(3, len(columns))):
        # The headings above the days are not days, even if one is "Mo" or "1".
        bare = [
            each._replace(cells=[""] * len(headers) + each.cells[len(headers) :])
            if each is columns[at]
            else each
            for each in columns
        ]
        weeks = words.heads(headers[-1].at(margin + at), "tally")
        if not weeks and (frame := _frame_at(sheet, bare, at)):
            frame.heads[0] = columns[at]
            _continue_days(frame, len(table))
            frame.body = columns[at + len(frame.heads) :]
            frame.turned = [row.line for row in table]
            frame.titles = [*above[: len(above) - len(headers)], *columns[:at]]
            frame.rest = rest
            _add_months(frame)
            yield frame
            return


def _continue_days(frame: Frame, count: int) -> None:
    """Give each day the rows under it that have no day of their own."""
    firsts = [min(day.parts) for day in frame.days]
    for day, start, stop in zip(frame.days, firsts, [*firsts[1:], count], strict=True):
        for column in range(start, stop):
            if not frame.heads[0].at(column):
                day.parts.setdefault(column, "")
