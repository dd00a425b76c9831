"""Arranging a room: quick rearranging for good layouts, and CP-SAT for proofs and hard cases."""

from __future__ import annotations

import itertools
from contextlib import suppress
from dataclasses import replace
from time import perf_counter

from ....core import Algorithm, Control, Effort, Options, Result, Status, propagate, solve
from ....core.base.control import Interrupted
from ...kind import Answer
from ..building import slants
from ..document import Room
from ..formulation.lattice import fresh_lattice, is_whole
from ..formulation.model import RoomModel
from ..formulation.relaxation import is_out_of_square
from ..rules.rulebook import even_rulebook
from ..rules.walkway import has_walkway
from .gallery import Gallery
from .judging import Layout
from .proofs import crowd, failure_is_proof, is_complete, keeps_its_musts
from .rearranger import Rearranger
from .schemes.planning import schemes
from .schemes.scheme import NO_SCHEME, Scheme

LONGEST_SECONDS = 120.0
"""With no time limit, a search that has found nothing gives up after this long."""
_LONGEST_OUT_OF_SQUARE = 30.0
"""The same for a few pieces in a room where CP-SAT seldom gains from more time."""
MOST_LAYOUTS = 24

# Effort is counted in placements of one piece, so that equal options give equal layouts.
_PATIENCE_PER_PIECE = 4
_WORK = 350
_WORK_PER_LAYOUT = 170
_WORK_PER_LOOSE_PIECE = 70
_WORK_BEFORE_GIVING_UP = 6000
_FEWEST_RUNS = 4
_RUNS_BEFORE_CP_SAT = 3
_MOST_QUICK_RUNS = 20
_MOST_SCHEMES = 24
_GOOD_SCHEMES = 4
_FIRST_CP_SAT_SECONDS = 15.0
_POLISH_SECONDS = 2.0
_MOST_PIECES_POLISHED = 30
_SECONDS_BETWEEN_REPORTS = 0.25


def arrange(room: Room, options: Options, control: Control) -> Answer[Room]:
    """Up to ``options.count`` really different layouts, best first."""
    if control.remaining() == float("inf"):
        brief = is_out_of_square(room) and len(room.pieces) <= _MOST_PIECES_POLISHED
        control = control.within(_LONGEST_OUT_OF_SQUARE if brief else LONGEST_SECONDS)
    if options.algorithm not in (Algorithm.AUTO, Algorithm.CP_SAT):
        return _by_textbook(room, options, control)
    search = _Search(room, options, control)
    with suppress(Interrupted):
        if options.algorithm is Algorithm.CP_SAT:
            search.by_cp_sat()
        elif search.find_any():
            search.find_better()
            search.polish()
    return search.answer(final=True)


def feasibility(room: Room, control: Control) -> Status:
    """Whether the musts can be kept."""
    search = _Search(room, Options(), control.quiet())
    with suppress(Interrupted):
        # Where pieces have many angles, CP-SAT is slow to find even an easy layout.
        search.find_any(runs=1 if is_out_of_square(room) else 0)
    return search.answer(final=True).status


def is_easily_furnished(room: Room, control: Control) -> bool:
    """Whether a short search keeps the musts. If it does not, that proves nothing."""
    with suppress(Interrupted):
        return _Search(room, Options(), control.quiet()).find_quickly()
    return False


def _by_textbook(room: Room, options: Options, control: Control) -> Answer[Room]:
    """The chosen algorithm, on the musts alone."""
    built = RoomModel(
        room, wishes=False, pairwise=options.algorithm not in (Algorithm.MAC, Algorithm.LEARNING)
    )
    result = solve(built.model, options, control)
    if result.status is Status.UNSATISFIABLE and not failure_is_proof(room):
        if keeps_its_musts(room):
            return Answer(status=Status.SOLVED, solutions=(room,), count=1, effort=result.effort)
        return Answer(status=Status.UNKNOWN, effort=result.effort)
    every_centimetre = all(slot.step == 1 for slot in built.lattice.slots)
    return Answer(
        status=result.status,
        solutions=tuple(room.posed(built.poses(each.values)) for each in result.solutions),
        count=result.count,
        exhausted=result.exhausted and (every_centimetre or not result.count),
        effort=result.effort,
    )


