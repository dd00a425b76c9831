"""``gridwright register``."""

from __future__ import annotations

import argparse
from pathlib import Path

from .common import Exit

SUMMARY = "Make Gridwright one of MiniZinc's solvers."


def configure(parser: argparse.ArgumentParser) -> None:
    where = "by default, where MiniZinc looks for your solvers"
    parser.add_argument("folder", nargs="?", type=Path, metavar="FOLDER", help=where)


def run(arguments: argparse.Namespace) -> int:
    from ..puzzles.model.compiler.configuration import register, user_folder

    folder: Path = arguments.folder or user_folder()
    for path in register(folder):
        print(f"Wrote {path}")
    if folder.absolute() != user_folder():
        print(f"MiniZinc finds them once MZN_SOLVER_PATH has {folder.absolute()} in it.")
    print("Solve with “minizinc --solver gridwright”, and watch with “--solver gridwright-steps”.")
    return Exit.OK
