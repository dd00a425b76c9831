"""Single-mode projects of PSPLIB (Kolisch and Sprecher, 1997). Tasks are named by job number."""

from __future__ import annotations

import re
from pathlib import PurePath

from ...files.errors import InputError, on_line
from ...files.source import Source
from ..document import MOST_LINKS, MOST_TASKS, Demand, Link, Resource, Schedule, Task, require_few
from .lines import whole_numbers

_Rows = list[tuple[int, list[int]]]
_SECTIONS = ("PROJECTINFORMATION", "PRECEDENCERELATIONS", "REQUESTS/DURATIONS")
_AVAILABILITIES = "RESOURCEAVAILABILITIES"


def recognises(source: Source) -> bool:
    return re.search(r"^[ \t]*PRECEDENCE\s+RELATIONS", source.head, re.I | re.M) is not None


def read(source: Source) -> Schedule:
    for sort in ("nonrenewable", "doubly constrained"):
        if _declared(source, f"- {sort}"):
            raise InputError(f"it has {sort} resources, and a schedule has only renewable ones")
    projects, relations, requests, available = _sections(source.text)
    links = _links(relations)
    if len(available) != 1:
        raise InputError(f"{_AVAILABILITIES} must have one line of capacities")
    with on_line(available[0][0]):
        resources = [Resource(f"R{at}", size) for at, size in enumerate(available[0][1], 1)]
    if len(projects) > 1:
        raise InputError("it holds several projects, and a schedule is one", projects[1][0])
    release = projects[0][1][2] if projects and len(projects[0][1]) > 2 else 0
    tasks = []
    for line, numbers in requests:
        if len(numbers) != 3 + len(resources):
            cause = f"expected a job, a mode, a duration and {len(resources)} demands"
            raise InputError(cause, line)
        with on_line(line):
            amounts = zip(resources, numbers[3:], strict=True)
            demands = tuple(Demand(each.name, amount) for each, amount in amounts if amount)
            tasks.append(Task(str(numbers[0]), numbers[2], demands, earliest=release))
    jobs = _declared(source, "jobs") or len(tasks)
    if not len(tasks) == len(relations) == jobs:
        raise InputError(
            f"it has {jobs} jobs, {len(relations)} lists of successors and {len(tasks)} durations"
        )
    with on_line(None):
        return Schedule(
            title=PurePath(source.path or "").stem,
            tasks=tuple(tasks),
            links=tuple(links),
            resources=tuple(resources),
        )


def _declared(source: Source, label: str) -> int:
    found = re.search(rf"^[ \t]*{label}[^:\n]*:\s*(\d{{1,18}})", source.head, re.I | re.M)
    return int(found[1]) if found else 0


def _links(relations: _Rows) -> list[Link]:
    jobs = {numbers[0] for _, numbers in relations}
    links: list[Link] = []
    for line, numbers in relations:
        if len(numbers) < 3 or numbers[2] != len(numbers) - 3:
            raise InputError("the number of successors differs from the list of them", line)
        if numbers[1] != 1:
            raise InputError(f"job {numbers[0]} has {numbers[1]} modes, and a task has one", line)
        if unknown := set(numbers[3:]) - jobs:
            raise InputError(f"there is no job {min(unknown)}", line)
        with on_line(line):
            require_few(len(links) + numbers[2], MOST_LINKS, "links")
            links += [Link(str(numbers[0]), str(successor)) for successor in numbers[3:]]
    return links


def _sections(text: str) -> list[_Rows]:
    """The lines of numbers under each heading."""
    sections: dict[str, _Rows] = {name: [] for name in (*_SECTIONS, _AVAILABILITIES)}
    rows: _Rows | None = None
    for line, content in enumerate(text.split("\n"), 1):
        heading = "".join(content.split()).upper().rstrip(":")
        if heading in sections:
            rows = sections[heading]
        elif rows is not None and heading[:1].isdigit():
            rows.append((line, whole_numbers(content, line)))
            with on_line(line):
                require_few(len(rows), MOST_TASKS, "tasks")
    return list(sections.values())
