"""Products, division, absolute values and extremes.

Each is a function, so its truth is whether a variable made to hold the function's value equals
the result.
"""

from ortools.sat.python import cp_model

from ...base.terms import Variable
from ...constraints.arithmetic.absolute import Absolute
from ...constraints.arithmetic.division import Quotient, Remainder
from ...constraints.arithmetic.extremum import Extremum
from ...constraints.arithmetic.product import Product
from ..target import Target, translate
from ..truth import Literal, all_of, compared, negated, truth


@translate.register
def _function(constraint: Product | Absolute | Extremum, target: Target) -> None:
    _equate(constraint, target, target[constraint.result])


@truth.register
def _is_function(constraint: Product | Absolute | Extremum, target: Target) -> Literal:
    sizes = [_size(variable) for variable in constraint.scope[:-1]]
    limit = sizes[0] * sizes[1] if isinstance(constraint, Product) else max(sizes)
    value = target.cp.new_int_var(-limit, limit, "")
    _equate(constraint, target, value)
    return compared(target, value, "==", target[constraint.result])


def _equate(
    constraint: Product | Absolute | Extremum, target: Target, value: cp_model.IntVar
) -> None:
    operands = target.all(constraint.scope[:-1])
    if isinstance(constraint, Product):
        target.cp.add_multiplication_equality(value, operands)
    elif isinstance(constraint, Absolute):
        target.cp.add_abs_equality(value, operands[0])
    elif constraint.sign > 0:
        target.cp.add_max_equality(value, operands)
    else:
        target.cp.add_min_equality(value, operands)


@translate.register
def _division(constraint: Quotient | Remainder, target: Target) -> None:
    target.cp.add(target[constraint.right] != 0)
    target.cp.add(_divided(constraint, target) == target[constraint.result])


@truth.register
def _is_division(constraint: Quotient | Remainder, target: Target) -> Literal:
    equal = compared(target, _divided(constraint, target), "==", target[constraint.result])
    return all_of(target, [equal, ~target.equals(constraint.right, 0)])


def _divided(constraint: Quotient | Remainder, target: Target) -> cp_model.IntVar:
    """CP-SAT rounds as we do, but wants a positive divisor. A divisor of 0 counts as 1."""
    cp, limit = target.cp, _size(constraint.left)
    dividend, divisor = target[constraint.left], target[constraint.right]
    size = cp.new_int_var(1, max(1, _size(constraint.right)), "")
    cp.add_max_equality(size, [divisor, -divisor, 1])
    value = cp.new_int_var(-limit, limit, "")
    if isinstance(constraint, Remainder):
        cp.add_modulo_equality(value, dividend, size)
        return value
    cp.add_division_equality(value, dividend, size)
    signed = cp.new_int_var(-limit, limit, "")
    positive = compared(target, divisor, ">=", 0)
    cp.add(signed == value).only_enforce_if(positive)
    cp.add(signed == -value).only_enforce_if(negated(positive))
    return signed


def _size(variable: Variable) -> int:
    return max(-variable.domain.min, variable.domain.max)
