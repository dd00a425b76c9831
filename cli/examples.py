"""``gridwright examples``."""

from __future__ import annotations

import argparse

from ..puzzles.registry import examples
from ..puzzles.storage import EXAMPLE_PREFIX
from . import common

SUMMARY = "List the examples."


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_json(parser)


def run(arguments: argparse.Namespace) -> int:
    listed = list(examples())
    width = max(len(example.name) for _, example in listed)
    for kind, example in listed:
        if arguments.json:
            print(
                common.json_line({"name": example.name, "kind": kind.name, "title": example.title})
            )
        else:
            print(f"{EXAMPLE_PREFIX}{example.name:{width}}  {kind.name:8}  {example.title}")
    return common.Exit.OK
