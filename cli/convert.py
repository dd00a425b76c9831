"""``gridwright convert``."""

from __future__ import annotations

import argparse
from pathlib import Path

from . import common

SUMMARY = "Write a problem in another format, or as a picture."


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_input(parser)
    parser.add_argument("output", type=Path, metavar="OUT", help="its extension names the format")


def run(arguments: argparse.Namespace) -> int:
    common.write_output(common.read_input(arguments), arguments.output)
    return common.Exit.OK
