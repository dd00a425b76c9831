"""A few constraints, run by themselves on the candidates of their own cells."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from ...core import Constraint, Model
from ...core.engine.store import Propagator, Store
from .formulation import cells_of
from .rules.frame import Frame

Masks = tuple[int, ...]
"""One for each of some cells, with bit ``v - 1`` for value ``v``."""

_MOST_REMEMBERED = 2000


class Filter:
    """From masks to what the constraints leave of them, or to None if they cannot hold."""

    def __init__(self, frame: Frame, cells: Sequence[int], constraints: list[Constraint]) -> None:
        model, self._store = _workbench(frame)
        model.constraints = constraints
        self._vars = [self._store.vars[cell] for cell in cells]
        self._propagators: list[Propagator] = [
            each for index in range(len(constraints)) for each in self._store.post_apart(index)
        ]
        self._known: dict[Masks, Masks | None] = {}

    def __call__(self, masks: Masks) -> Masks | None:
        if masks not in self._known:
            if len(self._known) == _MOST_REMEMBERED:
                self._known.clear()
            self._known[masks] = self._run(masks)
        return self._known[masks]

    def _run(self, masks: Masks) -> Masks | None:
        store = self._store
        store.suppose()
        try:
            consistent = all(map(store.keep_bits, self._vars, masks))
            consistent = consistent and store.run_apart(self._propagators)
            return tuple([var.bits for var in self._vars]) if consistent else None
        finally:
            store.retract()


@lru_cache(maxsize=4)
def _workbench(frame: Frame) -> tuple[Model, Store]:
    """One store serves every filter, since that of a large grid is costly to make."""
    model = Model()
    model.variables = cells_of(frame)
    return model, Store(model)
