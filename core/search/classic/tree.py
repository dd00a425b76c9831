"""Chronological backtracking, forward checking (Haralick and Elliott, 1980), and forward
checking with conflict-directed backjumping (Prosser, 1993).

They are one depth-first search that gives a variable each of its values in turn. They differ in
whether it looks back or ahead from an assignment, and in how far it goes back from a dead end.
"""

from __future__ import annotations

from typing import Final, final

from ...base.control import Interrupted
from ...base.english import listing
from ...engine.listener import DECISION, REFUTATION, Listener
from ..base import Search
from ..options import Algorithm
from ..ordering import Restarts, demand_better
from ..result import Effort, Result
from .choice import Choice, Chooser
from .links import Cell
from .network import Network

_NODES_BETWEEN_REPORTS: Final = 256


@final
class TreeSearch(Search):
    """A set of decisions is a bitset with a bit for each depth."""

    def prepare(self) -> None:
        options = self.options
        self._looks_ahead = options.algorithm is not Algorithm.BACKTRACKING
        self._jumps = options.algorithm is Algorithm.FC_CBJ
        self._node_limit = -1 if options.node_limit is None else options.node_limit
        self._network = Network(self.store)
        self._chooser = Chooser(self._network, options)
        self._restarts = Restarts(options, self.collector)
        self._choices: list[Choice] = []
        self._past: list[Cell] = []
        self._conflict = 0
        """The decisions to blame for the latest dead end."""

    def run(self) -> Result:
        try:
            self._search()
        except Interrupted:
            self.exhausted = False
        return self.collector.result(self.effort(), exhausted=self.exhausted)

    def effort(self) -> Effort:
        return Effort(self.nodes, self.store.checks, self.failures, self._restarts.count)

    def _search(self) -> None:
        self._network.build()
        given = self._network.nc1() or self._fail()
        if not (given and self._settle([cell for cell in self._network.cells if cell.var.fixed])):
            self.exhausted = True
            return
        self.collector.note_bound(self.store)
        choice: Choice | None = None
        while not self.exhausted:
            if choice is None:
                choice = self._chooser.next_choice()
            if choice is None:
                self._accept()
                if self.collector.satisfied:
                    self.exhausted = not self._conflict
                    return
                choice = self._go_back(self._conflict.bit_length() - 1)
            elif self.nodes == self._node_limit:
                return
            elif self._try(choice):
                choice = None
            else:
                choice = self._go_back(self._depth_to_blame())
                if choice is not None and self._restarts.due(self.failures):
                    self._restart()
                    choice = None

    def _try(self, choice: Choice) -> bool:
        """Visit a node: give the variable its next value, and check it."""
        store, cell = self.store, choice.cell
        choice.value = self._chooser.next_value(choice)
        choice.past = len(self._past)
        self.nodes += 1
        if self.nodes % _NODES_BETWEEN_REPORTS == 0:
            self.collector.report(self.effort)
        store.trail.push()
        if self._jumps:
            store.trail.assign(cell.culprits, 1 << len(self._choices))
        self._choices.append(choice)
        if cell.var.fixed and store.listener is not None:
            store.listener.changed(cell.index, cell.var.domain(), cell.var.domain(), DECISION)
        store.cause = DECISION
        store.assign(cell.var, choice.value)
        return self._settle([cell])

    def _settle(self, pending: list[Cell]) -> bool:
        """Check the constraints of variables that have got their value.

        An auxiliary variable that is left with one value is not a choice but the value of an
        expression, so it is assigned and checked within the same node.
        """
        store, trail = self.store, self.store.trail
        for cell in pending:
            if cell.assigned:
                continue
            self._network.assign(cell, cell.var.min)
            self._past.append(cell)
            store.poll(8)
            for link in cell.links:
                store.poll(len(link.cells))
                store.cause = link.index
                store.emptied = -1
                mark = trail.length
                consistent = link.look_ahead(cell) if self._looks_ahead else link.look_back(cell)
                if consistent and mark == trail.length:
                    continue
                premises = link.premises(cell) if self._jumps else 0
                if not consistent:
                    self._network.blame(link)
                    return self._fail(premises)
                for position in range(mark, trail.length):
                    narrowed = self._network.cells[trail.entries[position].var.index]
                    trail.assign(narrowed.culprits, narrowed.culprits.value | premises)
                    if narrowed.auxiliary and narrowed.var.fixed:
                        pending.append(narrowed)
        return True

    def _fail(self, premises: int = 0) -> bool:
        store = self.store
        self.failures += 1
        self._conflict = premises
        if store.emptied >= 0:
            self._conflict |= self._network.cells[store.emptied].culprits.value
        if store.listener is not None:
            store.listener.failed(store.cause, store.emptied)
        return False

    def _accept(self) -> None:
        """Take a solution, and blame the decisions that must change to reach another."""
        self.collect(self._network.values)
        goal, depth = self.store.model.objective, len(self._choices)
        if goal is not None and self._jumps:
            self._conflict = self._network.cells[goal.variable.index].culprits.value
            return
        # Other values for the auxiliary variables would only repeat this solution.
        while goal is None and depth and self._choices[depth - 1].cell.auxiliary:
            depth -= 1
        self._conflict = (1 << depth) - 1

    def _depth_to_blame(self) -> int:
        return (self._conflict.bit_length() if self._jumps else len(self._choices)) - 1

    def _go_back(self, depth: int) -> Choice | None:
        """Undo the decision at ``depth``, and earlier ones until a variable has a value left."""
        store = self.store
        while depth >= 0:
            choice = self._choices[depth]
            cell = choice.cell
            self._undo(depth)
            if store.listener is not None:
                store.listener.backtracked(depth)
            if self._jumps:
                self._conflict = cell.culprits.value | (self._conflict ^ (1 << depth))
                store.trail.assign(cell.culprits, self._conflict)
            store.cause = REFUTATION
            if not store.remove(cell.var, choice.value):
                if store.listener is not None:
                    self._tellexhausted(store.listener, cell)
            elif demand_better(store, self.collector) or self._fail():
                return choice
            depth = self._depth_to_blame()
        self.exhausted = True
        return None

    def _undo(self, depth: int) -> None:
        while len(self._choices) > depth:
            past = self._choices.pop().past
            self.store.trail.pop()
            while len(self._past) > past:
                self._network.unassign(self._past.pop())

    def _restart(self) -> None:
        self._undo(0)
        self._chooser.shuffle()
        if self.store.listener is not None:
            self.store.listener.restarted()
        self.exhausted = not (demand_better(self.store, self.collector) or self._fail())

    def _tellexhausted(self, listener: Listener, cell: Cell) -> None:
        text = f"{cell.var.variable.name} has no value left to try."
        if not self._jumps or not listener.listening:
            listener.noted(text, [cell.index])
            return
        blamed = [each for depth, each in enumerate(self._choices) if self._conflict >> depth & 1]
        culprits = [choice.cell.var.variable for choice in reversed(blamed)]
        values = self._network.values
        decisions = listing([f"{each.name} = {each.show(values[each.index])}" for each in culprits])
        if not culprits:
            text += " Its conflict set is empty, so no earlier decision is to blame."
        elif len(culprits) == 1:
            text += f" Its conflict set is only {decisions}, which has to change."
        else:
            text += f" Its conflict set is {decisions}, and the latest of those has to change."
        listener.noted(text, [cell.index] + [variable.index for variable in culprits])
