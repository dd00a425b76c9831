"""Why a value is gone: a reason for each change, followed back to the user's own rules."""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from ..base.domain import Domain
from ..base.english import listing
from ..base.problem import Problem
from ..base.rule import Rule
from ..base.terms import Domains, Fact, Reason, Variable
from ..base.wording import values_of
from ..engine.listener import BOUND, DECISION, REFUTATION, REPAIR
from .step import Step, StepKind

# Beyond this, a range of removed values is explained by the one that was hardest to remove.
_MOST_VALUES_EXPLAINED = 32
_MOST_FACTS_TOLD = 4
_SEARCH_REASONS = {
    DECISION: "the search is trying {name} = {kept}",
    REFUTATION: "trying {name} = {removed} has been dealt with",
    BOUND: "the next solution has to be better",
    REPAIR: "the search has set {name} = {kept} for now",
}


@dataclass(frozen=True)
class Explanation:
    """Why ``variable`` lost ``removed``, or with no variable, why a rule failed."""

    variable: Variable | None
    removed: Domain
    reason: Reason
    rule: Rule | None
    """None if the search did it, and not a constraint."""
    position: int
    """Where in the history it happened."""

    @property
    def sentence(self) -> str:
        if self.variable is None:
            return self.reason.because
        lost = values_of(self.variable, self.removed)
        return f"{self.reason.because}, so {self.variable.name} cannot be {lost}"

    @property
    def causes(self) -> tuple[Variable, ...]:
        """The variables to light up."""
        return self.reason.focus or tuple(fact.variable for fact in self.reason.facts)


class History:
    """Steps that all stand, oldest first: a trail, or one path of a trace."""

    def __init__(self, model: Problem, steps: Sequence[Step]) -> None:
        self.model = model
        self.steps = steps
        self._changes: defaultdict[int, list[int]] = defaultdict(list)
        for position, step in enumerate(steps):
            if step.variable >= 0:
                self._changes[step.variable].append(position)

    def domains_before(self, position: int) -> Domains:
        def domain(variable: Variable) -> Domain:
            changes = self._changes[variable.index]
            earlier = bisect_left(changes, position)
            return self.steps[changes[earlier - 1]].after if earlier else variable.domain

        return domain

    def why(self, variable: Variable, value: int) -> Explanation | None:
        """Why ``value`` is gone, or None if no step removed it."""
        for position in reversed(self._changes[variable.index]):
            step = self.steps[position]
            if value in step.before and value not in step.after:
                return self._explain(position, Domain.between(value, value), value)
        return None

    def explain(self, position: int, only: Domain | None = None) -> list[Explanation]:
        """The reasons for a step: one for each group of values that went for the same one."""
        step = self.steps[position]
        if step.variable < 0:
            if step.kind is not StepKind.DEAD_END or step.cause < 0:
                return []
            constraint = self.model.constraints[step.cause]
            reason = constraint.explain_failure(self.domains_before(position))
            reason = _with_values(reason, f"{constraint.name} can no longer hold", ", as ")
            return [Explanation(None, Domain(), reason, constraint.rule, position)]
        removed = step.before - step.after
        if only is not None:
            removed &= only
        groups: dict[str, Explanation] = {}
        for part, value in _parts(removed, step.after):
            found = self._explain(position, part, value)
            if earlier := groups.get(found.reason.because):
                facts = earlier.reason.facts
                if found.reason.facts != facts:
                    facts += found.reason.facts
                reason = found.reason._replace(facts=facts)
                found = Explanation(
                    found.variable, earlier.removed | part, reason, found.rule, position
                )
            groups[found.reason.because] = found
        return list(groups.values())

    def chain(self, starts: Iterable[Explanation]) -> Iterator[Explanation]:
        """``starts``, then the reasons for their facts, and so on back, nearest first."""
        waiting = deque(starts)
        explained: defaultdict[int, Domain] = defaultdict(Domain)
        while waiting:
            explanation = waiting.popleft()
            yield explanation
            for fact in explanation.reason.facts:
                for position, needed in self._behind(fact, explanation.position):
                    if fresh := needed - explained[position]:
                        explained[position] |= fresh
                        waiting.extend(self.explain(position, fresh))

    def origins(self, starts: Iterable[Explanation]) -> list[Rule]:
        """The user's rules and entries that ``starts`` rest on."""
        rules = (explanation.rule for explanation in self.chain(starts))
        return list(dict.fromkeys(rule for rule in rules if rule and not rule.background))

    def _behind(self, fact: Fact, before: int) -> Iterator[tuple[int, Domain]]:
        """The steps that made ``fact`` true, each with the values that matter."""
        for position in self._changes[fact.variable.index]:
            step = self.steps[position]
            if position < before and (needed := step.before - step.after - fact.within):
                yield position, needed

    def _explain(self, position: int, removed: Domain, value: int) -> Explanation:
        step = self.steps[position]
        variable = self.model.variables[step.variable]
        if step.cause < 0:
            because = _SEARCH_REASONS[step.cause].format(
                name=variable.name,
                kept=values_of(variable, step.after),
                removed=values_of(variable, step.before - step.after),
            )
            return Explanation(variable, removed, Reason(because), None, position)
        constraint = self.model.constraints[step.cause]
        reason = constraint.explain(self.domains_before(position), variable, value)
        reason = _with_values(reason, f"{constraint.name} must hold", " and ")
        return Explanation(variable, removed, reason, constraint.rule, position)


def _with_values(reason: Reason, bare: str, joint: str) -> Reason:
    """A reason that only names its constraint is told with its facts, if they are few."""
    facts = [fact for fact in reason.facts if fact.variable.domain.size > 1]
    if reason.because != bare or not 0 < len(facts) <= _MOST_FACTS_TOLD:
        return reason
    told = listing(f"{each.name} is {values_of(each, within)}" for each, within in facts)
    return reason._replace(because=f"{bare}{joint}{told}")


def _parts(removed: Domain, kept: Domain) -> Iterator[tuple[Domain, int]]:
    """Split ``removed`` into parts, each with the value whose reason speaks for it."""
    if removed.size <= _MOST_VALUES_EXPLAINED:
        for value in removed:
            yield Domain.between(value, value), value
        return
    for low, high in removed.ranges()[:_MOST_VALUES_EXPLAINED]:
        yield Domain.between(low, high), high if kept and high < kept.max else low
