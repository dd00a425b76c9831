"""Reads the three files of a radio-link frequency assignment instance."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path

from ...files.errors import InputError, quoted
from ...files.source import Source
from .. import limits
from ..document import ModelText
from .radio import Link, as_text
from .radio_names import companion

_PARTS = {"var": "variables", "dom": "domains", "ctr": "constraints"}
_NUMBERS = re.compile(r"[0-9]{1,15}(?:\s+[0-9]{1,15})*")
# The original CELAR files have a letter for the type of constraint, and 0 for a hard one.
_LINK = re.compile(r"([0-9]{1,15})\s+([0-9]{1,15})\s+(?:[A-Z]\s+)?([=>])\s*([0-9]{1,15})(?:\s+0)?")


def read(source: Source) -> ModelText:
    sources = {}
    for part, holds in _PARTS.items():
        if (path := companion(source, part)) is None:
            raise InputError(
                "a radio-link instance is three files side by side, named like var11.txt, "
                f"dom11.txt and ctr11.txt; the one with the {holds} is missing"
            )
        sources[part] = source if path == source.path else Source.from_path(path)
    domains = _domains(sources["dom"])
    variables = _variables(sources["var"], domains)
    links = _links(sources["ctr"], variables)
    instance = Path(sources["ctr"].name).stem.lower().replace("ctr", "", 1).strip(" -_.")
    return ModelText(
        title=f"Radio links {instance}".strip(), text=as_text(domains, variables, links)
    )


def _records(source: Source, most: int) -> list[tuple[int, str]]:
    """The lines that are not blank, without the first if it only counts the others."""
    try:
        lines = source.text.split("\n")
    except InputError as error:
        raise error.within(source.name) from None
    records = [(number, text) for number, line in enumerate(lines, 1) if (text := line.strip())]
    if len(records) > most:
        raise InputError(f"it may hold up to {most:,} records", file=source.name)
    if records and re.fullmatch("[0-9]{1,15}", records[0][1]):
        line, promised = records.pop(0)
        if int(promised) != len(records):
            cause = f"it declares {int(promised):,} records, but has {len(records):,}"
            raise InputError(cause, line, file=source.name)
    return records


def _rows(source: Source) -> Iterator[tuple[int, list[int]]]:
    for line, text in _records(source, limits.VARIABLES):
        if not _NUMBERS.fullmatch(text):
            raise InputError(f"{quoted(text)} is not a row of numbers", line, file=source.name)
        yield line, [int(word) for word in text.split()]


def _domains(source: Source) -> dict[int, list[int]]:
    domains: dict[int, list[int]] = {}
    for line, row in _rows(source):
        if len(row) < 3 or row[1] != len(row) - 2:
            cause = "a domain is its number, its size, and that many values"
        elif row[0] in domains:
            cause = f"domain {row[0]} is given twice"
        else:
            domains[row[0]] = row[2:]
            continue
        raise InputError(cause, line, file=source.name)
    return domains


def _variables(source: Source, domains: dict[int, list[int]]) -> dict[int, int]:
    variables: dict[int, int] = {}
    for line, row in _rows(source):
        if len(row) != 2:
            cause = "a variable is its number and its domain's; preassigned values are not read"
        elif row[0] in variables:
            cause = f"variable {row[0]} is given twice"
        elif row[1] not in domains:
            cause = f"there is no domain {row[1]}"
        else:
            variables[row[0]] = row[1]
            continue
        raise InputError(cause, line, file=source.name)
    return variables


def _links(source: Source, variables: dict[int, int]) -> list[Link]:
    links = []
    for line, text in _records(source, limits.CONSTRAINTS):
        if not (found := _LINK.fullmatch(text)):
            cause = f"{quoted(text)} is neither “x y > k” nor “x y = k”"
            raise InputError(cause, line, file=source.name)
        link = int(found[1]), int(found[2]), found[3], int(found[4])
        for number in link[:2]:
            if number not in variables:
                raise InputError(f"there is no variable {number}", line, file=source.name)
        links.append(link)
    return links
