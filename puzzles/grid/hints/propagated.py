"""Steps that the engine's propagators make from one rule, told with the engine's reasons."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from statistics import fmean

from ....core import Consistency, Domain, Propagation
from ....core.base.english import capitalised
from ....core.engine.listener import DECISION
from ....core.engine.store import Store
from ....core.explain.history import Explanation, History
from ..filtering import Masks
from .sources import Source
from .step import Candidates, Deduction
from .techniques.bits import values_in
from .techniques.board import Board
from .techniques.words import ruled_out, so

RULE = 22
IMPLIED_SUM = 31
"""The weight of a sum of one cell. Each further cell adds ``_PER_CELL``."""
LARGE_SUBSET = 57
_PER_CELL = 5
_MOST_REASONS_TOLD = 3


def further_rules(board: Board, ceiling: int) -> Iterator[Deduction]:
    """What one condition of a clue rules out: the fewest empty cells first, then the least left."""

    def effort(found: tuple[Source, Masks]) -> tuple[int, float]:
        source, left = found
        return sum(not board.values[cell] for cell in source.cells), fmean(
            mask.bit_count() for mask in left
        )

    for source, left in sorted(_narrowing(board, board.geometry.sources.clues), key=effort):
        yield _told(board, source, left, source.technique, RULE)


def innies_and_outies(board: Board, ceiling: int) -> Iterator[Deduction]:
    for source, left in _narrowing(board, board.geometry.sources.sums):
        remove = _removed(board, source, left)
        yield Deduction(
            source.technique,
            IMPLIED_SUM + _PER_CELL * (len(source.cells) - 1),
            f"the cages in and around {source.rule.name}",
            so(board, source.rule.text, remove),
            remove=remove,
            base=(source.cells,),
        )


def large_subsets(board: Board, ceiling: int) -> Iterator[Deduction]:
    """Subsets past quads, by matching. Up to 9 cells, each has a complement that is smaller."""
    houses = board.geometry.sources.houses if board.size > 9 else []
    for source, left in _narrowing(board, houses):
        yield _told(board, source, left, "Large subset", LARGE_SUBSET)


def _masks(board: Board, source: Source) -> Masks:
    masks, values = board.masks, board.values
    return tuple([masks[cell] or 1 << values[cell] >> 1 for cell in source.cells])


def _narrowing(board: Board, sources: Sequence[Source]) -> Iterator[tuple[Source, Masks]]:
    """Those that remove something, each with what it leaves."""
    for source in sources:
        board.poll()
        masks = _masks(board, source)
        if (left := source.filter(masks)) and left != masks:
            yield source, left


def _removed(board: Board, source: Source, left: Masks) -> Candidates:
    pairs = zip(source.cells, left, strict=True)
    return tuple((cell, v) for cell, mask in pairs for v in values_in(board.masks[cell] & ~mask))


def _history(board: Board, source: Source) -> History:
    model = board.geometry.model.copy()
    model.constraints = source.constraints
    store = Store(model, Consistency.DOMAIN)
    for cell, mask in zip(source.cells, _masks(board, source), strict=True):
        store.keep_bits(store.vars[cell], mask)
    store.post_all()
    return Propagation(store, store.fixpoint()).history


def _told(board: Board, source: Source, left: Masks, technique: str, weight: int) -> Deduction:
    history = _history(board, source)
    by_reason: dict[str, list[Explanation]] = {}
    for position, step in enumerate(history.steps):
        if step.cause != DECISION:
            for explanation in history.explain(position):
                by_reason.setdefault(explanation.reason.because, []).append(explanation)
    lines = [
        f"{capitalised(because)}, so {ruled_out(board, _lost(explanations))}."
        for because, explanations in by_reason.items()
    ]
    remove, rule = _removed(board, source, left), source.rule
    brief = len(lines) <= _MOST_REASONS_TOLD
    return Deduction(
        technique,
        weight,
        rule.name,
        " ".join(lines) if brief else so(board, capitalised(rule.text), remove),
        remove=remove,
        base=(source.cells,),
        detail=() if brief else tuple(lines),
        clues=(source.clue,) if source.clue else (),
    )


def _lost(explanations: list[Explanation]) -> Candidates:
    removals: list[tuple[int, Domain]] = [
        (each.variable.index, each.removed) for each in explanations if each.variable is not None
    ]
    return tuple((cell, value) for cell, values in removals for value in values)
