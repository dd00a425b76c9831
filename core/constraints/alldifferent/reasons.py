"""Hall sets in words: some variables use up some values, or some values use up some variables."""

from __future__ import annotations

from collections.abc import Sequence

from ...base.domain import Domain
from ...base.reason import lacks
from ...base.terms import Domains, Fact, Reason, Variable
from ...base.wording import names, values_of
from .matching import Node, ValueGraph
from .regin import Numbering


def removal(
    scope: Sequence[Variable],
    permutation: bool,
    where: str,
    domains: Domains,
    variable: Variable,
    value: int,
) -> Reason | None:
    """The smallest account of why ``variable`` cannot be ``value``."""
    others = [other for other in scope if other is not variable]
    for other in others:
        if domains(other).fixed and domains(other).min == value:
            because = f"{other.name}{where} is {other.show(value)}"
            return Reason(because, (Fact(other, domains(other)),))
    naked = _hall_set([domains(other) for other in others], value)
    if naked is None:
        return None
    members, values = naked
    if len(members) > values.size:
        return _too_few_values([others[member] for member in members], values, where, domains)
    if permutation:
        rest = [other for other in variable.domain if other != value]
        place = [other.index for other in scope].index(variable.index)
        hidden = _hall_set([_places(scope, domains, other) for other in rest], place)
        if hidden is not None and len(hidden[0]) == hidden[1].size < len(members):
            return _confined(scope, Domain.of([rest[at] for at in hidden[0]]), hidden[1], where)
    holders = [others[member] for member in members]
    because = f"{names(holders)} need {values_of(variable, values, 'and')} between them"
    return Reason(because, tuple([Fact(holder, values) for holder in holders]))


def failure(
    scope: Sequence[Variable], permutation: bool, where: str, domains: Domains
) -> Reason | None:
    """Variables that have too few values between them, or a value with nowhere to go."""
    if not scope:
        return None
    found = _hall_set([domains(variable) for variable in scope], None)
    if found is None:
        return None
    members, values = found
    if permutation and len(members) > 2:
        for value in scope[0].domain:
            if not _places(scope, domains, value):
                lost = Domain.between(value, value)
                because = f"{scope[0].show(value)} has no place left{where}"
                return Reason(because, tuple([lacks(variable, lost) for variable in scope]))
    return _too_few_values([scope[member] for member in members], values, where, domains)


def _too_few_values(
    holders: list[Variable], values: Domain, where: str, domains: Domains
) -> Reason:
    shown = values_of(holders[0], values, "and")
    if len(holders) == 2:
        because = f"{names(holders)}{where} would both be {shown}"
    else:
        because = f"{names(holders)}{where} have only {shown} between them"
    return Reason(because, tuple([Fact(holder, domains(holder)) for holder in holders]))


def _confined(scope: Sequence[Variable], values: Domain, places: Domain, where: str) -> Reason:
    holders = [scope[place] for place in places]
    because = f"{values_of(scope[0], values, 'and')} can go only in {names(holders)}{where}"
    facts = [lacks(other, values) for place, other in enumerate(scope) if place not in places]
    return Reason(because, tuple(facts), tuple(holders))


def _places(scope: Sequence[Variable], domains: Domains, value: int) -> Domain:
    return Domain.of([at for at, variable in enumerate(scope) if value in domains(variable)])


def _hall_set(sets: list[Domain], wanted: int | None) -> tuple[list[int], Domain] | None:
    """Positions of sets whose union is no larger than their number, and that union.

    It is the least such family whose union has ``wanted``, unless one is found whose union is
    smaller than its number.
    """
    small = sorted([(each.size, at) for at, each in enumerate(sets) if each.size <= len(sets)])
    numbering = Numbering()
    nodes = [Node(numbering.bits_of(sets[at].values())) for _, at in small]
    start = 0 if wanted is None else numbering.bits_of([wanted])
    graph = ValueGraph(len(numbering.values))
    if graph.match(nodes):
        union = graph.closure(start)
        if not union:
            return None
    else:
        union = graph.seen
    inside = [small[place][1] for place, node in enumerate(nodes) if not node.values & ~union]
    return sorted(inside), numbering.domain_of(union)
