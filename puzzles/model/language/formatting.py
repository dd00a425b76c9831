"""The functions that output items make their strings with."""

from __future__ import annotations

from collections.abc import Callable

from ..search import Annotation
from .floats import real
from .partial import Guards
from .strings import escaped
from .syntax import outside_subset
from .terms import MistakeError, Term
from .values import Array, IntSet, Value, array_of, constant, mismatch, shown

LONGEST_STRING = 10_000_000


def show(value: Value) -> str:
    if isinstance(value, int):
        return shown(value)
    if isinstance(value, float):
        digits = f"{value:.16g}"
        return digits if {".", "e"} & set(digits) else f"{digits}.0"
    if isinstance(value, str):
        return escaped(value)
    if isinstance(value, Array):
        return f"[{', '.join(map(show, value.items))}]"
    if isinstance(value, IntSet):
        if value.enum:
            return f"{{{', '.join(map(shown, value))}}}"
        if len(value.values.edges) == 2:
            return f"{value.values.min}..{value.values.max}"
        return f"{{{','.join(map(str, array_of(value).items))}}}"
    if value is None:
        return "<>"
    if isinstance(value, Term | Annotation):
        return str(value)
    raise MistakeError(outside_subset("way to show this"))


def string(value: Value) -> str:
    if isinstance(value, str):
        return value
    raise mismatch("a string", value)


def joined(separator: str, pieces: list[str]) -> str:
    if sum(map(len, pieces)) + len(separator) * len(pieces) > LONGEST_STRING:
        raise MistakeError(f"a string may have {LONGEST_STRING:,} characters at most")
    return separator.join(pieces)


def _join(_: Guards, separator: Value, array: Value) -> str:
    return joined(string(separator), [string(item) for item in array_of(array).items])


def _padded(width: Value, text: str) -> str:
    """A negative width pads on the right."""
    room = min(abs(constant(width)), LONGEST_STRING)
    return text.rjust(room) if constant(width) > 0 else text.ljust(room)


def _show_float(_: Guards, width: Value, places: Value, x: Value) -> str:
    return _padded(width, f"{real(x):.{min(max(constant(places), 0), 100)}f}")


def _format(guards: Guards, first: Value, second: Value = None, third: Value = None) -> str:
    if second is None:
        return show(first)
    if third is None:
        return _padded(first, show(second))
    if isinstance(third, float):
        return _show_float(guards, first, second, third)
    return _padded(first, show(third)[: constant(second)])


def _show2d(_: Guards, array: Value) -> str:
    matrix = array_of(array, 2)
    cells, columns = [show(item) for item in matrix.items], matrix.shape[1]
    if not cells:
        return "[| |]"
    widths = [max(map(len, cells[column::columns])) for column in range(columns)]
    rows = (cells[at : at + columns] for at in range(0, len(cells), columns))
    return "[| " + "\n | ".join(", ".join(map(str.rjust, row, widths)) for row in rows) + "\n |]"


FUNCTIONS: dict[str, Callable[..., Value]] = {
    "show": lambda _, value: show(value),
    "show_int": lambda _, width, x: _padded(width, show(x)),
    "show_float": _show_float,
    "show2d": _show2d,
    "format": _format,
    "format_justify_string": lambda _, width, text: _padded(width, string(text)),
    "concat": lambda guards, array: _join(guards, "", array),
    "join": _join,
    "string_length": lambda _, text: len(string(text)),
}
