"""The constraint network of a model, and its dual."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

from ...core.base.english import counted, listing
from .outline import Outline

MOST_VERTICES = 1000
MOST_EDGES = 12_000
_NEIGHBOURHOOD = 40
_MOST_EDGES_A_VERTEX = 2.5
_FEW_EDGES = 30


class Part(NamedTuple):
    """A vertex or an edge, and the variables and the relations that it stands for."""

    label: str
    variables: tuple[int, ...] = ()
    relations: tuple[int, ...] = ()


@dataclass(frozen=True)
class Graph:
    vertices: tuple[Part, ...] = ()
    edges: tuple[Part, ...] = ()
    ends: tuple[tuple[int, int], ...] = ()
    """The two vertices of each edge."""
    note: str = ""
    """Set if this is only a part of the whole."""
    is_star: bool = False
    """Whether it is the first vertex and its neighbours, which need no layout."""

    def standing_for(
        self, variables: Iterable[int], relations: Iterable[int]
    ) -> tuple[set[int], set[int]]:
        """The vertices and the edges that stand for any of these."""
        keys = [*((True, each) for each in variables), *((False, each) for each in relations)]
        vertices, edges = (
            {at for key in keys for at in index.get(key, ())} for index in self._indexes
        )
        return vertices, edges

    @cached_property
    def _indexes(self) -> list[dict[tuple[bool, int], list[int]]]:
        indexes: list[dict[tuple[bool, int], list[int]]] = [{}, {}]
        for index, parts in zip(indexes, (self.vertices, self.edges), strict=True):
            for at, part in enumerate(parts):
                for is_variable, members in ((True, part.variables), (False, part.relations)):
                    for member in members:
                        index.setdefault((is_variable, member), []).append(at)
        return indexes


def network(outline: Outline, focus: int | None) -> Graph:
    """A vertex for each variable, an edge for each constrained pair, and a vertex for each
    constraint on more. If that is too much, the part around the variable ``focus``."""
    relations = range(len(outline.relations))
    declared = [index for index, entry in enumerate(outline.entries) if not entry.auxiliary]
    wide = [len(each.scope) for each in outline.relations if len(each.scope) > 2]
    if len(declared) + len(wide) <= MOST_VERTICES and len(relations) + sum(wide) <= MOST_EDGES:
        return _network(outline, declared, list(relations), "")
    near, note = _around(outline, focus)
    reached = {index: None for at in near for index in outline.relations[at].scope}
    return _network(outline, list(reached)[: 3 * _NEIGHBOURHOOD], near, note)


def dual(
    outline: Outline, variable: int | None, relation: int | None = None, most: int = 12
) -> Graph:
    """A vertex for each constraint, and an edge for each two that share a variable. If that is
    too dense to read, the neighbourhood of ``variable``, or else of ``relation``, with up to
    ``most`` neighbours."""
    chosen = [at for at, each in enumerate(outline.relations) if each.scope]
    pairs = sum(len(each) * (len(each) - 1) // 2 for each in outline.on_variable)
    if len(chosen) <= MOST_VERTICES and pairs <= MOST_EDGES:
        whole = _whole_dual(outline, chosen)
        if len(whole.edges) <= max(_FEW_EDGES, _MOST_EDGES_A_VERTEX * len(chosen)):
            return whole
    if variable is not None:
        centre = Part(outline.entries[variable].name, (variable,))
        sharing = {at: [variable] for at in outline.on_variable[variable]}
        return _star(outline, centre, sharing, f"on {centre.label}", most)
    relation = chosen[0] if relation is None else relation
    sharing = {}
    for index in outline.relations[relation].scope:
        for at in outline.on_variable[index]:
            if at != relation:
                sharing.setdefault(at, []).append(index)
    centre = Part(outline.relations[relation].words, (), (relation,))
    return _star(outline, centre, sharing, "next to this one", most)


def _star(
    outline: Outline, centre: Part, sharing: dict[int, list[int]], where: str, most: int
) -> Graph:
    """``centre``, and the constraints that share the most with it."""
    closest = sorted(sharing, key=lambda at: (-len(sharing[at]), -len(outline.relations[at].scope)))
    near = sorted(closest[:most])
    edges = tuple(Part("") if centre.variables else _shared(outline, sharing[at]) for at in near)
    some = f"{len(near)} of the " if len(near) < len(sharing) else ""
    return Graph(
        (centre, *(Part(outline.relations[at].words, (), (at,)) for at in near)),
        edges,
        tuple((0, n) for n in range(1, len(near) + 1)),
        f"{some}{counted(len(sharing), 'constraint')} {where}. Click one for its neighbours.",
        is_star=True,
    )


def _shared(outline: Outline, indices: list[int]) -> Part:
    return Part(listing(outline.entries[index].name for index in indices), tuple(indices))


def _whole_dual(outline: Outline, chosen: list[int]) -> Graph:
    vertex_of = {relation: at for at, relation in enumerate(chosen)}
    shared: dict[tuple[int, int], list[int]] = {}
    for index, relations in enumerate(outline.on_variable):
        for pair in combinations([vertex_of[each] for each in relations if each in vertex_of], 2):
            shared.setdefault(pair, []).append(index)
    vertices = tuple(Part(outline.relations[at].words, (), (at,)) for at in chosen)
    edges = tuple(_shared(outline, indices) for indices in shared.values())
    return Graph(vertices, edges, tuple(shared))


def _network(outline: Outline, variables: list[int], relations: list[int], note: str) -> Graph:
    vertex_of = {index: at for at, index in enumerate(variables)}
    unary: dict[int, list[int]] = {}
    hubs: list[Part] = []
    joined: dict[tuple[int, int], list[int]] = {}
    for at in relations:
        relation = outline.relations[at]
        ends = [vertex_of[index] for index in relation.scope if index in vertex_of]
        if len(relation.scope) > 2:
            joined |= {(end, len(variables) + len(hubs)): [at] for end in ends}
            hubs.append(Part(relation.title, (), (at,)))
        elif len(ends) == 2:
            joined.setdefault((min(ends), max(ends)), []).append(at)
        elif len(relation.scope) == 1:
            unary.setdefault(relation.scope[0], []).append(at)
    vertices = [Part(outline.entries[i].name, (i,), tuple(unary.get(i, ()))) for i in variables]
    edges = tuple(
        Part(
            ", ".join(outline.relations[at].words for at in held) if other < len(variables) else "",
            (),
            tuple(held),
        )
        for (_, other), held in joined.items()
    )
    return Graph((*vertices, *hubs), edges, tuple(joined), note)


def _around(outline: Outline, focus: int | None) -> tuple[list[int], str]:
    """The relations nearest to a variable, breadth first, and a note that says so."""
    if focus is None or not outline.on_variable[focus]:
        focus = next((index for index, on in enumerate(outline.on_variable) if on), 0)
    found: dict[int, None] = {}
    waiting = deque([focus])
    while waiting and len(found) < _NEIGHBOURHOOD:
        for at in outline.on_variable[waiting.popleft()]:
            if at not in found and len(found) < _NEIGHBOURHOOD:
                found[at] = None
                waiting.extend(outline.relations[at].scope)
    shown, name = counted(len(found), "constraint"), outline.entries[focus].name
    return list(found), f"The {shown} nearest {name}, of {len(outline.relations):,}"
