"""How a viewer watches a search."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Final, NamedTuple

from mypy_extensions import mypyc_attr

from ..base.domain import Domain

# A change is caused by a constraint, named by its index in the model, or by one of these.
DECISION: Final = -1
REFUTATION: Final = -2
BOUND: Final = -3
REPAIR: Final = -4
LEARNT: Final = -5
"""The nogood in slot ``n`` of a learning search is the cause ``LEARNT - n``."""


class Node(NamedTuple):
    """That a variable is ``within`` some values: what ``cause`` made true at decision ``level``.
    ``premises`` are the positions of the nodes that it followed from, if they were looked at."""

    variable: int
    within: Domain
    level: int
    cause: int
    premises: tuple[int, ...] = ()


class Lesson(NamedTuple):
    """What was learnt at a dead end, with the part of the implication graph that led there.

    ``conflict``, ``cut`` and ``nogood`` are positions in ``nodes``. The cut starts with the first
    unique implication point. The nogood is the cut, less what the rest of it implies.
    """

    cause: int
    nodes: tuple[Node, ...]
    conflict: tuple[int, ...]
    cut: tuple[int, ...]
    nogood: tuple[int, ...]
    level: int
    """The level that the search jumps back to."""


@mypyc_attr(allow_interpreted_subclasses=True)
class Listener:
    """Is told each event of a search as it happens. Variables are named by their index."""

    def __init__(self) -> None:
        self.listening = True
        """Set to False to be told no more, which lets the search run at full speed."""

    def changed(self, variable: int, before: Domain, after: Domain, cause: int) -> None:
        """A domain changed. A ``DECISION`` opens a node one level deeper."""

    def moved(self, variable: int, value: int, text: str, detail: Sequence[str] = ()) -> None:
        """A local search gave a variable a value, in place of any that it had. ``detail`` gives
        the conflicts of each value that it weighed."""

    def failed(self, cause: int, variable: int) -> None:
        """A dead end. ``variable`` is the one left with no value, or -1."""

    def learnt(self, lesson: Lesson) -> None:
        """A nogood was learnt from the last dead end, or with no conflict, from a solution."""

    def backtracked(self, level: int) -> None:
        """All decisions but the first ``level`` were undone."""

    def restarted(self) -> None:
        """All decisions were undone, to begin again with what was learnt."""

    def solved(self, values: Sequence[int]) -> None:
        """A solution was found."""

    def noted(self, text: str, variables: Sequence[int] = (), detail: Sequence[str] = ()) -> None:
        """Something worth a step of its own that changes no domain. ``detail`` is a queue to
        show beside it."""
