"""Steps that the engine's propagators make from one rule, told with the engine's reasons."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from statistics import fmean

from ....core import Consistency, Domain, Propagation
from ....core.base.english import capitalised
from ....core.base.terms import Constraint
from ....core.constraints.distinct_sum import DistinctSum
from ....core.constraints.pair import Differ, Less
from ....core.engine.listener import DECISION
from ....core.engine.store import Store
from ....core.explain.history import Explanation
from .step import Candidates, Deduction
from .techniques.bits import bit, values_in
from .techniques.board import Board
from .techniques.words import names, ruled_out, so

RULE = 22
IMPLIED_SUM = 31
"""The weight of a sum of one cell. Each further cell adds ``_PER_CELL``."""
LARGE_SUBSET = 57
_PER_CELL = 5
_MOST_REASONS_TOLD = 3


def further_rules(board: Board, ceiling: int) -> Iterator[Deduction]:
    """What one cage, thermometer or sign rules out. The rule that leaves least comes first."""
    found = []
    for constraints in board.geometry.further:
        if not isinstance(constraints[0], Differ) and (store := _filtered(board, constraints)):
            left = fmean(store.vars[cell].size for cell in _cells(board, constraints))
            found.append((left, constraints, store))
    for _, constraints, store in sorted(found, key=lambda each: each[0]):
        yield _told(board, constraints, store, _technique(constraints[0]), RULE)


def _technique(constraint: Constraint) -> str:
    if isinstance(constraint, Less):
        return "Thermometer" if constraint.rule.name else "Inequality sign"
    return "Cage sum" if isinstance(constraint, DistinctSum) else "Different values"


def innies_and_outies(board: Board, ceiling: int) -> Iterator[Deduction]:
    for constraint in board.geometry.implied:
        if store := _filtered(board, [constraint]):
            cells = _cells(board, [constraint])
            remove = _removed(board, cells, store)
            yield Deduction(
                "Innies and outies",
                IMPLIED_SUM + _PER_CELL * (len(cells) - 1),
                f"the cages in and around {constraint.rule.name}",
                so(board, constraint.rule.text, remove),
                remove=remove,
                base=(tuple(cells),),
            )


def large_subsets(board: Board, ceiling: int) -> Iterator[Deduction]:
    """Subsets past quads, by matching. Up to 9 cells, each has a complement that is smaller."""
    if board.size <= 9:
        return
    houses = {house.name for house in board.geometry.houses}
    for constraint in board.geometry.model.constraints:
        if constraint.rule.name in houses and (store := _filtered(board, [constraint])):
            yield _told(board, [constraint], store, "Large subset", LARGE_SUBSET)


def _cells(board: Board, constraints: Sequence[Constraint]) -> list[int]:
    return sorted({variable.index for each in constraints for variable in each.scope})


def _filtered(board: Board, constraints: Sequence[Constraint]) -> Store | None:
    """A store in which ``constraints`` alone have run on the board, if they removed anything."""
    cells = _cells(board, constraints)
    if not board.union(cells):
        return None
    board.poll()
    model = board.geometry.model.copy()
    model.constraints = list(constraints)
    store = Store(model, Consistency.DOMAIN)
    for cell in cells:
        store.keep_bits(store.vars[cell], board.masks[cell] or bit(board.values[cell]))
    before = store.trail.length
    store.post_all()
    return store if store.fixpoint() and store.trail.length > before else None


def _removed(board: Board, cells: list[int], store: Store) -> Candidates:
    lost = ((cell, board.masks[cell] & ~store.vars[cell].bits) for cell in cells)
    return tuple((cell, value) for cell, mask in lost for value in values_in(mask))


def _told(
    board: Board, constraints: Sequence[Constraint], store: Store, technique: str, weight: int
) -> Deduction:
    cells = _cells(board, constraints)
    history = Propagation(store, consistent=True).history
    by_reason: dict[str, list[Explanation]] = {}
    for position, step in enumerate(history.steps):
        if step.cause != DECISION:
            for explanation in history.explain(position):
                by_reason.setdefault(explanation.reason.because, []).append(explanation)
    lines = [
        f"{capitalised(because)}, so {ruled_out(board, _lost(explanations))}."
        for because, explanations in by_reason.items()
    ]
    remove = _removed(board, cells, store)
    rule = constraints[0].rule
    brief = len(lines) <= _MOST_REASONS_TOLD
    return Deduction(
        technique,
        weight,
        rule.name or names(board, cells),
        " ".join(lines) if brief else so(board, capitalised(rule.text), remove),
        remove=remove,
        base=(tuple(cells),),
        detail=() if brief else tuple(lines),
    )


def _lost(explanations: list[Explanation]) -> Candidates:
    removals: list[tuple[int, Domain]] = [
        (each.variable.index, each.removed) for each in explanations if each.variable is not None
    ]
    return tuple((cell, value) for cell, values in removals for value in values)
