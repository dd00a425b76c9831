"""The cheapest roster. Column generation and the general solver take turns at it.

The first finds good rosters of a ward's size, and a bound that is close. The second is quicker on
small ones, and only it can prove that there is no roster, or close the last of the gap.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from time import perf_counter

from ....core import Algorithm, Control, Effort, Linear, Options, Status
from ....core.base.control import Interrupted
from ....core.base.problem import WrongSolutionError
from ....core.base.rule import DEFINITION
from ...kind import Answer
from ..check import penalty
from ..document import Roster
from ..formulation.model import formulate
from ..rules import Cover, Fair
from .answers import broken_must, hint, solve_model, verify

_FEW_CELLS = 200
_FIRST_SECONDS, _SECONDS_FOR_MUSTS, _SECONDS = 1.0, 3.0, 5.0
_PATIENCE = 30
_GROWTH = 2


def cheapest(
    roster: Roster, start: Roster | None, options: Options, control: Control
) -> Answer[Roster]:
    """Fill the empty cells of ``roster``, at no more cost than ``start``, if that is valid."""
    wishes = any(rule.weight for rule in roster.rules)
    plain = options.algorithm is Algorithm.AUTO and options.node_limit is None
    if not (plain and roster.undecided and (wishes or options.count == 1)):
        return _general(roster, start, options, control)
    return _Turns(roster, start, options, control.within(options.time_limit), wishes).run()


def _general(
    roster: Roster, start: Roster | None, options: Options, control: Control
) -> Answer[Roster]:
    formulation = formulate(roster)
    model = formulation.model
    if start is not None:
        hint(model, start)
        if model.objective and _is_solution(start):
            model.add(Linear([(1, model.objective.variable)], "<=", penalty(start)), DEFINITION)
    return solve_model(formulation, options, control)


def _is_solution(roster: Roster) -> bool:
    return not roster.undecided and not broken_must(roster)


class _Turns:
    def __init__(
        self, roster: Roster, start: Roster | None, options: Options, control: Control, wishes: bool
    ) -> None:
        self._roster, self._start, self._wishes = roster, start, wishes
        self._options, self._control = options, control
        self._best: Roster | None = None
        self._cost = self._bound = 0
        self._exhausted = False
        self._effort, self._began = Effort(), perf_counter()

    def run(self) -> Answer[Roster]:
        if self._start is not None and _is_solution(self._start):
            self._take(self._start, 0)
        if not self._wishes:
            self._general_turn(_SECONDS)
        elif self._roster.undecided <= _FEW_CELLS:
            self._general_turn(_FIRST_SECONDS)
        elif any(isinstance(rule, Cover | Fair) and not rule.weight for rule in self._roster.rules):
            self._try_musts(_SECONDS_FOR_MUSTS)
        if not self._over():
            self._alternate()
        self._general_turn(None)
        return self._answer()

    def _try_musts(self, seconds: float) -> None:
        """Column generation would take long over a roster that is plainly impossible."""
        if self._best is None and not self._over():
            formulation = formulate(self._roster, wishes=False)
            control = Control(min(seconds, self._control.remaining()), self._over)
            answer = solve_model(formulation, Options(seed=self._options.seed), control)
            self._effort += answer.effort
            self._exhausted = answer.status is Status.UNSATISFIABLE
            self._take(answer.solution, 0)

    def _alternate(self) -> None:
        """Returns early if column generation is no use on this roster."""
        from .columns.diving import NoRowError  # These load NumPy and OR-Tools.
        from .columns.graphs import TooLargeError
        from .columns.search import ColumnSearch

        with suppress(Interrupted, TooLargeError):
            control = Control(self._control.remaining(), self._over)
            columns, scale = ColumnSearch(self._roster, self._options.seed, control, self._take), 1
            while not self._over():
                with suppress(NoRowError):
                    columns.run(self._best, _PATIENCE * scale)
                if self._best is None:
                    self._try_musts(_SECONDS * scale)
                else:
                    self._general_turn(_SECONDS * scale)
                scale *= _GROWTH

    def _general_turn(self, seconds: float | None) -> None:
        if self._over():
            return

        def note(answer: object) -> None:
            assert isinstance(answer, Answer)
            self._take(answer.solution, answer.bound or 0)

        limit = min(self._control.remaining(), seconds or self._control.remaining())
        control = Control(limit, self._over, note if self._control.watched else None)
        answer = _general(self._roster, self._best or self._start, self._options, control)
        self._effort += answer.effort
        self._exhausted = answer.exhausted
        self._take(answer.solution, answer.bound or 0)

    def _take(self, solution: Roster | None, bound: int) -> None:
        news, self._bound = bound > self._bound, max(self._bound, bound)
        if solution is not None and (self._best is None or penalty(solution) < self._cost):
            verify(solution)
            news, self._best, self._cost = True, solution, penalty(solution)
        if self._best is not None and self._cost < self._bound:
            raise WrongSolutionError(
                f"a roster costs {self._cost}, though none was to cost less than {self._bound}"
            )
        if news or self._best is None:
            self._control.report(self._answer())

    def _proved(self) -> bool:
        return self._best is not None and self._cost == self._bound

    def _over(self) -> bool:
        return self._exhausted or self._proved() or self._control.expired()

    def _answer(self) -> Answer[Roster]:
        effort = replace(self._effort, seconds=perf_counter() - self._began)
        if self._best is None:
            status = Status.UNSATISFIABLE if self._exhausted else Status.UNKNOWN
            return Answer(status=status, exhausted=self._exhausted, effort=effort)
        answer = Answer(status=Status.SOLVED, solutions=(self._best,), count=1, effort=effort)
        if not self._wishes:
            return replace(answer, exhausted=self._exhausted)
        status = Status.OPTIMAL if self._proved() else Status.SOLVED
        return replace(
            answer, status=status, exhausted=self._proved(), objective=self._cost, bound=self._bound
        )
