"""A model as a constraint network, and node consistency, with which every algorithm begins."""

from __future__ import annotations

from typing import Final, final

from ...base.english import counted
from ...constraints.alldifferent.constraint import AllDifferent
from ...engine.store import Store
from .links import Cell, Clique, General, Link, Pair

_MOST_VALUES_PAIRED: Final = 256


@final
class Network:
    """Cells and links. A variable with one initial value is a constant, and is in no link but a
    clique. Call :meth:`build` first: it takes long enough to be interruptible."""

    def __init__(self, store: Store) -> None:
        self.store = store
        self.cells = [Cell(var) for var in store.vars]
        self.values = [var.offset for var in store.vars]
        self.links: list[Link] = []
        """Those that node consistency does not settle."""
        self.unary: list[General] = []

    def build(self) -> None:
        for index, constraint in enumerate(self.store.model.constraints):
            self.store.poll(16 + len(constraint.scope))
            cells = [self.cells[at] for at in {each.index: None for each in constraint.scope}]
            if isinstance(constraint, AllDifferent) and not constraint.repeats:
                self._join(Clique(self.store, self.values, index, cells))
                continue
            cells = [cell for cell in cells if cell.var.span > 1]
            if len(cells) == 2 and max([cell.var.span for cell in cells]) <= _MOST_VALUES_PAIRED:
                self._join(Pair(self.store, self.values, index, cells))
                continue
            link = General(self.store, self.values, index, cells)
            if len(cells) < 2:
                self.unary.append(link)
            if len(cells) > 1 or not link.listable:
                self._join(link)

    def nc1(self, narrate: bool = False) -> bool:
        """NC-1 (Mackworth, 1977): keep the values that satisfy the unary constraints.

        After a failure, the store says which constraint failed.
        """
        store = self.store
        for number, link in enumerate(self.unary, 1):
            store.cause = link.index
            store.emptied = -1
            if not link.cells:
                if not link.holds():
                    return False
                continue
            cell = link.cells[0]
            lost = link.unsupported(cell, None)
            if narrate and store.listener is not None:
                verdict = (
                    f"it refuses {counted(lost.size, 'value')}" if lost else "all of them pass"
                )
                store.listener.noted(
                    f"Test each value of {cell.var.variable.name} against {link.constraint.name} "
                    f"({number:,} of {len(self.unary):,}): {verdict}.",
                    [cell.index],
                )
            store.cause = link.index
            if not store.exclude(cell.var, lost):
                return False
        return True

    def assign(self, cell: Cell, value: int) -> None:
        """Make ``cell`` a past variable."""
        self.values[cell.index] = value
        cell.assigned = True
        for link in cell.links:
            link.future -= 1
            if link.future == 1:
                _reweigh(link, -link.weight)

    def unassign(self, cell: Cell) -> None:
        degree = 0
        for link in cell.links:
            if link.future == 1:
                _reweigh(link, link.weight)
            if link.future:
                degree += link.weight
            link.future += 1
        cell.degree = degree
        cell.assigned = False

    def blame(self, link: Link) -> None:
        """Note that ``link`` caused a dead end."""
        link.weight += 1
        if link.future > 1:
            _reweigh(link, 1)

    def _join(self, link: Link) -> None:
        self.links.append(link)
        for cell in link.cells:
            cell.links.append(link)
        if link.future > 1:
            _reweigh(link, link.weight)


def _reweigh(link: Link, change: int) -> None:
    for cell in link.cells:
        if not cell.assigned:
            cell.degree += change
