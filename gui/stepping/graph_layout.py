"""Lays an implication graph out in columns: the cut at the left, the conflict at the right."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field, replace
from enum import IntEnum
from functools import reduce
from statistics import fmean

from ...core import Domain, Model, Variable
from ...core.base.wording import statement
from ...core.engine.listener import BOUND, DECISION, LEARNT, Lesson, Node

_MOST_LINES_OF_A_TIP = 12


class Part(IntEnum):
    """What a box is to the learnt rule. Of a crowded column, the first of these are shown."""

    POINT = 0
    """The first unique implication point, which the rule concludes against."""
    CONDITION = 1
    IMPLIED = 2
    """On the rule's side of the cut, but the rule's conditions imply it."""
    CONSEQUENCE = 3
    CONFLICT = 4


@dataclass(eq=False)
class Box:
    """Facts about one variable, or the conflict, or if ``folded``, several boxes as one."""

    text: str
    part: Part
    variables: tuple[Variable, ...] = ()
    tip: str = ""
    folded: bool = False
    premises: list[Box] = field(default_factory=list)
    column: int = 0
    row: float = 0


def lay_out(model: Model, lesson: Lesson) -> list[Box]:
    """The first box is the implication point, and the last is the conflict. Facts about one
    variable share a box if they are in one column, or if one only restates the other."""
    nodes = lesson.nodes
    places = _places_in_the_cut(lesson)
    for at, node in enumerate(nodes):
        if at in places:
            continue
        behind = {places[each] for each in node.premises}
        if len(behind) == 1 and _restates(node, nodes[node.premises[0]]):
            places[at] = behind.pop()
        else:
            column = 1 + max((column for column, _, _ in behind), default=0)
            places[at] = (column, Part.CONSEQUENCE, node.variable)
    groups: defaultdict[_Place, list[int]] = defaultdict(list)
    for at, place in places.items():
        groups[place].append(at)
    boxes = {
        place: _box(model, [nodes[at] for at in group], place[1], place[0])
        for place, group in groups.items()
    }
    for place, group in groups.items():
        behind_it = (boxes[places[each]] for at in group for each in nodes[at].premises)
        boxes[place].premises = [
            each for each in dict.fromkeys(behind_it) if each.column < place[0]
        ]
    conflict = Box(
        "Dead end",
        Part.CONFLICT,
        tip="The facts that lead here cannot all hold.",
        premises=list(dict.fromkeys(boxes[places[at]] for at in lesson.conflict)),
        column=1 + max(column for column, _, _ in boxes),
    )
    return _in_rows([*boxes.values(), conflict])


def folded(boxes: list[Box], columns: int, rows: int) -> list[Box]:
    """A copy of the graph within that many columns, at least 3, and rows, at least 2. The middle
    columns become one box, and so does the rest of any column that is too tall."""
    hidden = max(0, boxes[-1].column + 1 - columns)
    middle = columns // 2
    by_column: defaultdict[int, list[Box]] = defaultdict(list)
    for box in boxes:
        by_column[max(min(box.column, middle), box.column - hidden)].append(box)
    holder: dict[Box, Box] = {}
    for column, members in by_column.items():
        kept = len(members) if len(members) <= rows else rows - 1
        if hidden and column == middle:
            kept = 0
        members.sort(key=lambda box: (box.part, box.row))
        holder |= {box: replace(box, column=column, premises=[]) for box in members[:kept]}
        if rest := members[kept:]:
            holder |= dict.fromkeys(rest, _summary(rest, column))
    for box in boxes:
        shown = holder[box]
        behind = [*shown.premises, *(holder[each] for each in box.premises)]
        shown.premises = [each for each in dict.fromkeys(behind) if each is not shown]
    return _in_rows(list(dict.fromkeys(holder[box] for box in boxes)))


_Place = tuple[int, Part, int]
"""A box's column, its part and its variable."""


def _places_in_the_cut(lesson: Lesson) -> dict[int, _Place]:
    nodes, places = lesson.nodes, dict[int, _Place]()
    for at in lesson.nogood:
        places[at] = (0, Part.CONDITION if places else Part.POINT, nodes[at].variable)
    for at in lesson.cut:
        stronger = (places[each] for each in lesson.nogood if _restates(nodes[at], nodes[each]))
        places.setdefault(at, next(stronger, (0, Part.IMPLIED, nodes[at].variable)))
    return places


def _restates(node: Node, other: Node) -> bool:
    """As x ≥ 3 does of x = 5."""
    return node.variable == other.variable and not other.within - node.within


def _box(model: Model, nodes: list[Node], part: Part, column: int) -> Box:
    variable = model.variables[nodes[0].variable]
    text = statement(variable, reduce(Domain.__and__, (node.within for node in nodes)))
    strongest = min(nodes, key=lambda node: node.within.size)
    lines = [text, _source(model, strongest)]
    if part is Part.POINT:
        lines.append(
            "Every path from the last decision to the dead end passes through it, "
            "so this is what the rule forbids."
        )
    elif part is Part.IMPLIED:
        lines.append("The rule does not need it: it follows from the others.")
    return Box(text, part, (variable,), "\n".join(lines), column=column)


def _source(model: Model, node: Node) -> str:
    if node.cause == DECISION:
        return f"The search chose it, as decision {node.level}."
    if node.cause >= 0:
        source = f"It followed from {model.constraints[node.cause].name}"
    elif node.cause == BOUND:
        source = "A better solution needs it"
    else:
        source = "A learnt rule forced it" if node.cause <= LEARNT else "It followed"
    return f"{source}, after decision {node.level}."


def _summary(boxes: list[Box], column: int) -> Box:
    lines = [box.text for box in boxes]
    if len(lines) > _MOST_LINES_OF_A_TIP:
        lines[_MOST_LINES_OF_A_TIP - 1 :] = ["…"]
    variables = tuple(dict.fromkeys(each for box in boxes for each in box.variables))
    tip = "\n".join([*lines, "Click to see the whole graph."])
    return Box(f"{len(boxes)} more…", boxes[0].part, variables, tip, folded=True, column=column)


def _in_rows(boxes: list[Box]) -> list[Box]:
    """The cut keeps its order. Any other box goes near the mean of its premises, which avoids
    most crossings."""
    by_column: defaultdict[int, list[Box]] = defaultdict(list)
    for box in boxes:
        by_column[box.column].append(box)
    for column, members in sorted(by_column.items()):
        if column:
            members.sort(key=lambda box: (box.folded, fmean([p.row for p in box.premises] or [0])))
        else:
            members.sort(key=lambda box: (box.folded, box.part, box.variables[0].index))
        for row, box in enumerate(members):
            box.row = row - (len(members) - 1) / 2
    return boxes
