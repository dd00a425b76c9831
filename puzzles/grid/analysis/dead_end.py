"""Where the rules of a clash lead, which is why they cannot all hold."""

from __future__ import annotations

from typing import NamedTuple

from ....core import Clash, Control, propagate
from ..document import Grid
from ..formulation import ENTRY, GIVEN, formulate


class DeadEnd(NamedTuple):
    sentence: str
    cells: tuple[str, ...]


def dead_end(grid: Grid, clash: Clash, control: Control) -> DeadEnd | None:
    """None if it takes a search to reach one.

    Values outside the clash are left out, or it might be the dead end of some other mistake.
    """
    kept = {item for rule in clash.rules if rule.key in (GIVEN, ENTRY) for item in rule.items}
    others = {cell: 0 for cell in range(grid.size**2) if grid.cell_name(cell) not in kept}
    model = formulate(grid.with_entries(others).with_givens(others)).model
    for end in propagate(model, control=control).failure()[-1:]:
        cells = (each.item for each in (*end.causes, end.variable) if each is not None)
        emptied = f", and {end.variable.name} has no value left" if end.variable else ""
        sentence = end.reason.because + emptied
        return DeadEnd(sentence, tuple(dict.fromkeys(cells)))
    return None
