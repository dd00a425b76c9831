"""The constraint store: domains, the changes allowed on them, and the propagation loop."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Final, final

from mypy_extensions import mypyc_attr

from ..base.control import Control, Interrupted
from ..base.domain import Domain
from ..base.problem import Problem
from ..base.terms import Constraint, Variable
from .consistency import Consistency
from .intvar import IntVar
from .listener import DECISION, Listener
from .queue import LINEAR, ON_BOUNDS, ON_DOMAIN, Queue, Ticket
from .trail import Trail

_WORK_BETWEEN_POLLS: Final = 2048


@mypyc_attr(allow_interpreted_subclasses=True)
class Propagator:
    """Removes values that cannot be part of a solution of one constraint.

    It is run once when it is added, and again after each ``event`` on one of ``watched``. An
    ``idempotent`` propagator reaches its own fixpoint in a run, so its own changes do not wake it.
    """

    def __init__(
        self,
        watched: list[IntVar],
        event: int = ON_DOMAIN,
        cost: int = LINEAR,
        idempotent: bool = False,
    ) -> None:
        self.watched = watched
        self.event = event
        self.cost = cost
        self.idempotent = idempotent
        self.work = (1 + len(watched)) << cost
        """A rough measure of a run, which sets how often the store looks at the clock."""
        self.constraint = -1

    def propagate(self, store: Store) -> bool:
        """Filter through the methods of ``store``. Return False as soon as one of them does, or
        if the constraint cannot hold.

        State that must follow backtracking lives in a :class:`Reversible`.
        """
        raise NotImplementedError


@final
class Store:
    """The state of one search of one model.

    Each method that narrows a domain returns False, and changes nothing, if it would leave the
    domain empty. The change is put on the trail under ``cause``, which is the constraint whose
    propagator is running, so no value goes without a reason.
    """

    def __init__(
        self,
        model: Problem,
        consistency: Consistency = Consistency.DOMAIN,
        control: Control | None = None,
        listener: Listener | None = None,
    ) -> None:
        self.model = model
        self.consistency = consistency
        self.control = control
        self.listener = listener
        self.vars = [IntVar(variable) for variable in model.variables]
        self.trail = Trail()
        self.queue = Queue()
        self.propagators: list[Propagator] = []
        self.cause = DECISION
        self.emptied = -1
        """After a failure, the index of the variable left with no value, or -1."""
        self.checks = 0
        self.learns = False
        """Whether reasons will be learnt from. Filtering whose reasons are broad then costs more
        than it saves, and constraints leave it out."""
        self._until_poll = _WORK_BETWEEN_POLLS
        self._apart: list[Propagator] | None = None
        self._deafened: Listener | None = None
        self._suppositions = 0

    def post_all(self) -> None:
        """Add the propagators of every constraint of the model."""
        for index, constraint in enumerate(self.model.constraints):
            self.cause = index
            constraint.post(self)
            self.poll(8 + len(constraint.scope))

    def post_apart(self, index: int) -> list[Propagator]:
        """The propagators of one constraint, cheapest first. Nothing wakes them: they run only
        when they are given to :meth:`run_apart`."""
        self.cause = index
        return self.collect(self.model.constraints[index])

    def collect(self, constraint: Constraint) -> list[Propagator]:
        """The propagators that ``constraint`` would add, cheapest first."""
        found: list[Propagator] = []
        outer, self._apart = self._apart, found
        constraint.post(self)
        self._apart = outer
        return sorted(found, key=lambda propagator: propagator.cost)

    def run_apart(self, propagators: list[Propagator]) -> bool:
        """Run the propagators of one constraint to their own fixpoint."""
        position = 0
        while position < len(propagators):
            propagator = propagators[position]
            mark = self.trail.length
            self.cause = propagator.constraint
            self.checks += 1
            self.poll(propagator.work)
            if not propagator.propagate(self):
                return False
            settled = self.trail.length == mark or (position == 0 and propagator.idempotent)
            position = position + 1 if settled else 0
        return True

    def suppose(self) -> None:
        """Open a level whose changes no listener hears of. :meth:`retract` undoes it."""
        if not self._suppositions:
            self._deafened, self.listener = self.listener, None
        self._suppositions += 1
        self.trail.push()

    def retract(self) -> None:
        self.trail.pop()
        self.emptied = -1
        self._suppositions -= 1
        if not self._suppositions:
            self.listener = self._deafened

    def var(self, variable: Variable) -> IntVar:
        return self.vars[variable.index]

    def vars_of(self, variables: Iterable[Variable]) -> list[IntVar]:
        return [self.vars[variable.index] for variable in variables]

    def add(self, propagator: Propagator) -> None:
        """Subscribe and schedule a propagator of the constraint that is being posted."""
        propagator.constraint = self.cause
        if self._apart is not None:
            self._apart.append(propagator)
            return
        ticket = Ticket(len(self.propagators), propagator.cost)
        self.propagators.append(propagator)
        for var in propagator.watched:
            if propagator.event == ON_DOMAIN:
                var.on_domain.append(ticket)
            elif propagator.event == ON_BOUNDS:
                var.on_bounds.append(ticket)
            else:
                var.on_fix.append(ticket)
        self.queue.put(ticket)

    def fixpoint(self) -> bool:
        """Run propagators until none has anything to do, or one fails.

        After a failure, ``cause`` is the constraint that failed. Raises :class:`Interrupted`
        when the control says to stop.
        """
        self.emptied = -1
        while (ticket := self.queue.take()) is not None:
            if not self.run(ticket):
                return False
        return True

    def run(self, ticket: Ticket) -> bool:
        """Run a propagator that was taken from the queue. A failure clears the queue."""
        propagator = self.propagators[ticket.number]
        self.cause = propagator.constraint
        self.checks += 1
        ticket.queued = propagator.idempotent
        consistent = propagator.propagate(self)
        if propagator.idempotent:
            ticket.queued = False
        if not consistent:
            self.queue.clear()
            return False
        self.poll(propagator.work)
        return True

    def poll(self, work: int = 4) -> None:
        """Now and then, raise :class:`Interrupted` if the control says to stop. ``work`` is
        roughly how many variables have been looked at since the last call."""
        self._until_poll -= work
        if self._until_poll <= 0:
            self._until_poll = _WORK_BETWEEN_POLLS
            if self.control is not None and self.control.expired():
                raise Interrupted

    def remove(self, var: IntVar, value: int) -> bool:
        if var.wide is None:
            return self.keep_bits(var, ~var.bit_of(value))
        return self.exclude(var, Domain.between(value, value))

    def assign(self, var: IntVar, value: int) -> bool:
        if var.wide is None:
            return self.keep_bits(var, var.bit_of(value))
        return self.clip(var, value, value)

    def at_least(self, var: IntVar, low: int) -> bool:
        if low <= var.min:
            return True
        if var.wide is None:
            return self.keep_bits(var, -1 << var.rank(low))
        return self.clip(var, low, var.max)

    def at_most(self, var: IntVar, high: int) -> bool:
        if high >= var.max:
            return True
        if var.wide is None:
            return self.keep_bits(var, (1 << var.rank(high + 1)) - 1)
        return self.clip(var, var.min, high)

    def clip(self, var: IntVar, low: int, high: int) -> bool:
        """Keep the values from ``low`` to ``high``."""
        wide = var.wide
        if wide is not None:
            return self._narrow(var, wide, wide.clip(low, high))
        return self.keep_bits(var, var.bits_between(low, high))

    def keep(self, var: IntVar, values: Domain) -> bool:
        wide = var.wide
        if wide is not None:
            return self._narrow(var, wide, wide & values)
        return self.keep_bits(var, var.bits_of(values))

    def exclude(self, var: IntVar, values: Domain) -> bool:
        wide = var.wide
        if wide is not None:
            return self._narrow(var, wide, wide - values)
        return self.keep_bits(var, ~var.bits_of(values))

    def keep_bits(self, var: IntVar, mask: int) -> bool:
        """Keep the values whose bits are in ``mask``. The variable must not be wide."""
        old = var.bits
        new = old & mask
        if new == old:
            return True
        if new == 0:
            self.emptied = var.index
            return False
        self.trail.record(var, self.cause)
        var.bits = new
        self._changed(
            var, var.value_at((new & -new).bit_length() - 1), var.value_at(new.bit_length() - 1)
        )
        return True

    def _narrow(self, var: IntVar, old: Domain, new: Domain) -> bool:
        if new.size == old.size:
            return True
        if new.size == 0:
            self.emptied = var.index
            return False
        self.trail.record(var, self.cause)
        var.wide = new
        self._changed(var, new.min, new.max)
        return True

    def _changed(self, var: IntVar, low: int, high: int) -> None:
        if low != var.min or high != var.max:
            var.min = low
            var.max = high
            if low == high:
                var.fixed = True
                self.queue.wake(var.on_fix)
            self.queue.wake(var.on_bounds)
        self.queue.wake(var.on_domain)
        listener = self.listener
        if listener is not None:
            before = self.trail.entries[var.last].before()
            listener.changed(var.index, before, var.domain(), self.cause)
            if not listener.listening:
                self.listener = None
