"""Lays an implication graph out in columns: the cut at the left, the conflict at the right."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from functools import reduce
from statistics import fmean

from ...core import Domain, Model, Variable
from ...core.base.wording import statement
from ...core.engine.listener import DECISION, LEARNT, Lesson


@dataclass(eq=False)
class Box:
    """Atoms of one variable that play one part in the graph, or with no variable, the conflict."""

    text: str
    variable: Variable | None = None
    tip: str = ""
    learnt: bool = False
    """Whether it is in the nogood."""
    premises: list[Box] = field(default_factory=list)
    column: int = 0
    row: float = 0


def lay_out(model: Model, lesson: Lesson) -> list[Box]:
    """The first box is the implication point, and the last is the conflict."""
    groups: dict[object, list[int]] = {}
    for at in lesson.cut:
        groups.setdefault(
            (lesson.nodes[at].variable, at in lesson.nogood, at == lesson.cut[0]), []
        ).append(at)
    cut = len(groups)
    groups |= {at: [at] for at in range(len(lesson.nodes)) if at not in lesson.cut}
    boxes = [_box(model, lesson, group) for group in groups.values()]
    holder = {at: box for box, group in zip(boxes, groups.values(), strict=True) for at in group}
    boxes.append(Box("Dead end", tip="These cannot all hold."))
    causes = [lesson.nodes[group[0]].premises for group in [*groups.values()][cut:]]
    for box, premises in zip(boxes[cut:], [*causes, lesson.conflict], strict=True):
        box.premises = list(dict.fromkeys(holder[at] for at in premises))
        box.column = 1 + max((each.column for each in box.premises), default=0)
    boxes[-1].column = 1 + max(box.column for box in boxes[:-1])
    _order_rows(boxes)
    return boxes


def _box(model: Model, lesson: Lesson, group: list[int]) -> Box:
    nodes = [lesson.nodes[at] for at in group]
    variable, last = model.variables[nodes[0].variable], nodes[-1]
    text = statement(variable, reduce(Domain.__and__, (node.within for node in nodes)))
    if last.cause >= 0:
        source = f"It followed from {model.constraints[last.cause].name}"
    else:
        source = "A learnt rule forced it" if last.cause <= LEARNT else "The search chose it"
    lines = [
        text,
        f"{source}, {'as' if last.cause == DECISION else 'after'} decision {last.level}.",
    ]
    if group[0] == lesson.cut[0]:
        lines.append("Every path from the last decision to the dead end passes through it.")
    elif group[0] in lesson.cut and group[0] not in lesson.nogood:
        lines.append("The rule does not need it: it follows from the others.")
    return Box(text, variable, "\n".join(lines), group[0] in lesson.nogood)


def _order_rows(boxes: list[Box]) -> None:
    """Each box goes near the mean of those that it leads to, which avoids most crossings."""
    heights = Counter(box.column for box in boxes)
    leads_to: dict[Box, list[Box]] = {box: [] for box in boxes}
    for box in boxes:
        for premise in box.premises:
            leads_to[premise].append(box)
    for column in sorted(heights, reverse=True):
        members = [box for box in boxes if box.column == column]
        members.sort(key=lambda box: fmean([each.row for each in leads_to[box]] or [0]))
        for row, box in enumerate(members):
            box.row = row - (len(members) - 1) / 2
