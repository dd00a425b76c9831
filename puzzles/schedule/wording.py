"""A schedule's rules as sentences. The model and the direct check share these labels."""

from __future__ import annotations

from collections.abc import Sequence

from ...core import Domain, Rule
from ...core.base.english import capitalised, listing
from .clock import Clock
from .document import Link, Period, Resource, Schedule, Task, label, parts
from .network import Gap
from .usage import FOR_EVER

_VERBS = {"S": "starts", "F": "ends"}
_MOST_PERIODS_TOLD = 2


def finish_rule(schedule: Schedule, deadline: int) -> Rule:
    return Rule(f"Everything ends by {schedule.clock.show_end(deadline)}", key="finish")


def earliest_rule(schedule: Schedule, task: Task) -> Rule:
    text = f"cannot start before {schedule.clock.show(task.earliest)}"
    return _about(task, text, "earliest")


def deadline_rule(schedule: Schedule, task: Task, deadline: int) -> Rule:
    clock = schedule.clock
    text = f"takes {clock.show_length(task.duration)} and must end by {clock.show_end(deadline)}"
    return _about(task, text, "deadline")


def pin_rule(schedule: Schedule, task: Task, start: int) -> Rule:
    return _about(task, f"is pinned at {schedule.clock.show(start)}", "pin")


def gap_rule(schedule: Schedule, gap: Gap) -> Rule:
    """The least lag of a link, or for a backward gap its greatest."""
    link = schedule.links[gap.link]
    lag = link.most if gap.backward and link.most is not None else link.least
    text = _link_sentence(link, _relation(schedule.clock, lag, greatest=gap.backward))
    return Rule(text, items=(link.before, link.after), key=f"link {gap.link}")


def link_text(schedule: Schedule, position: int) -> str:
    """Both lags of a link in one sentence."""
    link, clock = schedule.links[position], schedule.clock
    relation = _relation(clock, link.least, greatest=False)
    if link.most == link.least:
        side = "after" if link.least > 0 else "before"
        relation = (
            f"exactly {clock.show_length(abs(link.least))} {side}" if link.least else "just as"
        )
    elif link.most is not None:
        relation = f"{clock.show_length(link.least)} to {clock.show_length(link.most)} after"
    return _link_sentence(link, relation)


def period_text(clock: Clock, resource: Resource, period: Period) -> str:
    amount = resource.show(parts(period.capacity)) if period.capacity else "none"
    until = "on" if period.stop is None else f"to {clock.show_end(period.stop)}"
    return f"{amount} from {clock.show(period.start)} {until}"


def starts(clock: Clock, window: Domain) -> list[str]:
    """Each stretch of a window of starts, in words."""
    words = []
    for low, high in window.ranges():
        until = "on" if high >= FOR_EVER else f"to {clock.show(high)}"
        words.append(clock.show(low) if low == high else f"from {clock.show(low)} {until}")
    return words


def resource_rule(schedule: Schedule, position: int, users: Sequence[tuple[int, int]]) -> Rule:
    resource, clock = schedule.resources[position], schedule.clock
    tasks = [schedule.tasks[task] for task, _ in users]
    capacity = parts(resource.capacity)
    single = bool(users) and all(amount == capacity for _, amount in users)
    text = f"{resource.name} "
    text += "takes one task at a time" if single else f"has {resource.show(capacity)} to share"
    exceptions = [
        period_text(clock, resource, each) for each in resource.periods[:_MOST_PERIODS_TOLD]
    ]
    if len(resource.periods) > _MOST_PERIODS_TOLD:
        exceptions.append("so on")
    if exceptions:
        text += f" (but {listing(exceptions)})"
    if tasks:
        text += f", for {listing(task.label for task in tasks)}"
    if single and len(tasks) > 1:
        text += f": {clock.show_length(sum(task.duration for task in tasks))} in all"
    return Rule(text, resource.name, tuple(task.name for task in tasks), f"resource {position}")


def _about(task: Task, predicate: str, sort: str) -> Rule:
    text = capitalised(f"{task.label} {predicate}")
    return Rule(text, items=(task.name,), key=f"{sort} {task.name}")


def _relation(clock: Clock, lag: int, *, greatest: bool) -> str:
    if lag == 0:
        return "no later than" if greatest else "after"
    extent = "at most" if greatest == (lag > 0) else "at least"
    return f"{extent} {clock.show_length(abs(lag))} {'after' if lag > 0 else 'before'}"


def _link_sentence(link: Link, relation: str) -> str:
    first, second = _VERBS[link.ends[0]], _VERBS[link.ends[1]]
    return capitalised(f"{label(link.after)} {second} {relation} {label(link.before)} {first}")
