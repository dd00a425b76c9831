"""A schedule's rules as sentences. The model and the direct check share these labels."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ...core import Domain, Rule
from ...core.base.english import capitalised, listing
from .calendars import Calendar, show_week
from .clock import Clock
from .document import LATEST, PARTS, Link, Period, Resource, Schedule, Task, label, number, parts
from .network import Gap
from .time_off import time_off
from .timing import Timing, timing_of
from .usage import FOR_EVER, Level

_VERBS = {"S": "starts", "F": "ends"}
_MOST_PERIODS_TOLD = 2


def finish_rule(schedule: Schedule, deadline: int) -> Rule:
    return Rule(f"Everything must end by {schedule.clock.show_end(deadline)}", key="finish")


def earliest_rule(schedule: Schedule, task: Task) -> Rule:
    text = f"cannot start before {schedule.clock.show(task.earliest)}"
    return _about(task, text, "earliest")


def deadline_rule(schedule: Schedule, task: Task, deadline: int) -> Rule:
    clock = schedule.clock
    takes = f"takes {length(clock, task.duration, task.elapsed)} and " if task.duration else ""
    return _about(task, f"{takes}must end by {clock.show_end(deadline)}", "deadline")


def length(clock: Clock, amount: int, elapsed: bool) -> str:
    """Of a task or a lag, which may run on through time off."""
    words = clock.counting(elapsed).show_length(amount)
    return f"{words} (elapsed)" if elapsed and clock.calendar else words


def calendar_rule(timing: Timing, position: int) -> Rule:
    """Who a task waits for, and the first few things that set them apart."""
    schedule, task = timing.schedule, timing.tasks[position]
    needs = () if task.elapsed else task.demands
    clock, names = schedule.clock, {name for each in needs for name in each.options}
    owners = [(each.name, each.calendar) for each in schedule.resources if each.name in names]
    who = listing((listing(each.options, "or") for each in needs), "and")
    when = [f"{who} can work"] if who else []
    if task.calendar:
        when.append("its own calendar allows")
    owners.append((task.label, task.calendar))
    details = own_weeks(clock, owners)
    away = time_off(clock, [each for each in owners if each[1]], task.earliest, LATEST)
    details += [f"not during {each.text(clock)}" for each in away if each.owner]
    if len(details) > _MOST_PERIODS_TOLD:
        details[_MOST_PERIODS_TOLD:] = ["and so on"]
    text = f"takes {clock.counting(task.elapsed).show_length(task.duration)} of "
    text += f"the time when {' and '.join(when)}" if when else "working time"
    return _about(task, f"{text}: {', '.join(details)}" if details else text, "calendar")


def choice_rule(task: Task) -> Rule:
    needs = listing(listing(each.among, "or") for each in task.demands if each.among)
    return Rule(capitalised(f"{task.label} needs {needs}"), items=(task.name,), background=True)


def pool_rule(
    schedule: Schedule, members: Sequence[Resource], users: Sequence[tuple[int, int]]
) -> Rule:
    """What resources that stand in for each other can do together."""
    names, tasks = listing(each.name for each in members), [schedule.tasks[at] for at, _ in users]
    capacity = members[0].show(sum(parts(each.capacity) for each in members))
    usually = "usually " if any(each.periods for each in members) else ""
    text = f"{names} {usually}have a capacity of {capacity} between them"
    text += f", for {listing(task.label for task in tasks)}"
    key = f"pool {schedule.resources.index(members[0])}"
    return Rule(text, f"the team of {names}", tuple(task.name for task in tasks), key)


def pin_rule(schedule: Schedule, task: Task, start: int) -> Rule:
    return _about(task, f"is pinned {schedule.clock.at(start)}", "pin")


def gap_rule(schedule: Schedule, gap: Gap, *, must: bool = False) -> Rule:
    """The least lag of a link, or for a backward gap its greatest. One that is broken is told
    with ``must``, since it does not describe the tasks."""
    link = schedule.links[gap.link]
    lag = link.most if gap.backward and link.most is not None else link.least
    relation = _relation(schedule.clock, link, lag, greatest=gap.backward)
    text = _link_sentence(link, relation, must=must)
    return Rule(text, items=(link.before, link.after), key=f"link {gap.link}")


def gap_predicate(schedule: Schedule, gap: Gap) -> str:
    """The gap as said of the task that it holds back, such as "starts after Wash ends"."""
    link, other = schedule.links[gap.link], schedule.tasks[gap.before].label
    relation = _relation(schedule.clock, link, gap.lag, greatest=False)
    own, others = (_VERBS["SF"[end]] for end in (gap.to_end, gap.from_end))
    return f"{own} {relation} {other} {others}"


def times(schedule: Schedule, *positions: int) -> list[tuple[str, str]]:
    """When the tasks at ``positions``, or else all, start and end, if they are placed."""
    timing, clock, found = timing_of(schedule), schedule.clock, []
    for position in positions or range(len(schedule.tasks)):
        task, span = schedule.tasks[position], timing.spans[position]
        if span is None:
            found.append(("", ""))
        elif task.duration:
            found.append((clock.show(span[0]), clock.show_end(span[1])))
        elif position in timing.summaries:
            inside = timing.leaves(position)
            first = min(_start(timing, at) for at in inside)
            found.append((clock.show(first), _last_end(timing, inside)))
        else:
            found.append((clock.show(_start(timing, position)),) * 2)
    return found


def finish(schedule: Schedule) -> str:
    """When the last of the tasks that are placed ends."""
    timing = timing_of(schedule)
    if not (schedule.clock.daily and schedule.clock.calendar):
        return schedule.clock.show_end(max((span[1] for span in timing.spans if span), default=0))
    return _last_end(timing, [at for at in range(len(timing.tasks)) if at not in timing.summaries])


def _start(timing: Timing, position: int) -> int:
    """Where time is counted in days, a milestone is reached as a working day begins. If that would
    put it after a deadline that it meets, it is dated by the day that has just ended."""
    task, (start, _) = timing.tasks[position], timing.spans[position] or (0, 0)
    if not timing.schedule.clock.daily or task.duration or task.pinned:
        return start
    resumed = timing.project.resume(start)
    holders = (timing.tasks[at] for at in timing.summaries if position in timing.leaves(at))
    deadlines = [task.deadline, timing.schedule.deadline, *(each.deadline for each in holders)]
    looks_late = any(each is not None and start <= each <= resumed for each in deadlines)
    return max(start - 1, 0) if looks_late else resumed


def _last_end(timing: Timing, positions: Sequence[int]) -> str:
    """In days it is the last that is worked on. A milestone that only marks the end of that work
    adds nothing, whether the next day is a working one or not."""
    clock, ends = (
        timing.schedule.clock,
        [(span[1], at) for at in positions if (span := timing.spans[at])],
    )
    last, position = max(ends, default=(0, None))
    if position is None or not clock.daily:
        return clock.show_end(last)
    worked = max((end for end, at in ends if timing.tasks[at].duration), default=0)
    if worked and not timing.project.between(worked, last):
        return clock.show_end(worked)
    return clock.show(_start(timing, position))


def listed(schedule: Schedule) -> str:
    """The tasks in order of start, for a terminal, with the resources that were chosen."""
    rows = []
    for task, (start, end) in sorted(
        (
            pair
            for pair in zip(schedule.tasks, times(schedule), strict=True)
            if pair[0].start is not None
        ),
        key=lambda pair: pair[0].start or 0,
    ):
        rows.append((start, end, staffed(task)))
    width = max((len(time) for row in rows for time in row[:2]), default=0)
    return "\n".join(f"{start:>{width}} – {end:>{width}}  {name}" for start, end, name in rows)


def chosen(task: Task) -> str:
    """The resources that have been chosen for it."""
    return ", ".join(
        each.resource for each in task.demands if each.among and task.start is not None
    )


def staffed(task: Task) -> str:
    return f"{task.name} ({chosen(task)})" if chosen(task) else task.name


def own_weeks(clock: Clock, owners: Iterable[tuple[str, Calendar | None]]) -> list[str]:
    """Such as "Ada works Mon–Wed", for each that has a week of its own."""
    return [
        f"{name} works {show_week(own.week, with_hours=not clock.daily)}"
        for name, own in owners
        if own and own.week
    ]


def link_text(schedule: Schedule, position: int) -> str:
    """Both lags of a link in one sentence."""
    link, clock = schedule.links[position], schedule.clock
    relation = _relation(clock, link, link.least, greatest=False)
    if link.most == link.least:
        side = "after" if link.least > 0 else "before"
        relation = (
            f"exactly {length(clock, abs(link.least), link.elapsed)} {side}"
            if link.least
            else "just as"
        )
    elif link.most is not None:
        least = clock.counting(link.elapsed).show_length(link.least)
        relation = f"{least} to {length(clock, link.most, link.elapsed)} after"
    return _link_sentence(link, relation)


def period_text(clock: Clock, resource: Resource, period: Period) -> str:
    amount = resource.show(parts(period.capacity)) if period.capacity else "none"
    if period.stop is None:
        return f"{amount} from {clock.show(period.start)} on"
    return f"{amount} {clock.during(period.start, period.stop)}"


def starts(clock: Clock, window: Domain) -> list[str]:
    """Each stretch of a window of starts, in words."""
    words = []
    for low, high in window.ranges():
        until = "on" if high >= FOR_EVER else f"to {clock.show(high)}"
        words.append(clock.at(low) if low == high else f"from {clock.show(low)} {until}")
    return words


def resource_rule(schedule: Schedule, position: int, users: Sequence[tuple[int, int]]) -> Rule:
    resource, clock = schedule.resources[position], schedule.clock
    tasks = [schedule.tasks[task] for task, _ in users]
    capacity = parts(resource.capacity)
    single = bool(users) and all(amount == capacity for _, amount in users)
    text = f"{resource.name} can take one task at a time"
    if not single:
        text = f"The capacity of {resource.name} is {resource.show(capacity)}"
    exceptions = [
        period_text(clock, resource, each) for each in resource.periods[:_MOST_PERIODS_TOLD]
    ]
    if len(resource.periods) > _MOST_PERIODS_TOLD:
        exceptions.append("so on")
    if exceptions:
        text += f" (but {listing(exceptions)})"
    if tasks:
        text += f", for {listing(task.label for task in tasks)}"
    if single and len(tasks) > 1 and not any(each.among for at in tasks for each in at.demands):
        text += f": {clock.show_length(sum(task.duration for task in tasks))} in all"
    return Rule(text, resource.name, tuple(task.name for task in tasks), f"resource {position}")


def overload(clock: Clock, resource: Resource, tasks: Sequence[Task], excess: Level) -> str:
    """A plain capacity of 1 is a person or a machine, whose load planners give in per cent."""
    start, stop, used, capacity = excess
    when, names = clock.during(start, stop), listing(task.label for task in tasks)
    need = f"{names} {'needs' if len(tasks) == 1 else 'need'}"
    if not capacity:
        return capitalised(f"{need} {resource.name} {when}, when there is no capacity")
    amounts = f"{resource.show(used)}, and the capacity is {resource.show(capacity)}"
    if capacity == PARTS and not resource.unit:
        amounts = f"{number(100 * used / PARTS)}% of the time"
    return f"Too much work for {resource.name} {when}: {need} {amounts}"


def _about(task: Task, predicate: str, sort: str) -> Rule:
    text = capitalised(f"{task.label} {predicate}")
    return Rule(text, items=(task.name,), key=f"{sort} {task.name}")


def _relation(clock: Clock, link: Link, lag: int, *, greatest: bool) -> str:
    if lag == 0:
        return "no later than" if greatest else "after"
    extent = "at most" if greatest == (lag > 0) else "at least"
    return f"{extent} {length(clock, abs(lag), link.elapsed)} {'after' if lag > 0 else 'before'}"


def _link_sentence(link: Link, relation: str, *, must: bool = False) -> str:
    first, second = _VERBS[link.ends[0]], _VERBS[link.ends[1]]
    second = f"must {second.removesuffix('s')}" if must else second
    return capitalised(f"{label(link.after)} {second} {relation} {label(link.before)} {first}")
