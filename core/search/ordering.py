"""What steers a complete search: its orders of variables and values, restarts and the bound."""

from __future__ import annotations

from collections.abc import Callable
from random import Random
from typing import Final, final

from ..engine.intvar import IntVar
from ..engine.listener import BOUND, DECISION
from ..engine.store import Store
from ..engine.trail import Reversible, Trail
from .annotated import Decision, Stage
from .collector import Collector
from .options import Options, ValueOrder, VariableOrder

_MOST_VALUES_PROBED: Final = 64
_FIRST_RESTART: Final = 100
_RESTART_GROWTH_PERCENT: Final = 130


@final
class _Weighted:
    """A constraint, and one more than the number of dead ends that it has caused."""

    def __init__(self, members: list[IntVar]) -> None:
        self.members = members
        self.weight = 1


@final
class _Candidate:
    def __init__(self, var: IntVar) -> None:
        self.var = var
        self.constraints: list[_Weighted] = []
        self.total_weight = 0
        self.rank = 0
        """Among equals, the lowest is chosen."""

    def weighted_degree(self) -> int:
        """The weight of its constraints that have another undecided variable."""
        degree = 0
        for constraint in self.constraints:
            for member in constraint.members:
                if member is not self.var and not member.fixed:
                    degree += constraint.weight
                    break
        return degree


@final
class _Pool:
    """Candidates as a sparse set: the first ``size`` are those not yet seen to be fixed."""

    def __init__(self, candidates: list[_Candidate]) -> None:
        self.candidates = [each for each in candidates if not each.var.fixed]
        self.size = Reversible(len(self.candidates))
        self.start = Reversible(0)
        """With the given order, which moves nothing: all before this are fixed."""
        for rank, candidate in enumerate(self.candidates):
            candidate.rank = rank

    def shuffle(self, random: Random) -> None:
        order = sorted(self.candidates, key=lambda candidate: candidate.rank)
        random.shuffle(order)
        for rank, candidate in enumerate(order):
            candidate.rank = rank

    def first(self, trail: Trail) -> IntVar | None:
        for position in range(self.start.value, len(self.candidates)):
            if not self.candidates[position].var.fixed:
                trail.assign(self.start, position)
                return self.candidates[position].var
        return None

    def best(self, trail: Trail, weighted: bool) -> IntVar | None:
        """The least size for its degree. The best moves to the front, where it spares the next
        scan from working most degrees out."""
        candidates, end = self.candidates, self.size.value
        best: _Candidate | None = None
        best_size, best_degree, position = 1, 0, 0
        while position < end:
            candidate = candidates[position]
            if candidate.var.fixed:
                end -= 1
                candidates[position] = candidates[end]
                candidates[end] = candidate
                continue
            position += 1
            size = candidate.var.size
            degree = candidate.total_weight if weighted else 1
            if best is not None:
                # The total weight is an upper bound on the degree.
                lead = best_size * degree - size * best_degree
                if lead < 0 or (lead == 0 and candidate.rank > best.rank):
                    continue
            if weighted:
                degree = candidate.weighted_degree()
            lead = best_size * degree - size * best_degree
            if best is None or lead > 0 or (lead == 0 and candidate.rank < best.rank):
                best, best_size, best_degree = candidate, size, degree
                candidates[position - 1] = candidates[0]
                candidates[0] = candidate
        trail.assign(self.size, end)
        return None if best is None else best.var


