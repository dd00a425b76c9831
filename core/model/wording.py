"""Lists, counts and sets of values as English."""

from __future__ import annotations

from collections.abc import Iterable

from .domain import Domain
from .reason import Domains
from .variable import Variable, distinct

_LONGEST_LIST = 9


def listing(words: Iterable[str], conjunction: str = "and") -> str:
    """Join words as "a, b and c", cutting a long list short."""
    parts = list(words)
    if len(parts) > _LONGEST_LIST:
        kept = _LONGEST_LIST - 2
        parts[kept:] = [f"{len(parts) - kept} more"]
    if len(parts) < 2:
        return "".join(parts)
    return f"{', '.join(parts[:-1])} {conjunction} {parts[-1]}"


def counted(number: int, singular: str, plural: str = "") -> str:
    """ "1 rule", "2 rules"."""
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"


def capitalised(clause: str) -> str:
    """A clause as the start of a sentence. A name such as r4c2 keeps its case."""
    return clause if clause[1:2].isdigit() else clause[:1].upper() + clause[1:]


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


def states(domains: Domains, variables: Iterable[Variable]) -> list[str]:
    """A clause such as "x is 1 or 3" for each variable, once."""
    return [f"{each.name} is {values_of(each, domains(each))}" for each in distinct(variables)]


def bracketed(variables: Iterable[Variable]) -> str:
    """A sequence as "[a, b, c]"."""
    return sequence(variable.name for variable in variables)


def sequence(words: Iterable[str]) -> str:
    """Words as "[a, b, c]", without the middle of a long list."""
    parts = list(words)
    if len(parts) > _LONGEST_LIST:
        parts[3:-1] = ["…"]
    return f"[{', '.join(parts)}]"
