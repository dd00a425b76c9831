"""Random schedules, and a judge of starts that shares no code with the kind."""

import datetime
import itertools
from collections import Counter

from gridwright.puzzles.schedule.calendars import Calendar, Holiday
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


MONDAY = datetime.date(2027, 3, 1)


def random_project(random):
    """Three tasks with calendars, perhaps a summary of two, and perhaps a choice of resources."""
    whole, first = ((0, 1440),), MONDAY + datetime.timedelta(random.randrange(7))

    def calendar(chance):
        def day(hours):
            date = first + datetime.timedelta(random.randrange(7))
            return Holiday(date, date + datetime.timedelta(random.randrange(2)), hours=hours)

        off = random.sample(range(7), random.randint(1, 2))
        week = tuple(() if at in off else whole for at in range(7)) * (random.random() < chance)
        days = (day(random.choice([(), (), whole])) for _ in range(random.randint(0, 2)))
        return Calendar(week, holidays=tuple(days))

    def sometimes(chance):
        return calendar(0.4) if random.random() < chance else None

    plain, variety = random_schedule(random), random.choice([0, 0.6, 0.6])
    tasks = []
    for task in plain.tasks:
        if len(task.demands) == 1 and random.random() < 0.5:
            task = task.replace(demands=(task.demands[0].replace(among=("Crew", "Oven")),))
        elapsed = random.random() < variety / 5
        deadline = task.deadline and task.deadline + 4
        tasks.append(
            task.replace(calendar=sometimes(variety / 4), elapsed=elapsed, deadline=deadline)
        )
    links = [link.replace(elapsed=random.random() < variety / 4) for link in plain.links]
    if random.random() < 0.5:
        summary = Task(
            "S", 0, earliest=random.choice([0, 0, 2]), deadline=random.choice([None, 11])
        )
        tasks[1:] = [summary, *(task.replace(level=1) for task in tasks[1:])]
        ends = random.choice(["FS", "SS", "FF", "SF"])
        links[:1] = [Link(*random.sample("AS", 2), random.randint(-1, 1), ends=ends)]
    return Schedule(
        tasks=tuple(tasks),
        links=tuple(links),
        resources=tuple(each.replace(calendar=sometimes(variety)) for each in plain.resources),
        clock=Clock("days", first, calendar=calendar(0.9)),
        deadline=plain.deadline and plain.deadline + 5,
    )


class DayByDay:
    """A judge of projects that are counted in days, which looks at each day in turn."""

    def __init__(self, schedule, days=80):
        self.schedule = schedule
        self.days = days
        self.leaves = [task for task in schedule.tasks if task.name != "S"]
        self.project = self._open(None)
        self.modes = [
            {mode: self._worked(task, mode) for mode in itertools.product(*self._options(task))}
            for task in self.leaves
        ]
        self.anybody = set(self.project)
        for task, modes in zip(self.leaves, self.modes, strict=True):
            self.anybody.update(*(modes.values() if task.duration else ()))
        if any(link.elapsed for link in schedule.links):
            self.anybody = set(range(days))

    def _options(self, task):
        return [demand.among or [demand.resource] for demand in task.demands]

    def _open(self, own):
        clock, own, days = self.schedule.clock, own or Calendar(), []
        for day in range(self.days):
            date = clock.date + datetime.timedelta(day)
            week = own.week or clock.calendar.week
            worked = not week or week[date.weekday()]
            shared = [each for each in clock.calendar.holidays if not (each.hours and own.week)]
            for holiday in (*shared, *own.holidays):
                worked = holiday.hours if holiday.first <= date <= holiday.last else worked
            days += [day] * bool(worked)
        return days

    def _worked(self, task, mode):
        if task.elapsed and task.calendar and task.duration:
            return self._open(task.calendar)
        if task.elapsed or not task.duration:
            return list(range(self.days))
        owners = [each.calendar for each in self.schedule.resources if each.name in mode]
        owners = owners + [task.calendar] * bool(task.calendar) or [None]
        return sorted(set.intersection(*(set(self._open(own)) for own in owners)))

    def ways(self, position, starts):
        """Each mode of a task with the distinct runs that it has from ``starts``."""
        task, found = self.leaves[position], set()
        for mode, days in self.modes[position].items():
            for start in [task.start] if task.pinned else starts:
                worked = [day for day in days if day >= start][: task.duration]
                found.add((mode, worked[0], worked[-1] + 1) if worked else (mode, start, start))
        return sorted(found)

    def way_of(self, position, task):
        return next(each for each in self.ways(position, [task.start]) if each[0] == task.mode)

    def apart(self, first, last, days=None):
        days = self.anybody if days is None else days
        return sum((first <= day < last) - (last <= day < first) for day in days)

    def works(self, ways):
        schedule = self.schedule
        at = {task.name: way[1:] for task, way in zip(self.leaves, ways, strict=True)}
        at["S"] = min(at["B"][0], at["C"][0]), max(at["B"][1], at["C"][1])
        for task in schedule.tasks:
            start, end = at[task.name]
            limits = [each for each in (task.deadline, schedule.deadline) if each is not None]
            if start < task.earliest and self.apart(start, task.earliest):
                return False
            if any(end > limit and self.apart(limit, end) for limit in limits):
                return False
        for link in schedule.links:
            ends = at[link.before][link.ends[0] == "F"], at[link.after][link.ends[1] == "F"]
            lag = ends[1] - ends[0] if link.elapsed else self.apart(*ends, self.project)
            if lag < link.least or (link.most is not None and lag > link.most):
                return False
            if link.least == 0 and link.ends != "SF" and self.apart(*ends) < 0:
                return False
        return all(self._within_capacity(resource, ways) for resource in schedule.resources)

    def _within_capacity(self, resource, ways):
        used = Counter()
        for task, (mode, start, end) in zip(self.leaves, ways, strict=True):
            if resource.name in mode:
                amount = task.demands[mode.index(resource.name)].amount
                used.update(dict.fromkeys(self.anybody.intersection(range(start, end)), amount))
        for day, amount in used.items():
            periods = (
                at for at in resource.periods[::-1] if at.start <= day < (at.stop or day + 1)
            )
            if amount > next(periods, resource).capacity:
                return False
        return True
