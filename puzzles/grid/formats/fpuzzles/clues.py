"""The keys of f-puzzles that are rules. Each rule reads and writes its own items."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

import msgspec

from ...document import Grid, UnknownRule
from ...rules.catalogue import RULES
from ...rules.clue import Clue, Entry
from ...rules.frame import Frame
from ...rules.shapes import Switch
from .cells import present
from .names import cell_names, cells_of, place_of, point_name

_DIRECTIONS = {"DR": (1, 1), "DL": (1, -1), "UR": (-1, 1), "UL": (-1, -1)}
_LISTED = {rule.key: rule for rule in reversed(RULES) if not issubclass(rule, Switch)}
_SWITCHES = {(rule.key, rule.member): rule for rule in RULES if issubclass(rule, Switch)}
_LISTS_OF_SWITCHES = {key for key, member in _SWITCHES if member}


class _Item(msgspec.Struct, rename="camel"):
    cell: str | None = None
    cells: list[str] = []
    lines: list[list[str]] = []
    clone_cells: list[str] = []
    direction: str | None = None
    value: int | str | None = None
    values: list[int] = []


def read(grid: Grid, keys: Mapping[str, Any]) -> Grid:
    """``grid`` with the rules that ``keys`` state. Raises ``ValueError``."""
    clues: list[Clue] = []
    unknown: dict[str, object] = {}
    for written, content in keys.items():
        key = written.lower()
        if key in _LISTED:
            clues += _listed(grid.frame, key, content)
        elif (key, "") in _SWITCHES and content in (True, "true"):
            clues.append(_SWITCHES[key, ""]())
        elif key in _LISTS_OF_SWITCHES and isinstance(content, list):
            clues += (
                _SWITCHES[key, each]() for each in map(str, content) if (key, each) in _SWITCHES
            )
            if rest := [each for each in content if (key, str(each)) not in _SWITCHES]:
                unknown[key] = rest
        else:
            unknown[written] = content
    kept = (UnknownRule(key, json.dumps(content)) for key, content in unknown.items())
    return grid.with_clues(clues).replace(unknown_rules=tuple(kept))


def written(grid: Grid) -> dict[str, Any]:
    frame = grid.frame
    keys: dict[str, Any] = {}
    for unknown in grid.unknown_rules:
        with suppress(ValueError, RecursionError):
            keys[unknown.key] = json.loads(unknown.json)
        keys.setdefault(unknown.key, unknown.json)
    by_rule: defaultdict[type[Clue], list[Clue]] = defaultdict(list)
    for clue in grid.clues:
        by_rule[type(clue)].append(clue)
    for rule, clues in by_rule.items():
        if not issubclass(rule, Switch):
            items: list[object] = [_item(frame, entry) for entry in rule.written(frame, clues)]
        elif rule.member:
            items = [rule.member]
        else:
            keys[rule.key] = True
            continue
        earlier = keys.get(rule.key)
        keys[rule.key] = [*(earlier if isinstance(earlier, list) else ()), *items]
    return keys


def _listed(frame: Frame, key: str, content: object) -> Iterator[Clue]:
    try:
        items = msgspec.convert(content, list[_Item], strict=False)
    except msgspec.ValidationError as error:
        raise ValueError(f"“{key}” is damaged: {error}") from None
    for number, item in enumerate(items, 1):
        try:
            for clue in _LISTED[key].read(frame, _entry(frame, item)):
                clue.check(frame)
                yield clue
        except ValueError as error:
            raise ValueError(f"item {number} of “{key}”: {error}") from None


def _entry(frame: Frame, item: _Item) -> Entry:
    return Entry(
        cells_of(frame, item.cells),
        tuple(cells_of(frame, line) for line in item.lines),
        cells_of(frame, item.clone_cells),
        place_of(frame, item.cell) if item.cell else None,
        _DIRECTIONS.get((item.direction or "").upper()),
        "" if item.value is None else str(item.value).strip(),
        tuple(item.values),
    )


def _item(frame: Frame, entry: Entry) -> dict[str, object]:
    fields = {
        "cell": entry.place and point_name((entry.place[1] + 0.5, entry.place[0] + 0.5)),
        "lines": [cell_names(frame, line) for line in entry.lines],
        "cells": cell_names(frame, entry.cells),
        "cloneCells": cell_names(frame, entry.copies),
        "direction": next((k for k, way in _DIRECTIONS.items() if way == entry.direction), ""),
        "value": entry.value,
        "values": entry.values,
    }
    return present(fields)
