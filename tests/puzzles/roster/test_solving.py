import datetime
import itertools
from random import Random

import pytest

from gridwright.core import Algorithm, Control, Options, Status
from gridwright.core import solve as solve_model
from gridwright.core.constraints.regular.automaton import Automaton
from gridwright.core.constraints.regular.constraint import Regular
from gridwright.puzzles import check, find_clash, load, solve
from gridwright.puzzles.roster import edits, examples
from gridwright.puzzles.roster import rules as r
from gridwright.puzzles.roster.analysis import outlook, why_not
from gridwright.puzzles.roster.check import penalty, violations
from gridwright.puzzles.roster.document import Past, blank
from gridwright.puzzles.roster.formulation.labels import ENTRY, rules_of
from gridwright.puzzles.roster.formulation.model import formulate
from gridwright.puzzles.roster.shortage import find_shortage
from gridwright.puzzles.roster.solving import search
from gridwright.puzzles.roster.wording import sentence
from support.data import shared
from support.rosters import FRIDAY, SHIFTS, completions, cost, misses, random_roster, staffed

MAC = Options(algorithm=Algorithm.MAC)


@pytest.mark.parametrize("seed", range(150))
def test_the_check_and_the_model_count_misses_as_the_judge_does(seed):
    roster = random_roster(Random(seed), people=3, days=17, rules=4, filled=1)
    roster = staffed(Random(seed), roster) if seed % 3 else roster
    found = violations(roster)
    for index, rule in enumerate(roster.rules):
        assert sum(b.misses for b in found if b.rule == index) == misses(roster, rule), rule
        assert sentence(rule)
    wishes = roster.replace(rules=tuple(rule.replace(weight=2) for rule in roster.rules))
    formulation = formulate(wishes)
    result = solve_model(formulation.model, MAC)
    assert (result.status, result.objective) == (Status.OPTIMAL, cost(wishes))


@pytest.mark.parametrize("seed", range(60))
def test_solving_pruning_and_clashes_agree_with_brute_force(seed):
    roster = random_roster(Random(seed), *[(2, 3), (1, 6)][seed % 2])
    roster = staffed(Random(seed), roster) if seed % 3 else roster
    good = {each: price for each in completions(roster) if (price := cost(each)) is not None}
    for algorithm in [Algorithm.MAC, Algorithm.CP_SAT][: 1 + (seed % 4 < 2)]:
        answer = solve(roster, Options(algorithm=algorithm, count=0))
        assert (answer.status is Status.UNSATISFIABLE) == (not good)
        if good and any(rule.weight for rule in roster.rules):
            assert answer.objective == answer.bound == good[answer.solution] == min(good.values())
        else:
            assert answer.count == len(good)
    if not good:
        assert_is_a_clash(roster, find_clash(roster))
        return
    assert not check(roster)
    assert not find_shortage(roster)
    possible = outlook(roster).possible
    for person, day in itertools.product(range(len(roster.people)), range(roster.days)):
        left = {value for value in range(3) if possible[person][day] >> value & 1}
        assert left >= {each.cells[person][day] for each in good}
        if roster.cells[person][day] is None:
            whys = why_not(roster, (person, day))
            assert {why.value for why in whys} == {0, 1, 2} - left
            assert all(why.rules for why in whys)


def assert_is_a_clash(roster, clash):
    assert clash.minimal
    rules = [roster.rules[index] for label in clash.rules for index in rules_of(label)]
    entries = {item for label in clash.rules if label.key == ENTRY for item in label.items}
    variables = formulate(roster).model.variables[: len(roster.people) * roster.days]
    others = [divmod(v.index, roster.days) for v in variables if v.name not in entries]
    reduced = edits.paint(roster.replace(rules=tuple(rules)), others, None)
    assert all(cost(each) is None for each in completions(reduced))


@pytest.mark.parametrize("seed", range(30))
def test_repair_changes_the_fewest_cells_and_then_misses_least(seed):
    roster = edits.set_locked(random_roster(Random(seed), filled=1), [(0, 0)], True)
    options = [
        (len(search.changed_cells(roster, each)), price)
        for each in completions(edits.clear_unlocked(roster))
        if (price := cost(each)) is not None
    ]
    answer = search.repair(roster, MAC, Control())
    if not options:
        assert answer.status is Status.UNSATISFIABLE
        return
    assert (answer.objective, cost(answer.solution)) == min(options)
    better = search.improve(answer.solution, MAC, Control())
    assert better.objective in (None, min(price for _, price in options))


def test_the_guards_rules_make_the_automaton_of_the_model():
    off, day, night = 0, 1, 2
    rows = [{day: 1, night: 3}, {day: 2, night: 3}, {day: 3, off: 0}, {off: 0}]
    constraints = formulate(examples.guards()).model.constraints
    automata = [each.automaton for each in constraints if isinstance(each, Regular)]
    assert automata == [Automaton(rows, 0, range(4)).minimised()] * 11


