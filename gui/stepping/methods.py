"""The ways of solving that step mode can show."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from ...core import Algorithm, Control, Options
from ...core.solving.procedures import PROCEDURES
from ...puzzles import operations


class StepMethod(NamedTuple):
    """``task`` runs in a worker, and reports ``Batch``es of steps over the document's model."""

    title: str
    task: Callable[[Any, Options, Control], object]
    uses_consistency: bool = False
    uses_ordering: bool = False
    follows_strategy: bool = False
    name: str = ""
    """That of its algorithm, if the Solve menu has it."""

    @property
    def learns(self) -> bool:
        return self.name == Algorithm.LEARNING.value


def search_methods() -> list[StepMethod]:
    return [
        StepMethod(
            each.title,
            partial(operations.trace, name),
            each.uses_consistency,
            each.uses_ordering,
            name in ("mac", "learning"),
            name,
        )
        for name, each in PROCEDURES.items()
    ]