@final
class Ordering:
    """First-fail (Haralick and Elliott, 1980) and dom/wdeg (Boussemart et al., 2004).

    Auxiliary variables come after the others, which is what lets a search count solutions over
    the declared variables alone. Only a model's strategy, when nothing is counted, may differ.
    """

    def __init__(self, store: Store, options: Options) -> None:
        self._store = store
        self._variable_order = options.variable_order
        self._values = ValueOrdering(store, options)
        candidates = [_Candidate(var) for var in store.vars]
        self._constraints: list[_Weighted] = []
        for constraint in store.model.constraints:
            weighted = _Weighted(store.vars_of(constraint.scope))
            self._constraints.append(weighted)
            for member in weighted.members:
                candidates[member.index].constraints.append(weighted)
                candidates[member.index].total_weight += 1
        self._declared = _Pool([each for each in candidates if not each.var.variable.auxiliary])
        self._auxiliary = _Pool([each for each in candidates if each.var.variable.auxiliary])
        self._candidates = candidates
        self._counting = store.model.objective is None and options.count != 1
        self.annotated = options.variable_order is VariableOrder.ANNOTATED
        """Whether the model's strategy is being followed."""
        self._stages = [
            Stage(store, each, self._degree, self._values.generator())
            for each in store.model.strategy
        ]
        if options.seed:
            self.shuffle()

    def puts_auxiliary_last(self) -> bool:
        return self._counting or not (self.annotated and self._stages)

    def blame(self, constraint: int) -> None:
        """Note that ``constraint`` caused a dead end."""
        weighted = self._constraints[constraint]
        weighted.weight += 1
        for member in weighted.members:
            self._candidates[member.index].total_weight += 1

    def forget(self) -> None:
        """Be as if no search had been made."""
        for weighted in self._constraints:
            weighted.weight = 1
        for candidate in self._candidates:
            candidate.total_weight = len(candidate.constraints)
            candidate.rank = candidate.var.index
        self._values.reseed()

    def shuffle(self) -> None:
        """Break ties between variables differently from now on."""
        if self._variable_order is not VariableOrder.GIVEN:
            self._declared.shuffle(self._values.generator())

    def decision(self) -> Decision | None:
        """What to try next, or None if every variable is fixed."""
        if self.annotated:
            for stage in self._stages:
                found = stage.decision(auxiliary=not self._counting)
                if found is not None:
                    return found
        var = self.variable()
        if var is None:
            return None
        value = self.value(var)
        if var.wide is None or var.index in self._store.model.hints:
            return Decision(var, value, value)
        # Refuting a wide domain a value at a time would never end, so halve it.
        middle = (var.min + var.max) // 2
        return (
            Decision(var, var.min, middle)
            if value <= middle
            else Decision(var, middle + 1, var.max)
        )

    def variable(self) -> IntVar | None:
        """The variable to branch on, or None if all are fixed."""
        chosen = self._best(self._declared)
        return self._best(self._auxiliary) if chosen is None else chosen

    def value(self, var: IntVar) -> int:
        values = self._values
        return values.first(
            var, values.ranked(var, self._look_ahead) if values.ranks(var) else None
        )

    def _best(self, pool: _Pool) -> IntVar | None:
        if self._variable_order is VariableOrder.GIVEN:
            return pool.first(self._store.trail)
        return pool.best(self._store.trail, self._variable_order is not VariableOrder.FIRST_FAIL)

    def _degree(self, var: IntVar, weighted: bool) -> int:
        candidate = self._candidates[var.index]
        return candidate.total_weight if weighted else len(candidate.constraints)

    def _look_ahead(self, var: IntVar) -> bool:
        return self._store.fixpoint()


@final
class ValueOrdering:
    """A hinted value comes first, and the objective starts from its best end."""

    def __init__(self, store: Store, options: Options) -> None:
        self._store = store
        self._hints = store.model.hints
        self._at_random = options.value_order is ValueOrder.RANDOM
        self._by_constraint = options.value_order is ValueOrder.LEAST_CONSTRAINING
        goal = store.model.objective
        self._maximised = goal.variable.index if goal is not None and goal.maximise else -1
        self._seed = options.seed
        self._random: Random | None = None

    def reseed(self) -> None:
        self._random = None

    def generator(self) -> Random:
        if self._random is None:
            self._random = Random(self._seed)
        return self._random

    def first(self, var: IntVar, ranked: list[int] | None) -> int:
        """The value to try now."""
        if self._hints and var.index in self._hints and var.has(self._hints[var.index]):
            return self._hints[var.index]
        if ranked is not None:
            for value in ranked:
                if var.has(value):
                    return value
        if self._at_random:
            return var.domain().nth(self.generator().randrange(var.size))
        return var.max if var.index == self._maximised else var.min

    def ranks(self, var: IntVar) -> bool:
        """Whether the values of ``var`` are to be :meth:`ranked`."""
        return self._by_constraint and 1 < var.size <= _MOST_VALUES_PROBED

    def ranked(self, var: IntVar, look_ahead: Callable[[IntVar], bool]) -> list[int]:
        """The values by how many others ``look_ahead`` removes. Those that fail are left out."""
        store = self._store
        scored: list[tuple[int, int]] = []
        for value in var.values():
            start = store.trail.length
            store.suppose()
            store.cause = DECISION
            if store.assign(var, value) and look_ahead(var):
                lost: dict[int, int] = {}
                for entry in store.trail.entries[start : store.trail.length]:
                    if entry.var.index not in lost:
                        lost[entry.var.index] = entry.size_before() - entry.var.size
                scored.append((sum(lost.values()), value))
            store.retract()
        return [value for _, value in sorted(scored)]


@final
class Restarts:
    """When to begin again with the weights learnt. The gaps grow, so a search stays complete."""

    def __init__(self, options: Options, collector: Collector) -> None:
        self.count = 0
        self._collector = collector
        self._gap = self._next = _FIRST_RESTART
        # With fixed orders, the next run would only repeat the last.
        self._wanted = options.restarts and (
            options.variable_order is VariableOrder.DOM_WDEG
            or options.value_order is ValueOrder.RANDOM
        )

    def due(self, failures: int) -> bool:
        """Whether to restart now. Never once solutions are being counted, or some would be
        counted twice."""
        if failures < self._next or not self._wanted:
            return False
        if self._collector.count and self._collector.model.objective is None:
            self._wanted = False
            return False
        self._gap = self._gap * _RESTART_GROWTH_PERCENT // 100
        self._next = failures + self._gap
        self.count += 1
        return True


def demand_better(store: Store, collector: Collector) -> bool:
    """Branch and bound: the objective has to beat the best so far. False if it cannot."""
    goal, best = store.model.objective, collector.best
    if goal is None or best is None:
        return True
    store.cause = BOUND
    var = store.var(goal.variable)
    return store.at_least(var, best + 1) if goal.maximise else store.at_most(var, best - 1)
