"""A schedule's rules as sentences. The model and the direct check share these labels."""

from __future__ import annotations

from collections.abc import Sequence

from ...core import Rule
from ...core.model.wording import listing
from .document import Schedule, Task, parts
from .network import Gap

_VERBS = {"S": "starts", "F": "ends"}
_MOST_PERIODS_TOLD = 2


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:] if text.startswith(("task ", "the ", "day ")) else text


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
    before, after = schedule.tasks[gap.before], schedule.tasks[gap.after]
    lag = link.least
    if gap.backward and link.most is not None:
        before, after, lag = after, before, link.most
    length = schedule.clock.show_length(abs(lag))
    if lag == 0:
        relation = "by the time" if gap.backward else "only once"
    else:
        extent = "at most" if gap.backward == (lag > 0) else "at least"
        relation = f"{extent} {length} {'after' if lag > 0 else 'before'}"
    text = f"{after.label} {_VERBS[link.ends[1]]} {relation} {before.label} {_VERBS[link.ends[0]]}"
    return Rule(capitalised(text), items=(before.name, after.name), key=f"link {gap.link}")


def resource_rule(schedule: Schedule, position: int, users: Sequence[tuple[int, int]]) -> Rule:
    resource, clock = schedule.resources[position], schedule.clock
    tasks = [schedule.tasks[task] for task, _ in users]
    capacity = parts(resource.capacity)
    single = bool(users) and all(amount == capacity for _, amount in users)
    text = f"{resource.name} "
    text += "takes one task at a time" if single else f"has {resource.show(capacity)} to share"
    exceptions = [
        f"{resource.show(parts(period.capacity)) if period.capacity else 'none'} from "
        + clock.show(period.start)
        + (" on" if period.stop is None else f" to {clock.show_end(period.stop)}")
        for period in resource.periods[:_MOST_PERIODS_TOLD]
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
