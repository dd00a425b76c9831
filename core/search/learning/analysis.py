"""From a conflict to a nogood: the first unique implication point (Marques-Silva and Sakallah,
1999; Zhang et al., 2001), then recursive minimisation (Sörensson and Biere, 2009)."""

from __future__ import annotations

from typing import Final, final

from ...engine.listener import LEARNT
from .activity import Activity
from .atom import Atom
from .implications import Implications
from .nogoods import Nogoods

_DEEPEST: Final = 30


@final
class Analysis:
    """After :meth:`learn`, ``resolved`` and ``cut`` say how the nogood was reached."""

    def __init__(self, graph: Implications, nogoods: Nogoods, activity: Activity) -> None:
        self.resolved: list[Atom] = []
        self.cut: list[Atom] = []
        self.glue = 0
        self._graph = graph
        self._nogoods = nogoods
        self._vocabularies = nogoods.vocabularies
        self._activity = activity
        self._waiting: list[Atom | None] = []
        """For each position on the trail, the first of its atoms that wait to be resolved."""
        self._count = 0
        self._level = 0
        self._levels: set[int] = set()
        # Marks, which are new for each analysis so that none has to be cleared.
        self._seen = self._implied = self._needed = 0

    def new_mark(self) -> int:
        self._seen = self._needed + 1
        self._implied, self._needed = self._seen + 1, self._seen + 2
        return self._seen

    def level_of(self, atoms: list[Atom]) -> int:
        """The level at which the last of them became true."""
        level = 0
        for atom in atoms:
            self._graph.locate(atom)
            level = max(level, atom.level)
        return level

    def learn(self, conflict: list[Atom], level: int) -> list[Atom]:
        """A nogood whose first atom is its only one of ``level``, the conflict's own."""
        self.new_mark()
        self._level, self._count, self.resolved, self.cut = level, 0, [], []
        position = 0
        for atom in conflict:
            position = max(position, atom.position)
        while len(self._waiting) <= position:
            self._waiting.append(None)
        self._add(conflict)
        point = self._resolve_back(position)
        nogood = self._minimised(point)
        self.cut.append(point)
        self._activity.decay()
        return nogood

    def decisions_behind(self, atoms: list[Atom]) -> list[Atom]:
        """The decisions from which ``atoms`` follow."""
        mark, waiting, found = self.new_mark(), atoms.copy(), []
        while waiting:
            atom = waiting.pop()
            self._graph.locate(atom)
            if atom.level and atom.mark != mark:
                atom.mark = mark
                if self._graph.is_decision(atom):
                    found.append(atom)
                else:
                    waiting.extend(self._graph.reason(atom))
        return found

    def _add(self, atoms: list[Atom]) -> None:
        for atom in atoms:
            if atom.mark == self._seen:
                continue
            self._graph.locate(atom)
            if not atom.level:
                continue
            atom.mark = self._seen
            self._activity.bump(atom)
            if atom.level < self._level:
                self.cut.append(atom)
            else:
                atom.next = self._waiting[atom.position]
                self._waiting[atom.position] = atom
                self._count += 1

    def _resolve_back(self, position: int) -> Atom:
        """Replace the latest atom by its reason, until one is left of this level."""
        graph, waiting = self._graph, self._waiting
        while True:
            atom = waiting[position]
            if atom is None:
                position -= 1
                continue
            point = self._implying_all(atom)
            if point is not None:
                waiting[position] = None
                return point
            second = atom.next
            if second is not None and graph.is_decision(atom):
                atom.next, atom = second.next, second
            else:
                waiting[position] = second
            self._count -= 1
            self.resolved.append(atom)
            cause = graph.cause(atom)
            if cause <= LEARNT:
                self._nogoods.bump(self._nogoods.at(cause))
            self._add(graph.reason(atom))

    def _implying_all(self, first: Atom) -> Atom | None:
        """If all that waits came true in one change, an atom that implies it all."""
        count, strongest, atom = 1, first, first.next
        while atom is not None:
            count += 1
            strongest = atom if atom.implies(strongest) else strongest
            atom = atom.next
        if count < self._count:
            return None
        atom = first
        while atom is not None and strongest.implies(atom):
            atom = atom.next
        if atom is None:
            return strongest
        var = first.var
        if not (first.against and var.fixed and var.last == first.position):
            return None
        fixed = self._vocabularies[var.index].equal(var.min)
        self._graph.locate(fixed)
        self._activity.bump(fixed)
        return fixed

    def _minimised(self, point: Atom) -> list[Atom]:
        """Without the atoms that a stronger one of their variable implies, and then without
        those that follow from the rest. The latest of the others comes second."""
        self._choose(point)
        for atom in self.cut:
            self._choose(atom)
        others = [atom for atom in self.cut if atom.mark == self._seen]
        self._levels = {atom.level for atom in others}
        nogood = [point]
        for atom in others:
            if not self._follows(atom, 0):
                nogood.append(atom)
                if atom.level > nogood[1].level:
                    nogood[-1], nogood[1] = nogood[1], atom
        self._vocabularies[point.var.index].chosen = None
        for atom in others:
            self._vocabularies[atom.var.index].chosen = None
        self.glue = len({atom.level for atom in nogood})
        return nogood

    def _choose(self, atom: Atom) -> None:
        words = self._vocabularies[atom.var.index]
        other = words.chosen
        while other is not None:
            if other.mark == self._seen or other.level == self._level:
                if other.implies(atom):
                    atom.mark = 0
                    return
                if atom.implies(other):
                    other.mark = 0
            other = other.next
        atom.next, words.chosen = words.chosen, atom

    def _follows(self, atom: Atom, depth: int) -> bool:
        """Whether every path back from ``atom`` ends in the nogood."""
        if depth > _DEEPEST or self._graph.is_decision(atom):
            return False
        for fact in self._graph.reason(atom):
            if fact.mark == self._seen or fact.mark == self._implied:
                continue
            if fact.mark == self._needed:
                return False
            self._graph.locate(fact)
            if fact.level and not self._subsumed(fact, atom.position):
                if fact.level not in self._levels or not self._follows(fact, depth + 1):
                    fact.mark = self._needed
                    return False
                fact.mark = self._implied
        return True

    def _subsumed(self, fact: Atom, before: int) -> bool:
        """Only an earlier atom may vouch for it, or two could each excuse the other."""
        other = self._vocabularies[fact.var.index].chosen
        while other is not None:
            if other.mark == self._seen and other.position < before and other.implies(fact):
                return True
            other = other.next
        return False
