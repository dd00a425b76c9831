"""What is still possible in each empty cell, and why the rest is not. These are worker tasks."""

from __future__ import annotations

from itertools import islice
from typing import NamedTuple

from ...core import Clash, Control, Options, Propagation, Status, propagate, solve
from ...core.base.english import listing
from ...core.constraints.regular.constraint import Regular
from ...core.explain.history import Explanation
from ..kind import Verdict
from .check import RosterViolation, column_violations, row_violations, team_violations, violations
from .clash import clash_of
from .document import Cell, Roster
from .edits import clear_unlocked, paint
from .formulation.labels import ENTRY, rules_of
from .formulation.model import formulate
from .plan import plan_of
from .rules import Cover, Fair
from .shortage import find_shortage

_MOST_DEAD_ENDS = 3
_MOST_REASONS_FOLLOWED = 300
_SECONDS_TO_DECIDE = 8.0
_SECONDS_TO_SHRINK = 8.0


class Outlook(NamedTuple):
    possible: tuple[tuple[int, ...], ...]
    """For each cell, a bit for each value that propagation leaves. Empty if it tells nothing."""
    dead_end: bool
    """Whether propagation shows that the rules which are not yet broken cannot all be kept."""


class Why(NamedTuple):
    """Why ``value`` is ruled out in a cell, with the cells and the rules that it rests on."""

    value: int
    text: str
    cells: tuple[Cell, ...]
    rules: tuple[int, ...]


def outlook(roster: Roster, control: Control | None = None) -> Outlook:
    propagation, dead_end = _propagate(roster, control)
    if not propagation.consistent:
        return Outlook((), dead_end)
    bits = [var.bits for var in propagation.store.vars[: len(roster.people) * roster.days]]
    rows = (tuple(bits[at : at + roster.days]) for at in range(0, len(bits), roster.days))
    return Outlook(tuple(rows), dead_end)


def verdict(roster: Roster, control: Control) -> Verdict:
    """Whether the musts can be kept, as far as a short search tells. A clash follows a report."""
    status = Status.UNSATISFIABLE
    if not find_shortage(roster):
        model = formulate(roster, wishes=False).model
        status = solve(model, Options(time_limit=_SECONDS_TO_DECIDE), control).status
    if status is not Status.UNSATISFIABLE:
        return Verdict(status)
    control.report(Verdict(status))
    return Verdict(status, clash_of(roster, control.within(_SECONDS_TO_SHRINK)))


def locked_clash(roster: Roster, control: Control) -> Clash:
    """Why no change to the unlocked cells keeps the musts."""
    return clash_of(clear_unlocked(roster), control.within(_SECONDS_TO_SHRINK))


def would_break(roster: Roster, cell: Cell, value: int) -> list[RosterViolation]:
    """The rules, wishes included, that ``value`` in an empty cell would break or break further."""
    plan, (person, day) = plan_of(roster), cell

    def near(cells: tuple[tuple[int | None, ...], ...]) -> list[RosterViolation]:
        return [
            *row_violations(plan, person, cells[person]),
            *column_violations(plan, day, tuple(row[day] for row in cells)),
            *team_violations(plan, cells),
        ]

    before, after = near(roster.cells), near(paint(roster, [cell], value).cells)

    def misses(found: list[RosterViolation], rule: int) -> int:
        return sum(each.misses for each in found if each.rule == rule)

    fresh = (each for each in after if each not in before)
    return [each for each in fresh if misses(after, each.rule) > misses(before, each.rule)]


def why_not(roster: Roster, cell: Cell, control: Control | None = None) -> list[Why]:
    """A reason for each value that is ruled out. A rule that would break at once comes first."""
    plan, (propagation, _) = plan_of(roster), _propagate(roster, control)
    variable = propagation.store.model.variables[cell[0] * roster.days + cell[1]]
    found = []
    for value in range(len(roster.names)):
        musts = [b for b in would_break(roster, cell, value) if not roster.rules[b.rule].weight]
        if musts:
            text = f"it would break “{plan.sentence_for(musts[0].rule, cell[0])}”"
            if roster.previous:
                afresh = would_break(roster.replace(previous=()), cell, value)
                if all(each.rule != musts[0].rule for each in afresh):
                    text += ", given the previous period"
            found.append(Why(value, text, musts[0].cells, (musts[0].rule,)))
        elif propagation.consistent and (explanation := propagation.why(variable, value)):
            found.append(_trace(roster, propagation, explanation, cell[0], value))
    return found


def _trace(
    roster: Roster, propagation: Propagation, start: Explanation, person: int, value: int
) -> Why:
    """Follow a pruning back to the rules and the filled cells that it comes from."""
    history, model = propagation.history, propagation.store.model
    rules: dict[int, None] = {}
    cells: list[Cell] = []
    for each in islice(history.chain([start]), _MOST_REASONS_FOLLOWED):
        constraint = model.constraints[history.steps[each.position].cause]
        labels = [constraint.rule]
        if each.variable is not None and constraint.rule.key == ENTRY:
            cells.append(divmod(each.variable.index, roster.days))
        elif isinstance(constraint, Regular):
            domains = history.domains_before(each.position)
            labels = constraint.blame(domains, each.variable, each.removed.min)
        rules.update(dict.fromkeys(index for label in labels for index in rules_of(label)))
    plan, cells = plan_of(roster), sorted(set(cells))

    def own(index: int) -> str:
        alone = not any(isinstance(roster.rules[each], Cover | Fair) for each in rules)
        return plan.sentence_for(index, person) if alone else plan.sentences[index]

    named = [f"“{own(index)}”" for index in rules]
    if len(named) > 3:
        named[2:] = [f"{len(named) - 2} more rules"]
    together = {1: "", 2: "both "}.get(len(named), "all ")
    text = f"{listing(named)} could then not {together}be kept"
    if cells:
        entries = [
            f"{plan.people[who]}’s {plan.names[roster.cells[who][day] or 0]} on "
            f"{plan.day_names[day]}"
            for who, day in cells[:2]
        ]
        text += f", given {listing(entries) if len(cells) <= 2 else f'{len(cells)} filled cells'}"
    return Why(value, text, tuple(cells), tuple(rules))


_last: tuple[Roster, tuple[Propagation, bool]] | None = None


def _propagate(roster: Roster, control: Control | None) -> tuple[Propagation, bool]:
    """Propagate what is not broken already, so that one mistake does not blank the whole roster.

    The last result is kept, since the user points at many cells of one roster.
    """
    global _last
    if _last is not None and _last[0] == roster:
        return _last[1]
    waived = set()
    for violation in violations(roster):
        if not violation.cells:
            continue
        rule, (person, day) = roster.rules[violation.rule], violation.cells[0]
        line = day if isinstance(rule, Cover) else 0 if isinstance(rule, Fair) else person
        waived.add((violation.rule, line))
    model = formulate(roster, wishes=False, waived=waived).model
    propagation = propagate(model, control=control)
    dead_end = not propagation.consistent
    for _ in range(_MOST_DEAD_ENDS):
        if propagation.consistent:
            break
        del model.constraints[propagation.store.cause]
        propagation = propagate(model, control=control)
    _last = roster, (propagation, dead_end)
    return _last[1]
