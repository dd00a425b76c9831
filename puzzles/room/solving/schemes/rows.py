"""Repeated groups in rows and columns, with even aisles, over the whole floor.

A pattern is worked out in a frame in which the groups are unturned, so that those who sit at desks
look towards its top. Bare seats are turned about to do the same.
"""

from __future__ import annotations

import heapq
import itertools
import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from random import Random
from statistics import fmean
from typing import NamedTuple

import numpy as np
import shapely

from .....core import Control
from ...building import frame_of, slants
from ...geometry import Bounds, Pose, angle_between, negated
from ...rules.rulebook import Rulebook
from .floor import Floor
from .repeats import Repeats, Sort, Unit
from .scheme import Scheme, charge

_AT_WALL = 0.7
"""The margin at a wall, as a share of an aisle."""
_ROOMY = 90.0
_BEFORE_A_CLASS = 100.0
_MOST_PATTERNS = 400
_BUNCHES: dict[Sort, Sequence[tuple[int, int, float]]] = {
    "tables": [(1, 1, 0)],
    "desks": [(1, 1, 0), (2, 1, 0.1), (3, 1, 0.5)],
    "office": [(2, 2, 0), (3, 2, 0), (4, 2, 0.1), (1, 2, 0.2), (2, 1, 0.4), (1, 1, 0.4)],
    "beds": [(1, 1, 0)],
    "seats": [(4, 1, 0), (5, 1, 0), (6, 1, 0), (8, 1, 0), (3, 1, 0.2)],
}
"""How many touch side by side, how many back to back, and what that costs."""


class _Pattern(NamedTuple):
    floor: Floor
    area: Bounds
    margins: Bounds
    """The least at the left, top, right and bottom."""
    columns: int
    rows: int
    bunch: tuple[int, int]
    cost: float


class _Spread(NamedTuple):
    middles: list[float]
    aisle: float


def rows(
    book: Rulebook,
    repeats: Repeats,
    given: Mapping[int, Pose],
    yielding: Collection[object],
    random: Random,
    whim: float,
    control: Control,
) -> Iterator[Scheme]:
    """From the best down, round the pieces whose poses are ``given``."""
    planner = _Planner(book, repeats, given, yielding)
    patterns = itertools.takewhile(lambda _: not control.expired(), planner.patterns())
    estimates = ((planner.estimate(each) + whim * random.random(), each) for each in patterns)
    waiting = heapq.nsmallest(_MOST_PATTERNS, estimates, key=lambda each: each[0])[::-1]
    found: list[tuple[float, int, Scheme, object]] = []
    seen: list[object] = []
    while (waiting or found) and not control.expired():
        if found and (not waiting or found[0][0] <= waiting[-1][0]):
            cost, number, scheme, look = heapq.heappop(found)
            # Other ways of turning and counting come before the same with other margins.
            if number >= 0 and look in seen:
                heapq.heappush(found, (cost + 0.3 * seen.count(look), -number - 1, scheme, look))
            else:
                seen.append(look)
                yield scheme
            continue
        estimate, pattern = waiting.pop()
        if math.isfinite(estimate) and (planned := planner.plan(pattern)):
            look = (pattern.floor.angle, *pattern[3:6])
            if not any(planned.poses == each[2].poses for each in found):
                heapq.heappush(found, (max(estimate, planned.cost), len(waiting), planned, look))


