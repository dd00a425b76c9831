"""Why a cell cannot hold a value, in a sentence and as cells to light up."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from ....core import Control
from ....core.explain.history import Explanation, History
from ..document import Grid
from ..formulation import barring
from ..glance import glance_of
from ..houses import layout_of
from .candidates import propagation_of

_MOST_LINKS = 12
_MOST_SPELLED_OUT = 8
_LONGEST_NAMED = 60
"""In letters: about two lines of the side panel."""


class Link(NamedTuple):
    sentence: str
    cells: tuple[str, ...]


class Why(NamedTuple):
    """Cells are given by name."""

    cell: int
    value: int
    sentence: str
    causes: tuple[str, ...] = ()
    region: tuple[str, ...] = ()
    """The cells of the rule that is at work."""
    chain: tuple[Link, ...] = ()
    """The nearest of the deductions that the sentence relies on."""
    origins: tuple[str, ...] = ()
    """The givens and entries that it all goes back to."""


def direct_reason(grid: Grid, cell: int, value: int) -> Why | None:
    """A peer, a clue or a strike that rules the value out at a glance."""
    name, symbol, values = grid.cell_name(cell), grid.symbol(value), grid.values
    layout = layout_of(grid)

    def why(because: str, causes: Iterable[int], region: Iterable[int], role: str = "") -> Why:
        subject = f"{role} is not" if role else f"{name} cannot be"
        sentence = f"{because}, so {subject} {symbol}"
        lit, around = (tuple(map(grid.cell_name, cells)) for cells in (causes, region))
        return Why(cell, value, sentence, lit, around)

    for group in layout.groups_of[cell]:
        for peer in group.cells:
            if peer != cell and values[peer] == value:
                because = f"{grid.cell_name(peer)} in {group.name} is {symbol}"
                return why(because, [peer], group.cells)
    if objection := glance_of(layout).objection(values, cell, value):
        condition, because, causes = objection
        return why(because, causes, condition.cells, condition.role(cell))
    if (cell, value) in grid.barred:
        return why(barring(grid, cell, value), (), ())
    marks = grid.marks_by_cell().get(cell)
    if marks is not None and value in marks.strikes:
        return Why(cell, value, f"You struck {symbol} out of {name}")
    return None


def direct_reasons(grid: Grid, cell: int, gone: Iterable[int]) -> tuple[list[Why], list[int]]:
    """One reason for each house or clue that rules some of ``gone`` out, and the values left over.

    A reason that speaks of several values has 0 as its ``value``.
    """
    values, left, found = grid.values, set(gone), []

    def add(
        ruled_out: Sequence[int], cause: str, lit: Iterable[str], around: Iterable[str]
    ) -> None:
        named = any_of(grid, ruled_out)
        if len(named) > _LONGEST_NAMED:
            named = f"any of {len(ruled_out)} values"
        sentence = f"Not {named}: {cause}"
        value = ruled_out[0] if len(ruled_out) == 1 else 0
        found.append(Why(cell, value, sentence, _unique(lit), tuple(around)))
        left.difference_update(ruled_out)

    for group in layout_of(grid).groups_of[cell]:
        if peers := [peer for peer in group.cells if values[peer] in left]:
            held = sorted({values[peer] for peer in peers})
            names = (map(grid.cell_name, cells) for cells in (peers, group.cells))
            add(held, f"already in {group.name}", *names)
    by_cause: dict[str, list[Why]] = {}
    for value in sorted(left):
        if why := direct_reason(grid, cell, value):
            struck = "" if ", so " in why.sentence else "struck out by you"
            by_cause.setdefault(struck or why.sentence.rpartition(", so ")[0], []).append(why)
    for cause, whys in by_cause.items():
        lit = (name for why in whys for name in why.causes)
        add([why.value for why in whys], cause, lit, whys[0].region)
    return found, sorted(left)


def any_of(grid: Grid, values: Sequence[int]) -> str:
    """Ascending values as "1, 4 or 7". None is left out, but among many a run is "4 to 9"."""
    parts: list[str] = []
    for _, pairs in groupby(enumerate(values), lambda pair: pair[1] - pair[0]):
        run = [grid.symbol(value) for _, value in pairs]
        long = len(run) > 2 and len(values) > _MOST_SPELLED_OUT
        parts += [f"{run[0]} to {run[-1]}"] if long else run
    return f"{', '.join(parts[:-1])} or {parts[-1]}" if len(parts) > 1 else "".join(parts)


def deduced_reason(grid: Grid, cell: int, value: int, control: Control) -> Why:
    """For a value that is gone, but not at a glance."""
    history = propagation_of(grid, control).history
    found = recorded_reason(history, cell, value)
    return found or Why(
        cell, value, f"No solution has {grid.symbol(value)} in {grid.cell_name(cell)}"
    )


def recorded_reason(history: History, cell: int, value: int) -> Why | None:
    explanation = history.why(history.model.variables[cell], value)
    if explanation is None:
        return None
    chain = list(history.chain([explanation]))
    origins = [rule for rule in (each.rule for each in chain) if rule and not rule.background]
    deductions = [each for each in chain[1:] if each.reason.facts or each.rule is None]
    return Why(
        cell,
        value,
        explanation.sentence,
        _names(explanation),
        explanation.rule.items if explanation.rule else (),
        tuple(Link(each.sentence, _names(each, subject=True)) for each in deductions[:_MOST_LINKS]),
        _unique(item for rule in origins for item in rule.items),
    )


def _names(explanation: Explanation, *, subject: bool = False) -> tuple[str, ...]:
    variables = [*explanation.causes, explanation.variable if subject else None]
    return _unique(variable.item for variable in variables if variable is not None)


def _unique(names: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(names))
