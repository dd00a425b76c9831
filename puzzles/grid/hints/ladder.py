"""Every technique, easiest first, and the choice of a step among them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from typing import NamedTuple

from . import interplay, propagated, trial
from .step import Deduction
from .techniques import als, chains, colouring, fish, singles, subsets, turbots, uniqueness, wings
from .techniques.board import Board

NO_CEILING = 1000
_MOST_OF_A_TECHNIQUE = 40

Finder = Callable[[Board, int], Iterator[Deduction]]
"""Yields the steps of a technique. It may leave out those that weigh more than the number given."""


class Rung(NamedTuple):
    weight: int
    """No step of this finder weighs less."""
    find: Finder


def _by_size(find: Callable[..., Iterator[Deduction]], weights: dict[int, int]) -> list[Rung]:
    return [Rung(weight, partial(find, size)) for size, weight in weights.items()]


_PATTERNS = [
    Rung(singles.FULL_HOUSE, singles.full_houses),
    Rung(singles.HIDDEN_IN_BOX, singles.hidden_singles),
    Rung(singles.NAKED, singles.naked_singles),
    Rung(propagated.RULE, propagated.further_rules),
    *_by_size(interplay.arguments, interplay.WEIGHTS),
    Rung(subsets.POINTING, subsets.locked_candidates),
    *_by_size(subsets.naked_subsets, subsets.NAKED),
    *_by_size(subsets.hidden_subsets, subsets.HIDDEN),
    Rung(propagated.IMPLIED_SUM, propagated.innies_and_outies),
    *_by_size(fish.plain_fish, fish.PLAIN),
    *_by_size(fish.finned_fish, fish.FINNED),
    Rung(turbots.SKYSCRAPER, turbots.turbots),
    *_by_size(wings.pivot_wings, {2: wings.XY_WING, 3: wings.XYZ_WING}),
    Rung(wings.W_WING, wings.w_wings),
    Rung(uniqueness.RECTANGLE, uniqueness.unique_rectangles),
    Rung(uniqueness.BUG, uniqueness.bug_plus_one),
    Rung(colouring.SIMPLE, colouring.simple_colouring),
    Rung(colouring.MULTIPLE, colouring.multi_colouring),
    Rung(propagated.LARGE_SUBSET, propagated.large_subsets),
    Rung(als.SMALLEST, als.als_xz),
    *(Rung(style.weight + 2, partial(chains.chains, style)) for style in chains.STYLES),
]
PATTERNS = sorted(_PATTERNS, key=lambda rung: rung.weight)


def easiest_step(board: Board, ceiling: int = NO_CEILING) -> Deduction | None:
    """The lightest step, if any weighs ``ceiling`` or less."""
    best = None
    for rung in PATTERNS:
        if rung.weight > ceiling:
            break
        step = next(rung.find(board, ceiling), None)
        if step and step.weight <= ceiling:
            best, ceiling = step, step.weight - 1
    if best is None and ceiling >= trial.EASIEST:
        return next(trial.contradictions(board, ceiling), None)
    return best


def all_steps(board: Board) -> list[Deduction]:
    """The steps available, easiest first. Of those with the same effect, the easiest is kept."""
    found = (
        step
        for rung in PATTERNS
        for step in islice(_distinct(rung.find(board, NO_CEILING)), _MOST_OF_A_TECHNIQUE)
    )
    steps = list(_distinct(iter(sorted(found, key=lambda step: step.weight))))
    return steps or list(trial.contradictions(board, NO_CEILING))


def _distinct(steps: Iterator[Deduction]) -> Iterator[Deduction]:
    effects = set()
    for step in steps:
        effect = step.place, frozenset(step.remove)
        if effect not in effects:
            effects.add(effect)
            yield step


def follow(board: Board, ceiling: int = NO_CEILING) -> Iterator[Deduction]:
    """Take the easiest step again and again, changing ``board``, until none is left."""
    while board.empty and (step := easiest_step(board, ceiling)):
        board.poll()
        board.apply(step)
        yield step


def advance(board: Board, ceiling: int) -> None:
    """Take ``board`` as far as steps that weigh ``ceiling`` or less will go."""
    for _ in follow(board, ceiling):
        pass