class _Planner:
    def __init__(
        self,
        book: Rulebook,
        repeats: Repeats,
        given: Mapping[int, Pose],
        yielding: Collection[object],
    ) -> None:
        self._book, self._given, self._yielding = book, given, yielding
        self._sort, self._units, self._head = repeats
        self._usual = self._units[len(self._units) // 2]
        sizes = [(r - left, b - t) for left, t, r, b in (unit.extent for unit in self._units)]
        self._width, self._depth = (fmean(each) for each in zip(*sizes, strict=True))

    def patterns(self) -> Iterator[_Pattern]:
        room, count = self._book.room, len(self._units)
        planned = {m.at for unit in (*self._units, self._head) if unit for m in unit.members}
        turns = range(0, 180 if self._sort in ("tables", "office") else 360, 90)
        for slant, turn in itertools.product(slants(room.outline)[:2], turns):
            floor = Floor(room, slant + turn, self._given, planned)
            glare = self._sort in ("desks", "seats") and any(
                angle_between(frame_of(room, each).angle, floor.angle) < 45
                for each in room.openings
            )
            for area in floor.areas:
                across, down = area[2] - area[0], area[3] - area[1]
                most = int(across // self._width), int(down // self._depth)
                for (margins, cost), (*bunch, extra), columns in itertools.product(
                    self._margins(floor, area),
                    _BUNCHES[self._sort],
                    range(1, min(most[0], count) + 1),
                ):
                    fewest = math.ceil(count / columns)
                    last = min(most[1], 2 if self._sort == "beds" else 2 * fewest)
                    for rows in range(fewest, last + 1):
                        spare = columns * rows - count
                        whole = not (columns % bunch[0] or rows % bunch[1])
                        if whole and spare <= 2 + count * (0.2 + 1.5 * floor.blocked(area)):
                            shape = (columns, rows, (int(bunch[0]), int(bunch[1])))
                            total = cost + extra + (0.3 if glare else 0)
                            yield _Pattern(floor, area, margins, *shape, total)

    def estimate(self, pattern: _Pattern) -> float:
        widths, depths = [self._width] * pattern.columns, [self._depth] * pattern.rows
        return self._cost(pattern, *self._spreads(pattern, widths, depths))

    def plan(self, pattern: _Pattern) -> Scheme | None:
        """Cells are chosen for groups of the usual size, then spread for those that they get."""
        units, floor = self._units, pattern.floor
        widths, depths = [self._width] * pattern.columns, [self._depth] * pattern.rows
        xs, ys = self._spreads(pattern, widths, depths)
        cells = list(itertools.product(range(pattern.columns), range(pattern.rows)))
        usual = [self._pose(pattern, self._usual, xs, ys, cell) for cell in cells]
        fits = floor.holds([self._outline(self._usual, pose) for pose in usual])
        where = {cell: pose for cell, pose, fit in zip(cells, usual, fits, strict=True) if fit}
        if len(where) < len(units):
            return None
        chosen = self._assign(pattern, where)
        for sizes, axis in ((widths, 0), (depths, 1)):
            for at in range(len(sizes)):
                here = [u.extent for u, cell in zip(units, chosen, strict=True) if cell[axis] == at]
                sizes[at] = max((e[axis + 2] - e[axis] for e in here), default=sizes[at])
        xs, ys = self._spreads(pattern, widths, depths)
        placed = [
            (u, self._pose(pattern, u, xs, ys, c)) for u, c in zip(units, chosen, strict=True)
        ]
        if self._head:
            left, top, right, _ = pattern.area
            placed.append(
                (self._head, Pose(round((left + right) / 2), top + self._head.wants[3] + 10, 180))
            )
        unused = len(where) - len(units)
        cost = self._cost(pattern, xs, ys) + 3 * unused / len(where) + (0.1 if unused else 0)
        cost += (len(cells) - len(where)) / len(cells)
        if math.isinf(cost) or not all(floor.holds([self._outline(*each) for each in placed])):
            return None
        frames = ((unit, floor.frame.then(pose)) for unit, pose in placed)
        return Scheme({m.at: at.then(m.pose) for unit, at in frames for m in unit.members}, cost)

    def _margins(self, floor: Floor, area: Bounds) -> Iterator[tuple[Bounds, float]]:
        """The groups' own, and wider ones for doors, fixed things and the other furniture."""
        unit, seen = self._usual, set()
        for reach, cost in ((unit.wants, 0.0), (unit.needs, 1.5)):
            own = [abs(a - b) for a, b in zip(reach, unit.extent, strict=True)]
            if self._sort == "office":
                own[1] = own[3]
            elif self._sort == "beds":
                own[3] = 0.0
            elif self._sort != "tables":
                head = self._head
                own[1] = _BEFORE_A_CLASS + (head.wants[3] - head.extent[1] + 10 if head else 20)
            choices = [own, [*map(max, own, floor.intrusions(area))]]
            for margins, side in itertools.product(choices, (None, 0, 1, 2, 3)):
                wider = list(margins)
                if side is not None:
                    wider[side] = max(wider[side], floor.strip(area, side))
                if (found := (wider[0], wider[1], wider[2], wider[3])) not in seen:
                    seen.add(found)
                    yield found, cost

    def _spreads(
        self, pattern: _Pattern, widths: list[float], depths: list[float]
    ) -> tuple[_Spread, _Spread]:
        area, margins, gap = pattern.area, pattern.margins, self._book.room.gap
        across = _spread(area[::2], margins[::2], widths, pattern.bunch[0], gap, _AT_WALL)
        share = {"beds": 0.0, "desks": 0.5, "seats": 0.5}.get(self._sort, _AT_WALL)
        return across, _spread(area[1::2], margins[1::2], depths, pattern.bunch[1], gap, share)

    def _cost(self, pattern: _Pattern, xs: _Spread, ys: _Spread) -> float:
        """For aisles that are narrow or unequal, and for leaving the other furniture no room."""
        unit, width = self._usual, self._book.room.walkway_width
        behind = unit.needs[3] - unit.extent[3]
        if xs.aisle < self._book.room.gap or ys.aisle < max(behind, self._book.room.gap):
            return math.inf
        across, down = xs.aisle, ys.aisle
        if self._sort in ("desks", "seats"):
            down = 2 * down + 10  # one only sits down there
        cost = pattern.cost + sum((max(0.0, _ROOMY - each) / 60) ** 2 for each in (across, down))
        cost += 1.0 if max(xs.aisle, ys.aisle) < width else 0
        if self._sort != "beds":
            cost += 0.8 * abs(across - down) / (across + down + 1)
            cost += 0.3 if min(pattern.columns, pattern.rows) == 1 else 0
        elif pattern.rows == 1:
            cost += 0.2
        area, floor = pattern.area, pattern.floor
        left = [
            xs.middles[0] - self._width / 2 - area[0],
            ys.middles[0] - self._depth / 2 - area[1],
            area[2] - xs.middles[-1] - self._width / 2,
            area[3] - ys.middles[-1] - self._depth / 2,
        ]
        short = min(max(0.0, floor.strip(area, side) - left[side] - 1) for side in range(4))
        lopsided = abs(left[0] - left[2])
        if self._sort == "tables":
            lopsided += abs(left[1] - left[3])
        return cost + min(short / 80, 0.8) + lopsided / 1000 + 1.5 * floor.waste(area)

    def _assign(
        self, pattern: _Pattern, where: dict[tuple[int, int], Pose]
    ) -> list[tuple[int, int]]:
        """A cell for each group. Those by the door stay empty, the largest groups go furthest from
        it, and one that has rules of its own takes the cell that suits them."""
        floor, book = pattern.floor, self._book
        door = floor.door or (pattern.area[2], pattern.area[3])
        cells = sorted(where, key=lambda cell: -math.dist(where[cell][:2], door))
        if self._sort in ("desks", "seats"):
            cells.sort(key=lambda cell: cell[1])
        cells = cells[: len(self._units)]
        larger = sum(unit.extent == self._units[0].extent for unit in self._units)
        axis = int(larger % pattern.rows != 0 or larger % pattern.columns == 0)
        way = 1 if door[axis] > (pattern.area[axis] + pattern.area[axis + 2]) / 2 else -1
        cells.sort(key=lambda cell: way * cell[axis])
        settled: set[int] = set()
        for at, unit in enumerate(self._units):
            lead = unit.members[0].at
            rules = enumerate(book.room.pieces[lead].rules)
            own = [
                (book.room.pieces[lead].id, n)
                for n, r in rules
                if r.kind != "space" and r.strength != "off"
            ]
            if any(key not in self._yielding for key in own):
                costs = {
                    other: charge(
                        book,
                        lead,
                        floor.frame.then(where[cell]),
                        self._given.items(),
                        self._yielding,
                    )
                    for other, cell in enumerate(cells)
                    if other not in settled
                }
                best = min(costs, key=costs.__getitem__)
                cells[at], cells[best] = cells[best], cells[at]
                settled.add(at)
        return cells

    def _pose(
        self, pattern: _Pattern, unit: Unit, xs: _Spread, ys: _Spread, cell: tuple[int, int]
    ) -> Pose:
        column, row = cell
        flipped = row % 2 == 0 if pattern.bunch[1] == 2 else self._sort == "beds" and row == 1
        flipped = flipped or self._sort == "seats"
        left, top, right, bottom = unit.extent
        way = -1 if flipped else 1
        u = 0.0 if self._sort == "tables" else way * (left + right) / 2
        v = 0.0 if self._sort == "tables" else way * (top + bottom) / 2
        return Pose(xs.middles[column] - u, ys.middles[row] - v, 180.0 if flipped else 0.0)

    def _outline(self, unit: Unit, pose: Pose) -> shapely.Polygon:
        return shapely.Polygon(np.add(negated(unit.body) if pose.angle else unit.body, pose[:2]))


def _spread(
    ends: Sequence[float],
    least: Sequence[float],
    sizes: list[float],
    bunch: int,
    gap: float,
    share: float,
) -> _Spread:
    """Equal aisles between the bunches, and at each wall ``share`` of one, or the ``least`` if
    that is more. Where the aisles would be narrow the walls get just their least."""
    aisles = len(sizes) // bunch - 1
    free = ends[1] - ends[0] - sum(sizes) - gap * (len(sizes) - aisles - 1)
    if free < sum(least):
        return _Spread([ends[0]] * len(sizes), -1.0)
    if not aisles:
        first = min(max(free / 2 if share else 0.0, least[0]), free - least[1])
        aisle = max(first, free - first)
    else:
        widest = (free - sum(least)) / aisles
        one_end = [(free - each) / (aisles + share) for each in least]
        aisle = max(min(free / (aisles + 2 * share), widest, *one_end), min(widest, _ROOMY))
        aisle = math.floor(aisle) if share else aisle
        left = free - aisles * aisle
        first = min(max(left / 2, least[0]), left - least[1])
    middles, reached = [], ends[0] + (round(first) if share else first)
    for at, size in enumerate(sizes, 1):
        middles.append(reached + size / 2)
        reached += size + (gap if at % bunch else aisle)
    return _Spread(middles, aisle)
