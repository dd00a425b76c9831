"""FlatZinc's integer and Boolean built-ins, as the engine's constraints."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from .... import core
from ....core import Domain
from ....core.constraints.linear import Relation
from .. import limits
from .syntax import Operand, Slot
from .target import Target, Truth, constant

Operands = Sequence[Operand]

COMPARISONS: dict[str, tuple[Relation, int]] = {
    "eq": ("==", 0),
    "ne": ("!=", 0),
    "le": ("<=", 0),
    "lt": ("<=", -1),
    "ge": (">=", 0),
    "gt": (">=", 1),
}
"""Each as a relation between the difference of its two sides and a constant."""
_HIGHEST_POWER = 63
_MOST_POWERS = 1_000_000


def _compare(sign: str, to: Target, x: Operand, y: Operand) -> Truth:
    return to.linear([1, -1], [x, y], *COMPARISONS[sign])


def _sum(sign: str, to: Target, weights: Sequence[int], xs: Operands, total: Operand) -> Truth:
    return to.linear([*weights, -1], [*xs, total], *COMPARISONS[sign])


def _membership(to: Target, x: Operand, values: Domain) -> Truth:
    if not isinstance(values, Domain):
        raise TypeError("a fixed set is expected")
    return to.within(x, values)


CONDITIONS: dict[str, Callable[..., Truth]] = {
    **{f"{of}_{s}": partial(_compare, s) for of in ("int", "bool") for s in COMPARISONS},
    **{f"{of}_lin_{s}": partial(_sum, s) for of in ("int", "bool") for s in COMPARISONS},
    "bool_xor": partial(_compare, "ne"),
    "bool_not": partial(_compare, "ne"),
    "bool2int": partial(_compare, "eq"),
    "bool_clause": Target.clause,
    "bool_or": lambda to, a, b: to.clause([a, b]),
    "array_bool_or": lambda to, xs: to.clause(xs),
    "bool_and": lambda to, a, b: to.linear([1, 1], [a, b], ">=", 2),
    "array_bool_and": lambda to, xs: to.linear([1] * len(xs), xs, ">=", len(xs)),
    "int_plus": lambda to, x, y, z: to.linear([1, 1, -1], [x, y, z], "==", 0),
    "set_in": _membership,
}
"""Each also has the forms ``_reif`` and ``_imp``, which take a Boolean more."""


def _any(to: Target, true: Operands, false: Operands, flag: Operand) -> None:
    to.require(to.clause(true, [*false, flag]))
    if flag is not True:
        for each in true:
            to.require(to.clause([flag], [each]))
        for each in false:
            to.require(to.clause([flag, each]))


def _all(to: Target, xs: Operands, flag: Operand) -> None:
    to.require(to.clause([flag], xs))
    for each in xs:
        to.require(to.clause([each], [flag]))


def _xor(to: Target, a: Operand, b: Operand, flag: Operand = True) -> None:
    to.reify(_compare("ne", to, a, b), flag)


def _odd(to: Target, xs: Operands) -> None:
    pairs = Slot("pairs", Domain.between(0, len(xs) // 2), False, {})
    to.require(to.linear([1] * len(xs) + [-2], [*xs, pairs], "==", 1))


def _operation(make: Callable[..., core.Constraint], to: Target, *operands: Operand) -> None:
    to.require(make(*to.variables(operands)))


def _extremum(make: Callable[..., core.Constraint], to: Target, y: Operand, xs: Operands) -> None:
    to.require(bool(xs) and make(to.variables(xs), to.variable(y)))


def _element(to: Target, index: Operand, array: Operands, result: Operand) -> None:
    position, found = to.variable(index), to.variable(result)
    to.require(bool(array) and core.Element(to.arguments(array), position, found, 1))


def _power(to: Target, base: Operand, exponent: Operand, result: Operand) -> None:
    """A fixed exponent makes products. Any other makes a table."""
    x, y, z = to.variables([base, exponent, result])
    if y.domain.fixed and 1 < y.domain.min <= _HIGHEST_POWER:
        partial_product = x
        for step in range(2, y.domain.min):
            reach = min(max(-x.domain.min, x.domain.max) ** step, max(-z.domain.min, z.domain.max))
            further = to.auxiliary(Domain.between(-reach, reach), f"{x.name}^{step}")
            to.require(core.Product(partial_product, x, further))
            partial_product = further
        to.require(core.Product(partial_product, x, z))
    elif y.domain == Domain.between(1, 1):
        to.require(_compare("eq", to, base, result))
    elif x.domain.size * y.domain.size > _MOST_POWERS:
        raise ValueError(f"it has more than {_MOST_POWERS:,} pairs of base and exponent")
    else:
        rows = [(a, b, c) for a in x.domain for b in y.domain for c in _raised(a, b)]
        to.require(core.Table([x, y, z], [row for row in rows if row[2] in z.domain]))


def _raised(base: int, exponent: int) -> list[int]:
    """The power, if there is one that a variable can hold. ``x^-n`` is ``1 div x^n``."""
    if abs(base) == 1:
        return [base ** (exponent % 2)]
    if exponent < 0:
        return [0] if base else []
    if base and exponent > _HIGHEST_POWER:
        return []
    power: int = base**exponent
    return [power] if abs(power) <= limits.VALUE else []


PREDICATES: dict[str, Callable[..., Any]] = {
    "int_times": partial(_operation, core.Product),
    "int_div": partial(_operation, core.Quotient),
    "int_mod": partial(_operation, core.Remainder),
    "int_abs": partial(_operation, core.Absolute),
    "int_negate": lambda to, x, y: to.require(to.linear([1, 1], [x, y], "==", 0)),
    "int_max": lambda to, x, y, z: _extremum(core.Maximum, to, z, [x, y]),
    "int_min": lambda to, x, y, z: _extremum(core.Minimum, to, z, [x, y]),
    "int_pow": _power,
    "int_pow_fixed": lambda to, x, y, z: _power(to, x, constant(y), z),
    "array_int_maximum": partial(_extremum, core.Maximum),
    "array_int_minimum": partial(_extremum, core.Minimum),
    **{
        f"array_{of}_element{form}": _element
        for of in ("int", "bool", "var_int", "var_bool")
        for form in ("", "_nonshifted")
    },
    "bool_xor": _xor,
    "bool_clause_reif": _any,
    "bool_or": lambda to, a, b, flag=True: _any(to, [a, b], [], flag),
    "bool_and": lambda to, a, b, flag=True: _all(to, [a, b], flag),
    "array_bool_or": lambda to, xs, flag=True: _any(to, xs, [], flag),
    "array_bool_and": lambda to, xs, flag=True: _all(to, xs, flag),
    "array_bool_xor": _odd,
}
"""Each adds its constraints by itself. A name is looked for here first."""
