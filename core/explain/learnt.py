"""A learnt rule in the words of the user's variables."""

from __future__ import annotations

from collections.abc import Iterable

from ..base.domain import Domain
from ..base.english import listing
from ..base.problem import Problem
from ..base.reason import Domains, Fact, Reason
from ..base.terms import Variable
from ..base.wording import statement
from .step import LearntRule

_MOST_FACTS_TOLD = 9


def rule_in_words(model: Problem, rule: LearntRule) -> str:
    """As in "if r1c2 = 5 and r4c4 = 7, then r4c2 ≠ 3". It concludes against the newest fact."""
    (variable, within), *others = _facts_of(model, rule)
    conclusion = statement(variable, variable.domain - within)
    if not others:
        return f"{conclusion}, whatever else is chosen"
    return f"if {_all_of(merged(others))}, then {conclusion}"


def reason_from(model: Problem, rule: LearntRule, known: Domains) -> Reason:
    """Why ``rule`` rules something out, or fails, where the domains are as ``known``."""
    facts = _facts_of(model, rule)
    met = [fact for fact in facts if not known(fact.variable) - fact.within]
    source = f"at dead end {rule.number:,}" if rule.number else "from a solution"
    verb = "is broken" if len(met) == len(facts) else "applies"
    grounds = merged(met)
    told = f", as {_all_of(grounds)}" if grounds else ""
    return Reason(f"the rule learnt {source} {verb}{told}", grounds)


def merged(facts: Iterable[Fact]) -> tuple[Fact, ...]:
    """One for each variable."""
    found: dict[Variable, Domain] = {}
    for variable, within in facts:
        found[variable] = found.get(variable, within) & within
    return tuple(Fact(*each) for each in found.items())


def _facts_of(model: Problem, rule: LearntRule) -> list[Fact]:
    return [Fact(model.variables[index], within) for index, within in rule.atoms]


def _all_of(facts: Iterable[Fact]) -> str:
    """In the model's order. Semicolons part facts that have commas of their own."""
    parts = [statement(*fact) for fact in sorted(facts, key=lambda fact: fact.variable.index)]
    if len(parts) > _MOST_FACTS_TOLD:
        kept = _MOST_FACTS_TOLD - 2
        parts[kept:] = [f"{len(parts) - kept:,} more facts hold"]
    if len(parts) > 1 and any(", " in part for part in parts):
        return f"{'; '.join(parts[:-1])}; and {parts[-1]}"
    return listing(parts)
