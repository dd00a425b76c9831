"""Reads a task list from CSV, pasted cells or a workbook."""

from __future__ import annotations

from collections import Counter

from ....core.base.english import listing
from ...files.errors import InputError, on_line, quoted
from ...files.source import Source
from ...files.tables import Row
from ...files.text import folded
from ..document import MOST_LINKS, MOST_TASKS, Link, Schedule, Task, require_few
from .headings import Table, cell_at, find_tables
from .notation import read_links
from .resources import Resources, is_capacity_row
from .timing import Timing, find_timing

_SETTINGS = ("title", "unit", "begins", "finish by")
_YES = ("yes", "y", "x", "true", "1", "✓", "✔")
_NO = ("no", "n", "", "false", "0", "-")


def read(source: Source) -> Schedule:
    tables, title = find_tables(source)
    if "tasks" not in tables:
        raise InputError("a task list needs a row of headings, one of which is “Duration”")
    table = tables["tasks"]
    if "name" not in table.columns:
        _choose_names(table)
    rows = [row for row in table.rows if not (is_capacity_row(table, row) or _is_total(table, row))]
    with on_line(None):
        require_few(len(rows), MOST_TASKS, "tasks")
    settings = _settings(tables.get("settings"))
    tasks_only = Table(table.header, table.columns, rows)
    timing = find_timing({**tables, "tasks": tasks_only}, settings, source.warnings)
    resources = Resources(table, tables.get("resources"), timing)
    if unread := [at for at in table.others() if at not in resources.columns]:
        headings = listing(quoted(cell_at(table.header, at) or f"no. {at + 1}") for at in unread)
        source.warnings.append(
            f"Columns that are not read: {headings}. To make one a resource, give it a heading "
            "such as “Workers (max 3)”."
        )
    tasks = []
    for row, name in zip(rows, _names(table, rows), strict=True):
        with on_line(row.line, quoted(name) if name else ""):
            task = _task(table, row, name, timing, source.warnings)
            tasks.append(task.replace(demands=resources.demands(row)))
    finish = settings.get("finish by", Row(0, [""]))
    with on_line(finish.line or None):
        deadline = timing.time(finish.cells[0], end=True)
    with on_line(None):
        return Schedule(
            title=settings["title"].cells[0] if "title" in settings else title,
            tasks=tuple(tasks),
            links=tuple(_links(table, rows, tasks, timing)),
            resources=resources.finish(source.warnings),
            clock=timing.clock,
            deadline=deadline,
        )


def _choose_names(table: Table) -> None:
    """With no heading for them, the names are the descriptions, the IDs or the first column."""
    if "note" in table.columns and all(table.cell(row, "note") for row in table.rows):
        table.columns["name"] = table.columns.pop("note")
    elif choices := [table.columns["id"]] if "id" in table.columns else table.others():
        table.columns["name"] = choices[0]
    elif table.rows:
        raise InputError("a task list needs a column of names, headed “Task”", table.header.line)


def _is_total(table: Table, row: Row) -> bool:
    label = next(cell for cell in row.cells if cell).lower().rstrip(":")
    return row is table.rows[-1] and label in ("total", "totals", "sum")


def _settings(table: Table | None) -> dict[str, Row]:
    settings = {}
    for row in table.rows if table else ():
        assert table is not None
        name, value = table.cell(row, "name"), table.cell(row, "value")
        if folded(name) not in _SETTINGS:
            raise InputError(f"{quoted(name)} is not one of {listing(_SETTINGS)}", row.line)
        if value:
            settings[folded(name)] = Row(row.line, [value])
    return settings


def _names(table: Table, rows: list[Row]) -> list[str]:
    """Tasks of the same name are told apart by their IDs or groups."""
    plain = [table.cell(row, "name") for row in rows]
    counts = Counter(plain)
    lines: dict[str, int] = {}
    for row, name in zip(rows, plain, strict=True):
        mark = table.cell(row, "id") or table.cell(row, "group")
        unique = f"{name} ({mark})" if name and mark and counts[name] > 1 else name
        if unique in lines:
            raise InputError(f"{quoted(name)} is also the task on line {lines[unique]}", row.line)
        if not name:
            raise InputError("this task has no name", row.line)
        lines[unique] = row.line
    return list(lines)


def _task(table: Table, row: Row, name: str, timing: Timing, warnings: list[str]) -> Task:
    start = timing.time(table.cell(row, "start"))
    end = timing.time(table.cell(row, "end"), end=True)
    if length := table.cell(row, "duration"):
        duration = timing.length(length)
    elif start is not None and end is not None:
        duration = end - start
    else:
        raise InputError("it has no duration")
    if start is None and end is not None:
        start = end - duration
    elif start is not None and end not in (None, start + duration) and duration:
        warnings.append(f"Line {row.line}: the end does not fit the duration, which is kept.")
    pinned = table.cell(row, "pinned").lower()
    if pinned not in _YES + _NO:
        raise InputError(f"under “{table.heading('pinned')}”, {quoted(pinned)} is not yes or no")
    return Task(
        name,
        duration,
        start=start,
        pinned=pinned in _YES,
        earliest=max(timing.time(table.cell(row, "earliest")) or 0, 0),
        deadline=timing.time(table.cell(row, "deadline"), end=True),
        group=table.cell(row, "group"),
        note=table.cell(row, "note"),
    )


def _links(table: Table, rows: list[Row], tasks: list[Task], timing: Timing) -> list[Link]:
    """A task is referred to by its ID, else by its name. With no IDs, its number serves."""
    names = [task.name for task in tasks]
    known = {} if "id" in table.columns else {str(at): name for at, name in enumerate(names, 1)}
    known |= {folded(name): name for name in names} | {name: name for name in names}
    identified: set[str] = set()
    for row, name in zip(rows, names, strict=True):
        if identifier := table.cell(row, "id"):
            if identifier in identified:
                raise InputError(f"two tasks have the ID {quoted(identifier)}", row.line)
            identified.add(identifier)
            known[identifier] = known[folded(identifier)] = name
    links: list[Link] = []
    for row, name in zip(rows, names, strict=True):
        with on_line(row.line, quoted(name)):
            links += read_links(table.cell(row, "after"), name, known, timing)
            for link in read_links(table.cell(row, "before"), name, known, timing):
                links.append(link.replace(before=name, after=link.before))
            require_few(len(links), MOST_LINKS, "links")
    return list(dict.fromkeys(links))
