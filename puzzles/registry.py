"""The kinds that there are.

A kind is a package here. Its ``__init__`` has a cheap ``recognises(source)``, and its ``kind``
module has ``KIND``. The latter is imported only when the kind is used. A kind that reads tables
also has ``lacks(source)``, which says what is missing from a table that is like one of its own.
"""

from __future__ import annotations

from collections.abc import Iterator
from importlib import import_module
from types import ModuleType
from typing import Any

from .document import Document
from .files.source import Source
from .kind import Example, Kind

KIND_NAMES = ("sudoku", "latin", "room", "roster", "schedule", "model")
"""In the order that they are shown. The first takes the files that no other recognises."""
_RECOGNISERS = ("latin", "model", "room", "roster", "schedule")
"""In the order that they are asked: those with a signature before those that read tables."""


def kind_named(name: str) -> Kind[Any]:
    kind: Kind[Any] = import_module(f".{name}.kind", __package__).KIND
    return kind


def kind_of(document: Document) -> Kind[Any]:
    return kind_named(document.kind)


def kind_for(source: Source) -> Kind[Any]:
    """The kind whose reader should be given ``source``."""
    for name in _RECOGNISERS:
        if _package(name).recognises(source):
            return kind_named(name)
    return kind_named(KIND_NAMES[0])


def table_kinds() -> list[str]:
    return [name for name in KIND_NAMES if hasattr(_package(name), "lacks")]


def resemblance(source: Source) -> tuple[Kind[Any], str] | None:
    """The kind that an unreadable table is most like, and what the table lacks to be one."""
    for name in table_kinds():
        if missing := _package(name).lacks(source):
            return kind_named(name), missing
    return None


def examples() -> Iterator[tuple[Kind[Any], Example[Any]]]:
    for name in KIND_NAMES:
        kind = kind_named(name)
        for example in kind.examples:
            yield kind, example


def _package(name: str) -> ModuleType:
    return import_module(f".{name}", __package__)
