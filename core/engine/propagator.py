"""The contract that every filtering algorithm keeps."""

from __future__ import annotations

from typing import TYPE_CHECKING, Final

from mypy_extensions import mypyc_attr

if TYPE_CHECKING:
    from .intvar import IntVar
    from .store import Store

# What wakes a propagator.
ON_DOMAIN: Final = 0
ON_BOUNDS: Final = 1
ON_FIX: Final = 2

# What a run costs. No propagator runs while a cheaper one is waiting.
UNARY: Final = 0
CHEAP: Final = 1
LINEAR: Final = 2
COSTLY: Final = 3


@mypyc_attr(allow_interpreted_subclasses=True)
class Propagator:
    """Removes values that cannot be part of a solution of one constraint.

    It is run once when it is added, and again after each ``event`` on one of ``watched``. An
    ``idempotent`` propagator reaches its own fixpoint in a run, so its own changes do not wake it.
    """

    def __init__(
        self,
        watched: list[IntVar],
        event: int = ON_DOMAIN,
        cost: int = LINEAR,
        idempotent: bool = False,
    ) -> None:
        self.watched = watched
        self.event = event
        self.cost = cost
        self.idempotent = idempotent
        self.work = (1 + len(watched)) << cost
        """A rough measure of a run, which sets how often the store looks at the clock."""
        self.constraint = -1
        self.queued = False
        self.next: Propagator | None = None

    def propagate(self, store: Store) -> bool:
        """Filter through the methods of ``store``. Return False as soon as one of them does, or
        if the constraint cannot hold.

        State that must follow backtracking lives in a :class:`Reversible`.
        """
        raise NotImplementedError
