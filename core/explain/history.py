"""Why a value is gone: a reason for each change, followed back to the user's own rules."""

from __future__ import annotations

import itertools
from bisect import bisect_left
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce

from ..base.domain import EMPTY, Domain
from ..base.english import listing
from ..base.problem import Problem
from ..base.reason import Domains, Fact, Reason, Why
from ..base.rule import Rule
from ..base.terms import Variable
from ..base.wording import statement, values_of
from ..engine.listener import BOUND, DECISION, REFUTATION, REPAIR
from .learnt import merged, reason_from
from .step import LearntRule, Step, StepKind

# Beyond this, what is left of a step is blamed on the whole scope of its constraint.
_MOST_REASONS_A_STEP = 32
_MOST_FACTS_TOLD = 4
_SEARCH_REASONS = {
    DECISION: "the search is trying {tried}",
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
    learnt: LearntRule | None = None
    """The nogood that did it, if one did."""

    @property
    def sentence(self) -> str:
        if self.variable is None:
            return self.reason.because
        if self.variable.is_boolean() and self.removed.fixed:
            left = self.variable.show(1 - self.removed.min)
            return f"{self.reason.because}, so {self.variable.name} must be {left}"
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
        self._memo: dict[object, object] = {}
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
                return self._explain(position, Domain.between(value, value))
        return None

    def explain(self, position: int, only: Domain | None = None) -> list[Explanation]:
        """The reasons for a step: one for each group of values that went for the same one."""
        step = self.steps[position]
        if step.variable < 0:
            if step.kind is not StepKind.DEAD_END or (step.cause < 0 and step.nogood is None):
                return []
            return [self._explain(position, EMPTY)]
        removed = step.before - step.after
        if only is not None:
            removed &= only
        groups: dict[str, Explanation] = {}
        for attempt in itertools.count():
            if not removed:
                break
            found = self._explain(position, removed, ask=attempt < _MOST_REASONS_A_STEP)
            part, removed = found.removed, removed - found.removed
            if earlier := groups.get(found.reason.because):
                facts = earlier.reason.facts
                if found.reason.facts != facts:
                    facts += found.reason.facts
                reason = found.reason._replace(facts=facts)
                found = Explanation(
                    found.variable, earlier.removed | part, reason, found.rule, position
                )
            groups[found.reason.because] = found
        return sorted(groups.values(), key=lambda each: each.removed.min)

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

    def _explain(self, position: int, removed: Domain, *, ask: bool = True) -> Explanation:
        """One reason, for as many of ``removed`` as it holds for. With none, for a failure."""
        step = self.steps[position]
        variable = self.model.variables[step.variable] if removed else None
        if step.nogood is not None:
            reason = reason_from(self.model, step.nogood, self.domains_before(position))
            return Explanation(variable, removed, reason, None, position, step.nogood)
        if variable is not None and step.cause < 0:
            because = _SEARCH_REASONS[step.cause].format(
                name=variable.name,
                tried=statement(variable, step.after, step.before),
                kept=values_of(variable, step.after),
                removed=values_of(variable, step.before - step.after),
            )
            return Explanation(variable, removed, Reason(because), None, position)
        constraint, why = self.model.constraints[step.cause], Why(self.domains_before(position))
        why.memo = self._memo
        if variable is not None:
            # The value next to those kept was the hardest to remove, so its reason says most.
            why.upwards = not step.after or removed.min > step.after.min
            why.suppose(
                variable,
                removed.min if why.upwards else removed.clip(removed.min, step.after.min).max,
            )
        if ask and constraint.explain(why):
            own = [fact.within for fact in why.facts if fact.variable is variable]
            removed = reduce(Domain.__and__, own or [Domain.between(why.value, why.value)], removed)
        else:
            why.current(why.others(constraint.scope))
        facts = merged(fact for fact in why.facts if fact.variable is not variable)
        bare = f"{constraint.name} {'must hold' if variable else 'can no longer hold'}"
        because = why.because or _with_values(bare, " and " if variable else ", as ", facts)
        reason = Reason(because, facts, why.focus)
        return Explanation(variable, removed, reason, constraint.rule, position)


def _with_values(bare: str, joint: str, facts: Sequence[Fact]) -> str:
    """A constraint that gave no words is told with its facts, if they are few."""
    facts = [fact for fact in facts if fact.variable.domain.size > 1]
    if not 0 < len(facts) <= _MOST_FACTS_TOLD:
        return bare
    told = listing(f"{each.name} is {values_of(each, within)}" for each, within in facts)
    return f"{bare}{joint}{told}"
