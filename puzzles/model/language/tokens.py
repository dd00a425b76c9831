"""Splits MiniZinc into words, and says plainly what is wrong where the parser stops."""

from __future__ import annotations

import re
from itertools import accumulate

from ...files.errors import InputError, quoted
from .syntax import Text, outside_subset

END = "\0end"
KEYWORDS = frozenset(
    {
        *("ann", "any", "array", "bool", "constraint", "default", "diff", "div", "else", "elseif"),
        *("endif", "enum", "false", "float", "function", "if", "in", "include", "int", "intersect"),
        *("let", "maximize", "minimize", "mod", "not", "of", "opt", "output", "par", "predicate"),
        *("satisfy", "set", "solve", "string", "subset", "superset", "symdiff", "test", "then"),
        *("true", "union", "var", "where", "xor"),
    }
)

_PLAIN_STRING = r'"(?>(?:[^"\\\n]|\\.)*)"'
_BRACKETED = rf'[^()"\n]|{_PLAIN_STRING}'
for _ in range(5):
    _BRACKETED = rf'[^()"\n]|{_PLAIN_STRING}|\((?>(?:{_BRACKETED})*)\)'
STRING_PIECE = re.compile(rf"\\\(((?>(?:{_BRACKETED})*))\)|\\.")
"""An escape in a string. If it holds an expression, that is its first group."""

_WORD = re.compile(
    r"(_?[A-Za-z][A-Za-z0-9_]*+|[,;()\]{}]"
    r"|0x[0-9A-Fa-f]+|0o[0-7]+|[0-9]++(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?"
    r"|%.*|/\*[\s\S]*?\*/|<->|->|<-|\\/|/\\|<\.\.<|<\.\.|\.\.<|\.\.|[<>=!]=|<>|\+\+|::|\[\||\|\]"
    rf"""|"(?>(?:[^"\\\n]|\\\((?>(?:{_BRACKETED})*)\)|\\.)*)"|'[^'\n]+'"""
    r"|\$\$?[A-Za-z]\w*|~(?:[-+*=/]|!=|div)|`\w+`|/\*|\S)"
)
_SPELLINGS = {
    "==": "=", "≠": "!=", "≤": "<=", "≥": ">=", "↔": "<->", "→": "->", "←": "<-", "∨": "\\/",
    "∧": "/\\", "¬": "not", "∈": "in", "⊆": "subset", "⊇": "superset", "∪": "union",
    "∩": "intersect",
}  # fmt: skip
_ITEM_WORDS = {"constraint", "solve", "var", "array", "int", "bool", "set", "enum", "output"}
_LOOK_ALIKES = {
    "×": "*", "…": "..", "−": "-", "–": "-", "“": '"', "”": '"', "!": "not", "&": "/\\",
    "#": "% for a comment",
}  # fmt: skip
_HABITS = {"<>": "!=", "|": "\\/", "or": "\\/", "and": "/\\"}
# What the parser stumbles over in MiniZinc that it does not have, by the text before the place.
_NEWER_SYNTAX = {
    r"\btuple\s*\([^;]*": "tuples",
    r"\brecord\s*\([^;]*": "records",
    r"(?:^|[;\n])\s*type\s+\w+": "type synonyms",
    r"\[\|?[^\[\];{}]*:": "array literals with indices",
    r"(?:\[|,)\s*\.\.\s*\w+|\.\.\s*[\],]": "open ranges",
}


class Tokens:
    """The words of a text from ``start`` to ``stop``, without its comments, and a place in them.

    Any character that is no part of a word is a word by itself, so splitting never fails.
    """

    def __init__(self, text: Text, start: int = 0, stop: int | None = None) -> None:
        content = text.content[start:stop]
        pieces = _WORD.split(content)
        edges = list(accumulate(map(len, pieces), initial=start))
        words, starts, ends = pieces[1::2], edges[1:-1:2], edges[2::2]
        if "%" in content or "/*" in content:
            kept = [
                at
                for at, word in enumerate(words)
                if word[0] != "%" and (len(word) < 4 or word[:2] != "/*")
            ]
            words = [words[at] for at in kept]
            starts, ends = [starts[at] for at in kept], [ends[at] for at in kept]
        if "==" in content or not content.isascii():
            words = [_SPELLINGS.get(word, word) for word in words]
        self.text = text
        self.words: list[str] = [*words, END, END]
        self.starts = [*starts, *[starts[-1] if starts else start] * 2]
        self.ends = [*ends, *[edges[-1]] * 2]
        self.at = 0

    def take(self, word: str) -> bool:
        if self.words[self.at] != word:
            return False
        self.at += 1
        return True

    def expect(self, word: str) -> None:
        if self.words[self.at] != word:
            raise self.unexpected(word)
        self.at += 1

    def name(self) -> str:
        word = self.words[self.at]
        if not is_name(word):
            raise self.unexpected("a name")
        self.at += 1
        return word

    def error(self, cause: str) -> InputError:
        return self.text.error(cause, self.starts[self.at])

    def unexpected(self, wanted: str) -> InputError:
        """``wanted`` is the word that should come here, "a value" or "a name"."""
        start, end = self.starts[self.at], self.ends[self.at]
        content, is_word = self.text.content, not wanted.startswith("a ")
        word = content[start:end]
        if self.words[self.at] == END:
            missing = f"“{wanted}” is missing" if is_word else "this item is not finished"
            return self.error(f"the text ends, but {missing}")
        if cause := _stray(self.words[self.at]):
            return self.error(cause)
        before = content[max(0, end - 200) : end]
        for pattern, what in _NEWER_SYNTAX.items():
            if re.search(f"(?:{pattern})$", before):
                return self.error(outside_subset(what))
        begins_line = not content[content.rfind("\n", 0, start) + 1 : start].strip()
        if wanted == ";" and (word in _ITEM_WORDS or begins_line):
            return self.error(f"“;” is missing before {quoted(word)}")
        if word in ("satisfy", "minimize", "maximize") or wanted == "satisfy":
            return self.error("write “solve satisfy”, “solve minimize …” or “solve maximize …”")
        if word in _HABITS and is_word:
            return self.error(f"{quoted(word)} is not an operator; write {_HABITS[word]}")
        if word == ";" and wanted == ":":
            return self.error("this item needs “constraint” before it, or “:” and a name")
        if re.search(r"\b(?:forall|exists|sum)\s*\([^()]*\bin\b[^()]*\)\s*\w+$", before):
            return self.error("what follows the generators goes in brackets of its own")
        advice = f"; “{wanted}” may be missing" if is_word else f"; {wanted} is"
        return self.error(f"{quoted(word)} is not expected here{advice * (wanted != ';')}")


def is_name(word: str) -> bool:
    if word[0].isalpha():
        return word not in KEYWORDS and word.isascii()
    return word[0] in "_'$" and len(word) > 1


def _stray(word: str) -> str:
    if word == '"':
        return "this string is never closed"
    if word == "/*":
        return "this comment is never closed"
    if word == ".":
        return outside_subset("tuples or records, and a range is written with two dots")
    if len(word) > 1 or word in "()[]{}|,;:=<>+-*/^_" or (word.isalnum() and word.isascii()):
        return ""
    advice = f"; write {_LOOK_ALIKES[word]}" if word in _LOOK_ALIKES else ""
    if word.isalpha() and not advice:
        advice = "; put a name that has such letters in single quotes, as in 'Zoë'"
    return f"{quoted(word)} has no meaning here{advice}"
