"""How hard a solution path is: a level from its hardest step, and a score."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum
from typing import NamedTuple

from .ladder import NO_CEILING
from .step import Deduction


class Level(Enum):
    EASY = "easy"
    MEDIUM = "medium"
    HARD = "hard"
    EXPERT = "expert"
    EXTREME = "extreme"

    @property
    def title(self) -> str:
        return self.value.capitalize()

    @property
    def ceiling(self) -> int:
        """The weight of the hardest step that it allows."""
        return _LEVELS[self][0]

    @property
    def needs(self) -> str:
        return _LEVELS[self][1]


_LEVELS = {
    Level.EASY: (25, "singles only"),
    Level.MEDIUM: (37, "pointing, claiming, pairs and triples"),
    Level.HARD: (55, "fish, wings, colouring and unique rectangles"),
    Level.EXPERT: (66, "X-chains, XY-chains and small almost locked sets"),
    Level.EXTREME: (NO_CEILING, "alternating inference chains, or trial and error"),
}


class Rating(NamedTuple):
    level: Level
    score: float
    hardest: str
    """The technique of the hardest step."""
    guessed: bool


def rate(steps: Sequence[Deduction]) -> Rating:
    """The score is the weight of the hardest step, in points. Its second decimal counts the other
    steps that are nearly as hard."""
    if not steps:
        return Rating(Level.EASY, 0.0, "", guessed=False)
    hardest = max(steps, key=lambda step: step.weight)
    level = next(level for level in Level if hardest.weight <= level.ceiling)
    nearly = sum(step.weight * 10 >= hardest.weight * 9 for step in steps) - 1
    score = (hardest.weight * 10 + min(nearly, 9)) / 100
    return Rating(level, score, hardest.technique, hardest.guessed)
