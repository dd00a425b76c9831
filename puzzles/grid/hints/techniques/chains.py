"""Alternating inference chains, shortest first.

A chain starts and ends with a strong link, so if its first node is false its last is true.
Whatever conflicts with both ends can go. X-chains and XY-chains use only some of the links.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Final, final

from ..step import Candidates, Deduction
from .bits import bit, first, members, single, values_in
from .board import Board, each
from .links import alternating, splits
from .words import name, names, so, symbol

HARDEST: Final = 79


@final
class Style:
    """Which links a kind of chain may use. Each strong link adds one to ``weight``."""

    def __init__(self, title: str, weight: int, houses: bool, cells: bool, groups: bool) -> None:
        self.title = title
        self.weight = weight
        self.houses = houses
        self.cells = cells
        self.groups = groups


X_CHAIN: Final = Style("X-chain", 54, houses=True, cells=False, groups=False)
GROUPED_X_CHAIN: Final = Style("Grouped X-chain", 57, houses=True, cells=False, groups=True)
XY_CHAIN: Final = Style("XY-chain", 59, houses=False, cells=True, groups=False)
AIC: Final = Style("Alternating inference chain", 65, houses=True, cells=True, groups=False)
GROUPED_AIC: Final = Style("Grouped inference chain", 69, houses=True, cells=True, groups=True)
STYLES: Final = [X_CHAIN, GROUPED_X_CHAIN, XY_CHAIN, AIC, GROUPED_AIC]


@final
class _Node:
    """The statement that one of ``cells`` holds ``value``."""

    def __init__(self, board: Board, index: int, cells: int, value: int) -> None:
        self.index = index
        self.cells = cells
        self.value = value
        self.cell = first(cells) if single(cells) else -1
        self.sees = board.seeing(cells, value)
        self.strong: list[_Node] = []
        self.weak: list[_Node] = []


@final
class _Path:
    """A chain that ends with the strong link from ``false`` to ``true``."""

    def __init__(self, earlier: _Path | None, false: _Node, true: _Node) -> None:
        self.earlier = earlier
        self.false = false
        self.true = true

    def nodes(self) -> list[_Node]:
        earlier = self.earlier
        return ([] if earlier is None else earlier.nodes()) + [self.false, self.true]

    def visits(self, node: _Node) -> bool:
        earlier = self.earlier
        return (
            node is self.false
            or node is self.true
            or (earlier is not None and earlier.visits(node))
        )


@final
class _Search:
    """A breadth-first search of what follows if ``start`` is false. No chain crosses itself."""

    def __init__(self, start: _Node, count: int) -> None:
        self.start = start
        self.false = [False] * count
        self.true = [False] * count
        self.front: list[_Path] = []
        self._deny(None, start)

    def advance(self) -> None:
        paths, self.front = self.front, []
        for path in paths:
            if path.true is self.start:
                continue
            for node in path.true.weak:
                if not (self.false[node.index] or (self.true[node.index] and path.visits(node))):
                    self._deny(path, node)

    def _deny(self, earlier: _Path | None, node: _Node) -> None:
        self.false[node.index] = True
        for other in node.strong:
            seen = self.false[other.index] and other is not self.start
            crosses = seen and earlier is not None and earlier.visits(other)
            if not (self.true[other.index] or crosses):
                self.true[other.index] = True
                self.front.append(_Path(earlier, node, other))


def chains(style: Style, board: Board, ceiling: int) -> Iterator[Deduction]:
    nodes = _graph(board, style)
    searches = [_Search(node, len(nodes)) for node in nodes]
    length = 1
    while searches:
        length += 1
        weight = min(style.weight + length, HARDEST)
        if weight > ceiling:
            return
        board.poll()
        for search in searches:
            search.advance()
            for path in search.front:
                # Each chain is met from both ends, so one direction is enough.
                if search.start.index <= path.true.index:
                    step = _conclude(board, style, weight, search.start, path)
                    if step is not None:
                        yield step
        searches = [search for search in searches if search.front]


def _graph(board: Board, style: Style) -> list[_Node]:
    """The nodes that have a strong link."""
    nodes: dict[tuple[int, int], _Node] = {}

    def node(cells: int, value: int) -> _Node:
        if (cells, value) not in nodes:
            nodes[cells, value] = _Node(board, len(nodes), cells, value)
        return nodes[cells, value]

    if style.cells:
        for cell in board.bivalue_cells():
            one, other = [node(1 << cell, value) for value in values_in(board.masks[cell])]
            one.strong.append(other)
            other.strong.append(one)
    if style.houses:
        for value in range(1, board.size + 1):
            for link in splits(board, value, style.groups, style.groups):
                node(link.near, value).strong.append(node(link.far, value))
    by_value: list[list[_Node]] = [[] for _ in board.where]
    by_cell: list[list[_Node]] = [[] for _ in board.masks]
    for one in nodes.values():
        by_value[one.value].append(one)
        if one.cell >= 0 and style.cells and style.houses:
            by_cell[one.cell].append(one)
    for one in nodes.values():
        one.weak = [other for other in by_value[one.value] if other.cells & one.sees == other.cells]
        if one.cell >= 0:
            one.weak += [other for other in by_cell[one.cell] if other is not one]
    return list(nodes.values())


def _conflicting(board: Board, one: _Node, other: _Node) -> Candidates:
    """The candidates that would make both nodes false."""
    if one.value == other.value:
        victims = one.sees & other.sees
        return each(victims, one.value) if victims else ()
    if one.cell >= 0 and one.cell == other.cell:
        return board.candidates([one.cell], ~(bit(one.value) | bit(other.value)))
    found: Candidates = ()
    if other.cell >= 0 and board.has(other.cell, one.value) and one.sees & other.cells:
        found += ((other.cell, one.value),)
    if one.cell >= 0 and board.has(one.cell, other.value) and other.sees & one.cells:
        found += ((one.cell, other.value),)
    return found


def _conclude(
    board: Board, style: Style, weight: int, start: _Node, path: _Path
) -> Deduction | None:
    end = path.true
    if start.value != end.value and not (style.houses and style.cells):
        return None
    closed = start in end.weak
    proved = start is end and start.cell >= 0
    remove = () if proved else _conflicting(board, start, end)
    if not (remove or closed or proved):
        return None
    nodes = path.nodes()
    if closed:
        # In a loop every link is both weak and strong.
        for at in range(1, len(nodes) - 1, 2):
            remove += _conflicting(board, nodes[at], nodes[at + 1])
        remove = tuple(sorted(set(remove)))
        if not remove:
            return None
    because = f"If {_denial(board, start)}, the chain shows that {_claim(board, end)}"
    if proved:
        text = f"{because} after all, so {_claim(board, end)}."
    elif closed:
        because += ". That closes a loop, in which one end of each weak link has to be true"
        text = so(board, because, remove)
    else:
        text = so(board, f"{because}. One of the two is true", remove)
    stops = [(node.cells, node.value) for node in nodes + ([start] if closed else [])]
    return Deduction(
        style.title,
        weight,
        f"what follows if {_denial(board, start)}",
        text,
        place=((start.cell, start.value),) if proved else (),
        remove=remove,
        pattern=tuple([one for node in nodes[1::2] for one in each(node.cells, node.value)]),
        opposite=tuple([one for node in nodes[::2] for one in each(node.cells, node.value)]),
        links=alternating(stops),
        detail=tuple([_told(board, nodes, at) for at in range(0, len(nodes), 2)]),
    )


def _told(board: Board, nodes: list[_Node], at: int) -> str:
    false, true = nodes[at], nodes[at + 1]
    why = "its only other candidate"
    if false.value == true.value:
        both = false.cells | true.cells
        houses = board.geometry.houses_with(both)
        house = next(h for h in houses if h.bits & board.where[true.value] == both)
        why = f"the only other place in {house.name}"
    if at == 0:
        return f"If {_denial(board, false)}, then {_claim(board, true)} ({why})."
    return f"Then {_denial(board, false)}, so {_claim(board, true)} ({why})."


def _claim(board: Board, node: _Node) -> str:
    return f"{names(board, members(node.cells), 'or')} is {symbol(board, node.value)}"


def _denial(board: Board, node: _Node) -> str:
    if node.cell >= 0:
        return f"{name(board, node.cell)} is not {symbol(board, node.value)}"
    return f"{names(board, members(node.cells))} are not {symbol(board, node.value)}"
