"""The search for short arguments that rule a candidate out.

An argument supposes a candidate, and has one rule at a time narrow its own cells, until a rule
cannot hold. A value that is settled on the way leaves its peers, but nothing further follows for
free, so the length of an argument is all that a player has to hold in mind. The search is breadth
first over every candidate at once.
"""

from __future__ import annotations

from functools import lru_cache
from heapq import nlargest
from typing import NamedTuple

from .sources import Source
from .step import Candidate
from .techniques.bits import bit, values_in
from .techniques.board import Board, Geometry

_WIDEST = 400
"""Every argument of two links is tried. So many go on from there: those that narrowed most."""

Changes = dict[int, int]
"""The mask of each cell that the argument has narrowed."""


class Argument(NamedTuple):
    suspect: Candidate
    changes: Changes
    links: tuple[Source, ...] = ()
    narrowed: int = 0
    """How many candidates the links have removed."""


def cost(board: Board, argument: Argument) -> tuple[int, int]:
    cells = {cell for link in argument.links for cell in link.cells if board.masks[cell]}
    return len({link.clue or link for link in argument.links}), len(cells)


class Search:
    """It is kept from one length to the next, between which other techniques have their turn."""

    def __init__(
        self, geometry: Geometry, masks: tuple[int, ...], solution: tuple[int, ...]
    ) -> None:
        self.masks = masks
        self._peers = geometry.peer_lists
        self._sources = geometry.sources.by_cell
        self._houses = set(geometry.sources.houses)
        suspects = (
            (cell, value)
            for cell, mask in enumerate(masks)
            for value in values_in(mask)
            if mask != bit(value) and not (solution and solution[cell] == value)
        )
        self._open = [Argument(each, self.supposing(each)) for each in suspects]
        self._complete: list[list[Argument]] = []

    def complete(self, length: int, board: Board) -> list[Argument]:
        while len(self._complete) < length:
            self._lengthen(board)
        return self._complete[length - 1]

    def supposing(self, suspect: Candidate) -> Changes:
        changes: Changes = {}
        self._narrow(changes, suspect[0], bit(suspect[1]))
        return changes

    def following(self, changes: Changes, link: Source) -> Changes | None:
        """None if ``link`` cannot hold, and the same ``changes`` if it has nothing to add."""
        masks = self.masks
        before = tuple([changes.get(cell, masks[cell]) for cell in link.cells])
        after = link.filter(before)
        if after is None or after == before:
            return None if after is None else changes
        changes = changes.copy()
        for cell, old, new in zip(link.cells, before, after, strict=True):
            if new != old:
                self._narrow(changes, cell, new)
        return changes

    def _narrow(self, changes: Changes, cell: int, mask: int) -> None:
        masks = self.masks
        changes[cell] = changes.get(cell, masks[cell]) & mask
        if not mask & (mask - 1):
            for peer in self._peers[cell]:
                if (old := changes.get(peer, masks[peer])) & mask:
                    changes[peer] = old & ~mask

    def _lengthen(self, board: Board) -> None:
        complete: dict[Candidate, Argument] = {}
        longer: dict[object, Argument] = {}
        for argument in self._open:
            board.poll()
            suspect, changes = argument.suspect, argument.changes
            for link in dict.fromkeys([each for cell in changes for each in self._sources[cell]]):
                links = (*argument.links, link)
                after = self.following(changes, link)
                if after is None or (after is not changes and 0 in after.values()):
                    found = Argument(suspect, changes, links)
                    rival = complete.get(suspect, found)
                    if not self._houses.issuperset(links) and cost(board, found) <= cost(
                        board, rival
                    ):
                        complete[suspect] = found
                elif after is not changes:
                    lost = sum((self.masks[at] ^ mask).bit_count() for at, mask in after.items())
                    longer.setdefault(
                        (suspect, frozenset(links)), Argument(suspect, after, links, lost)
                    )
        self._complete.append(list(complete.values()))
        self._open = [each for each in longer.values() if each.suspect not in complete]
        if len(self._complete) > 1:
            self._open = _most_promising(self._open)


search_of = lru_cache(maxsize=1)(Search)


def _most_promising(arguments: list[Argument]) -> list[Argument]:
    """No one candidate may crowd out the rest."""
    by_suspect: dict[Candidate, list[Argument]] = {}
    for argument in arguments:
        by_suspect.setdefault(argument.suspect, []).append(argument)
    share = max(4, 2 * _WIDEST // (len(by_suspect) or 1))
    best = (
        a for group in by_suspect.values() for a in nlargest(share, group, lambda a: a.narrowed)
    )
    return nlargest(_WIDEST, best, lambda each: each.narrowed)
