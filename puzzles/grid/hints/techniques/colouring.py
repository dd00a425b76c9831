"""Colouring: the strong links on one value join its places in clusters of two colours."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Final, final

from ..step import Deduction, Link
from .bits import members
from .board import Board, each
from .links import Split, splits
from .words import names, so, symbol

SIMPLE: Final = 51
MULTIPLE: Final = 60


@final
class _Cluster:
    """The value is in every cell of one colour, and in no cell of the other."""

    def __init__(self, board: Board, value: int, start: int, links: list[Split]) -> None:
        self.colours = [start, 0]
        self.arrows: list[Link] = []
        reached = [(start, 0)]
        while reached:
            cell, colour = reached.pop(0)
            for link in links:
                if link.near == cell and not link.far & (self.colours[0] | self.colours[1]):
                    self.colours[1 - colour] |= link.far
                    reached.append((link.far, 1 - colour))
                    self.arrows.append(Link(each(cell, value), each(link.far, value), True))
        self.cells = self.colours[0] | self.colours[1]
        self.seen = [0, 0]
        """For each colour, the places that see a cell of it."""
        for colour in range(2):
            for cell in members(self.colours[colour]):
                self.seen[colour] |= board.geometry.peers[cell] & board.where[value]


def _clusters(board: Board, value: int) -> list[_Cluster]:
    links = splits(board, value)
    found: list[_Cluster] = []
    coloured = 0
    for link in links:
        if not link.near & coloured:
            found.append(_Cluster(board, value, link.near, links))
            coloured |= found[-1].cells
    return found


def simple_colouring(board: Board, ceiling: int) -> Iterator[Deduction]:
    for value in range(1, board.size + 1):
        for cluster in _clusters(board, value):
            if len(cluster.arrows) < 2:
                continue
            for colour in range(2):
                clashing = cluster.colours[colour] & cluster.seen[colour]
                if clashing:
                    why = f"{names(board, members(clashing))} have one colour and see each other"
                    yield _deduction(board, value, [cluster], cluster.colours[colour], why)
            trapped = cluster.seen[0] & cluster.seen[1] & ~cluster.cells
            if trapped:
                why = "A cell that sees both colours cannot have it"
                yield _deduction(board, value, [cluster], trapped, why)


def multi_colouring(board: Board, ceiling: int) -> Iterator[Deduction]:
    for value in range(1, board.size + 1):
        clusters = _clusters(board, value)
        for one in clusters:
            for other in clusters:
                if one is other:
                    continue
                for colour in range(2):
                    met = [side for side in range(2) if one.seen[colour] & other.colours[side]]
                    if len(met) == 2:
                        victims = one.colours[colour]
                        why = "A colour of the first cluster sees both colours of the second"
                    elif met:
                        victims = one.seen[1 - colour] & other.seen[1 - met[0]]
                        victims &= ~(one.cells | other.cells)
                        why = (
                            "A colour of the first cluster sees a colour of the second. One of "
                            "their opposites is true, and no cell that sees both can have it"
                        )
                    else:
                        continue
                    if victims:
                        yield _deduction(board, value, [one, other], victims, why)


def _deduction(
    board: Board, value: int, clusters: list[_Cluster], victims: int, why: str
) -> Deduction:
    shown = symbol(board, value)
    choices = [
        f"in {names(board, members(cluster.colours[0]))}, "
        f"or else in {names(board, members(cluster.colours[1]))}"
        for cluster in clusters
    ]
    because = f"By the houses with two places for it, {shown} is {'; and '.join(choices)}. {why}"
    remove = each(victims, value)
    simple = len(clusters) == 1
    return Deduction(
        "Simple colouring" if simple else "Multi-colouring",
        SIMPLE if simple else MULTIPLE,
        f"the houses with two places for {shown}",
        so(board, because, remove),
        remove=remove,
        pattern=each(clusters[0].colours[0] | clusters[-1].colours[0], value),
        opposite=each(clusters[0].colours[1] | clusters[-1].colours[1], value),
        links=tuple([arrow for cluster in clusters for arrow in cluster.arrows]),
    )
