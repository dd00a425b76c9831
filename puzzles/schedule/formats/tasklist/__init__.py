"""Reads a task list from CSV, pasted cells or a workbook."""

from __future__ import annotations

import re
from dataclasses import replace

from .....core.base.english import listing
from ....files import times, words
from ....files.errors import InputError, on_line, quoted
from ....files.rows import Row
from ....files.source import Source
from ....files.tables import first_rows, is_workbook, read_sheets
from ....files.text import folded
from ...document import MOST_TASKS, Schedule, require_few
from .calendars import PROJECT, read_calendars, with_calendars
from .clocks import find_timing
from .columns import guess_columns, lacking, likeliest_table, settle_columns
from .headings import SETTINGS, Table, find_tables, header_in
from .resources import Resources, capacity_row, demand_columns
from .tasks import placed_within_days, read_all_links, read_tasks
from .written import Times

_SETTINGS = ("title", "unit", "begins", "finish by")


def recognises(source: Source) -> bool:
    """Whether some row heads the columns of a task list. Outside a spreadsheet's file it must head
    one of tasks too, since a line of a program may have the word "duration" between commas."""
    sheets = first_rows(source)
    sheet = is_workbook(source) or source.extension in (".csv", ".tsv")
    headers = (header_in(row) for rows in sheets.values() for row in rows)
    if any(
        sort == "tasks" and (sheet or not columns.keys().isdisjoint({"name", "id"}))
        for sort, columns in filter(None, headers)
    ):
        return True
    table = likeliest_table(sheets)
    if table is None or "name" not in table.columns:
        return False
    telling = words.heads(table.heading("name"), "task") or "deadline" in table.columns
    return telling and not lacking(_guessed(table))


def lacks(source: Source) -> str:
    """What keeps a table that is like a task list from being one, if it is like one."""
    table = likeliest_table(first_rows(source))
    if table is None:
        return ""
    guessed = _guessed(table)
    missing = lacking(guessed)
    telling = not table.columns.keys().isdisjoint({"after", "before", "deadline", "duration"})
    if missing and (telling or words.heads(table.heading("name"), "task")):
        return f"it has {listing(missing)}"
    lengths = any(times.unit_in(guessed.cell(row, "duration")) for row in table.rows)
    if not missing and (
        telling or lengths or "after" in guessed.columns or len(table.filled()) == 2
    ):
        return (
            "no heading says which column has the durations. Head it “Duration”, or give "
            "--kind schedule to have the columns guessed"
        )
    return ""


def read(source: Source) -> Schedule:
    sheets = read_sheets(source)
    warned = len(source.warnings)
    tables, title = find_tables(source, sheets)
    if "tasks" not in tables:
        del source.warnings[warned:]
        if (likeliest := likeliest_table(sheets)) is None:
            raise InputError("a task list needs a row of headings, one of which is “Duration”")
        tables = {"tasks": likeliest}
    table = tables["tasks"]
    _take_units(table)
    limits = capacity_row(table)
    table.rows = [row for row in table.rows if row is not limits]
    with on_line(None):
        require_few(len(table.rows) - 1, MOST_TASKS, "tasks")
    amounts = settle_columns(source, table, demand_columns(tables, limits))
    if table.rows and (missing := lacking(table)):
        raise InputError(f"this task list has {listing(missing)}", table.header.line)
    table.rows = [row for row in table.rows if _is_a_task(source, table, row)]
    for each in tables.values():
        each.require_values(dict.fromkeys(amounts) if each is table else {})
    settings = _settings(tables.get("settings"))
    if "unit" not in settings:
        _drop_midnights(source, table)
    calendars = read_calendars(tables)
    timing = find_timing(Times(source, tables, settings, title), calendars.get(PROJECT))
    resources = Resources(source, tables, timing)
    with on_line(table.header.line):
        for column in amounts:
            resources.adopt(column, limits)
    tasks = read_tasks(source, table, timing, resources)
    finish = settings.get("finish by", Row(0, [""]))
    with on_line(finish.line or None):
        deadline = timing.time(finish.cells[0], end=True)
    with on_line(None):
        schedule = Schedule(
            title=settings["title"].cells[0] if "title" in settings else title,
            tasks=tuple(tasks),
            links=tuple(read_all_links(table, tasks, timing)),
            resources=resources.finish(),
            clock=timing.clock,
            deadline=deadline,
        )
        schedule = with_calendars(schedule, calendars)
        return schedule if timing.exact else placed_within_days(schedule, table)


def _guessed(table: Table) -> Table:
    found = {meaning: at for at, meaning in guess_columns(table).items()}
    return replace(table, columns=table.columns | found)


def _take_units(table: Table) -> None:
    """A row under the headings that has no task, and a unit for the durations, joins them."""
    unit = table.cell(table.rows[0], "duration") if table.rows else ""
    if words.unit_named(unit) and not table.cell(table.rows[0], "name"):
        cells = list(table.header.cells)
        cells[table.columns["duration"]] += f" ({unit.strip('()[]')})"
        table.header, table.rows = table.header._replace(cells=cells), table.rows[1:]


def _drop_midnights(source: Source, table: Table) -> None:
    """Some programs write every date with a time of 00:00. An end is then a whole day."""
    columns = [table.columns[each] for each in ("start", "end") if each in table.columns]
    written = [times.split_time(text) for at in columns for text in table.texts(at)]
    midnights = all(date and re.fullmatch(r"0?0:00(:00)?", time) for date, time in written)
    if len(columns) < 2 or not written or not midnights:
        return
    options = {"days": "The end of that day", "times": "The start of that day"}
    doubt = "every start and end is at 00:00, so they are read as whole days"
    if source.ask("table", "midnights", "An end at 00:00", options, "days", doubt) == "days":
        table.rows = [
            Row(
                line,
                [
                    times.split_time(text)[0] if at in columns else text
                    for at, text in enumerate(cells)
                ],
            )
            for line, cells in table.rows
        ]


def _is_a_task(source: Source, table: Table, row: Row) -> bool:
    """Not a total, an empty line that has only its number, or a task that is switched off."""
    label = next(cell for cell in row.cells if cell)
    if row is table.rows[-1] and words.means(label, "total"):
        return False
    if words.means(table.cell(row, "active"), "no"):
        source.warn(f"{quoted(table.cell(row, 'name'))} is not active, and is left out")
        return False
    said = ("name", "duration", "start", "end", "after", "needs")
    return "id" not in table.columns or any(table.cell(row, each) for each in said)


def _settings(table: Table | None) -> dict[str, Row]:
    settings = {}
    for row in table.rows if table else ():
        assert table is not None
        name, value = (table.cell(row, heading) for heading in SETTINGS)
        if folded(name) not in _SETTINGS:
            raise InputError(f"{quoted(name)} is not one of {listing(_SETTINGS)}", row.line)
        if value:
            settings[folded(name)] = Row(row.line, [value])
    return settings
