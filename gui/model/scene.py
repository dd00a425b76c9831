"""What the table, the network and the editor show at one moment."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from ...core import Domain, Rule
from ...core.explain.replay import Replay
from ...core.explain.step import Step, StepKind
from ...puzzles.model.analysis import Narrowed
from ...puzzles.model.outline import Outline
from ...puzzles.model.program import lines_of

_LINE = "line "


@dataclass(frozen=True, eq=False)
class Scene:
    """Variables and relations go by their indices in ``outline``."""

    outline: Outline = field(default_factory=Outline)
    domain: Callable[[int], Domain] = lambda _: Domain()
    chosen: frozenset[int] = frozenset()
    """Variables whose values the user or the search has set."""
    fresh: Mapping[int, Domain] = field(default_factory=dict)
    """Values that the last try or step removed."""
    active_variables: tuple[int, ...] = ()
    active_relations: frozenset[int] = frozenset()
    """What the current step is about."""
    clashing: frozenset[int] = frozenset()
    steps: Sequence[Step] = ()
    """What led to these domains."""
    clashing_lines: frozenset[int] = frozenset()
    """Some may have no relation, since MiniZinc's compiler has worked them into others."""

    def pruned_by(self, index: int) -> str:
        """The rules that took values from a variable, in their own words."""
        relations = (self.outline.relation_of.get(cause) for cause in self._causes.get(index, ()))
        words = (self.outline.relations[at].words for at in relations if at is not None)
        return ";  ".join(dict.fromkeys(words))

    @cached_property
    def _causes(self) -> dict[int, list[int]]:
        causes: dict[int, list[int]] = {}
        for step in self.steps:
            causes.setdefault(step.variable, []).append(step.cause)
        return causes

    def lines(self, relations: Iterable[int]) -> frozenset[int]:
        rules = (self.outline.relations[at].rule for at in relations)
        return frozenset(line for rule in rules for line in lines_of(rule))

    def items_of(self, relations: Iterable[int]) -> list[str]:
        return [item for at in relations for item in items_of(self.outline.relations[at].rule)]


def standing(narrowed: Narrowed, before: Narrowed | None) -> Scene:
    """The document as propagation leaves it. ``before`` is the same model before a try."""
    fresh = {}
    if before is not None and len(narrowed.tried) == len(before.tried) + 1:
        pairs = enumerate(zip(before.domains, narrowed.domains, strict=True))
        fresh = {index: old - new for index, (old, new) in pairs if old.size > new.size}
    domain, chosen = narrowed.domains.__getitem__, frozenset(narrowed.tried)
    return Scene(narrowed.outline, domain, chosen, fresh, steps=narrowed.steps or ())


def previewing(scene: Scene, values: Iterable[tuple[str, str]]) -> Scene:
    """``scene`` with the values of the best solution so far."""
    outline, fixed = scene.outline, {}
    for name, shown in values:
        index = outline.index_of[name]
        if (value := outline.entries[index].value_named(shown)) is not None:
            fixed[index] = Domain.between(value, value)
    return Scene(outline, lambda index: fixed.get(index) or scene.domain(index), scene.chosen)


def stepping(outline: Outline, replay: Replay, tried: Iterable[int]) -> Scene:
    step, variables = replay.step, replay.model.variables
    active = step.involved if step.kind is StepKind.NOTE else ()
    fresh = {}
    if step.variable >= 0:
        active, fresh = (step.variable,), {step.variable: step.before - step.after}
    relations = {outline.relation_of[step.cause]} if step.cause in outline.relation_of else set()
    if len(active) == 2:
        relations = {*outline.on_variable[active[0]]} & {*outline.on_variable[active[1]]}
    if step.kind is StepKind.DEAD_END and not active:
        active = tuple(cause.index for each in replay.explanations for cause in each.causes)
    return Scene(
        outline,
        lambda index: replay.domain(variables[index]),
        frozenset([*tried, *(variable.index for variable in replay.decided())]),
        fresh,
        active,
        frozenset(relations),
        frozenset(relations if step.kind is StepKind.DEAD_END else ()),
        replay.history.steps,
    )


def items_of(rule: Rule | None) -> tuple[str, ...]:
    """What the spotlight calls a rule's variables, its lines and the rule itself."""
    if rule is None:
        return ()
    return (*rule.items, *rule_items(rule))


def rule_items(rule: Rule) -> tuple[str, ...]:
    return (rule.text, *(f"{_LINE}{line}" for line in lines_of(rule)))


def lines_among(items: Iterable[str]) -> frozenset[int]:
    numbers = (item.removeprefix(_LINE) for item in items if item.startswith(_LINE))
    return frozenset(int(number) for number in numbers if number.isdecimal())
