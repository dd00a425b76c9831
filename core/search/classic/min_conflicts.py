"""Min-conflicts (Minton, Johnston, Philips and Laird, 1992), with a little random walk."""

from __future__ import annotations

import math
from contextlib import suppress
from random import Random
from typing import Final, final

from ...base.control import Interrupted
from ...base.english import counted
from ..base import Search
from ..ordering import demand_better
from ..result import Effort, Result
from .assignment import Assignment, Slot
from .network import Network

_WALK_CHANCE: Final = 0.03
_CHANCE_OF_MOVING_A_RESULT: Final = 0.05
_MOST_VALUES_WEIGHED: Final = 256
_VALUES_SAMPLED: Final = 64
_MOST_VALUES_SHOWN: Final = 16
_STALE_REPAIRS_A_VARIABLE: Final = 100
_FRUITLESS_REPAIRS_A_VARIABLE: Final = 2_000
_MOST_FRUITLESS_REPAIRS: Final = 200_000


@final
class MinConflicts(Search):
    """Assigns every variable greedily, then keeps giving one that is in conflict the value with
    the fewest conflicts. It cannot know that there is nothing more to find, so it gives up after
    a long run of fruitless repairs, unless a limit says when to stop."""

    def prepare(self) -> None:
        options = self.options
        self.restarts = 0
        self._limited = options.node_limit is not None or math.isfinite(self.control.remaining())
        self._random = Random(options.seed)
        self._seen: set[tuple[int, ...]] = set()

    def run(self) -> Result:
        with suppress(Interrupted):
            network = Network(self.store)
            network.build()
            if network.nc1() and self._respect_givens(network):
                self.collector.note_bound(self.store)
                self._search(Assignment(network))
            else:
                self.failures += 1
                self.exhausted = True
                if self.store.listener is not None:
                    self.store.listener.failed(self.store.cause, self.store.emptied)
        return self.collector.result(self.effort(), exhausted=self.exhausted)

    def effort(self) -> Effort:
        return Effort(self.nodes, self.store.checks, self.failures, self.restarts)

    def _respect_givens(self, network: Network) -> bool:
        """A variable with one value never moves, so its constraints act as unary ones."""
        for cell in network.cells:
            if cell.var.fixed:
                network.assign(cell, cell.var.min)
        for link in network.links:
            self.store.poll(len(link.cells))
            self.store.cause, self.store.emptied = link.index, -1
            if not link.look_ahead_from_past():
                return False
        return True

    def _search(self, state: Assignment) -> None:
        free = [slot for slot in state.slots if not slot.cell.var.fixed]
        patience = min(_FRUITLESS_REPAIRS_A_VARIABLE * len(free), _MOST_FRUITLESS_REPAIRS)
        self._begin(state)
        fewest, improved_at, found_at = state.total, self.nodes, self.nodes
        while True:
            if not state.total and self._accept(state):
                if self.collector.satisfied or not self._look_further(state):
                    return
                fewest, improved_at, found_at = state.total, self.nodes, self.nodes
                continue
            # A solution that is already known is left by a random move.
            choices = [slot for slot in free if slot.conflicts] if state.total else free
            persists = self._limited and not self.collector.count
            if not choices or (self.nodes - found_at >= patience and not persists):
                return
            self._repair(state, self._cause_of(state, self._random.choice(choices)))
            self.collector.report(self.effort)
            stale = self.nodes - improved_at > _STALE_REPAIRS_A_VARIABLE * len(free)
            if stale and self.options.restarts:
                self.restarts += 1
                self._note("The conflicts have stopped falling, so begin again.")
                self._begin(state)
            if stale or state.total < fewest:
                fewest, improved_at = state.total, self.nodes

    def _begin(self, state: Assignment) -> None:
        """Give each variable in turn the value that conflicts least with those before it."""
        network, hints = state.network, self.store.model.hints
        for cell in network.cells:
            self.store.poll(len(cell.links))
            if cell.assigned:
                network.unassign(cell)
            state.values[cell.index] = cell.var.min
            if cell.var.fixed:
                network.assign(cell, cell.var.min)
        for slot in state.slots:
            cell = slot.cell
            if cell.assigned:
                continue
            for each in [slot, *state.reach(slot).followers]:
                if not each.cell.assigned:
                    network.assign(each.cell, state.values[each.cell.index])
            if not self.restarts and cell.index in hints and cell.var.has(hints[cell.index]):
                self._move(state, slot, hints[cell.index], "Begin with", "as hinted", [])
            else:
                self._move_to_best(state, slot, "Begin with")
        state.recount()
        self._note(f"Every variable has a value, with {counted(state.total, 'conflict')} in all.")

    def _cause_of(self, state: Assignment, slot: Slot) -> Slot:
        """A conflict on an expression is mended through one of the variables in it."""
        while slot.definition is not None and self._random.random() > _CHANCE_OF_MOVING_A_RESULT:
            inputs = [c for c in slot.definition.cells if c is not slot.cell and not c.var.fixed]
            if not inputs:
                break
            slot = state.slots[self._random.choice(inputs).index]
        return slot

    def _repair(self, state: Assignment, slot: Slot) -> None:
        before = state.total
        self.store.poll(len(state.slots) >> 2)
        if not before or self._random.random() < _WALK_CHANCE:
            domain = slot.cell.var.domain()
            value = domain.nth(self._random.randrange(domain.size))
            self._move(state, slot, value, "Set", "chosen at random to get out of a rut", [])
        else:
            self._move_to_best(state, slot, "Set")
        if state.total >= before:
            self.failures += 1

    def _move_to_best(self, state: Assignment, slot: Slot, verb: str) -> None:
        values = self._candidates(slot, state.values[slot.cell.index])
        costs = [state.cost(slot, value) for value in values]
        least = min(costs)
        value = self._random.choice([each for at, each in enumerate(values) if costs[at] == least])
        why = ""
        detail: list[str] = []
        if self.store.listener is not None:
            show = slot.cell.var.variable.show
            why = f"which has the fewest conflicts ({least})" if least else "which has no conflict"
            for at, each in enumerate(values[:_MOST_VALUES_SHOWN]):
                detail.append(f"{show(each)} has {costs[at]}")
            if len(values) > len(detail):
                detail.append(f"and {len(values) - len(detail):,} more")
        self._move(state, slot, value, verb, why, detail)

    def _candidates(self, slot: Slot, present: int) -> list[int]:
        """Every value or, of very many, a sample with those near the present one and the ends."""
        var = slot.cell.var
        if var.size <= _MOST_VALUES_WEIGHED:
            return var.values()
        domain = var.domain()
        values = {domain.nth(self._random.randrange(domain.size)) for _ in range(_VALUES_SAMPLED)}
        values.update([domain.min, domain.max, present])
        for power in range(domain.size.bit_length()):
            values.update([present - (1 << power), present + (1 << power)])
        for link in slot.cell.links:
            values.add(link.mending_value(slot.cell))
        return sorted([value for value in values if value in domain])

    def _move(
        self, state: Assignment, slot: Slot, value: int, verb: str, why: str, detail: list[str]
    ) -> None:
        if self.nodes == self.options.node_limit:
            raise Interrupted
        self.nodes += 1
        self.store.poll(16)
        kept = verb == "Set" and state.values[slot.cell.index] == value
        state.move(slot, value)
        listener = self.store.listener
        if listener is not None:
            variable = slot.cell.var.variable
            text = f"{'Keep' if kept else verb} {variable.name} = {variable.show(value)}, {why}."
            if verb == "Set":
                text += f" That leaves {counted(state.total, 'conflict')} in all."
            listener.moved(variable.index, value, text, detail)
            if not listener.listening:
                self.store.listener = None

    def _accept(self, state: Assignment) -> bool:
        """Take the assignment as a solution, unless it has been seen before."""
        if self.store.model.objective is None:
            cells = state.network.cells
            key = tuple([state.values[cell.index] for cell in cells if not cell.auxiliary])
            if key in self._seen:
                return False
            self._seen.add(key)
        self.collect(state.values)
        return True

    def _look_further(self, state: Assignment) -> bool:
        """With an objective, force it to a better value. False if it has none."""
        store, goal = self.store, self.store.model.objective
        if goal is None:
            return True
        listener, store.listener = store.listener, None
        self.exhausted = not demand_better(store, self.collector)
        store.listener = listener
        if not self.exhausted:
            slot = state.slots[goal.variable.index]
            value = slot.cell.var.min if goal.maximise else slot.cell.var.max
            self._move(state, slot, value, "Set", "since the next solution has to be better", [])
        return not self.exhausted

    def _note(self, text: str) -> None:
        if self.store.listener is not None:
            self.store.listener.noted(text)
