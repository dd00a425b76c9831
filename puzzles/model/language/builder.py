"""Builds the syntax tree while Lark parses. Each method is named for a rule of the grammar."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from lark import Token, Transformer

from ...files.errors import quoted
from .. import limits
from . import syntax
from .syntax import Chain, Generator, Name, Node, Place, Refused, Text, Type

Parts = list[Any]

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
_SPELLINGS = {
    "==": "=", "≠": "!=", "≤": "<=", "≥": ">=", "↔": "<->", "→": "->", "←": "<-", "∨": "\\/",
    "∧": "/\\", "¬": "not", "∈": "in", "⊆": "subset", "⊇": "superset", "∪": "union",
    "∩": "intersect",
}  # fmt: skip
_UNCHAINED = {_LEVELS["<"], _LEVELS["in"], _LEVELS[".."]}
_LIBRARIES = re.compile(
    r"globals|all_?(different|equal)\w*|(at_?(most|least)|exactly|among|count|nvalue|member)\w*"
    r"|global_cardinality\w*|distribute|element|table|regular\w*|cumulative|disjunctive\w*|diffn\w*"
    r"|lex\w*|sort|(strictly_)?(in|de)creasing|inverse|circuit|m(in|ax)imum|bin_packing\w*"
)


class _Filtered(NamedTuple):
    entry: Node
    where: Node


class Builder(Transformer[Token, Any]):
    """Every token is passed in, so the first and last parts of a rule give its place."""

    text: Text

    def _place(self, parts: Sequence[Any], inner: Sequence[Any] = ()) -> Place:
        # This runs for every node, and so makes one pass.
        start, end, depth = -1, 0, 1
        for part in parts:
            if isinstance(part, Token):
                first, end = part.start_pos or 0, part.end_pos or 0
            elif isinstance(part, Node):
                _, first, end, below = part.place
                if below >= depth:
                    depth = below + 1
            else:
                continue
            if start < 0:
                start = first
        for part in inner:
            if isinstance(part, Node):
                depth = max(depth, part.place.depth + 1)
        if depth > limits.NESTING:
            raise self.text.error(f"expressions may be nested {limits.NESTING} deep at most", start)
        return Place(self.text, start, end, depth)

    def start(self, parts: Parts) -> list[Node]:
        return _nodes(parts)

    def include(self, parts: Parts) -> Node | None:
        name = parts[1][1:-1]
        if name.endswith(".mzn") and _LIBRARIES.fullmatch(name.removesuffix(".mzn")):
            return None
        return Refused(self._place(parts), f"file {quoted(name, 60)} to include")

    def output(self, parts: Parts) -> Node:
        return syntax.Output(self._place(parts))

    def annotation(self, parts: Parts) -> str:
        return str(parts[0])

    def annotations(self, parts: Parts) -> list[str]:
        return parts[1::2]

    def annotated(self, parts: Parts) -> Any:
        return parts[0]

    def declaration(self, parts: Parts) -> Node | None:
        if "output_only" in parts[3] or parts[0].base == "ann":
            return None
        return syntax.Declaration(self._place(parts), str(parts[2]), parts[0], parts[-1])

    def enum(self, parts: Parts) -> Node:
        return syntax.EnumDeclaration(self._place(parts), str(parts[1]), parts[-1])

    def assignment(self, parts: Parts) -> Node:
        return syntax.Assignment(self._place(parts), str(parts[0]), parts[2])

    def constraint(self, parts: Parts) -> Node:
        return syntax.Requirement(self._place(parts), parts[-1])

    def solve(self, parts: Parts) -> Node:
        objective = parts[3] if len(parts) > 3 else None
        return syntax.Solve(self._place(parts), objective, parts[2] == "maximize")

    def function(self, parts: Parts) -> Node:
        result, at = (parts[1], 3) if parts[0] == "function" else (None, 1)
        return syntax.Function(self._place(parts), str(parts[at]), parts[at + 1], result, parts[-1])

    def parameters(self, parts: Parts) -> list[Node]:
        return _nodes(parts)

    def type(self, parts: Parts) -> Type:
        *indices, base = (part for part in parts if isinstance(part, Type))
        base.indices, base.place = indices, self._place(parts)
        return base

    def base(self, parts: Parts) -> Type:
        *words, last = parts
        base = last if isinstance(last, Node) else str(last)
        return Type(self._place(parts), base, "var" in words, "opt" in words, "set" in words)

    def operator(self, parts: Parts) -> Any:
        return parts[0]

    def expression(self, parts: Parts) -> Node:
        """Split at the loosest operators, and each piece between them likewise."""
        if len(parts) == 1:
            operand: Node = parts[0]
            return operand
        signs = [_SPELLINGS.get(sign, str(sign)) for sign in parts[1::2]]
        for token, sign in zip(parts[1::2], signs, strict=True):
            if sign not in _LEVELS:
                return Refused(self._place([token]), f"operator {sign}")
        loosest = min(_LEVELS[sign] for sign in signs)
        cuts = [2 * at + 1 for at, sign in enumerate(signs) if _LEVELS[sign] == loosest]
        if len(cuts) > 1 and loosest in _UNCHAINED:
            cause = (
                f"“{parts[cuts[0]]}” and “{parts[cuts[1]]}” cannot be chained; use /\\ or brackets"
            )
            raise self.text.error(cause, parts[cuts[1]].start_pos)
        pieces = zip([-1, *cuts], [*cuts, len(parts)], strict=True)
        operands = [self.expression(parts[after + 1 : before]) for after, before in pieces]
        place = self._place([parts[0], parts[-1]], operands)
        return Chain(place, [signs[cut // 2] for cut in cuts], operands)

    def unary(self, parts: Parts) -> Node:
        return syntax.Unary(self._place(parts), _SPELLINGS.get(parts[0], str(parts[0])), parts[1])

    def group(self, parts: Parts) -> Node:
        return syntax.Unary(self._place(parts), "()", parts[1])

    def let(self, parts: Parts) -> Node:
        return syntax.Let(self._place(parts), _nodes(parts[:-1]), parts[-1])

    def name(self, parts: Parts) -> Node:
        (token,) = parts
        return Name(Place(self.text, token.start_pos, token.end_pos), str(token))

    def literal(self, parts: Parts) -> Node:
        (token,) = parts
        place = Place(self.text, token.start_pos, token.end_pos)
        if token.type == "FLOAT":
            return Refused(place, "floats")
        if token.type == "STRING":
            return syntax.Literal(place, token[1:-1])
        if token.type != "INTEGER":
            return syntax.Literal(place, None if token == "<>" else token == "true")
        base = {"0x": 16, "0o": 8}.get(token[:2], 10)
        if len(token) > 40 or (value := int(token, base)) > limits.INTEGER:
            raise self.text.error("this integer does not fit in 64 bits", place.start)
        return syntax.Literal(place, value)

    def filtered(self, parts: Parts) -> _Filtered:
        return _Filtered(parts[0], parts[2])

    def entries(self, parts: Parts) -> Parts:
        return parts[::2]

    def call(self, parts: Parts) -> Node:
        name, entries = str(parts[0]), parts[2]
        if len(parts) == 4:
            return syntax.Call(self._place(parts, entries), name, _plain(entries))
        inner = self._comprehension(parts, parts[5], entries)
        return syntax.Call(inner.place, name, [inner])

    def access(self, parts: Parts) -> Node:
        indices = [part if isinstance(part, Node) else None for part in parts[2::2]]
        return syntax.Access(self._place(parts), parts[0], indices)

    def collection(self, parts: Parts) -> Node:
        return syntax.Collection(self._place(parts, parts[1]), _plain(parts[1]), parts[0] == "{")

    def comprehension(self, parts: Parts) -> Node:
        return self._comprehension(parts, parts[1], parts[3])

    def matrix(self, parts: Parts) -> Node:
        rows = [_plain(row) for row in parts[1::2] if row]
        for row in rows:
            if len(row) != len(rows[0]):
                raise row[0].error(
                    f"this row has {len(row)} items, but the first has {len(rows[0])}"
                )
        items = [item for row in rows for item in row]
        return syntax.Collection(self._place(parts, items), items, rows=len(rows))

    def conditional(self, parts: Parts) -> Node:
        nodes = _nodes(parts)
        result = nodes.pop() if len(nodes) % 2 else None
        while nodes:
            then, condition = nodes.pop(), nodes.pop()
            place = self._place([parts[0], parts[-1]], [condition, then, result])
            result = syntax.Conditional(place, condition, then, result)
        assert result is not None
        return result

    def _comprehension(self, parts: Parts, body: Node, entries: Parts) -> Node:
        generators: list[Generator] = []
        waiting: list[Name] = []
        for each in entries:
            entry, where = each if isinstance(each, _Filtered) else (each, None)
            if isinstance(entry, Name) and where is None:
                waiting.append(entry)
                continue
            match entry:
                case Chain(operators=["in" | "=" as sign], operands=[Name() as name, source]):
                    iterates = sign == "in"
                case _:
                    raise entry.error("a generator such as “i in 1..n” is expected here")
            generators += [Generator(other.name, source, None, iterates) for other in waiting]
            generators.append(Generator(name.name, source, where, iterates))
            waiting = []
        inner = [node for each in generators for node in (each.source, each.where)]
        place = self._place(parts, inner)
        if waiting or not generators:
            start = waiting[0].place.start if waiting else place.start
            raise self.text.error("a generator such as “i in 1..n” is expected here", start)
        if len(generators) > limits.NESTING:
            raise self.text.error(f"there may be {limits.NESTING} generators at most", place.start)
        return syntax.Comprehension(place, body, generators, parts[0] == "{")


def _nodes(parts: Parts) -> list[Node]:
    return [part for part in parts if isinstance(part, Node)]


def _plain(entries: Parts) -> list[Node]:
    for entry in entries:
        if isinstance(entry, _Filtered):
            raise entry.where.error("“where” belongs after a generator, as in forall(… where …)(…)")
    return entries
