"""Regular expressions over integers and names, in MiniZinc's syntax.

Symbols are separated by spaces. ``.`` is any symbol, ``[a b]`` and ``[1-3]`` are classes and
``[^a]`` is a negated one. ``|`` is a choice, and ``* + ? {n} {n,} {n,m}`` repeat.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import Final, final

from .automaton import MOST_STATES, Automaton, TooManyStatesError
from .nfa import Nfa

_TOKEN: Final = re.compile(r"""\w+|'[^']*'|"[^"]*"|\S""")
_NUMBER: Final = re.compile(r"[0-9]{1,18}")
_DEEPEST: Final = 50
_UNBOUNDED: Final = -1


class ExpressionError(ValueError):
    """A regular expression cannot be read. The message names the cause and the place."""


def compile_expression(
    text: str,
    alphabet: Iterable[int],
    names: Mapping[str, int] | None = None,
    *,
    numbers: bool = True,
) -> Automaton:
    """The minimal automaton of the words that match the whole of ``text``.

    ``alphabet`` is what ``.`` stands for. A symbol is one of ``names``, in quotes if it is not
    one word, and in any case if that leaves no doubt. With ``numbers``, it may be a number.
    """
    tree = _Parser(text, sorted(alphabet), dict(names or {}), numbers).parse()
    builder = _Thompson()
    end = builder.add(tree, 0)
    return Nfa(builder.moves, 0, [end]).determinised()


def as_symbol(name: str) -> str:
    """``name`` as it is written in an expression."""
    if re.fullmatch(r"\w+", name):
        return name
    return f'"{name}"' if "'" in name else f"'{name}'"


def rename_symbol(text: str, old: str, new: str) -> str:
    """The expression with the name ``old``, in any case, replaced."""

    def replace(found: re.Match[str]) -> str:
        repeats = text.rfind("{", 0, found.start()) > text.rfind("}", 0, found.start())
        same = _unquoted(found[0]).lower() == old.lower()
        return as_symbol(new) if same and not repeats else found[0]

    return _TOKEN.sub(replace, text)


def _unquoted(token: str) -> str:
    return token[1:-1] if len(token) > 1 and token[0] in "'\"" else token


@final
class _Node:
    """From ``least`` to ``most`` of: one of ``symbols``, or one of the sequences in ``choices``."""

    def __init__(
        self, symbols: list[int], choices: list[list[_Node]], least: int = 1, most: int = 1
    ) -> None:
        self.symbols = symbols
        self.choices = choices
        self.least = least
        self.most = most


@final
class _Thompson:
    """Builds an NFA with empty moves (Thompson, 1968)."""

    def __init__(self) -> None:
        self.moves: list[tuple[int, int | None, int]] = []
        self._last = 0

    def add(self, node: _Node, state: int) -> int:
        """Match ``node`` from ``state``, and return the state in which that ends."""
        for _ in range(node.least):
            state = self._once(node, state)
        if node.least == node.most:
            return state
        end = self._fresh()
        if node.most == _UNBOUNDED:
            loop = self._fresh()
            self.moves.append((state, None, loop))
            self.moves.append((self._once(node, loop), None, loop))
            state = loop
        for _ in range(node.most - node.least):
            self.moves.append((state, None, end))
            state = self._once(node, state)
        self.moves.append((state, None, end))
        return end

    def _once(self, node: _Node, state: int) -> int:
        end = self._fresh()
        for symbol in node.symbols:
            self.moves.append((state, symbol, end))
        for sequence in node.choices:
            reached = state
            for part in sequence:
                reached = self.add(part, reached)
            self.moves.append((reached, None, end))
        return end

    def _fresh(self) -> int:
        self._last += 1
        if self._last > 5 * MOST_STATES or len(self.moves) > 100 * MOST_STATES:
            raise TooManyStatesError
        return self._last


@final
class _Parser:
    def __init__(
        self, text: str, alphabet: list[int], names: dict[str, int], numbers: bool
    ) -> None:
        self._tokens = [(found[0], found.start()) for found in _TOKEN.finditer(text)]
        self._tokens.append(("", len(text)))
        self._at = 0
        self._alphabet = alphabet
        self._names = names
        self._numbers = numbers

    def parse(self) -> _Node:
        tree = self._choice(0)
        if self._peek():
            raise self._error("this bracket was never opened")
        return tree

    def _choice(self, depth: int) -> _Node:
        choices: list[list[_Node]] = [[]]
        while self._peek() not in ("", ")"):
            if self._take("|"):
                choices.append([])
            else:
                choices[-1].append(self._repeated(depth))
        return _Node([], choices)

    def _repeated(self, depth: int) -> _Node:
        node = self._atom(depth)
        while self._peek() in ("*", "+", "?", "{"):
            depth = self._deeper(depth)
            least, most = self._repetition()
            node = _Node([], [[node]], least, most)
        return node

    def _repetition(self) -> tuple[int, int]:
        if self._take("*"):
            return 0, _UNBOUNDED
        if self._take("+"):
            return 1, _UNBOUNDED
        if self._take("?"):
            return 0, 1
        self._expect("{")
        least = most = self._number()
        if self._take(","):
            most = _UNBOUNDED if self._peek() == "}" else self._number()
        if _UNBOUNDED < most < least:
            raise self._error(f"{least} repeats are more than {most}")
        self._expect("}")
        return least, most

    def _atom(self, depth: int) -> _Node:
        if self._take("("):
            node = self._choice(self._deeper(depth))
            self._expect(")")
            return node
        if self._take("."):
            return _Node(self._alphabet, [])
        if not self._take("["):
            return _Node([self._symbol()], [])
        negated = self._take("^")
        listed: set[int] = set()
        while self._peek() not in ("", "]"):
            low = self._symbol()
            high = self._symbol() if self._take("-") else low
            low, high = min(low, high), max(low, high)
            listed.update([symbol for symbol in self._alphabet if low <= symbol <= high])
        self._expect("]")
        return _Node([symbol for symbol in self._alphabet if (symbol in listed) != negated], [])

    def _symbol(self) -> int:
        token = self._peek()
        name = _unquoted(token)
        alike = {value for known, value in self._names.items() if known.lower() == name.lower()}
        if name in self._names or len(alike) == 1:
            self._at += 1
            return self._names[name] if name in self._names else alike.pop()
        if self._numbers and _NUMBER.fullmatch(token):
            return self._number()
        if not token:
            raise self._error("a symbol is missing")
        if len(token) == 1 and not token.isalnum():
            raise self._error(f"“{token}” is out of place")
        known_names = f"; there are {', '.join(list(self._names)[:12])}" if self._names else ""
        raise self._error(f"“{name[:30]}” is not a known name{known_names}")

    def _number(self) -> int:
        token = self._peek()
        if not _NUMBER.fullmatch(token):
            raise self._error("a number is expected")
        self._at += 1
        return int(token)

    def _deeper(self, depth: int) -> int:
        if depth == _DEEPEST:
            raise self._error("it is nested too deeply")
        return depth + 1

    def _peek(self) -> str:
        return self._tokens[self._at][0]

    def _take(self, token: str) -> bool:
        if self._peek() != token:
            return False
        self._at += 1
        return True

    def _expect(self, token: str) -> None:
        if not self._take(token):
            raise self._error(f"“{token}” is expected")

    def _error(self, cause: str) -> ExpressionError:
        token, offset = self._tokens[self._at]
        return ExpressionError(
            f"{f'at character {offset + 1}' if token else 'at the end'}, {cause}"
        )
