"""Parses MiniZinc's expressions and types, by precedence climbing.

It takes more than is evaluated, so that the rest can be refused by name, and only if it is used.
"""

from __future__ import annotations

import re
from bisect import bisect_left

from ...files.errors import InputError
from .. import limits
from . import syntax
from .strings import unescaped
from .syntax import Chain, Generator, Literal, Name, Node, Refused, Text, Type
from .tokens import END, STRING_PIECE, Tokens, is_name

_LOOSEST_FIRST = (
    "<->",
    "-> <-",
    "\\/ xor",
    "/\\",
    "< > <= >= = !=",
    "in subset superset",
    "union diff symdiff intersect",
    "..",
    "+ -",
    "* / div mod",
    "^",
    "++",
)
_LEVELS = {each: level for level, row in enumerate(_LOOSEST_FIRST) for each in row.split()}
_REFUSED_LEVEL = len(_LOOSEST_FIRST)
_LEVELS |= dict.fromkeys(
    ("<..<", "<..", "..<", "~+", "~-", "~*", "~/", "~=", "~!=", "~div", "default"), _REFUSED_LEVEL
)
_UNCHAINED = {_LEVELS["<"], _LEVELS["in"], _LEVELS[".."]}
_BASES = ("int", "bool", "float", "string", "ann")
_CONSTANTS = {"true": True, "false": False, "<>": None}
_CLOSERS = {"[": "]", "{": "}", "[|": "|]"}
_ONLY_NUMBERS = re.compile(r"[-0-9,|\s]{40,}+[\]}]")
_GENERATOR_WANTED = "a generator such as “i in 1..n” is expected here"

Entries = list[tuple[Node, Node | None]]
"""Arguments or generators, which look alike, each with its ``where``."""


