"""REVISE, AC-1 and AC-3 (Mackworth, 1977), for constraints of any arity."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable
from itertools import islice
from typing import Final, final

from ...base.control import Control
from ...base.domain import Domain
from ...base.english import counted, listing
from ...base.terms import Variable
from ...engine.listener import Listener
from ...engine.store import Store
from ...modelling.model import Model
from .links import Cell, General, Link
from .network import Network

_MOST_ARCS_SHOWN: Final = 16
_WORK_OF_A_REVISION: Final = 8


@final
class _Arc:
    """``target`` needs support in ``source`` or, if there is none, in the rest of ``link``."""

    def __init__(self, link: Link, target: Cell, source: Cell | None) -> None:
        self.link = link
        self.target = target
        self.source = source
        self.queued = False
        self._name = ""

    def name(self) -> str:
        if not self._name:
            source = self.source
            other = self.link.constraint.name if source is None else source.var.variable.name
            self._name = f"({self.target.var.variable.name}, {other})"
        return self._name

    def sources(self) -> list[Cell]:
        if self.source is not None:
            return [self.source]
        return [cell for cell in self.link.cells if cell is not self.target]


@final
class LocalConsistency:
    """Narrows the domains of ``model`` with no search.

    Each algorithm returns False if it empties a domain, and raises :class:`Interrupted` if
    ``control`` expires first.
    """

    def __init__(
        self, model: Model, control: Control | None = None, listener: Listener | None = None
    ) -> None:
        self.store = Store(model, control=control, listener=listener)
        self.revisions = 0
        self._network = Network(self.store)
        self._built = False

    @property
    def checks(self) -> int:
        return self.store.checks

    def domain(self, variable: Variable) -> Domain:
        return self.store.var(variable).domain()

    def nc1(self) -> bool:
        """Node consistency."""
        return self._ready().nc1(narrate=True) or self._fail()

    def revise(self, x: Variable, y: Variable) -> bool:
        """Remove the values of ``x`` that have no support under a constraint shared with ``y``."""
        cells = self._ready().cells
        target, source = cells[x.index], cells[y.index]
        return all(
            self._revise(_Arc(link, target, None if isinstance(link, General) else source), [], 0)
            for link in target.links
            if source is not target and source in link.cells
        )

    def revise_each(self) -> bool:
        """Revise every arc once, in order. That may leave values with no support."""
        self._ready()
        return self._pass(self._arcs(), "The network")

    def ac1(self) -> bool:
        """Revise every arc, and do it all again until a whole pass changes nothing."""
        if not (self._ready().nc1() or self._fail()):
            return False
        arcs = self._arcs()
        trail = self.store.trail
        passes, mark = 0, -1
        while trail.length != mark:
            passes += 1
            mark = trail.length
            why = "" if passes == 1 else "A domain changed, so every arc is looked at again. "
            if not self._pass(arcs, f"{why}Pass {passes}"):
                return False
        return True

    def ac3(self) -> bool:
        """Revise arcs from a queue. A change puts back only the arcs that it may have spoilt."""
        if not (self._ready().nc1() or self._fail()):
            return False
        queue = deque(self._arcs())
        relying: list[list[_Arc]] = [[] for _ in self.store.vars]
        for arc in queue:
            self.store.poll()
            arc.queued = True
            for source in arc.sources():
                relying[source.index].append(arc)
        self._note(f"The queue begins with {counted(len(queue), 'arc')}.", [], queue, len(queue))
        while queue:
            arc = queue.popleft()
            arc.queued = False
            mark = self.store.trail.length
            if not self._revise(arc, queue, len(queue)):
                return False
            if self.store.trail.length != mark:
                self._requeue(arc, relying[arc.target.index], queue)
        return True

    def _ready(self) -> Network:
        if not self._built:
            self._built = True
            self._network.build()
        return self._network

    def _arcs(self) -> list[_Arc]:
        arcs: list[_Arc] = []
        for link in self._network.links:
            for target in link.cells:
                self.store.poll(len(link.cells))
                if isinstance(link, General):
                    arcs.append(_Arc(link, target, None))
                else:
                    arcs += [_Arc(link, target, cell) for cell in link.cells if cell is not target]
        return arcs

    def _pass(self, arcs: list[_Arc], name: str) -> bool:
        self._note(f"{name} has {counted(len(arcs), 'arc')}.", [], arcs, len(arcs))
        waiting = deque(arcs)
        while waiting:
            if not self._revise(waiting.popleft(), waiting, len(waiting)):
                return False
        return True

    def _revise(self, arc: _Arc, waiting: Iterable[_Arc], count: int) -> bool:
        store = self.store
        store.poll(_WORK_OF_A_REVISION)
        self.revisions += 1
        lost = arc.link.unsupported(arc.target, arc.source)
        if store.listener is not None and store.listener.listening:
            name = arc.target.var.variable.name
            under = "" if arc.source is None else f" under {arc.link.constraint.name}"
            verdict = f"every value of {name} has support"
            if lost:
                have = "has" if lost.fixed else "have"
                verdict = f"{counted(lost.size, 'value')} of {name} {have} no support"
            text = f"Revise {arc.name()}{under}: {verdict}."
            self._note(text, [arc.target, *arc.sources()], waiting, count)
        store.cause = arc.link.index
        return not lost or store.exclude(arc.target.var, lost) or self._fail()

    def _requeue(self, revised: _Arc, relying: list[_Arc], queue: deque[_Arc]) -> None:
        added: list[_Arc] = []
        for arc in relying:
            # What was just removed supported nothing under the constraint that removed it.
            reverse = arc.link is revised.link and (
                revised.source is None or arc.target is revised.source
            )
            if not arc.queued and not reverse:
                arc.queued = True
                added.append(arc)
        queue.extend(added)
        if added and self.store.listener is not None:
            self._note(
                f"{revised.target.var.variable.name} has changed, so "
                f"{listing([arc.name() for arc in added])} "
                f"{'goes' if len(added) == 1 else 'go'} back in the queue.",
                [revised.target],
                queue,
                len(queue),
            )

    def _note(self, text: str, cells: list[Cell], waiting: Iterable[_Arc], count: int) -> None:
        listener = self.store.listener
        if listener is not None:
            shown = [arc.name() for arc in islice(waiting, _MOST_ARCS_SHOWN)]
            if count > len(shown):
                shown.append(f"and {count - len(shown):,} more")
            listener.noted(text, [cell.index for cell in cells], shown)

    def _fail(self) -> bool:
        if self.store.listener is not None:
            self.store.listener.failed(self.store.cause, self.store.emptied)
        return False
