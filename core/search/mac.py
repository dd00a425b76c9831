"""Backtracking that maintains arc consistency (Sabin and Freuder, 1994), with restarts and
branch and bound."""

from __future__ import annotations

from typing import Final, final

from ..base.control import Control, Interrupted
from ..constraints.member import Member
from ..engine.listener import DECISION, REFUTATION
from ..modelling.model import Model
from .annotated import Decision
from .base import Search
from .collector import Collector, OnProgress
from .ordering import Ordering, Restarts, demand_better
from .result import Effort, Result

_NODES_BETWEEN_REPORTS: Final = 64


@final
class Mac(Search):
    """A two-way branching search: try ``x = v``, and when that is done with, assert ``x ≠ v``.

    :meth:`run` can be called again to go on, so that the search can share time with another.
    """

    def prepare(self) -> None:
        options = self.options
        self.finished = False
        self._choices: list[Decision] = []
        self._ordering: Ordering | None = None
        self._restarts = Restarts(options, self.collector)

    def run(self, more_nodes: int | None = None) -> Result:
        """Search until ``finished``, or until ``more_nodes`` further nodes have been visited."""
        try:
            ordering = self._ordering or self._start()
            pause = -1 if more_nodes is None else self.nodes + more_nodes
            limit = -1 if self.options.node_limit is None else self.options.node_limit
            while not self.finished:
                choice = ordering.decision()
                if choice is None:
                    self._accept(ordering)
                elif self.nodes == limit:
                    self.finished = True
                elif self.nodes == pause:
                    break
                else:
                    self._branch(ordering, choice)
        except Interrupted:
            self.finished = True
        return self.collector.result(self.effort(), exhausted=self.exhausted)

    def run_again(self, model: Model, control: Control, on_progress: OnProgress | None) -> Result:
        """Search a model that is this one's with some ``Member`` constraints added, as puzzles of
        one layout are. The propagators and the ordering are built once for them all."""
        store, shared = self.store, len(self.store.model.constraints)
        store.control = control
        self.collector = Collector(model, self.options, on_progress)
        self._restarts = Restarts(self.options, self.collector)
        self.nodes = self.failures = 0
        self.finished = self.exhausted = False
        ordering = self._ordering or self._start()
        ordering.forget()
        store.checks = 0
        store.trail.push()
        for constraint in model.constraints[shared:]:
            if isinstance(constraint, Member) and not store.keep(
                store.var(constraint.variable), constraint.values
            ):
                self.finished = self.exhausted = True
        if self.finished or not store.fixpoint():
            store.queue.clear()
            self.failures = 1
            self.finished = self.exhausted = True
        result = self.run()
        self._choices.clear()
        while store.trail.level:
            store.trail.pop()
        return result

    def effort(self) -> Effort:
        return Effort(self.nodes, self.store.checks, self.failures, self._restarts.count)

    def _start(self) -> Ordering:
        store = self.store
        store.post_all()
        consistent = store.fixpoint()
        ordering = self._ordering = Ordering(store, self.options)
        if not consistent:
            self._fail(ordering)
            self.finished = self.exhausted = True
        else:
            self.collector.note_bound(store)
        return ordering

    def _branch(self, ordering: Ordering, choice: Decision) -> None:
        store = self.store
        self._choices.append(choice)
        self.nodes += 1
        if self.nodes % _NODES_BETWEEN_REPORTS == 0:
            self.collector.report(self.effort)
        store.poll(4 + (len(store.vars) >> 4))
        store.trail.push()
        store.cause = DECISION
        store.clip(choice.var, choice.low, choice.high)
        if not store.fixpoint():
            self._fail(ordering)
            self._backtrack(ordering)
            if self._choices and self._restarts.due(self.failures):
                self._restart(ordering)

    def _accept(self, ordering: Ordering) -> None:
        store = self.store
        self.collect([var.min for var in store.vars])
        if store.model.objective is None and ordering.puts_auxiliary_last():
            # Other values for the auxiliary variables would only repeat this solution.
            while self._choices and self._choices[-1].var.variable.auxiliary:
                self._choices.pop()
                store.trail.pop()
        if self.collector.satisfied:
            self.finished = True
            self.exhausted = not self._choices
        else:
            self._backtrack(ordering)

    def _backtrack(self, ordering: Ordering) -> None:
        """Undo decisions until the opposite of one is consistent, or none is left."""
        store = self.store
        while self._choices:
            choice = self._choices.pop()
            store.trail.pop()
            if store.listener is not None:
                store.listener.backtracked(len(self._choices))
            store.cause = REFUTATION
            var = choice.var
            if choice.low == choice.high:
                store.remove(var, choice.low)
            elif choice.low == var.min:
                store.at_least(var, choice.high + 1)
            else:
                store.at_most(var, choice.low - 1)
            if demand_better(store, self.collector) and store.fixpoint():
                return
            self._fail(ordering)
        self.finished = self.exhausted = True

    def _fail(self, ordering: Ordering) -> None:
        store = self.store
        self.failures += 1
        store.queue.clear()
        if store.cause >= 0:
            ordering.blame(store.cause)
        if store.listener is not None:
            store.listener.failed(store.cause, store.emptied)

    def _restart(self, ordering: Ordering) -> None:
        store = self.store
        while self._choices:
            self._choices.pop()
            store.trail.pop()
        ordering.shuffle()
        if store.listener is not None:
            store.listener.restarted()
        if not (demand_better(store, self.collector) and store.fixpoint()):
            self._fail(ordering)
            self.finished = self.exhausted = True
