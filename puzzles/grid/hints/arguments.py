"""The search for short arguments that rule a candidate out.

An argument supposes a candidate, and has one rule at a time narrow its own cells, until a rule
cannot hold. A value that is settled on the way leaves its peers, but nothing further follows for
free, so the length of an argument is all that a player has to hold in mind. The search is breadth
first over every candidate at once.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import lru_cache, partial
from heapq import nlargest
from operator import itemgetter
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
    latest: Collection[int] = ()
    """The cells that the last link narrowed."""
    waiting: Sequence[Source] = ()
    """The rules that had something to add before that link. No other can have, unless it reads
    one of ``latest``."""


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
        self._open = [
            Argument(each, (first := self.supposing(each)), latest=first) for each in suspects
        ]
        self._complete: list[list[Argument]] = []

    def complete(self, length: int, board: Board) -> list[Argument]:
        while len(self._complete) < length:
            self._lengthen(board)
        return self._complete[length - 1]

    def still_holds(self, argument: Argument) -> bool:
        """Whether one from an earlier position refutes a candidate here, with no idle link."""
        cell, value = argument.suspect
        if not self.masks[cell] & bit(value):
            return False
        changes = self.supposing(argument.suspect)
        for link in argument.links[:-1]:
            after = self.following(changes, link)
            if after is None or after is changes or 0 in after.values():
                return False
            changes = after
        after = self.following(changes, argument.links[-1])
        return after is None or 0 in after.values()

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
        if len(self._complete) > 1:
            self._open = self._most_promising()
        complete: dict[Candidate, Argument] = {}
        longer: dict[object, Argument] = {}
        for suspect, changes, links, latest, waiting in self._open:
            board.poll()
            useful: list[Source] = []
            touched = [each for cell in latest for each in self._sources[cell]]
            for link in dict.fromkeys([*touched, *waiting]):
                after = self.following(changes, link)
                if after is changes:
                    continue
                more = (*links, link)
                if after is not None and 0 not in after.values():
                    useful.append(link)
                    moved = [cell for cell, _ in after.items() - changes.items()]
                    argument = Argument(suspect, after, more, moved, useful)
                    longer.setdefault((suspect, frozenset(more)), argument)
                elif not self._houses.issuperset(more):
                    found = Argument(suspect, changes, more)
                    rivals = complete.get(suspect, found), found
                    complete[suspect] = min(rivals, key=partial(cost, board))
        self._complete.append(list(complete.values()))
        self._open = [each for each in longer.values() if each.suspect not in complete]

    def _most_promising(self) -> list[Argument]:
        """Those that have removed most, though no one candidate may crowd out the rest."""
        masks = self.masks
        by_suspect: dict[Candidate, list[tuple[int, Argument]]] = {}
        for each in self._open:
            removed = sum([(masks[at] ^ mask).bit_count() for at, mask in each.changes.items()])
            by_suspect.setdefault(each.suspect, []).append((removed, each))
        share, removals = max(4, 2 * _WIDEST // (len(by_suspect) or 1)), itemgetter(0)
        best = (each for group in by_suspect.values() for each in nlargest(share, group, removals))
        return [argument for _, argument in nlargest(_WIDEST, best, removals)]


search_of = lru_cache(maxsize=1)(Search)
