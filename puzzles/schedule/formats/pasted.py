"""Tasks on the clipboard: cells of a spreadsheet, with or without their headings."""

from __future__ import annotations

import csv
import io
from collections.abc import Collection

from ...files import times
from ...files.errors import InputError, on_line
from ...files.source import Source
from ...files.tables import read_delimited
from .. import edits
from ..document import MOST_TASKS, Schedule, Task, require_few
from . import tasklist, writers


def write(schedule: Schedule, names: Collection[str]) -> str:
    """The tasks called ``names``, or with none, all of them, as cells between tabs."""
    others = schedule.positions().keys() - set(names) if names else ()
    table = writers.write_csv([edits.without_tasks(schedule, others)]).decode("utf-8-sig")
    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(csv.reader(io.StringIO(table)))
    return text.getvalue()


def read(source: Source, into: Schedule) -> Schedule | None:
    """The tasks to add to ``into``, or None if the text is no list of tasks. With no headings,
    each line is a name and then a duration."""
    if tasklist.recognises(source):
        return tasklist.read(source)
    rows = [row for row in read_delimited(source.text) if any(row.cells)]
    if not rows or not all(_is_task(row.cells) for row in rows):
        return None
    tasks: dict[str, Task] = {}
    for line, (name, length, *_) in rows:
        with on_line(line):
            require_few(len(tasks) + 1, MOST_TASKS, "tasks")
            unique = edits.unused_name(name, {*tasks, f"{name} 1"}) if name in tasks else name
            tasks[unique] = Task(unique, into.clock.parse_length(length))
    return Schedule(tasks=tuple(tasks.values()), clock=into.clock)


def _is_task(cells: list[str]) -> bool:
    if len(cells) < 2 or any(cells[2:]) or not any(char.isalpha() for char in cells[0]):
        return False
    try:
        return times.parse_duration(cells[1]) >= 0
    except InputError:
        return False
