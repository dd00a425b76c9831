"""The few rules and entries that make a roster impossible."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import islice

from ...core import Clash, Control, Rule, find_clash, propagate
from ...core.base.control import Interrupted
from .document import Cell, Roster
from .edits import paint
from .formulation.labels import ENTRY, rule_label, rules_of
from .formulation.model import formulate
from .plan import plan_of
from .rules import AnyRule, Cover, Fair
from .shortage import Shortage, find_shortage, runs_of

_SECONDS_TO_NARROW = 2.0
_MOST_PIECES = 200
_MOST_REASONS = 2000


def clash_of(roster: Roster, control: Control) -> Clash:
    """Whole rules are blamed first. Each is then cut down to the people or days that matter."""
    if shortage := find_shortage(roster):
        # An absence is not to blame if the sum fails without it, which a search is slow to see.
        for absence in _absences(roster):
            present = roster.replace(
                away=tuple(cell for cell in roster.away if cell not in absence)
            )
            if anyway := find_shortage(present):
                roster, shortage = (
                    paint(present.replace(locked=present.away), absence, None),
                    anyway,
                )
        return _explain_shortage(roster, shortage, control)
    suspects, indices = _suspects(roster, control)
    found = _shrink(suspects, control)
    if found.minimal:
        found = _narrow(suspects, found, control.within(_SECONDS_TO_NARROW))
    labels = (
        label if label.key == ENTRY else label._replace(key=str(indices[int(label.key)]))
        for label in found.rules
    )
    return Clash(tuple(labels), found.minimal)


def _suspects(roster: Roster, control: Control) -> tuple[Roster, Sequence[int]]:
    """A smaller roster that is still impossible, and where its rules are in the original.

    The merged model propagates more than the one that is shrunk. If it fails, only what its
    reasons lead back to is kept, and that is often one person's row.
    """
    with suppress(Interrupted):
        failed = propagate(formulate(roster, wishes=False).model, control=control)
        chain = list(islice(failed.history.chain(failed.failure()), _MOST_REASONS))
        labels = {each.rule for each in chain if each.rule is not None}
        indices = sorted({index for label in labels for index in rules_of(label)})
        rules = [roster.rules[index] for index in indices]
        variables = (v for each in chain for v in (each.variable, *each.causes) if v is not None)
        people = {each.index // roster.days for each in variables if not each.auxiliary}
        if len(people) == 1 and not any(isinstance(rule, Cover | Fair) for rule in rules):
            rules = [rule.replace(people=(roster.people[min(people)],)) for rule in rules]
        smaller = _only(roster, rules, (label for label in labels if label.key == ENTRY))
        if not propagate(formulate(smaller, wishes=False).model, control=control).consistent:
            return smaller, indices
    return roster, range(len(roster.rules))


def _shrink(roster: Roster, control: Control) -> Clash:
    """An absence counts as one thing, since nobody can be ill for only some of its days."""
    model, plan = formulate(roster, wishes=False, merged=False).model, plan_of(roster)
    first_day = {
        plan.cell_name(*cell): plan.cell_name(*absence[0])
        for absence in _absences(roster)
        for cell in absence
    }
    days: dict[Rule, list[Rule]] = {}
    for constraint in model.constraints:
        label = constraint.rule
        if label.key == ENTRY and label.items[0] in first_day:
            constraint.rule = Rule(first_day[label.items[0]], key=ENTRY)
            days.setdefault(constraint.rule, []).append(label)
    found = find_clash(model, control)
    return Clash(
        tuple(each for label in found.rules for each in days.get(label, [label])), found.minimal
    )


def _absences(roster: Roster) -> list[list[Cell]]:
    away = plan_of(roster).away
    return [
        [(person, day) for day in run] for person in sorted(away) for run in runs_of(away[person])
    ]


def _explain_shortage(roster: Roster, shortage: Shortage, control: Control) -> Clash:
    """The sum is told with the first rule. A search has the last word on what else can go."""
    indices = list(dict.fromkeys(shortage.rules))
    found = _shrink(_only(roster, (roster.rules[index] for index in indices), ()), control)
    kept = [indices[at] for label in found.rules for at in rules_of(label)]
    labels = [rule_label(plan_of(roster), index) for index in indices if index in kept]
    if reduced := find_shortage(_only(roster, (roster.rules[index] for index in kept), ())):
        labels[0] = labels[0]._replace(text=f"{labels[0].text}: {reduced.text}")
    return Clash((*labels, *_entries(found)), found.minimal)


def _narrow(roster: Roster, found: Clash, control: Control) -> Clash:
    indices = sorted(index for label in found.rules for index in rules_of(label))
    pieces = [(index, piece) for index in indices for piece in _pieces(roster, index)]
    if not len(indices) < len(pieces) <= _MOST_PIECES:
        return found
    fine = _shrink(_only(roster, (piece for _, piece in pieces), _entries(found)), control)
    needed = [pieces[at] for label in fine.rules for at in rules_of(label)]
    labels = []
    for index in sorted({index for index, _ in needed}):
        rule, own = roster.rules[index], [piece for at, piece in needed if at == index]
        if len(own) < len(_pieces(roster, index)):
            if isinstance(rule, Cover):
                dates = (date for piece in own if isinstance(piece, Cover) for date in piece.dates)
                rule = rule.replace(weekdays=(), dates=tuple(dates), since=None)
            else:
                rule = rule.replace(people=tuple(piece.people[0] for piece in own))
        labels.append(
            rule_label(plan_of(roster.replace(rules=(rule,))), 0)._replace(key=str(index))
        )
    return Clash((*labels, *_entries(fine)), minimal=True)


def _entries(clash: Clash) -> list[Rule]:
    return [label for label in clash.rules if label.key == ENTRY]


def _pieces(roster: Roster, index: int) -> list[AnyRule]:
    """A rule as one for each of its days, or for each of its people."""
    rule, scope = roster.rules[index], plan_of(roster).scopes[index]
    if isinstance(rule, Fair):
        return [rule]
    if isinstance(rule, Cover):
        return [rule.replace(weekdays=(), dates=(roster.date(day),)) for day in scope.days]
    return [rule.replace(people=(roster.people[person],)) for person in scope.people]


def _only(roster: Roster, rules: Iterable[AnyRule], entries: Iterable[Rule]) -> Roster:
    """The roster with no other rules, and no other cells filled but those away."""
    plan, kept = plan_of(roster), {item for label in entries for item in label.items}
    others = [
        (person, day)
        for person in range(len(roster.people))
        for day in range(roster.days)
        if plan.cell_name(person, day) not in kept
    ]
    return paint(roster.replace(rules=tuple(rules), locked=roster.away), others, None)
