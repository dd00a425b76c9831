"""Finds the tables of a task list in a file, and what each of their columns means."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Literal
from unicodedata import normalize

from ...files.errors import InputError, quoted
from ...files.source import Source
from ...files.tables import Row, is_workbook, read_delimited, read_sheets

Sort = Literal["tasks", "resources", "settings"]

_MEANINGS: dict[Sort, dict[str, str]] = {
    "tasks": {
        "id": r"(task |activity )?(id|#|no|nr|number)",
        "name": r"(task|activity|job|operation|step|chore|action|visit)s?( name)?|name|title",
        "duration": r"(est |estimated |planned |task )?(duration|dur|length)( .*)?|takes",
        "start": r"(start|begin)s?( time| date| at)?|planned start",
        "end": r"(end|finish)(s|es)?( time| date| at)?|planned (end|finish)",
        "pinned": r"pin|pinned|fixed|locked",
        "earliest": r"earliest( start)?|release( date| time)?|not before|ready|available from",
        "deadline": r"deadline|due( date| by| time)?|latest( end| finish)?|(end|finish) by",
        "after": r"after|predecessors?|preds?|depends on|dependenc(y|ies)|follows|preceded by",
        "before": r"before|successors?|followed by",
        "needs": r"resources?( names?)?|needs|uses|who|assigned to|assignee|person|machine|owner",
        "amount": r"demand|amount|units|quantity",
        "group": r"group|phase|category|project|order|job",
        "note": r"notes?|comments?|remarks?|description",
    },
    "resources": {
        "name": r"resources?( name)?|name|machine|person",
        "capacity": r"capacity|available|availability|max( units)?|limit",
        "unit": r"units?",
        "from": r"from|start",
        "until": r"until|to|end",
    },
    "settings": {"name": r"setting", "value": r"value"},
}
_PATTERNS = {
    sort: {meaning: re.compile(pattern) for meaning, pattern in meanings.items()}
    for sort, meanings in _MEANINGS.items()
}
_UNITS_ALONE = ("minutes", "mins", "hours", "hrs", "days", "weeks")
_LONGEST_HEADING = 80


@dataclass
class Table:
    """``columns`` has the position of each column whose meaning is known."""

    header: Row
    columns: dict[str, int]
    rows: list[Row] = field(default_factory=list)

    def cell(self, row: Row, meaning: str) -> str:
        return cell_at(row, self.columns[meaning]) if meaning in self.columns else ""

    def heading(self, meaning: str) -> str:
        return self.cell(self.header, meaning)

    def others(self) -> list[int]:
        """The columns of unknown meaning that have something in them."""
        filled = {at for row in self.rows for at, cell in enumerate(row.cells) if cell}
        return sorted(filled - set(self.columns.values()))


def cell_at(row: Row, column: int) -> str:
    return row.cells[column] if column < len(row.cells) else ""


def recognises(source: Source) -> bool:
    """Whether some row heads a column of durations. Outside a spreadsheet's file it must also
    head one of tasks, since a line of a program may have the word between commas."""
    if is_workbook(source):
        rows = [row for sheet in read_sheets(source).values() for row in sheet[:50]]
    elif source.extension != ".mzn" and re.search("[a-z]{3}", source.head, re.I):
        try:
            rows = read_delimited(source.head)[:500]
        except InputError:
            return False
    else:
        return False
    sheet = source.extension in (".csv", ".tsv", ".xlsx")
    headers = (_header(row) for row in rows)
    return any(
        sort == "tasks" and (sheet or not columns.keys().isdisjoint({"name", "id"}))
        for sort, columns in filter(None, headers)
    )


def find_tables(source: Source) -> tuple[dict[Sort, Table], str]:
    """The tables by their sort, and the title above them, if there is one."""
    tables: dict[Sort, Table] = {}
    title = ""
    for sheet, rows in read_sheets(source).items():
        table: Table | None = None
        above: list[Row] = []
        fresh = True
        for row in rows:
            if not any(row.cells):
                fresh = True
                continue
            # A row of data could look like a header, so one is looked for only after a break.
            found = _header(row) if fresh or table is None or _names_a_table(row) else None
            fresh = _names_a_table(row, alone=True)
            if table is not None and row.cells == table.header.cells:
                continue
            if found is not None and found[0] in tables:
                raise InputError(f"here is a second table of {found[0]}; keep one", row.line)
            if found is not None:
                if table is not None and table.rows and _names_a_table(table.rows[-1], alone=True):
                    table.rows.pop()
                table = tables[found[0]] = Table(row, found[1])
            else:
                (above if table is None else table.rows).append(row)
        if table is None and above and sheet:
            source.warnings.append(f"The sheet {quoted(sheet)} has no tasks or resources.")
        elif above and not title:
            title = next(cell for cell in above[0].cells if cell)
    return tables, title


def _names_a_table(row: Row, *, alone: bool = False) -> bool:
    first, *others = [cell for cell in row.cells if cell]
    named = _plain(first) in ("resource", "resources", "setting", "settings", "tasks")
    return named and not (alone and others)


def _header(row: Row) -> tuple[Sort, dict[str, int]] | None:
    headings = [_plain(cell) for cell in row.cells]
    if sum(map(bool, row.cells)) < 2:
        return None
    tasks = _columns("tasks", headings)
    units = [at for at, heading in enumerate(headings) if heading in _UNITS_ALONE]
    if units and "name" in tasks:
        tasks.setdefault("duration", units[0])
    if "duration" in tasks:
        return "tasks", tasks
    if {"name", "capacity"} <= (resources := _columns("resources", headings)).keys():
        return "resources", resources
    settings = _columns("settings", headings)
    return ("settings", settings) if len(settings) == 2 else None


def _columns(sort: Sort, headings: list[str]) -> dict[str, int]:
    """Each heading takes the first meaning that fits it and is free. "Job" beside "Task" is the
    task's group, so it chooses last."""
    columns: dict[str, int] = {}
    for at, heading in sorted(enumerate(headings), key=lambda each: each[1] == "job"):
        for meaning, pattern in _PATTERNS[sort].items() if heading else ():
            if meaning not in columns and pattern.fullmatch(heading):
                columns[meaning] = at
                break
    return columns


def _plain(heading: str) -> str:
    """ "Est. Duration (h)" is "est duration"."""
    if len(heading) > _LONGEST_HEADING:
        return ""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", normalize("NFKC", heading).replace("(s)", "s"))
    return " ".join(re.sub(r"\(.*?\)|\[.*?\]|[_.*-]|:$", " ", spaced).lower().split())
