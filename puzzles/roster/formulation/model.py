"""A roster as a model. The variable of a cell has the index ``person * days + day``."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import lru_cache
from itertools import chain

from ....core import Consistency, Domain, Linear, Member, Model, Solution, Variable
from ....core.base.rule import DEFINITION
from ....core.constraints.regular.constraint import Regular
from ...kind import Formulation
from .. import sequences
from ..document import OFF, Roster
from ..plan import Days, Plan, Stint, plan_of
from ..rules import Cover, Fair, Hours, Request, SequenceRule, Total, Weekends, WholeWeekends
from .counts import Counts, Terms
from .labels import entry_label, joint_label, rule_label


def formulate(
    roster: Roster,
    *,
    wishes: bool = True,
    merged: bool = True,
    waived: Collection[tuple[int, int]] = (),
) -> Formulation[Roster]:
    """With ``wishes``, the objective is the cost of those that are missed.

    ``merged`` makes one automaton of a person's sequence rules, and one flow of the counts on the
    same cells. That prunes more, but a clash can then no longer leave out a single rule.
    ``waived`` has ``(rule, day)`` for cover, and otherwise ``(rule, person)``, to be left out.
    """
    plan, days, size = plan_of(roster), roster.days, len(roster.people) * roster.days
    model = _rules_alone(plan, wishes, merged, frozenset(waived)).copy()
    # The entries go first, so that reasons, and step mode, start from them.
    rules, model.constraints = model.constraints, []
    for index, value in enumerate(chain.from_iterable(roster.cells)):
        if value is not None:
            label = entry_label(plan, *divmod(index, days), value)
            model.add(Member(model.variables[index], [value]), label)
    model.constraints += rules

    def apply(solution: Solution) -> Roster:
        rows = (solution.values[first : first + days] for first in range(0, size, days))
        return roster.replace(cells=tuple(rows))

    return Formulation(model, apply)


def minimise_sum(model: Model, terms: Terms, offset: int, name: str) -> Variable:
    """Make ``offset`` plus a weighted sum, which is never negative, the objective."""
    highest = offset + sum(max(w * each.domain.min, w * each.domain.max) for w, each in terms)
    total = model.variable(range(highest + 1), name, auxiliary=True)
    model.add(Linear([*terms, (-1, total)], "==", -offset, Consistency.BOUNDS), DEFINITION)
    model.minimise(total)
    return total


@lru_cache(maxsize=3)  # painting a cell changes none of this
def _rules_alone(
    plan: Plan, wishes: bool, merged: bool, waived: frozenset[tuple[int, int]]
) -> Model:
    builder = _Builder(plan, wishes, merged, waived)
    builder.build()
    return builder.model


class _Builder:
    def __init__(
        self, plan: Plan, wishes: bool, merged: bool, waived: Collection[tuple[int, int]]
    ) -> None:
        self.wishes = wishes
        self.merged = merged
        self.waived = waived
        self.plan = plan
        self.model = Model()
        self.counts = Counts(self.model, plan)
        self.labels = [rule_label(plan, index) for index in range(len(plan.rules))]
        values, show = Domain.of(range(len(plan.names))), plan.names.__getitem__
        self.rows = [
            [
                self.model.variable(values, plan.cell_name(person, day), show=show)
                for day in range(len(plan.dates))
            ]
            for person in range(len(plan.people))
        ]

    def build(self) -> None:
        plan = self.plan
        for person, indices in enumerate(plan.of_person):
            self._person(person, self._wanted(indices, person))
        for day, indices in enumerate(plan.of_day):
            for index in self._wanted(indices, day):
                self._cover(index, day)
        for index in self._wanted(plan.of_team, 0):
            self._fair(index)
        self.counts.finish(self.merged)
        if self.wishes and any(rule.weight for rule in plan.rules):
            costs, offset = self.counts.costs, self.counts.cost_offset
            minimise_sum(self.model, costs, offset, "the cost of missed wishes")

    def _wanted(self, indices: list[int], line: int) -> list[int]:
        return [
            index
            for index in indices
            if (self.wishes or not self.plan.rules[index].weight)
            and (index, line) not in self.waived
        ]

    def _person(self, person: int, indices: list[int]) -> None:
        musts: dict[int, SequenceRule] = {}
        stints = self.plan.stints(person)
        for index in indices:
            rule = self.plan.rules[index]
            if isinstance(rule, SequenceRule) and rule.weight:
                for stint in stints:
                    self._sequence_wish(index, rule, person, stint)
            elif isinstance(rule, SequenceRule):
                musts[index] = rule
            elif isinstance(rule, Total | Hours):
                self._totals(index, rule, person)
            elif isinstance(rule, Request):
                self._request(index, rule, person)
            elif isinstance(rule, Weekends):
                self._weekends(index, rule, person)
            elif isinstance(rule, WholeWeekends):
                self._whole_weekends(index, person)
        for stint in stints:
            self._sequence_musts(musts, person, stint)

    def _sequence_musts(self, musts: dict[int, SequenceRule], person: int, stint: Stint) -> None:
        names, row, before = self.plan.names, self._cells(person, stint.days), stint.before
        parts = [
            (self.labels[at], sequences.allowed_by(rule, names, before))
            for at, rule in musts.items()
        ]
        product = (
            sequences.product(musts.values(), names, before) if self.merged and parts else None
        )
        if product is None:
            for label, automaton in parts:
                self.model.add(Regular(row, automaton), label)
        else:
            name = f"the sequence rules of {self.plan.people[person]}"
            label = joint_label([label for label, _ in parts], name)
            self.model.add(Regular(row, product, parts), label)

    def _sequence_wish(self, index: int, rule: SequenceRule, person: int, stint: Stint) -> None:
        """The automaton reads the row's misses along with the row, so it counts them."""
        names, label, row = self.plan.names, self.labels[index], self._cells(person, stint.days)
        if sequences.missed_once(rule):
            kept = len(names)
            verdict = self.model.variable(
                (kept, kept + 1),
                f"“{label.text}” for {self.plan.people[person]}",
                auxiliary=True,
                show=lambda value: "granted" if value == kept else "missed",
            )
            self.counts.costs.append((rule.weight, verdict))
            self.counts.cost_offset -= rule.weight * kept
            self.model.add(Regular([*row, verdict], sequences.judging(rule, names)), label)
            return
        word: list[Variable] = []
        for cell in row:
            word += [cell, *self.counts.flag(rule.weight, cell)]
        self.model.add(Regular(word, sequences.counting(rule, names, stint.before)), label)

    def _totals(self, index: int, rule: Total | Hours, person: int) -> None:
        label, values = self.labels[index], self.plan.scopes[index].values
        for days, least, most, where in self.plan.periods(index, person):
            cells, whose = self._cells(person, days), f"for {self.plan.people[person]}{where}"
            if isinstance(rule, Total):
                self.counts.limit(cells, values, (least, most), label, rule.weight, whose)
            else:
                minutes = self.counts.minutes(cells, whose)
                self.counts.limit_sum(minutes, (least, most), label, rule.weight, unit=60)

    def _request(self, index: int, rule: Request, person: int) -> None:
        _, days, values = self.plan.scopes[index]
        refused = frozenset(range(len(self.plan.names))) - values if rule.wanted else values
        self._refuse(index, person, self.plan.present(person, days), refused)

    def _refuse(self, index: int, person: int, days: Days, refused: frozenset[int]) -> None:
        rule, label, cells = self.plan.rules[index], self.labels[index], self._cells(person, days)
        if not rule.weight:
            allowed = Domain.of(range(len(self.plan.names))) - Domain.of(refused)
            for cell in cells:
                self.model.add(Member(cell, allowed), label)
        elif cells and refused:
            whose = f"for {self.plan.people[person]} on the days of “{label.text}”"
            self.counts.costs.append((rule.weight, self.counts.count(cells, refused, whose)))

    def _weekends(self, index: int, rule: Weekends, person: int) -> None:
        for weekends, most, _ in self.plan.weekend_limits(rule, person):
            terms = self._weekends_worked(person, weekends)
            self.counts.limit_sum(terms, (0, most), self.labels[index], rule.weight)

    def _whole_weekends(self, index: int, person: int) -> None:
        label, weight = self.labels[index], self.plan.rules[index].weight
        for weekend in self.plan.whole_weekends:
            if self.plan.present(person, weekend) != weekend:
                continue
            if weekend[0] < 0:
                if (saturday := self.plan.histories[person].on(-1)) is not None:
                    refused = {OFF} if saturday else set(range(1, len(self.plan.names)))
                    self._refuse(index, person, weekend[1:], frozenset(refused))
                continue
            cells = self._cells(person, weekend)
            days = [self.counts.works([cell], f"work for {cell.name}") for cell in cells]
            slack = self.counts.flag(weight, cells[0])
            for first, second in (days, days[::-1]):
                terms = [(1, first), (-1, second), *((-1, each) for each in slack)]
                self.model.add(Linear(terms, "<=", 0), label)

    def _cover(self, index: int, day: int) -> None:
        rule, (people, _, values) = self.plan.rules[index], self.plan.scopes[index]
        assert isinstance(rule, Cover)
        cells, whose = [self.rows[each][day] for each in people], f"on {self.plan.day_names[day]}"
        bounds = (rule.least, rule.most)
        self.counts.limit(cells, values, bounds, self.labels[index], rule.weight, whose)

    def _fair(self, index: int) -> None:
        """Everybody's share lies between one smallest share and that plus the spread."""
        rule, (_, days, values) = self.plan.rules[index], self.plan.scopes[index]
        assert isinstance(rule, Fair)
        label, most = self.labels[index], len(self.plan.weekends if rule.weekends else days)
        portions = self.plan.portions(index)
        most = max((each.highest_level(most) + 1 for each in portions.values()), default=0)
        floor = self.model.variable(range(most + 1), "the smallest share", auxiliary=True)
        slack = self.counts.miss(rule.weight, most, "the excess", label)
        for person, portion in portions.items():
            if rule.weekends:
                share = self._weekends_worked(person, self.plan.weekends_of(person))
            else:
                whose = f"for {self.plan.people[person]}"
                share = [(1, self.counts.count(self.rows[person], values, whose))]
            per_level, per_count = portion.share.as_integer_ratio()
            least, highest = portion.margins(rule.spread)
            terms = [*((per_count, each) for _, each in share), (-per_level, floor)]
            if person not in self.plan.away:
                self.model.add(Linear(terms, ">=", least), label)
            excess = [(-per_level, each) for each in slack]
            self.model.add(Linear([*terms, *excess], "<=", highest), label)

    def _weekends_worked(self, person: int, weekends: list[Days]) -> Terms:
        terms = []
        for days in weekends:
            when = f"the weekend of {self.plan.day_names[days[0]]}"
            name = f"work for {self.plan.people[person]} on {when}"
            terms.append((1, self.counts.works(self._cells(person, days), name)))
        return terms

    def _cells(self, person: int, days: Sequence[int]) -> list[Variable]:
        return [self.rows[person][day] for day in days]
