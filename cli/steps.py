"""``gridwright steps``, which MiniZinc runs for the solver Gridwright Steps."""

from __future__ import annotations

import argparse
from pathlib import Path

from ..puzzles import InputError
from .flatzinc import add_standard_flags

SUMMARY = "Open a MiniZinc model in the window, in step mode."


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", type=Path, metavar="FILE", help="the model, and its data")
    add("-d", "--data", action="append", default=[], type=Path, metavar="DZN")
    add(
        "-D",
        "--cmdline-data",
        dest="assignments",
        action="append",
        default=[],
        metavar="DATA",
        help="such as n=8",
    )
    add("-v", action="store_true", help=argparse.SUPPRESS)
    add_standard_flags(parser, hidden=True)


def run(arguments: argparse.Namespace) -> int:
    from ..gui.shell.application import run_window
    from ..puzzles.model.formats.minizinc import assembled

    files: list[Path] = [*arguments.files, *arguments.data]
    for path in files:
        if path.suffix.lower() not in (".mzn", ".fzn", ".dzn"):
            raise InputError("only .mzn, .dzn and .fzn files can be stepped", file=str(path))
    return run_window([], stepping=assembled(files, arguments.assignments))
