"""An analysis as plain data, for whoever is watching."""

from __future__ import annotations

from typing import Final

from ...engine.listener import Lesson, Node
from .atom import Atom
from .implications import Implications

_MOST_RESOLVED: Final = 150
"""Of a larger graph, only the part next to the conflict is kept, with the nogood."""


def lesson_of(
    graph: Implications,
    cause: int,
    level: int,
    conflict: list[Atom],
    resolved: list[Atom],
    cut: list[Atom],
    nogood: list[Atom],
) -> Lesson:
    """Call it before the jump, while the atoms are still true."""
    cut = [nogood[0]] + [atom for atom in cut if atom is not nogood[0]]
    premises = {atom: graph.reason(atom) for atom in resolved[:_MOST_RESOLVED]}
    atoms = sorted(
        {*premises, *cut},
        key=lambda atom: (atom.position, not graph.is_decision(atom), atom.low, atom.high),
    )
    places = {atom: at for at, atom in enumerate(atoms)}

    def positions(listed: list[Atom]) -> tuple[int, ...]:
        # Atoms that came true together with the implication point are drawn as that one.
        found = [
            nogood[0] if atom not in places and atom.position == nogood[0].position else atom
            for atom in listed
        ]
        return tuple(dict.fromkeys([places[atom] for atom in found if atom in places]))

    nodes = [
        Node(
            atom.var.index,
            atom.values(),
            atom.level,
            graph.cause(atom),
            positions(premises.get(atom, [])),
        )
        for atom in atoms
    ]
    return Lesson(
        cause, tuple(nodes), positions(conflict), positions(cut), positions(nogood), level
    )
