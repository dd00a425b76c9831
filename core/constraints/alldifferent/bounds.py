"""Bounds consistency for alldifferent by Hall intervals (Puget, 1998, in its quadratic form)."""

from __future__ import annotations

from ...engine.intvar import IntVar
from ...engine.queue import COSTLY, ON_BOUNDS
from ...engine.store import Propagator, Store


class HallIntervals(Propagator):
    """An interval that holds as many variables as values is closed to all other variables."""

    def __init__(self, cells: list[IntVar]) -> None:
        super().__init__(cells, ON_BOUNDS, COSTLY)

    def propagate(self, store: Store) -> bool:
        cells = self.watched
        by_max = sorted([(cell.max, cell.min) for cell in cells])
        for start in sorted({low for _, low in by_max}):
            store.poll(len(cells))
            inside = 0
            for end, low in by_max:
                if low < start:
                    continue
                inside += 1
                if inside > end - start + 1:
                    return False
                if inside == end - start + 1 and not self._close(store, start, end):
                    return False
        return True

    def _close(self, store: Store, start: int, end: int) -> bool:
        store.poll(len(self.watched))
        for cell in self.watched:
            low, high = cell.min, cell.max
            if start <= low <= end < high and not store.at_least(cell, end + 1):
                return False
            if low < start <= high <= end and not store.at_most(cell, start - 1):
                return False
        return True
