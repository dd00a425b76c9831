"""Trial and error: assume a candidate, and let the engine run into a contradiction."""

from __future__ import annotations

from collections.abc import Iterator
from heapq import nsmallest
from math import log2

from ....core import Consistency, Propagation
from ....core.base.english import counted
from ....core.engine.intvar import IntVar
from ....core.explain.history import Explanation, History
from ....core.explain.step import Step, StepKind
from .step import TRIAL, Candidate, Deduction, Link
from .techniques.bits import bit, values_in
from .techniques.board import Board
from .techniques.prober import Prober
from .techniques.words import name, symbol

EASIEST = 80
_WITH_SUBSETS = 90
_WITH_GUESSES = 100
_MOST_SUSPECTS = 400
"""More than any 9 x 9 has. In a larger grid, those in the emptiest cells wait."""
_PROOFS_COMPARED = 3


def contradictions(board: Board, ceiling: int) -> Iterator[Deduction]:
    """The shortest contradiction by singles; failing that by subsets; failing that by search."""
    suspects = _suspects(board)
    for consistency, weight in (
        (Consistency.SINGLES, EASIEST),
        (Consistency.DOMAIN, _WITH_SUBSETS),
    ):
        prober = _prober(board, consistency)
        lengths = ((_length(prober, suspect), suspect) for suspect in suspects)
        failed = nsmallest(_PROOFS_COMPARED, (each for each in lengths if each[0] >= 0))
        if failed:
            # A trail also holds changes that played no part, so the proofs are compared anew.
            proofs = [_Proof(board, prober, suspect) for _, suspect in failed]
            yield min(proofs, key=lambda proof: len(proof.forced)).deduction(weight)
            return
    if board.solution is not None and suspects:
        yield _by_search(board, suspects)


def _suspects(board: Board) -> list[Candidate]:
    cells = sorted(range(len(board.masks)), key=lambda cell: board.masks[cell].bit_count())
    found = [(cell, value) for cell in cells for value in values_in(board.masks[cell])]
    if board.solution is not None:
        found = [(cell, value) for cell, value in found if board.solution[cell] != value]
    return found[:_MOST_SUSPECTS]


def _prober(board: Board, consistency: Consistency) -> Prober:
    prober = Prober(board.geometry.model, consistency, board.control)
    pairs = zip(board.masks, board.values, strict=True)
    prober.restrict([bit(value) if value else mask for mask, value in pairs])
    return prober


def _length(prober: Prober, suspect: Candidate) -> int:
    """The length of the trail when assuming ``suspect`` fails, or -1 if it does not."""
    prober.push()
    length = -1 if prober.assume(*suspect) else prober.store.trail.length
    prober.pop()
    return length


class _Proof:
    """The placements, forced by one assumption, that its contradiction rests on."""

    def __init__(self, board: Board, prober: Prober, suspect: Candidate) -> None:
        self.board = board
        self.suspect = suspect
        self.history = history = _failure(prober, suspect)
        self.ending = history.explain(len(history.steps) - 1)
        self.used: dict[int, list[Explanation]] = {}
        for explanation in history.chain(self.ending):
            self.used.setdefault(explanation.position, []).append(explanation)
        steps = history.steps
        self.forced = [
            position
            for position in sorted(self.used)
            if steps[position].after.fixed and steps[position].variable != suspect[0]
        ]

    def deduction(self, weight: int) -> Deduction:
        board, (cell, value) = self.board, self.suspect
        where, shown = name(board, cell), symbol(board, value)
        forced = [self._placement(position) for position in self.forced]
        lines = [
            f"{self.used[position][0].reason.because}, "
            f"so {name(board, at)} is {symbol(board, its)}."
            for position, (at, its) in zip(self.forced, forced, strict=True)
        ]
        end = self._end()
        return Deduction(
            TRIAL,
            weight + min(len(forced) // 2, 9),
            where,
            f"No pattern applies, so try {shown} in {where}. It forces "
            f"{counted(len(forced), 'more cell')}, and then {end}. So {where} cannot be {shown}.",
            remove=(self.suspect,),
            base=((cell,),),
            cover=(self._broken_cells(),),
            pattern=tuple(forced),
            links=self._arrows(),
            detail=(f"Suppose that {where} is {shown}.", *lines, f"But then {end}."),
        )

    def _placement(self, position: int) -> Candidate:
        step = self.history.steps[position]
        return step.variable, step.after.min

    def _end(self) -> str:
        emptied = self.history.steps[-1].variable
        if emptied >= 0:
            return f"{name(self.board, emptied)} has no value left"
        return self.ending[0].reason.because

    def _broken_cells(self) -> tuple[int, ...]:
        last = self.history.steps[-1]
        if last.variable >= 0:
            return (last.variable,)
        return tuple(each.index for each in self.history.model.constraints[last.cause].scope)

    def _arrows(self) -> tuple[Link, ...]:
        """An arrow to each forced placement from the latest one that it rests on."""
        steps = self.history.steps
        latest: dict[int, int] = {}
        """For each cell, the latest forced placement behind what it has lost so far."""
        arrows = []
        for position in sorted(self.used):
            facts = (fact for each in self.used[position] for fact in each.reason.facts)
            cell = steps[position].variable
            source = max((latest.get(fact.variable.index, -1) for fact in facts), default=-1)
            latest[cell] = max(source, latest.get(cell, -1))
            if position in self.forced:
                start = self._placement(latest[cell]) if latest[cell] >= 0 else self.suspect
                arrows.append(Link((start,), (self._placement(position),), strong=True))
                latest[cell] = position
        return tuple(arrows)


def _failure(prober: Prober, suspect: Candidate) -> History:
    """The changes from assuming ``suspect`` to the dead end. The position before them comes first,
    as steps that remove nothing, so that no reason is sought for it."""
    store = prober.store
    steps = [_unchanged(var) for var in store.vars]
    mark = store.trail.length
    prober.push()
    prober.assume(*suspect)
    steps += Propagation(store, consistent=False).history.steps[mark:]
    prober.pop()
    return History(store.model, steps)


def _unchanged(var: IntVar) -> Step:
    domain = var.domain()
    return Step(StepKind.PRUNING, var.index, domain, domain)


def _by_search(board: Board, suspects: list[Candidate]) -> Deduction:
    """The false candidate that takes the fewest further guesses to refute."""
    prober = _prober(board, Consistency.SINGLES)
    best: tuple[int, Candidate] | None = None
    allowed = 1
    while best is None:
        for suspect in suspects:
            limit = allowed if best is None else best[0] - 1
            prober.push()
            if limit and prober.assume(*suspect) and prober.refutes(limit):
                best = prober.guesses, suspect
            prober.pop()
        allowed *= 4
        suspects = suspects[: max(len(suspects) * 2 // 3, 8)]
    guesses, (cell, value) = best
    where, shown = name(board, cell), symbol(board, value)
    text = (
        f"No pattern applies, and no single assumption fails by itself. Try {shown} in {where}: "
        f"after {counted(guesses, 'further guess', 'further guesses')}, every choice has ended in "
        f"a contradiction. So {where} cannot be {shown}."
    )
    weight = _WITH_GUESSES + round(3 * log2(guesses))
    return Deduction(TRIAL, weight, where, text, remove=((cell, value),), base=((cell,),))
