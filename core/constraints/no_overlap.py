"""Rectangles that do not overlap: MiniZinc's ``diffn`` (Beldiceanu and Contejean, 1994)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Final, final

from ..base.domain import Domain
from ..base.english import listing
from ..base.reason import Why
from ..base.terms import Constraint, Variable
from ..engine.intvar import IntVar
from ..engine.queue import COSTLY, LINEAR, ON_BOUNDS
from ..engine.store import Propagator, Store
from .pair import explain_order

_PASSING: Final = ("beside", "above or below")


class NoOverlap(Constraint):
    """Of any two rectangles, one ends where the other starts or before, in x or in y.

    Rectangle ``i`` starts at ``xs[i], ys[i]`` and measures ``widths[i]`` by ``heights[i]``. One
    with no area may lie on the edge of another, but not within it. Reasons call it ``names[i]``.
    """

    def __init__(
        self,
        xs: Iterable[Variable],
        ys: Iterable[Variable],
        widths: Iterable[Variable],
        heights: Iterable[Variable],
        names: Iterable[str] = (),
    ) -> None:
        self.starts = [list(xs), list(ys)]
        self.sizes = [list(widths), list(heights)]
        self.count = len(self.starts[0])
        self.names = list(names) or [f"rectangle {at + 1}" for at in range(self.count)]
        columns = self.starts + self.sizes
        if any(len(column) != self.count for column in columns) or len(self.names) != self.count:
            raise ValueError("each rectangle needs an x, a y, a width and a height")
        super().__init__({each.index: each for column in columns for each in column}.values())

    def holds(self, values: Sequence[int]) -> bool:
        def before(axis: int, one: int, other: int) -> bool:
            end = values[self.starts[axis][one].index] + values[self.sizes[axis][one].index]
            return end <= values[self.starts[axis][other].index]

        return all(
            before(0, i, j) or before(0, j, i) or before(1, i, j) or before(1, j, i)
            for i in range(self.count)
            for j in range(i)
        )

    def post(self, store: Store) -> None:
        starts = [store.vars_of(column) for column in self.starts]
        sizes = [store.vars_of(column) for column in self.sizes]
        store.add(_Pairs(store.vars_of(self.scope), starts, sizes))
        if self.count > 2:
            store.add(_Crowding(store.vars_of(self.scope), starts, sizes))

    def explain(self, why: Why) -> bool:
        for one in range(self.count):
            for axis in range(2):
                own = why.subject is self.starts[axis][one] or why.subject is self.sizes[axis][one]
                for other in range(self.count if own or (why.subject is None and axis) else 0):
                    if other != one and self._explain_collision(why, one, other):
                        if why.wordy:
                            passing = f"cannot pass {_PASSING[1 - axis]} {self.names[other]}"
                            why.say(f"{self.names[one]} {passing} and would overlap it")
                        return True
        spans = self._spans(why)
        crowd = _find_crowd(spans)
        if crowd is None:
            return False
        for member in crowd.members:
            for axis in range(2):
                start, span = self.starts[axis][member], spans[axis][member]
                why.at_least(start, span.earliest)
                why.at_most(start, span.latest)
                why.at_least(self.sizes[axis][member], span.size)
        if why.wordy:
            why.say(f"{listing([self.names[at] for at in crowd.members])} {crowd.complaint}")
        return True

    def describe(self) -> str:
        return f"{listing(self.names)} do not overlap"

    def _spans(self, why: Why) -> list[list[_Span]]:
        return [
            [
                _Span(why.min(start), why.max(start), why.min(self.sizes[axis][at]))
                for at, start in enumerate(self.starts[axis])
            ]
            for axis in range(2)
        ]

    def _explain_collision(self, why: Why, one: int, other: int) -> bool:
        """Neither can end before the other starts, along either axis."""
        for stating in (False, True):
            for side in range(4):
                first, second = (one, other) if side & 1 else (other, one)
                starts, size = self.starts[side >> 1], self.sizes[side >> 1][first]
                if stating:
                    why.at_least(size, why.min(size))
                    explain_order(why, starts[first], starts[second], why.min(size))
                elif why.min(starts[first]) + why.min(size) <= why.max(starts[second]):
                    return False
        return True


@final
class _Span:
    """A rectangle along one axis: its earliest and latest start, and its least size."""

    def __init__(self, earliest: int, latest: int, size: int) -> None:
        self.earliest = earliest
        self.latest = latest
        self.size = size

    def can_precede(self, other: _Span) -> bool:
        return self.earliest + self.size <= other.latest

    def must_meet(self, other: _Span) -> bool:
        return not self.can_precede(other) and not other.can_precede(self)


def _read(starts: list[list[IntVar]], sizes: list[list[IntVar]]) -> list[list[_Span]]:
    return [
        [_Span(start.min, start.max, sizes[axis][at].min) for at, start in enumerate(starts[axis])]
        for axis in range(2)
    ]


class _Pairs(Propagator):
    """Two rectangles that must meet along one axis are kept apart along the other.

    Each loses the starts that the other's compulsory part forbids, so domains get holes.
    """

    def __init__(
        self, watched: list[IntVar], starts: list[list[IntVar]], sizes: list[list[IntVar]]
    ) -> None:
        super().__init__(watched, ON_BOUNDS, LINEAR)
        self.starts = starts
        self.sizes = sizes

    def propagate(self, store: Store) -> bool:
        spans = _read(self.starts, self.sizes)
        for axis in range(2):
            along, across = spans[axis], spans[1 - axis]
            for one in range(len(along)):
                store.poll(one)
                for other in range(one):
                    if across[one].must_meet(across[other]) and not (
                        self._avoid(store, axis, one, along[one], along[other])
                        and self._avoid(store, axis, other, along[other], along[one])
                    ):
                        return False
        return True

    def _avoid(self, store: Store, axis: int, one: int, own: _Span, other: _Span) -> bool:
        low = max(other.latest - own.size + 1, own.earliest)
        high = min(other.earliest + other.size - 1, own.latest)
        if low <= high and not store.exclude(self.starts[axis][one], Domain.between(low, high)):
            return False
        return other.can_precede(own) or store.at_most(
            self.sizes[axis][one], other.latest - own.earliest
        )


class _Crowding(Propagator):
    """Fails when some rectangles need more space than they can reach."""

    def __init__(
        self, watched: list[IntVar], starts: list[list[IntVar]], sizes: list[list[IntVar]]
    ) -> None:
        super().__init__(watched, ON_BOUNDS, COSTLY, idempotent=True)
        self.starts = starts
        self.sizes = sizes

    def propagate(self, store: Store) -> bool:
        if store.learns and store.trail.level > 1:
            return True  # Its reasons are too broad to be worth its cost at every node.
        return _find_crowd(_read(self.starts, self.sizes), store) is None


@final
class _Crowd:
    def __init__(self, members: list[int], complaint: str) -> None:
        self.members = members
        self.complaint = complaint


def _find_crowd(spans: list[list[_Span]], store: Store | None = None) -> _Crowd | None:
    """Shrinking a rectangle never makes an overlap, so each is taken at its least size."""
    xs, ys = spans[0], spans[1]
    solid = [at for at in range(len(xs)) if xs[at].size > 0 and ys[at].size > 0]
    groups = [solid]
    for host in solid:
        _poll(store, len(solid))
        groups.append([at for at in solid if _holds(xs[host], xs[at]) and _holds(ys[host], ys[at])])
    for group in groups:
        _poll(store, len(group))
        area = sum([xs[at].size * ys[at].size for at in group])
        reach = _reach(xs, group) * _reach(ys, group)
        if area > reach:
            return _Crowd(group, f"need an area of {area:,} where there is only {reach:,}")
    # The cumulative relaxation: rectangles whose compulsory parts share a line lie end to end.
    for axis in range(2):
        along, across = spans[axis], spans[1 - axis]
        for host in solid:
            _poll(store, len(solid))
            line = along[host].latest
            group = [
                at for at in solid if along[at].latest <= line < along[at].earliest + along[at].size
            ]
            length = sum([across[at].size for at in group])
            reach = _reach(across, group)
            if length > reach:
                return _Crowd(
                    group, f"must lie in a line {length} long where there is only {reach}"
                )
    return None


def _poll(store: Store | None, work: int) -> None:
    if store is not None:
        store.poll(work)


def _holds(outer: _Span, inner: _Span) -> bool:
    return (
        outer.earliest <= inner.earliest and inner.latest + inner.size <= outer.latest + outer.size
    )


def _reach(spans: list[_Span], group: list[int]) -> int:
    if not group:
        return 0
    end = max([spans[at].latest + spans[at].size for at in group])
    return end - min([spans[at].earliest for at in group])
