"""A schedule as the import dialog shows it."""

from __future__ import annotations

from collections import defaultdict

from ....core.base.english import counted
from ...files.questions import Preview
from ...files.times import full_date
from ..calendars import show_week
from ..clock import Clock
from ..document import Demand, Link, Schedule, number

_HEADINGS = ("Task", "Duration", "Start", "End", "After", "Needs", "Earliest start", "Deadline")
_INDENT = "\N{EM SPACE}"


def preview(schedule: Schedule) -> Preview:
    """Without the columns that would be empty."""
    clock, summaries = schedule.clock, schedule.summaries()
    after = defaultdict(list)
    for link in schedule.links:
        after[link.after].append(_link(link, clock))
    rows = []
    for at, (task, span) in enumerate(zip(schedule.tasks, schedule.spans(), strict=True)):
        milestone = not task.duration and at not in summaries
        length = (
            "milestone" if milestone else clock.counting(task.elapsed).show_length(task.duration)
        )
        rows.append(
            [
                _INDENT * task.level + task.name,
                "summary" if at in summaries else length,
                clock.show(span[0], milestone and span[0] > 0) if span else "",
                clock.show_end(span[1]) if span and not milestone else "",
                ", ".join(after[task.name]),
                ", ".join(map(_demand, task.demands)),
                clock.show(task.earliest) if task.earliest else "",
                "" if task.deadline is None else clock.show_end(task.deadline),
            ]
        )
    used = [at for at in range(len(_HEADINGS)) if any(row[at] for row in rows)]
    said = [counted(len(rows), "task")]
    if schedule.resources:
        said.append(counted(len(schedule.resources), "resource"))
    if clock.date:
        said.append(f"from {full_date(clock.date)}")
    if clock.calendar and clock.calendar.week:
        said.append(f"worked {show_week(clock.calendar.week, with_hours=not clock.daily)}")
    return Preview(
        ", ".join(said), [_HEADINGS[at] for at in used], [[row[at] for at in used] for row in rows]
    )


def _link(link: Link, clock: Clock) -> str:
    lag = clock.counting(link.elapsed).show_length(link.least) if link.least else ""
    terms = ["" if link.ends == "FS" else link.ends, f"+{lag}" if link.least > 0 else lag]
    return " ".join(filter(None, (link.before, *terms)))


def _demand(demand: Demand) -> str:
    names = " or ".join(demand.options)
    return names if demand.amount == 1 else f"{names} ({number(demand.amount)})"
