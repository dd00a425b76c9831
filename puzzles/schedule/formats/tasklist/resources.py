"""The resources of a task list, and each task's demands on them."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from unicodedata import normalize

from ....files import words
from ....files.errors import InputError, on_line, quoted
from ....files.rows import Row, column_letters
from ....files.source import Source
from ....files.text import folded
from ....files.times import parse_number
from ...document import MOST_RESOURCES, Demand, Period, Resource, number, require_few
from .headings import Sort, Table
from .notation import read_demands
from .timing import Timing

NEEDS = "Needs: "
_PREFIXED = re.compile(r"(?:needs|uses|demand):? (.+)", re.I | re.S)
_CAPPED = re.compile(r"(.+?) ?[(\[] ?(?:max\.?|capacity|limit|of):? ?([\d.,]+) ?(.*?)[)\]]", re.I)
_CHOICE = re.compile(r"(.+) \(choice (\d+)(, chosen)?\)")
_MATERIAL = re.compile(r".+\[[^\]]*\d[^\]]*\]")


class Resources:
    """Those that the file declares, and those that its tasks name as they are read."""

    def __init__(self, source: Source, tables: Mapping[Sort, Table], timing: Timing) -> None:
        self._source = source
        self._tasks = tables["tasks"]
        self._language = words.language_of({*self._tasks.header.cells})
        self._found: dict[str, Resource] = {}
        self._spellings: dict[str, str] = {}
        self._identified: dict[str, str] = {}
        self._unstated: dict[str, float] = {}
        """The largest demand on each resource whose capacity the file does not give."""
        self._assigned: defaultdict[str, list[tuple[str, str]]] = defaultdict(list)
        self._columns: dict[int, str] = {}
        if declared := tables.get("resources"):
            for row in declared.rows:
                with on_line(row.line):
                    if declared.cell(row, "name") or not words.means(row.at(0), "total"):
                        self._declare(declared, row, timing)
        if assignments := tables.get("assignments"):
            for row in assignments.rows:
                task, name, amount = (
                    assignments.cell(row, each) for each in ("task", "name", "amount")
                )
                self._assigned[task].append((name, amount or "1"))

    def adopt(self, column: int, limits: Row | None) -> None:
        """Take a column of the tasks to hold the demands on one resource."""
        heading = self._tasks.header.at(column) or f"Column {column_letters(column)}"
        name = prefixed[1] if (prefixed := _PREFIXED.fullmatch(heading)) else heading
        if folded(name) not in self._spellings:
            if capped := _CAPPED.fullmatch(normalize("NFKC", name[:200])):
                name = capped[1]
                self._add(Resource(name, float(parse_number(capped[2])), capped[3]))
            elif limits and (limit := limits.at(column)):
                self._add(Resource(name, float(parse_number(limit, limits.line))))
        self._columns[column] = self._named(name)

    def demands(self, row: Row) -> tuple[Demand, ...]:
        demands: dict[str, Demand] = {}
        for demand in (*self._in_columns(row), *self._listed(row)):
            if earlier := demands.get(demand.resource):
                demand = demand.replace(amount=demand.amount + earlier.amount)
            demands[demand.resource] = demand
            for name in self._unstated.keys() & demand.options:
                self._unstated[name] = max(self._unstated[name], demand.amount)
        return tuple(demands.values())

    def finish(self) -> tuple[Resource, ...]:
        """A resource of no stated capacity has 1, or else enough for its largest task."""
        for name, most in self._unstated.items():
            self._found[name] = self._found[name].replace(capacity=most)
            if most > 1:
                self._source.warn(
                    f"no capacity is given for {quoted(name)}, so it has {number(most)}"
                )
        for task in self._assigned.keys() - {
            self._tasks.cell(row, "name") for row in self._tasks.rows
        }:
            raise InputError(f"a resource is assigned to {quoted(task)}, which is not a task")
        return tuple(self._found.values())

    def _in_columns(self, row: Row) -> Iterator[Demand]:
        demands: dict[str, Demand] = {}
        cells = ((name, row.at(column)) for column, name in self._columns.items())
        for name, text in ((name, each) for name, cell in cells for each in cell.split("; ")):
            choice = _CHOICE.fullmatch(text)
            amount = _amount(choice[1] if choice else text)
            if amount and choice:
                earlier = demands.get(choice[2], Demand(name))
                chosen = name if choice[3] else earlier.resource
                demands[choice[2]] = Demand(chosen, amount, (*earlier.among, name))
            elif amount:
                demands[f"only {name}"] = Demand(name, amount)
        yield from demands.values()

    def _listed(self, row: Row) -> Iterator[Demand]:
        tasks = self._tasks
        stated = tasks.cell(row, "amount")
        listed = self._by_id(row) or self._by_table(row)
        listed = listed or list(read_demands(tasks.cell(row, "needs"), self._spellings))
        if stated and not listed and "needs" not in tasks.columns:
            listed = [(next(iter(self._found), "Resource"), None)]
        for spelling, written in listed:
            amount = _amount(stated or "1") if written is None else written
            if folded(spelling) not in self._spellings and _MATERIAL.fullmatch(spelling):
                self._source.warn(f"{quoted(spelling)} is a material or a cost, and is left out")
            elif amount:
                names = (*dict.fromkeys(map(self._named, self._options(spelling))),)
                yield Demand(names[0], amount, names if len(names) > 1 else ())

    def _options(self, text: str) -> list[str]:
        """The resources in "Anna or Bo"."""
        options = [""]
        for word in text.split(" "):
            parts = any(words.means(word, "or", language=each) for each in ("en", self._language))
            options[-1:] = (
                [options[-1], ""] if parts and word.islower() else [f"{options[-1]} {word}"]
            )
        whole = folded(text) in self._spellings or not all(options)
        return [text] if whole else [option.strip() for option in options]

    def _by_id(self, row: Row) -> list[tuple[str, float | None]]:
        """GanttProject's "0:100.00;2:50.00"."""
        pairs = re.findall(r"(\d+):(\d+(?:[.,]\d+)?)", self._tasks.cell(row, "assignments"))
        if not all(identifier in self._identified for identifier, _ in pairs):
            return []
        return [(self._identified[each], _amount(f"{share}%")) for each, share in pairs]

    def _by_table(self, row: Row) -> list[tuple[str, float | None]]:
        return [
            (name, _amount(units))
            if re.fullmatch(r"[\d.,]+ ?%?", units)
            else (f"{name}[{units}]", None)
            for name, units in self._assigned.get(self._tasks.cell(row, "name"), ())
        ]

    def _declare(self, table: Table, row: Row, timing: Timing) -> None:
        name = table.cell(row, "name")
        capacity = _amount(table.cell(row, "capacity") or "1")
        self._identified[table.cell(row, "id")] = name
        if "detail" in table.columns and not table.cell(row, "capacity"):
            self._named(name)
            return
        start = timing.time(table.cell(row, "from"))
        stop = timing.time(table.cell(row, "until"), end=True)
        if start is None and stop is None:
            if name in self._found:
                raise InputError(f"{quoted(name)} has a capacity already")
            self._add(Resource(name, capacity, table.cell(row, "unit")))
            return
        # One that is given only periods is not available outside them.
        known = self._found.get(name) or self._found.get(self._spellings.get(folded(name), ""))
        resource = known or Resource(name, 0, table.cell(row, "unit"))
        period = Period(max(start or 0, 0), stop, capacity)
        self._add(resource.replace(periods=(*resource.periods, period)))

    def _named(self, spelling: str) -> str:
        if folded(spelling) not in self._spellings:
            self._add(Resource(spelling))
            self._unstated[spelling] = 1
        return spelling if spelling in self._found else self._spellings[folded(spelling)]

    def _add(self, resource: Resource) -> None:
        self._found[resource.name] = resource
        self._spellings[folded(resource.name)] = resource.name
        require_few(len(self._found), MOST_RESOURCES, "resources")


def capacity_row(tasks: Table) -> Row | None:
    """The row that is no task, but gives the capacity under each column of demands."""
    for row in tasks.rows:
        label = next(cell for cell in row.cells if cell)
        if words.means(label, "capacity") and not any(
            tasks.cell(row, each) for each in ("duration", "start")
        ):
            return row
    return None


def demand_columns(tables: Mapping[Sort, Table], limits: Row | None) -> set[int]:
    """The columns of the tasks that are headed by a resource."""
    tasks, declared = tables["tasks"], tables.get("resources")
    names = {folded(declared.cell(row, "name")) for row in declared.rows} if declared else set()
    return {
        at
        for at, heading in enumerate(tasks.header.cells)
        if at not in tasks.columns.values()
        and heading
        and (
            folded(heading) in names
            or _PREFIXED.fullmatch(heading)
            or _CAPPED.fullmatch(normalize("NFKC", heading[:200]))
            or (limits and limits.at(at))
        )
    }


def _amount(text: str) -> float:
    if not any(map(str.isdigit, text)) and (not text or words.means(text, "yes", "no")):
        return int(words.means(text, "yes"))
    return float(parse_number(text.removesuffix("%")) / (100 if text.endswith("%") else 1))
