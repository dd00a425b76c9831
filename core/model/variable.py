"""An unknown of a model."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from .domain import Domain


class Variable:
    """An integer unknown. Make one with :meth:`Model.variable`.

    ``item`` names the thing in the user's document that the variable describes: a cell, a piece,
    a task. An ``auxiliary`` variable only helps to state the model, so solutions that differ in
    nothing else count as one.
    """

    def __init__(
        self,
        index: int,
        domain: Domain,
        name: str,
        item: str,
        auxiliary: bool,
        show: Callable[[int], str],
    ) -> None:
        self.index = index
        self.domain = domain
        self.name = name
        self.item = item
        self.auxiliary = auxiliary
        self.show = show

    def __repr__(self) -> str:
        return self.name


def distinct(variables: Iterable[Variable]) -> list[Variable]:
    """Each variable once, in order of first appearance."""
    return list({variable.index: variable for variable in variables}.values())
