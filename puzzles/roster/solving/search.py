"""Filling in a roster, improving it, and repairing it with the fewest changes."""

from __future__ import annotations

from dataclasses import replace

from ....core import Algorithm, Control, Linear, Model, Options, Status
from ....core.base.rule import DEFINITION
from ....core.constraints.counting.count import Count
from ...kind import Answer
from ..check import penalty
from ..document import Cell, Roster
from ..edits import clear_unlocked
from ..formulation.counts import Terms
from ..formulation.model import formulate, minimise_sum
from ..shortage import find_shortage
from .answers import hint, solve_model, verify
from .balancing import even_out
from .turns import cheapest

_SECONDS_TO_BREAK_TIES = 5.0
_SECONDS_TO_EVEN_OUT = 2.0


def fill_in(roster: Roster, options: Options, control: Control) -> Answer[Roster]:
    """Keep every filled cell, and decide the rest at the least cost in missed wishes."""
    if options.algorithm is Algorithm.AUTO and find_shortage(roster):
        return Answer(status=Status.UNSATISFIABLE, exhausted=True)
    answer = cheapest(roster, None, options, control)
    if options.algorithm is not Algorithm.AUTO or options.count != 1 or answer.solution is None:
        return answer
    control.report(answer)
    even = even_out(answer.solution, roster, control.within(_SECONDS_TO_EVEN_OUT))
    verify(even)
    cost = None if answer.objective is None else penalty(even)
    return replace(answer, solutions=(even,), objective=cost)


def improve(roster: Roster, options: Options, control: Control) -> Answer[Roster]:
    """Keep only the locked cells, and look for a roster that costs no more than this one."""
    return cheapest(clear_unlocked(roster), roster, options, control)


def repair(roster: Roster, options: Options, control: Control) -> Answer[Roster]:
    """Keep the locked cells and all musts, and change as few other filled cells as possible.

    The objective is the number of changes. Wishes then choose among equally small repairs.
    """
    opened = clear_unlocked(roster)
    if options.algorithm is Algorithm.AUTO and find_shortage(opened):
        return Answer(status=Status.UNSATISFIABLE, exhausted=True)

    def with_changes(answer: Answer[Roster]) -> Answer[Roster]:
        if answer.solution is None:
            return answer
        return replace(answer, objective=len(changed_cells(roster, answer.solution)))

    formulation = formulate(opened, wishes=False)
    minimise_sum(formulation.model, *_changes(formulation.model, roster), "the number of changes")
    hint(formulation.model, roster)
    fewest = solve_model(formulation, options, control, with_changes)
    if fewest.solution is None or not penalty(fewest.solution) or control.expired():
        return fewest
    formulation = formulate(opened)
    terms, filled = _changes(formulation.model, roster)
    formulation.model.add(Linear(terms, "<=", (fewest.objective or 0) - filled), DEFINITION)
    hint(formulation.model, fewest.solution)
    limit = Control(_SECONDS_TO_BREAK_TIES, control.expired)
    kindest = solve_model(formulation, options, limit).solution
    if kindest is None or penalty(kindest) >= penalty(fewest.solution):
        return fewest
    return with_changes(replace(fewest, solutions=(kindest,)))


def changed_cells(before: Roster, after: Roster) -> list[Cell]:
    """The cells that were filled, and now hold something else."""
    return [
        (person, day)
        for person, (old, new) in enumerate(zip(before.cells, after.cells, strict=True))
        for day, value in enumerate(old)
        if value is not None and value != new[day]
    ]


def _changes(model: Model, roster: Roster) -> tuple[Terms, int]:
    """Terms that count the cells kept, negatively, and the number of filled cells."""
    terms: Terms = []
    for person, row in enumerate(roster.cells):
        for value in sorted({value for value in row if value is not None}):
            first = person * roster.days
            cells = [model.variables[first + day] for day, own in enumerate(row) if own == value]
            kept = model.variable(range(len(cells) + 1), "the cells kept", auxiliary=True)
            model.add(Count(cells, value, "==", kept), DEFINITION)
            terms.append((-1, kept))
    return terms, len(roster.people) * roster.days - roster.undecided
