"""``gridwright compare``."""

from __future__ import annotations

import argparse
import math
import sys
from collections.abc import Sequence
from pathlib import Path

from ..core import Algorithm, Control, Options, ValueOrder, VariableOrder
from ..puzzles import Document, InputError
from ..puzzles.compare import records
from ..puzzles.compare.records import Record, figure, heading
from ..puzzles.compare.sweep import (
    DEFAULT_ALGORITHMS,
    DEFAULT_SAMPLES,
    FILLS,
    SECONDS_A_SQUARE,
    Point,
    sweep,
    transition,
)
from ..puzzles.compare.trials import DEFAULT_SECONDS, MEASURES, TITLES, Trial, compare
from ..puzzles.files.limits import GRID_ORDER
from ..puzzles.grid.document import LatinSquare
from ..puzzles.storage import write_atomically
from . import common
from .common import Exit

SUMMARY = "Run several algorithms on a problem, and compare their effort."

_BAR_WIDTH = 20
_NAMES = ", ".join(algorithm.value for algorithm in TITLES)
_USUAL = [algorithm for algorithm in TITLES if algorithm is not Algorithm.LEARNING]
"""Programs that read the JSON count on these rows, in this order."""


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_input(parser)
    common.add_json(parser)
    add = parser.add_argument
    whole = common.whole_number
    add(
        "--algorithms",
        "--algorithm",
        type=_algorithms,
        action="extend",
        metavar="A,B,...",
        help=f"some of {_NAMES}; all but learning by default, or fc and mac in a sweep",
    )
    add(
        "--time-limit",
        type=common.seconds,
        metavar="SECONDS",
        help=f"for each run: {DEFAULT_SECONDS:g} by default, or {SECONDS_A_SQUARE:g} in a sweep",
    )
    add("--count", type=whole(0), default=1, metavar="N", help="solutions to find; 0 for all")
    add("--variable-order", choices=[each.value for each in VariableOrder], default="dom/wdeg")
    add("--value-order", choices=[each.value for each in ValueOrder], default="ascending")
    add("--no-restarts", action="store_true", help="turn restarts off")
    add("--seed", type=int, default=0, metavar="N")
    add("--sweep", action="store_true", help="random latin squares of FILE's order, by fill")
    add("--size", type=whole(2), metavar="N", help="another order for the sweep")
    add("--samples", type=whole(1), default=DEFAULT_SAMPLES, metavar="N", help="squares a fill")
    add("-o", "--output", type=Path, metavar="OUT.csv", help="also write the table as CSV")


def run(arguments: argparse.Namespace) -> int:
    output: Path | None = arguments.output
    if output and output.suffix.lower() != ".csv":
        raise InputError("a comparison can be written as .csv", file=str(output))
    documents = common.read_input(arguments)
    usual = SECONDS_A_SQUARE if arguments.sweep else DEFAULT_SECONDS
    options = Options(
        count=arguments.count,
        time_limit=usual if arguments.time_limit is None else arguments.time_limit,
        seed=arguments.seed,
        variable_order=VariableOrder(arguments.variable_order),
        value_order=ValueOrder(arguments.value_order),
        restarts=not arguments.no_restarts,
    )
    found = (_sweep if arguments.sweep else _compare)(documents, options, arguments)
    if output:
        write_atomically(output, records.as_csv(found))
    return Exit.OK


def _algorithms(text: str) -> list[Algorithm]:
    known = {algorithm.value: algorithm for algorithm in TITLES}
    names = text.lower().replace(",", " ").split()
    for name in names or [text]:
        if name not in known:
            raise argparse.ArgumentTypeError(f"“{name}” is not one of {_NAMES}")
    return [known[name] for name in names]


