"""The contract that every constraint keeps."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Final

from mypy_extensions import mypyc_attr

from .reason import Domains, Reason, current
from .rule import DEFINITION, Rule
from .variable import Variable
from .wording import listing, states

if TYPE_CHECKING:
    from ..engine.store import Store
    from .model import Model

_MOST_VARIABLES_TOLD: Final = 4


@mypyc_attr(allow_interpreted_subclasses=True)
class Constraint:
    """A relation among variables: its meaning, its filtering and its reasons.

    A constraint holds no search state, so one model can be solved many times over.
    """

    def __init__(self, scope: Iterable[Variable]) -> None:
        self.scope: tuple[Variable, ...] = tuple(scope)
        _require_variables(self.scope)
        self.rule: Rule = DEFINITION

    def holds(self, values: Sequence[int]) -> bool:
        """The meaning, stated naively. ``values`` is indexed by ``Variable.index``."""
        raise NotImplementedError

    def post(self, store: Store) -> None:
        """Add propagators to ``store``, as strong as ``store.consistency`` asks.

        At any strength they must fail once every variable is fixed and ``holds`` is false.
        """
        raise NotImplementedError

    def explain(self, domains: Domains, variable: Variable, value: int) -> Reason:
        """Why ``variable`` cannot be ``value``, given the domains just before the removal.

        It is worked out afresh from ``domains``, so propagation stores nothing for it. The
        default is always sound: it rests on the domains of all the other variables.
        """
        others = [other for other in self.scope if other is not variable]
        told = states(domains, others) if len(others) <= _MOST_VARIABLES_TOLD else []
        return Reason(listing([f"{self.name} must hold", *told]), current(domains, others))

    def explain_failure(self, domains: Domains) -> Reason:
        """Why the constraint cannot hold within ``domains``."""
        because = f"{self.name} can no longer hold"
        if 0 < len(self.scope) <= _MOST_VARIABLES_TOLD:
            because += f", as {listing(states(domains, self.scope))}"
        return Reason(because, current(domains, self.scope))

    def negation(self) -> Constraint | None:
        """A constraint that holds exactly when this one does not, if one filters well."""
        return None

    def resolve(self, model: Model) -> Constraint:
        """What ``model`` is to keep: itself, unless it has expressions that need definitions."""
        return self

    def describe(self) -> str:
        """The constraint in a few words or symbols, such as "x + y ≤ 3"."""
        return f"{type(self).__name__}({', '.join([variable.name for variable in self.scope])})"

    @property
    def name(self) -> str:
        """What reasons call it: the user's words where there are any."""
        if self.rule.name:
            return self.rule.name
        return f"“{self.describe() if self.rule is DEFINITION else self.rule.text}”"

    def __repr__(self) -> str:
        return self.describe()

    def __and__(self, other: Constraint) -> Constraint:
        from ..constraints.logic.connectives import both

        return both(self, other)

    def __or__(self, other: Constraint) -> Constraint:
        from ..constraints.logic.connectives import either

        return either(self, other)

    def __invert__(self) -> Constraint:
        from ..constraints.logic.connectives import Not

        return Not(self)


def _require_variables(scope: tuple[object, ...]) -> None:
    for each in scope:
        if not isinstance(each, Variable):
            raise TypeError(f"{each!r} is not a variable: model.define() makes one of it")


def require_constraint(given: object) -> None:
    if not isinstance(given, Constraint):
        raise TypeError(f"{given!r} is not a constraint")
