from random import Random

import pytest

from gridwright.core import Control
from gridwright.puzzles import load, solve
from gridwright.puzzles.schedule import solving
from gridwright.puzzles.schedule.critical import critical_chain, sooner
from gridwright.puzzles.schedule.document import Demand, Link, Resource, Schedule, Task
from support.schedules import random_project

OVEN = (Demand("Oven"),)
BAKERY = Schedule(
    tasks=(
        Task("Knead", 2, start=0),
        Task("Bread", 3, OVEN, start=2),
        Task("Cake", 2, OVEN, start=5),
        Task("Sweep", 1, start=3),
    ),
    links=(Link("Knead", "Bread"),),
    resources=(Resource("Oven"),),
)


def test_the_chain_runs_through_links_and_resources():
    chain = critical_chain(BAKERY)
    assert [step.text for step in chain.steps] == [
        "Cake (5 to 7) waits until Bread is done with Oven",
        "Bread (2 to 5) starts after Knead ends",
        "Knead (0 to 2) starts as soon as the schedule begins",
    ]
    assert "A chain of 3 tasks leads up to the end, with waits for Oven" in chain.summary
    [step] = critical_chain(BAKERY, "Sweep").steps
    assert "could start sooner" in step.text


def test_a_chain_is_not_taken_for_a_proof():
    assert sooner(BAKERY, None, Control()).possible
    answer = sooner(solve(BAKERY).solution, None, Control())
    assert answer.possible is False
    assert {rule.key for rule in answer.rules} in ({"link 0"}, {"resource 0"})


def test_holidays_on_the_chain_are_named():
    chain = critical_chain(solve(load("example:shop-refit")[0]).solution)
    assert chain.summary.startswith("The finish is Tue 13 Apr.")
    assert "Easter Monday (Mon 29 Mar)" in chain.summary


@pytest.mark.parametrize("seed", range(60))
def test_nothing_has_slack_on_the_chain_of_a_schedule_that_is_closed_up(seed):
    schedule = random_project(Random(seed))
    links = (
        each.replace(most=None, least=max(each.least, 0), ends="FS") for each in schedule.links
    )
    solution = solving.known_solution(schedule.replace(links=tuple(links), deadline=None))
    if solution is not None:
        steps = critical_chain(solution).steps
        assert steps
        assert not [step.text for step in steps if "could start sooner" in step.text]
