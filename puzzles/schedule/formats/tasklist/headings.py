"""Finds the tables of a task list in a file, and what the heading of each column means."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from ....files import times, words
from ....files.dates import is_date
from ....files.errors import InputError, quoted
from ....files.rows import Place, Row, require_values
from ....files.source import Source

Sort = Literal["tasks", "resources", "assignments", "settings", "calendars", "time off"]

CALENDARS = ("Calendar of", "Name", "Working week", "Public holidays", "Length of a day")
TIME_OFF = ("Time off of", "Name", "First day", "Last day", "Reason", "Hours worked")
SETTINGS = ("Setting", "Value")
_OURS: dict[Sort, tuple[str, ...]] = {
    "settings": SETTINGS,
    "calendars": CALENDARS,
    "time off": TIME_OFF,
}
_PLAIN = (
    *("id", "duration", "start", "end", "date", "pinned", "earliest", "deadline", "after"),
    *("before", "amount", "level", "outline", "parent", "milestone", "assignments", "active"),
    *("constraint-type", "constraint-date", "elapsed", "note"),
)
_MEANINGS: dict[Sort, dict[str, tuple[str, ...]]] = {
    # The words for each meaning, the most telling first. "Job" beside "Task" is the task's group.
    "tasks": {
        "name": ("task", "name", "title", "job"),
        **{meaning: (meaning,) for meaning in _PLAIN},
        "needs": ("resource", "needs", "person"),
        "group": ("group", "job"),
    },
    "resources": {
        "id": ("id",),
        "name": ("resource", "name"),
        "capacity": ("capacity",),
        "unit": ("unit",),
        "from": ("start",),
        "until": ("end",),
        "detail": ("resource-detail",),
    },
    "assignments": {"task": ("task",), "name": ("resource",), "amount": ("amount", "unit")},
}
_HALVES = {"start": "start time", "end": "end time"}


@dataclass
class Table:
    """``columns`` has the position of each column whose meaning is known."""

    sheet: str
    header: Row
    columns: dict[str, int]
    rows: list[Row] = field(default_factory=list)

    def cell(self, row: Row, meaning: str) -> str:
        """A start or an end may have its date and its time of day in two columns."""
        text = self._own(row, meaning)
        if meaning in _HALVES:
            texts = [text, self._own(row, _HALVES[meaning])]
            dated = meaning == "start" or any(texts)
            if dated and "date" in self.columns and not any(map(is_date, texts)):
                texts.append(self._own(row, "date"))
            return " ".join(sorted(filter(None, texts), key=lambda each: not is_date(each)))
        return text

    def heading(self, meaning: str) -> str:
        return self._own(self.header, meaning)

    def texts(self, column: int) -> list[str]:
        return [text for row in self.rows if (text := row.at(column))]

    def filled(self) -> list[int]:
        return sorted({at for row in self.rows for at, cell in enumerate(row.cells) if cell})

    def others(self) -> list[int]:
        """The columns of unknown meaning that have something in them."""
        return [at for at in self.filled() if at not in self.columns.values()]

    def require_values(self, more: Mapping[int, object]) -> None:
        """In the columns that are read, which are those of known meaning and ``more``."""
        read = sorted({*self.columns.values(), *more})
        require_values(
            (Place(self.sheet, row.line, at), row.at(at)) for row in self.rows for at in read
        )

    def _own(self, row: Row, meaning: str) -> str:
        return row.at(self.columns[meaning]) if meaning in self.columns else ""


def find_tables(source: Source, sheets: Mapping[str, list[Row]]) -> tuple[dict[Sort, Table], str]:
    """The tables by their sort, and the title above them, if there is one."""
    tables: dict[Sort, Table] = {}
    title = ""
    for sheet, rows in sheets.items():
        table: Table | None = None
        above: list[Row] = []
        fresh = True
        for row in rows:
            if not any(row.cells):
                fresh = True
                continue
            # A row of data could look like a header, so one is looked for only after a break.
            found = header_in(row) if fresh or table is None or _names_a_table(row) else None
            fresh = _names_a_table(row, alone=True)
            if table is not None and row.cells == table.header.cells:
                continue
            if found is not None and found[0] in tables:
                raise InputError(f"here is a second table of {found[0]}; keep one", row.line)
            if found is not None:
                if table is not None and table.rows and _names_a_table(table.rows[-1], alone=True):
                    table.rows.pop()
                table = tables[found[0]] = Table(sheet, row, found[1])
            else:
                (above if table is None else table.rows).append(row)
        if table is None and above and sheet:
            source.warn(f"the sheet {quoted(sheet)} has no tasks or resources, and is left out")
        elif above and table is not None and not title:
            title = next(cell for cell in above[0].cells if cell)
    return tables, title


def header_in(row: Row) -> tuple[Sort, dict[str, int]] | None:
    cells = row.cells[:500]
    if len({*cells} - {""}) < 2:
        return None
    for sort, headings in _OURS.items():
        spelt = {words.key(text): at for at, text in enumerate(cells)}
        if all(words.key(each) in spelt for each in headings[: 3 if sort != "settings" else 2]):
            return sort, {
                each: spelt[words.key(each)] for each in headings if words.key(each) in spelt
            }
    tasks = task_columns(cells)
    resources = _columns("resources", cells)
    is_resources = "name" in resources and ("capacity" in resources or "detail" in resources)
    named = "name" in tasks and not is_resources
    if "duration" in tasks or (named and {"start", "end"} <= tasks.keys()):
        return "tasks", tasks
    if is_resources and not any(words.heads(text, "task") for text in cells):
        return "resources", resources
    assignments = _columns("assignments", cells)
    if len(assignments) == 3 and tasks.keys().isdisjoint({"after", "start", "id"}):
        return "assignments", assignments
    return None


def task_columns(headings: list[str]) -> dict[str, int]:
    columns = _columns("tasks", headings)
    free = [at for at, text in enumerate(headings) if text and at not in columns.values()]
    if "duration" not in columns:
        # "Duration in days", or else a unit alone, as in "Hours".
        lengthy = [
            at for at in free if words.means((words.split(headings[at]) or [""])[0], "duration")
        ]
        if "name" in columns:
            lengthy += [at for at in free if _is_a_unit(headings[at])]
            if "date" in columns and not lengthy and _is_a_unit(headings[columns["date"]]):
                lengthy.append(columns.pop("date"))
        if lengthy:
            columns["duration"] = lengthy[0]
    for meaning, half in _HALVES.items():
        twins = (at for at in free if words.heads(headings[at], meaning))
        if (twin := next(twins, None)) is not None:
            columns[half] = twin
    return columns


def _is_a_unit(heading: str) -> bool:
    """ "Days" or "Working days", but not "Day" or "Week", which say when."""
    said = words.split(re.sub(r"\(.*?\)", "", heading))
    rest = [word for word in said if not times.unit_in(word)]
    if len(said) - len(rest) != 1 or len(heading) < 3 or re.search(r"\d", heading):
        return False
    plural = said[-1].endswith(("s", "n", "tage", "ni", "ti", "ore", "std")) or rest
    return bool(plural) and all(
        words.means(word, "working", "elapsed", "duration") or word in ("est", "estimated")
        for word in rest
    )


def _names_a_table(row: Row, *, alone: bool = False) -> bool:
    first, *others = [cell for cell in row.cells if cell]
    named = words.key(first) in ("setting", "settings", "tasks") or (
        words.means(first, "resource") and words.key(first) not in ("person", "machine")
    )
    return named and not (alone and others)


def _columns(sort: Sort, headings: list[str]) -> dict[str, int]:
    """Each meaning takes the first free heading that is one of its most telling words."""
    columns: dict[str, int] = {}
    written = [(at, text) for at, text in enumerate(headings) if text]
    for meaning, choices in _MEANINGS[sort].items():
        free = [(at, text) for at, text in written if at not in columns.values()]
        found = (at for word in choices for at, text in free if words.heads(text, word))
        if (column := next(found, None)) is not None:
            columns[meaning] = column
    return columns
