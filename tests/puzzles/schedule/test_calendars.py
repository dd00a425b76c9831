import itertools
from random import Random

import pytest

from gridwright.core import Algorithm, Control, Options, Status
from gridwright.puzzles import check, solve
from gridwright.puzzles.schedule.analysis import Outlook
from support.schedules import DayByDay, random_project


@pytest.mark.parametrize("seed", range(30))
def test_against_brute_force(seed):
    random = Random(seed)
    schedule = random_project(random)
    judge = DayByDay(schedule, 50)
    every = list(itertools.product(*(judge.ways(at, range(13)) for at in range(3))))
    solutions = [ways for ways in every if judge.works(ways)]
    for ways in random.sample(every, min(len(every), 10)) + solutions[:5]:
        tasks = {
            task.name: task.using(mode).replace(start=start)
            for task, (mode, start, _) in zip(judge.leaves, ways, strict=True)
        }
        placed = schedule.replace(
            tasks=tuple(tasks.get(each.name, each) for each in schedule.tasks)
        )
        assert (not check(placed)) == judge.works(ways)
    finishes = [judge.apart(0, max(end for *_, end in ways)) for ways in solutions]
    found = set()
    for algorithm in [Algorithm.AUTO, Algorithm.MAC] + [Algorithm.CP_SAT] * (seed % 5 == 0):
        answer = solve(schedule, Options(algorithm=algorithm))
        if answer.status is Status.UNSATISFIABLE:
            assert not solutions
            continue
        leaves = [task for task in answer.solution.tasks if task.name != "S"]
        ways = [judge.way_of(*each) for each in enumerate(leaves)]
        assert answer.status is Status.OPTIMAL
        assert judge.works(ways)
        assert answer.objective == max(end for *_, end in ways)
        found.add(judge.apart(0, answer.objective))
        assert all(max(found) <= finish for finish in finishes)
    windows = Outlook(schedule, Control()).windows
    assert windows or not found
    for position, task in enumerate(judge.leaves if windows else ()):
        assert all(
            ways[position][1] in windows[schedule.positions()[task.name]] for ways in solutions
        )
