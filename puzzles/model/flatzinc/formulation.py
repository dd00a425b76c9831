"""Makes a program of a FlatZinc file that was opened as a document."""

from __future__ import annotations

import itertools

from ....core import Domain
from ...files.errors import InputError
from ..language.typecheck import float_variable
from ..pace import Pace, without_collection
from ..program import Cell, Declared, Program, ValueType, show_truth
from .reader import read_flatzinc
from .syntax import FlatZinc, FloatVariableError, Operand, Slot
from .target import Target
from .translation import Labels, prepare, translate


@without_collection()
def flat_program(text: str, pace: Pace) -> tuple[Program, FlatZinc, Target]:
    """Its declared variables are those that the file asks to have printed."""
    try:
        flat = read_flatzinc(text, pace)
    except FloatVariableError as error:
        raise InputError(float_variable(error.name), error.line) from None
    to = prepare(flat, Labels())
    program = Program(to.model, labour=5 * (len(flat.calls) + len(flat.slots)))
    for name, operands, is_boolean, indices in flat.shown:
        labels = tuple(tuple(map(str, index)) for index in indices or ())
        names = [f"{name}[{','.join(each)}]" for each in itertools.product(*labels)]
        pairs = zip(names if indices else [name], operands, strict=True)
        cells = [_cell(to, *pair, is_boolean) for pair in pairs]
        kind: ValueType = "bool" if is_boolean else "int"
        program.declared.append(Declared(name, cells, tuple(map(len, labels)), kind, labels))
    translate(flat, to, Labels(), pace)
    return program, flat, to


def _cell(to: Target, name: str, operand: Operand, is_boolean: bool) -> Cell:
    if not isinstance(operand, Slot):
        value = Domain.of([int(operand)])
        return Cell(name, to.model.variable(value, name, show=show_truth if is_boolean else str))
    if operand not in to.made:
        to.declare(operand, name, auxiliary=False)
    return Cell(name, to.made[operand])
