"""Floats, which only parameters may be."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from functools import partial
from typing import Any

from .algebra import fitting
from .partial import Guards
from .syntax import outside_subset
from .terms import MistakeError, Term
from .values import Interval, Value, mismatch

_OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "^": math.pow,
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
    "=": operator.eq, "!=": operator.ne, "..": Interval,
}  # fmt: skip


def real(value: Value) -> float:
    if isinstance(value, Term):
        raise MistakeError(outside_subset("floats that depend on variables"))
    if not isinstance(value, int | float):
        raise mismatch("a number", value)
    return float(value)


def apply(left: Value, sign: str, right: Value) -> Value:
    if sign == "/" and (isinstance(left, Term) or isinstance(right, Term)):
        raise MistakeError(outside_subset("“/” on variables; div divides integers"))
    if sign not in _OPERATORS:
        raise MistakeError(f"“{sign}” does not take a float")
    return calculated(_OPERATORS[sign], left, right)


def calculated(function: Callable[..., Any], *arguments: Value) -> Value:
    try:
        result: Value = function(*map(real, arguments))
    except ZeroDivisionError:
        raise MistakeError("this divides by zero") from None
    except (ValueError, OverflowError):
        result = math.nan
    if isinstance(result, float) and not math.isfinite(result):
        raise MistakeError("this has no value that a float can hold")
    return fitting(result) if type(result) is int else result


def _of_one(function: Callable[[float], float], _: Guards, x: Value) -> Value:
    return calculated(function, x)


def _round(x: float) -> int:
    """Halves go away from zero."""
    whole = math.trunc(x)
    return whole + (int(math.copysign(1, x)) if abs(x - whole) >= 0.5 else 0)


_OF_ONE: dict[str, Callable[[float], float]] = {
    "ceil": math.ceil, "floor": math.floor, "round": _round, "int2float": float, "sqrt": math.sqrt,
    "exp": math.exp, "ln": math.log, "log2": math.log2, "log10": math.log10, "sin": math.sin,
    "cos": math.cos, "tan": math.tan, "asin": math.asin, "acos": math.acos, "atan": math.atan,
}  # fmt: skip

FUNCTIONS: dict[str, Callable[..., Value]] = {
    **{name: partial(_of_one, function) for name, function in _OF_ONE.items()},
    "log": lambda _, base, x: calculated(math.log, x, base),
}
