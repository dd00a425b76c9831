"""Declares the model's own variables under their names, as ``gridwright_declared.mzn`` has
the compiler describe them."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Sequence
from typing import Any

from ....core import Domain, Variable
from ....core.base.rule import DEFINITION
from ..flatzinc.syntax import Call, FlatZinc, Operand, Slot
from ..flatzinc.target import Target
from ..language.typecheck import float_variable
from ..program import ABSENT, Cell, Declared, Program, ValueType, show_truth
from .sources import Sources, refuse

_DESCRIPTIONS = {
    f"gridwright_{what}"
    for what in ("indices", "integers", "booleans", "optionals", "set", "float")
}


class _Names:
    """Shows values as the members of an enum or as Booleans, and one as absent."""

    def __init__(self, members: Sequence[str], first: int, absent: int | None = None) -> None:
        self.words = dict(enumerate(members, first))
        if absent is not None:
            self.words[absent] = ABSENT

    def __call__(self, value: int) -> str:
        return self.words.get(value) or str(value)


def declare_variables(flat: FlatZinc, to: Target, program: Program, sources: Sources) -> None:
    """Takes the descriptions out of ``flat``."""
    described: dict[str, list[Call]] = {name: [] for name in sources.variables}
    for call in flat.calls:
        if call.name in _DESCRIPTIONS:
            described[call.arguments[0]].append(call)
    ours = {*_DESCRIPTIONS, "gridwright_enum"}
    flat.calls = [call for call in flat.calls if call.name not in ours]
    for name, calls in described.items():
        if not calls:  # the compiler gave up on the declarations themselves
            continue
        if any(call.name == "gridwright_float" for call in calls):
            raise refuse(sources.variables[name][0], float_variable(name))
        labels = tuple(tuple(c.arguments[1]) for c in calls if c.name == "gridwright_indices")
        names = [f"{name}[{','.join(each)}]" for each in itertools.product(*labels)]
        bare = Declared(name, [], tuple(map(len, labels)), labels=labels)
        parts = [call for call in calls if call.name != "gridwright_indices"]
        declare = _scalars if parts and parts[0].name != "gridwright_set" else _sets
        program.declared.append(declare(to, program, bare, names if labels else [name], parts))


def _scalars(
    to: Target, program: Program, bare: Declared, names: list[str], calls: list[Call]
) -> Declared:
    operands, *rest = calls[0].arguments[1:]
    members: list[str] = rest[0] if rest else []
    kind: ValueType = "bool" if not rest or rest[2:] == [True] else "enum" if members else "int"
    absent = rest[1] if len(rest) > 1 else None
    show: Callable[[int], str] = show_truth if kind == "bool" else str
    if members or absent is not None:
        show = (
            _Names(["false", "true"], 0, absent) if kind == "bool" else _Names(members, 1, absent)
        )
    program.enums.update(zip(members, itertools.count(1)))
    cells = [_cell(to, *pair, show) for pair in zip(names, operands, strict=True)]
    if absent is not None:
        program.absent |= {cell.variable.name: absent for cell in cells}
    return bare._replace(cells=cells, type=kind)


def _sets(
    to: Target, program: Program, bare: Declared, names: list[str], calls: list[Call]
) -> Declared:
    cells = [
        _cell(to, f"{member} in {name}", operand, show_truth)
        for name, call in zip(names, calls, strict=True)
        for operand, member in zip(*call.arguments[1:3], strict=True)
    ]
    members: list[Any] = [call.arguments[2] for call in calls]
    return bare._replace(cells=cells, type="bool", members=members)


def _cell(to: Target, name: str, operand: Operand, show: Callable[[int], str]) -> Cell:
    """The compiler makes one variable of those that are equal. They stay one if they look alike."""
    variable: Variable
    if not isinstance(operand, Slot):
        variable = to.model.variable(Domain.of([int(operand)]), name)
    elif operand not in to.made:
        variable = to.declare(operand, name, auxiliary=False)
    elif to.made[operand].show is show:
        return Cell(name, to.made[operand])
    else:
        twin = Slot(name, operand.domain, operand.is_boolean, {})
        variable, to.rule = to.declare(twin, name, auxiliary=False), DEFINITION
        to.require(to.linear([1, -1], [twin, operand], "==", 0))
    variable.show = show
    return Cell(name, variable)
