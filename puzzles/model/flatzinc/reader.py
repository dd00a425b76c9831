"""Reads FlatZinc. Files run to millions of items, so each is made sense of as it is read."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from ....core import Domain
from ...files.errors import InputError, quoted
from .. import limits
from ..language.strings import unescaped
from ..pace import Pace
from ..search import Annotation
from .syntax import Call, FlatZinc, FloatVariableError, Notes, Operand, Shown, Slot

_STRING = r'"(?>(?:[^"\\\n]++|\\.)*)"'
_ITEM = re.compile(rf'(?>(?:\s++|%.*+)*)((?>(?:[^;"%]++|{_STRING}|%.*+)*))(;?)')
_WORD = re.compile(
    rf"[A-Za-z_]\w*+|\[[-0-9, ]*+\]|::|\.\.|{_STRING}|%.*"
    r"|[-+]?(?:0x[0-9A-Fa-f]+|0o[0-7]+|[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?)|\S",
    re.ASCII,
)
_TRUTHS = Domain.between(0, 1)
_ITEMS_BETWEEN_TICKS = 2048


class _DamageError(Exception):
    """What is wrong with the item being read."""


class _Type(NamedTuple):
    base: str
    domain: Domain | None
    is_variable: bool


def read_flatzinc(text: str, pace: Pace) -> FlatZinc:
    """Raises ``InputError``, or ``FloatVariableError``."""
    reader, counted = _Reader(), 0
    for number, found in enumerate(_ITEM.finditer(text), 1):
        reader.line += text.count("\n", counted, found.start(1))
        counted = found.start(1)
        if not found[1] and found.end() == len(text):
            break
        if number % _ITEMS_BETWEEN_TICKS == 0:
            pace.tick("Reading FlatZinc", f"{counted / len(text):.0%}")
        try:
            if not found[2] and found.end() < len(text):
                raise _DamageError("a string is never closed")
            if not found[2]:
                raise _DamageError("the file ends inside this item; is it cut short?")
            reader.item(found[1])
        except _DamageError as error:
            raise InputError(str(error), reader.line) from None
        except RecursionError:
            raise InputError("this item is nested too deeply", reader.line) from None
    if not reader.solved:
        raise InputError("there is no solve item; is the file cut short?", reader.line)
    return reader.flat


class _Reader:
    def __init__(self) -> None:
        self.flat = FlatZinc()
        self.line = 1
        self.solved = False
        self._values: dict[str, Any] = {"true": True, "false": False}
        self._words: list[str] = []
        """What is left of the item, last word first."""

    def item(self, text: str) -> None:
        found = _WORD.findall(text)
        if "%" in text:
            found = [word for word in found if word[0] != "%"]
        words = self._words = [";", ";", *reversed(found)]
        if words[-1] == "predicate":
            return
        if self.solved:
            raise _DamageError("nothing may follow the solve item")
        if self._take("constraint"):
            name = self._name()
            self._expect("(")
            self.flat.calls.append(Call(name, self._list(")", False), self._notes(), self.line))
        elif self._take("solve"):
            self._solve()
        elif self._take("array"):
            self._array()
        else:
            self._scalar()
        self._expect(";")

    def _solve(self) -> None:
        flat, self.solved = self.flat, True
        while self._take("::"):
            if isinstance(annotation := self._value(True), Annotation):
                flat.search.append(annotation)
        if not self._take("satisfy"):
            flat.maximise = self._take("maximize")
            if not (flat.maximise or self._take("minimize")):
                raise self._unexpected("satisfy, minimize or maximize")
            flat.objective = self._operand(self._value(False), "the objective")

    def _scalar(self) -> None:
        kind, name, notes, value = self._declaration()
        if kind.is_variable:
            value = self._variable(kind, name, notes, value)
            if "output_var" in notes:
                self.flat.shown.append(Shown(name, [value], kind.base == "bool"))
        self._values[name] = value

    def _array(self) -> None:
        self._expect("[")
        index = self._value(False)
        if not isinstance(index, Domain) or index != Domain.between(1, index.size):
            raise _DamageError("an array is indexed from 1 to its length")
        self._expect("]")
        self._expect("of")
        kind, name, notes, items = self._declaration()
        if items is None and index.size <= limits.ARRAY_ITEMS:
            items = [self._variable(kind, f"{name}[{at}]", {}, None) for at in index]
        if not isinstance(items, list) or len(items) != index.size:
            raise _DamageError(f"{name} has to be an array of {index.size:,} items")
        if kind.is_variable:
            items = [self._variable(kind, name, notes, item) for item in items]
        if "output_array" in notes:
            indices = _index_sets(notes["output_array"], name, len(items))
            operands = [self._operand(item, name) for item in items]
            self.flat.shown.append(Shown(name, operands, kind.base == "bool", indices))
        self._values[name] = items

    def _declaration(self) -> tuple[_Type, str, Notes, Any]:
        kind = self._type()
        self._expect(":")
        name, notes = self._name(), self._notes()
        if name in self._values:
            raise _DamageError(f"{name} is declared twice")
        if kind.base in ("set", "float") and self._words[-1] == "=":
            # It is fixed, or made of variables that have been refused already.
            kind = kind._replace(is_variable=False)
        if kind.is_variable and kind.base == "float":
            raise FloatVariableError(name, notes, self.line)
        if kind.is_variable and kind.base == "set":
            advice = "compile with “--solver gridwright”, which turns it into Booleans"
            raise _DamageError(f"{name} is a set variable; {advice}")
        if self._take("="):
            return kind, name, notes, self._value(kind.base == "ann")
        if not kind.is_variable:
            raise _DamageError(f"the parameter {name} has no value")
        return kind, name, notes, None

    def _type(self) -> _Type:
        is_variable = self._take("var")
        if self._take("set"):
            self._expect("of")
            return self._type()._replace(base="set", is_variable=is_variable)
        if self._words[-1] in ("int", "bool", "float", "string", "ann"):
            base = self._words.pop()
            return _Type(base, _TRUTHS if base == "bool" else None, is_variable)
        if self._words[-1][0] not in "-+{0123456789":
            raise self._unexpected("a type" if is_variable else "an item of FlatZinc")
        values = self._value(False)
        if isinstance(values, int):
            raise self._unexpected("“..”")
        if isinstance(values, Domain):
            return _Type("int", values, is_variable)
        return _Type("float", None, is_variable)

    def _variable(self, kind: _Type, name: str, notes: Notes, value: Any) -> Operand:
        """A new variable, or if it has a ``value``, that kept within the domain."""
        if value is None:
            self.flat.slots.append(Slot(name, kind.domain, kind.base == "bool", notes))
            return self.flat.slots[-1]
        operand, domain = self._operand(value, name), kind.domain
        if domain is None:
            return operand
        if isinstance(operand, Slot):
            operand.domain = domain if operand.domain is None else operand.domain & domain
        elif operand not in domain:
            self.flat.calls.append(Call("set_in", [operand, domain], notes, self.line))
        return operand

    def _operand(self, value: Any, what: str) -> Operand:
        if not isinstance(value, Slot | int):
            raise _DamageError(f"{what} has to be an integer or a Boolean")
        return value

    def _notes(self) -> Notes:
        notes: Notes = {}
        while self._take("::"):
            name = self._name()
            notes.setdefault(name, self._list(")", True) if self._take("(") else [])
        return notes

    def _value(self, annotating: bool) -> Any:
        words = self._words
        word = words.pop()
        first = word[0]
        if first.isalpha() or first == "_":
            if annotating and self._take("("):
                return Annotation(word, self._list(")", True))
            value = self._values.get(word)
            if value is None and not annotating:
                raise _DamageError(f"{word} is not declared")
            if value is None:
                return Annotation(word, [])
            return self._access(word, value) if words[-1][0] == "[" else value
        if first == "[":
            return self._list("]", annotating) if word == "[" else _integers(word)
        if first == '"':
            return unescaped(word[1:-1])
        if first == "{":
            members = self._list("}", False)
            return Domain.of(members) if all(type(each) is int for each in members) else 0.0
        if first not in "-+0123456789":
            words.append(word)
            raise self._unexpected("a value")
        low = _number(word)
        if not self._take(".."):
            return low
        high = _number(words.pop())
        return Domain.between(low, high) if type(low) is int and type(high) is int else 0.0

    def _access(self, name: str, array: Any) -> Any:
        match self._value(False):
            case [int(at)] if isinstance(array, list) and 1 <= at <= len(array):
                return array[at - 1]
        raise _DamageError(f"{name} has no such index")

    def _list(self, closer: str, annotating: bool) -> list[Any]:
        words, items = self._words, []
        while words[-1] != closer:
            items.append(self._value(annotating))
            if words[-1] == ",":
                words.pop()
            elif words[-1] != closer:
                raise self._unexpected(f"“,” or “{closer}”")
        words.pop()
        return items

    def _name(self) -> str:
        if not self._words[-1].isidentifier():
            raise self._unexpected("a name")
        return self._words.pop()

    def _take(self, word: str) -> bool:
        if self._words[-1] != word:
            return False
        self._words.pop()
        return True

    def _expect(self, word: str) -> None:
        if not self._take(word):
            raise self._unexpected(f"“{word}”")

    def _unexpected(self, wanted: str) -> _DamageError:
        return _DamageError(f"{quoted(self._words[-1])} is not expected here; {wanted} is")


def _number(word: str) -> int | float:
    try:
        if len(word) < 16 and word.isdecimal():
            return int(word)
        if "x" not in word and not set(word).isdisjoint(".eE"):
            return float(word)
        number = int(word, 0 if "x" in word or "o" in word else 10)
    except ValueError:
        raise _DamageError(f"{quoted(word)} is not a number") from None
    if abs(number) > limits.INTEGER:
        raise _DamageError(f"{quoted(word)} does not fit in 64 bits")
    return number


def _integers(word: str) -> list[int | float]:
    inside = word[1:-1].strip().removesuffix(",")
    return [_number(each.strip()) for each in inside.split(",")] if inside else []


def _index_sets(arguments: list[Any], name: str, length: int) -> list[Domain]:
    match arguments:
        case [[_, *_] as sets] if all(isinstance(each, Domain) for each in sets):
            room = 1
            for each in sets:
                room *= each.size
            if room == length:
                return list(sets)
    raise _DamageError(f"the index sets in output_array do not fit {name}")
