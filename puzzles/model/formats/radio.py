"""A radio-link instance as an ordinary MiniZinc model, with a line for each constraint."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

Link = tuple[int, int, str, int]
"""The numbers of two variables, ``>`` or ``=``, and the distance between their frequencies."""

HEADING = "% Radio-link frequency assignment."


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
    return "\n".join([*lines, "solve satisfy;", ""])


def solution_key(text: str, name: str) -> str:
    """Solutions name a link by its number in the instance's files."""
    return (
        name[1:] if text.startswith(HEADING) and name[0] == "f" and name[1:].isdecimal() else name
    )
