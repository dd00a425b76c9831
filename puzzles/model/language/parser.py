"""Parses MiniZinc with Lark, and says in plain words what is wrong with text that it rejects."""

from __future__ import annotations

import re
from functools import cache, lru_cache
from pathlib import Path

from lark import Lark, Token, UnexpectedCharacters, UnexpectedToken

from ...files.errors import InputError, quoted
from .. import limits
from .builder import Builder
from .syntax import Node, Text, outside_subset

_BUILDER = Builder()
_ITEM_WORDS = {"constraint", "solve", "var", "array", "int", "bool", "set", "enum", "output"}
_LOOK_ALIKES = {
    "×": "*", "…": "..", "−": "-", "–": "-", "“": '"', "”": '"', "!": "not", "&": "/\\",
    "#": "% for a comment",
}  # fmt: skip
_HABITS = {"<>": "!=", "|": "\\/", "or": "\\/", "and": "/\\"}
# What the grammar stumbles over in MiniZinc that it does not have, by the text before the place.
_NEWER_SYNTAX = {
    r"\btuple\s*\([^;]*": "tuples",
    r"\brecord\s*\([^;]*": "records",
    r"(?:^|[;\n])\s*type\s+\w+": "type synonyms",
    r"(?:^|[;\n])\s*annotation\s+\w+": "annotation declarations",
    r"(?:^|[;\n])\s*list\s+of": "“list of”",
    r"\[\|?[^\[\];{}]*:": "array literals with indices",
    r"(?:\[|,)\s*\.\.\s*\w+|\.\.\s*[\],]": "open ranges",
}
_CLOSERS = {"RPAR": ")", "RSQB": "]", "RBRACE": "}", "ENDIF": "endif", "THEN": "then", "COLON": ":"}


@cache
def _lark() -> Lark:
    grammar = Path(__file__).with_name("grammar.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", lexer="basic", transformer=_BUILDER, keep_all_tokens=True)


@lru_cache(maxsize=4)
def parse(content: str, file: str = "") -> list[Node]:
    """The items of a model or of its data. Raises ``InputError``, in ``file``."""
    if len(content) > limits.CHARACTERS:
        raise InputError(f"a model may have up to {limits.CHARACTERS:,} characters", file=file)
    text = _BUILDER.text = Text(content, file)
    try:
        items: list[Node] = _lark().parse(content)  # type: ignore[assignment]
    except UnexpectedCharacters as error:
        raise text.error(_stray(error.char), error.pos_in_stream or 0) from None
    except UnexpectedToken as error:
        raise _unexpected(text, error) from None
    return items


def _stray(character: str) -> str:
    if character == '"':
        return "this string is never closed"
    if character == ".":
        return outside_subset("tuples or records, and a range is written with two dots")
    advice = f"; write {_LOOK_ALIKES[character]}" if character in _LOOK_ALIKES else ""
    return f"{quoted(character)} has no meaning here{advice}"


def _unexpected(text: Text, error: UnexpectedToken) -> InputError:
    token: Token = error.token
    start, end = token.start_pos or 0, token.end_pos or 0
    accepted = error.accepts or error.expected
    closer = next((word for name, word in _CLOSERS.items() if name in accepted), None)
    if token.type == "$END":
        wanted = f"“{closer}” is missing" if closer else "this item is not finished"
        return text.error(f"the text ends, but {wanted}", start)
    if text.content.startswith("/*", start) or text.content.startswith("/*", start - 1):
        return text.error("this comment is never closed", start)
    before = text.content[max(0, end - 200) : end]
    for pattern, what in _NEWER_SYNTAX.items():
        if re.search(f"(?:{pattern})$", before):
            return text.error(outside_subset(what), start)
    begins_line = not text.content[text.content.rfind("\n", 0, start) + 1 : start].strip()
    if "SEMICOLON" in accepted and (token in _ITEM_WORDS or begins_line):
        return text.error(f"“;” is missing before {quoted(token)}", start)
    if token in ("satisfy", "minimize", "maximize") or "SATISFY" in accepted:
        return text.error("write “solve satisfy”, “solve minimize …” or “solve maximize …”", start)
    if token in _HABITS and "XOR" in accepted:
        return text.error(f"{quoted(token)} is not an operator; write {_HABITS[token]}", start)
    if token == ";" and closer == ":":
        return text.error("this item needs “constraint” before it, or “:” and a name", start)
    if "INTEGER" in accepted:
        return text.error(f"{quoted(token)} is not expected here; a value is", start)
    if closer:
        return text.error(f"{quoted(token)} is not expected here; “{closer}” may be missing", start)
    if re.search(r"\b(?:forall|exists|sum)\s*\([^()]*\bin\b[^()]*\)\s*\S+$", before):
        return text.error("what follows the generators goes in brackets of its own", start)
    wanted = "; a name is" if "NAME" in accepted else ""
    return text.error(f"{quoted(token)} is not expected here{wanted}", start)
