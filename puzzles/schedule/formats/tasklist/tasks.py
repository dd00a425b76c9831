"""The tasks of a task list, and the links between them."""

from __future__ import annotations

import re
from collections import Counter

from .....core.base.english import listing
from ....files import times, words
from ....files.errors import InputError, on_line, quoted
from ....files.rows import Row
from ....files.source import Source
from ....files.text import folded
from ....files.times import DAY
from ...clock import MINUTES
from ...document import MOST_LINKS, Link, Schedule, Task, require_few
from ...working_time import working_time
from .headings import Table
from .lengths import is_elapsed
from .notation import read_links
from .outline import read_levels
from .resources import Resources
from .timing import Timing


def read_tasks(source: Source, table: Table, timing: Timing, resources: Resources) -> list[Task]:
    levels = read_levels(source, table)
    tasks = []
    misfits: list[int] = []
    for at, (row, name) in enumerate(zip(table.rows, _names(table, levels), strict=True)):
        with on_line(row.line, quoted(name)):
            task = Task(
                name,
                0,
                earliest=max(timing.time(table.cell(row, "earliest")) or 0, 0),
                deadline=timing.time(table.cell(row, "deadline"), end=True),
                group=str(table.cell(row, "group")),
                note=str(table.cell(row, "note")),
                level=levels[at],
            )
            demands = resources.demands(row)
            if levels[at + 1 : at + 2] <= [levels[at]]:
                task = _timed(task, table, row, timing, misfits).replace(demands=demands)
            elif demands:
                source.warn(f"{quoted(name)} is a summary, so its own resources are left out")
            tasks.append(_constrained(source, task, table, row, timing))
    if misfits:
        lines = f"line{'s' * (len(misfits) > 1)} {listing(map(str, misfits))}"
        source.warn(f"on {lines}, the end does not fit the duration, which is kept")
    return tasks


def read_all_links(table: Table, tasks: list[Task], timing: Timing) -> list[Link]:
    """A task is referred to by its ID, else by its name. With no IDs, its number serves."""
    pairs = list(zip(table.rows, tasks, strict=True))
    known = {} if "id" in table.columns else _by_number(table, tasks)
    known |= {folded(task.name): task for task in tasks} | {task.name: task for task in tasks}
    identified: set[str] = set()
    for row, task in pairs:
        if identifier := table.cell(row, "id"):
            if identifier in identified:
                raise InputError(f"two tasks have the ID {quoted(identifier)}", row.line)
            identified.add(identifier)
            known[identifier] = known[folded(identifier)] = task
            # A program that takes a column for numbers may write 2 as 2.0, in either column.
            whole = re.sub(r"[.,]0$", "", identifier)
            for alias in (whole, f"{whole}.0") if whole.isdigit() else ():
                known.setdefault(alias, task)
    links: list[Link] = []
    for row, task in pairs:
        with on_line(row.line, quoted(task.name)):
            links += read_links(table.cell(row, "after"), task.name, known, timing)
            for link in read_links(table.cell(row, "before"), task.name, known, timing):
                links.append(link.replace(before=task.name, after=link.before))
            require_few(len(links), MOST_LINKS, "links")
    return list(dict.fromkeys(links))


def placed_within_days(schedule: Schedule, table: Table) -> Schedule:
    """A start that is only a date is as late in that day as the task's links need. So a milestone
    is at the end of the day on which its predecessor ends."""
    clock = schedule.clock
    if clock.date is None or not schedule.links:
        return schedule
    positions, working = schedule.positions(), working_time(clock)
    tasks, spans = list(schedule.tasks), schedule.spans()
    for link in sorted(schedule.links, key=lambda link: positions[link.after]):
        at, before = positions[link.after], spans[positions[link.before]]
        task = tasks[at]
        timed = times.split_time(table.cell(table.rows[at], "start"))[1]
        if timed or before is None or task.start is None or link.ends != "FS" or link.least:
            continue
        midnight = task.start + (DAY - clock.locate(task.start)[1]) // MINUTES[clock.unit]
        start = working.resume(before[1]) if task.duration else before[1]
        if task.start < start <= midnight - bool(task.duration):
            tasks[at] = task.replace(start=start)
            spans[at] = start, working.end(start, task.duration)
    return schedule.replace(tasks=tuple(tasks))