def _compare(
    documents: Sequence[Document], options: Options, arguments: argparse.Namespace
) -> list[Record]:
    algorithms = list(dict.fromkeys(arguments.algorithms or _USUAL))

    def on_report(trial: object) -> None:
        assert isinstance(trial, Trial)
        place = f"{algorithms.index(trial.algorithm) + 1} of {len(algorithms)}"
        _progress(f"{TITLES[trial.algorithm]} ({place}): {trial.result.effort.nodes:,} nodes")

    found: list[Record] = []
    for number, document in enumerate(documents, 1):
        trials = compare(document, algorithms, options, Control(on_report=on_report))
        _progress("")
        fresh = records.trial_records(document.title or f"Problem {number}", trials)
        found += fresh
        if arguments.json:
            print(*map(common.json_line, fresh), sep="\n", flush=True)
            continue
        if title := common.heading(document, number, len(documents)):
            print(title.rstrip())
        print(_trials_text(trials), flush=True)
    return found


def _sweep(
    documents: Sequence[Document], options: Options, arguments: argparse.Namespace
) -> list[Record]:
    square = documents[0]
    if not isinstance(square, LatinSquare):
        raise InputError("--sweep needs a latin square", file=arguments.file)
    size = arguments.size or square.size
    if size > GRID_ORDER:
        raise InputError(f"the order may be up to {GRID_ORDER}")
    algorithms = list(dict.fromkeys(arguments.algorithms or DEFAULT_ALGORITHMS))

    def on_report(point: object) -> None:
        assert isinstance(point, Point)
        done = (point.squares - 1) * len(FILLS) + FILLS.index(point.fill) + 1
        _progress(f"Square {done:,} of {arguments.samples * len(FILLS):,}")

    control = Control(on_report=on_report)
    points = sweep(size, arguments.samples, algorithms, options, control)
    _progress("")
    found = records.sweep_records(size, points)
    if arguments.json:
        print(*map(common.json_line, found), sep="\n")
    else:
        print(f"Order {size}; squares of each fill: {arguments.samples}; mean effort")
        print(*(_sweep_text(points, algorithm) for algorithm in algorithms), sep="\n")
        if band := transition(points):
            print(f"\nThe hard region is from {band[0]} to {band[1]}% filled.")
    return found


def _trials_text(trials: Sequence[Trial]) -> str:
    most = max(math.log1p(trial.result.effort.nodes) for trial in trials)
    rows = [["Algorithm", "Outcome", *map(heading, MEASURES), "Nodes, log scale"]]
    for trial in trials:
        effort = trial.result.effort
        figures = [figure(name, read(effort)) for name, read in MEASURES.items()]
        bar = _bar(math.log1p(effort.nodes), most)
        rows.append([TITLES[trial.algorithm], trial.outcome, *figures, bar])
    return _table(rows, words=2)


def _sweep_text(points: Sequence[Point], algorithm: Algorithm) -> str:
    most = max(point.mean(algorithm, "failures") for point in points)
    rows = [["Fill", "Completable", *map(heading, MEASURES), "Unanswered", "Failures"]]
    for point in points:
        figures = [figure(name, point.mean(algorithm, name)) for name in MEASURES]
        bar = _bar(point.mean(algorithm, "failures"), most)
        unanswered = str(point.unanswered[algorithm])
        rows.append([f"{point.fill}%", records.share_text(point), *figures, unanswered, bar])
    return f"\n{TITLES[algorithm]}\n{_table(rows, words=0)}"


def _bar(amount: float, most: float) -> str:
    return "#" * round(_BAR_WIDTH * amount / most) if most else ""


def _table(rows: list[list[str]], words: int) -> str:
    """The first ``words`` columns and the last are set to the left, and the rest to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    sides = ["<"] * words + [">"] * (len(widths) - words - 1) + ["<"]
    return "\n".join(
        "  ".join(
            f"{cell:{side}{width}}" for cell, side, width in zip(row, sides, widths, strict=True)
        ).rstrip()
        for row in rows
    )


def _progress(text: str) -> None:
    if sys.stderr.isatty():
        print(f"\r{text:60}\r", end="", file=sys.stderr, flush=True)