class ExpressionParser(Tokens):
    _depth = 0

    def expression(self, loosest: int = 0) -> Node:
        """An expression whose operators are all at the level ``loosest`` or tighter."""
        words, start = self.words, self.starts[self.at]
        left = self._operand()
        while (level := _LEVELS.get(words[self.at], -1)) >= loosest:
            first = self.at
            signs, operands = [], [left]
            while _LEVELS.get(words[self.at]) == level:
                if len(operands) > 1 and level in _UNCHAINED:
                    both = f"“{words[first]}” and “{words[self.at]}”"
                    raise self.error(f"{both} cannot be chained; use /\\ or brackets")
                signs.append(words[self.at])
                self.at += 1
                operands.append(self.expression(level + 1))
            if level == _REFUSED_LEVEL:
                left = Refused(
                    self.text, self.starts[first], self.ends[first], f"operator {signs[0]}"
                )
            else:
                left = Chain(self.text, start, self.ends[self.at - 1], signs, operands)
        return left

    def annotations(self) -> list[Node]:
        found = []
        while self.take("::"):
            if not self.take("output"):
                found.append(self._atom(annotating=True))
        return found

    def declaration(self) -> syntax.Declaration:
        start, kind = self.starts[self.at], self.type()
        self.expect(":")
        name = self.name()
        for_output = any(each.source == "output_only" for each in self.annotations())
        value = self.expression() if self.take("=") else None
        return syntax.Declaration(*self.since(start), name, kind, value, for_output)

    def requirement(self) -> syntax.Requirement:
        start = self.starts[self.at]
        self.expect("constraint")
        annotations = self.annotations()
        condition = _named(self.expression(), annotations)
        return syntax.Requirement(*self.since(start), condition)

    def type(self) -> Type:
        start, indices = self.starts[self.at], []
        if self.words[self.at : self.at + 2] == ["list", "of"]:
            self.at += 2
            indices.append(Type(*self.since(start), "int"))
        elif self.take("array"):
            self.expect("[")
            while not indices or self.take(","):
                indices.append(self._base())
            self.expect("]")
            self.expect("of")
        base = self._base()
        base.indices, base.start = indices, start
        return base

    def since(self, start: int) -> tuple[Text, int, int]:
        """The place from ``start`` to the end of the last word taken."""
        return self.text, start, self.ends[self.at - 1]

    def _base(self) -> Type:
        start = self.starts[self.at]
        is_variable = not self.take("par") and self.take("var")
        is_optional, is_set = self.take("opt"), self.take("set")
        if is_set:
            self.expect("of")
        base: str | Node = self.words[self.at]
        if base in _BASES or base == "any":
            self.at += 1
        else:
            base = self.expression()
        return Type(*self.since(start), base, is_variable, is_optional, is_set)

    def _operand(self) -> Node:
        at, words = self.at, self.words
        word, start = words[at], self.starts[at]
        if words[at + 1] not in ("(", "[", "::") and word[0] != "`":
            # Most operands are a name or a number and no more.
            if word.isdecimal() and len(word) < 16 and word.isascii():
                self.at += 1
                return self._unless_infix(Literal(self.text, start, self.ends[at], int(word)))
            if is_name(word):
                self.at += 1
                return self._unless_infix(Name(self.text, start, self.ends[at], word))
        self._depth += 1
        if self._depth > limits.NESTING:
            raise self.error(f"expressions may be nested {limits.NESTING} deep at most")
        node: Node
        if word in ("-", "not", "+"):
            self.at += 1
            operand = self._operand()
            node = syntax.Unary(*self.since(start), word, operand)
        elif word == "let":
            node = self._let()
        else:
            node = self._atom()
            while words[self.at] == "[":
                node = self._access(node)
            if words[self.at] == "::":
                node = _named(node, self.annotations())
        self._depth -= 1
        return self._unless_infix(node)

    def _unless_infix(self, left: Node) -> Node:
        word = self.words[self.at]
        if word[0] != "`" or len(word) == 1:
            return left
        refused = Refused(self.text, self.starts[self.at], self.ends[self.at], f"operator {word}")
        self.at += 1
        self.expression(_REFUSED_LEVEL)
        return refused

    def _atom(self, *, annotating: bool = False) -> Node:
        word, start = self.words[self.at], self.starts[self.at]
        self.at += 1
        if is_name(word) or word == "_":
            if self.words[self.at] != "(":
                return Name(*self.since(start), word)
            return self._call(word, start, annotating)
        if word == "(":
            inner = self.expression()
            self.expect(")")
            return syntax.Unary(*self.since(start), "()", inner)
        if word in _CLOSERS:
            numbers = self._numbers(word, start)
            return numbers or (self._matrix(start) if word == "[|" else self._list(word, start))
        if word == "if":
            return self._conditional(start)
        if word in _CONSTANTS:
            return Literal(*self.since(start), _CONSTANTS[word])
        if word[0] == '"' and len(word) > 1:
            return self._string(word, start)
        if word[0] in "0123456789":
            return Literal(*self.since(start), self._number(word, start))
        self.at -= 1
        raise self.unexpected("a value")

    def _number(self, word: str, start: int) -> int | float:
        base = {"0x": 16, "0o": 8}.get(word[:2], 10)
        if base == 10 and not word.isdecimal():
            return float(word)
        if len(word) > 40 or (value := int(word, base)) > limits.INTEGER:
            raise self.text.error("this integer does not fit in 64 bits", start)
        return value

    def _string(self, word: str, start: int) -> Node:
        place, after = self.since(start), 1
        parts: list[str | Node] = []
        for found in STRING_PIECE.finditer(word):
            if found[1] is not None:
                parts.append(unescaped(word[after : found.start()]))
                inner = ExpressionParser(self.text, start + found.start(1), start + found.end(1))
                inner._depth, after = self._depth, found.end()
                try:
                    parts.append(inner.expression())
                    inner.expect(END)
                except InputError:
                    return Refused(*place, "such expression inside a string")
        last = unescaped(word[after:-1])
        return syntax.Interpolation(*place, [*parts, last]) if parts else Literal(*place, last)

    def _call(self, name: str, start: int, annotating: bool) -> Node:
        self.at += 1
        entries = self._entries(")")
        if annotating or not self.take("("):
            return syntax.Call(*self.since(start), name, _plain(entries))
        body = self.expression()
        self.expect(")")
        return syntax.Call(*self.since(start), name, [self._comprehension(start, body, entries)])

    def _entries(self, closer: str) -> Entries:
        entries = []
        while not self.take(closer):
            entry = self.expression()
            entries.append((entry, self.expression() if self.take("where") else None))
            if not self.take(",") and self.words[self.at] != closer:
                raise self.unexpected(closer)
        return entries

    def _access(self, array: Node) -> Node:
        self.at += 1
        indices: list[Node | None] = []
        while not indices or self.take(","):
            indices.append(None if self.take("..") else self.expression())
        self.expect("]")
        return syntax.Access(*self.since(array.start), array, indices)

    def _numbers(self, opener: str, start: int) -> Node | None:
        """A long literal of plain integers, as data is made of, taken in one go."""
        found = _ONLY_NUMBERS.match(self.text.content, self.ends[self.at - 1])
        if not found or not found[0].endswith(_CLOSERS[opener]):
            return None
        lines = found[0].removesuffix(_CLOSERS[opener]).split("|")
        try:
            rows = [list(map(int, line.rstrip().removesuffix(",").split(","))) for line in lines]
        except ValueError:
            return None
        values = [value for row in rows for value in row]
        regular = len(set(map(len, rows))) == 1 and (opener == "[|" or len(rows) == 1)
        if not regular or max(max(values), -min(values)) > limits.INTEGER:
            return None
        self.at = bisect_left(self.ends, found.end()) + 1
        height = len(rows) if opener == "[|" else None
        return syntax.Numbers(*self.since(start), values, opener == "{", height)

    def _list(self, opener: str, start: int) -> Node:
        closer, is_set = _CLOSERS[opener], opener == "{"
        items = [] if self.words[self.at] == closer else [self.expression()]
        if items and self.take("|"):
            return self._comprehension(start, items[0], self._entries(closer), is_set)
        if not self.take(",") and self.words[self.at] != closer:
            raise self.unexpected(closer)
        items += _plain(self._entries(closer))
        return syntax.Collection(*self.since(start), items, is_set)

    def _matrix(self, start: int) -> Node:
        rows: list[list[Node]] = [[]]
        while not self.take("|]"):
            if self.take("|"):
                rows.append([])
                continue
            rows[-1].append(self.expression())
            if not self.take(",") and self.words[self.at] not in ("|", "|]"):
                raise self.unexpected("|]")
        rows = [row for row in rows if row]
        for row in rows:
            if len(row) != len(rows[0]):
                raise row[0].error(
                    f"this row has {len(row)} items, but the first has {len(rows[0])}"
                )
        items = [item for row in rows for item in row]
        return syntax.Collection(*self.since(start), items, rows=len(rows))

    def _conditional(self, start: int) -> Node:
        branches: list[tuple[Node, Node]] = []
        while not branches or self.take("elseif"):
            condition = self.expression()
            self.expect("then")
            branches.append((condition, self.expression()))
        result = self.expression() if self.take("else") else None
        self.expect("endif")
        for condition, then in reversed(branches):
            result = syntax.Conditional(*self.since(start), condition, then, result)
        assert result is not None
        return result

    def _let(self) -> Node:
        start = self.starts[self.at]
        self.at += 1
        self.expect("{")
        items: list[Node] = []
        while not self.take("}"):
            is_constraint = self.words[self.at] == "constraint"
            items.append(self.requirement() if is_constraint else self.declaration())
            if not (self.take(";") or self.take(",")) and self.words[self.at] != "}":
                raise self.unexpected("}")
        self.expect("in")
        body = self.expression()
        return syntax.Let(*self.since(start), items, body)

    def _comprehension(
        self, start: int, body: Node, entries: Entries, is_set: bool = False
    ) -> Node:
        generators: list[Generator] = []
        waiting: list[Name] = []
        for entry, where in entries:
            if isinstance(entry, Name) and where is None:
                waiting.append(entry)
                continue
            match entry:
                case Chain(operators=["in" | "=" as sign], operands=[Name() as name, source]):
                    iterates = sign == "in"
                case _:
                    raise entry.error(_GENERATOR_WANTED)
            generators += [Generator(other.name, source, None, iterates) for other in waiting]
            generators.append(Generator(name.name, source, where, iterates))
            waiting = []
        if waiting or not generators:
            raise self.text.error(_GENERATOR_WANTED, waiting[0].start if waiting else start)
        if len(generators) > limits.NESTING:
            raise self.text.error(f"there may be {limits.NESTING} generators at most", start)
        return syntax.Comprehension(*self.since(start), body, generators, is_set)


def _plain(entries: Entries) -> list[Node]:
    for _, where in entries:
        if where is not None:
            raise where.error("“where” belongs after a generator, as in forall(… where …)(…)")
    return [entry for entry, _ in entries]


def _named(node: Node, annotations: list[Node]) -> Node:
    """Of the annotations of an expression, only a string means anything: it is a label."""
    for each in annotations:
        if each.source.startswith('"'):
            return syntax.Named(node.text, node.start, node.end, each, node)
    return node
