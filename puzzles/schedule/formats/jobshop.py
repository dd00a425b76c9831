"""Job shops as JSPLIB and the OR-Library write them: ``jobs machines``, and then for each job a
line of ``machine duration`` pairs in the order of work."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice, pairwise
from pathlib import PurePath

from ...files.errors import InputError, on_line
from ...files.source import Source
from ...files.tables import has_empty_field
from ..document import (
    MOST_RESOURCES,
    MOST_TASKS,
    Demand,
    Link,
    Resource,
    Schedule,
    Task,
    require_few,
)
from .lines import whole_numbers, words

_LINES_SAMPLED = 30


def recognises(source: Source) -> bool:
    """Two numbers, and then a line twice as long as the second says."""
    texts = [text for _, text in islice(_body(source.head), _LINES_SAMPLED)]
    if any(map(has_empty_field, texts)):
        return False  # the rows of a grid
    lines = [words(text) for text in texts[:2]]
    if len(lines) < 2 or len(lines[0]) != 2 or not all(word.isdecimal() for word in lines[1]):
        return False
    square = lines in ([["2", "1"], ["1", "2"]], [["0", "1"], ["1", "0"]])
    return lines[0][1] == f"{len(lines[1]) / 2:g}" and not (square or _is_a_grid(texts))


def _is_a_grid(texts: list[str]) -> bool:
    """Whether the lines under the first are a square of values, under a header such as "6 3". In a
    job shop each job visits each machine once, and durations and machines repeat freely."""
    rows = [words(text) for text in texts[1:]]
    side = len(rows[0])
    values = {*map(str, range(side + 1)), *"._-*?"}
    if side < 4 or len(rows) % side or any(len(row) != side or {*row} - values for row in rows):
        return False
    machines = {frozenset(row[::2]) for row in rows}
    visits_each = len(machines) == 1 and len(machines.pop()) == side // 2
    lines = (
        [cell for cell in line if cell.strip("0._-*?")]
        for line in (*rows, *zip(*rows[:side], strict=True))
    )
    return not visits_each or all(len(set(line)) == len(line) for line in lines)


def read(source: Source) -> Schedule:
    body = _body(source.text)
    first, header = next(body)
    jobs, machines = whole_numbers(header, first)
    with on_line(first):
        require_few(jobs * machines, MOST_TASKS, "tasks")
        require_few(machines, MOST_RESOURCES, "resources")
    tasks: list[Task] = []
    links: list[Link] = []
    job = 0
    for job, (line, text) in enumerate(body, 1):
        if job > jobs:
            raise InputError(f"there are more jobs than the {jobs} that line {first} says", line)
        with on_line(line):
            steps = _operations(job, whole_numbers(text, line), machines)
        tasks += steps
        links += [Link(before.name, after.name) for before, after in pairwise(steps)]
    if job < jobs:
        raise InputError(f"it says that there are {jobs} jobs, but lists {job}", first)
    used = {task.demands[0].resource for task in tasks}
    names = [name for at in range(machines + 1) if (name := f"Machine {at}") in used]
    if len(names) > machines:
        raise InputError(f"it says that there are {machines} machines, but uses more", first)
    return Schedule(
        title=PurePath(source.path or "").stem,
        tasks=tuple(tasks),
        links=tuple(links),
        resources=tuple(map(Resource, names)),
    )


def _operations(job: int, numbers: list[int], machines: int) -> list[Task]:
    if len(numbers) != 2 * machines:
        raise InputError(f"a job has {2 * machines} numbers, but this one has {len(numbers)}")
    tasks = []
    for step, (machine, duration) in enumerate(zip(numbers[::2], numbers[1::2], strict=True), 1):
        if not 0 <= machine <= machines:
            raise InputError(f"there is no machine {machine}")
        demands = (Demand(f"Machine {machine}"),)
        tasks.append(Task(f"Job {job}.{step}", duration, demands, group=f"Job {job}"))
    return tasks


def _body(text: str) -> Iterator[tuple[int, str]]:
    """The lines from the first one of numbers on, without comments and rules."""
    begun = False
    for line, whole in enumerate(text.split("\n"), 1):
        content = whole.partition("#")[0].strip(" \t+,;")
        begun = begun or (content[:1].isdigit() and set(content) <= set("0123456789 \t,;"))
        if begun and content:
            yield line, content
