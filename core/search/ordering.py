"""Which variable to branch on, and which value to try first."""

from __future__ import annotations

from random import Random
from typing import Final, final

from ..engine.intvar import IntVar
from ..engine.listener import DECISION
from ..engine.store import Store
from .options import Options, ValueOrder, VariableOrder

_MOST_VALUES_PROBED: Final = 64


@final
class _Weighted:
    """A constraint, and one more than the number of dead ends that it has caused."""

    def __init__(self, members: list[_Candidate]) -> None:
        self.members = members
        self.weight = 1


@final
class _Candidate:
    def __init__(self, var: IntVar) -> None:
        self.var = var
        self.constraints: list[_Weighted] = []
        self.total_weight = 0

    def weighted_degree(self) -> int:
        """The weight of its constraints that have another undecided variable."""
        degree = 0
        for constraint in self.constraints:
            for member in constraint.members:
                if member is not self and not member.var.fixed:
                    degree += constraint.weight
                    break
        return degree


@final
class Ordering:
    """First-fail (Haralick and Elliott, 1980) and dom/wdeg (Boussemart et al., 2004).

    Auxiliary variables always come after the others, which is what lets a search count
    solutions over the declared variables alone.
    """

    def __init__(self, store: Store, options: Options) -> None:
        self._store = store
        self._variable_order = options.variable_order
        self._value_order = options.value_order
        self._seed = options.seed
        self._random: Random | None = None
        candidates = [_Candidate(var) for var in store.vars]
        self._constraints: list[_Weighted] = []
        for constraint in store.model.constraints:
            weighted = _Weighted([candidates[variable.index] for variable in constraint.scope])
            self._constraints.append(weighted)
            for member in weighted.members:
                member.constraints.append(weighted)
                member.total_weight += 1
        undecided = [each for each in candidates if not each.var.fixed]
        self._declared = [each for each in undecided if not each.var.variable.auxiliary]
        self._auxiliary = [each for each in undecided if each.var.variable.auxiliary]
        if self._seed:
            self.shuffle()

    @property
    def varies(self) -> bool:
        """Whether a restart could lead anywhere new."""
        return (
            self._variable_order is VariableOrder.DOM_WDEG or self._value_order is ValueOrder.RANDOM
        )

    def blame(self, constraint: int) -> None:
        """Note that ``constraint`` caused a dead end."""
        weighted = self._constraints[constraint]
        weighted.weight += 1
        for member in weighted.members:
            member.total_weight += 1

    def shuffle(self) -> None:
        """Break ties between variables differently from now on."""
        if self._variable_order is not VariableOrder.GIVEN:
            self._generator().shuffle(self._declared)

    def variable(self) -> IntVar | None:
        """The variable to branch on, or None if all are fixed."""
        chosen = self._best(self._declared)
        return self._best(self._auxiliary) if chosen is None else chosen

    def value(self, var: IntVar) -> int:
        model = self._store.model
        if model.hints and var.index in model.hints and var.has(model.hints[var.index]):
            return model.hints[var.index]
        if self._value_order is ValueOrder.RANDOM:
            return var.domain().nth(self._generator().randrange(var.size))
        if self._value_order is ValueOrder.LEAST_CONSTRAINING and var.size <= _MOST_VALUES_PROBED:
            return self._least_constraining(var)
        goal = model.objective
        if goal is not None and goal.maximise and goal.variable is var.variable:
            return var.max
        return var.min

    def _best(self, candidates: list[_Candidate]) -> IntVar | None:
        given = self._variable_order is VariableOrder.GIVEN
        weighted = self._variable_order is VariableOrder.DOM_WDEG
        best: IntVar | None = None
        best_size, best_degree = 1, 0
        for candidate in candidates:
            var = candidate.var
            if var.fixed:
                continue
            if given:
                return var
            size, degree = var.size, 1
            if weighted:
                # The total weight bounds the degree, and spares working most degrees out.
                if best is not None and size * best_degree >= best_size * candidate.total_weight:
                    continue
                degree = candidate.weighted_degree()
            if best is None or size * best_degree < best_size * degree:
                best, best_size, best_degree = var, size, degree
        return best

    def _least_constraining(self, var: IntVar) -> int:
        """The value whose propagation removes the fewest values elsewhere."""
        store = self._store
        listener, store.listener = store.listener, None
        best, fewest = var.min, -1
        for value in var.values():
            start = store.trail.length
            store.trail.push()
            store.cause = DECISION
            if store.assign(var, value) and store.fixpoint():
                sizes: dict[int, int] = {}
                for entry in store.trail.entries[start : store.trail.length]:
                    sizes.setdefault(entry.var.index, entry.before().size - entry.var.size)
                removed = sum(sizes.values())
                if fewest < 0 or removed < fewest:
                    best, fewest = value, removed
            store.trail.pop()
        store.listener = listener
        return best

    def _generator(self) -> Random:
        if self._random is None:
            self._random = Random(self._seed)
        return self._random
