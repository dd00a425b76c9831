"""Random schedules, and a judge of starts that shares no code with the kind."""

import itertools

from gridwright.puzzles.schedule.clock import Clock
from gridwright.puzzles.schedule.document import Demand, Link, Period, Resource, Schedule, Task


def random_schedule(random, size=3, clock=None, names="ABCDEFGH"):
    def maybe(chance, value):
        return value if random.random() < chance else None

    def period():
        start = random.randint(0, 3)
        return Period(start, maybe(0.8, start + random.randint(1, 2)), random.choice([0, 1, 2.5]))

    resources = tuple(
        Resource(
            name,
            random.choice([1, 2, 2.5]),
            periods=tuple(period() for _ in range(random.randint(0, 2))),
        )
        for name in ("Crew", "Oven")
    )
    tasks = []
    for name in names[:size]:
        start = maybe(0.6, random.randint(0, 4))
        needs = [each for each in resources if random.random() < 0.6]
        tasks.append(
            Task(
                name,
                random.randint(0, 3),
                tuple(Demand(each.name, random.choice([1, 1, 1.5])) for each in needs),
                start,
                pinned=start is not None and random.random() < 0.25,
                earliest=maybe(0.3, random.randint(0, 3)) or 0,
                deadline=maybe(0.2, random.randint(3, 9)),
            )
        )
    links = []
    for before, after in itertools.permutations(names[:size], 2):
        if random.random() < 0.2:
            least = random.randint(-1, 2)
            most = maybe(0.4, least + random.randint(0, 2))
            links.append(Link(before, after, least, most, random.choice(["FS", "SS", "FF", "SF"])))
    links.sort(key=lambda link: names.index(link.after))
    return Schedule(
        tasks=tuple(tasks),
        links=tuple(links),
        resources=resources,
        clock=clock or Clock(),
        deadline=maybe(0.3, random.randint(4, 10)),
    )


def works(schedule, starts):
    at = {}
    for task, start in zip(schedule.tasks, starts, strict=True):
        end = start + task.duration
        at[task.name] = {"S": start, "F": end}
        if start < task.earliest or (task.pinned and start != task.start):
            return False
        if any(limit is not None and end > limit for limit in (task.deadline, schedule.deadline)):
            return False
    for link in schedule.links:
        lag = at[link.after][link.ends[1]] - at[link.before][link.ends[0]]
        if lag < link.least or (link.most is not None and lag > link.most):
            return False
    for resource in schedule.resources:
        for time in range(max(each["F"] for each in at.values())):
            capacity = resource.capacity
            for period in resource.periods:
                if period.start <= time < (period.stop or time + 1):
                    capacity = period.capacity
            running = (t for t in schedule.tasks if at[t.name]["S"] <= time < at[t.name]["F"])
            needs = (need for task in running for need in task.demands)
            if sum(need.amount for need in needs if need.resource == resource.name) > capacity:
                return False
    return True
