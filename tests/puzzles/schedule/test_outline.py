from random import Random

import pytest

from gridwright.puzzles import check, solve
from gridwright.puzzles.schedule import edits, outline
from gridwright.puzzles.schedule.document import Demand, Link, Resource, Schedule, Task


def plan(text):
    """Each dot is a level, and a capital letter a summary."""
    tasks = (Task(word[-1], int(word[-1].islower()), level=len(word) - 1) for word in text.split())
    return Schedule(tasks=tuple(tasks))


def shape(schedule):
    return " ".join("." * task.level + task.name for task in schedule.tasks)


PLAN = plan("a P .b .Q ..c ..d .e f")


@pytest.mark.parametrize(
    ("edit", "result"),
    [
        (lambda: outline.grouping(PLAN, {"a", "Q"}, "N"), "N .a .Q ..c ..d P .b .e f"),
        (lambda: outline.indenting(PLAN, {"e", "f"}), "a P .b .Q ..c ..d ..e .f"),
        (lambda: outline.outdenting(PLAN, {"c", "b"}), "a P .Q ..d .c .e b f"),
        (lambda: outline.reordering(PLAN, 0, 4), "P .b .Q ..c ..a ..d .e f"),
        (lambda: outline.reordering(PLAN, 3, 7), "a P .b .e f Q .c .d"),
        (lambda: edits.without_tasks(PLAN, {"P"}), "a b Q .c .d e f"),
    ],
)
def test_edits_of_the_outline(edit, result):
    assert shape(edit()) == result


def test_a_task_that_does_work_is_never_made_a_summary():
    with pytest.raises(ValueError, match="no summary just above"):
        outline.indenting(PLAN, {"P"})
    random, schedule = Random(0), PLAN
    for _ in range(200):
        old, new = random.randrange(8), random.randrange(8)
        schedule = outline.reordering(schedule, old, new)
        if random.random() < 0.1:
            schedule = outline.outdenting(schedule, set(random.sample("abcdefPQ", 2)))
    assert sorted(task.name for task in schedule.tasks) == sorted("abcdefPQ")


def test_a_link_to_a_summary_holds_all_that_is_in_it():
    linked = PLAN.replace(links=(Link("a", "P"), Link("c", "d"), Link("Q", "f", 2)))
    spans = dict(zip("aPbQcdef", solve(linked).solution.spans(), strict=True))
    assert (spans["P"], spans["e"], spans["f"]) == ((1, 3), (1, 2), (5, 6))


def test_a_task_cannot_follow_its_own_summary():
    [violation] = check(PLAN.replace(links=(Link("P", "c"),)))
    assert (violation.rule, violation.items) == ("ring", ("P", "c"))


def test_a_choice_follows_a_resource_that_is_renamed_or_removed():
    task = Task("T", 1, (Demand("A", among=("A", "B", "C")),))
    schedule = Schedule(tasks=(task,), resources=tuple(map(Resource, "ABC")))
    renamed = edits.with_resource(schedule, "B", Resource("Z"))
    assert renamed.tasks[0].demands[0].among == ("A", "Z", "C")
    assert edits.with_resource(renamed, "A", None).tasks[0].demands == (Demand("Z", 1, ("Z", "C")),)
