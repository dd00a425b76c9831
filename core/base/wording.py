"""Variables and their values as English."""

from __future__ import annotations

from collections.abc import Iterable

from .domain import Domain
from .english import listing, sequence
from .reason import Domains
from .terms import Variable, distinct

_CROWD = 4
_MOST_LABELS = 100
"""More values than this are a quantity, which loses its edge to a bound."""


def names(variables: Iterable[Variable]) -> str:
    return listing(variable.name for variable in variables)


def shown(variables: Iterable[Variable], value: int) -> str:
    """``value`` in the words of the first of ``variables`` that could take it."""
    return next((each.show(value) for each in variables if value in each.domain), str(value))


def values_of(variable: Variable, values: Domain, conjunction: str = "or") -> str:
    """Values in the variable's own words, with long runs as "3 to 40"."""
    parts: list[str] = []
    for low, high in values.ranges():
        if high - low >= 4:
            parts.append(f"{variable.show(low)} to {variable.show(high)}")
        else:
            parts.extend(variable.show(value) for value in range(low, high + 1))
    return listing(parts, conjunction)


def statement(variable: Variable, within: Domain, among: Domain | None = None) -> str:
    """The shortest way to pick ``within`` out from ``among``, or from all the variable's values:
    "x = 5", "x ≠ 2", "x ≤ 7", or a list."""
    lost = (variable.domain if among is None else among) - within
    if within.fixed:
        return f"{variable.name} = {variable.show(within.min)}"
    edge = lost and within and (lost.min > within.max or lost.max < within.min)
    if lost.fixed and not (edge and variable.domain.size > _MOST_LABELS):
        return f"{variable.name} ≠ {variable.show(lost.min)}"
    if within and lost and lost.min > within.max:
        return f"{variable.name} ≤ {variable.show(within.max)}"
    if within and lost and lost.max < within.min:
        return f"{variable.name} ≥ {variable.show(within.min)}"
    if 0 < lost.size < within.size:
        return f"{variable.name} is not {values_of(variable, lost)}"
    return f"{variable.name} is {values_of(variable, within)}"


def states(domains: Domains, variables: Iterable[Variable]) -> list[str]:
    """A clause such as "x is 1 or 3" for each variable, once."""
    return [f"{each.name} is {values_of(each, domains(each))}" for each in distinct(variables)]


def grouped(claims: Iterable[tuple[Variable, str]]) -> list[str]:
    """Clauses such as "x is 1" and "y and z are at least 0". The variables that stand out come
    first, and a crowd that follows them is only counted."""
    groups: dict[str, list[Variable]] = {}
    for variable, claim in claims:
        groups.setdefault(claim, []).append(variable)
    ordered = sorted(groups.items(), key=lambda group: len(group[1]))
    clauses = [
        f"{names(group)} {'is' if len(group) == 1 else 'are'} {claim}" for claim, group in ordered
    ]
    if len(ordered) > 1 and len(ordered[-1][1]) >= _CROWD:
        claim, crowd = ordered[-1]
        clauses[-1] = f"the other {len(crowd):,} are {claim}"
    return clauses


def bracketed(variables: Iterable[Variable]) -> str:
    """A sequence as "[a, b, c]"."""
    return sequence(variable.name for variable in variables)
