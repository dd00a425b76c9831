"""The user's own files that a model includes. A document carries their text, so that it means
the same in every process and wherever it is saved."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterator, Mapping
from pathlib import Path

from ..files.errors import InputError
from ..files.source import Source
from . import limits
from .document import ModelText
from .language.strings import unescaped

_INCLUDE = re.compile(
    r'\binclude\s*("(?:\\.|[^"\\\n])*")|"(?:\\.|[^"\\\n])*"|%.*|/\*(?s:.*?)(?:\*/|\Z)'
)
"""Strings and comments are matched too, so that nothing is found in them."""
_STANDARD = re.compile(
    r"""(globals | stdlib | nosets | fzn_\w+ | all_?(different|equal|disjoint)\w* | alternative
    | (at_?(most|least)1?|exactly|among|count|nvalue|member|distribute|element|table|sort|range
      |roots|inverse|circuit|cumulative|disjunctive|diffn|regular|mdd|arg_(min|max|sort)
      |global_cardinality|bin_packing|value_precede|(strictly_)?(in|de)creasing)
      (_(int|bool|float|set|fn|opt|strict|nonstrict|k|eq|neq|geq|gt|leq|lt|closed|low_up|nfa|regexp
        |nondet|capa|load|chain|in_range))*
    | (strict_)?lex(2|_\w+|2_strict) | m(in|ax)imum | bounded_path | connected | cost_(mdd|regular)
    | dag | disjoint | geost | int_set_channel | knapsack | link_set_to_booleans | network_flow
    | neural_net | partition_set | path | piecewise_linear\w* | reachable | seq_precede_chain
    | set_member | sliding_sum | span | steiner | subcircuit | subgraph | sum_(pred|set)
    | symmetric_all_different | tree | weighted_spanning_tree | writes?(_seq)?)\.mzn""",
    re.VERBOSE,
)


def is_standard(name: str) -> bool:
    """Whether MiniZinc's own library has the file. It is looked for there first."""
    return _STANDARD.fullmatch(name) is not None


def includes_in(text: str) -> Iterator[tuple[str, re.Match[str]]]:
    """The name in each include item, and the item, whose first group is the name in quotes."""
    for found in _INCLUDE.finditer(text) if "include" in text else ():
        if found[1] and not is_standard(name := unescaped(found[1][1:-1])):
            yield name, found


def candidates(name: str, within: str) -> list[str]:
    """What ``name`` may stand for in the file ``within``, as paths from the model's folder."""
    name = name.replace("\\", "/")
    beside = posixpath.join(posixpath.dirname(within), name)
    return [posixpath.normpath(beside), posixpath.normpath(name)]


def resolve(name: str, within: str, files: Mapping[str, str]) -> str | None:
    return next((each for each in candidates(name, within) if each in files), None)


def with_includes(document: ModelText, folder: Path | None, *, afresh: bool = True) -> ModelText:
    """``document`` with the files that it includes now. One that is not in ``folder``, or any
    unless ``afresh``, keeps the text that it has in the document."""
    known, files = dict(document.includes), dict[str, str]()
    waiting = [("", document.text)]
    while waiting and len(files) < limits.INCLUDES:
        within, text = waiting.pop()
        for name, _ in includes_in(text):
            for path in candidates(name, within):
                if path in files:
                    break
                found = _read(folder, path) if afresh or path not in known else None
                if (found := known.get(path) if found is None else found) is not None:
                    files[path] = found
                    waiting.append((path, found))
                    break
    return document.replace(includes=tuple(sorted(files.items())))


def anchors(document: ModelText) -> dict[str, int]:
    """For each included file, the line of the model through which it comes in."""
    files, lines = dict(document.includes), dict[str, int]()

    def enter(text: str, within: str, line: int) -> None:
        for name, found in includes_in(text):
            if (path := resolve(name, within, files)) and path not in lines:
                lines[path] = line or text.count("\n", 0, found.start()) + 1
                enter(files[path], path, lines[path])

    enter(document.text, "", 0)
    return lines


def _read(folder: Path | None, path: str) -> str | None:
    try:
        if folder is None or not (folder / path).is_file():
            return None
        return Source.from_path(folder / path).text
    except (InputError, OSError, ValueError):
        return None