class _Search:
    def __init__(self, room: Room, options: Options, control: Control) -> None:
        self._room = room
        self._control = control
        self._seed = options.seed
        self._rearranger = Rearranger(room, options.seed, control)
        self._gallery = Gallery(room, min(options.count or MOST_LAYOUTS, MOST_LAYOUTS))
        self._schemes = itertools.islice(
            schemes(self._rearranger.book, options.seed, control), _MOST_SCHEMES
        )
        self._good_schemes: list[Layout] = []
        self._as_it_stands = self._rearranger.judge(room.poses)
        self._has_wishes = (
            any(not each.demand.must for each in even_rulebook(room).stated)
            or room.overlap == "wish"
            or (has_walkway(room) and room.walkway == "wish")
        )
        self._own_wishes = any(
            rule.strength == "wish" and (rule.target is not None or rule.wall is not None)
            for piece in room.pieces
            for rule in piece.rules
        )
        self._impossible = False
        self._may_be_crowded = True
        self._bound = self._runs = 0
        self._effort = Effort()
        self._started = perf_counter()
        self._reported = 0.0

    def find_any(self, runs: int = _RUNS_BEFORE_CP_SAT) -> bool:
        """Try harder and harder, until there is a layout or a proof that there is none. It
        rearranges ``runs`` times before it first turns to CP-SAT."""
        rearranger = self._rearranger
        while runs and not self._gallery.layouts and self._try_scheme():
            pass
        if self._gallery.layouts:
            return True
        layout = rearranger.build(whim=0.0)
        self._offer(layout)
        if layout.valid:
            return True
        few = not self._as_it_stands.valid and len(self._room.pieces) <= _MOST_PIECES_POLISHED
        if few and not is_out_of_square(self._room):
            musts = RoomModel(self._room, wishes=False, control=self._control)
            self._impossible = not propagate(musts.model, control=self._control).consistent
        seconds = _FIRST_CP_SAT_SECONDS
        while not self._impossible and any(piece.movable for piece in self._room.pieces):
            tried = [self._finish(layout) if runs else layout]
            while not self._gallery.layouts and len(tried) < runs:
                tried.append(self._run())
            runs = _FEWEST_RUNS
            if self._gallery.layouts or self._as_it_stands.valid:
                return True
            layout = min(tried, key=lambda each: each.cost)
            if layout.musts == 1 and layout.cut_off and self._room.walkway == "must":
                # Only the walkway is missing, and CP-SAT knows nothing of that.
                if rearranger.placements > _WORK_BEFORE_GIVING_UP:
                    break
                continue
            if few and self._is_crowded(seconds):
                return False
            relaxed = RoomModel(self._room, wishes=False, walkway=False, control=self._control)
            layout = self._ask_cp_sat(relaxed, seconds) or layout
            seconds *= 8
        self._look_between_centimetres()
        return False

    def find_quickly(self) -> bool:
        while not self._gallery.layouts and self._try_scheme():
            pass
        for _ in range(_MOST_QUICK_RUNS):
            if self._gallery.layouts or self._rearranger.placements > _WORK:
                break
            self._run()
        return bool(self._gallery.layouts) or self._as_it_stands.valid

    def find_better(self) -> None:
        gallery = self._gallery
        if gallery.layouts and not self._runs:
            self._finish(gallery.layouts[0])
        while len(self._good_schemes) < _GOOD_SCHEMES + gallery.size and self._try_scheme():
            pass
        work = _WORK + _WORK_PER_LAYOUT * gallery.size
        if self._good_schemes:
            loose = self._rearranger.judge.loose(self._good_schemes[0].scheme)
            work = min(work, _WORK_PER_LOOSE_PIECE * len(loose))
        while self._rearranger.placements < work and any(p.movable for p in self._room.pieces):
            full = len(gallery.layouts) == gallery.size and not gallery.layouts[-1].minded
            if full and self._runs >= _FEWEST_RUNS + 2 * gallery.size:
                return
            scheme = self._promising_scheme()
            if not self._rearranger.judge.loose(scheme):
                return
            self._run(scheme)

    def polish(self) -> None:
        """Let CP-SAT keep more wishes than the best layout does, or show that none can."""
        best = next(iter(self._gallery.layouts), None)
        if not best or best.scheme.poses or slants(self._room.outline) != [0]:
            return
        if best.minded and len(self._room.pieces) <= _MOST_PIECES_POLISHED:
            self._control.report(self.answer())
            built = RoomModel(self._room, walkway=False, control=self._control)
            built.hint(best.poses)
            found = self._ask_cp_sat(built, _POLISH_SECONDS)
            if found and found.minded < best.minded:
                self._finish(found)

    def by_cp_sat(self) -> None:
        """CP-SAT's best layout, tidied, and mended if it has no walkway."""
        built = RoomModel(self._room, walkway=False, control=self._control)
        while not self._gallery.layouts and not self._impossible and not self._control.expired():
            if found := self._ask_cp_sat(built, self._control.remaining() * 0.8):
                self._finish(found)
            if not any(piece.movable for piece in self._room.pieces):
                break
        self._look_between_centimetres()

    def _is_crowded(self, seconds: float) -> bool:
        if self._may_be_crowded:
            patience = self._control.within(seconds)
            self._impossible = bool(crowd(self._room, patience))
            self._may_be_crowded = patience.expired()
        return self._impossible

    def _look_between_centimetres(self) -> None:
        """Three 40-inch pieces fill ten feet exactly, though not at whole centimetres."""
        self._impossible = self._impossible and is_complete(self._room)
        if self._impossible and not is_whole(self._room):
            self._impossible = False
            fine = fresh_lattice(self._room, fine=True)
            built = RoomModel(self._room, fine, wishes=False, walkway=False, control=self._control)
            self._ask_cp_sat(built, self._control.remaining())

    def answer(self, *, final: bool = False) -> Answer[Room]:
        layouts = self._gallery.layouts
        standing = self._as_it_stands
        if final and standing.valid and (not layouts or standing.minded < layouts[0].minded):
            # It may use angles and fractions that the lattice lacks.
            self._gallery.offer(standing)
        layouts = self._gallery.topped_up()
        effort = self._effort + Effort(nodes=self._rearranger.placements)
        effort = replace(effort, seconds=perf_counter() - self._started)
        if not layouts:
            stuck = self._impossible or not any(piece.movable for piece in self._room.pieces)
            status = Status.UNSATISFIABLE if stuck else Status.UNKNOWN
            return Answer(status=status, exhausted=stuck, effort=effort)
        wishes = layouts[0].wishes if self._has_wishes else None
        return Answer(
            status=Status.OPTIMAL if final and wishes == self._bound else Status.SOLVED,
            solutions=tuple(self._room.posed(layout.poses) for layout in layouts),
            count=len(layouts),
            objective=wishes,
            bound=None if wishes is None else min(self._bound, wishes),
            effort=effort,
        )

    def _try_scheme(self) -> bool:
        """Arrange the rest round the next scheme. False if there is none."""
        if (scheme := next(self._schemes, None)) is None:
            return False
        self._rearranger.judge.planned = True
        layout = self._rearranger.build(0.0, scheme)
        self._offer(layout)
        if layout.valid or layout.culprits:
            layout = self._finish(layout, brief=True)
        if layout.valid:
            self._good_schemes.append(layout)
        return True

    def _promising_scheme(self) -> Scheme:
        """The best few in turn, and now and then none, if they leave wishes of the user's unmet."""
        best = sorted(self._good_schemes, key=lambda each: each.cost)[: self._gallery.size]
        if not best or (
            self._gallery.layouts[0].minded and self._runs % 3 == 0 and self._own_wishes
        ):
            return NO_SCHEME
        return best[self._runs % len(best)].scheme

    def _run(self, scheme: Scheme = NO_SCHEME) -> Layout:
        layout = self._rearranger.build((0.5, 0.15, 1.5)[self._runs % 3], scheme)
        self._offer(layout)
        return self._finish(layout)

    def _finish(self, layout: Layout, *, brief: bool = False) -> Layout:
        self._runs += 1
        loose = len(self._rearranger.judge.loose(layout.scheme))
        patience = _PATIENCE_PER_PIECE * min(loose, 20) // (2 if brief else 1)
        layout = self._rearranger.improve(layout, patience, self._offer)
        layout = self._rearranger.settle(layout)
        self._offer(layout)
        return layout

    def _offer(self, layout: Layout) -> None:
        due = perf_counter() - self._reported > _SECONDS_BETWEEN_REPORTS
        self._gallery.offer(layout)
        if layout.valid and due and self._control.watched:
            self._reported = perf_counter()
            self._control.report(self.answer())

    def _ask_cp_sat(self, built: RoomModel, seconds: float) -> Layout | None:
        def take(result: Result) -> Layout | None:
            if result.solution is None:
                return None
            layout = self._rearranger.judge(built.poses(result.solution.values))
            self._offer(layout)
            return layout

        def report(result: Result) -> None:
            take(result)

        options = Options(algorithm=Algorithm.CP_SAT, seed=self._seed + self._runs)
        result = solve(built.model, options, self._control.within(seconds), on_progress=report)
        self._effort += result.effort
        self._impossible = result.status is Status.UNSATISFIABLE
        if is_whole(self._room) and is_complete(self._room, wishes=True):
            self._bound = max(self._bound, result.bound or 0)
        return take(result)