def _by_number(table: Table, tasks: list[Task]) -> dict[str, Task]:
    """Its place in the list, or its outline number if the links have such."""
    dotted = any("." in table.cell(row, "after").split("+")[0] for row in table.rows)
    if dotted and "outline" in table.columns:
        numbers = (table.cell(row, "outline") for row in table.rows)
        return dict(zip(numbers, tasks, strict=True))
    return {str(at): task for at, task in enumerate(tasks, 1)}


def _names(table: Table, levels: list[int]) -> list[str]:
    """Tasks of the same name are told apart by their IDs, groups or summaries."""
    plain = [str(table.cell(row, "name")) for row in table.rows]
    counts = Counter(plain)
    lines: dict[str, int] = {}
    above: list[str] = []
    for row, name, level in zip(table.rows, plain, levels, strict=True):
        above[level:] = [name]
        marks = [*(table.cell(row, each) for each in ("id", "group")), *above[-2:-1]]
        mark = next(filter(None, marks), "")
        unique = f"{name} ({mark})" if name and mark and counts[name] > 1 else name
        if unique in lines:
            raise InputError(f"{quoted(name)} is also the task on line {lines[unique]}", row.line)
        if not name:
            raise InputError("this task has no name", row.line)
        lines[unique] = row.line
    return list(lines)


def _timed(task: Task, table: Table, row: Row, timing: Timing, misfits: list[int]) -> Task:
    first, last, length = (table.cell(row, each) for each in ("start", "end", "duration"))
    start, end = timing.time(first), timing.time(last, end=True)
    elapsed = _is_yes(table, row, "elapsed") or (bool(timing.clock.calendar) and is_elapsed(length))
    working = working_time(timing.clock.counting(elapsed))
    if start is not None and end is not None and end < start and not times.split_time(last)[0]:
        end += DAY // MINUTES[timing.clock.unit]  # 22:00 to 02:00
    if _is_yes(table, row, "milestone") and (not length or first == last):
        duration = 0
    elif length:
        duration = timing.length(length)
    elif start is None or end is None:
        raise InputError("it has no duration")
    elif end <= start and (end < start or timing.clock.daily):
        raise InputError("it ends before it starts")
    else:
        duration = working.between(start, end)
    if start is None and end is not None:
        start = working.nth(working.count(end) - duration) if duration else end
    elif start is not None and duration:
        # Where we wrote the end, it allows for the calendars of the task's resources too.
        ours = timing.exact and timing.clock.dated
        if end is not None and length and not ours and not timing.fits(start, end, length, last):
            misfits.append(row.line)
        if not timing.clock.daily and not times.split_time(first)[1]:
            start = working.resume(start)
    pinned = _is_yes(table, row, "pinned")
    return task.replace(duration=duration, start=start, pinned=pinned, elapsed=elapsed)


def _constrained(source: Source, task: Task, table: Table, row: Row, timing: Timing) -> Task:
    """With what Microsoft Project calls its constraint."""
    sort, date = (table.cell(row, f"constraint-{each}") for each in ("type", "date"))
    if not sort or words.means(sort, "no-constraint"):
        return task
    if date and words.means(sort, "start-no-earlier"):
        return task.replace(earliest=max(task.earliest, timing.time(date) or 0))
    if date and words.means(sort, "finish-no-later"):
        limits = (task.deadline, timing.time(date, end=True))
        return task.replace(
            deadline=min((each for each in limits if each is not None), default=None)
        )
    if task.start is not None and words.means(sort, "must-stay"):
        return task.replace(pinned=True)
    source.warn(f"the constraint {quoted(sort)} of {quoted(task.name)} is left out")
    return task


def _is_yes(table: Table, row: Row, meaning: str) -> bool:
    text = table.cell(row, meaning)
    if text and not words.means(text, "yes", "no") and meaning == "pinned":
        raise InputError(f"under “{table.heading(meaning)}”, {quoted(text)} is not yes or no")
    return words.means(text, "yes")
