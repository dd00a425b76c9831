"""The model that FlatZinc is turned into, and the pieces that its constraints are made of."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import TypeAlias

from .... import core
from ....core import Domain, Linear, Member, Model, Rule, Variable
from ....core.base.rule import DEFINITION
from ....core.base.terms import Constraint
from ....core.constraints.linear import Relation
from ....core.constraints.logic.connectives import opposite
from ...files.errors import InputError
from .. import limits
from ..program import show_truth
from .syntax import Operand, Slot

Truth: TypeAlias = Constraint | bool

TRUTHS = Domain.between(0, 1)
_UNBOUNDED = Domain.between(-limits.UNBOUNDED, limits.UNBOUNDED)
_TRUE, _FALSE = Domain.between(1, 1), Domain.between(0, 0)


class Target:
    """Variables are made when they are first needed, since many never are: a Boolean that only
    says "x is one of these values" stands in clauses as that very condition."""

    def __init__(self, name_of: Callable[[Slot], str]) -> None:
        self.model = Model()
        self.rule = DEFINITION
        """The label of what is being added."""
        self.made: dict[Slot, Variable] = {}
        self.same: dict[Slot, Slot] = {}
        """Integers that are only a Boolean's 0 or 1."""
        self.meanings: dict[Slot, tuple[Slot, Domain, Rule]] = {}
        self._name_of = name_of
        self._constants: dict[int, Variable] = {}
        self._literals: dict[tuple[Slot, bool], Truth] = {}

    def declare(self, slot: Slot, name: str, *, auxiliary: bool) -> Variable:
        domain = _UNBOUNDED if slot.domain is None else slot.domain
        if domain and not auxiliary and max(-domain.min, domain.max) > limits.VALUE:
            raise InputError(f"{name} can pass {limits.VALUE:,}, the most a variable may be")
        domain = domain.clip(-limits.VALUE, limits.VALUE)
        show = show_truth if slot.is_boolean else str
        variable = self.model.variable(domain or [0], name, auxiliary=auxiliary, show=show)
        if not domain:
            self.model.require(core.Or([]), Rule(f"{name} has a value", f"the domain of {name}"))
        self.made[slot] = variable
        return variable

    def variable(self, operand: Operand) -> Variable:
        if not isinstance(operand, Slot):
            value = constant(operand)
            if value not in self._constants:
                self._constants[value] = self.auxiliary(Domain.between(value, value), str(value))
            return self._constants[value]
        slot = self.same.get(operand, operand)
        variable = self.made.get(slot)
        if variable is None:
            variable = self.declare(slot, self._name_of(slot), auxiliary=True)
            if slot in self.meanings:
                subject, values, rule = self.meanings[slot]
                meant = self.variable(subject)
                self.model.require(core.Reified(Member(meant, values), variable), rule)
        return variable

    def variables(self, operands: Iterable[Operand]) -> list[Variable]:
        return [self.variable(operand) for operand in operands]

    def arguments(self, operands: Iterable[Operand]) -> list[Variable | int]:
        """For constraints that take a constant as it is."""
        return [self.variable(x) if isinstance(x, Slot) else constant(x) for x in operands]

    def auxiliary(self, domain: Domain, name: str) -> Variable:
        return self.model.variable(domain, name, auxiliary=True)

    def require(self, truth: Truth) -> None:
        if truth is not True:
            self.model.require(core.Or([]) if truth is False else truth, self.rule)

    def within(self, operand: Operand, values: Domain) -> Truth:
        if not isinstance(operand, Slot):
            return constant(operand) in values
        return _member(self.variable(operand), values)

    def literal(self, operand: Operand, holds: bool) -> Truth:
        """That a Boolean is ``holds``."""
        if not isinstance(operand, Slot):
            return bool(constant(operand)) == holds
        found = self._literals.get((operand, holds))
        if found is None:
            if operand in self.meanings:
                subject, values, _ = self.meanings[operand]
                variable = self.variable(subject)
                found = _member(variable, values if holds else variable.domain - values)
            else:
                found = self.within(operand, _TRUE if holds else _FALSE)
            self._literals[operand, holds] = found
        return found

    def clause(self, true: Iterable[Operand], false: Iterable[Operand] = ()) -> Truth:
        """That one of ``true`` is true, or one of ``false`` is false."""
        literals = [self.literal(each, True) for each in true]
        literals += [self.literal(each, False) for each in false]
        parts: dict[int, Member] = {}
        for each in literals:
            if each is True:
                return True
            if isinstance(each, Member):
                other = parts.setdefault(each.variable.index, each)
                if other is not each:
                    parts[each.variable.index] = Member(each.variable, each.values | other.values)
        if len(parts) == 1:
            # A constraint carries its rule, so one that is required cannot be shared.
            (only,) = parts.values()
            return _member(only.variable, only.values)
        return core.Or(parts.values()) if parts else False

    def linear(
        self, weights: Sequence[int], operands: Sequence[Operand], relation: Relation, limit: int
    ) -> Truth:
        terms: dict[Variable, int] = {}
        limit = constant(limit)
        for weight, operand in zip(map(constant, weights), operands, strict=True):
            if isinstance(operand, Slot):
                variable = self.variable(operand)
                terms[variable] = terms.get(variable, 0) + weight
            else:
                limit -= weight * constant(operand)
        kept = [(weight, variable) for variable, weight in terms.items() if weight]
        if len(kept) > 1:
            return Linear(kept, relation, limit)
        values = solutions_of(kept[0][0] if kept else 1, relation, limit)
        return _member(kept[0][1], values) if kept else 0 in values

    def reify(self, truth: Truth, flag: Operand) -> None:
        if isinstance(truth, bool):
            self.require(self.clause([flag], []) if truth else self.clause([], [flag]))
        elif isinstance(flag, Slot):
            self.require(core.Reified(truth, self.variable(flag)))
        else:
            self.require(truth if constant(flag) else opposite(truth))

    def imply(self, truth: Truth, flag: Operand) -> None:
        """``truth`` holds if ``flag`` does."""
        unless = self.clause([], [flag])
        if isinstance(unless, bool):
            self.require(unless or truth)
        elif isinstance(truth, bool):
            self.require(truth or unless)
        else:
            self.require(core.Or([unless, truth]))


def constant(value: object) -> int:
    if not isinstance(value, int):
        raise TypeError("a fixed integer is expected")
    return int(value)


def solutions_of(weight: int, relation: Relation, limit: int) -> Domain:
    """The values of x for which ``weight * x <relation> limit``. ``weight`` is not 0."""
    far = limits.VALUE
    if relation == ">=":
        weight, limit = -weight, -limit
    if relation in ("<=", ">="):
        end = limit // abs(weight)
        return Domain.between(-far, end) if weight > 0 else Domain.between(-end, far)
    equal = Domain() if limit % weight else Domain.between(limit // weight, limit // weight)
    return equal if relation == "==" else Domain.between(-far, far) - equal


def _member(variable: Variable, values: Domain) -> Truth:
    inside = variable.domain & values
    if inside.size in (0, variable.domain.size):
        return bool(inside)
    return Member(variable, inside)
