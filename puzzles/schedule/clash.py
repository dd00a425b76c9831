"""Why a schedule is impossible, and the edit that gives up each rule of the clash."""

from __future__ import annotations

from typing import NamedTuple

from ...core import Clash, Control, Rule, find_clash
from . import edits, wording
from .document import Schedule, label, parts
from .formulation import formulate
from .network import network_of
from .usage import users


def clash_of(schedule: Schedule, control: Control) -> Clash:
    if ring := network_of(schedule).ring():
        return Clash(tuple(wording.gap_rule(schedule, gap) for gap in ring), minimal=True)
    return find_clash(formulate(schedule).model, control)


class Remedy(NamedTuple):
    text: str
    schedule: Schedule


def remedy(schedule: Schedule, rule: Rule) -> Remedy | None:
    sort, _, subject = rule.key.partition(" ")
    if sort == "finish":
        return Remedy("Drop the deadline for everything", schedule.replace(deadline=None))
    if sort == "link":
        link = schedule.links[int(subject)]
        text = f"Remove the link from {label(link.before)} to {label(link.after)}"
        return Remedy(text, edits.with_link(schedule, int(subject), None))
    if sort in ("resource", "pool"):
        return _more_of(schedule, int(subject))
    if sort not in ("deadline", "earliest", "pin"):
        return None
    task = schedule.tasks[schedule.positions()[subject]]
    text, freed = {
        "deadline": (f"Drop the deadline of {task.label}", task.replace(deadline=None)),
        "earliest": (f"Let {task.label} start at any time", task.replace(earliest=0)),
        "pin": (f"Unpin {task.label}", task.replace(pinned=False)),
    }[sort]
    return Remedy(text, edits.with_task(schedule, subject, freed))


def _more_of(schedule: Schedule, position: int) -> Remedy | None:
    """Room for one more of its smallest tasks, and at least for its largest."""
    resource = schedule.resources[position]
    amounts = [amount for _, amount in users(schedule, possible=True)[resource.name]]
    capacity = max(parts(resource.capacity) + min(amounts), *amounts)
    try:
        raised = resource.replace(capacity=capacity / parts(1))
    except ValueError:
        return None
    text = f"Raise the capacity of {resource.name} to {resource.show(capacity)}"
    return Remedy(text, edits.with_resource(schedule, resource.name, raised))
