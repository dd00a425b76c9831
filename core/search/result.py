"""What a search returns."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

from ..base.terms import Variable


class Status(Enum):
    SOLVED = "solved"
    OPTIMAL = "optimal"
    UNSATISFIABLE = "unsatisfiable"
    UNKNOWN = "unknown"
    """Stopped with neither a solution nor a proof that there is none."""


@dataclass(frozen=True)
class Effort:
    """A node is a value tried. A check is a run of a propagator or a test of a tuple."""

    nodes: int = 0
    checks: int = 0
    failures: int = 0
    restarts: int = 0
    seconds: float = 0.0

    def __add__(self, other: Effort) -> Effort:
        return Effort(
            self.nodes + other.nodes,
            self.checks + other.checks,
            self.failures + other.failures,
            self.restarts + other.restarts,
            self.seconds + other.seconds,
        )


class Solution:
    """A value for every variable: ``solution[x]``."""

    def __init__(self, values: Sequence[int]) -> None:
        self.values = tuple(values)

    def __getitem__(self, variable: Variable) -> int:
        return self.values[variable.index]

    def __repr__(self) -> str:
        return f"Solution{self.values}"


@dataclass(frozen=True, kw_only=True)
class Result:
    status: Status
    solutions: tuple[Solution, ...] = ()
    """Those that were kept, in the order found. With an objective, only the best."""
    count: int = 0
    exhausted: bool = False
    """Whether the search saw everything, so that ``count`` is exact or the best is optimal."""
    objective: int | None = None
    bound: int | None = None
    """No solution has a better objective than this."""
    effort: Effort = Effort()

    @property
    def solution(self) -> Solution | None:
        return self.solutions[0] if self.solutions else None
