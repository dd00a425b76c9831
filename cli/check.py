"""``gridwright check``."""

from __future__ import annotations

import argparse
from dataclasses import asdict

from ..core.base.english import counted
from ..puzzles import Violation, check
from ..puzzles.registry import kind_of
from . import common
from .common import Exit

SUMMARY = "Show what is broken, and what propagation leaves."


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_input(parser)
    common.add_json(parser)


def run(arguments: argparse.Namespace) -> int:
    documents = common.read_input(arguments)
    status = Exit.OK
    for number, document in enumerate(documents, 1):
        violations = check(document)
        domains = kind_of(document).domains(document)
        if not violations and domains and not all(domains.values()):
            violations = [Violation("no-solution", "propagation shows that there is no solution")]
        if violations:
            status = Exit.BROKEN
        if arguments.json:
            fields = {"kind": document.kind, "violations": [asdict(each) for each in violations]}
            print(common.json_line(fields if domains is None else {**fields, "domains": domains}))
        else:
            print(common.heading(document, number, len(documents)) + _text(violations, domains))
    return status


def _text(violations: list[Violation], domains: dict[str, list[object]] | None) -> str:
    if violations:
        lines = [f"  {violation.message}" for violation in violations]
        return "\n".join([f"{counted(len(violations), 'rule')} broken", *lines])
    if not domains:
        return "Nothing is broken"
    undecided = {name: values for name, values in domains.items() if len(values) > 1}
    lines = [f"  {name}: {' '.join(map(str, values))}" for name, values in undecided.items()]
    left = f"leaves {len(undecided):,} of {len(domains):,} open" if undecided else "solves it"
    return "\n".join([f"Nothing is broken, and propagation {left}", *lines])
