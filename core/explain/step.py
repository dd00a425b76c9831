"""One event of a search or of a propagation, as plain data."""

from __future__ import annotations

from enum import Enum
from typing import NamedTuple

from ..base.domain import EMPTY, Domain
from ..engine.listener import Lesson


class StepKind(Enum):
    START = "start"
    DECISION = "decision"
    PRUNING = "pruning"
    DEAD_END = "dead end"
    BACKTRACK = "backtrack"
    RESTART = "restart"
    SOLUTION = "solution"
    NOTE = "note"
    END = "end"


class LearntRule(NamedTuple):
    """The variables cannot all be within their values. It was learnt at the step at ``position``,
    from the dead end with that ``number``, or if that is 0, from a solution."""

    atoms: tuple[tuple[int, Domain], ...]
    position: int
    number: int


class Step(NamedTuple):
    """If ``variable`` is an index, its domain went from ``before`` to ``after``.

    ``cause`` is the index of a constraint, or one of the causes in ``engine.listener``.
    ``previous`` is the step on whose outcome this one builds: after a backtrack that is a much
    earlier one, so the steps form a tree and any state is one path in it. ``node`` is the
    decision in force, as the position of its step, or 0 at the root.
    """

    kind: StepKind
    variable: int = -1
    before: Domain = EMPTY
    after: Domain = EMPTY
    cause: int = -1
    previous: int = -1
    node: int = 0
    text: str = ""
    involved: tuple[int, ...] = ()
    """The variables that a note speaks of, or the decision steps that a backtrack undoes."""
    detail: tuple[str, ...] = ()
    values: tuple[int, ...] = ()
    """A whole assignment to show, in place of the domains on the path."""
    lesson: Lesson | None = None
    """For the note that follows a dead end of a learning search."""
    nogood: LearntRule | None = None
    """For that note, and for each step that the rule later causes."""
