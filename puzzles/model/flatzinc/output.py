"""Writes a solution as a FlatZinc solver does."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ....core import Domain
from ..program import show_truth
from .syntax import FlatZinc, Slot
from .target import Target

SOLUTION_END = "----------"


class _Assignment(NamedTuple):
    head: str
    items: list[tuple[int, int]]
    """The index of a variable, or -1 and a constant."""
    is_boolean: bool
    tail: str


class Printer:
    """It makes variables for all that is shown, so it comes before the model is solved."""

    def __init__(self, flat: FlatZinc, to: Target) -> None:
        self._assignments = []
        for shown in flat.shown:
            items = [
                (to.variable(each).index, 0) if isinstance(each, Slot) else (-1, int(each))
                for each in shown.operands
            ]
            head, tail = f"{shown.name} = ", ";\n"
            if shown.indices is not None:
                head += f"array{len(shown.indices)}d({', '.join(map(_range, shown.indices))}, ["
                tail = "]);\n"
            self._assignments.append(_Assignment(head, items, shown.is_boolean, tail))

    def text(self, values: Sequence[int]) -> str:
        lines = []
        for head, items, is_boolean, tail in self._assignments:
            numbers = [values[index] if index >= 0 else fixed for index, fixed in items]
            lines.append(head + ", ".join(map(show_truth if is_boolean else str, numbers)) + tail)
        return f"{''.join(lines)}{SOLUTION_END}\n"


def _range(values: Domain) -> str:
    return f"{values.min}..{values.max}" if values else "1..0"
