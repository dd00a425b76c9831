"""Labels flat constraints and variables with the text that the compiler made them from.

The compiler gives each a path: the expressions that it was inside, from the outermost inwards.
"""

from __future__ import annotations

import re
from collections import Counter
from typing import NamedTuple

from ....core import Rule
from ....core.base.rule import DEFINITION
from ..flatzinc.syntax import Call, Notes, Slot
from ..flatzinc.translation import Labels
from ..language.syntax import Text
from ..wording import Wording
from .sources import FILE, Sources

_FRAME = re.compile(FILE.pattern + r"\|(\d+)\|(\d+)\|(\d+)\|(\d+)\|([^;]*)")
_SPLITS = re.compile(r"ca\|(?:\\\d+@)?(?:forall|\w+_constraint)|bin\|'/\\'|ac|l|ite|al|id\|.*")
"""The expressions whose parts are each a rule of their own."""
_BINDING = re.compile(r"(\w+)=(.*)")
_SOURCE = re.compile(r"\w+(?:\s*,\s*\w+)*\s+in\s+(\w+)\b(?!\s*[(\[.])")
_TOTAL = re.compile(r".*_reif|bool2int|int_(?:lin_eq|times|max|min|abs)|array_bool_(?:and|or)")
"""The constraints that rule nothing out where they define a variable of the compiler's."""


class Span(NamedTuple):
    text: Text
    start: int
    end: int


class SourceLabels(Labels):
    def __init__(self, sources: Sources, wording: Wording, enums: dict[str, list[str]]) -> None:
        self.origins: dict[str, Span] = {}
        """Where each rule is written, by its text."""
        self.declared: set[Slot] = set()
        """The model's own variables, some of which the compiler counts as its own."""
        self._enums = enums
        self._texts = sources.texts
        self._wording = wording
        self._rules: dict[object, Rule] = {}
        self._uses: Counter[str] = Counter()

    def rule(self, call: Call) -> Rule:
        frames = _frames(call.notes)
        if not frames:
            return DEFINITION
        inner = (at for at, frame in enumerate(frames) if not _is_split(frame[5]))
        depth = next(inner, len(frames) - 1)
        names = call.notes.get("mzn_constraint_name") or call.notes.get("mzn_expression_name")
        name = " ".join(str(names[0]).split()) if names else ""
        key = (name, *frames[: depth + 1])
        if key not in self._rules:
            span, words = self._worded(frames[: depth + 1])
            if name:
                words = f"{name}: {words}" if depth else name
            rule = self._wording.rule(words, *span)
            self._rules[key] = rule._replace(background=frames[0][5] == "id|_objective")
            self.origins[rule.text] = span
        rule = self._rules[key]
        return rule._replace(background=True) if self._only_defines(call) else rule

    def name(self, slot: Slot) -> str:
        frames = _frames(slot.notes)
        words = self._worded(frames)[1] if frames else "a part of a variable"
        self._uses[words] += 1
        return words if self._uses[words] == 1 else f"{words} #{self._uses[words]}"

    def span(self, notes: Notes) -> Span | None:
        frames = _frames(notes)
        return self._worded(frames)[0] if frames else None

    def _only_defines(self, call: Call) -> bool:
        defined = call.notes.get("defines_var", [None])[0]
        if not isinstance(defined, Slot) or defined in self.declared:
            return False
        return "var_is_introduced" in defined.notes and _TOTAL.fullmatch(call.name) is not None

    def _shown(self, frame: tuple[str, ...], value: str) -> str:
        """A path has the numbers of an enum's members, so the generator is read for its enum."""
        text = self._texts[int(frame[0])]
        source = _SOURCE.match(text.content, text.offset_of(int(frame[1]), int(frame[2])))
        members = self._enums.get(source[1], []) if source else []
        return (
            members[int(value) - 1]
            if value.isdecimal() and 0 < int(value) <= len(members)
            else value
        )

    def _worded(self, frames: list[tuple[str, ...]]) -> tuple[Span, str]:
        """The last expression of a path."""
        values, last = {}, frames[0]
        for frame in frames:
            if bound := _BINDING.fullmatch(frame[5]):
                values[bound[1]] = self._shown(frame, bound[2])
            else:
                last = frame
        number, first_line, first_column, last_line, last_column = map(int, last[:5])
        text = self._texts[number]
        start = text.offset_of(first_line, first_column)
        span = Span(text, start, max(start, text.offset_of(last_line, last_column)) + 1)
        return span, self._wording.words(*span, values.get)


def _frames(notes: Notes) -> list[tuple[str, ...]]:
    """Those that are in the user's texts."""
    path = notes.get("mzn_path")
    return _FRAME.findall(str(path[0])) if path else []


def _is_split(kind: str) -> bool:
    return bool(_SPLITS.fullmatch(kind) or _BINDING.fullmatch(kind))
