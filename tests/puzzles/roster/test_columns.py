import math
from random import Random

import numpy as np
import pytest

from gridwright.core import Control, Status
from gridwright.core.base.problem import WrongSolutionError
from gridwright.puzzles import load, solve
from gridwright.puzzles.roster import edits
from gridwright.puzzles.roster import rules as r
from gridwright.puzzles.roster.document import blank
from gridwright.puzzles.roster.solving.columns import pricing
from gridwright.puzzles.roster.solving.columns.diving import NoRowError
from gridwright.puzzles.roster.solving.columns.personal import PersonalRules
from gridwright.puzzles.roster.solving.columns.search import ColumnSearch
from support.data import shared
from support.rosters import FRIDAY, SHIFTS, completions, cost, random_roster, staffed


def personal(roster):
    kept = (rule for rule in roster.rules if not isinstance(rule, r.Cover | r.Fair))
    return roster.replace(rules=tuple(kept))


def pricer_of(roster):
    return pricing.Pricer(PersonalRules(roster, {}), 0, pricing.Products(1))


@pytest.mark.parametrize("seed", range(80))
def test_a_path_is_as_long_as_the_judge_says_its_row_costs(seed):
    random = Random(seed)
    roster = personal(staffed(random, random_roster(random, 1, 17, rules=5, filled=1)))
    wishes = roster.replace(rules=tuple(rule.replace(weight=3) for rule in roster.rules))
    for each in (roster, wishes):
        expected = cost(each)
        length = pricer_of(each).row(np.array(each.cells[0])).cost
        assert length == (math.inf if expected is None else expected)


@pytest.mark.parametrize("seed", range(40))
def test_the_cheapest_row_is_found_with_the_product_or_without(seed, monkeypatch):
    random = Random(seed)
    roster = personal(staffed(random, random_roster(random, 1, 5, rules=3, filled=0.1)))
    roster = edits.set_rule(roster, None, r.Hours(least=900, most=1700, weight=seed % 3))
    prices = np.random.default_rng(seed).uniform(-4, 4, (5, 3))
    least = min(
        math.inf if (own := cost(each)) is None else own + prices[range(5), each.cells[0]].sum()
        for each in completions(roster)
    )
    if seed % 2:
        monkeypatch.setattr(pricing, "_ARCS_EACH", 0)
    row, bound = pricer_of(roster).cheapest(prices)
    found = row.cost + prices[range(5), row.symbols].sum() if row else math.inf
    assert found == pytest.approx(least)
    assert bound <= least + 1e-6


@pytest.mark.parametrize("seed", range(40))
def test_the_bound_is_sound_and_the_rosters_keep_the_musts(seed):
    random = Random(seed)
    roster = staffed(random, random_roster(random, rules=2, filled=0.25))
    shared_rules = (
        r.Cover(shifts=("N",), least=1, most=1, weight=random.choice([0, 4])),
        r.Fair(shifts=("N",), weekends=seed % 2 == 0, spread=0, pro_rata=True, weight=seed % 3),
    )
    roster = roster.replace(rules=roster.rules + shared_rules)
    good = {each: price for each in completions(roster) if (price := cost(each)) is not None}
    reports = []
    try:
        ColumnSearch(roster, seed, Control(), lambda *report: reports.append(report)).run(None, 4)
    except NoRowError:
        assert not good
    found = [each for each, _ in reports if each is not None]
    assert all(each in good for each in found)
    assert found or not good or not all(rule.weight for rule in shared_rules)
    assert solve(roster).objective in (None, min(good.values(), default=None))
    assert all(bound <= min(good.values(), default=math.inf) for _, bound in reports)


def test_a_ward_gets_fair_shares_and_the_proof_that_nothing_is_cheaper():
    rules = [
        r.Cover(shifts=("D",), least=4, most=4, weight=10),
        r.Cover(shifts=("N",), least=2, most=2),
        r.Run(least=2, most=4),
        r.Succession(after=(("N",),), shifts=("D",)),
        r.WholeWeekends(weight=2),
        r.Fair(shifts=("N",), weight=5),
        r.Fair(weekends=True, spread=0, weight=5),
        r.Request(people=("A",), shifts=("N",), dates=(FRIDAY,), weight=3),
        r.Request(people=("A",), shifts=("Off",), dates=(FRIDAY,), weight=4),
    ]
    answer = solve(blank(FRIDAY, 14, "ABCDEFGHIJKL", SHIFTS, rules))
    assert (answer.status, answer.objective, cost(answer.solution)) == (Status.OPTIMAL, 3, 3)


@pytest.mark.parametrize(("number", "best"), [(2, 828), (4, 1716)])
def test_the_bound_proves_the_published_optimum(number, best):
    (roster,) = load(shared(f"data/roster/Instance{number}.txt"))
    answer = solve(roster, control=Control(60))
    assert (answer.status, answer.objective, answer.bound) == (Status.OPTIMAL, best, best)


@pytest.mark.parametrize("seed", range(30))
def test_the_cheapest_row_within_a_few_days_keeps_the_others(seed):
    random = Random(seed)
    full = personal(staffed(random, random_roster(random, 1, 12, rules=5, filled=1)))
    full = full.replace(rules=tuple(rule.replace(weight=3) for rule in full.rules))
    first = random.choice([0, 4, 9])
    prices = np.random.default_rng(seed).uniform(-4, 4, (12, 3))
    opened = edits.paint(full, [(0, day) for day in range(first, first + 3)], None)
    least = min(cost(each) + prices[range(12), each.cells[0]].sum() for each in completions(opened))
    pricer = pricer_of(edits.clear_unlocked(full))
    narrow = pricer.within(pricer.row(np.array(full.cells[0])), slice(first, first + 3))
    row, bound = narrow.cheapest(prices)
    assert row.cost + prices[range(12), row.symbols].sum() == pytest.approx(least)
    assert bound == pytest.approx(least)


def test_a_cost_below_a_proved_bound_is_a_fault(monkeypatch):
    def boast(search, start, patience):
        search._found(None, 1)
        search._found(edits.paint(roster, everywhere, 0), 0)

    roster = blank(FRIDAY, 30, [*"ABCDEFG"], SHIFTS, [r.Run(most=2, weight=1)])
    everywhere = [(person, day) for person in range(7) for day in range(30)]
    monkeypatch.setattr(ColumnSearch, "run", boast)
    with pytest.raises(WrongSolutionError, match="costs 0, though none was to cost less than 1"):
        solve(roster)
