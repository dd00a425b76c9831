"""Counts the work of unrolling a model, and refuses early what would be too much."""

from __future__ import annotations

import math
from collections.abc import Sequence

from .. import limits
from ..pace import Pace
from .terms import FinalMistakeError, MistakeError

_TURNS_BETWEEN_TICKS = 512


class Budget:
    def __init__(self, pace: Pace, constraints: Sequence[object]) -> None:
        self.steps = 0
        self._pace = pace
        self._constraints = constraints
        self._turns = 0

    def spend(self, steps: int) -> None:
        self.steps += steps
        if self.steps > limits.STEPS:
            self.foresee(0)
        self.turn(steps)

    def turn(self, count: int = 1) -> None:
        """Called at each small piece of work, so that all of it can be stopped."""
        self._turns += count
        if self._turns >= _TURNS_BETWEEN_TICKS:
            self._turns = 0
            self._tick()

    def foresee(self, steps: float) -> None:
        """Refuse the model if it has ``steps`` yet to come."""
        cause = f"the model is too large: it may unroll to {limits.STEPS:,} steps"
        require_within(self.steps + steps, limits.STEPS, limits.COMPILED_STEPS, cause)

    def _tick(self) -> None:
        made = len(self._constraints)
        self._pace.tick("Flattening", f"{made:,} constraints" if made > 1 else "")


def require_within(amount: float, ours: int, compiled: int, cause: str) -> None:
    """Between ``ours`` and ``compiled``, MiniZinc's compiler may yet be given the model."""
    if amount > ours:
        raise FinalMistakeError(cause) if amount > compiled else MistakeError(cause)


def require_few(amount: float, what: str) -> None:
    """``what`` is "variables" or "constraints"."""
    if amount > limits.CONSTRAINTS:
        cause = f"the model is too large: it may have {limits.CONSTRAINTS:,} {what} at most"
        require_within(amount, limits.CONSTRAINTS, limits.COMPILED_CONSTRAINTS, cause)


def forecast(samples: Sequence[float], limit: float) -> float:
    """The mean of all that ``samples`` were drawn from, if that is surely over ``limit``."""
    return sum(samples) / len(samples) if _at_least(samples) > max(limit, 0) else 0


def _at_least(samples: Sequence[float]) -> float:
    """What the mean of all that ``samples`` were drawn from is very unlikely to be under."""
    count = len(samples)
    if count < 3:
        return 0
    mean = sum(samples) / count
    variance = sum((each - mean) ** 2 for each in samples) / (count - 1)
    return mean - 3 * math.sqrt(variance / count)
