"""The roster kind."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from uuid import uuid4

from ...core import Clash, Control, Options, Result
from ..files.questions import Preview
from ..files.source import Source
from ..files.times import WEEKDAYS, next_weekday
from ..kind import Answer, Example, Format, Formulation, Kind, Violation
from . import examples
from .check import message, violations
from .clash import clash_of
from .document import Roster, Shift, blank
from .formats import benchmark, calendars, table, writers
from .formats.preview import preview
from .formulation.model import formulate
from .plan import plan_of
from .rules import Cover
from .solving import answers, search
from .wording import abbreviations, period_name

_DAYS_IN_A_NEW_ROSTER = 14


class RosterKind(Kind[Roster]):
    name = "roster"
    title = "Roster"
    summary = "Share out a team’s shifts by your own rules"
    opens = (".csv", ".xlsx", ".tsv", ".txt")
    document_type = Roster
    formats = (
        Format(".xlsx", "Workbook, with shifts and rules", writers.write_workbook),
        Format(".csv", "Comma-separated values, the table alone", writers.write_csv),
        Format(".ics", "Calendar of the whole team", calendars.write_team),
        Format(".zip", "A calendar for each person", calendars.write_archive),
    )
    examples = (
        Example("ward", "A small ward", examples.ward),
        Example("cafe", "A café", examples.cafe),
        Example("guards", "Eleven guards", examples.guards),
        Example("guards-9", "Nine guards are too few", partial(examples.guards, 9)),
    )

    def new(self) -> Roster:
        shifts = (Shift("Early", 480, 6 * 60, colour=3), Shift("Late", 480, 14 * 60, colour=2))
        return blank(next_weekday(), _DAYS_IN_A_NEW_ROSTER, shifts=shifts).replace(
            identity=str(uuid4())
        )

    def read(self, source: Source) -> Sequence[Roster]:
        return [benchmark.read(source)] if benchmark.recognises(source) else table.read(source)

    def preview(self, document: Roster) -> Preview:
        return preview(document)

    def formulate(self, document: Roster) -> Formulation[Roster]:
        return formulate(document)

    def check(self, document: Roster) -> list[Violation]:
        """Only musts can be broken. A missed wish is a cost."""
        plan = plan_of(document)
        found = []
        for violation in violations(document):
            rule = document.rules[violation.rule]
            if not rule.weight:
                people = [plan.people[person] for person, _ in violation.cells]
                days = [plan.dates[day].isoformat() for _, day in violation.cells]
                items = days if isinstance(rule, Cover) else people
                found.append(
                    Violation(rule.tag, message(plan, violation), (*dict.fromkeys(items),))
                )
        return found

    def solve(self, document: Roster, options: Options, control: Control) -> Answer[Roster]:
        return search.fill_in(document, options, control)

    def clash(self, document: Roster, control: Control) -> Clash:
        return clash_of(document, control)

    def answer(self, formulation: Formulation[Roster], result: Result) -> Answer[Roster]:
        return answers.answer_of(formulation, result)

    def verify(self, solution: Roster) -> None:
        answers.verify(solution)

    def solution_json(self, solution: Roster) -> object:
        names = solution.names
        return {
            person: [names[value] if value else None for value in row]
            for person, row in zip(solution.people, solution.cells, strict=True)
        }

    def solution_text(self, solution: Roster) -> str:
        labels = ["-", *abbreviations(solution.names[1:])]
        dates = plan_of(solution).dates
        rows = [
            ("", [WEEKDAYS[date.weekday()][:2] for date in dates]),
            ("", [str(date.day) for date in dates]),
        ]
        for person, row in zip(solution.people, solution.cells, strict=True):
            rows.append((person, ["." if value is None else labels[value] for value in row]))
        side, width = max(len(name) for name, _ in rows), max(2, *map(len, labels)) + 1
        lines = [
            name.ljust(side) + "".join(each.rjust(width) for each in row) for name, row in rows
        ]
        key = [
            f"{label} = {name}"
            for label, name in zip(labels, solution.names, strict=True)
            if label != name
        ]
        return "\n".join([period_name(dates[0], dates[-1]), *lines, ", ".join(key)])


KIND = RosterKind()
