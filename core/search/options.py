"""What to search for, and how."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

from ..engine.consistency import Consistency


class Algorithm(Enum):
    AUTO = "auto"
    BACKTRACKING = "backtracking"
    FC = "fc"
    FC_CBJ = "fc-cbj"
    MAC = "mac"
    LEARNING = "learning"
    MIN_CONFLICTS = "min-conflicts"
    CP_SAT = "cp-sat"


class VariableOrder(Enum):
    GIVEN = "given"
    FIRST_FAIL = "first-fail"
    DOM_WDEG = "dom/wdeg"
    ANNOTATED = "annotated"
    """The model's ``strategy``, and then dom/wdeg. Only ``mac`` and ``learning`` follow it."""


class ValueOrder(Enum):
    ASCENDING = "ascending"
    LEAST_CONSTRAINING = "least-constraining"
    RANDOM = "random"


@dataclass(frozen=True, kw_only=True)
class Options:
    """The settings of one search. Equal settings give equal searches, unless time plays a
    part: a time limit, ``AUTO`` or CP-SAT.
    """

    algorithm: Algorithm = Algorithm.AUTO
    count: int = 1
    """How many solutions to look for; 0 means all. Ignored when there is an objective."""
    keep: int = 1000
    """How many of them to return. The rest are only counted."""
    time_limit: float | None = None
    node_limit: int | None = None
    seed: int = 0
    consistency: Consistency = Consistency.DOMAIN
    variable_order: VariableOrder = VariableOrder.DOM_WDEG
    value_order: ValueOrder = ValueOrder.ASCENDING
    restarts: bool = True
    """Restart where that is sound, and where the next run could differ from the last."""
