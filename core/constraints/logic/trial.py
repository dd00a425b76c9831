"""A constraint that is watched, and imposed only when its connective says so."""

from __future__ import annotations

from ...base.domain import Domain
from ...base.terms import Constraint, distinct
from ...engine.intvar import IntVar
from ...engine.store import Store
from ..linear import Linear, times
from ..member import Member
from .sandbox import Sandbox


class Trial:
    """Works for any constraint, through a sandbox. Subclasses are short cuts for simple ones."""

    def __init__(self, constraint: Constraint, store: Store) -> None:
        self.constraint = constraint
        self.cells = store.vars_of(distinct(constraint.scope))
        self._sandbox: Sandbox | None = None
        self._asked: list[Domain] | None = None
        self._answer: list[Domain] | None = None

    def possible(self, store: Store) -> bool:
        """False only if the constraint cannot hold. Exact once its variables are fixed."""
        return self.outcome(store) is not None

    def enforce(self, store: Store) -> bool:
        """Filter as if the constraint were posted, though not always to its fixpoint."""
        left = self.outcome(store)
        return left is not None and all(
            store.keep(cell, left[at]) for at, cell in enumerate(self.cells)
        )

    def outcome(self, store: Store) -> list[Domain] | None:
        """What the constraint would leave of each of ``cells``, or None if it would fail."""
        sandbox = self._sandbox
        if sandbox is None:
            sandbox = self._sandbox = Sandbox(self.constraint, store.consistency, store.control)
        domains = [cell.domain() for cell in self.cells]
        if domains != self._asked:
            self._asked, self._answer = domains, sandbox.outcome(domains)
        return self._answer


def trial_of(constraint: Constraint, store: Store) -> Trial:
    """Call it while posting."""
    if isinstance(constraint, Member):
        return _MemberTrial(constraint, store)
    if isinstance(constraint, Linear):
        return _LinearTrial(constraint, store)
    return Trial(constraint, store)


class _MemberTrial(Trial):
    def __init__(self, member: Member, store: Store) -> None:
        super().__init__(member, store)
        self.cell = self.cells[0]
        self.values = member.values
        self.mask = self.cell.bits_of(member.values) if self.cell.wide is None else 0

    def possible(self, store: Store) -> bool:
        wide = self.cell.wide
        return self.cell.bits & self.mask != 0 if wide is None else (wide & self.values).size > 0

    def enforce(self, store: Store) -> bool:
        if self.cell.wide is None:
            return store.keep_bits(self.cell, self.mask)
        return store.keep(self.cell, self.values)

    def outcome(self, store: Store) -> list[Domain] | None:
        left = self.cell.domain() & self.values
        return [left] if left else None


class _LinearTrial(Trial):
    def __init__(self, linear: Linear, store: Store) -> None:
        super().__init__(linear, store)
        self.weights = [weight for weight, _ in linear.terms]
        self.constant = linear.constant
        self.may_be_less = linear.relation in ("<=", "!=")
        self.may_be_more = linear.relation in (">=", "!=")
        self.may_be_equal = linear.relation != "!="
        self.propagators = linear.propagators(store)

    def possible(self, store: Store) -> bool:
        least = most = 0
        for position, cell in enumerate(self.cells):
            weight = self.weights[position]
            least += times(weight, cell.min if weight > 0 else cell.max)
            most += times(weight, cell.max if weight > 0 else cell.min)
        if (self.may_be_less and least < self.constant) or (
            self.may_be_more and most > self.constant
        ):
            return True
        if not (self.may_be_equal and least <= self.constant <= most):
            return False
        return self.constant in (least, most) or self._can_balance()

    def enforce(self, store: Store) -> bool:
        for propagator in self.propagators:  # noqa: SIM110 - compiled, a loop is faster
            if not propagator.propagate(store):
                return False
        return True

    def _can_balance(self) -> bool:
        """Look inside the domains of an equation that is down to ``a·x = c`` or ``±x ± y = c``."""
        rest = self.constant
        cells: list[IntVar] = []
        weights: list[int] = []
        for position, cell in enumerate(self.cells):
            if cell.fixed:
                rest -= times(self.weights[position], cell.min)
            else:
                cells.append(cell)
                weights.append(self.weights[position])
        if len(cells) > 2 or abs(weights[0]) != abs(weights[-1]):
            return True
        if rest % weights[0]:
            return False
        if len(cells) == 1:
            return cells[0].has(rest // weights[0])
        image = cells[1].domain().mirrored() if weights[0] == weights[1] else cells[1].domain()
        return (cells[0].domain() & image.shifted(rest // weights[0])).size > 0
