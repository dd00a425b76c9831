"""Which future variable a classic search assigns next, and the order of its values."""

from __future__ import annotations

from typing import final

from ...engine.intvar import IntVar
from ..options import Algorithm, Options, VariableOrder
from ..ordering import ValueOrdering
from .links import Cell
from .network import Network


@final
class Choice:
    """A variable whose values are being tried in turn."""

    def __init__(self, cell: Cell, ranked: list[int] | None) -> None:
        self.cell = cell
        self.ranked = ranked
        """Its values from least to most constraining, if they are tried in that order."""
        self.value = 0
        self.past = 0
        """How many variables were assigned before it."""


@final
class Chooser:
    """Auxiliary variables come last, so that solutions are counted over the others alone."""

    def __init__(self, network: Network, options: Options) -> None:
        self._network = network
        self._order = options.variable_order
        self._counts_legal_values = (
            options.algorithm is Algorithm.BACKTRACKING and self._order is not VariableOrder.GIVEN
        )
        self._values = ValueOrdering(network.store, options)
        self._declared = [cell for cell in network.cells if not cell.auxiliary]
        self._auxiliary = [cell for cell in network.cells if cell.auxiliary]
        if options.seed:
            self.shuffle()

    def shuffle(self) -> None:
        """Break ties between variables differently from now on."""
        if self._order is not VariableOrder.GIVEN:
            self._values.generator().shuffle(self._declared)

    def next_choice(self) -> Choice | None:
        """The next variable, or None if all are assigned."""
        self._network.store.poll(len(self._network.cells) >> 4)
        cell = self._most_constrained() if self._counts_legal_values else self._best(self._declared)
        if cell is None:
            cell = self._best(self._auxiliary)
        if cell is None:
            return None
        if self._values.ranks(cell.var):
            return Choice(cell, self._values.ranked(cell.var, self._look_ahead))
        return Choice(cell, None)

    def next_value(self, choice: Choice) -> int:
        """The values that have been tried are no longer in the domain."""
        return self._values.first(choice.cell.var, choice.ranked)

    def _most_constrained(self) -> Cell | None:
        """Plain backtracking narrows no domain, so to choose by size it has to test each future
        value against the past, afresh at every choice. It keeps nothing of what it finds."""
        network, store = self._network, self._network.store
        store.suppose()
        hopeless: Cell | None = None
        for link in network.links:
            store.poll(len(link.cells))
            store.emptied = -1
            if 0 < link.future < len(link.cells) and not link.look_ahead_from_past():
                emptied = network.cells[store.emptied]
                if store.emptied >= 0 and not (emptied.assigned or emptied.auxiliary):
                    hopeless = emptied
                break
        chosen = self._best(self._declared) if hopeless is None else hopeless
        store.retract()
        return chosen

    def _best(self, cells: list[Cell]) -> Cell | None:
        given = self._order is VariableOrder.GIVEN
        weighted = self._order is VariableOrder.DOM_WDEG
        best: Cell | None = None
        best_size, best_degree = 1, 0
        for cell in cells:
            if cell.assigned:
                continue
            if given:
                return cell
            size = cell.var.size
            if size == 1:
                # It is no choice, and putting it off only hides the dead ends that it leads to.
                return cell
            degree = cell.degree if weighted else 1
            if best is None or size * best_degree < best_size * degree:
                best, best_size, best_degree = cell, size, degree
        return best

    def _look_ahead(self, var: IntVar) -> bool:
        network = self._network
        cell = network.cells[var.index]
        network.assign(cell, var.min)
        network.store.poll(len(cell.links))
        consistent = all(link.look_ahead(cell) for link in cell.links)
        network.unassign(cell)
        return consistent
