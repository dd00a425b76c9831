import itertools
from random import Random

import pytest

from gridwright.core import Algorithm, Control, Options, Status
from gridwright.core import solve as solve_model
from gridwright.puzzles import check, find_clash, load, solve
from gridwright.puzzles.schedule import edits, reclocking
from gridwright.puzzles.schedule.analysis import Outlook, judge
from gridwright.puzzles.schedule.clash import remedy
from gridwright.puzzles.schedule.clock import Clock
from gridwright.puzzles.schedule.document import Link, Schedule, Task
from gridwright.puzzles.schedule.formulation import formulate
from gridwright.puzzles.schedule.timing import Timing
from gridwright.puzzles.schedule.usage import workload_bound
from support.data import shared
from support.schedules import random_schedule, works


def example(name):
    return load(f"example:{name}")[0]


@pytest.mark.parametrize("seed", range(50))
def test_against_brute_force(seed):
    random = Random(seed)
    schedule = random_schedule(random)
    every = list(itertools.product(range(15), repeat=3))
    solutions = [starts for starts in every if works(schedule, starts)]
    loose = schedule.replace(tasks=tuple(task.replace(pinned=False) for task in schedule.tasks))
    for starts in random.sample(every, 10) + solutions[:5]:
        assert (not check(loose.starting(starts))) == works(loose, starts)
    shortest = min((schedule.starting(each).finish for each in solutions), default=None)
    assert shortest is None or workload_bound(Timing(schedule)) <= shortest
    for algorithm in [Algorithm.AUTO, Algorithm.MAC] + [Algorithm.CP_SAT] * (seed < 10):
        answer = solve(schedule, Options(algorithm=algorithm))
        assert answer.objective == shortest
        assert answer.status is (Status.OPTIMAL if solutions else Status.UNSATISFIABLE)
        assert not solutions or works(schedule, [task.start for task in answer.solution.tasks])
    assert (judge(schedule, Control()).status is Status.SOLVED) == bool(solutions)
    outlook = Outlook(schedule, Control())
    for position, window in enumerate(outlook.windows):
        assert all(starts[position] in window for starts in solutions)
        assert all(bool(outlook.why_not(position, at)) != (at in window) for at in range(15))
    assert outlook.windows or not solutions
    if not solutions:
        model, rules = formulate(schedule).model, set(find_clash(schedule).rules)
        assert solve_model(model.keeping(rules)).status is Status.UNSATISFIABLE
        assert all(solve_model(model.keeping(rules - {rule})).solution for rule in rules)
        for rule in rules:
            assert remedy(schedule, rule).schedule != schedule


@pytest.mark.parametrize(
    ("name", "finish"), [("housekeeper", 195), ("five-actions", 3), ("nurse-visits", 3)]
)
def test_examples(cli, name, finish):
    run = cli("solve", f"example:{name}", "--json")
    assert (run.status, run.json[0]["status"], run.json[0]["objective"]) == (0, "optimal", finish)
    assert works(example(name), list(run.json[0]["solution"].values()))


@pytest.mark.parametrize(("name", "count"), [("five-actions", 2), ("nurse-visits", 12)])
def test_examples_have_as_many_solutions_as_their_models(name, count):
    model = formulate(example(name)).model
    model.objective = None
    assert solve_model(model, Options(count=0)).count == count


@pytest.mark.parametrize("algorithm", [Algorithm.BACKTRACKING, Algorithm.FC, Algorithm.FC_CBJ])
def test_the_textbook_algorithms_apply(algorithm):
    assert solve(example("five-actions"), Options(algorithm=algorithm)).objective == 3


@pytest.mark.parametrize(("name", "optimum"), [("j301_1.sm", 43), ("j303_1.sm", 72), ("ft06", 55)])
def test_published_optima(name, optimum):
    answer = solve(load(shared(f"data/schedule/{name}"))[0])
    assert (answer.status, answer.objective) == (Status.OPTIMAL, optimum)


def test_an_impossible_deadline_names_its_clash():
    clash = find_clash(example("housekeeper").replace(deadline=190))
    assert [rule.text for rule in clash.rules] == [
        "Everything must end by 11:10",
        "Hands can take one task at a time, for Iron, Dough and Clean: 3 h 15 min in all",
    ]


def test_a_ring_of_links_is_found_without_a_search():
    tasks = (Task("A", 1), Task("B", 1), Task("Long", 5_000_000))
    ring = Schedule(tasks=tasks, links=(Link("A", "B"), Link("B", "A")))
    answer = solve(ring)
    assert (answer.status, answer.effort.checks) == (Status.UNSATISFIABLE, 0)
    assert [each.rule for each in check(ring)] == ["ring"]
    assert len(find_clash(ring).rules) == 2


def test_with_no_deadline_a_window_stays_open():
    chain = Schedule(tasks=(Task("A", 2), Task("B", 3)), links=(Link("A", "B"),))
    first, second = Outlook(chain, Control()).windows
    assert (first.min, second.min) == (0, 2)
    assert 10**9 in first & second


def test_time_off_is_a_reason():
    workshop = example("workshop").replace(deadline=None)
    [remark] = Outlook(workshop, Control()).why_not(0, 230)
    assert remark.text.startswith("Joiners is not available from 12:00 to 12:30")


def test_a_stopped_search_still_gives_its_draft():
    workshop = example("workshop").replace(deadline=None)
    workshop = edits.changing(workshop, workshop.positions(), lambda t: t.replace(deadline=None))
    answer = solve(workshop, control=Control(cancelled=lambda: True))
    assert answer.status is Status.SOLVED
    assert 300 < answer.bound < answer.objective == answer.solution.finish


def test_a_coarser_unit_makes_no_rule_looser():
    hourly = reclocking.with_clock(example("housekeeper"), Clock("hours", minute=480))
    assert [task.duration for task in hourly.tasks] == [1, 1, 1, 1, 1, 1, 1, 2]
    assert (hourly.deadline, hourly.links[2].least, hourly.links[2].most) == (3, 1, 2)
