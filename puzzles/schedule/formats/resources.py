"""The resources of a task list, and each task's demands on them."""

from __future__ import annotations

import re
from unicodedata import normalize

from ...files.errors import InputError, on_line, quoted
from ...files.tables import Row
from ...files.text import folded
from ...files.times import parse_number
from ..document import MOST_RESOURCES, Demand, Period, Resource, number, require_few
from .headings import Table, cell_at
from .notation import read_demands
from .timing import Timing

NEEDS = "Needs: "
_PREFIXED = re.compile(r"(?:needs|uses|demand):? (.+)", re.I | re.S)
_CAPPED = re.compile(r"(.+?) ?[(\[] ?(?:max\.?|capacity|limit|of):? ?([\d.,]+) ?(.*?)[)\]]", re.I)
_TICKS = ("x", "yes", "y", "true", "✓", "✔")


class Resources:
    """Those that the file declares, and those that its tasks name as they are read."""

    def __init__(self, tasks: Table, declared: Table | None, timing: Timing) -> None:
        self._tasks = tasks
        self._found: dict[str, Resource] = {}
        self._spellings: dict[str, str] = {}
        self._unstated: dict[str, float] = {}
        """The largest demand on each resource whose capacity the file does not give."""
        if declared is not None:
            for row in declared.rows:
                with on_line(row.line):
                    self._declare(declared, row, timing)
        limits = next((row for row in tasks.rows if is_capacity_row(tasks, row)), None)
        self.columns: dict[int, str] = {}
        """The columns of the tasks that each hold the demands on one resource."""
        for column in tasks.others():
            with on_line(tasks.header.line):
                self._adopt(column, limits)

    def demands(self, row: Row) -> tuple[Demand, ...]:
        amounts: dict[str, float] = {}
        for column, name in self.columns.items():
            if (text := cell_at(row, column)) not in ("", "-"):
                amounts[name] = 1 if text.lower() in _TICKS else float(parse_number(text))
        stated = self._tasks.cell(row, "amount")
        usual = float(parse_number(stated)) if stated else 1
        listed = list(read_demands(self._tasks.cell(row, "needs"), self._spellings))
        if stated and not listed and "needs" not in self._tasks.columns:
            listed = [(next(iter(self._found), "Resource"), None)]
        for spelling, amount in listed:
            name = self._named(spelling)
            amounts[name] = amounts.get(name, 0) + (usual if amount is None else amount)
        for name in amounts.keys() & self._unstated.keys():
            self._unstated[name] = max(self._unstated[name], amounts[name])
        return tuple(Demand(name, amount) for name, amount in amounts.items() if amount)

    def finish(self, warnings: list[str]) -> tuple[Resource, ...]:
        """A resource of no stated capacity has 1, or else enough for its largest task."""
        for name, most in self._unstated.items():
            self._found[name] = Resource(name, most)
            if most > 1:
                warnings.append(
                    f"No capacity is given for {quoted(name)}, so it has {number(most)}."
                )
        return tuple(self._found.values())

    def _declare(self, table: Table, row: Row, timing: Timing) -> None:
        name = table.cell(row, "name")
        capacity = float(parse_number(table.cell(row, "capacity") or "1"))
        start = timing.time(table.cell(row, "from"))
        stop = timing.time(table.cell(row, "until"), end=True)
        if start is None and stop is None:
            if name in self._found:
                raise InputError(f"{quoted(name)} has a capacity already")
            self._add(Resource(name, capacity, table.cell(row, "unit")))
            return
        # One that is given only periods is not available outside them.
        resource = self._found.get(name) or Resource(name, 0, table.cell(row, "unit"))
        period = Period(max(start or 0, 0), stop, capacity)
        self._add(resource.replace(periods=(*resource.periods, period)))

    def _adopt(self, column: int, limits: Row | None) -> None:
        heading = cell_at(self._tasks.header, column)
        prefixed = _PREFIXED.fullmatch(heading)
        name = prefixed[1] if prefixed else heading
        if folded(name) not in self._spellings:
            if capped := _CAPPED.fullmatch(normalize("NFKC", name[:200])):
                name = capped[1]
                self._add(Resource(name, float(parse_number(capped[2])), capped[3]))
            elif limits and (limit := cell_at(limits, column)):
                self._add(Resource(name, float(parse_number(limit, limits.line))))
            elif not prefixed:
                return
        self.columns[column] = self._named(name)

    def _named(self, spelling: str) -> str:
        if folded(spelling) not in self._spellings:
            self._add(Resource(spelling))
            self._unstated[spelling] = 1
        return spelling if spelling in self._found else self._spellings[folded(spelling)]

    def _add(self, resource: Resource) -> None:
        self._found[resource.name] = resource
        self._spellings[folded(resource.name)] = resource.name
        require_few(len(self._found), MOST_RESOURCES, "resources")


def is_capacity_row(tasks: Table, row: Row) -> bool:
    """Whether the row is no task, but gives the capacity under each column of demands."""
    label = next(cell for cell in row.cells if cell).lower()
    return label in ("capacity", "available", "limit") and not tasks.cell(row, "duration")
