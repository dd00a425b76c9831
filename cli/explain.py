"""``gridwright explain``."""

from __future__ import annotations

import argparse

from ..core import Control
from ..puzzles import InputError
from ..puzzles.grid.document import Grid
from ..puzzles.grid.hints.path import Ending, SolutionPath, solution_path
from ..puzzles.grid.hints.step import Candidates
from ..puzzles.grid.unchecked import require_known
from . import common
from .common import Exit

SUMMARY = "Solve a sudoku or a latin square as a person would, and rate it."

_EXITS = {
    Ending.SOLVED: Exit.OK,
    Ending.AMBIGUOUS: Exit.OK,
    Ending.UNSATISFIABLE: Exit.BROKEN,
    Ending.UNKNOWN: Exit.UNKNOWN,
}


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_input(parser)
    common.add_json(parser)
    parser.add_argument("--brief", action="store_true", help="show the rating without the steps")
    parser.add_argument(
        "--time-limit",
        type=common.seconds,
        default=60.0,
        metavar="SECONDS",
        help="for each puzzle (default: 60)",
    )


def run(arguments: argparse.Namespace) -> int:
    documents = common.read_input(arguments)
    grids = [document for document in documents if isinstance(document, Grid)]
    if len(grids) < len(documents):
        raise InputError(f"only sudoku and latin squares are explained, not a {documents[0].kind}")
    status = Exit.OK
    for number, grid in enumerate(grids, 1):
        path = solution_path(require_known(grid), Control(arguments.time_limit))
        status = max(status, _EXITS[path.ending])
        if arguments.json:
            print(common.json_line(_fields(grid, path, arguments.brief)), flush=True)
        else:
            heading = common.heading(grid, number, len(grids))
            print("\n".join([heading + path.summary, *([] if arguments.brief else _lines(path))]))
    return status


def _fields(grid: Grid, path: SolutionPath, brief: bool) -> dict[str, object]:
    def triples(candidates: Candidates) -> list[list[int]]:
        return [[at // grid.size + 1, at % grid.size + 1, value] for at, value in candidates]

    rating, rated = path.rating, path.ending is Ending.SOLVED
    steps = [
        {
            "technique": step.technique,
            "text": step.text,
            "place": triples(step.place),
            "remove": triples(step.remove),
            "detail": step.detail,
        }
        for step in (() if brief else path.steps)
    ]
    return {
        "kind": grid.kind,
        "status": path.ending.value,
        "level": rating.level.value if rated else None,
        "score": rating.score if rated else None,
        "guessed": rating.guessed,
        "steps": steps,
    }


def _lines(path: SolutionPath) -> list[str]:
    lines = []
    for number, step in enumerate(path.steps, 1):
        lines.append(f"{number:4}. {step.technique}: {step.text}")
        lines += [f"        {line}" for line in step.detail]
    return lines
