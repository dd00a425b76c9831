"""The search that learns a nogood at each dead end, and jumps back to where it first prunes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Final, final

from ...base.control import Control, Interrupted
from ...base.terms import Variable
from ...engine.listener import DECISION, LEARNT
from ..base import Search
from ..ordering import demand_better
from ..result import Effort, Result, Status
from .activity import Activity
from .analysis import Analysis
from .atom import Atom
from .branching import Brancher
from .implications import Implications
from .lessons import lesson_of
from .nogoods import Nogoods

_STEPS_BETWEEN_REPORTS: Final = 32
_FAILURES_BETWEEN_SWEEPS: Final = 50_000


@final
class Learning(Search):
    """Conflict-driven search over the engine's propagators, which give reasons on request.

    :meth:`advance` and :meth:`test` can be called again to go on, with all that has been learnt.
    """

    def prepare(self) -> None:
        self.finished = False
        self.core: list[Variable] = []
        """After a :meth:`test` that failed, the variables of the assumptions to blame."""
        self.store.learns = True
        self._nogoods = Nogoods(self.store)
        self._graph = Implications(self.store, self._nogoods)
        self._activity = Activity()
        self._analysis = Analysis(self._graph, self._nogoods, self._activity)
        self._brancher: Brancher | None = None
        self._demanded: list[int] = []
        self._decisions: list[Atom] = []
        self._assumptions: list[Atom] = []
        self._next_sweep = _FAILURES_BETWEEN_SWEEPS

    def run(self) -> Result:
        self.advance(None)
        return self.collector.result(self.effort(), exhausted=self.exhausted)

    def advance(self, pause: Control | None) -> None:
        """Search until ``finished``, or until ``pause`` expires."""
        try:
            while not self.finished and self._search(pause) is Status.SOLVED:
                self._accept()
                if pause is not None and pause.expired():
                    break
        except Interrupted:
            self.finished = True

    def test(
        self, assumptions: Sequence[tuple[Variable, int]], pause: Control | None = None
    ) -> Status:
        """Whether some solution gives these variables these values. It is left in the store.
        Raises :class:`Interrupted` if the control expires, and cannot be resumed after that."""
        self._backjump(0)
        self.core = [variable for variable, value in assumptions if value not in variable.domain][
            :1
        ]
        if self.exhausted or self.core:
            return Status.UNSATISFIABLE
        words = self._nogoods.vocabularies
        self._assumptions = [
            words[each.index].equal(value) for each, value in assumptions if not each.domain.fixed
        ]
        return self._search(pause)

    def demand(self, values: Sequence[int]) -> None:
        """Take a better solution that was found elsewhere, while the search is paused."""
        self.collector.add(values)
        if self._brancher is not None:
            self._demand_better(list(values))
        else:
            self._demanded = list(values)

    def effort(self) -> Effort:
        restarts = 0 if self._brancher is None else self._brancher.restarts
        return Effort(self.nodes, self.store.checks, self.failures, restarts)

    def _search(self, pause: Control | None) -> Status:
        """Until every variable is fixed, or it is proved that they cannot be."""
        store, steps = self.store, 0
        brancher = self._brancher or self._start()
        limit = -1 if self.options.node_limit is None else self.options.node_limit
        floor = 1 if self._assumptions else 0
        while not self.exhausted:
            if not self._propagate():
                if not self._learn(brancher, floor):
                    break
                continue
            steps += 1
            if steps % _STEPS_BETWEEN_REPORTS == 0:
                self.collector.report(self.effort)
                if pause is not None and pause.expired():
                    return Status.UNKNOWN
            if store.trail.level == 0:
                self.collector.note_bound(store)
            if store.trail.level < floor:
                if not self._assume():
                    break
            elif brancher.restart_is_due(self.failures) or self.failures >= self._next_sweep:
                self._restart(floor)
            elif (decision := brancher.decision()) is None:
                return Status.SOLVED
            elif self.nodes == limit:
                self.finished = True
                return Status.UNKNOWN
            else:
                self._decide(decision)
        return Status.UNSATISFIABLE

    def _start(self) -> Brancher:
        self.store.post_all()
        if not self._propagate():
            self._note_failure()
            self.finished = self.exhausted = True
        self._brancher = Brancher(
            self.store, self.options, self._nogoods.vocabularies, self._activity
        )
        if self._demanded and not self.finished:
            self._demand_better(self._demanded)
        return self._brancher

    def _propagate(self) -> bool:
        """Nogoods are cheaper than any propagator, so they go first."""
        store = self.store
        store.emptied = -1
        while self._nogoods.propagate():
            ticket = store.queue.take()
            if ticket is None:
                return True
            if not store.run(ticket):
                return False
        store.queue.clear()
        return False

    def _decide(self, atom: Atom) -> None:
        self.nodes += 1
        self.store.poll(4 + (len(self.store.vars) >> 6))
        self.store.trail.push()
        self._decisions.append(atom)
        self._impose_decision(atom)

    def _impose_decision(self, atom: Atom) -> bool:
        self._graph.decided[self.store.trail.length] = atom
        self.store.cause = DECISION
        return atom.impose(self.store)

    def _assume(self) -> bool:
        """All assumptions share the first level, so that they count as one in a nogood's glue."""
        self.store.trail.push()
        self._decisions.append(self._assumptions[0])
        for atom in self._assumptions:
            if not self._impose_decision(atom):
                self.store.queue.clear()
                self._blame([atom.negation])
                self.core.append(atom.var.variable)
                return False
        return True

    def _blame(self, conflict: list[Atom]) -> None:
        self.core = [atom.var.variable for atom in self._analysis.decisions_behind(conflict)]

    def _note_failure(self) -> None:
        self.failures += 1
        if self.store.listener is not None:
            self.store.listener.failed(self.store.cause, self.store.emptied)

    def _learn(self, brancher: Brancher, floor: int) -> bool:
        """False if the conflict rests on no decision of the search's own."""
        store, analysis = self.store, self._analysis
        self._note_failure()
        if store.cause >= 0:
            brancher.ordering.blame(store.cause)
        conflict = self._graph.conflict() if store.trail.level else []
        level = analysis.level_of(conflict)
        if level <= floor:
            self.finished = self.exhausted = level == 0
            self._blame(conflict)
            return False
        self._add_nogood(analysis.learn(conflict, level), analysis.glue, conflict)
        self._nogoods.forget_if_full()
        store.poll(len(analysis.cut) + len(analysis.resolved))
        return True

    def _add_nogood(self, atoms: list[Atom], glue: int, conflict: list[Atom]) -> None:
        """Jump back to where it has two atoms open, or else to where it makes its first false."""
        store, analysis = self.store, self._analysis
        level = min(atoms[1].level, atoms[0].level - 1) if len(atoms) > 1 else 0
        prunes = len(atoms) == 1 or atoms[1].level == level
        cause = LEARNT - self._nogoods.add(atoms, glue).slot
        listener = store.listener
        if listener is not None:
            resolved, cut = (analysis.resolved, analysis.cut) if conflict else ([], atoms)
            listener.learnt(lesson_of(self._graph, cause, level, conflict, resolved, cut, atoms))
            listener.backtracked(level)
        self._backjump(level)
        if prunes:
            store.cause = cause
            atoms[0].negation.impose(store)

    def _backjump(self, level: int) -> None:
        trail = self.store.trail
        if trail.level > level:
            self.store.queue.clear()
            while trail.level > level:
                trail.pop()
                self._decisions.pop()
            self._nogoods.head = trail.length
            self._activity.backjump(level)

    def _restart(self, floor: int) -> None:
        if self.store.listener is not None:
            self.store.listener.restarted()
        self._backjump(floor)
        if self.failures >= self._next_sweep:
            self._next_sweep = self.failures + _FAILURES_BETWEEN_SWEEPS
            self._sweep()

    def _sweep(self) -> None:
        """A wide variable has no end of atoms, so drop those that no nogood has."""
        self._backjump(0)
        mark = self._analysis.new_mark()
        self._nogoods.mark_atoms(mark)
        for atom in self._assumptions:
            atom.mark = mark
        self._activity.keep_marked(mark)
        for words in self._nogoods.vocabularies:
            for atom in words.pairs():
                atom.reason = atom.negation.reason = atom.next = atom.negation.next = None
            words.keep_marked(mark)

    def _accept(self) -> None:
        store = self.store
        values = [var.min for var in store.vars]
        self.collect(values)
        if store.model.objective is not None:
            self._demand_better(values)
            return
        blocking = self._blocking()
        self.exhausted = not blocking
        self.finished = self.exhausted or self.collector.satisfied
        if not self.finished:
            self._add_nogood(blocking, 0, [])

    def _demand_better(self, values: list[int]) -> None:
        store = self.store
        if store.listener is not None and store.trail.level:
            store.listener.backtracked(0)
        self._backjump(0)
        if self._brancher is not None:
            self._brancher.improved(values)
        if not demand_better(store, self.collector):
            self._note_failure()
            self.finished = self.exhausted = True

    def _blocking(self) -> list[Atom]:
        """A nogood against this solution's declared values alone, latest atom first. It is the
        decisions that fixed them, unless one of those was about an auxiliary variable."""
        entries = self.store.trail.entries
        declared = [
            var
            for var in self.store.vars
            if not var.variable.auxiliary and var.last >= 0 and entries[var.last].level
        ]
        atoms = self._decisions[: max([entries[var.last].level for var in declared] or [0])]
        if any(atom.var.variable.auxiliary for atom in atoms):
            atoms = [self._nogoods.vocabularies[var.index].equal(var.min) for var in declared]
        self._analysis.level_of(atoms)
        return sorted(atoms, key=lambda atom: -atom.position)
