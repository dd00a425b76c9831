"""Labels a constraint with the text that it came from."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping

from ...core import Rule
from .language.syntax import Text

_LONGEST_LABEL = 80
_SPACE = re.compile(r"(?:\s|%.*|/\*[\s\S]*?\*/)+")
_UNTIDY = re.compile(r"[^\S ]|  |%|/\*")
_NAME = re.compile(r"\b([A-Za-z]\w*)")
_INDEX_SUM = re.compile(r"(?:(?<=[\[,])|(?<=, ))([0-9]+) ?([-+]) ?([0-9]+)(?=[\],])")


def rule_at(words: str, first: int, last: int, items: tuple[str, ...] = ()) -> Rule:
    """The label of what is written as ``words`` on the lines from ``first`` to ``last``."""
    return Rule(f"{words} (line {first})", f"“{words}”", items, f"{first}-{last}")


class Wording:
    """``anchors`` has the line of the model through which each included file comes in."""

    def __init__(self, anchors: Mapping[str, int]) -> None:
        self._anchors = anchors
        self._templates: dict[tuple[Text, int, int], list[str]] = {}

    def words(
        self, text: Text, start: int, end: int, value_of: Callable[[str], str | None] | None = None
    ) -> str:
        """A piece of ``text``, with the values of the generators around it written in."""
        if value_of is None:
            return _label(text.content[start:end])
        pieces = self._templates.get((text, start, end))
        if pieces is None:
            pieces = _NAME.split(_label(text.content[start:end]))
            self._templates[text, start, end] = pieces
        pieces = pieces.copy()
        pieces[1::2] = [value_of(name) or name for name in pieces[1::2]]
        return _INDEX_SUM.sub(_worked_out, "".join(pieces))

    def rule(
        self, words: str, text: Text, start: int, end: int, items: tuple[str, ...] = ()
    ) -> Rule:
        first = text.line_at(start)
        if (anchor := self._anchors.get(text.file)) is None:
            return rule_at(words, first, text.line_at(end - 1), items)
        rule = rule_at(words, anchor, anchor, items)
        return rule._replace(text=f"{words} ({text.file}, line {first})")


def _worked_out(found: re.Match[str]) -> str:
    return str(int(found[1]) + int(found[2] + found[3]))


def _label(source: str) -> str:
    words = _SPACE.sub(" ", source) if _UNTIDY.search(source) else source
    return words if len(words) <= _LONGEST_LABEL else f"{words[: _LONGEST_LABEL - 1]}…"
