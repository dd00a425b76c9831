"""Turns search annotations into the engine's strategy."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from ...core import Variable
from ...core.base.strategy import Branching, ValueChoice, VariableChoice

# The engine has no choice that leaves a value out first, so those begin at the other end.
_NEAREST_VALUE_CHOICES = {
    "indomain": ValueChoice.MIN,
    "indomain_split_random": ValueChoice.SPLIT,
    "outdomain_min": ValueChoice.MAX,
    "outdomain_max": ValueChoice.MIN,
    "outdomain_median": ValueChoice.SPLIT,
    "outdomain_random": ValueChoice.RANDOM,
}


@dataclass(frozen=True, eq=False)
class Annotation:
    name: str
    arguments: Sequence[Any]

    def __str__(self) -> str:
        return self.name


def strategy_of(
    annotations: Iterable[object], variables_of: Callable[[list[Any]], list[Variable]]
) -> list[Branching]:
    """Arrays in the annotations are lists. What is not a search is passed over, and so is a
    choice that the engine does not have."""
    stages = []
    for annotation in annotations:
        match annotation:
            case Annotation("seq_search", [list() as parts]):
                stages += strategy_of(parts, variables_of)
            case Annotation(
                "int_search" | "bool_search", [items, Annotation(first), Annotation(second), *_]
            ):
                variables = variables_of(items if isinstance(items, list) else [items])
                variable_choice = VariableChoice.DOM_W_DEG
                value_choice = _NEAREST_VALUE_CHOICES.get(second, ValueChoice.MIN)
                with suppress(ValueError):
                    variable_choice = VariableChoice(first)
                with suppress(ValueError):
                    value_choice = ValueChoice(second)
                if variables:
                    stages.append(Branching(tuple(variables), variable_choice, value_choice))
    return stages
