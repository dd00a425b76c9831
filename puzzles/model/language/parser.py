"""Parses the items of a MiniZinc file."""

from __future__ import annotations

from collections.abc import Callable

from ...files.errors import InputError
from .. import limits
from ..pace import Pace, without_collection
from . import syntax
from .expressions import ExpressionParser
from .strings import unescaped
from .syntax import Node, Text
from .tokens import END, is_name

_TEXTS_KEPT = 8
_ITEMS_BETWEEN_TICKS = 1024
_parsed: dict[tuple[str, str], list[Node]] = {}


def parse(content: str, file: str = "", pace: Pace | None = None) -> list[Node]:
    """The items of a model or of its data. Raises ``InputError``, in ``file``."""
    if len(content) > limits.CHARACTERS:
        raise InputError(f"a model may have up to {limits.CHARACTERS:,} characters", file=file)
    items = _parsed.pop((content, file), None)
    if items is None:
        with without_collection():
            items = _Parser(Text(content, file)).items(pace or Pace())
    if len(_parsed) == _TEXTS_KEPT:
        del _parsed[next(iter(_parsed))]
    _parsed[content, file] = items
    return items


class _Parser(ExpressionParser):
    def items(self, pace: Pace) -> list[Node]:
        readers: dict[str, Callable[[], Node]] = {
            "constraint": self.requirement,
            "include": self._include,
            "enum": self._enum,
            "solve": self._solve,
            "output": self._output,
            **dict.fromkeys(("predicate", "test", "function"), self._function),
        }
        items: list[Node] = []
        while (word := self.words[self.at]) != END:
            if self.take(";"):
                continue
            try:
                if word == "annotation" and is_name(self.words[self.at + 1]):
                    self._function()
                else:
                    items.append(readers.get(word, self._assignment)())
            except RecursionError:
                raise self.error("this is nested too deeply") from None
            if self.words[self.at] != END:
                self.expect(";")
            if len(items) % _ITEMS_BETWEEN_TICKS == _ITEMS_BETWEEN_TICKS - 1:
                pace.tick("Reading", f"{self.at / len(self.words):.0%}")
        return items

    def _keyword(self) -> int:
        """Pass the word that begins an item, and say where it is."""
        self.at += 1
        return self.starts[self.at - 1]

    def _include(self) -> Node:
        start = self._keyword()
        word = self.words[self.at]
        if word[0] != '"' or len(word) == 1:
            raise self.unexpected("a file’s name in quotes")
        self.at += 1
        return syntax.Include(*self.since(start), unescaped(word[1:-1]))

    def _enum(self) -> Node:
        start, name = self._keyword(), self.name()
        self.annotations()
        value = self.expression() if self.take("=") else None
        return syntax.EnumDeclaration(*self.since(start), name, value)

    def _solve(self) -> Node:
        start, annotations = self._keyword(), self.annotations()
        maximise = self.take("maximize")
        objective = self.expression() if maximise or self.take("minimize") else None
        if objective is None:
            self.expect("satisfy")
        return syntax.Solve(*self.since(start), objective, maximise, annotations)

    def _output(self) -> Node:
        start = self._keyword()
        self.annotations()
        strings = self.expression()
        return syntax.Output(*self.since(start), strings)

    def _function(self) -> Node:
        has_result = self.words[self.at] == "function"
        start = self._keyword()
        result = self.type() if has_result else None
        if has_result:
            self.expect(":")
        name, parameters = self.name(), []
        if self.take("("):
            while not self.take(")"):
                parameters.append(self.declaration())
                if not self.take(",") and self.words[self.at] != ")":
                    raise self.unexpected(")")
        total = any(each.source in ("promise_total", "total") for each in self.annotations())
        body = self.expression() if self.take("=") else None
        return syntax.Function(*self.since(start), name, parameters, result, body, total)

    def _assignment(self) -> Node:
        """Or a declaration, which has no word of its own to begin with either."""
        if self.words[self.at + 1] != "=" or not is_name(self.words[self.at]):
            return self.declaration()
        start, name = self.starts[self.at], self.name()
        self.at += 1
        value = self.expression()
        return syntax.Assignment(*self.since(start), name, value)
