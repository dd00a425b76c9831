"""A radio-link instance as MiniZinc text, and the quick way from that text to its model.

The text is an ordinary model, to be edited and saved like any other. While every line keeps the
form written here it is read by patterns, many times faster than by the grammar.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence

from ....core import Domain, Variable
from ....core.constraints.distance import Distance
from .. import limits
from ..program import Cell, Declared, Program, rule_at

Link = tuple[int, int, str, int]
"""The numbers of two variables, ``>`` or ``=``, and the distance between their frequencies."""

HEADING = "% Radio-link frequency assignment."
_END = "solve satisfy;"
_NUMBER = "[0-9]{1,15}"
_DOMAIN = re.compile(rf"set of int: (D{_NUMBER}) = \{{({_NUMBER}(?:, {_NUMBER})*)\}};")
_VARIABLE = re.compile(rf"var (D{_NUMBER}): (f{_NUMBER});")
_LINK = re.compile(rf"constraint (abs\((f{_NUMBER}) - (f{_NUMBER})\) ([>=]) ({_NUMBER}));")


def as_text(
    domains: Mapping[int, Sequence[int]], variables: Mapping[int, int], links: Iterable[Link]
) -> str:
    lines = [
        HEADING,
        "% Links keep their frequencies apart.",
    ]
    for number, values in domains.items():
        lines.append(f"set of int: D{number} = {{{', '.join(map(str, values))}}};")
    lines += [f"var D{domain}: f{number};" for number, domain in variables.items()]
    lines += [f"constraint abs(f{x} - f{y}) {sign} {gap};" for x, y, sign, gap in links]
    return "\n".join([*lines, _END, ""])


def quick_program(text: str) -> Program | None:
    """The program of ``text``, or None if it takes the grammar to read it."""
    lines = text.rstrip().split("\n") if text.startswith(HEADING) else []
    if not lines or lines.pop() != _END or len(lines) > limits.CONSTRAINTS:
        return None
    program = Program()
    model = program.model
    domains: dict[str, Domain] = {}
    variables: dict[str, Variable] = {}
    for number, line in enumerate(lines, 1):
        if found := _LINK.fullmatch(line):
            words, x, y, sign, gap = found.groups()
            if x == y or x not in variables or y not in variables:
                return None
            link = Distance(variables[x], variables[y], ">" if sign == ">" else "==", int(gap))
            model.add(link, rule_at(words, number, number, (x, y)))
        elif (found := _VARIABLE.fullmatch(line)) and found[1] in domains:
            if (name := found[2]) in variables:
                return None
            variables[name] = model.variable(domains[found[1]], name)
            program.declared.append(Declared(name, [Cell(name, variables[name])]))
        elif (found := _DOMAIN.fullmatch(line)) and found[1] not in domains:
            domains[found[1]] = Domain.of(map(int, found[2].split(",")))
        elif line.strip() and not line.startswith("%"):
            return None
    return program


def solution_key(text: str, name: str) -> str:
    """Solutions name a link by its number in the instance's files."""
    return (
        name[1:] if text.startswith(HEADING) and name[0] == "f" and name[1:].isdecimal() else name
    )