@pytest.mark.parametrize(("guards", "status"), [(11, Status.SOLVED), (10, Status.UNSATISFIABLE)])
def test_eleven_guards_are_the_fewest(guards, status):
    assert solve(examples.guards(guards), Options(algorithm=Algorithm.CP_SAT)).status is status


def test_a_shortage_is_told_as_a_sum(cli):
    run = cli("solve", "example:guards-9", "--json", "--why")
    assert (run.status, run.json[0]["clash_minimal"]) == (1, True)
    assert run.json[0]["clash"] == [
        "At least 2 people work Night each day: "
        "20 Night shifts are needed, but 9 guards work at most 18",
        "Everybody works exactly 2 Night shifts",
    ]


@pytest.mark.parametrize(("in_a_row", "most"), [(False, 2), (True, 1)])
def test_too_few_people_for_the_weekends_is_told_as_a_sum(in_a_row, most):
    def roster(needed):
        rules = [r.Cover(least=needed), r.Weekends(most=most, in_a_row=in_a_row)]
        return blank(FRIDAY, 28, map(str, range(30)), SHIFTS, rules)

    assert solve(roster(15)).status is Status.SOLVED
    assert solve(roster(16)).status is Status.UNSATISFIABLE
    assert "64 turns, but 30 people can take at most 60" in find_clash(roster(16)).rules[0].text


def test_a_clash_is_cut_down_to_its_day():
    rules = [
        r.Cover(shifts=("D",), least=2),
        r.Request(people=("Bo",), wanted=False, weekdays=(5,)),
    ]
    clash = find_clash(blank(FRIDAY, 7, ["Ann", "Bo"], SHIFTS, [*rules, r.Run(most=9)]))
    assert [label.text for label in clash.rules] == [
        "At least 2 people work D on Sat 6 Mar",
        "Bo does not work on Saturdays",
    ]


def test_a_broken_sequence_is_blamed_on_the_one_rule():
    roster = edits.fill(examples.guards(), {(0, 3): 1, (0, 4): 1})
    (why,) = [each for each in why_not(roster, (0, 5)) if each.value == 2]
    assert why.text == "it would break “Day then Day is never followed by Night”"
    (violation,) = check(edits.paint(roster, [(0, 5)], 2))
    assert (violation.rule, violation.items) == ("succession", ("Guard 1",))
    assert "“Day then Day is never followed by Night”" in violation.message


def test_one_mistake_does_not_blank_the_rest():
    roster = edits.fill(examples.guards(), {(0, 3): 2, (0, 4): 1, (1, 3): 2})
    assert outlook(roster).possible[1][4] == 0b001


def test_the_first_benchmark_roster_reaches_its_published_optimum():
    (roster,) = load(shared("data/roster/Instance1.txt"))
    answer = solve(roster, Options(algorithm=Algorithm.CP_SAT))
    assert (answer.status, answer.objective, penalty(answer.solution)) == (Status.OPTIMAL, 607, 607)


def test_work_that_no_rule_shares_out_is_even_and_spares_those_away():
    roster = blank(FRIDAY, 14, [*"ABCDE"], SHIFTS, [r.Cover(shifts=("D",), least=2, most=2)])
    roster = edits.mark_absent(edits.paint(roster, [(1, 0)], 1), [(0, day) for day in range(7)])
    solution = solve(roster).solution
    away, *others = (row.count(1) for row in solution.cells)
    assert away <= 4
    assert max(others) - min(others) <= 1
    assert solution.cells[1][0] == 1


def test_a_shortage_counts_days_away_and_blames_them_only_if_they_matter():
    roster = edits.mark_absent(blank(FRIDAY, 3, [*"AB"], SHIFTS, [r.Cover(least=2)]), [(0, 1)])
    assert find_shortage(roster).text == "6 shifts are needed, but 2 people work at most 5"
    assert [rule.key for rule in find_clash(roster).rules] == ["0", ENTRY]
    overworked = edits.set_rule(roster, None, r.Total(most=2))
    assert [rule.key for rule in find_clash(overworked).rules] == ["0", "1"]


def test_a_few_days_can_be_short_although_the_whole_is_not():
    roster = blank(FRIDAY, 28, [*"ABC"], SHIFTS, [r.Cover(least=2), r.Run(most=3)])
    assert not find_shortage(roster)
    ill = edits.mark_absent(roster, [(0, day) for day in range(4)])
    shortage = find_shortage(ill)
    assert shortage.text.endswith("needs 8 shifts, but 3 people can work at most 6")
    assert shortage.rules == (0, 1)
    assert solve_model(formulate(ill).model, MAC).status is Status.UNSATISFIABLE


def test_a_weekend_that_was_begun_in_the_previous_period_is_no_shortage():
    sunday = FRIDAY + datetime.timedelta(days=2)
    rules = [r.Cover(least=1), r.Weekends(most=0, in_a_row=True)]
    roster = blank(sunday, 2, ["Ann"], SHIFTS, rules)
    assert find_shortage(roster)
    assert solve(roster.replace(previous=(Past("Ann", (1,)),))).status is Status.SOLVED
