"""A position relative to another, as one Boolean for each case."""

import itertools
from collections import Counter, defaultdict

from ortools.sat.python import cp_model

from ...constraints.relative_position import RelativePosition
from ..target import Target, translate

_Turns = tuple[int, int]
_Normals = tuple[tuple[int, int], ...]


@translate.register
def _relative_position(constraint: RelativePosition, target: Target) -> None:
    """Cases with the same edges' directions share a Boolean across all the turns, so "to the
    left of it" is one choice however the two are turned."""
    cp, subject, other = target.cp, constraint.subject, constraint.other
    dx = target[subject.x] - (target[other.x] if other else 0)
    dy = target[subject.y] - (target[other.y] if other else 0)
    own = {turn: target.equals(subject.turn, turn) for turn in subject.turn.domain}
    others = {0: cp.new_constant(1)}
    if other:
        others = {turn: target.equals(other.turn, turn) for turn in other.turn.domain}
    pairs = list(itertools.product(own, others))
    families: defaultdict[tuple[_Normals, int], dict[_Turns, list[int]]] = defaultdict(dict)
    for pair in pairs:
        seen: Counter[_Normals] = Counter()
        for case in map(sorted, constraint.cases(*pair)):
            normals = tuple((a, b) for a, b, _ in case)
            families[normals, seen[normals]][pair] = [c for _, _, c in case]
            seen[normals] += 1
    choices = [target.equals(constraint.waived, 1)] if constraint.waived else []
    for (normals, _), limits in families.items():
        chosen = cp.new_bool_var("")
        choices.append(chosen)
        for turn, other_turn in pairs:
            if (turn, other_turn) not in limits:
                cp.add_bool_or([~chosen, ~own[turn], ~others[other_turn]])
        for at, (a, b) in enumerate(normals):
            table = {pair: row[at] for pair, row in limits.items()}
            limit = _as_sum(table, own, others)
            loosest = max(table.values())
            cp.add(a * dx + b * dy <= (loosest if limit is None else limit)).only_enforce_if(chosen)
            for (turn, other_turn), c in table.items() if limit is None else ():
                if c < loosest:
                    cp.add(a * dx + b * dy <= c).only_enforce_if(
                        chosen, own[turn], others[other_turn]
                    )
    cp.add_bool_or(choices)


def _as_sum(
    table: dict[_Turns, int], own: dict[int, cp_model.IntVar], others: dict[int, cp_model.IntVar]
) -> cp_model.LinearExpr | None:
    """``table`` as a term for one turn plus a term for the other, if it can be written so."""
    (first, other_first), base = next(iter(table.items()))
    rows = {turn: table.get((turn, other_first), base) - base for turn in own}
    columns = {turn: table.get((first, turn), base) - base for turn in others}
    if any(base + rows[turn] + columns[other] != c for (turn, other), c in table.items()):
        return None
    literals = [*own.values(), *others.values()]
    return cp_model.LinearExpr.weighted_sum(literals, [*rows.values(), *columns.values()]) + base
