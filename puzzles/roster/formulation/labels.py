"""The labels that tie a roster's constraints to its rules and entries."""

from __future__ import annotations

from collections.abc import Sequence

from ....core import Rule
from ..plan import Plan

ENTRY = "entry"
"""The key of the label of a filled cell. A rule's key is its index, and a joint one lists them."""


def rule_label(plan: Plan, index: int) -> Rule:
    return Rule(plan.sentences[index], items=rule_items(plan, index), key=str(index))


def rule_items(plan: Plan, index: int) -> tuple[str, ...]:
    """The people and the days that a rule speaks of, where those are not all of them."""
    days = plan.scopes[index].days
    some_days = [plan.day_names[day] for day in days] if len(days) < len(plan.dates) else []
    rule, scope = plan.rules[index], plan.scopes[index]
    people = [plan.people[person] for person in scope.people] if rule.roles else rule.people
    return (*people, *some_days)


def entry_label(plan: Plan, person: int, day: int, value: int) -> Rule:
    state = "is away" if day in plan.away.get(person, ()) else f"has {plan.names[value]}"
    text = f"{plan.people[person]} {state} on {plan.day_names[day]}"
    return Rule(text, items=(plan.cell_name(person, day),), key=ENTRY)


def joint_label(labels: Sequence[Rule], name: str) -> Rule:
    """For one constraint that enforces several rules at once."""
    if len(labels) == 1:
        return labels[0]
    text = "; ".join(label.text for label in labels)
    return Rule(text, name, key=",".join(label.key for label in labels))


def rules_of(label: Rule) -> list[int]:
    """The indices of the rules behind ``label``."""
    return [int(key) for key in label.key.split(",") if key.isdigit()]
