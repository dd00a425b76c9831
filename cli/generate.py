"""``gridwright generate``."""

from __future__ import annotations

import argparse
from collections.abc import Iterator
from pathlib import Path
from random import Random

from ..core import Control
from ..core.base.control import Interrupted
from ..puzzles import InputError
from ..puzzles.files import limits
from ..puzzles.grid.document import BOXES, Grid, latin_square, sudoku
from ..puzzles.grid.formats import writers
from ..puzzles.grid.generation.generator import default_level, default_symmetry, generate
from ..puzzles.grid.generation.latin_squares import completable, random_partial
from ..puzzles.grid.generation.symmetry import Symmetry
from ..puzzles.grid.hints.rating import Level
from . import common
from .common import Exit

SUMMARY = "Make sudoku or latin square puzzles, each with one solution."


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("kind", choices=("sudoku", "latin"))
    add("--size", type=common.whole_number(2), default=9, metavar="N", help="default: 9")
    add("--level", type=str.lower, choices=[level.value for level in Level], help="default: medium")
    add("--symmetry", choices=[each.value for each in Symmetry], help="default: half-turn")
    add("--count", type=common.whole_number(1), default=1, metavar="N", help="default: 1")
    add("--seed", type=int, metavar="N", help="the same seed gives the same puzzles")
    add("--time-limit", type=common.seconds, metavar="SECONDS", help="for each puzzle")
    add("-o", "--output", type=Path, metavar="OUT", help="write a file, by its extension")
    partial = parser.add_argument_group("partial latin squares, which need not be unique")
    partial.add_argument(
        "--fill", type=_percentage, metavar="PERCENT", help="keep this much of a whole square"
    )
    partial.add_argument(
        "--random", action="store_true", help="fill at random, so it may have no completion"
    )


def run(arguments: argparse.Namespace) -> int:
    _check(arguments)
    try:
        if arguments.output:
            common.write_output(list(_grids(arguments)), arguments.output)
            return Exit.OK
        for number, grid in enumerate(_grids(arguments)):
            if grid.size == 9:
                print(writers.as_line(grid), flush=True)
            else:
                print(("\n" if number else "") + writers.as_grid(grid), flush=True)
    except Interrupted:
        common.complain("the time limit passed before a puzzle was found")
        return Exit.UNKNOWN
    return Exit.OK


def _check(arguments: argparse.Namespace) -> None:
    partial = arguments.fill is not None
    if arguments.kind == "sudoku" and (partial or arguments.random):
        raise InputError("--fill and --random are for latin squares; a sudoku takes --level")
    if arguments.kind == "sudoku" and arguments.size not in BOXES:
        sizes = ", ".join(map(str, BOXES))
        raise InputError(f"the size of a sudoku is one of {sizes}, not {arguments.size}")
    if arguments.size > limits.GRID_ORDER:
        raise InputError(f"a grid has at most {limits.GRID_ORDER} rows, not {arguments.size}")
    if arguments.random and not partial:
        raise InputError("--random needs --fill")
    if partial and (arguments.level or arguments.symmetry):
        raise InputError("a square made with --fill has no level or symmetry")


def _grids(arguments: argparse.Namespace) -> Iterator[Grid]:
    random, size = Random(arguments.seed), arguments.size
    for _ in range(arguments.count):
        seed = random.getrandbits(48)
        if arguments.fill is not None:
            make = random_partial if arguments.random else completable
            yield make(size, arguments.fill, seed=seed)
        else:
            rules = sudoku(size) if arguments.kind == "sudoku" else latin_square(size)
            level = Level(arguments.level or default_level(size))
            symmetry = Symmetry(arguments.symmetry or default_symmetry(size, level))
            yield generate(rules, level, symmetry, seed, Control(arguments.time_limit))


def _percentage(text: str) -> float:
    try:
        if 0 <= (value := float(text.removesuffix("%"))) <= 100:
            return value
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"“{text}” is not a percentage from 0 to 100")
