"""Turns a roster's limits on counts into constraints, or for wishes, into costs."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ....core import Linear, Model, Rule, Variable
from ....core.base.rule import DEFINITION
from ....core.base.terms import Constraint
from ....core.constraints.arithmetic.extremum import Maximum
from ....core.constraints.counting.cardinality import GlobalCardinality
from ....core.constraints.counting.count import Count
from ..document import OFF
from ..plan import Plan
from ..wording import shift_unit
from .labels import joint_label

Terms = list[tuple[int, Variable]]


class _Limit(NamedTuple):
    label: Rule
    value: int
    least: int
    most: int


class Counts:
    """Adds counting constraints to ``model``, and gathers what the missed wishes cost.

    A cost is bounded only from below, since minimising presses it down to its true value.
    """

    def __init__(self, model: Model, plan: Plan) -> None:
        self.model = model
        self.plan = plan
        self.costs: Terms = []
        self.cost_offset = 0
        self._working = frozenset(range(1, len(plan.names)))
        self._made: dict[object, Variable] = {}
        self._limits: defaultdict[tuple[str, tuple[Variable, ...]], list[_Limit]]
        self._limits = defaultdict(list)

    def limit(
        self,
        cells: Sequence[Variable],
        values: frozenset[int],
        bounds: tuple[int, int | None],
        label: Rule,
        weight: int,
        whose: str,
    ) -> None:
        """From the least to the most of ``cells`` hold one of ``values``."""
        least, size = bounds[0], len(cells)
        most = size if bounds[1] is None else bounds[1]
        if not least and most >= size:
            return
        if weight:
            self.limit_sum([(1, self.count(cells, values, whose))], bounds, label, weight)
        elif least <= size and len(values) == 1:
            limit = _Limit(label, min(values), least, min(most, size))
            self._limits[whose, tuple(cells)].append(limit)
        elif least <= size and values == self._working:
            limit = _Limit(label, OFF, max(0, size - most), size - least)
            self._limits[whose, tuple(cells)].append(limit)
        else:
            self._limit_alone(cells, sorted(values), least, most, label)

    def limit_sum(
        self, terms: Terms, bounds: tuple[int, int | None], label: Rule, weight: int, unit: int = 1
    ) -> None:
        """Bound a sum of counts. A wish is missed once for each ``unit`` begun."""
        least, most = bounds
        highest = sum(factor * variable.domain.max for factor, variable in terms)
        if least:
            short = self.miss(weight, -(-least // unit), "the shortfall", label)
            self.model.add(Linear([*terms, *((unit, each) for each in short)], ">=", least), label)
        if most is not None and most < highest:
            over = self.miss(weight, -(-(highest - most) // unit), "the excess", label)
            self.model.add(Linear([*terms, *((-unit, each) for each in over)], "<=", most), label)

    def miss(self, weight: int, most: int, name: str, label: Rule) -> list[Variable]:
        """A variable for the times that a wish is missed. A must has none."""
        if not weight:
            return []
        variable = self.model.variable(
            range(most + 1), f"{name} against “{label.text}”", auxiliary=True
        )
        self.costs.append((weight, variable))
        return [variable]

    def flag(self, weight: int, cell: Variable) -> list[Variable]:
        """A variable for whether a wish is missed at ``cell``. A must has none."""
        if not weight:
            return []
        name, show = f"the wish for {cell.name}", ("granted", "missed").__getitem__
        self.costs.append((weight, self.model.variable((0, 1), name, auxiliary=True, show=show)))
        return [self.costs[-1][1]]

    def count(self, cells: Sequence[Variable], values: frozenset[int], whose: str) -> Variable:
        key = (tuple(cell.index for cell in cells), values)
        if key not in self._made:
            shifts = [] if values == self._working else [self.plan.names[v] for v in sorted(values)]
            name = f"the number of {shift_unit(shifts, 2)} {whose}"
            made = self._auxiliary(key, len(cells), name)
            self._define(Count(cells, sorted(values), "==", made))
        return self._made[key]

    def minutes(self, cells: Sequence[Variable], whose: str) -> Terms:
        """The time worked. Each step up in length counts the cells that are at least so long,
        which bounds the total as tightly as the cells' own bounds do."""
        lengths = self.plan.minutes
        terms = []
        for shorter, length in pairwise(sorted(set(lengths))):
            values = frozenset(value for value, own in enumerate(lengths) if own >= length)
            terms.append((length - shorter, self.count(cells, values, whose)))
        return terms

    def works(self, cells: Sequence[Variable], name: str) -> Variable:
        """1 if any of ``cells`` is a shift, and 0 if all are days off."""
        key = (tuple(cell.index for cell in cells), "works")
        if key not in self._made:
            made = self._auxiliary(key, 1, name)
            made.show = ("no", "yes").__getitem__
            if len(cells) == 1:
                self._define(Count(cells, self._working, "==", made))
            else:
                days = [self.works([cell], f"work for {cell.name}") for cell in cells]
                self._define(Maximum(days, made))
        return self._made[key]

    def finish(self, merged: bool) -> None:
        """Post the limits on single values: if ``merged``, those on the same cells as one flow."""
        for (whose, cells), limits in self._limits.items():
            joint = {limit.value: limit for limit in limits} if merged else {}
            if len(joint) < 2:
                joint = {}
            else:
                bounds = {value: (limit.least, limit.most) for value, limit in joint.items()}
                label = joint_label([each.label for each in joint.values()], f"the totals {whose}")
                self.model.add(GlobalCardinality(cells, bounds), label)
            for limit in limits:
                if joint.get(limit.value) is not limit:
                    self._limit_alone(cells, [limit.value], limit.least, limit.most, limit.label)

    def _limit_alone(
        self, cells: Sequence[Variable], values: list[int], least: int, most: int, label: Rule
    ) -> None:
        if least:
            self.model.add(Count(cells, values, ">=", least), label)
        if most < len(cells):
            self.model.add(Count(cells, values, "<=", most), label)

    def _auxiliary(self, key: object, most: int, name: str) -> Variable:
        made = self._made[key] = self.model.variable(range(most + 1), name, auxiliary=True)
        return made

    def _define(self, constraint: Constraint) -> None:
        self.model.add(constraint, DEFINITION)
